"""Settling what a word says, from two readings of it, their confidence and the dictionary."""

import math
import re
from functools import cache, lru_cache
from itertools import groupby
from typing import NamedTuple

from rapidfuzz import process
from rapidfuzz.distance import Levenshtein

from ....data import vocabulary, word_set
from ..legibility import word_ranks
from .ppocr import Strip

# Weights are logarithms of odds, like the second reader's own.
_FIRST_READER = 4.0  # at full confidence
_FREQUENCY = 0.6
_NUMBER, _NAME, _NO_WORD, _STRAY_MARK = -5.0, -9.5, -13.0, -2.5
_GUESS = -2.5
_RARE_WORD_FROM = 85  # confidence; what both readers are sure of stands, word or not
_CLEAR_LEAD = 4.0
_FAINT_FIRST, _FAINT_SECOND = 70, -0.7  # a figure or name that both are less sure of is doubted

_TRADE_RANK = 1000  # the rank that the railroad's own words are given
_COMMON_RANK = 30_000
_PLAIN_RANK = 12_000
_SHORT_WORD_RANK = 400  # the dictionary's rarer words of two letters are mostly junk

SAME_SHAPE = "COPSUVWXZ"
"""The capitals that differ from their small letters only in size or place."""
_STOPS = ".,;:"
_PIECE = re.compile(r"[A-Za-z\d]+")
_PLAIN_WORD = re.compile(r"[\"(]?([A-Za-z][a-z]*)(?:'s)?[.,;:]?[\")]?")
# 4417 / 9914A / L230 / 21st
_FIGURE = re.compile(r"[A-Z]{0,2}\d+(?:[A-Z]{1,2}|st|[nr]?d|th|[a-z])?")
# Typists struck l for 1: l939 / O.27 / 3l-4 / lst / a bare ll
_TYPED_FIGURE = re.compile(
    r"(?<![A-Za-z\d'])(?:(?=[lIOo.,:]*\d)[\dlIOo]+(?:[.,:][\dlIOo]+)*|l[lO]{0,2})"
    r"(?=(?:st|[nr]d|th|[A-HJ-NP-Z])?(?![A-Za-z\d]))"
)
_AS_DIGITS = str.maketrans("lIOo", "1100")
# Marks that were never typed, or not there: in a word, or before one
_STRAY = re.compile(
    r"[^\w\s.,;:'\"‘’“”()$%&/°½¼¾*-]|_"
    r"|(?<=[a-z])[.,;:‘’](?=[a-z]{2})|(?<!\S)[.,;:‘'](?=\w)"
)


class Verdict(NamedTuple):
    text: str
    other: str | None
    """None unless it is in doubt; then the other reading, which may be empty."""


def settle(
    first: str, confidence: float, strip: Strip, before: str = "", is_piece: bool = False
) -> Verdict:
    """What the words say, given the first reader's confidence, to 100, and the word before.

    A piece of a word that is split between two lines is not held to the dictionary.
    """
    first = _with_digits(first)
    second = _with_stops_of(first, _with_digits(" ".join(strip.letters()[0].split())))
    if first != second and first.lower() == second.lower():
        first = second = _likelier_case(first, second, before)
    leads = {second: 0.0, first: _FIRST_READER * (confidence / 100) ** 2}
    is_as_typed = first == second and confidence > _RARE_WORD_FROM
    if not (is_piece or is_as_typed) and not any(map(_is_made_of_words, leads)):
        guesses = [guess for text in leads for guess in _near_words(text)]
        leads = dict.fromkeys(guesses, _GUESS + leads[first] / 2) | leads
    weights = {
        text: lead + _second_reader_odds(text, strip) + _weight_as_words(text, is_piece)
        for text, lead in leads.items()
    }
    best = max(weights, key=weights.__getitem__)
    rivals = [text for text in (first, second) if _gist(text) != _gist(best)]
    if not rivals:
        is_faint = confidence < _FAINT_FIRST and _second_reader_odds(best, strip) < _FAINT_SECOND
        is_vouched_for = _is_no_name(best, is_piece) or not _gist(best)
        return Verdict(best, "" if is_faint and not is_vouched_for else None)
    rival = max(rivals, key=weights.__getitem__)
    is_clear = weights[best] - weights[rival] > _CLEAR_LEAD and _is_no_name(best, is_piece)
    return Verdict(best, None if is_clear or not _gist(best) else rival)


def may_be_number_word(text: str) -> bool:
    """Whether this is a number in words, or within a letter of one: `four`, `tour`."""
    numbers = vocabulary("words")["numbers"]
    return len(text) > 3 and bool(
        process.extractOne(
            text.lower(),
            f"{numbers['cardinals']} {numbers['tens']}".split(),
            scorer=Levenshtein.distance,
            score_cutoff=1,
        )
    )


def is_plain_word(text: str, commonest: int = _PLAIN_RANK) -> bool:
    """Whether this is one of the commonest words, with no marks but its punctuation."""
    word = _PLAIN_WORD.fullmatch(text)
    return bool(word) and _rank(word[1]) <= commonest


def _likelier_case(first: str, second: str, before: str) -> str:
    """Both readers make capitals of small letters of the same shape, and the reverse."""
    if first.isupper() or second.isupper():
        return first.upper() if len(first) > 3 else first
    is_mid_sentence = before[-1:].islower() or before.endswith(",")
    if (
        is_mid_sentence
        and first[0].upper() in SAME_SHAPE
        and is_plain_word(first.lower(), _TRADE_RANK)
    ):
        return first.lower()
    return max(first, second, key=lambda text: (text[1:].islower(), text[0].isupper()))


def _with_stops_of(first: str, second: str) -> str:
    """The second reader is shown the word alone, and its stop is easily cut off."""
    is_stop_lost = second[-1:].isalnum() and len(second) == len(first.rstrip(_STOPS))
    return second + first[len(second) :] if is_stop_lost else second


def _second_reader_odds(text: str, strip: Strip) -> float:
    spellings = {text, text.rstrip(_STOPS)}
    return max(strip.log_odds(spelling) - (spelling != text) for spelling in spellings)


def _is_no_name(text: str, is_piece: bool) -> bool:
    """Whether the dictionary can vouch for it, as it cannot for a name or a figure."""
    is_small = text.islower() and not _has_digit(text) and (is_piece or _is_made_of_words(text))
    return is_small or is_plain_word(text, _TRADE_RANK)


def _with_digits(text: str) -> str:
    return _TYPED_FIGURE.sub(lambda figure: figure[0].translate(_AS_DIGITS), text)


def _has_digit(text: str) -> bool:
    return any(map(str.isdigit, text))


def _gist(text: str) -> str:
    """What a value could be taken from: letters and digits, and the marks inside a figure."""
    return "".join(re.findall(r"[^\W_]|(?<=\d)[.:/ ](?=\d)|(?<!\w)\.(?=\d)", text.lower()))


def _is_made_of_words(text: str) -> bool:
    pieces = _PIECE.findall(text.replace("'s", ""))
    return bool(pieces) and all(_rank(piece) < math.inf for piece in pieces)


def _weight_as_words(text: str, is_piece: bool) -> float:
    weight = _STRAY_MARK * len(_STRAY.findall(text))
    pieces = _PIECE.findall(text)
    for piece in pieces:
        if _FIGURE.fullmatch(piece):
            weight += _NUMBER + _STRAY_MARK * (not piece.isdigit())
        elif not (piece.isalpha() and (piece[1:].islower() or piece.isupper() or len(piece) == 1)):
            weight += _NAME if re.fullmatch(r"(?:Ma?c|De|L[ae])[A-Z][a-z]+", piece) else _NO_WORD
        elif is_piece or len(piece) == 1:
            weight += _NUMBER + _STRAY_MARK * (_rank(piece) == math.inf)
        else:
            unknown = _NAME if piece[0].isupper() else _NO_WORD
            weight += max(-_FREQUENCY * math.log(_rank(piece) + 20), unknown)
    # Otherwise the fewer words would always win, and no words at all most of all.
    return weight - 0.6 * _NUMBER * (len(pieces) - 1)


def _near_words(text: str) -> list[str]:
    """What a word in small letters may be a misreading of. A name is never guessed at."""
    parts = re.fullmatch(r"(\W*)([a-z\d]\S{1,20}?[a-z\d])(\W*)", text)
    if not parts or sum(map(str.isdigit, parts[2])) > 1:
        return []
    return [f"{parts[1]}{word}{parts[3]}" for word in _nearest(parts[2].lower())]


@lru_cache(maxsize=4096)
def _nearest(letters: str) -> list[str]:
    cutoff = 1 if len(letters) < 5 else 2
    lengths = range(len(letters) - 1, len(letters) + 2)
    words = [word for length in lengths for word in _words_by_length().get(length, ())]
    near = process.extract(
        letters, words, scorer=Levenshtein.distance, score_cutoff=cutoff, limit=8
    )
    return [word for word, _, _ in near]


@cache
def _words_by_length() -> dict[int, list[str]]:
    common = [word for word in word_ranks().keys() | _trade_words() if _rank(word) <= _COMMON_RANK]
    common.sort(key=lambda word: (len(word), _rank(word), word))
    return {length: list(words) for length, words in groupby(common, len)}


def _rank(word: str) -> float:
    """The word's place among the commonest, or infinity."""
    rank = word_ranks().get(word.lower(), math.inf)
    if word.lower() in _trade_words():
        return min(rank, _TRADE_RANK)
    return math.inf if len(word) < 3 and rank > _SHORT_WORD_RANK else rank


@cache
def _trade_words() -> frozenset[str]:
    words, people = vocabulary("words"), vocabulary("people")
    plurals = people["occupations"].replace("man", "men")
    listed = words["cues"], words["also_words"], people["occupations"], plurals
    return word_set(" ".join(listed))
