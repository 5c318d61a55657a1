from dataclasses import replace
from itertools import permutations
from random import Random

import pytest
from iccdb.schema.store import FoundReport, Outcome, RecordError
from snapshots import assert_sound, column, query, report_ids, snapshot

FILES = "SELECT path, is_chosen FROM report_sources JOIN sources s ON s.id = source_id ORDER BY 1"
FLAGS = "SELECT r.id, number_shared, status FROM reports r JOIN checks ON report_id = r.id"


def test_local_keys_become_ids(shelf):
    shelf.put("a", shelf.text())
    assert query(shelf.db, "SELECT id, train_id, number FROM engines") == [
        ("7/90-1", "7/90", "041")
    ]
    assert column(shelf.db, "SELECT row_id FROM evidence") == ["7", "7/90"]
    assert column(shelf.db, "SELECT latitude FROM reports") == [40]


@pytest.mark.parametrize("order", ["ab", "ba"])
def test_the_legible_copy_gives_the_text_and_the_other_its_number(shelf, order):
    texts = {"a": shelf.text(None, legibility=0.95), "b": shelf.text(7, legibility=0.8)}
    for path in order:
        shelf.put(path, texts[path])
    assert query(shelf.db, "SELECT id, investigation_number, text FROM reports") == [
        ("7", 7, texts["a"])
    ]
    assert query(shelf.db, FILES) == [("a", 1), ("b", 0)]


def test_identical_files_are_both_listed(shelf):
    shelf.put("b", shelf.text())
    shelf.put("a", shelf.text())
    assert query(shelf.db, FILES) == [("a", 1), ("b", 0)]


def test_two_accidents_under_one_number_are_flagged_until_one_goes(shelf):
    shelf.put("a", shelf.text(7))
    shelf.put("b", shelf.text(7, "1931-01-09", "Olpe"))
    assert sorted(query(shelf.db, FLAGS)) == [
        ("7-1930-05-01", 1, "fail"),
        ("7-1931-01-09", 1, "fail"),
    ]
    assert "also bears No. 7" in column(shelf.db, "SELECT detail FROM checks")[0]
    shelf.put("b", shelf.text(8, "1931-01-09", "Olpe"))
    assert sorted(query(shelf.db, FLAGS)) == [("7", 0, "pass"), ("8", 0, "pass")]


def test_another_copy_takes_over_when_a_file_changes(shelf):
    worse = shelf.text(7, legibility=0.8)
    shelf.put("a", shelf.text(7, legibility=0.95))
    shelf.put("volume", shelf.text(6), worse)
    shelf.put("a", shelf.text(8))
    assert column(shelf.db, "SELECT text FROM reports WHERE id = '7'") == [worse]


def test_a_report_goes_with_its_last_copy_and_takes_its_railroad(shelf):
    shelf.put("a", shelf.text(7, railroad="Erie"))
    shelf.put("a", shelf.text(8, railroad="Wabash"))
    assert report_ids(shelf.db) == ["8"]
    assert column(shelf.db, "SELECT name FROM railroads") == ["Wabash"]
    assert column(shelf.db, "SELECT count(*) FROM _readings") == [1]


def test_a_file_that_fails_keeps_what_it_held(shelf):
    shelf.put("a", shelf.text())
    with shelf.open() as store:
        store.save([Outcome(["a"], "other bytes", "damaged")])
    assert query(shelf.db, "SELECT status, error FROM sources") == [("failed", "damaged")]
    assert query(shelf.db, FILES) == [("a", 1)]


MISFITS = {
    "dangling key": {"engines": [{"id": "e", "train_id": "none", "position": 1, "number": "1"}]},
    "unknown column": {"trains": [{"id": "90", "position": 1, "colour": "red"}]},
    "unknown table": {"ferries": [{"id": "1"}]},
    "huge number": {"trains": [{"id": "90", "position": 10**30}]},
}


@pytest.mark.parametrize("rows", MISFITS.values(), ids=MISFITS)
def test_rows_that_do_not_fit_store_nothing(shelf, rows):
    shelf.put("a", shelf.text())
    before = snapshot(shelf.db)
    outcome = shelf.outcome("a", shelf.text(8))
    record = outcome.reports[0].record()
    record.rows |= rows
    with shelf.open() as store, pytest.raises(RecordError):
        store.save([replace(outcome, reports=[FoundReport.of(record, outcome.sha256, 0)])])
    assert snapshot(shelf.db) == before


@pytest.mark.parametrize("order", list(permutations(["ERIE", "Erie", "ERie"])))
def test_no_spelling_of_a_railroad_wins_by_coming_first(shelf, order):
    for number, name in enumerate(order, 1):
        shelf.put(name, shelf.text(number, railroad=name))
    assert column(shelf.db, "SELECT name FROM railroads") == ["Erie"]


@pytest.mark.parametrize("seed", range(20))
def test_rows_depend_on_the_files_and_not_on_their_history(shelf, other_shelf, seed):
    random = Random(seed)

    def any_report():
        return shelf.text(
            random.choice([None, None, 7, 8]),
            random.choice([None, "1930-05-01", "1930-05-01", "1931-01-09"]),
            random.choice([None, "Alma", "Alma", "Olpe"]),
            random.choice([0.5, 0.8, 0.9]),
            state=random.choice([None, "KS", "WI"]),
            railroad=random.choice(["Erie", "ERIE", "Wabash"]),
        )

    contents = [sorted({any_report() for _ in range(random.randint(0, 3))}) for _ in range(8)]
    files = {}
    with shelf.open() as store:
        for _ in range(25):
            changed = {path: random.choice(contents) for path in random.sample("abcdef", 2)}
            gone = random.sample("abcdef", random.randint(0, 1))
            store.save([shelf.outcome(path, *texts) for path, texts in changed.items()], gone)
            files = {path: texts for path, texts in (files | changed).items() if path not in gone}
    with other_shelf.open() as store:
        store.save([shelf.outcome(path, *texts) for path, texts in files.items()])
    assert snapshot(shelf.db) == snapshot(other_shelf.db)
    assert_sound(shelf.db)
