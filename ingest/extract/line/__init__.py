"""The line around the point of accident.

operation          the division and district, its tracks, traffic and the method of operation
stations           the diagram's list of stations
curves_and_grades  on each approach, and at the point of accident
views              how far one could see
distances          every "900 feet west of the depot"
distance_subjects  what a distance places, and what it is measured from
"""

from ..claims import Claims
from ..report_text import ReportText
from ..summary import summary_of
from .curves_and_grades import extract_curves_and_grades
from .distances import extract_distances
from .operation import (
    extract_district,
    extract_division,
    extract_main_tracks,
    extract_operation,
    extract_traffic,
)
from .stations import POINT_OF_ACCIDENT, extract_stations
from .views import extract_views

__all__ = [
    "POINT_OF_ACCIDENT",
    "extract_curves_and_grades",
    "extract_distances",
    "extract_district",
    "extract_main_tracks",
    "extract_operation",
    "extract_stations",
    "extract_division",
    "extract_traffic",
    "extract_views",
]


def undeclared_claims(report: ReportText) -> Claims:  # TRANSITION
    summary = summary_of(report)
    yield from extract_operation(report, summary)
    yield from extract_main_tracks(report, summary)
    yield from extract_district(report)
    yield from extract_division(report)
    yield from extract_traffic(report)
    yield from extract_views(report)
    yield from extract_curves_and_grades(report, summary)
    yield from extract_stations(report)
    yield from extract_distances(report)
