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
from itertools import accumulate, count
from operator import add, itemgetter
from typing import Any

import numpy
from spacy.attrs import SENT_START

from ..layout.spans import PARAGRAPH, Span
from .lexicon import ABBREVIATIONS
from .nlp import current_nlp
from .tagger import TAKEN, tagged

SENTENCE_END = "\n"
_STRAY_MARKS = re.compile(r"[^\s.*/-]")


class Prose:
    """Some spans of a text, run through the pipeline as one passage."""

    def __init__(self, text: str, spans: Sequence[Span]) -> None:
        self._spans = spans
        self._joined_starts = [0, *accumulate(span.end - span.start + 1 for span in spans)]
        doc = current_nlp()("\n".join(span.of(text) for span in spans))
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
