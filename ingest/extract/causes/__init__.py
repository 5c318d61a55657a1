"""Why it happened, as the Commission finds.

findings      the cause, the other findings and the recommendations
codes         a row for each FRA cause code, with its words
cues          finds the codes in one statement of cause, by the wordings in data/causes.toml
blame         whom it expressly faults
broken_rules  the rules that it says were not obeyed
safeguards    the devices that it recommends, or says would have helped
"""

from ..casualties.people import people_of
from ..claims import Claims
from ..report_text import ReportText
from ..summary import summary_of
from ..trains.involved import trains_of
from .codes import described_code
from .cues import find_cause_codes
from .findings import extract_findings

__all__ = ["described_code", "extract_findings", "find_cause_codes"]


def undeclared_claims(report: ReportText) -> Claims:  # TRANSITION
    yield from extract_findings(report, summary_of(report), people_of(report), trains_of(report))
