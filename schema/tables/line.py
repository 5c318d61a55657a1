"""The line around the point of accident: stations, signals, distances and alignment."""

from typing import Any

from .base import (
    CURVE_DEGREES,
    GRADE_PERCENT,
    PartRow,
    Range,
    ReportRow,
    column,
    link,
)


class Station(ReportRow, table=True):
    """An entry in the diagram's list of stations and the miles between them, in the list's order.

    A report without such a list has none.
    """

    __tablename__: Any = "stations"

    position: int = column("Order in the list.")
    name: str = column(
        "The station, without the state. The accident's own entry is `point of accident`, unless"
        " it is a station."
    )
    state: str | None = column("Postal code of the state, where the list gives it.")
    miles_to_next: float | None = column("Distance to the next entry.", Range(0, 300, 1000))
    is_accident: bool | None = column("Whether the accident happened at this entry.")


class Signal(ReportRow, table=True):
    """A fixed signal that the report introduces by its number, or whose aspects it defines."""

    __tablename__: Any = "signals"

    designation: str | None = column("Its number (`174-8`, `L230`); NULL if it has none.")
    purpose: str | None = column("`automatic`, `home`, `approach`, `train-order`, ...")
    type: str | None = column("`semaphore`, `color-light`, `position-light`, `searchlight`, ...")
    direction: str | None = column("The movements it governs: `north`, `east`, `inbound`, ...")


class SignalAspect(PartRow, table=True):
    """What a signal can show, and what that means, as a table or the prose defines it.

    What is defined for several signals has a row for each.
    """

    __tablename__: Any = "signal_aspects"

    signal_id: str = link("signals", "The signal.", index=True)
    aspect: str = column(
        "What is seen, in lower case: `yellow over red`, `45 degrees`, `horizontal`."
    )
    indication: str | None = column("What it tells the engineman to do, as worded.")
    name: str | None = column(
        "The aspect's name in the rule book, where the report gives one beside the indication."
    )


class Distance(ReportRow, table=True):
    """A statement that the subject lies so far, in some direction, from the reference.

    The length of a curve, a tangent, a view or the district is not one.
    """

    __tablename__: Any = "distances"

    subject: str | None = column(
        "What is placed, in a few of the report's words: `Ely`, `signal 40`, `east switch`;"
        " `point of accident` for the accident itself."
    )
    value: float = column("How far, in `unit`.", Range(0, 60_000, 10**9))
    unit: str = column("`feet`, `miles`, `yards`, `inches`, `car lengths`, ...")
    direction: str = column("`north`, `south`, `east`, `west`, `beyond`, ...")
    reference: str | None = column(
        "What it is measured from, named in the same way. A word such as thereof gives way to"
        " what it stands for, and the accident's own station is given its name."
    )
    context: str | None = column(
        "`accident`; a later `test`; a witness's `testimony`; `other time`; or `supposed`, what"
        " might have been."
    )
    distance_feet: float | None = column(
        "The same in feet, where the unit has a fixed length.", Range(0, 700 * 5280, 3000 * 5280)
    )


class TrackFeature(ReportRow, table=True):
    """A curve, tangent or grade on an approach to the point of accident."""

    __tablename__: Any = "track_features"

    approach_from: str | None = column("The compass direction from which it is described.")
    position: int = column("Order in the description.")
    kind: str = column("`curve`, `tangent` or `grade`.")
    length_feet: float | None = column(
        "Its length, as far as the report gives it.", Range(0, 50 * 5280, 400 * 5280)
    )
    curvature_degrees: float | None = column(
        "A curve's sharpness; the maximum, if compound.", CURVE_DEGREES
    )
    turn: str | None = column("`left` or `right`.")
    grade_percent: float | None = column(
        "A grade's steepness; the maximum, if it varies.", GRADE_PERCENT
    )
    slope: str | None = column("`ascending`, `descending` or `level`, on this approach.")
