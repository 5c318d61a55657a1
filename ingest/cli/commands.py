"""The `iccdb` command. Each command imports what it needs, so that `--help` answers at once."""

import gc
import io
import signal
import sys
import tempfile
from contextlib import closing
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer
from typer import Argument, Option

from ...schema.database import check_database
from ...schema.errors import IccdbError, UsageError
from ..batch import COLLECT_AFTER_OBJECTS, TIME_LIMIT_SECONDS
from . import display
from .reread import reread

app = typer.Typer(
    help="The ICC's railroad accident reports as a checked database, a site and exports.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["--help", "-h"]},
)

DEFAULT_DB = Path("icc.db")
DEFAULT_HOST, DEFAULT_PORT = "127.0.0.1", 8001


class Ocr(StrEnum):
    auto = "auto"
    always = "always"
    never = "never"


class Format(StrEnum):
    csv = "csv"
    parquet = "parquet"


# With `readable=False`, a file that cannot be opened gets our own message and exit status.
Database = Annotated[Path, Option("--db", metavar="FILE", readable=False, help="The database.")]
File = Annotated[Path, Argument(metavar="FILE", readable=False, help="The file to read.")]
Folder = Annotated[Path, Argument(metavar="FOLDER", help="The folder to write.")]
Host = Annotated[str, Option(help="The address to listen on.")]
Port = Annotated[int, Option(min=0, max=65535, help="The port; 0 takes any that is free.")]
OcrChoice = Annotated[
    Ocr | None, Option(help="When to read pages by OCR.", show_default="auto, page by page")
]


def _show_version(is_asked: bool) -> None:
    if is_asked:
        from importlib.metadata import version

        display.say(f"iccdb {version('iccdb')}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    pass


@app.command()
def demo(host: Host = DEFAULT_HOST, port: Port = DEFAULT_PORT) -> None:
    """Serve the invented samples, from a temporary database."""
    from ... import data, datasette_config
    from ..batch import api
    from ..batch.pictures import PagePictures

    with tempfile.TemporaryDirectory(prefix="iccdb-demo-") as folder:
        db = Path(folder, "demo.db")
        with display.progress_bar() as progress:
            summary = api.ingest([data.SAMPLES, data.SCANS], db, progress=progress)
        display.show_summary(summary)
        with closing(PagePictures()) as pages:
            datasette_config.serve(db, host, port, pages=pages)


@app.command()
def fetch(
    folder: Folder,
    source: Annotated[
        str | None, Option("--from", metavar="URL", help="A mirror to use in place of the archive.")
    ] = None,
    match: Annotated[
        str, Option(metavar="TEXT", help="Only reports with this in their title.")
    ] = "",
    limit: Annotated[int | None, Option(min=1, metavar="N", help="Only this many.")] = None,
) -> None:
    """Download the reports from the National Transportation Library."""
    from .. import fetch as archive

    try:
        with display.progress_bar("Fetching") as progress:
            summary = archive.fetch(
                folder, source=source, match=match, limit=limit, progress=progress
            )
    except KeyboardInterrupt:
        display.warn("Interrupted. What was fetched is kept: run again to carry on.")
        raise typer.Exit(128 + signal.SIGINT) from None
    display.show_fetched(summary, folder)
    raise typer.Exit(1 if summary.failed else 0)


@app.command()
def ingest(
    paths: Annotated[
        list[Path] | None,
        Argument(metavar="PATH", readable=False, hidden=True),
    ] = None,
    db: Database = DEFAULT_DB,
    workers: Annotated[
        int | None, Option(min=1, metavar="N", help="Worker processes.", show_default="one a core")
    ] = None,
    force: Annotated[bool, Option("--force", help="Read unchanged files again.")] = False,
    ocr: OcrChoice = None,
    corrections: Annotated[
        Path | None, Option(metavar="FILE", help="A CSV file of report, field, value, reason.")
    ] = None,
    gazetteer: Annotated[
        Path | None, Option(metavar="FILE", help="More places: GeoNames' US.zip, GNIS or CSV.")
    ] = None,
    scheduler: Annotated[
        str | None, Option(metavar="ADDRESS", help="Do the work on this Dask cluster.")
    ] = None,
    time_limit: Annotated[
        float, Option(metavar="SECONDS", help="Give up a file when one step on it takes longer.")
    ] = TIME_LIMIT_SECONDS,
) -> None:
    """Read files, folders and .zip files into the database.

    Unchanged files are skipped. With no PATH, stored reports are brought up to date with the rules.
    """
    from ..batch import api

    if scheduler:
        display.quieten_dask()
    try:
        with display.progress_bar() as progress:
            summary = api.ingest(
                paths or [],
                db,
                workers=workers,
                force=force,
                ocr=ocr.value if ocr else None,
                corrections=corrections,
                gazetteer=gazetteer,
                scheduler=scheduler,
                time_limit=time_limit,
                progress=progress,
            )
    except KeyboardInterrupt:
        display.warn("Interrupted. What was stored is kept: run again to carry on.")
        raise typer.Exit(128 + signal.SIGINT) from None
    display.show_summary(summary)
    raise typer.Exit(0 if summary.ok else 1)


@app.command()
def extract(
    file: File,
    ocr: OcrChoice = None,
) -> None:
    """Print a file's reports as JSON, without a database."""
    from ..batch import api

    display.show_json(api.extract_file(file, ocr=ocr.value if ocr else None))


@app.command()
def read(
    file: File,
    as_json: Annotated[
        bool, Option("--json", help="Add each word's page, box and doubt, as JSON.")
    ] = False,
    ocr: OcrChoice = None,
) -> None:
    """Print a file's text as it is read, whether or not it is a report."""
    from ..batch import api

    display.show_reading(api.read_file(file, ocr=ocr.value if ocr else None), as_json)


@app.command()
def check(
    db: Database = DEFAULT_DB,
    report: Annotated[str | None, Option(metavar="ID", help="Only this report.")] = None,
) -> None:
    """Print the failed cross-checks, with both sides of each."""
    from ...schema.queries import failed_checks

    display.show_checks(failed_checks(db, report))


@app.command()
def explain(
    report: Annotated[str, Argument(metavar="FILE_OR_REPORT", help="A file, or a report's id.")],
    field: Annotated[
        str | None, Argument(metavar="[FIELD]", help="Such as killed, trains or trains.cars.")
    ] = None,
    db: Database = DEFAULT_DB,
) -> None:
    """Print why a value is what it is, or why it is missing."""
    from ..explain import values
    from .explain_display import show_notes

    show_notes(values.explain(report, field, db))


@app.command()
def unread(
    db: Database = DEFAULT_DB,
    field: Annotated[
        str | None,
        Option(metavar="NAME", help="Only speed, count, distance, signal or order; or a column."),
    ] = None,
    limit: Annotated[int, Option(min=1, metavar="N", help="Print this many wordings.")] = 40,
) -> None:
    """Print the wordings that no rule read, the commonest first."""
    from ..explain.unread import find_unread
    from .explain_display import show_unread

    with display.progress_bar() as progress:
        found = find_unread(db, field, progress)
    show_unread(found, limit)
    raise typer.Exit(1 if found.failures else 0)


@app.command()
def diff(
    old: Annotated[Path, Argument(metavar="OLD", readable=False, help="The earlier database.")],
    new: Annotated[Path, Argument(metavar="NEW", readable=False, help="The later database.")],
    field: Annotated[
        list[str] | None, Option(metavar="NAME", help="Only this table or column; may be repeated.")
    ] = None,
    report: Annotated[
        list[str] | None, Option(metavar="ID", help="Only this report; may be repeated.")
    ] = None,
    counts: Annotated[bool, Option("--counts", help="Print only the counts.")] = False,
) -> None:
    """Print the values and doubts gained, lost and changed between two databases."""
    from ...schema.diff import diff_databases
    from .diff_display import show_diff

    found = diff_databases(old, new, fields=field or (), reports=report or ())
    show_diff(found, counts_only=counts)


app.command()(reread)


@app.command()
def withdraw(
    report: Annotated[str, Argument(metavar="REPORT", help="The report's id.")],
    field: Annotated[str, Argument(metavar="FIELD", help="As the corrections file names it.")],
    db: Database = DEFAULT_DB,
) -> None:
    """Withdraw a correction, so that the extracted value stands again."""
    from ..batch import api

    api.withdraw_correction(report, field, db)
    display.say(f"Withdrew the correction of {field} in report {report}.")


@app.command()
def export(
    folder: Folder,
    db: Database = DEFAULT_DB,
    file_format: Annotated[Format, Option("--format", help="The files' format.")] = Format.csv,
    undoubted: Annotated[bool, Option("--undoubted", help="Leave doubted values empty.")] = False,
    excel: Annotated[bool, Option("--excel", help="Mark CSV as UTF-8, as Excel needs.")] = False,
) -> None:
    """Write the tables as CSV or Parquet, with a datapackage.json."""
    check_database(db)
    from ...schema import export_database

    export_database(db, folder, file_format.value, undoubted=undoubted, excel=excel)
    display.say(f"Exported {db} to {folder} as {file_format.value}.")


@app.command()
def serve(db: Database = DEFAULT_DB, host: Host = DEFAULT_HOST, port: Port = DEFAULT_PORT) -> None:
    """Serve the database as a site, read-only."""
    from ... import datasette_config
    from ..batch.pictures import PagePictures

    check_database(db)
    with closing(PagePictures()) as pages:
        datasette_config.serve(db, host, port, pages=pages)


@app.command()
def review(
    db: Database = DEFAULT_DB,
    port: Port = DEFAULT_PORT,
    corrections: Annotated[
        Path | None, Option(metavar="FILE", help="Apply this CSV file, and keep decisions in it.")
    ] = None,
    sample: Annotated[
        int | None, Option(min=1, metavar="N", help="First judge N values drawn at random.")
    ] = None,
) -> None:
    """Serve the site with editing on, and a queue of what needs a look."""
    from ... import datasette_config
    from ..batch import api
    from ..batch.desk import Desk
    from ..batch.pictures import PagePictures

    check_database(db)
    kept = corrections if corrections and corrections.exists() else None
    with display.progress_bar() as progress:
        display.show_summary(api.ingest([], db, corrections=kept, progress=progress))
    desk = Desk(db, corrections)
    desk.open(sample or 0)
    for note in desk.take_notes():
        display.warn(note)
    with closing(PagePictures()) as pages:
        datasette_config.review(db, port, desk, pages)


@app.command()
def site(
    folder: Folder,
    db: Database = DEFAULT_DB,
    pages: Annotated[bool, Option("--pages", help="Add small pictures of the pages.")] = False,
) -> None:
    """Write a folder that plain `datasette FOLDER` serves as the site."""
    from ... import datasette_config
    from ..batch.pictures import PagePictures

    check_database(db)
    with closing(PagePictures()) as pictures:
        for path in datasette_config.write_site(db, folder, pages=pictures if pages else None):
            display.warn(f"Some pages are left out: {path} has gone, changed or is no picture.")
    display.say(f"Wrote the site. Serve it with: datasette {folder}")


def main() -> None:
    """Run a command. An error that ends it is printed here, and sets the exit status."""
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    gc.set_threshold(COLLECT_AFTER_OBJECTS)
    # Unwind on `kill` as on Ctrl-C, so that the database is left as one file.
    signal.signal(signal.SIGTERM, lambda number, _frame: sys.exit(128 + number))
    try:
        app(prog_name="iccdb")
    except IccdbError as error:
        display.show_error(error)
        sys.exit(error.exit_status)
    except OSError as error:  # a folder or a port that was named cannot be used
        display.show_error(error)
        sys.exit(UsageError.exit_status)
