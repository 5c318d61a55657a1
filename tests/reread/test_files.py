"""`iccdb reread` through files, and the answers that the database keeps."""

import json

import jsonschema
import pytest
from iccdb.ingest import ingest
from iccdb.schema import UsageError
from iccdb.schema.dictionary import TABLES
from second_reading import (
    REPORT,
    answer,
    give,
    make_database,
    numbered_reports,
    prompts_of,
    public_rows,
    rows,
    run,
    said,
)

THREE_KILLED = answer(killed=said(3, "3 passengers"))


@pytest.fixture
def db(tmp_path):
    return make_database(tmp_path)


def test_a_prompt_has_the_text_and_the_columns_descriptions_but_none_of_our_values(db):
    (line,) = prompts_of(db)
    assert REPORT.strip() in line["prompt"]
    assert TABLES["trains"].columns["cars"].description in line["prompt"]
    assert not any(ours in json.dumps(line) for ours in ("1926-05-03", "16:10", "Extra 618"))
    jsonschema.validate(answer(), line["schema"])
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(answer(colour=said("red", "red")), line["schema"])


def test_the_preference_can_change_and_forgetting_restores_every_row(db):
    before = public_rows(db)
    assert give(db, THREE_KILLED).exit_code == 0
    assert rows(db, "SELECT killed FROM reports") == [(2,)]
    give(db, THREE_KILLED, "--prefer", "model")
    assert rows(db, "SELECT killed FROM reports") == [(3,)]
    run(db, "--forget", "wise")
    assert public_rows(db) == before
    assert not rows(db, "SELECT * FROM _answers")
    with pytest.raises(UsageError, match="no answers of wise"):
        run(db, "--forget", "wise")


def test_new_rules_give_the_same_rows_from_the_kept_answers(db, monkeypatch):
    give(db, THREE_KILLED, "--prefer", "model")
    before = public_rows(db)
    monkeypatch.setattr("iccdb.ingest.batch.api.fingerprint", lambda: "other rules")
    assert ingest([], db, workers=0).texts_extracted_again == 1
    assert public_rows(db) == before
    assert not prompts_of(db, "--model", "wise")


def test_a_bad_model_does_not_displace_a_good_one(db):
    give(db, THREE_KILLED)
    before = public_rows(db)
    assert "Not used: the answer on report 9301" in give(db, {}, model="dull").output
    assert public_rows(db) == before


def test_a_point_on_the_map_that_only_the_model_gives_is_doubted(tmp_path):
    db = make_database(tmp_path, REPORT.replace("station at Moberly", "water tank") + "At Sedalia.")
    give(db, answer(place=said("Sedalia", "At Sedalia")), "--prefer", "model")
    assert rows(db, "SELECT location_place FROM reports") == [("Sedalia, MO",)]
    query = "SELECT column_name FROM doubts WHERE table_name = 'reports'"
    assert {("place",), ("latitude",)} <= set(rows(db, query))


def test_a_weak_model_is_stopped_early(tmp_path):
    db = make_database(tmp_path, *numbered_reports(8))
    before = public_rows(db)
    result = give(db, {"reports": {"killed": said(3, "3 passengers")}})
    assert result.exit_code == 1 and "too weak" in result.output
    assert rows(db, "SELECT count(*) FROM _answers") == [(5,)]
    assert public_rows(db) == before


def test_bad_lines_are_named_and_the_rest_are_taken(db):
    line_id = prompts_of(db)[0]["id"]
    lines = [
        "{",
        json.dumps({"id": "9301", "answer": {}}),
        json.dumps({"id": line_id, "answer": "I cannot help with that."}),
        json.dumps({"id": line_id, "answer": f"```json\n{json.dumps(answer())}\n```"}),
    ]
    (path := db.with_name("answers.jsonl")).write_text("\n".join(lines))
    result = run(db, "--answers", path, "--model", "wise")
    assert result.exit_code == 1
    assert all(f"answers.jsonl, line {number}" in result.output for number in (1, 2, 3))
    assert rows(db, "SELECT count(*) FROM second_readings WHERE verdict = 'agrees'") == [(7,)]


@pytest.mark.parametrize("content", ["", "id,answer\n" * 500], ids=["empty", "another sort"])
def test_a_file_without_answers_gets_one_message(db, content):
    (path := db.with_name("answers.csv")).write_text(content)
    with pytest.raises(UsageError, match=r"answers\.csv: it holds no answers"):
        run(db, "--answers", path, "--model", "wise")


def test_a_long_report_goes_in_parts_and_counts_only_when_all_are_answered(db):
    lines = prompts_of(db, "--part-size", 1000)
    parts = [line["prompt"].rpartition("<report>")[2].rpartition("</")[0] for line in lines]
    assert len(parts) == 2 and "".join(parts).split() == REPORT.split()
    path = db.with_name("answers.jsonl")
    path.write_text(json.dumps({"id": lines[0]["id"], "answer": answer()}))
    assert "parts have no answer yet" in run(db, "--answers", path, "--model", "wise").output
    assert not rows(db, "SELECT * FROM second_readings")
    path.write_text(json.dumps({"id": lines[1]["id"], "answer": {}}))
    assert run(db, "--answers", path, "--model", "wise").exit_code == 0
    assert rows(db, "SELECT * FROM second_readings")


def test_the_prompts_never_overwrite_the_database(db):
    with pytest.raises(UsageError, match="is the database"):
        run(db, "--write-prompts", db)
