"""How hard each crew braked before the accident."""

from collections.abc import Callable, Iterator

from ...language.patterns import any_of, up_to
from ...language.phrase import Phrase
from ..claims import Claim, Claims, doubted
from ..report_text import ReportText, sentences_on
from ..trains.involved import Train
from ..trains.references import NAMES_TRAIN, crews_train, only_train_meant
from ..voice import ACCIDENT, TESTIMONY, voice_of

_BRAKES = "(?:air |automatic |train )?brakes?"
_APPLICATIONS = {
    "emergency": any_of(
        f"(?:brakes?|air|valve) {up_to(6)}(?:in|into|to) (?:the )?(?:full )?emergency",
        f"emergency (?:{_BRAKES} )?(?:application|position)|applied the emergency|big holed?",
    ),
    "service": any_of(
        f"service (?:{_BRAKES} )?(?:pipe )?(?:application|reduction|position)",
        "NUMBER pound (?:brake pipe )?reduction",
    ),
    "none": any_of(
        "brakes (?:of TRAIN )?(?:were|had) (?:not|never) (?:been )?(?:applied|used)",
        f"(?:did|had) not (?:{up_to(3)}or )?(?:appl(?:y|ied)|used?|touch(?:ed)?) the {_BRAKES}",
        f"(?:no|not {up_to(2)}any) (?:(?:application|use) of the {_BRAKES}|{_BRAKES} application)",
        f"(?:felt|made) no application|without {up_to(1)}(?:applying the {_BRAKES}|application)",
        f"{_BRAKES} not having been applied",
    ),
}
"""The strongest first."""
_STEMS = "emergency brake service application reduction big"
# The brakes became applied when a hose parted / a test before the train left
_NOT_BY_CREW = any_of(
    "became|become|becoming|undesired|automatically|parted|parting|burst|from the (?:train|rear)",
    "of themselves|line broke|tested|test|begun",
    "as a result|caus(?:ed|ing) the brakes|(?:breaking|broke) in NUMBER",
)
_AFTERWARDS = "after the (?:accident|collision|impact|derailment)"
_DENIED = "not|no|whether|never|nor|without|before he could|afraid|intend\\w+"
_OF_IT = (ACCIDENT, TESTIMONY)
_BY_WITNESS = "Only a witness says so."

SpeakersTrain = Callable[[Phrase], str | None]


def extract_brakes(
    report: ReportText, trains: list[Train], speakers_train: SpeakersTrain
) -> Claims:
    waiting = [train for train in trains if not train.is_one("speed", (0, 0))]
    sentences = list(sentences_on(report.narrative, _STEMS))
    for strength in _APPLICATIONS:
        told: dict[str, list[Claim]] = {}
        for found in _applications(sentences if waiting else [], strength):
            voice = voice_of(report, found)
            speakers = speakers_train(found) if voice == TESTIMONY else None
            train = _whose(report, found, trains, speakers) if voice in _OF_IT else None
            if train and train in waiting and (voice == ACCIDENT or train.row.key not in told):
                claims = train.row.claims(found, "brakes", brakes=strength)
                told[train.row.key] = doubted(claims, None if voice == ACCIDENT else _BY_WITNESS)
                if voice == ACCIDENT:  # nothing can better that
                    waiting.remove(train)
            if not waiting:
                break
        yield from (claim for claims in told.values() for claim in claims)
        waiting = [train for train in waiting if train.row.key not in told]


def _applications(sentences: list[Phrase], strength: str) -> Iterator[Phrase]:
    for sentence in sentences:
        if (found := sentence.find(_APPLICATIONS[strength])) and _is_an_application(
            found, strength
        ):
            yield found


def _is_an_application(found: Phrase, strength: str) -> bool:
    clause = found.lead.after(
        found.lead.find_last("[;,]|and|but|until|when|(?<!before )(?<!whether )he")
    ).through(found)
    if strength == "none":
        return not found.rest.find("until(?! after)|in time|soon|emergency|when|before he")
    near = found.lead.tail(8).through(found).through(found.rest.until("and|but").head(12))
    is_other = (near or found).find(_NOT_BY_CREW) or found.sentence.find(_AFTERWARDS)
    return not is_other and not (clause or found).find(_DENIED)


def _whose(
    report: ReportText, found: Phrase, trains: list[Train], speakers: str | None
) -> Train | None:
    owner = found.through(found.rest.head(4)).find(f"(?:of|on) (?:{NAMES_TRAIN})")
    if owner:
        return only_train_meant(owner, trains)
    if speakers and not found.lead.find("(?:engineman|engineer|brakes) (?:of|on) TRAIN"):
        return next((train for train in trains if str(train.name) == speakers), None)
    return crews_train(report, found, trains)
