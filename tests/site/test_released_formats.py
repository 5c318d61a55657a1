"""Files that a release wrote, in `tests/fixtures`, must open whole in every later release."""

import shutil
from pathlib import Path

import pandas as pd
import pytest
from iccdb.ingest import ingest
from iccdb.ingest.batch import api
from iccdb.schema import export_database, failed_checks
from iccdb.schema.database import FORMAT_VERSION
from snapshots import assert_sound, column, query, report_ids

FIXTURES = Path(__file__).parents[1] / "fixtures"
VERSIONS = range(1, FORMAT_VERSION + 1)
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
    assert [check.name for check in failed_checks(released, "9105")] == ["engine_numbers"]
    export_database(released, tmp_path / "export")
    accidents = pd.read_csv(tmp_path / "export" / "accidents.csv")
    assert len(accidents) == len(report_ids(released)) == 8


def test_it_is_served(released, visit):
    site = visit(released)
    assert site.reports("/search", q="Chillicothe") == ["9105"]
    for report in report_ids(released):
        assert "invented" in site.words(f"/report/{report}").lower()


def test_new_rules_lose_nothing_of_it(released, monkeypatch):
    before = {name: query(released, sql) for name, sql in KEPT.items()}
    assert all(before.values())
    monkeypatch.setattr(api, "fingerprint", lambda: "later")
    assert ingest([], released, workers=0).ok
    assert set(column(released, "SELECT rules FROM _readings")) == {"later"}
    assert {name: query(released, sql) for name, sql in KEPT.items()} == before
    assert column(released, "SELECT accident_time FROM reports WHERE id = '9105'") == ["03:55"]
    assert_sound(released)


@pytest.mark.parametrize("version", VERSIONS)
def test_its_corrections_file_applies(released, version):
    corrections = FIXTURES / f"corrections-{version}.csv"
    assert ingest([], released, workers=0, corrections=corrections).ok
    assert set(column(released, "SELECT status FROM corrections")) == {"applied"}
