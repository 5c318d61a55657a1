"""The functions behind `iccdb ingest`, `extract`, `read` and `withdraw`."""

import os
import tempfile
import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any, get_args

from ...schema.database import StrPath, check_database, is_vacant
from ...schema.errors import IccdbError, UsageError
from ...schema.store import SourceState, Store, open_store
from ..catalogue import Entry, as_stored, flaw_of, read_catalogue
from ..errors import SourceError
from ..read import OcrMode
from ..read.files import CATALOGUE, FoundFiles, find_files
from . import TIME_LIMIT_SECONDS
from .corrections_file import Applied, apply_file, changes_since
from .executors import available_cores
from .page_runs import with_runs_joined
from .plan import Plan, Settings, make_plan
from .rules import Rules, fingerprint, read_gazetteer
from .run import Progress, Workers, carry_out, read_alone
from .summary import IngestSummary, Problem
from .worker import WorkerError

if TYPE_CHECKING:
    from ..corrections import CorrectionsFile

_GAZETTEER = "gazetteer"


def ingest(
    paths: StrPath | Iterable[StrPath] = (),
    db: StrPath = "icc.db",
    *,
    workers: int | None = None,
    force: bool = False,
    ocr: OcrMode | None = None,
    corrections: StrPath | None = None,
    gazetteer: StrPath | None = None,
    scheduler: str | None = None,
    time_limit: float = TIME_LIMIT_SECONDS,
    progress: Progress | None = None,
) -> IngestSummary:
    """Read files, folders and zips into a database, and bring it up to date with the rules.

    A file or a correction that cannot be used is listed in the summary, and stops nothing.
    `workers=0` works in this process, for a debugger. `progress` is called with the files done
    and their total. Raises `UsageError` for a bad argument, and `DatabaseError`.
    """
    roots = _existing(paths)
    _check_options(workers, ocr, time_limit)
    if not roots and is_vacant(db):
        raise UsageError(f"name the files to read: there is no database {db} to bring up to date")
    lines = _read_corrections(corrections) if corrections else None
    places = read_gazetteer(Path(gazetteer)) if gazetteer else None
    pool = Workers(available_cores() if workers is None else workers, time_limit, scheduler)
    found = find_files(roots)
    entries = _catalogue_entries(roots, found)
    found.files = with_runs_joined(found.files, entries)

    with open_with_rules(db, Rules(), places) as store:
        # A gazetteer changes rows just as a rule does.
        settings = Settings(fingerprint() + store.attachment_hash(_GAZETTEER)[:16], ocr, force)
        states, former_ids = store.sources.states(), store.report_ids()
        plan = make_plan(roots, found, states, store.sources.readings(), settings)
        former_corrections = store.corrections.all()
        carry_out(plan, store, settings, pool, progress)
        store.describe({path: as_stored(entry) for path, entry in entries.items()})
        notes = changes_since(former_corrections, store)
        applied = apply_file(store, Path(corrections or ""), lines) if lines else Applied()

        ids = store.report_ids()
        renamed = {old: store.renamed[old] for old in sorted(former_ids - ids & {*store.renamed})}
        failed = _failed_files(store, plan, states) + _nothing_to_read(roots, found)
        usable = plan.named - {problem.path for problem in failed}
        read = usable & {file.path for files in plan.to_read.values() for file in files}
        return IngestSummary(
            reports=len(ids),
            failed_checks=store.count_failed_checks(),
            failed_files=failed,
            bad_corrections=applied.problems,
            files_read=len(read),
            files_unchanged=len(usable - read),
            files_passed_over=found.passed_over,
            texts_extracted_again=len(plan.to_extract),
            corrections_applied=applied.count,
            correction_notes=notes + applied.notes,
            removed=sorted(former_ids - ids - renamed.keys()),
            renamed=renamed,
            unmatched_corrections=store.corrections.unmatched(),
            doubts=store.count_doubts(),
            joined={file.path: len(file.pages) for file in found.files if file.pages},
            other_types=sorted(found.other_types),
            catalogue_flaws=[
                Problem(str(root / CATALOGUE), flaw)
                for root in roots
                for entry in read_catalogue(root)
                if (flaw := flaw_of(entry, root))
            ],
            texts_without_boxes=_count_without_boxes(store, plan),
        )


def extract_file(path: StrPath, *, ocr: OcrMode | None = None) -> list[dict[str, Any]]:
    """The reports in a file, each a dict of its columns and, by table, its rows.

    Raises `IccdbError` with the cause if the file cannot be used.
    """
    from ...schema.queries import whole_reports

    if Path(path).is_dir():
        raise UsageError(f"{path}: a folder; name one file, or use ingest")
    # By way of a scratch database, so that ids, merging and flags are just those of an ingest.
    with tempfile.TemporaryDirectory(prefix="iccdb-") as scratch:
        db = Path(scratch, "icc.db")
        if failed := ingest(path, db, ocr=ocr).failed_files:
            raise IccdbError("\n".join(map(str, failed)))
        return whole_reports(db)


def read_file(path: StrPath, *, ocr: OcrMode | None = None) -> dict[str, Any]:
    """A file's `text` as it is read, report or not, and its `words` with their boxes and doubts.

    Raises `IccdbError` with the cause if the file cannot be read.
    """
    found = find_files(_existing(path))
    found.files = with_runs_joined(found.files)
    _check_options(None, ocr, TIME_LIMIT_SECONDS)
    if found.failures:
        raise IccdbError(f"{path}: {found.failures[0].cause}")
    if len(found.files) != 1 or (Path(path).is_dir() and not found.files[0].pages):
        raise UsageError(f"{path}: not one file; name one, or use ingest")
    try:
        document = read_alone(found.files[0], Settings("", ocr, force=False))
    except (SourceError, WorkerError) as error:
        raise IccdbError(f"{path}: {error}") from error
    doubts = {start: (end, other) for start, end, other in document.words.doubts}
    words, doubt_end = [], 0
    for start, end, page, box in document.words.placed(document.text):
        doubt_end, other = doubts.get(start, (doubt_end, ""))
        place = {"start_char": start, "end_char": end, "page": page, "box": box and list(box)}
        words.append(place | {"doubted": start < doubt_end, "alternative": other or None})
    return {"text": document.text, "words": words}


def withdraw_correction(report: str | int, field: str, db: StrPath = "icc.db") -> None:
    """Drop a correction, so that the extracted value stands again."""
    check_database(db)
    with open_with_rules(db, Rules()) as store:
        kept = store.corrections.all(str(report))
        fact_ids = {correction.field: fact_id for fact_id, correction in kept.items()}
        if field not in fact_ids:
            others = f"; its corrections are of {', '.join(fact_ids)}" if fact_ids else ""
            raise UsageError(f"report {report} has no correction of {field}{others}")
        store.withdraw(fact_ids[field])


@contextmanager
def open_with_rules(db: StrPath, rules: Rules, new_places: bytes | None = None) -> Iterator[Store]:
    """The store, with rules that use the gazetteer which it keeps."""
    with open_store(db, rules) as store:
        if new_places:
            store.attach(_GAZETTEER, new_places)
        rules.user_places = store.attachment(_GAZETTEER)
        yield store


def _existing(paths: StrPath | Iterable[StrPath]) -> list[Path]:
    given = [paths] if isinstance(paths, str | os.PathLike) else list(paths)
    for path in given:
        if not os.path.lexists(path):
            raise UsageError(f"{path}: no such file or folder")
    # Not `resolve`: a link keeps the name that the user knows it by.
    return sorted({Path(os.path.abspath(path)) for path in given})  # noqa: PTH100


def _catalogue_entries(roots: list[Path], found: FoundFiles) -> dict[str, Entry]:
    """By path, from the catalogue of each folder that is named or that holds a file."""
    folders = {*roots, *(Path(file.path).parent for file in found.files if not file.member)}
    return {
        os.path.normpath(folder / entry.file): entry
        for folder in sorted(folders)
        for entry in read_catalogue(folder)
    }


def _nothing_to_read(roots: list[Path], found: FoundFiles) -> list[Problem]:
    others = f", only {', '.join(sorted(found.other_types))}" if found.other_types else ""
    cause = f"holds no file of a type that can be read{others}; save reports as PDF, PNG or text"
    return [] if found.files or found.failures else [Problem(str(root), cause) for root in roots]


def _check_options(workers: int | None, ocr: str | None, time_limit: float) -> None:
    if workers is not None and workers < 0:
        raise UsageError(f"workers cannot be {workers}")
    if ocr is not None and ocr not in get_args(OcrMode):
        raise UsageError(f"ocr must be one of {', '.join(get_args(OcrMode))}, not {ocr!r}")
    if not 0 < time_limit <= threading.TIMEOUT_MAX:
        raise UsageError(f"the time limit must be a number of seconds above 0, not {time_limit}")


def _read_corrections(path: StrPath) -> "CorrectionsFile":
    from ..corrections import CorrectionsFileError, read_corrections

    try:
        return read_corrections(Path(path))
    except CorrectionsFileError as error:
        raise UsageError(str(error)) from error


def _count_without_boxes(store: Store, plan: Plan) -> int:
    extracted = {reading.id for reading in plan.to_extract}
    return len(extracted and extracted & store.sources.without_words())


def _failed_files(store: Store, plan: Plan, before: dict[str, SourceState]) -> list[Problem]:
    """The failures among the files named, and those that new rules have caused."""
    readings = store.sources.readings()
    unfinished = {reading.id for reading in plan.to_extract if readings.get(reading.id) == reading}
    failed = []
    for path, state in sorted(store.sources.states().items()):
        is_new = path not in before or state.error != before[path].error
        if state.error and (path in plan.named or is_new or state.sha256 in unfinished):
            kept = store.sources.report_ids(path)
            note = f"; what it held before is kept ({len(kept)} report{'s' * (len(kept) > 1)})"
            failed.append(Problem(path, state.error + note * bool(kept)))
    return failed
