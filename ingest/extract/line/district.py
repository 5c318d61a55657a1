"""The part of the railroad: its division, and the district with its ends and length."""

from collections.abc import Iterator

from ...language.bounds import Bound, quantity_of
from ...language.patterns import any_of, up_to
from ...language.phrase import Phrase
from ...read.legibility import legibility
from ..claims import REPORT, Claim, Claims, as_last_resort, within
from ..report_text import FACTS, ReportText
from ..rule import SetAside, rule
from ..terms import BOUND, DIRECTION, EVENT, OCCURRED

_ORDINAL = "first|second|third|fourth|fifth|sixth"
_TITLE = any_of("(?:NAME and )?NAME|[a-z]+ern|middle|main line", _ORDINAL, DIRECTION)
# Second District / Subdivision 4 / Ely Branch, where "Branch" is part of the name
_DISTRICT = any_of(
    f"{_TITLE} (?:district|subdivision|branch)(?! of which)",
    "(?:subdivision|district) (?:no )?NUMBER|(?<=the )NAME(?! (?:and NAME )?division)",
)
_PART_OF_LINE = "division|district|subdivision|branch|(?:part|portion) of the|line (?:on )?which"
_OF_THE_ACCIDENT = f"{EVENT} {OCCURRED}|this (?:division|district|subdivision|branch)"
# Elk / K tower / Elk yard
_END = "(?:(?:[a-z]{1,2} ){1,2}(?:tower|cabin|junction|yard)|NAME(?: tower| yard| junction)?)"


@rule(
    f"{_TITLE} division(?! of NAME| engineers?| superintendent| officials?| officers?)",
    within=FACTS,
    reads={"Lyle is on the Elk and Ames Division.": {"division": "Elk and Ames Division"}},
)
def division(name: Phrase, report: ReportText) -> Claims:
    claims = REPORT.claims(name, division=name.text) if "sub" not in name.norms else []
    is_first = name.sentence.find(_OF_THE_ACCIDENT) and not name.lead.find("division")
    yield from claims if is_first else as_last_resort(claims)


@rule(
    f"(?:between|(?:extend(?:s|ed|ing)|runs|running) (?:{BOUND} )?from) (?P<line_from>{_END})"
    f" {up_to(6)}(?:and|to) (?P<line_to>{_END})",
    within=FACTS,
    unless={"it is of a block, not of the line": "(?:block|block section|limits) [^;]*extends?"},
    reads={
        "The Ely Branch of the Lake Division extends from Elk, Mo., to RK tower, 88.2 miles.": {
            "district": "Ely Branch",
            "line_from": "Elk",
            "line_to": "RK tower",
            "line_length_miles": 88.2,
        },
        "The block on this division extends between Elk and Ames.": {"line_to": None},
    },
)
def district(found: Phrase, report: ReportText) -> Iterator[Claim | SetAside]:
    clause = found.lead.after(found.lead.find_last(";"))
    points_back = clause.starting("this (?:district|subdivision|branch|division)")
    name = _district_name(clause.lead or clause.previous_sentence if points_back else clause)
    if not (name or clause.find(_PART_OF_LINE)) or report.opening.holds(found):
        yield SetAside(found, "no part of the railroad is named as lying between them")
        return
    claims = REPORT.claims(name, district=name.text)
    for column, end in ((column, found[column]) for column in found.groups):
        claims += REPORT.claims(end, **{column: end.value.name if len(end) == 1 else end.text})
    figure = found.rest.until(";").head(12).find(f"(?<!NUMBER )DISTANCE(?! {DIRECTION} of)")
    figure = figure or clause.find("DISTANCE(?= long| in length)")
    if figure and figure.value.unit == "miles":
        tolerance = figure.value.tolerance(is_rough=quantity_of(figure).bound == Bound.ABOUT)
        claims += within(REPORT.claims(figure, line_length_miles=figure.value.value), tolerance)
    if legibility(found.sentence.text) < 0.7:
        yield SetAside(found, "its sentence is too garbled")
    else:
        is_first = found.sentence.find(_OF_THE_ACCIDENT) and not clause.find("between|from")
        yield from claims if is_first else as_last_resort(claims)


def _district_name(clause: Phrase) -> Phrase:
    """The smallest part that is named, since a district or a branch lies within its division."""
    for name in clause.find_all(_DISTRICT):
        if len(name) > 1 or name.norms[-1] in ("branch", "line", "region"):
            return name
    return clause.find(f"{_TITLE} division")
