import re

import pytest
from iccdb.ingest.pipeline import extract_report
from iccdb.schema.dictionary import TABLES
from iccdb.schema.records import Correction
from iccdb.schema.words import WordDoubt
from reading import OPENING, report, summary

CREW = "No. 61 consisted of engine 915 and 30 cars, and was in charge of Conductor Frazier."


def read(text, *differences, corrections=()):
    """Each difference is the first place where a word stands, and the other reader's word."""
    doubts = [WordDoubt(text.index(w), text.index(w) + len(w), other) for w, other in differences]
    return extract_report(text, None, corrections, sorted(doubts))


def doubts(record):
    """The other reading of each doubted value."""
    return {
        f"{row['table_name']}.{row['column_name']}".removeprefix("reports."): row["alternative"]
        for row in record.rows["doubts"]
    }


def failed(record):
    return [check["name"] for check in record.rows["checks"] if check["status"] == "fail"]


def test_a_clean_report_has_no_doubts():
    assert doubts(read(report(front=summary(), description=CREW))) == {}


@pytest.mark.parametrize(
    ("difference", "expected"),
    [
        (("915", "916"), {"engines.number": "916"}),
        (("Frazier.", "Prazier."), {"people.name": "Prazier"}),
        (("1926,", "1928,"), {"accident_date": "1928-03-03"}),
        (("Mo.,", "Md.,"), {"state": "MD"}),
        (("Lyle,", "Lyte,"), {"place": "Lyte"}),
        (("30", "80"), {"trains.cars": "80", "consist_cars.count": "80"}),
        (("915", ""), {"engines.number": None}),
        (("charge", "change"), {}),
        (("1926,", "l926,"), {}),
    ],
)
def test_the_readers_differed(difference, expected):
    assert doubts(read(report(description=CREW), difference)) == expected


def test_an_undoubted_statement_that_agrees_lifts_the_doubt():
    assert doubts(read(report(front=summary(), description=CREW), ("915", "916"))) == {}


@pytest.mark.parametrize("other", ["915", "945"])
def test_an_undoubted_statement_wins_and_a_misreading_is_no_contradiction(other):
    record = read(report(front=summary(engine="916 : 702"), description=CREW), ("916", other))
    assert record.rows["engines"][0]["number"] == "915"
    assert (doubts(record), failed(record)) == ({}, [])


def test_a_tie_is_doubted_and_still_fails_its_check():
    record = read(report(front=summary(engine="916 : 702"), description=CREW))
    assert (doubts(record), failed(record)) == ({"engines.number": "915"}, ["engine_numbers"])


def test_a_speed_within_the_others_range_is_no_tie():
    text = report(
        front=summary(speed="15-25 m. p. h. : Standing"),
        description=CREW + " It struck Extra 702 West while moving at 20 miles per hour.",
    )
    assert doubts(read(text)) == {}


@pytest.mark.parametrize(
    ("old", "new", "field"),
    [
        ("915", "9I5", "engines.number"),
        ("Frazier", "Fra2ier", "people.name"),
        ("30", "3O", "trains.cars"),
    ],
)
def test_words_that_look_misread_in_a_text_file(old, new, field):
    assert field in doubts(read(report(description=CREW.replace(old, new))))


@pytest.mark.parametrize(("grade", "stored", "other"), [("7.5", 7.5, None), ("41.5", None, "41.5")])
def test_an_unlikely_figure_is_doubted_and_an_impossible_one_is_null(grade, stored, other):
    record = read(report(front=summary(track=f"Single; tangent; {grade} percent ascending grade")))
    assert (record.report["grade_percent"], doubts(record)) == (stored, {"grade_percent": other})


def test_every_figure_of_the_accident_has_a_range():
    bookkeeping = {"position", "start_char", "end_char", "page", "first_page", "comparison"}
    bookkeeping |= {"year"}
    assert not [
        (table.name, name)
        for table in TABLES.values()
        for name, column in table.columns.items()
        if column.type in ("integer", "number") and not column.range
        if name.removeprefix("rules_") not in bookkeeping and table.name != "sources"
    ]


@pytest.mark.parametrize(
    ("text", "field"),
    [
        (
            report(
                OPENING.replace("2 employees", "2 employees, 14 pqxsrngrs wlth tbrxe and 1 porter")
            ),
            "injured",
        ),
        (
            report(description=CREW.replace("30 cars", "30 cars, gxndxlxs and a caboose")),
            "trains.cars",
        ),
    ],
)
def test_the_total_of_a_list_that_was_read_in_part(text, field):
    assert field in doubts(read(text))


@pytest.mark.parametrize(
    ("number", "expected"),
    [(1250, set()), (2250, {"investigation_number", "accident_date"}), (9250, set()), (12, set())],
)
def test_the_number_and_the_date_must_fit_the_series(number, expected):
    assert doubts(read(report(front=f"INVESTIGATION NO. {number}"))).keys() == expected


def test_the_series_settles_a_tie_of_dates():
    front = "INVESTIGATION NO. 2690\n\n" + summary(date="March 3, 1948")
    record = read(report(OPENING.replace("1926", "1943"), front=front))
    assert (record.report["accident_date"], doubts(record)) == ("1943-03-03", {})


def test_a_correction_clears_a_doubt():
    correction = Correction("people", "frazier", "name", "Frazier")
    text = report(description=CREW)
    assert doubts(read(text, ("Frazier.", "Prazier."), corrections=[correction])) == {}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (CREW.replace("30 cars", "3: cars"), {"trains.cars", "consist_cars.count"}),
        (CREW + " Conductor Prazier was hurt.", {"people.name"}),
        (
            'They held order No. 4, reading: "E ?g 7-2 will run extra Lyle to Ames."',
            {"order_instructions.train"},
        ),
    ],
)
def test_a_stray_mark_a_second_spelling_and_a_gap_are_doubted(text, expected):
    text = f"{text} No. 61 collided with Extra 702."
    assert doubts(read(report(description=text))).keys() == expected


def test_one_statement_does_not_settle_it_against_one_that_is_hard_to_read():
    text = report(front=summary(casualties="17 injured"))
    assert doubts(read(text, ("17", "11"))) == {"injured": "17"}


@pytest.mark.parametrize(("every", "expected"), [(2, {"people.name"}), (9, set())])
def test_a_name_in_a_faint_passage_is_doubted_though_both_readers_agree(every, expected):
    filler = " The night was long and the work went on without much to mark it for some hours."
    text = report(description=f"{filler * 2} Conductor Crane was there.{filler * 2}")
    plain = [word for word in re.finditer(r"\b[a-z]+\b", text) if word.start() > text.index(filler)]
    unsure = [WordDoubt(*word.span(), "") for word in plain[::every]]
    assert doubts(extract_report(text, doubts=unsure)).keys() & {"people.name"} == expected


@pytest.mark.parametrize(
    ("sentences", "is_doubted"),
    [
        ("Flagman Kaor wont baok with tbe lantcrn.", True),
        ("Flagman Kaor wont baok with tbe lantcrn. Flagman Kaor was hurt.", False),
        ("Flagman Kaor went back with the lantern.", False),
    ],
)
def test_an_unusual_name_that_is_given_once_is_doubted_among_misread_words(sentences, is_doubted):
    assert ("people.name" in doubts(read(report(description=sentences)))) == is_doubted


def test_a_name_that_no_word_is_spelled_like_is_doubted_in_a_clean_text():
    line = "This accident occurred on the division extending between Lyle and Dcnver, Colo."
    assert doubts(read(report(location=line))).keys() == {"line_to"}
