import pytest
from iccdb.ingest.language.nlp import read_phrase
from iccdb.ingest.language.spelling import mended
from iccdb.ingest.layout.spans import Span


def read(text):
    return read_phrase(text, [Span(0, len(text))]).trimmed()


@pytest.mark.parametrize(
    ("seen", "meant"),
    [
        ("firemon", "fireman"),
        ("sliglit", "slight"),
        ("cloucly", "cloudy"),
        ("crossbuok", "crossbuck"),
        ("Founth", "fourth"),
        ("oight", "oight"),  # It may be "eight" or "right".
    ],
)
def test_a_look_alike_letter_is_mended_where_one_word_fits(seen, meant):
    assert mended(seen) == meant


@pytest.mark.parametrize("text", ["near High-point", "High-point, N. C.", "at High-\npoint, Ohio"])
def test_a_hyphen_from_a_lines_end_does_not_cut_a_place_short(text):
    assert read(text).find("NAME").value.name == "Highpoint"


def test_a_comma_that_was_read_as_a_stop_does_not_part_an_order_from_its_form():
    assert read("order No. 12. Form 31. It was lost").words == "ORDER form NUMBER \n it was lost"
