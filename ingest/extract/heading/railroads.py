"""The railroads on whose line it happened, and those that only had a train in it."""

from collections import Counter
from collections.abc import Iterator

from ....schema.records import slug
from ...language.phrase import Phrase
from ...language.railroad_names import known_railroad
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
    "(?P<name>RAILROAD) (?:(?:passenger|freight|mixed|work|yard) )?(?:trains?|engine|locomotive)",
]
_LONGEST_NAME = 20


def extract_railroads(
    report: ReportText, summary: Summary, named: NamedRailroads, trains: list[Train]
) -> Claims:
    sources = [
        list(_in_summary(summary, named)),
        list(_in_opening(report.opening, named)),
        list(_in_caption(report, named)),
    ]
    votes = Counter(name for source in sources for name in {stated.value for stated in source})
    # The first source that another bears out, or whose names are all known; else the first.
    trusted = [
        s for s in sources if s and all(votes[name] > 1 or known_railroad(name) for name, _, _ in s)
    ]
    lines = {stated.value for stated in next(iter(trusted or filter(None, sources)), [])}
    owners = list(_train_owners(report.opening, named, trains))
    if not lines and len({stated.value for stated in owners}) == 1:
        lines = {owners[0].value}  # a Western Pacific freight train struck ...
    on_line = [stated for source in sources for stated in source if stated.value in lines]
    for name, words, rule in on_line + owners:
        if key := slug(name):
            yield from Row("railroads", key).fixed(name=name)
            role = "line" if name in lines else "train"
            yield from Row("report_railroads", key).claims(words, rule, railroad_id=key, role=role)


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
    for part in report.sections("cover", "headnote"):
        for found in part.until("caused").find_all("RAILROAD"):
            if not found.value.is_initials:
                yield Stated(named.resolve(found.value), found, "caption_railroad")


def _train_owners(opening: Phrase, named: NamedRailroads, trains: list[Train]) -> Iterator[Stated]:
    for found in (found for wording in _TRAIN_WORDINGS for found in opening.find_all(wording)):
        yield Stated(named.resolve(found["name"].value), found["name"], "train_railroad")
    for account in (account for train in trains for account in train.accounts):
        if account.railroad:
            yield account.railroad._replace(value=named.resolve(account.railroad.value))
