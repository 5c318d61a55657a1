"""The editor's forms and the desk's, in real headless Chromium."""

import pytest
from iccdb.ingest import ingest
from journeys import journey, misread
from playwright.sync_api import expect
from running import ICCDB
from snapshots import column, query

pytestmark = pytest.mark.slow
expect.set_options(timeout=30_000)

CORRECTIONS = "SELECT field, value FROM corrections WHERE report_id = ? ORDER BY field"


@pytest.fixture(scope="module")
def db(tmp_path_factory):
    """It has a report for each test, so that one server serves them all."""
    folder = tmp_path_factory.mktemp("editing")
    for index in range(6):
        (folder / f"{index}.txt").write_text(misread(number=2500 + index, day=1 + index))
    ingest(folder, folder / "icc.db", workers=0)
    return folder / "icc.db"


@pytest.fixture(scope="module")
def address(running, db):
    with running(*ICCDB, "review", "--db", str(db), "--port", "0") as address:
        yield address


def form_of(page, table, name):
    page.locator("#editor details", has=page.locator("summary", has_text=table)).evaluate(
        "(details) => details.open = true"
    )
    return page.get_by_role("form", name=name, exact=True)


def submit(page, form, button="Save", outcome="Saved"):
    page.locator("#outcome").evaluate("(outcome) => outcome.textContent = ''")
    form.get_by_role("button", name=button).click()
    expect(page.locator("#outcome")).to_contain_text(outcome)


def test_a_value_that_the_browser_puts_back_in_a_box_is_not_saved(page, address, db):
    page.goto(f"{address}/report/2500")
    form = form_of(page, "The report", "Report")
    form.get_by_label("Killed").evaluate("(box) => box.value = '9'")  # as Firefox does on a reload
    form.get_by_label("Injured").fill("4")
    submit(page, form)
    assert query(db, CORRECTIONS, "2500") == [("injured", "4")]


def test_saving_one_form_keeps_what_is_typed_in_another(page, address, db):
    page.goto(f"{address}/report/2501")
    form_of(page, "Trains", "Train 62").get_by_label("Cars", exact=True).fill("31")
    form = form_of(page, "The report", "Report")
    form.get_by_label("Injured").fill("4")
    submit(page, form)
    train = page.get_by_role("form", name="Train 62")
    expect(train.get_by_label("Cars", exact=True)).to_have_value("31")
    submit(page, train)
    assert query(db, CORRECTIONS, "2501") == [("injured", "4"), ("trains.62.cars", "31")]


def test_a_person_is_added_in_each_of_two_tabs(page, address, db):
    tabs = {"Müller": page, "Möller": page.context.new_page()}
    for tab in tabs.values():
        tab.goto(f"{address}/report/2502")
    for name, tab in tabs.items():
        form = form_of(tab, "People", "New person")
        form.get_by_label("Name").fill(name)
        submit(tab, form, "Add")
    people = column(db, "SELECT name FROM people WHERE report_id = '2502' ORDER BY name")
    assert people == ["Möller", "Müller", "Tibbs", "Varga"]


def test_a_confirmation_in_a_tab_that_is_out_of_date_is_refused(page, address, db):
    newer = page.context.new_page()
    for tab in page, newer:
        tab.goto(f"{address}/review/desk?q=2503")
    newer.locator("#value").fill("Moulton")
    submit(newer, newer.locator("#typed"))
    submit(page, page, "Confirm", "place has become Moulton")
    page.errors.clear()  # the browser logs the refusal
    assert ("place", "Moulton") in query(db, CORRECTIONS, "2503")


def test_one_decision_mends_a_name_throughout_its_report(page, address, db):
    page.goto(f"{address}/review/desk?q=2504")
    page.get_by_label("Finding (cause): text").check()
    page.keyboard.press("t")
    page.keyboard.type("Moulton\n")
    expect(page.get_by_role("heading", name="Nothing is waiting for these")).to_be_visible()
    mended = dict(query(db, CORRECTIONS, "2504"))
    assert mended.pop("findings.cause.text").endswith("a broken rail at Moulton")
    assert mended == {"place": "Moulton", "movements.62-2.place": "Moulton"}
    submit(page, page, "Undo", "Undid")
    assert query(db, CORRECTIONS, "2504") == []


def test_a_name_is_confirmed_only_where_it_is_ticked(page, address, db):
    page.goto(f"{address}/review/desk?q=2505")
    expect(page.get_by_label("Finding (cause): text")).not_to_be_checked()
    submit(page, page, "Confirm")
    assert query(db, CORRECTIONS, "2505") == [
        ("movements.62-2.place", "MouIton"),
        ("place", "MouIton"),
    ]


def test_a_correction_that_waits_is_given_to_another_row(page, address, db):
    source = db.with_name("waiting.txt")
    source.write_text(journey(2510, "Albia", stations=["Udell"]))
    db.with_name("fixes.csv").write_text("2510,movements.62-2.time,14:35,The block record")
    ingest(source, db, corrections=db.with_name("fixes.csv"), workers=0)
    source.write_text(journey(2510, "Albia", stations=["Hilton", "Selma"]))
    ingest(source, db, workers=0)
    page.goto(f"{address}/review/desk?q=2510")
    form = page.get_by_role("form", name="movements.62-2.time")
    expect(form).to_contain_text("place Udell")
    form.get_by_label("Give it to").select_option(label="3, passed, Selma, 14:45")
    submit(page, form, "Apply")
    assert query(db, CORRECTIONS, "2510") == [("movements.62-3.time", "14:35")]
