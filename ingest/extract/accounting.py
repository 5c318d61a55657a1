"""Doubts a value unless its words are accounted for.

A rule cannot tell that it has misunderstood, but it leaves signs: it has skipped a "but", taken
a bound for the figure itself, left another figure in the sentence unread, or passed over words
that it does not know. Looking for those here catches mistakes of which no rule has an example.
The readers of lists and of trains do the same for what they are asked.
"""

import re
from collections.abc import Iterable, Iterator
from functools import cache

from ...data import vocabulary, word_set
from ..language.bounds import quantity_of
from ..language.lexicon import CUES, NEVER_NAMES
from ..language.patterns import any_of
from ..language.phrase import Phrase, remembered
from ..language.prose import Context
from ..language.spelling import is_word
from .claims import Claim, Doubt
from .report_text import ReportText
from .rule import RULES, Rule

_SIGNS = vocabulary("accounting")
_RIVALS = word_set(_SIGNS["rivals"])
MENTION_OF = {
    column: kind for kind, listed in _SIGNS["columns"].items() for column in listed.split()
}
"""The kind of mention that each column's values are read from."""
_STRANGE_WORDS = {
    field: int(most) for most, listed in _SIGNS["strange_words"].items() for field in listed.split()
}
_UNKNOWN_THAT = (
    f"(?!{any_of(_SIGNS['vouching'].split())} )[a-z]+ that"
    '(?= (?:the|an?|any|no|he|it|they|there|his|this|all|[A-Z]+|") | \\Z| [a-z]+ \\Z)'
)
_NEW_CLAUSE, _CLAUSE_TERMS = ":|, and|while", 20
_QUANTITIES = word_set("SPEED DISTANCE PERCENT DEGREES NUMBER")
_ONE_TO_A_SENTENCE = word_set("SPEED TIME DATE PERCENT DEGREES")
"""A sentence that gives the accident or a train one of these has no other without a reason."""


def accounted_for(claims: list[Claim], report: ReportText, rules: list[Rule]) -> list[Claim]:
    """The claims, each once, with a doubt on those that show a sign of being misunderstood."""
    distinct: dict[object, Claim] = {}
    for claim in claims:
        distinct.setdefault(claim[:4], claim)
    claims = list(distinct.values())
    understood = understood_words(claims, report, rules)
    skips = list(_skips(report, rules))
    for index, claim in enumerate(claims):
        if claim.span and not claim.doubt:
            doubt = _skipped(claim, skips) or _doubt_of_figure(claim, report, understood)
            doubt = doubt or _doubt_of_clause(claim, report)
            claims[index] = claim._replace(doubt=doubt) if doubt else claim
    return claims


def understood_words(claims: Iterable[Claim], report: ReportText, rules: list[Rule]) -> set[int]:
    """The places of the mentions that gave a claim, or that a rule set aside for a reason."""
    terms, understood = report.whole.prose.terms, set[int]()
    for kind, span in {(MENTION_OF.get(claim.column), claim.span) for claim in claims}:
        if kind and span:
            words = report.whole.at(span)
            understood.update(i for i in range(words.first, words.last) if terms[i] == kind)
    for rule in rules:
        for words, _ in rule.trace(report).set_aside:
            if words.prose is report.whole.prose:
                understood.update(range(words.first, words.last))
    return understood


def _skips(report: ReportText, rules: list[Rule]) -> Iterator[tuple[Rule, Phrase, Doubt]]:
    """Each match that has skipped words which could change its meaning."""
    for rule in rules:
        for found in rule.trace(report).matches:
            for gap in found.passed_over:
                taken = _RIVALS.intersection(found[name].words for name in found.groups)
                if words := gap.find("|".join([_SIGNS["turns"], *sorted(taken)])):
                    yield rule, found, Doubt(f'The rule that read it passed over "{words.text}".')


def _skipped(claim: Claim, skips: list[tuple[Rule, Phrase, Doubt]]) -> Doubt | None:
    for rule, found, doubt in skips:
        is_its = claim.rule == rule.name or (claim.row.table, claim.column) in rule.columns
        if is_its and claim.span and claim.span.overlaps(found.span):
            return doubt
    return None


def _doubt_of_clause(claim: Claim, report: ReportText) -> Doubt | None:
    """What comes before a match can turn its meaning: "It does not follow that ..."."""
    most = _STRANGE_WORDS.get(f"{claim.row.table}.{claim.column}")
    if not most or not claim.span or claim.is_from_summary:
        return None
    words = report.whole.at(claim.span)
    governing, strange = _unknown_words(words.head(1).lead)
    if claim.row.table in ("reports", "trains"):
        governing = governing or words.rest.until("[;,]|but|and|when").find(_SIGNS["other_times"])
    if governing:
        return Doubt(f'Its sentence has "{governing.text}", which no rule understood.')
    if len(strange) >= most:
        return Doubt(f"No rule knows these words before it: {', '.join(strange)}.")
    return None


@remembered
def _unknown_words(lead: Phrase) -> tuple[Phrase, list[str]]:
    """An unknown word with "that" after it, and the unknown words of the last clause."""
    lead = lead.after(lead.find_last(";|, when"))
    clause = lead.after(lead.find_last(_NEW_CLAUSE)).tail(_CLAUSE_TERMS)
    plain = (term for term in clause.words.split() if term.isalpha() and term.islower())
    strange = [word for word in plain if word not in _known_words() and is_word(word)]
    return lead.find(_UNKNOWN_THAT), strange


@cache
def _known_words() -> frozenset[str]:
    taught = " ".join(text for rule in RULES.values() for text in (*rule.wordings, *rule.examples))
    taught += str([vocabulary("line"), vocabulary("orders"), _SIGNS["harmless"]])
    return CUES | NEVER_NAMES | set(re.findall("[a-z]+", taught.lower()))


def _doubt_of_figure(claim: Claim, report: ReportText, understood: set[int]) -> Doubt | None:
    kind = MENTION_OF.get(claim.column)
    if not kind or not claim.span or claim.is_from_summary:
        return None
    mentions = report.whole.at(claim.span).mentions(kind)
    if len(mentions) == 1 and kind in _QUANTITIES:
        quantity = quantity_of(mentions[0])
        if quantity.is_open and quantity.words.span != claim.span:
            return Doubt(f'The report says "{quantity.words.text}", which is not an exact figure.')
    is_moment = mentions and claim.column in ("accident_time", "accident_date")
    if is_moment and (bound := mentions[0].follows(_SIGNS["time_bounds"])):
        return Doubt(f'The report says "{bound.through(mentions[0]).text}", which is not exact.')
    if mentions and kind in _ONE_TO_A_SENTENCE and claim.row.table in ("reports", "trains"):
        for other in mentions[0].sentence.mentions(kind):
            is_unread = other.first not in understood and other.context == Context.ACCIDENT
            if is_unread and other.value != mentions[0].value:
                return Doubt(f'Its sentence also has "{other.text}", which no rule understood.')
    return None
