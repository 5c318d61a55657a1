"""Whether a value can be had from the words that are quoted for it.

The words are always the report's own, at the place where the quotation was found.
"""

import re
from collections.abc import Iterator
from functools import lru_cache

from rapidfuzz import fuzz

from ...schema.dictionary import TABLES
from ...schema.records import Value
from ..corrections.values import listed_values
from ..language.lexicon import MONTHS, STATES, squeezed
from ..language.nlp import read_phrase
from ..language.numbers import digits, is_whole, number_range, ordinal_value
from ..language.phrase import Phrase
from ..language.railroad_names import initials_of, known_railroad
from ..layout.spans import Span
from .form import LONG_WORDINGS, TRAIN_NAMES

_COUNTED = ("killed", "injured", "count", "cars", "cars_derailed", "main_tracks")
_PUT_IN_OTHER_WORDS = ("service", "unit")
_ACCIDENT = "point of accident"
_LEAST_LIKENESS, _LEAST_LIKENESS_IF_LONG = 75, 85
_WORDS_FOR_FIGURES = {"single": 1, "double": 2, "both": 2, "hour": 1, "year": 1}
_MINUTES_IN_AN_HOUR = 60


def can_be_had(table: str, name: str, value: Value, words: str) -> bool:
    column = TABLES[table].columns[name]
    if listed_values(table, column) or column.type == "boolean" or name in _PUT_IN_OTHER_WORDS:
        return True  # it is a judgement of the words, and stands in none of them
    if not isinstance(value, str):
        # No figure is written for none killed, a standing train or level track.
        return not value or _has_figure(name, value, words)
    if column.type == "date":
        return _has_date(value, words)
    if name.endswith("time"):
        return _has_time(value, words)
    if name == "state":
        return _has_state(value, words)
    if name in TRAIN_NAMES and table != "signals":
        value = " ".join(re.findall(r"\d+", value)) or value
    if name == "railroad_id" and _has_railroad(value, words):
        return True
    return value == _ACCIDENT or _has_wording(value, words, name in LONG_WORDINGS)


@lru_cache(maxsize=256)
def _read(words: str) -> Phrase:
    return read_phrase(words, [Span(0, len(words))])


def _meanings(label: str, words: str) -> list:
    return [found.value for found in _read(words).find_all(label) if found.value is not None]


def _has_figure(column: str, value: float, words: str) -> bool:
    figures = {*_figures(words), *_meanings("DEGREES", words)}
    if column.endswith("feet"):
        figures |= {length.feet for length in _meanings("DISTANCE", words) if length.feet}
    if column in ("minutes_late", "hours_on_duty", "years_of_service"):
        figures |= set(_spans_of_time(figures))
    is_stated = any(abs(figure - value) < 0.011 for figure in figures)
    return is_stated or (column in _COUNTED and value in _totals(words))


def _figures(words: str) -> Iterator[float]:
    """Each figure, be it in digits or in words."""
    with_points = re.sub(r"(?<=\d)[ ,i](?=\d\d?\b)", ".", words)  # 0 65 percent
    readings = f"{words} {with_points} {_with_digits_mended(words)}"
    in_digits = re.findall(r"\d[\d,]*(?:\.\d+)?|\.\d+", readings)
    for token in [*_read(words).norms, *in_digits]:
        yield from number_range(token.rstrip(",")) or ()
        if figure := ordinal_value(token) or _WORDS_FOR_FIGURES.get(token):
            yield figure


def _with_digits_mended(words: str) -> str:
    words = re.sub(r"(?<=\d)(, |\. ?| )(?=\d{3}\b)", ",", words)  # 2, 410 feet
    return re.sub(r"\b[\dOolIi.,]+\b", lambda figure: digits(figure[0]), words)


def _spans_of_time(figures: set[float]) -> Iterator[float]:
    """Hours and minutes, or years and months, as one figure."""
    for large in {0, *figures}:
        for small in {0, *figures}:
            yield large * _MINUTES_IN_AN_HOUR + small
            yield from (round(large + small / n, places) for n in (60, 12) for places in (1, 2))


def _totals(words: str) -> set[float]:
    """What some of the items of a list add up to. An item without a figure is one."""
    totals: set[float] = {0}
    for item in re.split(r"[,;]\s|\band\b", words)[:40]:
        places = list(filter(None, map(ordinal_value, _read(item).norms)))
        before_nouns = _meanings(r"NUMBER(?= \w|$)", item)  # not the 58 of "motor car 58"
        counts = {figure for figure in before_nouns if is_whole(figure)} or {1}
        if len(places) > 1:  # the third to the ninth cars
            counts.add(abs(places[-1] - places[0]) + 1)
        if len(counts) > 1:  # its comma may have been lost
            counts.add(sum(counts))
        totals |= {total + count for total in totals for count in counts if total + count <= 2000}
    return totals


def _has_date(value: str, words: str) -> bool:
    year, month, day = map(int, value.split("-"))
    if value in _meanings("DATE", words):
        return True
    figures = {*_figures(words), *map(int, re.findall(r"\d{1,4}", words))}
    name = next(name for name, number in MONTHS.items() if number == month)
    has_month = month in figures or _has_wording(name, words) or name[:3] in words.lower()
    return day in figures and has_month and any(figure % 100 == year % 100 for figure in figures)


def _has_time(value: str, words: str) -> bool:
    if times := _meanings("TIME", words):
        return value in times
    hour, minutes = int(value[:2]) % 12 or 12, value[3:]
    is_named = value.endswith(":00") and hour == 12 and re.search("noon|midnight", words)
    return bool(is_named) or f"{hour}{minutes}" in squeezed(_with_digits_mended(words))


def _has_state(value: str, words: str) -> bool:
    tokens = re.findall(r"\w+", words)
    runs = ("".join(tokens[at : at + size]) for at in range(len(tokens)) for size in (1, 2, 3))
    spellings = [spelling for spelling, code in STATES.items() if code == value]
    return any(
        STATES.get(run, value) == value and fuzz.ratio(run, spelling) > 65
        for run in map(squeezed, runs)
        for spelling in [*spellings, value.lower()]
    )


def _has_railroad(name: str, words: str) -> bool:
    named = (railroad.name for railroad in _meanings("RAILROAD", words))
    initials = initials_of(name)
    has_initials = len(initials) > 1 and initials in squeezed(words)
    return has_initials or name in named or name == known_railroad(words)


def _has_wording(value: str, words: str, is_long: bool = False) -> bool:
    """Its figures must be there exactly, and each word but for a misread letter or so.

    A long wording is judged whole, since OCR may have ruined one or two of its words.
    """
    figures = re.findall(r"\d+", f"{words} {_with_digits_mended(words)}")
    letters, least = squeezed(words), _LEAST_LIKENESS_IF_LONG if is_long else _LEAST_LIKENESS
    parts = re.findall(r"[a-z]{4,}", value.lower()) or re.findall("[a-z]+", value.lower())
    return {*re.findall(r"\d+", value)} <= {*figures} and all(
        # A part that is longer than the words would be found alike if it merely held them.
        fuzz.partial_ratio(part, letters.ljust(len(part))) >= least
        for part in ([squeezed(value)] if is_long else parts)
    )
