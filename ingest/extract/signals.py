"""The signals that a report introduces, and the aspects they can show."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

from ..language.identifiers import identifier
from ..language.phrase import Phrase
from ..layout.spans import Span
from .claims import Claims, Row, Rows
from .report_text import ReportText, find_in, sentences_with
from .terms import BOUND, DIRECTION, TERM, TESTIFIED, compass, up_to

SIGNAL_USES = "signal_uses"
"""Not stored: each place where the text refers to a signal, for the cross-check."""

_PURPOSE = "home|distant|approach|dwarf|interlocking|automatic|train order|block"
_TYPE = "color position light|color light|position light|searchlight|semaphore|disc"
_INTRODUCES = f"located|govern(?:s|ing|ed)|type|DISTANCE {DIRECTION} of|involved"

_COLOR = "(?:(?:flashing |lunar )?(?:red|yellow|green|white|purple|amber)|lunar|horizontal|vertical|diagonal|DEGREES)"
_ASPECT = f"{_COLOR}(?: over {_COLOR})*"
# yellow over red, indicating proceed ... / green for proceed
_DEFINED = f"(?P<aspect>{_ASPECT})(?: (?:aspect|light|position))?(?: ,)? (?:(?:which )?indicat(?:ing|es|ed)|for|to indicate|meaning|means|denoting)(?! (?:the|an?|TRAIN|his|DISTANCE) )"
_LINKING = '(?:,|"|and|or|an?|in|the|when)'
# red, yellow, and green, for stop, caution, and proceed, respectively
_LISTED = (
    f"(?P<aspects>{_ASPECT}(?: (?:, and|, or|,|and|or) {_ASPECT})+)(?: (?:lights|aspects|indications))?(?: ,)?"
    " (?:for|indicating|to indicate|meaning) (?P<meanings>[^\n;]+?)(?: (?:, )?respectively|(?= ;| \\Z))"
)


class Aspect(NamedTuple):
    signals: list[tuple[str | None, Span]]
    aspect: Phrase
    indication: Phrase
    name: Phrase
    rule: str


def extract_signals(report: ReportText) -> Claims:
    mentions = list(find_in(report.narrative, "SIGNAL"))
    rows: dict[str | None, Row] = {}
    signals, aspects, uses = Rows("signals"), Rows("signal_aspects"), Rows(SIGNAL_USES)

    def row_of(designation: str | None) -> Row:
        if designation not in rows:
            rows[designation] = signals.new(designation or "unnumbered")
        return rows[designation]

    for mention in mentions:
        part = report.section_of(mention)
        introduces = part == "location" or (
            part != "evidence"
            and mention.sentence.find(_INTRODUCES)
            and part in ("narrative", "description")
        )
        introduces = introduces or mention.rest.starting(
            "(?:, )?(?:which (?:is|was) )?(?:located|DISTANCE)"
        )
        for designation in filter(None, mention.value):
            if not introduces or designation in rows:
                yield from uses.new(designation).claims(
                    mention, "signal_mention", designation=designation
                )
            if not introduces:
                continue
            if designation not in rows:
                yield from row_of(designation).claims(
                    mention, "signal_mention", designation=designation
                )
            yield from _described(rows[designation], mention)

    known = {designation for mention in mentions for designation in mention.value if designation}
    seen = set()
    for listed, aspect, indication, name, rule in [*_in_tables(report, known), *_in_prose(report)]:
        look = aspect.text.lower().replace("-over-", " over ").rstrip(".")
        for designation, span in listed:
            if (designation, look, indication.words) in seen:
                continue
            seen.add((designation, look, indication.words))
            signal = row_of(designation)
            yield from signal.claims(span, rule, designation=designation) or _unnumbered(
                report, signal, span
            )
            row = aspects.new(signal.key, look)
            yield from row.fixed(signal_id=signal.key)
            yield from row.claims(aspect, rule, aspect=look)
            yield from row.claims(indication, rule, indication=indication.text or None)
            yield from row.claims(name, rule, name=name.text or None)


def _described(row: Row, mention: Phrase) -> Claims:
    purpose = mention.follows(_PURPOSE)
    yield from row.claims(purpose, "signal_purpose", purpose=_hyphenated(purpose))
    if mention.follows(f"(?:of|from|to|at|passed|with|between)(?: {TERM})?"):
        return  # only a landmark in this sentence
    governed = mention.rest.until(";").find(
        f"govern(?:s|ing|ed) {up_to(2)}(?P<way>{BOUND}|inbound|outbound)"
    )["way"]
    way = (
        governed
        or mention.lead.tail(3).find(BOUND)
        or mention.rest.starting(f", the (?P<way>{BOUND})")["way"]
    )
    if way:
        is_compass = way.words not in ("inbound", "outbound")
        yield from row.claims(
            way, "signal_direction", direction=compass(way.words) if is_compass else way.words
        )
    kind = mention.lead.tail(4).find(_TYPE) or mention.rest.find(_TYPE)
    sentence = mention.sentence
    for _ in range(3):  # "These signals are of the color-light type", a sentence or two on
        sentence = sentence.next_sentence
        if not kind and sentence.starting(
            "(?:these|both|all|the|this) (?:of these )?signals?|they|it"
        ):
            kind = sentence.find(_TYPE)
    yield from row.claims(kind, "signal_type", type=_hyphenated(kind))


def _unnumbered(report: ReportText, row: Row, span: Span) -> Claims:
    """A signal that has no number is described in the sentences before its aspects."""
    before = report.whole.at(Span(max(0, span.start - 600), span.start))
    purpose, kind = before.find_last(f"(?:{_PURPOSE})(?= signal)"), before.find_last(_TYPE)
    yield from row.fixed(id=row.key)
    yield from row.claims(purpose, "signal_purpose", purpose=_hyphenated(purpose))
    yield from row.claims(kind, "signal_type", type=_hyphenated(kind))


def _hyphenated(words: Phrase) -> str | None:
    return words.words.replace(" ", "-") or None


def _in_tables(report: ReportText, known: set[str]) -> Iterator[Aspect]:
    for table in report.layout.signal_tables:
        signals = _subject_signals(
            report.whole.at(Span(max(0, table.span.start - 500), table.span.start))
            .trimmed()
            .tail(1)
        )
        signals = signals or [(None, table.span)]
        for row in table.rows:
            signals = list(_listed_signals(report, row.get("signal", []), known)) or signals
            cells = (
                report.read(row.get(column, [])) for column in ("aspect", "indication", "name")
            )
            aspect, indication, name = cells
            if aspect:
                yield Aspect(signals, aspect, indication, name, "signal_table")


def _listed_signals(
    report: ReportText, cell: list[Span], known: set[str]
) -> Iterator[tuple[str | None, Span]]:
    for piece in cell:
        for match in re.compile(r"[\w-]*\d[\w.-]*(?<![.-])").finditer(report.layout.plain, *piece):
            designation = identifier(match[0]) or match[0]
            # A brace or a speck is easily read as one more character.
            near = [name for name in known if Levenshtein.distance(name, designation) == 1]
            if designation not in known and len(near) == 1 and len(near[0]) != len(designation):
                designation = near[0]
            yield designation, Span(*match.span())


def _in_prose(report: ReportText) -> Iterator[Aspect]:
    for sentence in sentences_with(report.account, _COLOR):
        if sentence.find(f"{TESTIFIED}|passed"):
            continue
        pairs = _paired_in_order(sentence) or _paired_in_turn(sentence)
        if len(pairs) > 1 or report.section_of(sentence) == "location":
            for aspect, indication in pairs:
                signals = (
                    _subject_signals(aspect)
                    or _signals_named_next(sentence)
                    or [(None, sentence.span)]
                )
                yield Aspect(signals, aspect, indication, sentence.nothing, "aspects_in_prose")


def _paired_in_order(sentence: Phrase) -> list[tuple[Phrase, Phrase]]:
    found = sentence.find(_LISTED)
    aspects = list(found["aspects"].find_all(_ASPECT))
    for separator in (", and|, or|,", ", and|, or|,|and|or"):
        meanings = found["meanings"].split(separator)
        if len(meanings) == len(aspects):
            return list(zip(aspects, meanings, strict=True))
    return []


def _paired_in_turn(sentence: Phrase) -> list[tuple[Phrase, Phrase]]:
    found = list(sentence.find_all(_DEFINED))
    pairs = []
    for definition, following in zip(found, [*found[1:], sentence.nothing], strict=False):
        meaning = (
            sentence.after(definition)
            .before(following)
            .until(";|while|SIGNAL|(?:was|is) displayed")
        )
        meaning = meaning.without_ending(f"(?:{_LINKING} )*{_LINKING}").trimmed()
        if meaning:
            pairs.append((definition["aspect"], meaning))
    return pairs


def _signals_named_next(sentence: Phrase) -> list[tuple[str | None, Span]]:
    """ "The signals involved" may be numbered only in the sentences that follow."""
    if not sentence.previous_sentence.through(sentence).find("signals"):
        return []
    following = sentence.nothing
    for _ in range(3):
        if sentence.ends_paragraph:
            break
        sentence = sentence.next_sentence
        following = (following or sentence).through(sentence)
    return [
        (name, found.span) for found in following.find_all("SIGNAL") for name in found.value if name
    ]


def _subject_signals(phrase: Phrase) -> list[tuple[str | None, Span]]:
    """The signals that the phrase's sentence is about, or failing that the sentences before."""
    clauses = [clause for clause in phrase.lead.split(";|while") if clause.find("SIGNAL")]
    sentence = clauses[-1] if clauses else phrase.lead
    for _ in range(3):
        subjects = [
            m
            for m in sentence.find_all("SIGNAL")
            if not m.follows(f"(?:of|from|to|at)(?: {TERM})?")
            or m.follows("(?:indications|aspects|names) of")
        ]
        if subjects:
            return [
                (designation, m.span) for m in subjects for designation in m.value if designation
            ]
        if sentence.find(f"(?:the|an?) (?:{_PURPOSE}) signal"):
            break
        sentence = sentence.previous_sentence
    return []
