"""How the crash came about for each train, and what it did to it.

speed_limits  the limit for its class at that place
impact        which train moved into which
brakes        how hard its crew braked
construction  what its cars were built of
car_lists     reads "the engine and the first to third cars"
fates         what befell which part of which train
damage        engines and cars derailed, and telescoping
"""

from functools import partial

from ..casualties.statements import speakers_train, speeches_of
from ..claims import Claims
from ..heading.kind import GRADE_CROSSING, stated_kind
from ..line.curves_and_grades import is_on_a_curve
from ..report_text import ReportText
from ..trains.involved import trains_of
from .brakes import extract_brakes
from .construction import extract_construction
from .damage import extract_damage
from .impact import extract_impact
from .speed_limits import extract_speed_limits


def undeclared_claims(report: ReportText) -> Claims:  # TRANSITION
    trains, kind = trains_of(report), stated_kind(report)
    yield from extract_speed_limits(report, trains, is_on_a_curve(report))
    yield from extract_brakes(report, trains, partial(speakers_train, speeches_of(report)))
    yield from extract_construction(trains)
    yield from extract_damage(report, trains)
    if kind != GRADE_CROSSING and (len(trains) > 1 or kind.endswith("collision")):
        yield from extract_impact(trains, kind)
