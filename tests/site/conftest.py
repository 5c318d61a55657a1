"""Two databases: the samples as ingested, and a small archive written row by row.

The archive's rows are stated here, so that tests of the pages do not move with the rules.
"""

import asyncio
import os
import re
import shutil
import sqlite3
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from html import unescape
from importlib.resources import files
from pathlib import Path

import pytest
from iccdb.datasette_config.server import open_site
from iccdb.ingest import ingest
from iccdb.schema.database import create_database
from iccdb.schema.dictionary import TABLES
from iccdb.schema.records import row_id
from jinja2 import Environment

WRECK_TEXT = """\
\U0001f682 SUMMARY\r
Engine numbers: 640 : 7718
Casualties: 3 killed; 12 injured\f
A rear-end collision on the B. & O. near O'Fallon killed 2 passengers and 1 employee.
<script>alert("text")</script> <b>bold</b> **stars**
No. 8, with Engineman Quillfeather and engine 646, passed Lebanon at 3:05 a. m.
No 8 meet No 15 at Aviston instead of Carlyle
Signal 22-4 showed yellow over red.
"""


class Archive:
    """Writes rows straight into a database, as an ingest would leave them."""

    def __init__(self, path):
        self.path = path

    def insert(self, table, *rows):
        with closing(sqlite3.connect(self.path)) as connection, connection:
            for row in rows:
                marks = ", ".join("?" * len(row))
                sql = f"insert into {table} ({', '.join(row)}) values ({marks})"
                connection.execute(sql, list(row.values()))

    def reports(self, *rows):
        usual = {"legibility": 0.99, "invented": 0, "number_shared": 0, "text": "A report."}
        for row in rows:
            year = int(row["accident_date"][:4]) if row.get("accident_date") else None
            self.insert("reports", usual | row | {"year": year})

    def row(self, report_id, table, key, **values):
        owner = {"report_id": report_id} if "report_id" in TABLES[table].columns else {}
        self.insert(table, {"id": row_id(report_id, key), **owner, **values})


def span_of(words):
    start = WRECK_TEXT.index(words)
    return {"start_char": start, "end_char": start + len(words)}


def write_reports(archive):
    columns = [
        "id",
        "investigation_number",
        "accident_date",
        "place",
        "state",
        "kind",
        "killed",
        "injured",
    ]
    facts = [
        ("701", 701, "1937-02-03", "O'Fallon", "IL", "rear-end collision", 3, 12),
        ("702", 702, "1948-07-09", "Elko", "NV", "derailment", 5, 0),
        ("703", 703, "1948-11-30", "Elko", "NV", "head-end collision", None, 4),
    ]
    wreck, derailment, head_end = (dict(zip(columns, row, strict=True)) for row in facts)
    elko = {"latitude": 40.83, "longitude": -115.76}
    archive.reports(
        wreck | {"text": WRECK_TEXT, "latitude": 38.59, "longitude": -89.91, "cause": "=1+1"},
        derailment | elko | {"text": "A broken rail, far from O'Fallon.", "weather": "<i>hot</i>"},
        head_end | elko | {"text": "A collision at the rear of the yard's east end."},
        {"id": "text-0a1b", "text": "tne trn wns ;; dcr", "legibility": 0.2},
    )


def write_wreck(archive):
    def add(table, key, **values):
        archive.row("701", table, key, **values)

    add("report_railroads", "b-o", railroad_id="baltimore-and-ohio", role="line")
    add("cause_codes", "h404", code="H404", cause_group="human", description="order not obeyed")
    add("cause_codes", "h222", code="H222", cause_group="human", description="signal not obeyed")
    add("casualties", "killed-passenger", outcome="killed", category="passenger", count=2)
    add("casualties", "killed-employee", outcome="killed", category="employee", count=1)
    add("casualties", "injured-passenger", outcome="injured", category="passenger", count=11)
    add("people", "quillfeather", name="Quillfeather", role="engineman", train="8")
    add("trains", "8", position=1, designation="8", direction="east", speed_max_mph=40)
    add("engines", "8-1", train_id="701/8", position=1, number="640")
    step = {"action": "passed", "place": "Lebanon", "time": "03:05", "minutes_late": 0}
    add("movements", "8-1", train_id="701/8", position=1, **step)
    add("train_orders", "4", number=4, form="19", text="No 8 meet No 15 at Aviston")
    meet = {"action": "meet", "train": "8", "other_train": "15", "place": "Aviston"}
    add("order_instructions", "4-1", order_id="701/4", position=1, instead_of="Carlyle", **meet)
    add("signals", "22-4", designation="22-4", direction="east")
    add("signal_aspects", "22-4-1", signal_id="701/22-4", aspect="yellow over red", name="Approach")
    distance = {"value": 900, "unit": "feet", "direction": "west", "distance_feet": 900}
    add("distances", "1", subject="signal 22-4", reference="point of accident", **distance)
    add("checks", "engine_numbers", name="engine_numbers", status="fail", detail="640 is not 646.")
    for part, stated in [("summary", "640"), ("description", "646")]:
        side = {"check_id": "701/engine_numbers", "comparison": 1, "part": part, "stated": stated}
        add("check_sides", part, **side, **span_of(stated))

    for table, key, column, words, rule in [
        ("reports", "", "killed", "3 killed", "summary_casualties"),
        ("reports", "", "killed", "2 passengers and 1 employee", "casualty_sum"),
        ("reports", "", "place", "O'Fallon", "place"),
        ("casualties", "killed-passenger", "count", "2 passengers", "casualty_group"),
        ("people", "quillfeather", "name", "Quillfeather", "person"),
    ]:
        cell = {"table_name": table, "row_id": row_id("701", key), "column_name": column}
        archive.insert("evidence", {"report_id": "701", "rule": rule} | cell | span_of(words))


@pytest.fixture(scope="session")
def archive_db(tmp_path_factory):
    archive = Archive(tmp_path_factory.mktemp("archive") / "my wrecks #1?.sqlite")
    create_database(archive.path)
    archive.insert("railroads", {"id": "baltimore-and-ohio", "name": "Baltimore & Ohio"})
    write_reports(archive)
    write_wreck(archive)
    archive.row("702", "report_railroads", "b-o", railroad_id="baltimore-and-ohio", role="train")
    archive.row("702", "cause_codes", "t2", code="T2", cause_group="track", description="rail")
    return archive.path


@pytest.fixture
def archive(archive_db, tmp_path):
    """A copy of the archive that a test may add to."""
    return Archive(shutil.copy(archive_db, tmp_path / "copy.db"))


@pytest.fixture(scope="session")
def samples_db(tmp_path_factory):
    db = tmp_path_factory.mktemp("samples") / "samples.db"
    ingest([str(files("iccdb.data") / "samples")], db=db, workers=0)
    return db


class Visitor:
    """Datasette's own client, made synchronous."""

    def __init__(self, datasette):
        self.datasette = datasette

    def get(self, path, **arguments):
        request = self.datasette.client.get(path, **({"params": arguments} if arguments else {}))
        # In a thread of its own, since Playwright keeps an event loop running in this one.
        with ThreadPoolExecutor(1) as thread:
            return thread.submit(asyncio.run, request).result()

    def html(self, path, **arguments):
        response = self.get(path, **arguments)
        assert response.status_code == 200, response.text
        return response.text

    def words(self, path, **arguments):
        """What a reader sees on the page."""
        return " ".join(unescape(re.sub(r"<[^>]*>", " ", self.html(path, **arguments))).split())

    def reports(self, path, **arguments):
        """The ids of the reports that the page lists, in order."""
        return re.findall(r'<h3><a href="/report/([^"]+)"', self.html(path, **arguments))


@pytest.fixture(scope="session")
def visit():
    """Opens the site on a database, or wraps a Datasette instance."""
    compiled, compile_template = {}, Environment.compile

    def compile_once(environment, source, name=None, *others, **options):
        """Compiling the site's templates takes a second, and is the same for every instance."""
        if environment.is_async:  # Datasette's own
            return compile_template(environment, source, name, *others, **options)
        if (name, source) not in compiled:
            compiled[name, source] = compile_template(environment, source, name, *others, **options)
        return compiled[name, source]

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Environment, "compile", compile_once)
        yield lambda target: Visitor(open_site(target) if isinstance(target, Path) else target)


@pytest.fixture(scope="session")
def site(visit, archive_db):
    return visit(archive_db)


@pytest.fixture(scope="session")
def running(tmp_path_factory):
    """Runs a server's command for the length of a `with`, and gives the address that it logs."""

    @contextmanager
    def run(*command):
        log = tmp_path_factory.mktemp("server") / "log"
        with log.open("w") as output:
            server = subprocess.Popen(command, stdout=output, stderr=output)
        try:
            deadline = time.monotonic() + 60
            while not (address := re.search(r"http://127\.0\.0\.1:\d+", log.read_text())):
                assert server.poll() is None and time.monotonic() < deadline, log.read_text()
                time.sleep(0.05)
            yield address[0]
        finally:
            server.terminate()
            server.wait()

    return run


@pytest.fixture(scope="module")
def browser():
    names = ("chromium", "chromium-browser", "google-chrome")
    chromium = next(filter(None, map(shutil.which, names)), None)
    if chromium is None:
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)("no chromium on PATH")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium)


@pytest.fixture
def page(browser):
    """Fails its test on a console error, or a request to another host."""
    context = browser.new_context(
        viewport={"width": 1280, "height": 800}, permissions=["clipboard-read", "clipboard-write"]
    )
    page = context.new_page()
    page.set_default_timeout(15_000)
    errors, requests = [], []
    page.errors = errors
    page.on("console", lambda message: message.type == "error" and errors.append(message.text))
    page.on("pageerror", errors.append)
    page.on("request", lambda request: requests.append(request.url))
    yield page
    context.close()
    assert errors == []
    assert [url for url in requests if not url.startswith("http://127.0.0.1:")] == []
