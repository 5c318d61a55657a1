import re
import sqlite3
from contextlib import closing

import pytest
from iccdb.schema.database import create_database

PAGES = ["/", "/search", "/railroads", "/people", "/review", "/queries", "/icc"]


def test_home_counts_what_was_read_and_says_what_was_not(site):
    words = site.words("/")
    assert "Accidents 4 Killed 8 Injured 16 Years 1937–1948" in words
    assert "The deaths in 2 reports could not be read" in words
    assert "selected sample" in words
    assert "invented" not in words


def test_home_says_when_its_reports_are_invented(visit, samples_db):
    assert "These reports are invented" in visit(samples_db).words("/")


def test_two_codes_of_one_group_count_the_accident_once(site):
    assert "Human 1 3 0 Track 1 5 0 Not coded 2 – 2" in site.words("/")


def test_a_mark_leads_to_its_report_or_reports(site):
    west, east = re.findall(r'<a href="([^"]+)"><title>[^<]*</title><circle', site.html("/"))
    assert site.reports(west) == ["702", "703"]
    assert east == "/report/701"


def test_a_column_of_the_chart_leads_to_its_year(site):
    link = re.search(r'<a href="([^"]+)">\s*<title>1948: 2 accidents, 5 killed', site.html("/"))
    assert site.reports(link[1].replace("&amp;", "&")) == ["702", "703"]


@pytest.mark.parametrize("path", PAGES)
def test_an_empty_database_has_pages(visit, tmp_path, path):
    create_database(tmp_path / "empty.db")
    assert "ICC Railroad Accident Reports" in visit(tmp_path / "empty.db").words(path)


@pytest.mark.parametrize("path", ["/report/9", "/report/%3Cb%3E", "/railroad/none"])
def test_what_is_not_there_is_not_found(site, path):
    response = site.get(path)
    assert response.status_code == 404
    assert "There is no" in response.text
    assert "<b>" not in response.text


@pytest.mark.parametrize("path", ["/robots.txt", "/icc/nothing", "/a/b/c/d/e"])
def test_a_wrong_address_gets_a_page_and_no_traceback(site, path, capsys):
    response = site.get(path)
    assert response.status_code == 404
    assert "nothing at this address" in response.text
    assert capsys.readouterr().out == ""


def test_a_railroad_lists_its_accidents(site):
    assert "Baltimore & Ohio 2 8 0 1937–1948" in site.words("/railroads")
    assert site.reports("/railroad/baltimore-and-ohio") == ["701", "702"]
    assert "In 1 of these, its train" in site.words("/railroad/baltimore-and-ohio")


@pytest.mark.parametrize(
    ("arguments", "found"),
    [({}, True), ({"q": "FEATHER"}, True), ({"letter": "q"}, True), ({"q": "%"}, False)],
)
def test_people_are_found_by_surname(site, arguments, found):
    words = site.words("/people", **arguments)
    assert ("Quillfeather Engineman O'Fallon" in words) == found
    assert "after about 1941 name nobody" in words


def test_review_puts_failed_checks_before_unread_fields(site):
    assert site.reports("/review") == ["701", "text-0a1b", "703", "702"]


@pytest.mark.parametrize(
    ("arguments", "reports"),
    [({"check": "engine_numbers"}, ["701"]), ({"field": "killed"}, ["text-0a1b", "703"])],
)
def test_review_narrows(site, arguments, reports):
    assert site.reports("/review", **arguments) == reports


def test_coverage_is_by_field_and_decade(site):
    words = site.words("/review")
    assert "Field 1930s 1940s Undated All Reports 1 2 1 4" in words
    assert "Killed 100% 50% 0% 50%" in words


def test_pages_answer_during_a_write_and_show_it_once_committed(visit, archive):
    site = visit(archive.path)
    with closing(sqlite3.connect(archive.path, isolation_level=None)) as writer:
        writer.execute("pragma journal_mode = wal")
        writer.execute("begin immediate")
        writer.execute("update reports set killed = 100 where id = '703'")
        assert "Killed 8 " in site.words("/")
        writer.execute("commit")
        assert "Killed 108 " in site.words("/")
