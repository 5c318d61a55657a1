"""Parts the cells of engine numbers where they have wrapped, and lost their columns:

    Diesel-electric : Diesel-electric
    units 2140, units 806
    2147, and 2139 and 811

Each line gives each column some of its words in turn, and each column must read as a list of units.
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

from .letters import shape_of
from .spans import Span

_WORD = re.compile(r"\n\s*|:|[^\s:,]+,?")
_NUMBER = re.compile(r"[A-Z]{0,2}-?\d[\w-]*[,.]?")
_NOUNS = {shape_of(noun) for noun in ("unit", "locomotive", "motor", "engine")}
_MOST_WORDS = 60
_CELL_WIDTHS = {2: len("Diesel-electric "), 3: len("Diesel-elec- "), 4: len("electric ")}
"""By the number of columns."""

# How far a cell has come = where each kind of word takes it.
_GRAMMAR = {
    "empty": {"kind": "kind", "unit": "one", "units": "list", "number": "done", "number,": "next"},
    "kind": {"kind": "kind", "unit": "one", "units": "list", "number": "done"},
    "one": {"number": "done", "number,": "done", "unit": "one", "units": "list"},
    "list": {"number": "first", "number,": "next", "joined": "done"},
    "first": {"and": "last"},
    "next": {"number": "more", "number,": "next", "and": "last"},
    "more": {"and": "last"},
    "last": {"number": "done", "number,": "done"},
    "done": {},
}
_WHOLE = {"empty", "more", "done"}


class _Parting(NamedTuple):
    lost_breaks: int
    spread: int
    """How far the pieces are from filling their cells. A typist fills a line before he wraps."""
    width: int
    columns: tuple[int, ...]
    """The column of each word so far."""


_Partings = dict[tuple[int, tuple[str, ...]], _Parting]
"""The best parting for each column that it has come to, and each state of all the cells."""


def unweave(text: str, value: Span, leading: Sequence[str | None] = ()) -> list[list[Span]] | None:
    """The words of each column, without their owners' initials. None if they will not part.

    `leading` has, for each column, the number of its train if that is an extra, since an extra is
    named for its first unit.
    """
    words = [(Span(*word.span()), _kind(word[0])) for word in _WORD.finditer(text, *value)]
    words = [(span, kind) for span, kind in words if kind != "owner"]
    kinds = [kind for _, kind in words]
    nouns = kinds.count("unit") + kinds.count("units")
    count = value.of(text).partition("\n")[0].count(":") + 1 if ":" in kinds else nouns
    if not nouns or not 1 < count < 5 or len(words) > _MOST_WORDS:
        return None
    units = [span.of(text).rstrip(",.ABCD-") for span, _ in words]
    best = _best_parting(words, units, leading if len(leading) == count else [None] * count)
    if not best:
        return None
    placed = list(zip(words, best.columns, strict=True))
    return [[span for (span, _), at in placed if at == column] for column in range(count)]


def _best_parting(
    words: list[tuple[Span, str]], units: list[str], leading: Sequence[str | None]
) -> _Parting | None:
    count = len(leading)
    partings: _Partings = {(0, ("empty",) * count): _Parting(0, 0, 0, ())}
    owners = {unit: column for column, unit in enumerate(leading) if unit in units}
    for (span, kind), unit in zip(words, units, strict=True):
        partings = _with_word(partings, kind, span.end - span.start + 1, _CELL_WIDTHS[count])
        if kind.startswith("number"):
            takers = {owners.pop(unit)} if unit in owners else {*range(count)} - {*owners.values()}
            partings = {state: found for state, found in partings.items() if state[0] in takers}
    whole = [found for (_, cells), found in partings.items() if _WHOLE.issuperset(cells)]
    return min(whole, default=None)


def _kind(word: str) -> str:
    shape = shape_of(word.lower())
    if word == ":" or word.isspace():
        return word[0]
    if _NUMBER.fullmatch(word):
        return (
            "number," if word.endswith(",") else "joined" if re.search(r"-\d\d", word) else "number"
        )
    if word in ("and", "ana", "end"):
        return "and"
    if shape.removesuffix("s") in _NOUNS:
        return "units" if shape.endswith("s") else "unit"
    return "kind" if re.search("[a-z]{3}", word) else "owner"


def _with_word(partings: _Partings, kind: str, length: int, room: int) -> _Partings:
    after: _Partings = {}

    def keep(column: int, cells: tuple[str, ...], parting: _Parting) -> None:
        after[column, cells] = min(after.get((column, cells), parting), parting)

    for (column, cells), (breaks, spread, width, columns) in partings.items():
        if kind in ("\n", ":"):
            following = 0 if kind == "\n" else column + 1
            if kind == "\n":
                cells = _past_first_line(cells)
            if following < len(cells):
                keep(following, cells, _Parting(breaks, spread, 0, (*columns, -1)))
            continue
        for taker, cell in enumerate(cells):
            grammar = _GRAMMAR[cell]
            if state := grammar.get(kind) or (kind == "joined" and grammar.get("number")):
                before = width if taker == column else 0
                added = max(0, before + length - room) ** 2 - max(0, before - room) ** 2
                if taker != column and width and cells[column] not in _WHOLE:
                    added += max(0, room - width) ** 2
                parting = _Parting(
                    breaks + (taker < column), spread + added, before + length, (*columns, taker)
                )
                states = (*cells[:taker], state, *cells[taker + 1 :])
                keep(taker, _past_first_line(states) if taker < column else states, parting)
    return after


def _past_first_line(cells: tuple[str, ...]) -> tuple[str, ...]:
    """A cell that has not started by then never does."""
    return tuple("done" if cell == "empty" else cell for cell in cells)
