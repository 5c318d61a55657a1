"""Every "900 feet north of the depot", with what it places."""

from collections.abc import Iterator

from ...language.bounds import Bound, quantity_of
from ...language.patterns import up_to
from ...language.phrase import Phrase, remembered
from ...language.prose import Context
from ..claims import Claim, Claims, Doubt, doubted, within
from ..report_text import ReportText
from ..rule import SetAside, rule
from ..terms import ABOUT, AND, DIRECTION
from .distance_subjects import ANY_VERB, FILLER, listed_subjects, subject_of
from .landmarks import ACCIDENT, Named, thing_named

_WAY = f"{DIRECTION}(?: ?(?:east|west))?"
_SO_FAR = "DISTANCE (?:distant )?(?:, respectively , )?(?:to the )?"
_FROM = "(?:ward)? (?:, respectively )?(?:, )?(?:of|from|thereof|therefrom)"
_ALONG = "beyond|behind|ahead of|in advance of|in (?:the )?rear of"
_STATEMENT = f"{_SO_FAR}(?P<way>{_WAY}(?={_FROM} )|{_ALONG})(?:{_FROM})?"
# 9,587 feet and 5,592 feet north, and ...
_EARLIER_FIGURE = f"(?:NUMBER|DISTANCE)(?: {_WAY})? {AND}(?: {ABOUT})?"
# tangent for a distance of | 2 miles north of / to the point of accident and | 600 feet beyond
_LEADS_TO_LENGTH = (
    "(?:tangent|straight|level|(?:grade|curves?|view|visible|seen|tangent|straight|level)"
    " (?:(?!;|occurr)[^ ]+ )*(?:for|throughout|(?:a|de)scending|(?:to|for|throughout) [^;,]* and))"
    f"(?: an? (?:further )?distance of)?(?: {ABOUT})?"
)
_GUESSED = "The words do not say plainly what is meant, so it was taken from those around them."


@rule(
    _STATEMENT,
    f"{_SO_FAR}(?P<way>{_WAY})(?= (?:, )?(?:and|while) (?!{ABOUT} |DISTANCE |NUMBER )"
    f"{up_to(10)}{_SO_FAR}{_WAY}{_FROM} )",
    "(?<=of NAME and )DISTANCE (?:distant )?therefrom",
    also=(Context.TESTIMONY, Context.TEST, Context.SUPPOSED, Context.OTHER_TIME),
    reads={
        "Ames is north of Elk and 4 miles therefrom.": {"distances.direction": "north"},
        "Signal 7 is 80 feet north and signal 9 is 60 feet south of the tower.": {
            "distances.subject": ["signal 7", "signal 9"],
            "distances.reference": ["tower", "tower"],
        },
        "The track is tangent for 2 miles east of Elk.": {"distances.value": None},
    },
)
def distance(statement: Phrase, report: ReportText) -> Iterator[Claim | SetAside]:
    listed, subjects = _figures_and_subjects(statement)
    if listed.lead.ending(_LEADS_TO_LENGTH):
        yield SetAside(listed, "it is the length of something, and does not place it")
        return
    reference = _reference(statement.rest.find(_STATEMENT) if statement.ending(_WAY) else statement)
    is_of_accident = subjects[0] and subjects[0].name == ACCIDENT and not listed.lead.find("NAME")
    if is_of_accident and reference and reference.name == "station":
        place = report.opening.find("(?:near|at) NAME").tail(1).value
        reference = reference._replace(name=f"station at {place.name}") if place else reference
    for figure, subject in zip(listed.find_all("NUMBER|DISTANCE"), subjects, strict=True):
        words = figure.through(statement)
        way = words.before(statement).find(_WAY) or statement["way"] or words.lead.find_last(_WAY)
        yield from _claims(report, words, way, subject=subject, reference=reference)


@remembered
def _reference(statement: Phrase) -> Named | None:
    return thing_named(statement.ending("thereof|therefrom") or statement.rest, statement)


@remembered
def _figures_and_subjects(statement: Phrase) -> tuple[Phrase, list[Named | None]]:
    """The statement with the figures that are listed before it, and what each of them places."""
    earlier = statement.lead.tail(24).ending(f"{_EARLIER_FIGURE}(?: {_EARLIER_FIGURE})*")
    count = len(list(earlier.find_all("NUMBER|DISTANCE"))) + 1
    is_respective, is_one_thing = statement.sentence.find("respectively"), earlier.find(_WAY)
    is_list = earlier and (is_respective or (earlier.find("DISTANCE") and not is_one_thing))
    if is_list and (subjects := listed_subjects(earlier.lead, count)):
        return earlier.through(statement), subjects
    if earlier and (is_respective or is_one_thing):
        return earlier.through(statement), [_subject(earlier, statement)] * count
    return statement, [_subject(quantity_of(statement.head(1)).words, statement)]


def _subject(start: Phrase, statement: Phrase) -> Named | None:
    """One subject may be placed twice: "2 miles south of A and 3 miles north of B"."""
    if previous := start.lead.find_last(_STATEMENT):
        between = _after_reference(previous).before(start).without_ending(FILLER)
        if not between or (between.ending("and|or") and not between.find(f"{ANY_VERB}|;")):
            return _figures_and_subjects(previous)[1][-1]
    return subject_of(start.lead, _after_reference(statement))


def _after_reference(statement: Phrase) -> Phrase:
    reference = _reference(statement)
    return statement.rest.after(reference.words) if reference else statement.rest


def _claims(report: ReportText, words: Phrase, way: Phrase, **ends: Named | None) -> Claims:
    """The row of one distance. Its words start with its figure, whose unit may come later."""
    figure, length = words.head(1), words.find("DISTANCE").value
    if figure.words == "NUMBER":
        length = length._replace(value=figure.value, figure=figure.norms[0])
    if length.value is None:
        return
    direction = way.words.replace(" ", "") if way.is_all(_WAY) else way.words
    row = report.new_row("distances", f"{length.value:g}", length.unit, direction)
    _, low, high, bound = quantity_of(figure)
    is_range = low and high and low < high and not figure.sentence.find("respectively")
    doubt = Doubt("It is the far end of a range.", low) if is_range else None
    claims = within(row.claims(figure, value=length.value), length.tolerance(bound == Bound.ABOUT))
    yield from (claim._replace(doubt=doubt) for claim in claims)
    yield from row.claims(words, unit=length.unit, direction=direction, distance_feet=length.feet)
    yield from row.claims(words, context=words.context.value)
    for column, thing in ends.items():
        claims = row.claims(thing.words, **{column: thing.name}) if thing else []
        yield from doubted(claims, _GUESSED if thing and thing.is_a_guess else None)
