"""The line diagram: stations, signals and trains around the point of accident, down the page."""

import re
from collections import Counter
from dataclasses import dataclass, field

from ..visit import Row
from ..wording import COMPASS_OPPOSITES, FEET_PER_MILE, figure
from . import survey
from .survey import ACCIDENT, Fix, landmark

_ROW_HEIGHT = 34
_ROOM_PER_SIGNAL = 56
"""The height allowed for each signal. They are drawn to scale, and then moved apart if crowded."""
_TRAIN_LABEL_HEIGHT = 20
_MARGIN = 44
_STATION_NAME = re.compile(r"([A-Z][\w.'-]*,? ?)+")
_TRAIN_NAME = re.compile(r"(No|Extra|First|Second|Third|Engine|Signal|Train)\b")


@dataclass
class Point:
    kind: str
    """`station`, `signal`, `accident` or another `landmark`."""
    name: str
    feet: float | None
    fact: tuple[Row, str] | None = None
    """The value whose words are shown when the visitor clicks this point."""
    governs: str | None = None
    y: float = 0


@dataclass(frozen=True)
class Arrow:
    """A train's direction, drawn from the end of the line that it came from."""

    train: Row
    downward: bool
    lane: int
    tail_y: float


@dataclass
class Diagram:
    points: list[Point]
    down: str | None
    """The compass direction down the page, if the report shows it."""
    origin: str = "the point of accident"
    """What distances are measured from."""
    arrows: list[Arrow] = field(default_factory=list)
    height: float = 0

    @property
    def up(self) -> str | None:
        return COMPASS_OPPOSITES.get(self.down or "")

    @property
    def accident(self) -> Point | None:
        return next((point for point in self.points if point.kind == "accident"), None)

    def distance(self, point: Point) -> str:
        """How far a point is from the origin: `5,592 ft north`, `6.37 mi north`."""
        if not point.feet:
            return ""
        feet, way = abs(point.feet), self.down if point.feet > 0 else self.up
        if feet < (4 * FEET_PER_MILE if point.kind == "signal" else 500):
            return f"{figure(round(feet))} ft {way or ''}".strip()
        return f"{figure(feet / FEET_PER_MILE)} mi {way or ''}".strip()


def diagrams(report: Row, rows: dict[str, list[Row]]) -> list[Diagram]:
    """What the report supports: usually one diagram, or none.

    The station list or the signals get a diagram of their own where they cannot be lined up with
    the trains and the point of accident.
    """
    stations, trains = rows["stations"], rows["trains"]
    listed = _listed_stations(stations)
    # A later test or a supposition is not the accident. Rows from format 1 have no context.
    real = [row for row in rows["distances"] if row.get("context") not in ("test", "supposed")]
    rows = {**rows, "distances": real}
    runs = [
        (
            train["direction"],
            [m["place"] for m in rows["movements"] if m["train_id"] == train["id"]],
        )
        for train in trains
    ]
    list_down = survey.list_direction(stations, rows["distances"], runs)
    down = list_down or _usual_direction(rows)
    if down is None:
        return [_lay_out(listed, None, [])] if listed else []

    signals = _signals(rows["signals"], survey.locate(rows["distances"], down))
    apart = [] if signals else _signals_from_a_landmark(rows, down)
    if list_down and _can_hold(listed, signals):
        return [_lay_out(_merge(listed, signals), down, trains), *apart]

    placed = [] if listed else _placed_stations(report, rows["distances"], down)
    if not any(point.kind == "accident" for point in placed):
        placed.append(Point("accident", "", 0))
    nearby = _lay_out(_in_order(placed + signals), down, trains)
    drawn = [nearby, *apart] if len(nearby.points) > 1 or nearby.arrows else apart
    return drawn + ([_lay_out(listed, list_down, [])] if listed else [])


def _in_order(points: list[Point]) -> list[Point]:
    return sorted(points, key=lambda point: point.feet or 0)


def _signals_from_a_landmark(rows: dict[str, list[Row]], down: str) -> list[Diagram]:
    """Draw signals that are measured from a landmark, such as a switch, whose place is unknown."""
    for row in rows["distances"]:
        origin = landmark(row["reference"])
        if origin and not origin.startswith("signal-") and "signal" in landmark(row["subject"]):
            fixes = survey.locate(rows["distances"], down, [origin])
            if signals := _signals(rows["signals"], fixes):
                point = Point("landmark", row["reference"], 0, (row, "reference"))
                diagram = _lay_out(_in_order([point, *signals]), down, [])
                diagram.origin = row["reference"]
                return [diagram]
    return []


def _usual_direction(rows: dict[str, list[Row]]) -> str | None:
    """Choose south or east to be down the page, by how the trains or else the distances run."""
    axes = {"north": "south", "south": "south", "east": "east", "west": "east"}
    for table in ("trains", "signals", "distances"):
        votes = Counter(axes[row["direction"]] for row in rows[table] if row["direction"] in axes)
        if votes:
            return votes.most_common(1)[0][0]
    return None


def _listed_stations(stations: list[Row]) -> list[Point]:
    origin = survey.accident_index(stations)
    offsets = [None] * len(stations) if origin is None else survey.list_offsets(stations, origin)
    return [
        Point(
            "accident" if index == origin else "station",
            "" if landmark(station["name"]) == ACCIDENT else station["name"],
            offsets[index],
            (station, "name"),
        )
        for index, station in enumerate(stations)
    ]


def _placed_stations(report: Row, distances: list[Row], down: str) -> list[Point]:
    """Place the stations by the stated distances, for a report that has no list of them."""
    place = landmark(report["place"])
    fixes = survey.locate(distances, down)
    points = []
    if place and place not in fixes and report["place_relation"] == "at":
        fixes = survey.locate(distances, down, [ACCIDENT, place])
        points.append(Point("accident", report["place"], 0, (report, "place")))
    names = {
        landmark(name): name
        for row in distances
        for name in (row["subject"], row["reference"])
        if name and _STATION_NAME.fullmatch(name) and not _TRAIN_NAME.match(name)
    }
    if place:
        names[place] = report["place"]
    for key, fix in fixes.items():
        if key in names and fix.row:
            points.append(Point("station", names[key], fix.feet, (fix.row, "value")))
    return points


def _signals(signals: list[Row], fixes: dict[str, Fix]) -> list[Point]:
    names = [
        f"signal {signal['designation']}"
        if signal["designation"]
        else f"{signal['purpose']} signal"
        for signal in signals
    ]
    return [
        Point("signal", name, fix.feet, (fix.row, "value"), signal["direction"])
        for signal, name in zip(signals, names, strict=True)
        if names.count(name) == 1 and (fix := fixes.get(landmark(name))) and fix.row
    ]


def _can_hold(listed: list[Point], signals: list[Point]) -> bool:
    """Whether the accident's and each signal's place among the listed stations is known."""
    known = [point.feet for point in listed if point.feet is not None]
    return bool(known) and all(
        (listed[0].feet is not None or (signal.feet or 0) >= known[0])
        and (listed[-1].feet is not None or (signal.feet or 0) <= known[-1])
        for signal in signals
    )


def _merge(listed: list[Point], signals: list[Point]) -> list[Point]:
    measured = [index for index, point in enumerate(listed) if point.feet is not None]
    first, last = measured[0], measured[-1] + 1
    middle = _in_order(listed[first:last] + signals)
    return listed[:first] + middle + listed[last:]


def _lay_out(points: list[Point], down: str | None, trains: list[Row]) -> Diagram:
    diagram = Diagram(points, down)
    from_top = [train for train in trains if down and train["direction"] == down]
    from_bottom = [train for train in trains if down and train["direction"] == diagram.up]

    zone = [0, *(point.feet or 0 for point in points if point.kind == "signal")]
    low, high = min(zone), max(zone)
    scale = _ROOM_PER_SIGNAL * (len(zone) - 1) / max(high - low, 1)
    y = _MARGIN + _TRAIN_LABEL_HEIGHT * len(from_top) + (_ROW_HEIGHT / 2 if from_top else 0)
    previous = low
    for index, point in enumerate(points):
        within = previous if point.feet is None else min(max(point.feet, low), high)
        y += max(_ROW_HEIGHT if index else 0, (within - previous) * scale)
        point.y, previous = round(y, 1), within

    y += _TRAIN_LABEL_HEIGHT * len(from_bottom) + (_ROW_HEIGHT / 2 if from_bottom else 0)
    diagram.height = round(y + _MARGIN)
    for lane, train in enumerate(from_top):
        diagram.arrows.append(Arrow(train, True, lane, _MARGIN - 10 + lane * _TRAIN_LABEL_HEIGHT))
    for lane, train in enumerate(from_bottom):
        diagram.arrows.append(Arrow(train, False, lane, y + 10 - lane * _TRAIN_LABEL_HEIGHT))
    return diagram
