"""A run of terms, and the searches that rules are written with. `prose.py` explains the terms.

A pattern is a regular expression over whole terms: `(?P<train>TRAIN) met TRAIN at (?P<place>NAME)`.
"""

from __future__ import annotations

import re
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator
from functools import cache, lru_cache
from typing import Any, TypeVar

from ..layout.spans import PARAGRAPH, Span
from .needs import needs_of
from .prose import LONGEST_SENTENCE, SENTENCE_END, Context, Prose, Scope

_PUNCTUATION = frozenset([SENTENCE_END, ",", ";", ":", '"', "'", "(", ".", PARAGRAPH])

T = TypeVar("T")
_Search = Callable[[str, int, int], re.Match[str] | None]


@cache
def _anywhere(pattern: str) -> re.Pattern[str]:
    return re.compile(f" (?:{pattern})(?= )")


@cache
def _at_end(pattern: str) -> re.Pattern[str]:
    return re.compile(rf" (?:{pattern})(?= \Z)")


def remembered(work: Callable[[Phrase], T]) -> Callable[[Phrase], T]:
    """For what is often asked of the same words. The function is handed them without groups."""
    known = lru_cache(maxsize=128)(lambda prose, first, last: work(Phrase(prose, first, last)))
    return lambda words: known(words.prose, words.first, words.last)


class Phrase:
    """An empty phrase is false, and searching it finds nothing."""

    __slots__ = ("_match", "first", "last", "prose")

    def __init__(
        self, prose: Prose, first: int, last: int, match: re.Match[str] | None = None
    ) -> None:
        self.prose = prose
        self.first = first
        self.last = last if last > first else first
        self._match = match

    def __len__(self) -> int:
        return self.last - self.first

    def __bool__(self) -> bool:
        return self.last > self.first

    def __repr__(self) -> str:
        return f"Phrase({self.words!r})"

    # What it says

    @property
    def words(self) -> str:
        """The terms, as patterns see them."""
        return " ".join(self.prose.terms[self.first : self.last])

    @property
    def value(self) -> Any:
        """What the first term means, if it is a mention."""
        return self.prose.values.get(self.first) if self.last > self.first else None

    @property
    def tokens(self) -> tuple[int, int]:
        return self.prose.first_tokens[self.first], self.prose.first_tokens[self.last]

    @property
    def norms(self) -> list[str]:
        """The mended lower-case words, those inside mentions too."""
        return self.prose.tagged.norms[slice(*self.tokens)]

    @property
    def text(self) -> str:
        """The phrase as worded, on one line, with split and misread words mended."""
        return self.prose.wording(*self.tokens)

    @property
    def span(self) -> Span:
        """Where the phrase is in the report's text. It must not be empty."""
        tokens = self.prose.first_tokens
        return self.prose.span(tokens[self.first], tokens[self.last])

    @property
    def section(self) -> str:
        """The name of the part of the report that it starts in."""
        return self.prose.section_names[self.prose.section_number(self.first)]

    @property
    def scopes(self) -> list[Scope]:
        """Those that its last term is in, since most triggers come before what they govern."""
        term = max(self.first, self.last - 1)
        near = self.prose.scopes.get(self.prose.sentence_number(term), ())
        return [scope for scope in near if scope.first <= term < scope.last]

    @property
    def context(self) -> Context:
        """The chief of the contexts that it is in."""
        contexts = [scope.context for scope in self.scopes]
        return next(filter(contexts.__contains__, Context)) if contexts else Context.ACCIDENT

    def is_in(self, context: Context) -> bool:
        return any(scope.context == context for scope in self.scopes)

    # Searching it

    def search(self, pattern: str, sections: str = "") -> Iterator[Phrase]:
        """Every match that lies within one sentence, and in one of the sections if any are named.

        It looks only at sentences that have the terms that the pattern needs, so it is the quick
        way through a long passage.
        """
        prose, finditer = self.prose, _anywhere(pattern).finditer
        wanted = prose.stretches_in(sections) if sections else -1
        candidates = prose.index.meeting(needs_of(pattern), wanted)
        while candidates:
            lowest = candidates & -candidates
            candidates ^= lowest
            first, last = prose.stretches[lowest.bit_length() - 1]
            if first < self.first or last > self.last:
                first, last = max(first, self.first), min(last, self.last)
            if first < last:
                for match in finditer(prose.line, prose.offsets[first], prose.offsets[last] + 1):
                    yield self._found(match)

    def find(self, pattern: str) -> Phrase:
        """The first match, or an empty phrase."""
        prose, last = self.prose, self.last  # the busiest of all methods, so `_search` is inlined
        offsets = prose.offsets
        match = _anywhere(pattern).search(prose.line, offsets[self.first], offsets[last] + 1)
        return self._found(match) if match else Phrase(prose, last, last)

    def find_all(self, pattern: str) -> Iterator[Phrase]:
        return map(self._found, _anywhere(pattern).finditer(self.prose.line, *self._bounds()))

    def mentions(self, label: str) -> list[Phrase]:
        """Each mention of one kind, such as SPEED."""
        prose, terms = self.prose, self.prose.terms
        return [Phrase(prose, i, i + 1) for i in range(self.first, self.last) if terms[i] == label]

    def find_last(self, pattern: str) -> Phrase:
        matches = list(_anywhere(pattern).finditer(self.prose.line, *self._bounds()))
        return self._found(matches[-1]) if matches else self.nothing

    def starting(self, pattern: str) -> Phrase:
        """The match at the start of the phrase."""
        return self._search(_anywhere(pattern).match, self.first, self.last)

    def ending(self, pattern: str) -> Phrase:
        """The longest match at the end of the phrase."""
        return self._search(_at_end(pattern).search, self.first, self.last)

    def is_all(self, pattern: str) -> Phrase:
        return self._search(_at_end(pattern).match, self.first, self.last)

    @property
    def groups(self) -> list[str]:
        """The names of the groups that took part in the match that found this phrase."""
        return (
            [name for name, text in self._match.groupdict().items() if text] if self._match else []
        )

    @property
    def passed_over(self) -> list[Phrase]:
        """The terms that the match has skipped with `up_to`, whose groups have no names."""
        if not self._match or not self._match.lastindex:
            return []
        named = self._match.re.groupindex.values()
        gaps = (
            self[n] for n, text in enumerate(self._match.groups(), 1) if text and n not in named
        )
        return [gap for gap in gaps if self.holds(gap)]

    def __getitem__(self, group: str | int) -> Phrase:
        """A named group of the pattern that found this phrase; empty if it has no such group."""
        match = self._match
        is_there = match and (type(group) is int or group in match.re.groupindex)
        start, end = match.span(group) if match and is_there else (-1, -1)
        if start == end:
            return Phrase(self.prose, self.last, self.last)
        offsets = self.prose.offsets
        end -= self.prose.line[end - 1] == " "
        return Phrase(self.prose, bisect_right(offsets, start) - 1, bisect_left(offsets, end))

    def _bounds(self) -> tuple[int, int]:
        return self.prose.offsets[self.first], self.prose.offsets[self.last] + 1

    def _search(self, search: _Search, first: int, last: int) -> Phrase:
        prose = self.prose
        match = search(prose.line, prose.offsets[first], prose.offsets[last] + 1)
        return self._found(match) if match else Phrase(prose, last, last)

    def _found(self, match: re.Match[str]) -> Phrase:
        places, (start, end) = self.prose.term_after, match.span()
        return Phrase(self.prose, places[start], places[end], match)

    # Parts of it

    @property
    def nothing(self) -> Phrase:
        return Phrase(self.prose, self.last, self.last)

    def before(self, other: Phrase) -> Phrase:
        """This phrase up to the other one; all of it if the other is empty."""
        is_cut = other.first < other.last and other.first < self.last
        return Phrase(self.prose, self.first, other.first) if is_cut else self

    def after(self, other: Phrase) -> Phrase:
        """This phrase from the end of the other one; all of it if the other is empty."""
        is_cut = other.first < other.last and other.last > self.first
        return Phrase(self.prose, min(other.last, self.last), self.last) if is_cut else self

    def until(self, pattern: str) -> Phrase:
        return self.before(self.find(pattern))

    def without(self, lead_in: str) -> Phrase:
        return self.after(self.starting(lead_in))

    def without_ending(self, pattern: str) -> Phrase:
        return self.before(self.ending(pattern))

    def head(self, terms: int) -> Phrase:
        return Phrase(self.prose, self.first, min(self.last, self.first + terms))

    def tail(self, terms: int) -> Phrase:
        return Phrase(self.prose, max(self.first, self.last - terms), self.last)

    def at(self, span: Span) -> Phrase:
        """The terms that start within a span of the text."""
        return Phrase(self.prose, self.prose.term_at(span.start), self.prose.term_at(span.end))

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
        return self.split(SENTENCE_END)

    # What stands around it

    def through(self, other: Phrase) -> Phrase:
        """From the start of this phrase to the end of the other."""
        return Phrase(self.prose, self.first, other.last) if other else self

    def holds(self, other: Phrase) -> bool:
        return self.first <= other.first < self.last

    def overlaps(self, other: Phrase) -> bool:
        return self.first < other.last and other.first < self.last

    def follows(self, pattern: str) -> Phrase:
        """The match just before the phrase, of a dozen terms at most."""
        return self._search(_at_end(pattern).search, max(0, self.first - 12), self.first)

    @property
    def lead(self) -> Phrase:
        """What comes before the phrase in its sentence."""
        return Phrase(self.prose, self._sentence_start(), self.first)

    @property
    def rest(self) -> Phrase:
        """What comes after the phrase in its sentence."""
        return Phrase(self.prose, self.last, self._sentence_end())

    @property
    def sentence(self) -> Phrase:
        return Phrase(self.prose, self._sentence_start(), self._sentence_end())

    def _sentence_start(self) -> int:
        ends = self.prose.sentence_ends
        start = ends[bisect_left(ends, self.first) - 1] + 1
        return start if self.first - start < LONGEST_SENTENCE else self.first - LONGEST_SENTENCE

    def _sentence_end(self) -> int:
        ends = self.prose.sentence_ends
        end = ends[bisect_left(ends, self.last)]
        return end if end - self.last < LONGEST_SENTENCE else self.last + LONGEST_SENTENCE

    @property
    def previous_sentence(self) -> Phrase:
        end = max(0, self.lead.first - 1)
        return Phrase(self.prose, end, end).lead

    @property
    def next_sentence(self) -> Phrase:
        start = min(self.rest.last + 1, len(self.prose.terms))
        return Phrase(self.prose, start, start).rest

    @property
    def lead_in_paragraph(self) -> Phrase:
        """What comes before the phrase in its paragraph."""
        starts = self.prose.paragraph_starts
        return Phrase(self.prose, starts[bisect_right(starts, self.first) - 1], self.first)

    @property
    def rest_of_paragraph(self) -> Phrase:
        starts = self.prose.paragraph_starts
        return Phrase(self.prose, self.last, starts[bisect_left(starts, self.last)])

    @property
    def rest_of_section(self) -> Phrase:
        end = self.prose.section_starts[self.prose.section_number(self.first) + 1]
        return Phrase(self.prose, self.last, end)

    @property
    def ends_paragraph(self) -> bool:
        """Whether its sentence is the last of a paragraph."""
        end = self.rest.last
        return (
            end + 1 >= len(self.prose.terms) or PARAGRAPH in Phrase(self.prose, end, end + 1).norms
        )

    @property
    def is_cut_off(self) -> bool:
        """Whether the text ends in its sentence, with no full stop."""
        tokens, rest = self.prose.tagged.tokens, self.rest
        if rest.last + 1 < len(self.prose.terms) or not tokens.words:
            return False
        return "." not in tokens.text[tokens.ends[max(0, rest.tokens[1] - 1)] :]
