from functools import partial

import pytest
from iccdb.ingest import ingest
from running import MANY, write_reports


@pytest.fixture
def db(tmp_path):
    return tmp_path / "icc.db"


@pytest.fixture
def folder(tmp_path):
    return write_reports(tmp_path / "reports", 3)


@pytest.fixture
def run(db):
    """Ingest in this process, which loads spaCy only once for all the tests."""
    return partial(ingest, db=db, workers=0)


@pytest.fixture(scope="session")
def many(tmp_path_factory):
    """A folder of many reports, and the database of a run that was left in peace."""
    folder = write_reports(tmp_path_factory.mktemp("many") / "reports", MANY)
    db = folder.with_name("whole.db")
    assert ingest(folder, db, workers=0).reports == MANY
    return folder, db
