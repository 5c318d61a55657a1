"""Where it happened: place, state, and whether at or near it."""

from collections.abc import Iterator

from rapidfuzz import fuzz

from ...language.lexicon import STATES, squeezed
from ...language.patterns import up_to
from ...language.phrase import Phrase
from ..claims import REPORT, Claims, Doubt, Stated, as_last_resort, without_vote
from ..report_text import ReportText, once_per_report, opening_sentence
from ..rule import rule
from ..summary import summary_cell
from ..terms import DIRECTION, RESULTED
from .spellings import JUNK, Spellings

_RELATION = f"(?P<relation>at|in|near|between|{DIRECTION} of)"
# near Lyle, Mo. / at the station of Elk / west of Ames
_AT_PLACE = (
    f"{_RELATION} (?:[,\n] )?(?:the (?:station|town|city|village) (?:at|of) )?(?P<place>NAME)"
)
_MISREADING = 70
"""Two names at least this alike, in one report's statements of place, are one name."""
_NO_PLACE = "[opening] On May 3, 1926, there was a derailment."
_AT_ELK = {"place": "Elk", "state": "IA"}


@rule(
    within=summary_cell("location"), reads={f"[summary] Location: Elk, Iowa {_NO_PLACE}": _AT_ELK}
)
def summary_place(cell: Phrase, report: ReportText) -> Iterator[Stated]:
    """A name with junk stuck to it is only a piece of a misread one."""
    name = cell.head(2).find("NAME")
    if name and (name.value.state or len(cell) == 1 or cell.starting("NAME [,(]")):
        yield Stated(name.value, name)


@rule(
    within=opening_sentence,
    reads={
        "[opening] On May 3, 1926, there was a collision at Ely Tower, near Reno, Nev.": {
            "place": "Ely Tower",
            "place_relation": "at",
            "state": "NV",
        }
    },
)
def opening_place(opening: Phrase, report: ReportText) -> Iterator[Stated]:
    if name := _named_place(opening.until(RESULTED)) or _named_place(opening):
        yield Stated(name.value, name)


@rule(
    reads={
        f"[summary] Location: Elk, Iowa\nTime: 2 a. m.\nCause: Fog\n\n"
        f"Accident near Elk, Iowa, on May 3, 1926, caused by fog. {_NO_PLACE}": _AT_ELK
    }
)
def headnote_place(_: Phrase, report: ReportText) -> Iterator[Stated]:
    if name := _named_place(report.section("headnote").until("caused")):
        yield Stated(name.value, name)


@rule(
    reads={
        f"[cover] ACCIDENT NEAR ELK, IOWA {_NO_PLACE}": _AT_ELK,
        f"[cover] WABASH RAILWAY\n\nELK, IOWA\n\nMAY 3, 1926 {_NO_PLACE}": _AT_ELK,
    }
)
def cover_place(_: Phrase, report: ReportText) -> Iterator[Stated]:
    cover = report.section("cover") or (report.nothing if report.opening else report.front[-1])
    dateline = cover.find("RAILROAD(?: [,\n])? (?P<place>NAME)(?: [,\n])* DATE")
    names = [name for name in (_named_place(cover), dateline["place"]) if name and name.value.state]
    yield from (Stated(name.value, name) for name in names[:1])


@rule(
    "location (?P<place>NAME)(?: , (?P<state>[^ ]+))?",
    within="cover preamble",
    reads={
        "[cover] File Number 12 Railroad ERIE RAILROAD Date 05/03/1926 Location ELK, IA."
        f" Accident Type D. {_NO_PLACE}": _AT_ELK
    },
)
def index_card_place(found: Phrase, report: ReportText) -> Claims:
    """A library's heading, which was typed, and gives the state by its postal code."""
    code = found["state"].text.rstrip(".")
    state = found["place"].value.state or (code if code in STATES.values() else None)
    if state:
        place = found["place"].value.name
        yield from as_last_resort(REPORT.claims(found, place=place, state=state))


@once_per_report
def _statements(report: ReportText) -> list[Stated]:
    rules = summary_place, opening_place, headnote_place, cover_place
    stated = [statement for stating in rules for statement in stating(report)]
    # Where a statement misspells the place, a mention that spells it as usual speaks too.
    usual = {place.name for place, _, _ in stated if place.name != place.written}
    names = report.body.find_all("NAME") if usual else ()
    return stated + [Stated(name.value, name) for name in names if name.value.written in usual][:1]


def stated_state(report: ReportText) -> str:
    states = (place.state for place, _, _ in _statements(report) if place.state)
    return report.title.state or next(states, "")


@rule(
    reads={
        "[cover] ACCIDENT NEAR LYLE, MO. [summary] Location: Lyie, Md.": {
            "place": "Lyle",
            "state": "MO",
        }
    }
)
def place_as_spelled(_: Phrase, report: ReportText) -> Claims:
    """Each statement of the place, in the spelling that the rest of the report bears out."""
    statements, typed = _statements(report), report.title.place
    names = [place.written for place, _, _ in statements]
    placed = next((place.written for place, _, _ in statements if place.state), "")
    spellings = Spellings(report, [*names, typed] if typed else names, stated_state(report))
    for (_, state, name), words, read_by in statements:
        best, doubt = spellings.best(name)
        is_misread = JUNK.search(best) or any(_has_run_into(name, n, report) for n in names)
        # A caption can name a bigger town across the state line, which says nothing of this one.
        is_elsewhere = names.count(name) == 1 and not _are_alike(name, placed)
        if is_elsewhere and read_by == cover_place.name:
            doubt = doubt or Doubt("Only the caption names this place.")
        claims = [c._replace(doubt=doubt) for c in REPORT.claims(words, read_by, place=best)]
        yield from without_vote(claims, "The name looks misread." if is_misread else None)
        elsewhere = "It is the state of another place." if is_elsewhere else None
        yield from without_vote(REPORT.claims(words, read_by, state=state), elsewhere)
        relation = words.follows(f"{_RELATION}(?: ,)?")["relation"]
        at_or_near = "at" if relation.is_all("at|in") else "near"
        yield from REPORT.claims(relation, read_by, place_relation=at_or_near)


@rule(
    reads={
        "[cover] Interstate Commerce Commission, Report of the Accident Investigation Occurring on"
        f" the WABASH RAILWAY, ELK, IOWA {_NO_PLACE}": _AT_ELK
    }
)
def title_place(_: Phrase, report: ReportText) -> Claims:
    title, places = report.title, [place for place, _, _ in _statements(report)]
    if not title.place:
        return
    is_ours = any(_are_alike(place.written, title.place) for place in places)
    if is_ours or not any(place.state for place in places):
        yield from REPORT.claims(title.span, state=title.state)
    if all(JUNK.search(place.written) for place in places):
        yield from REPORT.claims(title.span, place=title.place)


@rule(
    reads={
        "[opening] On May 3, 1926, there was a collision near Elk."
        " [location] The line ends at Elk, Iowa.": _AT_ELK
    }
)
def state_in_text(whole: Phrase, report: ReportText) -> Claims:
    """The state that the text gives the same place elsewhere, or the only one the opening names."""
    places = [place for place, _, _ in _statements(report)]
    if any(place.state for place in places):
        return
    placed = [name for name in whole.head(800).find_all("NAME") if name.value.state]
    same = [name for name in placed if places and name.value.name == places[0].written]
    candidates = same or [name for name in placed if report.opening.holds(name)]
    if len({name.value.state for name in candidates}) == 1:
        yield from REPORT.claims(candidates[0], state=candidates[0].value.state)


def _has_run_into(name: str, other: str, report: ReportText) -> bool:
    """Whether it is the other name, which is the commoner, behind words from beside it."""
    if squeezed(name) == squeezed(other) or not squeezed(name).endswith(squeezed(other)):
        return False
    written = [found.value.written for found in report.whole.find_all("NAME")]
    return written.count(other) > written.count(name)


def _are_alike(name: str, other: str) -> bool:
    """Also where words from beside it have run into the name."""
    ours, theirs = squeezed(name), squeezed(other)
    return fuzz.ratio(ours, theirs) >= _MISREADING or ours.endswith(theirs)


def _named_place(phrase: Phrase) -> Phrase:
    """The first place that is said to be where it happened; one with its state, if there is one."""
    found = [match["place"] for match in phrase.find_all(_AT_PLACE)] or [phrase.nothing]
    with_state = next((place for place in found if place and place.value.state), found[0])
    # at Ely Tower, near Reno, Nev.
    is_nearer = phrase.after(found[0]).before(with_state).is_all(f", {up_to(4)}(?:near|of)")
    return found[0] if is_nearer else with_state
