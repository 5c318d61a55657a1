"""Finding a quotation, and having a value from it."""

import pytest
from iccdb.ingest.extract.report_text import ReportText
from iccdb.ingest.reread.grounding import can_be_had
from iccdb.ingest.reread.quotations import Quotations

TEXT = (
    "The train had 25 cars, and stood 1,240 feet from the tower. Its en-\ngineman saw tho red\n"
    "llght too late. Behind it came 5 cars of stock."
)


@pytest.mark.parametrize(
    ("quotation", "found"),
    [
        ("ITS ENGINEMAN saw", ["Its en-\ngineman saw"]),
        ("saw the red light too late", ["saw tho red\nllght too late"]),
        ("The train ... from the tower", ["The train", "from the tower"]),
        ("5 cars", ["5 cars"]),
        ("5 cars, and stood", ["25 cars, and stood"]),
        ("240 feet", ["1,240 feet"]),
        ("the fireman was asleep", []),
        ("The train ... ran away downhill", []),
        ("...", []),
    ],
)
def test_a_quotation_is_found_as_whole_words_of_the_text(quotation, found):
    assert [span.of(TEXT) for span in Quotations(ReportText(TEXT)).find(quotation)] == found


@pytest.mark.parametrize(
    ("field", "words", "right", "wrong"),
    [
        ("reports.killed", "death of twenty-three persons", 23, 24),
        ("reports.killed", "death of thir teen persons", 13, 3),
        ("reports.killed", "death of the engineman and fireman", 2, 3),
        ("reports.injured", "injury of 41 passengers, a porter and 6 employees", 48, 49),
        ("reports.main_tracks", "a double-track line", 2, 3),
        ("reports.curvature_degrees", "a 2°30' curve", 2.5, 2.3),
        ("reports.grade_percent", "0.45 per cent", 0.45, 45),
        ("reports.grade_percent", "a 0 85 percent grade", 0.85, 8.5),
        (
            "reports.operation",
            "by tlme-tahle and trnin orders",
            "time-table and train orders",
            "block signals",
        ),
        ("reports.accident_date", "On Maroh 9th. 1931", "1931-03-09", "1931-03-19"),
        ("reports.accident_date", "Date 04/22/1912", "1912-04-22", "1913-04-22"),
        ("reports.accident_time", "about 4.10 p.m.", "16:10", "04:10"),
        ("reports.accident_time", "at 11i19 in the evening", "23:19", "23:29"),
        ("reports.state", "near Orvane, Ill.", "IL", "IN"),
        ("reports.state", "at Orvane, Kebr.", "NE", "TX"),
        ("reports.place", "near Or vane Jet., Wis.", "Orvane Jct.", "Orland"),
        ("trains.designation", "train 2nd 58", "Second 58", "Second 85"),
        ("trains.cars_derailed", "the third to the ninth cars, and the caboose", 8, 11),
        ("trains.cars_derailed", "the second, fourth and fifth cars of Extra 912", 3, 6),
        ("trains.cars", "motor car 31 and 2 trailers", 3, 33),
        ("trains.speed_max_mph", "from 30 to 35 miles an hour", 35, 65),
        ("engines.number", "engines 5471-5357", "5357", "535"),
        ("views.distance_feet", "about one-half mile", 2640, 5280),
        ("views.distance_feet", "limited to 1,240 feet", 1240, 240),
        ("distances.value", "2.7 miles south", 2.7, 7),
        ("order_instructions.minutes_late", "run 1 hour and 20 mins late", 80, 90),
        ("report_railroads.railroad_id", "a C. & O. train", "Chesapeake & Ohio", "Wabash"),
    ],
)
def test_only_a_value_that_the_words_give_can_be_had(field, words, right, wrong):
    assert can_be_had(*field.split("."), right, words)
    assert not can_be_had(*field.split("."), wrong, words)
