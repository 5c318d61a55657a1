"""The pipeline's output as one line of terms, which the extractors' patterns search.

A *term* is a token's norm, in lower case, or a whole mention under its label, in capitals. So

    Extra 415 South met No. 72 at Lyle, N. Mex., at 2:07 p. m.

reads as `TRAIN met TRAIN at NAME , at TIME`. The labels are DATE, TIME, SPEED, DISTANCE, DEGREES,
PERCENT, NUMBER, TRAIN, ENGINE, SIGNAL, ORDER, PERSON, RAILROAD and NAME. A line end stands between
sentences.
"""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from enum import StrEnum
from functools import cached_property
from itertools import accumulate, count, pairwise
from operator import add, itemgetter
from typing import Any, NamedTuple

import numpy
from spacy.attrs import SENT_START
from spacy.tokens import Doc

from ..layout.spans import PARAGRAPH, Span
from .lexicon import ABBREVIATIONS
from .needs import TermIndex
from .tagger import TAKEN, tagged

SENTENCE_END = "\n"
LONGEST_SENTENCE = 400
"""In terms. It bounds the work on text that has no stops."""
_STRAY_MARKS = re.compile(r"[^\s.*/-]")


class Context(StrEnum):
    """How some words bear on the accident. Where several hold, the first here is the chief."""

    SUPPOSED = "supposed"
    QUOTED_RULE = "quoted rule"
    TESTIMONY = "testimony"
    TEST = "test"
    OTHER_TIME = "other time"
    DENIED = "denied"
    ACCIDENT = "accident"
    """The Commission's own word on this accident."""


class Scope(NamedTuple):
    """A run of terms that has a context, and the words that gave it one."""

    context: Context
    first: int
    last: int
    trigger: str


def make_terms(doc: Doc) -> Doc:
    spans = doc.user_data.get("spans") or [Span(0, len(doc.user_data["tokens"].text))]
    doc.user_data["prose"] = Prose(doc, spans, doc.user_data.get("sections", ()))
    return doc


class Prose:
    """Some spans of a text, run through the pipeline as one passage."""

    def __init__(
        self, doc: Doc, spans: Sequence[Span], sections: Sequence[tuple[str, int]]
    ) -> None:
        self._spans = spans
        self._joined_starts = [0, *accumulate(span.end - span.start + 1 for span in spans)]
        self.tagged = tagged(doc)
        self.terms: list[str] = []
        self.first_tokens: list[int] = []
        """Each term's first token, and then the number of tokens."""
        self.values: dict[int, Any] = {}
        """What each mention means, by its place among the terms."""
        self.sentence_ends = [-1]
        """The terms that end sentences, between two that stand for the ends of the text."""
        self._add_terms(numpy.flatnonzero(doc.to_array(SENT_START) == 1).tolist())
        self.line = " " + " ".join(self.terms) + " "
        self.offsets = list(map(add, accumulate(map(len, self.terms), initial=0), count()))
        """Where the space before each term is in `line`."""
        self.term_after = dict(zip(self.offsets, count()))
        """The reverse: which term follows each space."""
        self.section_names = [name for name, _ in sections] or [""]
        self.section_starts = [0, *(self.term_at(at) for _, at in sections[1:]), len(self.terms)]
        self.scopes: dict[int, list[Scope]] = {}
        """Those that reach into each sentence, by the sentence's number."""
        self.rule_book: list[tuple[int, int]] = []
        """The runs of terms that are quoted from it."""
        self._in_sections: dict[str, int] = {}

    @cached_property
    def stretches(self) -> list[tuple[int, int]]:
        """The runs of terms that a search looks at: the sentences, and very long ones in parts."""
        return [
            (first, min(end, first + LONGEST_SENTENCE))
            for before, end in pairwise(self.sentence_ends)
            for first in range(before + 1, end, LONGEST_SENTENCE)
        ]

    @cached_property
    def index(self) -> TermIndex:
        line, offsets = self.line, self.offsets
        return TermIndex([line[offsets[first] : offsets[last]] for first, last in self.stretches])

    def stretches_in(self, sections: str) -> int:
        """The stretches that start in any of these sections, as `TermIndex` counts them."""
        if sections not in self._in_sections:
            cuts = [bisect_left(self.stretches, (start, 0)) for start in self.section_starts]
            self._in_sections[sections] = sum(
                (1 << end) - (1 << start)
                for name, (start, end) in zip(self.section_names, pairwise(cuts), strict=True)
                if name in sections.split()
            )
        return self._in_sections[sections]

    def sentence_number(self, term: int) -> int:
        return bisect_left(self.sentence_ends, term)

    def section_number(self, term: int) -> int:
        return bisect_right(self.section_starts, term, hi=len(self.section_names)) - 1

    def add_scope(self, scope: Scope) -> None:
        for number in range(
            self.sentence_number(scope.first), self.sentence_number(scope.last) + 1
        ):
            self.scopes.setdefault(number, []).append(scope)

    @cached_property
    def paragraph_starts(self) -> list[int]:
        """The first term of each paragraph, and then the number of terms."""
        tokens = self.tagged.tokens
        marks = (bisect_left(tokens.starts, m.end()) for m in re.finditer(PARAGRAPH, tokens.text))
        return [0, *(bisect_left(self.first_tokens, token) for token in marks), len(self.terms)]

    def _add_terms(self, sentence_starts: list[int]) -> None:
        norms, terms, first_tokens, done = self.tagged.norms, self.terms, self.first_tokens, 0
        ends = [(SENTENCE_END, start, start, None) for start in [*sentence_starts[1:], len(norms)]]
        for label, first, last, value in sorted([*ends, *self.tagged.mentions], key=itemgetter(1)):
            while label == SENTENCE_END and first > done and norms[first - 1] in (".", PARAGRAPH):
                first -= 1
            terms += norms[done:first]
            first_tokens += range(done, first + 1)
            if label == SENTENCE_END:
                self.sentence_ends.append(len(terms))
            self.values[len(terms)] = value
            terms.append(label)
            done = last
        first_tokens.append(len(norms))
        self.sentence_ends.append(len(terms))

    def term_at(self, position: int) -> int:
        """The first term that starts at or after an offset. For prose made of a single span."""
        token = bisect_left(self.tagged.tokens.starts, position - self._spans[0].start)
        return bisect_left(self.first_tokens, token)

    def span(self, first: int, last: int) -> Span:
        """Where a range of tokens is in the text."""
        tokens = self.tagged.tokens
        start, end = tokens.starts[first if first < last else last - 1], tokens.ends[last - 1]
        if len(self._spans) == 1:
            return Span(start + self._spans[0].start, end + self._spans[0].start)
        return Span(self._position(start), self._position(end - 1) + 1)

    def _position(self, joined: int) -> int:
        piece = bisect_right(self._joined_starts, joined) - 1
        return self._spans[piece].start + joined - self._joined_starts[piece]

    def wording(self, first: int, last: int) -> str:
        """A range of tokens as worded, on one line, with split and misread words mended."""
        tokens, pieces = self.tagged.tokens, []
        for index in range(first, last):
            word, norm, gap = tokens.words[index], self.tagged.norms[index], tokens.gap_after(index)
            if len(word) != tokens.ends[index] - tokens.starts[index] or " " in word:
                printed = tokens.printed(index)  # "time-table" and "twenty-four" stay as they are
                word = printed if " " in word or printed.replace("-", "") == word else word
            if (
                norm != word
                and norm != word.lower()
                and word == tokens.words[index]
                and " " not in word
                and self.tagged.shapes[index] != TAKEN
            ):
                word = norm.capitalize() if word[0].isupper() else norm
            if index == last - 1:
                gap = "." if gap[:1] == "." and (len(norm) == 1 or norm in ABBREVIATIONS) else ""
            elif gap != " ":
                gap = "-" if gap[:1] == "-" and gap[1:].isspace() else _STRAY_MARKS.sub("", gap)
            pieces += " " if word == PARAGRAPH else word, gap
        return " ".join("".join(pieces).split()).replace(" ,", ",")
