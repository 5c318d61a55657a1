"""The operating rules that a report quotes, by number."""

import re
from collections.abc import Iterator

from ...language.phrase import Phrase
from ...layout.spans import Span
from ..claims import Claims
from ..report_text import ReportText
from ..rule import rule

# 99. / 208a. / 27 b. / S-87. / D1102. / Rule 93. / 6--BLOCK INFORMATION: b--
_NUMBERED = re.compile(
    r"(?:^|(?<=\n)|(?<=[.:*] ))[ \t\"]{0,20}(?:Rule (?:No\. )?)?"
    r"(?P<number>(?:[A-Z]-?)?\d{1,4}(?:[ -]?\(?[a-zA-Z]\)?)?(?=\.[\s-])"
    r"|\d{1,3}--[A-Z ]{3,60}:[\s*]{1,99}[a-z](?=--))(?:\.|--)"
)
# FORMS OF TRAIN ORDERS / Form A.-- / Time-table special instructions read as follows:
_NOT_A_RULE = re.compile(
    r"\n\s*(?:(?:[A-Z]+(?: [A-Z]+)+|DEFINITIONS)\.?\s*\n|Form [A-Z]\b|[^\n]{0,80}as follows:)"
)


@rule(
    within=lambda report: report.quoted_rules,
    reads={"Rules read as follows:\n\n87. Keep clear.": {"quoted_rules.87.text": "Keep clear."}},
)
def quoted_rule(passage: Phrase, report: ReportText) -> Claims:
    page = report.layout.page
    for number, number_span, body in _numbered_rules(passage, page):
        other = _NOT_A_RULE.search(page, *body)
        body = Span(body.start, other.start() if other else body.end).trimmed(page, '"')
        if wording := re.sub(r"(?<=[a-z])-\s+(?=[a-z])", "", " ".join(body.of(page).split())):
            row = report.new_row("quoted_rules", number)
            yield from row.claims(number_span, number=number) + row.claims(body, text=wording)


def _numbered_rules(passage: Phrase, page: str) -> Iterator[tuple[str, Span, Span]]:
    """Each rule's number, where that stands, and where its words stand."""
    start, end = passage.span
    end += page.startswith(".", end)
    numbered = list(_NUMBERED.finditer(page[start:end]))
    stops = [start + match.start() for match in numbered[1:]] + [end]
    for match, stop in zip(numbered, stops, strict=False):
        number = re.sub(r"[ ()]", "", re.sub(r"(?s)--.*(?=.)", "-", match["number"]))
        number_span = Span(start + match.start("number"), start + match.end("number"))
        yield number, number_span, Span(start + match.end(), stop)
    quoted = passage.trimmed()
    lead_in = quoted.lead if quoted.lead.find("rule") else quoted.previous_sentence
    if not numbered and (named := lead_in.find("rule (?:no )?NUMBER").tail(1)):
        yield named.text, named.span, passage.span
