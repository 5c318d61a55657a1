import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st


@pytest.mark.parametrize(
    ("query", "reports"),
    [
        ("quillfeather", ["701"]),
        ("646", ["701"]),
        ("engine 640", ["701"]),
        ("702", ["702"]),
        ("Elko", ["702", "703"]),
        ("O'Fallon", ["701", "702"]),
        ("O’Fallon", ["701", "702"]),
        ("rear-end", ["701"]),
        ("rear end", ["703", "701"]),
        ('"broken rail"', ["702"]),
        ('"rail broken"', []),
        ("quillf*", ["701"]),
        ("B. & O.", ["701", "702"]),
        ("baltimore and ohio", ["701", "702"]),
        ("rail NOT broken", []),
    ],
)
def test_finds(site, query, reports):
    assert site.reports("/search", q=query) == reports


@pytest.mark.parametrize("query", ["", '"', "'", "*", "-", "(", "\0", "  "])
def test_a_query_without_words_lists_everything(site, query):
    assert len(site.reports("/search", q=query)) == 4


@settings(max_examples=40, deadline=None, derandomize=True)
@given(st.text(st.characters(codec="utf-8") | st.sampled_from("\"'*:^(){}&. -ab1")))
def test_nothing_typed_is_an_error(site, text):
    names = ["q", "from", "to", "state", "railroad", "kind", "cause", "area", "sort", "page"]
    assert site.get("/search", q=text).status_code == 200
    assert site.get("/search", **dict.fromkeys(names, text)).status_code == 200


@pytest.mark.parametrize(
    ("filters", "reports"),
    [
        ({"from": 1948}, ["702", "703"]),
        ({"to": 1937}, ["701"]),
        ({"state": "nv", "q": "collision"}, ["703"]),
        ({"railroad": "baltimore-and-ohio", "from": 1940}, ["702"]),
        ({"kind": "derailment"}, ["702"]),
        ({"kind": "unknown"}, ["text-0a1b"]),
        ({"cause": "human"}, ["701"]),
        ({"cause": "H4"}, ["701"]),
        ({"cause": "unknown"}, ["703", "text-0a1b"]),
        ({"sort": "deadliest"}, ["702", "701", "703", "text-0a1b"]),
    ],
)
def test_filters(site, filters, reports):
    assert site.reports("/search", **filters) == reports


def test_a_snippet_marks_the_words_and_shows_markup_as_text(site):
    html = site.html("/search", q="alert")
    assert "&lt;script&gt;<mark>alert</mark>(" in html


def test_a_snippet_leads_to_its_place_in_the_text(site):
    link = re.search(r'"(/report/701\?words=(\d+)-\d+)"', site.html("/search", q="Lebanon passed"))
    assert f'<span id="c{link[2]}">passed</span>' in site.html(link[1])


def test_paging_reaches_every_report_once(visit, archive):
    archive.reports(*({"id": f"r{n}", "text": "fusee", "state": "OH"} for n in range(45)))
    site = visit(archive.path)
    pages = [site.reports("/search", q="fusee", state="OH", page=n) for n in (1, 2, 3)]
    assert sorted(sum(pages, [])) == sorted(f"r{n}" for n in range(45))
    assert "/search?page=2&amp;state=OH&amp;q=fusee" in site.html("/search", q="fusee", state="OH")


def test_how_it_happened_is_shown_and_can_be_searched(visit, archive):
    values = {"speed_min_mph": 52, "speed_max_mph": 52, "speed_limit_mph": 40, "telescoped": 1}
    archive.row("702", "trains", "5", position=1, designation="5", **values)
    archive.row("703", "responsibilities", "flagman", position="flagman")
    archive.row("701", "statements", "q", person_id="701/quillfeather", start_char=2, end_char=9)
    site = visit(archive.path)
    assert "52 mph, with a limit of 40 mph 12 mph over telescoped" in site.words("/report/702")
    assert site.reports("/search", how="overspeed") == ["702"]
    assert site.reports("/search", blamed="flagman") == ["703"]
    assert site.get("/icc/over_the_speed_limit.json?_shape=array").json()[0]["mph_over"] == 12
    for page in site.html("/search", q="Quillfeather"), site.html("/people"):
        assert "/report/701?words=2-9" in page
