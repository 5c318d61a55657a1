from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from iccdb.ingest.corrections.file import CorrectionsFileError, read_corrections
from iccdb.schema.records import Correction

HEADER = "report,field,value,reason\n"
PLACE = Correction("reports", "", "place", "Cañon City")


@pytest.fixture
def read(tmp_path):
    def read(content):
        path = tmp_path / "fixes.csv"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_corrections(path)

    return read


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_encodings(read, encoding):
    content = f"{HEADER}9001,place,Cañon City,map\r\n".encode(encoding)
    assert read(content) == ([(2, "9001", PLACE, "map")], [])


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ("9001,place,Cañon City,map", 1),
        ("Report;Field;Value;Reason\n\n;;;\n9001;PLACE;Cañon City;map\n", 4),
        ("sep=;\nreport;field;value;reason\n9001;place;Cañon City;map\n", 3),
        ("9001\tplace\tCañon City\tmap\r", 1),
        ("REASON,who,Value,Field,Report ID\nmap,me,Cañon City,place,9001.0\n", 2),
        (f'My fixes,,,\n{HEADER}# checked\n9001 , place , "Cañon City" , map,,\n', 4),
    ],
)
def test_layouts(read, text, line):
    assert read(text) == ([(line, "9001", PLACE, "map")], [])


def test_line_numbers_count_the_lines_inside_a_cell(read):
    lines, _ = read(f'{HEADER}9001,killed,1,"two\nlines"\n9001,injured,2\n')
    assert [(line.line, line.reason) for line in lines] == [(2, "two\nlines"), (4, None)]


def test_a_reason_may_hold_bare_commas_after_a_number(read):
    lines, _ = read("9001,killed,3,misread, see page 4")
    assert (lines[0].correction.value, lines[0].reason) == (3, "misread, see page 4")


@pytest.mark.parametrize(
    ("bad", "cause"),
    [
        ("9001,killed,many,x", "not a number"),
        ("#N/A,killed,3,x", "not a report's id"),
        ("9001,place,#REF!,x", "spreadsheet's error"),
        ("9001,killed", "value is missing"),
        (",killed,3,x", "report is missing"),
        ("9001,cause,broken rail, and speed,x", "put quotes"),
        ("9001,stations.alma.miles_to_next,3,7,x", "put quotes"),
        ("9001,stations.alma.miles_to_next,3,7", "put quotes"),
        ('9001,cause,"broken" rail,x', "quotation mark"),
    ],
)
def test_a_bad_line_is_reported_and_the_rest_are_read(read, bad, cause):
    lines, [problem] = read(f"{HEADER}{bad}\n9002,injured,4,x\n")
    assert [line.report_id for line in lines] == ["9002"]
    assert problem.line == 2
    assert cause in problem.cause


def test_an_unclosed_quote_says_how_much_it_hides(read):
    _, [problem] = read(f'{HEADER}9001,cause,"broken rail,x\n9002,injured,4,x\n')
    assert problem.line == 2
    assert "up to line 3" in problem.cause


@pytest.mark.parametrize("text", ["", "\ufeff", "\n\n", HEADER])
def test_a_file_may_hold_no_corrections(read, text):
    assert read(text) == ([], [])


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"PK\x03\x04rest", "workbook"),
        (bytes(range(32)) * 9, "not a text file"),
        (b"name,age\nAda,36\n", "not a corrections file"),
    ],
)
def test_an_unusable_file_is_refused_by_name(read, content, cause):
    with pytest.raises(CorrectionsFileError, match=f"fixes.csv: .*{cause}"):
        read(content)


def test_a_missing_file_is_refused_by_name(tmp_path):
    with pytest.raises(CorrectionsFileError, match="absent.csv: No such file"):
        read_corrections(tmp_path / "absent.csv")


@settings(derandomize=True, deadline=None, max_examples=150)
@given(
    field=st.sampled_from(["killed", "accident_date", "accident_time", "latitude", "state"]),
    value=st.text("0123456789.,:/-; \"'apmM²\n") | st.text(),
)
def test_any_line_is_either_read_or_reported(tmp_path_factory, field, value):
    path = tmp_path_factory.getbasetemp() / "any.csv"
    path.write_text(f"{HEADER}9001,{field},{value},why\n", "utf-8")
    with suppress(CorrectionsFileError):
        lines, problems = read_corrections(path)
        assert 2 in [entry.line for entry in (*lines, *problems)]
