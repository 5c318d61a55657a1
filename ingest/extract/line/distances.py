"""Every "900 feet north of the depot", with what it places."""

from collections.abc import Iterator

from ...language.bounds import Bound, quantity_of
from ...language.patterns import up_to
from ...language.phrase import Phrase
from ...language.prose import Context
from ...language.quantities import Length
from ..claims import Claim, Claims, Doubt, Row, doubted, within
from ..report_text import ReportText
from ..rule import Doubted, SetAside, rule
from ..terms import ABOUT, AND, DIRECTION
from .distance_subjects import goes_on_from, listed_subjects, subject_of
from .landmarks import Named, named, reference_of

_WAY = f"{DIRECTION}(?: ?(?:east|west))?"
_RESPECTIVELY = "(?:, respectively , )?"
_SO_FAR = f"DISTANCE (?:distant )?{_RESPECTIVELY}(?:to the )?"
_FROM = f"(?:ward)? {_RESPECTIVELY}(?:, )?(?:of|from|thereof|therefrom)"
_STATEMENT = (
    f"{_SO_FAR}(?P<way>{_WAY}(?={_FROM} )|beyond|behind|ahead of|in advance of|in (?:the )?rear of)"
    f"(?:{_FROM})?"
)
# 9,587 feet and 5,592 feet north, and ...
_EARLIER_FIGURE = f"(?:NUMBER|DISTANCE)(?: {_WAY})? {AND}(?: {ABOUT})?"
_EARLIER_FIGURES = f"{_EARLIER_FIGURE}(?: {_EARLIER_FIGURE})*"
# tangent for a distance of | 2 miles north of / to the point of accident and | 600 feet
_LEADS_TO_LENGTH = (
    "(?:for|throughout|tangent|straight|level|ascending|descending|(?:to|of|for) [^;,]* and)"
    f"(?: an? (?:further )?distance of)?(?: {ABOUT})?"
)
_HAS_LENGTH = "tangent|straight|level|grade|curves?|view|visible|seen"


@rule(
    _STATEMENT,
    f"{_SO_FAR}(?P<way>{_WAY})(?= (?:, )?(?:and|while) (?!{ABOUT} |DISTANCE |NUMBER )"
    f"{up_to(10)}{_SO_FAR}{_WAY}{_FROM} )",
    also=(Context.TESTIMONY, Context.TEST, Context.SUPPOSED, Context.OTHER_TIME),
    reads={
        "The accident occurred 1.5 miles east of Elk and 900 feet west of the depot.": {
            "distances.subject": ["point of accident", "point of accident"],
            "distances.reference": ["Elk", "depot"],
            "distances.distance_feet": [7920, 900],
        },
        "Signal 7 is 800 feet north and signal 9 is 60 feet south of the tower.": {
            "distances.subject": ["signal 7", "signal 9"],
            "distances.reference": ["tower", "tower"],
        },
        "A tank stands between the depot and the tower, and a derail is 90 feet east thereof.": {
            "distances.reference": Doubted("tower")
        },
        "The track is tangent for 2 miles east of Elk.": {"distances.value": None},
    },
)
def distance(statement: Phrase, report: ReportText) -> Iterator[Claim | SetAside]:
    listed, subjects = _figures_and_subjects(statement)
    if listed.follows(_LEADS_TO_LENGTH) and _is_a_length(listed):
        yield SetAside(listed, "it is the length of something, and does not place it")
        return
    shares_reference = statement.ending(_WAY)
    reference = reference_of(statement.rest.find(_STATEMENT) if shares_reference else statement)
    for figure, subject in zip(_figures(listed), subjects, strict=True):
        onward = figure.through(statement)
        length, way = onward.find("DISTANCE").value, onward.before(statement).find(_WAY)
        if figure.words == "NUMBER":
            length = Length(figure.value, length.unit, figure.norms[0])
        if length.value is None:
            yield SetAside(figure, "its figure cannot be read")
        else:
            yield from _claims(report, onward, length, way or statement["way"], subject, reference)


@rule(
    f"(?P<subject>NAME) , the (?:first|next) {up_to(2)}(?P<way>{DIRECTION}) of (?P<reference>NAME)"
    f" (?:, )?and (?:{ABOUT} )?(?P<figure>DISTANCE) (?:distant|therefrom)",
    reads={
        "It passed Ames, the first station north of Elk and 4 miles distant therefrom.": {
            "distances.subject": "Ames",
            "distances.direction": "north",
        }
    },
)
def distance_of_next_station(found: Phrase, report: ReportText) -> Claims:
    figure, ends = found["figure"], (named(found["subject"]), named(found["reference"]))
    if figure.value.value is not None:
        yield from _claims(report, figure, figure.value, found["way"], *ends)


def _claims(
    report: ReportText,
    words: Phrase,
    length: Length,
    way: Phrase,
    subject: Named | None,
    reference: Named | None,
) -> Claims:
    """The row of one distance, whose words start with its figure."""
    direction = way.words.replace(" ", "") if way.is_all(_WAY) else way.words
    row = report.new_row("distances", f"{length.value:g}", length.unit, direction)
    yield from _value_claims(row, words.head(1), length)
    yield from row.claims(words, unit=length.unit, direction=direction, distance_feet=length.feet)
    yield from row.claims(words, context=words.context.value)
    yield from _name_claims(row, "subject", subject, words)
    yield from _name_claims(row, "reference", reference, words)


def _figures(listed: Phrase) -> list[Phrase]:
    return list(listed.find_all("NUMBER|DISTANCE"))


def _figures_and_subjects(statement: Phrase) -> tuple[Phrase, list[Named | None]]:
    """The statement with the figures that are listed before it, and what each of them places."""
    earlier = statement.lead.tail(24).ending(_EARLIER_FIGURES)
    listed = earlier.through(statement)
    count, is_respective = len(_figures(listed)), listed.sentence.find("respectively")
    if earlier and (is_respective or earlier.find("DISTANCE")):
        subjects = listed_subjects(listed.lead, count)
        if subjects and (is_respective or not earlier.find(_WAY)):
            return listed, subjects
    if earlier and (is_respective or earlier.find(_WAY)):
        return listed, [_subject(listed, statement)] * count
    return statement, [_subject(quantity_of(statement.head(1)).words, statement)]


def _subject(start: Phrase, statement: Phrase) -> Named | None:
    previous = start.lead.find_last(_STATEMENT)
    if previous and goes_on_from(_with_reference(previous), start.lead):
        return _figures_and_subjects(previous)[1][-1]
    return subject_of(start.lead, _with_reference(statement).rest)


def _with_reference(statement: Phrase) -> Phrase:
    reference = reference_of(statement)
    is_after = reference and reference.words.first >= statement.last
    return statement.through(reference.words) if reference and is_after else statement


def _is_a_length(listed: Phrase) -> bool:
    """After "and" it is a length only if the figure before it was one too."""
    previous = listed.lead.find_last(_STATEMENT)
    if previous and listed.follows(f"and(?: {ABOUT})?"):
        return bool(previous.follows(_LEADS_TO_LENGTH)) and _is_a_length(previous)
    return bool(listed.lead.after(listed.lead.find_last(";|occurr(?:ed|ing)")).find(_HAS_LENGTH))


def _value_claims(row: Row, figure: Phrase, length: Length) -> Claims:
    quantity = quantity_of(figure)
    tolerance = length.tolerance(is_rough=quantity.bound == Bound.ABOUT)
    is_range = not quantity.is_open and quantity.low != quantity.high and len(quantity.words) > 1
    doubt = Doubt("It is the far end of a range.", quantity.low) if is_range else None
    for claim in within(row.claims(figure, value=length.value), tolerance):
        yield claim._replace(doubt=doubt if not figure.sentence.find("respectively") else None)


def _name_claims(row: Row, column: str, thing: Named | None, statement: Phrase) -> list[Claim]:
    """A name that the Commission must have given, and that was not found, is a doubt too."""
    if thing:
        return doubted(row.claims(thing.words, **{column: thing.name}), thing.doubt)
    is_nameless = statement.follows(f"(?:from|to) a point(?: {ABOUT})?") or not statement.rest
    if is_nameless or statement.context != Context.ACCIDENT:
        return []
    doubt = Doubt(f"The words for its {column} were not understood.")
    return [Claim(row, column, None, statement.span, "", is_legible=False, doubt=doubt)]
