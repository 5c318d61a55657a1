"""The people: who was killed or injured, who is named, and what they said.

counts         the totals, and a row for each group
opening_lists  reads "the death of 2 passengers and the injury of 5 employees" into groups
crew_lists     reads "the employees injured were the fireman of No. 4 and ..."
positions      one vocabulary for their roles
people         a row for each person, named or known by role
service        their years of service and hours on duty
statements     where each witness speaks
"""

from ..claims import Claims
from ..heading.dates import stated_dates
from ..report_text import ReportText
from ..trains.involved import trains_of
from .counts import OUTCOMES, category_of
from .people import UNCOUNTED, Person, extract_people, people_of
from .positions import CREW, position_of
from .service import extract_service
from .statements import extract_statements, speakers_train, speeches_of

__all__ = [
    "CREW",
    "OUTCOMES",
    "UNCOUNTED",
    "Person",
    "category_of",
    "extract_people",
    "extract_service",
    "extract_statements",
    "people_of",
    "speeches_of",
    "position_of",
    "speakers_train",
]


def undeclared_claims(report: ReportText) -> Claims:  # TRANSITION
    trains, people = trains_of(report), people_of(report)
    year = next((int(date[:4]) for date in stated_dates(report)), None)
    yield from extract_people(report, people, trains)
    yield from extract_service(report, people, trains, year)
    yield from extract_statements(speeches_of(report))
