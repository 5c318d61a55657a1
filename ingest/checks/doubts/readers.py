"""From the words that OCR's two readers differed on, to the claims that were made from them."""

import re
from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Sequence

from ....schema.records import Value
from ....schema.words import WordDoubt
from ...extract.claims import Claim, Doubt
from ...extract.report_text import ReportText
from ...language.nlp import read_phrase
from ...language.numbers import number_value
from ...language.spelling import is_word, mended
from ...layout.spans import Span

_NAMED = "TRAIN|ENGINE|SIGNAL|ORDER|PERSON|NAME|RAILROAD"
_NO_COUNTS = "TRAIN|ENGINE|SIGNAL|DATE|TIME"
_CORE = re.compile(r"\.?\w.*\w|\w")
_PIECE = re.compile(r"[^\W_]+")
_PROSE_WORDS = 6
_NEARBY_CHARACTERS = 120
_FAINT_FROM = 0.25
"""Where this share of the nearby words is doubted, both readers often make the same mistake."""
_FAINT = Doubt("It stands in a faint passage, where many of the words are hard to read.")


class DoubtedWords:
    def __init__(self, report: ReportText, doubts: Sequence[WordDoubt]) -> None:
        self._text, self._whole = report.text, report.whole
        self._doubts = _not_borne_out(report, doubts) if doubts else []
        self._starts = [doubt.start for doubt in self._doubts]
        self._ends = [doubt.end for doubt in self._doubts]

    def __bool__(self) -> bool:
        return bool(self._doubts)

    def doubt_of(self, claim: Claim) -> Doubt | None:
        for word in self._within(claim.span):
            ours, other = _core(self._text[word.start : word.end]), _core(word.other)
            alternative = self._other_value(claim, word, ours, other)
            if (
                alternative is None
                and not isinstance(claim.value, str)
                and not (claim.value and self._is_count(word))
            ):
                continue
            if alternative != claim.value and (
                alternative is not None or _bears_on(claim, ours, other)
            ):
                reason = f'One reader saw "{ours}" and the other "{other}".'
                return Doubt(reason if other else f'"{ours}" is hard to read.', alternative)
        is_faint = claim.span and _is_name_or_figure(claim.value) and self._is_faint(claim.span)
        return _FAINT if is_faint else None

    def has_figure_in(self, span: Span | None) -> bool:
        """Whether a figure there is in doubt, so that it cannot show a contradiction."""
        words = (self._text[start:end] + other for start, end, other in self._within(span))
        return any(map(_has_digit, words))

    def _is_faint(self, span: Span) -> bool:
        near = Span(max(0, span.start - _NEARBY_CHARACTERS), span.end + _NEARBY_CHARACTERS)
        doubted = sum(len(self._text[start:end].split()) for start, end, _ in self._within(near))
        return doubted >= _FAINT_FROM * len(near.of(self._text).split())

    def _is_count(self, word: WordDoubt) -> bool:
        """Whether it may be counted in a total, as the number of an engine or a day is not."""
        term = self._whole.head(self._whole.prose.term_at(word.start + 1)).tail(1)
        return not term.is_all(_NO_COUNTS) or term.span.end <= word.start

    def _within(self, span: Span | None) -> list[WordDoubt]:
        if not span or not self._doubts:
            return []
        return self._doubts[
            bisect_right(self._ends, span.start) : bisect_left(self._starts, span.end)
        ]

    def _other_value(self, claim: Claim, word: WordDoubt, ours: str, other: str) -> Value:
        """What the claim would be by the other reading, if that can be told."""
        value, span = claim.value, claim.span
        if not other or not span:
            return None
        if _is_parsed(claim):
            before, after = self._text[span.start : word.start], self._text[word.end : span.end]
            words = f"at {before}{word.other}{after}"
            found = read_phrase(words, [Span(0, len(words))])
            if claim.column == "state":
                place = found.find("NAME").value
                return place.state if place else None
            return found.find("TIME" if claim.column.endswith("time") else "DATE").value
        if isinstance(value, str):
            swapped, count = re.subn(
                rf"(?<!\w){re.escape(ours)}(?!\w)", lambda _: other, value, count=1, flags=re.I
            )
            return swapped if count and _matters_in(value, ours, other) else None
        figure = number_value(other.lower())
        is_its_figure = figure is not None and number_value(ours.lower()) == value
        return (
            (int(figure) if figure.is_integer() else figure)
            if figure is not None and is_its_figure
            else None
        )


def _is_name_or_figure(value: Value) -> bool:
    """A plain word or a sentence makes sense only if it was read rightly, but these always do."""
    if isinstance(value, str):
        return value.count(" ") < _PROSE_WORDS and not value.replace(" ", "").islower()
    return not isinstance(value, bool)


def _is_parsed(claim: Claim) -> bool:
    """Whether the value is spelled quite otherwise than its words."""
    return claim.column == "state" or claim.column.endswith(("date", "time"))


def _bears_on(claim: Claim, ours: str, other: str) -> bool:
    """Whether the value was taken from this word, and not merely from beside it."""
    value = claim.value
    if claim.column == "state":
        return len(ours) <= 4
    if _is_parsed(claim) or not isinstance(value, str):
        is_figure = _has_digit(ours + other) or number_value(mended(ours)) is not None
        return is_figure and not isinstance(value, bool)
    pieces, words = _PIECE.findall(ours.lower()), _PIECE.findall(value.lower())
    is_taken = any(
        p in words or (len(p) > 2 and p.isalpha() and p in value.lower()) for p in pieces
    )
    return is_taken and _matters_in(value, ours, other)


def _matters_in(value: str, ours: str, other: str) -> bool:
    """In running text, a word matters if it is a figure or a name, or could be another word."""
    is_prose = value.count(" ") >= _PROSE_WORDS
    is_plain = is_word(mended(ours))
    if _has_digit(ours):
        return True
    return (
        is_word(other.lower()) and other.lower() != mended(ours)
        if is_plain and (is_prose or ours.islower())
        else not (is_prose and ours.islower())
    )


def _not_borne_out(report: ReportText, doubts: Sequence[WordDoubt]) -> list[WordDoubt]:
    """Without the doubts of a train, place or the like that is named elsewhere without doubt."""
    starts = [doubt.start for doubt in doubts]
    ends = [doubt.end for doubt in doubts]
    sure, unsure = Counter(), []
    for mention in report.whole.find_all(_NAMED):
        own = doubts[bisect_right(ends, mention.span.start) : bisect_left(starts, mention.span.end)]
        unsure += [(mention.words, doubt) for doubt in own]
        if not own:
            sure.update((mention.words, norm) for norm in mention.norms)
    lifted = {
        doubt
        for label, doubt in unsure
        if sure[label, _norm(report.text[doubt.start : doubt.end])]
        and not sure[label, _norm(doubt.other)]
    }
    return [doubt for doubt in doubts if doubt not in lifted]


def _core(words: str) -> str:
    core = _CORE.search(words)
    return core[0] if core else ""


def _norm(words: str) -> str:
    return _core(words) if _has_digit(words) else mended(_core(words))


def _has_digit(words: str) -> bool:
    return any(map(str.isdigit, words))
