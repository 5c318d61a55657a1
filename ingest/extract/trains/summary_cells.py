"""Reads the values in the summary's rows about trains. Each reader gives one value a train."""

from ...language.identifiers import TrainName, engine_numbers, identifier
from ...language.numbers import is_whole
from ...language.patterns import TERM, any_of
from ...language.phrase import Phrase
from ..claims import Stated
from ..terms import ABOUT, AT_LEAST, AT_MOST
from .consist import CABOOSE, CAR, WATER_CAR

_WORD = f"(?!NUMBER|SPEED|ENGINE|TRAIN){TERM} "
# A number that counts no cars is a train's or an engine's.
BARE_NUMBER = f"NUMBER(?! (?:{_WORD}){{0,3}}?(?:{CAR}|{CABOOSE}|multiple) )"
_ENGINE = f"(?:ENGINE|{BARE_NUMBER})"
_ENGINES = f"{_ENGINE}(?: (?:, and|,|and|&|-) {_ENGINE})*"
# 30 loaded cars, caboose / 4 multiple-unit cars
_CARS = any_of(
    f"NUMBER (?:{_WORD}){{0,4}}?{CAR}(?: (?:, |and |& )*(?:NUMBER |an? )?{CABOOSE})?",
    f"NUMBER multiple {TERM}",
)
_STANDING = "standing|stopped|stationary"
# About 20 m. p. h. / Nearly stopped / Standing
SPEED = any_of(
    f"(?:(?:{AT_LEAST}|{AT_MOST}|{ABOUT}) )?SPEED",
    "(?:nearly|almost|practically) stopped|starting|undetermined|unknown|slow",
    _STANDING,
)


def read_names(words: Phrase) -> list[Stated]:
    names = []
    for found in words.find_all(f"TRAIN|(?<!car )(?<!engine ){BARE_NUMBER}"):
        number = identifier(found.norms[0])
        name = found.value if found.words == "TRAIN" else number and TrainName(number)
        names.append(Stated(name, found, "summary_train"))
    return names


def read_engines(words: Phrase) -> list[Stated]:
    """Each value is a list of one train's engines."""
    groups = []
    for group in words.find_all(_ENGINES):
        engines = [
            Stated(number, found, "summary_engine")
            for found in group.find_all("ENGINE|NUMBER")
            for number in (
                found.value if found.words == "ENGINE" else engine_numbers(found.norms[0])
            )
        ]
        groups.append(Stated(engines, group, "summary_engine"))
    # "units units 9805A": two wrapped cells have interleaved, and the second ends first.
    return groups[::-1] if len(groups) == 2 and groups[0].words.follows("units?") else groups


def read_cars(words: Phrase) -> list[Stated]:
    if words.is_all(f"(?:NUMBER )?{CABOOSE}(?: only)?"):
        return [Stated(0, words, "summary_consist")]
    counts: list[Stated] = []
    for found in words.find_all(_CARS):
        if found.find(WATER_CAR):
            continue
        count = found.value
        is_more = counts and found.follows(",|and") and not counts[-1].words.find(CABOOSE)
        if is_more and None not in (count, counts[-1].value):  # 30 loads, 12 empties
            count, found = count + counts[-1].value, counts.pop().words.through(found)
        counts.append(Stated(int(count) if is_whole(count) else None, found, "summary_consist"))
    return counts


def read_speeds(words: Phrase) -> list[Stated]:
    return [
        Stated(
            (0, 0) if found.is_all(_STANDING) else found.find("SPEED").value, found, "summary_speed"
        )
        for found in words.find_all(SPEED)
    ]
