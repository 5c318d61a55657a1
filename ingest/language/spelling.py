"""Reads a word through OCR's mistakes. The text is never changed: the result is a token's norm."""

import re
from functools import cache, lru_cache
from itertools import groupby
from math import inf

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
    plural,
)

_SLIP = 0.5
"""The most that a look-alike letter costs, where any other edit costs 1."""
_LISTED = [
    *((a, b) for a, mistakes in vocabulary("words")["look_alikes"].items() for b in mistakes),
    *vocabulary("words")["look_alike_pairs"].items(),
]
# What was seen, and what was meant. The oftener real OCR makes the mistake, the less it costs.
_SLIPS = {pair: _SLIP for listed in _LISTED for pair in (listed, listed[::-1])} | {
    (seen, meant): _SLIP / (1 + per_thousand / 10)
    for meant, odds in vocabulary("misreadings")["letters"].items()
    for seen, per_thousand in odds.items()
}
_PAIR_SLIPS = [
    (seen, meant, cost) for (seen, meant), cost in _SLIPS.items() if len(seen + meant) > 2
]
_MEANT_BY = {seen: [meant for other, meant in _SLIPS if other == seen] for seen, _ in _SLIPS}
_TRADE_WORDS = CUES | ALSO_WORDS
_CLEAR_LEAD = 0.08
_CUES_BY_SHAPE = {
    shape: list(cues) for shape, cues in groupby(sorted(CUES, key=shape_of), shape_of)
}


def is_word(lower: str) -> bool:
    """Whether this is a whole English word. Short ones are mostly junk, so only cues count."""
    if lower in _TRADE_WORDS:
        return True
    return len(lower) > 2 and lower not in FRAGMENTS and lower in english_words()


@lru_cache(maxsize=1 << 14)
def mended(word: str) -> str:
    """The word in lower case, or the one word that it is a misreading of."""
    lower = word.lower()
    if known := MISREADINGS.get(word) or (len(word) > 1 and MISREADINGS.get(lower)):
        return known
    is_known = (
        is_word(lower) or lower in ABBREVIATIONS or lower in FRAGMENTS or lower.endswith("'s")
    )
    if is_known or not 3 <= len(lower) <= 20 or lower[1:].isdigit():
        return lower
    is_capitalised = word[0].isupper()
    cue, cost = _nearest_cue(lower, is_capitalised)
    if cost <= _SLIP:
        return cue
    plain = None if is_capitalised else _slipped_from(lower)
    return _of_same_shape(lower, is_capitalised) or plain or cue


def _nearest_cue(lower: str, is_capitalised: bool) -> tuple[str, float]:
    """The word itself, at no small cost, unless one cue is near enough and nearer than the rest."""
    targets = _targets(len(lower), is_capitalised)
    cutoff = 2 if len(lower) < 5 else 3
    near = _unslipped(lower) & (CAPITALISED_CUES if is_capitalised else CUES)
    for spelling in {lower, lower.replace("m", "in", 1)}:
        found = process.extract(
            spelling, targets, scorer=Levenshtein.distance, score_cutoff=cutoff, limit=6
        )
        near.update(target for target, _, _ in found)
    costs = sorted((misreading_cost(lower, target), target) for target in near)
    (cost, cue), (next_cost, next_cue) = [*costs, (inf, ""), (inf, "")][:2]
    if cost == inf:
        return lower, inf
    # Singular or plural hardly matters; "sixth" or "sixty" does.
    is_ambiguous = next_cost - cost < _CLEAR_LEAD and next_cue != plural(cue)
    is_rash = len(lower) < 4 and cost > _SLIP and cue in CARDINALS
    if is_ambiguous or is_rash or cost > _allowance(len(cue), is_capitalised):
        return lower, cost if is_ambiguous else inf
    return cue, cost


@cache
def _targets(length: int, is_capitalised: bool) -> list[str]:
    cues = CAPITALISED_CUES if is_capitalised else CUES
    return sorted(cue for cue in cues if abs(len(cue) - length) <= (1 if length < 6 else 2))


def _of_same_shape(lower: str, is_capitalised: bool) -> str | None:
    """The one cue that differs only in letters of one shape: `cnployccs`."""
    cues = _CUES_BY_SHAPE.get(shape_of(lower), [])
    if len(cues) != 1 or len(lower) < (7 if is_capitalised else 4):
        return None
    return cues[0] if cues[0] in CAPITALISED_CUES or not is_capitalised else None


def _slipped_from(lower: str) -> str | None:
    """The one English word that a single look-alike letter would have turned into this."""
    swaps = _unslipped(lower) if len(lower) > 4 else set()
    words = list(filter(is_word, english_words() & swaps | _TRADE_WORDS & swaps))
    return words[0] if len(words) == 1 else None


@lru_cache(maxsize=1)  # It is asked for twice in a row.
def _unslipped(lower: str) -> set[str]:
    """Each spelling that one look-alike letter would have turned into this one."""
    return {
        lower[:at] + meant + lower[at + size :]
        for size in (1, 2)
        for at in range(len(lower))
        for meant in _MEANT_BY.get(lower[at : at + size], ())
    }


def misreading_cost(seen: str, meant: str) -> float:
    """The edit distance, in which the mistakes that OCR is prone to cost less."""
    swapped = (
        cost + _edit_cost(seen.replace(old, new, 1), meant)
        for old, new, cost in _PAIR_SLIPS
        if old in seen and new in meant
    )
    return min([_edit_cost(seen, meant), *swapped])


def is_slip_for(seen: str, meant: str) -> bool:
    """Whether one look-alike letter at most lies between two spellings."""
    return misreading_cost(seen.lower(), meant.lower()) <= _SLIP


def is_near_a_cue(lower: str) -> bool:
    """Whether it is a cue, or one look-alike letter from one."""
    return lower in CUES or not CUES.isdisjoint(_unslipped(lower))


@lru_cache(maxsize=1024)
def mended_name(name: str) -> str:
    """No name holds a zero, or has an l between these consonants: Radmlre, Mclnnes."""
    name = re.sub(r"(?<=[a-z][bdfgkmnptvz])l(?=[bcdfgkmnprtvxz])", "i", name)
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
        is_swap = edit.tag == "replace"
        swap = (seen[edit.src_pos], meant[edit.dest_pos]) if is_swap else ("", "")
        cost += _SLIP if is_junk else _SLIPS.get(swap, 1)
    return cost


def _allowance(length: int, is_capitalised: bool) -> float:
    if length < 3:
        return _SLIP
    if is_capitalised:
        return _SLIP if length < 7 else 1 if length < 9 else 2
    return 1 if length < 7 else 2 if length < 10 else 2.5
