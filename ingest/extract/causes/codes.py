"""A row for each code of the cause, with the words that gave it."""

from collections.abc import Callable, Iterator

from ....data import vocabulary
from ....schema.records import RowValues
from ...language.phrase import Phrase
from ...language.prose import Context
from ..claims import Claims, Row, Stated, doubted
from ..report_text import ReportText
from ..rule import Doubted, rule
from .cues import CODES, find_cause_codes, guess_group, refines
from .findings import other_findings, statements_of_cause

# A code that the narrative can bear out, and the vaguer ones that the cause must have given.
_BEARS_OUT = {"H221": ("H2", "H222"), "H605": ("H222",)}
_OF_SIGNALS = "[conclusions] This accident was caused by failure to obey a caution signal."


@rule(
    "passed (?:[a-z]+ ){0,2}SIGNAL , which (?:was )?(?:display|indicat)(?:ed|ing) stop"
    "(?! and| then| , then)",
    reads={
        f"No. 4 passed signal 12, which indicated stop. {_OF_SIGNALS}": {
            "cause_codes.code": ["H222", "H221"]
        }
    },
)
def stop_signal_passed(found: Phrase, report: ReportText) -> Iterator[Stated]:
    yield Stated("H221", found)


@rule(
    '(?:as required by|in (?:accordance|compliance) with) (?:an?|the) (?:" )?'
    '(?:restricted speed|restricting) (?:" )?(?:signal|indication)',
    also=(Context.DENIED, Context.SUPPOSED),
    reads={
        f"No. 4 was not run as required by a restricting signal. {_OF_SIGNALS}": {
            "cause_codes.code": "H605"
        }
    },
)
def restricting_signal_disobeyed(found: Phrase, report: ReportText) -> Iterator[Stated]:
    yield Stated("H605", found)


@rule(
    reads={
        "[summary] Cause: Broken rail": {
            "cause_codes.code": "T2",
            "cause_codes.cue": "Broken rail",
        },
        "[conclusions] It is found that the flagman failed to go back a sufficient distance.": {
            "cause_codes.code": "H205",
            "cause_codes.cause_group": "human",
        },
        "[summary] Cause: Cars moving out of control": {"cause_codes.code": Doubted("H")},
    }
)
def cause_cue(_: Phrase, report: ReportText) -> Claims:
    """The other findings are coded only where the statements of the cause give no code."""
    found = _coded(statements_of_cause(report), report) or _coded(other_findings(report), report)
    doubt = None if found else "No cue fits the cause, so its group is guessed from what it names."
    found = found or _coded(statements_of_cause(report)[:1], report, guess_group)
    stated = {cue.value for cue in found}
    for told in stop_signal_passed(report)[:1] + restricting_signal_disobeyed(report)[:1]:
        if told.value not in stated and stated.intersection(_BEARS_OUT[told.value]):
            found.append(told)
    for code, words, read_by in found:
        if not any(refines(other.value, code) for other in found):
            row = Row("cause_codes", code.lower())
            yield from doubted(row.claims(words, read_by, code=code), doubt)
            yield from row.claims(words, read_by, cue=words.text, **described_code(code))


def described_code(code: str) -> RowValues:
    """Its group and description, as far as they are known."""
    group = vocabulary("causes")["groups"].get(code[:1])
    return {"cause_group": group, "description": CODES.get(code, {}).get("description")}


def _coded(
    statements: list[Phrase],
    report: ReportText,
    find: Callable[..., dict[str, Phrase]] = find_cause_codes,
) -> list[Stated]:
    """Each code once, from the first statement that gives it."""
    found: dict[str, Stated] = {}
    for statement in {words.text.lower(): words for words in reversed(statements)}.values():
        for code, cue in find(report.layout.prose, statement.span).items():
            found[code] = Stated(code, report.whole.at(cue.span) or statement)
    return sorted(found.values(), key=lambda cue: cue.words.first)
