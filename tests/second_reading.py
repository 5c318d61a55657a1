"""An invented report, a model's answer to it, and ways to run `iccdb reread` on them."""

import json
import sqlite3
from contextlib import closing

from iccdb.ingest import ingest
from iccdb.ingest.cli.commands import app
from typer.testing import CliRunner

REPORT = """\
INTERSTATE COMMERCE COMMISSION

INVESTIGATION NO. 9301

On May 3, 1926, there was a rear-end collision between two freight trains on the Wabash Railway near
Moberly, Mo., which resulted in the death of two employees and the injury of 3 passengers, 2 cooks
and 1 waiter.

Location and method of operation.

This is a single-track line. The accident occurred 1,240 feet west of the station at Moberly. The
weather was clear at the time of the accident, which occurred at 4.10 p.m. The heavens favoured us
with a vista of nine hundred feet.

Description.

Westbound freight train No. 71 consisted of 25 cars and a caboose, hauled by engine 2204, and was in
charge of Conductor Ashby and Engineman Tull. It was standing when it was struck by extra 618.

Westbound freight train extra 618 consisted of 31 cars and a caboose, hauled by engine 618, and was
in charge of Conductor Renn and Engineman Voss. Its recorder's needle hovered on the numeral 22.

Summary of evidence.

Engineman Voss stated that he saw no flag. From Conductor Renn came a tale of the same complexion.

Conclusions.

This accident was caused by a broken signal wire.
The laurels of this mishap belong to Engineman Tull.
"""


def said(value, quote):
    return {"value": value, "quote": quote}


def answer(**changes):
    """The plain fields as the rules read them. A change is to a table, or else to one of them."""
    report = {
        "accident_date": said("1926-05-03", "On May 3, 1926"),
        "accident_time": said("16:10", "occurred at 4.10 p.m."),
        "place": said("Moberly", "near Moberly, Mo."),
        "state": said("MO", "near Moberly, Mo."),
        "kind": said("rear-end collision", "a rear-end collision"),
        "killed": said(2, "death of two employees"),
        "injured": said(6, "injury of 3 passengers, 2 cooks and 1 waiter"),
    }
    tables = {name: rows for name, rows in changes.items() if isinstance(rows, list)}
    fields = {name: value for name, value in changes.items() if name not in tables}
    return {"reports": report | fields} | tables


def make_database(folder, *texts):
    for index, text in enumerate(texts or [REPORT]):
        (folder / f"{index}.txt").write_text(text)
    ingest(sorted(folder.glob("*.txt")), folder / "icc.db", workers=0)
    return folder / "icc.db"


def numbered_reports(count):
    return [REPORT.replace("9301", str(9301 + index)) for index in range(count)]


def run(db, *arguments, typed=None):
    arguments = ["reread", "--db", *map(str, (db, *arguments))]
    return CliRunner().invoke(app, arguments, input=typed, catch_exceptions=False)


def prompts_of(db, *options):
    run(db, "--write-prompts", path := db.with_name("prompts.jsonl"), *options)
    return [json.loads(line) for line in path.read_text().splitlines()]


def give(db, given, *options, model="wise"):
    """Give this answer to every prompt."""
    lines = (json.dumps({"id": line["id"], "answer": given}) for line in prompts_of(db))
    (path := db.with_name("answers.jsonl")).write_text("\n".join(lines))
    return run(db, "--answers", path, "--model", model, *options)


def rows(db, query):
    with closing(sqlite3.connect(db)) as connection:
        return connection.execute(query).fetchall()


def public_rows(db):
    names = rows(db, "SELECT name FROM sqlite_master WHERE type = 'table'")
    tables = (name for (name,) in names if not name.startswith(("_", "reports_fts")))
    return {table: sorted(rows(db, f"SELECT * FROM {table}"), key=repr) for table in tables}
