"""What the commands print. Report text and file names are printed as they are, never as markup."""

import json
import logging
import re
import sys
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import groupby
from pathlib import Path
from textwrap import shorten
from typing import TYPE_CHECKING, Any

import typer

from ..batch.summary import IngestSummary

if TYPE_CHECKING:
    from ...schema.queries import CheckSide, FailedCheck
    from ..fetch import FetchSummary

_CONTROL_CHARACTERS = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")
_QUOTED_CHARACTERS = 120


def say(text: str, *, bold: bool = False) -> None:
    typer.secho(_printable(text), bold=bold or None)


def warn(text: str) -> None:
    typer.secho(_printable(text), err=True, fg="yellow")


def show_error(error: Exception) -> None:
    message = str(error)
    if isinstance(error, OSError) and error.strerror:
        message = f"{error.filename}: {error.strerror}" if error.filename else error.strerror
    typer.secho(_printable(f"Error: {message}"), err=True, fg="red")


def quieten_dask() -> None:
    """Its tracebacks would bury our own message when the scheduler is lost."""
    logging.disable(logging.ERROR)
    warnings.filterwarnings("ignore", "Sending large graph")


@contextmanager
def progress_bar(label: str = "Reading") -> Iterator[Callable[[float, int | None], None] | None]:
    """A function to call with the files done and their total; None unless on a terminal."""
    if not sys.stderr.isatty():
        yield None
        return
    from rich import progress
    from rich.console import Console

    columns = (
        progress.TextColumn(label),
        progress.BarColumn(),
        progress.MofNCompleteColumn(),
        progress.TimeElapsedColumn(),
        progress.TimeRemainingColumn(),
    )
    with progress.Progress(*columns, console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task("", total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)


def show_summary(summary: IngestSummary) -> None:
    for warning in _warnings(summary):
        warn(warning)
    for path, pages in summary.joined.items():
        say(f"Joined {pages:,} page files as one document: {path}")
    say(f"{', '.join(_work_done(summary))}.")
    say(
        f"{counted(summary.reports, 'report')},"
        f" {counted(len(summary.failed_files), 'failed file')},"
        f" {counted(summary.failed_checks, 'failed check')},"
        f" {counted(summary.doubts, 'doubted value')}.",
        bold=True,
    )


def _warnings(summary: IngestSummary) -> Iterator[str]:
    for problem in summary.failed_files:
        yield f"Failed: {problem}"
    for problem in summary.bad_corrections:
        yield f"Not applied: {problem}"
    for report_id, field in summary.unmatched_corrections:
        yield (
            f"The correction of {field} in report {report_id} is kept, but now matches nothing."
            " To settle it: iccdb review"
        )
    yield from summary.correction_notes
    for report_id in summary.removed:
        yield f"Report {report_id} was removed: its file no longer holds it."
    for old_id, new_id in summary.renamed.items():
        yield f"Report {old_id} is now {new_id}."
    if summary.texts_without_boxes:
        yield (
            f"An earlier iccdb read the pages of {counted(summary.texts_without_boxes, 'file')},"
            " with no second reader and no boxes. To read them again: iccdb ingest --force PATH"
        )
    yield from map(str, summary.catalogue_flaws)


def _work_done(summary: IngestSummary) -> Iterator[str]:
    yield f"{counted(summary.files_read, 'file')} read"
    if summary.files_unchanged:
        yield f"{summary.files_unchanged:,} skipped as unchanged"
    if summary.files_passed_over:
        types = f" ({', '.join(summary.other_types)})" if summary.other_types else ""
        yield f"{summary.files_passed_over:,} of other types passed over{types}"
    if summary.texts_extracted_again:
        yield f"{counted(summary.texts_extracted_again, 'stored text')} extracted again"
    if summary.corrections_applied:
        yield f"{counted(summary.corrections_applied, 'correction')} applied"


def show_fetched(summary: "FetchSummary", folder: Path) -> None:
    for address, cause in summary.failed:
        warn(f"Failed: {address}: {cause}")
    say(
        f"{counted(summary.fetched, 'report')} fetched, {summary.present:,} already there,"
        f" {len(summary.failed):,} failed.",
        bold=True,
    )
    if summary.fetched or summary.present:
        say(f"Read them with: iccdb ingest {folder}")


def show_checks(checks: "list[FailedCheck]") -> None:
    for check in checks:
        say(f"{check.report_id}  {check.name}", bold=True)
        if check.detail:
            say(f"  {check.detail}")
        for _, sides in groupby(check.sides, lambda side: side.comparison):
            for index, side in enumerate(sides):
                say(f"  {'  ' if index else '- '}{_describe(side)}")
        say("")
    reports = {check.report_id for check in checks}
    where = f" in {counted(len(reports), 'report')}" if checks else ""
    say(f"{counted(len(checks), 'failed check')}{where}.")


def show_json(reports: list[dict[str, Any]]) -> None:
    """As UTF-8 whatever the locale, with each row of a table on a line of its own."""
    typer.echo(_json_list(list(map(_report_json, reports)), indent="").encode())


def show_reading(reading: dict[str, Any], as_json: bool) -> None:
    if as_json:
        words = _json_list(list(map(_json, reading["words"])), indent="")
        typer.echo(f'{{"text": {_json(reading["text"])},\n"words": {words}}}'.encode())
    else:
        pages = map(_printable, reading["text"].split("\f"))
        typer.echo("\f".join(pages).encode(), nl=not reading["text"].endswith("\n"))


def _report_json(report: dict[str, Any]) -> str:
    members = []
    for name, value in report.items():
        is_table = value and isinstance(value, list)
        text = _json_list(list(map(_json, value)), indent="    ") if is_table else _json(value)
        members.append(f"    {_json(name)}: {text}")
    return "{\n" + ",\n".join(members) + "\n  }"


def _json_list(items: list[str], indent: str) -> str:
    return "[\n" + ",\n".join(f"{indent}  {item}" for item in items) + f"\n{indent}]"


def _json(value: Any) -> str:
    return json.dumps(value, ensure_ascii=False)


def _describe(side: "CheckSide") -> str:
    page = f", page {side.page}" if side.page else ""
    words = shorten(side.words or "", _QUOTED_CHARACTERS, placeholder=" ...")
    quotation = f'  ("{words}")' if words and words != side.stated else ""
    return f"{side.part}{page}: {side.stated}{quotation}"


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def _printable(text: str) -> str:
    """Without the control characters by which a file's name or text could drive the terminal."""
    return _CONTROL_CHARACTERS.sub(lambda match: ascii(match[0])[1:-1], text)
