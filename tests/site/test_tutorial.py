"""Follows docs/tutorial.md: its commands in a shell, and its pages in Chromium.

Whatever the tutorial quotes must appear, where `...` stands for any words.
"""

import os
import re
import shlex
import shutil
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import pytest
from iccdb import data
from playwright.sync_api import expect
from reportlab.pdfgen.canvas import Canvas
from running import report

pytestmark = pytest.mark.slow

TUTORIAL = (Path(__file__).parents[2] / "docs" / "tutorial.md").read_text("utf-8")
BLOCK = re.compile(r"^```(\w+)\n(.*?)^```|((?:^> [^\n]*\n)+)", re.DOTALL | re.MULTILINE)
ADDRESS = "http://127.0.0.1:8001"


class Reader:
    """Takes the tutorial's blocks and quotations in order, so that none is passed over."""

    def __init__(self, running, page):
        self.running, self.page, self.address = running, page, ""
        self.blocks = [
            (kind or "quotation", code or re.sub(r"(?m)^> ", "", quotation))
            for kind, code, quotation in BLOCK.findall(TUTORIAL)
        ]

    def next(self, kind):
        found, text = self.blocks.pop(0)
        assert found == kind, text
        return text

    def runs(self, status=0, adding=""):
        return run(["bash", "-ec", self.next("sh").strip() + adding], status)

    def sees(self, shown, kind="quotation"):
        quoted = " ".join(self.next(kind).split())
        pattern = ".*".join(map(re.escape, quoted.split("...")))
        assert re.search(pattern, " ".join(shown.split())), f"{quoted!r} is not in {shown!r}"

    def sees_on_the_page(self):
        self.sees(self.page.locator("main").inner_text())

    @contextmanager
    def serves(self):
        with self.running(*shlex.split(self.next("sh")), "--port", "0") as self.address:
            yield
            self.page.goto("about:blank")

    def opens(self, path):
        assert f"<{ADDRESS}{path}>" in TUTORIAL
        self.page.goto(self.address + path)

    def chooses(self, label, role="link"):
        assert f"**{label}**" in " ".join(TUTORIAL.split())
        with self.page.expect_navigation():
            self.page.get_by_role(role, name=label, exact=True).click()

    def presses(self, key):
        assert f"Press **{key}**" in TUTORIAL
        self.page.keyboard.press(key.lower())


def run(command, status=0):
    done = subprocess.run(command, capture_output=True, text=True, timeout=600)
    assert done.returncode == status, done.stdout + done.stderr
    return done.stdout + done.stderr


@pytest.fixture
def reader(running, page, tmp_path, monkeypatch):
    """In a folder that is like a clone, and with a home that holds a very small archive."""
    for folder in (data.SAMPLES, data.SCANS):
        shutil.copytree(folder, tmp_path / "data" / folder.name)
    archive = shutil.copytree(data.SCANS, tmp_path / "icc-reports")
    pdf = Canvas(str(archive / "2500.pdf"))
    text = pdf.beginText(50, 800)
    text.textLines(report())
    pdf.drawText(text)
    pdf.save()
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
    return Reader(running, page)


def test_the_tutorial(reader):
    reader.sees(reader.runs(), "text")
    reader.sees(reader.runs(), "text")
    with reader.serves():
        ask_and_settle(reader)
        take_a_table_and_a_citation(reader)
    assert "9109,engines.27-3306.number,3308" in Path("fixes.csv").read_text("utf-8")
    reader.runs()
    assert "3308" in Path("tables", "accidents.csv").read_text("utf-8")
    assert Path("public", "icc.db").is_file()
    reader.sees(run([sys.executable, "-c", reader.next("python")]), "text")
    spend_the_first_day(reader)
    assert reader.blocks == []


def ask_and_settle(reader):
    page = reader.page
    reader.opens("/queries")
    reader.chooses("The accidents of one engine")
    page.get_by_label("Engine").fill("3308")
    reader.chooses("Apply", "button")
    reader.sees_on_the_page()
    reader.sees_on_the_page()
    reader.chooses("Review these")
    keys = {"9109": "O", "9105": "S"}
    while keys:
        report_id = page.locator(".decision").get_attribute("data-report")
        if report_id == "9105":
            expect(page.locator("main")).to_contain_text("stated 3 times")
            expect(page.locator("mark", has_text="2873")).to_have_count(3)
        reader.presses(keys.pop(report_id))
        expect(page.locator(".decision")).not_to_have_attribute("data-report", report_id)
    expect(page.locator("h1")).to_contain_text("Only what you skipped is left")
    reader.opens("/icc/accidents_of_an_engine?engine=3308")
    reader.sees_on_the_page()
    reader.sees_on_the_page()


def take_a_table_and_a_citation(reader):
    page = reader.page
    with page.expect_download() as download:
        page.get_by_role("link", name="CSV").click()
    reader.sees(download.value.path().read_text("utf-8"), "csv")
    reader.sees_on_the_page()
    reader.chooses("9109")
    reader.sees_on_the_page()
    reader.opens("/icc/deaths_by_decade_and_cause")
    with_doubted = page.locator(".answer").inner_text()
    page.get_by_label("Leave doubted values out").check()
    reader.chooses("Apply", "button")
    assert page.locator(".answer").inner_text() == with_doubted


def spend_the_first_day(reader):
    reader.runs(adding=" --help")  # Its options are checked, but the Library is never asked.
    assert "1 report, 1 failed file" in reader.runs(status=1)
    assert "2 reports, 0 failed files" in reader.runs()
    assert "1 compared, 1 gained" in reader.runs()
    with reader.serves():
        reader.opens("/review/desk")
        expect(reader.page.locator("main")).to_contain_text("Drawn at random")
        reader.presses("C")
        expect(reader.page.locator("#outcome")).not_to_be_empty()
        reader.opens("/review")
        expect(reader.page.locator("#sample")).to_contain_text("100.0%")
