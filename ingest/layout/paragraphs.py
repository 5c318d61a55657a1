"""Marks where paragraphs end. A blank line alone does not tell: pages and OCR leave them too."""

import re

from ...data import vocabulary, word_set
from .landmarks import SALUTATION
from .spans import PARAGRAPH

_JOINING_WORDS = word_set(vocabulary("words")["joining_words"])
_STARTERS = word_set(vocabulary("words")["sentence_starters"])

# A blank line, or a line end and an indent; and the word after it.
_GAP = re.compile(r"\n(?:[ \t\f]*+\n\s*+|[ \f]{2,}+|\t\s*+)(?=(\S{0,30}))")
_ABBREVIATED = re.compile(r"(?:[A-Z][a-z]{0,4}|[a-z]|engs?)\.")
_RUNNING_LINE = re.compile(r"\n(?<=[a-z,]\n)(\n?)[a-z]")
# ... reports as follows: / ... the following report:
_OPENS_REPORT = re.compile(r"report\w*(?: as follows)?:$|facts:$")
_FULL_LINE = 50
_LONGEST_LINE = 200


def mark_paragraphs(text: str, original: str) -> str:
    """Write a paragraph mark over a line end in each gap between paragraphs.

    `original` still has its furniture, which shows the gaps that are only a turn of the page.
    """
    blank_line = 3 if _is_double_spaced(text) else 2
    full_line = _full_line(text)
    pieces, done, in_quotation = [], 0, False
    for gap in _GAP.finditer(text):
        start, end, next_word = gap.start(), gap.start(1), gap[1]
        line = text[max(0, start - _LONGEST_LINE) : start].rpartition("\n")[2].rstrip()
        indent = end - text.rfind("\n", start, end) - 1 - (len(line) - len(line.lstrip()))
        is_indented, has_blank_line = indent >= 2, text.count("\n", start, end) >= blank_line
        if not line or not next_word:
            ends = bool(next_word)
        elif "\f" in gap[0] or original[start:end].strip():
            ends = _ends_at_turn_of_page(line, next_word, is_indented)
        elif has_blank_line or blank_line == 3:
            ends = in_quotation and has_blank_line
            ends = ends or _ends_at_gap(line, next_word, is_indented, full_line)
        else:
            ends = is_indented and line.endswith((".", ":", '"')) and not next_word[0].islower()
        if ends:
            pieces += [text[done:start], PARAGRAPH]
            opens_report = SALUTATION.search(line) or _OPENS_REPORT.search(line)
            done, in_quotation = start + 1, line.endswith(":") and not opens_report
    return "".join([*pieces, text[done:]])


def _ends_at_gap(line: str, next_word: str, is_indented: bool, full_line: int = _FULL_LINE) -> bool:
    last_word = line.rsplit(None, 1)[-1].lstrip('"(')
    if line.endswith(":"):
        return True
    if next_word[0].islower() or last_word.lower() in _JOINING_WORDS or line[-1] in "-&":
        return False
    if last_word in ("No.", "Nos.", "St.") or (len(last_word) == 2 and next_word[1:2] == "."):
        return False
    if next_word.rstrip(",.").lower() == "company":
        return False
    if line.endswith(","):
        return is_indented  # a stop read as a comma
    return line[-1] in '."*' or len(line.strip()) < full_line or next_word in _STARTERS


def _ends_at_turn_of_page(line: str, next_word: str, is_indented: bool) -> bool:
    """A page can end anywhere, so it takes more than the gap to show that a paragraph does."""
    has_stop = line[-1] in '.:"*' and not _ABBREVIATED.fullmatch(line.rsplit(None, 1)[-1])
    is_shown = has_stop or is_indented or next_word in _STARTERS
    return is_shown and _ends_at_gap(line, next_word, is_indented)


def _is_double_spaced(text: str) -> bool:
    gaps = _RUNNING_LINE.findall(text, 0, 12000)
    return len(gaps) >= 20 and gaps.count("\n") > 0.7 * len(gaps)


def _full_line(text: str) -> int:
    """The length from which a line may have been ended by the margin."""
    ends = (match.start() for match in _RUNNING_LINE.finditer(text, 0, 6000))
    lengths = sorted(end - text.rfind("\n", 0, end) for end in ends)
    return min(_FULL_LINE, lengths[len(lengths) // 2] * 3 // 4) if len(lengths) > 4 else _FULL_LINE
