"""Doubts and boxes on their way through the store, and scans that are stopped part-way."""

import pandas as pd
import pytest
from iccdb.ingest.batch import api, jobs
from iccdb.ingest.read import Document
from iccdb.schema import export_database
from iccdb.schema.words import WordDoubt, Words
from PIL import Image
from running import report
from snapshots import column, query

PAGES = report().split("\n\n")


@pytest.fixture
def scan(tmp_path, monkeypatch):
    """A TIFF with a paragraph to a page, the pages that were read, and those that will fail."""
    path, pages_read, failing = tmp_path / "scan.tif", [], set()
    blank = Image.new("1", (8, 8))
    blank.save(path, save_all=True, append_images=[blank] * (len(PAGES) - 1))

    def read(name, content, ocr, pages):
        assert failing.isdisjoint(pages)
        pages_read.extend(pages)
        text = "".join(f"{PAGES[page]}\n\n\f" for page in pages)
        doubts = (WordDoubt(at, at + 4, "2216"),) if (at := text.find("2210")) >= 0 else ()
        return Document(text, "ocr", len(pages), len(pages), Words(b"", doubts))

    monkeypatch.setattr(jobs, "read_document", read)
    monkeypatch.setattr(jobs, "MAX_RANGE_PAGES", 2)
    monkeypatch.setattr(jobs, "WORTH_KEEPING_SECONDS", 0)
    return path, pages_read, failing


def engine_doubts(db):
    return query(db, "SELECT row_id, alternative FROM doubts WHERE table_name = 'engines'")


def test_new_rules_keep_the_doubts_without_a_second_reading(run, db, scan, monkeypatch):
    path, pages_read, _ = scan
    assert run(path).doubts == len(query(db, "SELECT * FROM doubts"))
    monkeypatch.setattr(api, "fingerprint", lambda: "later")
    summary = run([])
    assert (summary.texts_extracted_again, summary.texts_without_boxes) == (1, 0)
    assert engine_doubts(db) == [("2500/62-2210", "2216")]
    assert len(pages_read) == len(PAGES)


def test_a_correction_clears_the_doubt_until_it_is_withdrawn(run, db, scan, tmp_path):
    (tmp_path / "fix.csv").write_text("2500,engines.62-2210.number,2216,the page")
    run(scan[0], corrections=tmp_path / "fix.csv")
    assert engine_doubts(db) == []
    api.withdraw_correction(2500, "engines.62-2210.number", db)
    assert len(engine_doubts(db)) == 1


@pytest.mark.parametrize("format", ["csv", "parquet"])
@pytest.mark.parametrize("undoubted", [False, True])
def test_an_export_names_the_doubts_and_can_leave_them_empty(
    run, db, scan, tmp_path, format, undoubted
):
    run(scan[0])
    export_database(db, tmp_path / "out", format, undoubted=undoubted)
    load = getattr(pd, f"read_{format}")
    accidents, engines = (
        load(tmp_path / "out" / f"{name}.{format}") for name in ("accidents", "engines")
    )
    assert "engines.62-2210.number" in accidents["doubts"][0].split("; ")
    assert pd.isna(engines["number"][0]) == pd.isna(accidents["engines"][0]) == undoubted
    assert accidents["place"][0] == "Moulton"


def test_a_stopped_scan_carries_on_from_its_finished_pages(run, db, scan):
    path, pages_read, failing = scan
    failing.add(6)
    assert not run(path).ok
    kept = sum(column(db, "SELECT pages FROM _finished_pages"))
    assert kept >= 6
    failing.clear(), pages_read.clear()
    assert run(path).ok
    assert len(pages_read) == len(PAGES) - kept
    assert column(db, "SELECT text FROM reports") == ["".join(f"{p}\n\n\f" for p in PAGES)]
    assert engine_doubts(db) == [("2500/62-2210", "2216")]
    assert query(db, "SELECT * FROM _finished_pages") == []
