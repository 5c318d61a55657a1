"""The summary's columns: one for each train, and one for a road vehicle."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from ..language.identifiers import TrainName, engine_numbers, identifier
from ..language.phrase import Phrase
from .claims import Stated
from .consist import CABOOSE, CAR
from .summary import Summary
from .terms import ABOUT, ANY_VEHICLE, TERM
from .train_parts import SERVICE, TrainAccount, service_of

VEHICLE = "road vehicle"
_ENGINELESS = ("track motor car", "cut of cars")

_PARTY = f"(?:(?P<railroad>RAILROAD) )?(?:(?P<vehicle>{ANY_VEHICLE})|(?:{SERVICE})(?: train)?|engine|locomotive|(?:multiple unit|motor) (?:train|cars?))"
_CARS = f"NUMBER (?:(?!NUMBER|SPEED){TERM} ){{0,4}}?(?:{CAR})(?: (?:, |and |& )*(?:NUMBER |an? )?{CABOOSE})?|NUMBER multiple {TERM}|(?<!NUMBER ){CABOOSE}"
_STANDING = "standing|stopped|stationary"
_SPEED = f"(?:{ABOUT} )?SPEED|(?:nearly|almost|practically) stopped|{_STANDING}|starting|undetermined|unknown|slow"
_BARE_NUMBER = (
    f"NUMBER(?! (?:(?!NUMBER|SPEED|ENGINE|TRAIN){TERM} ){{0,3}}?(?:{CAR}|{CABOOSE}|multiple) )"
)
_ENGINES = f"(?:ENGINE|{_BARE_NUMBER})(?: (?:, and|,|and|&|-) (?:ENGINE|{_BARE_NUMBER}))*"


class Cells(NamedTuple):
    """The words that hold each row's values, not yet divided among the trains."""

    involved: list[Phrase]
    train_numbers: list[Phrase]
    engines: list[Phrase]
    consist: list[Phrase]
    speed: list[Phrase]


def summary_trains(summary: Summary) -> list[TrainAccount]:
    """A road vehicle is among them, with `VEHICLE` as its service."""
    cells = Cells(*(summary.columns(field) for field in Cells._fields))
    if sum(map(bool, cells)) >= 3:
        # A value whose label is lost trails the row above.
        unlabelled = [summary.trains]
        names = cells.train_numbers or cells.involved[-1:]
        return _accounts(
            Cells(
                cells.involved,
                names,
                cells.engines,
                cells.consist or unlabelled,
                cells.speed or unlabelled,
            )
        )
    return [
        account
        for column in _unlabelled_columns(summary.trains)
        for account in _accounts(_by_look(column))
    ]


def _unlabelled_columns(values: Phrase) -> list[Phrase]:
    """The values may run row by row, or one whole column after another."""
    first_figure = values.find("NUMBER|TRAIN|ENGINE")
    speed = values.after(first_figure).find(_SPEED)
    second = values.after(speed).trimmed().starting(_PARTY) if speed else speed
    return (
        [values.before(second), *_unlabelled_columns(second.through(values))]
        if second
        else [values]
    )


def _by_look(values: Phrase) -> Cells:
    first_figure = values.find("NUMBER|TRAIN|ENGINE|SPEED")
    involved = values.before(first_figure)
    trains = [party for party in involved.find_all(_PARTY) if not party["vehicle"]]
    numbered = [party for party in trains if not party.find("yard|switch|cut|motor ?cars?")]
    numbers = list(values.until("ENGINE").find_all(f"TRAIN|{_BARE_NUMBER}"))[: len(numbered)]
    rest = values.after(numbers[-1]) if numbers else values.after(involved)
    return Cells(
        [involved],
        [numbers[0].through(numbers[-1])] if numbers else [],
        [rest] if trains else [],
        [rest],
        [rest],
    )


def _accounts(cells: Cells) -> list[TrainAccount]:
    accounts = list(_parties(cells.involved))
    names = [name for column in cells.train_numbers for name in _names(column)]
    widths = [len(columns) for columns in cells if any(columns)]
    width = max(set(widths), key=widths.count, default=0)
    while len(accounts) < max(width, 1) or (len(accounts) < len(names) <= 3 and not cells.involved):
        accounts.append(TrainAccount())
    trains = [account for account in accounts if not is_vehicle(account)]

    for account, name in _share(
        accounts, trains, cells.train_numbers, _names, (*_ENGINELESS, "yard")
    ):
        account.name = name
    strays = names[len(trains) :]  # an engine number that has slipped up a row
    for account, engines in _share(accounts, trains, cells.engines, _engines, _ENGINELESS):
        account.engines = engines.value
    _match_extras(trains, [e for column in cells.engines for e in _engines(column)], strays)
    for account, cars in _put_caboose_on_freight(
        _share(accounts, trains, cells.consist, _cars, ("light engine", "track motor car"))
    ):
        account.cars = cars
    for account, speed in _share(accounts, accounts, cells.speed, _speeds):
        account.speed = speed
    return [account for account in accounts if account.name or account.service or account.engines]


def is_vehicle(account: TrainAccount) -> bool:
    return account.service is not None and account.service.value == VEHICLE


def _parties(columns: list[Phrase]) -> Iterator[TrainAccount]:
    for column in columns:
        parties = list(column.find_all(_PARTY))
        if (
            len(columns) > 1
            or not parties
            or len(parties) > 1
            and all(p["vehicle"] for p in parties)
        ):
            parties = parties[:1] or [column.nothing]
        for party in parties:
            railroad = party["railroad"] or (column.find("RAILROAD") if len(parties) == 1 else None)
            yield TrainAccount(
                service=Stated(VEHICLE, party, "summary_vehicle")
                if party["vehicle"]
                else service_of(party, "summary_service"),
                railroad=Stated(railroad.value, railroad, "summary_railroad") if railroad else None,
            )


def _share(
    accounts: list[TrainAccount],
    takers: list[TrainAccount],
    columns: list[Phrase],
    read: Callable[[Phrase], list[Stated]],
    lacking: Sequence[str] = (),
) -> list[tuple[TrainAccount, Stated]]:
    """Give each train its value: by column if the page has columns, else by counting values.

    Where there are too few, the services that are often `lacking` one go without.
    """
    values = [read(column) for column in columns]
    if len(columns) == len(accounts) > 1:
        if len(values[-1]) == 2 and values.count([]) == 1:  # a wrapped cell ends after the last
            values[values.index([])] = [values[-1].pop()]
        pairs = zip(accounts, values, strict=True)
        return [
            (account, own[0]) for account, own in pairs if own and any(account is t for t in takers)
        ]
    flat = [value for own in values for value in own]
    for service in lacking:
        if len(flat) < len(takers):
            takers = [
                taker for taker in takers if not (taker.service and taker.service.value == service)
            ]
    if read is _names:
        flat = flat[: len(takers)]
    return list(zip(takers, flat, strict=True)) if len(flat) == len(takers) else []


def _names(words: Phrase) -> list[Stated]:
    names = []
    for found in words.find_all(f"TRAIN|(?<!car )(?<!engine ){_BARE_NUMBER}"):
        number = identifier(found.norms[0])
        name = found.value if found.words == "TRAIN" else number and TrainName(number)
        names.append(Stated(name, found, "summary_train"))
    return names


def _engines(words: Phrase) -> list[Stated]:
    groups = []
    for group in words.find_all(_ENGINES):
        engines = [
            Stated(number, found, "summary_engine")
            for found in group.find_all("ENGINE|NUMBER")
            for number in (
                found.value if found.words == "ENGINE" else engine_numbers(found.norms[0])
            )
        ]
        groups.append(Stated(engines, group, ""))
    # "units units 9805A": two wrapped cells have interleaved, and the second ends first.
    return groups[::-1] if len(groups) == 2 and groups[0].words.follows("units?") else groups


def _match_extras(trains: list[TrainAccount], groups: list[Stated], strays: list[Stated]) -> None:
    """Where the engines could not be shared out by counting, an extra is named for its engine."""
    numbers = [engine for group in groups for engine in group.value]
    numbers += [Stated(name.number, words, "summary_engine") for name, words, _ in strays if name]
    for train in trains:
        name = train.name and train.name.value
        if not train.engines and name and name.extra:
            train.engines = [engine for engine in numbers if engine.value == name.number][:1]


def _cars(words: Phrase) -> list[Stated]:
    counts: list[Stated] = []
    for found in words.find_all(_CARS):
        count = found.value if found.starting(f"NUMBER(?! {CABOOSE})") else 0
        is_more = counts and found.follows(",|and") and not counts[-1].words.find(CABOOSE)
        if is_more and None not in (count, counts[-1].value):  # 30 loads, 12 empties
            count, found = count + counts[-1].value, counts.pop().words.through(found)
        counts.append(Stated(int(count) if count in range(400) else None, found, "summary_consist"))
    return counts


def _put_caboose_on_freight(
    pairs: list[tuple[TrainAccount, Stated]],
) -> list[tuple[TrainAccount, Stated]]:
    """Wrapped cells can come out in the wrong order, which a caboose on a passenger train shows."""
    services = [account.service and account.service.value for account, _ in pairs]
    if sorted(map(str, services)) == ["freight", "passenger"]:
        has_caboose = {
            service: bool(cars.words.find(CABOOSE))
            for service, (_, cars) in zip(services, pairs, strict=True)
        }
        if has_caboose["passenger"] and not has_caboose["freight"]:
            return [(pairs[0][0], pairs[1][1]), (pairs[1][0], pairs[0][1])]
    return pairs


def _speeds(words: Phrase) -> list[Stated]:
    return [
        Stated(
            (0, 0) if found.is_all(_STANDING) else found.find("SPEED").value, found, "summary_speed"
        )
        for found in words.find_all(_SPEED)
    ]
