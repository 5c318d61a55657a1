"""Where a second reading shows: in `explain`, `unread` and the exports."""

import csv
import json

import pytest
from iccdb.ingest.batch.desk import Desk
from iccdb.ingest.cli.commands import app
from iccdb.schema import export_database
from second_reading import answer, give, make_database, said
from typer.testing import CliRunner

SPEED = said(22, "needle hovered on the numeral 22")
ANSWER = answer(
    killed=said(3, "3 passengers"),
    main_tracks=said(4, "a four-track railroad"),
    trains=[{"designation": said("Extra 618", "extra 618"), "speed_max_mph": SPEED}],
)


@pytest.fixture(scope="module")
def db(tmp_path_factory):
    db = make_database(tmp_path_factory.mktemp("shown"))
    give(db, ANSWER)
    return db


def printed(*arguments):
    result = CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False)
    return " ".join(result.output.split())


def test_explain_gives_the_models_values_with_their_words_and_what_was_dropped(db):
    told = printed("explain", 9301, "--db", db)
    assert 'The model wise read 3, which is not stored, from: "3 passengers"' in told
    assert 'Only the model wise read 22, which is stored, from: "needle hovered' in told
    assert "reports.main_tracks '4': its quotation is not in the text" in told


def test_unread_lists_the_wordings_that_only_the_model_read(db):
    listed = printed("unread", "--db", db, "--field", "speed")
    assert "trains.speed_max_mph needle hovered on the numeral NUMBER" in listed


def test_the_flat_export_tells_agreed_values_from_others(db, tmp_path):
    export_database(db, tmp_path)
    with (tmp_path / "accidents.csv").open() as file:
        (accident,) = csv.DictReader(file)
    agreed, others = (accident[name].split("; ") for name in ("agreed", "not_agreed"))
    assert {"place", "trains.extra-618.designation"} <= set(agreed) and "killed" not in agreed
    assert {"killed: differs", "weather: omits"} <= set(others)


def test_a_sample_gives_a_rate_for_each_verdict_and_for_each_reader_where_they_differ(tmp_path):
    db = make_database(tmp_path)
    give(db, ANSWER)
    desk = Desk(db)
    desk.open(sample=1000)
    for field, value in {"place": "Moberly", "weather": "foggy", "killed": "3"}.items():
        desk.decide("9301", {field: value}, "", ["reports", "9301", field])
    export_database(db, tmp_path / "out")
    rates = json.loads((tmp_path / "out" / "datapackage.json").read_text())["sample"]
    del rates["description"]
    assert {name: (rate["right"], rate["wrong"]) for name, rate in rates.items()} == {
        "undoubted": (1, 0),
        "doubted": (0, 2),
        "both readers agree": (1, 0),
        "only the rules read": (0, 1),
        "only the model read": (0, 0),
        "the rules, where the readers differ": (0, 1),
        "the model, where the readers differ": (1, 0),
    }
