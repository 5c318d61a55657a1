"""The facts of an invented accident, and the details that fill out its report."""

import tomllib
from datetime import date, timedelta
from pathlib import Path
from random import Random
from typing import Any

WORDINGS = tomllib.loads(Path(__file__).with_name("wordings.toml").read_text("utf-8"))

_FIRST_DAY = date(1911, 7, 1)
_DAYS = 20_000
_STRIDE_DAYS = 7_919  # a prime, so that any few reports fall in all eras


def invent_accident(index: int, random: Random) -> dict[str, Any]:
    """Facts that agree with each other.

    Serial numbers have four digits, so beyond 9,000 reports the others go without one.
    """
    day = _FIRST_DAY + timedelta(index * _STRIDE_DAYS % _DAYS)
    legs = [random.randint(5, 400) / 10 for _ in range(5)]
    hurt = {group: random.randint(2, 30) for group in ("passengers", "clerks", "employees")}
    coaches, signal = random.randint(2, 9), random.randint(100, 900)
    stations = ("west_end", "west_station", "east_station", "east_end")
    facts: dict[str, Any] = {
        "number": 1000 + index if index < 9000 else None,
        "year": day.year,
        "date": _long_date(day),
        "report_date": _long_date(day + timedelta(random.randint(25, 80))),
        "time": _clock(random),
        **{name: _name(random) for name in (*stations, "conductor", "engineman", "signer")},
        "place": _name(random, start=sum(divmod(index, _DAYS))),  # not twice on one day
        "state": random.choice(WORDINGS["states"]),
        "railroad": random.choice(WORDINGS["railroads"]),
        "weather": random.choice(WORDINGS["weather"]),
        "cause": random.choice(WORDINGS["causes"]),
        **{f"leg{position}": leg for position, leg in enumerate(legs, 1)},
        "length": round(sum(legs), 1),
        "degrees": random.randint(1, 8),
        "grade": random.randint(10, 150) / 100,
        "killed": random.randint(2, 5),
        "injured": sum(hurt.values()),
        **hurt,
        "first": random.randint(1, 49) * 2,
        "other": random.randint(51, 99) * 2,
        "engine1": random.randint(100, 999),
        "engine2": random.randint(2000, 6999),
        "coaches": coaches,
        "cars1": coaches + 6,
        "cars2": random.randint(15, 90),
        "speed1": random.randint(20, 60),
        "speed2": random.randint(8, 35),
        "order": random.randint(1, 60),
        "order2": random.randint(61, 200),
        **{f"signal{position}": f"{signal + position}-{position}" for position in (1, 2, 3)},
    }
    texts = {name: value for name, value in facts.items() if isinstance(value, str)}
    capitals = {name.upper(): value.upper() for name, value in texts.items()}
    initials = {name.capitalize(): value.capitalize() for name, value in texts.items()}
    return facts | capitals | initials


def invent_details(random: Random) -> dict[str, Any]:
    """Figures and names for one paragraph."""
    return {
        **{name: f"{random.randint(60, 7000):,}" for name in ("feet", "feet2", "feet3")},
        "miles": random.randint(11, 60) / 10,
        "cars": random.randint(3, 30),
        "minutes": random.randint(8, 55),
        "hours": random.randint(2, 14),
        "clock": _clock(random),
        "clock2": _clock(random),
        "rule": random.randint(10, 990),
        "role": random.choice(WORDINGS["roles"]),
        "witness": _name(random),
        "landmark": random.choice(WORDINGS["landmarks"]),
    }


def _name(random: Random, start: int | None = None) -> str:
    starts = WORDINGS["name_starts"]
    first = random.choice(starts) if start is None else starts[start % len(starts)]
    return first + random.choice(WORDINGS["name_middles"]) + random.choice(WORDINGS["name_ends"])


def _clock(random: Random) -> str:
    return f"{random.randint(7, 11)}:{random.randint(0, 59):02} p. m."


def _long_date(day: date) -> str:
    return f"{day:%B} {day.day}, {day.year}"
