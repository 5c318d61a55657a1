"""Divides the summary's values among its columns: one for each train or road vehicle."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...language.patterns import any_of
from ...language.phrase import Phrase
from ..claims import Stated
from ..report_text import ReportText
from ..rule import rule
from ..summary import Summary, summary_of
from ..terms import ANY_VEHICLE
from .make_up import CABOOSE
from .summary_cells import (
    BARE_NUMBER,
    SPEED,
    read_cars,
    read_engines,
    read_names,
    read_speeds,
    with_extras_by_engine,
)
from .train import SERVICE, WITHOUT_ENGINE, Train, service_of

VEHICLE = "road vehicle"
"""The service that stands for a road vehicle, which is not a train."""

# Freight train / Engine / Motor car
_TRAIN = any_of(
    f"{SERVICE}(?: train)?", "engine|locomotive|(?:multiple unit|motor) (?:train|cars?)"
)
# B. & O. passenger / Motor-truck
_PARTY = f"(?:(?P<railroad>RAILROAD) )?(?:(?P<vehicle>{ANY_VEHICLE})|{_TRAIN})"
# The services that often have no value in a row, the likeliest first. None is a bare "Engine".
_NO_NUMBER = (*WITHOUT_ENGINE, "yard")
_NO_CARS = ("light engine", "track motor car", None)
_MIXED = "The summary's columns have run together, and this may be another train's engine."


class Cells(NamedTuple):
    """The words of each row: one phrase a column where the page has columns, else one in all."""

    involved: list[Phrase]
    train_numbers: list[Phrase]
    engines: list[Phrase]
    consist: list[Phrase]
    speed: list[Phrase]


@rule(
    reads={
        "[summary] Trains involved: Passenger : Freight\nTrain numbers: 4 : Extra 702 West\n"
        "Consist: 9 cars : 30 loads, 12 empties, caboose\nSpeed: 15-20 m. p. h. : Standing": {
            "trains.cars": [9, 42],
            "trains.speed_max_mph": [20, 0],
        },
        "[summary] Trains involved:\tYard engine\t: Freight\nTrain number:\t\t: Extra 8 East\n"
        "Consist:\t2 cars\t: 9 cars [trains] x": {"trains.extra-8-east.cars": 9},
        "[summary] Trains involved: Freight : Mail : Work\nTrain numbers: Extra 5 : 4 : Extra 9"
        " East West\nEngine numbers: 5 : 6 : 9 [trains] x": {"trains.direction": ["east", "west"]},
        "[summary] Trains involved: Work : Mail\nTrain numbers: Work Extra : 8 310 North\n"
        "Engine numbers: 310 : 6 [trains] x": {"trains.designation": ["Work Extra 310 North", "8"]},
        "[summary] Trains involved: Work Mail\nTrain numbers: Work Extra 8 310\n"
        "Engine numbers: 310 66 [trains] x": {"trains.designation": ["Work Extra 310", "8"]},
        "[summary] Trains involved: Engine Passenger\nTrain number: 4\nEngine numbers: 702 915,"
        " helper 8\nConsist: 9 cars [trains] x": {
            "trains.4.cars": 9,
            "engines.number": ["702", "915", "8"],
        },
        "[summary] Trains involved: Freight Freight\nTrain numbers: Extra 510 Extra 920 East West\n"
        "Engine numbers: Diesel-electric Diesel-electric units 510, 511, units 920, 921,"
        " 512, 513 922\n"
        "Consist: 30 cars, caboose Caboose [trains] x": {
            "trains.designation": ["Extra 510 East", "Extra 920 West"],
            "engines.number": ["510", "511", "512", "513", "920", "921", "922"],
            "trains.cars": [30, 0],
        },
    }
)
def summary_column(_: Phrase, report: ReportText) -> Iterator[Train]:
    for column in _columns(summary_of(report)) if summary_of(report) else ():
        for statements in column.said.values():
            statements[:] = [stated.by(summary_column.name, 1) for stated in statements]
        yield column


def _columns(summary: Summary) -> list[Train]:
    cells = Cells(*(summary.columns(field) for field in Cells._fields))
    if sum(map(bool, cells)) < 3:
        columns = _whole_columns(summary.trains)
        return [train for column in columns for train in _filled_columns(_by_look(column))]
    numbered = [name.value for cell in read_names(cells.train_numbers) for name in cell]
    leading = [name.number if name and name.extra else None for name in numbered]
    engines = summary.unwoven_engines(leading) or cells.engines
    # A value whose label is lost trails the row above.
    names = cells.train_numbers or cells.involved[-1:]
    consist, speed = (cell or [summary.trains] for cell in (cells.consist, cells.speed))
    if len(consist) == 1 and not read_cars(consist[0]):
        consist = [summary.trains]
    return _filled_columns(Cells(cells.involved, names, engines, consist, speed))


def _whole_columns(values: Phrase) -> Iterator[Phrase]:
    """Values without labels may run row by row, or one whole column after another."""
    while values:
        speed = values.after(values.find("NUMBER|TRAIN|ENGINE")).find(SPEED)
        following = values.after(speed).trimmed().starting(_PARTY) if speed else speed
        yield values.before(following)
        values = following.through(values) if following else following


def _by_look(values: Phrase) -> Cells:
    involved = values.until("NUMBER|TRAIN|ENGINE|SPEED")
    trains = [party for party in _parties([involved]) if party.service not in (None, VEHICLE)]
    numbered = [train for train in trains if train.service not in _NO_NUMBER]
    numbers = list(values.until("ENGINE").find_all(f"TRAIN|{BARE_NUMBER}"))[: len(numbered)]
    names = [numbers[0].through(numbers[-1])] if numbers else []
    rest = values.after(names[0] if names else involved)
    return Cells([involved], names, [rest] if trains else [], [rest], [rest])


def _parties(columns: list[Phrase]) -> Iterator[Train]:
    found = [list(column.find_all(_PARTY)) for column in columns]
    if [] in found and sum(map(len, found)) == len(columns):  # wrapped cells follow the last
        found = [[party] for parties in found for party in parties]
    for column, parties in zip(columns, found, strict=True):
        if len(columns) > 1 or all(party["vehicle"] for party in parties):
            parties = parties[:1] or [column.nothing]
        for party in parties:
            train = Train()
            train.note("service", Stated(VEHICLE, party) if party["vehicle"] else service_of(party))
            if railroad := (len(parties) == 1 and column.find("RAILROAD")) or party["railroad"]:
                train.note("railroad", Stated(railroad.value, railroad))
            yield train


def _filled_columns(cells: Cells) -> list[Train]:
    parties, names = list(_parties(cells.involved)), read_names(cells.train_numbers)
    all_names = [name for column in names for name in column]
    widths = [len(columns) for columns in cells if any(columns)]
    width = max(widths, key=widths.count, default=1)
    width = max(width, 0 if cells.involved else min(len(all_names), 3))
    parties += [Train() for _ in range(width - len(parties))]
    trains = [party for party in parties if party.service != VEHICLE]

    if len(names) == 1:
        names = [with_extras_by_engine(all_names[: len(trains)], cells.engines)]
    for train, name in _share(parties, trains, names, (*_NO_NUMBER, None, "light engine")):
        train.name = name.value
        train.note("name", name)
    _give_engines(parties, trains, cells.engines)
    consists = _share(parties, trains, list(map(read_cars, cells.consist)), _NO_CARS)
    for train, cars in _with_caboose_on_freight(consists):
        train.note("cars", cars)
    lacking = [VEHICLE] if len(cells.speed) == 1 and cells.speed[0].is_all("SPEED") else []
    for party, speed in _share(parties, parties, list(map(read_speeds, cells.speed)), lacking):
        party.note("speed", speed)
    return [party for party in parties if party.name or party.service or party.engine_numbers]


def _give_engines(parties: list[Train], trains: list[Train], cells: list[Phrase]) -> None:
    for train, group in _share(parties, trains, list(map(read_engines, cells)), WITHOUT_ENGINE):
        train.said["engine"] = group.value
        extras = (other for other in trains if other.name and other is not train)
        if any(other.has_engine(number) for other in extras for number in train.engine_numbers):
            train.doubts |= dict.fromkeys((engine.words for engine in group.value), _MIXED)


def _share(
    parties: list[Train],
    takers: list[Train],
    columns: list[list[Stated]],
    lacking: Sequence[str | None] = (),
) -> list[tuple[Train, Stated]]:
    """Give each taker its value: by column if the page has columns, else by counting values.

    Where there are too few, the services that are often `lacking` one go without.
    """
    if len(columns) == len(parties) > 1:
        if len(columns[-1]) == 2 and columns.count([]) == 1:  # a wrapped cell ends after the last
            columns = [column[:1] or columns[-1][1:] for column in columns]
        pairs = zip(parties, columns, strict=True)
        return [(party, column[0]) for party, column in pairs if column and party in takers]
    values = [value for column in columns for value in column]
    if len(columns) > 1:
        values.sort(key=lambda value: value.words.span)
    for service in lacking:
        if len(values) < len(takers):
            takers = [taker for taker in takers if taker.service != service]
    return list(zip(takers, values, strict=True)) if len(values) == len(takers) else []


def _with_caboose_on_freight(
    pairs: list[tuple[Train, Stated]],
) -> list[tuple[Train, Stated]]:
    """Wrapped cells can come out in the wrong order, which a caboose on a passenger train shows."""
    for (train, cars), (other, other_cars) in (pairs, pairs[::-1]) if len(pairs) == 2 else ():
        lacks_it = other_cars.words.rest.starting(",|and") or other_cars.words.find(CABOOSE)
        is_swapped = cars.words.find(f"(?:,|and) {CABOOSE}") and not lacks_it
        if is_swapped and (train.service, other.service) == ("passenger", "freight"):
            return [(train, other_cars), (other, cars)]
    return pairs
