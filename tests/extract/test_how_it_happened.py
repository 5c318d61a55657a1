"""The second half of a report, in wordings of our own."""

import pytest
from reading import fields, report, rows, summary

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
        ("Freight trains are not permitted to exceed 25 miles an hour.", [None, 25]),
        (
            "Passenger trains may run 55 miles per hour, but on the curve involved they are held to"
            " 35 miles per hour.",
            [35, None],
        ),
        (
            "All trains are limited to 45 miles per hour on tangent track and 30 miles per hour on"
            " curves.",
            [45, 45],
        ),
        (
            "Freight trains are limited to 40 miles per hour, and to 15 miles per hour when hauling"
            " a steam shovel.",
            [None, 40],
        ),
        (
            "The maximum speeds for passenger trains and freight trains are 70 and 45 miles per"
            " hour, respectively.",
            [70, 45],
        ),
        ("There was no slow order for 10 miles per hour at this place.", [None, None]),
        ("The speed of light engines is limited to 20 miles per hour.", [None, None]),
        ("Stock trains are allowed 35 miles per hour.", [None, None]),
        (
            "A slow order limited trains to 10 miles per hour over a trestle 3 miles east of the"
            " point of accident.",
            [None, None],
        ),
        ("The speed limit for vehicles on the street is 20 miles per hour.", [None, None]),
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
        ("Engine 915 was hurled aside and came to rest on its left side.", (True, None)),
        (
            "Engine 915 had its trailer wheels derailed, and four cars behind it left the rails.",
            (True, 4),
        ),
        (
            "The sixth car of No. 61 buckled, and this car and the two following were derailed.",
            (False, 3),
        ),
        (
            "The caboose of No. 61 and the three cars next ahead of it were knocked off the track.",
            (False, 4),
        ),
        ("Five cars of No. 61, the 8th to the 12th, inclusive, were derailed.", (None, 5)),
        ("Neither the engine nor any of the cars of No. 61 were derailed.", (False, 0)),
        ("Conductor Ibbot stated that the first two cars of No. 61 were derailed.", (None, None)),
    ],
)
def test_damage_is_by_train(sentence, damage):
    assert of_trains("engine_derailed cars_derailed", description=sentence) == [
        damage,
        (None, None),
    ]


@pytest.mark.parametrize(
    ("wreck", "derailed"),
    [
        ("The mail car and the second coach were derailed.", [1, 0, 1, 0]),
        ("The mail car was demolished. This car and both coaches were derailed.", [1, 0, 2, 0]),
        ("The mail car left the rails. The coaches rolled down the bank.", [1, 0, 2, 0]),
        ("The diner, with the coach ahead of it, was thrown from the track.", [0, 0, 1, 1]),
    ],
)
def test_cars_named_by_their_type_are_found_in_the_consist(wreck, derailed):
    made_up = "No. 61 consisted of one mail car, one baggage car, two coaches and a dining car."
    text = report(description=f"{made_up} It collided with Extra 702.\n\n{wreck}")
    assert rows(text, "consist_cars", "derailed") == derailed


def test_a_count_that_may_be_short_is_left_empty_with_a_doubt():
    wreck = "The first three cars of No. 61 slid into the creek. The fourth car was derailed."
    text = report(front=PASSENGER_AND_FREIGHT, description=wreck)
    assert rows(text, "trains", "cars_derailed") == [None, None]
    assert ("cars_derailed", "1") in rows(text, "doubts", "column_name alternative")


@pytest.mark.parametrize(
    ("sentence", "brakes"),
    [
        (
            "The engineer of No. 61 applied the brakes in emergency at the whistling post.",
            "emergency",
        ),
        ("The engineer of No. 61 made a service application near the tank.", "service"),
        ("The brakes of No. 61 were not applied.", "none"),
        ("The conductor of No. 61 opened the emergency valve.", "emergency"),
        (
            "At Elk, 20 miles west of the point of accident, the engineer of No. 61 made an"
            " emergency application.",
            None,
        ),
        (
            "The engineer of No. 61 said that he made an emergency application; the brakes of"
            " No. 61 were not applied.",
            "none",
        ),
        ("The engineer of No. 61 did not shut off steam or touch the brake valve.", "none"),
        ("As No. 61 neared the tank the engineer moved the valve to emergency.", "emergency"),
        ("The brakes of No. 61 became applied in emergency when the hose burst.", None),
        ("Had the engineer of No. 61 made an emergency application, it would have stopped.", None),
    ],
)
def test_braking(sentence, brakes):
    assert of_trains("brakes", description=sentence)[0] == brakes


@pytest.mark.parametrize(
    ("sentence", "telescoped"),
    [
        ("The coaches of No. 61 escaped telescoping.", [False, None]),
        ("No. 61 ran into Extra 702, telescoping the last car of that train.", [None, True]),
    ],
)
def test_telescoping(sentence, telescoped):
    assert of_trains("telescoped", description=sentence) == telescoped


def test_a_train_that_was_admitted_to_a_track_is_no_witness():
    sentence = "No. 61 was admitted to track 4, and its first two cars were derailed."
    assert of_trains("cars_derailed", description=sentence) == [2, None]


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
        ("The two engines first became visible to each other when 410 feet apart.", [(410, None)]),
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
        ("The fireman of No. 61 did not comply with rule 34.", [("fireman", "61")]),
        ("Operator Lund knew better, and he must bear part of the blame.", [("operator", None)]),
        (
            "This accident was caused by failure of the engineer to stop No. 61 short of a signal.",
            [("engineman", "61")],
        ),
        ("Conductor Ames is hardly to blame.", []),
        ("Conductor Ames is responsible for the safety of the train.", []),
        ("Flagman Yoder spoke to Conductor Ames, and he is at fault.", []),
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
        ("Rule 204 and rule 210 cover this. Neither of these rules was obeyed.", ["204", "210"]),
        ("The requirements of rule 14 (k) were wholly ignored.", ["14(k)"]),
        ("He had been disciplined in 1921 for a violation of rule 93.", []),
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
        (
            "Had a block system been in use, both trains would not have been admitted to the block;"
            " a train-control device would have stopped either.",
            [("block system", "would have helped"), ("train stop", "would have helped")],
        ),
        ("A block system would not have prevented this accident.", []),
    ],
)
def test_safeguards(sentence, safeguards):
    assert concluded(sentence, "safeguards", "device stance") == safeguards


@pytest.mark.parametrize(
    ("sentence", "trains"),
    [
        ("Traffic on this branch averages 9 trains daily.", 9),
        ("In June 411 trains were run over it, or a daily average of 13.7.", 13.7),
        ("An average of 4.5 trains was operated over the branch daily.", 4.5),
    ],
)
def test_daily_traffic(sentence, trains):
    assert fields(report(closing=sentence), "trains_per_day") == trains


@pytest.mark.parametrize(
    ("text", "is_broken"),
    [
        ("There was no infraction of the hours of service law.", False),
        ("After more than 8 hours of rest they were within the hours of service law.", False),
        (
            "One crew was within the hours of service law. The other had been on duty 17 hours,"
            " which is longer than the law permits.",
            True,
        ),
    ],
)
def test_the_law_on_hours(text, is_broken):
    assert fields(report(closing=text), "hours_of_service_broken") is is_broken


@pytest.mark.parametrize(
    ("text", "witnesses"),
    [
        ("His account was corroborated by Fireman Oake and Brakeman Dill.", ["oake", "dill"]),
        ("Flagman Yoder's statement was to the same effect.", ["yoder"]),
        ("Fireman Oake, who was on the deck, gave a like account.", ["oake"]),
        ("Why Engineman Roe ran past the signal can not be stated.", []),
    ],
)
def test_one_who_bears_out_another_is_a_witness(text, witnesses):
    assert rows(report(description=text), "statements", "person_id") == witnesses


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
