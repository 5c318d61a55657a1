"""The devices that the Commission recommends, or says would have helped."""

from collections.abc import Iterator

from ....data import vocabulary
from ....schema.records import slug
from ...language.patterns import any_of, up_to
from ...language.phrase import Phrase
from ..claims import Claims, Row
from ..report_text import ReportText, sentences_on
from ..voice import SPEAKS

_DEVICES: dict[str, str] = vocabulary("conditions")["safeguards"]
_ANY_DEVICE = any_of(_DEVICES.values())
_THING = "(?:device|system|apparatus|installation|protection|equipment|plant)s?"
_SUCH = f"such (?:an? )?{_THING}|{_THING} of (?:this|that) (?:kind|character|type)"
_PROVIDE = (
    r"install\w*|establish\w*|provid\w+|adopt\w*|equip\w*|exten[ds]\w*|substitut\w+|replac\w+"
    r"|placed? (?:it )?in|need|necessity"
)
_HELPED = f"(?:would|might|could) {up_to(5)}have"
_NEXT = f";|, but|, and(?= {up_to(3)}{_ANY_DEVICE})"
_NO_HELP = any_of(
    f"not {up_to(1)}have (?:been )?(?:prevented|averted|avoided|functioned|given|afforded|helped)",
    "no (?:warning|protection|difference|effect|good)|(?:is|seems) (?:doubtful|questionable)",
    f"not {up_to(2)}(?:believed|thought|probable|apparent|certain)|even (?:if|had|with)",
)
# Had a block system been in use / if the cars had been of steel
_IF_THERE = (
    "in (?:use|operation|effect|service|force)|installed|provided|equipped|protected|there been"
    "|been (?:of|an?|built|constructed)|used|employed"
)


def extract_safeguards(report: ReportText, recommendations: list[Phrase]) -> Claims:
    for advice in recommendations:
        if advice.sentence.find(_PROVIDE):
            yield from _claims(
                advice.until("on which|where|in lieu|instead|in place of"), advice, "recommended"
            )
    for sentence in sentences_on(report.narrative, "would might could"):
        if not sentence.find(f"{_ANY_DEVICE}|{_SUCH}") or sentence.find(SPEAKS):
            continue
        for clause in sentence.split(_NEXT) if report.section_of(sentence) != "evidence" else ():
            if (helped := clause.find(_HELPED)) and not clause.find(_NO_HELP):
                for naming in _supposed(clause, helped):
                    yield from _claims(naming, sentence, "would have helped")


def _supposed(clause: Phrase, helped: Phrase) -> list[Phrase]:
    """The words that say what would have done it: "had X been in use", or "X would have"."""
    conditions = [start.rest.until("would|might|could|;") for start in clause.find_all("if|had")]
    if conditions:
        return [condition for condition in conditions if condition.find(_IF_THERE)]
    subject = clause.before(helped)
    return [subject.after(subject.find_last("since|although")).tail(20)]


def _claims(naming: Phrase, said: Phrase, stance: str) -> Claims:
    if naming.find(_SUCH) and not naming.find(_ANY_DEVICE):
        lead = naming.lead
        naming = lead if lead.find(_ANY_DEVICE) else said.previous_sentence
    for device in _devices(naming):
        row = Row("safeguards", slug(f"{device} {stance}"))
        yield from row.claims(said, "safeguard", device=device, stance=stance)


def _devices(words: Phrase) -> Iterator[str]:
    return (device for device, wording in _DEVICES.items() if words.find(wording))
