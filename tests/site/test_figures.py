from collections import defaultdict

import pytest
from iccdb.datasette_config.plugin.figures.lamps import Lamp, lamps
from iccdb.datasette_config.plugin.figures.line import diagrams
from iccdb.datasette_config.plugin.figures.map import STATES, marks, project
from iccdb.datasette_config.plugin.wording import meaning

ACCIDENT = "point of accident"
LIST = [("Ash", 4.0), ("Birch", 0.5), (ACCIDENT, 2.0), ("Cedar", None)]


def draw(distances=(), stations=(), signals=(), trains=(), passed=(), at=None):
    rows = defaultdict(list)
    for subject, feet, direction, reference in distances:
        row = {"subject": subject, "distance_feet": feet, "direction": direction}
        rows["distances"].append(row | {"reference": reference})
    for name, miles in stations:
        rows["stations"].append({"name": name, "miles_to_next": miles, "is_accident": None})
    rows["signals"] = [{"designation": name, "direction": None} for name in signals]
    rows["trains"] = [{"id": index, "direction": way} for index, way in enumerate(trains)]
    rows["movements"] = [{"train_id": 0, "place": place} for place in passed]
    return diagrams({"place": at, "place_relation": "at"}, rows)


def labels(diagram):
    assert [point.y for point in diagram.points] == sorted({point.y for point in diagram.points})
    return [f"{point.name or 'X'} {diagram.distance(point)}".strip() for point in diagram.points]


def test_signals_stand_among_the_stations_on_their_own_side():
    distances = [
        (ACCIDENT, 2640, "north", "the station at Birch"),
        ("signal 7", 5000, "south", ACCIDENT),
        ("signal 8", 30, "north", ACCIDENT),
    ]
    [diagram] = draw(distances, LIST, signals=["7", "8"])
    assert labels(diagram) == [
        "Ash 4.5 mi south",
        "signal 7 5,000 ft south",
        "Birch 0.5 mi south",
        "X",
        "signal 8 30 ft north",
        "Cedar 2 mi north",
    ]


def test_a_signal_is_placed_through_a_chain_of_landmarks():
    distances = [
        ("signal 3", 2000, "west", "home signal No. L9"),
        ("signal L9", 40, "west", "junction switch"),
        (ACCIDENT, 300, "east", "the junction switch"),
    ]
    [diagram] = draw(distances, signals=["3", "L9"])
    assert labels(diagram) == ["signal 3 2,340 ft west", "signal L9 340 ft west", "X"]


@pytest.mark.parametrize(
    "distances",
    [
        [("signal 3", 12, "north", ACCIDENT)],
        [("signal 3", 500, "west", ACCIDENT), ("signal 3", 500, "east", ACCIDENT)],
        [("signal 3", 500, "west", "this point"), (ACCIDENT, 90, "east", "this point")],
        [("derail 3", 500, "west", ACCIDENT)],
    ],
    ids=["across the line", "contradicted", "unnamed", "not the signal"],
)
def test_a_signal_that_the_report_does_not_place_is_left_out(distances):
    [diagram] = draw(distances, signals=["3"], trains=["east"])
    assert labels(diagram) == ["X"]


def test_signals_that_are_not_tied_to_the_accident_are_drawn_apart():
    distances = [("signal 4", 700, "west", "signal 3"), ("signal 3", 50, "west", "derail 6")]
    accident, signals = draw(distances, signals=["3", "4"], trains=["east"])
    assert labels(accident) == ["X"]
    assert labels(signals) == ["signal 4 750 ft west", "signal 3 50 ft west", "derail 6"]
    assert signals.origin == "derail 6"


def test_a_landmark_at_the_point_of_accident_ties_its_signals():
    distances = [("signal 3", 50, "west", "derail 6"), (ACCIDENT, 0, "at", "derail 6")]
    [diagram] = draw(distances, signals=["3"], trains=["east"])
    assert labels(diagram) == ["signal 3 50 ft west", "X"]


def test_a_train_s_run_orients_the_station_list():
    [diagram] = draw(stations=LIST, trains=["west", "east"], passed=["Cedar"])
    assert (diagram.up, diagram.down) == ("west", "east")
    assert {a.train["direction"]: a.downward for a in diagram.arrows} == {
        "east": True,
        "west": False,
    }


def test_a_list_of_unknown_direction_gets_no_trains():
    trains, stations = draw(stations=LIST, trains=["west"])
    assert len(trains.arrows) == 1
    assert stations.arrows == []
    assert labels(stations) == ["Ash 4.5 mi", "Birch 0.5 mi", "X", "Cedar 2 mi"]


def test_no_distance_is_given_beyond_an_unread_one():
    [diagram] = draw(stations=[("Ash", None), *LIST[1:]])
    assert labels(diagram) == ["Ash", "Birch 0.5 mi", "X", "Cedar 2 mi"]


def test_without_a_list_stations_come_from_the_distances():
    [diagram] = draw(
        [("Cedar", 10560, "south", "Birch"), ("tank", 9, "north", "Birch")], at="Birch"
    )
    assert labels(diagram) == ["Birch", "Cedar 2 mi south"]


def test_a_report_that_places_nothing_has_no_diagram():
    assert draw() == []


@pytest.mark.parametrize(
    ("aspect", "units"),
    [
        ("Red-over-yellow", [Lamp("red"), Lamp("yellow")]),
        ("lunar white", [Lamp("lunar")]),
        ("red over number plate", [Lamp("red"), Lamp()]),
        ("45 degrees over horizontal", [Lamp(angle=45), Lamp(angle=0)]),
        ("as required", []),
    ],
)
def test_lamps(aspect, units):
    assert lamps(aspect) == units


@pytest.mark.parametrize(
    ("values", "sentence"),
    [
        (
            {"action": "wait", "train": "6", "other_train": "First 9", "time": "00:05"},
            "No. 6 is to wait for First 9 until 12:05 a.m.",
        ),
        (
            {
                "action": "right over",
                "train": "6",
                "other_train": "9",
                "place": "A",
                "to_place": "B",
            },
            "No. 6 has right over No. 9 from A to B.",
        ),
        ({"action": "annul", "annuls_order": 12}, "Order No. 12 is annulled."),
    ],
)
def test_an_instruction_reads_as_a_sentence(values, sentence):
    assert meaning(defaultdict(lambda: None, values)) == sentence


@pytest.mark.parametrize(
    ("state", "latitude", "longitude"),
    [
        ("RI", 41.7, -71.6),
        ("WA", 47, -120.5),
        ("FL", 27, -81),
        ("AK", 64.8, -147.7),
        ("HI", 19.6, -155.5),
    ],
)
def test_a_point_falls_in_its_state(state, latitude, longitude):
    x, y = project(latitude, longitude)
    crossings = 0
    for ring in STATES[state]["path"].strip("MZ").split("ZM"):
        corners = [tuple(map(float, corner.split(","))) for corner in ring.split()]
        for (x1, y1), (x2, y2) in zip(corners, corners[1:] + corners[:1], strict=True):
            crossings += (y1 > y) != (y2 > y) and x < x1 + (y - y1) * (x2 - x1) / (y2 - y1)
    assert crossings % 2 == 1


def test_a_crowded_map_gathers_its_marks_and_loses_no_report():
    reports = [{"latitude": 35 + n % 80 / 10, "longitude": -95 + n // 80 / 5} for n in range(4000)]
    gathered = marks(reports)
    assert len(gathered) < 400
    assert sum(len(mark.reports) for mark in gathered) == 4000
