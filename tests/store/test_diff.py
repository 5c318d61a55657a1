import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
from iccdb.ingest import ingest
from iccdb.schema import DatabaseError, UsageError
from iccdb.schema.diff import diff_databases
from running import iccdb, report

FIXTURES = Path(__file__).parents[1] / "fixtures"
TWO_STOPS = """
    INSERT INTO movements (id, train_id, position, action, place, time) VALUES
    ('2500/62-1', '2500/62', 1, 'departed', 'Albia', '04:10'),
    ('2500/62-2', '2500/62', 2, 'passed', 'Udell', '04:40');
"""


def build(folder, name, *texts):
    (folder / name).mkdir()
    for index, text in enumerate(texts):
        (folder / name / f"{index}.txt").write_text(text)
    ingest(folder / name, folder / f"{name}.db", workers=0)
    return folder / f"{name}.db"


def edit(db, script):
    with closing(sqlite3.connect(db)) as connection:
        connection.executescript(script)


def summary(diff):
    return [
        (change.field, change.kind, *(side and side.value for side in (change.old, change.new)))
        for change in diff.changes
    ]


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    db = build(tmp_path_factory.mktemp("diff"), "old", report(2500), report(2501, "Coatsville"))
    edit(db, TWO_STOPS)
    return db


@pytest.fixture
def copy(original, tmp_path):
    return Path(shutil.copy(original, tmp_path / "new.db"))


def test_values_and_doubts_are_gained_lost_and_changed(original, copy):
    edit(
        copy,
        """UPDATE reports SET killed = 9, state = NULL, weather = 'Fog' WHERE id = '2500';
        INSERT INTO doubts (report_id, table_name, row_id, column_name, reason)
        VALUES ('2501', 'reports', '2501', 'injured', 'It looks misread.');""",
    )
    diff = diff_databases(original, copy)
    assert summary(diff) == [
        ("reports.state", "lost", "IA", None),
        ("reports.weather", "gained", None, "Fog"),
        ("reports.killed", "changed", 2, 9),
        ("reports.injured", "doubt gained", 3, 3),
    ]
    assert any("Iowa" in words for words, _ in diff.changes[0].old.quotations)
    assert summary(diff_databases(copy, original))[-1] == ("reports.injured", "doubt lost", 3, 3)


def test_a_row_is_followed_to_its_new_key_and_position_and_its_parts_with_it(original, copy):
    edit(
        copy,
        """UPDATE trains SET id = '2500/sixty-two', position = 2, cars = 40 WHERE id = '2500/62';
        UPDATE engines SET id = '2500/e', train_id = '2500/sixty-two' WHERE train_id = '2500/62';
        DELETE FROM movements;
        INSERT INTO movements (id, train_id, position, action, place, time) VALUES
        ('2500/62-1', '2500/sixty-two', 1, 'departed', 'Tracy', '03:15'),
        ('2500/62-2', '2500/sixty-two', 2, 'departed', 'Albia', '04:10'),
        ('2500/62-3', '2500/sixty-two', 3, 'passed', 'Udell', '04:45');""",
    )
    assert summary(diff_databases(original, copy)) == [
        ("trains.cars", "gained", None, 40),
        ("movements.train_id", "gained", None, "sixty-two"),
        ("movements.action", "gained", None, "departed"),
        ("movements.place", "gained", None, "Tracy"),
        ("movements.time", "changed", "04:40", "04:45"),
        ("movements.time", "gained", None, "03:15"),
    ]


def test_a_report_is_followed_when_another_accident_takes_its_id(original, tmp_path):
    mended = report(2500).replace("NO. 2500", "NO. 2506")
    other = report(2528, "Kirksville").replace("NO. 2528", "NO. 2500").replace("March", "May")
    diff = diff_databases(original, build(tmp_path, "new", mended, other), fields=["reports"])
    assert diff.reports_renamed == {"2500": "2506"}
    assert (diff.reports_gained, diff.reports_lost) == (["2500"], ["2501"])
    number, text = summary(diff)
    assert number == ("reports.investigation_number", "changed", 2500, 2506)
    assert "NO. 2506" in text[3] and len(text[3]) < 200


@pytest.mark.parametrize(
    ("options", "found"),
    [
        ({"fields": ["killed"]}, ["2500", "2501"]),
        ({"fields": ["trains"]}, ["2500/62", "2501/62"]),
        ({"fields": ["trains.cars", "reports.killed"], "reports": ["2501"]}, ["2501", "2501/62"]),
    ],
)
def test_it_is_narrowed_by_field_and_report(original, copy, options, found):
    edit(copy, "UPDATE reports SET killed = 9; UPDATE trains SET cars = 40")
    changes = diff_databases(original, copy, **options).changes
    assert [change.new.row_id for change in changes] == found


def test_what_is_not_there_is_named(original, tmp_path):
    with pytest.raises(UsageError, match="trains.colour"):
        diff_databases(original, original, fields=["trains.colour"])
    with pytest.raises(UsageError, match="a report 7"):
        diff_databases(original, original, reports=["7"])
    with pytest.raises(DatabaseError, match="absent.db"):
        diff_databases(original, tmp_path / "absent.db")


@pytest.mark.parametrize("released", sorted(FIXTURES.glob("format-*.db")), ids=lambda db: db.stem)
def test_a_released_format_is_compared_as_it_is(released, tmp_path):
    old, new = (Path(shutil.copy(released, tmp_path / name)) for name in ("old.db", "new.db"))
    assert not diff_databases(old, new).changes
    ingest([], new, workers=0)
    edit(new, "UPDATE reports SET killed = 999")
    diff = diff_databases(old, new, fields=["killed"])
    assert [change.new.value for change in diff.changes].count(999) >= diff.reports_compared > 0
    assert not diff.reports_lost and not diff.reports_gained
    assert old.read_bytes() == released.read_bytes()


def test_the_command_prints_the_words_and_then_the_counts(original, copy):
    edit(copy, "UPDATE reports SET killed = 9 WHERE id = '2500'")
    done = iccdb("diff", original, copy)
    lines = [" ".join(line.split()) for line in done.stdout.splitlines()]
    assert (done.returncode, lines[:2]) == (0, ["reports.killed", "changed 2500: 2 -> 9"])
    assert lines[2].startswith('old: "2 killed')
    assert lines[-3:] == [
        "reports.killed 0 0 1 0 0",
        "all columns 0 0 1 0 0",
        "Reports: 2 compared, 0 gained, 0 lost, 0 with a new id.",
    ]
