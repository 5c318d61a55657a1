"""`iccdb explain` and `iccdb unread`."""

import pytest
from examples import report_of
from iccdb.ingest import ingest
from iccdb.ingest.cli.commands import app
from iccdb.ingest.explain.unread import find_unread
from iccdb.schema import UsageError
from typer.testing import CliRunner

UNREAD = "The helper dawdled along at 9 miles an hour."


@pytest.fixture(scope="module")
def db(tmp_path_factory):
    folder = tmp_path_factory.mktemp("explain")
    reports = {
        1201: "[summary] Time: 4:10 p. m. [description] The accident occurred at 4:40 p. m."
        f" The fireman said that the weather was foggy. {UNREAD}",
        1202: f"The collision is timed at 5 p. m. {UNREAD} A scout loped off at 3 miles an hour.",
    }
    for number, example in reports.items():
        text = report_of(f"{example} [cover] INVESTIGATION NO. {number}")
        (folder / f"{number}.txt").write_text(text.replace("Lyle", f"Lyle{'sx'[number % 2]}ford"))
    ingest(folder, folder / "icc.db", workers=0)
    return folder / "icc.db"


def printed(*arguments):
    result = CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False)
    return " ".join(result.output.split())


def test_a_value_shows_each_claim_with_its_rule_and_words_and_how_it_was_chosen(db):
    said = printed("explain", 1201, "accident_time", "--db", db)
    assert "accident_time = 16:10" in said
    assert "16:10 is taken, by summary_time (ingest/extract/heading/times.py:" in said
    assert "16:40 differs, by accident_time" in said and 'the description: "4:40 p. m' in said
    assert "It won by 1 to 1" in said and "It is stored with a doubt" in said


def test_a_missing_value_shows_the_gate_that_stopped_its_rule(db):
    said = printed("explain", 1201, "weather", "--db", db)
    assert "Missing: weather" in said
    assert "as terms: the fireman said that the weather was foggy" in said
    assert 'set it aside, because its context is "testimony", from the words "said"' in said


def test_a_missing_value_shows_the_wording_that_came_nearest(db):
    said = printed("explain", db.with_name("1202.txt"), "accident_time")
    assert "as terms: the collision is timed at TIME" in said
    assert "of accident_time (ingest/extract/heading/times.py:" in said and "also needs:" in said


def test_a_kind_of_figure_stands_for_the_columns_that_hold_it(db):
    said = printed("explain", 1202, "speed", "--db", db)
    assert "speed_max_mph" in said and "speed_limit_mph" in said and "injured" not in said


def test_without_a_field_every_value_is_explained(db):
    said = printed("explain", 1202, "--db", db)
    assert "trains.4.direction = east" in said and "injured = 2" in said and "Missing" in said


@pytest.mark.parametrize(
    ("report", "field", "message"),
    [(1201, "speed_mph", "did you mean .*speed_max_mph"), (7, "killed", "there is no report 7")],
)
def test_an_unknown_name_is_refused(db, report, field, message):
    with pytest.raises(UsageError, match=message):
        printed("explain", report, field, "--db", db)


def test_unread_wordings_are_grouped_with_the_commonest_first(db):
    wordings = find_unread(db, "speed").wordings
    assert [(wording.terms, len(wording.places)) for wording in wordings] == [
        ("helper dawdled along at SPEED", 2),
        ("scout loped off at SPEED", 1),
    ]


def test_unread_takes_a_column_and_leaves_out_what_was_read(db):
    said = printed("unread", "--db", db, "--field", "accident_time")
    assert "1 accident_time collision is timed at TIME report 1202" in said
    assert "Places not read: 1." in said
