from contextlib import closing

import pytest
from iccdb.schema.database import connect, create_database

REPORT = {"legibility": 0.9, "invented": 1, "number_shared": 0, "text": 'One.\fTwo, "three"\n'}
ROWS = [
    (
        "reports",
        {
            "id": "9001",
            "accident_date": "1927-03-04",
            "year": 1927,
            "killed": 8,
            "longitude": -99.5,
        },
    ),
    ("reports", {"id": "9002", "place": "Cañon City", "cause": "=1+1"}),
    ("railroads", {"id": "erie", "name": "Erie"}),
    ("report_railroads", {"id": "9001/erie", "railroad_id": "erie", "role": "line"}),
    ("trains", {"id": "9001/7", "position": 1, "designation": "7"}),
    ("trains", {"id": "9001/12", "position": 2, "designation": "12"}),
    ("engines", {"id": "9001/7-041", "train_id": "9001/7", "position": 1, "number": "041"}),
    ("cause_codes", {"id": "9001/a", "code": "H404", "cause_group": "human", "description": "a"}),
    ("cause_codes", {"id": "9001/b", "code": "H205", "cause_group": "human", "description": "b"}),
    ("checks", {"id": "9001/speed", "name": "speed", "status": "fail"}),
    ("checks", {"id": "9001/place", "name": "place", "status": "pass"}),
    (
        "corrections",
        {"field": "killed", "table_name": "reports", "row_id": "9001", "column_name": "killed"}
        | {"value": "8", "extracted_value": "3", "status": "applied"},
    ),
]


@pytest.fixture
def db(tmp_path):
    """Two reports: one with rows in several tables, one with next to nothing read."""
    path = tmp_path / "icc.db"
    create_database(path)
    with closing(connect(path, "rw")) as connection:
        connection.execute("PRAGMA journal_mode = WAL")
        for table, values in ROWS:
            row = {"reports": REPORT, "railroads": {}, "engines": {}}.get(
                table, {"report_id": "9001"}
            ) | values
            marks = ", ".join("?" * len(row))
            insert = f"INSERT INTO {table} ({', '.join(row)}) VALUES ({marks})"
            connection.execute(insert, list(row.values()))
    return path
