"""The operating rules that the Commission says were not obeyed. Quoting one is not enough."""

from collections.abc import Iterator

from ....schema.records import slug
from ...language.patterns import up_to
from ...language.phrase import Phrase
from ...language.prose import Context
from ..claims import Claim, Row
from ..report_text import FACTS, ReportText
from ..rule import SetAside, rule

_SECTIONS = f"conclusions discussion recommendation summary {FACTS}"
_NUMBERS = "rules? (?:nos? )?NUMBER(?: (?:, and|,|and) (?:rule )?(?:no )?NUMBER(?! [a-z]+s ))*"
_RULE = f"(?P<rule>{_NUMBERS}|(?:this|that|these|those|the) (?:rules?|requirements?)(?! of rule))"
_THE_RULE = f"(?:(?:the|operating|provisions|requirements|terms|of|plain|positive) )*{_RULE}"
_OBEYED = r"(?:\w+ly )?(?:obeyed|observed|complied with|followed|enforced)"
# A gap that stays within its clause, and passes no other rule.
_IN_CLAUSE = "(?:(?!rules? NUMBER|but |; )[^ \n]+ ){0,30}?"


def _breaks(*examples: str) -> dict[str, dict[str, str]]:
    return {example: {"broken_rules.number": "99"} for example in examples}


@rule(
    f"(?:violations? of|violat(?:ed|ing)|contrary to|disregard(?:ed|ing| of)|ignored) {_THE_RULE}",
    f"{_RULE} {_IN_CLAUSE}(?:was|were) (?:\\w+ly )?(?:violated|disregarded|ignored|disobeyed)",
    within=_SECTIONS,
    unless={"it was an earlier offence": "disciplined|suspended|dismissed|reprimanded"},
    reads={
        **_breaks(
            "He stayed, in violation of rule 99.", "Rule 9 was kept, but rule 99 was ignored."
        ),
        "He was once suspended for violating rule 99.": {"broken_rules.number": None},
    },
)
def rule_violated(found: Phrase, report: ReportText) -> Iterator[Claim | SetAside]:
    yield from _claims(found)


@rule(
    f"(?:fail\\w+|neglect\\w*|not|no (?:\\w+ )?(?:attempt|effort)) {_IN_CLAUSE}"
    r"(?:obey\w*|observe\w*|compl\w+ with|live up to|in (?:accordance|compliance|conformity) with"
    f"|(?:as |(?<=protection ))(?:required|prescribed|provided) (?:by|in)) {_THE_RULE}",
    f"{_RULE} {_IN_CLAUSE}(?:(?:was|were) not|(?:none|neither) of (?:them|which) was) {_OBEYED}",
    f"(?:neither|none) of {_RULE} (?:was|were) {_OBEYED}",
    f"(?:neither|none) {up_to(8)}{_OBEYED} {_THE_RULE}",
    f"(?:did not|failed to) {_IN_CLAUSE}as {_RULE} (?:directs|requires|required|provides)",
    f"without {up_to(8)}(?:prescribed|required) by {up_to(2)}{_RULE}",
    f"{_RULE} (?:(?!rules? NUMBER)[^ \n]+ ){{0,40}}?(?:this|which) "
    "(?:was not done|(?:he|they) (?:failed to|did not) do)",
    within=_SECTIONS,
    also=(Context.DENIED, Context.QUOTED_RULE),
    reads=_breaks(
        "He failed to give the protection required by rule 99.",
        "Rule 99 calls for a flag. This rule was not obeyed.",
        "Rule 99 and its note apply. Neither of these rules was observed.",
        "None of the crew complied with rule 99.",
        "He did not go back as rule 99 directs.",
        "It stood there without the protection required by rule 99.",
        "Rule 99 required him to go back, but this was not done.",
    ),
)
def rule_not_obeyed(found: Phrase, report: ReportText) -> Iterator[Claim | SetAside]:
    is_denied = any(s.context == Context.DENIED and s.first < found.first for s in found.scopes)
    if is_denied and found.starting(r"fail\w+|neglect\w*"):
        yield SetAside(found, "the failure is denied")
    elif not any(passage.holds(found) for passage in report.quoted_rules):
        yield from _claims(found)


@rule(
    f"(?:had|if) {_THE_RULE} {up_to(2)}been {_OBEYED}",
    f"(?:had|if) {up_to(6)}{_OBEYED} {_THE_RULE}",
    f"had {up_to(12)}as (?:(?:required|prescribed) by )?{_THE_RULE}",
    within=_SECTIONS,
    also=Context.SUPPOSED,
    reads=_breaks(
        "Had rule 99 been observed, all would have been well.",
        "Had he obeyed rule 99, all would have been well.",
        "Had he gone back as required by rule 99, all would have been well.",
    ),
)
def rule_that_would_have_helped(found: Phrase, report: ReportText) -> Iterator[Claim | SetAside]:
    if found.is_in(Context.SUPPOSED) and found.sentence.find(
        "(?:would|could|might) (?:\\w+ )?have"
    ):
        yield from _claims(found)


def _claims(found: Phrase) -> Iterator[Claim | SetAside]:
    if not (numbers := _numbers(found["rule"])):
        yield SetAside(found, "it does not say which rule")
    for number in numbers:
        letter = number.rest.starting(r"\( [a-z]").tail(1).words
        name = f"{number.text}({letter})" if letter else number.text
        words = number.through(found) if number.first < found.first else found
        yield from Row("broken_rules", slug(name)).claims(words, number=name)


def _numbers(rule: Phrase) -> list[Phrase]:
    """For "this rule", the last one numbered in its paragraph; for "these rules", all of them."""
    if rule.find("NUMBER") or rule.starting("the rules"):
        return rule.mentions("NUMBER")
    earlier = list(rule.lead_in_paragraph.tail(150).find_all(_NUMBERS))
    named = earlier if rule.ending("rules|requirements") else earlier[-1:]
    return [number for words in named for number in words.mentions("NUMBER")]
