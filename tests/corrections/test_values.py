import pytest
from iccdb.ingest.corrections.values import correctable_columns, parse_correction, parse_field
from iccdb.schema.dictionary import TABLES


@pytest.mark.parametrize(
    ("field", "expected"),
    [
        ("killed", ("reports", "", "killed")),
        ("Reports.Killed", ("reports", "", "killed")),
        ("Accident Date", ("reports", "", "accident_date")),
        ("trains.First 12.cars", ("trains", "first-12", "cars")),
        ("engines.7-041.number", ("engines", "7-041", "number")),
        ("stations.St. Anne Jct..miles_to_next", ("stations", "st-anne-jct", "miles_to_next")),
    ],
)
def test_a_field_names_table_row_and_column(field, expected):
    assert parse_field(field) == expected


@pytest.mark.parametrize(
    ("field", "cause"),
    [
        ("kiled", "did you mean killed"),
        ("date", "did you mean accident_date or report_date"),
        ("train.7.cars", "did you mean trains"),
        ("trains.cars", "must name its row"),
        ("reports.7.killed", "takes no key"),
        ("id", "cannot be corrected"),
        ("text", "cannot be corrected"),
        ("engines.7-041.train_id", "cannot be corrected"),
        ("checks.speed.status", "cannot be corrected"),
        ("sources.a.path", "cannot be corrected"),
    ],
)
def test_a_bad_field_is_explained(field, cause):
    with pytest.raises(ValueError, match=cause):
        parse_field(field)


@pytest.mark.parametrize(
    ("field", "text", "expected"),
    [
        ("accident_date", "1937-03-21", "1937-03-21"),
        ("accident_date", "1937-03-21 00:00:00", "1937-03-21"),
        ("accident_date", "3/4/1937", "1937-03-04"),
        ("accident_date", "3/21/37", "1937-03-21"),
        ("accident_date", "3/21/1937 0:00", "1937-03-21"),
        ("accident_date", "Sunday, March 21st, 1937", "1937-03-21"),
        ("accident_date", "Sept. 2, 1937", "1937-09-02"),
        ("accident_date", "21-Mar-37", "1937-03-21"),
        ("accident_date", "21.03.1937", "1937-03-21"),
        ("accident_time", "2:20 AM", "02:20"),
        ("accident_time", "2:20:00 PM", "14:20"),
        ("accident_time", "12.05 a. m.", "00:05"),
        ("accident_time", "4 pm", "16:00"),
        ("accident_time", "0220", "02:20"),
        ("accident_time", "noon", "12:00"),
        ("state", "oh", "OH"),
        ("state", "west virginia", "WV"),
        ("state", "N.Y.", "NY"),
        ("kind", "Rear End Collision", "rear-end collision"),
        ("trains.7.direction", "Northbound", "north"),
        ("trains.7.service", "Freight", "freight"),
        ("grade_descends", "WEST", "west"),
        ("casualties.x.category", "Mail Clerk", "mail clerk"),
        ("killed", "3.0", 3),
        ("killed", "0", 0),
        ("injured", "1,200", 1200),
        ("killed", "", None),
        ("stations.x.miles_to_next", "3,7", 3.7),
        ("distances.x.value", "1,200.5", 1200.5),
        ("longitude", "-87,25", -87.25),
        ("stations.x.is_accident", "TRUE", 1),
        ("stations.x.is_accident", "no", 0),
        ("engines.x.number", "041", "041"),
        ("engines.x.number", "'041", "041"),
        ("engines.x.number", '="041"', "041"),
        ("engines.x.number", "812.0", "812"),
        ("place", " Cañon \xa0City ", "Cañon City"),
    ],
)
def test_a_value_is_spelled_as_the_database_does(field, text, expected):
    value = parse_correction(field, text).value
    assert (value, type(value)) == (expected, type(expected))


@pytest.mark.parametrize(
    ("field", "text", "cause"),
    [
        ("accident_date", "2/30/1937", "not a date"),
        ("accident_date", "21/3/1937", "month first"),
        ("accident_date", "03.04.1937", "two ways"),
        ("accident_date", "3/21/2025", "century"),
        ("accident_date", "13595", "not a date"),
        ("accident_time", "25:00", "not a time"),
        ("accident_time", "14:20 PM", "not a time"),
        ("accident_time", "0.25", "not a time"),
        ("state", "Ontario", "not a state"),
        ("kind", "wreck", "not one of: head-end collision"),
        ("killed", "-1", "between 0 and"),
        ("killed", "9" * 400, "between 0 and"),
        ("killed", "2.5", "not a whole number"),
        ("killed", "nan", "not a number"),
        ("distances.x.value", "1,200", "two ways"),
        ("longitude", "87.2", "between -180 and -60"),
        ("engines.x.number", "", "cannot be empty"),
    ],
)
def test_a_bad_value_is_explained(field, text, cause):
    with pytest.raises(ValueError, match=cause):
        parse_correction(field, text)


@pytest.mark.parametrize("table", ["reports", "trains", "engines", "casualties", "stations"])
def test_the_main_tables_can_be_corrected_but_not_their_keys(table):
    columns = correctable_columns(table)
    assert columns
    assert set(columns) <= set(TABLES[table].columns) - {"id", "report_id", "train_id"}
