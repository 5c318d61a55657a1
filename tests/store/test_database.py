import sqlite3
from contextlib import closing

import pytest
from iccdb.schema import DatabaseError, open_database
from iccdb.schema.database import create_database
from iccdb.schema.store import session
from iccdb.schema.tables import MODELS
from snapshots import assert_sound, column, query, report_ids


def run(db, script):
    with closing(sqlite3.connect(db)) as connection:
        connection.executescript(script)


def folder_contents(db):
    return {path.name: path.read_bytes() for path in db.parent.iterdir()}


def make_foreign(db, script):
    db.unlink()
    run(db, f"{script} CREATE TABLE reports (id);")


REFUSED = {
    "newer": (lambda db: run(db, "PRAGMA user_version = 99"), "newer iccdb"),
    "text": (lambda db: db.write_text("Dear diary, " * 100), "not an iccdb database"),
    "foreign": (lambda db: make_foreign(db, "PRAGMA user_version = 1;"), "not an iccdb database"),
    "foreign in WAL mode": (
        lambda db: make_foreign(db, "PRAGMA journal_mode = WAL;"),
        "not an iccdb database",
    ),
    "cut short": (lambda db: db.write_bytes(db.read_bytes()[:9000]), "damaged"),
}


@pytest.mark.parametrize("to_write", [False, True])
@pytest.mark.parametrize(("spoil", "message"), REFUSED.values(), ids=REFUSED)
def test_a_file_that_is_refused_is_left_untouched(shelf, spoil, message, to_write):
    spoil(shelf.db)
    before = folder_contents(shelf.db)
    with pytest.raises(DatabaseError, match=message):
        shelf.put("a", shelf.text()) if to_write else open_database(shelf.db)
    assert folder_contents(shelf.db) == before


def test_reading_never_makes_a_database(tmp_path):
    with pytest.raises(DatabaseError, match="no such database"):
        open_database(tmp_path / "icc.db")
    assert not list(tmp_path.iterdir())


def test_creating_never_overwrites(shelf):
    with pytest.raises(DatabaseError, match="exists"):
        create_database(shelf.db)


def test_every_model_has_its_table(empty_db):
    assert MODELS.keys() <= set(column(empty_db, "SELECT name FROM sqlite_master"))


def test_a_database_opened_to_read_cannot_be_written(shelf):
    with closing(open_database(shelf.db)) as connection, pytest.raises(sqlite3.OperationalError):
        connection.execute("DELETE FROM sources")


@pytest.mark.parametrize("name", ["new/folder/icc.db", "what? 100% #1.db"])
def test_a_database_is_made_under_any_name(shelf, name):
    shelf.db = shelf.db.parent / name
    shelf.put("a", shelf.text())
    assert report_ids(shelf.db) == ["7"]


def test_a_finished_database_is_one_file_that_needs_no_others(shelf):
    shelf.put("a", shelf.text())
    assert list(folder_contents(shelf.db)) == ["icc.db"]
    assert column(shelf.db, "PRAGMA journal_mode") == ["delete"]


def test_the_log_of_a_deleted_database_does_not_spoil_a_new_one(shelf):
    log = shelf.db.with_name("icc.db-wal")
    with shelf.open() as store:
        store.save([shelf.outcome("a", shelf.text(7))])
        left_by_a_kill = log.read_bytes()
    shelf.db.unlink()
    log.write_bytes(left_by_a_kill)
    shelf.put("b", shelf.text(8))
    assert report_ids(shelf.db) == ["8"]


def test_a_second_writer_is_refused_and_the_first_carries_on(shelf):
    with shelf.open() as store:
        with pytest.raises(DatabaseError, match="another ingest"):
            shelf.put("b", shelf.text(8))
        store.save([shelf.outcome("a", shelf.text())])
    assert report_ids(shelf.db) == ["7"]


def test_a_reader_neither_waits_nor_holds_up_the_writer(shelf):
    with closing(open_database(shelf.db)) as reader, shelf.open() as store:
        store.save([shelf.outcome("a", shelf.text())])
        reader.execute("BEGIN")
        assert reader.execute("SELECT count(*) FROM reports").fetchone() == (1,)
        store.save([shelf.outcome("b", shelf.text(8))])
        assert reader.execute("SELECT count(*) FROM reports").fetchone() == (1,)
        reader.execute("COMMIT")
        assert reader.execute("SELECT count(*) FROM reports").fetchone() == (2,)
    with shelf.open():
        pass
    assert list(folder_contents(shelf.db)) == ["icc.db"]


@pytest.mark.parametrize("is_there_first", [True, False])
def test_a_reader_in_mid_query_gets_the_writer_refused(shelf, monkeypatch, is_there_first):
    monkeypatch.setattr(session, "READER_WAIT_SECONDS", 0.05)
    shelf.put("a", shelf.text(7), shelf.text(8), shelf.text(9))
    file_number = shelf.db.stat().st_ino
    with closing(sqlite3.connect(shelf.db)) as reader:
        cursor = reader.cursor()
        if is_there_first:
            cursor.execute("SELECT id FROM reports").fetchone()
        refusal = pytest.raises(DatabaseError, match="icc.db: .* in the middle of reading")
        with refusal as refused, shelf.open() as store:
            cursor.execute("SELECT id FROM reports").fetchone()
            store.save([shelf.outcome("b", shelf.text(10))])
        cursor.close()
        reader.execute("CREATE VIEW mine AS SELECT id FROM reports")
        shelf.put("b", shelf.text(10))  # the connection is still open, but idle
        assert reader.execute("SELECT count(*) FROM mine").fetchone() == (4,)
    assert refused.value.exit_status == 3
    assert shelf.db.stat().st_ino == file_number
    assert_sound(shelf.db)


def test_an_empty_file_that_is_open_becomes_the_database_itself(shelf):
    shelf.db.unlink()
    with closing(sqlite3.connect(shelf.db)) as early:
        shelf.put("a", shelf.text())
        assert early.execute("SELECT id FROM reports").fetchall() == [("7",)]


def test_search_follows_the_reports(shelf):
    search = "SELECT id FROM reports WHERE rowid IN (SELECT rowid FROM reports_fts(?))"
    shelf.put("a", shelf.text(words="caboose"))
    assert column(shelf.db, search, "caboose") == ["7"]
    shelf.put("a", shelf.text(words="tender"))
    assert query(shelf.db, "SELECT * FROM reports_fts('caboose')") == []
    assert column(shelf.db, search, "tender") == ["7"]


def test_search_is_mended_after_rowids_were_renumbered(shelf):
    shelf.put("a", shelf.text(7), shelf.text(8))
    run(shelf.db, "UPDATE reports SET rowid = rowid + 5")
    shelf.put("a", shelf.text(9))
    assert_sound(shelf.db)
