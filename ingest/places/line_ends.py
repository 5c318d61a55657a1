"""Whether a town can lie on the line that a report names by its two ends and its length."""

from itertools import product

from ...schema.records import ReportRecord
from .gazetteer import Gazetteer
from .landmarks import state_in
from .place import Place

LEAST_STRAIGHTNESS = 0.6
"""The straight distance between two towns is seldom a smaller share of the track between them."""


class LineEnds:
    def __init__(self, record: ReportRecord, gazetteer: Gazetteer) -> None:
        report = record.report
        self._length = float(report.get("line_length_miles") or 0)
        first, last = (str(report.get(column) or "") for column in ("line_from", "line_to"))
        text = str(report.get("text") or "")
        # In "between Elk and Ames, Iowa" both are in Iowa.
        last_state = (last and state_in(text, last)) or str(report.get("state") or "")
        first_state = (first and state_in(text, first)) or last_state
        self._firsts = gazetteer.find(first, first_state)
        self._lasts = gazetteer.find(last, last_state)

    def allow(self, place: Place, leeway: float) -> bool:
        """Whether the track is long enough to pass within `leeway` miles of the place.

        An end may itself be a namesake, so two ends count together only if they fit the length.
        """
        spare = [
            length + 2 * leeway - place.miles_to(first) - place.miles_to(last)
            for first, last in product(self._firsts, self._lasts)
            if (length := self._track_between(first, last))
        ]
        if not spare and self._length:
            ends = self._firsts + self._lasts
            spare = [self._length + end.reach + leeway - place.miles_to(end) for end in ends]
        return max(spare, default=0) >= 0

    def _track_between(self, first: Place, last: Place) -> float:
        """The most miles of track from one town's centre to the other's; 0 if they do not fit."""
        straight = first.miles_to(last)
        length = (self._length or straight / LEAST_STRAIGHTNESS) + first.reach + last.reach
        return length if straight <= length else 0
