"""Which claims may be wrong. `facts.py` then doubts a value unless an undoubted claim agrees.

readers   the two readers differed on its words
spelling  its words look misread
dates     the report is not dated within two years after the accident
ranges    it is unlikely or impossible
series    the number and the date do not fit each other
gaps      a count, a mileage or an order's train could not be read at all
"""

from collections.abc import Iterable

from ...extract.claims import Claim
from ...extract.report_text import ReportText
from .dates import judge_dates
from .gaps import mark_gaps
from .ranges import judge_range
from .readers import DoubtedWords
from .series import judge_series
from .spelling import LooksMisread

__all__ = ["DoubtedWords", "judge_series", "mark_gaps", "with_doubts"]


def with_doubts(claims: Iterable[Claim], report: ReportText, words: DoubtedWords) -> list[Claim]:
    looks_misread, judged = LooksMisread(report), []
    for claim in judge_dates(list(claims)):
        if claim.span and claim.is_legible:
            if doubt := (words.doubt_of(claim) if words else None) or looks_misread(claim):
                claim = claim._replace(doubt=doubt._replace(is_of_ink=True))
            if not isinstance(claim.value, str):
                claim = judge_range(claim)
        judged.append(claim)
    return judged
