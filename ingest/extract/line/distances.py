"""Every "N feet north of X", with what it places."""

from collections.abc import Iterator
from typing import NamedTuple

from ...language.phrase import Phrase
from ...language.quantities import Length
from ..claims import Claims, Doubt, Row, Rows, within
from ..report_text import ReportText, find_in
from ..terms import ABOUT, AND, AT_LEAST, AT_MOST, DIRECTION
from ..voice import voice_of
from .distance_subjects import Named, continues, name_listed_subjects, name_reference, name_subject

_WAY = f"(?:{DIRECTION}(?: ?(?:east|west))?)"
_RESPECTIVELY = "(?:, respectively , )?"
# 3.7 miles south of / 2 miles east thereof / 27 feet beyond
_STATEMENT = (
    f"DISTANCE (?:distant )?{_RESPECTIVELY}(?:to the )?"
    f"(?:(?P<way>{_WAY})(?:ward)? {_RESPECTIVELY}(?:, )?(?:of|from|thereof|therefrom)"
    "|(?P<along>beyond|behind|ahead of|in advance of|in (?:the )?rear of))"
)
# 9,587 feet and 5,592 feet north, and ...
_EARLIER_FIGURE = f"(?:NUMBER|DISTANCE)(?: {_WAY})? {AND}(?: {ABOUT})?"
_EARLIER_FIGURES = f"{_EARLIER_FIGURE}(?: {_EARLIER_FIGURE})*"


class Figure(NamedTuple):
    words: Phrase
    length: Length
    direction: str


def extract_distances(report: ReportText) -> Claims:
    rows = Rows("distances")
    last_words, last_subject = report.nothing, None
    for statement in find_in(report.narrative, _STATEMENT):
        has_more = statement.follows(f"(?:or|to|{AND})(?: {ABOUT})?")
        least = has_more and statement.follows("(?P<least>NUMBER) (?:or|to)")["least"]
        earlier = has_more and statement.lead.tail(24).ending(_EARLIER_FIGURES)
        is_list = earlier and statement.sentence.find("respectively")
        listed = earlier.through(statement) if is_list or earlier.find(_WAY) else statement
        figures, lead = list(_figures(listed, statement)), (least or listed).lead
        if is_list:
            subjects = name_listed_subjects(lead, len(figures))
        else:
            subject = last_subject if continues(lead, last_words) else name_subject(lead, statement)
            subjects = [subject] * len(figures)
        reference = name_reference(statement)
        last_words = statement.through(reference.words) if reference else statement
        last_subject = subjects[-1]
        for figure, subject in zip(figures, subjects, strict=True):
            if figure.length.value is not None:
                row = rows.new(f"{figure.length.value:g}", figure.length.unit, figure.direction)
                yield from _claims(row, figure, statement, subject, reference, least)
                yield from row.claims(statement, "voice", context=voice_of(report, statement))


def _figures(listed: Phrase, statement: Phrase) -> Iterator[Figure]:
    """Each figure takes the first unit and the first direction that follow it."""
    last_direction = statement["way"].words.replace(" ", "") or statement["along"].words
    if listed is statement:
        yield Figure(statement.head(1), statement.value, last_direction)
        return
    for words in listed.find_all("NUMBER|DISTANCE"):
        onward = words.through(listed)
        length = onward.find("DISTANCE").value
        if words.words == "NUMBER":
            length = Length(words.value, length.unit, words.norms[0])
        yield Figure(words, length, onward.before(statement).find(_WAY).words or last_direction)


def _claims(
    row: Row,
    figure: Figure,
    statement: Phrase,
    subject: Named | None,
    reference: Named | None,
    least: Phrase,
) -> Claims:
    words, length, direction = figure
    tolerance = length.tolerance(is_rough=bool(words.follows(ABOUT)))
    for claim in within(row.claims(words, "distance", value=length.value), tolerance):
        if least:
            claim = claim._replace(doubt=Doubt("It is the far end of a range.", least.value))
        elif words.follows(f"{AT_LEAST}|{AT_MOST}"):
            claim = claim._replace(doubt=Doubt("The report gives it only as a bound."))
        yield claim
    whole = words.through(statement)
    yield from row.claims(
        whole, "distance", unit=length.unit, direction=direction, distance_feet=length.feet
    )
    if subject:
        yield from row.claims(subject.words, "distance_subject", subject=subject.name)
    if reference:
        yield from row.claims(reference.words, "distance", reference=reference.name)
