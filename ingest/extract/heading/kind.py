"""The kind of accident: the first event, where there are several."""

from ...language.phrase import Phrase
from ..claims import REPORT, Claims, Stated, doubted
from ..report_text import ReportText
from ..summary import Summary
from ..terms import ANY_VEHICLE, CRASHED, OPPOSITE, RESULTED, ROAD_VEHICLE, TERM, any_of, up_to
from ..trains import Train

GRADE_CROSSING = "grade-crossing collision"

_HIT = "(?:ran into|struck|collided with)"
# head-on collision / ran into the rear / sideswiped; some allow for a misread word: "hcad end"
_KINDS = {
    "head-end collision": any_of(
        rf"(?:head {TERM}|b\w+tting) collision", r"(?:collided )?head (?:end|on)|\w\wad end"
    ),
    "rear-end collision": any_of(
        f"(?:rear (?:{TERM} )?|.ear end )collision", f"rear end(?= [\n,])|{_HIT} the rear"
    ),
    "side collision": f"(?:side|raking) collision|side ?swip(?:ed|ing)|{_HIT} the side",
    "derailment": r"derail(?:ed|ments?| \w*ent)",
    "collision": "(?<!end )collisions?|collided|struck|ran into(?! an open)",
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
)
_NO_CRASH = "(?:broke|break|breaking) in NUMBER|parted|ran away|runaway|sudden stop"
_IN_CAPTION = f"of {up_to(4)}(?:derailment|collision)"


def extract_kind(report: ReportText, summary: Summary) -> Claims:
    opening = report.opening.until(f"{RESULTED} in the (?:death|injury)")
    sources = _kind(summary.value("kind"), "summary_kind"), _kind(opening, "opening_kind")
    stated = list(filter(None, sources))
    if not stated and (
        in_caption := _kind(report.section("cover").find(_IN_CAPTION), "caption_kind")
    ):
        stated = [in_caption]
    if not stated and (parted := opening.find(_NO_CRASH)):
        stated = [Stated("other", parted, "opening_kind")]
    if summary.has_label("highway") and {kind for kind, _, _ in stated} == {"collision"}:
        stated = [said._replace(value=GRADE_CROSSING) for said in stated]
    is_refined = any(kind.endswith(" collision") for kind, _, _ in stated)
    for kind, words, rule in stated:
        if not (is_refined and kind == "collision"):
            yield from REPORT.claims(words, rule, kind=kind)


def infer_kind(trains: list[Train]) -> Claims:
    """Where the opening is lost, the trains' own story tells a derailment or opposing trains."""
    told = [train.described for train in trains]
    crash = next(filter(None, (s.find(CRASHED) for train in told for s in train.sentences)), None)
    ways = [train.direction.value for train in told if train.direction]
    if crash and crash.is_all("derailed") and len(told) == 1:
        yield from REPORT.claims(crash, "described_kind", kind="derailment")
    elif crash and len(ways) == len(told) == 2 and OPPOSITE[ways[0]] == ways[1]:
        claims = REPORT.claims(crash, "described_kind", kind="head-end collision")
        yield from doubted(claims, "It is inferred from the trains' opposite directions.")


def _kind(phrase: Phrase, rule: str) -> Stated | None:
    found, vehicle = phrase.find(_ANY_KIND), phrase.find(_WITH_VEHICLE)
    kind = next((kind for index, kind in enumerate(_KINDS) if found[f"kind{index}"]), None)
    earlier = phrase.after(found).find(_EARLIER_EVENT)
    if vehicle and (kind in (None, "collision", "side collision") or earlier):
        words = found.through(vehicle) if found and found.first < vehicle.first else vehicle
        return Stated(GRADE_CROSSING, words, rule)
    if kind == "derailment" and earlier:
        return _kind(phrase.after(found), rule) or Stated("collision", earlier, rule)
    return Stated(kind, found, rule) if kind else None
