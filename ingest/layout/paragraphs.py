"""Marks where paragraphs end. A blank line alone does not tell: pages and OCR leave them too."""

import re

from ...data import vocabulary, word_set
from .spans import PARAGRAPH

_JOINING_WORDS = word_set(vocabulary("words")["joining_words"])
_STARTERS = word_set(vocabulary("words")["sentence_starters"])

# A blank line, or a line end and an indent.
_GAP = re.compile(r"\n(?:[ \t\f]*\n\s*|[ \f]{2,}|\t\s*)(?=(\S{1,30}))")
_FULL_LINE = 50
_RUNNING_LINE = re.compile(r"\n(?<=[a-z,]\n)(\n?)[a-z]")


def mark_paragraphs(text: str, original: str) -> str:
    """Write a paragraph mark over a line end in each gap between paragraphs.

    `original` still has its furniture, which shows the gaps that are only a turn of the page.
    """
    double_spaced = _is_double_spaced(text)
    pieces, done, in_quotation = [], 0, False
    for gap in _GAP.finditer(text):
        line_start = text.rfind("\n", max(0, gap.start() - 200), gap.start()) + 1
        line = text[max(line_start, gap.start() - 200) : gap.start()].rstrip()
        turns_page = "\f" in gap[0] or bool(original[gap.start() : gap.end()].strip())
        has_blank_line = gap[0].count("\n") > (2 if double_spaced else 1)
        indent = len(gap[0]) - gap[0].rfind("\n") - 1 - (len(line) - len(line.lstrip()))
        if has_blank_line or double_spaced:
            ends = _ends_paragraph(
                line, gap[1], indent >= 2, in_quotation and has_blank_line and not turns_page
            )
        else:
            ends = indent >= 2 and line.endswith((".", ":", '"')) and not gap[1][0].islower()
        if ends:
            pieces += [text[done : gap.start()], PARAGRAPH]
            done, in_quotation = gap.start() + 1, line.endswith(":")
    return "".join([*pieces, text[done:]])


def _ends_paragraph(line: str, next_word: str, is_indented: bool, ends_quotation: bool) -> bool:
    if not line or line.endswith(":") or ends_quotation:
        return True
    last_word = line.rsplit(None, 1)[-1]
    if (
        next_word[0].islower()
        or last_word.lower() in _JOINING_WORDS
        or line[-1] in "-&"
        or (line[-1] == "," and not is_indented)
    ):
        return False
    if last_word in ("No.", "Nos.", "St.") or (len(last_word) == 2 and next_word[1:2] == "."):
        return False
    return line[-1] in '.,"*' or len(line.strip()) < _FULL_LINE or next_word in _STARTERS


def _is_double_spaced(text: str) -> bool:
    gaps = _RUNNING_LINE.findall(text, 0, 12000)
    return len(gaps) >= 20 and gaps.count("\n") > 0.7 * len(gaps)
