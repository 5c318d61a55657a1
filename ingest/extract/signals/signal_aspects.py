"""The aspects that signals can show, as a table or the prose defines them."""

import re

from rapidfuzz.distance import Levenshtein

from ....data import vocabulary
from ...language.identifiers import identifier
from ...language.patterns import any_of, run_of, up_to
from ...language.phrase import Phrase
from ...layout.spans import Span
from ..claims import Claims
from ..report_text import FACTS, ReportText, once_per_report
from ..rule import rule
from .fixed_signals import PURPOSE, is_landmark, signal_mention, signal_rows, unnumbered_signal

_LIGHT = f"(?:flashing |lunar )?{any_of(vocabulary('signals')['aspects'], 'DEGREES')}"
_ASPECT = f"{_LIGHT}(?: over {_LIGHT})*"
# which indicates / for / to indicate
_MEANING = "(?:(?:which )?indicat(?:ing|es|ed)|for|to indicate|meaning|means|denoting)"
# yellow over red, indicating proceed ... / green for proceed
_ONE_DEFINED = (
    f"(?P<aspect>{_ASPECT})(?: (?:aspect|light|position))?(?: ,)? {_MEANING}"
    "(?! (?:the|an?|TRAIN|his|DISTANCE) )"
)
# red, yellow, and green, for stop, caution, and proceed, respectively
_ALL_DEFINED = (
    f"(?P<aspects>{_ASPECT}(?: (?:, and|, or|,|and|or) {_ASPECT})+)"
    f"(?: (?:lights|aspects|indications))?(?: ,)? {_MEANING}"
)
# ..., while signal 9 / ... is displayed / ..., and the arm is
_END_OF_MEANING = f";|while|SIGNAL|(?:was|is) displayed|, and {up_to(4)}(?:is|are)"
_DESIGNATION = re.compile(r"[\w-]{0,9}\d[\w.-]{0,9}(?<![.-])")

Signals = list[tuple[str | None, Span]]
"""Designations, each with its words. A signal may have none."""


@rule(
    reads={
        "[location] Signal Aspect Indication\n\n14 Green Proceed.\n\n3L Red Stop.": {
            "signal_aspects.signal_id": ["14", "3l"],
            "signal_aspects.aspect": ["green", "red"],
        }
    }
)
def signal_table(whole: Phrase, report: ReportText) -> Claims:
    mentions = signal_mention.trace(report).matches
    known = {designation for mention in mentions for designation in mention.value if designation}
    for table in report.layout.signal_tables:
        lead_in = whole.at(Span(max(0, table.span.start - 500), table.span.start)).trimmed()
        signals = _signals_named_before(lead_in.tail(1)) or [(None, table.span)]
        for row in table.rows:
            signals = _signals_in_cell(report, row.get("signal", []), known) or signals
            cells = [report.read(row.get(cell, [])) for cell in ("aspect", "indication", "name")]
            if cells[0]:
                yield from _aspect_claims(report, signals, *cells)


def _signals_in_cell(report: ReportText, cell: list[Span], known: set[str]) -> Signals:
    signals: Signals = []
    for match in (m for piece in cell for m in _DESIGNATION.finditer(report.layout.plain, *piece)):
        designation = identifier(match[0]) or match[0]
        # A brace or a speck is easily read as one more character.
        near = [name for name in known if Levenshtein.distance(name, designation) == 1]
        if designation not in known and len(near) == 1 and len(near[0]) != len(designation):
            designation = near[0]
        signals.append((designation, Span(*match.span())))
    return signals


@rule(
    _ALL_DEFINED,
    _ONE_DEFINED,
    within=f"location {FACTS}",
    unless={"it tells what a train was shown": "passed"},
    reads={
        "Signal 8 shows red and green, for stop and proceed, respectively.": {
            "signal_aspects.indication": ["stop", "proceed"]
        },
        "Signal 8 displays yellow over red, indicating proceed slowly.": {
            "signal_aspects.aspect": "yellow over red"
        },
        "No. 4 passed signal 8, which was red, indicating stop.": {"signal_aspects.aspect": None},
    },
)
def aspects_in_prose(found: Phrase, report: ReportText) -> Claims:
    sentence = found.sentence
    pairs = _paired_in_order(sentence) or _paired_in_turn(sentence)
    # Elsewhere a single pair tells what a signal showed, not what it can show.
    if len(pairs) > 1 or found.section == "location":
        for aspect, indication in pairs:
            signals = _signals_named_before(aspect) or _signals_named_after(sentence)
            signals = signals or [(None, sentence.span)]
            yield from _aspect_claims(report, signals, aspect, indication, sentence.nothing)


@once_per_report
def _defined_so_far(report: ReportText) -> set[tuple[str | None, str, str]]:
    return set()


def _aspect_claims(
    report: ReportText, signals: Signals, aspect: Phrase, indication: Phrase, name: Phrase
) -> Claims:
    """A row for each signal's aspect, and one for the signal itself if it has none yet."""
    signal_mention(report)
    rows, defined = signal_rows(report), _defined_so_far(report)
    look = aspect.text.lower().replace("-over-", " over ").rstrip(".")
    for designation, span in signals:
        if designation not in rows:
            signal = rows[designation] = report.new_row("signals", designation or "unnumbered")
            numbered = signal.claims(span, designation=designation)
            yield from numbered or unnumbered_signal(report, signal, span)
        if (designation, look, indication.words) not in defined:
            defined.add((designation, look, indication.words))
            row = report.new_row("signal_aspects", rows[designation].key, look)
            yield from row.implied(signal_id=rows[designation].key)
            yield from row.claims(aspect, aspect=look)
            yield from row.claims(indication, indication=indication.text)
            yield from row.claims(name, name=name.text)


def _paired_in_order(sentence: Phrase) -> list[tuple[Phrase, Phrase]]:
    found = sentence.find(_ALL_DEFINED)
    aspects = list(found["aspects"].find_all(_ASPECT))
    for separator in (", and|, or|,", ", and|, or|,|and|or") if found else ():
        meanings = sentence.after(found).until(";|respectively").split(separator)
        if len(meanings) == len(aspects):
            return list(zip(aspects, meanings, strict=True))
    return []


def _paired_in_turn(sentence: Phrase) -> list[tuple[Phrase, Phrase]]:
    found, pairs = list(sentence.find_all(_ONE_DEFINED)), []
    for definition, following in zip(found, [*found[1:], sentence.nothing], strict=False):
        meaning = sentence.after(definition).before(following).until(_END_OF_MEANING)
        if meaning := meaning.without_ending(run_of(',|"|and|or|an?|in|the|when')).trimmed():
            pairs.append((definition["aspect"], meaning))
    return pairs


def _signals_named_before(phrase: Phrase) -> Signals:
    """The signals that the phrase's clause is about, or failing that the sentences before."""
    clauses = [clause for clause in phrase.lead.split(";|while") if clause.find("SIGNAL")]
    words = clauses[-1] if clauses else phrase.lead
    for _ in range(3):
        subjects = [found for found in words.find_all("SIGNAL") if not is_landmark(found)]
        if subjects or words.find(f"(?:the|an?) {PURPOSE} signal"):
            return _designations(subjects)
        words = words.previous_sentence
    return []


def _signals_named_after(sentence: Phrase) -> Signals:
    """The "signals involved" may be numbered only in the sentences that follow."""
    mentions: list[Phrase] = []
    for _ in range(3 if sentence.previous_sentence.through(sentence).find("signals") else 0):
        if not sentence.ends_paragraph:
            sentence = sentence.next_sentence
            mentions += sentence.find_all("SIGNAL")
    return _designations(mentions)


def _designations(mentions: list[Phrase]) -> Signals:
    return [(name, mention.span) for mention in mentions for name in mention.value if name]


def normal_indication(shown: Phrase) -> str | None:
    """One word for what a signal told the engineman, from its indication, its name or its look."""
    categories = vocabulary("signals")["indications"].items()
    return next((name for name, wording in categories if shown.find(wording)), None)
