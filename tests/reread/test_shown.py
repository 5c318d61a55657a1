"""Where a second reading shows: in `explain`, `unread` and the exports."""

import csv

import pytest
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
