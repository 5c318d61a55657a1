"""The reader of lists, on cars; tests/extract/casualties/ tries it on people."""

import pytest
from iccdb.ingest.extract.lists import Things, read_list
from iccdb.ingest.language.nlp import read_phrase
from iccdb.ingest.layout.spans import Span

CARS = Things(
    wanted="cars?|coach(?:es)?|sleepers?|diners?|pullmans?|loaded|empty",
    others="engines?|tenders?|tons",
    general="cars",
    compound="combination",
)


def read(text):
    return read_list(read_phrase(text, [Span(0, len(text))]).trimmed(), CARS)


@pytest.mark.parametrize(
    ("text", "counts"),
    [
        ("2 coaches, a diner and three Pullmans", [2, 1, 3]),
        ("one mail and express car and 2 coaches", [1, 2]),
        ("a combination mail car and coach, and 4 sleepers", [1, 4]),
        ("the engine, its tender and 5 cars", [5]),
        ("2 baggage cars 3 coaches", [2, 3]),
        ("40 cars, 30 loaded and 10 empty", [30, 10]),
        ("9 cars, including 2 diners and 3 sleepers", [9]),
        ("5 cars, of which 2 were diners and 3 were sleepers", [2, 3]),
        ("6 coaches, 2 of which were empty, and a diner", [6, 1]),
        ("7 coaches and sleepers", [7]),
        ("a diner and several coaches", [1, None]),
        ("12 cars, loaded with coal", [12]),
    ],
)
def test_a_list_whose_words_are_all_used_is_sure(text, counts):
    listed = read(text)
    assert ([item.count for item in listed.items], listed.doubt) == (counts, None)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("2 coaches and 3 camels", "3 camels"),
        ("2 coaches, a dxnqr and a sleeper", "a dxnqr"),
        ("2 coaches, slqqpxr and a diner", "slqqpxr"),
        ("more than 20 cars", "more than 20"),
        ("10 or 12 cars", "10 or 12"),
        ("40 cars, 30 loaded and 9 empty", "40 cars"),
        ("2 coaches ahead with 3 sleepers", "3"),
    ],
)
def test_words_left_over_are_a_doubt_that_names_them(text, words):
    assert f'"{words}"' in read(text).doubt
