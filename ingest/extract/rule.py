"""How a rule is declared, and how it is run on a report. docs/rules.md teaches its use."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from inspect import getsourcelines
from typing import Generic, NamedTuple, TypeVar

from ...schema.records import Value
from ..language.phrase import Phrase
from ..language.prose import Context
from .claims import Claim, Stated
from .report_text import BODY, ReportText

T = TypeVar("T")
Passages = Callable[[ReportText], Iterable[Phrase]]


class SetAside(NamedTuple):
    """What a rule yields for words that it has understood, and that give no value."""

    words: Phrase
    reason: str
    """A clause that can follow "because": "it is the speed of another train"."""


class Doubted(NamedTuple):
    """In an example, a value that is to be stored with a doubt."""

    value: Value


Expected = Mapping[str, Value | Doubted | list[Value | Doubted]]
"""What an example stores, under `column`, `table.column` or `table.key.column`."""


class Trace(NamedTuple):
    """What a rule did with a report. `iccdb explain` shows it."""

    matches: list[Phrase]
    """Those that the rule was handed."""
    set_aside: list[SetAside]
    results: list


@dataclass(eq=False)
class Rule(Generic[T]):
    read: Callable[[Phrase, ReportText], Iterable[T | SetAside]]
    wordings: tuple[str, ...]
    within: str | Passages
    also: tuple[Context, ...]
    unless: Mapping[str, str]
    rank: int
    examples: Mapping[str, Expected]

    @cached_property
    def name(self) -> str:
        return self.read.__name__

    @cached_property
    def columns(self) -> set[tuple[str, str]]:
        """The tables and columns that it bears on, as its examples show."""
        fields = [field.split(".") for expected in self.examples.values() for field in expected]
        return {(parts[0] if parts[1:] else "reports", parts[-1]) for parts in fields}

    @property
    def place_in_code(self) -> str:
        path = self.read.__module__.removeprefix("iccdb.").replace(".", "/")
        return f"{path}.py:{getsourcelines(self.read)[1]}"

    def __call__(self, report: ReportText) -> list[T]:
        """All that the rule yields for a report. One rule may build on another in this way."""
        return self.trace(report).results

    def trace(self, report: ReportText) -> Trace:
        if self not in report.known:
            report.known[self] = self._run(report)
        return report.known[self]

    def _run(self, report: ReportText) -> Trace:
        trace = Trace([], [], [])
        for found in self._matches(report):
            if self.wordings and (reason := self.gate(found)):
                trace.set_aside.append(SetAside(found, reason))
                continue
            trace.matches.append(found)
            for result in self.read(found, report):
                if type(result) is SetAside:
                    trace.set_aside.append(result)
                else:
                    is_named = isinstance(result, (Claim, Stated))
                    trace.results.append(result.by(self.name, self.rank) if is_named else result)
        return trace

    def _matches(self, report: ReportText) -> list[Phrase]:
        """In the order of the text. Where two wordings overlap, the one listed first has it."""
        if not self.wordings:
            passages = [report.whole] if isinstance(self.within, str) else self.within(report)
            return [passage for passage in passages if passage]
        matches: list[Phrase] = []
        for wording in self.wordings:
            found = self.matches_of(wording, report)
            matches += [new for new in found if not any(map(new.overlaps, matches))]
        return sorted(matches, key=lambda found: found.first) if self.wordings[1:] else matches

    def matches_of(self, wording: str, report: ReportText) -> Iterator[Phrase]:
        if isinstance(self.within, str):
            return report.whole.search(wording, self.within)
        return (found for passage in self.within(report) for found in passage.find_all(wording))

    def gate(self, found: Phrase) -> str | None:
        """Why the rule is not to be handed a match, if it is not."""
        for scope in found.scopes:
            if scope.context not in self.also:
                return f'its context is "{scope.context}", from the words "{scope.trigger}"'
        for reason, pattern in self.unless.items():
            if words := found.sentence.find(pattern):
                return f'{reason}, to judge by the words "{words.text}"'
        return None


RULES: dict[str, Rule] = {}
"""Every rule that has been declared, under the name that `evidence` gives it."""


def rule(
    *wordings: str,
    within: str | Passages = BODY,
    also: Context | Iterable[Context] = (),
    unless: Mapping[str, str] | None = None,
    rank: int = 1,
    reads: Mapping[str, Expected],
) -> Callable[[Callable[[Phrase, ReportText], Iterable[T | SetAside]]], Rule[T]]:
    """Declare a rule. The function is handed each match, with the report, and yields claims.

    wordings  Patterns over terms. A rule with none is handed each passage of `within` whole, or
              else the whole report.
    within    The names of the sections to search, or a function that gives passages.
    also      The contexts that it wants, besides the Commission's own word on this accident.
    unless    Reasons to set a match aside, each with a pattern to look for in its sentence.
    rank      A claim counts only if none of a lower number was made for the same value.
    reads     Examples, each with what it must store. They are the rule's tests.
    """

    def declare(read: Callable[[Phrase, ReportText], Iterable[T | SetAside]]) -> Rule[T]:
        if read.__name__ in RULES:
            raise ValueError(f"Two rules are called {read.__name__}.")
        contexts = (also,) if isinstance(also, Context) else tuple(also)
        RULES[read.__name__] = Rule(read, wordings, within, contexts, unless or {}, rank, reads)
        return RULES[read.__name__]

    return declare
