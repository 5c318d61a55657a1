"""The people: who was killed or injured, and who is named.

counts         the totals, and a row for each group
opening_lists  reads "the death of 2 passengers and the injury of 5 employees" into groups
crew_lists     reads "the employees injured were the fireman of No. 4 and ..."
positions      one vocabulary for their roles
people         a row for each person, named or known by role
"""

from .counts import OUTCOMES, extract_casualties
from .people import UNCOUNTED, Person, extract_people, find_people

__all__ = ["OUTCOMES", "UNCOUNTED", "extract_casualties", "extract_people", "Person", "find_people"]
