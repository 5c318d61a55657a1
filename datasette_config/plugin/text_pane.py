"""A report's text as HTML in which any span can be highlighted."""

import re
from collections.abc import Iterable, Iterator
from itertools import pairwise

from markupsafe import Markup, escape

from ...schema.markup import FORMULA, MARKUP, plain_formula

Span = tuple[int, int]

_TABLE_RULE = re.compile(r"^\|[ |:]*---[ |:-]*$\n?", re.MULTILINE)
_RAISED = re.compile(r"<sup>(\w+)</sup>")


def segmented(text: str, spans: Iterable[Span], *, has_markup: bool = False) -> Markup:
    """The text, escaped and cut wherever a span starts or ends.

    Each piece's id holds its offset. So spans can overlap, and the browser, which counts
    characters in another way, never has to count.
    """
    shown: list[str] = [
        str(escape(character)) if character in "&<>" else character for character in text
    ]
    for (start, end), html in _markup(text) if has_markup else ():
        shown[start:end] = [""] * (end - start)
        shown[(start + end) // 2] = html
    cuts = {0, len(text), *(offset for span in spans for offset in span)}
    offsets = sorted(cut for cut in cuts if 0 <= cut <= len(text))
    pieces = (f'<span id="c{a}">{"".join(shown[a:b])}</span>' for a, b in pairwise(offsets))
    return Markup("".join(pieces).replace("\f", '<span class="page-end">\f</span>'))


def _markup(text: str) -> Iterator[tuple[Span, str]]:
    """Each piece of Markdown or LaTeX, with what a reader should see in its place."""
    for found in (*MARKUP.finditer(text), *_TABLE_RULE.finditer(text)):
        is_raised = _RAISED.fullmatch(found[0])
        yield found.span(), found[0] if is_raised else " " * found[0].startswith("<br")
    for found in FORMULA.finditer(text):
        yield found.span(), str(escape(plain_formula(found).strip()))
