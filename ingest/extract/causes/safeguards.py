"""The devices that the Commission recommends, or says would have helped."""

from collections.abc import Iterator

from ....data import vocabulary
from ....schema.records import slug
from ...language.phrase import Phrase
from ..claims import Claims, Row
from ..report_text import ReportText, sentences_on
from ..terms import any_of, up_to
from ..voice import SPEAKS

_DEVICES: dict[str, str] = vocabulary("conditions")["safeguards"]
_ANY_DEVICE = any_of(_DEVICES.values())
_SUCH = "such (?:an? )?(?:device|system|apparatus|installation|protection|equipment)s?"
_PROVIDE = (
    r"install\w*|establish\w*|provid\w+|adopt\w*|equip\w*|exten[ds]\w*|substitut\w+|replac\w+"
    r"|placed in|need|necessity"
)
_HELPED = any_of(
    f"(?:would|might|could) {up_to(4)}have {up_to(2)}(?:prevented|averted|avoided|lessened"
    f"|reduced|saved|protected|stopped)",
    f"(?:would|might|could) {up_to(2)}not {up_to(1)}have (?:occurred|happened|been)",
    f"(?:would|might) {up_to(2)}have been {up_to(2)}(?:less|fewer|smaller)",
    f"(?:would|might) {up_to(2)}have (?:warned|given {up_to(4)}(?:warning|notice))",
)
# Had a block system been in use / if the cars had been of steel
_IF_THERE = (
    "in (?:use|operation|effect|service|force)|installed|provided|equipped|protected|there been"
    "|been (?:of|an?)|used|employed"
)


def extract_safeguards(report: ReportText, recommendations: list[Phrase]) -> Claims:
    for advice in recommendations:
        if advice.sentence.find(_PROVIDE):
            yield from _claims(
                advice.until("on which|where|in lieu|instead|in place of"), advice, "recommended"
            )
    for sentence in sentences_on(report.narrative, "would might could"):
        helped = sentence.find(_HELPED)
        if (
            helped
            and not sentence.find(f"{SPEAKS}|not have (?:prevented|averted)")
            and report.section_of(sentence) != "evidence"
        ):
            condition = sentence.find("(?:if|had) [^\n]+").until("would|might|could")
            if condition.find(_IF_THERE):
                yield from _claims(condition, sentence, "would have helped")
            elif not condition:
                yield from _claims(helped.lead.tail(14), sentence, "would have helped")


def _claims(naming: Phrase, said: Phrase, stance: str) -> Claims:
    if naming.find(_SUCH) and not naming.find(_ANY_DEVICE):
        naming = said.lead if said.lead.find(_ANY_DEVICE) else said.previous_sentence
    for device in _devices(naming):
        row = Row("safeguards", slug(f"{device} {stance}"))
        yield from row.claims(said, "safeguard", device=device, stance=stance)


def _devices(words: Phrase) -> Iterator[str]:
    return (device for device, wording in _DEVICES.items() if words.find(wording))
