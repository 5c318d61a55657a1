"""The cause's codes, each with the words of its cue."""

from collections.abc import Iterator
from itertools import accumulate

from ....data import vocabulary
from ....schema.records import RowValues
from ...language.patterns import any_of
from ...language.phrase import Phrase
from ...layout.spans import Span
from ..claims import Claims, Row
from ..report_text import ReportText, find_in
from ..voice import SPEAKS
from .cues import CauseCue, find_cause_codes, refines


def extract_cause_codes(report: ReportText, statements: list[Phrase]) -> Claims:
    found = [
        (cue.code, _span_of(cue, words), "cause_cue")
        for words in statements
        for cue in find_cause_codes(" ".join(words.norms))
    ]
    found += _borne_out(report, {code for code, _, _ in found})
    for code, span, rule in found:
        if not any(refines(other, code) for other, _, _ in found):
            row, cue = Row("cause_codes", code.lower()), report.whole.at(span).text or None
            yield from row.claims(span, rule, code=code, cue=cue, **described_code(code))


def described_code(code: str) -> RowValues:
    """Its group and description, as far as they are known."""
    causes = vocabulary("causes")
    description = causes["codes"].get(code, {}).get("description")
    return {"cause_group": causes["groups"].get(code[:1]), "description": description}


def _borne_out(report: ReportText, stated: set[str]) -> Iterator[tuple[str, Span, str]]:
    """The codes that the narrative adds, where the statement does not say what a signal showed."""
    for code, entry in vocabulary("causes")["codes"].items():
        if code not in stated and stated.intersection(entry.get("beside", ())):
            told = find_in(report.narrative, any_of(entry["borne_out_by"]))
            if words := next((found for found in told if not found.sentence.find(SPEAKS)), None):
                yield code, words.span, "cause_in_narrative"


def _span_of(cue: CauseCue, statement: Phrase) -> Span:
    """From offsets into the statement's norms, joined by spaces, to offsets into the text."""
    starts = list(accumulate((len(norm) + 1 for norm in statement.norms), initial=0))
    first, last = (sum(start <= offset for start in starts) for offset in (cue.start, cue.end - 1))
    return statement.prose.span(statement.tokens[0] + first - 1, statement.tokens[0] + last)
