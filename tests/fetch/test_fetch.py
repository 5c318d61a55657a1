import io
import sqlite3
from contextlib import closing

import pytest
from iccdb.ingest import ingest
from iccdb.ingest.catalogue import Entry, as_stored, read_catalogue
from iccdb.ingest.fetch import fetch
from iccdb.schema.errors import UsageError
from reportlab.pdfgen.canvas import Canvas

from tests.fetch.conftest import names
from tests.reading import OPENING


def test_only_the_commissions_reports_are_fetched_and_each_once(archive, tmp_path):
    assert fetch(tmp_path, source=archive.address).fetched == 3
    assert names(tmp_path) == ["catalogue.csv", "dot_11.pdf", "dot_13.pdf", "dot_14.pdf"]
    assert read_catalogue(tmp_path)[0][2:] == (f"{archive.address}/view/dot/11", "10.21949/11")
    assert archive.agents == {"iccdb"}
    archive.asked.clear()
    assert (fetch(tmp_path, source=archive.address).present, archive.asked) == (3, [])


def test_a_taste_lists_no_further_than_it_needs(archive, tmp_path):
    fetch(tmp_path, source=archive.address, match="erie", limit=1)
    assert names(tmp_path) == ["catalogue.csv", "dot_13.pdf"]
    assert not any("Token=2" in address for address in archive.asked)


def test_an_address_that_is_none(tmp_path):
    with pytest.raises(UsageError, match="not a web address"):
        fetch(tmp_path, source="mirror")


@pytest.mark.parametrize(("match", "status"), [("lyle", "pass"), ("lima", "fail")])
def test_ingest_links_the_original_and_checks_its_title(archive, tmp_path, match, status):
    canvas = Canvas(pdf := io.BytesIO(), pagesize=(1200, 1600))
    canvas.drawString(20, 900, OPENING)
    canvas.save()
    archive.pdf = pdf.getvalue()
    fetch(tmp_path / "in", source=archive.address, match=match)
    assert ingest(tmp_path / "in", db := tmp_path / "icc.db", workers=0).ok
    with closing(sqlite3.connect(db)) as connection:
        query = "select place, checks.status, url from reports, checks, sources where name = ?"
        place, checked, url = connection.execute(query, ["catalogue"]).fetchone()
    assert (place, checked, url.startswith(archive.address)) == ("Lyle", status, True)


def test_a_state_is_matched_by_its_name(archive, tmp_path):
    fetch(tmp_path, source=archive.address, match="Missouri")
    assert names(tmp_path) == ["catalogue.csv", "dot_11.pdf"]


def test_a_catalogue_keeps_its_owners_lines_and_columns(archive, tmp_path):
    (catalogue := tmp_path / "catalogue.csv").write_text("Notes;File\nfrom Ann;mine.txt\n")
    fetch(tmp_path, source=archive.address, match="lyle")
    header, mine, added = catalogue.read_text().splitlines()
    assert (header, mine) == ("Notes;File;title;address;doi", "from Ann;mine.txt")
    assert added.startswith(";dot_11.pdf;Interstate")


def test_a_short_title_is_checked_and_a_flawed_line_is_named(tmp_path):
    (tmp_path / "a.txt").write_text(OPENING)
    lines = ["file,title,address", 'a.txt,"Erie Railroad, Lima, Ohio",example.org', "b.txt"]
    (tmp_path / "catalogue.csv").write_text("\n".join(lines))
    summary = ingest(tmp_path, tmp_path / "icc.db", workers=0)
    assert [flaw.cause for flaw in summary.catalogue_flaws] == [
        "the address of a.txt should start with https://",
        "there is no file b.txt",
    ]
    assert summary.failed_checks == 1


def test_a_titles_accents_are_joined_to_their_letters():
    assert as_stored(Entry("a.txt", "Pin\u0303on, Colo.", "", ""))[2] == "Piñon, Colo."
