"""The second half of a report, in wordings of our own."""

import pytest
from reading import report, rows, summary

PASSENGER_AND_FREIGHT = summary(trains="Passenger : Freight")


def of_trains(columns, **sections):
    return rows(report(front=PASSENGER_AND_FREIGHT, **sections), "trains", columns)


def concluded(text, table, columns):
    return rows(report(front=summary(), closing=text), table, columns)


@pytest.mark.parametrize(
    ("sentence", "limits"),
    [
        (
            "The maximum authorized speed was 60 miles per hour for passenger trains and 35 miles"
            " per hour for freight trains.",
            [60, 35],
        ),
        ("The speed of freight trains is restricted to 30 miles per hour.", [None, 30]),
        (
            "The maximum speed for all trains was 50 miles per hour, but it was restricted to 25"
            " miles per hour on the curve on which the accident occurred.",
            [25, 25],
        ),
        ("The maximum authorized speed for track motor-cars was 15 miles per hour.", [None, None]),
        ("The restricting indication limits the speed to 15 miles per hour.", [None, None]),
    ],
)
def test_a_limit_is_that_of_the_trains_class_at_that_place(sentence, limits):
    assert of_trains("speed_limit_mph", location=sentence) == limits


@pytest.mark.parametrize(
    ("sentence", "damage"),
    [
        ("The engine and the first four cars of No. 61 were derailed.", (True, 4)),
        ("The 3rd to 7th cars, inclusive, and the caboose of No. 61 were derailed.", (False, 6)),
        (
            "The engine of No. 61 was not derailed, but its second and fifth cars left the rails.",
            (False, 2),
        ),
        ("None of the equipment of No. 61 was derailed.", (False, 0)),
        ("The engine and several cars of No. 61 were derailed.", (True, None)),
        ("Conductor Ibbot stated that the first two cars of No. 61 were derailed.", (None, None)),
    ],
)
def test_damage_is_by_train(sentence, damage):
    assert of_trains("engine_derailed cars_derailed", description=sentence) == [
        damage,
        (None, None),
    ]


@pytest.mark.parametrize(
    ("sentence", "brakes"),
    [
        (
            "The engineer of No. 61 applied the brakes in emergency at the whistling post.",
            "emergency",
        ),
        ("The engineer of No. 61 made a service application near the tank.", "service"),
        ("The brakes of No. 61 were not applied.", "none"),
        ("The brakes of No. 61 became applied in emergency when the hose burst.", None),
        ("Had the engineer of No. 61 made an emergency application, it would have stopped.", None),
    ],
)
def test_braking(sentence, brakes):
    assert of_trains("brakes", description=sentence)[0] == brakes


def test_the_moving_train_is_the_striking_one():
    assert of_trains("impact") == ["striking", "struck"]


@pytest.mark.parametrize(
    ("sentence", "views"),
    [
        (
            "Because of a rock cut, the view from an eastbound engine is limited to about 640"
            " feet.",
            [(640, "rock cut")],
        ),
        ("The caboose could be seen for a distance of half a mile.", [(2640, None)]),
        ("Fireman Oake said that he could see only 200 feet.", []),
        ("The view is obstructed by a bank 20 feet high.", []),
    ],
)
def test_views(sentence, views):
    assert rows(report(location=sentence), "views", "distance_feet obstruction") == views


@pytest.mark.parametrize(
    ("sentence", "blamed"),
    [
        (
            "This accident was caused by the failure of Flagman Yoder, of No. 61, to go back.",
            [("flagman", "61")],
        ),
        (
            "This accident was caused by an open switch, for which the conductor of No. 61 is"
            " responsible.",
            [("conductor", "61")],
        ),
        (
            "This accident was caused by the failure of an operator to display a signal.",
            [("operator", None)],
        ),
        (
            "Dispatcher Quill is also at fault in not checking the repetition.",
            [("dispatcher", None)],
        ),
        ("Operator Lund must be held to account for the delay.", [("operator", None)]),
        ("This accident was caused by failure to obey a meet order.", []),
        ("It is not believed that Engineman Roe was at fault.", []),
        ("Conductor Ames said that the dispatcher was to blame.", []),
    ],
)
def test_blame_is_only_where_it_is_expressly_laid(sentence, blamed):
    assert concluded(sentence, "responsibilities", "position train") == blamed


@pytest.mark.parametrize(
    ("sentence", "numbers"),
    [
        ("He left the switch unlocked, in violation of rule 104.", ["104"]),
        ("Had rules 87 and 99 been observed, the trains would not have met.", ["87", "99"]),
        ("Rule 93 permits yard engines to use the main track.", []),
        ("There was no violation of rule 99.", []),
    ],
)
def test_broken_rules(sentence, numbers):
    assert concluded(sentence, "broken_rules", "number") == numbers


@pytest.mark.parametrize(
    ("sentence", "safeguards"),
    [
        (
            "Had a block system been in use, this accident would not have occurred.",
            [("block system", "would have helped")],
        ),
        (
            "Cab signals would have given the engineman ample warning.",
            [("cab signals", "would have helped")],
        ),
        (
            "It is recommended that the carrier install an automatic train-stop system.",
            [("train stop", "recommended")],
        ),
        ("A block system would not have prevented this accident.", []),
    ],
)
def test_safeguards(sentence, safeguards):
    assert concluded(sentence, "safeguards", "device stance") == safeguards


def test_service_and_hours():
    text = (
        "Engineer Dace had been employed for 14 years. He had been on duty 9 hours and 30 minutes."
        " None of the employees had been on duty in violation of the hours of service law."
    )
    assert concluded(text, "people", "position years_of_service hours_on_duty") == [
        ("engineman", 14, 9.5)
    ]


def test_a_statement_runs_until_another_witness_speaks():
    first = "Flagman Yoder stated that he went back at once.\n\nHe put down two torpedoes."
    second = "Conductor Ames said that he stayed in the caboose."
    text = report(description=f"{first}\n\n{second}")
    found = rows(text, "statements", "person_id start_char end_char")
    said = [(who, text[start:end].rstrip(".")) for who, start, end in found]
    assert said == [("yoder", first.rstrip(".")), ("ames", second.rstrip("."))]
