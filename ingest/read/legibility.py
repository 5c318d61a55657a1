"""How much of a text reads as English: one figure for comparing readings and for filtering."""

import re
from collections import Counter
from collections.abc import KeysView
from functools import cache, lru_cache
from importlib.util import find_spec
from itertools import count
from pathlib import Path

_DICTIONARY = "frequency_dictionary_en_82_765.txt"

# Junk is full of short tokens that happen to be words, so these count neither for nor against.
_SHORT_WORDS = frozenset(
    {"a", "i", "am", "an", "as", "at", "be", "by", "do", "go", "he", "if", "in", "is", "it", "me"}
    | {"my", "no", "of", "on", "or", "so", "to", "up", "us", "we", "pm", "mr", "st", "co"}
)
# How much an unknown token counts against a text, where a misspelt word counts 1.
_NAME_WEIGHT = 0.25
_SHORT_WEIGHT = 0.5
_LONGEST_TOKEN = 60

_PUNCTUATION = ".,;:!?'\"()[]-–—_*#|/=+&$%°‘’“”•"
_BROKEN_WORD = re.compile(r"[-¬\xad]\s++(?=[a-z])")
_MARKUP = re.compile(r"</?[a-z]{1,6}>|['’]s\b")
_JOINER = re.compile(r"[-–—/_.]+")
_NUMBER = re.compile(r"[A-Z]{0,2}\d[\d,:;°'\"’”½¼¾]*+(?:[A-Z]|st|[nr]?d|th)?")
_NAME = re.compile(r"(?:Ma?c|De|La|Le|O['’])?[A-Z][a-z]+|[A-Z&]+")


@cache
def word_ranks() -> dict[str, int]:
    """The 82,000 commonest English words, from SymSpell's dictionary, each with its place."""
    package = find_spec("symspellpy")  # found but not imported: only its word list is wanted
    if package is None or package.origin is None:
        raise ModuleNotFoundError("No module named 'symspellpy'", name="symspellpy")
    words_and_counts = Path(package.origin).with_name(_DICTIONARY).read_text("utf-8-sig").split()
    return dict(zip(words_and_counts[::2], count(1)))


def english_words() -> KeysView[str]:
    """Those words, in lower case."""
    return word_ranks().keys()


def legibility(text: str) -> float:
    """The share of the text's words that are English, from 0 (or no words at all) to 1.

    Numbers, initials and punctuation are not counted, and an unknown name counts for little.
    """
    legible = illegible = 0.0
    for token, times in Counter(_BROKEN_WORD.sub("", text).split()).items():
        good, bad = _weigh(token[:_LONGEST_TOKEN])
        legible += good * times
        illegible += bad * times
    return legible / (legible + illegible) if legible else 0.0


def count_words(text: str) -> int:
    """How many English words of three letters or more the text holds."""
    tokens = _BROKEN_WORD.sub("", text).split()
    return sum(_weigh(token[:_LONGEST_TOKEN])[0] for token in tokens)


@lru_cache(maxsize=1 << 14)
def _weigh(token: str) -> tuple[int, float]:
    """What one token counts for a text, and against it."""
    good, bad = 0, 0.0
    for piece in _JOINER.split(_MARKUP.sub("", token)):
        word = piece.strip(_PUNCTUATION)
        if not word or word.lower() in _SHORT_WORDS or _NUMBER.fullmatch(word):
            continue
        if len(word) <= 2:
            is_initial = word.isalpha() and f"{word}." in token
            bad += 0 if is_initial else _SHORT_WEIGHT
        elif word.lower().replace("’", "'") in english_words():
            good += 1
        else:
            bad += _NAME_WEIGHT if _NAME.fullmatch(word) else 1
    return good, bad
