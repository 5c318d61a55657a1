"""Pieces of patterns that several extractors share. `language/prose.py` explains the terms."""

from ...data import vocabulary
from ..language.lexicon import OCCUPATIONS


def any_of(patterns: list[str]) -> str:
    return f"(?:{'|'.join(patterns)})"


DIRECTION = "(?:north|south|east|west)"
BOUND = f"{DIRECTION}(?:bound|ward)"
ABOUT = "(?:about|approximately|nearly|some|almost|over|more than|less than|slightly (?:more|less) than)"
TERM = r"[^ \n]+"
EVENT = "(?:accident|collision|derailment|explosion)"
# What a train does in the accident itself.
CRASHED = (
    "(?:collided|colliding|derailed|struck|striking|came together|left the (?:rails|track)|sideswiped|side swiped|exploded"
    "|(?:ran|run|running|headed|crashed|backed) into)"
)
# Marks a witness's words, which are not the Commission's own statement.
TESTIFIED = (
    "(?:stated|states|said|says|testified|thought|claimed|claims|admitted that|he|(?<=\n )his)"
)
OCCUPATION = any_of(sorted(OCCUPATIONS, key=len, reverse=True))
ROAD_VEHICLE = any_of(vocabulary("equipment")["road_vehicles"])
ANY_VEHICLE = any_of([ROAD_VEHICLE, *vocabulary("equipment")["loose_road_vehicles"]])
POINT_OF_ACCIDENT = (
    f"(?:(?:point|scene|place) of (?:the )?(?:{EVENT}|impact)|{EVENT} point"
    f"|(?:point|place) (?:where|at which) the {EVENT} occurred)"
)

OPPOSITE = {"north": "south", "south": "north", "east": "west", "west": "east"}


def up_to(count: int) -> str:
    """As few terms as will do, and at most `count`, each with its space after it."""
    return f"(?:{TERM} ){{0,{count}}}?"


def compass(word: str) -> str:
    """`northbound` and `northward` give `north`."""
    return word.removesuffix("bound").removesuffix("ward")
