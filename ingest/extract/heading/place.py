"""Where it happened: place, state, and whether at or near it."""

from rapidfuzz import fuzz

from ...language.lexicon import squeezed
from ...language.phrase import Phrase
from ..claims import REPORT, Claims, Stated, without_vote
from ..report_text import ReportText
from ..summary import Summary
from ..terms import DIRECTION, RESULTED, up_to
from .spellings import JUNK, Spellings

_RELATION = f"(?P<relation>at|in|near|between|{DIRECTION} of)"
# near Lyle, Mo. / at the station of Elk / west of Ames
_AT_PLACE = (
    f"{_RELATION} (?:[,\n] )?(?:the (?:station|town|city|village) (?:at|of) )?(?P<place>NAME)"
)
# The 1930s cover: the railroad, then the place alone, then the date.
_DATELINE = "RAILROAD(?: [,\n])? (?P<place>NAME)(?: [,\n])* DATE"
_MISREADING = 70
"""Two names at least this alike, in one report's statements of place, are one name."""


def extract_place(report: ReportText, summary: Summary) -> Claims:
    statements = _statements(report, summary)
    names = [place.written for place, _, _ in statements]
    title = report.title
    placed = next((place.written for place, _, _ in statements if place.state), "")
    state = title.state or next((place.state for place, _, _ in statements if place.state), "")
    spellings = Spellings(report, names + ([title.place] if title.place else []), state)
    if title.place:  # it was typed, so it wins a tie over the state
        is_ours = not placed or any(_are_alike(name, title.place or "") for name in names)
        yield from REPORT.claims(title.span, "title", state=title.state) if is_ours else ()
    for (_, state, name), words, rule in statements:
        best, doubt = spellings.best(name)
        has_run_in = any(_has_run_into(name, other, report) for other in names)
        misread = "The name looks misread." if has_run_in or JUNK.search(best) else None
        claims = [c._replace(doubt=doubt) for c in REPORT.claims(words, rule, place=best)]
        yield from without_vote(claims, misread)
        # A caption can name a bigger town across the state line, which says nothing of this one.
        is_elsewhere = names.count(name) == 1 and not _are_alike(name, placed)
        elsewhere = "It is the state of another place." if is_elsewhere else None
        yield from without_vote(REPORT.claims(words, rule, state=state), elsewhere)
        relation = words.follows(f"{_RELATION}(?: ,)?")["relation"]
        yield from REPORT.claims(
            relation, rule, place_relation="at" if relation.is_all("at|in") else "near"
        )
    if title.place and all(JUNK.search(name) for name in names):
        yield from REPORT.claims(title.span, "title", place=title.place)
    if not placed:
        yield from _state_from_text(report, names[:1])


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


def _statements(report: ReportText, summary: Summary) -> list[Stated]:
    opening = report.opening
    cover = report.section("cover") or (report.nothing if opening else report.front[-1])
    on_cover = (_named_place(cover), cover.find(_DATELINE)["place"])
    places = {
        "summary_place": _in_summary(summary.value("location")),
        "opening_place": _named_place(opening.until(RESULTED)) or _named_place(opening),
        "headnote_place": _named_place(report.section("headnote").until("caused")),
        "cover_place": next(
            (place for place in on_cover if place and place.value.state), report.nothing
        ),
    }
    # Where a statement misspells the place, a mention that spells it as usual speaks too.
    usual = {
        place.value.name
        for place in places.values()
        if place and place.value.name != place.value.written
    }
    mentions = (found for found in report.body.find_all("NAME") if found.value.written in usual)
    places["place_mention"] = next(mentions, report.nothing) if usual else report.nothing
    return [Stated(place.value, place, rule) for rule, place in places.items() if place]


def _in_summary(location: Phrase) -> Phrase:
    """A name with junk stuck to it is only a piece of a misread one."""
    name = location.head(2).find("NAME")
    is_whole = name and (name.value.state or len(location) == 1 or location.starting("NAME [,(]"))
    return name if is_whole else location.nothing


def _named_place(phrase: Phrase) -> Phrase:
    """The first place that is said to be where it happened; one with its state, if there is one."""
    found = [match["place"] for match in phrase.find_all(_AT_PLACE)] or [phrase.nothing]
    with_state = next((place for place in found if place and place.value.state), found[0])
    # at Ely Tower, near Reno, Nev.
    is_nearer = phrase.after(found[0]).before(with_state).is_all(f", {up_to(4)}(?:near|of)")
    return found[0] if is_nearer else with_state


def _state_from_text(report: ReportText, names: list[str]) -> Claims:
    """The state that the text gives the same place elsewhere, or the only one the opening names."""
    placed = [name for name in report.whole.head(800).find_all("NAME") if name.value.state]
    same = [name for name in placed if name.value.name in names]
    candidates = same or [name for name in placed if report.opening.holds(name)]
    if len({name.value.state for name in candidates}) == 1:
        yield from REPORT.claims(candidates[0], "state_in_text", state=candidates[0].value.state)
