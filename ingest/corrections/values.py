"""Which values a correction may change, and how each is written by people and by Excel.

Every function here raises `ValueError` with a cause that can be shown to the researcher.
"""

import re
from collections.abc import Callable
from datetime import date, datetime
from difflib import get_close_matches

from ...schema.dictionary import TABLES, Column
from ...schema.records import ADD, REMOVE, ROW, SEEN, Correction, Value, row_key, slug
from ..places import state_code

_DERIVED_TABLES = {
    "sections",
    "checks",
    "check_sides",
    "doubts",
    "evidence",
    "corrections",
    "report_sources",
    "statements",
}
_DERIVED_REPORT_COLUMNS = {
    "text",
    "legibility",
    "invented",
    "number_shared",
    "first_page",
    "location_method",
    "year",
}

# Columns whose description lists all their values, in backticks.
_LISTED_COLUMNS = {
    "casualties": {"outcome", "category"},
    "cause_codes": {"cause_group"},
    "findings": {"kind"},
    "distances": {"context"},
    "movements": {"action", "indication_category"},
    "operation_methods": {"method"},
    "order_instructions": {"action"},
    "people": {"outcome", "position"},
    "responsibilities": {"position"},
    "safeguards": {"device", "stance"},
    "report_railroads": {"role"},
    "reports": {"kind", "place_relation", "weather_category"},
    "track_features": {"kind", "turn", "slope"},
    "trains": {"direction", "impact", "construction", "brakes"},
}
_COMPASS_COLUMNS = {"grade_descends", "approach_from"}
_COMPASS = ["north", "south", "east", "west"]
_LOWER_CASE_COLUMNS = {"direction", "service", "unit", "purpose", "type", "observer"}

_YEARS = range(1900, 1980)
_DATE_FORMATS = ("%Y %m %d", "%b %d %Y", "%d %b %Y", "%m %d %Y", "%b %d %y", "%d %b %y", "%m %d %y")
_MONTH = re.compile(r"\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*")
_DATE_FILLER = re.compile(r"^[a-z]+day\b|(?<=\d)(st|nd|rd|th)\b|[ t]\d?\d:\d\d.*")
_TIME = re.compile(r"(\d\d?)(?:[:.]?([0-5]\d)(?::00)?)?(?:([ap])\.?m\.?)?")

_USUAL_BOUNDS = (0, 1_000_000)
# For other figures, a researcher's word outranks the range that the rules go by.
_HELD_TO_RANGE = {"latitude", "longitude", "main_tracks", "investigation_number"}


def correctable_columns(table: str) -> list[str]:
    """The columns of a table that hold facts of a report, rather than keys or bookkeeping."""
    columns = TABLES[table].columns
    if table in _DERIVED_TABLES or not (table == "reports" or TABLES[table].is_of_reports):
        return []
    fixed = {"id"} | (_DERIVED_REPORT_COLUMNS if table == "reports" else set())
    return [
        name
        for name, column in columns.items()
        if name not in fixed and column.references in (None, "railroads", "people")
    ]


def listed_values(table: str, column: Column) -> list[str]:
    """All that a column may hold; none if it is not limited to a list."""
    if column.name in _LISTED_COLUMNS.get(table, ()):
        return re.findall("`(.+?)`", column.description)
    return _COMPASS if column.name in _COMPASS_COLUMNS else []


def parse_field(field: str) -> tuple[str, str, str]:
    """The table, row key and column of `killed`, `reports.killed` or `trains.First 95.cars`."""
    *row, column = field.split(".")
    table = _snake_case(row[0]) if row else "reports"
    key, column = row_key(" ".join(row[1:])), _snake_case(column)
    if table not in TABLES:
        raise ValueError(f"there is no table {table!r}{_suggestion(table, list(TABLES))}")
    if column == ROW and key and table != "reports":
        if table == "checks" or correctable_columns(table):
            return table, key, column
        raise ValueError(f"the rows of {table} cannot be corrected")
    if column not in TABLES[table].columns:
        hint = _suggestion(column, correctable_columns(table))
        raise ValueError(f"{table} has no field {column!r}{hint}")
    if column not in correctable_columns(table):
        raise ValueError(f"{table}.{column} cannot be corrected")
    if table == "reports" and key:
        raise ValueError(f"a field of the report itself takes no key: write {column}")
    if table != "reports" and not key:
        raise ValueError(f"the field must name its row: write {table}.KEY.{column}")
    return table, key, column


def parse_correction(field: str, text: str) -> Correction:
    """The correction, with its value as the database spells it. Empty text is NULL."""
    table, key, name = parse_field(field)
    if name == ROW:
        return Correction(table, key, name, _row_action(table, text))
    column = TABLES[table].columns[name]
    text = _without_text_marks(" ".join(text.split()))
    if re.fullmatch(r"#(N/A|[A-Z/0]+[!?]|#+)", text):
        raise ValueError(f"{text} is a spreadsheet's error, not a value")
    if text:
        return Correction(table, key, name, _parser(table, column)(text))
    if column.required:
        raise ValueError(f"{table}.{name} cannot be empty")
    return Correction(table, key, name, None)


def _row_action(table: str, text: str) -> str:
    if table == "checks":
        return _choice(text, [SEEN])
    if not (link := TABLES[table].parent):
        return _choice(text, [ADD, REMOVE])
    if parent := re.fullmatch(rf"\s*{ADD}\s+to\s+(.+)", text, re.IGNORECASE):
        return f"{ADD} to {row_key(parent[1])}"
    return _choice(text, [f"{ADD} to KEY, that of its row in {link.references}", REMOVE])


def _parser(table: str, column: Column) -> Callable[[str], Value]:
    if choices := listed_values(table, column):
        return lambda text: _choice(text, choices)
    if column.name in _LOWER_CASE_COLUMNS:
        return str.lower
    if column.references == "people":  # by the person's key, id or surname
        return lambda text: row_key(text.rpartition("/")[2])
    if column.name == "state":
        return _state
    if column.name.endswith("time"):
        return _time
    if column.type in ("integer", "number"):
        return lambda text: _number(text, column)
    return {"date": _date, "boolean": _boolean, "string": _text}[column.type]


def _snake_case(name: str) -> str:
    return slug(name).replace("-", "_")


def _suggestion(name: str, known: list[str]) -> str:
    longer = [other for other in known if other.endswith(f"_{name}")]
    close = longer or get_close_matches(name, known, n=1)
    return f"; did you mean {' or '.join(close)}?" if close else ""


def _without_text_marks(text: str) -> str:
    """Undo the two ways of making a spreadsheet keep text as it is: `="041"` and `'041`."""
    marked = re.fullmatch(r'="(.*)"|\'([\d=+@-].*)', text)
    return (marked[1] or marked[2] or "") if marked else text


def _text(text: str) -> str:
    """A spreadsheet can turn engine 5364 into 5364.0."""
    return text[:-2] if re.fullmatch(r"\d+[.,]0", text) else text


def _choice(text: str, choices: list[str]) -> str:
    wanted = re.sub(r"(bound|wards?)$", "", slug(text).replace("-", ""))
    for choice in choices:
        if wanted == slug(choice).replace("-", ""):
            return choice
    raise ValueError(f"{text!r} is not one of: {', '.join(choices)}")


def _state(text: str) -> str:
    if code := state_code(text):
        return code
    raise ValueError(f"{text!r} is not a state; write its name or postal code")


def _boolean(text: str) -> int:
    return int(_choice(text, ["true", "yes", "1", "false", "no", "0"]) in ("true", "yes", "1"))


def _number(text: str, column: Column) -> int | float:
    digits = text.replace("\N{MINUS SIGN}", "-")
    if column.type == "integer" and re.fullmatch(r"[1-9]\d{0,2}([, ]\d{3})+", digits):
        digits = re.sub("[, ]", "", digits)
    elif re.fullmatch(r"[1-9]\d{0,2},\d{3}", digits) and column.name != "latitude":
        whole, decimal = digits.replace(",", ""), digits.replace(",", ".")
        raise ValueError(f"{text!r} can be read two ways; write {whole} or {decimal}")
    elif re.fullmatch(r"\d{1,3}(,\d{3})+\.\d+", digits):
        digits = digits.replace(",", "")
    if not re.fullmatch(r"[+-]?(\d+([.,]\d*)?|[.,]\d+)", digits):
        raise ValueError(f"{text!r} is not a number")
    number = float(digits.replace(",", "."))
    lowest, highest = _USUAL_BOUNDS
    if column.range and column.name in _HELD_TO_RANGE:
        lowest, _, highest = column.range
    if not lowest <= number <= highest:
        raise ValueError(f"{column.name} must lie between {lowest} and {highest}, not {text}")
    if column.type == "number":
        return number
    if not number.is_integer():
        raise ValueError(f"{text!r} is not a whole number")
    return int(number)


def _date(text: str) -> str:
    day = _dotted_date(text) or _written_date(text)
    if day.year not in _YEARS:
        raise ValueError(f"{text!r} lies outside the years of the reports; check the century")
    return day.isoformat()


def _dotted_date(text: str) -> date | None:
    """European spreadsheets write 14.09.1944, and some Americans 9.14.1944."""
    parts = re.fullmatch(r"(\d\d?)\.(\d\d?)\.(\d+)", text)
    if not parts:
        return None
    month, day = sorted(map(int, parts.group(1, 2)))
    if month < day <= 12:
        raise ValueError(f"{text!r} can be read two ways; write it as year-month-day")
    return _written_date(f"{month}/{day}/{parts[3]}")


def _written_date(text: str) -> date:
    words = slug(_MONTH.sub(r"\1", _DATE_FILLER.sub("", text.lower()))).replace("-", " ")
    for layout in _DATE_FORMATS:
        try:
            day = datetime.strptime(words, layout).date()
        except ValueError:
            continue
        return day.replace(year=1900 + day.year % 100) if "%y" in layout else day
    raise ValueError(f"{text!r} is not a date; write 1944-09-14, or 9/14/1944 with the month first")


def _time(text: str) -> str:
    compact = text.lower().replace(" ", "")
    if named := {"noon": "12:00", "midnight": "00:00"}.get(compact.removeprefix("12")):
        return named
    if parts := _TIME.fullmatch(compact):
        hour, minutes, half = int(parts[1]), parts[2], parts[3]
        if half and 1 <= hour <= 12:
            return f"{hour % 12 + (12 if half == 'p' else 0):02}:{minutes or '00'}"
        # A spreadsheet's 0.25 is six in the morning, not 00:25.
        if not half and minutes and hour < 24 and not compact.startswith("0."):
            return f"{hour:02}:{minutes}"
    raise ValueError(f"{text!r} is not a time; write 14:20 or 2:20 PM")
