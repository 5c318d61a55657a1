"""The signals that a report introduces: purpose, type, direction, and rows for their aspects."""

from ....data import vocabulary
from ...language.patterns import any_of, up_to
from ...language.phrase import Phrase
from ...layout.spans import Span
from ..claims import Claim, Claims, Row, Rows
from ..report_text import ReportText, find_in
from ..terms import BOUND, DIRECTION, compass
from .aspects import PURPOSE, aspects_in_prose, aspects_in_tables, is_landmark

SIGNAL_USES = "signal_uses"
"""Not stored: each place where the text refers to a signal, for the cross-check."""

_TYPE = any_of(vocabulary("signals")["types"])
_WAY = f"(?P<way>{BOUND}|inbound|outbound)"
# signal 8, governing westward movements / is located 90 feet east of
_DESCRIBES = f"located|govern(?:s|ing|ed)|type|DISTANCE {DIRECTION} of|involved|seen|visible|view"
_DESCRIPTION_CHARS = 600


def extract_signals(report: ReportText) -> Claims:
    mentions = list(find_in(report.narrative, "SIGNAL"))
    signals, aspects, uses = Rows("signals"), Rows("signal_aspects"), Rows(SIGNAL_USES)
    rows: dict[str | None, Row] = {}

    for mention in mentions:
        introduces = _introduces(report, mention)
        for designation in filter(None, mention.value):
            is_new = introduces and designation not in rows
            if is_new:
                rows[designation] = signals.new(designation)
            row = rows[designation] if is_new else uses.new(designation)
            yield from row.claims(mention, "signal_mention", designation=designation)
            if introduces:
                yield from _described(rows[designation], mention)

    known = {designation for mention in mentions for designation in mention.value if designation}
    seen = set()
    for listed, aspect, indication, name, rule in [
        *aspects_in_tables(report, known),
        *aspects_in_prose(report),
    ]:
        look = aspect.text.lower().replace("-over-", " over ").rstrip(".")
        for designation, span in listed:
            if designation not in rows:
                signal = rows[designation] = signals.new(designation or "unnumbered")
                yield from signal.claims(span, rule, designation=designation) or _unnumbered(
                    report, signal, span
                )
            if (designation, look, indication.words) not in seen:
                seen.add((designation, look, indication.words))
                row = aspects.new(rows[designation].key, look)
                yield from row.implied(signal_id=rows[designation].key)
                yield from row.claims(aspect, rule, aspect=look)
                yield from row.claims(indication, rule, indication=indication.text)
                yield from row.claims(name, rule, name=name.text)


def _introduces(report: ReportText, mention: Phrase) -> bool:
    part = report.section_of(mention)
    if part == "location" or mention.rest.starting(
        "(?:, )?(?:which (?:is|was) )?(?:located|DISTANCE)"
    ):
        return True
    return part in ("narrative", "description") and bool(mention.sentence.find(_DESCRIBES))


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
    yield from row.claims(way, "signal_direction", direction=direction)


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


def _unnumbered(report: ReportText, row: Row, span: Span) -> list[Claim]:
    """A signal that has no number is described in the sentences before its aspects."""
    before = report.whole.at(Span(max(0, span.start - _DESCRIPTION_CHARS), span.start))
    before = before.through(report.whole.at(span).head(1).sentence)
    purpose = _hyphenated(row, "purpose", before.find_last(f"{PURPOSE}(?= signal)"))
    return row.implied(id=row.key) + purpose + _hyphenated(row, "type", before.find_last(_TYPE))


def _hyphenated(row: Row, column: str, words: Phrase) -> list[Claim]:
    return row.claims(words, f"signal_{column}", **{column: words.words.replace(" ", "-")})
