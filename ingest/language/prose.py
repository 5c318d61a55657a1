"""What extractors read: the pipeline's output as a line of terms that patterns can search.

A *term* is a token's norm, in lower case, or a whole mention under its label, in capitals. So

    Extra 415 South met No. 72 at Sarco, N. Mex., at 2:07 p. m.

reads as `TRAIN met TRAIN at NAME , at TIME`, and a rule is a regular expression over that:
`(?P<train>TRAIN) met TRAIN at (?P<place>NAME)`. A pattern matches whole terms, and `.` stays
within a sentence. The labels are DATE, TIME, SPEED, DISTANCE, DEGREES, PERCENT, NUMBER, TRAIN,
ENGINE, SIGNAL, ORDER, PERSON, RAILROAD and NAME.
"""

from __future__ import annotations

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import accumulate
from typing import Any

import numpy
from spacy.attrs import SENT_START

from ..layout.spans import PARAGRAPH, Span
from .lexicon import ABBREVIATIONS
from .nlp import current_nlp
from .tagger import Mention, tagged

_END = "\n"
"""The term that stands between sentences."""
_PUNCTUATION = frozenset([_END, ",", ";", ":", '"', "'", "(", ".", PARAGRAPH])
_STRAY_MARKS = re.compile(r"[^\s.*/-]")


class Prose:
    """The spans of a text, run through the pipeline as one passage."""

    def __init__(self, text: str, spans: Sequence[Span]) -> None:
        self._spans = spans
        self._joined_starts = [0, *accumulate(span.end - span.start + 1 for span in spans)]
        doc = current_nlp()("\n".join(span.of(text) for span in spans))
        self.tagged = tagged(doc)
        sentence_starts = numpy.flatnonzero(doc.to_array(SENT_START) == 1).tolist()
        self.terms: list[str] = []
        self.first_tokens: list[int] = []
        self.values: dict[int, Any] = {}
        self._add_terms([Mention(_END, start, start, None) for start in sentence_starts[1:]])
        self.line = " " + " ".join(self.terms) + " "
        # Where the space before each term is in `line`.
        self.offsets = [0, *accumulate(len(term) + 1 for term in self.terms)]

    def _add_terms(self, sentence_ends: list[Mention]) -> None:
        norms, done = self.tagged.norms, 0
        marks = sorted(sentence_ends + self.tagged.mentions, key=lambda m: (m.first, m.last))
        for label, first, last, value in [*marks, Mention(_END, len(norms), len(norms), None)]:
            stop = first
            while label == _END and stop > done and norms[stop - 1] in (".", PARAGRAPH):
                stop -= 1
            self.terms += norms[done:stop]
            self.first_tokens += range(done, stop + 1)
            self.values[len(self.terms)] = value
            self.terms.append(label)
            done = last
        self.first_tokens.append(len(norms))

    @property
    def whole(self) -> Phrase:
        return Phrase(self, 0, len(self.terms))

    def within(self, span: Span) -> Phrase:
        """The terms that start within a span of the text. For prose made of a single span."""
        starts, shift = self.tagged.tokens.starts, self._spans[0].start
        first, last = (bisect_left(starts, position - shift) for position in span)
        return Phrase(
            self, bisect_left(self.first_tokens, first), bisect_left(self.first_tokens, last)
        )

    def position(self, joined: int) -> int:
        """The offset in the text of an offset in the joined spans."""
        piece = min(bisect_right(self._joined_starts, joined), len(self._spans)) - 1
        return self._spans[piece].start + joined - self._joined_starts[piece]


@cache
def _compiled(pattern: str, ending: str = "") -> re.Pattern[str]:
    return re.compile(f" (?:{pattern})(?= {ending})")


class Phrase:
    """A run of terms. An empty phrase is false, and searching it finds nothing."""

    __slots__ = ("_match", "first", "last", "prose")

    def __init__(
        self, prose: Prose, first: int, last: int, match: re.Match[str] | None = None
    ) -> None:
        self.prose, self.first, self.last, self._match = prose, first, max(first, last), match

    def __len__(self) -> int:
        return self.last - self.first

    def __repr__(self) -> str:
        return f"Phrase({self.words!r})"

    def __getitem__(self, group: str) -> Phrase:
        """The named group of the pattern that found this phrase; empty if it took no part."""
        start, end = self._match.span(group) if self._match else (-1, -1)
        if start == end:
            return self.nothing
        offsets = self.prose.offsets
        end -= self.prose.line[end - 1] == " "
        return Phrase(self.prose, bisect_right(offsets, start) - 1, bisect_left(offsets, end))

    @property
    def nothing(self) -> Phrase:
        return Phrase(self.prose, self.last, self.last)

    @property
    def words(self) -> str:
        """The terms, as patterns see them."""
        return " ".join(self.prose.terms[self.first : self.last])

    @property
    def value(self) -> Any:
        """What the first term means, if it is a mention."""
        return self.prose.values.get(self.first) if self else None

    @property
    def tokens(self) -> range:
        return range(self.prose.first_tokens[self.first], self.prose.first_tokens[self.last])

    @property
    def norms(self) -> list[str]:
        """The mended lower-case words, those inside mentions too."""
        return self.prose.tagged.norms[self.tokens.start : self.tokens.stop]

    @property
    def span(self) -> Span:
        """Where the phrase is in the report's text. It must not be empty."""
        prose, tokens = self.prose, self.prose.tagged.tokens
        start = prose.position(tokens.starts[prose.first_tokens[self.first]])
        end = prose.position(tokens.ends[prose.first_tokens[self.last] - 1] - 1) + 1
        return Span(min(start, end - 1), max(start + 1, end))

    @property
    def text(self) -> str:
        """The phrase as worded, on one line, with split and misread words mended."""
        known, indexes, text = self.prose.tagged, self.tokens, ""
        for index in indexes:
            word, norm, gap = (
                known.tokens.words[index],
                known.norms[index],
                known.tokens.gap_after(index),
            )
            printed = known.tokens.text[known.tokens.starts[index] : known.tokens.ends[index]]
            if " " in word or printed.replace("-", "") == word != printed:
                word = " ".join(printed.split())
            elif norm != word.lower() and norm != word and known.shapes[index] != "#":
                word = norm.capitalize() if word[0].isupper() else norm
            if index == indexes.stop - 1:
                gap = "." if gap[:1] == "." and (len(norm) == 1 or norm in ABBREVIATIONS) else ""
            elif gap != " ":
                gap = "-" if gap[:1] == "-" and gap[1:].isspace() else _STRAY_MARKS.sub("", gap)
            text += (" " if word == PARAGRAPH else word) + gap
        return " ".join(text.split()).replace(" ,", ",")

    def find(self, pattern: str) -> Phrase:
        """The first match, or an empty phrase."""
        return self._found(_compiled(pattern).search(self.prose.line, *self._bounds))

    def find_all(self, pattern: str) -> Iterator[Phrase]:
        return map(self._found, _compiled(pattern).finditer(self.prose.line, *self._bounds))

    def find_last(self, pattern: str) -> Phrase:
        return [self.nothing, *self.find_all(pattern)][-1]

    def starting(self, pattern: str) -> Phrase:
        """The match at the start of the phrase."""
        return self._found(_compiled(pattern).match(self.prose.line, *self._bounds))

    def ending(self, pattern: str) -> Phrase:
        """The longest match at the end of the phrase."""
        return self._found(_compiled(pattern, r"\Z").search(self.prose.line, *self._bounds))

    def is_all(self, pattern: str) -> Phrase:
        return self._found(_compiled(pattern, r"\Z").match(self.prose.line, *self._bounds))

    def before(self, other: Phrase) -> Phrase:
        """This phrase up to the other one; all of it if the other is empty."""
        return Phrase(self.prose, self.first, min(self.last, other.first)) if other else self

    def after(self, other: Phrase) -> Phrase:
        """This phrase from the end of the other one; all of it if the other is empty."""
        first = min(self.last, max(self.first, other.last))
        return Phrase(self.prose, first, self.last) if other else self

    def until(self, pattern: str) -> Phrase:
        return self.before(self.find(pattern))

    def without(self, lead_in: str) -> Phrase:
        return self.after(self.starting(lead_in))

    def through(self, other: Phrase) -> Phrase:
        """From the start of this phrase to the end of the other."""
        return Phrase(self.prose, self.first, other.last) if other else self

    def head(self, terms: int) -> Phrase:
        return Phrase(self.prose, self.first, min(self.last, self.first + terms))

    def tail(self, terms: int) -> Phrase:
        return Phrase(self.prose, max(self.first, self.last - terms), self.last)

    def holds(self, other: Phrase) -> bool:
        return self.first <= other.first < self.last

    def split(self, pattern: str) -> list[Phrase]:
        """The parts between the matches, trimmed, without empty ones."""
        parts, rest = [], self
        for separator in self.find_all(pattern):
            parts.append(rest.before(separator).trimmed())
            rest = rest.after(separator)
        return [part for part in [*parts, rest.trimmed()] if part]

    def trimmed(self) -> Phrase:
        """Without punctuation at either end."""
        first, last, terms = self.first, self.last, self.prose.terms
        while first < last and terms[first] in _PUNCTUATION:
            first += 1
        while first < last and terms[last - 1] in _PUNCTUATION:
            last -= 1
        return Phrase(self.prose, first, last)

    def sentences(self) -> list[Phrase]:
        return self.split(_END)

    @property
    def lead(self) -> Phrase:
        """What comes before the phrase in its sentence."""
        prose = self.prose
        start = prose.offsets[self.first]
        window = max(0, start - _LONGEST_SENTENCE)
        found = prose.line.rfind(_END, window, start)
        return Phrase(prose, bisect_left(prose.offsets, max(found, window)), self.first)

    @property
    def rest(self) -> Phrase:
        """What comes after the phrase in its sentence."""
        prose = self.prose
        start = prose.offsets[self.last]
        found = prose.line.find(_END, start, start + _LONGEST_SENTENCE)
        end = found if found >= 0 else start + _LONGEST_SENTENCE
        return Phrase(prose, self.last, bisect_right(prose.offsets, end) - 1)

    @property
    def sentence(self) -> Phrase:
        return Phrase(self.prose, self.lead.first, self.rest.last)

    @property
    def previous_sentence(self) -> Phrase:
        end = max(0, self.lead.first - 1)
        return Phrase(self.prose, end, end).lead

    @property
    def next_sentence(self) -> Phrase:
        start = min(self.rest.last + 1, len(self.prose.terms))
        return Phrase(self.prose, start, start).rest

    @property
    def ends_paragraph(self) -> bool:
        """Whether its sentence is the last of a paragraph."""
        end = self.rest.last
        following = Phrase(self.prose, end, min(end + 1, len(self.prose.terms)))
        return PARAGRAPH in following.norms or end + 1 >= len(self.prose.terms)

    @property
    def is_cut_off(self) -> bool:
        """Whether the text ends in its sentence, with no full stop."""
        tokens, end = self.prose.tagged.tokens, self.rest
        if end.last + 1 < len(self.prose.terms) or not tokens.words:
            return False
        return "." not in tokens.text[tokens.ends[max(0, end.tokens.stop - 1)] :]

    @property
    def _bounds(self) -> tuple[int, int]:
        return self.prose.offsets[self.first], self.prose.offsets[self.last] + 1

    def _found(self, match: re.Match[str] | None) -> Phrase:
        if not match:
            return self.nothing
        offsets = self.prose.offsets
        return Phrase(
            self.prose,
            bisect_left(offsets, match.start()),
            bisect_left(offsets, match.end()),
            match,
        )


_LONGEST_SENTENCE = 2000
"""In characters of terms. It bounds the work on text that has no stops."""
