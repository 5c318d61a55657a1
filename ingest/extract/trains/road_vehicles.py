"""The road vehicle in a grade-crossing collision, and its speed."""

from collections.abc import Iterator

from ...language.phrase import Phrase
from ..claims import Claims, Stated
from ..heading.kind import GRADE_CROSSING, stated_kind
from ..report_text import FACTS, ReportText
from ..rule import rule
from ..terms import ANY_VEHICLE, CRASHED
from .crashes import AT_IMPACT
from .rows import speed_claims
from .speeds import stated_speed, why_not_at_impact
from .summary_columns import VEHICLE, summary_column
from .train import STANDING, Train

_MOVER = f"{ANY_VEHICLE}|TRAIN|ENGINE|trains?|engine|locomotive"
_CROSSING = "[opening] On May 3, 1926, a train struck a school bus. [trains] No. 4 struck the bus"


@rule(
    "SPEED|stalled",
    within=FACTS,
    reads={
        f"{_CROSSING}, which was moving at 6 m.p.h.": {"road_vehicles.speed_max_mph": 6},
        f"{_CROSSING}. The bus was old. It had stalled.": {"road_vehicles.speed_max_mph": 0},
        f"{_CROSSING} at 50 m.p.h. Buses are limited to 30 m.p.h.": {
            "road_vehicles.speed_max_mph": None
        },
    },
)
def vehicle_speed(found: Phrase, report: ReportText) -> Iterator[Stated]:
    mover = found.lead.find_last(_MOVER) or (
        found.lead.starting("it") and found.previous_sentence.find(_MOVER)
    )
    is_object = mover.lead.tail(4).find(CRASHED) and not found.lead.after(mover).find("which")
    if mover.is_all(ANY_VEHICLE) and not is_object:
        if found.words == "stalled":
            yield Stated(STANDING, found)
        elif not why_not_at_impact(found, found.sentence.find(AT_IMPACT)):
            yield stated_speed(found)


@rule(reads={f"{_CROSSING}.": {"road_vehicles.description": "school bus"}})
def road_vehicle(_: Phrase, report: ReportText) -> Claims:
    column = next((c for c in summary_column(report) if c.service == VEHICLE), Train())
    named = [*column.all("service"), Stated(VEHICLE, report.opening.find(ANY_VEHICLE))]
    if stated_kind(report) == GRADE_CROSSING and named[0].words:
        row = report.new_row("road_vehicles", named[0].words.text)
        for _value, words, read_by in named:
            yield from row.claims(words, read_by, description=words.text.lower())
        speeds = column.all("speed") + vehicle_speed(report)
        yield from speed_claims(row, Train({"speed": speeds}))
