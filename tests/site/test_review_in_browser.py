"""`iccdb review` and the scanned pages, in real headless Chromium."""

import shutil
import sqlite3
import threading
from contextlib import closing, contextmanager
from functools import partial
from http.server import HTTPServer, SimpleHTTPRequestHandler

import pytest
from iccdb import data
from iccdb.ingest import ingest
from PIL import Image
from playwright.sync_api import expect
from running import ICCDB, report

pytestmark = pytest.mark.slow
expect.set_options(timeout=30_000)  # a page is drawn while other tests keep the cores busy

ENGINE_ON_PAGE = (0.353, 0.299)
"""Where the sample's engine number was typed, as fractions of the page."""


@pytest.fixture(scope="module")
def scanned(tmp_path_factory):
    folder = tmp_path_factory.mktemp("scanned")
    (folder / "2500.txt").write_text(report(killed=7))
    ingest([data.SCANS, folder], folder / "icc.db", workers=0)
    return folder / "icc.db"


@pytest.fixture
def db(scanned, tmp_path):
    return shutil.copy(scanned, tmp_path / "icc.db")


@pytest.fixture
def served(running, page):
    @contextmanager
    def serve(command, db, *options):
        with running(*ICCDB, command, "--db", str(db), "--port", "0", *options) as address:
            yield address
            page.goto("about:blank")  # or an image still on its way fails, as a console error

    return serve


@pytest.fixture
def review(served, db):
    return partial(served, "review", db)


def corrections(db):
    with closing(sqlite3.connect(db)) as connection:
        return connection.execute("select field, value, is_confirmed from corrections").fetchall()


def boxed_point(page):
    expect(page.locator("#pages .box")).to_be_attached()
    expect(page.locator("#pages img")).to_have_js_property("complete", True)
    expect(page.locator("#pages .box")).to_be_in_viewport()
    box, sheet = (page.locator(f"#pages {part}").bounding_box() for part in (".box", "img"))
    return tuple(
        (box[axis] + box[size] / 2 - sheet[axis]) / sheet[size]
        for axis, size in (("x", "width"), ("y", "height"))
    )


def test_a_fact_is_boxed_on_a_turned_page_until_the_file_goes(page, served, tmp_path):
    turned, (x, y) = tmp_path / "turned.png", ENGINE_ON_PAGE
    Image.open(next(data.SCANS.iterdir())).rotate(90, expand=True).save(turned)
    ingest(turned, tmp_path / "icc.db", workers=0)
    with served("serve", tmp_path / "icc.db") as address:
        page.goto(f"{address}/report/9109")
        page.locator('.items a.fact[data-field^="engines."]').click()
        assert boxed_point(page) == pytest.approx((y, 1 - x), abs=0.01)
        page.get_by_role("button", name="Enlarge").click()
        assert boxed_point(page) == pytest.approx((y, 1 - x), abs=0.01)
        page.get_by_role("button", name="Text", exact=True).click()
        expect(page.locator("mark.current")).to_be_in_viewport()

        turned.unlink()
        page.reload()
        expect(page.locator("#no-pages")).to_be_visible()
        expect(page.locator("#report-text")).to_be_visible()


def test_correct_undo_confirm_restart_and_find_it_kept(page, review, db, tmp_path):
    file = tmp_path / "fixes.csv"
    with review("--corrections", str(file)) as address:
        page.goto(f"{address}/review/desk")
        expect(page.locator("#stored")).to_have_text("7")
        page.keyboard.press("o")
        expect(page.locator("#outcome")).to_contain_text("“Killed” is 2")
        assert corrections(db) == [("killed", "2", 0)]
        expect(page.locator(".cutting .box").first).to_be_in_viewport()

        page.keyboard.press("z")
        expect(page.locator("#outcome")).to_contain_text("Undid")
        assert corrections(db) == [] and "killed" not in file.read_text()

        page.keyboard.press("t")
        page.keyboard.type("lots\n")
        expect(page.locator("#outcome")).to_contain_text("'lots' is not a number")
        page.errors.clear()  # the browser logs the refusal
        page.keyboard.press("Escape")
        page.keyboard.press("c")
        expect(page.locator("#outcome")).to_contain_text("“Killed” is 7")
    assert "2500,killed,7," in file.read_text()
    with review() as address:
        page.goto(f"{address}/report/2500")
        expect(page.locator("a.corrected").first).to_have_text("confirmed")


def test_a_report_is_edited_in_place_and_typed_text_stays_text(page, review):
    with review() as address:
        page.goto(f"{address}/report/2500")
        page.locator('a.fact[data-field="weather"]').click()
        page.locator("#inspector-values input").fill("<b>Foggy</b>")
        page.keyboard.press("Enter")
        expect(page.locator('a.fact[data-field="weather"]')).to_have_text("<b>Foggy</b>")
        expect(page.locator("#outcome")).to_contain_text("Saved")  # the page's script has run

        page.locator("#editor summary", has_text="Trains").click()
        form = page.get_by_role("form", name="New train", exact=True)
        form.get_by_label("Designation").fill("Extra 9 West")
        form.get_by_role("button", name="Add").click()
        expect(page.get_by_role("heading", name="Extra 9 West")).to_be_visible()
        expect(page.locator("#outcome")).to_contain_text("Extra 9 West")
        page.get_by_role("button", name="Undo").click()
        expect(page.get_by_role("heading", name="Extra 9 West")).to_have_count(0)


def test_another_site_in_the_same_browser_can_neither_write_nor_read(page, review, db, tmp_path):
    (tmp_path / "index.html").write_text('<link rel="icon" href="data:,">Another site')
    other = HTTPServer(("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=tmp_path))
    threading.Thread(target=other.serve_forever, daemon=True).start()
    forge = """async (address) => {
        const body = JSON.stringify({report: "2500", changes: {killed: "0"}, reason: ""});
        const forged = {method: "POST", mode: "no-cors", body};
        await fetch(address + "/review/decide", forged).catch(() => 0);
        const image = Object.assign(new Image(), {src: address + "/report/9109/page/1.jpg"});
        const read = [fetch(address + "/icc/reports.json"), image.decode()];
        return (await Promise.allSettled(read)).map((result) => result.status);
    }"""
    with other, review() as address:
        page.goto(f"http://127.0.0.1:{other.server_port}/")
        assert page.evaluate(forge, address) == ["rejected", "rejected"]
        other.shutdown()
    page.errors.clear()  # the browser logs each refusal
    assert corrections(db) == []
