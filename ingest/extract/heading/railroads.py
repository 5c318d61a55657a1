"""The railroads on whose line it happened, and those that only had a train in it."""

import re
from collections import Counter
from collections.abc import Iterator

from ....data import vocabulary
from ....schema.records import slug
from ...language.phrase import Phrase
from ...language.railroad_names import known_railroad
from ...layout.spans import Span
from ..claims import Claims, Row, Stated
from ..named_railroads import NamedRailroads
from ..report_text import ReportText
from ..summary import Summary
from ..terms import RESULTED, TERM
from ..trains import Train

# Junk in a name can cut the mention short, so the words before it are read with it.
_NAME = f"(?P<name>(?:(?!(?:the|train|on|at|near|an?|which) ){TERM} ){{0,6}}?RAILROAD)"
_NOT_ITS_TRAIN = f"(?! (?:{TERM} )?train)"
# the main tracks / a crossing
_TRACKS = f"(?:the|a) (?:{TERM} )?(?:tracks?|lines?|crossing|intersection|yards?|junction)"
_LINE_WORDINGS = [
    # on the tracks of the X / at the crossing of the X and the Y
    f"(?:on|over|at|in) {_TRACKS} of (?:the tracks of )?(?:the )?{_NAME}",
    # on the X
    f"on the {_NAME}{_NOT_ITS_TRAIN}",
]
# ..., and those of the Erie Railroad
_AND_ANOTHER = (
    f"(?:, )?(?:and|with) (?:(?:that|those|{_TRACKS}) of )?"
    f"(?:the )?(?P<name>RAILROAD){_NOT_ITS_TRAIN}"
)
# a passenger train of the X / an X freight train
_TRAIN_WORDINGS = [
    "(?:trains?|engine|locomotive) of the (?P<name>RAILROAD)",
    "(?P<name>RAILROAD) (?:(?:passenger|freight|mixed|work|yard|mail|express) ){0,2}"
    "(?:trains?|engine|locomotive)",
]
_LONGEST_NAME = 20


def extract_railroads(
    report: ReportText, summary: Summary, named: NamedRailroads, trains: list[Train], state: str
) -> Claims:
    sources = [
        list(_in_summary(summary, named)),
        list(_in_opening(report.opening, named)),
        list(_in_caption(report, named)),
    ]
    title = report.title
    votes = Counter(name for source in sources for name in {stated.value for stated in source})
    votes.update(title.railroads)
    # The first source that another bears out, or whose names are all known; else the first.
    trusted = [
        s for s in sources if s and all(votes[name] > 1 or known_railroad(name) for name, _, _ in s)
    ]
    firmest = trusted or ([] if title.railroads else filter(None, sources))
    lines = {stated.value for stated in next(iter(firmest), [])} or set(title.railroads)
    owners = list(_train_owners(report.opening, named, trains))
    if not lines and len({stated.value for stated in owners}) == 1:
        lines = {owners[0].value}  # a Western Pacific freight train struck ...
    on_line = [stated for source in sources for stated in source if stated.value in lines]
    said: list[tuple[str, Span | None, str]] = [
        (name, words.span, rule) for name, words, rule in on_line + owners
    ]
    said += [(name, title.span, "title") for name in title.railroads if name in lines]
    for name, span, rule in said:
        if key := _id(name, state):
            yield from Row("railroads", key).fixed(name=name)
            role = "line" if name in lines else "train"
            yield from Row("report_railroads", key).claims(span, rule, railroad_id=key, role=role)
    if only := _only_owner(said, owners, len(trains)):
        for train in trains:
            if not any(account.railroad for account in train.accounts):
                yield from train.row.claims(only[1], "only_railroad", railroad=only[0])


def _id(name: str, state: str) -> str:
    """Two companies of one name are told apart by the state."""
    namesakes = vocabulary("railroads").get(name, {}).get("namesakes", {})
    return slug(f"{name} {namesakes.get(state, '')}")


def _only_owner(
    said: list[tuple[str, Span | None, str]], owners: list[Stated], trains: int
) -> tuple[str, Span | None, str] | None:
    """The railroad whose trains they must be. A terminal company's tracks carry others' trains."""
    if trains == 1 and len({stated.value for stated in owners}) == 1:
        return owners[0].value, owners[0].words.span, owners[0].rule
    is_alone = len({name for name, _, _ in said}) == 1
    return said[0] if is_alone and not re.search("Terminal|Station|Depot", said[0][0]) else None


def _in_summary(summary: Summary, named: NamedRailroads) -> Iterator[Stated]:
    # Without its label, the railroad is known only where it comes before the date.
    unlabelled = summary.whole.without("summary").until("DATE").trimmed()
    for column in summary.columns("railroad") or [unlabelled]:
        if 0 < len(column) <= _LONGEST_NAME:
            several = [] if known_railroad(column.text) else named.inside(column.text)
            for name in several if len(several) > 1 else [named.read(column)]:
                yield Stated(name, column, "summary_railroad")


def _in_opening(opening: Phrase, named: NamedRailroads) -> Iterator[Stated]:
    for wording in _LINE_WORDINGS:
        names = [found["name"] for found in opening.until(RESULTED).find_all(wording)][:2]
        if len(names) == 1:
            names.append(names[0].rest.starting(_AND_ANOTHER)["name"])
        yield from (Stated(named.read(name), name, "opening_railroad") for name in names if name)
        if names:
            return


def _in_caption(report: ReportText, named: NamedRailroads) -> Iterator[Stated]:
    for part in report.front[: -1 if report.opening else None]:
        for found in part.until("caused").find_all("RAILROAD"):
            if not found.value.is_initials:
                yield Stated(named.resolve(found.value), found, "caption_railroad")


def _train_owners(opening: Phrase, named: NamedRailroads, trains: list[Train]) -> Iterator[Stated]:
    for found in (found for wording in _TRAIN_WORDINGS for found in opening.find_all(wording)):
        yield Stated(named.resolve(found["name"].value), found["name"], "train_railroad")
    for account in (account for train in trains for account in train.accounts):
        if account.railroad:
            yield account.railroad._replace(value=named.resolve(account.railroad.value))
