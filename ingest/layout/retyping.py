"""The text as if it had been typed once, plainly, and the way back to the text as stored."""

import re
import unicodedata
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator

from .margins import doubled_pages, margin_lines
from .spans import Span, blank

# A ligature, or a mark of no width within a word.
_TYPESET = re.compile(r"[\ufb00-\ufb06\xad\u200b-\u200d\u2060](?:(?<=\w)|(?=\w))")
# An accent that is stored apart from its letter, as macOS does.
_LOOSE_ACCENT = re.compile(r"[\u0300-\u036f](?<=\w.)[\u0300-\u036f]*")
_WORD_GAP = re.compile(r"[a-z]([ \xa0]+)(?=[a-z])")
_DOUBLED_GAP = re.compile(r"  (?<=[a-z]  ) *[a-z]")
_BETWEEN_INITIALS = re.compile(r"\.(?<=\b[A-Za-z]\.)(  ?)(?=[A-Za-z]\.)")
_DOUBLED_AFTER_STOP = re.compile(r"  (?<=\.  )(?=\S)")
_SAMPLE_CHARS = 5000
Edit = tuple[int, int, str]


class Retyped:
    """Without doubled pages, stamps, ligatures, loose accents and doubled spaces."""

    def __init__(self, source: str) -> None:
        pieces, done, length = [], 0, 0
        self._theirs: list[Span] = []
        self._ours: list[Span] = []
        for start, end, new in sorted(_edits(source), key=lambda edit: (edit[0], -edit[1])):
            if start >= done:
                pieces += source[done:start], new
                length += start - done
                self._theirs.append(Span(start, end))
                self._ours.append(Span(length, length := length + len(new)))
                done = end
        self.text = "".join(pieces) + source[done:] if pieces else source

    def in_source(self, span: Span) -> Span:
        return _carried(span, self._ours, self._theirs) if self._ours else span

    def from_source(self, span: Span) -> Span:
        return _carried(span, self._theirs, self._ours) if self._ours else span


def _edits(source: str) -> Iterator[Edit]:
    doubled = doubled_pages(source)
    yield from ((start, end, "") for start, end in doubled)
    yield from _without_margins(source, margin_lines(blank(source, doubled)))
    if not source.isascii():
        yield from _plain_letters(source)
    yield from _single_spaces(source)


def _without_margins(source: str, margins: list[Span]) -> Iterator[Edit]:
    turn = "" if "\f" in source else "\f"  # where a stamp stood, a page ended
    for start, end in margins:
        if start == 0 or source[start - 1] in "\n\f":
            yield start, end, turn if source[end - 1] == "\n" else ""
        else:  # a banner within a line, whose end stays
            yield start, end, "\n" if source[end - 1] == "\n" else ""


def _plain_letters(source: str) -> Iterator[Edit]:
    for mark in _TYPESET.finditer(source):
        yield *mark.span(), unicodedata.normalize("NFKC", mark[0]) if mark[0].isalpha() else ""
    for accent in _LOOSE_ACCENT.finditer(source):
        letter = Span(accent.start() - 1, accent.end())
        yield letter.start, letter.end, unicodedata.normalize("NFC", letter.of(source))


def _single_spaces(source: str) -> Iterator[Edit]:
    """Some copies double every space, and some the space after every stop, even an initial's."""
    sample = source[:_SAMPLE_CHARS]
    gaps = Counter(map(len, _WORD_GAP.findall(sample)) if _DOUBLED_GAP.search(sample) else ())
    if gaps.total() > 10 and (usual := gaps.most_common(1)[0][0]) > 1:
        for run in re.finditer("[ \xa0]{2,}", source):
            yield *run.span(), " " * -(-len(run[0]) // usual)
    elif 2 * (initials := _BETWEEN_INITIALS.findall(source)).count("  ") > len(initials):
        yield from ((*gap.span(), " ") for gap in _DOUBLED_AFTER_STOP.finditer(source))


def _carried(span: Span, here: list[Span], there: list[Span]) -> Span:
    """A span across the edits. One that ends in an edit takes all of it in."""
    start, end = span
    if (index := bisect_left(here, (start + 1,)) - 1) >= 0:
        past = start - here[index].end
        start = there[index].end + past if past >= 0 else there[index].start
    if (index := bisect_left(here, (end,)) - 1) >= 0:
        end = there[index].end + max(end - here[index].end, 0)
    return Span(start, max(start, end))
