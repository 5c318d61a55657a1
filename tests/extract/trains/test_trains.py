import pytest
from reading import report, rows, summary

CRASH = " It collided with No. 9."


def first_train(description, columns):
    return rows(report(description=description), "trains", columns)[0]


@pytest.mark.parametrize(
    ("consist", "cars"),
    [
        ("engine 50, two baggage cars, a diner and four coaches", 7),
        ("one combination mail and baggage car and one coach, hauled by engine 50", 2),
        ("20 loaded and 6 empty cars and a caboose", 26),
        ("18 loads, 3 empties and a caboose", 21),
        ("40 cars, 30 loaded and 10 empty", 40),
        ("engine 50 and a caboose", 0),
        ("units 5A and 5B, coupled in multiple-unit control, 70 cars and a caboose", 70),
        ("2 mail cars, ?3 coaches and 2 xqzrts", None),
    ],
)
def test_cars(consist, cars):
    assert first_train(f"No. 4 consisted of {consist}.{CRASH}", "cars") == cars


def test_the_consist_is_kept_in_order():
    text = report(description=f"No. 4 consisted of 2 mail cars, one coach and a caboose.{CRASH}")
    assert rows(text, "consist_cars", "position car_type count") == [
        (1, "mail car", 2),
        (2, "coach", 1),
        (3, "caboose", 1),
    ]


@pytest.mark.parametrize(
    ("described", "status"),
    [
        ("not less than 60", "fail"),
        ("not less than 30", "pass"),
        ("no more than 15", "fail"),
        ("35 or 45", "pass"),
    ],
)
def test_the_summarys_speed_is_checked_against_a_bound(described, status):
    text = report(
        front=summary().replace("20 m. p. h.", "40 m. p. h."),
        description=f"No. 61 was moving at {described} miles an hour when it struck the extra.",
    )
    assert ("speed", status) in rows(text, "checks", "name status")


def test_the_summary_is_joined_to_the_description_by_identity_not_order():
    text = report(
        front=summary(),
        description="Westbound extra 702 consisted of engine 702, 12 cars and a caboose.\n\n"
        "Eastbound train No. 61 consisted of engine 915, 30 cars and a caboose.",
    )
    assert rows(text, "trains", "designation direction") == [
        ("61", "east"),
        ("Extra 702 West", "west"),
    ]


def test_a_train_that_is_only_mentioned_is_left_out():
    text = report(
        description="Extra 5 East consisted of engine 5 and 40 cars. It entered the yard.\n\n"
        "No. 4 consisted of engine 8 and 6 cars. It met No. 12 at Elk and collided with No. 9."
    )
    assert rows(text, "trains", "designation") == ["4", "9"]


def test_movements():
    text = report(
        description="No. 4 departed from Elk at 3:05 p. m., 1 hour 10 minutes late, passed Ames at"
        " 3:40 p. m., on time, passed signal 12, which displayed approach, and struck No. 9."
    )
    assert rows(text, "movements", "action place signal time minutes_late indication") == [
        ("departed", "Elk", None, "15:05", 70, None),
        ("passed", "Ames", None, "15:40", 0, None),
        ("passed", None, "12", None, None, "approach"),
    ]


@pytest.mark.parametrize(
    "listed",
    [
        "one auxiliary water car, 30 cars and a caboose",
        "30 cars, including 4 tank cars, and a caboose",
    ],
)
def test_a_water_car_and_cars_included_add_nothing(listed):
    text = report(description=f"No. 61 consisted of {listed}. It collided with Extra 702.")
    assert rows(text, "trains", "cars")[0] == 30
