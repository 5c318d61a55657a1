"""A pattern that went quadratic on these would not finish, and the run would time out."""

import pytest
from reading import fields, report, summary

pytestmark = pytest.mark.slow

TEXT = report(front=summary(), description="No. 61 consisted of engine 915 and 30 cars.")


@pytest.mark.parametrize("character", ["1", " ", "-", "\n", "."])
@pytest.mark.parametrize("before", ["Extra 702 West", "2 employees", "engine 915"])
def test_a_megabyte_of_one_character_is_read_through(character, before):
    text = TEXT.replace(before, f"{character * 1_000_000} {before}")
    assert fields(text, "place") == "Lyle"
