import resource
from contextlib import closing, contextmanager
from pathlib import Path

import pandas as pd
import pytest
from iccdb.schema.database import connect
from iccdb.schema.errors import DatabaseError
from iccdb.schema.export import ExportError, export


def contents(folder):
    return {path.name: path.is_file() and path.read_bytes() for path in folder.iterdir()}


def change(db, statement):
    with closing(connect(db, "rw")) as connection:
        connection.execute(statement)


@contextmanager
def room_for(size):
    """The system refuses to let any file grow past this size, as a full disk would."""
    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, before[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)


@pytest.mark.parametrize("format", ["csv", "parquet"])
def test_running_out_of_room_keeps_the_earlier_export(db, tmp_path, format):
    export(db, tmp_path / "out", format)
    earlier = contents(tmp_path / "out")
    change(db, "UPDATE reports SET killed = 1, text = hex(randomblob(500000))")
    with pytest.raises(ExportError, match="out: nothing was exported"), room_for(500_000):
        export(db, tmp_path / "out", format)
    assert contents(tmp_path / "out") == earlier


def test_an_interrupted_first_export_leaves_no_folder(db, tmp_path, monkeypatch):
    def interrupt(*arguments, **options):
        raise KeyboardInterrupt

    monkeypatch.setattr(pd.DataFrame, "to_csv", interrupt)
    with pytest.raises(KeyboardInterrupt):
        export(db, tmp_path / "new" / "out")
    assert not (tmp_path / "new").exists()


def test_a_file_that_cannot_be_replaced_brings_back_those_that_were(db, tmp_path):
    out = tmp_path / "out"
    export(db, out)
    (out / "checks.csv").unlink()
    (out / "trains.csv").unlink()
    (out / "trains.csv").mkdir()
    earlier = contents(out)
    change(db, "UPDATE reports SET killed = 1")
    with pytest.raises(ExportError):
        export(db, out)
    assert contents(out) == earlier


def test_an_earlier_export_and_a_killed_ones_draft_are_replaced(db, tmp_path):
    out = tmp_path / "out"
    export(db, out)
    (out / ".iccdb-export-x").mkdir()
    (out / "notes.txt").write_text("mine")
    change(db, "UPDATE reports SET killed = 1")
    written = export(db, out)
    assert set(out.iterdir()) == {*written, out / "notes.txt"}
    assert pd.read_csv(out / "reports.csv")["killed"].tolist() == [1, 1]


@pytest.mark.parametrize("name", ["corrections.csv", "datapackage.json"])
def test_a_users_own_file_is_never_replaced(db, tmp_path, name):
    (tmp_path / name).write_text("mine")
    with pytest.raises(ExportError, match=f"{name}: exists"):
        export(db, tmp_path)
    assert (tmp_path / name).read_text() == "mine"


def test_a_file_is_no_folder(db):
    with pytest.raises(ExportError, match="this is a file"):
        export(db, db)


def test_a_missing_database_makes_no_folder(tmp_path):
    with pytest.raises(DatabaseError):
        export(tmp_path / "absent.db", tmp_path / "out")
    assert contents(tmp_path) == {}


def test_a_write_during_the_export_is_in_none_of_its_files(db, tmp_path, monkeypatch):
    open_file = Path.open

    def write_before_engines(path, *arguments, **options):
        if path.name == "engines.csv":
            change(db, "DELETE FROM engines")
        return open_file(path, *arguments, **options)

    with monkeypatch.context() as patch:
        patch.setattr(Path, "open", write_before_engines)
        export(db, tmp_path / "during")
    export(db, tmp_path / "after")
    assert len(pd.read_csv(tmp_path / "during" / "engines.csv")) == 1
    assert len(pd.read_csv(tmp_path / "after" / "engines.csv")) == 0
