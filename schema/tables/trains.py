"""The trains in an accident, and the orders they ran under."""

from typing import Any

from .base import (
    CARS,
    MINUTES_LATE,
    ORDER_NUMBER,
    SPEED_MPH,
    PartRow,
    ReportRow,
    column,
    link,
)


class Train(ReportRow, table=True):
    """A train, engine or cut of cars in the accident.

    Trains that are only mentioned are left out, and so are road vehicles.
    """

    __tablename__: Any = "trains"

    position: int = column("Order in the report.")
    designation: str | None = column(
        "`90` for No. 90, `First 95` for its first section, `Extra 2001 North`, `Extra 777` where"
        " the name has no direction, `Passenger Extra 88 West`, `Work Extra 706`. NULL if it has"
        " none, as a yard engine has not."
    )
    railroad: str | None = column("The railroad whose train it was.")
    service: str | None = column("`passenger`, `freight`, `mixed`, `work`, `light engine`, ...")
    direction: str | None = column(
        "`north`, `south`, `east` or `west`, by timetable. Where a head-end or rear-end collision"
        " has the direction of only one train, the other's follows from it."
    )
    cars: int | None = column(
        "Number of cars, without the caboose, engines and tenders. Self-propelled passenger units"
        " are cars.",
        CARS,
    )
    speed_min_mph: float | None = column(
        "Lowest estimate of its speed at the moment of the accident; 0 is standing. The summary's"
        " figures come first, where it has any.",
        SPEED_MPH,
    )
    speed_max_mph: float | None = column(
        "Highest estimate of that speed; the same as the lowest where there is one figure.",
        SPEED_MPH,
    )
    speed_wording: str | None = column("The speed, as worded.")
    speed_limit_mph: float | None = column(
        "The lowest limit stated for it at the point of accident, that of a signal which it had"
        " passed included. It is a figure that the report states, and is never worked out.",
        SPEED_MPH,
    )
    impact: str | None = column(
        "Only in a collision between rail equipment: `striking` if it moved into the other, as"
        " both did if both were moving toward each other; else `struck`."
    )
    engine_derailed: bool | None = column(
        "Whether any of its engines was derailed, where that is stated or is plain from the"
        " account of the damage."
    )
    cars_derailed: int | None = column(
        "Cars with any wheel off, the caboose included and the tender not, where that is stated"
        " or is plain from the account of the damage.",
        CARS,
    )
    telescoped: bool | None = column("Whether a car of it was telescoped, where the report says.")
    construction: str | None = column(
        "What its cars were built of: `steel`, `steel underframe` or `wood` if all were alike,"
        " and `mixed` for any two of those."
    )
    brakes: str | None = column(
        "The crew's strongest application before the accident: `emergency`, `service` or `none`."
    )
    has_wooden_cars: bool | None = column(
        "Whether any of its cars was of wood. A car with a steel underframe does not count."
    )


class Engine(PartRow, table=True):
    """A locomotive, motor or diesel unit of a train."""

    __tablename__: Any = "engines"

    train_id: str = link("trains", "The train.", index=True)
    position: int = column("Order in the train.")
    number: str = column(
        "The number, as text, without its owner's initials: `041`, `9914A`. `5471-5357` is two"
        " engines.",
        index=True,
    )


class ConsistCar(PartRow, table=True):
    """A car, or a run of like cars, in the order that the description lists them."""

    __tablename__: Any = "consist_cars"

    train_id: str = link("trains", "The train.", index=True)
    position: int = column("Order in the list.")
    car_type: str = column("The type, as worded, in the singular.")
    count: int | None = column("How many such cars stand together.", CARS)
    derailed: int | None = column(
        "How many of them were derailed, where their places are told.", CARS
    )


class RoadVehicle(ReportRow, table=True):
    """A road vehicle in a grade-crossing collision."""

    __tablename__: Any = "road_vehicles"

    description: str = column("The vehicle, as worded.")
    speed_min_mph: float | None = column("Lowest estimate of the speed; 0 is standing.", SPEED_MPH)
    speed_max_mph: float | None = column("Highest estimate of the speed.", SPEED_MPH)


class Movement(PartRow, table=True):
    """A step in a train's run up to the accident."""

    __tablename__: Any = "movements"

    train_id: str = link("trains", "The train.", index=True)
    position: int = column("Order in the train's run.")
    action: str = column("`departed`, `passed`, `arrived` or `stopped`.")
    place: str | None = column("The station.")
    signal: str | None = column("The signal's designation.")
    time: str | None = column("24-hour HH:MM.")
    minutes_late: int | None = column("Minutes behind the timetable; 0 is on time.", MINUTES_LATE)
    indication: str | None = column("What the signal displayed, as worded.")
    indication_category: str | None = column(
        "The same as `proceed`, `approach`, `restricting`, `stop and proceed` or `stop`."
    )


class TrainOrder(ReportRow, table=True):
    """One wording of a train order that the report quotes or mentions by number.

    An order that is quoted in two wordings has two rows. Specimens from the rule book are not
    orders.
    """

    __tablename__: Any = "train_orders"

    number: int | None = column("The order's number.", ORDER_NUMBER)
    form: str | None = column("The paper blank: `31` is signed for, `19` is handed up.")
    text: str | None = column(
        "The order as quoted, whole, without its address; NULL where it is only mentioned."
    )


class OrderDelivery(PartRow, table=True):
    """The handing of an order to a train's crew."""

    __tablename__: Any = "order_deliveries"

    order_id: str = link("train_orders", "The order.", index=True)
    train: str | None = column("The designation of the train that received it.")
    station: str | None = column("Where it was received.")
    form: str | None = column("The blank that this train's copy was on.")


class UndeliveredOrder(PartRow, table=True):
    """An order that a train's crew should have been handed, and was not."""

    __tablename__: Any = "undelivered_orders"

    order_id: str = link("train_orders", "The order.", index=True)
    train: str | None = column("The designation of the train that went without it.")
    station: str | None = column("Where it should have been received.")


class OrderInstruction(PartRow, table=True):
    """One thing that an order tells one train to do.

    An order to two trains has a row for each. A meet is one row, for the train named first. A wait
    at several places is one row, and the annulling of an order names no train or place.
    """

    __tablename__: Any = "order_instructions"

    order_id: str = link("train_orders", "The order.", index=True)
    position: int = column("Order within the order.")
    action: str = column(
        "`meet`, `right over`, `take siding`, `hold main`, `wait`, `run late`, `run extra`,"
        " `work extra`, `pass`, `run ahead`, `annul` or `other`."
    )
    train: str | None = column(
        "The designation of the train that is to act. An engine that is to run extra is that extra."
    )
    other_train: str | None = column(
        "The train that it is to meet, pass, run ahead of, wait for or have right over."
    )
    place: str | None = column(
        "The first place named; for taking the siding or holding the main track, the meeting point."
    )
    to_place: str | None = column("The far end, where two places are named.")
    time: str | None = column("The first time named, 24-hour HH:MM.")
    until_time: str | None = column("The end of a work extra's hours.")
    minutes_late: int | None = column("How late the train is to run.", MINUTES_LATE)
    instead_of: str | None = column("What this supersedes, usually the earlier meeting point.")
    annuls_order: int | None = column("The number of the order annulled.", ORDER_NUMBER)
    lettered_form: str | None = column("The rule book's form, A to M, with `, P` if it supersedes.")
