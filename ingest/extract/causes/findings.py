"""The cause, the other findings, and the recommendations."""

from collections.abc import Iterator

from ...language.patterns import any_of, up_to
from ...language.phrase import Phrase
from ...read.legibility import legibility
from ..casualties import Person
from ..claims import REPORT, Claims, Rows, Stated
from ..report_text import ReportText, find_in, sentences_on
from ..summary import Summary
from ..terms import EVENT
from ..trains import Train
from ..voice import SPEAKS, TESTIFIED, TESTIMONY, voice_of
from .blame import extract_blame
from .broken_rules import extract_broken_rules
from .codes import extract_cause_codes
from .safeguards import extract_safeguards

# was caused primarily by / was, apparently, due to
_HEDGE = any_of(
    "primarily|directly|principally|solely|partly", "apparently|probably|evidently|undoubtedly|,"
)
_HEDGES = f"(?:{_HEDGE} )*"
# was / is believed to have been
_WAS = "(?:was|were|(?:is (?:believed|thought|found) |appears |seems )?to have been)"
_CONTRIBUTING = "contribut(?:ing|ory) cause"
_CAUSE_WORDINGS = any_of(
    # This accident was caused by / is believed to have been due to
    f"{EVENT}s? {up_to(3)}{_WAS} {_HEDGES}(?:caused|due|occasioned|the result)"
    f" {_HEDGES}(?:by|to|of)",
    f"{EVENT} resulted {_HEDGES}from",
    # The direct cause of this accident was
    f"(?<!contributing )(?<!contributory )cause of (?:this|the) {EVENT} {_HEDGES}{_WAS}"
    "(?! not)(?: found to be)?",
)
# The cause of this accident could not be definitely ascertained
_UNDETERMINED = (
    f"cause of (?:this|the) {EVENT} (?:could|was|has|can) ?not {up_to(3)}(?:determined|ascertained)"
)
# He thought that / A previous accident ... was caused by
_NOT_THIS_CAUSE = f"{TESTIFIED}|opinion|whether|if|previous|another|similar"
# Cause: Accident caused by ...
_SUMMARY_LEAD_IN = f"(?:that )?(?:the |this )?(?:{EVENT} )?(?:was )?{_HEDGES}(?:caused by|due to)"
# It is found that / A contributing cause
_FINDING = f"(?:it is found|we find|it is concluded) that|(?:an?|the) {_CONTRIBUTING}"
# It is therefore recommended that
_RECOMMENDATION = "(?:it is|we) (?:therefore |accordingly |again )?(?:recommend|urge)e?d?(?: that)?"
# The carrier should at once ... / This condition should be corrected / again shows the need for
_URGED = any_of(
    f"(?:carrier|company|RAILROAD|railroad|officials|management) {up_to(3)}should(?! have)",
    r"should (?:\w+ly |at once )?be (?:\w+ly )?"
    "(?:installed|corrected|taken|provided|adopted|established|discontinued|required|equipped)",
    f"(?:attention to|emphasizes|shows|demonstrates) {up_to(2)}(?:necessity|need) (?:for|of)",
    f"recommendations? {up_to(8)}(?:is|are) (?:renewed|repeated)",
)
_MUCH_MORE_LEGIBLE = 0.15


def extract_findings(
    report: ReportText, summary: Summary, people: list[Person], trains: list[Train]
) -> Claims:
    closing = _closing_cause(report)
    headnote = report.section("headnote").find("caused (?:, )?by (?P<cause>[^\n]+)")["cause"]
    stated = {
        "summary_cause": _summary_cause(summary.value("cause")),
        "closing_cause": closing,
        "headnote_cause": headnote.until("report of").trimmed(),
    }
    causes = [
        Stated("cause", words, rule)
        for rule, words in stated.items()
        if words and not words.is_cut_off
    ]
    if chosen := _first_legible(causes):
        yield from REPORT.claims(chosen.words, chosen.rule, cause=chosen.words.text)

    others = [*_numbered_findings(report), *_other_conclusions(report, closing), *_urgings(report)]
    advice = summary.value("recommendation").without("that")
    if advice and not any(rule == "recommendation_wording" for _, _, rule in others):
        others.append(Stated("recommendation", advice, "summary_recommendation"))
    fullest = [cause for cause in causes if cause.words is closing] or causes[:1]
    rows = Rows("findings")
    for position, (kind, words, rule) in enumerate(fullest + others, 1):
        row = rows.new(kind)
        yield from row.implied(position=position)
        yield from row.claims(words, rule, kind=kind, text=words.text)

    contributing = [words for _, words, _ in others if words.find(_CONTRIBUTING)]
    statements = [cause.words for cause in causes[:2]] + contributing
    findings = [words for kind, words, _ in others if kind == "finding"]
    yield from list(extract_cause_codes(report, statements)) or extract_cause_codes(
        report, findings
    )
    yield from extract_blame(report, statements + findings, people, trains)
    yield from extract_broken_rules(report)
    yield from extract_safeguards(report, [w for kind, w, _ in others if kind == "recommendation"])


def _first_legible(causes: list[Stated]) -> Stated | None:
    """The statements differ in wording and cannot vote, so the first is taken unless garbled."""
    scores = [legibility(cause.words.text) for cause in causes]
    pairs = zip(causes, scores, strict=True)
    return next(
        (cause for cause, score in pairs if score >= max(scores) - _MUCH_MORE_LEGIBLE), None
    )


def _summary_cause(value: Phrase) -> Phrase:
    cause = value.until("; (?:and )?that").without(_SUMMARY_LEAD_IN).trimmed()
    return cause.without_ending("\n (?:NUMBER|[^ ]{1,3})")  # a page number or a speck


def _closing_cause(report: ReportText) -> Phrase:
    for passages in (report.sections("conclusions"), report.narrative):
        for found in find_in(passages, f"{_CAUSE_WORDINGS}|(?P<unknown>{_UNDETERMINED})"):
            if not found.lead.find(_NOT_THIS_CAUSE):
                return (found.through(found.rest) if found["unknown"] else found.rest).trimmed()
    # The last reports give the cause bare, under its heading.
    return next(iter(_under_heading(report, "cause").sentences()), report.nothing)


def _other_conclusions(report: ReportText, cause: Phrase) -> Iterator[Stated]:
    for found in find_in(report.narrative, f"(?P<finding>{_FINDING})|{_RECOMMENDATION}"):
        words = (found.through(found.rest) if found.find("cause") else found.rest).trimmed()
        if words and not (cause and found.sentence.holds(cause)):
            kind = "finding" if found["finding"] else "recommendation"
            yield Stated(kind, words, f"{kind}_wording")


def _urgings(report: ReportText) -> Iterator[Stated]:
    """What is recommended in the discussion, without the word."""
    passages = report.sections("discussion", "conclusions", "narrative", "recommendation")
    for sentence in sentences_on(passages, "should necessity need"):
        is_urged = sentence.find(_URGED) and not sentence.find(f"{SPEAKS}|{_RECOMMENDATION}")
        if is_urged and voice_of(report, sentence) != TESTIMONY:
            yield Stated("recommendation", sentence, "recommendation_in_discussion")


def _numbered_findings(report: ReportText) -> Iterator[Stated]:
    """The last reports list their findings under a heading, with no lead-in."""
    is_other = f"{_FINDING}|{_CAUSE_WORDINGS}|dated at|by the commission|secretary"
    for sentence in _under_heading(report, "finding").sentences():
        words = sentence.without("NUMBER").trimmed()
        if len(words) > 3 and not words.find(is_other):
            yield Stated("finding", words, "finding_under_heading")


def _under_heading(report: ReportText, start: str) -> Phrase:
    for section, span in report.layout.section_spans():
        if section.heading and section.heading.of(report.text).lower().startswith(start):
            return report.whole.at(span)
    return report.nothing
