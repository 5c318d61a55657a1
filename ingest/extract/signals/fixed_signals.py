"""The signals that a report introduces, with their purpose, type and direction."""

from ....data import vocabulary
from ...language.patterns import TERM, any_of, up_to
from ...language.phrase import Phrase
from ...language.prose import Context
from ...layout.spans import Span
from ..claims import Claim, Claims, Row
from ..report_text import FACTS, ReportText, once_per_report
from ..rule import rule
from ..terms import BOUND, DIRECTION, compass

SIGNAL_USES = "signal_uses"
"""Not stored: each place where the text refers to a signal, for the cross-check."""
PURPOSE = any_of(vocabulary("signals")["purposes"])

_TYPE = any_of(vocabulary("signals")["types"])
_WAY = f"(?P<way>{BOUND}|inbound|outbound)"
# signal 8, governing westward movements / is located 90 feet east of
_DESCRIBES = f"located|govern(?:s|ing|ed)|type|DISTANCE {DIRECTION} of|involved|seen|visible|view"
_PLACES = "(?:, )?(?:which (?:is|was) )?(?:located|DISTANCE)"
_GOVERNED = f"{_WAY}(?: \\w+s (?:are|were|is) governed by(?: {TERM}){{0,5}}?)?(?: {PURPOSE})*"
_THESE_SIGNALS = "(?:these|both|all|the|this) (?:of these )?signals?|they|it"
signal_rows = once_per_report(lambda report: dict[str | None, Row]())
"""The signals that have been given a row so far, by their designations."""


@rule(
    "SIGNAL",
    also=[context for context in Context if context != Context.QUOTED_RULE],
    reads={
        "Home signal 8, governing west-bound movements, is of the color-light type.": {
            "signals.purpose": "home",
            "signals.type": "color-light",
            "signals.direction": "west",
        }
    },
)
def signal_mention(mention: Phrase, report: ReportText) -> Claims:
    rows = signal_rows(report)
    is_described = mention.section in FACTS.split() and mention.sentence.find(_DESCRIBES)
    introduces = mention.section == "location" or is_described or mention.rest.starting(_PLACES)
    for designation in filter(None, mention.value):
        table = "signals" if introduces and designation not in rows else SIGNAL_USES
        row = report.new_row(table, designation)
        yield from row.claims(mention, designation=designation)
        if introduces:
            yield from _described(rows.setdefault(designation, row), mention)


def is_landmark(signal: Phrase) -> bool:
    """Whether a sentence names the signal only to place something else."""
    preposition = "(?:(?<!indications )(?<!aspects )(?<!names )of|from|to|at|passed|between)"
    return bool(signal.follows(f"{preposition}(?: {TERM})?"))


def _described(row: Row, mention: Phrase) -> Claims:
    yield from _hyphenated(row, "purpose", mention.follows(PURPOSE))
    said = mention.follows(_GOVERNED) or mention.rest.starting(f", the {_WAY}")
    if not is_landmark(mention):
        said = mention.rest.until(";").find(f"govern(?:s|ing|ed)? {up_to(4)}{_WAY}") or said
        later = mention.rest_of_paragraph.head(90).find(f"\n (?:{_THESE_SIGNALS}) [^\n]*{_TYPE}")
        kind = mention.lead.tail(4).find(_TYPE) or mention.rest.find(_TYPE) or later.find(_TYPE)
        yield from _hyphenated(row, "type", kind)
    way = said["way"]
    yield from row.claims(way, direction=compass(way.words) if way.is_all(BOUND) else way.words)


def unnumbered_signal(report: ReportText, row: Row, span: Span) -> list[Claim]:
    """A signal that has no number is described in the sentences before its aspects."""
    before = report.whole.at(Span(max(0, span.start - 600), span.start))
    before = before.through(report.whole.at(span).head(1).sentence)
    purpose = _hyphenated(row, "purpose", before.find_last(f"{PURPOSE}(?= signal)"))
    return row.implied(id=row.key) + purpose + _hyphenated(row, "type", before.find_last(_TYPE))


def _hyphenated(row: Row, column: str, words: Phrase) -> list[Claim]:
    return row.claims(words, **{column: words.words.replace(" ", "-")})
