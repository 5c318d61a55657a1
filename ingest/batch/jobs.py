"""One file's way through the workers. Each job runs in a thread that mostly waits."""

import math
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import partial
from itertools import groupby
from typing import TypeVar

from ...schema.store import FoundReport, Outcome, Reading, pack_text, unpack_text
from ..errors import SourceError
from ..layout.volume import Piece, find_pieces
from ..read import Document, count_pages, join_documents, limits, read_document
from ..read.files import SourceFile
from ..read.formats import detect_format, suffix_of
from . import calls
from .executors import Executor
from .plan import Settings
from .worker import WorkerError

T = TypeVar("T")
Part = TypeVar("Part")

MAX_RANGE_PAGES = 16
PART_CHARACTERS = 450_000
"""A longer text is extracted in parts of this length: about 20 reports."""
CUT_ABOVE_BYTES = 8_000_000
"""A larger PDF is cut into small ones, so that no process holds it and no network carries it."""


class _Unavailable(Exception):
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

    def read(self, sha256: str, files: list[SourceFile]) -> Outcome:
        """Read the bytes that these files share, and extract their reports."""
        paths = [file.path for file in files]
        try:
            document = self._document(files[0])
        except (WorkerError, _Unavailable) as error:
            return Outcome(paths, sha256, str(error))
        except SourceError as error:
            reading = Reading(sha256, self._ocr, rules=self._rules, error=str(error))
            return Outcome(paths, sha256, str(error), reading)
        finally:
            self.shares_read.pop(files[0].path, None)
        reading = Reading(sha256, self._ocr, document.method, document.pages, document.ocr_pages)
        return self._extract(Outcome(paths, sha256), reading, document.text)

    def extract_again(self, reading: Reading, packed_text: bytes) -> Outcome:
        """Extract the reports of a stored text."""
        return self._extract(Outcome([], reading.id), reading, unpack_text(packed_text))

    def close(self) -> None:
        self._part_threads.shutdown(cancel_futures=True)

    def _extract(self, outcome: Outcome, reading: Reading, text: str) -> Outcome:
        # The text is kept whatever happens next: it may have cost an hour of OCR.
        outcome = replace(outcome, text=pack_text(text))
        try:
            reports = self._reports(reading.id, text)
        except WorkerError as error:
            reading = reading._replace(rules=None, error=str(error))
            return replace(outcome, error=str(error), reading=reading)
        except SourceError as error:
            reading = reading._replace(rules=self._rules, error=str(error))
            return replace(outcome, error=str(error), reading=reading)
        reading = reading._replace(rules=self._rules, error=None)
        return replace(outcome, reading=reading, reports=reports)

    def _reports(self, reading_id: str, text: str) -> list[FoundReport]:
        is_long = len(text) > PART_CHARACTERS
        pieces = self._executor.run(partial(find_pieces, text)) if is_long else []
        if not pieces:
            return self._executor.run(partial(calls.find_reports, reading_id, text))

        def extract(part: list[Piece]) -> list[FoundReport]:
            texts = {piece: text[piece.start : piece.end] for piece in part}
            return self._executor.run(partial(calls.extract_pieces, reading_id, texts))

        parts = [list(part) for _, part in groupby(pieces, lambda p: p.start // PART_CHARACTERS)]
        return [report for found in self._side_by_side(extract, parts) for report in found]

    def _document(self, file: SourceFile) -> Document:
        if self._is_cut(file) and (
            pages := self._local.run(partial(calls.count_pdf_pages, file.location))
        ):
            limits.check_pages(pages)
            document = self._by_ranges(file, pages, partial(self._read_cut, file))
            _require_unchanged(file)
            return document
        content = _load(file)
        read = partial(self._read, file.path, content)
        if detect_format(file.path, content) == "text":
            return self._executor.run(read)
        pages = self._executor.run(partial(count_pages, file.path, content))
        if pages <= 1:
            return self._executor.run(read)
        return self._by_ranges(file, pages, lambda r: self._executor.run(partial(read, pages=r)))

    def _is_cut(self, file: SourceFile) -> bool:
        # Without OCR, whether a file is readable at all is judged on the whole of it.
        is_large_pdf = file.size > CUT_ABOVE_BYTES and suffix_of(file.path) == ".pdf"
        return is_large_pdf and not file.member and self._ocr != "never"

    def _read_cut(self, file: SourceFile, pages: range) -> Document:
        content = self._local.run(partial(calls.cut_pdf, file.location, pages))
        return self._executor.run(partial(self._read, file.path, content))

    def _by_ranges(
        self, file: SourceFile, pages: int, read: Callable[[range], Document]
    ) -> Document:
        parts = []
        ranges = list(page_ranges(pages, self._executor.slots))
        for done, part in zip(ranges, self._side_by_side(read, ranges), strict=True):
            parts.append(part)
            self.shares_read[file.path] = done.stop / pages
        return join_documents(parts)

    def _side_by_side(self, do: Callable[[Part], T], parts: Sequence[Part]) -> Iterator[T]:
        """Results in order. If one part fails, those not yet begun are dropped."""
        return map(do, parts) if len(parts) == 1 else self._part_threads.map(do, parts)


def page_ranges(pages: int, slots: int) -> Iterator[range]:
    """Ranges that shrink toward the end, so that the workers finish together."""
    start = 0
    while start < pages:
        size = min(MAX_RANGE_PAGES, math.ceil((pages - start) / (2 * slots - 1)))
        yield range(start, start + size)
        start += size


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
