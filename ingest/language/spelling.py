"""Reads a word through OCR's mistakes. The text is never changed: the result is a token's norm."""

import re
from functools import lru_cache
from itertools import groupby

from rapidfuzz import process
from rapidfuzz.distance import Levenshtein

from ...data import vocabulary
from ..layout.letters import shape_of
from ..read.legibility import english_words
from .lexicon import (
    ABBREVIATIONS,
    ALSO_WORDS,
    CAPITALISED_CUES,
    CARDINALS,
    CUES,
    FRAGMENTS,
    MISREADINGS,
)

_LOOK_ALIKES = {
    pair
    for letter, mistakes in vocabulary("words")["look_alikes"].items()
    for mistake in mistakes
    for pair in ((letter, mistake), (mistake, letter))
}
_LOOK_ALIKE_PAIRS = [
    swap for pair in vocabulary("words")["look_alike_pairs"].items() for swap in (pair, pair[::-1])
]
_TARGETS = sorted(CUES)
_CAPITALISED_TARGETS = sorted(CAPITALISED_CUES)
_CUES_BY_SHAPE = {
    shape: list(cues) for shape, cues in groupby(sorted(CUES, key=shape_of), shape_of)
}
_SLIP = 0.5
"""The cost of a look-alike letter, where any other edit costs 1."""


def is_word(lower: str) -> bool:
    """Whether this is a whole English word. Short ones are mostly junk, so only cues count."""
    if lower in CUES or lower in ALSO_WORDS:
        return True
    return len(lower) > 2 and lower not in FRAGMENTS and lower in english_words()


@lru_cache(maxsize=1 << 15)
def mended(word: str) -> str:
    """The word in lower case, or the one word that it is a misreading of."""
    lower = word.lower()
    if known := MISREADINGS.get(word) or (len(word) > 1 and MISREADINGS.get(lower)):
        return known
    if lower.endswith("'s"):
        return lower
    if (
        len(lower) < 3
        or len(lower) > 20
        or is_word(lower)
        or lower in ABBREVIATIONS
        or lower in FRAGMENTS
    ):
        return lower
    is_capitalised = word[0].isupper()
    targets = _CAPITALISED_TARGETS if is_capitalised else _TARGETS
    near = process.extract(lower, targets, scorer=Levenshtein.distance, score_cutoff=3, limit=6)
    costs = sorted((misreading_cost(lower, target), target) for target, _, _ in near)
    if not (costs and costs[0][0] <= _SLIP) and (alike := _of_same_shape(lower, is_capitalised)):
        return alike
    if (
        not is_capitalised
        and not (costs and costs[0][0] <= _SLIP)
        and (plain := _slipped_from(lower))
    ):
        return plain
    if not costs or costs[0][0] > _allowance(len(costs[0][1]), is_capitalised):
        return lower
    if len(lower) < 4 and costs[0][0] > _SLIP and costs[0][1] in CARDINALS:
        return lower
    is_ambiguous = len(costs) > 1 and costs[1][0] == costs[0][0]
    # Singular or plural hardly matters; "sixth" or "sixty" does.
    return lower if is_ambiguous and costs[1][1] != costs[0][1] + "s" else costs[0][1]


def _of_same_shape(lower: str, is_capitalised: bool) -> str | None:
    """The one cue that differs only in letters of one shape: `cnployccs`."""
    cues = _CUES_BY_SHAPE.get(shape_of(lower), [])
    if (
        len(cues) != 1
        or len(lower) < 4
        or (is_capitalised and (len(lower) < 7 or cues[0] not in CAPITALISED_CUES))
    ):
        return None
    return cues[0]


def _slipped_from(lower: str) -> str | None:
    """The one English word that a single look-alike letter would have turned into this."""
    swaps = [
        lower[:index] + meant + lower[index + len(seen) :]
        for seen, meant in (*_LOOK_ALIKES, *_LOOK_ALIKE_PAIRS)
        if (index := lower.find(seen)) >= 0
    ]
    words = set(filter(is_word, swaps)) if len(lower) > 4 else set()
    return words.pop() if len(words) == 1 else None


def misreading_cost(seen: str, meant: str) -> float:
    """The edit distance, in which the mistakes that OCR is prone to cost half."""
    swapped = (seen.replace(old, new, 1) for old, new in _LOOK_ALIKE_PAIRS if old in seen)
    return min([_edit_cost(seen, meant), *(_SLIP + _edit_cost(word, meant) for word in swapped)])


def mended_name(name: str) -> str:
    """No name holds a zero, or starts Mcl and a consonant."""
    return re.sub(r"\bMcl(?=[nrlv])", "McI", re.sub(r"(?<=[A-Za-z])0", "o", name))


def usual_spelling(name: str, usual: list[str]) -> str:
    """A name seen once, one letter off from a name that the text repeats, is that name misread."""
    cutoff = 0 if len(name) < 5 else 1 if len(name) < 10 else 2
    near = process.extract(name, usual, scorer=Levenshtein.distance, score_cutoff=cutoff)
    is_sure = len(near) == 1 and misreading_cost(name.lower(), near[0][0].lower()) <= 1
    return near[0][0] if is_sure and name[-2:-1] != " " else name


def _edit_cost(seen: str, meant: str) -> float:
    cost = 0.0
    for edit in Levenshtein.editops(seen, meant):
        is_junk = edit.tag != "insert" and not seen[edit.src_pos].isalnum()
        is_slip = (
            edit.tag == "replace" and (seen[edit.src_pos], meant[edit.dest_pos]) in _LOOK_ALIKES
        )
        cost += _SLIP if is_junk or is_slip else 1
    return cost


def _allowance(length: int, is_capitalised: bool) -> float:
    if length < 3:
        return _SLIP
    if is_capitalised:
        return _SLIP if length < 7 else 1 if length < 9 else 2
    return 1 if length < 7 else 2 if length < 10 else 2.5
