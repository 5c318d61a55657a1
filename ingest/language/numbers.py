"""The value of a number token: digits, words, fractions and ranges."""

import re
from functools import lru_cache

from .lexicon import CARDINALS, DENOMINATORS, ORDINALS, TENS

_LETTERS_FOR_DIGITS = str.maketrans("OolIi", "00111")
_VULGAR_FRACTIONS = {"½": " 1/2", "¼": " 1/4", "¾": " 3/4", "⅛": " 1/8"}
_DECIMAL = re.compile(r"(?:\d{1,3}(?:,\d{3})+|\d{0,9})(?:\.\d{1,6})?")
_FRACTION = re.compile(r"(?:(\d{1,4})[- ]+)?(\d{1,2})/(\d{1,2})")
_ORDINAL = re.compile(r"(\d{1,2})(?:st|nd|rd|th|d)")


def digits(token: str) -> str:
    """The token with O and l read as the digits that they stand for."""
    return token.translate(_LETTERS_FOR_DIGITS)


@lru_cache(maxsize=1 << 14)
def number_value(token: str) -> float | None:
    """`6,298`, `1-1/2`, `2½`, `twenty four`, `two and one half`; None if it cannot be read."""
    if not any(char.isnumeric() for char in token):
        return _spelled_value(token.split())
    for glyph, fraction in _VULGAR_FRACTIONS.items():
        token = token.replace(glyph, fraction).strip()
    if match := _FRACTION.fullmatch(token):
        whole, above, below = (int(part or 0) for part in match.groups())
        return whole + above / below if above < below else None
    token = digits(token)
    return float(token.replace(",", "")) if _DECIMAL.fullmatch(token) else None


def is_whole(value: float | None) -> bool:
    return value is not None and value == int(value)


def whole_number(token: str) -> int | None:
    value = number_value(token)
    return int(value) if value is not None and value.is_integer() else None


def ordinal_value(token: str) -> int | None:
    """`2d`, `24th`, `second`, `twenty first`."""
    if match := _ORDINAL.fullmatch(token):
        return int(match[1])
    tens, _, units = token.rpartition(" ")
    if units in ORDINALS and (not tens or tens in TENS):
        return TENS.get(tens, 0) + ORDINALS[units]
    return None


def number_range(token: str) -> tuple[float, float] | None:
    """`30-45` gives both ends, and `35` the same end twice."""
    if (value := number_value(token)) is not None:
        return value, value
    first, _, second = token.partition("-")
    low, high = (number_value(first), number_value(second)) if first and second else (None, None)
    return (low, high) if low is not None and high is not None and low <= high else None


def half_last_place(token: str) -> float:
    """How far a figure can be from the truth by rounding: 0.05 for `2.7`."""
    if "/" in token or any(
        word in DENOMINATORS or word in _VULGAR_FRACTIONS for word in [*token.split(), *token]
    ):
        return 0.25
    return 0.5 * 10 ** -len(token.partition(".")[2])


def _spelled_value(words: list[str]) -> float | None:
    if not words:
        return None
    if words[-1] in DENOMINATORS:
        whole = _spelled_value(words[: words.index("and")]) if "and" in words else 0
        above = CARDINALS.get(words[-2], 1) if len(words) > 1 else 1
        return None if whole is None else whole + above / DENOMINATORS[words[-1]]
    total = 0.0
    for word in words:
        if word == "hundred":
            total = (total or 1) * 100
        elif word in CARDINALS or word in TENS:
            total += CARDINALS.get(word) or TENS.get(word, 0)
        elif word != "and":
            return None
    return total
