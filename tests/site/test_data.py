"""Datasette's own pages: tables, saved queries and CSV."""

import csv
import io

import pytest
from datasette.app import Datasette
from iccdb.datasette_config import write_site
from iccdb.datasette_config.configuration import metadata
from iccdb.schema.dictionary import TABLES

QUERIES = metadata()["databases"]["icc"]["queries"]
COUNT_TO = "with n(i) as (select 1 union all select i + 1 from n limit {}) select i, '{}' from n"


def download(site, path, **arguments):
    return list(csv.reader(io.StringIO(site.html(path, **arguments))))


@pytest.mark.parametrize("table", TABLES)
def test_a_table_s_page_is_described_from_its_model(site, table):
    words = site.words(f"/icc/{table}")
    assert TABLES[table].description.replace("`", "") in words
    assert list(TABLES[table].columns.values())[-1].description.replace("`", "") in words


def test_tables_have_facets_search_and_links(site):
    found = site.get("/icc/reports.json", _search="broken", _shape="objects").json()
    assert [row["id"] for row in found["rows"]] == ["702"]
    assert found["facet_results"]["kind"]["results"][0]["value"] == "derailment"
    assert 'href="/icc/reports/701"' in site.html("/icc/trains")
    assert 'href="/report/701"' in site.html("/icc/reports/701")


def test_a_lone_quote_in_a_table_s_search_box_finds_nothing(site):
    assert site.get("/icc/reports.json", _search='"').json()["rows"] == []


def test_an_error_in_json_stays_json(site):
    assert site.get("/icc/nothing.json").json()["status"] == 404


def test_only_the_documented_tables_are_listed(site):
    tables = site.get("/icc.json").json()["tables"]
    assert {table["name"] for table in tables if not table["hidden"]} == set(TABLES)


def test_sql_cannot_write(site):
    response = site.get("/icc.json", sql="with none as (select 1) delete from checks")
    assert "readonly" in response.json()["error"]


@pytest.mark.parametrize("name", QUERIES)
def test_a_saved_query_is_listed_and_runs(site, name):
    assert f'href="/icc/{name}"' in site.html("/queries")
    assert site.get(f"/icc/{name}.json").json()["ok"]


@pytest.mark.parametrize(("railroad", "reports"), [("", ["701"]), ("ohio", ["701"]), ("erie", [])])
def test_the_accidents_of_an_engine(site, railroad, reports):
    rows = download(site, "/icc/accidents_of_an_engine.csv", engine=" 640", railroad=railroad)
    assert [row[0] for row in rows[1:]] == reports


@pytest.mark.parametrize(
    "path",
    [
        "/icc/reports.csv",
        "/icc/reports.csv?_stream=on&_dl=on",
        "/icc/reports/701.csv",
        "/icc/deadliest_accidents.csv",
        "/icc.csv?sql=select+cause+as+[%3D1%2B1]+from+reports",
    ],
)
def test_csv_holds_no_formula(site, path):
    cells = [cell for row in download(site, path) for cell in row]
    assert "'=1+1" in cells
    assert "=1+1" not in cells


def test_csv_keeps_negative_numbers(site):
    assert download(site, "/icc/reports.csv?id=701&_col=longitude")[1] == ["701", "-89.91"]


def test_csv_labels_its_links_when_asked(site):
    headings, row = download(site, "/icc/engines.csv?_labels=on")
    assert dict(zip(headings, row, strict=True))["train_id_label"] == "8"


@pytest.mark.parametrize("arguments", ["", "?_size=max", "?_stream=on&_size=700"])
def test_a_table_downloads_whole(visit, archive, arguments):
    archive.insert("railroads", *({"id": str(n), "name": "R"} for n in range(2500)))
    rows = download(visit(archive.path), f"/icc/railroads.csv{arguments}")
    assert len({row[0] for row in rows[1:]}) == len(rows) - 1 == 2501


def test_a_query_downloads_whole(site):
    rows = download(site, "/icc.csv", sql=COUNT_TO.format(2500, "@x"))
    assert rows[1:] == [[str(n), "'@x"] for n in range(1, 2501)]


def test_a_download_of_one_page_says_so(site):
    *rows, note = download(site, "/icc/reports.csv?_size=2")
    assert len(rows) == 3
    assert note[0].startswith("CUT HERE: this download stops after 2 rows")


@pytest.mark.parametrize(
    ("settings", "reason"),
    [
        ({"max_csv_mb": 1}, "limit of 1 MB"),
        ({"sql_time_limit_ms": 100, "max_csv_mb": 0}, "ran out of time"),
        ({"allow_csv_stream": False}, "one page of rows"),
    ],
)
def test_an_endless_download_says_where_it_was_cut(visit, archive_db, tmp_path, settings, reason):
    write_site(archive_db, tmp_path)
    site = visit(Datasette(config_dir=tmp_path, settings=settings))
    *rows, note = download(site, "/icc.csv", sql=COUNT_TO.format(-1, "x" * 99))
    assert f"stops after {len(rows) - 1} rows" in note[0]
    assert reason in note[0]


def test_a_bad_query_is_an_error_and_not_an_empty_download(site):
    assert site.get("/icc.csv", sql="select * from nowhere").status_code == 400
