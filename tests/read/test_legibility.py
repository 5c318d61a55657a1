import pytest
from iccdb.ingest.read.legibility import english_words, legibility


@pytest.mark.parametrize(
    "text",
    [
        "The rear-end collision was caused by the engineman's failure to stop.",
        "The train was de-\nrailed on a tres¬\n tle near the sta- tion.",
        "Engine 921-C passed at 4:17 a. m., 1,250 feet east, on the 3d.",
        "## **Cause** | <u>fog</u> | ----",
    ],
)
def test_clean_text_is_legible(text):
    assert legibility(text) > 0.85


def test_names_count_for_little():
    assert legibility("Conductor Brzezak and Brakeman McQuoid left Ostravia") > 0.8


@pytest.mark.parametrize(
    "text",
    ["", "12 345 --", "a i e t of an is r n ii", "tlie tr*in wos dcrai1ed", "WKH WUDLQ VWRSSHG"],
)
def test_junk_is_illegible(text):
    assert legibility(text) < 0.2


def test_each_misread_word_lowers_it():
    texts = ["the train was stopped", "tlie train was stopped", "tlie traiu was stopped"]
    assert [legibility(text) for text in texts] == [1, 0.75, 0.5]


def test_the_dictionary_is_of_lower_case_words():
    assert {"the", "locomotive", "derailment"} <= english_words()
    assert all(word.islower() for word in english_words())


def test_the_worst_real_opening_is_far_below_the_rest(shared):
    paths = (shared / "reports" / "openings").glob("*.txt")
    worst, next_worst, *_ = sorted((legibility(p.read_text("utf-8")), p.stem) for p in paths)
    assert worst[1] == "1917-near-bagdad"
    assert worst[0] < 0.5 and next_worst[0] > 0.75
