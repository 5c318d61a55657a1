"""One file's way through the workers. Each job runs in a thread that mostly waits."""

import math
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import partial
from itertools import groupby
from queue import SimpleQueue
from typing import TypeVar, cast

from ...schema.store import FoundReport, Outcome, Packed, PageRange, Reading
from ...schema.words import Words, doubts_within
from ..errors import SourceError
from ..layout.volume import Piece, find_pieces
from ..read import (
    Document,
    OcrMode,
    count_pages,
    limits,
    read_document,
    read_page_files,
    whole_document,
)
from ..read.document import ReadMethod
from ..read.files import SourceFile
from ..read.formats import detect_format, suffix_of
from . import calls
from .executors import Executor
from .plan import Settings
from .worker import WorkerError

T = TypeVar("T")
Part = TypeVar("Part")
ReadPages = Callable[[range], Document]

MAX_RANGE_PAGES = 8
WORTH_KEEPING_SECONDS = 1.0
"""Pages that took longer to read are stored at once, so that a stopped run does not lose them."""
PART_CHARACTERS = 450_000
"""A longer text is extracted in parts of this length: about 20 reports."""
CUT_ABOVE_BYTES = 8_000_000
"""A larger PDF is cut into small ones, so that no process holds it and no network carries it."""


class _Unavailable(WorkerError):
    """The file's bytes could not be had this time, which says nothing about them."""


class Jobs:
    """Calls go to `executor`, but for those that need this machine's disk, which go to `local`."""

    def __init__(self, executor: Executor, local: Executor, settings: Settings) -> None:
        self._executor = executor
        self._local = local
        self._rules = settings.rules
        self._ocr: str = settings.ocr or "auto"
        self._read = partial(read_document, ocr=settings.ocr or "auto")
        self._part_threads = ThreadPoolExecutor(executor.slots + 1)
        self.shares_read: dict[str, float] = {}
        """How far each paged file that is being read has got."""
        self.finished_pages: SimpleQueue[PageRange] = SimpleQueue()
        """For the writer to keep, until their file is whole."""
        self._reader = settings.reader

    def read(self, sha256: str, files: list[SourceFile], kept: list[PageRange]) -> Outcome:
        """Read the bytes that these files share, and extract their reports.

        `kept` are the pages of them that an earlier run finished.
        """
        paths = [file.path for file in files]
        try:
            document = self.document(files[0], sha256, kept)
        except WorkerError as error:
            return Outcome(paths, sha256, str(error))
        except SourceError as error:
            reading = Reading(sha256, self._ocr, rules=self._rules, error=str(error))
            return Outcome(paths, sha256, str(error), reading)
        finally:
            self.shares_read.pop(files[0].path, None)
        reading = Reading(sha256, self._ocr, document.method, document.pages, document.ocr_pages)
        # The text is kept whatever happens next: it may have cost an hour of OCR.
        outcome = Outcome(paths, sha256, packed=Packed.of(document.text, document.words))
        return self._extract(outcome, reading, document.text, document.words)

    def extract_again(self, reading: Reading, packed: Packed) -> Outcome:
        """Extract the reports of a stored text."""
        return self._extract(Outcome([], reading.id, packed=packed), reading, *packed.unpack())

    def close(self) -> None:
        self._part_threads.shutdown(cancel_futures=True)

    def _extract(self, outcome: Outcome, reading: Reading, text: str, words: Words) -> Outcome:
        try:
            reports = self._reports(reading.id, text, words)
        except WorkerError as error:
            reading = reading._replace(rules=None, error=str(error))
            return replace(outcome, error=str(error), reading=reading)
        except SourceError as error:
            reading = reading._replace(rules=self._rules, error=str(error))
            return replace(outcome, error=str(error), reading=reading)
        reading = reading._replace(rules=self._rules, error=None)
        return replace(outcome, reading=reading, reports=reports)

    def _reports(self, reading_id: str, text: str, words: Words) -> list[FoundReport]:
        is_long = len(text) > PART_CHARACTERS
        pieces = self._executor.run(partial(find_pieces, text)) if is_long else []
        if not pieces:
            return self._executor.run(partial(calls.find_reports, reading_id, text, words.doubts))

        def extract(part: list[Piece]) -> list[FoundReport]:
            texts = {
                piece: (text[piece.start : piece.end], doubts_within(words.doubts, *piece[:2]))
                for piece in part
            }
            return self._executor.run(partial(calls.extract_pieces, reading_id, texts))

        parts = [list(part) for _, part in groupby(pieces, lambda p: p.start // PART_CHARACTERS)]
        return [report for found in self._side_by_side(extract, parts) for report in found]

    def document(self, file: SourceFile, sha256: str, kept: list[PageRange]) -> Document:
        """The file's text. Raises `SourceError` or `WorkerError`."""
        by_ranges = partial(self._by_ranges, file, sha256, kept)
        if file.pages:
            limits.check_pages(len(file.pages))
            return by_ranges(len(file.pages), partial(self._read_page_files, file))
        if self._is_cut(file) and (
            pages := self._local.run(partial(calls.count_pdf_pages, file.location))
        ):
            limits.check_pages(pages)
            document = by_ranges(pages, partial(self._read_cut, file))
            _require_unchanged(file)
            return document
        content = _load(file)
        read = partial(self._read, file.path, content)
        if detect_format(file.path, content) not in ("pdf", "image"):
            return self._executor.run(read)
        pages = self._executor.run(partial(count_pages, file.path, content))
        if pages <= 1:
            return self._executor.run(read)
        return by_ranges(pages, lambda r: self._executor.run(partial(read, pages=r)))

    def _is_cut(self, file: SourceFile) -> bool:
        # Without OCR, whether a file is readable at all is judged on the whole of it.
        return is_large_pdf(file) and self._ocr != "never"

    def _read_page_files(self, run: SourceFile, pages: range) -> Document:
        contents = [(run.pages[page].path, _load(run.pages[page])) for page in pages]
        return self._executor.run(partial(read_page_files, contents, cast(OcrMode, self._ocr)))

    def _read_cut(self, file: SourceFile, pages: range) -> Document:
        content = self._local.run(partial(calls.cut_pdf, file.location, pages))
        return self._executor.run(partial(self._read, file.path, content, pages=range(len(pages))))

    def _by_ranges(
        self, file: SourceFile, sha256: str, kept: list[PageRange], pages: int, read: ReadPages
    ) -> Document:
        parts = {finished.start: _as_document(finished) for finished in kept}
        unread = set(range(pages)).difference(*(range(k.start, k.start + k.pages) for k in kept))

        def read_and_keep(some: range) -> Document:
            started, part = time.monotonic(), read(some)
            if time.monotonic() - started > WORTH_KEEPING_SECONDS:
                about = self._reader, part.method, part.pages, part.ocr_pages
                packed = Packed.of(part.text, part.words)
                self.finished_pages.put(PageRange(sha256, some.start, *about, *packed))
            return part

        ranges = list(page_ranges(sorted(unread), self._executor.slots))
        for done, part in zip(ranges, self._side_by_side(read_and_keep, ranges), strict=True):
            parts[done.start] = part
            self.shares_read[file.path] = done.stop / pages
        return whole_document(parts[start] for start in sorted(parts))

    def _side_by_side(self, do: Callable[[Part], T], parts: Sequence[Part]) -> Iterator[T]:
        """Results in order. If one part fails, those not yet begun are dropped."""
        return map(do, parts) if len(parts) == 1 else self._part_threads.map(do, parts)


def is_large_pdf(file: SourceFile) -> bool:
    """Whether it is to be opened on the disk rather than loaded, which one in a zip cannot be."""
    return file.size > CUT_ABOVE_BYTES and suffix_of(file.path) == ".pdf" and not file.member


def page_ranges(pages: Sequence[int], slots: int) -> Iterator[range]:
    """These pages, in ranges that shrink toward the end, so that the workers finish together."""
    done = 0
    while done < len(pages):
        size = min(MAX_RANGE_PAGES, math.ceil((len(pages) - done) / (2 * slots - 1)))
        while pages[done + size - 1] - pages[done] >= size:  # some between them are not wanted
            size -= 1
        yield range(pages[done], pages[done] + size)
        done += size


def _as_document(kept: PageRange) -> Document:
    text, words = Packed(kept.text, kept.words).unpack()
    return Document(text, cast(ReadMethod, kept.method), kept.pages, kept.ocr_pages, words)


def _load(file: SourceFile) -> bytes:
    try:
        content = file.read_bytes()
    except SourceError as error:
        raise _Unavailable(str(error)) from error
    _require_unchanged(file)
    return content


def _require_unchanged(file: SourceFile) -> None:
    """Otherwise the text would be stored under the hash of other bytes."""
    try:
        status = file.location.stat()
    except OSError as error:
        raise _Unavailable(error.strerror) from error
    if status.st_mtime_ns != file.mtime_ns or (not file.member and status.st_size != file.size):
        raise _Unavailable("the file changed during the run; run again")
