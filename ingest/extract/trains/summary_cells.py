"""Reads the values in the summary's rows about trains. Each reader gives one value a train."""

from ...language.identifiers import TrainName, engine_numbers, identifier
from ...language.numbers import is_whole
from ...language.patterns import TERM, any_of, run_of
from ...language.phrase import Phrase
from ..claims import Stated
from ..terms import DIRECTION
from .make_up import CABOOSE, CAR, WATER_CAR
from .speeds import stated_speed
from .train import STANDING

_WORD = f"(?!NUMBER|SPEED|ENGINE|TRAIN){TERM} "
# A number that counts no cars is a train's or an engine's.
_COUNTED = any_of(
    CAR, CABOOSE, r"multiple|electrically|self|(?:diesel|gas\w*) (?:powered|propelled)"
)
BARE_NUMBER = f"NUMBER(?! (?:{_WORD}){{0,3}}?{_COUNTED} )"
_ENGINE = f"(?:ENGINE|{BARE_NUMBER}(?! type))"
_JOINT = "(?:, and|,|and|&|-)"
_ENGINES = f"{_ENGINE}(?: (?:{_JOINT}|(?:{_JOINT} )?(?:helper|pusher)s?) {_ENGINE})*"
# 30 loaded cars, caboose / 4 multiple-unit cars
_CARS = any_of(
    f"NUMBER (?:{_WORD}){{0,4}}?{CAR}(?: (?:, |and |& )*(?:NUMBER |an? )?{CABOOSE})?",
    f"NUMBER (?:multiple|electrically|self) {TERM}",
    CABOOSE,
)
_EXTRA = "(?:passenger |work )?extra"
_STANDING = "standing|stopped|stationary"
# About 20 m. p. h. / Nearly stopped / Standing
SPEED = any_of(
    f"SPEED|(?:nearly|almost|practically|NAME) (?:{_STANDING})",
    "NUMBER(?= (?:[^ ]{1,2} ){1,4}m?p?h )",  # its "m. p. h." is misread
    "start(?:ing|ed)|undetermined|unknown|not known|slow(?:ly)?",
    _STANDING,
)


def read_names(cells: list[Phrase]) -> list[list[Stated]]:
    """The names in each cell of a row."""
    found = [list(cell.find_all(f"TRAIN|(?<!car )(?<!engine ){BARE_NUMBER}")) for cell in cells]
    names = [Stated(_name(words), words) for cell in found for words in cell]
    if len(cells) == 2 and cells[0].is_all(_EXTRA) and len(names) == 2:
        return [[_wrapped_extra(cells[0], names[1])], names[:1]]
    whole = iter(_with_wrapped_directions(names, cells[-1]) if any(found[-1:]) else names)
    return [[next(whole) for _ in cell] for cell in found]


def _wrapped_extra(title: Phrase, number: Stated) -> Stated:
    """In "Work Extra : 75 553 South" the first cell ends after the second."""
    way = number.words.rest.starting(DIRECTION).words or None
    name = number.value and number.value._replace(extra=title.words.title(), direction=way)
    return number._replace(value=name)


def with_extras_by_engine(names: list[Stated], engines: list[Phrase]) -> list[Stated]:
    """In "Extra 12 Work Extra 16 East 734", the engine 734 shows that 16 is another cell's."""
    if len(names) < 2 or not all(name.value for name in names):
        return names
    *earlier, extra, last = names
    numbers = {norm for cell in engines for norm in cell.norms}
    is_named_for_last = last.value.number in numbers and extra.value.number not in numbers
    if not extra.value.extra or last.value.extra or not is_named_for_last:
        return names
    way = extra.value.direction
    if lacking := [name for name in earlier if name.value.extra and not name.value.direction]:
        headed = lacking[0]._replace(value=lacking[0].value._replace(direction=way))
        earlier, way = [headed if name is lacking[0] else name for name in earlier], None
    mended = last._replace(value=last.value._replace(extra=extra.value.extra, direction=way))
    return [*earlier, mended, extra._replace(value=TrainName(extra.value.number))]


def _name(words: Phrase) -> TrainName | None:
    if words.words == "TRAIN":
        return words.value
    return TrainName(number) if (number := identifier(words.norms[0])) else None


def _with_wrapped_directions(names: list[Stated], words: Phrase) -> list[Stated]:
    """In "Extra 7 Extra 9 East West" the cells have wrapped, and East is the first train's."""
    wrapped = words.after(names[-1].words).starting(run_of(DIRECTION))
    if not wrapped or not names[-1].value:
        return names
    ways = [*filter(None, [names[-1].value.direction]), *wrapped.norms]
    takers = [
        n for n in names if n.value and n.value.extra and (n is names[-1] or not n.value.direction)
    ]
    given = (
        dict(zip(takers, ways, strict=True)) if len(takers) == len(ways) else dict.fromkeys(takers)
    )
    return [
        n._replace(value=n.value._replace(direction=given[n])) if n in given else n for n in names
    ]


def read_engines(words: Phrase) -> list[Stated]:
    """Each value is a list of one train's engines."""
    groups = []
    for group in list(words.find_all(_ENGINES)) or words.mentions("TRAIN"):  # "No. 1510"
        engines = [
            Stated(number, found)
            for found in group.find_all("ENGINE|NUMBER|TRAIN")
            for number in _engine_numbers(found)
        ]
        groups.append(Stated(engines, group))
    # "units units 9805A": two wrapped cells have interleaved, and the second ends first.
    return groups[::-1] if len(groups) == 2 and groups[0].words.follows("units?") else groups


def _engine_numbers(found: Phrase) -> list[str | None]:
    numbers = found.value if found.words == "ENGINE" else engine_numbers(found.norms[-1])
    return [number if number and number.strip("0") else None for number in numbers]


def read_cars(words: Phrase) -> list[Stated]:
    if words.is_all(f"(?:NUMBER )?{CABOOSE}(?: only)?"):
        return [Stated(0, words)]
    counts: list[Stated] = []
    for found in words.find_all(_CARS):
        # A caboose with a capital starts a cell. Any other has only wrapped to the next line.
        is_caboose = found.is_all(CABOOSE)
        if found.find(WATER_CAR) or (is_caboose and not found.text[0].isupper()):
            continue
        count = 0 if is_caboose else found.value
        if count and (found.follows("motor ?car (?:,|and)") or found.rest.starting(", coach")):
            count += 1
        is_more = counts and found.follows(",|and") and not counts[-1].words.find(CABOOSE)
        is_more = is_more and counts[-1].words.words != found.head(2).words != "NUMBER cars"
        if is_more and None not in (count, counts[-1].value):  # 30 loads, 12 empties
            count, found = count + counts[-1].value, counts.pop().words.through(found)
        counts.append(Stated(int(count) if is_whole(count) else None, found))
    return counts


def read_speeds(words: Phrase) -> list[Stated]:
    return [
        stated_speed(found)
        if found.words == "SPEED"
        else Stated(STANDING if found.is_all(_STANDING) else None, found)
        for found in words.find_all(SPEED)
    ]
