"""The tables may change only together with the format's version.

A released format is frozen by its database in `tests/fixtures`. Until it is released, a format is
listed in `tests/fixtures/format-N.txt`, which `python tests/store/test_format_version.py` renews.
"""

import sqlite3
from contextlib import closing
from pathlib import Path

from iccdb.schema.database import FORMAT_VERSION, empty_database

FIXTURES = Path(__file__).parents[1] / "fixtures"
RELEASED = FIXTURES / f"format-{FORMAT_VERSION}.db"
UNRELEASED = FIXTURES / f"format-{FORMAT_VERSION}.txt"
SHAPE = """
    SELECT m.name || '.' || c.name || ' ' || c.type
        || iif(c."notnull", ' NOT NULL', '') || iif(c.pk, ' KEY', '')
    FROM sqlite_master m, pragma_table_info(m.name) c
    WHERE m.type = 'table' AND m.name NOT LIKE 'reports_fts%'
    UNION SELECT type || ' ' || name FROM sqlite_master WHERE type != 'table' AND sql IS NOT NULL
    ORDER BY 1
"""


def shape(database):
    with closing(sqlite3.connect(":memory:")) as connection:
        connection.deserialize(database)
        return [line for (line,) in connection.execute(SHAPE)]


def test_the_tables_are_those_of_this_format():
    if RELEASED.exists():
        expected, remedy = shape(RELEASED.read_bytes()), "it is released, so raise FORMAT_VERSION"
    else:
        expected, remedy = UNRELEASED.read_text().splitlines(), f"run `python {__file__}`"
    assert shape(empty_database()) == expected, f"Format {FORMAT_VERSION} has changed: {remedy}."


def test_every_earlier_format_has_its_fixture():
    for version in range(1, FORMAT_VERSION):
        assert (FIXTURES / f"format-{version}.db").exists()


if __name__ == "__main__":
    UNRELEASED.write_text("".join(f"{line}\n" for line in shape(empty_database())))
