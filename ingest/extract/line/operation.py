"""How trains were operated: by timetable, by orders, by a block system."""

from collections.abc import Iterator

from ....data import vocabulary
from ....schema.records import slug
from ...language.patterns import any_of, up_to
from ...language.phrase import Phrase
from ...language.prose import Context
from ..claims import REPORT, Claim, Claims, Row, as_last_resort
from ..report_text import FACTS, ReportText
from ..rule import SetAside, rule
from ..summary import summary_cell
from ..terms import DIRECTION, EVENT, OCCURRED
from .tracks import HERE

_METHODS: dict[str, str] = vocabulary("conditions")["operation"]
_BLOCK_SYSTEMS = ("no block system", "manual block", "automatic block")
_SIGNALLING = {*_BLOCK_SYSTEMS, "traffic control", "signal indications"}
_OPERATED_BY = (
    "(?:trains?|movements?|line|road|operation) (?:[^ ;\n]+ ){0,20}?(?:operated?|governed|moved|run"
    "|handled|made|authorized|dispatched|controlled|is) (?:by|under|in accordance with)"
    f"(?= [^;\n]*?(?<= ){any_of(_METHODS.values())} )"
)


@rule(
    within=summary_cell("operation"),
    reads={"[summary] Operation: Timetable": {"operation": "Timetable"}},
)
def summary_operation(cell: Phrase, report: ReportText) -> Claims:
    yield from REPORT.claims(cell, operation=cell.text) + _methods_in(cell)


@rule(
    _OPERATED_BY,
    within=FACTS,
    reads={"Trains are run by time card.": {"operation": "time card"}},
)
def operated_by(found: Phrase, report: ReportText) -> Iterator[Claim | SetAside]:
    means = found.rest.until(";").head(40).trimmed()
    if all(earlier.scopes for earlier in report.body.before(found).search(_OPERATED_BY)):
        yield from as_last_resort(REPORT.claims(means, operation=means.text)) + _methods_in(means)
    elif found.lead.find(HERE):
        yield from _methods_in(means)
    else:
        yield SetAside(found, "the method has been given already, so this is of another line")


@rule(
    any_of(_METHODS[method] for method in _BLOCK_SYSTEMS),
    "timetable (?:and|,) train orders(?= govern)",
    f"{EVENT} (?:{OCCURRED}|was) {up_to(10)}within (?:the )?(?:interlocking|yard) limits",
    within=FACTS,
    also=Context.DENIED,
    unless={"it was not yet in use": "being installed|under construction|not (?:yet )?in service"},
    reads={
        "There is no block system.": {"operation_methods.method": "no block system"},
        "Timetable and train orders govern.": {"operation_methods.timetable.method": "timetable"},
        "The collision was within yard limits.": {"operation_methods.method": "yard limits"},
        "A manual block was being installed.": {"operation_methods.method": None},
    },
)
def method_named_alone(found: Phrase, report: ReportText) -> Iterator[Claim | SetAside]:
    """The block system, or the lack of one, often has a sentence of its own."""
    stated = {claim.value for claim in [*summary_operation(report), *operated_by(report)]}
    if stated & _SIGNALLING and not found.ending("limits"):
        yield SetAside(found, "the method of operation names the signalling already")
    elif found.is_in(Context.DENIED) and not found.find(_METHODS["no block system"]):
        yield SetAside(found, "it is a system that the line did not have")
    elif found.sentence.find(f"{DIRECTION} of NAME|beyond") and not found.sentence.find(HERE):
        yield SetAside(found, "it is of another part of the line")
    else:
        yield from _methods_in(found.through(found.rest.head(1)))


def _methods_in(words: Phrase) -> list[Claim]:
    claims = []
    for method, wording in _METHODS.items():
        found = words.find(wording)
        if found and (method == "no block system" or not found.follows("no|nor|without(?: an?)?")):
            claims += Row("operation_methods", slug(method)).claims(found, method=method)
    return claims
