"""What is on the page but not in the prose: page numbers, running heads, footnote, captions."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from .landmarks import CAPTION
from .spans import Span


class StatedNumber(NamedTuple):
    number: int
    span: Span
    is_bare: bool
    """It stands alone above the caption, where a year may stand too."""


class Furniture(NamedTuple):
    spans: list[Span]
    numbers: list[StatedNumber]
    diagram_captions: list[Span]


_PAGE_NUMBERS = [
    # - 2 -
    re.compile(r"[-_](?<!\S[-_])\s?\w\d?\s?[-_](?!\S)"),
    # A short line with a number in it at the head of a page, or a bare number at its foot.
    re.compile(r"\f[ \t\n]{0,200}[-~=_. ]{0,4}\d{1,3}[-~=_. ]{0,4}(?=\n)"),
    re.compile(r"\n[ \t]{0,99}(?:Page )?\d{1,3}[ \t]{0,99}(?=\n{1,9}\f|\f)"),
    # [Page 4] / [p. 4] / --- Page 4 --- / Page 4 of 9
    re.compile(r"\[(?:[Pp]age|p\.) ?\d{1,4}\]"),
    re.compile(r"\n[-=* \t\f]{0,99}(?:Page|PAGE) \d{1,4}(?: of \d{1,4})?[-=* \t]{0,99}(?=\n)"),
    # A figure cannot stand between these words and "the", so there it is a page's number.
    re.compile(r" (?:(?<=[Ff]rom )|(?<= into )|(?<= toward ))\d{1,3}(?= the )"),
]
# A number on a line of its own, in the middle of a sentence.
_NUMBER_IN_SENTENCE = re.compile(r"\n(?<=[a-z,]\n)\s{0,99}(\d{1,3})[ \t]*\n\s{0,99}(?=[a-z])")
_FULL_LINE = 40
_LONE_NUMBER = re.compile(r"\n\n[ \t]{0,99}\[?(?:Page )?(\d{1,2})\]?[ \t]{0,9}(?=\n\n)")
_FRONT_PAGES = 3
"""Above the opening, a higher number that stands alone is a value of the summary."""
# Inv-2499 / Inv. No. 2046 / INVESTIGATION NO. 2827 / Report No. 3374 / File Number 77
_NUMBER = re.compile(
    r"[I1lTRF](?:(?<![RF])(?:nv[-.,'\s]{1,3}(?:N[o0][.,]?\s{0,3})?|nvestigation No\.\s"
    r"|N[VY]\S{7,12}\s{1,9}N\w[.,]?\s{0,9})"
    r"|(?<=R)(?:EP[O0]R\w|eport)[.,]?\s{1,9}N\w[.,]?\s{0,9}|(?<=F)ile Number )"
    r"(\d{1,4})(?![\w?]|[,-]\d)"
)
_CITED = re.compile(r"\b(?:in|see|our|its|the|of|and) $")
# 1998 / No. 1212., just above the caption
_BARE_NUMBER = re.compile(r"(?<![\w,.:/-])(?<!\d, )([NMH]o\. ?)?(\d{1,4}) ?\.?\s*$")
# A caption too garbled to know but by its capitals: "IMTEHSTATE COMMEHCE CO..."
_CAPITALS = re.compile(r"(?<!\S)[A-Z]\S{0,12}\s+[A-Z]{2,}\s+[A-Z]{2}|(?<=[\d.]\n)\s{0,99}[A-Z]")
# The rest of a diagram's caption: railroad, place and date.
_DIAGRAM_CAPTION = re.compile(
    r"\s{1,99}(?:(?:[A-Z&][\w.,&'-]{0,30}|and|of|near)\s{1,99}){3,24}?"
    r"(?:\d\d?[,.]?\s{1,3})?19\d\d ?\.?"
)
# 1 Under authority of section 17 (2) ... for consideration and disposition.
_FOOTNOTE = re.compile(
    r"(?:\s{1,9}[1¹]\s{1,9}|\S{0,3})U\w?.?der\s{1,9}auth.{100,400}?(?:sition|\n\n)\.?", re.DOTALL
)
# Illustration No. 2.--View of the engine, set off by blank lines
_ILLUSTRATION = re.compile(
    r"\n\n\s{0,99}(?:Illustration|Figure|Fig\.|Plate|Photograph|FIG\.)"
    r" (?:No\. ?)?\d{1,2}\.? ?(?:-|\.? [A-Z])"
    r"(?:[^\n]{0,200}\n){1,4}?(?=\s{0,99}[\n\f])"
)
_FOOTNOTE_CUE = re.compile(r"ority\s{1,9}.f\s{1,9}sect.{0,9}17")


def find_furniture(text: str, body_start: int) -> Furniture:
    """Set aside all that interrupts the prose, keeping the investigation numbers in it."""
    spans = [Span(*match.span()) for pattern in _PAGE_NUMBERS for match in pattern.finditer(text)]
    lone = _LONE_NUMBER.finditer(text)
    spans += [Span(*m.span()) for m in lone if m.start() > body_start or int(m[1]) <= _FRONT_PAGES]
    spans += _numbers_in_sentences(text, body_start)
    spans += _footnotes(text) + [Span(*m.span()) for m in _ILLUSTRATION.finditer(text, body_start)]
    numbers, captions = _bare_number(text, body_start), []
    for match in _NUMBER.finditer(text):
        if _CITED.search(text, max(0, match.start() - 6), match.start()):
            continue
        numbers.append(StatedNumber(int(match[1]), Span(*match.span()), is_bare=False))
        spans.append(Span(*match.span()))
        if match.start() > body_start and (caption := _DIAGRAM_CAPTION.match(text, match.end())):
            captions.append(Span(*caption.span()))
    return Furniture(spans + captions, numbers, captions)


def _numbers_in_sentences(text: str, body_start: int) -> Iterator[Span]:
    """Among lines of prose, the sentence's own figure would not have a line to itself."""
    for match in _NUMBER_IN_SENTENCE.finditer(text, body_start):
        before = text[max(match.start() - _FULL_LINE, 0) : match.start()]
        after = text[match.end() : match.end() + _FULL_LINE]
        if "\n" not in before or "\n" not in after or match[0].count("\n") >= 4:
            yield Span(*match.span(1))


def _footnotes(text: str) -> list[Span]:
    cue = _FOOTNOTE_CUE.search(text)
    footnote = cue and _FOOTNOTE.search(text, max(0, cue.start() - 30), cue.end() + 400)
    return [Span(*footnote.span())] if footnote else []


def _bare_number(text: str, body_start: int) -> list[StatedNumber]:
    for caption in [*CAPTION.finditer(text, 0, body_start), *_CAPITALS.finditer(text, 0, 80)]:
        before = max(0, caption.start() - 120), caption.start()
        if match := _BARE_NUMBER.search(text, *before):
            span = Span(match.start(), match.end(2))
            labelled = _NUMBER.search(text, max(0, span.start - 30), span.end)
            is_speck = not match[1] and len(match[2]) == 1
            if not is_speck and not (labelled and labelled.end() == span.end):
                return [StatedNumber(int(match[2]), span, is_bare=not match[1])]
    return []
