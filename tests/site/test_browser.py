"""The site in real headless Chromium, served by `serve`."""

import re
import sys

import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.slow

SERVE = "import sys; from iccdb.datasette_config import serve; serve(sys.argv[1], port=0)"
PHONE = {"width": 360, "height": 740}


@pytest.fixture(scope="module")
def samples(running, samples_db):
    with running(sys.executable, "-c", SERVE, str(samples_db)) as address:
        yield address


@pytest.fixture(scope="module")
def wreck(running, archive_db):
    with running(sys.executable, "-c", SERVE, str(archive_db)) as address:
        yield f"{address}/report/701"


def fact(page, field):
    return page.locator(f'a.fact[data-field="{field}"]').first


def highlighted(page):
    return "".join(page.locator("#report-text mark.current").all_text_contents())


def test_search_open_a_report_and_click_a_fact(page, samples):
    page.goto(samples)
    page.get_by_role("searchbox").fill("Chillicothe")
    page.keyboard.press("Enter")
    expect(page.locator(".snippet mark").first).to_have_text(re.compile("chillicothe", re.I))
    page.locator(".entry h3 a").first.click()
    page.wait_for_load_state()
    fact(page, "place").click()
    assert "chillicothe" in highlighted(page).lower()
    expect(page.locator("mark.current").first).to_be_in_viewport()
    expect(page.locator(".diagram svg").first).to_be_visible()


def test_charts_and_map_are_drawn_and_lead_to_reports(page, samples):
    page.goto(samples)
    for shapes in (".chart.accidents .bar", ".bars .bar", ".states path", ".marks circle"):
        expect(page.locator(shapes).first).to_be_visible()
    page.locator(".marks circle").first.click()
    expect(page).to_have_url(re.compile("/report/"))


def test_the_map_works_by_keyboard(page, samples):
    page.goto(samples)
    marks = page.locator(".marks a")
    second = marks.nth(1).get_attribute("href")
    marks.first.focus()
    page.keyboard.press("ArrowRight")
    page.keyboard.press("Enter")
    expect(page).to_have_url(samples + second)


@pytest.mark.parametrize(
    "path",
    [
        "",
        "search?q=the",
        "railroads",
        "people",
        "review",
        "review/desk",
        "queries",
        "icc/deaths_by_decade_and_cause",
        "icc/accidents_of_an_engine?engine=2873&undoubted=1",
        "icc/reports",
        "icc",
    ],
)
def test_a_page_fits_a_phone(page, samples, path):
    page.set_viewport_size(PHONE)
    page.goto(f"{samples}/{path}")
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]


def test_highlights_are_exact_after_astral_characters_and_where_spans_nest(page, wreck):
    page.goto(wreck)
    fact(page, "killed").focus()
    page.keyboard.press("Enter")
    assert highlighted(page) == "3 killed"
    page.keyboard.press("Enter")
    assert highlighted(page) == "2 passengers and 1 employee"
    fact(page, "casualties.killed-passenger.count").click()
    assert page.locator("#report-text mark").all_text_contents() == ["2 passengers"]
    page.keyboard.press("Escape")
    expect(page.locator("#report-text mark")).to_have_count(0)


@pytest.mark.parametrize(("side", "words"), [(0, "640"), (1, "646")])
def test_both_sides_of_a_failed_check_are_linked(page, wreck, side, words):
    page.goto(wreck)
    page.locator(".sides a").nth(side).click()
    assert highlighted(page) == words


def test_a_fact_gives_its_correction_line_to_copy(page, wreck):
    page.goto(wreck)
    fact(page, "engines.8-1.number").click()
    page.get_by_role("button", name="Copy the correction line").click()
    copied = page.evaluate("navigator.clipboard.readText()")
    assert copied == "701,engines.8-1.number,640,your reason"


def test_on_a_phone_a_fact_and_its_words_are_in_view_together(page, wreck):
    page.set_viewport_size(PHONE)
    page.goto(wreck)
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
    fact(page, "place").click()
    expect(page.locator("mark.current")).to_be_in_viewport()
    assert 0 < fact(page, "place").bounding_box()["y"] < page.locator("#text").bounding_box()["y"]
