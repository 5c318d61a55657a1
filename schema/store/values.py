"""What the store is given, and what it remembers of a file."""

import pickle
import zlib
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple, Protocol, Self

from ..errors import IccdbError
from ..identity import Copy, describe_copy
from ..records import Correction, ModelAnswer, ReportRecord
from ..words import WordDoubt, Words


class RecordError(IccdbError):
    """A report's rows do not fit the tables."""


class Reading(NamedTuple):
    """What came of reading one file's bytes. The columns of `_readings`, but for those packed."""

    id: str
    ocr: str
    method: str | None = None
    pages: int = 0
    ocr_pages: int = 0
    rules: str | None = None
    error: str | None = None

    @property
    def is_extracted(self) -> bool:
        """Whether it has text, and it is known which reports that holds."""
        return self.method is not None and self.rules is not None


class SourceState(NamedTuple):
    """What the last run made of one path."""

    sha256: str | None
    error: str | None
    reports_sha256: str | None


@dataclass(frozen=True)
class FoundReport:
    """A report on its way to the store. Its rows wait pickled, which takes far less memory."""

    copy: Copy
    pickled: bytes

    @classmethod
    def of(
        cls, record: ReportRecord, reading_id: str, start_char: int, *, compress: bool = False
    ) -> Self:
        copy = describe_copy(reading_id, start_char, record.report)
        return cls(copy, zlib.compress(pickle.dumps(record), level=1 if compress else 0))

    def record(self) -> ReportRecord:
        return pickle.loads(zlib.decompress(self.pickled))


class Packed(NamedTuple):
    """A reading's text, and its words' boxes and doubts, as they are stored."""

    text: bytes | None = None
    words: bytes | None = None

    @classmethod
    def of(cls, text: str, words: Words) -> Self:
        return cls(zlib.compress(text.encode(), level=1), words.pack())

    def unpack(self) -> tuple[str, Words]:
        return zlib.decompress(self.text or b"").decode(), Words.unpack(self.words)


class PageRange(NamedTuple):
    """The columns of `_finished_pages`."""

    reading_id: str
    start: int
    reader: str
    method: str
    pages: int
    ocr_pages: int
    text: bytes | None
    words: bytes | None


@dataclass(frozen=True)
class Outcome:
    """What came of the same bytes under one or more paths."""

    paths: Sequence[str]
    sha256: str | None
    error: str | None = None
    reading: Reading | None = None
    """None leaves what is stored for these bytes as it is."""
    packed: Packed = Packed()
    reports: Sequence[FoundReport] = ()


class GivenCorrection(NamedTuple):
    report_id: str
    correction: Correction
    reason: str | None


class Extractor(Protocol):
    """What the store asks of the rules, since it knows nothing of report text."""

    def extract(
        self,
        text: str,
        first_page: int | None,
        corrections: Sequence[Correction],
        doubts: Sequence[WordDoubt],
        title: str | None,
        answers: Sequence[ModelAnswer],
    ) -> ReportRecord:
        """One stored report again, with its title in a catalogue if it has one."""
        ...

    def locate(self, record: ReportRecord) -> None:
        """Add coordinates to a record that is about to be written."""
        ...
