"""What a run needs to do, given the files that it was shown and what the database remembers."""

import hashlib
import os
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from ...schema.store import Outcome, Reading, SourceState
from ..errors import SourceError
from ..read import OcrMode
from ..read.files import FoundFiles, SourceFile

_HASH_WHOLE_BYTES = 1_000_000


@dataclass(frozen=True)
class Settings:
    rules: str
    """The fingerprint of the rules."""
    ocr: OcrMode | None
    force: bool

    @property
    def reader(self) -> str:
        """Pages that were read under the same can be joined."""
        return f"{self.ocr or 'auto'} {self.rules}"


@dataclass
class Plan:
    named: set[str] = field(default_factory=set)
    """Every path that was found."""
    known: list[Outcome] = field(default_factory=list)
    """What can be recorded without reading: moved files, and paths that cannot be opened."""
    to_read: dict[str, list[SourceFile]] = field(default_factory=dict)
    """Files by the hash of their bytes."""
    to_extract: list[Reading] = field(default_factory=list)
    """Stored texts that the present rules have not seen."""
    to_forget: list[str] = field(default_factory=list)


def make_plan(
    roots: list[Path],
    found: FoundFiles,
    states: dict[str, SourceState],
    readings: dict[str, Reading],
    settings: Settings,
) -> Plan:
    """Files are known by their bytes, never by their times, which copying and unpacking change."""
    plan = Plan(named={entry.path for entry in (*found.files, *found.failures)})
    by_content, known = _hashed(found)
    for sha256, files in by_content.items():
        reading = readings.get(sha256)
        if reading is None or needs_reading(reading, settings):
            plan.to_read[sha256] = files
        else:
            known.append(_outcome_of(reading, files))
    plan.known = [outcome for outcome in known if _is_news(outcome, states)]
    plan.to_extract = [
        reading for reading in _outdated(readings, settings) if reading.id not in plan.to_read
    ]
    unseen = {path: state for path, state in states.items() if path not in plan.named}
    plan.to_forget = sorted(_superseded(unseen, roots, found, set(by_content), readings))
    plan.to_forget += _joined_pages(unseen, found)
    return plan


def _hashed(found: FoundFiles) -> tuple[dict[str, list[SourceFile]], list[Outcome]]:
    """The files by the hash of their bytes, and the failures of those that cannot be opened."""
    failures = {failure.path: failure.cause for failure in found.failures}
    by_content: dict[str, list[SourceFile]] = defaultdict(list)
    for file in found.files:
        try:
            by_content[content_hash(file)].append(file)
        except SourceError as error:
            failures[file.path] = str(error)
    return by_content, [Outcome([path], None, cause) for path, cause in failures.items()]


def _outcome_of(reading: Reading, files: list[SourceFile]) -> Outcome:
    """What these files come to, since their bytes have been read before."""
    error = reading.error if reading.is_extracted else reading.error or "not yet extracted"
    return Outcome([file.path for file in files], reading.id, error)


def _outdated(readings: dict[str, Reading], settings: Settings) -> list[Reading]:
    """Those that have a text which the present rules have not seen."""
    return [r for r in readings.values() if r.method and r.rules != settings.rules]


def _joined_pages(unseen: dict[str, SourceState], found: FoundFiles) -> list[str]:
    """Files that were stored singly, and have become pages of one document."""
    return [page.path for file in found.files for page in file.pages if page.path in unseen]


def content_hash(file: SourceFile) -> str:
    if file.pages:
        return hashlib.sha256(" ".join(map(content_hash, file.pages)).encode()).hexdigest()
    if file.member or file.size < _HASH_WHOLE_BYTES:
        return hashlib.sha256(file.read_bytes()).hexdigest()
    try:
        with file.location.open("rb") as stream:
            return hashlib.file_digest(stream, "sha256").hexdigest()
    except OSError as error:
        raise SourceError(error.strerror or str(error)) from error


def needs_reading(reading: Reading, settings: Settings) -> bool:
    ocr = settings.ocr or "auto"
    if settings.force:
        return True
    if reading.method is None:
        return (reading.rules, reading.ocr) != (settings.rules, ocr)
    if not reading.pages or reading.ocr == ocr:
        return False
    if reading.ocr == "auto":  # it may have come to the same
        return reading.ocr_pages != (reading.pages if ocr == "always" else 0)
    # Hours of OCR that were asked for are not thrown away merely by leaving the option out.
    return reading.ocr == "never" or settings.ocr is not None


def _is_news(outcome: Outcome, states: dict[str, SourceState]) -> bool:
    return any(
        path not in states or states[path][:2] != (outcome.sha256, outcome.error)
        for path in outcome.paths
    )


def _superseded(
    unseen: dict[str, SourceState],
    roots: list[Path],
    found: FoundFiles,
    hashes: set[str],
    readings: dict[str, Reading],
) -> Iterator[str]:
    """Stored paths to forget. A file that has only been deleted keeps its reports."""
    zips = _opened_zips(roots, found)
    folders = tuple(f"{root}{os.sep}" for root in roots)
    for path, state in unseen.items():
        has_moved = state.sha256 in hashes
        if not (has_moved or f"{path}{os.sep}".startswith(folders)):
            continue
        reading = readings.get(state.reports_sha256 or "")
        holds_nothing = reading is None or reading.error is not None
        remains = _existing_part(path)
        has_left_its_zip, is_deleted = remains in zips, remains.is_dir()
        if has_left_its_zip or (is_deleted and (has_moved or holds_nothing)):
            yield path


def _opened_zips(roots: list[Path], found: FoundFiles) -> set[Path]:
    """The zips of which this run has seen every member."""
    one_member_each = {file.location: file.path for file in found.files if file.member}
    zips = {_existing_part(path) for path in one_member_each.values()}
    zips |= {root for root in roots if root.suffix.lower() == ".zip" and root.is_file()}
    return zips - {Path(failure.path) for failure in found.failures}


def _existing_part(path: str) -> Path:
    """The file itself, else the zip that it lies in, else the nearest folder that is left."""
    parts = (Path(path), *Path(path).parents)
    return next((part for part in parts if os.path.exists(part)), parts[-1])  # noqa: PTH110
