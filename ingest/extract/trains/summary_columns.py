"""Divides the summary's values among its columns: one for each train or road vehicle."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...language.patterns import any_of
from ...language.phrase import Phrase
from ..claims import Stated
from ..summary import Summary
from ..terms import ANY_VEHICLE
from .accounts import SERVICE, TrainAccount, service_of
from .consist import CABOOSE
from .summary_cells import BARE_NUMBER, SPEED, read_cars, read_engines, read_names, read_speeds

VEHICLE = "road vehicle"
"""The service that stands for a road vehicle, which is not a train."""

# Freight train / Engine / Motor car
_TRAIN = any_of(
    f"{SERVICE}(?: train)?", "engine|locomotive|(?:multiple unit|motor) (?:train|cars?)"
)
# B. & O. passenger / Motor-truck
_PARTY = f"(?:(?P<railroad>RAILROAD) )?(?:(?P<vehicle>{ANY_VEHICLE})|{_TRAIN})"
# The services that often have no value in a row, the likeliest first.
_NO_ENGINE = ("track motor car", "cut of cars")
_NO_NUMBER = (*_NO_ENGINE, "yard")
_NO_CARS = ("light engine", "track motor car")


class Cells(NamedTuple):
    """The words of each row: one phrase a column where the page has columns, else one in all."""

    involved: list[Phrase]
    train_numbers: list[Phrase]
    engines: list[Phrase]
    consist: list[Phrase]
    speed: list[Phrase]


def summary_trains(summary: Summary) -> list[TrainAccount]:
    cells = Cells(*(summary.columns(field) for field in Cells._fields))
    if sum(map(bool, cells)) < 3:
        columns = _whole_columns(summary.trains)
        return [account for column in columns for account in _accounts(_by_look(column))]
    # A value whose label is lost trails the row above.
    names = cells.train_numbers or cells.involved[-1:]
    consist, speed = (cell or [summary.trains] for cell in (cells.consist, cells.speed))
    return _accounts(Cells(cells.involved, names, cells.engines, consist, speed))


def _whole_columns(values: Phrase) -> Iterator[Phrase]:
    """Values without labels may run row by row, or one whole column after another."""
    while values:
        speed = values.after(values.find("NUMBER|TRAIN|ENGINE")).find(SPEED)
        following = values.after(speed).trimmed().starting(_PARTY) if speed else speed
        yield values.before(following)
        values = following.through(values) if following else following


def _by_look(values: Phrase) -> Cells:
    involved = values.until("NUMBER|TRAIN|ENGINE|SPEED")
    trains = [party for party in _parties([involved]) if party.service and not party.is_in(VEHICLE)]
    numbered = [train for train in trains if not train.is_in(*_NO_NUMBER)]
    numbers = list(values.until("ENGINE").find_all(f"TRAIN|{BARE_NUMBER}"))[: len(numbered)]
    names = [numbers[0].through(numbers[-1])] if numbers else []
    rest = values.after(names[0] if names else involved)
    return Cells([involved], names, [rest] if trains else [], [rest], [rest])


def _parties(columns: list[Phrase]) -> Iterator[TrainAccount]:
    found = [list(column.find_all(_PARTY)) for column in columns]
    if [] in found and sum(map(len, found)) == len(columns):  # wrapped cells follow the last
        found = [[party] for parties in found for party in parties]
    for column, parties in zip(columns, found, strict=True):
        if len(columns) > 1 or all(party["vehicle"] for party in parties):
            parties = parties[:1] or [column.nothing]
        for party in parties:
            railroad = (len(parties) == 1 and column.find("RAILROAD")) or party["railroad"]
            vehicle = Stated(VEHICLE, party, "summary_vehicle") if party["vehicle"] else None
            yield TrainAccount(
                service=vehicle or service_of(party, "summary_service"),
                railroad=Stated(railroad.value, railroad, "summary_railroad") if railroad else None,
            )


def _accounts(cells: Cells) -> list[TrainAccount]:
    accounts = list(_parties(cells.involved))
    names, engines = (
        list(map(read_names, cells.train_numbers)),
        list(map(read_engines, cells.engines)),
    )
    all_names = [name for column in names for name in column]
    widths = [len(columns) for columns in cells if any(columns)]
    width = max(widths, key=widths.count, default=1)
    width = max(width, 0 if cells.involved else min(len(all_names), 3))
    accounts += [TrainAccount() for _ in range(width - len(accounts))]
    trains = [account for account in accounts if not account.is_in(VEHICLE)]

    strays = all_names[len(trains) :]  # engine numbers that have slipped up a row
    names = [all_names[: len(trains)]] if len(names) == 1 else names
    for train, name in _share(accounts, trains, names, _NO_NUMBER):
        train.name = name
    for train, group in _share(accounts, trains, engines, _NO_ENGINE):
        train.engines = group.value
    loose = [engine for column in engines for group in column for engine in group.value]
    loose += [Stated(name.number, words, "summary_engine") for name, words, _ in strays if name]
    for train in trains:
        train.engines = (
            train.engines or [engine for engine in loose if train.has_engine(engine.value)][:1]
        )
    consists = _share(accounts, trains, list(map(read_cars, cells.consist)), _NO_CARS)
    for train, cars in _with_caboose_on_freight(consists):
        train.cars = cars
    for account, speed in _share(accounts, accounts, list(map(read_speeds, cells.speed))):
        account.speed = speed
    return [account for account in accounts if account.name or account.service or account.engines]


def _share(
    accounts: list[TrainAccount],
    takers: list[TrainAccount],
    columns: list[list[Stated]],
    lacking: Sequence[str] = (),
) -> list[tuple[TrainAccount, Stated]]:
    """Give each taker its value: by column if the page has columns, else by counting values.

    Where there are too few, the services that are often `lacking` one go without.
    """
    if len(columns) == len(accounts) > 1:
        if len(columns[-1]) == 2 and columns.count([]) == 1:  # a wrapped cell ends after the last
            columns = [column[:1] or columns[-1][1:] for column in columns]
        pairs = zip(accounts, columns, strict=True)
        return [(account, column[0]) for account, column in pairs if column and account in takers]
    values = [value for column in columns for value in column]
    if len(columns) > 1:
        values.sort(key=lambda value: value.words.span)
    for service in lacking:
        if len(values) < len(takers):
            takers = [taker for taker in takers if not taker.is_in(service)]
    return list(zip(takers, values, strict=True)) if len(values) == len(takers) else []


def _with_caboose_on_freight(
    pairs: list[tuple[TrainAccount, Stated]],
) -> list[tuple[TrainAccount, Stated]]:
    """Wrapped cells can come out in the wrong order, which a caboose on a passenger train shows."""
    for (train, cars), (other, other_cars) in (pairs, pairs[::-1]) if len(pairs) == 2 else ():
        is_swapped = cars.words.find(CABOOSE) and not other_cars.words.find(CABOOSE)
        if is_swapped and train.is_in("passenger") and other.is_in("freight"):
            return [(train, other_cars), (other, cars)]
    return pairs
