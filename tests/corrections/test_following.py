"""A correction follows its fact through a new id, a fuller text or new rules, or else it waits."""

import pytest
from iccdb.ingest import withdraw_correction
from journeys import journey
from snapshots import column, query

PASSINGS = "SELECT place, time FROM movements WHERE action = 'passed' ORDER BY position"
INJURED = "SELECT id, place, injured FROM reports ORDER BY id"
PEOPLE = "SELECT name, role FROM people ORDER BY name"
UDELL = "2500,movements.62-2.time,2:35 PM,The block record"


def test_it_follows_a_row_that_gains_a_neighbour(put, apply, db, fixes):
    put(journey())
    apply(UDELL)
    summary = put(journey(stations=["Hilton", "Udell"]), corrections=fixes)
    assert query(db, PASSINGS) == [("Hilton", "14:21"), ("Udell", "14:35")]
    assert summary.ok and "is now that of movements.62-3.time" in summary.correction_notes[0]


def test_a_new_line_whose_key_is_a_position_is_told_which_row_it_has_taken(put, apply):
    put(journey())
    [note] = apply(UDELL, "2500,injured,5,").correction_notes
    assert "line 1" in note and "place Udell" in note
    assert apply().correction_notes == []


def test_it_waits_while_its_row_is_away(put, apply, db):
    put(journey())
    apply(UDELL)
    summary = put(journey(stations=["Hilton"]))
    assert query(db, PASSINGS) == [("Hilton", "14:21")]
    assert summary.unmatched_corrections == [("2500", "movements.62-2.time")]
    [problem] = apply().bad_corrections
    assert "place Udell" in problem.cause
    put(journey(stations=["Hilton", "Udell"]))
    assert query(db, PASSINGS) == [("Hilton", "14:21"), ("Udell", "14:35")]


def test_it_follows_a_group_of_cars(put, apply, db):
    put(journey())
    apply("2500,consist_cars.62-1.count,31,")
    put(journey().replace("30 cars", "2 coaches, 30 cars"))
    cars = "SELECT car_type, count FROM consist_cars ORDER BY position"
    assert query(db, cars) == [("coach", 2), ("car", 31), ("caboose", 1)]


def test_of_two_rows_with_one_name_it_stays_with_its_own(put, apply, db):
    twice = journey().replace("and was derailed", "passed Udell at 3:40 p. m., and was derailed")
    put(twice)
    apply("2500,movements.62-3.time,3:44 PM,")
    put(twice.replace("passed Udell at 2:33", "passed Hilton at 2:21 p. m., passed Udell at 2:33"))
    assert query(db, PASSINGS) == [("Hilton", "14:21"), ("Udell", "14:33"), ("Udell", "15:44")]


def test_it_follows_a_name_that_a_better_text_mends(put, apply, db):
    put(journey().replace("Varga", "Varqa"))
    apply("2500,people.varqa.role,flagman,")
    put(journey())
    assert query(db, PEOPLE) == [("Tibbs", "engineman"), ("Varga", "flagman")]


def test_it_does_not_pass_to_another_person_in_the_same_place(put, apply, db):
    put(journey())
    apply("2500,people.varga.role,flagman,")
    assert put(journey().replace("Varga", "Osgood")).unmatched_corrections
    assert query(db, PEOPLE) == [("Osgood", "conductor"), ("Tibbs", "engineman")]


def test_an_added_row_follows_its_train(put, apply, db, fixes):
    put(journey())
    apply("2500,engines.pusher.row,add to 62,", "2500,engines.pusher.number,77,")
    renamed = journey().replace("No. 62", "Second 62").replace("number: 62", "number: Second 62")
    assert put(renamed, corrections=fixes).ok
    assert column(db, "SELECT train_id FROM engines WHERE number = '77'") == ["2500/second-62"]


@pytest.mark.parametrize("is_file_given_again", [False, True])
def test_it_belongs_to_an_accident_and_not_to_its_misread_number(
    put, apply, db, fixes, is_file_given_again
):
    options = {"corrections": fixes} if is_file_given_again else {}
    put(journey(2508))
    apply("2508,injured,5,")
    put(journey(2500), **options)
    put(journey(2508, "Albia", day=17), "b.txt", **options)
    assert query(db, INJURED) == [("2500", "Moulton", 5), ("2508", "Albia", 3)]


def test_it_waits_for_an_accident_that_may_be_another_of_that_day_and_place(put, apply, db):
    put(journey())
    apply("2500,injured,5,")
    put(journey(2501, "Albia", day=17))
    assert put(journey(2508), "b.txt").unmatched_corrections == [("2500", "injured")]
    assert query(db, INJURED) == [("2501", "Albia", 3), ("2508", "Moulton", 3)]


def test_a_line_that_is_edited_after_its_key_has_passed_on_is_refused(put, apply, db):
    put(journey())
    apply(UDELL)
    put(journey(stations=["Hilton", "Udell"]))
    [problem] = apply(UDELL.replace("2:35", "2:36")).bad_corrections
    assert "have passed to another" in problem.cause
    assert query(db, PASSINGS) == [("Hilton", "14:21"), ("Udell", "14:35")]


def test_the_line_is_for_the_other_fact_once_the_first_has_a_line_by_its_new_key(put, apply, db):
    put(journey())
    apply(UDELL)
    put(journey(stations=["Hilton", "Udell"]))
    assert apply(UDELL.replace("2:35", "2:22"), UDELL.replace("62-2", "62-3")).ok
    assert query(db, PASSINGS) == [("Hilton", "14:22"), ("Udell", "14:35")]


@pytest.mark.parametrize(("is_id_taken", "injured"), [(False, 6), (True, 5)])
def test_editing_the_later_of_two_lines_does_not_bring_back_the_earlier(
    put, apply, db, is_id_taken, injured
):
    put(journey(2508))
    apply("2508,injured,4,", "2508,injured,5,")
    put(journey(2500))
    put(journey(2508 if is_id_taken else 2509, "Albia", day=17), "b.txt")
    apply("2508,injured,4,", "2508,injured,6,")
    assert column(db, "SELECT injured FROM reports ORDER BY id") == [injured, 3]


def test_an_edited_line_outranks_an_earlier_one_that_has_the_present_id(put, apply, db):
    put(journey(2500))
    apply("2500,injured,4,")
    put(journey(2508))
    apply("2500,injured,4,", "2508,injured,5,")
    put(journey(2500))
    apply("2500,injured,4,", "2508,injured,6,")
    assert query(db, INJURED) == [("2500", "Moulton", 6)]


def test_a_waiting_correction_and_a_new_one_of_the_same_name_are_both_kept(put, apply, desk, db):
    put(journey())
    apply(UDELL)
    put(journey(stations=["Hilton"]))
    desk.decide("2500", {"movements.62-2.time": "14:22"}, "")
    assert query(db, "SELECT field, value, status FROM corrections ORDER BY field") == [
        ("movements.62-2.time", "14:22", "applied"),
        ("movements.62-2.time~2", "14:35", "unmatched"),
    ]
    withdraw_correction("2500", "movements.62-2.time~2", db)
    assert column(db, "SELECT value FROM corrections") == ["14:22"]


def test_a_change_in_the_value_under_a_correction_is_told(put, apply):
    put(journey())
    apply(UDELL)
    [note] = put(journey().replace("2:33", "2:38")).correction_notes
    assert "14:38 and not 14:33" in note


def test_names_that_differ_by_an_accent_have_their_own_keys(put, apply, db):
    put(journey())
    names = "Müller", "Möller"
    lines = [f"2500,people.{n}.row,add\n2500,people.{n}.name,{n}" for n in names]
    assert apply(*lines, "2500,people.Müller.role,flagman", "2500,people.Möller.role,fireman").ok
    assert query(db, PEOPLE)[:2] == [("Möller", "fireman"), ("Müller", "flagman")]


def test_the_key_that_an_earlier_release_gave_an_accented_name_still_serves(put, apply, db):
    put(journey().replace("Varga", "Müller"))
    assert apply("2500,people.m-ller.role,flagman").ok
    assert query(db, PEOPLE)[0] == ("Müller", "flagman")
