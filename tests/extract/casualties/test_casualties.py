import pytest
from reading import fields, report, rows, summary

EVENT = "On March 3, 1926, there was a derailment of a passenger train near Lyle, Mo."


def resulting(words, **options):
    return report(f"{EVENT}, which resulted in {words}", **options)


@pytest.mark.parametrize(
    ("words", "groups"),
    [
        ("the death of the engineman and fireman.", [("killed", "employee", 1)] * 2),
        ("the injury of about 150 passengers.", [("injured", "passenger", 150)]),
        ("the injury of thirty-one soldiers.", [("injured", "passenger", 31)]),
        ("the injury of 6 dining car and buffet car employees.", [("injured", "employee", 6)]),
        ("the injury of 9 passengers, 2 of whom afterwards died.", [("injured", "passenger", 9)]),
        ("the injury of 12 pxw;-cngxvs.", [("injured", None, 12)]),
        (
            "the death of 1 employee and the injury f xq passengers and 2 mail clerks.",
            [
                ("killed", "employee", 1),
                ("injured", "passenger", None),
                ("injured", "mail clerk", 2),
            ],
        ),
        ("the injury of the dnver of the bus.", [("injured", "motorist", 1)]),
        ("the death of 3 occupants of the automobile.", [("killed", "motorist", 3)]),
        (
            "the death of 1 postal clerk and the injury of 2 Pullman porters 1 expressman"
            " and a news agent.",
            [
                ("killed", "mail clerk", 1),
                ("injured", "pullman employee", 2),
                ("injured", "express messenger", 1),
                ("injured", "other", 1),
            ],
        ),
        (
            "the injury of 10 persons, 7 passengers and 3 trespassers.",
            [("injured", "passenger", 7), ("injured", "trespasser", 3)],
        ),
        (
            "death to two and injury to five train employees.",
            [("killed", "employee", 2), ("injured", "employee", 5)],
        ),
        (
            "the death of 1 employee and the imjxnq of 4 passengers.",
            [("killed", "employee", 1), ("injured", "passenger", 4)],
        ),
    ],
)
def test_groups(words, groups):
    assert rows(resulting(words), "casualties", "outcome category count") == groups


@pytest.mark.parametrize(
    ("text", "totals"),
    [
        (resulting("the injury of 4 passengers and 1 employee."), (0, 5)),
        (resulting("no casualties."), (0, 0)),
        (report(f"{EVENT} Two brakemen were killed, and three others were injured."), (2, 3)),
        (resulting("the injury of 4? passengers and 1 employee."), (0, None)),
        (resulting("the injury of 4 passengers and"), (None, None)),
        (resulting("the dxxqh of the fireman and the injury of 4 passengers."), (None, 4)),
    ],
    ids=["only injured", "nobody", "own sentence", "illegible", "cut off", "garbled"],
)
def test_zero_means_none_and_null_means_unread(text, totals):
    assert fields(text, "killed injured") == totals


@pytest.mark.parametrize(("total", "count"), [("45 injured", 44), ("55 injured", None)])
def test_the_total_gives_an_illegible_count_only_if_its_digits_agree(total, count):
    text = resulting("the injury of 4? passengers and 1 employee.", front=summary(casualties=total))
    assert rows(text, "casualties", "count") == [count, 1]


@pytest.mark.parametrize(
    ("sentence", "people"),
    [
        (
            "The fireman and a brakeman of No. 4, and the flagman of No. 7 were injured.",
            [
                ("fireman", "4", "injured"),
                ("brakeman", "4", "injured"),
                ("flagman", "7", "injured"),
            ],
        ),
        (
            "The employee killed was the engineman of No. 4, and the employee injured was the"
            " conductor of that train.",
            [("engineman", "4", "killed"), ("conductor", "4", "injured")],
        ),
        ("Fireman Orr, of No. 4, was killed.", [("fireman", "4", "killed")]),
    ],
)
def test_crew_by_role(sentence, people):
    assert rows(report(description=sentence), "people", "role train outcome") == people


def test_a_person_is_one_row_however_the_title_or_name_is_shortened_or_misread():
    text = report(
        description="Signal Foreman Alcott came. Foreman Alcott saw Engineman Miles and Engineman"
        " Mills. Foreman Aloott left."
    )
    assert rows(text, "people", "name role") == [
        ("Alcott", "signal foreman"),
        ("Miles", "engineman"),
        ("Mills", "engineman"),
    ]


def test_a_count_with_no_noun_is_of_the_group_before():
    text = report(f"{EVENT} One mail clerk was killed and three were injured.")
    assert rows(text, "casualties", "category count") == [("mail clerk", 1), ("mail clerk", 3)]


def test_a_named_man_counts_in_a_list_of_roles():
    text = resulting(
        "the death of 2 employees.",
        description="The employees killed were Engineman Dace and the fireman of No. 61.",
    )
    assert rows(text, "people", "name outcome") == [("Dace", "killed"), (None, "killed")]
    assert ("casualty_roles", "pass") in rows(text, "checks", "name status")


@pytest.mark.parametrize(
    ("words", "groups"),
    [
        ("the death of 2 travelers on the highway.", [("motorist", 2)]),
        ("the injury of Conductor J. P. Vail and Brakeman Orr.", [("employee", 1)] * 2),
        ("the death of the conductor and flag* nan.", [("employee", 1)] * 2),
        ("the injury of tour passengers.", [("passenger", 4)]),
        (
            "the death of 5 persons, of whom 4 were tramps and 1 was a cook.",
            [("trespasser", 4), ("employee", 1)],
        ),
    ],
)
def test_odd_lists(words, groups):
    assert rows(resulting(words), "casualties", "category count") == groups
