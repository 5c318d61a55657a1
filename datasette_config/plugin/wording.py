"""Stored values as a reader would write them. These are the templates' filters."""

import re
from datetime import date
from textwrap import shorten

from ...schema.records import ROW, plain
from .figures.map import STATES
from .visit import Row

COMPASS_OPPOSITES = {"north": "south", "south": "north", "east": "west", "west": "east"}
FEET_PER_MILE = 5280

_VERBS = {
    "meet": "is to meet",
    "right over": "has right over",
    "take siding": "is to take the siding",
    "hold main": "is to hold the main track",
    "wait": "is to wait",
    "run late": "is to run late",
    "run extra": "is to run as an extra",
    "work extra": "is to work as an extra",
    "pass": "is to pass",
    "run ahead": "is to run ahead",
    "annul": "is annulled",
}
_BEFORE_OTHER_TRAIN = {"wait": "for", "take siding": "for", "hold main": "for", "run ahead": "of"}
_OVER_A_STRETCH = {"right over", "run late", "run extra", "run ahead", "annul"}
_PLAIN_NAMES = {
    "accident_date": "date of the accident",
    "accident_time": "time of the accident",
    "casualty_roles": "casualties by role",
    "consist_count": "number of cars",
    "curvature_degrees": "curvature",
    "distance_feet": "distance in feet",
    "grade_percent": "grade",
    "length_feet": "length in feet",
    "line_length_miles": "line length",
    "place_relation": "at or near",
    "railroad_id": "railroad",
    "report_date": "date issued",
    "speed_limit_mph": "speed limit",
    "speed_max_mph": "highest speed",
    "speed_min_mph": "lowest speed",
}
_ROW_NAMES = {"people": "person", "report_railroads": "railroad", "responsibilities": "blame"}
_TELLING_COLUMNS = (
    *("designation", "number", "code", "aspect", "name", "place", "station", "signal", "subject"),
    *("description", "car_type", "method", "device", "action", "role", "kind", "service"),
)
"""The first of these that a row has tells it from the other rows of its table."""
_LABEL_CHARACTERS = 40


def plain_name(code: str) -> str:
    """Write the name of a check, table or column in words: `engine_numbers` as `Engine numbers`."""
    return sentence(_PLAIN_NAMES.get(code, code.replace("_", " ")))


def row_name(table: str, row: Row | None = None) -> str:
    """`Movement`, or with the row's values `Movement (Udell)` and `Train First 95`."""
    name = plain_name(_ROW_NAMES.get(table, re.sub("ies$", "y", table).removesuffix("s")))
    column = next((c for c in _TELLING_COLUMNS if row and row.get(c) is not None), None)
    if not (row and column) or table == "report_railroads":
        return name
    label = shorten(plain(row[column]), _LABEL_CHARACTERS, placeholder="…")
    return f"{name} {label}" if column in ("designation", "number", "code") else f"{name} ({label})"


def field_name(field: str, row: Row | None = None) -> str:
    """`trains.first-95.cars` as `Train First 95: cars`. Without its row, `Train: cars`."""
    *table_and_key, column = field.split(".")
    if not table_and_key or column == "railroad_id":
        return plain_name(column)
    name = row_name(table_and_key[0], row)
    return name if column == ROW else f"{name}: {plain_name(column).lower()}"


def column_name(column: str) -> str:
    """`trains.speed_limit_mph` as `Train: speed limit`, and `reports.killed` as `Killed`."""
    table, name = column.split(".")
    if table in ("reports", "report_railroads") or name == "cause_group":
        return plain_name(name)
    if row_name(table).lower().endswith(name):
        return row_name(table)
    return f"{row_name(table)}: {plain_name(name).lower()}"


def figure(value: float | None) -> str:
    """Write a number as `5,592` or `0.13`, and an unknown one as a dash."""
    return "–" if value is None else f"{value:,.2f}".rstrip("0").rstrip(".")


def counted(count: float | None, noun: str) -> str:
    plural = noun + ("es" if noun.endswith(("ch", "x")) else "" if noun.endswith("s") else "s")
    return f"{figure(count)} {noun if count == 1 else plural}"


def long_date(iso: str | None) -> str:
    if not iso:
        return ""
    day = date.fromisoformat(iso)
    return f"{day:%B} {day.day}, {day.year}"


def clock(time: str | None) -> str:
    """`14:05` as `2:05 p.m.`"""
    if not time:
        return ""
    hour, minute = time.split(":")
    return f"{int(hour) % 12 or 12}:{minute} {'a.m.' if int(hour) < 12 else 'p.m.'}"


def sentence(text: str | None) -> str:
    """Give the text a capital first letter. Unlike Jinja's `capitalize`, this changes no other."""
    return text[:1].upper() + text[1:] if text else ""


def state_name(code: str | None) -> str:
    return STATES[code]["name"] if code in STATES else code or ""


def train_name(designation: str | None) -> str:
    if not designation:
        return "Unnumbered train"
    return f"No. {designation}" if designation[0].isdigit() else designation


def heading(direction: str | None) -> str:
    """`north` as `northbound`."""
    return f"{direction}bound" if direction in COMPASS_OPPOSITES else direction or ""


def speed(row: Row) -> str:
    known = {row["speed_min_mph"], row["speed_max_mph"]} - {None}
    if known == {0}:
        return "standing"
    return f"{'–'.join(map(figure, sorted(known)))} mph" if known else ""


def headline(report: Row) -> str:
    """`Derailment near Elko, Nevada`, or as much of that as is known."""
    what = "accident" if report["kind"] in (None, "other") else report["kind"]
    state = state_name(report["state"])
    if report["place"]:
        place = ", ".join(filter(None, [report["place"], state]))
        return sentence(f"{what} {report['place_relation'] or 'at or near'} {place}")
    return sentence(f"{what} in {state}" if state else f"{what}, place not read")


def meaning(instruction: Row) -> str:
    """An order's instruction as a sentence: `No. 4 is to meet No. 9 at Ash instead of Elm.`"""
    action, place, to_place = (instruction[key] for key in ("action", "place", "to_place"))
    if action == "annul" and instruction["annuls_order"] is not None:
        return f"Order No. {instruction['annuls_order']} is annulled."
    train = train_name(instruction["train"]) if instruction["train"] else ""
    subject = train or ("An earlier order" if action == "annul" else "The train")
    words = [subject, _VERBS.get(action, "is given another instruction")]
    if instruction["minutes_late"]:
        words.append(f"by {counted(instruction['minutes_late'], 'minute')}")
    if instruction["other_train"]:
        words += [_BEFORE_OTHER_TRAIN.get(action, ""), train_name(instruction["other_train"])]
    if place and to_place:
        form = "between {} and {}" if action == "work extra" else "from {} to {}"
        words.append(form.format(place, to_place))
    elif place:
        words.append(f"{'from' if action in _OVER_A_STRETCH else 'at'} {place}")
    if instruction["time"]:
        words += [{"wait": "until", "work extra": "from"}.get(action, "at")]
        words += [clock(instruction["time"])]
    if instruction["until_time"]:
        words.append(f"until {clock(instruction['until_time'])}")
    if instruction["instead_of"]:
        words.append(f"instead of {instruction['instead_of']}")
    return " ".join(filter(None, words)).removesuffix(".") + "."


def alignment(feature: Row) -> str:
    """`2° curve to the right, 2,662 ft`, or as much of that as is known."""
    words = [
        feature["curvature_degrees"] and f"{figure(feature['curvature_degrees'])}°",
        feature["grade_percent"] and f"{feature['grade_percent']:g} percent",
        feature["slope"],
        feature["kind"],
        feature["turn"] and f"to the {feature['turn']}",
    ]
    length = f", {figure(round(feature['length_feet']))} ft" if feature["length_feet"] else ""
    return " ".join(filter(None, words)) + length


FILTERS = {
    function.__name__: function
    for function in (
        plain_name,
        row_name,
        field_name,
        column_name,
        figure,
        plain,
        counted,
        long_date,
        clock,
        sentence,
        state_name,
        train_name,
        heading,
        speed,
        headline,
        meaning,
        alignment,
    )
}
