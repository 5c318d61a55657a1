"""Where a report's accident lies on the map.

place         a place, and the keys of its name and state
files         reads a user's gazetteer file
post_offices  small places and counties, from the `zipcodes` package
gazetteer     looks a name up in all of these
landmarks     the towns by which a report places an accident, beside its own place and stations
coordinates   chooses the place that gives a report its point
"""

from .coordinates import add_coordinates
from .files import GazetteerError
from .gazetteer import Gazetteer, listed_names
from .place import name_key, state_code

__all__ = [
    "Gazetteer",
    "GazetteerError",
    "add_coordinates",
    "listed_names",
    "name_key",
    "state_code",
]
