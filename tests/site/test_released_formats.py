"""Files that a release wrote, in `tests/fixtures`, must open whole in every later release."""

import json
import shutil
import sqlite3
import zlib
from contextlib import closing
from pathlib import Path

import pandas as pd
import pytest
from iccdb.ingest import ingest
from iccdb.ingest.batch import api
from iccdb.schema import DatabaseError, UsageError, export_database, failed_checks
from iccdb.schema.database import FORMAT_VERSION, create_database
from iccdb.schema.migration import in_this_format
from iccdb.schema.store import session
from snapshots import assert_sound, column, query, report_ids

FIXTURES = Path(__file__).parents[1] / "fixtures"
VERSIONS = [1, 2]
KEPT = {
    "texts": "SELECT id, text FROM reports ORDER BY id",
    "sources": "SELECT path, sha256, status FROM sources ORDER BY path",
    "corrections": "SELECT report_id, field, value, reason, status FROM corrections ORDER BY 1, 2",
}


@pytest.fixture(params=VERSIONS)
def released(request, tmp_path):
    db = Path(shutil.copy(FIXTURES / f"format-{request.param}.db", tmp_path))
    assert column(db, "PRAGMA user_version") == [request.param]
    return db


def test_it_is_checked_and_exported(released, tmp_path):
    before = released.read_bytes()
    assert "engine_numbers" in [check.name for check in failed_checks(released, "9105")]
    export_database(released, tmp_path / "export")
    accidents = pd.read_csv(tmp_path / "export" / "accidents.csv")
    assert len(accidents) == len(report_ids(released)) >= 8
    assert accidents.set_index("id").year["9105"] == 1945
    assert released.read_bytes() == before


def test_only_a_format_with_doubts_is_exported_without_them(tmp_path):
    with pytest.raises(UsageError, match="run `iccdb ingest`"):
        export_database(FIXTURES / "format-1.db", tmp_path, undoubted=True)
    export_database(FIXTURES / "format-2.db", tmp_path, undoubted=True)
    blamed = pd.read_csv(tmp_path / "responsibilities.csv").set_index("id")
    assert pd.isna(blamed.train["9101/whitlow"])


def test_it_is_served(released, visit):
    before = released.read_bytes()
    with in_this_format(released) as current:
        site = visit(current)
        assert site.reports("/search", q="Chillicothe") == ["9105"]
        assert "engine" in site.words("/review").lower()
        for report in report_ids(released):
            assert "invented" in site.words(f"/report/{report}").lower()
    assert released.read_bytes() == before


def test_new_rules_lose_nothing_of_it(released, monkeypatch):
    before = {name: query(released, sql) for name, sql in KEPT.items()}
    assert all(before.values())
    monkeypatch.setattr(api, "fingerprint", lambda: "later")
    assert ingest([], released, workers=0).ok
    assert set(column(released, "SELECT rules FROM _readings")) == {"later"}
    assert {name: query(released, sql) for name, sql in KEPT.items()} == before
    assert column(released, "SELECT accident_time FROM reports WHERE id = '9105'") == ["03:55"]
    assert_sound(released)


@pytest.mark.parametrize(("version", "lines"), [(1, 2), (2, 21)])
def test_its_corrections_file_applies(version, lines, tmp_path):
    db = shutil.copy(FIXTURES / f"format-{version}.db", tmp_path)
    change(db, "DELETE FROM corrections")
    summary = ingest([], db, workers=0, corrections=FIXTURES / f"corrections-{version}.csv")
    assert (summary.bad_corrections, summary.corrections_applied) == ([], lines)


def test_the_corrections_and_verdicts_of_format_2_stay_with_their_facts(tmp_path):
    db = shutil.copy(FIXTURES / "format-2.db", tmp_path)
    verdicts = "SELECT position, column_name, verdict FROM samples ORDER BY 1"
    before = query(db, verdicts)
    assert ingest([], db, workers=0, corrections=FIXTURES / "corrections-2.csv").ok
    assert query(db, verdicts) == before
    expected = {
        "time FROM movements WHERE train_id = '9105/14' AND place = 'Utica'": ["04:29"],
        "count FROM consist_cars WHERE train_id = '9105/14' AND car_type = 'coach'": [5],
        "train_id FROM engines WHERE number = '041'": ["9102/602"],
        "name FROM people WHERE name IN ('Ferris', 'Sandoval', 'Tollman') ORDER BY 1": [
            "Ferris",
            "Tollman",
        ],
    }
    assert {sql: column(db, f"SELECT {sql}") for sql in expected} == expected


def change(db, sql, *parameters):
    with closing(sqlite3.connect(db)) as connection, connection:
        connection.execute(sql, parameters)


def test_migrating_gives_the_tables_of_a_new_database(released, tmp_path):
    ingest([], released, workers=0)
    create_database(tmp_path / "new.db")
    shape = (
        'SELECT m.name, c.name, c.type, c."notnull" FROM sqlite_master m'
        " LEFT JOIN pragma_table_info(m.name) c"
    )
    assert set(query(released, shape)) == set(query(tmp_path / "new.db", shape))
    assert column(released, "PRAGMA user_version") == [FORMAT_VERSION]


def test_migrating_keeps_every_row_and_what_the_user_added(released):
    change(released, "ALTER TABLE reports ADD COLUMN chapter TEXT DEFAULT 'one'")
    change(released, "CREATE INDEX by_place ON reports (place)")
    change(released, "CREATE VIEW deadly AS SELECT id FROM reports WHERE killed > 5")
    reads = [
        f"SELECT {', '.join(column(released, 'SELECT name FROM pragma_table_info(?)', name))}"
        f" FROM {name}"
        for name in column(released, "SELECT name FROM sqlite_master WHERE type = 'table'")
    ]
    before = [set(query(released, sql)) for sql in reads]
    with session.writing(released):
        pass
    assert [set(query(released, sql)) for sql in reads] == before
    assert column(released, "SELECT id FROM deadly") == ["9105"]
    assert column(released, "SELECT name FROM pragma_index_info('by_place')") == ["place"]
    assert_sound(released)


def test_its_dates_compare_as_text_and_give_the_year(released):
    with in_this_format(released) as current:
        wartime = "SELECT id, year FROM reports WHERE accident_date BETWEEN '1940' AND '1946'"
        assert query(current, wartime) == [("9105", 1945)]


def test_a_migration_that_fails_changes_nothing(released, monkeypatch):
    def fail_at_the_end(connection, migrate=session.migrate):
        migrate(connection)
        raise sqlite3.OperationalError("the disk has gone")

    monkeypatch.setattr(session, "migrate", fail_at_the_end)
    before = query(released, "SELECT sql FROM sqlite_master")
    version = column(released, "PRAGMA user_version")
    with pytest.raises(DatabaseError):
        ingest([], released, workers=0)
    assert query(released, "SELECT sql FROM sqlite_master") == before
    assert column(released, "PRAGMA user_version") == version


def test_its_gazetteer_is_kept(released):
    places = zlib.compress(json.dumps([["Corinth", "MS", 34.5, -88.25, 0]]).encode())
    change(released, "INSERT OR REPLACE INTO _attachments VALUES ('gazetteer', 'abc', ?)", places)
    ingest([], released, workers=0)
    assert column(released, "SELECT latitude FROM reports WHERE place = 'Corinth'") == [34.5]


def test_scans_without_boxes_are_named_once_as_worth_reading_again(tmp_path):
    released = shutil.copy(FIXTURES / "format-1.db", tmp_path)
    change(released, "UPDATE _readings SET pages = 3, method = 'ocr' WHERE rowid = 1")
    counts = [ingest([], released, workers=0).texts_without_boxes for _ in range(2)]
    assert counts == [1, 0]
