import pytest
from iccdb.schema.spreadsheet import safe_cell


@pytest.mark.parametrize(
    "text", ["=1+1", "+2", "-2+3", "- a dash", "@SUM(A1)", "\t=1", "\r=1", "  =1", "\n=1", "-"]
)
def test_text_that_could_start_a_formula_is_quoted(text):
    assert safe_cell(text) == f"'{text}"


@pytest.mark.parametrize("value", [-87.5, -3, "-87.5", "-1e-05", "041", "rear-end", "", None])
def test_other_values_are_left_alone(value):
    assert safe_cell(value) == value
