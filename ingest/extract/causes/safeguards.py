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
from .verdict import only_reported

_DEVICES: dict[str, str] = vocabulary("conditions")["safeguards"]
_ANY_DEVICE = any_of(_DEVICES.values())
_THING = "(?:device|system|apparatus|installation|protection|equipment|plant)s?"
_SUCH = f"such (?:an? )?{_THING}|{_THING} of (?:this|that) (?:kind|character|type)"
_DEVICE = f"(?:{_ANY_DEVICE}|{_SUCH})"
_PROVIDE = any_of(
    r"(?:install|establish|provid|adopt|equip|exten[ds]|substitut|replac|supplement|warrant)\w*",
    "(?:placed?|put) (?:it )?in|need(?:ed)?|necessity|(?:recommend|urge)\\w* the use of",
)
# A device that the line has already, or that is passed over for another.
_NOT_NEW = (
    "(?:existing|present|(?<!extend )its|in addition to|rather than|(?:instead|in lieu|in place) of"
    "|on which|where|concerning|(?:maintenance|enforcement|observance|inspection|tests?) of)"
    "(?: (?!install)[^ ,]+){0,3}"
)
_HAS_ALREADY = r"(?:\w+ )?(?:rules|indications|be (?:supplemented|obeyed|maintained|replaced))"
_NEXT_CLAUSE = f";|, but|, and(?= {up_to(3)}{_ANY_DEVICE})"
_NO_HELP = any_of(
    f"not {up_to(1)}have (?:been )?(?:prevented|averted|avoided|functioned|given|afforded|helped)",
    "no (?:warning|protection|difference|effect|good|avail|value|use)|doubtful|questionable",
    f"not {up_to(2)}(?:believed|thought|probable|apparent|certain)|even (?:if|had|with)|whether",
    "hardly|scarcely|still|nevertheless|just the same|but for|worse|been greater",
)
# Had a block system been in use / if the cars had been of steel
_IF_THERE = any_of(
    "in (?:use|operation|effect|service|force)|installed|provided|equipped|protected|there been",
    "been (?:of|an?|built|constructed)|used|employed|had an?",
)
# The words before a device that is the subject of "would have": "only an adequate".
_LEADS_TO_SUBJECT = (
    r"(?:(?:only|with|under|the (?:use|installation|presence) of|an?|some|any|form of|adequate|all"
    r"|automatic|modern|proper|suitable|continuous|efficient|(?P<the>the)) )*"
)


@rule(
    within=recommendations,
    reads={
        "We recommend that cab signals be installed.": {"safeguards.device": "cab signals"},
        "We recommend that the block system be obeyed.": {"safeguards.device": None},
        "We recommend that its block signals be provided with lamps.": {"safeguards.device": None},
    },
)
def safeguard_recommended(advice: Phrase, report: ReportText) -> Claims:
    if advice.sentence.find(_PROVIDE):
        for device in advice.find_all(_DEVICE):
            if not device.follows(_NOT_NEW) and not device.rest.starting(_HAS_ALREADY):
                yield from _claims(device, advice, "recommended")


@rule(
    f"(?:would|might|could) {up_to(5)}have|(?:designed|intended) to prevent",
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
        "No block system could have prevented it.": {"safeguards.device": None},
    },
)
def safeguard_missed(helped: Phrase, report: ReportText) -> Claims:
    sentence = helped.sentence
    if not sentence.find(_DEVICE) or only_reported(helped):
        return
    for clause in sentence.split(_NEXT_CLAUSE):
        if clause.holds(helped) and not clause.find(_NO_HELP):
            for device in _supposed(clause, helped).find_all(_DEVICE):
                yield from _claims(device, sentence, "would have helped")


def _supposed(clause: Phrase, helped: Phrase) -> Phrase:
    """The words that say what would have done it: "had X been in use", or "X would have"."""
    conditions = [start.rest.until("would|might|could|;") for start in clause.find_all("if|had")]
    there = [words for words in conditions if words.find(_IF_THERE) and not words.find("not")]
    if naming := next((words for words in there if words.find(_DEVICE)), None):
        return naming
    if conditions and not there:
        return clause.nothing
    if agent := helped.rest.starting("been (?:prevented|averted|avoided) by"):
        return _if_a_device(clause.after(agent), is_prevented=True)
    subject = clause.before(helped)
    start = subject.find_last(
        f"(?:that|which|since|because|,(?! had| if))(?= {_LEADS_TO_SUBJECT}{_DEVICE})"
    )
    is_prevented = bool(clause.find("prevent(?:ed)?|averted|avoided"))
    return _if_a_device(subject, is_prevented) or _if_a_device(subject.after(start), is_prevented)


def _if_a_device(words: Phrase, is_prevented: bool) -> Phrase:
    """The words, if they start with a device. "The cab signals" are mostly ones that were there."""
    start = words.starting(f"{_LEADS_TO_SUBJECT}{_DEVICE}")
    return words.head(20) if start and (is_prevented or not start["the"]) else words.nothing


def _claims(naming: Phrase, said: Phrase, stance: str) -> Claims:
    if not naming.find(_ANY_DEVICE):  # such a system
        naming = naming.lead if naming.lead.find(_ANY_DEVICE) else said.previous_sentence
    for device, wording in _DEVICES.items():
        if naming.find(wording):
            row = Row("safeguards", slug(f"{device} {stance}"))
            yield from row.claims(said, device=device, stance=stance)
