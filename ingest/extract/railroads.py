"""The railroads on whose line it happened, and those that only had a train in it."""

from collections import Counter
from collections.abc import Iterator

from rapidfuzz import fuzz

from ...schema.records import slug
from ..language.names import RailroadName
from ..language.phrase import Phrase
from ..language.railroad_names import (
    as_written,
    initials_key,
    initials_of,
    known_railroad,
    name_key,
    railroads_with_initials,
)
from ..read.legibility import legibility
from .claims import Claims, Row, Stated
from .report_text import ReportText
from .summary import Summary
from .terms import TERM

_NAME = f"(?P<name>(?:(?!(?:the|train|on|at|near|an?|which) ){TERM} ){{0,6}}?RAILROAD)"
_LINE_WORDINGS = [
    # on the tracks of the X / at the crossing of the X and the Y
    f"(?:on|over|at|in) (?:the|a) (?:{TERM} )?(?:tracks?|lines?|crossing|intersection|yards?|junction) of (?:the tracks of )?(?:the )?{_NAME}",
    # on the X
    f"on the {_NAME}(?! (?:{TERM} )?train)",
]
_AND_ANOTHER = f"(?:, )?(?:and|with) (?:(?:that|those|the line|the tracks) of )?(?:the )?(?P<name>RAILROAD)(?! (?:{TERM} )?train)"
_SAME, _SAME_IF_GARBLED = 96, 78


class Railroads:
    """The railroads that a report names, so that initials and misreadings find their railroad."""

    def __init__(self, report: ReportText) -> None:
        mentions = [found.value for found in report.whole.find_all("RAILROAD")]
        counts = Counter(mention for mention in mentions if not mention.is_initials)
        self._named = sorted(counts, key=lambda name: (not name.is_known, -counts[name]))[:40]

    def resolve(self, railroad: RailroadName) -> str:
        if railroad.is_known:
            return railroad.name
        if railroad.is_initials:
            key, shared = initials_key(railroad.name), railroads_with_initials(railroad.name)
            fits = [n.name for n in self._named if n.name in shared or initials_of(n.name) == key]
        else:
            fits = [n.name for n in self._named if _is_same(railroad.name, n)]
        return fits[0] if fits else railroad.name

    def read(self, words: Phrase) -> str:
        """The railroad that these words name, suffix or no suffix."""
        if words.is_all("RAILROAD"):
            return self.resolve(words.value)
        return known_railroad(words.text) or self.resolve(
            RailroadName(as_written(words.text), False)
        )

    def within(self, text: str) -> list[str]:
        """The report's railroads whose names, or most of them, are in this text."""
        key = name_key(text)
        names = list(dict.fromkeys(self.resolve(name) for name in self._named))
        inside = [
            n
            for n in names
            if len(name_key(n)) < len(key) and fuzz.partial_ratio(name_key(n), key) > 90
        ]
        return [
            n
            for n in inside
            if not any(n != other and name_key(n) in name_key(other) for other in inside)
        ]


def _is_same(written: str, other: RailroadName) -> bool:
    """A name gives way to another that differs by a letter, or by more if it is garbled."""
    if name_key(written) == name_key(other.name):
        return True
    likeness = fuzz.ratio(name_key(written), name_key(other.name))
    return likeness >= (_SAME_IF_GARBLED if legibility(written) < 1 else _SAME)


def extract_railroads(
    report: ReportText, summary: Summary, railroads: Railroads, of_trains: list[Stated]
) -> Claims:
    sources = [
        list(_in_summary(summary, railroads)),
        list(_in_opening(report.opening, railroads)),
        list(_in_caption(report, railroads)),
    ]
    votes = Counter(name for source in sources for name in {stated.value for stated in source})
    # The first source that another bears out, or whose names are all known; else the first.
    trusted = [s for s in sources if s and all(votes[n] > 1 or known_railroad(n) for n, _, _ in s)]
    lines = {stated.value for stated in next(iter(trusted or filter(None, sources)), [])}
    others = [
        Stated(railroads.resolve(found["name"].value), found["name"], "train_railroad")
        for found in report.opening.find_all(
            "(?:trains?|engine|locomotive) of the (?P<name>RAILROAD)"
        )
    ]
    others += [
        Stated(railroads.resolve(found.value), found, "train_railroad")
        for found in report.opening.find_all(
            "RAILROAD(?= (?:(?:passenger|freight|mixed|work|yard) )?(?:train|engine|locomotive))"
        )
    ]
    if not lines and len({stated.value for stated in others}) == 1:
        lines = {others[0].value}  # a Western Pacific freight train struck ...
    on_line = [stated for source in sources for stated in source if stated.value in lines]
    for name, words, rule in [*on_line, *others, *of_trains]:
        if key := slug(name):
            yield from Row("railroads", key).fixed(name=name)
            role = "line" if name in lines else "train"
            yield from Row("report_railroads", key).claims(words, rule, railroad_id=key, role=role)


def _in_summary(summary: Summary, railroads: Railroads) -> Iterator[Stated]:
    columns = summary.columns("railroad")
    if not columns and summary and not summary.whole.without("summary(?: \n)?").starting("DATE"):
        columns = [summary.whole.without("summary").until("DATE").trimmed()]
    for column in columns:
        if not 0 < len(column) <= 20:
            continue
        named = [] if known_railroad(column.text) else railroads.within(column.text)
        for name in named if len(named) > 1 else [railroads.read(column)]:
            yield Stated(name, column, "summary_railroad")


def _in_opening(opening: Phrase, railroads: Railroads) -> Iterator[Stated]:
    for wording in _LINE_WORDINGS:
        for found in opening.until("result(?:ed|ing)").find_all(wording):
            for name in (found["name"], found.rest.starting(_AND_ANOTHER)["name"]):
                if name:
                    yield Stated(railroads.read(name), name, "opening_railroad")
            return


def _in_caption(report: ReportText, railroads: Railroads) -> Iterator[Stated]:
    for part in report.sections("cover", "headnote"):
        for found in part.until("caused").find_all("RAILROAD"):
            if not found.value.is_initials:
                yield Stated(railroads.resolve(found.value), found, "caption_railroad")
