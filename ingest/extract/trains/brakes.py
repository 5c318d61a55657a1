"""How hard each crew braked before the accident."""

from collections.abc import Callable

from ...language.phrase import Phrase
from ..claims import Claims, doubted
from ..report_text import ReportText, sentences_on
from ..terms import any_of, up_to
from ..voice import ACCIDENT, TESTIMONY, voice_of
from .involved import Train, train_in_view, trains_meant

_APPLICATIONS = {
    "emergency": any_of(
        f"(?:brakes?|air|valve) {up_to(6)}in(?:to)? emergency",
        "emergency (?:air )?(?:brake )?(?:application|position)|applied the emergency",
    ),
    "service": any_of(
        "service (?:air )?(?:brake )?(?:pipe )?(?:application|reduction|position)",
        "NUMBER pound (?:brake pipe )?reduction",
    ),
    "none": any_of(
        "brakes (?:of TRAIN )?(?:were|had) (?:not|never) (?:been )?applied",
        "did not apply the (?:air )?brakes",
        "no application of the (?:air )?brakes|no (?:air )?brake application",
    ),
}
"""The strongest first."""
_CUE = "emergency|service|reduction|not|never|no"
# The brakes became applied when a hose parted / he did not notice whether
_NOT_BY_CREW = (
    "became|becoming|undesired|automatically|parted|burst|from the train|after the"
    " (?:accident|collision)"
)
_DENIED = "not|no|whether|never|nor|without|before he could"

SpeakersTrain = Callable[[Phrase], str | None]


def extract_brakes(
    report: ReportText, trains: list[Train], speakers_train: SpeakersTrain
) -> Claims:
    said: dict[tuple[str, str], list[tuple[Phrase, bool]]] = {}
    for sentence in sentences_on(report.narrative, "emergency brake air service"):
        for strength, wording in _APPLICATIONS.items() if sentence.find(_CUE) else ():
            if (found := sentence.find(wording)) and _is_an_application(found, strength):
                voice = voice_of(report, found)
                train = _whose(
                    report, found, trains, speakers_train(found) if voice == TESTIMONY else None
                )
                if train and (voice == ACCIDENT or (voice == TESTIMONY and strength != "none")):
                    said.setdefault((train.row.key, strength), []).append(
                        (found, voice == ACCIDENT)
                    )
    for train in (train for train in trains if not train.is_one("speed", (0, 0))):
        strength = next((s for s in _APPLICATIONS if (train.row.key, s) in said), "")
        for found, is_ours in sorted(
            said.get((train.row.key, strength), []), key=lambda p: not p[1]
        )[:1]:
            claims = train.row.claims(found, "brakes", brakes=strength)
            yield from doubted(claims, None if is_ours else "Only a witness says so.")


def _is_an_application(found: Phrase, strength: str) -> bool:
    clause = found.lead.after(found.lead.find_last("[;,]|and|but|until|when")).through(found)
    if strength == "none":
        return not found.rest.find("until|in time|soon|emergency")
    return not found.sentence.find(_NOT_BY_CREW) and not (clause or found).find(_DENIED)


def _whose(
    report: ReportText, found: Phrase, trains: list[Train], speakers: str | None
) -> Train | None:
    owner = (found.through(found.rest.head(4))).find("(?:of|on) TRAIN") or found.lead.find_last(
        "(?:engineman|engineer|brakes) (?:of|on) TRAIN"
    )
    if owner:
        return next(iter(trains_meant(owner, trains)), None)
    if speakers:
        return next((train for train in trains if str(train.name) == speakers), None)
    return train_in_view(report, found, trains)
