from pathlib import Path

import pytest
from iccdb.schema.dictionary import TABLES, markdown

PAGE = Path(__file__).parents[2] / "docs" / "data-dictionary.md"


def test_the_page_is_current():
    assert PAGE.read_text("utf-8") == markdown(), "run `make docs`"


@pytest.mark.parametrize("table", TABLES.values(), ids=TABLES)
def test_the_table_is_described_and_keyed(table):
    assert table.description
    assert table.primary_key
    assert [column.name for column in table.columns.values() if not column.description] == []


@pytest.mark.parametrize(
    ("table", "column", "expected"),
    [
        ("reports", "killed", "integer"),
        ("reports", "accident_date", "date"),
        ("reports", "legibility", "number"),
        ("reports", "invented", "boolean"),
        ("engines", "number", "string"),
    ],
)
def test_types_come_from_the_models(table, column, expected):
    assert TABLES[table].columns[column].type == expected


def test_keys_come_from_the_models():
    assert TABLES["report_sources"].primary_key == ("report_id", "source_id")
    assert TABLES["engines"].columns["train_id"].references == "trains"
