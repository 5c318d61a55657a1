import pytest
from iccdb.ingest.read.ocr.cleanup import frame
from iccdb.ingest.read.ocr.proofreading import proofread
from iccdb.ingest.read.ocr.tesseract import Reading
from PIL import ImageOps


@pytest.mark.parametrize(
    ("typed", "read", "confidence", "expected"),
    [
        pytest.param("15 m.", "15m.", 90, ["15", "m."], id="a lost space"),
        pytest.param("21st", "21st", 90, ["21st"], id="no space"),
        pytest.param(":", "2", 60, [":"], id="a colon"),
        pytest.param("i", "i", 90, ["i"], id="not a colon"),
        pytest.param("4050", "4959", 60, ["4050"], id="a doubtful number"),
        pytest.param("4050", "4959", 95, ["4959"], id="a sure number"),
        pytest.param(".", "e", 90, [], id="a speck"),
        pytest.param("##%", "wxq", 20, [], id="junk"),
    ],
)
def test_a_reading_is_checked_against_the_ink(press, typed, read, confidence, expected):
    page = frame(press.scan(typed))
    word = Reading(read, confidence, ImageOps.invert(page).getbbox(), baseline=0, size=25)
    assert [word.text for line in proofread([[word]], page) for word in line] == expected
