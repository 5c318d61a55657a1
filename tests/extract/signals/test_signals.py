import pytest
from reading import report, rows


@pytest.mark.parametrize(
    "sentence",
    [
        "Signal 8 displays red, indicating stop, and green, indicating proceed.",
        "Signal 8 has two indications, red for stop and green for proceed.",
        "Signal 8 shows red for stop and green for proceed, and by day is seldom lighted.",
        "Signal 8 is a semaphore. Its lights are red and green, for stop and proceed,"
        " respectively.",
        "The signals show red and green, for stop and proceed. Signal 8 is at the switch.",
    ],
)
def test_aspects_in_prose(sentence):
    found = rows(report(location=sentence), "signal_aspects", "signal_id aspect indication")
    assert found == [("8", "red", "stop"), ("8", "green", "proceed")]


def test_a_signal_has_its_purpose_type_and_direction():
    text = report(
        location="Home signal 8, governing west-bound movements, is 90 feet east of signal 9."
        " This signal is of the color-light type."
    )
    assert rows(text, "signals", "designation purpose type direction") == [
        ("8", "home", "color-light", "west"),
        ("9", None, None, None),
    ]
