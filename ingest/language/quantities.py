"""Matches speeds, distances, curvature and grades."""

import re
from typing import NamedTuple

from ..layout.spans import PARAGRAPH
from .lexicon import NUMBERED_THINGS
from .numbers import half_last_place, number_range, number_value
from .spelling import is_word
from .tagger import Mention, Tagged
from .templates import MentionForm

_NUMBER = "DIGITS|SPELLED"
_PER_HOUR = (
    "m_p_h|mph|miles_per_hour|miles_an_hour|mile_per_hour|mile_an_hour"
    "|m_p|m_,_p_h|m_p_,_h|mp_h|m_ph|miles_per|miles_an"  # as OCR leaves them
    "|ra_p_h|rn_p_h|in_p_h|a_p_h|n_p_h|ia_p_h|ro_p_h|rr_p_h|m_o_h|m_d_h|m_n_h|m_r_h|m_t_h|p_h"
)
_UNITS = {
    **dict.fromkeys(["feet", "foot", "ft"], "feet"),
    **dict.fromkeys(["miles", "mile", "mi"], "miles"),
    **dict.fromkeys(["inches", "inch"], "inches"),
    **dict.fromkeys(["yards"], "yards"),
    **{
        f"{thing}_{length}": f"{thing} lengths"
        for thing in ("car", "rail", "pole", "engine", "train")
        for length in ("length", "lengths")
    },
}
_BEFORE_A_SPEED = frozenset(["to", "are", "is", "were", "was", "of", ",", "trains", "and"])
_AFTER_A_SPEED = frozenset([",", "and", ".", ";", "for", "on", "", PARAGRAPH])
_UNIT_CARRIES_FOR = 24
_UNIT_BEFORE = re.compile(
    r"\b(?:miles (?:per|an) hour|m p h) [^.;]*(?:trains|cars|curves|and)(?: to)?$"
)
_UNIT_AFTER = re.compile(r"and \S+ (?:miles (?:per|an) hour|m p h)")
_BEFORE_A_LENGTH = {",", "and", "of", "for", "about", "approximately", "point", "tangent"}
_FEET_IN = {"feet": 1, "miles": 5280, "yards": 3, "inches": 1 / 12}


class Length(NamedTuple):
    value: float | None
    unit: str
    figure: str
    """The number as written."""

    @property
    def feet(self) -> float | None:
        is_known = self.value is not None and self.unit in _FEET_IN
        return round(self.value * _FEET_IN[self.unit], 1) if is_known and self.value else None

    def tolerance(self, is_rough: bool) -> float:
        """How far off it may be: by rounding, and twice that after "about"."""
        return half_last_place(self.figure) * (2 if is_rough else 1)


def _figures(text: Tagged, first: int, last: int) -> list[str]:
    return [text.norms[i] for i in range(first, last) if text.tags[i] in ("DIGITS", "SPELLED")]


def _read_speed(text: Tagged, first: int, last: int) -> Mention | None:
    ranges = [number_range(figure) for figure in _figures(text, first, last)]
    ends = [end for found in ranges if found for end in found]
    # 25 t^ 30 miles an hour
    joint = text.norm(first - 1)
    is_cut_from_range = (
        text.norm(first - 2).isdigit()
        and joint.isalpha()
        and len(joint) <= 3
        and not is_word(joint)
    )
    if None in ranges or is_cut_from_range:
        return Mention("SPEED", first, last, None) if len(ranges) == 1 else None
    return Mention("SPEED", first, last, (ends[0], ends[-1])) if ends[0] <= ends[-1] else None


def _read_distance(text: Tagged, first: int, last: int) -> Mention | None:
    norms = text.norms[first:last]
    if norms[1:] == ["mile", "and", "a", "half"]:
        return Mention("DISTANCE", first, last, Length(1.5, "miles", "one and a half"))
    unit = _UNITS.get("_".join(norms[-2:])) or _UNITS[norms[-1]]
    figures = _figures(text, first, last)
    figure = figures[0] if figures else next((n for n in norms if n in ("half", "quarter")), "one")
    if text.tokens.words[last - 1].istitle() and text.tags[first] == "SPELLED":
        return None  # Six Mile, a place
    if norms[-1] in ("foot", "inch") and text.tokens.gap_after(first) == "-":
        return None  # a 33-foot rail
    mend = _mended_miles if unit == "miles" else _mended_feet
    first, figure, is_cut = mend(text, first, figure, norms[-1])
    length = Length(None if is_cut else number_value(figure), unit, figure)
    return Mention("DISTANCE", first, last, length)


def _mended_miles(text: Tagged, first: int, figure: str, unit: str) -> tuple[int, str, bool]:
    """Where the figure starts, what it is, and whether a part of it has been lost."""
    if "|" in text.tokens.gap_after(first) or (figure, unit) == ("1", "miles"):
        return first, figure, True  # "2| miles" and "1 miles" have lost a fraction.
    is_cut = _is_cut_from_figure(text, first)
    if is_cut and text.norm(first - 2) in _BEFORE_A_LENGTH:  # 4 2 miles
        return first - 1, f"{text.norm(first - 1)}.{figure}", False
    return first, figure, is_cut


def _mended_feet(text: Tagged, first: int, figure: str, unit: str) -> tuple[int, str, bool]:
    if _UNITS.get(unit) == "feet":  # a comma read as a point
        figure = re.sub(r"^([1-9]\d?)\.(\d{3})$", r"\1,\2", figure)
    is_cut = _has_lost_thousands(text, first)
    if is_cut and _is_spaced_thousand(text, first):
        return first - 2, f"{text.norm(first - 2)},{figure}", False
    return first, figure, is_cut


def _has_lost_thousands(text: Tagged, index: int) -> bool:
    """Whether its first digits stand apart from it: `2,41 feet`, `2, 410 feet`."""
    start = index - 1 - (text.norm(index - 1) == ",")
    if not re.fullmatch(r"\d\d?", text.norm(start)) or not text.norms[index].isdigit():
        return False
    is_close = start == index - 2 and not text.tokens.gap_after(index - 1)
    is_numbered = text.norm(start - 1) in NUMBERED_THINGS | {"no", "signal", "engine", "train"}
    return is_close or (len(text.norms[index]) == 3 and not is_numbered)


def _is_spaced_thousand(text: Tagged, index: int) -> bool:
    """Whether it is the end of "for 2, 150 feet", which can be read in no other way."""
    is_led_in = text.norm(index - 3) in _BEFORE_A_LENGTH - {",", "and"}
    return is_led_in and text.norm(index - 1) == "," and len(text.norms[index]) == 3


def _is_cut_from_figure(text: Tagged, index: int) -> bool:
    """Whether a decimal point may have been lost before it: `152 7 miles`."""
    is_short = len(text.norms[index]) <= 2 and text.norm(index - 1).isdigit()
    return is_short and text.norm(index - 2) not in ("no", "signal", "engine", "train", "extra")


def _read_degrees(text: Tagged, first: int, last: int) -> Mention:
    parts = [number_value(figure) for figure in _figures(text, first, last)]
    minutes = _figures(text, first, last)[1:2]
    if minutes and re.fullmatch(r"\d\d1", minutes[0]):  # In 5°301 the mark is read as a 1.
        parts[1] = int(minutes[0][:2])
    known = [part for part in parts if part is not None]
    if len(known) < len(parts) or any(part >= 60 for part in known[1:]):
        return Mention("DEGREES", first, last, None)
    degrees = sum(part / 60**place for place, part in enumerate(known))
    return Mention("DEGREES", first, last, round(degrees, 3))


def _read_percent(text: Tagged, first: int, last: int) -> Mention:
    figure = re.sub(r"^0[il](?=\d)", "0.", text.norms[first])  # no figure starts 01
    if text.norm(first - 1) == "0" and re.fullmatch(r"\d{1,3}", figure):  # 0 65 percent
        return Mention("PERCENT", first - 1, last, float(f"0.{figure}"))
    lost_its_point = re.fullmatch(r"\d{2,}", figure) or _is_cut_from_figure(text, first)
    return Mention("PERCENT", first, last, None if lost_its_point else number_value(figure))


def _read_number(text: Tagged, first: int, last: int) -> Mention:
    value = number_value(text.norms[first])
    if value and _shares_the_unit_of_a_speed(text, first):
        return Mention("SPEED", first, last, (value, value))
    return Mention("NUMBER", first, last, value)


def _shares_the_unit_of_a_speed(text: Tagged, index: int) -> bool:
    """As 70 does in "70 and 45 miles per hour", and 50 in "40 miles an hour, and others to 50"."""
    if text.norm(index - 1) not in _BEFORE_A_SPEED or text.norm(index + 1) not in _AFTER_A_SPEED:
        return False
    before = " ".join(text.norms[max(0, index - _UNIT_CARRIES_FOR) : index])
    after = " ".join(text.norms[index + 1 : index + 6])
    return bool(_UNIT_BEFORE.search(before) or _UNIT_AFTER.match(after))


def _read_round_number(text: Tagged, first: int, last: int) -> Mention:
    norms = text.norms[first:last]
    times = 0.5 if norms[0] == "half" else number_value(norms[0]) or 1
    return Mention("NUMBER", first, last, times * (12 if "dozen" in norms else 2))


BARE_NUMBERS = [
    MentionForm(["a|half_a|SPELLED dozen", "a pair|couple of"], _read_round_number),
    MentionForm([_NUMBER], _read_number),
]
"""What is left when all other mentions have been found."""

FORMS = [
    MentionForm(
        [
            f"{_NUMBER} {_PER_HOUR}",  # 35 m. p. h. / 30-45 m.p.h.
            f"{_NUMBER} to|or|- {_NUMBER} {_PER_HOUR}",  # 30 or 35 miles an hour
            f"between {_NUMBER} and {_NUMBER} {_PER_HOUR}",
            f"SPELLED ( DIGITS ) {_PER_HOUR}",  # ten (10) miles per hour
        ],
        _read_speed,
    ),
    MentionForm(
        [
            f"{_NUMBER} {'|'.join(_UNITS)}",  # 6,298 feet
            f"{_NUMBER}|half|a_half|a_quarter of? a? mile",  # a quarter of a mile
            "a mile and_a_half?",
        ],
        _read_distance,
    ),
    MentionForm(
        [
            f"{_NUMBER} °|degree|degrees",  # 2°
            f"{_NUMBER} °|degree|degrees DIGITS '|minutes|minute?",  # 1°30'
            "DIGITS °|degree|degrees DIGITS ' DIGITS \"|'_'?",  # 3°59'40"
        ],
        _read_degrees,
    ),
    MentionForm([f"{_NUMBER} percent|%"], _read_percent),
]
