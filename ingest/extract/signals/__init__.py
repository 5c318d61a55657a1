"""The fixed signals, and what they can show.

fixed_signals  a row for each signal that is introduced, and for each of its aspects
aspects        reads aspects and their indications from a table or from prose
"""

from ..claims import Claims
from ..report_text import ReportText
from .aspects import PURPOSE, normal_indication
from .fixed_signals import SIGNAL_USES, extract_signals

__all__ = ["PURPOSE", "SIGNAL_USES", "extract_signals", "normal_indication"]


def undeclared_claims(report: ReportText) -> Claims:  # TRANSITION
    yield from extract_signals(report)
