import pytest
from iccdb.schema.records import Correction
from iccdb.schema.store import Effect, GivenCorrection
from snapshots import column, query, snapshot

KEPT = "SELECT report_id, row_id, value, extracted_value, status FROM corrections"


def correct(shelf, report_id, column_name, value, table="reports", key=""):
    given = GivenCorrection(report_id, Correction(table, key, column_name, value), "the scan")
    with shelf.open() as store:
        [line], _ = store.correct([given], "a file")
    return line.effect is Effect.STANDS


def test_the_extracted_value_is_kept_beside_the_correction(shelf):
    shelf.put("a", shelf.text())
    assert correct(shelf, "7", "cars", 9, "trains", "90")
    assert column(shelf.db, "SELECT cars FROM trains") == [9]
    assert query(shelf.db, KEPT) == [("7", "7/90", "9", "5", "applied")]


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("killed", 0),
        ("killed", None),
        ("grade_percent", 0.5),
        ("place", "041"),
        ("invented", False),
    ],
)
def test_a_correction_outlasts_its_file(shelf, name, value):
    shelf.put("a", shelf.text())
    correct(shelf, "7", name, value)
    shelf.put("a", shelf.text(words="retyped"))
    assert column(shelf.db, f"SELECT {name} FROM reports") == [value]


def test_the_same_correction_again_writes_nothing(shelf):
    shelf.put("a", shelf.text())
    correct(shelf, "7", "killed", 3)
    before = shelf.db.read_bytes()
    assert correct(shelf, "7", "killed", 3)
    assert shelf.db.read_bytes() == before


@pytest.mark.parametrize(("report_id", "key"), [("8", "90"), ("7", "91")])
def test_a_correction_that_matches_nothing_is_returned_and_not_kept(shelf, report_id, key):
    shelf.put("a", shelf.text())
    assert not correct(shelf, report_id, "cars", 9, "trains", key)
    assert query(shelf.db, KEPT) == []


def test_a_correction_waits_while_its_report_is_away(shelf):
    shelf.put("a", shelf.text(7))
    correct(shelf, "7", "killed", 3)
    shelf.put("a", shelf.text(8, "1933-02-11", "Bexar"))
    assert query(shelf.db, KEPT) == [("7", "7", "3", "2", "unmatched")]
    shelf.put("b", shelf.text(7))
    assert query(shelf.db, KEPT) == [("7", "7", "3", "2", "applied")]


def test_a_correction_follows_a_report_that_gains_its_number(shelf):
    shelf.put("a", shelf.text(None))
    correct(shelf, "1930-05-01-alma-ks", "cars", 9, "trains", "90")
    shelf.put("b", shelf.text(7))
    assert query(shelf.db, KEPT) == [("7", "7/90", "9", "5", "applied")]


def test_a_correction_stays_with_its_accident_when_another_takes_the_number(shelf):
    shelf.put("a", shelf.text(7))
    correct(shelf, "7", "killed", 3)
    shelf.put("b", shelf.text(7, "1929-01-09"))
    assert query(shelf.db, "SELECT id, killed FROM reports ORDER BY id") == [
        ("7-1929-01-09", 2),
        ("7-1930-05-01", 3),
    ]


def test_mending_a_misread_number_clears_both_flags_and_keeps_the_ids(shelf):
    shelf.put("a", shelf.text(7), shelf.text(7, "1931-01-09"))
    correct(shelf, "7-1931-01-09", "investigation_number", 9)
    assert query(
        shelf.db, "SELECT id, investigation_number, number_shared FROM reports ORDER BY id"
    ) == [("7-1930-05-01", 7, 0), ("7-1931-01-09", 9, 0)]
    assert column(shelf.db, "SELECT DISTINCT status FROM checks") == ["pass"]


def test_withdrawing_restores_every_row(shelf):
    shelf.put("a", shelf.text(7), shelf.text(7, "1931-01-09"))
    before = snapshot(shelf.db)
    correct(shelf, "7-1931-01-09", "investigation_number", 9)
    with shelf.open() as store:
        store.withdraw(*store.corrections.all())
    remembered = {"_facts": [], "_lines": []}  # so that the line is not applied again
    assert snapshot(shelf.db) | remembered == before
