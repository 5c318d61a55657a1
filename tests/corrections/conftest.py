import pytest
from iccdb.ingest import ingest
from iccdb.ingest.batch.desk import Desk


@pytest.fixture
def db(tmp_path):
    return tmp_path / "icc.db"


@pytest.fixture
def fixes(tmp_path):
    return tmp_path / "fixes.csv"


@pytest.fixture
def put(tmp_path, db):
    """Write a report's file, in place of any of that name, and ingest it."""

    def put(text, name="a.txt", **options):
        (tmp_path / name).write_text(text)
        return ingest(tmp_path / name, db, workers=0, **options)

    return put


@pytest.fixture
def apply(db, fixes):
    """Ingest the corrections file, with these lines if any are given."""

    def apply(*lines):
        if lines:
            fixes.write_text("".join(f"{line}\n" for line in lines))
        return ingest([], db, corrections=fixes, workers=0)

    return apply


@pytest.fixture
def desk(db, fixes):
    return Desk(db, fixes)
