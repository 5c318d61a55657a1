"""How hard each crew braked before the accident. The strongest application is stored."""

from collections.abc import Iterator

from ...language.patterns import any_of, up_to
from ...language.phrase import Phrase
from ...language.prose import Context
from ..claims import BY_A_WITNESS, Claim, doubted
from ..report_text import ReportText
from ..rule import Doubted, SetAside, rule
from ..terms import DIRECTION, POINT_OF_ACCIDENT
from ..trains.references import train_meant
from ..trains.subjects import NAMES_TRAIN
from ..trains.train import STANDING

_BRAKES = "(?:air |automatic |train )?brakes?"
# The brakes became applied when a hose parted / a test before the train left
_NOT_BY_CREW = any_of(
    "became|become|becoming|undesired|automatically|parted|parting|burst|from the (?:train|rear)",
    "of themselves|line broke|tested|test|begun|as a result|caus(?:ed|ing) the brakes",
    "(?:breaking|broke) in NUMBER|before he could|afraid|intend\\w+|attempt\\w+|about to",
)
_AFTERWARDS = "after the (?:accident|collision|impact|derailment)"
_FURTHER_BACK = f"(?P<far>DISTANCE) (?:{DIRECTION} of|from) the {POINT_OF_ACCIDENT}"
_BRAKING_FEET = 3 * 5280


@rule(
    f"(?:brakes?|air|valve) {up_to(6)}(?:in|into|to) (?:the )?(?:full )?emergency",
    f"emergency (?:{_BRAKES} )?(?:application|position)|applied the emergency|big holed?"
    "|(?:opened|pulled) the (?:conductor's |emergency ){1,2}(?:brake |air )?(?:valve|cord)",
    f"(?P<service>service (?:{_BRAKES} )?(?:pipe )?(?:application|reduction|position)"
    "|NUMBER pound (?:brake pipe )?reduction)",
    also=Context.TESTIMONY,
    unless={"it was after the accident": _AFTERWARDS},
    reads={
        "The engineer of No. 4 moved the valve to emergency.": {"trains.4.brakes": "emergency"},
        "The engineer of No. 4 made a service application.": {"trains.4.brakes": "service"},
        "[evidence] Engineman Roe said that he made an emergency application.": {
            "trains.4.brakes": Doubted("emergency")
        },
        "The brakes of No. 4 became applied in emergency when a hose burst. After the accident"
        " its valve was found in emergency position.": {"trains.brakes": None},
    },
)
def brakes_applied(found: Phrase, report: ReportText) -> Iterator[Claim | SetAside]:
    near = found.sentence.after(found.lead.find_last("[,;] (?:and|but)|;"))
    near = near.before(found).tail(8) or found
    far = found.sentence.find(_FURTHER_BACK)["far"]
    if near.through(found).through(found.rest.until("and|but").head(12)).find(_NOT_BY_CREW):
        yield SetAside(found, "the crew did not make that application")
    elif far and (far.value.feet or 0) > _BRAKING_FEET:
        yield SetAside(found, "it was made miles from the accident")
    else:
        yield from _of_its_train(found, report, "service" if found["service"] else "emergency")


@rule(
    f"brakes (?:o[fn] {up_to(3)}(?:TRAIN|train) )?(?:were|had) (?:not|never) (?:been )?"
    "(?:applied|used|set)",
    f"(?:not|never|neither|without|failed to) {up_to(4)}(?:appl(?:y|ied|ying)|us(?:ed?|ing)"
    f"|touch(?:ed)?) the {_BRAKES}",
    f"(?:no|without|not {up_to(2)}any) (?:an? |any )?"
    f"(?:(?:application|use) of the {_BRAKES}|{_BRAKES} application)"
    f"|no application(?= whatever| was)|neither {up_to(3)}nor {up_to(3)}application",
    f"{_BRAKES} not having been applied"
    f"|without (?:the|its) {_BRAKES} (?:having been|being) applied",
    also=(Context.TESTIMONY, Context.DENIED),
    reads={
        words: {"trains.4.brakes": "none"}
        for words in (
            "The brakes of No. 4 were not applied.",
            "Engineman Roe did not shut off steam or touch the brake valve.",
            "The engineer of No. 4 made no application of the brakes.",
            "No. 4 ran on without the brakes having been applied.",
        )
    }
    | {"The brakes of No. 4 were not applied until too late.": {"trains.brakes": None}},
)
def brakes_not_applied(found: Phrase, report: ReportText) -> Iterator[Claim | SetAside]:
    is_qualified = "until(?! after)|in time|soon|sooner|emergency|when|before he|properly|at NAME"
    if found.rest.until("[;]|but").find(is_qualified) or found.find(f"until|{_NOT_BY_CREW}"):
        yield SetAside(found, "it says when or how they were not applied")
    else:
        yield from _of_its_train(found, report, "none")


def _of_its_train(found: Phrase, report: ReportText, strength: str) -> list[Claim | SetAside]:
    owner = found.rest.until("[,;]|and|but|when").head(8).find(f"(?:of|on) (?:{NAMES_TRAIN})")
    meant = train_meant(owner or found, report)
    if meant.train and meant.train.value("speed") == STANDING:
        return [SetAside(found, "its train was standing at the accident")]
    claims = meant.train.row.claims(found, brakes=strength) if meant.train else []
    if not found.is_in(Context.TESTIMONY):
        return meant.vouch(found, claims)
    denials = [] if strength == "none" else brakes_not_applied(report)
    if any(claims and denial.row == claims[0].row and not denial.doubt for denial in denials):
        return [SetAside(found, "the Commission finds that they were not applied")]
    return meant.vouch(found, doubted(claims, BY_A_WITNESS))
