"""A second reading on the report's page, at the desk and in a published site."""

import json
import re

import pytest
from iccdb.datasette_config import write_site
from iccdb.ingest.batch.desk import Desk
from iccdb.schema import UsageError
from second_reading import answer, give, make_database, rows, run, said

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


def offer_at_the_desk(site):
    """The page of the offer, which comes last, and the changes that its two buttons send."""
    left = int(re.search(r"(\d+) left", site.words("/review/desk"))[1])
    pages = (site.get(f"/review/desk?skip={skip}").text for skip in reversed(range(left)))
    page = next((page for page in pages if 'id="offer"' in page), "")
    return page, *map(json.loads, re.findall("data-changes='(.*?)'", page))


def test_offered_blame_is_stored_once_it_is_taken_and_then_outlasts_the_model(db, visit):
    page, take, _ = offer_at_the_desk(visit(db))
    assert "<mark>mishap belong to Engineman Tull</mark>" in page
    assert not rows(db, "SELECT * FROM responsibilities")
    Desk(db).decide("9301", take, "")
    assert offer_at_the_desk(visit(db)) == ("",)
    run(db, "--forget", "<i>wise</i>")
    blamed = rows(db, "SELECT position, person_id FROM responsibilities")
    assert blamed == [("engineman", "9301/tull")]


def test_declined_blame_is_not_offered_again(db, visit):
    *_, decline = offer_at_the_desk(visit(db))
    Desk(db).decide("9301", decline, "")
    assert offer_at_the_desk(visit(db)) == ("",)
    assert not rows(db, "SELECT * FROM responsibilities")


def test_blame_cannot_be_given_to_someone_whom_the_report_does_not_have(db, visit):
    _, take, _ = offer_at_the_desk(visit(db))
    with pytest.raises(UsageError, match="no such row"):
        Desk(db).decide("9301", take | {"responsibilities.new.person_id": "Nobody"}, "")


def test_a_published_site_has_neither_raw_answers_nor_blame_that_was_only_offered(db, tmp_path):
    write_site(db, tmp_path / "site")
    (copy,) = (tmp_path / "site").glob("*.db")
    assert not rows(copy, "SELECT * FROM _answers")
    assert not rows(copy, "SELECT * FROM second_readings WHERE value = 'Tull'")
    assert rows(copy, "SELECT value FROM second_readings WHERE verdict = 'differs'") == [("3",)]
