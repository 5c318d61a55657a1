"""Finds where tokens are not words: a split word, two run together, a number in several."""

import re
from bisect import bisect_left
from collections.abc import Iterator
from functools import lru_cache
from itertools import accumulate

from .lexicon import (
    ABBREVIATIONS,
    CARDINALS,
    CUES,
    DENOMINATORS,
    NEVER_NAMES,
    ORDINALS,
    STATES,
    TENS,
    WEATHER_WORDS,
)
from .spelling import is_near_a_cue, is_slip_for, is_word, mended
from .tokens import Merge, Tokens

# These are joined even where both halves are words ("in jury"). "Snow storm" is left as worded.
_LONG_CUES = frozenset(cue for cue in CUES if len(cue) >= 6) - WEATHER_WORDS.keys()
_CUE_ENDINGS = frozenset(
    cue[cut:] for cue in _LONG_CUES for cut in range(2, len(cue)) if is_word(cue[cut:])
)
_MOST_PIECES = 4
_JOINABLE_GAP = re.compile(r"[-\"]?\s{0,3}|[.,] ?")
# At a line's end, or left in a word when its lines were joined.
_HYPHEN = re.compile(r"-(?:\s|(?<=[a-z]-)[a-z])")

_NUMBER_WORDS = {
    **dict.fromkeys(CARDINALS, "c"),
    **dict.fromkeys(TENS, "t"),
    **dict.fromkeys(ORDINALS, "o"),
    **dict.fromkeys(DENOMINATORS, "f"),
    **dict.fromkeys(ORDINALS.keys() & DENOMINATORS, "F"),
    **{"hundred": "h", "and": "&", "a": "a", "mile": "m", "of": "m"},
}
# Over those letters: two and one half / three fourths / one hundred and ten / twenty first / 1 1/2
_SPELLED_NUMBER = re.compile(r"(?:tc|[ct])&[ac][fF]|cf|cF(?=m)|ch(?:&?(?:tc|[ct]))?|t[coF]|d/")


def split_words(tokens: Tokens) -> Iterator[Merge]:
    """`pas- senger`, `be tween` and `Rail road`."""
    words, done = tokens.words, 0
    seen = set(map(str.lower, tokens.distinct))
    for first in sorted(_possible_starts(tokens)):
        if first >= done and words[first][0].isalpha():
            length = _pieces_of_word(tokens, first, seen)
            if length > 1:
                done = first + length
                yield Merge(first, done, "".join(words[first:done]))


def _possible_starts(tokens: Tokens) -> set[int]:
    words, starts = tokens.words, set()
    for found in re.finditer(r"\S", tokens.classed(_piece_kind)):
        index = found.start()
        if found[0] == "p":
            starts.update(range(max(0, index - 2), index + 1))
        elif index and (words[index - 1] + words[index]).lower() in _LONG_CUES:
            starts.add(index - 1)
    hyphens = _HYPHEN.finditer(tokens.text)
    for hyphen in hyphens:
        index = bisect_left(tokens.ends, hyphen.start())
        if hyphen[0][1].isspace() or "".join(words[index : index + 1]).istitle():
            starts.add(index)
    return {start for start in starts if start + 1 < len(words)}


@lru_cache(maxsize=1 << 14)
def _piece_kind(word: str) -> str:
    """`p` for small letters that are no word, `e` for what may be the end of a long cue."""
    if not word.isalpha():
        return " "
    if not is_word(word.lower()):
        return "p" if word.islower() and word not in "amph" else "e"
    return "e" if word.lower() in _CUE_ENDINGS else " "


def _pieces_of_word(tokens: Tokens, first: int, seen: set[str]) -> int:
    """How many tokens, from this one, make one word."""
    head, tail = tokens.words[first : first + 2]
    if not tail.isalpha() or not (tail.islower() or (head.isupper() and tail.isupper())):
        return 1
    gap = tokens.gap_after(first)
    if gap[:1] == "-" and head.istitle() and _is_a_place(tokens, first):
        return 2  # Middle-point, Ohio
    if gap[:1] == "-" and gap[1:].isspace():
        return 1 if _is_compound(head, tail, seen) else 2
    if gap == "-" and head.istitle() and CUES.isdisjoint([mended(head), mended(tail)]):
        return 2  # Stone-bridge
    return _pieces_apart(tokens, first, seen)


def _is_a_place(tokens: Tokens, first: int) -> bool:
    """Whether two tokens stand after "at" or "near", or before a state."""
    comma, *state = tokens.words[first + 2 : first + 5] or [""]
    has_state = comma == "," and not STATES.keys().isdisjoint(accumulate(map(str.lower, state)))
    return has_state or tokens.words[max(0, first - 1)] in ("at", "near")


def _pieces_apart(tokens: Tokens, first: int, seen: set[str]) -> int:
    """The same as `_pieces_of_word`, where no hyphen shows that the word was split."""
    pieces = tokens.words[first : first + _MOST_PIECES]
    is_hyphenated = len(pieces) > 2 and tokens.gap_after(first + 1)[:1] == "-"
    if is_hyphenated and is_word(pieces[0].lower()) and is_word(pieces[1] + pieces[2]):
        return 1  # in "section con- sisted", "con" belongs to the next word
    for length in range(len(pieces), 1, -1):
        joined = "".join(pieces[:length]).lower()
        if joined.isalpha() and (
            length == 2 or is_word(joined) or joined in seen or _is_cue(joined)
        ):
            gaps = map(tokens.gap_after, range(first, first + length - 1))
            if all(map(_JOINABLE_GAP.fullmatch, gaps)) and _is_split(pieces[:length], seen):
                return length
    return 1


def _is_compound(head: str, tail: str, seen: set[str]) -> bool:
    """Whether a hyphen at a line's end belongs there: `double- track`, but not `Gore- ville`."""
    joined = (head + tail).lower()
    if is_word(joined) or joined in seen:
        return False
    are_words = is_word(mended(head)) and is_word(mended(tail))
    return are_words and (head.islower() or tail.lower() in CUES)


def _is_split(parts: list[str], seen: set[str]) -> bool:
    joined = "".join(parts).lower()
    if joined in _LONG_CUES:
        return parts[0].lower() not in ("a", "an")
    if all(is_word(mended(part)) or part.lower() in ABBREVIATIONS for part in parts):
        return False
    if is_word(joined) or joined in seen:
        is_long_enough = len(joined) > (4 if parts[0] == "a" else 3)
        return is_long_enough and (parts[-1] not in NEVER_NAMES or len(parts[0]) > 4)
    # Both split and misread: only a cue is safe.
    if not is_word(parts[0].lower()) and _is_cue(joined):
        return True
    has_small_word = any(
        len(part) < 3 or (len(part) == 3 and part.lower() in NEVER_NAMES) for part in parts
    )
    return not has_small_word and mended("".join(parts)) in _LONG_CUES


def _is_cue(joined: str) -> bool:
    return 4 < len(joined) < 14 and is_near_a_cue(joined) and mended(joined) in CUES


@lru_cache(maxsize=1 << 14)
def run_together(word: str) -> int:
    """Where `singletrack` or `Thetrain` is to be cut; 0 if it is one word."""
    if len(word) < 5 or not word.isalpha() or not word[1:].islower() or is_word(word.lower()):
        return 0
    if is_word(mended(word)) and is_slip_for(word, mended(word)):
        return 0
    cuts = range(len(word) - 2, 1, -1)
    return next((cut for cut in cuts if _are_two_words(word[:cut], word[cut:])), 0)


def _are_two_words(head: str, tail: str) -> bool:
    """One of them must be a cue, and a capitalised word may be a name."""
    lower = head.lower()
    if lower in CUES and (head == lower or (lower in NEVER_NAMES and len(head + tail) > 6)):
        is_plain = tail in CUES or (len(tail) > 3 and len(head) > 2 and is_word(tail))
        return is_plain or (len(head) > 3 and _is_cue(tail))
    return tail in CUES and head == lower and min(len(head), len(tail)) > 3 and is_word(head)


def spelled_numbers(tokens: Tokens) -> Iterator[Merge]:
    for match in _SPELLED_NUMBER.finditer(tokens.classed(_number_kind)):
        yield Merge(*match.span(), " ".join(tokens.words[match.start() : match.end()]))


@lru_cache(maxsize=1 << 14)
def _number_kind(word: str) -> str:
    if word.isdigit():
        return "d"
    if re.fullmatch(r"[1357]/[2348]|[½¼¾]", word):
        return "/"
    return _NUMBER_WORDS.get(mended(word), " ")
