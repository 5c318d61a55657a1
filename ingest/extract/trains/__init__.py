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
speed_limits     the limit for its class at that place
impact           which train moved into which
brakes           how hard its crew braked
construction     what its cars were built of
car_lists        reads "the engine and the first to third cars"
fates            what befell which part of which train
damage           engines and cars derailed, and telescoping
road_vehicles    the other party at a grade crossing
"""

from .accounts import SERVICE
from .brakes import extract_brakes
from .construction import extract_construction
from .damage import extract_damage
from .impact import extract_impact
from .involved import Train, designation, extract_trains, find_trains
from .movements import extract_movements
from .references import NAMES_TRAIN, crews_train, train_told_of, trains_meant
from .road_vehicles import extract_road_vehicle
from .speed_limits import extract_speed_limits
from .summary_columns import summary_trains

__all__ = [
    "NAMES_TRAIN",
    "SERVICE",
    "Train",
    "crews_train",
    "designation",
    "extract_brakes",
    "extract_construction",
    "extract_damage",
    "extract_impact",
    "extract_movements",
    "extract_speed_limits",
    "extract_road_vehicle",
    "extract_trains",
    "find_trains",
    "summary_trains",
    "train_told_of",
    "trains_meant",
]
