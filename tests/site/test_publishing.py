import json
import re
import socket
import sqlite3
import sys
from contextlib import closing
from html import unescape

import httpx
import pytest
from datasette.app import Datasette
from iccdb.datasette_config import serve, write_site
from iccdb.schema import DatabaseError, database

WITHOUT_ICCDB = """
import sys
sys.modules.update(dict.fromkeys(["iccdb", "sqlmodel", "sqlalchemy", "pandas", "spacy"]))
from datasette.cli import cli
cli()
"""


@pytest.fixture(scope="module")
def published(archive_db, tmp_path_factory, running):
    """Plain Datasette on a written folder, unable to import iccdb.

    Its base_url is also the database's name, which is the hardest case for links.
    """
    folder = tmp_path_factory.mktemp("published") / "new" / "site"
    write_site(archive_db, folder)
    options = ["--port", "0", "--setting", "base_url", "/icc/"]
    with (
        running(sys.executable, "-c", WITHOUT_ICCDB, str(folder), *options) as address,
        httpx.Client(base_url=address, trust_env=False, follow_redirects=True) as client,
    ):
        yield client


@pytest.mark.parametrize("path", ["", "search?q=rail", "report/701", "review", "people"])
def test_the_folder_is_the_same_site(published, site, path):
    there = published.get(f"/icc/{path}").text
    there = there.replace(f"{published.base_url}/icc/", "http://localhost/").replace('"/icc/', '"/')
    assert there == site.html(f"/{path}")


@pytest.mark.parametrize(
    "path",
    [
        "",
        "report/701",
        "railroad/baltimore-and-ohio",
        "queries",
        "icc/engines",
        "icc/checks?status=fail",
        "icc/reports/701",
        "icc/deadliest_accidents",
    ],
)
def test_every_link_stays_under_the_base_url_and_works(published, path):
    html = published.get(f"/icc/{path}").text.replace(str(published.base_url), "")
    links = {unescape(link) for link in re.findall(r'(?:href|src|action)="(/[^"]*)"', html)}
    assert len(links) > 8
    assert [link for link in links if not link.startswith("/icc/")] == []
    assert [link for link in links if published.get(link).status_code != 200] == []


def test_writing_again_renews_the_data_and_keeps_the_owner_s_files(archive, visit, tmp_path):
    folder = tmp_path / "site"
    write_site(archive.path, folder)
    (folder / "Dockerfile").write_text("mine")
    (folder / "settings.json").write_text('{"default_page_size": 7}')
    archive.reports({"id": "new"})
    write_site(archive.path, folder)
    assert "new" in visit(Datasette(config_dir=folder)).reports("/search")
    assert (folder / "Dockerfile").read_text() == "mine"
    assert json.loads((folder / "settings.json").read_text()) == {"default_page_size": 7}


def test_a_published_database_that_is_open_is_renewed_and_never_replaced(
    archive, tmp_path, monkeypatch
):
    monkeypatch.setattr(database, "READER_WAIT_SECONDS", 0.05)
    write_site(archive.path, tmp_path / "site")
    archive.reports({"id": "new"})
    with closing(sqlite3.connect(tmp_path / "site" / "icc.db")) as served:
        half_read = served.execute("select id from reports")
        with pytest.raises(DatabaseError, match="in the middle of reading"):
            write_site(archive.path, tmp_path / "site")
        half_read.close()
        write_site(archive.path, tmp_path / "site")
        assert ("new",) in served.execute("select id from reports").fetchall()


@pytest.mark.parametrize("target", [".", "metadata.json"])
def test_other_things_are_never_overwritten(archive_db, tmp_path, target):
    (tmp_path / "metadata.json").write_text("mine")
    with pytest.raises(FileExistsError, match="new or empty folder"):
        write_site(archive_db, tmp_path / target)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]


def test_the_text_of_a_file_that_held_no_report_is_not_published(archive, tmp_path):
    reading = {"id": "f", "ocr": "auto", "pages": 0, "ocr_pages": 0, "text": b"a private letter"}
    archive.insert("_readings", reading)
    write_site(archive.path, tmp_path / "site")
    assert b"a private letter" not in (tmp_path / "site" / "icc.db").read_bytes()


def test_an_error_does_not_publish_the_name_of_a_folder(archive, tmp_path):
    error = "damaged inside the zip (Bad CRC-32 for file 'my diary/a.txt')"
    archive.insert("sources", {"id": "f", "path": "my diary/a", "status": "failed", "error": error})
    archive.insert("_readings", {"id": "f", "ocr": "", "pages": 0, "ocr_pages": 0, "error": error})
    write_site(archive.path, tmp_path / "site")
    published = (tmp_path / "site" / "icc.db").read_bytes()
    assert b"damaged inside the zip" in published and b"my diary" not in published


def test_a_foreign_file_is_refused_before_anything_is_written(tmp_path):
    (tmp_path / "notes.db").write_text("not a database")
    with pytest.raises(DatabaseError):
        write_site(tmp_path / "notes.db", tmp_path / "site")
    with pytest.raises(DatabaseError):
        serve(tmp_path / "notes.db")
    assert not (tmp_path / "site").exists()


def test_a_port_in_use_is_named(archive_db):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        with pytest.raises(OSError, match=f"port {port}"):
            serve(archive_db, port=port)


def test_another_datasette_in_the_process_is_left_alone(site, visit):
    site.html("/")
    other = visit(Datasette())
    assert "ICC" not in other.html("/")
    assert other.get("/search").status_code == 404
    assert "\n=1" in other.html("/_memory.csv", sql="select '=1'")


def test_the_pages_obey_datasette_s_permissions(archive_db, visit, tmp_path):
    write_site(archive_db, tmp_path)
    settings = json.loads((tmp_path / "metadata.json").read_text()) | {"allow": {"id": "root"}}
    site = visit(Datasette(config_dir=tmp_path, metadata=settings))
    assert {site.get(path).status_code for path in ("/report/701", "/icc/reports.csv")} == {403}
