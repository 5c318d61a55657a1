"""A second reading on the report's page, at the desk and in a published site."""

import pytest
from iccdb.datasette_config import write_site
from second_reading import answer, give, make_database, rows, said

BLAME = {"position": "engineman", "person": "Tull", "quote": "mishap belong to Engineman Tull"}
ANSWER = answer(killed=said(3, "injury of 3 passengers"), responsibilities=[BLAME])


@pytest.fixture
def db(tmp_path):
    db = make_database(tmp_path)
    give(db, ANSWER, model="<i>wise</i>")
    return db


def test_the_report_tells_agreed_values_from_others(db, visit):
    page = visit(db).words("/report/9301")
    assert "<i>wise</i> has also read this report. It agrees with the rules on 6 of" in page
    assert "Moberly ✓" in page and "Clear doubted" in page


def test_the_desk_shows_both_readings_with_their_words(db, visit):
    page = visit(db).words("/review/desk")
    ours, theirs = page.split("The rules read 2")[1].split("The model <i>wise</i> read 3")
    assert "two employees" in ours and "injury of 3 passengers" in theirs
    assert "Stored 2 The other reading 3" in page


def test_a_published_site_has_neither_raw_answers_nor_blame_that_was_only_offered(db, tmp_path):
    write_site(db, tmp_path / "site")
    (copy,) = (tmp_path / "site").glob("*.db")
    assert not rows(copy, "SELECT * FROM _answers")
    assert not rows(copy, "SELECT * FROM second_readings WHERE value = 'Tull'")
    assert rows(copy, "SELECT value FROM second_readings WHERE verdict = 'differs'") == [("3",)]
