"""A report as the extractors see it: its parts, as phrases."""

from collections.abc import Iterator, Sequence
from functools import cached_property

from ..language.phrase import Phrase, read_phrase
from ..language.title import Title, read_title
from ..layout.report import lay_out
from ..layout.retyping import Retyped
from ..layout.spans import PARAGRAPH, Span
from ..read.legibility import legibility
from .terms import CRASHED, RESULTED, any_of, up_to

_ACCOUNT = ("opening", "narrative", "location", "description")
_TELLS = f"there was an?|collision|derail(?:ment)?|{RESULTED}|{CRASHED}"
# there was a side collision / resulted in the death
_SURELY_TELLS = (
    f"there was an? {up_to(3)}(?:collision|derailment)|{RESULTED} in the (?:death|injury)"
)
# Operating rules read in part as follows: / Rule 99 provides:
_RULES_LEAD_IN = f"(?:rules?|instructions?) {up_to(14)}(?:as follows|reads?|provides?) :"
# The narrative resumes: "The maximum authorized speed ...", "No. 4 consisted of ...".
_RULES_END = "\n " + any_of(
    "the (?:maximum|authorized|weather|speed (?:of|limit))",
    f"(?:it was|there was a) {up_to(10)}at the time of the accident",
    f"{up_to(14)}(?:PERSON|this accident|consisted of)",
    f"{up_to(3)}SIGNAL|{up_to(10)}the maximum (?:authorized )?speed",
    # Freight trains are limited to / may be operated at a maximum of
    f"{up_to(8)}(?:passenger|freight) trains {up_to(4)}(?:are|were|may) {up_to(8)}SPEED",
)


_COVER_TERMS = 120


class ReportText:
    def __init__(self, source: str, catalogue_title: str | None = None) -> None:
        self.source, self.retyped = source, Retyped(source)
        self.text = text = self.retyped.text
        """Claims are made on this. `retyped` carries their spans back to the source."""
        self._catalogue_title = catalogue_title
        self.layout = lay_out(text)
        self.whole = read_phrase(self.layout.prose, [Span(0, len(text))])
        self.nothing = self.whole.nothing
        self._sections = [
            (section.name, self.whole.at(span)) for section, span in self.layout.section_spans()
        ]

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

    def section_of(self, phrase: Phrase) -> str:
        return next((name for name, section in self._sections if section.holds(phrase)), "")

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

    def paragraph_up_to(self, phrase: Phrase) -> Phrase:
        """From the start of the phrase's paragraph to the phrase."""
        start = phrase.span.start
        return self.whole.at(Span(self.layout.prose.rfind(PARAGRAPH, 0, start) + 1, start))

    @cached_property
    def quoted_rules(self) -> list[Phrase]:
        """The passages that quote the rule book, whose trains and orders are only specimens."""
        passages = []
        for name, section in self._sections:
            rest = (
                section
                if name not in ("preamble", "cover", "summary", "headnote")
                else self.nothing
            )
            while lead_in := rest.find(_RULES_LEAD_IN):
                rest = rest.after(lead_in)
                if lead_in.sentence.find("ORDER"):
                    continue
                quoted = _to_closing_mark(rest.until(_RULES_END))
                if name != "location":  # no heading will end it, so take one paragraph
                    last = next((s for s in quoted.sentences() if s.ends_paragraph), quoted)
                    quoted = quoted.through(last).until("\n (?:the|this|it) [^\n]*(?:was|were|had)")
                passages.append(quoted)
                rest = rest.after(quoted)
        return [passage for passage in passages if passage]

    @cached_property
    def account(self) -> list[Phrase]:
        """Where the Commission itself sets out the facts, before evidence and discussion."""
        return list(self._without_rules(self.sections(*_ACCOUNT)))

    @cached_property
    def narrative(self) -> list[Phrase]:
        """All of the body but the quoted rules."""
        return list(self._without_rules([self.body]))

    def _without_rules(self, passages: list[Phrase]) -> Iterator[Phrase]:
        for passage in passages:
            for quoted in filter(passage.holds, self.quoted_rules):
                yield passage.before(quoted)
                passage = passage.after(quoted)
            yield passage


def _to_closing_mark(passage: Phrase) -> Phrase:
    """Rules in quotation marks end with the last paragraph that is in them."""
    for end in passage.find_all('" \n') if passage.without("[\n¶]").starting('"') else ():
        mark = end.head(1)
        if mark.ends_paragraph and not passage.after(end).starting('"|NUMBER|rules?'):
            return passage.before(end).through(mark)
    return passage


def find_in(passages: Sequence[Phrase], pattern: str) -> Iterator[Phrase]:
    """Every match in any of the passages."""
    for passage in passages:
        yield from passage.find_all(pattern)


def sentences_on(passages: Sequence[Phrase], stems: str) -> Iterator[Phrase]:
    """Each sentence with a term that starts with one of these. It is far quicker than a pattern."""
    for passage in passages:
        yield from _sentences_of(passage.starting_with(stems.split()))


def sentences_with(passages: Sequence[Phrase], pattern: str) -> Iterator[Phrase]:
    """Each sentence that has a match, once."""
    return _sentences_of(find_in(passages, pattern))


def _sentences_of(matches: Iterator[Phrase]) -> Iterator[Phrase]:
    last = None
    for found in matches:
        if not (last and last.holds(found)):
            last = found.sentence
            yield last
