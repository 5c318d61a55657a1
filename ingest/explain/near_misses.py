"""The sentences that might have held a value, each with what kept a rule from reading it."""

from collections.abc import Iterator
from math import log
from typing import NamedTuple

from ..extract.accounting import MENTION_OF
from ..extract.claims import Claim
from ..extract.report_text import ReportText
from ..extract.rule import Rule
from ..language.needs import OneOf, TermIndex, needs_of
from ..language.phrase import Phrase
from .fields import Field

_TELLING = 4.0
"""How rare, taken together, the terms that a sentence shares with a wording must be."""
_COST_OF_A_LACK = 0.5
_TERMS_NAMED = 5


class NearMiss(NamedTuple):
    words: Phrase
    rule: Rule
    reason: str
    wording: str = ""
    """The wording that came nearest, if none matched."""


def stopped_at_a_gate(report: ReportText, rule: Rule) -> Iterator[NearMiss]:
    """Each match of the rule's wordings that was set aside, or that lies outside its sections."""
    for words, reason in rule.trace(report).set_aside:
        yield NearMiss(words, rule, f"set it aside, because {reason}")
    for wording in rule.wordings:
        inside = list(rule.matches_of(wording, report))
        is_bare_mention = wording.isupper()
        for found in () if is_bare_mention else report.body.search(wording):
            if not any(map(found.overlaps, inside)):
                yield NearMiss(found, rule, f"does not look at this part of the {found.section}")


def read_in_vain(report: ReportText, rule: Rule) -> Iterator[NearMiss]:
    """What the rule was handed, short of the whole report."""
    trace = rule.trace(report)
    is_a_step = any(not isinstance(result, Claim) for result in trace.results)
    outcome = (
        "and leaves the value to other rules" if is_a_step else "but read no such value from it"
    )
    for found in trace.matches:
        is_set_aside = any(found.overlaps(words) for words, _ in trace.set_aside)
        if len(found) < len(report.whole) and not is_set_aside:
            yield NearMiss(found, rule, f"matched it, {outcome}")


def nearly_matched(report: ReportText, field: Field) -> list[NearMiss]:
    """Sentences that share telling terms with a wording for the field, the nearest first."""
    wordings = [(rule, wording) for rule in field.rules for wording in rule.wordings]
    kind, scored = MENTION_OF.get(field.column, "NUMBER"), []
    for sentence in report.body.sentences() if wordings else ():
        index = TermIndex([sentence.words])
        tries = [(*index.lacking(needs_of(wording)), rule, wording) for rule, wording in wordings]
        met, unmet, rule, wording = max(tries, key=lambda tried: _nearness(report, *tried[:2]))
        figures = sentence.mentions(kind) if kind != "NUMBER" else []
        nearness = _nearness(report, met, unmet) + _TELLING * bool(figures)
        is_matched = any(sentence.find(w) for _, w in wordings if w == wording or not w.isupper())
        if nearness >= _TELLING and met and not is_matched:
            rarest = max(met, key=lambda need: _rarity(report, need))
            words = figures[0] if figures else _first_with(sentence, rarest)
            scored.append((nearness, NearMiss(words, rule, _what_is_lacking(unmet), wording)))
    return [miss for _, miss in sorted(scored, key=lambda pair: -pair[0])]


def _nearness(report: ReportText, met: list[OneOf], unmet: list[OneOf]) -> float:
    rarities = sorted(_rarity(report, need) for need in set(met))
    return sum(rarities[-2:]) - _COST_OF_A_LACK * len(unmet)


def _rarity(report: ReportText, need: OneOf) -> float:
    """It is low for "the" and "was", and high for a term that few of the sentences have."""
    prose = report.whole.prose
    is_small_word = any(len(term) <= len("were ") and term.islower() for term in need.terms)
    sentences = max(1, prose.index.meeting((need,)).bit_count())
    return 0.2 if is_small_word else log(max(len(prose.stretches), 100) / sentences)


def _first_with(sentence: Phrase, need: OneOf) -> Phrase:
    terms = (sentence.tail(count).head(1) for count in range(len(sentence), 0, -1))
    return next(
        (term for term in terms if f"{term.words} ".startswith(tuple(need.terms))), sentence
    )


def _what_is_lacking(unmet: list[OneOf]) -> str:
    if not unmet:
        return "comes nearest: the sentence has the terms that it needs, but not in its order"
    choices = (sorted(term.strip() for term in need.terms) for need in dict.fromkeys(unmet))
    lacks = ("/".join(c[:_TERMS_NAMED]) + "/..." * (len(c) > _TERMS_NAMED) for c in choices)
    return f"comes nearest, but also needs: {', '.join(lacks)}"
