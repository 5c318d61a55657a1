"""Small invented reports, and the `iccdb` command as a process, for the batch and command tests."""

import sqlite3
import subprocess
import sys
import time
from contextlib import closing, contextmanager

import psutil
from iccdb.schema import DatabaseError, open_database

ICCDB = [sys.executable, "-c", "from iccdb.ingest.cli import main; main()"]

MANY = 120
"""Enough files for a run to be caught part-way."""

REPORT = """\
INTERSTATE COMMERCE COMMISSION

INVESTIGATION NO. {number}

REPORT IN RE ACCIDENT

SUMMARY

Railroad: Wabash
Date: March {day}, {year}
Location: {place}, Iowa
Kind of accident: Derailment
Train involved: Freight
Train number: 62
Engine number: 2210
Casualties: {killed} killed; 3 injured
Cause: Broken rail

REPORT OF THE COMMISSION

On March {day}, {year}, there was a derailment of a freight train on the Wabash Railroad near
{place}, Iowa, which resulted in the death of 2 employees and the injury of 3 employees.

Cause

It is found that this accident was caused by a broken rail.

By the Commission, Commissioner Orrick.

"""


def report(number=2500, place="Moulton", killed=2):
    year, day = min(1941 + (number - 2500) // 100, 1965), 1 + number % 28
    return REPORT.format(number=number, year=year, day=day, place=place, killed=killed)


def write_reports(folder, count):
    folder.mkdir()
    for number in range(2500, 2500 + count):
        (folder / f"{number}.txt").write_text(report(number))
    return folder


def iccdb(*arguments, **options):
    command = [*ICCDB, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, timeout=120, **options)


@contextmanager
def started(*command, **options):
    """A process that ends with the block, and its descendants with it."""
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with psutil.Popen(list(map(str, command)), **pipes | options) as process:
        try:
            yield process
        finally:
            if process.poll() is None:
                process.kill()


def wait_until(condition, seconds=60):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.01)
    return result


def count_reports(db):
    """As the site would: read-only, and 0 until there is a database."""
    try:
        with closing(open_database(db)) as connection:
            return connection.execute("SELECT count(*) FROM reports").fetchone()[0]
    except (DatabaseError, sqlite3.OperationalError):
        return 0


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True
