"""Turns what is known of each train into the rows of trains, engines and cars."""

from collections.abc import Iterator

from ....schema.records import Value
from ...language.phrase import Phrase
from ..claims import Claim, Claims, Row, Stated, as_last_resort, doubted, within
from ..named_railroads import railroads_of
from ..report_text import FACTS, ReportText
from ..rule import SetAside, rule
from .involved import told_of_no_train, trains_of
from .references import train_meant
from .train import Train

_MOST_REPEATS = 3
"""How many further mentions of a disputed engine get a vote."""
_ANY_SPEED = 200

Range = tuple[float | None, float | None]


@rule(
    reads={
        "[summary] Train numbers: 4 : Extra 702 West\nEngine numbers: 916 : 702"
        " [description] Engine 915 was overturned.": {"engines.number": ["702", "915"]},
        "[trains] No. 4 struck Extra 31 East.": {"engines.number": "31"},
        "No. 9 was passing at 30 m.p.h. when the collision occurred.": {
            "trains.speed_max_mph": None
        },
    }
)
def train_in_accident(_: Phrase, report: ReportText) -> Iterator[Claim | SetAside]:
    for position, train in enumerate(trains_of(report), 1):
        yield from train.row.implied(position=position)
        yield from _own_columns(train, report)
        yield from speed_claims(train.row, train)
        for place, statements in enumerate(_engines(train, report), 1):
            engine = report.new_row("engines", train.row.key, statements[0].value)
            yield from engine.implied(train_id=train.row.key, position=place)
            for stated in statements:
                yield from _claims(engine, train, stated, number=stated.value)
        for place, car in enumerate(train.consist, 1):
            listed = train.all("consist")[0]
            yield from car.row.implied(train_id=train.row.key, position=place)
            claims = car.row.claims(car.words, listed.rule, car_type=car.car_type, count=car.size)
            yield from doubted(claims, train.doubts.get(listed.words))
    for told in told_of_no_train(report):
        yield from train_meant(told.about, report).vouch(told.stated.words, [])


def _claims(row: Row, train: Train, stated: Stated, **values: Value) -> list[Claim]:
    return doubted(row.claims(stated.words, stated.rule, **values), train.doubts.get(stated.words))


def _own_columns(train: Train, report: ReportText) -> Claims:
    row = train.row
    for name in train.all("name"):
        yield from _claims(row, train, name, designation=str(name.value))
    for column in ("service", "direction", "cars"):
        for stated in _one_a_part(train.all(column)):
            yield from _claims(row, train, stated, **{column: stated.value})
    for name in _one_a_part(train.all("name")):
        yield from _claims(row, train, name, direction=name.value.direction)
    for stated in train.all("railroad"):
        yield from _claims(row, train, stated, railroad=railroads_of(report).resolve(stated.value))


def _is_in_summary(stated: Stated) -> bool:
    return stated.rule.startswith("summary_")


def _one_a_part(statements: list[Stated]) -> list[Stated]:
    """The summary's, and the prose's first."""
    in_prose = [stated for stated in statements if not _is_in_summary(stated)]
    return [*filter(_is_in_summary, statements), *in_prose[:1]]


def speeds_agree(ours: Range, theirs: Range) -> bool:
    """Whether they are the same, or one is a single figure or a bound that the other allows."""
    is_loose = any(None in ends or ends[0] == ends[1] for ends in (ours, theirs))
    least = max(ours[0] or 0, theirs[0] or 0)
    overlap = all(most is None or least <= most for _, most in (ours, theirs))
    return ours == theirs or (is_loose and overlap)


def speed_claims(row: Row, train: Train) -> Claims:
    """Speeds that can both be true do not contradict each other. The discussion's come last."""
    first, seen = train.speed, set()
    for stated in train.said.get("speed", ()):
        if (_is_in_summary(stated), stated.value) in seen:
            continue
        seen.add((_is_in_summary(stated), stated.value))
        wording = stated.words.text if row.table == "trains" else None
        claims = _claims(row, train, stated, speed_wording=wording)
        if stated.value and first:
            low, high = stated.value
            ends = _claims(row, train, stated, speed_min_mph=low, speed_max_mph=high)
            agrees = stated is not first and speeds_agree(first.value, stated.value)
            claims = within(ends, _ANY_SPEED if agrees else 0) + claims
        if _is_in_summary(stated) or stated.words.section in FACTS:
            yield from claims
        elif stated is first:
            yield from as_last_resort(claims)


def _engines(train: Train, report: ReportText) -> Iterator[list[Stated]]:
    """The statements of each engine's number. Numbers that differ are paired in order."""
    listed = list(filter(_is_in_summary, train.all("engine")))
    described: dict[str, Stated] = {}
    for engine in train.all("engine")[len(listed) :]:
        described.setdefault(engine.value, engine)
    unshared = [e for e in described.values() if all(e.value != own.value for own in listed)]
    for engine in listed:
        if engine.value in described:
            yield [engine, described[engine.value]]
        elif unshared:
            rivals = [engine, unshared.pop(0)]
            yield rivals + [
                vote for rival in rivals for vote in _mentions(rival.value, train, report)
            ]
        else:
            yield [engine]
    yield from ([engine] for engine in unshared)
    if not train.engine_numbers and train.name and train.name.extra:  # it is named for its engine
        yield [train.all("name")[0]._replace(value=train.name.number, rule="")]


def _mentions(number: str, train: Train, report: ReportText) -> list[Stated]:
    """The places that name an engine, other than those that give it to its train."""
    counted = {engine.words.span for engine in train.all("engine")}
    found = (
        m for m in report.body.mentions("ENGINE") if number in m.value and m.span not in counted
    )
    return [Stated(number, mention) for mention in found][:_MOST_REPEATS]
