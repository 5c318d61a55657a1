"""Where a report's accident lies on the map.

gazetteer    US places by name and state, bundled or the user's
coordinates  chooses the place that gives a report its point
"""

from .coordinates import add_coordinates
from .gazetteer import Gazetteer, GazetteerError, state_code

__all__ = ["Gazetteer", "GazetteerError", "add_coordinates", "state_code"]
