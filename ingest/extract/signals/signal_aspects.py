"""The aspects that signals can show, as a table or the prose defines them."""

import re

from rapidfuzz.distance import Levenshtein

from ....data import vocabulary
from ...language.identifiers import identifier
from ...language.patterns import any_of, run_of, up_to
from ...language.phrase import Phrase
from ...layout.spans import Span
from ..claims import Claims
from ..report_text import FACTS, ReportText
from ..rule import rule
from .fixed_signals import PURPOSE, is_landmark, signal_mention, signal_rows, unnumbered_signal

_LIGHT = f"(?:flashing |lunar )?{any_of(vocabulary('signals')['aspects'], 'DEGREES')}"
_ASPECT = f"{_LIGHT}(?: over {_LIGHT})*"
_MEANING = (
    "(?:, )?(?:(?:which )?indicat(?:ing|es|ed)|for|to indicate|meaning|means|denoting)"
    "(?! (?:the|an?|TRAIN|his|DISTANCE) )"
)
# yellow over red, indicating proceed ... / green for proceed
_ONE_DEFINED = f"{_ASPECT}(?: aspect| light| position)? {_MEANING}"
# ..., while signal 9 / ... is displayed / ..., and the arm is
_END_OF_MEANING = f";|respectively|while|SIGNAL|is displayed|, and {up_to(4)}(?:is|are)"
_DESIGNATION = re.compile(r"[\w-]{0,9}\d[\w.-]{0,9}(?<![.-])")

Signals = list[tuple[str | None, Span]]
"""Designations, each with its words. A signal may have none."""


@rule(
    reads={"Signal Aspect Indication\n\n1 Red Stop.\n\n3L Red Stop.": {"signals.id": ["1", "3l"]}}
)
def signal_table(whole: Phrase, report: ReportText) -> Claims:
    mentions = signal_mention.trace(report).matches
    known = {designation for mention in mentions for designation in mention.value if designation}
    for table in report.layout.signal_tables:
        lead_in = whole.at(Span(max(0, table.span.start - 500), table.span.start)).trimmed()
        signals = _signals_meant(lead_in.tail(1)) or [(None, table.span)]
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
    f"{_ASPECT}(?: (?:, and|, or|,|and|or) {_ASPECT})+(?: \\w+s)? {_MEANING}",
    _ONE_DEFINED,
    within=f"location {FACTS}",
    unless={"it tells what a train was shown": "passed|was displayed"},
    reads={
        "It shows red and green, for stop and go.": {"signal_aspects.indication": ["stop", "go"]},
        "Signal 8 shows red over red, meaning stop.": {"signal_aspects.aspect": "red over red"},
        "No. 4 passed signal 8, which was red, indicating stop.": {"signal_aspects.aspect": None},
    },
)
def aspects_in_prose(found: Phrase, report: ReportText) -> Claims:
    aspects = list(found.find_all(_ASPECT))
    words = found.rest.until(f"{_ONE_DEFINED}|{_END_OF_MEANING}")
    words = words.without_ending(run_of(',|"|and|or|an?|in|the|when')).trimmed()
    readings = [words], words.split(", and|, or|,"), words.split(", and|, or|,|and|or")
    meanings = next((parts for parts in readings if len(parts) == len(aspects)), [])
    # Elsewhere a single pair tells what a signal showed, not what it can show.
    has_others = aspects[1:] or found.lead.find(_ONE_DEFINED) or found.rest.find(_ONE_DEFINED)
    if words and (has_others or found.section == "location"):
        signals = _signals_meant(found) or [(None, found.sentence.span)]
        for aspect, meaning in zip(aspects, meanings, strict=False):
            yield from _aspect_claims(report, signals, aspect, meaning)


def _aspect_claims(
    report: ReportText, signals: Signals, aspect: Phrase, indication: Phrase, *name: Phrase
) -> Claims:
    """A row for each signal's aspect, and one for the signal itself if it has none yet."""
    signal_mention(report)
    rows, look = signal_rows(report), aspect.text.lower().replace("-over-", " over ").rstrip(".")
    for designation, span in dict(signals).items():
        if designation not in rows:
            signal = rows[designation] = report.new_row("signals", designation or "unnumbered")
            numbered = signal.claims(span, designation=designation)
            yield from numbered or unnumbered_signal(report, signal, span)
        row = report.new_row("signal_aspects", rows[designation].key, look)
        yield from row.implied(signal_id=rows[designation].key) + row.claims(aspect, aspect=look)
        for column, words in zip(("indication", "name"), (indication, *name), strict=False):
            yield from row.claims(words, **{column: words.text})


def _signals_meant(phrase: Phrase) -> Signals:
    """The signals that the phrase's clause is about, or failing that the sentences near it."""
    clauses = [clause for clause in phrase.lead.split(";|while") if clause.find("SIGNAL")]
    words, meant = clauses[-1] if clauses else phrase.lead, []
    for _ in range(3):
        meant = [found for found in words.find_all("SIGNAL") if not is_landmark(found)]
        if meant or words.find(f"(?:the|an?) {PURPOSE} signal"):
            break
        words = words.previous_sentence
    # The "signals involved" may be numbered only in the sentences that follow.
    if not meant and phrase.previous_sentence.through(phrase.rest).find("signals"):
        meant = phrase.rest_of_paragraph.head(100).mentions("SIGNAL")
    return [(name, mention.span) for mention in meant for name in mention.value if name]


def normal_indication(shown: Phrase) -> str | None:
    """One word for what a signal told the engineman, from its indication, its name or its look."""
    categories = vocabulary("signals")["indications"].items()
    return next((name for name, wording in categories if shown.find(wording)), None)
