"""The kind of accident: the first event, where there are several."""

from ..language.phrase import Phrase
from .claims import REPORT, Claims, Stated
from .report_text import ReportText, find_in
from .summary import Summary
from .terms import ANY_VEHICLE, CRASHED, ROAD_VEHICLE, up_to

GRADE_CROSSING = "grade-crossing collision"
_KINDS = {
    "head-end collision": "head (?:end|on)(?: collision)?|head \\S+ collision|collided head on|b\\w+tting collision",
    "rear-end collision": "rear (?:\\S+ )?collision|rear end(?= [\n,])|(?:ran into|struck|collided with) the rear",
    "side collision": "side collision|side ?swip(?:ed|ing)|raking collision|(?:ran into|struck|collided with) the side",
    "derailment": "derail(?:ment|ed)s?|derail \\w*ent",
    "collision": "collisions?|collided|struck|ran into(?! an open)",
    "other": "explo(?:sion|ded)|fire|boiler",
}
_ANY_KIND = "|".join(f"(?P<kind{index}>{wording})" for index, wording in enumerate(_KINDS.values()))
_WITH_VEHICLE = (
    f"{ROAD_VEHICLE}|(?:with|and|between|{CRASHED}) an? {up_to(2)}{ANY_VEHICLE}"
    "|(?:highway|street) (?:grade )?crossing|grade crossing (?:accident|collision)"
)


def extract_kind(report: ReportText, summary: Summary) -> Claims:
    sources = [
        (summary.value("kind"), "summary_kind"),
        (report.opening.until("result(?:ed|ing) in the (?:death|injury)"), "opening_kind"),
    ]
    stated = [found for phrase, rule in sources if (found := _kind(phrase, rule))]
    if not stated:
        captions = find_in(
            report.sections("cover"), "of (?:an? |the )?[^\n]{0,20}?(?:derailment|collision)"
        )
        stated = [found for phrase in captions if (found := _kind(phrase, "caption_kind"))]
    is_refined = any(kind.endswith(" collision") for kind, _, _ in stated)
    for kind, words, rule in stated:
        if not (is_refined and kind == "collision"):
            yield from REPORT.claims(words, rule, kind=kind)


def _kind(phrase: Phrase, rule: str) -> Stated | None:
    found = phrase.find(_ANY_KIND)
    vehicle = phrase.find(_WITH_VEHICLE)
    kind = next((kind for index, kind in enumerate(_KINDS) if found[f"kind{index}"]), None)
    # "was derailed after striking a bus" tells the events out of order.
    cause = phrase.after(found).find(
        f"(?:after|as a result of|following) {up_to(3)}(?:striking|colliding|collision|having struck)"
    )
    if vehicle and (kind in (None, "collision", "side collision") or cause):
        return Stated(
            GRADE_CROSSING,
            found.through(vehicle) if found and found.first < vehicle.first else vehicle,
            rule,
        )
    if kind == "derailment" and cause:
        return _kind(phrase.after(found), rule)
    return Stated(kind, found, rule) if kind else None
