"""The summary's values: by their labels where they have them, else by what they look like."""

from collections.abc import Callable

from ..language.patterns import any_of, up_to
from ..language.phrase import Phrase
from ..layout.spans import Span
from ..layout.summary import has_aligned_columns, split_columns
from ..layout.wrapped_cells import unweave
from .report_text import ReportText
from .terms import ABOUT, ANY_VEHICLE, DIRECTION, WEATHER

_EVENT = "(?:collisions?|derailment|fire|(?:boiler )?explosion)"
# Head-end collision / Derailment and fire / Collision with automobile
_KIND = (
    f"(?:(?:head|rear) (?:end|on) |side |grade crossing )?{_EVENT}"
    f"(?: and {up_to(2)}{_EVENT})?(?: with (?:an? )?{ANY_VEHICLE})?"
)
# 2 killed; 14 injured
_CASUALTIES = r"NUMBER (?:killed|injured)(?:(?: [,;\n]| and)* NUMBER (?:killed|injured))?"
# How the method of operation starts: "Timetable and train orders", "Yard rules".
_OPERATION = any_of(
    "timetable|train orders|signal indications?|interlocking|(?:automatic|manual) block",
    "yard (?:limits|rules)|operating rules|centralized|traffic control",
)
_TRACKS = "(?:single|double|NUMBER|station tracks?|yard tracks?)"
_TRACK = f"{_TRACKS} (?:[;:,] )?(?:tangent|DEGREES|compound|spiral)"

# A value that has lost its label, or stands apart from it.
_LOOKS = {
    "date": "DATE",
    "kind": _KIND,
    "time": "TIME",
    "casualties": _CASUALTIES,
    "weather": f"{WEATHER}(?=(?: [\n,;])*(?: {ABOUT})? TIME)",
}


class Summary:
    def __init__(self, report: ReportText) -> None:
        self._report = report
        block = report.layout.summary
        self.whole = report.section("summary")
        self._values = block.values if block else {}

    def __bool__(self) -> bool:
        return bool(self.whole)

    def has_label(self, field: str) -> bool:
        block = self._report.layout.summary
        return bool(block) and any(label.field == field for label in block.labels)

    def labelled(self, field: str) -> Phrase:
        """What stands after the field's own label."""
        span = self._values.get(field)
        return self._report.whole.at(span).trimmed() if span else self._report.nothing

    def value(self, field: str) -> Phrase:
        own, look = self.labelled(field), _LOOKS.get(field)
        if look:
            is_lost = field in ("time", "casualties") and not own.find(f"{look}|none|no")
            return own if own and not is_lost else self.whole.find(look)
        return own or self._unlabelled(field)

    def columns(self, field: str) -> list[Phrase]:
        """The labelled value, divided as the page divides it."""
        span, page = self._values.get(field), self._report.layout.page
        columns = split_columns(page, span) if span else []
        if len(columns) == 1:
            return [self.labelled(field)]
        return [self._column(pieces) for pieces in columns]

    def unwoven_engines(self, leading: list[str | None]) -> list[Phrase]:
        """The cells of engine numbers, if they have wrapped into each other and can be parted."""
        span, page = self._values.get("engines"), self._report.layout.page
        is_woven = span and not has_aligned_columns(page, span)
        columns = unweave(page, span, leading) if span and is_woven else None
        return [self._column(pieces) for pieces in columns or ()]

    def _column(self, pieces: list[Span]) -> Phrase:
        """The prose has the column already, unless it is wrapped or ran into its neighbour."""
        in_prose = self._report.whole.at(pieces[0]).trimmed() if len(pieces) == 1 else None
        is_same = in_prose and in_prose.span == pieces[0].trimmed(self._report.text, ".")
        return in_prose if in_prose and is_same else self._report.read(pieces)

    @property
    def trains(self) -> Phrase:
        """All that stands between the kind of accident and the method of operation."""
        kind = self.whole.find(_KIND)
        after = self.whole.after(kind) if kind else self.whole.after(self.value("location"))
        return after.until(f"{_OPERATION}|{_TRACK}|TIME").trimmed()

    def _unlabelled(self, field: str) -> Phrase:
        whole = self.whole
        if field == "location":
            return next(
                (name for name in whole.find_all("NAME") if name.value.state), whole.nothing
            )
        if field == "operation" and not self.labelled("track"):
            start = whole.before(self.value("time")).find(_OPERATION)
            return (
                start and start.through(start.rest).until(f"{_TRACK}|single|double|TIME").trimmed()
            )
        if field == "track":
            start = whole.find(_TRACK)
            rest = whole.after(start)
            return start and start.through(
                rest.head(rest.find(f"{DIRECTION}ward|level|\n").last - rest.first)
            )
        if field == "recommendation":
            advice = whole.after(self.value("casualties")).find("that the (?:RAILROAD|carrier)")
            return advice and advice.through(advice.rest)
        if field == "cause":
            casualties = self.value("casualties")
            after = whole.after(casualties).trimmed() if casualties else casualties
            return after.before(self.value("recommendation")).trimmed()
        return whole.nothing


def summary_of(report: ReportText) -> Summary:
    """Made anew each time, since a report that held its summary could not be freed at once."""
    return Summary(report)


def summary_cell(field: str) -> Callable[[ReportText], list[Phrase]]:
    """For a rule's `within`: what the summary gives under one of the labels of data/layout.toml."""
    return lambda report: [summary_of(report).value(field)]
