"""Where it happened: place, state, and whether at or near it."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from rapidfuzz import fuzz

from ..language.lexicon import squeezed
from ..language.phrase import Phrase
from .claims import REPORT, Claims, Stated
from .report_text import ReportText
from .summary import Summary
from .terms import DIRECTION, up_to

_RELATION = f"(?P<relation>at|near|in|(?:{DIRECTION} of)|between)"
_AT_PLACE = (
    f"{_RELATION} (?:[,\n] )?(?:the (?:station|town|city|village) (?:at|of) )?(?P<place>NAME)"
)
_JUNK = re.compile(r"[^\w .'-]|[a-z]\d")
_MISREADING = 70
"""Two names at least this alike, in one report's statements of place, are one name."""


def extract_place(report: ReportText, summary: Summary) -> Claims:
    statements = list(_statements(report, summary))
    statements += _repeats(report, statements)
    names = [statement.value.written for statement in statements]
    counts = (
        Counter(squeezed(found.value.written) for found in report.whole.find_all("NAME"))
        if len(set(names)) > 1
        else Counter()
    )
    for (_, state, name), words, rule in statements:
        better = [
            other
            for other in names
            if counts[squeezed(other)] > counts[squeezed(name)] and _is_misread(name, other)
        ]
        for claim in REPORT.claims(words, rule, place=name):
            yield claim._replace(is_legible=not better and not _JUNK.search(name))
        # A caption can name a bigger town across the state line, which says nothing of this one.
        is_same_place = _is_misread(name, names[0]) or name == names[0]
        for claim in REPORT.claims(words, rule, state=state):
            yield claim._replace(is_legible=is_same_place or names.count(name) > 1)
        if relation := words.follows(f"{_RELATION}(?: ,)?")["relation"]:
            is_at = relation.words in ("at", "in")
            yield from REPORT.claims(relation, rule, place_relation="at" if is_at else "near")
    if not any(statement.value.state for statement in statements):
        yield from _state_from_text(report, names[:1])


def _repeats(report: ReportText, statements: list[Stated]) -> list[Stated]:
    """Where a statement misspells the place, a mention that spells it as the text usually does."""
    misread = {place.name for place, _, _ in statements if place.name != place.written}
    mentions = (found for found in report.body.find_all("NAME") if found.value.written in misread)
    return [
        Stated(found.value, found, "place_mention") for found in islice(mentions, bool(misread))
    ]


def _is_misread(name: str, other: str) -> bool:
    ours, theirs = squeezed(name), squeezed(other)
    return ours != theirs and (fuzz.ratio(ours, theirs) >= _MISREADING or ours.endswith(theirs))


def _statements(report: ReportText, summary: Summary) -> Iterator[Stated]:
    location = summary.value("location")
    name = location.find("NAME")
    # A name with junk stuck to it is a piece of a misread one.
    is_whole = name and (name.value.state or len(location) == 1 or location.starting("NAME [,(]"))
    places = [(name, "summary_place")] if is_whole and len(location.before(name)) <= 1 else []
    places.append(
        (
            _named_place(report.opening.until("result(?:ed|ing)")) or _named_place(report.opening),
            "opening_place",
        )
    )
    places.append((_named_place(report.section("headnote").until("caused")), "headnote_place"))
    cover = report.section("cover")
    on_cover = _named_place(cover, needs_state=True) or _dateline(cover)
    places.append((on_cover, "cover_place"))
    return (Stated(place.value, place, rule) for place, rule in places if place)


def _named_place(phrase: Phrase, needs_state: bool = False) -> Phrase:
    """The first place that is said to be where it happened; one with its state, if there is one."""
    found = [match["place"] for match in phrase.find_all(_AT_PLACE)]
    with_state = [place for place in found if place.value.state]
    if found and with_state and found[0] is not with_state[0]:
        # at Ely Tower, near Reno, Nev.
        if phrase.after(found[0]).before(with_state[0]).is_all(f", {up_to(4)}(?:near|of)"):
            return found[0]
    return next(iter(with_state if needs_state or with_state else found), phrase.nothing)


def _dateline(cover: Phrase) -> Phrase:
    """The 1930s cover: the railroad, then the place alone, then the date."""
    place = cover.find("RAILROAD(?: [,\n])? (?P<place>NAME)(?: [,\n])* DATE")["place"]
    return place if place and place.value.state else cover.nothing


def _state_from_text(report: ReportText, names: list[str]) -> Claims:
    """The state that the text gives the same place elsewhere, or the only state it names."""
    placed = [name for name in report.whole.head(800).find_all("NAME") if name.value.state]
    same = [name for name in placed if name.value.name in names]
    in_opening = [name for name in placed if report.opening.holds(name)]
    candidates = same or in_opening
    if len({name.value.state for name in candidates}) == 1:
        yield from REPORT.claims(candidates[0], "state_in_text", state=candidates[0].value.state)
