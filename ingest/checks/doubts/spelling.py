"""Words that look misread, in any text: a second reader is not needed to see that."""

import re
from collections import Counter
from collections.abc import Iterator
from functools import cache, lru_cache

from ....data import word_set
from ...extract.claims import Claim, Doubt
from ...extract.report_text import ReportText
from ...language.lexicon import ABBREVIATIONS
from ...language.spelling import is_word
from ...read.legibility import english_words

_NAME_COLUMNS = word_set(
    "name place to_place station line_from line_to district signer railroad railroad_id"
)
_PROSE_COLUMNS = word_set(
    "cause text operation weather indication aspect subject reference description car_type"
)
_COUNTS = word_set("cars count speed_min_mph speed_max_mph")
_CLEAN_FROM = 0.95  # legibility; in a clean text an unusual name is only that
_SPOTLESS_FROM = 0.97
_RARE_IN_ENGLISH = 25  # words of the dictionary that have some three letters in a row
_ILLEGIBLE_SHARE = 0.15

# 0i27 / I93 / 4O5. An l is how a typist struck 1, and no sign of anything.
_LETTER_IN_FIGURE = re.compile(r"(?<![A-Za-z])[iIoO][.,]?\d+|\d[\d.,]*[iIoO](?![A-Za-z])\d*")
_BESIDE_LETTER = re.compile(r"[0-9](?:[iIoO]|(?<=[iIoO].)|(?<=[iIoO][.,].))")
# 7: cars / 15.20 m. p. h.
_MARK_IN_FIGURE = re.compile(r"\d[:;|](?= [a-z])|\d\d\.\d[05](?= ?m)")
_LETTER_IN_DAY = re.compile(r"\b(?:\d?[GBZ]|[GBZ]\d)\b")
_WELL_FORMED = re.compile(
    r"(?:Ma?c|De|Di|Du|La|Le|Van|[OD]')?[A-Za-z][a-z]*(?:'s)?|[A-Z]+|[A-Z]{0,2}\d[\dA-Z]*(?:st|[nr]?d|th)?"
)
_WORD = re.compile(r"[^\s.,;:()\"*&/°-]+")


class LooksMisread:
    def __init__(self, report: ReportText) -> None:
        self._text = report.text
        self._is_clean = report.legibility >= _CLEAN_FROM
        self._is_spotless = report.legibility >= _SPOTLESS_FROM
        self._has_odd_figures = bool(_BESIDE_LETTER.search(report.text))

    def __call__(self, claim: Claim) -> Doubt | None:
        value, column = claim.value, claim.column
        if isinstance(value, str) and (column in _NAME_COLUMNS or column in _PROSE_COLUMNS):
            odd = _odd_words(value, column in _PROSE_COLUMNS, self._is_clean)
            return Doubt(f'"{odd}" looks misread.') if odd else self._doubt_of_surname(claim)
        if (
            column.endswith("date")
            and claim.span
            and (day := _LETTER_IN_DAY.search(self._text, *claim.span))
        ):
            return Doubt(f'"{day[0]}" has a letter for a digit.')
        span = claim.span if column in _COUNTS else None
        if span and (odd := _MARK_IN_FIGURE.search(self._text, *span)):
            return Doubt(f'"{odd[0]}" has a mark that may be misread.')
        if (
            self._has_odd_figures
            and claim.span
            and (not isinstance(value, str) or value[-1:].isdigit())
        ):
            odd = _LETTER_IN_FIGURE.search(self._text, *claim.span)
            return Doubt(f'"{odd[0]}" has a letter for a digit.') if odd else None
        return None

    def _doubt_of_surname(self, claim: Claim) -> Doubt | None:
        """Nothing can mend or confirm a surname that is given once, so less casts doubt on it."""
        name = str(claim.value)
        if self._is_spotless or (claim.row.table, claim.column) != ("people", "name"):
            return None
        stem = re.sub(r"e?s?$", "", name.lower())  # Oakes, Yorke
        is_unchecked = not (is_word(name.lower()) or is_word(stem)) and self._text.count(name) <= 1
        if is_unchecked and min(_frequencies(name.lower())) < _RARE_IN_ENGLISH:
            return Doubt("This unusual name is given only once, in a text with misread words.")
        return None


@lru_cache(maxsize=4096)
def _odd_words(value: str, is_prose: bool, is_clean: bool) -> str | None:
    """The first word that looks misread; in running text, only if it is one of several."""
    words = _WORD.findall(value)
    odd = [word for word in words if _is_odd(word, is_clean)]
    return odd[0] if len(odd) > (_ILLEGIBLE_SHARE * len(words) if is_prose else 0) else None


@lru_cache(maxsize=1 << 14)
def _is_odd(word: str, is_clean: bool) -> bool:
    """A name need be no word, but it is spelled as words are."""
    lower = word.lower().removesuffix("'s").strip("'")
    if len(lower) < 3 or is_word(lower) or lower in ABBREVIATIONS:
        return False
    if not _WELL_FORMED.fullmatch(word.strip("'")):
        return True
    if not lower.isalpha() or (word.isupper() and len(word) < 5):
        return False
    return _frequencies(lower).count(0) >= (3 if is_clean else 1)


def _frequencies(lower: str) -> list[int]:
    """How often the dictionary has each of the word's runs of three letters."""
    return [_english_triples()[triple] for triple in _triples(lower.removeprefix("mc"))]


@cache
def _english_triples() -> Counter[tuple[str, ...]]:
    return Counter(_triples(" ".join(english_words())))


def _triples(words: str) -> Iterator[tuple[str, ...]]:
    """The space at either end of a word counts as a letter."""
    return zip(f" {words}", words, f"{words} "[1:], strict=False)
