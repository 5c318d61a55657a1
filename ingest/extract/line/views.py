"""How far a train, a signal or the point of accident could be seen, and by whom."""

from collections.abc import Iterator

from ....data import vocabulary
from ...language.bounds import quantity_of
from ...language.patterns import any_of, up_to
from ...language.phrase import Phrase
from ...language.prose import Context
from ..claims import Claim
from ..report_text import BODY, ReportText, once_per_report
from ..rule import SetAside, rule
from ..terms import ABOUT, DIRECTION

_SEEING = any_of(
    "views?|vision|visibility|visible|distinguishable|discernible",
    "in (?:plain |full )?sight|first (?:be )?seen",
    f"(?:can|could|cannot|able to|unable to|possible to) {up_to(3)}"
    "(?:see|seen|identified|distinguished|discerned|observed)",
    f"not see {up_to(8)}until",
)
_GOES_ON = "(?<=\n )it (?:is|was) (?:now )?(?:restricted|limited)(?= to DISTANCE)"
_MOVING = "(?:been|be|was|to) stop(?:ped)?|(?:ran|running|moved|travell?ed|went) (?:for|only)"
# restricted to about | 700 feet / for a distance of | 1,050 feet
_LEADS_TO_FIGURE = (
    f"(?:to|for|distances? of|view of|within|at|from|and|only|was|is|seen|visible|than)"
    f"(?: {ABOUT})?|(?:when|between|extend(?:s|ed))(?: {ABOUT})?"
)
_OTHER_MEASURE = "deep|high|wide|long|above|below|in (?:length|height|depth|width)"
_PLACED = f"{DIRECTION}(?:ward)? (?:of|thereof)|beyond|from the (?:track|rail|center)"
# until | they were | 600 feet apart
_BOTH = "(?: (?:[a-z]+ ){1,3}(?:were|are))?"
_CAUSE = any_of(
    "(?:because of|due to|owing to|on account of|(?:restricted|obstructed|obscured|limited) by)"
    " (?P<after>[^;\n]+)",
    "(?<=\n )(?P<before>[^,;\n]+?) (?:restrict|obstruct|obscure|limit|reduce|cut)(?:s|e?d)?"
    " (?:off )?(?:the (?:[^ ]+'s )?view|visibility)",
)
_CAUSE_END = (
    ",|(?:the|an?) (?:view|range)|neither|its|it|he|they|the \\w+ (?:could|can|did)|to DISTANCE"
    "|and to the fact"
)
_OBSERVERS: dict[str, str] = vocabulary("line")["observers"]
_ANY_OBSERVER = any_of(_OBSERVERS.values())
_PEOPLE = any_of(words for name, words in _OBSERVERS.items() if name != "engine crew")
_ANY_PERSON = f"(?<!see the )(?<!view of the ){_PEOPLE}(?! (?:can|could) be)"


def _after_words_of_seeing(report: ReportText) -> list[Phrase]:
    """The rest of each sentence that tells of a view."""
    rests: dict[int, Phrase] = {}
    for found in report.whole.search(f"{_SEEING}|{_GOES_ON}", BODY):
        rests.setdefault(found.lead.first, found.rest)
    return list(rests.values())


@once_per_report
def _views_so_far(report: ReportText) -> dict[float, set[str | None]]:
    """Each distance that has a row, with its observers."""
    return {}


@rule(
    "(?:(?P<least>NUMBER) (?:to|or|and) )?(?P<figure>DISTANCE)",
    within=_after_words_of_seeing,
    also=(Context.TEST, Context.DENIED, Context.SUPPOSED),
    reads={
        "Owing to a rock cut, the engineman's view is restricted to from 350 to 500 feet.": {
            "views.distance_feet": 350,
            "views.obstruction": "rock cut",
            "views.observer": "engineman",
        },
        "In a test the caboose could be seen 900 feet from the left side of the cab.": {
            "views.observer": "fireman"
        },
        "The view is obstructed by a bank 20 feet high.": {"views.distance_feet": None},
    },
)
def view(found: Phrase, report: ReportText) -> Iterator[Claim | SetAside]:
    figure, least = found["figure"], found["least"]
    if reason := _why_not_a_view(found, figure):
        yield SetAside(found, reason)
        return
    lengths = [figure.value._replace(value=least.value)] if least else []
    if not least or found.sentence.find("respectively"):
        lengths.append(figure.value)
    cause, (observer, naming) = _obstruction(found), _observer(found)
    # "Not visible for more than 600 feet" is a limit, which is just what the column holds.
    is_a_limit = quantity_of(figure).low is None or found.lead.find("not|cannot")
    words = quantity_of(figure).words if is_a_limit else found
    for feet in filter(None, (length.feet for length in lengths)):
        observers = _views_so_far(report).setdefault(feet, set())
        if observers and (not observer or observers & {observer, None}):
            yield SetAside(found, "the same view has been given already")
            continue
        observers.add(observer)
        row = report.new_row("views", f"{feet:g}")
        yield from row.claims(words, distance_feet=feet)
        yield from row.claims(cause, obstruction=cause.text[:1].lower() + cause.text[1:])
        yield from row.claims(naming, observer=observer)


def _why_not_a_view(found: Phrase, figure: Phrase) -> str | None:
    # "Could not have been seen until" tells how things were, although it sounds supposed.
    supposings = [scope.trigger for scope in found.scopes if scope.context == Context.SUPPOSED]
    if not all(trigger.startswith("could") for trigger in supposings):
        return "it is a view that might have been had"
    if found.is_in(Context.DENIED) and not found.lead.tail(6).find("than|beyond|within"):
        return "it is denied"
    if found.follows(f"(?:reduc|increas|improv)\\w+ [^;]*from(?: {ABOUT})?"):
        return "it is what the view had been before"
    seeing = found.previous_sentence.through(found.lead).find_last(_SEEING)
    if not seeing or found.lead.after(seeing).find(_MOVING) or not _is_a_view(found, figure):
        return "it measures or places something, and is not how far one could see"
    return None


def _is_a_view(start: Phrase, figure: Phrase) -> bool:
    if figure.value.unit == "inches" or figure.rest.starting(_OTHER_MEASURE):
        return False
    if figure.rest.starting("apart"):
        return bool(start.follows(f"(?:when|until){_BOTH}(?: {ABOUT})?"))
    if figure.rest.starting(_PLACED):  # it places something, unless it is where the view began
        return bool(start.follows(f"(?:seen|visible|had|obtained) from a point(?: {ABOUT})?"))
    return bool(start.follows(f"{_LEADS_TO_FIGURE}|DISTANCE , and {up_to(3)},"))


def _obstruction(figure: Phrase) -> Phrase:
    found = _clause_of(figure).find(_CAUSE)
    cause = found["after"].until(_CAUSE_END) or found["before"]
    return cause.head(12).without("the|an?").trimmed()


def _observer(figure: Phrase) -> tuple[str | None, Phrase]:
    """Whose view it was. The words just after the figure say so, or else the last before it."""
    clause = _clause_of(figure)
    after = clause.after(figure).until(",|and|but|while|DISTANCE")
    naming = after.find(_ANY_OBSERVER) if after.starting("for|from|by|on|to") else after.nothing
    before = clause.before(figure)
    # "The engineman of an approaching engine" is more exact than "an approaching engine".
    naming = naming or before.find_last(_ANY_PERSON) or before.find_last(_OBSERVERS["engine crew"])
    observer = next((name for name, words in _OBSERVERS.items() if naming.find(words)), None)
    return observer, naming


def _clause_of(figure: Phrase) -> Phrase:
    return next(part for part in figure.sentence.split(";") if part.holds(figure))
