"""Runs every check, and words the result."""

from collections.abc import Callable
from itertools import groupby
from typing import NamedTuple

from . import casualties, heading, line, references, sources, trains
from .comparison import Comparison, Comparisons
from .doubts import DoubtedWords
from .facts import Facts

CHECKS: list[Callable[[Facts], Comparisons]] = [
    casualties.casualty_totals,
    casualties.casualty_roles,
    trains.engine_numbers,
    trains.train_numbers,
    trains.speed,
    trains.consist_count,
    heading.accident_date,
    heading.accident_time,
    heading.place,
    heading.investigation_number,
    line.line_length,
    line.station_distances,
    references.signal_references,
    references.order_references,
    sources.page_sequence,
    sources.catalogue,
]
"""Each is stored under its function's name."""

_PARTS = {"location": "account of the location", "evidence": "summary of evidence"}


class CheckResult(NamedTuple):
    name: str
    status: str
    failures: list[Comparison]

    @property
    def detail(self) -> str | None:
        return " ".join(map(_in_words, self.failures)) or None


def run_checks(facts: Facts, words: DoubtedWords) -> list[CheckResult]:
    results = []
    for check in CHECKS:
        # A figure that the readers differed on is a doubt, and no contradiction.
        comparisons = [
            found
            for found in check(facts)
            if found.agrees or not any(words.has_figure_in(side.span) for side in found.sides)
        ]
        failures = [comparison for comparison in comparisons if not comparison.agrees]
        status = "fail" if failures else "pass" if comparisons else "skip"
        results.append(CheckResult(check.__name__, status, failures))
    return results


def _in_words(failure: Comparison) -> str:
    sides = (
        f"the {_PARTS.get(part, part)} has {' and also '.join(side.stated for side in own)}"
        for part, own in groupby(failure.sides, key=lambda side: side.part)
    )
    return f"{failure.subject}: {'; '.join(sides)}".rstrip(".") + "."
