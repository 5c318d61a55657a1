"""What the desk asks about, in what order, and how it shows it."""

import re
from contextlib import closing
from html import unescape

import pytest
from iccdb.datasette_config.plugin.host import Host
from iccdb.datasette_config.server import open_site
from iccdb.ingest import PagePictures, ingest
from iccdb.ingest.batch.desk import Desk
from journeys import journey
from running import report

from benchmarks.pdfs import write_text_pdf

DESK = "/review/desk"


def doubt(archive, table, row_id, column):
    cell = {"table_name": table, "row_id": row_id, "column_name": column}
    archive.insert("doubts", {"report_id": row_id.partition("/")[0], "reason": "Faint."} | cell)


@pytest.fixture
def doubting(archive, visit):
    """The archive with these doubts. It also has a failed check that speaks of no value."""
    doubt(archive, "reports", "701", "killed")
    doubt(archive, "reports", "701", "weather")
    doubt(archive, "reports", "702", "accident_date")
    doubt(archive, "reports", "703", "injured")
    doubt(archive, "movements", "701/8-1", "time")
    doubt(archive, "trains", "701/8", "brakes")
    doubt(archive, "report_railroads", "701/b-o", "railroad_id")
    return visit(archive.path)


def queue(site, address):
    """Each item's report and title, as found by skipping from one to the next."""
    items, html = [], site.html(address)
    while skip := re.search(r'data-key="s" href="(.*?)"', html):
        found = re.search(r"<h1.*?>(.*?)</h1>.*?<span>Report (\w+)", html, re.DOTALL)
        items.append(f"{found[2]} {found[1]}")
        html = site.html(unescape(skip[1]))
    assert f"{len(items)} left in the queue" in html
    return items


def review_these(site, page):
    return unescape(re.search(r'class="review-these" href="(.*?)"', site.html(page))[1])


@pytest.mark.parametrize(
    ("page", "items"),
    [
        ("/search?q=Elko", ["703 Injured", "702 Date of the accident"]),
        ("/search?q=Elko&kind=derailment", ["702 Date of the accident"]),
        (
            "/railroad/baltimore-and-ohio",
            ["701 Killed", "702 Date of the accident", "701 Railroad"],
        ),
        ("/icc/deadliest_accidents", ["701 Killed", "702 Date of the accident"]),
        (
            "/icc/deaths_by_decade_and_cause",
            ["701 Killed", "703 Injured", "702 Date of the accident"],
        ),
        ("/icc/accidents_of_an_engine?engine=640", ["701 Railroad"]),
    ],
)
def test_review_these_opens_only_the_reports_and_fields_of_a_page(doubting, page, items):
    assert queue(doubting, review_these(doubting, page)) == items


def test_review_these_is_not_offered_when_nothing_waits(doubting):
    assert "Review these" not in doubting.words("/icc/accidents_of_an_engine", engine=1)
    assert queue(doubting, f"{DESK}?query=accidents_of_an_engine&engine=1") == []


def test_a_doubt_that_may_keep_a_report_out_of_an_answer_is_asked_about(archive, doubting):
    doubt(archive, "engines", "701/8-1", "number")
    address = review_these(doubting, "/icc/accidents_of_an_engine?engine=646")
    assert queue(doubting, address) == ["701 Engine 640: number"]
    assert "(even in reports that it does not list)" in doubting.words(address)


def test_every_field_of_those_reports_can_be_had(doubting):
    assert queue(doubting, f"{DESK}?state=IL&fields=all") == [
        "701 Killed",
        "701 Railroad",
        "701 Engine numbers",
        "701 Weather",
        "701 Train 8: brakes",
        "701 Movement (Lebanon): time",
    ]


def test_a_filter_adds_the_fields_that_it_reads(archive, doubting):
    archive.row("701", "trains", "15", position=2, brakes="none")
    assert "701 Train 8: brakes" in queue(doubting, f"{DESK}?how=unbraked")
    assert "701 Train 8: brakes" not in queue(doubting, f"{DESK}?state=IL")


def test_a_query_that_is_not_there_is_named(doubting):
    answer = doubting.get(DESK, query="lost")
    assert answer.status_code == 404 and "no saved query lost" in answer.text


def test_a_railroad_is_shown_by_its_name(doubting):
    assert "Stored Baltimore & Ohio" in doubting.words(DESK, state="IL", skip=1)


def test_what_is_open_comes_before_what_is_all_but_settled(visit, tmp_path):
    dated = report().replace("SUMMARY", "NEAR MOULTON, IOWA, ON MARCH 9, 1941\n\nSUMMARY")
    (tmp_path / "a.txt").write_text(dated.replace("Date: March 9", "Date: March 8"))
    (tmp_path / "b.txt").write_text(journey(2501, day=10).replace("engine 2210", "engine 2216"))
    ingest(tmp_path, tmp_path / "icc.db", workers=0)
    site = visit(tmp_path / "icc.db")
    assert queue(site, DESK) == ["2501 Engine 2210: number", "2500 Date of the accident"]
    assert "1 of them all but settled" in site.words(DESK)
    assert "the stored value is stated 2 times" in site.words(DESK, skip=1)
    assert site.html(DESK, skip=1).count("<mark>") == 3  # twice as stored, and once otherwise
    assert "1 left in the queue, which is all but settled" in site.words(DESK, q="2500")


def test_the_review_page_tells_confirmations_from_corrections(visit, tmp_path):
    (tmp_path / "a.txt").write_text(journey(place="Moulton"))
    ingest(tmp_path / "a.txt", tmp_path / "icc.db", workers=0)
    Desk(tmp_path / "icc.db").decide("2500", {"place": "Moulton", "killed": "77", "state": ""}, "")
    words = visit(tmp_path / "icc.db").words("/review")
    assert "3 decisions: 1 confirmed, 1 corrected, 1 left empty" in words


def test_words_that_run_over_a_pages_end_have_a_cutting_from_each_page(visit, tmp_path):
    text = report().replace("Cause: Broken rail\n", "").replace("rail.", "raiI\fwhlch hAd fAiled.")
    pdf = write_text_pdf(tmp_path / "a.pdf", [page.splitlines() for page in text.split("\f")])
    ingest(pdf, tmp_path / "icc.db", workers=0)
    with closing(PagePictures()) as pictures:
        html = visit(open_site(tmp_path / "icc.db", Host(pictures))).html(DESK)
    assert re.findall(r"/page/(\d)\.jpg", html) == ["1", "2"]
    assert "Pages 1–2" in html and "\f" not in html


def test_a_name_is_found_with_or_without_its_accents(visit, tmp_path):
    (tmp_path / "a.txt").write_text(journey(place="Cafion City"))
    ingest(tmp_path / "a.txt", tmp_path / "icc.db", workers=0)
    Desk(tmp_path / "icc.db").decide(
        "2500", {"place": "Cañon City", "people.varga.name": "Müller"}, ""
    )
    site = visit(tmp_path / "icc.db")
    for query in "Canon City", "CAÑON CITY", "Muller", "müller":
        assert site.reports("/search", q=query) == ["2500"]
    assert site.reports("/search", q="Möller") == []
