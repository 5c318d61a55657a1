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


@pytest.mark.parametrize(
    ("sentence", "found"),
    [
        ("The accident occurred 90 feet east of the station.", [("station at Lyle", 90)]),
        ("Ames is 1/4 mile north of Elk.", [("Elk", 1320)]),
        ("The tank is at Elk. A derail is 90 feet east thereof.", [("Elk", 90)]),
        ("The tower is 2| miles east of Elk.", []),
    ],
)
def test_a_distance_has_its_reference_and_its_length_in_feet(sentence, found):
    assert rows(report(location=sentence), "distances", "reference distance_feet") == found


@pytest.mark.parametrize(
    ("sentence", "views"),
    [
        (
            "The view is 90 feet for the engineman and 400 feet for the fireman.",
            [(90, "engineman"), (400, "fireman")],
        ),
        ("The signal could be seen 900 feet from the left side of the cab.", [(900, "fireman")]),
        (
            "From a point 50 feet south of the track a driver can see a train for 800 feet.",
            [(800, "motorist")],
        ),
        ("At a distance of 900 feet the signal can be seen.", [(900, None)]),
        (
            "The view was formerly limited to 300 feet; it is now limited to 750 feet.",
            [(750, None)],
        ),
        ("The view is cut off by cars on a siding which extends for 2,000 feet.", []),
        ("In view of the fact that he went back only 300 feet, he is at fault.", []),
    ],
)
def test_a_view_has_its_observer(sentence, views):
    assert rows(report(location=sentence), "views", "distance_feet observer") == views


@pytest.mark.parametrize(
    ("sentence", "values"),
    [
        ("The track is level and straight.", (0, 0, None)),
        ("The siding is tangent.", (None, None, None)),
        ("The trains met on a 5° curve.", (5, None, None)),
        ("There is a compound curve of 2° to 6°, on which the trains met.", (None, None, None)),
        (
            "From the north the track is tangent 2 miles. The grade is 0.7 percent falling.",
            (0, 0.7, "south"),
        ),
        ("The steepest grade on the district is 2.2 percent.", (None, None, None)),
        (
            "The grade is 0.6 percent, then there is a vertical curve 400 feet to this point.",
            (None, None, None),
        ),
    ],
)
def test_the_track_at_the_point_of_accident(sentence, values):
    columns = "curvature_degrees grade_percent grade_descends"
    assert fields(report(location=sentence), columns) == values


def test_a_page_number_does_not_part_curves_from_their_side():
    told = "From\n\n- 4 -\n\nthe south there are a tangent 1.5 miles and a 2° curve 500 feet."
    found = rows(report(location=told), "track_features", "approach_from kind length_feet")
    assert found == [("south", "tangent", 7920), ("south", "curve", 500)]


@pytest.mark.parametrize(
    ("track", "values"),
    [
        ("Double; tangent; level", (2, 0, 0)),
        ("Junction of single and double track", (None, None, None)),
    ],
)
def test_the_summarys_track(track, values):
    columns = "main_tracks curvature_degrees grade_percent"
    assert fields(report(front=summary(track=track)), columns) == values


@pytest.mark.parametrize(
    ("sentence", "tracks"),
    [
        ("West of Elk it is a double-track line, but in this vicinity it is single track.", 1),
        ("One double-track line runs to Elk, and a single-track line to Ames.", None),
    ],
)
def test_only_the_tracks_at_the_point_of_accident_count(sentence, tracks):
    assert fields(report(location=sentence), "main_tracks") == tracks


def test_the_method_of_another_line_is_set_aside():
    told = "Trains are run by train orders. On the Ely Branch trains run under yard rules."
    assert rows(report(location=told), "operation_methods", "method") == ["train orders"]
