"""Every "N feet north of X", with what it places."""

from collections.abc import Iterator
from typing import NamedTuple

from ..language.numbers import half_last_place
from ..language.phrase import Phrase
from ..language.quantities import Length
from .claims import Claims, Rows
from .distance_subjects import Named, name_reference, name_subjects
from .report_text import ReportText, find_in
from .terms import ABOUT, DIRECTION

_WAY = f"(?:{DIRECTION}(?: ?(?:east|west))?)"
# 3.7 miles south of / 27 feet beyond / 2 miles east thereof
_STATEMENT = (
    f"DISTANCE (?:distant |, respectively , )?(?:to the )?(?:(?P<way>{_WAY})(?:ward)? (?:, )?(?:respectively , )?(?:of|from|thereof|therefrom)"
    "|(?P<along>beyond|behind|ahead of|in advance of|in (?:the )?rear of))"
)
# 9,587 feet and 5,592 feet north, and ...
_EARLIER_FIGURES = f"(?:(?:NUMBER|DISTANCE)(?: {_WAY})? (?:, and|,|and) (?:{ABOUT} )?)*(?:NUMBER|DISTANCE)(?: {_WAY})? (?:, and|,|and)(?: {ABOUT})?"


class Figure(NamedTuple):
    words: Phrase
    length: Length
    direction: str


def extract_distances(report: ReportText) -> Claims:
    rows = Rows("distances")
    previous: tuple[Phrase, Named | None] = report.nothing, None
    for statement in find_in(report.narrative, _STATEMENT):
        lead = statement.lead
        if lead.ending("NUMBER (?:or|to)"):
            continue  # a witness's "10 or 12 car lengths" is no one figure
        earlier = lead.tail(24).ending(_EARLIER_FIGURES)
        if not (statement.sentence.find("respectively") or earlier.find(_WAY)):
            earlier = lead.nothing
        figures = list(_figures(earlier.through(statement) if earlier else statement, statement))
        reference = name_reference(statement)
        subjects = name_subjects(lead.before(earlier), statement, len(figures), previous)
        previous = statement.through(reference.words) if reference else statement, subjects[-1]
        for (words, length, direction), subject in zip(figures, subjects, strict=True):
            if length.value is None:
                continue
            row = rows.new(length.value, length.unit, direction)
            is_rough = bool(words.follows(ABOUT))
            tolerance = half_last_place(length.figure) * (2 if is_rough else 1)
            for claim in row.claims(words, "distance", value=length.value):
                yield claim._replace(tolerance=tolerance)
            yield from row.claims(
                words.through(statement),
                "distance",
                unit=length.unit,
                direction=direction,
                distance_feet=length.feet,
            )
            if subject:
                yield from row.claims(subject.words, "distance_subject", subject=subject.name)
            if reference:
                yield from row.claims(reference.words, "distance", reference=reference.name)


def _figures(listed: Phrase, statement: Phrase) -> Iterator[Figure]:
    """Each figure takes the first unit and the first direction that follow it."""
    last_direction = statement["way"].words.replace(" ", "") or statement["along"].words
    for words in listed.find_all("NUMBER|DISTANCE"):
        onward = words.through(listed)
        length = onward.find("DISTANCE").value
        if words.words == "NUMBER":
            length = Length(words.value, length.unit, words.norms[0])
        direction = (
            onward.before(statement).find(_WAY).words if words.first < statement.first else ""
        )
        yield Figure(words, length, direction or last_direction)
