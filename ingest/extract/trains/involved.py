"""The trains in the accident: the summary's columns joined to the description by identity."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from ...language.identifiers import TrainName
from ...language.phrase import Phrase
from ..claims import PART_OF_LIST, Claims, Row, Rows, Stated, doubted
from ..heading.kind import GRADE_CROSSING, stated_kind
from ..named_railroads import NamedRailroads
from ..report_text import ReportText, find_in, once_per_report
from ..summary import summary_of
from .accounts import SERVICE, ListedCar, TrainAccount, service_of, speed_claims
from .consist import is_read_in_part
from .description import described_trains
from .summary_columns import VEHICLE, summary_trains

_MOST_REPEATS = 3
"""How many further mentions of a disputed number get a vote."""


@dataclass(eq=False)
class Train:
    row: Row
    name: TrainName | None
    listed: TrainAccount
    """What the summary says."""
    described: TrainAccount

    @property
    def accounts(self) -> tuple[TrainAccount, TrainAccount]:
        return self.listed, self.described

    def stated(self, fact: str) -> Stated | None:
        """What the summary says of its `service`, `direction` or `speed`, else the description."""
        said = (getattr(account, fact) for account in self.accounts)
        return next((stated for stated in said if stated and stated.value is not None), None)

    @property
    def service(self) -> str | None:
        return stated.value if (stated := self.stated("service")) else None

    @property
    def direction(self) -> str | None:
        stated = self.stated("direction")
        return stated.value if stated else self.name and self.name.direction

    @property
    def engine_numbers(self) -> set[str]:
        return self.listed.engine_numbers | self.described.engine_numbers

    @property
    def speed(self) -> Stated | None:
        """At the accident. Its value is the least and the most, and (0, 0) if it was standing."""
        return self.stated("speed")

    @property
    def cars(self) -> Stated | None:
        """How many it had, without the caboose."""
        return self.stated("cars")

    @property
    def consist(self) -> list[ListedCar]:
        return self.described.consist

    @property
    def sentences(self) -> list[Phrase]:
        """Those of the description that tell of it."""
        return self.described.sentences

    @property
    def impact(self) -> Stated | None:
        """`striking` or `struck`, by the grammar of the sentence that tells of the crash."""
        return self.described.impact

    def is_one(self, fact: str, value: object) -> bool:
        stated = self.stated(fact)
        return stated is not None and stated.value == value


def designation(name: TrainName, trains: list[Train]) -> str:
    """A train's full name, where the text has shortened it."""
    full = next((t.name for t in trains if t.name and t.name.identity == name.identity), name)
    return str(full)


def _share_services(opening: Phrase, trains: list[Train]) -> None:
    """Where the opening tells of "two freight trains", or of the only one, no more need be said."""
    many = "NUMBER " if len(trains) > 1 else "an? "
    found = opening.find(f"(?:between|of) {many}(?P<service>{SERVICE}) trains?")["service"]
    for train in trains:
        if found and not train.stated("service"):
            train.described.service = service_of(found, "opening_service")


@once_per_report
def columns_of_summary(report: ReportText) -> list[TrainAccount]:
    return summary_trains(summary_of(report)) if summary_of(report) else []


@once_per_report
def trains_of(report: ReportText) -> list[Train]:
    is_collision = stated_kind(report) not in (GRADE_CROSSING, "derailment", "other")
    listed = [column for column in columns_of_summary(report) if not column.is_in(VEHICLE)]
    described = described_trains(report)
    involved = _involved(described, 2 if is_collision else 1)
    if any(column.name or column.engines for column in listed):
        pairs = _join(listed, described, involved)
    else:
        pairs = [(TrainAccount(), account) for account in involved] or [
            (c, TrainAccount()) for c in listed
        ]
    rows, trains = Rows("trains"), []
    for column, account in pairs:
        names = [stated.value for stated in _names(report, column, account)]
        name = max(names, key=names.count, default=None)
        engines = [engine.value for engine in column.engines + account.engines if engine.value]
        trains.append(
            Train(
                rows.new(str(name) if name else " ".join(["engine", *engines[:1]])),
                name,
                column,
                account,
            )
        )
    _share_services(report.opening, trains)
    return trains


def _involved(described: list[TrainAccount], expected: int) -> list[TrainAccount]:
    """Those that crashed, and where too few are known to have, those whose make-up is given."""
    crashed = [train for train in described if train.crashed]
    if len(crashed) > expected:  # a train that the text only names is the least sure
        crashed = [
            train for train in crashed if train.consist or train.engines or train.speed
        ] or crashed
    made_up = [t for t in described if t.name and (t.consist or t.engines) and not t.crashed]
    spare = made_up if len(crashed) + len(made_up) <= expected else []
    return [train for train in described if train in crashed or train in spare]


def _join(
    listed: list[TrainAccount], described: list[TrainAccount], involved: list[TrainAccount]
) -> list[tuple[TrainAccount, TrainAccount]]:
    """Pair by designation, then by engine, and last the one column and one train that are left."""
    tests: list[Callable[[TrainAccount, TrainAccount], object]] = [
        lambda column, train: (
            _same_name(column, train) and (train.consist or train.engines or train.crashed)
        ),
        lambda column, train: column.engine_numbers & train.engine_numbers,
        _same_name,
        lambda column, train: (column.name or column.engines) and train in involved,
    ]
    partners: dict[TrainAccount, TrainAccount] = {}
    for test in tests:
        for column in listed:
            fits = [t for t in described if t not in partners.values() and test(column, t)]
            if len(fits) == 1:
                partners.setdefault(column, fits[0])
    return [(column, partners.get(column, TrainAccount())) for column in listed]


def _same_name(column: TrainAccount, train: TrainAccount) -> bool:
    ours, theirs = (account.name and account.name.value for account in (column, train))
    return bool(ours and theirs and ours.identity == theirs.identity)


def _names(report: ReportText, listed: TrainAccount, described: TrainAccount) -> list[Stated]:
    stated = [
        account.name for account in (listed, described) if account.name and account.name.value
    ]
    identities = {name.value.identity for name in stated}
    if len(identities) == 1:  # one may leave the direction off
        fullest = next((name.value for name in stated if name.value.direction), stated[0].value)
        stated = [name if name.value.direction else name._replace(value=fullest) for name in stated]
        return stated + _slip_of_direction(report, fullest)
    repeats = [
        Stated(name.value, found, "train_mention")
        for name in stated
        for found in find_in(report.narrative, "TRAIN")
        if found.value.identity == name.value.identity and found.span != name.words.span
    ]
    return stated + repeats[: 2 * _MOST_REPEATS]


def _slip_of_direction(report: ReportText, name: TrainName) -> list[Stated]:
    """One "Extra 7 South" among several "Extra 7 North", and some of those to outvote it."""
    mentions = find_in(report.narrative, "TRAIN") if name.direction else ()
    ours = [m for m in mentions if m.value.identity == name.identity and m.value.direction]
    right = [mention for mention in ours if mention.value == name]
    slips = [mention for mention in ours if mention.value.direction != name.direction]
    is_slip = len(slips) == 1 and len(right) >= _MOST_REPEATS
    return [Stated(m.value, m, "train_mention") for m in right[:2] + slips] if is_slip else []


def extract_trains(report: ReportText, trains: list[Train], railroads: NamedRailroads) -> Claims:
    engine_rows, car_rows = Rows("engines"), Rows("consist_cars")
    for position, train in enumerate(trains, 1):
        row = train.row
        yield from row.implied(position=position)
        for name, words, rule in _names(report, *train.accounts):
            yield from row.claims(words, rule, designation=str(name))
        for account in train.accounts:
            yield from _account_claims(row, account, railroads)
        for name, words, _ in filter(None, (account.name for account in train.accounts)):
            yield from row.claims(words, "extra_direction", direction=name and name.direction)
        for place, statements in enumerate(_engines(report, train), 1):
            engine = engine_rows.new(row.key, statements[0].value)
            yield from engine.implied(train_id=row.key, position=place)
            for number, words, rule in statements:
                yield from engine.claims(words, rule, number=number)
        for place, (words, car_type, count, _) in enumerate(train.described.consist, 1):
            car = car_rows.new(row.key, place)
            yield from car.implied(train_id=row.key, position=place)
            yield from car.claims(
                words, "described_consist", car_type=car_type or "car", count=count
            )


def _account_claims(row: Row, account: TrainAccount, railroads: NamedRailroads) -> Claims:
    for column in ("service", "direction", "cars"):
        if stated := getattr(account, column):
            is_partial = stated.rule == "described_consist" and is_read_in_part(stated.words)
            claims = row.claims(stated.words, stated.rule, **{column: stated.value})
            yield from doubted(claims, PART_OF_LIST if is_partial else None)
    if railroad := account.railroad:
        yield from row.claims(
            railroad.words, railroad.rule, railroad=railroads.resolve(railroad.value)
        )
    if speed := account.speed:
        yield from speed_claims(row, speed)
        yield from row.claims(speed.words, speed.rule, speed_wording=speed.words.text)


def _engines(report: ReportText, train: Train) -> Iterator[list[Stated]]:
    """The statements of each engine's number. Numbers that differ are paired in order."""
    listed, described = (
        [engine for engine in account.engines if engine.value] for account in train.accounts
    )
    shared = {engine.value for engine in listed} & {engine.value for engine in described}
    unshared = [engine for engine in described if engine.value not in shared]
    for engine in listed:
        if engine.value in shared:
            yield [engine, next(other for other in described if other.value == engine.value)]
        elif unshared:
            rivals = [engine, unshared.pop(0)]
            yield rivals + _further_mentions(report, rivals)
        else:
            yield [engine]
    yield from ([engine] for engine in unshared)


def _further_mentions(report: ReportText, rivals: list[Stated]) -> list[Stated]:
    mentions = [
        found for found in find_in(report.narrative, "ENGINE") if found.span != rivals[1].words.span
    ]
    return [
        Stated(rival.value, found, "engine_mention")
        for rival in rivals
        for found in [found for found in mentions if rival.value in found.value][:_MOST_REPEATS]
    ]
