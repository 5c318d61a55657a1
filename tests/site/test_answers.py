"""Every saved query and chart, on five accidents whose right answers were worked out beforehand.

1  1915  A head-end collision on the track of two railroads. Its 10 deaths are doubted.
2  1918  A rear-end collision. Its deaths are unread, and its date and cause code are doubted.
3  1944  A derailment of a train of steel and steel-underframe cars. Its injuries are unread.
4  1947  A grade-crossing collision. Its railroad and its speed are doubted.
5        Nothing could be read.
"""

import csv
import io
import json
import re
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
from iccdb.datasette_config.configuration import metadata
from iccdb.ingest import ingest
from iccdb.schema.database import create_database
from iccdb.schema.migration import in_this_format
from snapshots import column

from tests.site.conftest import Archive

QUERIES = metadata()["databases"]["icc"]["queries"]
FIXTURES = Path(__file__).parents[1] / "fixtures"

# A table's first line names its columns. An empty cell is NULL.
ROWS = {
    "reports": """
        id,accident_date,kind,killed,injured,weather_category,text
        1,1915-03-01,head-end collision,10,20,fog,Abel saw the headlight.
        2,1918-06-02,rear-end collision,,4,snow,Abel was asleep.
        3,1944-01-05,derailment,2,,fog,A report.
        4,1947-08-09,grade-crossing collision,1,0,clear,A report.
        5,,,,,,A report.""",
    "report_railroads": """
        id,railroad_id,role
        1/erie,erie,line
        1/wabash,wabash,line
        2/erie,erie,line
        3/erie,erie,line
        3/wabash,wabash,train
        4/wabash,wabash,line""",
    "cause_codes": """
        id,code,cause_group,description
        1/h404,H404,human,order
        1/h222,H222,human,signal
        1/s0,S0,signal,fault
        2/h405,H405,human,order
        3/t2,T2,track,rail""",
    "operation_methods": """
        id,method
        1/none,no block system
        2/none,no block system""",
    "findings": """
        id,position,kind,text
        1/1,1,recommendation,Install an automatic train-stop.
        2/1,1,finding,A train stop would have helped.""",
    "casualties": """
        id,outcome,category,count
        1/a,killed,passenger,7
        1/b,killed,employee,
        1/c,injured,passenger,20
        2/a,injured,,5
        3/a,killed,employee,2""",
    "trains": """
        id,position,designation,railroad,service,impact,has_wooden_cars,telescoped,brakes,\
speed_min_mph,speed_max_mph,speed_limit_mph
        1/a,1,1,Erie,passenger,striking,1,,emergency,50,55,40
        1/b,2,2,Wabash,passenger,striking,0,1,,,,30
        2/a,1,3,Erie,passenger,striking,1,1,none,20,20,
        2/b,2,4,Erie,freight,struck,0,,,0,0,
        3/a,1,5,,passenger,,0,,,30,45,40
        4/a,1,6,Wabash,mixed,,,0,service,62,62,60""",
    "engines": """
        id,train_id,position,number
        1/a-1,1/a,1,77
        2/a-1,2/a,1,77
        3/a-1,3/a,1,77
        4/a-1,4/a,1,77""",
    "movements": """
        id,train_id,position,action,signal,indication,indication_category
        1/a-1,1/a,1,passed,8,green,proceed
        1/a-2,1/a,2,passed,10,red,stop
        1/a-3,1/a,3,passed,,,
        2/a-1,2/a,1,passed,12,green,proceed
        2/a-2,2/a,2,passed,14,,
        2/b-1,2/b,1,stopped,16,red,stop""",
    "views": """
        id,distance_feet,obstruction,observer
        1/a,100,boiler,fireman
        1/b,200,,
        1/c,600,cut,engineman
        2/a,300,snow,
        4/a,50,hedge,motorist""",
    "people": """
        id,name,role,position,outcome,hours_on_duty,years_of_service
        1/abel,Abel,engineman,engineman,killed,15,20
        1/boyd,Boyd,fireman,fireman,injured,,
        2/abel,Abel,,,injured,,3
        2/cole,Cole,engineman,engineman,,,
        3/dunn,Dunn,operator,operator,killed,,""",
    "statements": """
        id,person_id,start_char,end_char
        1/s,1/abel,0,23
        2/s,2/abel,0,16""",
    "responsibilities": """
        id,position,person_id,failure
        1/abel,engineman,1/abel,overran
        1/other,engineman,,
        1/conductor,conductor,,
        2/abel,flagman,2/abel,slept""",
    "broken_rules": """
        id,number
        1/99,99
        1/87,87
        2/99,99""",
    "safeguards": """
        id,device,stance
        1/a,block system,recommended
        1/b,train stop,recommended
        2/a,block system,recommended
        2/b,block system,would have helped""",
    "train_orders": """
        id,number,text
        1/9,9,Meet at Elm""",
    "undelivered_orders": """
        id,order_id,train,station
        1/9-2,1/9,2,Oak""",
}
DOUBTS = [
    "reports 1 killed",
    "reports 2 accident_date",
    "cause_codes 2/h405 code",
    "report_railroads 4/wabash railroad_id",
    "trains 4/a speed_min_mph",
    "trains 2/a construction",
    "movements 1/a-2 signal",
    "movements 1/a-2 indication",
    "engines 2/a-1 number",
    "views 1/c distance_feet",
]

# For each query: its answer, its answer without doubted values if that differs, and what it rests
# on as (reports that give its fields, values, doubted values).
ANSWERS = {
    "deaths_by_decade_and_cause": (
        """decade,cause,accidents,killed,injured,deaths_unread,injuries_unread,also_in_another_group
        1910s,human,2,10,24,1,0,1
        1910s,signal,1,10,20,0,0,1
        1940s,track,1,2,,0,1,0
        1940s,uncoded,1,1,0,0,0,0
        ,uncoded,1,,,1,1,0""",
        """1910s,human,1,,20,1,0,1
        1910s,signal,1,,20,1,0,1
        1940s,track,1,2,,0,1,0
        1940s,uncoded,1,1,0,0,0,0
        ,uncoded,2,,4,2,1,0""",
        (1, 15, 3),
    ),
    "deadliest_accidents": (
        """report,accident_date,place,state,kind,killed,injured,cause
        1,1915-03-01,,,head-end collision,10,20,
        3,1944-01-05,,,derailment,2,,
        4,1947-08-09,,,grade-crossing collision,1,0,""",
        """3,1944-01-05,,,derailment,2,,
        4,1947-08-09,,,grade-crossing collision,1,0,""",
        (3, 3, 1),
    ),
    "head_end_collisions_without_block_system": (
        """report,accident_date,place,state,killed,injured,operation,cause
        1,1915-03-01,,,10,20,,""",
        "1,1915-03-01,,,,20,,",
        (2, 6, 0),
    ),
    "automatic_train_stop_recommendations": (
        """report,accident_date,place,state,killed,recommendation
        1,1915-03-01,,,10,Install an automatic train-stop.""",
        "1,1915-03-01,,,,Install an automatic train-stop.",
        (1, 1, 0),
    ),
    "accidents_of_an_engine?engine=77&railroad=erie": (
        """report,accident_date,place,state,kind,engine,train,operated_by
        1,1915-03-01,,,head-end collision,77,1,Erie
        2,1918-06-02,,,rear-end collision,77,3,Erie
        3,1944-01-05,,,derailment,77,5,Erie; Wabash""",
        """1,1915-03-01,,,head-end collision,77,1,Erie
        3,1944-01-05,,,derailment,77,5,Erie; Wabash""",
        (4, 4, 1),
    ),
    "engines_in_several_accidents": (
        '''railroad,engine,accidents,reports
        Erie,77,2,"1,2"''',
        "",
        (3, 9, 1),
    ),
    "train_order_failures": (
        """report,accident_date,place,state,kind,killed,code,description,cause
        1,1915-03-01,,,head-end collision,10,H404,order,
        2,1918-06-02,,,rear-end collision,,H405,order,""",
        "1,1915-03-01,,,head-end collision,,H404,order,",
        (3, 5, 1),
    ),
    "collisions_in_fog_or_snow": (
        """report,accident_date,accident_time,place,state,kind,weather,operation,killed
        1,1915-03-01,,,,head-end collision,,,10
        2,1918-06-02,,,,rear-end collision,,,""",
        """1,1915-03-01,,,,head-end collision,,,
        2,,,,,rear-end collision,,,""",
        (4, 8, 0),
    ),
    "casualties_by_decade_and_category": (
        """decade,category,killed,injured,killed_unread,injured_unread,killed_beyond_totals,\
injured_beyond_totals
        1910s,passenger,7,20,0,0,0,0
        1910s,not itemised,3,0,1,0,0,1
        1910s,,0,5,0,0,0,0
        1910s,employee,,0,1,0,0,0
        1940s,employee,2,0,0,0,0,0
        1940s,not itemised,1,,0,1,0,0
        ,not itemised,,,1,1,0,0""",
        """1910s,passenger,7,20,0,0,0,0
        1910s,employee,,0,1,0,0,0
        1910s,not itemised,,0,1,0,7,0
        1940s,employee,2,0,0,0,0,0
        1940s,not itemised,1,,0,1,0,0
        ,,0,5,0,0,0,0
        ,not itemised,,0,2,1,0,1""",
        (2, 12, 1),
    ),
    "accidents_by_railroad": (
        """railroad,accidents,killed,injured,earliest,latest,shared,deaths_unread,injuries_unread
        Erie,3,12,24,1915-03-01,1944-01-05,1,1,1
        Wabash,2,11,20,1915-03-01,1947-08-09,1,0,0
        ,1,,,,,0,1,1""",
        """Erie,3,2,24,1915-03-01,1944-01-05,1,2,1
        Wabash,1,,20,1915-03-01,1915-03-01,1,1,0
        ,2,1,0,1947-08-09,1947-08-09,0,1,1""",
        (2, 11, 2),
    ),
    "over_the_speed_limit": (
        """report,accident_date,kind,train,speed_min_mph,speed_max_mph,speed_limit_mph,mph_over,killed
        1,1915-03-01,head-end collision,1,50.0,55.0,40.0,10.0,10
        4,1947-08-09,grade-crossing collision,6,62.0,62.0,60.0,2.0,1""",
        "1,1915-03-01,head-end collision,1,50.0,55.0,40.0,10.0,",
        (3, 9, 1),
    ),
    "wood_against_steel": (
        """construction,accidents,with_telescoping,killed,killed_per_accident,without_telescoping,\
telescoping_unknown,deaths_unread
        wood,2,1,10,10.0,0,1,1
        steel,1,,2,2.0,,1,0
        ,1,0,1,1.0,1,0,0""",
        """steel,1,,2,2.0,,1,0
        wood,1,,,,,1,1
        ,2,1,1,1.0,1,0,1""",
        (2, 7, 2),
    ),
    "blame_by_position_and_decade": (
        """decade,position,accidents
        1910s,conductor,1
        1910s,engineman,1
        1910s,flagman,1
        1940s,,2
        ,,1""",
        """1910s,conductor,1
        1910s,engineman,1
        1940s,,2
        ,flagman,1
        ,,1""",
        (2, 8, 1),
    ),
    "rules_most_broken": (
        """rule,accidents,reports
        99,2,"1, 2"
        87,1,1
        ,3,""",
        None,
        (2, 3, 0),
    ),
    "safeguards_by_decade": (
        """device,decade,would_have_helped,recommended,first_recommended_for,helped_with_another,\
recommended_with_another,stance_unknown
        block system,1910s,1,2,1915-03-01,0,1,0
        train stop,1910s,0,1,1915-03-01,0,1,0""",
        """block system,1910s,0,1,1915-03-01,0,1,0
        block system,,1,1,,0,0,0
        train stop,1910s,0,1,1915-03-01,0,1,0""",
        (2, 12, 1),
    ),
    "view_and_braking": (
        """report,train,speed_max_mph,brakes,shortest_view_feet,obstruction,observer
        2,3,20.0,none,300.0,snow,
        1,1,55.0,emergency,600.0,cut,engineman
        1,2,,,600.0,cut,engineman
        4,6,62.0,service,,,""",
        """2,3,20.0,none,300.0,snow,
        1,1,55.0,emergency,,cut,engineman
        4,6,62.0,service,,,""",
        (2, 6, 1),
    ),
    "last_signal_of_the_striking_train": (
        """report,train,signal,indication,indication_category,speed_max_mph
        1,1,10,red,stop,55.0
        1,2,,,,
        2,3,14,,,20.0""",
        """1,1,,,,55.0
        1,2,,,,
        2,3,14,,,20.0""",
        (1, 1, 1),
    ),
    "orders_never_delivered": (
        """report,order_number,train,station,text
        1,9,2,Oak,Meet at Elm""",
        None,
        (1, 1, 0),
    ),
    "crew_casualties_by_position": (
        """position,killed,injured,outcome_unknown
        engineman,1,0,1
        fireman,0,1,0
        ,0,1,0""",
        None,
        (1, 6, 0),
    ),
    "service_of_those_at_fault": (
        """report,name,position,hours_on_duty,years_of_service,failure
        1,Abel,engineman,15.0,20.0,overran
        2,Abel,,,3.0,slept""",
        None,
        (1, 3, 0),
    ),
    "what_a_witness_said?surname=abel&position=fireman": (
        """report,accident_date,place,name,role,statement
        2,1918-06-02,,Abel,,Abel was asleep.""",
        "2,,,Abel,,Abel was asleep.",
        (2, 2, 0),
    ),
}
AMONG = {
    "wood_against_steel": "4 reports with a passenger or mixed train",
    "last_signal_of_the_striking_train": "2 reports with a striking train",
}


def table(text):
    return list(csv.reader(line.strip() for line in io.StringIO(text)))


@pytest.fixture(scope="module")
def five(tmp_path_factory, visit):
    archive = Archive(tmp_path_factory.mktemp("five") / "five.db")
    create_database(archive.path)
    archive.insert("railroads", {"id": "erie", "name": "Erie"}, {"id": "wabash", "name": "Wabash"})
    for name, text in ROWS.items():
        columns, *lines = table(text.strip())
        for line in lines:
            row = {column: cell or None for column, cell in zip(columns, line, strict=True)}
            if name == "reports":
                archive.reports(row)
            else:
                report, key = row.pop("id").split("/")
                archive.row(report, name, key, **row)
    for name, row, doubted in map(str.split, DOUBTS):
        cell = {"table_name": name, "row_id": row, "column_name": doubted}
        archive.insert("doubts", cell | {"report_id": row[0], "reason": "Smudged."})
    return visit(archive.path)


def address(question, suffix="", switch=""):
    name, _, parameters = question.partition("?")
    return f"/icc/{name}{suffix}?{parameters}&{switch}"


def test_every_saved_query_has_a_worked_answer():
    assert {question.partition("?")[0] for question in ANSWERS} == set(QUERIES)


@pytest.mark.parametrize("question", ANSWERS)
def test_the_answer(five, question):
    assert table(five.html(address(question, ".csv"))) == table(ANSWERS[question][0])


@pytest.mark.parametrize("question", ANSWERS)
def test_the_answer_without_doubted_values(five, question):
    whole, undoubted, _ = ANSWERS[question]
    expected = table(whole)[1:] if undoubted is None else table(undoubted)
    assert table(five.html(address(question, ".csv", "undoubted=1")))[1:] == expected


@pytest.mark.parametrize("question", ANSWERS)
def test_what_the_answer_rests_on(five, question):
    reports, values, doubted = ANSWERS[question][2]
    found = five.get(address(question, ".json")).json()["rests_on"]["all_fields"]
    assert (found["reports"], found["values"], found["doubted"]) == (reports, values, doubted)
    among = AMONG.get(question, "5 reports")
    assert f"read in {reports} of {among}. Of {values} value" in five.words(address(question))


def test_released_columns_keep_their_names_and_places(five):
    released = json.loads((FIXTURES / "saved-queries-2.json").read_text())
    for name, columns in released.items():
        assert five.get(f"/icc/{name}.json").json()["columns"][: len(columns)] == columns


def test_the_switch_changes_what_the_answer_rests_on(five):
    words = five.words("/icc/deadliest_accidents", undoubted=1)
    assert "These results use the field “killed”, which was read in 3 of 5 reports." in words
    assert "Of 3 values, 1 is doubted and is left out, which leaves 2 reports." in words
    assert "was read and is not doubted" in words and "Killed 40%" in words
    assert "1 is doubted and is included" in five.words("/icc/deadliest_accidents", undoubted=0)


def test_coverage_by_decade_stands_beside_the_answer(five):
    words = five.words("/icc/deaths_by_decade_and_cause")
    assert "All 5 reports Doubted 1910s 2 reports 1940s 2 reports Undated 1 report" in words
    assert "Killed 60% 1 of 3 values 50% 100% 0%" in words
    assert "All of these 20% 3 of 15 values 50% 0% 0%" in words


def test_a_row_names_its_report_s_doubts_and_shows_unknown_as_such(five):
    words = five.words("/icc/deadliest_accidents")
    assert "head-end collision 10 20 unknown Killed 3 1944-01-05" in words
    assert "derailment 2 unknown" in words


def test_the_downloads_and_the_sql_keep_the_switch(five):
    html = five.html("/icc/deadliest_accidents", undoubted=1).replace("&amp;", "&")
    assert 'href="/icc/deadliest_accidents.csv?undoubted=1"' in html
    [arguments] = re.findall(r'href="/icc\?(sql=[^"]+)"', html)
    assert [row[0] for row in five.get(f"/icc.json?{arguments}").json()["rows"]] == ["3", "4"]


@pytest.mark.parametrize(
    ("path", "desk"),
    [
        ("/icc/what_a_witness_said?surname=Abel", "surname=Abel&amp;query=what_a_witness_said"),
        ("/search?kind=derailment&undoubted=1", "kind=derailment"),
        ("/railroad/erie", "railroad=erie"),
    ],
)
def test_review_these_leads_to_the_desk(five, path, desk):
    assert f'href="/review/desk?{desk}"' in five.html(path)


def test_a_question_that_is_not_yet_asked_has_no_answer(five):
    words = five.words("/icc/accidents_of_an_engine")
    assert "Fill in Engine" in words and "No rows" not in words and "Citation" not in words
    assert "No rows" in five.words("/icc/accidents_of_an_engine", engine="1")


def test_a_value_in_a_failed_check_is_told_of_until_it_is_decided(samples_db, visit, tmp_path):
    db = Path(shutil.copy(samples_db, tmp_path))
    question = "/icc/accidents_of_an_engine?engine=2873"
    words = visit(db).words(question)
    assert "none is doubted, but 1 is in a failed check and is included. Review these" in words
    (tmp_path / "fixes.csv").write_text("9105,engines.14-2873.number,2873,\n")
    ingest([], db, workers=0, corrections=tmp_path / "fixes.csv")
    words = visit(db).words(question)
    assert "none is doubted." in words and "Review these" not in words


def test_a_search_for_a_kind_of_weather_finds_it_however_it_is_worded(five):
    assert five.reports("/search", q="Snow") == ["2"]


def test_the_charts_say_what_they_rest_on(five):
    words = five.words("/")
    assert "Accidents 5 Killed 13 Injured 24" in words
    assert (
        "1915 1 10 20 0 0 1918 1 – 4 1 0 1944 1 2 – 0 1 1947 1 1 0 0 0 Undated 1 – – 1 1" in words
    )
    assert "read in 3 of 5 reports. Of 7 values, 2 are doubted" in words
    assert "Human 2 10 1 Signal 1 10 0 Track 1 2 0 Not coded 2 1 1" in words
    assert "Cause group 60% 1 of 5 values 100% 50% 0%" in words
    assert "more values than reports under “Cause group”, because" in words


def test_the_charts_leave_doubted_values_out(five):
    words = five.words("/", undoubted=1)
    assert "Accidents 5 Killed 3 Injured 24" in words
    assert "Human 1 – 1 Signal 1 – 1 Track 1 2 0 Not coded 3 1 2" in words
    assert "Accidents 2 Killed 2 Injured 20" in five.words("/railroad/wabash", undoubted=1)


def test_a_railroad_s_page_says_where_its_name_is_doubted(five):
    assert "name is doubted in 1 report, included" in five.words("/railroad/wabash")
    assert "name is doubted in 1 report, left out" in five.words("/railroad/wabash", undoubted=1)
    assert "name is doubted" not in five.words("/railroad/erie")


def test_a_bar_leads_to_the_reports_that_it_counts(five):
    assert 'href="/search?undoubted=1&amp;cause=unknown"' in five.html("/", undoubted=1)
    assert five.reports("/search", cause="unknown", undoubted=1) == ["4", "2", "5"]
    assert five.reports("/search", cause="unknown") == ["4", "5"]


def test_the_index_of_railroads_says_that_it_counts_twice(five):
    words = five.words("/railroads")
    assert "counts for both" in words
    assert "Erie 3 12 1 1915–1944 Wabash 3 13 0 1915–1947" in words
    assert "Erie 3 2 2 1915–1944 Wabash 2 2 1" in five.words("/railroads", undoubted=1)


@pytest.mark.parametrize("version", [1, 2])
def test_a_released_database_answers_every_query(visit, version):
    with in_this_format(FIXTURES / f"format-{version}.db") as current:
        site = visit(current)
        for name in QUERIES:
            assert " read in " in site.words(f"/icc/{name}", undoubted=1)
        first_row = table(site.html("/icc/deaths_by_decade_and_cause.csv"))[1]
        assert first_row[0] == "1910s"


def test_an_earlier_format_s_wooden_cars_follow_from_its_construction(tmp_path):
    db = shutil.copy(FIXTURES / "format-2.db", tmp_path)
    with closing(sqlite3.connect(db)) as connection, connection:
        connection.execute("update trains set construction = null")
        for number, built in enumerate(["wood", "steel", "steel underframe", "mixed"], 9101):
            sql = "update trains set construction = ? where position = 1 and report_id = ?"
            connection.execute(sql, [built, str(number)])
    with in_this_format(db) as current:
        sql = "select has_wooden_cars from trains where construction is not null order by report_id"
        assert column(current, sql) == [1, 0, 0, None]


def test_the_year_follows_a_corrected_date(samples_db, tmp_path):
    db = shutil.copy(samples_db, tmp_path)
    (tmp_path / "fixes.csv").write_text("9105,accident_date,1951-01-02,\n9106,accident_date,,\n")
    ingest([], db, workers=0, corrections=tmp_path / "fixes.csv")
    sql = "select year from reports where id in ('9104', '9105', '9106') order by id"
    assert column(db, sql) == [1938, 1951, None]
