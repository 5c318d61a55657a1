import pytest
from iccdb.ingest.corrections import parse_correction
from iccdb.ingest.pipeline import extract_report
from reading import report, summary

TEXT = report(front=summary(), description="Engineman Vosper, of No. 61, stated that he saw it.")


def corrected(*lines, text=TEXT):
    return extract_report(text, None, [parse_correction(*line.split(",")) for line in lines])


def column(record, table, name):
    return [row.get(name) for row in record.rows.get(table, [])]


def test_a_train_is_added_with_its_engine():
    record = corrected(
        "engines.e.row,add to Work 7", "engines.e.number,041",
        "trains.work-7.row,add", "trains.work-7.designation,Work Extra 7",
    )  # fmt: skip
    assert record.rows["trains"][-1] == {
        "id": "work-7",
        "position": 3,
        "designation": "Work Extra 7",
    }
    assert record.rows["engines"][-1] == {
        "id": "e",
        "train_id": "work-7",
        "position": 1,
        "number": "041",
    }
    assert len(record.replaced) == 4


@pytest.mark.parametrize(
    "lines",
    [
        ["engines.e.row,add to 61"],
        ["engines.e.row,add to 99", "engines.e.number,4"],
        ["people.x.row,remove"],
    ],
)
def test_a_row_without_its_required_value_or_its_parent_matches_nothing(lines):
    record = corrected(*lines)
    assert not record.replaced and record.rows == corrected().rows


def test_a_row_is_removed_with_its_parts_and_their_evidence():
    record = corrected("trains.61.row,remove", "people.vosper.row,remove")
    assert column(record, "engines", "number") == ["702"]
    assert "statements" in corrected().rows and "statements" not in record.rows
    assert not {"61", "vosper"} & set(column(record, "evidence", "row_id"))


@pytest.mark.parametrize(
    ("built", "has_wood"), [("Wood", True), ("steel underframe", False), ("mixed", None)]
)
def test_wooden_cars_follow_the_construction(built, has_wood):
    record = corrected(f"trains.61.construction,{built}")
    assert column(record, "trains", "has_wooden_cars")[0] is has_wood


def test_categories_codes_and_names_follow():
    record = corrected(
        "weather,Dense fog", "cause,a broken rail", "people.vosper.role,Head brakeman",
        "trains.61.designation,67", "report_railroads.wabash.railroad_id,Erie Railroad",
    )  # fmt: skip
    assert record.report["weather_category"] == "fog"
    assert column(record, "cause_codes", "code") == ["T2"]
    assert (column(record, "people", "position"), column(record, "people", "train")) == (
        ["brakeman"],
        ["67"],
    )
    assert record.rows["railroads"] == [{"id": "erie", "name": "Erie"}]


def test_a_derived_value_that_is_corrected_itself_stands():
    record = corrected(
        "weather,Dense fog",
        "weather_category,rain",
        "cause,a broken rail",
        "cause_codes.h404.cue,x",
    )
    assert record.report["weather_category"] == "rain"
    assert column(record, "cause_codes", "code") == ["H404", "T2"]


def test_a_total_that_is_only_a_sum_follows_its_groups():
    [key] = column(corrected(text=report()), "casualties", "id")
    assert corrected(f"casualties.{key}.count,5", text=report()).report["injured"] == 5
    assert corrected(f"casualties.{key}.count,5").report["injured"] == 2


def test_a_range_of_speeds_is_not_left_upside_down():
    record = corrected("trains.61.speed_min_mph,35")
    assert column(record, "trains", "speed_max_mph")[0] == 35


def test_blame_follows_its_persons_position():
    text = report(front=summary(), closing="Conductor Ames, of No. 61, is at fault.")
    record = corrected("people.ames.role,brakeman", text=text)
    assert column(record, "responsibilities", "position") == ["brakeman"]
