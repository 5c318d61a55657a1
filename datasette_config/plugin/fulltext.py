"""Turns what a visitor types into a query for SQLite's text search, FTS5, and finds snippets."""

import json
import re
import unicodedata
from dataclasses import dataclass

from markupsafe import Markup

from .visit import Visit

_MOST_WORDS = 24
_SHORTEST_PREFIX = 3
_WORD = re.compile(r"[^\W_]+")
_TERM = re.compile(
    r"""
    ["“][^"“”]*["”]                                    # a quoted phrase
    | (?<!\S)(?:[^\W\d_]{1,2}\.[\s&]*){2,}(?!\w)       # initials: B. & O.
    | (?<!\S)[^\W\d_]\s*&\s*[^\W\d_](?!\w)             # and without their stops: B & O
    | [^\s"“”]+
    """,
    re.VERBOSE,
)

# Noncharacters, which Unicode keeps out of text for uses like this.
_OPEN, _CLOSE = "\ufdd0", "\ufdd1"
_HIT = re.compile(f"{_OPEN}([^{_OPEN}{_CLOSE}]*){_CLOSE}")
_BEFORE, _AFTER = 90, 170
_HITS_WEIGHED = 60


def match_expression(query: str) -> str:
    """Every term as a quoted phrase, so that nothing typed is FTS5 syntax. Empty if no words.

    `rear-end` and `O'Fallon` are phrases of two words, as the index holds them. A closing `*`
    matches any ending.
    """
    phrases = []
    room = _MOST_WORDS
    for term in _TERM.findall(query):
        words = _WORD.findall(term)[:room]
        room -= len(words)
        if words:
            is_prefix = term.endswith("*") and len(words[-1]) >= _SHORTEST_PREFIX
            phrases.append(f'"{" ".join(words)}"{"*" if is_prefix else ""}')
    return " ".join(dict.fromkeys(phrases))


def unaccented(name: str) -> str:
    """`Cañon City` as `canon city`, which is how the index of the full text holds it."""
    letters = unicodedata.normalize("NFD", name.lower())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


@dataclass(frozen=True)
class Snippet:
    html: Markup
    start: int
    end: int
    """Where the passage's first matching words lie in the report's text."""


def snippets(visit: Visit, expression: str, rowids: list[int]) -> dict[int, Snippet]:
    """A passage from each of these reports whose text matches.

    FTS5's own snippet() gives no offsets, and is quadratic in the number of hits.
    """
    # The plus keeps this to one pass; a lookup for each rowid would expand a prefix each time.
    rows = visit.connection.execute(
        "select rowid, highlight(reports_fts, 0, ?, ?) from reports_fts"
        " where reports_fts match ? and +rowid in (select value from json_each(?))",
        [_OPEN, _CLOSE, expression, json.dumps(rowids)],
    )
    return {rowid: _best_passage(marked) for rowid, marked in rows if _HIT.search(marked)}


def _best_passage(marked: str) -> Snippet:
    """The passage that holds the most of the different terms."""
    hits = list(_HIT.finditer(marked))
    first_of_each = {hit[1].lower(): index for index, hit in reversed(list(enumerate(hits)))}
    candidates = sorted({*range(len(hits))[:_HITS_WEIGHED], *first_of_each.values()})

    def weight(index: int) -> int:
        start = hits[index].start()
        return sum(map(len, set(_HIT.findall(marked[start : start + _AFTER].lower()))))

    best = max(candidates, key=weight)
    start = hits[best].start() - best * len(_OPEN + _CLOSE)
    return Snippet(_passage(marked, *hits[best].span()), start, start + len(hits[best][1]))


def _passage(marked: str, start: int, end: int) -> Markup:
    before, after = marked[max(0, start - _BEFORE) : start], marked[end : end + _AFTER]
    if start > _BEFORE:
        before = "… " + re.sub(r"^\S*", "", before)
    if end + _AFTER < len(marked):
        after = re.sub(r"\S*$", "", after) + " …"
    escaped = str(Markup.escape(" ".join((before + marked[start:end] + after).split())))
    return Markup(re.sub(f"[{_OPEN}{_CLOSE}]", "", _HIT.sub(r"<mark>\1</mark>", escaped)))
