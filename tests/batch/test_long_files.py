"""Files that are read by page ranges, or extracted in parts."""

import pytest
from iccdb.ingest import ingest
from iccdb.ingest.batch import jobs
from iccdb.ingest.batch.plan import Settings, needs_reading
from iccdb.schema.store import Reading
from reportlab.pdfgen.canvas import Canvas
from running import report
from snapshots import column, query, snapshot

from benchmarks.typefaces import embedded


def write_pdf(path, count):
    """A report to a page."""
    canvas = Canvas(str(path))
    for number in range(2500, 2500 + count):
        text = canvas.beginText(40, 800)
        text.setFont(embedded("Courier"), 9)
        for line in report(number).splitlines():
            text.textLine(line)
        canvas.drawText(text)
        canvas.showPage()
    canvas.save()
    return path


@pytest.mark.parametrize("slots", [1, 2, 64])
@pytest.mark.parametrize("pages", [1, 2, 17, 500])
def test_ranges_cover_each_page_once(pages, slots):
    ranges = list(jobs.page_ranges(range(pages), slots))
    assert [page for pages in ranges for page in pages] == list(range(pages))
    assert max(map(len, ranges)) <= jobs.MAX_RANGE_PAGES
    assert len(ranges) >= min(pages, slots)


def test_ranges_leave_out_the_pages_that_are_not_wanted():
    assert list(jobs.page_ranges([0, 1, 4, 5, 6, 9], 1)) == [range(2), range(4, 7), range(9, 10)]


def test_a_volume_in_pieces_gives_the_rows_of_the_whole(run, db, tmp_path, monkeypatch):
    path = write_pdf(tmp_path / "volume.pdf", 12)
    run(path)
    assert column(db, "SELECT first_page FROM reports ORDER BY id") == list(range(1, 13))
    monkeypatch.setattr(jobs, "CUT_ABOVE_BYTES", 0)
    monkeypatch.setattr(jobs, "PART_CHARACTERS", 2000)
    ingest(path, tmp_path / "pieces.db", workers=2)
    assert snapshot(tmp_path / "pieces.db") == snapshot(db)


def test_a_large_pdf_that_is_damaged_gets_the_readers_message(run, tmp_path, monkeypatch):
    monkeypatch.setattr(jobs, "CUT_ABOVE_BYTES", 0)
    (tmp_path / "a.pdf").write_bytes(b"%PDF-1.4 cut short")
    assert "damaged" in run(tmp_path / "a.pdf").failed_files[0].cause


def test_another_ocr_mode_reads_a_pdf_again_and_leaves_text_alone(run, db, folder):
    write_pdf(folder / "a.pdf", 1)
    run(folder)
    assert run(folder, ocr="always").files_read == 1
    assert query(db, "SELECT read_method, ocr_pages FROM sources WHERE pages") == [("ocr", 1)]


@pytest.mark.parametrize(
    ("was", "ocr_pages", "now", "again"),
    [
        ("auto", 0, "never", False),
        ("auto", 1, "never", True),
        ("auto", 2, "always", False),
        ("auto", 1, "always", True),
        ("never", 0, None, True),
        ("always", 2, None, False),
        ("always", 2, "auto", True),
    ],
)
def test_where_the_ocr_mode_matters(was, ocr_pages, now, again):
    reading = Reading("id", was, "ocr", pages=2, ocr_pages=ocr_pages, rules="rules")
    assert needs_reading(reading, Settings("rules", now, force=False)) == again
