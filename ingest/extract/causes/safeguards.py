"""The devices that the Commission recommends, or says would have helped."""

from ....data import vocabulary
from ....schema.records import slug
from ...language.patterns import any_of, up_to
from ...language.phrase import Phrase
from ...language.prose import Context
from ..claims import Claims, Row
from ..report_text import FACTS, ReportText
from ..rule import rule
from .findings import recommendations

_DEVICES: dict[str, str] = vocabulary("conditions")["safeguards"]
_ANY_DEVICE = any_of(_DEVICES.values())
_THING = "(?:device|system|apparatus|installation|protection|equipment|plant)s?"
_SUCH = f"such (?:an? )?{_THING}|{_THING} of (?:this|that) (?:kind|character|type)"
_PROVIDE = any_of(
    r"(?:install|establish|provid|adopt|equip|exten[ds]|substitut|replac)\w*",
    "placed? (?:it )?in|need|necessity",
)
_NEXT_CLAUSE = f";|, but|, and(?= {up_to(3)}{_ANY_DEVICE})"
_NO_HELP = any_of(
    f"not {up_to(1)}have (?:been )?(?:prevented|averted|avoided|functioned|given|afforded|helped)",
    "no (?:warning|protection|difference|effect|good)|(?:is|seems) (?:doubtful|questionable)",
    f"not {up_to(2)}(?:believed|thought|probable|apparent|certain)|even (?:if|had|with)|whether",
)
# Had a block system been in use / if the cars had been of steel
_IF_THERE = any_of(
    "in (?:use|operation|effect|service|force)|installed|provided|equipped|protected|there been",
    "been (?:of|an?|built|constructed)|used|employed",
)


@rule(
    within=recommendations,
    reads={
        "We recommend that cab signals be installed.": {"safeguards.device": "cab signals"},
        "We recommend that the block system be obeyed.": {"safeguards.device": None},
    },
)
def safeguard_recommended(advice: Phrase, report: ReportText) -> Claims:
    if advice.sentence.find(_PROVIDE):
        naming = advice.until("on which|where|in lieu|instead|in place of")
        yield from _claims(naming, advice, "recommended")


@rule(
    f"(?:would|might|could) {up_to(5)}have",
    within=f"conclusions discussion recommendation {FACTS}",
    also=(Context.SUPPOSED, Context.DENIED),
    reads={
        "Cab signals, had they been in use, would have warned him.": {
            "safeguards.device": "cab signals",
            "safeguards.stance": "would have helped",
        },
        "There is no block system. Such a system would have kept them apart.": {
            "safeguards.device": "block system"
        },
    },
)
def safeguard_missed(helped: Phrase, report: ReportText) -> Claims:
    sentence = helped.sentence
    clauses = sentence.split(_NEXT_CLAUSE) if sentence.find(f"{_ANY_DEVICE}|{_SUCH}") else []
    for clause in clauses:
        if clause.holds(helped) and not clause.find(_NO_HELP):
            for naming in _supposed(clause, helped):
                yield from _claims(naming, sentence, "would have helped")


def _supposed(clause: Phrase, helped: Phrase) -> list[Phrase]:
    """The words that say what would have done it: "had X been in use", or "X would have"."""
    conditions = [start.rest.until("would|might|could|;") for start in clause.find_all("if|had")]
    subject = clause.before(helped)
    subject = subject.after(subject.find_last("since|although")).tail(20)
    if not conditions:
        return [subject]
    there = [condition for condition in conditions if condition.find(_IF_THERE)]
    return [words if words.find(f"{_ANY_DEVICE}|{_SUCH}") else subject for words in there]


def _claims(naming: Phrase, said: Phrase, stance: str) -> Claims:
    if naming.find(_SUCH) and not naming.find(_ANY_DEVICE):
        naming = naming.lead if naming.lead.find(_ANY_DEVICE) else said.previous_sentence
    for device, wording in _DEVICES.items():
        if naming.find(wording):
            row = Row("safeguards", slug(f"{device} {stance}"))
            yield from row.claims(said, device=device, stance=stance)
