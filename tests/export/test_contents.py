import csv
import json
import re
from contextlib import closing
from datetime import date
from pathlib import Path

import frictionless
import pandas as pd
import pyarrow.parquet as pq
import pytest
from iccdb.schema.database import connect
from iccdb.schema.dictionary import TABLES
from iccdb.schema.export import export

DOCS = Path(__file__).parents[2] / "docs" / "exports.md"


def read_csv(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


@pytest.fixture
def out(db, tmp_path):
    export(db, tmp_path / "out")
    return tmp_path / "out"


@pytest.mark.parametrize("format", ["csv", "parquet"])
def test_every_public_table_is_written_and_nothing_else(db, tmp_path, format):
    written = export(db, tmp_path / "out", format)
    tables = {f"{name}.{format}" for name in [*TABLES, "accidents", "report_texts"]}
    assert {path.name for path in written} == tables | {"datapackage.json"}
    assert set((tmp_path / "out").iterdir()) == set(written)


def test_frictionless_validates_the_package(out):
    report = frictionless.validate(out / "datapackage.json")
    assert report.flatten(["type", "message"]) == []
    assert len(report.tasks) == len(TABLES) + 2


def test_the_package_has_types_descriptions_and_keys(out):
    resources = json.loads((out / "datapackage.json").read_text())["resources"]
    [engines] = [resource["schema"] for resource in resources if resource["name"] == "engines"]
    description = TABLES["engines"].columns["number"].description
    assert {"name": "number", "type": "string", "description": description} in engines["fields"]
    assert engines["primaryKey"] == ["id"]
    assert {key["reference"]["resource"] for key in engines["foreignKeys"]} == {"trains"}


def test_csv_keeps_values_as_they_are_but_disarms_formulas(out):
    full, sparse = read_csv(out / "reports.csv")
    assert (full["killed"], sparse["killed"]) == ("8", "")
    assert (full["accident_date"], full["longitude"]) == ("1927-03-04", "-99.5")
    assert (sparse["place"], sparse["cause"]) == ("Cañon City", "'=1+1")
    assert read_csv(out / "engines.csv")[0]["number"] == "041"


def test_the_text_has_a_file_of_its_own(out):
    assert "text" not in read_csv(out / "reports.csv")[0]
    assert read_csv(out / "report_texts.csv")[0]["text"] == 'One.\fTwo, "three"\n'


def test_the_flat_table_needs_no_joins(out):
    full, sparse = read_csv(out / "accidents.csv")
    expected = {
        "year": "1927",
        "railroads": "Erie",
        "trains": "7; 12",
        "engines": "041",
        "cause_codes": "H404; H205",
        "cause_groups": "human",
        "failed_checks": "speed",
        "corrections": "killed: 3 -> 8",
    }
    assert {name: full[name] for name in expected} == expected
    assert {sparse[name] for name in expected} == {""}


def test_parquet_keeps_types_and_exact_text(db, tmp_path):
    export(db, tmp_path, "parquet")
    full, sparse = pq.read_table(tmp_path / "reports.parquet").to_pylist()
    assert full["accident_date"] == date(1927, 3, 4)
    assert full["invented"] is True
    assert (sparse["killed"], sparse["cause"]) == (None, "=1+1")
    assert pd.read_parquet(tmp_path / "reports.parquet")["killed"].dtype == "Int64"
    assert pd.read_parquet(tmp_path / "engines.parquet")["number"].tolist() == ["041"]
    assert pq.read_schema(tmp_path / "stations.parquet").field("position").type == "int64"


@pytest.mark.parametrize(("format", "read"), [("csv", pd.read_csv), ("parquet", pd.read_parquet)])
def test_a_table_written_in_batches_is_whole(db, tmp_path, monkeypatch, format, read):
    monkeypatch.setattr("iccdb.schema.export.datasets._TEXT_ROWS_AT_ONCE", 1)
    export(db, tmp_path, format)
    assert len(read(tmp_path / f"report_texts.{format}")) == 2


def test_the_pandas_example_in_the_docs(db, tmp_path, monkeypatch):
    export(db, tmp_path / "out", "parquet")
    monkeypatch.chdir(tmp_path)
    [example] = re.findall(r"```python\n(.*?)```", DOCS.read_text("utf-8"), re.DOTALL)
    names = {}
    exec(example, names)
    assert names["deaths"].to_dict() == {(1920, "human"): 8}


@pytest.mark.parametrize(("low", "high", "over"), [(42, 50, "12.0"), (8, 25, "0.0"), (8, 40, "")])
def test_speed_over_the_limit_is_empty_where_the_estimate_spans_it(db, tmp_path, low, high, over):
    with closing(connect(db, "rw")) as connection:
        speeds = "speed_min_mph = ?, speed_max_mph = ?, speed_limit_mph = 30"
        connection.execute(f"UPDATE trains SET {speeds} WHERE id = '9001/7'", [low, high])
    export(db, tmp_path / "out")
    with (tmp_path / "out" / "accidents.csv").open(encoding="utf-8") as file:
        assert next(csv.DictReader(file))["mph_over_limit"] == over
