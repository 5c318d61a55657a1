"""Pieces of patterns that several extractors share. `language/prose.py` explains the terms."""

from ...data import vocabulary
from ..language.lexicon import WEATHER_WORDS
from ..language.patterns import any_of


def compass(word: str) -> str:
    """`northbound` and `northward` give `north`."""
    return word.removesuffix("bound").removesuffix("ward")


AND = "(?:, and|,|and)"
# about 40 / slightly more than 40
ABOUT = any_of("about|approximately|nearly|some|almost|over", "(?:slightly )?(?:more|less) than")
DIRECTION = "(?:north|south|east|west)"
BOUND = f"{DIRECTION}(?:bound|ward)"
OPPOSITE = {"north": "south", "south": "north", "east": "west", "west": "east"}

EVENT = "(?:accident|collision|derailment|explosion)"
OCCURRED = "(?:occurr(?:ed|ing)|happened|took place)"
RESULTED = "result(?:ed|ing)"
# What a train does in the accident itself.
CRASHED = any_of(
    "collided|colliding|struck|striking|came together|met head on|side ?swiped",
    "(?:ran|run|running|headed|crashed|backed) into",
    "derailed|left the (?:rails|track)|exploded",
)
# scene of the collision / point where the accident occurred
POINT_OF_ACCIDENT = any_of(
    f"(?:point|scene|place) of (?:the )?(?:{EVENT}|impact)",
    f"{EVENT} point",
    f"(?:point|place) (?:where|at which) the {EVENT} occurred",
)
ROAD_VEHICLE = any_of(vocabulary("equipment")["road_vehicles"])
ANY_VEHICLE = any_of(ROAD_VEHICLE, vocabulary("equipment")["loose_road_vehicles"])

SKY = any_of(WEATHER_WORDS)
_MODIFIER = any_of(vocabulary("conditions")["weather_wording"]["modifiers"].split())
# dense fog / drizzling rain / snowing hard
_ONE_WEATHER = (
    f"(?:{_MODIFIER} (?:and |, )?){{0,3}}{SKY}(?: {SKY})?(?: (?:hard|heavily|lightly|slightly))?"
)
# cloudy and misty / clear and cold
_MORE_WEATHER = (
    " (?:and|,|with|, with) (?:an? )?"
    f"(?:{_ONE_WEATHER}|(?:very )?{_MODIFIER}(?= [,;\n]| \\Z| at | TIME))"
)
WEATHER = f"{_ONE_WEATHER}(?:{_MORE_WEATHER})*"
