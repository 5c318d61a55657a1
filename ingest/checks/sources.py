"""Checks of the copy itself: its printed page numbers, and its catalogue's title."""

from itertools import pairwise
from statistics import median

from rapidfuzz import fuzz

from ..extract.claims import REPORT, Claim
from ..language.railroad_names import name_key
from ..layout.pages import PageNumber, find_page_numbers
from .comparison import Comparison, Comparisons, Side, side
from .facts import CORRECTION, Facts, are_compatible

_SAME_NAME = 85
_AMISS = "Pages are missing or out of order"


def page_sequence(facts: Facts) -> Comparisons:
    numbers = _without_misread(find_page_numbers(facts.report.layout.plain))
    pages = [number.page for number in numbers]
    to_a_page = max(map(pages.count, pages), default=1)  # two, on scans of facing pages
    if numbers and numbers[0].page and to_a_page == 1:
        first, before = numbers[0], numbers[0].page
        sides = (
            Side("page numbering", f"{before} unnumbered", None),
            Side("page numbering", f"page {first.number}", first.span),
        )
        yield Comparison(first.number <= before + 1, _AMISS, sides)
    lengths = [later.span.start - earlier.span.start for earlier, later in pairwise(numbers)]
    for (earlier, later), length in zip(pairwise(numbers), lengths, strict=True):
        step = later.number - earlier.number
        if earlier.page is None or later.page is None:
            # With no page marks, a lost number leaves its page's text, and a diagram leaves none.
            is_sound = step == 1 or len(numbers) < 4 or length > 1.3 * median(lengths)
            is_sound = step > 0 and (is_sound or _has_diagram(facts, earlier, later))
        else:
            is_full = (
                to_a_page > 1 and pages.count(earlier.page) == pages.count(later.page) == to_a_page
            )
            room = 1 + (later.page - earlier.page - is_full) * to_a_page - (not is_full)
            is_sound = 0 < step <= max(room, 1)
        sides = (Side("page numbering", f"page {n.number}", n.span) for n in (earlier, later))
        yield Comparison(is_sound, _AMISS, tuple(sides))


def _without_misread(numbers: list[PageNumber]) -> list[PageNumber]:
    """The 8 in 2, 8, 4 is a 3."""
    values = [0, *(number.number for number in numbers), 0]
    return [
        number
        for number, before, after in zip(numbers, values, values[2:], strict=False)
        if after - before != 2 or number.number == before + 1 or number.number in (1, before)
    ]


def _has_diagram(facts: Facts, earlier: PageNumber, later: PageNumber) -> bool:
    layout = facts.report.layout
    marks = [
        *layout.furniture.diagram_captions,
        *([layout.stations.span] if layout.stations else []),
    ]
    return later.number <= 5 or any(earlier.span.start < m.start < later.span.end for m in marks)


def catalogue(facts: Facts) -> Comparisons:
    title = facts.report.title
    for column, typed in (("place", title.place), ("state", title.state)):
        if typed and (own := _own(facts.claims(REPORT, column))):
            theirs = own[0]._replace(value=typed)
            agrees = any(c.rule == CORRECTION or are_compatible(c, theirs) for c in own)
            sides = Side("catalogue", typed, title.span), side(facts, own[0])
            yield Comparison(agrees, f"The {column}", sides)
    own = _own(
        [c for row in facts.rows("report_railroads") for c in facts.claims(row, "railroad_id")]
    )
    if title.railroads and own:
        names = [str(facts.value(c.row._replace(table="railroads"), "name")) for c in own]
        pairs = ((name_key(name), name_key(typed)) for name in names for typed in title.railroads)
        agrees = any(fuzz.ratio(*pair) >= _SAME_NAME for pair in pairs)
        sides = (
            Side("catalogue", " and ".join(title.railroads), title.span),
            side(facts, own[0], names[0]),
        )
        yield Comparison(agrees, "The railroad", sides)


def _own(claims: list[Claim]) -> list[Claim]:
    return [claim for claim in claims if not claim.is_from_title and claim.is_legible]
