"""When a stored value counts as the labelled one."""

from collections.abc import Sequence
from typing import Any

from iccdb.schema.records import slug
from rapidfuzz import fuzz

_SHORT_FORMS = {"junction": "jct", "saint": "st"}
_COMPASS = ("north", "south", "east", "west")
_MOST_EXTRA_WORDS = 5
_SAME_PROSE = 88


def agrees(kinds: Sequence[str], labelled: Sequence[Any], stored: Sequence[Any]) -> bool:
    """Whether the leading items agree, each by its kind of likeness."""
    return all(map(_agrees, kinds, labelled, stored))


def exact(labelled: Any, stored: Any) -> bool:
    """But for case, marks and short forms."""
    return _words(labelled) == _words(stored) if isinstance(labelled, str) else labelled == stored


def train(labelled: str, stored: str) -> bool:
    """Either may leave an extra's direction off."""
    ours, theirs = _words(labelled), _words(stored)
    return ours == theirs or any(
        [*ours, way] == theirs or [*theirs, way] == ours for way in _COMPASS
    )


def phrase(labelled: str, stored: str) -> bool:
    """`home signal 8` will do for `8`."""
    ours, theirs = _words(labelled), _words(stored)
    starts = range(len(theirs) - len(ours) + 1)
    is_within = any(theirs[start : start + len(ours)] == ours for start in starts)
    return is_within and len(theirs) - len(ours) <= _MOST_EXTRA_WORDS


def prose(labelled: str, stored: str) -> bool:
    """But for articles, and a few misread letters."""
    ours, theirs = (
        " ".join(word for word in _words(text) if word not in ("a", "an", "the"))
        for text in (labelled, stored)
    )
    return fuzz.ratio(ours, theirs) >= _SAME_PROSE


_BY_NAME = {likeness.__name__: likeness for likeness in (exact, train, phrase, prose)}


def _agrees(kind: str, labelled: Any, stored: Any) -> bool:
    if labelled is None:
        return stored is None or kind == "phrase"
    return stored is not None and _BY_NAME[kind](labelled, stored)


def _words(value: Any) -> list[str]:
    return [_SHORT_FORMS.get(word, word) for word in slug(str(value)).split("-")]
