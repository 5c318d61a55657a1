"""Stored values as a reader would write them. These are the templates' filters."""

from datetime import date

from .figures.map import STATES
from .visit import Row

COMPASS_OPPOSITES = {"north": "south", "south": "north", "east": "west", "west": "east"}
FEET_PER_MILE = 5280


def figure(value: float | None) -> str:
    """`5,592`, `0.13`; a dash for what is not known."""
    return "–" if value is None else f"{value:,.2f}".rstrip("0").rstrip(".")


def counted(count: float, singular: str, plural: str | None = None) -> str:
    return f"{figure(count)} {singular if count == 1 else plural or singular + 's'}"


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
    """A capital first letter; unlike Jinja's `capitalize`, the rest is left alone."""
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
        return sentence(f"{what} {report['place_relation'] or 'at'} {place}")
    return sentence(f"{what} in {state}" if state else f"{what}, place not read")


FILTERS = {
    function.__name__: function
    for function in (
        figure,
        counted,
        long_date,
        clock,
        sentence,
        state_name,
        train_name,
        heading,
        speed,
        headline,
    )
}
