import pytest
from iccdb.ingest.places.coordinates import Gazetteer, add_coordinates
from iccdb.schema.records import Correction, ReportRecord

MILE = 1 / 69.1  # in degrees of latitude
ACCIDENT = "point of accident"


def town(name, mile, state="NE", population=0):
    """An invented town, so many miles up a line that runs due north."""
    return (name, state, 40 + mile * MILE, -99.0, population)


def located(towns, stations=(), distances=(), replaced=(), **report):
    rows = [
        {"position": position, "name": name, "state": state, "miles_to_next": miles}
        for position, (name, state, miles) in enumerate(stations)
    ]
    record = ReportRecord(
        {"place": "Quill", "state": "NE", "place_relation": "at", **report},
        {"stations": rows, "distances": list(distances)},
        dict.fromkeys(replaced),
    )
    add_coordinates(record, Gazetteer(towns))
    return record


def found(*arguments, **options):
    report = located(*arguments, **options).report
    return report["location_method"], report["location_place"], report["location_error_miles"]


LINE = [
    ("Arrel", "NE", 20),
    ("Brisk", None, 6),
    (ACCIDENT, None, 1),
    ("Quill", None, 9),
    ("Corve", None, 30),
    ("Dunnet", "NE", None),
]
TOWNS = [town("Arrel", 0), town("Brisk", 20), town("Corve", 36), town("Dunnet", 66)]


def test_a_place_in_the_bundled_gazetteer():
    report = located([], place="North Platte").report
    assert (report["latitude"], report["longitude"]) == pytest.approx((41.12, -100.77), abs=0.02)
    assert report["location_method"] == "place"


@pytest.mark.parametrize("report", [{}, {"place": None}, {"place": "Omaha", "state": None}])
def test_an_unknown_place_has_no_point(report):
    assert found([], **report) == (None, None, None)


@pytest.mark.parametrize(
    ("relation", "reference", "error"),
    [("at", "Brisk", 1.5), ("near", "East Quill", 6.5), ("near", "the station at Quill", 3.5)],
)
def test_the_error_grows_with_the_distance_from_the_place(relation, reference, error):
    distance = {"subject": ACCIDENT, "reference": reference, "distance_feet": 10_560}
    assert found([town("Quill", 0)], distances=[distance], place_relation=relation)[2] == error


def test_a_city_is_less_exact_than_a_village():
    assert found([town("Quill", 0, population=1_000_000)])[2] == 10


def test_the_nearest_station_stands_in_for_a_small_place():
    assert found(TOWNS, LINE) == ("station", "Brisk, NE", 7.5)


def test_a_gap_in_the_distances_hides_the_stations_beyond_it():
    line = [LINE[0], ("Brisk", None, None), *LINE[2:]]
    assert found(TOWNS, line) == ("station", "Corve, NE", 11.5)


def test_a_list_without_the_accident_is_measured_from_the_place():
    line = [("Brisk", "NE", 7), ("Quill", None, None)]
    assert found(TOWNS, line, place_relation="near") == ("station", "Brisk, NE", 13.5)


def test_namesakes_are_not_guessed_between():
    assert found([town("Quill", 0), town("Quill", 90, population=50_000)]) == (None, None, None)


def test_the_list_tells_namesakes_apart():
    report = located([*TOWNS, town("Quill", 27), town("Quill", 150)], LINE).report
    assert report["latitude"] == pytest.approx(40 + 27 * MILE)


def test_a_big_town_of_the_same_name_far_from_the_line_is_not_taken():
    assert found([*TOWNS, town("Quill", 150, population=90_000)], LINE)[1] == "Brisk, NE"


def test_two_towns_that_contradict_each_other_give_no_point():
    assert found([town("Brisk", 20), town("Quill", 150)], LINE) == (None, None, None)


def test_a_station_that_may_lie_over_the_border_needs_another_to_confirm_it():
    line = [("Arrel", "KS", 20), *LINE[1:]]
    assert found([town("Brisk", 200)], line) == (None, None, None)
    assert found([town("Brisk", 20, "KS"), town("Dunnet", 66)], line)[1] == "Brisk, KS"


def test_corrected_coordinates_stand_and_the_gazetteers_are_kept_beside_them():
    north = Correction("reports", "", "latitude", 41.5)
    record = located([town("Quill", 0)], replaced=[north])
    assert (record.report["latitude"], record.report["longitude"]) == (41.5, -99)
    assert record.report["location_method"] == "corrected"
    assert record.replaced == {north: 40}


def test_a_junction_lies_near_the_town_that_it_is_named_for():
    assert found([town("Quill", 0)], place="Quill Jct.") == ("town", "Quill, NE", 6.5)


@pytest.mark.parametrize(("context", "method"), [("accident", "town"), ("supposed", None)])
def test_a_town_at_a_stated_distance_gives_the_point(context, method):
    row = {"subject": ACCIDENT, "reference": "Corve depot", "distance_feet": 8 * 5280}
    text = "It was east of Corve, Kans."
    place = found([town("Corve", 0, "KS")], distances=[row | {"context": context}], text=text)
    assert place == ((method, "Corve, KS", 9.5) if method else (None, None, None))


def test_a_post_office_too_small_for_a_town_gives_a_point_and_a_county():
    report = located([], place="Brandy Camp", state="PA").report
    assert (report["location_error_miles"], report["county"]) == (4, "Elk")


@pytest.mark.parametrize(
    ("ends", "length", "mile", "is_found"),
    [
        (("Arrel", "Dunnet"), 70, 30, True),
        (("Arrel", "Dunnet"), 70, 100, False),
        (("Arrel", "Dunnet"), None, 30, True),
        (("Arrel", "Dunnet"), None, 200, False),
        (("Arrel", "Nowhere"), 70, 60, True),
        (("Arrel", "Nowhere"), 70, 100, False),
        # The gazetteer's Dunnet is too far from Arrel to be the other end.
        (("Arrel", "Dunnet"), 25, -20, True),
    ],
)
def test_a_town_must_fit_the_ends_and_the_length_of_the_line(ends, length, mile, is_found):
    line = {"line_from": ends[0], "line_to": ends[1], "line_length_miles": length}
    assert found([*TOWNS, town("Quill", mile)], **line)[0] == ("place" if is_found else None)


def test_the_ends_of_the_line_tell_namesakes_apart():
    line = {"line_from": "Arrel", "line_to": "Dunnet", "line_length_miles": 70}
    report = located([*TOWNS, town("Quill", 27), town("Quill", 150)], **line).report
    assert report["latitude"] == pytest.approx(40 + 27 * MILE)


def test_a_misread_length_does_not_outvote_the_list_of_stations():
    assert found(TOWNS, LINE, line_from="Arrel", line_length_miles=6.6)[1] == "Brisk, NE"


@pytest.mark.parametrize(
    ("place", "state", "method"), [("Kelso", "CA", None), ("Pamrapo", "NJ", "place")]
)
def test_a_name_under_another_post_office_counts_only_where_offices_are_close(place, state, method):
    assert found([], place=place, state=state)[0] == method
