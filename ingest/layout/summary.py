"""Finds the summary block, its labels, and the columns of each value."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from rapidfuzz import fuzz, process

from ...data import vocabulary
from .landmarks import CAPTION, OPENING, SALUTATION
from .letters import letters, shape_of
from .spans import Span, blank
from .volume import FRONT_CHARS


class Label(NamedTuple):
    field: str
    span: Span
    has_colon: bool
    in_capitals: bool = False


@dataclass(frozen=True)
class SummaryBlock:
    span: Span
    labels: list[Label]
    values: dict[str, Span]
    """What follows each label. Where all labels come before all values, these are missing."""
    label_tails: list[Span]
    """The second lines of wrapped labels, which stand in the midst of their values."""


_LABELS = {
    letters(label): field
    for field, labels in vocabulary("layout")["labels"].items()
    for label in labels
}
_LABEL_SHAPES = {shape_of(label): field for label, field in _LABELS.items()}
_LONGEST_LABEL = max(map(len, _LABELS)) + 2
_WORD = re.compile(r"[A-Za-z01][^\s:;.,*|_-]{0,30}")
_BETWEEN_WORDS = re.compile(r"[\s.,'-]{0,4}|\s{1,40}")
# Equipment    Freight train
# involved:
_WRAPPED_LABEL = re.compile(
    r"\n {0,20}([A-Z][A-Za-z]{5,10})  [^\n]{1,200}\n {0,20}([A-Za-z]{5,8}:)"
)
_TIMETABLE = re.compile(r"Time[- ]+table")
# The colon, whatever OCR has made of it, and any leader: "Date ;", "Time: -----"
_AFTER_LABEL = re.compile(r"(?:[ .,;_]{0,3}(:)|[;.*']?)(?:[ _]{0,3}[-_.]{2,}|[_ ]+-(?!\S))*")
_HEADING = re.compile(r"S ?U ?M ?M ?A ?R ?Y(?! OF)")
_CASUALTIES = re.compile(r"(?i:k[il1]{3}.d|[il1]nju..d)")
# What follows the block: the report's date in the 1930s, else a caption or the headnote.
_END = re.compile(
    r"(?<! on )(?<! of )(?:Jan|Feb|Mar|Apr|May|Ju[nl]|Aug|Sep|Oct|Nov|Dec)[a-z]*\.?"
    r"\s+\d\d?[,.]?\s+\d{4}"
    r"|(?<!\S)[A-Z\d]{2,}[.,]?\s+[A-Z][A-Z\d]+[.,]?\s+\S?[A-Z]{2,}"
    r"|SU\wMARY|INTERSTATE|Accident (?:at|near) |Location of Accident"
)
_CELL_WORD = r"(?!; )(?:[^\s:|]|(?<=\d):(?=\d))+"
# A rule between columns, or a cell's words up to a wide gap: "Extra 702 West", "4:10 p. m."
_CHUNK = re.compile(rf"(?P<rule>[:|]|;(?= ))|{_CELL_WORD}(?: {_CELL_WORD})*")
# 30 cars, / Diesel-electric units / Extra 702
_UNFINISHED = re.compile(r"(?:[,-]|\b(?:and|units?|electric|locomotive|motor|Extra(?: \d+)?))$")
_LABEL_WIDTH = 10
_FEWEST_LABELS = 5
_MOST_BETWEEN_LABELS = 600


def find_summary(text: str, start: int, numbers: list[int]) -> SummaryBlock | None:
    """The block, if there is one. `numbers` are where the investigation number heads a page."""
    opening = OPENING.search(text, start, start + FRONT_CHARS)
    limit = opening.start() if opening else min(len(text), start + FRONT_CHARS)
    wrapped = dict(_wrapped_labels(text, start, limit))
    text = blank(text, wrapped.values())
    labels = _choose_labels(
        sorted([*wrapped, *_possible_labels(text, start, limit)], key=lambda label: label.span)
    )
    if len(labels) < _FEWEST_LABELS:
        return None
    end = _block_end(text, labels, numbers, limit)
    ends = [label.span.start for label in labels[1:]] + [end]
    values = [
        Span(label.span.end, value_end).trimmed(text, "|")
        for label, value_end in zip(labels, ends, strict=True)
    ]
    heading = _HEADING.search(text, max(start, labels[0].span.start - 400), labels[0].span.start)
    first = heading.start() if heading else labels[0].span.start
    return SummaryBlock(
        Span(first, end), labels, _own_values(text, labels, values), list(wrapped.values())
    )


def split_columns(text: str, value: Span) -> list[list[Span]]:
    """A value's columns, each with the pieces that it is wrapped into. A column can be empty."""
    lines = _lines(text, value)
    # Tabs before the value are empty columns, unless a rule shows the same.
    skipped = re.search(r"\t*(?=[^:|]?$)", text[max(0, value.start - 9) : value.start + 1])
    columns: list[list[Span]] = [[] for _ in range(max(1, len(skipped[0]) if skipped else 0))]
    lefts = [0] * len(columns)
    for chunk in _CHUNK.finditer(text, *lines[0]):
        is_rule = bool(chunk["rule"])
        if is_rule or columns[-1]:
            columns.append([])
            lefts.append(_indent(text, chunk.start()))
        if not is_rule:
            columns[-1].append(Span(*chunk.span()))
    for line in lines[1:]:
        chunks = [chunk for chunk in _CHUNK.finditer(text, *line) if not chunk["rule"]]
        if chunks and _indent(text, chunks[0].start()) < _LABEL_WIDTH:
            return _finish_columns(text, value, columns, Span(line.start, value.end))
        for chunk in chunks:
            column = sum(left <= _indent(text, chunk.start()) + 2 for left in lefts) - 1
            columns[column].append(Span(*chunk.span()))
    return columns


def _finish_columns(
    text: str, value: Span, columns: list[list[Span]], rest: Span
) -> list[list[Span]]:
    """Lines wrapped to the margin have lost their column, unless only one cell is unfinished."""
    unfinished = [cell for cell in columns if cell and _UNFINISHED.search(cell[-1].of(text))]
    if len(columns) == 1 or len(unfinished) != 1 or ":" in rest.of(text):
        return [[value]]
    unfinished[0].append(rest)
    return columns


def _lines(text: str, span: Span) -> list[Span]:
    ends = [span.start + i for i, char in enumerate(span.of(text)) if char == "\n"] + [span.end]
    starts = [span.start] + [end + 1 for end in ends]
    return [Span(*line) for line in zip(starts, ends, strict=False)]


def _indent(text: str, position: int) -> int:
    return position - text.rfind("\n", 0, position) - 1


def _wrapped_labels(text: str, start: int, limit: int) -> Iterator[tuple[Label, Span]]:
    for match in _WRAPPED_LABEL.finditer(text, start, limit):
        field, score = _nearest_label(letters(match[1] + match[2]))
        if field and score >= 90:
            yield Label(field, Span(*match.span(1)), has_colon=True), Span(*match.span(2))


def _possible_labels(text: str, start: int, limit: int) -> list[Label]:
    """Every label in the stretch. Of two that overlap, the longer and more exact."""
    words = list(_WORD.finditer(text, start, limit))
    scored = [
        found
        for index, word in enumerate(words)
        if not word[0][0].islower()
        for found in _labels_at(text, words[index : index + 8])
    ]
    kept: list[Label] = []
    for _, label in sorted(scored, key=lambda found: found[0], reverse=True):
        if all(label.span.end <= k.span.start or k.span.end <= label.span.start for k in kept):
            kept.append(label)
    return sorted(kept, key=lambda label: label.span)


def _labels_at(text: str, words: list[re.Match[str]]) -> Iterator[tuple[float, Label]]:
    """The labels that these words may start with, split or misread, each with its merit."""
    joined, end = "", words[0].start()
    for word in words:
        joined += letters(word[0])
        if len(joined) > _LONGEST_LABEL or not _BETWEEN_WORDS.fullmatch(text, end, word.start()):
            return
        end = word.end()
        field, score = _nearest_label(joined)
        after = _AFTER_LABEL.match(text, end) if field else None
        if not field or not after or _TIMETABLE.match(text, word.start()):
            continue
        is_clear = score == 100 or (score >= 85 and len(joined) > 6)
        if after[1] or is_clear:
            merit = len(joined) * (score - 60) + bool(after[1])
            yield (
                merit,
                Label(
                    field, Span(words[0].start(), after.end()), bool(after[1]), word[0].isupper()
                ),
            )


@lru_cache(maxsize=8192)
def _nearest_label(joined: str) -> tuple[str | None, float]:
    if len(joined) > 4 and shape_of(joined) in _LABEL_SHAPES:
        return _LABEL_SHAPES[shape_of(joined)], 100 if joined in _LABELS or len(joined) > 6 else 90
    best = process.extractOne(joined, _LABELS.keys(), scorer=fuzz.ratio, score_cutoff=74)
    return (_LABELS[best[0]], best[1]) if best else (None, 0)


def _choose_labels(possible: list[Label]) -> list[Label]:
    """One label for each field."""
    run = _fullest_run(possible)
    # A catalogue header has Railroad, Date and Location too; the block's own are the nearest.
    middle = next((i for i, label in enumerate(run) if label.field not in _FIRST_FIELDS), 0)
    chosen: dict[str, Label] = {}
    for label in [*reversed(run[:middle]), *run[middle:]]:
        known = chosen.get(label.field)
        is_late = "cause" in chosen and label.field != "recommendation" and not label.has_colon
        if not is_late and (not known or (label.has_colon and not known.has_colon)):
            chosen[label.field] = label
    labels = sorted(chosen.values(), key=lambda label: label.span)
    if sum(label.has_colon for label in labels) > 0.7 * len(labels):
        # Among labels with colons, a bare one that is out of order is a word of a value.
        labels = [
            label for i, label in enumerate(labels) if label.has_colon or _in_order(labels, i)
        ]
    return labels


def _fullest_run(possible: list[Label]) -> list[Label]:
    """The labels that stand close together, and have the most fields."""
    # Only the last reports set labels in capitals; in the others such a word is the cover's.
    are_capitals = len({label.field for label in possible if label.in_capitals}) >= _FEWEST_LABELS
    runs: list[list[Label]] = [[]]
    for label in (one for one in possible if one.has_colon or one.in_capitals == are_capitals):
        if runs[-1] and label.span.start - runs[-1][-1].span.end > _MOST_BETWEEN_LABELS:
            runs.append([])
        runs[-1].append(label)
    return max(runs, key=lambda labels: len({label.field for label in labels}))


_FIELD_ORDER = list(vocabulary("layout")["labels"])
_FIRST_FIELDS = _FIELD_ORDER[:3]


def _in_order(labels: list[Label], index: int) -> bool:
    ranks = [
        max(2, _FIELD_ORDER.index(label.field)) for label in labels[max(0, index - 1) : index + 2]
    ]
    return ranks == sorted(ranks)


def _block_end(text: str, labels: list[Label], numbers: list[int], limit: int) -> int:
    start = labels[-1].span.end
    if heading := _HEADING.search(text, start, start + 30):
        start = heading.end()
    casualties = _CASUALTIES.search(text, start, min(limit, start + 1500))
    caption = CAPTION.search(text, start, limit)
    is_later = casualties and not _CASUALTIES.search(text, labels[0].span.start, start)
    if casualties and is_later and not (caption and caption.start() < casualties.start()):
        start = casualties.end()  # the values may all come after the last label
    ends = (pattern.search(text, start, limit) for pattern in (_END, CAPTION, SALUTATION))
    page_heads = [position for position in numbers if position > start + 20]
    return min(limit, *page_heads, *(end.start() for end in ends if end), len(text))


def _own_values(text: str, labels: list[Label], values: list[Span]) -> dict[str, Span]:
    """Pair labels with what follows them, except in a run of labels with nothing between."""
    empty = [not re.search(r"\w\w|\d", value.of(text)) for value in values]
    own = {}
    for index, (label, value) in enumerate(zip(labels, values, strict=True)):
        ends_run = index >= 2 and empty[index - 1] and any(empty[max(0, index - 3) : index - 1])
        if not empty[index] and not ends_run:
            own[label.field] = value
    return own


def has_aligned_columns(text: str, value: Span) -> bool:
    """Whether the value is wrapped, and its later lines are indented to stand under their cells."""
    later = [line.trimmed(text) for line in _lines(text, value)[1:] if line.of(text).strip()]
    return bool(later) and all(_indent(text, line.start) >= _LABEL_WIDTH for line in later)
