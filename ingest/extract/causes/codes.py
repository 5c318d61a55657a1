"""The cause's codes, each with the words of its cue."""

from itertools import accumulate

from ...language.phrase import Phrase
from ...layout.spans import Span
from ..claims import Claims, Row
from .cues import CauseCue, find_cause_codes, refines


def extract_cause_codes(statements: list[Phrase]) -> Claims:
    cues = [(words, cue) for words in statements for cue in find_cause_codes(" ".join(words.norms))]
    codes = {cue.code for _, cue in cues}
    for statement, cue in cues:
        if not any(refines(code, cue.code) for code in codes):
            span = _span_of(cue, statement)
            yield from Row("cause_codes", cue.code.lower()).claims(
                span,
                "cause_cue",
                code=cue.code,
                cause_group=cue.group,
                description=cue.description,
                cue=statement.at(span).text or None,
            )


def _span_of(cue: CauseCue, statement: Phrase) -> Span:
    """From offsets into the statement's norms, joined by spaces, to offsets into the text."""
    starts = list(accumulate((len(norm) + 1 for norm in statement.norms), initial=0))
    first, last = (sum(start <= offset for start in starts) for offset in (cue.start, cue.end - 1))
    return statement.prose.span(statement.tokens[0] + first - 1, statement.tokens[0] + last)
