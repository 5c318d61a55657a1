"""How far a train, a signal or the point of accident could be seen, and by whom."""

from collections.abc import Iterator

from ....data import vocabulary
from ....schema.records import slug
from ...language.bounds import quantity_of
from ...language.patterns import any_of, up_to
from ...language.phrase import Phrase
from ...language.prose import Context
from ..claims import Claim, Row, as_last_resort
from ..report_text import ReportText
from ..rule import SetAside, rule
from ..terms import ABOUT, DIRECTION

_SEEING = any_of(
    "views?|vision|visibility|visible|distinguishable|discernible|sighted",
    "in(?:to)? (?:plain |full )?sight|first (?:be )?seen",
    f"(?:can|could|cannot|able to|unable to|possible to) {up_to(3)}"
    "(?:see|seen|identified|distinguished|discerned|observed|read)",
    "(?:not see|from seeing|hides?|hidden|conceal\\w*|obscure[sd])(?=[^;]* until )",
)
# restricted to about | 700 feet / for a distance of | 1,050 feet / until they were | 600 feet apart
_LEADS_TO_FIGURE = any_of(
    "to|for|(?:distances?|view|vision|visibility) of|within|at|from|and|only|was|is|seen|visible",
    f"than|exceed\\w*|when|between|extend(?:s|ed)|were|are|see [^,;]*|DISTANCE , and {up_to(3)},",
)
_MOVING = "(?:been|be|was|to) stop(?:ped)?|(?:ran|running|moved|travell?ed|went) (?:for|only)"
_OTHER_MEASURE = "deep|high|wide|long|above|below|in (?:length|height|depth|width)"
_PLACED = f"{DIRECTION}(?:ward)? (?:of|thereof)|beyond|from the (?:track|rails?|center)"
_LIMIT = "(?:restrict|obstruct|obscure|limit|reduce|cut)(?:s|e?d)?(?: off)?"
_CAUSE = any_of(
    f"(?:because of|due to|owing to|on account of|{_LIMIT}(?: (?:to|at) [^;,]*?DISTANCE)? by)"
    " (?P<after>[^;]+)",
    "(?:(?<=[\n;] )|(?<=, where )|(?<=, and ))(?P<before>[^,;]+?)"
    f" (?:{_LIMIT} (?:the (?:[^ ]+'s )?view|visibility|vision)|prevent(?:s|ed))",
)
_CAUSE_END = (
    ",|(?:the|an?) (?:[^ ]+'s )?(?:view|range)|neither|its?|he|they|until|(?:to|for) DISTANCE"
)
_OBSERVERS: dict[str, str] = vocabulary("line")["observers"]
_PERSON = any_of(words for name, words in _OBSERVERS.items() if name != "engine crew")


@rule(
    f"(?P<seeing>{_SEEING}) [^\n]*DISTANCE",
    "(?P<seeing>(?<=\n )it (?:is|was) (?:now )?(?:restricted|limited)) to DISTANCE",
    f"(?:from a point|at a distance of|within) (?:{ABOUT} )?DISTANCE {up_to(16)}{_SEEING}",
    also=(Context.TEST, Context.DENIED, Context.SUPPOSED),
    reads={
        "Owing to a cut, the fireman's view is limited to from 350 to 500 feet.": {
            "views.distance_feet": 350,
            "views.obstruction": "cut",
            "views.observer": "fireman",
        },
        "The view was once good. It is now limited to 80 feet.": {"views.distance_feet": 80},
        "At a distance of 900 feet the signal can be seen.": {"views.distance_feet": 900},
        "The view is obstructed by a bank 20 feet high.": {"views.distance_feet": None},
    },
)
def view(found: Phrase, report: ReportText) -> Iterator[Claim | SetAside]:
    for figure in found.after(found["seeing"]).find_all(
        "(?P<least>NUMBER (?:to|or|and) )?DISTANCE"
    ):
        if reason := _why_not_a_view(figure, found):
            yield SetAside(figure, reason)
            continue
        last = figure.tail(1)
        lengths = [last.value._replace(value=figure.value)] if figure["least"] else []
        lengths += [last.value] if not lengths or found.sentence.find("respectively") else []
        # "Not visible for more than 600 feet" is a limit, which is just what the column holds.
        is_a_limit = quantity_of(last).low is None or figure.lead.find(
            "not|cannot|neither|no|nowhere|unable"
        )
        for feet in filter(None, (length.feet for length in lengths)):
            row = Row("views", slug(f"{feet:g}"))
            yield from row.claims(
                quantity_of(last).words if is_a_limit else figure, distance_feet=feet
            )
            details = _details(row, figure)
            yield from details if figure.section == "location" else as_last_resort(details)


def _why_not_a_view(figure: Phrase, found: Phrase) -> str | None:
    # "Could not have been seen until" tells how things were, although it sounds supposed.
    if any(
        s.context == Context.SUPPOSED and not s.trigger.startswith("could") for s in figure.scopes
    ):
        return "it is a view that might have been had"
    if figure.is_in(Context.DENIED) and not figure.lead.tail(8).find("than|beyond|within|exceed"):
        return "it is denied"
    if figure.follows(f"(?:reduc|increas|improv)\\w+ [^;]*from(?: {ABOUT})?"):
        return "it is what the view had been before"
    seeing = figure.lead.find_last(_SEEING)
    if not (seeing or found.previous_sentence.through(found).find(_SEEING)):
        return "it is not said of a view"
    if figure.rest.starting(_PLACED):  # It places something, unless it is where the view begins.
        is_a_view = figure.follows(f"(?:from|reach\\w+) a point(?: {ABOUT})?")
    else:
        is_a_view = figure.follows(f"{_LEADS_TO_FIGURE}(?: {ABOUT})?")
    is_other = figure.rest.starting(_OTHER_MEASURE) or figure.lead.after(seeing).find(_MOVING)
    return None if is_a_view and not is_other else "it measures or places something else"


def _details(row: Row, figure: Phrase) -> list[Claim]:
    """The observer is named just after the figure, or else last before it."""
    clause = next(part for part in figure.sentence.split(";") if part.holds(figure))
    before, after = clause.before(figure), clause.after(figure).until(",|and|but|while|DISTANCE")
    # "The engineman of an approaching engine" is more exact than "an approaching engine".
    naming = (
        (after.starting("for|from|by|on|to") and after.find(any_of(_OBSERVERS.values())))
        or before.find_last(f"(?<!see the )(?<!view of the ){_PERSON}(?! (?:can|could) be)")
        or before.find_last(_OBSERVERS["engine crew"])
    )
    observer = next((name for name, words in _OBSERVERS.items() if naming.find(words)), None)
    found = clause.before(figure.rest.find("but")).find(_CAUSE)
    cause = found["after"].until(f"{_CAUSE_END}|the \\w+ (?:could|can|did)") or found["before"]
    cause = cause.head(14).without("the|an?").trimmed()
    wording = cause.text[:1].lower() + cause.text[1:]
    return row.claims(naming, observer=observer) + row.claims(cause, obstruction=wording)
