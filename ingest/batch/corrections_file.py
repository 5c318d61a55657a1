"""Applying a corrections file, and saying wherever it and the database differ."""

import hashlib
import os
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

from ...schema.records import ADD, ROW
from ...schema.store import Effect, GivenCorrection, KeptCorrection, Store, TracedLine
from .summary import Problem

if TYPE_CHECKING:
    from ..corrections import CorrectionsFile

_KEYED_BY_POSITION = {"movements", "consist_cars", "track_features", "order_instructions"}


@dataclass
class Applied:
    count: int = 0
    """How many lines stand applied."""
    problems: list[Problem] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def file_id(path: Path) -> str:
    """How the database knows a file. A hash, since a published database names no folders."""
    return hashlib.sha256(os.fsencode(path.resolve())).hexdigest()[:16]


def given_in(file: "CorrectionsFile") -> list[GivenCorrection]:
    return [GivenCorrection(*line[1:]) for line in file.lines]


def apply_file(store: Store, path: Path, file: "CorrectionsFile") -> Applied:
    traced, gone = store.correct(given_in(file), file_id(path))
    kept, report_ids = store.corrections.all(), store.report_ids()
    result = Applied(problems=[Problem(str(path), cause, line) for line, cause in file.problems])
    numbers = {line.line: trace for line, trace in zip(file.lines, traced, strict=True)}
    for number, line in numbers.items():
        correction = kept.get(line.fact_id or "")
        if cause := _why_not_applied(line, correction, numbers, report_ids):
            result.problems.append(Problem(str(path), cause, number))
        elif note := _difference(line, correction):
            result.notes.append(str(Problem(str(path), note, number)))
        result.count += not cause and line.effect is Effect.STANDS
    result.problems.sort(key=lambda problem: problem.line or 0)
    result.notes += [
        f"{path} has lost its line for {name_of(kept[seen.fact_id])}, but the correction stands."
        " To take it back, use iccdb withdraw."
        for seen in gone
    ]
    return result


def changes_since(before: dict[str, KeptCorrection], store: Store) -> list[str]:
    """The corrections that have followed their facts, or that cover another value than they did."""
    notes = []
    for fact_id, now in store.corrections.all().items():
        if not now.is_applied or not (was := before.get(fact_id)):
            continue
        if was.field != now.field or was.report_id != now.report_id:
            notes.append(f"The correction of {name_of(was)} is now that of {name_of(now)}.")
        if now.extracted_value not in (was.extracted_value, now.entry.value):
            notes.append(
                f"The correction of {name_of(now)} still stands, but the value is now read as"
                f" {now.extracted_value or 'nothing'} and not {was.extracted_value or 'nothing'}."
            )
    return notes


def name_of(correction: KeptCorrection) -> str:
    return f"{correction.field} in report {correction.report_id}"


def _why_not_applied(
    line: TracedLine,
    correction: KeptCorrection | None,
    lines: dict[int, TracedLine],
    report_ids: set[str],
) -> str | None:
    if line.effect is Effect.NO_MATCH:
        return _why_no_match(line, list(lines.values()), report_ids)
    if line.effect is Effect.REPLACED:
        later = max(number for number, other in lines.items() if line.is_of_same_fact(other))
        return f"line {later} corrects the same field, and is used instead"
    if correction and line.effect is Effect.UNCLEAR:
        remedy = (
            f"Write a line for {name_of(correction)}; then this one is taken for the other"
            if correction.is_applied
            else "Settle the first at the desk, or withdraw it; then this line is for the other"
        )
        return (
            f"this line was for one fact ({correction.made_against}), but its id and field have"
            f" passed to another. {remedy}"
        )
    if correction and line.effect is Effect.STANDS and not correction.is_applied:
        return f"what it was made against cannot be found ({correction.made_against})"
    return None


def _why_no_match(line: TracedLine, lines: list[TracedLine], report_ids: set[str]) -> str:
    report_id, table, key, _ = line.names
    if report_id not in report_ids:
        return f"there is no report {report_id}"
    cause = f"report {report_id} has no row {key!r} in {table}"
    of_row = (other for other in lines if other.names == (report_id, table, key, ROW))
    if any(str(other.entry.value).startswith(ADD) for other in of_row):
        cause += "; to add it, give every value that it requires, and a parent that is there"
    return cause


def _difference(line: TracedLine, correction: KeptCorrection | None) -> str | None:
    again = "To apply the line again, change its reason."
    if not correction:
        return f"this correction was withdrawn, and stays so. {again}"
    if line.effect is Effect.OVERRULED and line.entry.value != correction.entry.value:
        return f"the desk has since made it {correction.entry.value or 'empty'}. {again}"
    if line.is_seen and line.before and line.before.value != line.entry.value:
        return f"it replaces {line.before.value or 'an empty value'}, which another file gave."
    if line.line.name != (correction.report_id, correction.field) and line.is_seen:
        return f"it applies to {name_of(correction)}, which is the present name of its fact."
    return _row_taken(line, correction)


def _row_taken(line: TracedLine, correction: KeptCorrection) -> str | None:
    """A key that is a position may have meant another row where the line was written."""
    is_first_use = line.is_new and not line.before
    is_confirmed = correction.entry.value == correction.extracted_value
    if is_first_use and line.names[1] in _KEYED_BY_POSITION and not is_confirmed:
        return f"its key is a position, and was taken to mean this row: {correction.made_against}."
    return None
