"""Gives each token its norm, with OCR's mistakes mended, and the tag that matchers look for."""

import re
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, NamedTuple

import numpy
from spacy.attrs import TAG
from spacy.strings import StringStore
from spacy.tokens import Doc

from .lexicon import CARDINALS, CUES, DIRECTIONS, MISREADINGS, MONTHS, NAME_PARTS, NEVER_NAMES, TENS
from .numbers import number_value, ordinal_value
from .spelling import mended
from .tokens import Tokens

TAKEN = "#"
_FIGURE = re.compile(r"(?:[A-Z]{1,2}-?|[li.?$£§^])?[\d½¼¾⅛].*")
# 1ine / C0MMISSION / M0bile
_MISREAD_WORD = re.compile(r"[A-Z]{0,2}\d(?:[a-z]{3}|[A-Z]{3}).*|[A-Z]\d[a-z]{2}.*")


class Mention(NamedTuple):
    """A run of tokens that a matcher has recognised, with what it means."""

    label: str
    first: int
    last: int
    """Exclusive."""
    value: Any


@dataclass
class Tagged:
    """What the pipeline knows of each token, as parallel lists."""

    tokens: Tokens
    norms: list[str]
    tags: list[str]
    shapes: list[str]
    """One character a token, for finding names; `TAKEN` once the token is in a mention."""
    mentions: list[Mention] = field(default_factory=list)

    def norm(self, index: int) -> str:
        """The norm of a token, or nothing beyond the ends of the text."""
        return self.norms[index] if 0 <= index < len(self.norms) else ""

    def is_free(self, first: int, last: int) -> bool:
        return last <= len(self.shapes) and TAKEN not in self.shapes[first:last]

    def add(self, mention: Mention) -> None:
        self.mentions.append(mention)
        self.shapes[mention.first : mention.last] = TAKEN * (mention.last - mention.first)


def set_attributes(doc: Doc, attributes: list[int | str], values: Any) -> Doc:
    """Set attributes of every token at once, from an array of ids. spaCy's own type is narrower."""
    return doc.from_array(attributes, values)


def tagged(doc: Doc) -> Tagged:
    return doc.user_data["tagged"]


class Tagger:
    def __init__(self, strings: StringStore) -> None:
        self._strings = strings
        # For each word met: its norm, tag and shape, and the tag as spaCy's id.
        self._norms: dict[str, str] = {}
        self._tags: dict[str, str] = {}
        self._shapes: dict[str, str] = {}
        self._ids: dict[str, int] = {}

    def __call__(self, doc: Doc) -> Doc:
        tokens: Tokens = doc.user_data["tokens"]
        for word in tokens.distinct.difference(self._ids):
            self._norms[word], self._tags[word], self._shapes[word] = _describe(word)
            self._ids[word] = self._strings.add(self._tags[word])
        norms, tags, shapes = (
            list(tokens.each(t)) for t in (self._norms, self._tags, self._shapes)
        )
        set_attributes(doc, [TAG], numpy.array(tokens.each(self._ids), numpy.uint64))
        doc.user_data["tagged"] = Tagged(tokens, norms, tags, shapes)
        return doc


@lru_cache(maxsize=1 << 14)
def _describe(word: str) -> tuple[str, str, str]:
    if (
        _FIGURE.fullmatch(word)
        and word.lower() not in MISREADINGS
        and not _MISREAD_WORD.fullmatch(word)
    ):
        is_date = word.count("/") == 2
        return (
            word,
            "FIGURE-DATE" if is_date else "ORDINAL" if ordinal_value(word) else "DIGITS",
            "n",
        )
    norm = " ".join(map(mended, word.split()))
    if norm.isdigit():
        return norm, "DIGITS", "n"
    is_compound = " " in norm and number_value(norm) is not None and not ordinal_value(norm)
    if norm in CARDINALS or norm in TENS or is_compound:
        return norm, "SPELLED", "W" if word.istitle() else "x"
    if ordinal_value(norm):
        return norm, "ORDINAL", _shape(word, norm)
    if norm in MONTHS and word[0].isupper():
        return norm, "MONTH", _shape(word, norm)
    return norm, "DIRECTION" if norm in DIRECTIONS else norm, _shape(word, norm)


def _shape(word: str, norm: str) -> str:
    """One character for what the word can be in a name.

    `C` a capitalised word; `W` a capitalised cue; `U` a cue in capitals; `I` an initial;
    `R`, `r` Railroad; `K` Company; `&`, `o` (of), `,` and `.` joints; `n` a number; `x` the rest.
    """
    if norm in ("railroad", "railway", "ry", "rr", "railroads", "railways"):
        return "R" if word[0].isupper() else "r"
    if norm in ("company", "co", "corporation", "system", "lines") and word[0].isupper():
        return "K"
    if norm in ("and", "&") or word in ("end", "END"):
        return "&"
    if norm in (",", ".", "of"):
        return norm[0]
    if len(word) == 1 and word.isupper():
        return "I"
    if not word[0].isupper() or norm in NEVER_NAMES:
        return "x"
    if norm not in CUES:
        return "C"
    return "U" if word.isupper() and norm not in NAME_PARTS else "W"
