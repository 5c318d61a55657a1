"""Decisions at the desk, and the file that they are kept in."""

import pytest
from iccdb.ingest import withdraw_correction
from iccdb.ingest.batch.desk import Desk
from iccdb.schema import UsageError
from iccdb.schema.records import EDITION, Shown
from journeys import journey
from snapshots import column, query

INJURED = "SELECT id, injured FROM reports"
NAMES = "SELECT name FROM people ORDER BY name"


@pytest.fixture(autouse=True)
def report(put):
    put(journey())


def showing(db, values):
    return Shown(column(db, EDITION, "2500")[0], values)


def add_person(desk, name):
    values = {"row": "add", "name": name, "role": "flagman"}
    desk.decide("2500", {f"people.new.{field}": value for field, value in values.items()}, "")


def test_undo_and_the_file_follow_a_new_id(desk, put, apply, db, fixes):
    desk.decide("2500", {"injured": "5"}, "first")
    desk.decide("2500", {"injured": "6"}, "second")
    put(journey(2508))
    assert apply().ok and query(db, INJURED) == [("2508", 6)]
    assert desk.undo() == "2508"
    assert query(db, INJURED) == [("2508", 5)]
    assert fixes.read_text().splitlines()[1:] == ["2508,injured,5,first"]


@pytest.mark.parametrize("names", [["Müller", "Möller"], ["Ames", "Ames"]])
def test_people_added_in_two_tabs_are_both_kept(desk, db, names):
    for name in names:
        add_person(desk, name)
    assert column(db, NAMES) == sorted([*names, "Tibbs", "Varga"])


def test_a_row_that_was_added_can_be_removed_and_brought_back(desk, db, fixes):
    add_person(desk, "Ames")
    desk.decide("2500", {"people.added-ames.row": "remove"}, "")
    assert column(db, NAMES) == ["Tibbs", "Varga"]
    assert query(db, "SELECT * FROM corrections") == [] and "Ames" not in fixes.read_text()
    desk.undo()
    assert column(db, NAMES) == ["Ames", "Tibbs", "Varga"]


def test_a_corrected_row_can_be_removed(desk, apply, db):
    desk.decide("2500", {"movements.62-2.time": "14:35", "trains.62.cars": "31"}, "")
    desk.decide("2500", {"trains.62.row": "remove"}, "")
    summary = apply()
    assert summary.ok and not summary.unmatched_corrections
    assert query(db, "SELECT * FROM movements") == []


def test_a_tab_that_is_out_of_date_is_refused_and_told_the_newer_value(desk, db):
    shown = showing(db, {"injured": "3"})
    desk.decide("2500", {"injured": "5"}, "", shown=shown)
    with pytest.raises(UsageError, match="has become 5 since this page showed 3"):
        desk.decide("2500", {"injured": "3"}, "Confirmed", shown=shown)
    assert query(db, INJURED) == [("2500", 5)]


def test_a_tab_is_refused_once_its_report_has_been_read_again(desk, put, db):
    shown = showing(db, {"movements.62-2.minutes_late": ""})
    put(journey(stations=["Hilton", "Udell"]))
    with pytest.raises(UsageError, match="has been read again"):
        desk.decide("2500", {"movements.62-2.minutes_late": "4"}, "", shown=shown)
    assert query(db, "SELECT * FROM corrections") == []


def test_a_withdrawn_decision_stays_withdrawn_and_its_sampled_item_opens(desk, apply, db, fixes):
    verdict = "SELECT verdict FROM samples WHERE column_name = 'injured'"
    desk.open(sample=1000)
    desk.decide("2500", {"injured": "5"}, "", ["reports", "2500", "injured"])
    assert column(db, verdict) == ["wrong"]
    withdraw_correction("2500", "injured", db)
    assert "was withdrawn, and stays so" in apply().correction_notes[0]
    later = Desk(db, fixes)
    later.open()
    assert "was taken out" in later.take_notes()[0] and "injured" not in fixes.read_text()
    assert query(db, INJURED) == [("2500", 3)] and column(db, verdict) == [None]


def test_a_withdrawn_line_applies_again_under_another_reason(apply, db):
    apply("2500,injured,5,The docket")
    withdraw_correction("2500", "injured", db)
    apply("2500,injured,5,The docket after all")
    assert query(db, INJURED) == [("2500", 5)]


def test_undo_keeps_the_researchers_own_cells_and_lines(desk, apply, db, fixes):
    own = ["report,field,value,reason,box", "2500,injured,5,The docket,Box 12"]
    apply(*own)
    desk.decide("2500", {"injured": "6"}, "Typed")
    assert fixes.read_text().splitlines()[1] == "2500,injured,6,Typed,Box 12"
    fixes.write_text(fixes.read_text() + "2500,weather,Foggy,By hand,Box 3\n")
    desk.undo()
    assert fixes.read_text().splitlines() == [*own, "2500,weather,Foggy,By hand,Box 3"]
    assert query(db, "SELECT injured, weather FROM reports") == [(5, "Foggy")]


def test_an_undone_line_with_a_cell_of_the_researchers_becomes_a_comment(desk, apply, fixes):
    apply("report,field,value,reason,box")
    desk.decide("2500", {"injured": "6"}, "Typed")
    fixes.write_text(fixes.read_text().replace("Typed,", "Typed,Box 12"))
    desk.undo()
    assert fixes.read_text().splitlines()[1:] == ["# withdrawn: 2500,injured,6,Typed,Box 12"]


def test_a_waiting_correction_is_given_to_another_row(desk, put, db, fixes):
    desk.decide("2500", {"movements.62-2.time": "14:35"}, "The block record")
    put(journey(stations=["Hilton", "Selma"]))
    [waiting] = column(db, "SELECT fact_id FROM corrections")
    desk.decide("2500", {"movements.62-3.time": "14:35"}, "The block record", settles=waiting)
    assert query(db, "SELECT field, status FROM corrections") == [
        ("movements.62-3.time", "applied")
    ]
    desk.undo()
    assert column(db, "SELECT status FROM corrections") == ["unmatched"]
    assert column(db, "SELECT time FROM movements WHERE action = 'passed'") == ["14:21", "14:45"]


@pytest.mark.parametrize(("construction", "has_wood"), [("wood", 1), ("steel", 0), ("mixed", None)])
def test_whether_a_train_had_wooden_cars_follows_its_construction(desk, db, construction, has_wood):
    desk.decide("2500", {"trains.62.construction": construction}, "")
    assert column(db, "SELECT has_wooden_cars FROM trains") == [has_wood]
