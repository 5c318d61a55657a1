"""The cause, the other findings, and the recommendations."""

import re
from collections.abc import Iterator

from ...language.patterns import any_of, up_to
from ...language.phrase import Phrase
from ...language.prose import Context
from ...layout.spans import Span
from ...read.legibility import legibility
from ..claims import REPORT, Claims, Stated, doubted
from ..report_text import ReportText, once_per_report
from ..rule import SetAside, rule
from ..summary import summary_cell
from ..terms import EVENT
from .cues import find_cause_codes
from .verdict import HEDGES, only_reported

Findings = Iterator[Stated | SetAside]
"""The value of each is its kind: `cause`, `finding` or `recommendation`."""

_HEDGES = f"(?:, )?{HEDGES}(?:, )?"
_WAS = "(?:was|were|is|must be|(?:is (?:believed|thought|found) |appears |seems )?to have been)"
_CONTRIBUTING = f"contribut(?:ing|ory) (?:cause|factor)|contribut(?:ing|ed) to (?:this|the) {EVENT}"
_RECOMMENDS = f"(?:it is|we|the commission) {HEDGES}(?:recommend|urge)(?:e?d|s)?(?: that)?"
# What a page may have after a cause: a citation, a page's number, or the next heading.
_AFTER_CAUSE = any_of(
    r'(?:["(] )*(?:pp?|pages?) (?:\n )?NUMBER|report of the commission',
    r"\n (?:\( )?(?:TRAIN|NUMBER|[^ ]{1,3})(?: \))?(?= \n| \Z)",
)
_CAPTION = re.compile(
    r"\b(?:Fig|Figure|Illustration|Plate|Diagram)\.? (?:No\. ?)?\d|\bPhoto(?:graph)?\b"
    r"|^ *[A-Z].*\b(?:[Vv]iew (?:of|from|looking)|, looking (?:north|south|east|west))|\bView of",
    re.MULTILINE,
)
_FINITE_VERB = r"was|were|is|are|had|has|(?<!being )(?<!been )(?<!ly )\w+ed (?:the|an?|at|in|that)"
_LEFT_HANGING = "the|an?|of|and|by|with|from"
_MUCH_MORE_LEGIBLE = 0.15


@rule(
    within=summary_cell("cause"),
    reads={
        "[summary] Cause: Accident caused by a washout": {"cause": "a washout"},
        "[summary] Cause: Loose tire.” [p. 2.]": {"cause": "Loose tire"},
        "[summary] Cause: Loose tire\n\nWreck of the mail car, looking east": {
            "cause": "Loose tire"
        },
        "[summary] Cause: Loose tire Fig. 2 The mail car": {"cause": "Loose tire"},
    },
)
def summary_cause(cell: Phrase, report: ReportText) -> Findings:
    lead_in = f"(?:that )?(?:the |this )?(?:{EVENT} )?(?:was )?{_HEDGES}(?:caused by|due to)"
    cause, *later = cell.until("; (?:and )?that").without(lead_in).sentences() or [cell]
    for sentence in later:
        # A new paragraph with a capital is a caption, unless it gives a further cause.
        is_apart = cause.tail(1).ends_paragraph and not sentence.text[:1].islower()
        if is_apart and not find_cause_codes(sentence.text):
            break
        cause = cause.through(sentence)
    yield from _cause(cause, report)


@rule(
    f"{EVENT}s? {up_to(3)}{_WAS} {_HEDGES}(?:caused|due|occasioned|the result|brought about"
    f"|attribut(?:ed|able)) {_HEDGES}(?:by|to|of)",
    f"{EVENT} resulted {_HEDGES}from",
    f"{EVENT} was (?:not (?:caused|due)|(?:caused|due) not) {up_to(16)}but (?:by|to)",
    f"(?<!contributing )(?<!contributory )cause of (?:this|the) {EVENT} {_HEDGES}{_WAS}"
    "(?! not| found to have| believed)(?: found to be)?",
    f"(?P<unknown>cause of (?:this|the) {EVENT})(?= (?:could|was|has|can) ?not {up_to(3)}"
    "(?:determined|ascertained))",
    reads={
        "This accident was caused primarily by a washout.": {"cause": "a washout"},
        "The derailment resulted from a sun kink.": {"cause": "a sun kink"},
        "This accident was not caused by speed, but by a sun kink.": {"cause": "a sun kink"},
        "The direct cause of this accident was an open switch.": {"cause": "an open switch"},
        "The cause of this accident was not ascertained.": {"cause_codes.code": "M507"},
        "The jury found that the accident was due to a sun kink.": {"cause": None},
        "The severity of the accident was due to the wooden cars.": {"cause": None},
    },
)
def closing_cause(found: Phrase, report: ReportText) -> Findings:
    if found.follows("(?:(?<!cause )of|in|following|after|from) (?:this|the)|another|similar"):
        yield SetAside(found, "it gives the cause of something other than this accident")
    else:
        words = found.through(found.rest) if found["unknown"] else found.rest
        yield from only_reported(found) or _cause(words, report)


@rule(
    f"(?:was {HEDGES}the (?:direct |primary |immediate )?cause of|{HEDGES}caused)"
    f" (?:this|the) {EVENT}",
    reads={"A sun kink was the cause of this accident.": {"cause": "A sun kink"}},
)
def cause_as_subject(found: Phrase, report: ReportText) -> Findings:
    subject = found.lead.after(found.lead.find_last("that"))
    if len(subject) > 1 and not subject.find(f"{_FINITE_VERB}|which|what|this|it|;"):
        yield from only_reported(found) or _cause(subject, report)


@rule(
    "caused (?:, )?[bo]y",
    within=lambda report: report.front,
    reads={
        "[cover] Accident at Lyle, Mo., on May 3, 1926, caused by a loose tire.": {
            "cause": "a loose tire"
        }
    },
)
def headnote_cause(found: Phrase, report: ReportText) -> Findings:
    yield from _cause(found.rest.before(report.opening).until("report of"), report)


def _bare_sentences(report: ReportText) -> list[Phrase]:
    opening = report.section("opening").head(200).sentences()[1:]
    return _under_heading(report, "cause")[:1] or [
        sentence
        for sentence in opening
        if not sentence.until("while|when|which|because|after|as").find(_FINITE_VERB)
        and sentence.find(r"failure|\w+ing|broken")
        and not sentence.is_cut_off
        and find_cause_codes(sentence.text)
    ]


@rule(
    within=_bare_sentences,
    reads={
        "[discussion] Cause\n\nA loose tire.": {"cause": "A loose tire"},
        "[opening] On May 3, 1968, a train was derailed. Failure to control its speed.": {
            "cause": "Failure to control its speed"
        },
    },
)
def bare_cause(sentence: Phrase, report: ReportText) -> Findings:
    """The last reports give the cause with no lead-in, under a heading that OCR may have lost."""
    yield from _cause(sentence, report)


@once_per_report
def _causes(report: ReportText) -> list[Stated]:
    """The summary's, the closing one and the headnote's, in that order."""
    closing = sorted(closing_cause(report), key=lambda cause: cause.words.section != "conclusions")
    stated = [summary_cause(report), closing, headnote_cause(report)]
    return [some[0] for some in stated if some] or (bare_cause(report) + cause_as_subject(report))[
        :1
    ]


@rule(
    reads={
        "[summary] Cause: Loose tire [conclusions] This accident was caused by a tire.": {
            "cause": "Loose tire"
        },
        "[summary] Cause: Lcosc tlrc [conclusions] This accident was caused by a tire.": {
            "cause": "a tire"
        },
    }
)
def cause(_: Phrase, report: ReportText) -> Claims:
    """The statements differ in wording and cannot vote, so they are ranked, the garbled last."""
    scores = {stated: legibility(stated.words.text) for stated in _causes(report)}
    enough = max(scores.values(), default=0) - _MUCH_MORE_LEGIBLE
    for rank, (_kind, words, read_by) in enumerate(
        sorted(scores, key=lambda c: scores[c] < enough)
    ):
        doubt = "It breaks off in mid-sentence." if words.ending(_LEFT_HANGING) else None
        for claim in doubted(REPORT.claims(words, cause=words.text), doubt):
            yield claim.by(read_by, rank + 1)


@rule(
    "(?:it is found|we find|it is concluded) that",
    f"(?P<contributing>{_CONTRIBUTING})",
    reads={
        "It is found that the lamp was out.": {"findings.text": "the lamp was out"},
        "A contributing cause was fog.": {"findings.text": "A contributing cause was fog"},
    },
)
def finding_wording(found: Phrase, report: ReportText) -> Findings:
    if not found["contributing"]:
        yield Stated("finding", found.rest)
    else:
        clause = found.sentence.after(found.lead.find_last(";"))
        yield from only_reported(found) or [Stated("finding", clause)]


@rule(
    within=lambda report: _under_heading(report, "finding"),
    reads={
        "[discussion] Findings\n\n1. The lamp had gone out.": {
            "findings.text": "The lamp had gone out"
        }
    },
)
def finding_under_heading(sentence: Phrase, report: ReportText) -> Findings:
    words = sentence.without("NUMBER").trimmed()
    is_read = any(found.overlaps(sentence) for found in finding_wording.trace(report).matches)
    if len(words) > 3 and not is_read and not words.find("dated at|by the commission|secretary"):
        yield Stated("finding", words)


@rule(
    _RECOMMENDS,
    also=Context.OTHER_TIME,  # "To prevent similar accidents it is recommended"
    reads={"It is recommended that a lamp be added.": {"findings.text": "a lamp be added"}},
)
def recommendation_wording(found: Phrase, report: ReportText) -> Findings:
    yield Stated("recommendation", found.rest)


@rule(
    f"(?:carrier|company|RAILROAD|railroad|officials|management) {up_to(3)}should(?! have)",
    r"should (?:\w+ly |at once )?be (?:\w+ly )?"
    "(?:installed|corrected|taken|provided|adopted|established|discontinued|required|equipped"
    "|replaced|(?:put|placed) in)",
    f"(?<!it )(?:is|are) {HEDGES}(?:recommended|urged|needed)",
    "warrants? the (?:installation|adoption|use) of",
    f"(?:attention to|emphasizes|shows|demonstrates) {up_to(2)}(?:necessity|need) (?:for|of)",
    f"recommendations? {up_to(8)}(?:is|are) (?:renewed|repeated)",
    within="discussion conclusions narrative recommendation",
    reads=dict.fromkeys(
        [
            "The carrier should at once mend the lamp.",
            "This practice should be discontinued.",
            "A better lamp is urgently needed.",
            "The traffic warrants the use of a block system.",
            "This accident again shows the need for a block system.",
            "The recommendation then made is renewed.",
        ],
        {"findings.kind": "recommendation"},
    ),
)
def recommendation_in_discussion(found: Phrase, report: ReportText) -> Findings:
    if not found.sentence.find(_RECOMMENDS):
        yield from only_reported(found) or [Stated("recommendation", found.sentence)]


@rule(
    within=summary_cell("recommendation"),
    reads={"[summary] Recommendation: That a lamp be added": {"findings.text": "a lamp be added"}},
)
def summary_recommendation(cell: Phrase, report: ReportText) -> Findings:
    if not recommendation_wording(report):
        yield Stated("recommendation", cell.without("that"))


@once_per_report
def _conclusions(report: ReportText) -> list[Stated]:
    """The fullest statement of the cause, and then each other finding and recommendation, once."""
    closing = [stated for stated in _causes(report) if stated.rule == closing_cause.name]
    listed = (closing or _causes(report))[:1]
    worded = finding_wording(report) + recommendation_wording(report)
    for stated in (
        *finding_under_heading(report),
        *sorted(worded, key=lambda stated: stated.words.first),
        *recommendation_in_discussion(report),
        *summary_recommendation(report),
    ):
        words = stated.words.trimmed()
        if words and not any(words.overlaps(other.words) for other in listed):
            listed.append(stated._replace(words=words))
    return listed


@rule(
    reads={
        "It is found that this accident was caused by fog. We recommend a lamp.": {
            "findings.kind": ["cause", "recommendation"]
        }
    }
)
def finding(_: Phrase, report: ReportText) -> Claims:
    for position, (kind, words, read_by) in enumerate(_conclusions(report), 1):
        row = report.new_row("findings", kind)
        yield from row.implied(position=position)
        yield from row.claims(words, read_by, kind=kind, text=words.text)


@once_per_report
def statements_of_cause(report: ReportText) -> list[Phrase]:
    """Each place that gives the cause, or a contributing one."""
    first = [stated.words for stated in _causes(report)]
    further = [stated.words for stated in closing_cause(report) + cause_as_subject(report)]
    further = [words for words in further if words.section == "conclusions" and words not in first]
    return first + further + [w for w in other_findings(report) if w.find(_CONTRIBUTING)]


def other_findings(report: ReportText) -> list[Phrase]:
    return [words for kind, words, _ in _conclusions(report) if kind == "finding"]


def recommendations(report: ReportText) -> list[Phrase]:
    return [words for kind, words, _ in _conclusions(report) if kind == "recommendation"]


def _cause(words: Phrase, report: ReportText) -> Findings:
    if words and (
        caption := _CAPTION.search(report.text, words.span.start + 1, words.span.end + 8)
    ):
        words = words.before(words.at(Span(caption.start(), len(report.text))))
    if words and words.is_cut_off:
        yield SetAside(words, "the text ends before the cause does")
    elif words := words.until(_AFTER_CAUSE).trimmed():
        yield Stated("cause", words)


def _under_heading(report: ReportText, start: str) -> list[Phrase]:
    for section, span in report.layout.section_spans():
        if section.heading and section.heading.of(report.text).lower().startswith(start):
            sentences = report.whole.at(span).sentences()
            return [s for s in sentences if not s.head(1).is_in(Context.TESTIMONY)]
    return []
