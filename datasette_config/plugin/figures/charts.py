"""Tallies of accidents, and the scales on which charts draw them."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

from ..visit import Row


@dataclass
class Tally:
    accidents: int = 0
    killed: int | None = None
    """The deaths that could be read. It is None, and not 0, if no accident's could."""
    injured: int | None = None
    killed_unread: int = 0
    """The number of accidents whose deaths could not be read."""
    injured_unread: int = 0

    def add(self, report: Row) -> None:
        self.accidents += 1
        if report["killed"] is None:
            self.killed_unread += 1
        else:
            self.killed = (self.killed or 0) + report["killed"]
        if report["injured"] is None:
            self.injured_unread += 1
        else:
            self.injured = (self.injured or 0) + report["injured"]


def total(reports: Iterable[Row]) -> Tally:
    tally = Tally()
    for report in reports:
        tally.add(report)
    return tally


def tally_by(reports: Iterable[Row], groups: Callable[[Row], Iterable[Any]]) -> dict[Any, Tally]:
    """Count the reports in each group, with the largest group first and the unknown last.

    A report counts once in each of its groups.
    """
    tallies: dict[Any, Tally] = defaultdict(Tally)
    for report in reports:
        for group in groups(report):
            tallies[group].add(report)
    order = sorted(tallies, key=lambda group: (group is None, -tallies[group].accidents, group))
    return {group: tallies[group] for group in order}


def by_decade(
    reports: Iterable[Row], groups: Callable[[Row], list[str]]
) -> dict[int, tuple[int, dict[str, Tally]]]:
    """For each decade, how many of its reports are in any group, and each group's tally."""
    decades = defaultdict(list)
    for report in reports:
        if report["accident_date"] and groups(report):
            decades[int(report["accident_date"][:3]) * 10].append(report)
    return {year: (len(own), tally_by(own, groups)) for year, own in sorted(decades.items())}


@dataclass(frozen=True)
class YearChart:
    tallies: dict[int, Tally]
    undated: Tally

    @classmethod
    def of(cls, reports: Iterable[Row]) -> "YearChart":
        tallies = tally_by(reports, lambda row: [int((row["accident_date"] or "0")[:4])])
        undated = tallies.pop(0, Tally())
        return cls(dict(sorted(tallies.items())), undated)

    @property
    def years(self) -> range:
        """The years along the axis, which starts and ends with a whole decade."""
        return range(min(self.tallies) // 10 * 10, max(self.tallies) // 10 * 10 + 10)

    @property
    def labelled_years(self) -> range:
        return self.years[:: _round_step(len(self.years) / 7)]

    def ticks(self, measure: str) -> range:
        """Round values from 0 to at least the tallest column."""
        tallest = max(1, *(getattr(tally, measure) or 0 for tally in self.tallies.values()))
        step = _round_step(tallest / 4)
        return range(0, math.ceil(tallest / step) * step + 1, step)


def _round_step(least: float) -> int:
    """The first of 1, 2, 5, 10, 20, ... that is not below `least`."""
    power = 10 ** math.floor(math.log10(max(least, 1)))
    return next(power * factor for factor in (1, 2, 5, 10) if power * factor >= least)
