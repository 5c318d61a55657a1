"""How far a train, a signal or the point of accident could be seen, and by whom."""

import re
from collections.abc import Iterator

from ....data import vocabulary
from ....schema.records import slug
from ...language.bounds import quantity_of
from ...language.patterns import any_of
from ...language.phrase import Phrase
from ...language.prose import Context
from ..claims import Claim, Row, as_last_resort
from ..report_text import BODY, ReportText, sentences_with
from ..rule import SetAside, rule
from ..terms import ABOUT, DIRECTION

_WORDS = {name: any_of(patterns) for name, patterns in vocabulary("line")["views"].items()}
_OBSERVERS: dict[str, str] = vocabulary("line")["observers"]
_PERSON = any_of(words for name, words in _OBSERVERS.items() if name != "engine crew")
_ONE_WHO_SEES = f"(?<!see the )(?<!(?<!into the )view of the ){_PERSON}(?! (?:can|could) be)"
_FROM_A_CAB = _OBSERVERS["engine crew"]
_PLACED = f"{DIRECTION}(?:ward)? (?:of|thereof)|beyond|from the (?:track|rails?|center)"
_LIMIT = _WORDS["limiting"]
_CAUSE = any_of(
    f"(?:{_WORDS['because']}|{_LIMIT}(?: (?:to|at) [^;,]*?DISTANCE)? by) (?P<after>[^;]+)",
    "(?:(?<=[\n;] )|(?<=, where )|(?<=, and )|(?<= that ))(?P<before>(?:(?!that )[^,;])+?)"
    f" (?:{_LIMIT} (?:the (?:[^ ]+'s )?view|visibility|vision)|prevent(?:s|ed))",
)
# "Could not have been seen until" and "after the accident" still tell how things were.
_STILL_SO = re.compile("could|after|later|next|following|subsequent|ordinar|usual")


@rule(
    "(?:NUMBER (?:to|or|and) )?DISTANCE",
    within=sentences_with(_WORDS["seeing"], BODY),
    also=(Context.TEST, Context.DENIED, Context.SUPPOSED, Context.OTHER_TIME),
    reads={
        "Owing to a cut, the fireman's view is limited to from 350 to 500 feet.": {
            "views.distance_feet": 350,
            "views.obstruction": "cut",
            "views.observer": "fireman",
        },
    },
)
def view(found: Phrase, report: ReportText) -> Iterator[Claim | SetAside]:
    """Of a range, the smaller figure is stored."""
    if reason := _why_not_a_view(found):
        yield SetAside(found, reason)
        return
    length, quantity = found.tail(1).value, quantity_of(found.tail(1))
    lengths = [length._replace(value=first.value) for first in found.mentions("NUMBER")] + [length]
    # "Not visible for more than 600 feet" is a limit, which is just what the column holds.
    is_a_limit = quantity.low is None or found.lead.find("not|cannot|neither|no|nowhere|unable")
    words = quantity.words if is_a_limit else found
    lengths = lengths if found.sentence.find("respectively") else lengths[:1]
    for feet in filter(None, (length.feet for length in lengths)):
        row = Row("views", slug(f"{feet:g}"))
        yield from row.claims(words, distance_feet=feet)
        details = _observer_and_obstruction(row, found)
        yield from details if found.section == "location" else as_last_resort(details)


def _why_not_a_view(figure: Phrase) -> str | None:
    lead, rest = figure.lead, figure.rest
    doubtful = (s for s in figure.scopes if s.context in (Context.SUPPOSED, Context.OTHER_TIME))
    was_before = figure.follows(f"(?:reduc|increas|improv)\\w+ [^;]*from(?: {ABOUT})?")
    if was_before or not all(_STILL_SO.search(scope.trigger) for scope in doubtful):
        return "it is a view that might have been had, or was had at another time"
    if figure.is_in(Context.DENIED) and not lead.tail(8).find("than|beyond|within|exceed|until"):
        return "it is denied"
    seeing = lead.find_last(_WORDS["seeing"])
    kind = "before_place" if rest.starting(_PLACED) else "before_figure"
    lead_in = _WORDS[kind if seeing else "before_seeing"]
    is_other = lead.after(seeing).find(_WORDS["other_things"]) or rest.starting(_WORDS["measures"])
    if is_other or not figure.follows(f"{lead_in}(?: {ABOUT})?"):
        return "it measures or places something, and is not how far one could see"
    return "it is where the observer stood" if not seeing and rest.find("DISTANCE") else None


def _observer_and_obstruction(row: Row, figure: Phrase) -> list[Claim]:
    clause = next(part for part in figure.sentence.split(";") if part.holds(figure))
    before, after = clause.before(figure), clause.after(figure).until(",|and|but|while|DISTANCE")
    naming = after.starting("for|from|by|on|to|is|was") and after.find(any_of(_OBSERVERS.values()))
    # "The engineman of an approaching engine" is more exact than "an approaching engine".
    naming = naming or before.find_last(_ONE_WHO_SEES) or before.find_last(_FROM_A_CAB)
    observer = next((name for name, words in _OBSERVERS.items() if naming.find(words)), None)
    found = clause.before(figure.rest.find("but")).find(_CAUSE)
    cause = found["after"].until(f"on which|{_WORDS['after_obstruction']}") or found["before"]
    cause = cause.head(14).without("the|an?").trimmed()
    wording = cause.text[:1].lower() + cause.text[1:]
    return row.claims(naming, observer=observer) + row.claims(cause, obstruction=wording)
