"""Runs every rule over a report."""

import re
from functools import cache
from importlib import import_module
from pathlib import Path

from .accounting import accounted_for
from .claims import REPORT, Claim, Claims
from .report_text import ReportText
from .rule import RULES, Rule

_INVENTED = re.compile(r"\s*INVENTED\s+SAMPLE\b")


@cache
def all_rules() -> list[Rule]:
    """The rules of every file in the families' folders, by file and then as they are declared."""
    for path in Path(__file__).parent.glob("*/[a-z]*.py"):
        import_module(f".{path.parent.name}.{path.stem}", __package__)
    return sorted(RULES.values(), key=lambda rule: rule.read.__module__)


def extract_claims(report: ReportText) -> list[Claim]:
    """Every claim that the rules make, doubted wherever its words are not accounted for."""
    rules = all_rules()
    claims = [result for rule in rules for result in rule(report) if type(result) is Claim]
    # Rows are stored in the order of their first claims, so their positions come first.
    claims.sort(key=lambda claim: claim.column != "position")
    return [*_about_the_text(report), *accounted_for(claims, report, rules)]


def _about_the_text(report: ReportText) -> Claims:
    text = report.text
    yield from REPORT.implied(
        text=report.source,
        legibility=round(report.legibility, 3),
        invented=bool(_INVENTED.match(text)),
    )
    for section, span in report.layout.section_spans():
        if section.name != "preamble" and span.of(text).strip():
            heading = section.heading and " ".join(section.heading.of(report.layout.plain).split())
            yield from report.new_row("sections", section.name).implied(
                name=section.name, heading=heading, start_char=span.start, end_char=span.end
            )
