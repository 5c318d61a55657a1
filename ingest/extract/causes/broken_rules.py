"""The operating rules that the Commission says were not obeyed. Quoting one is not enough."""

from collections.abc import Iterator

from ....schema.records import slug
from ...language.patterns import up_to
from ...language.phrase import Phrase
from ...language.prose import Context
from ..claims import Claim, Row
from ..report_text import FACTS, ReportText
from ..rule import SetAside, rule
from .verdict import HEDGES, is_denied, only_reported, words_for

_SECTIONS = f"conclusions discussion recommendation summary {FACTS}"
_NUMBER = "(?:NUMBER|g)"  # Rule G, on drink, is the one that is known by a letter.
_NUMBERS = (
    f"rules? (?:nos? )?{_NUMBER}"
    f"(?: (?:, )?(?:,|and|n?or|as well as) (?:rule )?(?:no )?{_NUMBER}(?! (?!was)[a-z]+s ))*"
)
_RULE = f"(?P<rule>{_NUMBERS}|(?:this|that|these|those|the) (?:rules?|requirements?)(?! of rule))"
_THE_RULE = (
    "(?:(?:the|operating|general|provisions|requirements|terms|of|plain|positive|either|\\w+'s) )*"
    + _RULE
)
# Rule 99, which calls for a flag, / Rule 99 of the book of rules
_RULE_AS_SUBJECT = (
    rf"{_RULE} (?:\( [a-z] (?:\) )?)?(?:,(?: (?!; |but |and )[^ \n]+)(?: (?!; )[^ \n]+){{0,40}}? , "
    r"|(?:of|in|as|which|\w+ing)(?: (?!w[ae]|and |but |rule NUMBER|[;,])[^ \n]+){0,20}? )?"
)
_WORDS = words_for("rules")
_OBEYED = HEDGES + _WORDS["obey"]
# A gap that stays within its clause, and passes no other rule.
_IN_CLAUSE = (
    r"(?:(?!rules? NUMBER|but |; |(?:al)?though |while |because |, and |and (?:the|he|went|\w+ed) )"
    "[^ \n]+ ){0,30}?"
)
_NO_BREACH = {
    "it is an offence that was punished, or only charged": (
        "disciplined|suspended|dismissed|reprimanded|accused|far from"
        "|charged (?:him|them|PERSON|with (?:violat|fail)\\w+)"
    ),
    "it speaks of such offences in general": (
        r"(?<=\n )(?:any|every|an?) (?:violation|failure)|(?:may|can) be"
    ),
}


def _breaks(*examples: str) -> dict[str, dict[str, str | None]]:
    no_breach = ["He was once suspended for failing to obey rule 99, in violation of rule 99."]
    no_breach += ["Any failure to obey rule 99 is a violation of rule 99."]
    return {
        e: {"broken_rules.number": "99" if e in examples else None} for e in [*examples, *no_breach]
    }


@rule(
    f"(?<!avoid a )(?<!prevent )(?:{_WORDS['breach']}|{_WORDS['broke']}) {_THE_RULE}",
    f"{_RULE_AS_SUBJECT}(?:was|were|had been|went) {HEDGES}{_WORDS['broke']}",
    within=_SECTIONS,
    unless=_NO_BREACH,
    reads=_breaks(
        "He stayed, in violation of rule 99.", "Rule 9 was kept, and rule 99 was ignored."
    ),
)
def rule_violated(found: Phrase, report: ReportText) -> Iterator[Claim | SetAside]:
    yield from _claims(found)


@rule(
    f"(?:fail\\w+|neglect\\w*|no (?:\\w+ )?(?:attempt|effort)) {_IN_CLAUSE}to {HEDGES}"
    f"(?:\\w+ (?:and|or) )?{_OBEYED} {_THE_RULE}",
    f"not? {_OBEYED} {_THE_RULE}",
    f"(?:(?:fail|neglect)\\w*(?= {up_to(12)}to )|not(?! required| ne[ce]\\w+| obliged))"
    f" {_IN_CLAUSE}(?:(?:in (?:accordance|compliance|conformity) with|(?:as |(?<=protection ))"
    f"(?:required|prescribed|provided) (?:by|in)) {_THE_RULE})",
    f"(?:did not|failed to|no protection|fell short) {_IN_CLAUSE}(?:as|what) {_RULE}"
    f" (?:directs|requires|required|provides)",
    f"without {up_to(8)}(?:prescribed|required) by {up_to(2)}{_RULE}",
    f"{_RULE_AS_SUBJECT}(?:was|were|had) {HEDGES}not (?:been )?{_OBEYED}",
    f"(?:required|prescribed) by {_THE_RULE} (?:, )?(?:was|were) not",
    f"{_RULE} {up_to(30)}(?:none|neither) of (?:them|which) was {_OBEYED}",
    f"(?:neither|none) (?:of )?{_RULE} (?:was|were) {_OBEYED}",
    f"(?:neither|none) {up_to(8)}{_OBEYED} {_THE_RULE}",
    f"no (?:attention|heed) (?:was \\w+ )?to {_THE_RULE}",
    f"{_OBEYED} {up_to(4)}(?:but not|;|, but) {_RULE}(?: was not)?(?= \n| \\Z)",
    within=_SECTIONS,
    also=(Context.DENIED, Context.QUOTED_RULE),
    unless=_NO_BREACH,
    reads=_breaks(
        "He failed to obey rule 99.",
        "He did not comply with rule 99.",
        "He failed to give the protection required by rule 99.",
        "He did not go back as rule 99 directs.",
        "It stood there without the protection required by rule 99.",
        "Rule 99 calls for a flag. This rule was not obeyed.",
        "Rule 99 and its note apply. Neither of these rules was observed.",
        "The flagging required by rule 99 was not done.",
        "Rule 99 applies. These rules are plain, and none of them was observed.",
        "None of the crew complied with rule 99.",
        "No attention was paid to rule 99.",
        "Rule 91 was observed, but not rule 99.",
    ),
)
def rule_not_obeyed(found: Phrase, report: ReportText) -> Iterator[Claim | SetAside]:
    fails = r"(?:fail|neglect)\w*"
    if found.starting(f"not {fails}") or (found.starting(fails) and is_denied(found)):
        yield SetAside(found, "the failure is denied")
    elif not report.is_from_rule_book(found):
        yield from _claims(found)


@rule(
    "(?:this|which) (?:was not done|(?:he|they|PERSON) (?:failed to|did not) do)"
    "|(?:he|they|PERSON) (?:failed to|did not) do (?:so|this)|none was (?:given|provided)",
    within=_SECTIONS,
    also=(Context.DENIED, Context.QUOTED_RULE),
    reads={"Rule 99 required him to go back. He did not do so.": {"broken_rules.number": "99"}},
)
def requirement_not_met(found: Phrase, report: ReportText) -> Iterator[Claim | SetAside]:
    required = found.lead if len(found.lead) > 3 else found.previous_sentence
    rules = list(required.find_all(_NUMBERS))
    if len(rules) == 1 and required.find(r"requir\w+|provides|prescribes|directs|duty"):
        yield from _claims(found, rules[0])


@rule(
    f"(?:had|if) {_THE_RULE} (?:(?!not )\\w+ ){{0,2}}been {_OBEYED}",
    f"(?:had|if) {up_to(6)}(?<!not ){_OBEYED} {_THE_RULE}",
    f"had {up_to(12)}as (?:(?:required|prescribed) by )?{_THE_RULE}",
    f"(?:compliance with|observance of|obedience to) {_THE_RULE} {up_to(6)}would",
    within=_SECTIONS,
    also=Context.SUPPOSED,
    reads={
        f"{lead_in} would have been enough.": {"broken_rules.number": "99"}
        for lead_in in (
            "Had rule 99 been observed, that",
            "Had he obeyed rule 99, that",
            "Had he gone back as required by rule 99, that",
            "Obedience to rule 99",
        )
    },
)
def rule_that_would_have_helped(found: Phrase, report: ReportText) -> Iterator[Claim | SetAside]:
    helps = found.sentence.find("(?:would|could|might) (?:\\w+ ){0,2}have")
    if helps and found.is_in(Context.SUPPOSED) and not found.follows("even"):
        yield from _claims(found)


def _claims(found: Phrase, rules: Phrase | None = None) -> Iterator[Claim | SetAside]:
    if reported := only_reported(found):
        yield from reported
    elif not (numbers := _numbers(rules or found["rule"])):
        yield SetAside(found, "it does not say which rule")
    else:
        for number in numbers:
            letter = number.rest.starting(r"\( [a-z]").tail(1).words
            name = number.text.rstrip(".") + (f"({letter})" if letter else "")
            words = number.through(found) if number.first < found.first else found
            yield from Row("broken_rules", slug(name)).claims(words, number=name)


def _numbers(rule: Phrase) -> list[Phrase]:
    """For "this rule", the last one numbered in its paragraph; for "these rules", all of them."""
    if rule.find(_NUMBER) or rule.starting("the rules"):
        return list(rule.find_all(_NUMBER))
    earlier = list(rule.lead_in_paragraph.tail(150).find_all(_NUMBERS))
    named = earlier if rule.ending("rules|requirements") else earlier[-1:]
    return [number for words in named for number in words.find_all(_NUMBER)]
