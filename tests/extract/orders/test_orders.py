import pytest
from reading import report, rows

RECEIVED = "At Elk the crew of No. 4 received train order No. 15, Form 31, reading as follows:"


def holding(order):
    return report(description=f"{RECEIVED}\n\n{order}\n\nThis train left Elk at 3:05 p. m.")


@pytest.mark.parametrize(
    ("order", "instructions"),
    [
        ("No 4 Eng 8 meet No 9 at Ames", [("meet", "4", "9", "Ames", "A")]),
        (
            "No. 4 will meet 1st No. 9 at Ames and 2d No. 9 at Troy.",
            [("meet", "4", "First 9", "Ames", "A"), ("meet", "4", "Second 9", "Troy", "A")],
        ),
        (
            "No 4 meet No 9 at Ames No 9 take siding",
            [("meet", "4", "9", "Ames", "A"), ("take siding", "9", None, "Ames", "A")],
        ),
        (
            "No 4 hold main track and meet No 9 at Ames instead of Troy",
            [("hold main", "4", None, "Ames", "A"), ("meet", "4", "9", "Ames", "A, P")],
        ),
        ("No 4 pass Extra 7 East at Ames", [("pass", "4", "Extra 7 East", "Ames", "B")]),
        ("No 4 run ahead of No 6 Ames to Troy", [("run ahead", "4", "6", "Ames", "B")]),
        (
            "1st and 2nd 4 have right over No 9 Ames to Troy",
            [
                ("right over", "First 4", "9", "Ames", "C"),
                ("right over", "Second 4", "9", "Ames", "C"),
            ],
        ),
        ("No 4 run 20 mins late Ames to Troy", [("run late", "4", None, "Ames", "E")]),
        ("No 4 wait at Ames until 410 PM Troy 420 PM for No 9", [("wait", "4", "9", "Ames", "E")]),
        (
            "Eng 8 display signals and run as First 4 Ames to Troy",
            [("other", "Engine 8", None, "Ames", "F")],
        ),
        (
            "ENG 8 RUN EXTRA AMES TO TROY AND MEET NO 9 AT LYLE",
            [("run extra", "Extra 8", None, "Ames", "G"), ("meet", "Extra 8", "9", "Lyle", "A")],
        ),
        (
            "Eng 8 works extra 601 AM until 601 PM between Ames and Troy",
            [("work extra", "Work Extra 8", None, "Ames", "H")],
        ),
        ("No 9 is annulled Ames to Troy", [("annul", "9", None, "Ames", "K")]),
        ("Order No 11 is annulled", [("annul", None, None, None, "L")]),
    ],
)
def test_instructions(order, instructions):
    columns = "action train other_train place lettered_form"
    assert rows(holding(order), "order_instructions", columns) == instructions


@pytest.mark.parametrize(
    ("order", "column", "value"),
    [
        ("No 4 meet No 9 at Ames instead of Troy", "instead_of", "Troy"),
        ("No 4 has right over No 9 Ames to Troy", "to_place", "Troy"),
        ("No 4 run 1 hour 15 mins late Ames to Troy", "minutes_late", 75),
        ("No 4 wait at Ames until 410 PM", "time", "16:10"),
        ("Eng 8 works 601 AM until 545 PM between Ames and Troy", "until_time", "17:45"),
        ("Order No 11 is annulled", "annuls_order", 11),
    ],
)
def test_details(order, column, value):
    assert rows(holding(order), "order_instructions", column) == [value]


@pytest.mark.parametrize(
    "passage",
    [
        f"{RECEIVED}\n\n    No. 4 meet No. 9\n    at Ames.\n\nIt left on time.",
        f"{RECEIVED} No. 4 meet No. 9 at Ames. The train left on time.",
        'Its crew held a 31 order, No. 15, which read, "No. 4 meet No. 9 at Ames." It left.',
        "Its crew held one order. The order read as follows:\n\n15 Form 31\n\nNo. 4 meet"
        " No. 9 at Ames.",
        "It had two Form 31 orders. Order No. 15 read as follows:\n\nNo. 4 meet No. 9 at Ames.",
    ],
)
def test_a_quoted_order_is_found_in_any_setting(passage):
    found = rows(report(description=passage), "train_orders", "number form text")
    assert found == [(15, "31", "No. 4 meet No. 9 at Ames.")]


def test_delivery():
    found = rows(holding("No 4 meet No 9 at Ames"), "order_deliveries", "train station form")
    assert found == [("4", "Elk", "31")]


def test_an_order_that_is_only_mentioned_has_no_text():
    text = report(description="The dispatcher issued order No. 16, Form 19, to No. 9.")
    assert rows(text, "train_orders", "number form text") == [(16, "19", None)]


def test_specimens_in_quoted_rules_are_not_orders():
    text = report(
        location="Operating rules read in part as follows:\n\n87. An inferior train must"
        " keep clear."
        "\n\nS-88a. Trains meet as ordered, as follows: No. 1 meet No. 2 at B. Order No. 3"
        " is annulled."
    )
    assert rows(text, "train_orders", "number") == []
    assert rows(text, "quoted_rules", "number") == ["87", "S-88a"]


@pytest.mark.parametrize(
    ("told", "delivered", "undelivered"),
    [
        ("At Ames the operator handed the conductor of No. 9 order No. 6.", ["9"], []),
        ("Order No. 6, addressed to No. 9 at Ames, was never handed to its crew.", [], ["9"]),
        ("The copies of order No. 6 for No. 9 remained on the hook at Ames.", [], ["9"]),
        ("The crew of No. 9 received order No. 6 but did not hand it to the fireman.", ["9"], []),
        ("Order No. 6 was delivered to No. 9, but he did not give a stop signal.", ["9"], []),
    ],
)
def test_an_order_reaches_its_train_or_does_not(told, delivered, undelivered):
    assert rows(report(description=told), "order_deliveries", "train") == delivered
    assert rows(report(description=told), "undelivered_orders", "train") == undelivered
