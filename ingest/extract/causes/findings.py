"""The cause, the other findings, and the recommendations."""

from collections.abc import Iterator

from ...language.patterns import any_of, up_to
from ...language.phrase import Phrase
from ...language.prose import Context
from ...read.legibility import legibility
from ..claims import REPORT, Claims, Stated
from ..report_text import ReportText, once_per_report
from ..rule import SetAside, rule
from ..summary import summary_cell
from ..terms import EVENT
from .cues import find_cause_codes

Findings = Iterator[Stated | SetAside]
"""The value of each is its kind: `cause`, `finding` or `recommendation`."""

_HEDGES = r"(?:(?:(?!possibly)\w+ly|,) )*"
_WAS = "(?:was|were|(?:is (?:believed|thought|found) |appears |seems )?to have been)"
_CONTRIBUTING = "contribut(?:ing|ory) cause"
_RECOMMENDS = r"(?:it is|we) (?:therefore |again |\w+ly )?(?:recommend|urge)e?d?(?: that)?"
# What a page may have after a cause: a citation, a picture's caption, or the next heading.
_AFTER_CAUSE = any_of(
    r'(?:["(] )*(?:pp?|pages?) (?:\n )?NUMBER|report of the commission',
    r"(?:fig|figure|illustration|photo|photograph|plate|diagram) (?:\n )?(?:NUMBER|TRAIN|no)",
    r"\n (?:TRAIN|NUMBER|[^ ]{1,3})(?= \n| \Z)",
)
_FINITE_VERB = r"was|were|is|are|had|has|(?<!being )(?<!been )(?<!ly )\w+ed (?:the|an?|at|in|that)"
_MUCH_MORE_LEGIBLE = 0.15


@rule(
    within=summary_cell("cause"),
    reads={
        "[summary] Cause: Accident caused by a washout": {"cause": "a washout"},
        "[summary] Cause: Loose tire.” [p. 2.]": {"cause": "Loose tire"},
        "[summary] Cause: Loose tire\n\nWreck of the mail car, looking east": {
            "cause": "Loose tire"
        },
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
    yield from _cause(cause)


@rule(
    f"{EVENT}s? {up_to(3)}{_WAS} {_HEDGES}(?:caused|due|occasioned|the result)"
    f" {_HEDGES}(?:by|to|of)",
    f"{EVENT} resulted {_HEDGES}from",
    f"(?<!contributing )(?<!contributory )cause of (?:this|the) {EVENT} {_HEDGES}{_WAS}"
    "(?! not)(?: found to be)?",
    f"(?P<unknown>cause of (?:this|the) {EVENT})(?= (?:could|was|has|can) ?not {up_to(3)}"
    "(?:determined|ascertained))",
    reads={
        "This accident was caused primarily by a washout.": {"cause": "a washout"},
        "The derailment resulted from a sun kink.": {"cause": "a sun kink"},
        "The direct cause of this accident was an open switch.": {"cause": "an open switch"},
        "The cause of this accident was not ascertained.": {"cause_codes.code": "M507"},
        "In his opinion the accident was due to a sun kink.": {"cause": None},
    },
)
def closing_cause(found: Phrase, report: ReportText) -> Findings:
    if found.lead.find("he|his|opinion|previous|another|similar") and not found.lead.find("our"):
        yield SetAside(found, "it is a witness's view, or the cause of another accident")
    else:
        yield from _cause(found.through(found.rest) if found["unknown"] else found.rest)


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
    yield from _cause(found.rest.before(report.opening).until("report of"))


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
    yield from _cause(sentence)


@once_per_report
def _causes(report: ReportText) -> list[Stated]:
    """The summary's, the closing one and the headnote's, in that order."""
    closing = sorted(closing_cause(report), key=lambda cause: cause.words.section != "conclusions")
    stated = [summary_cause(report), closing, headnote_cause(report)]
    return [some[0] for some in stated if some] or bare_cause(report)[:1]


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
        yield from (claim.by(read_by, rank + 1) for claim in REPORT.claims(words, cause=words.text))


@rule(
    "(?:it is found|we find|it is concluded) that",
    f"(?P<kept>(?:an?|the) {_CONTRIBUTING})",
    reads={
        "It is found that the lamp was out.": {"findings.text": "the lamp was out"},
        "A contributing cause was fog.": {"findings.text": "A contributing cause was fog"},
    },
)
def finding_wording(found: Phrase, report: ReportText) -> Findings:
    yield Stated("finding", (found["kept"].through(found.rest) if found["kept"] else found.rest))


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
    "(?:installed|corrected|taken|provided|adopted|established|discontinued|required|equipped)",
    f"(?:attention to|emphasizes|shows|demonstrates) {up_to(2)}(?:necessity|need) (?:for|of)",
    f"recommendations? {up_to(8)}(?:is|are) (?:renewed|repeated)",
    within="discussion conclusions narrative recommendation",
    reads=dict.fromkeys(
        [
            "The carrier should at once mend the lamp.",
            "This practice should be discontinued.",
            "This accident again shows the need for a block system.",
            "The recommendation then made is renewed.",
        ],
        {"findings.kind": "recommendation"},
    ),
)
def recommendation_in_discussion(found: Phrase, report: ReportText) -> Findings:
    if not found.sentence.find(_RECOMMENDS):
        yield Stated("recommendation", found.sentence)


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


def statements_of_cause(report: ReportText) -> list[Phrase]:
    """Each place that gives the cause, or a contributing one."""
    contributing = [words for words in other_findings(report) if words.find(_CONTRIBUTING)]
    return [stated.words for stated in _causes(report)] + contributing


def other_findings(report: ReportText) -> list[Phrase]:
    return [words for kind, words, _ in _conclusions(report) if kind == "finding"]


def recommendations(report: ReportText) -> list[Phrase]:
    return [words for kind, words, _ in _conclusions(report) if kind == "recommendation"]


def _cause(words: Phrase) -> Findings:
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
