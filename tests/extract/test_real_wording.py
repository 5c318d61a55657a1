"""One case for each kind of miss that real reports have shown, in wordings of our own."""

import pytest
from iccdb.ingest.errors import NotAReportError
from iccdb.ingest.pipeline import extract_report, extract_reports

from tests.reading import OPENING, fields, report, rows, summary

TITLE = "Interstate Commerce Commission, Report of the Accident Investigation Occurring on the {}\n"
DERAILMENT = OPENING.replace(
    "head-end collision between two freight trains", "derailment of a train"
)


def failed(text):
    return [name for name, status in rows(text, "checks", "name status") if status == "fail"]


def test_words_that_are_split_misread_and_run_together():
    text = report(
        OPENING.replace(
            "injury of 2 employees", "death of the fii em an and the mjury of two passengeis"
        ),
        location="It is a doubletrack line, run under the manual blo ok system.",
    )
    assert fields(text, "killed injured main_tracks") == (1, 2, 2)
    assert rows(text, "operation_methods", "method") == ["manual block"]


@pytest.mark.parametrize(
    ("subject", "railroads", "place", "state"),
    [
        ("ERIE RAILROAD, AVOCA, N. Y", ["Erie"], "Avoca", "NY"),
        ("VIRGINIAN RAILWAY, MCCOMAS. W. VA", ["Virginian"], "McComas", "WV"),
        (
            "BALTIMORE AND OHIO AND WABASH RAILROADS, ST. ELMO, ILL.",
            ["Baltimore & Ohio", "Wabash"],
            "St. Elmo",
            "IL",
        ),
    ],
)
def test_the_librarys_title_stands_in_for_an_illegible_text(subject, railroads, place, state):
    text = TITLE.format(subject) + "\nOa Ma«ch t l*l? tfcoro waa a doralla«at of a traia"
    assert fields(text, "place state") == (place, state)
    assert rows(text, "railroads", "name") == railroads


@pytest.mark.parametrize(
    "front", [TITLE.format("WABASH RAILWAY, MOBERLY, MO"), summary(location="Moberly, Mo.")]
)
def test_the_spelling_that_is_borne_out_is_taken_and_contradicts_nothing(front):
    text = report(OPENING.replace("Lyle", "Mobcrly"), front=front)
    assert fields(text, "place") == "Moberly"
    assert "place" not in failed(text)


def test_two_spellings_that_nothing_decides_are_a_doubt():
    text = report(OPENING.replace("Lyle", "Tarnsby"), front=summary(location="Tarnsly, Mo."))
    assert ("place", "Tarnsby") in rows(text, "doubts", "column_name alternative")
    assert "place" not in failed(text)


@pytest.mark.parametrize(
    ("line", "name"),
    [
        ("Tioga & Nortnern Railway", "Tioga & Northern"),
        ("line of the Bay Cities Transit Company", "Bay Cities Transit"),
        ("tracks of the Elm Depot and Railway Company", "Elm Depot"),
        ("Tioga Lines West of Elmira", "Tioga Lines West of Elmira"),
    ],
)
def test_whose_line_it_was(line, name):
    assert rows(report(OPENING.replace("Wabash Railway", line)), "railroads", "name") == [name]


def test_two_companies_of_one_name_have_two_ids():
    places = ("Memphis, Tenn.", "Duquesne, Pa.")
    texts = (OPENING.replace("Wabash", "Union").replace("Lyle, Mo.", place) for place in places)
    assert [rows(report(text), "railroads", "id") for text in texts] == [
        ["union-memphis"],
        ["union"],
    ]


def test_inc_is_no_state():
    assert (
        fields(report(OPENING.replace("Lyle, Mo.", "Ajax Brick, Inc., Lima, Ohio")), "state")
        != "IN"
    )


def test_a_blank_line_after_every_line_ends_no_sentence():
    text = "To the Commission:\n\n" + OPENING.replace("Wabash Railway", "Wabash\n\nRailway")
    assert fields(text, "place injured") == ("Lyle", 2)


def test_a_lost_stop_still_ends_the_sentence():
    text = report(location="Trains are operated by time-table and train orders The grade is level.")
    assert fields(text, "operation") == "time-table and train orders"


def test_a_cause_ends_before_a_letter_spaced_heading():
    text = summary() + "\n\nI N T E R S T A T E C O M M E R C E C O M M I S S I O N\n\n" + OPENING
    assert fields(text, "cause") == "Failure to obey meet order"


@pytest.mark.parametrize(
    ("cells", "first", "second"),
    [
        (
            "Diesel-electric : Diesel-electric\nunits 71, units 90\n72, and 73 and 91",
            "71 72 73",
            "90 91",
        ),
        (
            "Diesel-electric units 5A, : Diesel-electric units MP\n5B and 5C 81, WAB 82 and WAB 83",
            "5A 5B 5C",
            "81 82 83",
        ),
        ("Diesel-electric : Diesel-electric unit 310 unit 12-A", "310", "12-A"),
        ("915 : Diesel-electric\nunits 40A and\n40B", "915", "40A 40B"),
    ],
)
def test_wrapped_lists_of_units_are_parted(cells, first, second):
    engines = rows(report(front=summary(engine=cells)), "engines", "train_id number")
    assert [" ".join(n for t, n in engines if t == key) for key in ("61", "extra-702-west")] == [
        first,
        second,
    ]


def test_subheads_do_not_end_a_table_of_aspects():
    table = (
        "Signal Aspect Indication\n\nM.& O.\n\n14 Green Proceed.\n\nWabash Railway:\n\n3L Red Stop."
    )
    assert rows(report(location=table), "signal_aspects", "signal_id aspect") == [
        ("14", "green"),
        ("3l", "red"),
    ]


def test_trains_named_together_and_made_up_alike():
    told = "The trains concerned were extras 88 and 412 west. Each train consisted of nine cars."
    assert rows(report(description=told), "trains", "designation cars railroad") == [
        ("Extra 88 West", 9, "Wabash"),
        ("Extra 412 West", 9, "Wabash"),
    ]


def test_a_departure_goes_to_the_train_of_its_own_clause():
    told = "The trains involved were No. 3, which left Ely at 1 p.m., and No. 8, which left Orr."
    assert rows(report(description=told), "movements", "train_id place") == [
        ("3", "Ely"),
        ("8", "Orr"),
    ]


@pytest.mark.parametrize(
    "wording",
    [
        "There are no block signals on this branch.",
        "The line is not protected by any form of block system.",
        "A block system is not in use.",
        "No automatic or manual block system is in effect.",
        "Trains are run by time card, with no blocksignal system.",
    ],
)
def test_no_block_system(wording):
    methods = rows(report(location=wording), "operation_methods", "method")
    assert [method for method in methods if "block" in method] == ["no block system"]


def test_a_block_system_that_is_only_wished_for_is_none():
    told = "If an automatic block system had been in use, the trains would have been kept apart."
    assert rows(report(description=told), "operation_methods", "method") == []


def test_a_figure_goes_with_its_own_grade_and_curve():
    told = (
        "The grade for westbound trains is descending for 900 feet, reaching 1.1 per cent, and then"
        " ascending for 400 feet. The rail is braced on curves, with 8 inches of slag."
    )
    assert rows(report(location=told), "track_features", "slope grade_percent length_feet") == [
        ("descending", 1.1, 900),
        ("ascending", None, 400),
    ]


@pytest.mark.parametrize(
    ("speed", "ends"), [("More than 50 m. p. h.", (50, None)), ("Less than 5 m. p. h.", (None, 5))]
)
def test_a_bound_is_not_an_exact_speed(speed, ends):
    text = report(front=summary(speed=f"{speed} : Standing"))
    assert rows(text, "trains", "speed_min_mph speed_max_mph")[0] == ends


def test_half_legible_figures_are_not_stored():
    text = report(
        DERAILMENT,
        location="The derailment occurred 3,52 feet east of the tower.",
        description="Extra 9 consisted of ** loaded and 6 empty cars, and was derailed.",
    )
    assert (rows(text, "distances", "value"), rows(text, "trains", "cars")) == ([], [None])


@pytest.mark.parametrize(
    ("told", "context"),
    [
        ("The engine stopped 90 feet east of the tower.", "accident"),
        ("Tests were made next day. The engine stopped 90 feet east of the tower.", "test"),
        ("The fireman said that the engine stopped 90 feet east of the tower.", "testimony"),
        ("With sand the engine would have stopped 90 feet east of the tower.", "supposed"),
    ],
)
def test_a_distance_has_its_context(told, context):
    assert rows(report(description=told), "distances", "subject context") == [("engine", context)]


def test_a_range_of_distance_is_kept_and_doubted():
    text = report(description="The flagman stood 6 or 8 car lengths west of the caboose.")
    assert rows(text, "distances", "value") == [8]
    assert rows(text, "doubts", "column_name alternative") == [("value", "6")]


def test_an_order_delivered_annulled_and_never_delivered():
    told = (
        "The dispatcher issued order No. 52, which annulled order No. 50. The operator"
        " delivered copies of order No. 52 to the crew of No. 61."
        " Order No. 52 was not delivered to Extra 702 West at Orr."
    )
    text = report(front=summary(), description=told)
    assert rows(text, "order_instructions", "annuls_order") == [50]
    assert rows(text, "order_deliveries", "order_id train") == [("52", "61")]
    assert rows(text, "undelivered_orders", "train station") == [("Extra 702 West", "Orr")]


def test_a_deadheading_conductor_is_of_no_crew():
    text = report(front=summary(), description="A conductor deadheading on No. 61 was injured.")
    assert rows(text, "people", "role train position") == [("deadheading conductor", None, "other")]


def test_one_slip_of_direction_fails_the_check_and_changes_nothing():
    told = "Extra 702 West stopped. " * 3 + "No. 61 struck Extra 702 East."
    text = report(front=summary(), description=told)
    assert "train_numbers" in failed(text)
    assert "Extra 702 West" in rows(text, "trains", "designation")


def test_a_boiler_report_is_ours_and_a_state_commissions_is_not():
    cover = (
        "INTERSTATE COMMERCE COMMISSION\n\nREPORT OF THE CHIEF INSPECTOR OF LOCOMOTIVE BOILERS"
        " ON AN ACCIDENT TO WABASH RAILROAD LOCOMOTIVE 88 AT LYLE, MO., MAY 2, 1915"
    )
    assert extract_reports(cover)[0].report["accident_date"] == "1915-05-02"
    with pytest.raises(NotAReportError):
        extract_reports(f"To the Public Service Commission of Missouri:\n\n{OPENING} New track.")


@pytest.mark.parametrize(
    ("cause", "codes"),
    [
        ("failure to obey the stop indication of a train-order signal", ["H220"]),
        ("failure to obey a cab signal", ["H821"]),
        ("a false proceed cab signal indication", ["S001"]),
        ("spreading of the rails", ["T1"]),
        ("wide gauge, the spikes having worked loose", ["T111"]),
        ("an overheated driving journal", ["E52L"]),
        ("a broken flange on an engine truck wheel", ["E60L"]),
        ("improper handling of the air brakes", ["H5"]),
        ("malicious tampering with the hand brakes of standing cars", ["M502"]),
        ("a compound fissure", ["T220"]),
        ("a worn stock rail", ["T308"]),
    ],
)
def test_cause_codes_follow_the_fra(cause, codes):
    record = extract_report(report(closing=f"This accident was caused by {cause}."))
    assert [row["code"] for row in record.rows["cause_codes"]] == codes
