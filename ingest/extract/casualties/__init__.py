"""The people: who was killed or injured, who is named, and what they said.

counts         the totals, and a row for each group
opening_lists  reads "the death of 2 passengers and the injury of 5 employees" into groups
crew_lists     reads "the employees injured were the fireman of No. 4 and ..."
positions      one vocabulary for their roles
people         a row for each person, named or known by role
service        their years of service and hours on duty
statements     where each witness speaks
"""

from .counts import OUTCOMES, category_of, extract_casualties
from .people import UNCOUNTED, Person, extract_people, find_people
from .positions import CREW, position_of
from .service import extract_service
from .statements import extract_statements, find_speeches, speakers_train

__all__ = [
    "CREW",
    "OUTCOMES",
    "UNCOUNTED",
    "Person",
    "category_of",
    "extract_casualties",
    "extract_people",
    "extract_service",
    "extract_statements",
    "find_people",
    "find_speeches",
    "position_of",
    "speakers_train",
]
