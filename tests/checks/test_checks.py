from pathlib import Path

import pytest
from iccdb.ingest.checks.run import CHECKS
from iccdb.ingest.pipeline import extract_report
from iccdb.schema.records import Correction
from reading import OPENING, report, summary

CONSISTENT = report(
    f"{OPENING}\n\no Elk, Mo. 10.4 mi.\no Lyle 4.7 mi.\no Ames, Mo.",
    front=f"INTERSTATE COMMERCE COMMISSION\nINVESTIGATION NO. 1212\n\n{summary()}\n\n"
    "INVESTIGATION NO. 1212\n\nApril 9, 1926.",
    location="This district extends between Elk and Ames, Mo., 15.1 miles."
    " Signal 140 is located 800 feet west of the point of accident.",
    description="No. 61 consisted of engine 915, 30 cars and a caboose. At Ames, about 5 miles east"
    " of Lyle, its crew received train order No. 15. It passed signal 140, and while moving at 20"
    " miles per hour it struck Extra 702 West.\n\nThe accident occurred at 4:10 p. m."
    " The engineer and the fireman of No. 61 were injured.",
    closing="The engineer forgot order No. 15.",
)
# For each check: the words changed, what they become, and the two sides that must be shown.
CONTRADICTIONS = {
    "casualty_totals": ("2 injured", "3 injured", "3 injured", "2 employees"),
    "casualty_roles": (" and the fireman", "", "2 employees", "engineer"),
    "engine_numbers": ("engine 915", "engine 951", "915", "engine 951"),
    "train_numbers": ("61 :", "67 :", "67", "No. 61"),
    "speed": ("at 20 miles", "at 35 miles", "20 m. p. h", "35 miles per hour"),
    "consist_count": ("915, 30 cars", "915, 31 cars", "30 cars", "31 cars"),
    "accident_date": ("Date: March 3", "Date: March 8", "March 8, 1926", "March 3, 1926"),
    "accident_time": ("Time: 4:10", "Time: 4:40", "4:40 p. m", "4:10 p. m"),
    "place": ("Location: Lyle", "Location: Troy", "Troy, Mo", "Lyle, Mo"),
    "investigation_number": ("1212\n\nApril", "1213\n\nApril", "1212", "1213"),
    "line_length": ("15.1 miles", "15.4 miles", "15.4 miles", "10.4"),
    "station_distances": ("about 5 miles", "5.3 miles", "5.3 miles", "4.7"),
    "signal_references": ("passed signal 140", "passed signal 146", "signal 146", "Signal 140"),
    "order_references": (
        "forgot order No. 15",
        "forgot order No. 51",
        "order No. 51",
        "order No. 15",
    ),
}
OF_THE_COPY = {"page_sequence", "catalogue"}
"""These are tried on files, in tests/read and tests/fetch."""
OF_THE_TEXT = [check.__name__ for check in CHECKS if check.__name__ not in OF_THE_COPY]


def statuses(text, *corrections):
    rows = extract_report(text, corrections=corrections).rows["checks"]
    return {row["name"]: row["status"] for row in rows}


def contradicted(name):
    old, new, _, _ = CONTRADICTIONS[name]
    assert CONSISTENT.count(old) == 1
    return CONSISTENT.replace(old, new)


@pytest.mark.parametrize("name", OF_THE_TEXT)
def test_a_check_passes_on_a_consistent_report(name):
    assert statuses(CONSISTENT)[name] == "pass"


@pytest.mark.parametrize("name", OF_THE_TEXT)
def test_a_check_fails_alone_on_its_contradiction_and_shows_both_sides(name):
    text = contradicted(name)
    assert [check for check, status in statuses(text).items() if status == "fail"] == [name]
    sides = extract_report(text).rows["check_sides"]
    for side, words in zip(sides, CONTRADICTIONS[name][2:], strict=True):
        assert words in text[side["start_char"] : side["end_char"]]


def test_every_check_skips_where_there_is_nothing_to_compare():
    assert set(statuses(report()).values()) == {"skip"}


def test_a_report_dated_before_its_accident_fails():
    assert (
        statuses(CONSISTENT.replace("April 9, 1926", "January 9, 1926"))["accident_date"] == "fail"
    )


def test_a_missing_engine_fails():
    assert statuses(CONSISTENT.replace("915 :", "915, 88 :"))["engine_numbers"] == "fail"


def test_a_witness_may_differ_by_a_minute_or_two():
    said = "\nThe flagman stated that the accident occurred at {} p. m."
    found = [statuses(CONSISTENT + said.format(time))["accident_time"] for time in ("4:12", "4:25")]
    assert found == ["pass", "fail"]


@pytest.mark.parametrize(
    ("name", "correction", "extracted"),
    [
        ("engine_numbers", Correction("engines", "61-915", "number", "951"), "915"),
        ("casualty_totals", Correction("reports", "", "injured", 2), 3),
        ("casualty_totals", Correction("casualties", "injured-employees", "count", 3), 2),
        ("line_length", Correction("stations", "elk", "miles_to_next", 10.7), 10.4),
        ("consist_count", Correction("trains", "61", "cars", 31), 30),
        ("speed", Correction("trains", "61", "speed_max_mph", 35), 20),
        ("accident_time", Correction("reports", "", "accident_time", "16:10"), "16:40"),
    ],
)
def test_a_correction_clears_the_contradiction_that_it_mends(name, correction, extracted):
    assert statuses(contradicted(name), correction)[name] == "pass"
    assert extract_report(contradicted(name), corrections=[correction]).replaced == {
        correction: extracted
    }


def test_a_correction_that_mends_nothing_leaves_the_check_failed():
    wrong = Correction("reports", "", "injured", 9)
    assert statuses(contradicted("casualty_totals"), wrong)["casualty_totals"] == "fail"


def test_a_correction_to_a_missing_row_matches_nothing():
    assert (
        extract_report(CONSISTENT, corrections=[Correction("trains", "99", "cars", 1)]).replaced
        == {}
    )


def test_the_manual_describes_every_check():
    manual = (Path(__file__).parents[2] / "docs" / "checks.md").read_text("utf-8")
    assert [check.__name__ for check in CHECKS if f"| `{check.__name__}` |" not in manual] == []
