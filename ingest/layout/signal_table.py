"""Reads tables of signal aspects, set with tabs, pipes or aligned columns."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from rapidfuzz import fuzz, process

from ...data import vocabulary
from .spans import Span

TableRow = dict[str, list[Span]]
"""The pieces of each cell, by column: `signal`, `aspect`, `indication`, `name`."""


class SignalTable(NamedTuple):
    span: Span
    rows: list[TableRow]


_HEADS = {
    word: column for column, words in vocabulary("layout")["columns"].items() for word in words
}
_HEAD_CUE = re.compile(r"Aspect|ASPECT|Indicat|INDICAT")
_CHUNK = re.compile(r"\S+(?: \S+)*")
_ASPECT_WORD = rf"(?i:{'|'.join(vocabulary('signals')['aspects'])}|\d\d ?(?:°|degrees))"
# 174-8 Yellow over red Proceed at restricted speed
_CLOSED_UP = re.compile(
    r"\s*(?P<signal>(?:[A-Z]{0,2}\d[\w.-]*(?!\w| ?°| degrees)[ ,)]*)+)?"
    rf"(?P<aspect>{_ASPECT_WORD}(?:[ -](?:over|above|below|flashing|{_ASPECT_WORD}))*\b)?"
    r"\s*(?P<indication>\S.*)?"
)
# ... Proceed preparing to stop | Approach signal.
_FIRST_NAME_LINE = re.compile(r" [A-Z][a-z]+(?:[- ](?:[a-z]+|Signal)){0,3}\.?$")
_LATER_NAME_LINE = re.compile(r"(?<=\.) [a-z][a-z -]{2,20}\.?$")
# B. & O. / Erie Railroad: / Eastward signals:
_SUBHEAD = re.compile(
    r"[\s|]*(?:(?:(?:St|[A-Z])(?:\. ?|\.? ?& ?)){1,7}[A-Z]?\.?"
    r"|[A-Z][A-Za-z.,& ]{2,40}(?:Railroad|Railway|[Ll]ine|[Ss]ignals))[:\s|]*"
)
_WIDEST_CELL = 50
_LONGEST_HEAD = 200


def find_signal_tables(text: str, start: int) -> Iterator[SignalTable]:
    done = start
    for cue in _HEAD_CUE.finditer(text, start):
        line_start = text.rfind("\n", max(0, cue.start() - _LONGEST_HEAD), cue.start()) + 1
        line_end = text.find("\n", cue.start(), cue.start() + _LONGEST_HEAD)
        if line_start < done or line_end < 0:
            continue
        head = Span(line_start, line_end)
        columns = _columns(head.of(text))
        if "aspect" in columns and "indication" in columns:
            table = _read_table(text, head, columns)
            if table.rows:
                yield table
                done = table.span.end


def _columns(head: str) -> dict[str, int]:
    """Each column's left edge, or nothing if the line is prose."""
    words = list(re.finditer(r"[A-Za-z]+", head))
    columns: dict[str, int] = {}
    for word in words:
        best = process.extractOne(
            word[0].lower(), _HEADS.keys(), scorer=fuzz.ratio, score_cutoff=75
        )
        if best:
            before = re.search(r"(?i:day|night) $", head[: word.start()])
            columns.setdefault(_HEADS[best[0]], before.start() if before else word.start())
    return columns if len(words) <= len(columns) + 3 else {}


def _read_table(text: str, head: Span, columns: dict[str, int]) -> SignalTable:
    separator = next((mark for mark in "|\t" if mark in head.of(text)), None)
    rows: list[TableRow] = []
    end, after_gap = head.end, False
    for match in _line_pattern(head.of(text)).finditer(text, head.end + 1):
        line = Span(match.start(), match.start() + len(match[0].rstrip("\n")))
        if not re.search(r"\w", match[0]) or _SUBHEAD.fullmatch(match[0]):
            after_gap = True
            continue
        if separator:
            cells = _separated_cells(text, line, list(columns), separator)
        elif "  " not in head.of(text).strip():
            cells = _cells_by_look(text, line, columns, after_gap)
        else:
            cells = _aligned_cells(text, line, columns, after_gap)
        if cells is None:
            break
        if rows or re.search(r"\d|[A-Z]", match[0]) and not re.fullmatch(r"\W*No\W*", match[0]):
            _add_line(text, rows, cells, after_gap)
        end, after_gap = line.end, False
    return SignalTable(Span(head.start, end), [row for row in rows if "aspect" in row])


def _line_pattern(head: str) -> re.Pattern[str]:
    """A row between pipes runs on to its last pipe, even where it has been wrapped."""
    cells = rf" *\|(?:(?:[^|\n]|\n(?!\s*\n)){{0,400}}\|){{{head.count('|') - 1}}}|"
    return re.compile(rf"(?:{cells if head.lstrip().startswith('|') else ''})[^\n]*\n?")


def _separated_cells(text: str, line: Span, names: list[str], mark: str) -> dict[str, Span] | None:
    if mark not in line.of(text):
        return None
    position, cells = line.start, []
    for piece in line.of(text).split(mark):
        cells.append(Span(position, position + len(piece)).trimmed(text))
        position += len(piece) + 1
    if line.of(text).lstrip().startswith("|"):
        cells = cells[1:]
    elif names[0] == "signal" and len(cells) < len(names) and cells[0].of(text)[:3].isalpha():
        names = names[1:]
    return {name: cell for name, cell in zip(names, cells, strict=False) if cell.start < cell.end}


def _cells_by_look(
    text: str, line: Span, columns: dict[str, int], after_gap: bool
) -> dict[str, Span] | None:
    """With the columns closed up, an aspect is known by its words and a name by its capital."""
    match = _CLOSED_UP.match(text, *line)
    if not match or (after_gap and not (match["signal"] or match["aspect"])):
        return None
    cells = {
        name: Span(*match.span(name)).trimmed(text)
        for name in ("signal", "aspect", "indication")
        if match[name]
    }
    if not (match["signal"] or match["aspect"]) and line.end - line.start > _WIDEST_CELL:
        return None
    if "name" in columns and "indication" in cells:
        start, end = cells["indication"]
        if name := (_FIRST_NAME_LINE if match["aspect"] else _LATER_NAME_LINE).search(
            text, start + 1, end
        ):
            cells |= {
                "indication": Span(start, name.start()),
                "name": Span(*name.span()).trimmed(text),
            }
    return cells


def _aligned_cells(
    text: str, line: Span, columns: dict[str, int], after_gap: bool
) -> dict[str, Span] | None:
    """The line's cells, or None if it is prose that runs across the columns."""
    names, lefts = list(columns), list(columns.values())
    cells: dict[str, Span] = {}
    chunks = list(_CHUNK.finditer(text, *line))
    for chunk in chunks:
        left, right = chunk.start() - line.start, chunk.end() - line.start
        crossed = [edge for edge in lefts[1:] if left + 3 < edge < right - 3]
        if crossed and len(chunks) == 1 and left < lefts[1] - 3:
            return None
        cuts = [chunk.start()]
        cuts += [cut for edge in crossed if (cut := _word_start_near(text, line.start + edge))]
        for start, end in zip(cuts, [*cuts[1:], chunk.end()], strict=True):
            name = names[_nearest_column(lefts, start - line.start, end - line.start)]
            cells[name] = Span(cells[name].start if name in cells else start, end).trimmed(text)
    first = cells.get(names[0])
    is_heading = after_gap and len(cells) == 1 and not (first and re.search(r"\d", first.of(text)))
    return None if is_heading and chunks[0][0][0].isupper() else cells


def _word_start_near(text: str, position: int) -> int | None:
    nearby = (position, position - 1, position + 1)
    return next(
        (start for start in nearby if text[start - 1] == " " and text[start].isupper()), None
    )


def _nearest_column(lefts: list[int], left: int, right: int) -> int:
    # A head may be centred over its column, so a cell can start well to the left of it.
    under = [index for index, edge in enumerate(lefts) if left - 3 <= edge < right]
    return under[0] if under else min(range(len(lefts)), key=lambda i: abs(lefts[i] - left))


def _add_line(text: str, rows: list[TableRow], cells: dict[str, Span], after_gap: bool) -> None:
    def starts(column: str) -> bool:
        return column in cells and not text[cells[column].start].islower()

    has_aspect = bool(rows) and "aspect" in rows[-1]
    starts_row = starts("aspect") and starts("indication")
    if not rows or (has_aspect and (starts_row or (after_gap and "signal" in cells))):
        rows.append({})
    for column, cell in cells.items():
        rows[-1].setdefault(column, []).append(cell)
