"""The cause, the other findings and the recommendations, and the cause's codes."""

from collections.abc import Iterator
from itertools import accumulate

from ..language.phrase import Phrase
from ..layout.spans import Span
from ..read.legibility import legibility
from .cause_cues import find_cause_codes, refines
from .claims import REPORT, Claims, Row, Rows, Stated
from .report_text import ReportText, find_in
from .summary import Summary
from .terms import EVENT, TESTIFIED, up_to

_HEDGE = "(?:(?:primarily|directly|apparently|probably|evidently|undoubtedly|principally|solely|partly|,) )*"
_WAS = "(?:was|were|is (?:believed|thought|found) to have been|appears to have been|seems to have been|to have been)"
_CAUSE_WORDINGS = (
    # This accident was caused by / is believed to have been due to
    f"{EVENT}s? {up_to(3)}{_WAS} {_HEDGE}(?:caused|due|occasioned|the result) {_HEDGE}(?:by|to|of)"
    f"|{EVENT} resulted {_HEDGE}from"
    # The direct cause of this accident was
    f"|(?<!contributing )(?<!contributory )cause of (?:this|the) {EVENT} {_HEDGE}{_WAS}(?! not)(?: found to be)?"
)
_UNDETERMINED = (
    f"cause of (?:this|the) {EVENT} (?:could|was|has|can) ?not {up_to(3)}(?:determined|ascertained)"
)
_SUMMARY_LEAD_IN = (
    f"(?:that )?(?:the |this )?(?:{EVENT} )?(?:was )?(?:found to be )?{_HEDGE}(?:caused by|due to)"
)
_FINDING = "(?:it is found|we find|it is concluded) that|(?:an?|the) contribut(?:ing|ory) cause"
_RECOMMENDATION = "(?:it is|we) (?:therefore |accordingly |again )?recommend(?:ed)?(?: that)?"
_MUCH_MORE_LEGIBLE = 0.15


def extract_findings(report: ReportText, summary: Summary) -> Claims:
    in_summary = summary.value("cause").until("; (?:and )?that").without(_SUMMARY_LEAD_IN).trimmed()
    in_summary = in_summary.without_ending("\n NUMBER|\n [^ ]{1,3}")
    closing = _closing_cause(report)
    in_headnote = (
        report.section("headnote")
        .find("caused (?:, )?by (?P<cause>[^\n]+)")["cause"]
        .until("report of")
    )
    causes = [
        Stated(legibility(words.text), words, rule)
        for words, rule in (
            (in_summary, "summary_cause"),
            (closing, "closing_cause"),
            (in_headnote.trimmed(), "headnote_cause"),
        )
        if words
    ]
    whole = [cause for cause in causes if not cause.words.is_cut_off]
    # The statements differ in wording, so they cannot vote: the first is taken unless it is garbled.
    best = max((cause.value for cause in whole), default=0)
    chosen = next((cause for cause in whole if cause.value >= best - _MUCH_MORE_LEGIBLE), None)
    if chosen:
        yield from REPORT.claims(chosen.words, chosen.rule, cause=chosen.words.text)

    found = [Stated("cause", closing, "closing_cause")] if closing else []
    found = found or [Stated("cause", cause.words, cause.rule) for cause in whole[:1]]
    others = [*_numbered_findings(report), *_other_conclusions(report, closing)]
    if not any(kind == "recommendation" for kind, _, _ in others):
        advice = summary.value("recommendation").without("that")
        others += [Stated("recommendation", advice, "summary_recommendation")] if advice else []
    rows = Rows("findings")
    for position, (kind, words, rule) in enumerate(found + others, 1):
        row = rows.new(kind)
        yield from row.fixed(position=position)
        yield from row.claims(words, rule, kind=kind, text=words.text)

    contributing = [words for _, words, _ in others if words.find("contribut(?:ing|ory) cause")]
    yield from _cause_codes([cause.words for cause in causes[:2]] + contributing)


def _closing_cause(report: ReportText) -> Phrase:
    conclusions = report.sections("conclusions")
    for passages in (conclusions, report.narrative):
        for found in find_in(passages, f"{_CAUSE_WORDINGS}|(?P<unknown>{_UNDETERMINED})"):
            if not found.lead.find(f"{TESTIFIED}|opinion|whether|if|previous|another|similar"):
                cause = found.through(found.rest) if found["unknown"] else found.rest
                return cause.trimmed()
    # The last reports give the cause bare, under its heading.
    return next(iter(_under_heading(report, "cause").sentences()), report.nothing)


def _other_conclusions(report: ReportText, cause: Phrase) -> Iterator[Stated]:
    for found in find_in(report.narrative, f"(?P<finding>{_FINDING})|{_RECOMMENDATION}"):
        if found.sentence.holds(cause) and cause:
            continue
        words = found.through(found.rest) if found.find("cause") else found.rest
        if words := words.trimmed():
            kind = "finding" if found["finding"] else "recommendation"
            yield Stated(kind, words, f"{kind}_wording")


def _numbered_findings(report: ReportText) -> Iterator[Stated]:
    """The last reports list their findings under a heading, with no lead-in."""
    for sentence in _under_heading(report, "finding").sentences():
        words = sentence.without("NUMBER").trimmed()
        if len(words) > 3 and not words.find(
            f"{_FINDING}|{_CAUSE_WORDINGS}|dated at|by the commission|secretary"
        ):
            yield Stated("finding", words, "finding_under_heading")


def _under_heading(report: ReportText, start: str) -> Phrase:
    for section, span in report.layout.section_spans():
        if section.heading and section.heading.of(report.text).lower().startswith(start):
            return report.whole.at(span)
    return report.nothing


def _cause_codes(statements: list[Phrase]) -> Claims:
    cues = [
        (statement, cue)
        for statement in statements
        for cue in find_cause_codes(" ".join(statement.norms))
    ]
    codes = {cue.code for _, cue in cues}
    for statement, cue in cues:
        if not any(refines(code, cue.code) for code in codes):
            span = _span_of_norms(statement, cue.start, cue.end)
            words = statement.at(span)
            yield from Row("cause_codes", cue.code.lower()).claims(
                span,
                "cause_cue",
                code=cue.code,
                cause_group=cue.group,
                description=cue.description,
                cue=words.text or None,
            )


def _span_of_norms(statement: Phrase, start: int, end: int) -> Span:
    """Where a stretch of the statement's norms, joined by spaces, is in the text."""
    tokens = statement.prose.tagged.tokens
    ends = accumulate(len(norm) + 1 for norm in statement.norms)
    inside = [
        index
        for index, norm, norm_end in zip(
            range(*statement.tokens), statement.norms, ends, strict=True
        )
        if norm_end - 1 > start and norm_end - 1 - len(norm) < end
    ]
    return Span(tokens.starts[inside[0]], tokens.ends[inside[-1]])
