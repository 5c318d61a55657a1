"""The signals that a report introduces, with their purpose, type and direction."""

from ....data import vocabulary
from ...language.patterns import TERM, any_of, up_to
from ...language.phrase import Phrase
from ...language.prose import Context
from ...layout.spans import Span
from ..claims import Claim, Claims, Row
from ..report_text import ReportText, once_per_report
from ..rule import rule
from ..terms import BOUND, DIRECTION, compass

SIGNAL_USES = "signal_uses"
"""Not stored: each place where the text refers to a signal, for the cross-check."""
PURPOSE = any_of(vocabulary("signals")["purposes"])

_TYPE = any_of(vocabulary("signals")["types"])
_WAY = f"(?P<way>{BOUND}|inbound|outbound)"
# signal 8, governing westward movements / is located 90 feet east of
_DESCRIBES = f"located|govern(?:s|ing|ed)|type|DISTANCE {DIRECTION} of|involved|seen|visible|view"
_DESCRIPTION_CHARS = 600


@once_per_report
def signal_rows(report: ReportText) -> dict[str | None, Row]:
    """The signals that have been given a row so far, by their designations."""
    return {}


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
    rows, introduces = signal_rows(report), _introduces(mention)
    for designation in filter(None, mention.value):
        if introduces and designation not in rows:
            row = rows[designation] = report.new_row("signals", designation)
        else:
            row = report.new_row(SIGNAL_USES, designation)
        yield from row.claims(mention, designation=designation)
        if introduces:
            yield from _described(rows[designation], mention)


def is_landmark(signal: Phrase) -> bool:
    """Whether a sentence names the signal only to place something else."""
    is_object = signal.follows(f"(?:of|from|to|at|passed|between)(?: {TERM})?")
    return bool(is_object) and not signal.follows("(?:indications|aspects|names) of")


def _introduces(mention: Phrase) -> bool:
    is_placed = mention.rest.starting("(?:, )?(?:which (?:is|was) )?(?:located|DISTANCE)")
    if is_placed or mention.section == "location":
        return True
    return mention.section in ("narrative", "description") and bool(
        mention.sentence.find(_DESCRIBES)
    )


def _described(row: Row, mention: Phrase) -> Claims:
    yield from _hyphenated(row, "purpose", mention.follows(PURPOSE))
    way = (
        mention.follows(f"{_WAY}(?: {PURPOSE})*")
        or mention.rest.starting(f", the {_WAY}")
        or mention.follows(
            f"{_WAY} (?:movements|trains) (?:are|were|is) governed by(?: {up_to(5)}{PURPOSE})?"
        )
    )["way"]
    if not is_landmark(mention):
        way = mention.rest.until(";").find(f"govern(?:s|ing|ed)? {up_to(4)}{_WAY}")["way"] or way
        yield from _hyphenated(
            row, "type", mention.lead.tail(4).find(_TYPE) or _type_after(mention)
        )
    direction = compass(way.words) if way.is_all(BOUND) else way.words
    yield from row.claims(way, direction=direction)


def _type_after(mention: Phrase) -> Phrase:
    """In its own sentence, or in a following "These signals are of the color-light type"."""
    kind, sentence = mention.rest.find(_TYPE), mention.sentence
    for _ in range(3):
        sentence = sentence.next_sentence
        if not kind and sentence.starting(
            "(?:these|both|all|the|this) (?:of these )?signals?|they|it"
        ):
            kind = sentence.find(_TYPE)
    return kind


def unnumbered_signal(report: ReportText, row: Row, span: Span) -> list[Claim]:
    """A signal that has no number is described in the sentences before its aspects."""
    before = report.whole.at(Span(max(0, span.start - _DESCRIPTION_CHARS), span.start))
    before = before.through(report.whole.at(span).head(1).sentence)
    purpose = _hyphenated(row, "purpose", before.find_last(f"{PURPOSE}(?= signal)"))
    return row.implied(id=row.key) + purpose + _hyphenated(row, "type", before.find_last(_TYPE))


def _hyphenated(row: Row, column: str, words: Phrase) -> list[Claim]:
    return row.claims(words, **{column: words.words.replace(" ", "-")})
