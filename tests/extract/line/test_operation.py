import pytest
from reading import fields, report, rows


@pytest.mark.parametrize(
    ("sentence", "tracks"),
    [
        ("This is a four-track line.", 4),
        ("The road is double tracked.", 2),
        ("At Lyle there are three main tracks.", 3),
        ("West of Elk it is a double-track line, but in this vicinity it is single track.", 1),
        ("One double-track line runs to Elk, and a single-track line to Ames.", None),
    ],
)
def test_main_tracks(sentence, tracks):
    assert fields(report(location=sentence), "main_tracks") == tracks


def test_operation():
    text = report(
        location="Trains are operated by time-table and train orders. There is no block system."
    )
    assert fields(text, "operation") == "time-table and train orders"
    assert rows(text, "operation_methods", "method") == [
        "timetable",
        "train orders",
        "no block system",
    ]


def test_district():
    text = report(
        location="The Prairie Division extends from Elk, Mo., to Ames, Iowa, a distance of"
        " 88.2 miles."
    )
    assert fields(text, "district line_from line_to line_length_miles") == (
        "Prairie Division",
        "Elk",
        "Ames",
        88.2,
    )
