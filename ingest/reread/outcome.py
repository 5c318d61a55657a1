"""What a second reading does to a report: its values, its doubts and its `second_readings`."""

from collections.abc import Sequence

from ...schema.records import (
    REMOVE,
    Correction,
    ModelAnswer,
    ReportRecord,
    RowValues,
    Tally,
    Value,
    plain,
)
from ..checks.facts import CORRECTION, Facts
from ..corrections.values import correctable_columns
from ..extract.claims import REPORT, Claim, Doubt
from ..record import Pages, cell, doubt_row
from .storing import FOLLOWS, store_values
from .verdicts import ADDS, AGREES, DIFFERS, ComparedValue, Comparison


class SecondOpinion:
    """Takes the latest answer that is fit to use, and puts its values among the report's facts."""

    def __init__(self, facts: Facts, answers: Sequence[ModelAnswer]) -> None:
        self._facts, self._model = facts, ""
        self._readings: list[ComparedValue] = []
        self._tally: Tally | None = None
        for answer in answers:
            comparison = Comparison(facts, answer)
            self._tally = self._tally or comparison.tally
            if not comparison.tally.is_set_aside:
                self._model, self._readings = comparison.model, comparison.readings
                store_values(facts, comparison)
                break

    def settle_doubts(self) -> None:
        """Doubt each value on which the readers do not agree, unless a researcher decided it."""
        for reading in self._readings:
            chosen = self._facts.chosen(reading.row, reading.column)
            if chosen and chosen.rule != CORRECTION:
                own = self._facts.doubt(reading.row, reading.column)
                self._facts.final_doubts[reading.row, reading.column] = _doubt(reading, chosen, own)

    def declined_offers(self, corrections: Sequence[Correction]) -> dict[Correction, Value]:
        """The removals of rows that were only offered, which match though no row is there."""
        offered = {reading.row for reading in self._readings if reading.verdict == ADDS}
        return {c: None for c in corrections if c.value == REMOVE and (c.table, c.key) in offered}

    def add_to(self, record: ReportRecord, first_page: int | None) -> None:
        record.tally = self._tally
        if not self._readings:
            return
        pages = Pages(self._facts.report, first_page)
        record.rows["second_readings"] = [
            cell(reading.row, reading.column)
            | {"model": self._model, "verdict": reading.verdict, "is_stored": reading.is_stored}
            | _side("", reading.theirs, pages)
            | _side("rules_", reading.ours, pages)
            for reading in self._readings
        ]


def _doubt(reading: ComparedValue, chosen: Claim, own: Doubt | None) -> Doubt | None:
    verdict, other = reading.verdict, reading.ours if reading.is_stored else reading.theirs
    if verdict == AGREES:
        # Both read the same letters, and neither can say which side of a contradiction is right.
        return own if own and (own.is_of_ink or not chosen.doubt) else None
    if verdict == DIFFERS and other:
        who = "The rules read" if reading.is_stored else "The second reader has"
        return Doubt(f"{who} another value.", other.value)
    if verdict == ADDS:
        return Doubt("Only the second reader has it.")
    return own or Doubt("Only the rules read it; the second reader did not.")


def _side(prefix: str, claim: Claim | None, pages: Pages) -> RowValues:
    if not claim:
        return {}
    value = int(claim.value) if isinstance(claim.value, bool) else claim.value
    side = {"value": plain(value)} | (pages.place(claim.span) if claim.span else {})
    return {prefix + name: value for name, value in side.items()}


def doubt_what_follows(record: ReportRecord, by_rules: ReportRecord) -> None:
    """Doubt each value that has changed only because of the model's, such as the coordinates."""
    doubts = record.rows["doubts"]
    doubted = {doubt["column_name"] for doubt in doubts if doubt["table_name"] == "reports"}
    for column in correctable_columns("reports"):
        value, ours = record.report.get(column), by_rules.report.get(column)
        if value != ours and column not in doubted:
            doubts.append(doubt_row(REPORT, column, Doubt(FOLLOWS, ours)))
