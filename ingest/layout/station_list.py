"""Finds the list of stations that the later reports print beside their diagram."""

import re
from typing import NamedTuple

from .spans import Span


class ListedStation(NamedTuple):
    name: Span
    """With its state, and any "(Point of accident)"."""
    miles: Span | None


class StationList(NamedTuple):
    span: Span
    entries: list[ListedStation]


_UNIT = re.compile(r"[mnuM][il1L](?<=\s..)\b[.,]?")
# The figure before "mi.": 12.40 / 3 ,l
_FIGURE = re.compile(r"(?<!\S)(?:[\dOlIS]{0,3} ?[.,] ?)?[\dOlIS?]{1,3}\s*$")
# The diagram's mark before a name: o / X / | °, and with the line read as a letter: jo
_MARKER = re.compile(
    r"(?:[IiJjl] ?[oO0xX]\s+|[-|°©®*•+][\s|]*|(?:[oO0xX]{1,2}|[^\sA-Z])[\s|]+|\S{1,2}\s{2,})*"
)
# Elk, N. Y. / Elk
_LAST_NAME = re.compile(
    r"(?:[^\d\n]|\n(?!\n)){2,40}?,\s?(?:[A-Z]\.\s?)?[A-Z1l]\w{0,10}\.?|[^\n\d]{2,40}(?=\n|$)"
    r"|[^\n\d]{3,30}?[a-z][.j] (?:[A-Z]\.\s?)?[A-Z]\w{0,10}\.?"
)
_UNREAD_MILES = re.compile(rf"\s\S{{1,6}} {_UNIT.pattern}\s{{0,9}}$")
_RING = re.compile(r"(?<![^\s.])[ij]?[oxX]\s")
_MOST_BETWEEN = 200


def find_station_list(text: str, start: int) -> StationList | None:
    """The longest run of names, each with the miles to the next."""
    runs: list[list[tuple[Span, int]]] = [[]]
    for unit in _UNIT.finditer(text, start):
        if figure := _FIGURE.search(text, max(0, unit.start() - 12), unit.start()):
            if runs[-1] and figure.start() - runs[-1][-1][1] > _MOST_BETWEEN:
                runs.append([])
            runs[-1].append((Span(*figure.span()), unit.end()))
    run = max(runs, key=len)
    if len(run) < 2:
        return None
    first = position = _first_entry_start(text, run[0][0].start)
    entries = []
    for miles, unit_end in run:
        entries += _entries(text, Span(position, miles.start), miles)
        position = unit_end
    last = _entry(text, Span(position, min(len(text), position + _MOST_BETWEEN)), None)
    if name := _LAST_NAME.match(text, *last.name):
        entries.append(last._replace(name=Span(*name.span()).trimmed(text, "|")))
        position = name.end()
    return StationList(Span(first, position), entries)


def _first_entry_start(text: str, miles_start: int) -> int:
    before = Span(max(0, miles_start - _MOST_BETWEEN), miles_start).trimmed(text, "-|")
    line_start = max(before.start, text.rfind("\n", *before) + 1)
    rings = [
        ring.start() for ring in _RING.finditer(text, min(line_start, before.end - 40), before.end)
    ]
    return rings[-1] if rings else line_start


def _entries(text: str, between: Span, miles: Span) -> list[ListedStation]:
    """Usually one entry; more where a line's figure or unit was lost."""
    between = between.trimmed(text, "-|")
    lines = [
        Span(*line.span()) for line in re.compile(r"[^\n]*\w\w[^\n]*").finditer(text, *between)
    ]
    if len(lines) < 2 or "(" in lines[-1].of(text)[:20] or not _entry_has_marker(text, lines[-1]):
        return [_entry(text, between, miles)]
    unread = [_entry(text, _without_miles(text, line), None) for line in lines[:-1]]
    return [*unread, _entry(text, lines[-1], miles)]


def _without_miles(text: str, line: Span) -> Span:
    miles = _UNREAD_MILES.search(text, *line)
    return Span(line.start, miles.start()) if miles else line


def _entry_has_marker(text: str, line: Span) -> bool:
    return _entry(text, line, None).name.start > line.trimmed(text).start


def _entry(text: str, span: Span, miles: Span | None) -> ListedStation:
    span = span.trimmed(text, "|")
    marker = _MARKER.match(text, *span)
    return ListedStation(Span(marker.end() if marker else span.start, span.end), miles)
