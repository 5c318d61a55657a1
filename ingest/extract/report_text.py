"""A report as the extractors see it: its parts, as phrases."""

from collections.abc import Callable, Sequence
from functools import cached_property, wraps
from typing import Any, TypeVar

from ...schema.records import Value
from ..language.nlp import read_phrase
from ..language.patterns import up_to
from ..language.phrase import Phrase
from ..language.title import Title, read_title
from ..layout.report import lay_out
from ..layout.retyping import Retyped
from ..layout.spans import Span
from ..read.legibility import legibility
from .claims import Row, Rows
from .terms import CRASHED, RESULTED

T = TypeVar("T")

FACTS = "description location opening narrative"
"""The sections in which the Commission itself sets out the facts."""
BODY = f"{FACTS} evidence discussion conclusions recommendation"

_TELLS = f"there was an?|accident occurring|collision|derail(?:ment)?|{RESULTED}|{CRASHED}"
# there was a side collision / resulted in the death
_SURELY_TELLS = (
    f"there was an? {up_to(3)}(?:collision|derailment)|{RESULTED} in the (?:death|injury)"
)
_COVER_TERMS = 120


class ReportText:
    def __init__(self, source: str, catalogue_title: str | None = None) -> None:
        self.source, self.retyped = source, Retyped(source)
        self.text = text = self.retyped.text
        """Claims are made on this. `retyped` carries their spans back to the source."""
        self._catalogue_title = catalogue_title
        self.layout = lay_out(text)
        starts = [(section.name, section.start) for section in self.layout.sections]
        self.whole = read_phrase(self.layout.prose, [Span(0, len(text))], starts)
        self.nothing = self.whole.nothing
        self._sections = [
            (section.name, self.whole.at(span)) for section, span in self.layout.section_spans()
        ]
        self.known: dict[object, Any] = {}
        """What each rule, and each function marked `once_per_report`, has made of it."""
        self._rows: dict[str, Rows] = {}

    def new_row(self, table: str, *name: Value) -> Row:
        """A row whose key says what it is, and differs from the table's other keys."""
        if table not in self._rows:
            self._rows[table] = Rows(table)
        return self._rows[table].new(*name)

    @cached_property
    def legibility(self) -> float:
        return legibility(self.text)

    def read(self, spans: Sequence[Span]) -> Phrase:
        """A table's cell, or other words that stand outside the prose."""
        return read_phrase(self.layout.plain, spans).trimmed() if spans else self.nothing

    def sections(self, *names: str) -> list[Phrase]:
        return [phrase for name, phrase in self._sections if name in names]

    def section(self, name: str) -> Phrase:
        return next(iter(self.sections(name)), self.nothing)

    @cached_property
    def body(self) -> Phrase:
        """From the opening to the end."""
        return (
            self.section("opening").through(self.whole) if self.section("opening") else self.nothing
        )

    @cached_property
    def opening(self) -> Phrase:
        """The sentence that says what happened, where and when."""
        for sentence in self.section("opening").head(300).sentences()[:8]:
            is_caption = sentence.find("in re|report of the") and not sentence.find("there was")
            if sentence.find(_TELLS) and not is_caption:
                return sentence
        # If its first words are too garbled for layout to find, it lies further down.
        found = self.body.head(500).find(_SURELY_TELLS)
        return found and found.sentence

    @cached_property
    def front(self) -> list[Phrase]:
        """All that stands above the opening, but for the summary. A text may have nothing else."""
        first = self.section("opening")
        above = first.before(self.opening) if self.opening else first.head(_COVER_TERMS)
        return [*self.sections("cover", "headnote"), above]

    @cached_property
    def title(self) -> Title:
        if self._catalogue_title:
            return read_title(self._catalogue_title)._replace(span=None)
        span = self.layout.title
        return read_title(span.of(self.layout.plain), span.start) if span else Title()

    @cached_property
    def quoted_rules(self) -> list[Phrase]:
        """The passages that quote the rule book, whose trains and orders are only specimens."""
        return [Phrase(self.whole.prose, *terms) for terms in self.whole.prose.rule_book]

    def is_from_rule_book(self, words: Phrase) -> bool:
        return any(passage.holds(words) for passage in self.quoted_rules)


def once_per_report(work: Callable[[ReportText], T]) -> Callable[[ReportText], T]:
    """For what many rules ask of one report, such as its trains."""

    @wraps(work)
    def remembered(report: ReportText) -> T:
        if work not in report.known:
            report.known[work] = work(report)
        return report.known[work]

    return remembered


def opening_sentence(report: ReportText) -> list[Phrase]:
    return [report.opening]


def sentences_with(pattern: str, sections: str) -> Callable[[ReportText], list[Phrase]]:
    """For a rule whose wording means something only in a sentence on a certain matter."""

    def sentences(report: ReportText) -> list[Phrase]:
        matches = report.whole.search(pattern, sections)
        return list({found.lead.first: found.sentence for found in matches}.values())

    return sentences
