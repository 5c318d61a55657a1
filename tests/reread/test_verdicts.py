"""What an answer does to one report's rows."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from iccdb.ingest.extract.claims import Doubt
from iccdb.ingest.extract.runner import extract_claims
from iccdb.ingest.pipeline import extract_report
from iccdb.ingest.reread import form
from iccdb.schema.records import Correction, ModelAnswer
from iccdb.schema.words import WordDoubt
from second_reading import REPORT, answer, said

NO_71 = {"designation": said("No. 71", "train No. 71")}
EXTRA = {"designation": said("Extra 618", "freight train extra 618")}


class Read:
    def __init__(self, *parts, prefer=False, text=REPORT, **options):
        answers = [ModelAnswer("wise", prefer, list(parts))]
        self.record = extract_report(text, answers=answers, **options)

    def of(self, table, field):
        """The rows of `doubts`, `evidence` or `second_readings` for a field."""
        cell = field.split(".") if "." in field else ["reports", "", field]
        rows = self.record.rows.get(table, [])
        return [
            row for row in rows if [row["table_name"], row["row_id"], row["column_name"]] == cell
        ]

    def outcome(self, field):
        """The stored value, the verdict, and whether it is doubted."""
        table, key, column = field.split(".") if "." in field else (None, None, field)
        rows = [row for row in self.record.rows.get(table, []) if row["id"] == key]
        value = (rows[0] if rows else {} if table else self.record.report).get(column)
        verdicts = [row["verdict"] for row in self.of("second_readings", field)]
        return value, *(verdicts or [None]), bool(self.of("doubts", field))


def test_each_value_gets_a_verdict_and_only_the_agreed_are_undoubted():
    speed = {"speed_max_mph": said(22, "hovered on the numeral 22")}
    read = Read(answer(killed=said(3, "3 passengers"), trains=[EXTRA | speed]))
    assert read.outcome("place") == ("Moberly", "agrees", False)
    assert read.outcome("killed") == (2, "differs", True)
    assert read.of("doubts", "killed")[0]["alternative"] == "3"
    assert read.outcome("weather") == ("clear", "omits", True)
    assert read.outcome("trains.extra-618.speed_max_mph") == (22, "adds", True)
    (evidence,) = read.of("evidence", "trains.extra-618.speed_max_mph")
    assert REPORT[evidence["start_char"] : evidence["end_char"]] == "hovered on the numeral 22"
    assert evidence["rule"] == "second_reader"


def test_a_preferred_model_has_its_value_stored_and_ours_as_the_alternative():
    read = Read(answer(killed=said(3, "3 passengers")), prefer=True)
    assert read.outcome("killed") == (3, "differs", True)
    assert read.of("doubts", "killed")[0]["alternative"] == "2"


def test_a_contradiction_still_shows_when_the_model_takes_its_other_side():
    text = REPORT.replace("Description.", "Description.\n\nThe accident occurred at 6.40 p.m.")
    read = Read(answer(accident_time=said("18:40", "6.40 p.m.")), prefer=True, text=text)
    assert read.record.report["accident_time"] == "18:40"
    assert {c["name"]: c["status"] for c in read.record.rows["checks"]}["accident_time"] == "fail"


@pytest.mark.parametrize(
    ("value", "reason"),
    [
        (said(9, "death of nine brakemen"), "not in the text"),
        (said(9, "the death of nine employees and the injury"), "cannot be had"),
        (said(9, "death of two employees"), "cannot be had"),
        (said("several", "death of two employees"), "not a number"),
        (said(9301, "NO. 9301"), "out of range"),
        (2, "no quotation"),
    ],
)
def test_a_value_that_the_text_does_not_bear_out_is_dropped_and_counted(value, reason):
    read = Read(answer(killed=value), prefer=True)
    assert read.outcome("killed") == (2, "omits", True)
    (dropped,) = read.record.tally.dropped
    assert reason in dropped


def test_agreement_lifts_a_doubt_about_meaning_but_not_one_about_the_ink(monkeypatch):
    monkeypatch.setattr(
        "iccdb.ingest.pipeline.extract_claims",
        lambda report: [
            claim._replace(doubt=Doubt("It is a guess.")) if claim.column == "injured" else claim
            for claim in extract_claims(report)
        ],
    )
    assert Read({}).outcome("injured") == (6, None, True)
    assert Read(answer()).outcome("injured") == (6, "agrees", False)

    start = REPORT.index("25 cars")
    cars = answer(trains=[NO_71 | {"cars": said(25, "25 cars")}])
    read = Read(cars, doubts=[WordDoubt(start, start + 2, "26")])
    assert read.outcome("trains.71.cars") == (25, "agrees", True)


def test_rows_are_paired_in_any_order_and_casualties_by_their_sums():
    employees = {"outcome": "injured", "category": "employee", "count": 3}
    read = Read(
        answer(
            trains=[EXTRA | {"cars": said(31, "31 cars")}, NO_71 | {"cars": said(25, "25 cars")}],
            casualties=[employees | {"quote": "2 cooks and 1 waiter"}],
        )
    )
    verdicts = [row["verdict"] for row in read.record.rows["second_readings"]]
    assert "differs" not in verdicts and "adds" not in verdicts
    assert read.outcome("trains.71.cars") == (25, "agrees", False)
    assert read.outcome("casualties.injured-cooks.count") == (2, "agrees", False)


def test_a_train_under_another_name_is_known_by_its_engine():
    engine = {"engines": [{"number": "2204", "quote": "engine 2204"}]}
    read = Read(answer(trains=[{"designation": said("Extra 2204", "engine 2204")} | engine]))
    assert read.outcome("trains.71.designation") == ("71", "differs", True)
    assert len(read.record.rows["trains"]) == 2


def test_an_engine_is_not_taken_for_its_lettered_unit():
    text = REPORT.replace("engine 2204", "Diesel-electric units 22 and 22A")
    engines = [{"number": number, "quote": "units 22 and 22A"} for number in ("22", "22A")]
    read = Read(answer(trains=[NO_71 | {"engines": engines}]), text=text)
    assert read.outcome("engines.71-22a.number") == ("22A", "agrees", False)


def test_an_engine_that_a_preferred_model_gives_to_the_other_train_is_moved():
    given = answer(trains=[EXTRA | {"engines": [{"number": "2204", "quote": "engine 2204"}]}])
    for prefer, trains in (False, {"71", "extra-618"}), (True, {"extra-618"}):
        engines = Read(given, prefer=prefer).record.rows["engines"]
        assert {engine["train_id"] for engine in engines if engine["number"] == "2204"} == trains


def test_a_railroad_that_the_model_gives_by_its_initials_is_the_same_railroad():
    line = {"railroad": "C. & O.", "role": "line", "quote": "on the Chesapeake & Ohio"}
    read = Read(answer(report_railroads=[line]), text=REPORT.replace("Wabash", "Chesapeake & Ohio"))
    assert read.outcome("report_railroads.chesapeake-and-ohio.railroad_id")[1] == "agrees"


def test_rows_that_only_the_model_has_are_stored_and_doubted():
    read = Read(
        answer(
            views=[{"distance_feet": 900, "quote": "a vista of nine hundred feet"}],
            statements=[{"person": "Renn", "quote": "From Conductor Renn came a tale"}],
            cause_codes=[{"cause_group": "human", "quote": "laurels of this mishap"}],
        )
    )
    assert read.outcome("views.900.distance_feet") == (900, "adds", True)
    assert read.outcome("statements.renn.person_id") == ("renn", "adds", True)
    assert read.outcome("cause_codes.human.code") == ("H", None, True)


@pytest.mark.parametrize("person", [{"person": "Tull"}, {}])
def test_blame_of_a_named_person_is_not_stored_on_the_models_word(person):
    blame = {"position": "engineman", "quote": "this mishap belong to Engineman Tull"} | person
    read = Read(answer(responsibilities=[blame]), prefer=True)
    assert not read.record.rows.get("responsibilities")
    offered = [r for r in read.record.rows["second_readings"] if r["verdict"] == "adds"]
    assert offered and not any(row["is_stored"] for row in offered)


def test_a_correction_outranks_both_readers_and_clears_the_doubt():
    corrections = [Correction("reports", "", "killed", 4)]
    read = Read(answer(killed=said(3, "3 passengers")), prefer=True, corrections=corrections)
    assert read.outcome("killed") == (4, "differs", False)


def test_the_parts_of_a_long_report_make_one_reading():
    second = {"trains": [EXTRA | {"speed_max_mph": said(22, "numeral 22")}]}
    read = Read(answer(trains=[EXTRA | {"cars": said(31, "31 cars")}]), second)
    assert len(read.record.rows["trains"]) == 2
    assert read.outcome("trains.extra-618.cars") == (31, "agrees", False)
    assert read.outcome("trains.extra-618.speed_max_mph") == (22, "adds", True)


def test_an_answer_that_misses_the_plain_fields_is_not_used():
    read = Read({"reports": {"killed": said(3, "3 passengers")}}, prefer=True)
    assert read.record.tally.is_set_aside
    assert read.record.rows == extract_report(REPORT).rows


WORDS = st.sampled_from(
    ["Engineman Tull", "25 cars", "extra 618", "Moberly", "Wabash Railway", "4.10 p.m.", "1,240"]
)
VALUES = st.one_of(
    WORDS,
    st.sampled_from([0, 25, 618, 1240, True, "Tull", "meet", "line", "killed", "west", "feet"]),
    st.sampled_from([None, [], {}, [1], "\ud800", "<b>", float("nan"), 10**400, "human", "16:10"]),
)


def items(table):
    fields = dict.fromkeys(form.fields_of(table), VALUES)
    fields |= {part: items(part) for part in form.ASKED_TABLES.get(table, ())}
    return st.lists(st.fixed_dictionaries({"quote": WORDS}, optional=fields) | VALUES, max_size=3)


def undoubted(record):
    doubted = {(d["table_name"], d["row_id"], d["column_name"]) for d in record.rows["doubts"]}
    return {
        (table, row["id"], column.name, row[column.name])
        for table in [*form.ASKED_TABLES, "engines", "signal_aspects", "order_instructions"]
        for row in record.rows.get(table, [])
        for column in form.fields_of(table).values()
        if row.get(column.name) is not None and (table, row["id"], column.name) not in doubted
    }


@settings(max_examples=60, derandomize=True, deadline=None)
@given(st.fixed_dictionaries({table: items(table) for table in list(form.ASKED_TABLES)[1:]}))
def test_no_answer_adds_or_changes_an_undoubted_value(tables):
    by_rules = extract_report(REPORT)
    by_rules.rows["doubts"] = []  # agreement may lift one
    assert undoubted(Read(answer(**tables), prefer=True).record) <= undoubted(by_rules)
