"""A figure together with its bounds: "not more than 15", "10 or 12", "reduced by 15"."""

from enum import StrEnum
from typing import NamedTuple

from ...data import vocabulary
from .patterns import any_of
from .phrase import Phrase, remembered
from .quantities import Length


class Bound(StrEnum):
    EXACT = "exact"
    ABOUT = "about"
    AT_LEAST = "at least"
    AT_MOST = "at most"
    DIFFERENCE = "difference"


class Quantity(NamedTuple):
    words: Phrase
    """The figure with the words that bound it."""
    low: float | None
    """The least that it can be, in the mention's own unit. None if the words do not say."""
    high: float | None
    bound: Bound

    @property
    def is_open(self) -> bool:
        """Whether it would be wrong to take the figure for the quantity itself."""
        return self.bound not in (Bound.EXACT, Bound.ABOUT)


# Words that may stand between a bound and its figure: "not more than | a speed of about | 15".
_BETWEEN = "(?: an? (?:speed|distance|rate) of)?(?: about| approximately)?"
_WORDINGS = [
    (Bound(entry["bound"]), f"(?:{entry['before']}){_BETWEEN}", entry.get("after"))
    for entry in vocabulary("bounds")["bounds"]
]
_ANY_BEFORE = any_of(before for _, before, _ in _WORDINGS)
_ANY_AFTER = any_of(after for _, _, after in _WORDINGS if after)
_START_OF_RANGE = any_of(
    "(?P<low>NUMBER) (?:to|or)",
    "(?:between (?:about )?|not less than |at least )(?P<first>NUMBER|SPEED)"
    " (?:and|(?:, )?(?:nor|(?:and|but) not?) more than)",
)


def _ends(mention: Phrase) -> tuple[float | None, float | None]:
    figure = mention.value.value if isinstance(mention.value, Length) else mention.value
    return figure if isinstance(figure, tuple) else (figure, figure)


@remembered
def quantity_of(mention: Phrase) -> Quantity:
    """What a SPEED, DISTANCE, DEGREES, PERCENT or NUMBER amounts to."""
    low, high = _ends(mention)
    words, start = mention, mention.follows(_START_OF_RANGE)
    if (least := _ends(start["low"] or start["first"])[0]) is not None and low and least < low:
        words, low = start.through(mention), least
    rest = mention.rest
    is_bounded = words.follows(_ANY_BEFORE) or rest.starting(_ANY_AFTER)
    for bound, before, after in _WORDINGS if is_bounded else ():
        lead_in = words.follows(before)
        ending = rest.starting(after) if after else None
        if lead_in or ending:
            low = None if bound in (Bound.AT_MOST, Bound.DIFFERENCE) else low
            high = None if bound in (Bound.AT_LEAST, Bound.DIFFERENCE) else high
            return Quantity((lead_in or words).through(ending or mention), low, high, bound)
    return Quantity(words, low, high, Bound.EXACT)
