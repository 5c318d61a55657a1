"""The railroads on whose line it happened, and those that only had a train in it."""

import re
from collections import Counter
from collections.abc import Iterator

from ....data import vocabulary
from ....schema.records import slug
from ...language.patterns import TERM
from ...language.phrase import Phrase
from ...language.railroad_names import known_railroad
from ...layout.spans import Span
from ..claims import Claim, Claims, Row, Stated, as_last_resort, doubted
from ..heading.place import stated_state
from ..named_railroads import railroads_of
from ..report_text import ReportText, once_per_report, opening_sentence
from ..rule import rule
from ..summary import summary_of
from ..terms import RESULTED
from ..trains.involved import trains_of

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
_LONGEST_NAME = 20
_ON = "[opening] On May 3, 1926,"
_TWO_TRAINS = f"{_ON} a Wabash Railway train struck an Erie Railroad train"
_ERIE = {"report_railroads.erie.role": "line"}


@rule(reads={f"[summary] Railroad: Erie {_ON} there was a derailment.": _ERIE})
def summary_railroad(_: Phrase, report: ReportText) -> Iterator[Stated]:
    summary, named = summary_of(report), railroads_of(report)
    # Without its label, the railroad is known only where it comes before the date.
    unlabelled = summary.whole.without("summary").until("DATE").trimmed()
    for column in summary.columns("railroad") or [unlabelled]:
        if 0 < len(column) <= _LONGEST_NAME and not column.find("DATE|commission"):
            several = [] if known_railroad(column.text) else named.inside(column.text)
            for name in several if len(several) > 1 else [named.read(column)]:
                yield Stated(name, column)


@rule(
    within=opening_sentence,
    reads={
        f"{_ON} there was a derailment on the Erie Railroad.": _ERIE,
        f"{_ON} trains collided at the crossing of the Wabash Railway and the Erie Railroad.": {
            "report_railroads.role": ["line", "line"]
        },
    },
)
def opening_railroad(opening: Phrase, report: ReportText) -> Iterator[Stated]:
    found = (list(opening.until(RESULTED).find_all(wording)) for wording in _LINE_WORDINGS)
    names = [match["name"] for match in next(filter(None, found), [])[:2]]
    if len(names) == 1:
        names.append(names[0].rest.starting(_AND_ANOTHER)["name"])
    yield from (Stated(railroads_of(report).read(name), name) for name in names if name)


@rule(
    f"{_TRACKS} of the (?:(?P<last>latter|last named|last mentioned)|former|first named)",
    "(?P<both>(?:crossing|intersection) of (?:the tracks of )?(?:the|these|their) NUMBER)",
    within=opening_sentence,
    reads={
        f"{_TWO_TRAINS} on the tracks of the latter road.": {
            "report_railroads.erie.role": "line",
            "report_railroads.wabash.role": "train",
        },
        f"{_TWO_TRAINS} at the crossing of the two roads.": {
            "report_railroads.role": ["line", "line"]
        },
    },
)
def railroad_named_before(found: Phrase, report: ReportText) -> Iterator[Stated]:
    named = found.lead.mentions("RAILROAD")
    if len(named) < 2:  # One of the two was not recognised, and it may be the one that is meant.
        return
    for name in named if found["both"] else named[-1:] if found["last"] else named[:1]:
        yield Stated(railroads_of(report).read(name), name)


@rule(reads={f"[cover] ACCIDENT ON THE ERIE RAILROAD {_ON} there was a derailment.": _ERIE})
def caption_railroad(_: Phrase, report: ReportText) -> Iterator[Stated]:
    for part in report.front[: -1 if report.opening else None]:
        for found in part.until("caused").find_all("RAILROAD"):
            if not found.value.is_initials:
                yield Stated(railroads_of(report).resolve(found.value), found)


@rule(
    "(?:trains?|engine|locomotive) of the (?P<name>RAILROAD)",
    "(?P<name>RAILROAD) (?:(?:passenger|freight|mixed|work|yard|mail|express) ){0,2}"
    "(?:trains?|engine|locomotive)",
    within=opening_sentence,
    reads={
        f"{_ON} a train of the Wabash Railway was derailed on the line of the Erie Railroad.": _ERIE
        | {"report_railroads.wabash.role": "train"},
        f"{_ON} an Erie Railroad freight train was derailed.": _ERIE,
    },
)
def train_railroad(found: Phrase, report: ReportText) -> Iterator[Stated]:
    yield Stated(railroads_of(report).resolve(found["name"].value), found["name"])


_OF_LINES = summary_railroad, railroad_named_before, opening_railroad, caption_railroad
"""The rules that say on whose line it happened, the most trusted first."""


@once_per_report
def _owners(report: ReportText) -> list[Stated]:
    """The railroads that are said to have had a train in the accident."""
    said = (stated for train in trains_of(report) for stated in train.all("railroad"))
    resolve = railroads_of(report).resolve
    return train_railroad(report) + [own._replace(value=resolve(own.value)) for own in said if own]


@once_per_report
def _lines(report: ReportText) -> set[str]:
    """Those of the first source that another bears out, or whose names are all known."""
    typed = report.title.railroads
    sources = [names for stating in _OF_LINES if (names := {s.value for s in stating(report)})]
    votes = Counter([*typed, *(name for names in sources for name in names)])
    trusted = [names for names in sources if all(votes[n] > 1 or known_railroad(n) for n in names)]
    owners = {stated.value for stated in _owners(report)}
    return next(
        filter(None, [*trusted, set(typed), *sources]), owners if len(owners) == 1 else set()
    )


@rule(reads={"[cover] ACCIDENT ON THE ERIE RAILROAD": {"report_railroads.railroad_id": "wabash"}})
def railroad_in_accident(_: Phrase, report: ReportText) -> Claims:
    stated = (statement for stating in _OF_LINES for statement in stating(report))
    on_line = [statement for statement in stated if statement.value in _lines(report)]
    for name, words, read_by in on_line + _owners(report):
        yield from _claims(name, words.span, read_by, report)


@rule(
    reads={
        "[cover] Interstate Commerce Commission, Report of the Accident Investigation Occurring on"
        f" the ERIE RAILROAD, LYLE, MO {_ON} there was a derailment.": _ERIE
    }
)
def title_railroad(_: Phrase, report: ReportText) -> Claims:
    for name in report.title.railroads:
        yield from _claims(name, report.title.span, "", report) if name in _lines(report) else ()


@rule(reads={"It was dark.": {"trains.railroad": ["Wabash", "Wabash"]}})
def only_railroad(_: Phrase, report: ReportText) -> Claims:
    """The railroad whose trains they must be. A terminal company's tracks carry others' trains."""
    trains, owners = trains_of(report), _owners(report)
    named = _lines(report) | {stated.value for stated in owners}
    said = [c for c in railroad_in_accident(report) + title_railroad(report) if c.column == "role"]
    if len(trains) == 1 and len({stated.value for stated in owners}) == 1:
        name, span = owners[0].value, owners[0].words.span
    elif said and len(named) == 1 and not re.search("Terminal|Station|Depot", min(named)):
        name, span = named.pop(), said[0].span
    else:
        return
    for train in trains:
        yield from as_last_resort(train.row.claims(span, railroad=name))


def _claims(name: str, span: Span | None, read_by: str, report: ReportText) -> list[Claim]:
    # Two companies of one name are told apart by the state.
    namesakes = vocabulary("railroads").get(name, {}).get("namesakes", {})
    key = slug(f"{name} {namesakes.get(stated_state(report), '')}")
    role = "line" if name in _lines(report) else "train"
    row = Row("report_railroads", key)
    unsaid = None if _lines(report) else "The report does not say on whose line it happened."
    link = row.claims(span, read_by, railroad_id=key)
    link += doubted(row.claims(span, read_by, role=role), unsaid)
    return Row("railroads", key).implied(name=name) + link if key else []
