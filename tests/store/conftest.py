import hashlib
import json
import shutil

import pytest
from iccdb.schema.database import create_database
from iccdb.schema.records import ReportRecord
from iccdb.schema.store import FoundReport, Outcome, Packed, Reading, open_store
from iccdb.schema.words import Words


class JsonRules:
    """Rules for reports whose text is the JSON of their values, as `Shelf.text` writes it."""

    def extract(self, text, first_page=None, corrections=(), doubts=(), title=None, answers=()):
        values = json.loads(text)
        railroad = values.pop("railroad")
        del values["words"]
        record = ReportRecord(
            values | {"invented": True, "text": text, "first_page": first_page},
            {
                "engines": [{"id": "90-1", "train_id": "90", "position": 1, "number": "041"}],
                "trains": [{"id": "90", "position": 1, "cars": 5}],
                "railroads": [{"id": railroad.lower(), "name": railroad}],
                "report_railroads": [{"id": "r", "railroad_id": railroad.lower(), "role": "line"}],
                "checks": [{"id": "number", "name": "investigation_number", "status": "pass"}],
                "evidence": [
                    {"table_name": table, "row_id": key, "column_name": name, "rule": "json"}
                    | {"start_char": 0, "end_char": 1}
                    for table, key, name in [("reports", "", "place"), ("trains", "90", "cars")]
                ],
            },
        )
        for correction in corrections:
            for row in record.rows.get(correction.table, [record.report]):
                if row.get("id", "") == correction.key:
                    record.replaced[correction] = row.get(correction.column)
                    row[correction.column] = correction.value
        return record

    def locate(self, record):
        record.report["latitude"] = 40.0


class Shelf:
    """A database, and files of hand-made reports to put in it."""

    def __init__(self, db):
        self.db = db

    def open(self):
        return open_store(self.db, JsonRules())

    @staticmethod
    def text(number=7, date="1930-05-01", place="Alma", legibility=0.9, words="", **others):
        values = {"investigation_number": number, "accident_date": date, "place": place}
        values |= {"state": "KS", "legibility": legibility, "killed": 2, "railroad": "Erie"}
        return json.dumps(values | {"words": words} | others)

    @staticmethod
    def outcome(path, *texts):
        whole = "".join(texts)
        sha256 = hashlib.sha256(whole.encode()).hexdigest()
        found = [FoundReport.of(JsonRules().extract(t), sha256, whole.index(t)) for t in texts]
        reading = Reading(sha256, "auto", "text", rules="rules")
        return Outcome([path], sha256, None, reading, Packed.of(whole, Words()), found)

    def put(self, path, *texts):
        with self.open() as store:
            store.save([self.outcome(path, *texts)])


@pytest.fixture(scope="session")
def empty_db(tmp_path_factory):
    db = tmp_path_factory.mktemp("empty") / "icc.db"
    create_database(db)
    return db


@pytest.fixture
def shelf(tmp_path, empty_db):
    return Shelf(shutil.copy(empty_db, tmp_path / "icc.db"))


@pytest.fixture
def other_shelf(tmp_path, empty_db):
    return Shelf(shutil.copy(empty_db, tmp_path / "other.db"))
