"""The desk behind `iccdb review`, without a browser."""

import asyncio
import csv
import io
import json
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import httpx
import pytest
from iccdb.datasette_config import write_site
from iccdb.datasette_config.editing import Editing
from iccdb.datasette_config.plugin.host import Host
from iccdb.datasette_config.server import open_site
from iccdb.ingest import PagePictures, ingest
from iccdb.ingest.batch.desk import Desk
from iccdb.schema import DatabaseError, UsageError, export_database
from iccdb.schema.store.session import writing
from running import report

from benchmarks.pdfs import write_text_pdf

HERE = "http://127.0.0.1:8001"
DECISION = {"report": "2500", "changes": {"killed": "2"}, "reason": "r"}


@pytest.fixture
def db(tmp_path):
    (tmp_path / "private").mkdir()
    (tmp_path / "private" / "a.txt").write_text(report(killed=7))
    ingest(tmp_path / "private", tmp_path / "icc.db", workers=0)
    return tmp_path / "icc.db"


def select(db, sql):
    with closing(sqlite3.connect(db)) as connection:
        return connection.execute(sql).fetchall()


def ask(app, method, path, **options):
    client = httpx.AsyncClient(transport=httpx.ASGITransport(app), base_url=HERE)
    with ThreadPoolExecutor(1) as thread:
        return thread.submit(asyncio.run, client.request(method, path, **options)).result()


@pytest.mark.parametrize(
    ("method", "headers", "status"),
    [
        ("POST", {"origin": HERE}, 200),
        ("POST", {}, 403),
        ("POST", {"origin": "http://127.0.0.1:9"}, 403),
        ("POST", {"origin": "http://other.test:8001", "host": "other.test:8001"}, 403),
        ("GET", {"host": "other.test:8001"}, 403),
        ("GET", {"sec-fetch-site": "cross-site", "sec-fetch-dest": "script"}, 403),
    ],
)
def test_only_the_reviews_own_pages_may_ask(db, method, headers, status):
    app = Editing(None, Desk(db))
    assert ask(app, method, "/review/decide", json=DECISION, headers=headers).status_code == status
    assert select(db, "select killed from reports") == [(2 if status == 200 else 7,)]


def test_serve_shows_the_queue_but_takes_no_decision(db, visit):
    site = visit(db)
    assert "Stored 7 The other reading 2" in site.words("/review/desk")
    answer = ask(
        site.datasette.app(), "POST", "/review/decide", json=DECISION, headers={"origin": HERE}
    )
    assert answer.status_code >= 400 and select(db, "select * from corrections") == []


def test_a_confirmed_contradiction_leaves_the_queue_and_is_exported_as_confirmed(
    db, visit, tmp_path
):
    Desk(db).decide("2500", {"killed": "7"}, "seen", None)
    assert "Nothing is waiting" in visit(db).words("/review/desk")
    export_database(db, tmp_path / "out")
    [flat] = csv.DictReader(io.StringIO((tmp_path / "out" / "accidents.csv").read_text()))
    assert (flat["confirmed"], flat["corrections"]) == ("killed", "")


def test_the_file_keeps_its_own_lines_and_layout_and_text_stays_text(db, tmp_path):
    file = tmp_path / "fixes.csv"
    file.write_text("# Mine\nfield;report;value;reason\nkilled;2500;5;old\n")
    ingest([], db, corrections=file, workers=0)
    desk = Desk(db, file)
    desk.decide("2500", {"killed": "2", "weather": "=1+1"}, "new", None)
    assert file.read_text().splitlines()[2:] == ["killed;2500;2;new", "weather;2500;'=1+1;new"]
    assert ingest([], db, corrections=file, workers=0).ok
    assert select(db, "select weather from reports") == [("=1+1",)]
    desk.undo()
    assert file.read_text() == "# Mine\nfield;report;value;reason\nkilled;2500;5;old\n"
    assert select(db, "select killed, weather from reports") == [(5, None)]


def test_a_decision_that_cannot_be_kept_changes_nothing(db, tmp_path):
    with writing(db), pytest.raises(DatabaseError, match="another ingest is writing"):
        Desk(db).decide("2500", {"killed": "2"}, "", None)
    with pytest.raises(UsageError, match="no such row"):
        Desk(db).decide("2500", {"killed": "2", "trains.99.cars": "3"}, "", None)
    with pytest.raises(UsageError, match="cannot be written"):
        Desk(db, tmp_path / "gone" / "fixes.csv").decide("2500", {"killed": "2"}, "", None)
    assert select(db, "select * from corrections") == []


def test_only_verdicts_on_the_sample_count_toward_the_rate(db, visit, tmp_path):
    desk = Desk(db)
    desk.open(sample=3)
    drawn = "select table_name, row_id, column_name from samples order by position"
    first = select(db, drawn)
    desk.open(sample=1000)
    assert len(first) == 3 and select(db, drawn)[:3] == first

    desk.decide("2500", {"place": "Moulton"}, "", None)
    for field, value in {
        "killed": "2",
        "injured": "3",
        "state": "IA",
        "cause": "",
        "kind": "other",
    }.items():
        desk.decide("2500", {field: value}, "", ["reports", "2500", field])
    desk.undo()
    export_database(db, tmp_path / "out")
    rate = json.loads((tmp_path / "out" / "datapackage.json").read_text())["sample"]
    assert [rate["undoubted"][verdict] for verdict in ("right", "wrong", "unreadable")] == [2, 0, 1]
    assert [rate["doubted"][verdict] for verdict in ("right", "wrong", "unreadable")] == [0, 1, 0]
    assert "100.0% (34.2% to 100.0%)" in visit(db).words("/review")


def test_pages_come_only_from_the_file_that_was_read_and_are_published(db, visit, tmp_path):
    lines = report(2501).splitlines()
    pdf = write_text_pdf(tmp_path / "private" / "b.pdf", [lines[:13], lines[13:]])
    ingest(pdf, db, workers=0)
    with closing(PagePictures()) as pictures:
        site = visit(open_site(db, Host(pictures)))
        assert site.get("/report/2501/page/2.jpg").content.startswith(b"\xff\xd8")
        assert site.get("/report/2501/page/3.jpg").status_code == 404
        [(start,)] = select(db, "select instr(text, 'Orrick') from reports where id = '2501'")
        assert list(site.get("/report/2501/boxes.json", words=f"{start}-{start + 3}").json()) == [
            "2"
        ]
        assert write_site(db, tmp_path / "site", pages=pictures) == []
        assert len(list((tmp_path / "site").rglob("*.jpg"))) == 2

        write_text_pdf(pdf, [["Another file under the same name"]] * 2)
        assert site.get("/report/2501/page/2.jpg").status_code == 404
        assert write_site(db, tmp_path / "site", pages=pictures) == [str(pdf)]


def test_folder_names_are_neither_published_nor_exported(db, tmp_path):
    write_site(db, tmp_path / "site")
    export_database(db, tmp_path / "out", excel=True)
    assert b"private" in db.read_bytes()
    assert b"private" not in (tmp_path / "site" / "icc.db").read_bytes()
    sources = (tmp_path / "out" / "sources.csv").read_bytes()
    assert sources.startswith(b"\xef\xbb\xbfid,") and b",a.txt," in sources


def test_the_text_pane_shows_no_markdown(visit, tmp_path):
    marked = "\n---\n\n**A curve** of $2^\\circ 30'$ lay there.<sup>1</sup>\n"
    (tmp_path / "a.md").write_text(report() + marked)
    ingest(tmp_path / "a.md", tmp_path / "icc.db", workers=0)
    assert "Orrick. A curve of 2° 30' lay there. 1" in visit(tmp_path / "icc.db").words(
        "/report/2500"
    )


def test_the_site_follows_a_database_that_is_replaced_under_it(db, visit, tmp_path):
    site = visit(db)
    assert all("Moulton" in site.words("/report/2500") for _ in range(5))
    (tmp_path / "b.txt").write_text(report(place="Albia"))
    ingest(tmp_path / "b.txt", tmp_path / "new.db", workers=0)
    (tmp_path / "new.db").replace(db)
    assert "Albia" in site.words("/report/2500")
