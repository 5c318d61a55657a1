"""The part of the railroad: its division, and the district with its ends and length."""

from collections.abc import Iterator

from ...language.bounds import Bound, quantity_of
from ...language.patterns import any_of, up_to
from ...language.phrase import Phrase
from ...read.legibility import legibility
from ..claims import REPORT, Claim, as_last_resort, within
from ..report_text import FACTS, ReportText
from ..rule import SetAside, rule
from ..terms import BOUND, DIRECTION, EVENT, OCCURRED

_TITLE = any_of(
    "(?:NAME and )?NAME",
    "first|second|third|fourth|fifth|sixth|[a-z]+ern|middle|main line",
    DIRECTION,
)
# Second District / Subdivision 4 / Ely Branch, where "Branch" is part of the name
_DISTRICT = any_of(
    f"{_TITLE} (?:district|subdivision|branch)",
    "(?:subdivision|district) (?:no )?NUMBER",
    "(?<=the )NAME(?! (?:and NAME )?division)",
)
_PART_OF_LINE = "division|district|subdivision|branch|(?:part|portion) of the|line (?:on )?which"
_OF_THE_ACCIDENT = f"{EVENT} {OCCURRED}|this (?:division|district|subdivision|branch)"
# Elk / K tower / Elk yard
_END = "(?:(?:[a-z]{1,2} ){1,2}(?:tower|cabin|junction|yard)|NAME(?: tower| yard| junction)?)"
_JUNK_BELOW = 0.7


@rule(
    f"{_TITLE} division(?! of NAME| engineers?| superintendent| officials?| officers?)",
    within=FACTS,
    reads={
        "This accident occurred on the Elk and Ames Division.": {
            "division": "Elk and Ames Division"
        },
        "The Lake Division ends here. The accident occurred on the Western Division.": {
            "division": "Western Division"
        },
    },
)
def division(name: Phrase, report: ReportText) -> Iterator[Claim]:
    claims = REPORT.claims(name, division=name.text)
    is_first = name.sentence.find(_OF_THE_ACCIDENT) and not name.lead.find("division")
    yield from claims if is_first else as_last_resort(claims)


@rule(
    f"(?:between|(?:extend(?:s|ed|ing)|runs|running) (?:{BOUND} )?from) (?P<start>{_END})"
    f" {up_to(6)}(?:and|to) (?P<end>{_END})",
    within=FACTS,
    unless={"it is of a block, not of the line": "(?:block|block section|limits) [^;]*extends?"},
    reads={
        "This accident occurred on the Ely Branch of the Prairie Division, extending from Elk,"
        " Mo., to RK tower, near Ames, Iowa, a distance of 88.2 miles.": {
            "district": "Ely Branch",
            "line_from": "Elk",
            "line_to": "RK tower",
            "line_length_miles": 88.2,
        },
        "The block in which the accident occurred extends between Elk and Ames.": {"line_to": None},
        "The accident occurred between Elk and Ames.": {"line_to": None},
    },
)
def district(found: Phrase, report: ReportText) -> Iterator[Claim | SetAside]:
    clause = found.lead.after(found.lead.find_last(";"))
    name = _district_name(clause)
    if not name and clause.starting("this (?:district|subdivision|branch|division)"):
        name = _district_name(clause.previous_sentence)
    if not (name or clause.find(_PART_OF_LINE)) or report.opening.holds(found):
        yield SetAside(found, "no part of the railroad is named as lying between them")
    elif legibility(found.sentence.text) < _JUNK_BELOW:
        yield SetAside(found, "its sentence is too garbled")
    else:
        claims = REPORT.claims(name, district=name.text) + _length(found)
        for column, end in (("line_from", found["start"]), ("line_to", found["end"])):
            claims += REPORT.claims(end, **{column: end.value.name if len(end) == 1 else end.text})
        is_first = found.sentence.find(_OF_THE_ACCIDENT) and not clause.find("between|from")
        yield from claims if is_first else as_last_resort(claims)


def _district_name(clause: Phrase) -> Phrase:
    """The smallest part that is named, since a district or a branch lies within its division."""
    names = [name for name in clause.find_all(_DISTRICT) if _is_a_part(name)]
    return names[0] if names else clause.find(f"{_TITLE} division")


def _is_a_part(name: Phrase) -> bool:
    return len(name) > 1 or name.norms[-1] in ("branch", "line")


def _length(ends: Phrase) -> list[Claim]:
    figure = ends.rest.until(";").head(12).find(f"DISTANCE(?! {DIRECTION} of)")
    if not figure or figure.value.unit != "miles":
        return []
    tolerance = figure.value.tolerance(is_rough=quantity_of(figure).bound == Bound.ABOUT)
    return within(REPORT.claims(figure, line_length_miles=figure.value.value), tolerance)
