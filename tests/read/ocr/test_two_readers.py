"""The second reader sees the real ink here. What the first one read is made up."""

import numpy as np
import pytest
from iccdb.ingest.read import read_document
from iccdb.ingest.read.ocr.cleanup import clean_page
from iccdb.ingest.read.ocr.second_look import look_again
from iccdb.ingest.read.ocr.tesseract import recognize
from iccdb.ingest.read.ocr.unread_ink import with_unread_ink
from PIL import Image, ImageDraw, ImageOps

ABOVE = "the conductor saw a man near the east water tank\n"


def first_reading(press, typed):
    page = clean_page(np.asarray(press.scan(ABOVE + typed, dpi=250))).pixels
    return recognize(page, squeeze=0.75), page


def doubts_of(document):
    return [(document.text[start:end], other) for start, end, other in document.words.doubts]


@pytest.mark.parametrize(
    ("typed", "read", "confidence", "settled", "other"),
    [
        pytest.param("4050", "4050", 90, "4050", None, id="they agree"),
        pytest.param("3308", "3305", 90, "3308", "3305", id="a figure"),
        pytest.param("37,", "375", 90, "37,", "375", id="a comma for a digit"),
        pytest.param("l939", "l939", 90, "1939", None, id="a typist's 1"),
        pytest.param("Frazier", "Prazier", 90, "Frazier", "Prazier", id="a name"),
        pytest.param("brakes", "brakcs", 90, "brakes", None, id="the dictionary settles it"),
        pytest.param("four", "tour", 95, "four", "tour", id="a number in words"),
        pytest.param("passed", "Passed", 95, "passed", None, id="a false capital"),
        pytest.param("psgr", "psgr", 95, "psgr", None, id="a rare word stands"),
        pytest.param("house", "horse", 95, "horse", None, id="a sure word is not read again"),
        pytest.param("house", "horse", 50, "house", None, id="an unsure word is"),
    ],
)
def test_a_difference_is_settled(press, typed, read, confidence, settled, other):
    (above, (left, word, right)), page = first_reading(press, f"then {typed} there")
    line = [left, word._replace(text=read, confidence=confidence), right]
    _, found, _ = look_again([above, line], page, sure_from=88)[1]
    assert (found.text, found.other) == (settled, other)


def test_a_page_number_that_the_first_reader_passed_over_is_read_and_doubted(press):
    (above, *_), page = first_reading(press, "\n\n            - 14 -")
    _, (number,) = with_unread_ink([above], page)
    assert (number.text.strip("- "), number.other) == ("14", "")


def test_a_page_number_between_heavy_dashes_is_read(press):
    (above, *_), page = first_reading(press, "\n\n            - 8 -")
    rows, columns = np.nonzero(page[round(above[0].baseline) + 30 :] < 128)
    middle, left, right = round(above[0].baseline + 30 + rows.mean()), min(columns), max(columns)
    page[middle - 4 : middle + 5, np.r_[left : left + 21, right - 20 : right + 1]] = 0
    _, (number,) = with_unread_ink([above], page)
    assert number.text.replace(" ", "") == "-8-"


def test_an_underlined_heading_is_read(press):
    page = press.scan("Method of Operation\n\n" + press.TYPED)
    ImageDraw.Draw(page).line((105, 118, 495, 118), 0, 3)
    assert read_document("a.png", press.saved(page)).text.startswith("Method of Operation\n")


def test_small_type_on_dark_paper_is_read(press):
    page = Image.eval(press.scan(dpi=130), lambda grey: 25 + grey * 0.33)
    assert read_document("a.png", press.saved(page)).text == press.TYPED + "\f"


@pytest.mark.parametrize("degrees", [0, 5, 90, 180, 273])
def test_a_words_box_lies_on_its_ink_however_the_page_lies(press, degrees):
    page = press.scan()
    alone = press.scan("\n\n\n" + " " * 20 + "4417")
    page, alone = (
        p.rotate(degrees, Image.Resampling.BICUBIC, True, fillcolor=255) for p in (page, alone)
    )
    document = read_document("a.png", press.saved(page))
    (box,) = (
        w.box
        for w in document.words.placed(document.text)
        if document.text[w.start : w.end] == "4417"
    )
    ink = ImageOps.invert(alone).point(lambda grey: grey > 100).getbbox()
    assert np.multiply(box, page.size * 2) == pytest.approx(ink, abs=12)


def layered(press, layer, shift=0, mode=3):
    """The scan, under an earlier OCR's text."""
    return press.pdf(
        press.pasted(
            press.scan(press.TYPED + ABOVE * 2),
            press.typed(layer, left=40, top=110 + shift, mode=mode),
        )
    )


def test_an_archives_layer_is_checked_against_the_picture(press):
    typed = press.TYPED + ABOVE * 2
    layer = typed.replace("4417", "4411").replace("freight", "frcight")
    document = read_document("a.pdf", layered(press, layer))
    assert document.text.split() == typed.split()
    assert doubts_of(document) == [("4417", "4411")]
    assert (document.method, document.ocr_pages) == ("pdf-text", 0)
    assert "4411" in read_document("a.pdf", layered(press, layer), "never").text


def test_a_layer_that_is_not_on_its_words_gives_way_to_ocr(press):
    layer = (press.TYPED * 2).replace("4417", "4411")
    document = read_document("a.pdf", layered(press, layer, shift=300))
    assert (document.text, document.method) == (press.TYPED + ABOVE * 2 + "\f", "ocr")


def test_text_that_was_born_digital_is_not_checked(press, monkeypatch):
    monkeypatch.setattr("iccdb.ingest.read.ocr.check_layer", lambda *_: 1 / 0)
    picture = Image.new("L", (1300, 1300), 235)
    content = press.pdf(press.pasted(picture, press.typed(press.TYPED * 3, left=40, top=400)))
    assert read_document("a.pdf", content).text.count("4417") == 3
