"""The operating rules that the Commission says were not obeyed. Quoting one is not enough."""

from ...language.patterns import any_of, up_to
from ...language.phrase import Phrase
from ..claims import Claims, Rows
from ..report_text import ReportText, sentences_on
from ..voice import SPEAKS

_NUMBERS = "rules? (?:nos? )?NUMBER(?: (?:, and|,|and) (?:rule )?(?:no )?NUMBER(?! [a-z]+s ))*"
_RULE = f"(?P<rule>{_NUMBERS}|(?:this|that|these|those|the) (?:rules?|requirements?)(?! of rule))"
_OF = "(?:(?:the|operating|provisions|requirements|terms|of|plain|positive) )*"
_OBEYED = "(?:obeyed|observed|complied with|followed|enforced)"
_BROKEN = [
    f"(?<!no )(?<!not )(?<!not in )(?:violations? of|violat(?:ed|ing)|contrary to"
    f"|disregard(?:ed|ing| of)|ignored) {_OF}{_RULE}",
    f"(?:fail\\w+|neglect\\w*|not|no {up_to(1)}(?:attempt|effort)) {up_to(12)}"
    f"(?:obey\\w*|observe\\w*|compl\\w+ with|live up to|(?:as |(?<=protection ))"
    f"(?:required|prescribed|provided) (?:by|in)"
    f"|in (?:accordance|compliance|conformity) with) {_OF}{_RULE}",
    f"{_RULE} {up_to(30)}(?:(?:was|were) (?:\\w+ly )?"
    f"(?:not (?:\\w+ly )?{_OBEYED}|violated|disregarded|ignored)"
    f"|(?:none|neither) of (?:them|which) was {_OBEYED})",
    f"(?:neither|none) of {_RULE} (?:was|were) {_OBEYED}",
    f"(?:neither|none) {up_to(8)}{_OBEYED} {_OF}{_RULE}",
    f"(?:had|did not|failed to) {up_to(12)}as {_RULE} (?:directs|requires|required|provides)",
    f"had (?:he|they|PERSON|the) {up_to(12)}as (?:required|prescribed) by {_OF}{_RULE}",
    f"without {up_to(8)}(?:prescribed|required) by {up_to(2)}{_RULE}",
    f"(?:had|if) {_OF}{_RULE} {up_to(2)}been (?:\\w+ly )?{_OBEYED}",
    f"had {up_to(6)}{_OBEYED} {_OF}{_RULE}",
    f"{_RULE} {up_to(40)}(?:this|which) (?:was not done|(?:he|they) (?:failed to|did not) do)",
]
# A witness's view, an open question, or an offence of earlier years.
_NOT_FOUND_BROKEN = any_of(
    SPEAKS, "whether|no (?:evidence|indication)|disciplined|suspended|dismissed|reprimanded"
)
_CUES = any_of(
    "violat\\w+|contrary|disregard\\w*|ignored|fail\\w+|neglect\\w*|not?|none|neither|had|without"
)


def extract_broken_rules(report: ReportText) -> Claims:
    rows, seen = Rows("broken_rules"), set()
    for sentence in sentences_on(
        [*report.sections("summary"), *report.narrative], "rule requirement"
    ):
        if (
            not sentence.find(_CUES)
            or sentence.find(_NOT_FOUND_BROKEN)
            or report.section_of(sentence) == "evidence"
        ):
            continue
        for found in filter(None, map(sentence.find, _BROKEN)):
            for number in _numbers(report, found["rule"]):
                letter = number.rest.starting(r"\( [a-z]").tail(1).words
                name = f"{number.text}({letter})" if letter else number.text
                if name not in seen:
                    seen.add(name)
                    yield from rows.new(name).claims(
                        number.through(found) if number.first < found.first else found,
                        "rule_broken",
                        number=name,
                    )


def _numbers(report: ReportText, rule: Phrase) -> list[Phrase]:
    """For "this rule", the last one numbered in its paragraph; for "these rules", all of them."""
    if not rule.find("NUMBER"):
        earlier = list(report.paragraph_up_to(rule).tail(150).find_all(_NUMBERS))
        named = earlier if rule.ending("rules|requirements") else earlier[-1:]
        return (
            []
            if rule.starting("the rules")
            else [n for words in named for n in words.find_all("NUMBER")]
        )
    return list(rule.find_all("NUMBER"))
