"""Corrections and gazetteers, which last beyond the run that was given them."""

import pytest
from iccdb.ingest import withdraw_correction
from iccdb.schema import UsageError, failed_checks
from running import report
from snapshots import column, query


@pytest.fixture
def write(tmp_path):
    def write(*lines):
        (tmp_path / "user.csv").write_text("\n".join(lines))
        return tmp_path / "user.csv"

    return write


def test_a_correction_clears_a_contradiction_until_it_is_withdrawn(run, db, folder, write):
    (folder / "2500.txt").write_text(report(2500, killed=7))
    assert run(folder).failed_checks == 1
    assert run(corrections=write("2500,killed,2,misread")).failed_checks == 0
    assert run(folder, force=True).failed_checks == 0
    withdraw_correction(2500, "killed", db)
    assert [check.name for check in failed_checks(db)] == ["casualty_totals"]


def test_bad_lines_are_named_and_good_ones_apply(run, db, folder, write):
    path = write(
        "report,field,value,reason",
        "2500,killed,many,",
        "2501,injured,4,",
        "9999,killed,1,",
        "2502,trains.63.cars,5,",
    )
    summary = run(folder, corrections=path)
    assert [(problem.path, problem.line) for problem in summary.bad_corrections] == [
        (str(path), line) for line in (2, 4, 5)
    ]
    assert query(db, "SELECT report_id, extracted_value FROM corrections") == [("2501", "3")]
    assert not summary.ok


def test_of_two_lines_for_one_field_the_later_is_used(run, db, folder, write):
    for _ in range(2):
        summary = run(folder, corrections=write("2500,killed,1,x", "2500,reports.KILLED,5,y"))
        [problem] = summary.bad_corrections
        assert (problem.line, "line 2 corrects" in problem.cause) == (1, True)
        assert column(db, "SELECT killed FROM reports WHERE id = '2500'") == [5]


def test_withdrawing_what_is_not_there_names_what_is(run, db, folder, write):
    run(folder, corrections=write("2500,injured,4,"))
    with pytest.raises(UsageError, match="corrections are of injured"):
        withdraw_correction("2500", "killed", db)


def test_a_gazetteer_serves_earlier_and_later_reports(run, db, folder, write):
    run(folder / "2500.txt")
    path = write("name,state,latitude,longitude", "Moulton,IA,40.5,-92.5")
    run(gazetteer=path)
    path.unlink()
    run(folder / "2501.txt")
    assert column(db, "SELECT latitude FROM reports") == [40.5, 40.5]


@pytest.mark.parametrize("option", ["corrections", "gazetteer"])
def test_a_file_that_cannot_be_used_stops_the_run_before_it_starts(run, db, folder, option):
    with pytest.raises(UsageError, match="absent.csv"):
        run(folder, **{option: "absent.csv"})
    assert not db.exists()
