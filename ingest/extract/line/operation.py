"""How trains were operated: by timetable, by orders, by a block system."""

from collections.abc import Iterable, Iterator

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
_ANY_METHOD = any_of(_METHODS.values())
_BLOCK_SYSTEMS = ("no block system", "manual block", "automatic block")
_SIGNALLING = {*_BLOCK_SYSTEMS, "traffic control", "signal indications"}
_LONGEST_WORDING = 40


@rule(
    within=summary_cell("operation"),
    reads={
        "[summary] Operation: Timetable and train orders": {
            "operation": "Timetable and train orders",
            "operation_methods.method": ["timetable", "train orders"],
        }
    },
)
def summary_operation(cell: Phrase, report: ReportText) -> Claims:
    yield from REPORT.claims(cell, operation=cell.text)
    yield from _methods_in(cell)


@rule(
    "(?:trains?|movements?|line|road) (?:[^ ;]+ ){0,20}?"
    "(?:operated?|governed|moved|run|handled) (?:by|under|in accordance with)",
    within=FACTS,
    reads={
        "Trains are operated by time-table, no block system being in use.": {
            "operation": "time-table, no block system being in use",
            "operation_methods.method": ["timetable", "no block system"],
        },
        "Trains are run by train orders. On the Ely Branch trains run under yard rules.": {
            "operation_methods.method": "train orders"
        },
    },
)
def operated_by(found: Phrase, report: ReportText) -> Iterator[Claim | SetAside]:
    means = _means(found)
    if not means:
        yield SetAside(found, "it names no known method of operation")
    elif any(map(_means, _earlier(found, report))) and not found.lead.find(HERE):
        yield SetAside(found, "the method has been given already, so this is of another line")
    else:
        is_first = not any(map(_means, _earlier(found, report)))
        yield from as_last_resort(REPORT.claims(means, operation=means.text)) if is_first else ()
        yield from _methods_in(means)


def _means(verb: Phrase) -> Phrase:
    words = verb.rest.until(";").head(_LONGEST_WORDING).trimmed()
    return words if words.find(_ANY_METHOD) else verb.nothing


def _earlier(found: Phrase, report: ReportText) -> list[Phrase]:
    matches = operated_by.matches_of(operated_by.wordings[0], report)
    return [other for other in matches if other.first < found.first and not other.scopes]


@rule(
    any_of(_METHODS[method] for method in _BLOCK_SYSTEMS),
    within=FACTS,
    also=Context.DENIED,
    reads={
        "Trains are operated by train orders. There is no block system.": {
            "operation_methods.method": ["train orders", "no block system"]
        },
        "Trains are operated by manual block. West of Elk there is an automatic block.": {
            "operation_methods.method": "manual block"
        },
    },
)
def block_system(found: Phrase, report: ReportText) -> Iterator[Claim | SetAside]:
    """The block system, or the lack of one, often has a sentence of its own."""
    stated = [*summary_operation(report), *operated_by(report)]
    if any(claim.value in _SIGNALLING for claim in stated):
        yield SetAside(found, "the method of operation names the signalling already")
    elif found.is_in(Context.DENIED) and not found.find(_METHODS["no block system"]):
        yield SetAside(found, "it is a system that the line did not have")
    elif found.sentence.find(f"{DIRECTION} of NAME|beyond") and not found.sentence.find(HERE):
        yield SetAside(found, "it is of another part of the line")
    else:
        yield from _methods_in(found.sentence, _BLOCK_SYSTEMS)


@rule(
    f"{EVENT} {OCCURRED} {up_to(4)}within (?:the )?(?P<limits>(?:interlocking|yard) limits)",
    within=FACTS,
    reads={
        "The accident occurred within yard limits.": {"operation_methods.method": "yard limits"}
    },
)
def within_limits(found: Phrase, report: ReportText) -> Claims:
    yield from _methods_in(found["limits"])


def _methods_in(words: Phrase, methods: Iterable[str] = _METHODS) -> Claims:
    for method in methods:
        found = words.find(_METHODS[method])
        if found and (method == "no block system" or not found.follows("no|nor|without(?: an?)?")):
            yield from Row("operation_methods", slug(method)).claims(found, method=method)
