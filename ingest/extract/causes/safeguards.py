"""The devices that the Commission recommends, or says would have helped."""

from ....data import vocabulary
from ....schema.records import slug
from ...language.patterns import any_of, up_to
from ...language.phrase import Phrase
from ...language.prose import Context
from ..claims import Claims, Row, doubted
from ..report_text import FACTS, ReportText
from ..rule import Doubted, rule
from .findings import recommendations
from .verdict import only_reported, words_for

_DEVICES: dict[str, str] = vocabulary("conditions")["safeguards"]
_ANY_DEVICE = any_of(_DEVICES.values())
_THING = "(?:device|system|apparatus|installation|protection|equipment|plant)s?"
_SUCH = f"such (?:an? )?{_THING}|{_THING} of (?:this|that) (?:kind|character|type)"
_DEVICE = f"(?:{_ANY_DEVICE}|{_SUCH})"
_WORDS = words_for("safeguards")
_NEXT_CLAUSE = f";|, but|, and(?= {up_to(3)}{_ANY_DEVICE})"
_WOULD_HAVE = (
    f"(?:would|might|could) {up_to(5)}have|(?:designed|intended) to prevent|can be prevented"
)
_PAST_OR_SUPPOSED = "(?:was|were|had) (?!installed)\\w+|not|recommended that"
_KIND = "(?:adequate|automatic|manual|modern|all|an?|any|some|form of)"
_SECTIONS = f"conclusions discussion recommendation summary {FACTS}"


@rule(
    _DEVICE,
    within=_SECTIONS,
    also=(Context.SUPPOSED, Context.DENIED, Context.OTHER_TIME),
    reads={
        "We recommend that cab signals be installed.": {"safeguards.device": "cab signals"},
        "This line should be given cab signals.": {"safeguards.device": Doubted("cab signals")},
        "We recommend that the block system be obeyed.": {"safeguards.device": None},
    },
)
def safeguard_recommended(device: Phrase, report: ReportText) -> Claims:
    advice = next((words for words in recommendations(report) if words.holds(device)), None)
    clause = _clause_of(device)
    is_urged = device.section not in FACTS or device.section == "narrative"
    is_urged = is_urged and clause.find(_WORDS["urging"]) and not clause.find(_PAST_OR_SUPPOSED)
    if not (advice or is_urged) or _is_old(device) or only_reported(device):
        return
    if device.lead.after(device.lead.find_last(_NEXT_CLAUSE)).find(_WORDS["not_urging"]):
        return
    if clause.find(_WORDS["providing"]):
        yield from _claims(device, advice or clause, "recommended")
    elif not device.follows(f"the(?: {_KIND})*"):
        doubt = "The device is named in a piece of advice, which does not say to provide it."
        yield from _claims(device, advice or clause, "recommended", doubt)


@rule(
    _DEVICE,
    within=_SECTIONS,
    also=(Context.SUPPOSED, Context.DENIED),
    reads={
        "Cab signals, had they been in use, would have warned him.": {
            "safeguards.device": "cab signals",
            "safeguards.stance": "would have helped",
        },
        "There is no block system. Such a system would have kept them apart.": {
            "safeguards.device": "block system"
        },
        "Cab signals would have told another tale.": {"safeguards.device": Doubted("cab signals")},
        "No block system could have prevented it.": {"safeguards.device": None},
    },
)
def safeguard_missed(device: Phrase, report: ReportText) -> Claims:
    clause = _clause_of(device)
    if not (helped := clause.find(_WOULD_HAVE)) or clause.find(_WORDS["no_help"]):
        return
    if _is_supposed(device, clause) and not only_reported(helped):
        doubt = (
            None if clause.find(_WORDS["help"]) else "It is not plain that it would have helped."
        )
        yield from _claims(device, device.sentence, "would have helped", doubt)


def _clause_of(device: Phrase) -> Phrase:
    return next((c for c in device.sentence.split(_NEXT_CLAUSE) if c.holds(device)), device)


def _is_old(device: Phrase) -> bool:
    """Whether the line has it already, or it is denied or passed over for another."""
    before = f"{_WORDS['before_old']}(?: (?:the|{_KIND}))*"
    return bool(device.follows(before) or device.rest.starting(_WORDS["after_old"]))


def _is_supposed(device: Phrase, clause: Phrase) -> bool:
    """Whether the clause imagines the device there: "had X been in use", or "X would have"."""
    conditions = [start.rest.until("would|might|could|;") for start in clause.find_all("if|had")]
    there = [c for c in conditions if c.find(_WORDS["if_there"]) and not c.find("not")]
    if naming := [words for words in there if words.find(_DEVICE)]:
        return any(words.holds(device) for words in naming)
    if (conditions and not there) or _is_old(device):
        return False
    # "The cab signals" are mostly ones that were there.
    prevents = f"{up_to(2)}(?:{_WOULD_HAVE})(?: prevented| averted|(?<=prevent))"
    return not device.follows(f"the(?: {_KIND})*") or bool(
        device.rest.starting(f"(?:is )?{prevents}")
    )


def _claims(naming: Phrase, said: Phrase, stance: str, doubt: str | None = None) -> Claims:
    if not naming.find(_ANY_DEVICE):  # such a system
        naming = naming.lead if naming.lead.find(_ANY_DEVICE) else said.previous_sentence
    for device, wording in _DEVICES.items():
        if naming.find(wording):
            row = Row("safeguards", slug(f"{device} {stance}"))
            yield from doubted(row.claims(said, device=device), doubt)
            yield from row.claims(said, stance=stance)
