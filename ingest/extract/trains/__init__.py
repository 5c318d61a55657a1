"""The trains and road vehicles in the accident. Summary and prose are read apart, then joined.

accounts         what one part of a report says about one train
summary_columns  an account for each column of the summary
summary_cells    reads one cell: numbers, engines, cars or speed
description      an account for each train that the prose tells of
mentions         which train "No. 4", "it" or "the freight train" stands for
consist          reads a list of cars
crash_sentences  which trains crashed, and at what speed
involved         joins the accounts, and makes the rows of trains, engines and cars
references       which of them "the following train", or a paragraph, speaks of
movements        each train's run up to the accident
road_vehicles    the other party at a grade crossing
"""

from ..claims import Claims
from ..heading.kind import GRADE_CROSSING, stated_kind
from ..named_railroads import railroads_of
from ..report_text import ReportText
from .accounts import SERVICE
from .involved import Train, columns_of_summary, designation, extract_trains, trains_of
from .movements import extract_movements
from .references import NAMES_TRAIN, crews_train, train_told_of, trains_meant
from .road_vehicles import extract_road_vehicle
from .summary_columns import summary_trains

__all__ = [
    "NAMES_TRAIN",
    "SERVICE",
    "Train",
    "crews_train",
    "designation",
    "extract_movements",
    "extract_road_vehicle",
    "extract_trains",
    "trains_of",
    "summary_trains",
    "train_told_of",
    "trains_meant",
]


def undeclared_claims(report: ReportText) -> Claims:  # TRANSITION
    trains = trains_of(report)
    yield from extract_trains(report, trains, railroads_of(report))
    yield from extract_movements(trains)
    if stated_kind(report) == GRADE_CROSSING:
        yield from extract_road_vehicle(report, columns_of_summary(report))
