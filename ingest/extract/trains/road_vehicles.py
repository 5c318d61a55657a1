"""The road vehicle in a grade-crossing collision, and its speed."""

from ..claims import Claims, Rows, Stated
from ..report_text import ReportText, sentences_with
from ..terms import ANY_VEHICLE, CRASHED
from ..voice import TESTIFIED
from .accounts import TrainAccount, speed_claims
from .summary_columns import VEHICLE


def extract_road_vehicle(report: ReportText, columns: list[TrainAccount]) -> Claims:
    column = next((column for column in columns if column.is_in(VEHICLE)), None)
    listed = column.service.words if column and column.service else report.nothing
    named = report.opening.find(ANY_VEHICLE)
    if not (listed or named):
        return
    row = Rows("road_vehicles").new((listed or named).text)
    yield from row.claims(listed, "summary_vehicle", description=listed.text.lower())
    yield from row.claims(named, "opening_vehicle", description=named.text.lower())
    for speed in filter(None, (column and column.speed, _described_speed(report))):
        yield from speed_claims(row, speed)


def _described_speed(report: ReportText) -> Stated | None:
    for sentence in sentences_with(report.account, ANY_VEHICLE):
        for speed in sentence.find_all("SPEED|stalled"):
            mover = speed.lead.find_last(f"{ANY_VEHICLE}|TRAIN|train|engine|locomotive")
            is_vehicles = mover.is_all(ANY_VEHICLE) and not mover.lead.tail(4).find(CRASHED)
            if is_vehicles and not sentence.find(f"{TESTIFIED}|maximum|limit|authorized"):
                return Stated(
                    speed.value or ((0, 0) if speed.words == "stalled" else None),
                    speed,
                    "described_speed",
                )
    return None
