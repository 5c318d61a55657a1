"""Matches the things that go by numbers: engines, signals, train orders and trains."""

import re
from functools import lru_cache
from typing import NamedTuple

from ...data import vocabulary, word_set
from .lexicon import DIRECTIONS, NUMBERED_THINGS, ORDINALS
from .numbers import digits, ordinal_value, whole_number
from .tagger import Mention, Tagged
from .templates import MentionForm

_COUNTED_THINGS = word_set(vocabulary("equipment")["counted_things"])
_SECTION_NAMES = {value: word.title() for word, value in ORDINALS.items() if value < 10}
_ENGINE = "engine|engines|eng|engs|locomotive|locomotives|unit|units|motor|motors|motor_car"
_NO = "no|nos|#|no_,|ho_,|ho|wo|mo|number|numbers"
_BOUND = "northbound|southbound|eastbound|westbound"
_SERVICE = "passenger|freight|mail|express"


class TrainName(NamedTuple):
    number: str
    section: int | None = None
    extra: str | None = None
    """`Extra`, `Passenger Extra` or `Work Extra`."""
    direction: str | None = None

    def __str__(self) -> str:
        section = self.section and _SECTION_NAMES[self.section]
        direction = self.direction and self.direction.title()
        return " ".join(part for part in (section, self.extra, self.number, direction) if part)

    @property
    def identity(self) -> tuple[str, int | None, bool]:
        """What stays the same when a report shortens the name."""
        return self.number, self.section, self.extra is not None


@lru_cache(maxsize=1024)
def identifier(token: str) -> str | None:
    """`041`, `9914A`, `174-8` or `L230`; None if a character in it is illegible."""
    token = token if re.fullmatch(r"\d+-?[A-HJ-NP-Z]+|[A-HJ-NP-Z]+-?\d+", token) else digits(token)
    return token if re.fullmatch(r"[A-Z\d]{1,7}(?:[-.][A-Z\d]{1,5}){0,5}", token) else None


def engine_numbers(token: str) -> list[str | None]:
    """`5471-5357` is two engines, and `921-C` is one."""
    return [identifier(part) for part in re.split(r"(?<=\d\d|\d[A-Z]|-[A-Z])-(?=\d\d)", token)]


def _listed(text: Tagged, last: int, is_plural: bool) -> tuple[list[str], int]:
    """The number that ends a match, and those listed after it: `415A, 415B and 415C`."""
    numbers = [text.norms[last - 1]]
    while is_plural and len(numbers) < 12:
        joint = [text.norm(last), text.norm(last + 1)]
        step = 2 if joint == [",", "and"] else 1 if joint[0] in (",", "and", "&") else 0
        index = last + step + (text.norm(last + step) == "no")
        if not step or not text.is_free(last, index + 1) or text.tags[index] != "DIGITS":
            break
        is_count = text.shapes[index + 1 : index + 2] == ["x"] and _counts_cars(text, index)
        if is_count or text.norm(index + 1) in _COUNTED_THINGS:
            break
        numbers.append(text.norms[index])
        last = index + 1
        is_plural = "and" not in joint[:step]
    return numbers, last


def _counts_cars(text: Tagged, index: int) -> bool:
    following = text.norms[index + 1 : index + 4]
    return (
        following[0].isalpha()
        and following[0] not in ("and", "with")
        and bool({"car", "cars", "coach"} & set(following))
    )


def _names_several(text: Tagged, first: int, last: int) -> bool:
    return any(norm.endswith("s") for norm in text.norms[first : last - 1])


def _read_engine(text: Tagged, first: int, last: int) -> Mention | None:
    if (
        text.norm(last) in _COUNTED_THINGS
        or text.norm(last) in ("tons", "pounds", "type")
        or text.norm(first - 1) == "track"
    ):
        return None
    listed, last = _listed(text, last, _names_several(text, first, last))
    numbers = tuple(number for token in listed for number in engine_numbers(token))
    return Mention("ENGINE", first, last, numbers)


def _read_signal(text: Tagged, first: int, last: int) -> Mention | None:
    if text.norm(first - 1) == "whistle" or text.norm(last) in ("(", "minutes", "seconds", "times"):
        return None
    listed, last = _listed(text, last, _names_several(text, first, last))
    return Mention("SIGNAL", first, last, tuple(map(identifier, listed)))


def _read_order(text: Tagged, first: int, last: int) -> Mention | None:
    if text.norm(last) in _COUNTED_THINGS or text.norm(first - 1) == "in":
        return None if "no" not in text.norms[first:last] else _order(text, first, last)
    return _order(text, first, last)


def _order(text: Tagged, first: int, last: int) -> Mention:
    listed, last = _listed(text, last, _names_several(text, first, last))
    return Mention("ORDER", first, last, tuple(map(whole_number, listed)))


def _read_extra(text: Tagged, first: int, last: int) -> Mention | None:
    norms = text.norms[first:last]
    direction = norms[-1] if norms[-1] in DIRECTIONS else None
    if direction and text.norm(last) == "of":
        return None
    number = identifier(norms[-2 if direction else -1])
    if not number or (not direction and text.norm(last) in _COUNTED_THINGS):
        return None
    is_titled = text.tokens.words[first][0].isupper() and not _ends_row_of_services(text, first)
    if norms[0] in ("passenger", "psgr") and not is_titled and text.norm(first - 1) != "as":
        first += 1  # "passenger extra 88" only describes it
    kind = {"passenger": "Passenger Extra", "psgr": "Passenger Extra", "work": "Work Extra"}
    extra = kind.get(text.norms[first], "Extra")
    return Mention("TRAIN", first, last, TrainName(number, extra=extra, direction=direction))


def _ends_row_of_services(text: Tagged, index: int) -> bool:
    """In "Freight : Passenger Extra 924 : 46" a summary's two rows have run together."""
    return text.norm(index - 1) == "freight" or (
        text.norm(index - 1) == ":" and text.norm(index - 2) in ("freight", "passenger", "mixed")
    )


def _read_several(text: Tagged, first: int, last: int) -> Mention | None:
    """Each train of "extras 741 and 766 north" or "trains Nos. 4 and 7" is a mention."""
    are_extras = {"extra", "extras"} & {text.norm(first - back) for back in range(3)}
    extra = "Extra" if are_extras else None
    _, end = _listed(text, last, is_plural=True)
    figures = [index for index in range(last - 1, end) if text.tags[index] == "DIGITS"]
    way = text.norm(end) if extra and text.norm(end + 1) != "of" else None
    direction = way if way in DIRECTIONS else None
    for index in figures if len(figures) > 1 else ():
        if number := identifier(text.norms[index]):
            ends = first if index == figures[0] else index, index + 1
            ends = ends[0], ends[1] + (bool(direction) and index == figures[-1])
            text.add(Mention("TRAIN", *ends, TrainName(number, None, extra, direction)))
    return None


def _read_sections(text: Tagged, first: int, last: int) -> Mention | None:
    """Each of "the first and second sections of train No. 21" is a mention."""
    if not {"were", "between"} & {text.norm(first - 1), text.norm(first - 2)}:
        return None  # sections that were only met or waited for are not told apart
    number = identifier(text.norms[last - 1])
    for ordinal, ends in (first, (first, first + 1)), (first + 2, (last - 2, last)):
        section = ordinal_value(text.norms[ordinal])
        if number and section in _SECTION_NAMES:
            text.add(Mention("TRAIN", *ends, TrainName(number, section)))
    return None


def _read_train(text: Tagged, first: int, last: int) -> Mention | None:
    norms = text.norms[first:last]
    is_called_train = "train" in norms or "trains" in norms
    if not is_called_train:
        before = text.norm(first - 1)
        if before == "as" and text.norm(first - 2) not in ("designated", "known"):
            before = ""  # "As No. 4 was approaching", but not a track that is "designated as No. 4"
        is_in_order = text.norm(first - 2) in ("take", "takes") or text.norm(first - 3) in (
            "hold",
            "holds",
        )
        if (before in NUMBERED_THINGS and not is_in_order) or norms[0] in ("ho", "wo", "mo", "#"):
            return None
        if (
            len(norms) == 2
            and "no" not in norms
            and (before in ("the", "its") or text.tags[first] != "ORDINAL")
        ):
            return None
    if text.norm(last) in _COUNTED_THINGS and text.tokens.words[last].islower():
        return None
    section = next(filter(None, map(ordinal_value, norms[:-1])), None)
    number = identifier(norms[-1])
    if not number or "." in number or (section and section not in _SECTION_NAMES):
        return None
    return Mention("TRAIN", first, last, TrainName(number, section))


FORMS = [
    MentionForm([f"{_ENGINE} {_NO}? DIGITS"], _read_engine),
    MentionForm([f"signal|signals {_NO}? DIGITS", "next signal , DIGITS"], _read_signal),
    MentionForm(["extras ,? no|nos? DIGITS", "trains no|nos? DIGITS"], _read_several),
    MentionForm(
        [f"ORDINAL and ORDINAL sections of {_BOUND}? {_SERVICE}? train? no DIGITS"], _read_sections
    ),
    MentionForm([f"train? order|orders {_NO}? DIGITS", "order , no DIGITS"], _read_order),
    MentionForm(
        ["train? passenger|psgr|work? extra|exa train? no? SPELLED? DIGITS DIRECTION?"],
        _read_extra,
    ),
    MentionForm(
        [
            f"train|trains? ORDINAL? {_NO} SPELLED? DIGITS",  # Train Second No. 46 / No. four 4
            f"train? {_NO}? ORDINAL DIGITS",  # First 95 / train 3rd 74
            "train so|xo|ko|lo|io|ne|na|nc|ro|bo|fo|eo? *? DIGITS",  # with "No." misread, or none
            "ORDINAL section of train? no? DIGITS",
        ],
        _read_train,
    ),
]
