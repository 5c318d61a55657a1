"""The measurements. Each yields rows that set a figure beside the one it is judged by."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from typing import NamedTuple

from . import baselines, pdfs
from .reports import USUAL_LENGTH, write_reports
from .runs import Run, fetch_seconds, next_item_seconds, report_ids, run_iccdb, serving

ARCHIVE_REPORTS = 4_000


class Row(NamedTuple):
    work: str
    figure: float
    baseline: str
    baseline_figure: float
    unit: str = "s"


@dataclass(frozen=True)
class Bench:
    """A scratch folder, in which inputs are made once."""

    folder: Path
    size: float
    seed: int

    def scaled(self, full: int) -> int:
        return max(1, round(full * self.size))

    def texts(self, reports: int, length: int = USUAL_LENGTH) -> Path:
        folder = self.folder / f"text-{reports}-{length}"
        return folder if folder.exists() else write_reports(folder, reports, self.seed, length)

    def new_db(self) -> Path:
        """The earlier one goes: 40,000 reports take gigabytes."""
        db = self.folder / "icc.db"
        db.unlink(missing_ok=True)
        return db

    def ingest(self, path: Path, workers: int, reports: int = 0, memory: bool = False) -> Run:
        db = self.new_db()
        run = run_iccdb("ingest", path, "--db", db, "--workers", workers, watch_memory=memory)
        if reports and (stored := len(report_ids(db))) != reports:
            raise SystemExit(f"{path.name}: {stored} reports were stored, not {reports}")
        return run


def text(bench: Bench) -> Iterator[Row]:
    """Text ingest against stock spaCy, and a second run against the first."""
    reports = bench.scaled(ARCHIVE_REPORTS)
    folder = bench.texts(reports)
    baseline = baselines.stock_spacy(sorted(folder.iterdir()))
    first = bench.ingest(folder, 2, reports).seconds
    yield Row(f"{reports:,} text reports, 2 workers", first, "Stock spaCy", baseline)
    second = run_iccdb("ingest", folder, "--db", bench.folder / "icc.db").seconds
    yield Row("Second run, nothing changed", second, "The first run", first)


def pdf(bench: Bench) -> Iterator[Row]:
    """Text-layer PDFs against pdfplumber."""
    folder, reports = bench.folder / "pdf", bench.scaled(200)
    paths = [
        pdfs.write_text_pdf(folder / f"{index}.pdf", pdfs.report_pages(index, bench.seed))
        for index in range(reports)
    ]
    baseline = baselines.pdfplumber_text(paths)
    seconds = bench.ingest(folder, 1, reports).seconds
    yield Row(f"{reports:,} text-layer PDFs, 1 worker", seconds, "pdfplumber", baseline)


def scan(bench: Bench) -> Iterator[Row]:
    """Scans, as many files, as one, and under an OCR layer, against Tesseract."""
    folder, reports = bench.folder / "scans", bench.scaled(12)
    pages = [pdfs.report_pages(index, bench.seed) for index in range(reports)]
    paths = [pdfs.write_scan(folder / f"{index}.pdf", own) for index, own in enumerate(pages)]
    bound = [page for own in pages for page in own]
    volume = pdfs.write_scan(bench.folder / "volume.pdf", bound)
    baseline = baselines.tesseract(paths)
    layered = pdfs.write_scan(bench.folder / "layered.pdf", bound, with_layer=True)
    kinds = {folder: "a file for each report", volume: "one file", layered: "one file with a layer"}
    for path, files in kinds.items():
        work = f"{len(bound)} scanned pages in {files}, 2 workers"
        yield Row(work, bench.ingest(path, 2).seconds, "Tesseract", baseline)


def memory(bench: Bench) -> Iterator[Row]:
    """Peak memory of a process: 4,000 reports against 400, and 500 pages against 20."""
    few, many = bench.scaled(ARCHIVE_REPORTS // 10), bench.scaled(ARCHIVE_REPORTS)
    small, large = (bench.ingest(bench.texts(n), 2, n, memory=True) for n in (few, many))
    yield from _memory_rows(f"{many:,} reports", large, f"{few:,} reports", small)

    def volume(pages: int) -> Run:
        typed = pdfs.volume_pages(pages, bench.seed)
        path = pdfs.write_scan(bench.folder / f"{pages}-pages.pdf", typed, with_layer=True)
        return bench.ingest(path, 2, memory=True)

    pages = max(20, bench.scaled(500))
    yield from _memory_rows(f"a PDF of {pages} pages", volume(pages), "20 pages", volume(20))


def scaling(bench: Bench) -> Iterator[Row]:
    """Ten times the reports, and reports ten times as long: in step is a ratio of 10."""
    few = bench.scaled(ARCHIVE_REPORTS)
    small, large = (bench.ingest(bench.texts(n), 2, n).seconds for n in (few, few * 10))
    yield Row(f"{few * 10:,} text reports, 2 workers", large, f"{few:,} reports", small)
    few = bench.scaled(200)
    usual, long = (
        bench.ingest(bench.texts(few, USUAL_LENGTH * times), 1, few).seconds for times in (1, 10)
    )
    yield Row(f"{few} reports ten times as long, 1 worker", long, "The usual length", usual)


def pages(bench: Bench) -> Iterator[Row]:
    """How soon the site's pages and `--help` answer."""
    reports = bench.scaled(ARCHIVE_REPORTS)
    bench.ingest(bench.texts(reports), 2, reports)
    db = bench.folder / "icc.db"
    addresses = {
        "Home": ["/"] * 20,
        "Search": [f"/search?q={q}" for q in ("engine", "flagman", "Wabash", "water+tank")] * 5,
        "Report": [f"/report/{report_id}" for report_id in sorted(report_ids(db))[:20]],
    }
    with serving(db) as connection:
        for page, visits in addresses.items():
            times = [fetch_seconds(connection, address) * 1000 for address in visits]
            for name, figure in ("median", median(times)), ("slowest", max(times)):
                yield Row(f"{page} page, {reports:,} reports, {name}", figure, "Target", 200, "ms")
    with serving(db, "review") as connection:
        times = [next_item_seconds(connection) * 1000 for _ in range(bench.scaled(20))]
    for name, figure in ("median", median(times)), ("slowest", max(times)):
        yield Row(f"The desk's next item, {reports:,} reports, {name}", figure, "Target", 300, "ms")
    seconds = median(run_iccdb("--help").seconds for _ in range(5))
    yield Row("`iccdb --help`, median", seconds * 1000, "A second", 1000, "ms")


def _memory_rows(work: str, large: Run, baseline: str, small: Run) -> Iterator[Row]:
    yield Row(f"The writer, {work}", large.writer_megabytes, baseline, small.writer_megabytes, "MB")
    yield Row(f"A worker, {work}", large.worker_megabytes, baseline, small.worker_megabytes, "MB")


MEASURES: dict[str, Callable[[Bench], Iterator[Row]]] = {
    measure.__name__: measure for measure in (text, pdf, scan, memory, scaling, pages)
}
