"""The kind of accident: the first event, where there are several."""

from ...language.patterns import TERM, any_of, up_to
from ...language.phrase import Phrase
from ..claims import REPORT, Claim, Claims, as_last_resort
from ..report_text import ReportText, once_per_report, opening_sentence
from ..rule import rule
from ..summary import summary_cell, summary_of
from ..terms import ANY_VEHICLE, CRASHED, RESULTED, ROAD_VEHICLE

GRADE_CROSSING = "grade-crossing collision"

# To strike one of these is no collision.
_AN_OBSTACLE = (
    f"(?:(?!train|cars?){TERM} ){{0,4}}?"
    "(?:rocks?|(?:land|rock|snow)?slide|boulder|tree|cows?|cattle|obstruction|washout|switch"
    "|draw(?:bridge)?)"
)
_HIT = "(?:ran into|struck|collided with)"
# head-on collision / ran into the rear / sideswiped; some allow for a misread word: "hcad end"
_KINDS = {
    "head-end collision": any_of(
        rf"(?:head {TERM}|b\w+tting) collisions?",
        rf"(?:collided |{_HIT} the )?head (?:end|on)|\w\wad end",
    ),
    "rear-end collision": any_of(
        f"(?:rear (?:{TERM} )?|.ear end )collisions?", f"rear end(?= [\n,])|{_HIT} the rear"
    ),
    "side collision": f"(?:side|raking) collisions?|side ?swip(?:ed|ing)|{_HIT} the side",
    "derailment": r"derail(?:ed|ments?| \w*ent)",
    "collision": f"(?<!end )collisions?|collided|(?:struck|ran into)(?! {_AN_OBSTACLE})",
    "other": "explo(?:sion|ded)|fire|boiler",
}
_ANY_KIND = any_of(f"(?P<kind{index}>{wording})" for index, wording in enumerate(_KINDS.values()))
# a school bus / between a train and a truck / at a highway grade crossing
_WITH_VEHICLE = any_of(
    ROAD_VEHICLE,
    f"(?:with|and|between|{CRASHED}) an? {up_to(2)}{ANY_VEHICLE}",
    "(?:highway|street) (?:grade )?crossing|grade crossing (?:accident|collision)",
)
# "was derailed after striking a bus" tells the events out of order.
_EARLIER_EVENT = (
    f"(?:after|as a result of|following) {up_to(3)}(?:striking|colliding|collision|having struck)"
    f"(?! {_AN_OBSTACLE})"
)


@rule(
    within=summary_cell("kind"),
    reads={
        "[summary] Kind of accident: Head-end collision": {"kind": "head-end collision"},
        "[summary] Kind of accident: Side collisions [opening] On May 3, 1926, trains collided.": {
            "kind": "side collision"
        },
    },
)
def summary_kind(cell: Phrase, report: ReportText) -> Claims:
    yield from _claims(cell, report)


@rule(
    within=opening_sentence,
    reads={
        f"[opening] On May 3, 1926, {event} near Lyle, Mo.": {"kind": kind}
        for event, kind in {
            "there was a rear-end collision": "rear-end collision",
            "two freight trains collided head-on": "head-end collision",
            "a mail train collided with the head end of a freight": "head-end collision",
            "there was a side collision and derailment": "side collision",
            "a train was derailed, and its cars were struck by another": "derailment",
            "a mail train ran into an open switch and collided with some cars": "collision",
            "there was a collision between a train and a school bus": GRADE_CROSSING,
            "a mail train was derailed after striking an automobile": GRADE_CROSSING,
            "a train was derailed as a result of striking a large boulder": "derailment",
            "there was a derailment caused by a broken truck": "derailment",
            "the boiler of a locomotive exploded": "other",
        }.items()
    },
)
def opening_kind(opening: Phrase, report: ReportText) -> Claims:
    yield from _claims(opening.until(f"{RESULTED} in the (?:death|injury)"), report)


@rule(
    f"of {up_to(4)}(?:derailment|collision)",
    within="cover",
    reads={
        "[cover] INTERSTATE COMMERCE COMMISSION\nIn re investigation of a derailment"
        " [opening] On May 3, 1926, there was an accident.": {"kind": "derailment"}
    },
)
def caption_kind(found: Phrase, report: ReportText) -> Claims:
    yield from as_last_resort(_claims(found, report))


@rule(
    "(?:broke|break|breaking) in NUMBER|parted|ran away|runaway|sudden stop",
    within=opening_sentence,
    reads={
        "[opening] On May 3, 1926, a train broke in two, resulting in the injury of 1 employee.": {
            "kind": "other"
        }
    },
)
def mishap_without_a_crash(found: Phrase, report: ReportText) -> Claims:
    yield from as_last_resort(REPORT.claims(found, kind="other"))


@once_per_report
def stated_kind(report: ReportText) -> str:
    """The kind that the head of the report gives, on which the reading of its trains depends."""
    rules = summary_kind, opening_kind, caption_kind, mishap_without_a_crash
    claims = [claim for stating in rules for claim in stating(report)]
    return str(min(claims, key=lambda claim: claim.rank).value) if claims else ""


def _claims(words: Phrase, report: ReportText) -> list[Claim]:
    found, vehicle = words.find(_ANY_KIND), words.find(_WITH_VEHICLE)
    kind = next((kind for index, kind in enumerate(_KINDS) if found[f"kind{index}"]), None)
    earlier = words.after(found).find(_EARLIER_EVENT)
    if vehicle and (kind in (None, "collision", "side collision") or earlier):
        said = found.through(vehicle) if found and found.first < vehicle.first else vehicle
        return REPORT.claims(said, kind=GRADE_CROSSING)
    if kind == "derailment" and earlier:
        return _claims(words.after(found), report) or REPORT.claims(earlier, kind="collision")
    if kind != "collision":
        return REPORT.claims(found, kind=kind)
    # A bare "collision" gives way to any statement that says more.
    kind = GRADE_CROSSING if summary_of(report).has_label("highway") else kind
    return [claim._replace(rank=2) for claim in REPORT.claims(found, kind=kind)]
