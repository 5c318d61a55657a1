import pytest
from reading import fields, report, rows, summary

ACCIDENT = "point of accident"


@pytest.mark.parametrize(
    ("sentence", "distances"),
    [
        (
            "The accident occurred 1.5 miles east of Elk and 900 feet west of the depot.",
            [(ACCIDENT, 1.5, "east", "Elk"), (ACCIDENT, 900, "west", "depot")],
        ),
        (
            "No. 4 passed Ames, the last open office, 7 miles north of Elk, at noon.",
            [("Ames", 7, "north", "Elk")],
        ),
        (
            "No. 4 left Ames and was derailed about two and one-half miles south of that station.",
            [(ACCIDENT, 2.5, "south", "Ames")],
        ),
        (
            "Signals 3, 5 and 7 are, respectively, 8,000 and 2,000 feet east, and 40 feet west of"
            " the point of collision.",
            [
                ("signal 3", 8000, "east", ACCIDENT),
                ("signal 5", 2000, "east", ACCIDENT),
                ("signal 7", 40, "west", ACCIDENT),
            ],
        ),
        (
            "Trains enter at a spring switch located 310 feet south of Elk tower.",
            [("spring switch", 310, "south", "Elk tower")],
        ),
        (
            "The tender turned over and the engine stopped on its side, 75 feet beyond the frog.",
            [("engine", 75, "beyond", "frog")],
        ),
        ("At a point 60 feet west of the bridge is a derail.", [("derail", 60, "west", "bridge")]),
        ("There is a coal chute 85 feet west of the depot.", [("coal chute", 85, "west", "depot")]),
        (
            "Semi-automatic signal 6L is located 410 feet north of the tower.",
            [("semi-automatic signal 6L", 410, "north", "tower")],
        ),
        (
            "The second car turned over and stopped 40 feet east of the frog.",
            [("second car", 40, "east", "frog")],
        ),
        ("It was 10 or 12 car lengths east of the tank.", [(None, 12, "east", "tank")]),
    ],
)
def test_distances(sentence, distances):
    assert (
        rows(report(location=sentence), "distances", "subject value direction reference")
        == distances
    )


def test_a_distance_is_also_given_in_feet():
    text = report(location="Ames is 1/4 mile north of Elk.")
    assert rows(text, "distances", "value unit distance_feet") == [(0.25, "miles", 1320)]


def test_curves_tangents_and_grades():
    text = report(
        location="From the west there are a tangent 1.5 miles, and a 2°30' curve to the left 800"
        " feet to the point of accident. The grade is 0.6 percent descending eastward."
    )
    columns = "approach_from kind length_feet curvature_degrees turn grade_percent slope"
    assert rows(text, "track_features", columns) == [
        ("west", "tangent", 7920, None, None, None, None),
        ("west", "curve", 800, 2.5, "left", None, None),
        ("west", "grade", None, None, None, 0.6, "descending"),
    ]
    assert fields(text, "curvature_degrees grade_percent grade_descends") == (2.5, 0.6, "east")


@pytest.mark.parametrize(
    ("track", "values"),
    [
        ("Double; tangent; level", (2, 0, 0, None)),
        ("Single; 4° curve; 1.2 percent ascending grade northward", (1, 4, 1.2, "south")),
        ("Junction of single and double track", (None, None, None, None)),
    ],
)
def test_the_summarys_track(track, values):
    columns = "main_tracks curvature_degrees grade_percent grade_descends"
    assert fields(report(front=summary(track=track)), columns) == values
