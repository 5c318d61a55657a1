"""The operating rules that a report quotes, by number."""

import re

from ...language.phrase import Phrase
from ...layout.spans import Span
from ..claims import Claims, Rows
from ..report_text import ReportText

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


def extract_quoted_rules(report: ReportText) -> Claims:
    rows, text = Rows("quoted_rules"), report.layout.page
    for passage in report.quoted_rules:
        start, end = passage.span
        numbered = list(_NUMBERED.finditer(text[start:end]))
        ends = [start + match.start() for match in numbered[1:]] + [end]
        found = [
            (
                re.sub(r"[ ()]", "", re.sub(r"(?s)--.*(?=.)", "-", match["number"])),
                Span(start + match.start("number"), start + match.end("number")),
                Span(start + match.end(), stop),
            )
            for match, stop in zip(numbered, ends, strict=False)
        ]
        if not found and (number := _number_in_lead_in(passage)):
            found = [(number.text, number.span, passage.span)]
        for number, number_span, body in found:
            other = _NOT_A_RULE.search(text, *body)
            body = Span(body.start, other.start() if other else body.end).trimmed(text, '"')
            if wording := re.sub(r"(?<=[a-z])-\s+(?=[a-z])", "", " ".join(body.of(text).split())):
                row = rows.new(number)
                yield from row.claims(number_span, "quoted_rule", number=number)
                yield from row.claims(body, "quoted_rule", text=wording)


def _number_in_lead_in(passage: Phrase) -> Phrase:
    quoted = passage.trimmed()
    lead_in = quoted.lead if quoted.lead.find("rule") else quoted.previous_sentence
    return lead_in.find("rule (?:no )?(?P<number>NUMBER)")["number"]
