"""Finds railroads: a run of capitalised words that ends in Railroad, is known, or is initials."""

import re
from typing import NamedTuple

from spacy.tokens import Doc

from ...data import vocabulary, word_set
from .lexicon import DIRECTIONS, STATES, squeezed
from .places import written_name
from .railroad_names import as_written, exactly_known, known_railroad, railroads_with_initials
from .tagger import Mention, Tagged, tagged

# These patterns read token shapes: see `tagger._shape`. OCR makes a 0 of the O in "B. & O."
_RUN = re.compile(r"[CWI](?:(?:,?&|[,.o])?[CWIU]){0,14}(?:&n)?(?P<suffix>&RK|[Rr]K?|K)?")
_JOINT = re.compile(r"[,.&o]+")
_TAIL = re.compile(r"[CW]?o[CW]{1,3}|&[CW]K")
_INITIALS = re.compile(r"\w|St[A-Ze]?|[A-Z]{2,3}(?:St[A-Z]*)?")

_OWNS = word_set("train freight passenger engine locomotive extra mixed work gravel yard")
# What stands before a company that is a carrier, whatever its name.
_OWNER_FOLLOWS = re.compile(r"(?:(?:lines?|tracks?|train) of the|operated by)$")
_NOT_CARRIERS = frozenset(["commission", "commissioners", "administration", "accident", "safety"])
_CARRIERS = word_set(vocabulary("words")["carrier_words"])


class RailroadName(NamedTuple):
    name: str
    """Canonical if known, else as written."""
    is_known: bool
    is_initials: bool = False


class Run(NamedTuple):
    """Capitalised words, of which the railroad may be only the last few."""

    starts: list[int]
    """Each token at which a name could start."""
    name_end: int
    last: int


def find_railroads(doc: Doc) -> Doc:
    text = tagged(doc)
    shapes = "".join(text.shapes)
    for match in _RUN.finditer(shapes):
        first, last = match.span()
        first += text.norms[first - 1 : first + 1] == ["commission", "washington"]
        if last - first <= 1 and text.norm(last) not in _OWNS and not _is_acronym(text, first):
            continue
        starts = [first, *(joint.end() for joint in _JOINT.finditer(shapes, first, last))]
        starts += [index + 1 for index in range(first, last - 1) if _is_state(text, index)]
        run = Run(
            sorted(starts),
            match.start("suffix") if match["suffix"] else _before_rr(text, first, last),
            last,
        )
        tail = _TAIL.match(shapes, last) if match["suffix"] else None
        mention = (
            (tail and _with_tail(text, first, tail)) or _known(text, run) or _unknown(text, run)
        )
        if mention and text.is_free(mention.first, mention.last):
            text.add(mention)
    return doc


def _is_acronym(text: Tagged, index: int) -> bool:
    return 3 <= len(text.norm(index)) <= 5 and text.tokens.words[index].isupper()


def _is_state(text: Tagged, index: int) -> bool:
    """The stop of "Va." yields no token, but may end the sentence before a railroad's name."""
    return (
        text.norm(index - 1) == ","
        and text.norms[index] in STATES
        and "." in text.tokens.gap_after(index)
    )


def _before_rr(text: Tagged, first: int, last: int) -> int:
    """Where the name ends: before "R. R.", unless that is part of initials like P. R. R."""
    has_suffix = last - first > 2 and text.norms[last - 2 : last] == ["r", "r"]
    return last - 2 if has_suffix and text.shapes[last - 3] != "I" else last


def _with_tail(text: Tagged, first: int, tail: re.Match[str]) -> Mention | None:
    """A name that goes on after its suffix: Central Railroad of New Jersey."""
    for last in range(tail.end(), tail.start() + 1, -1):
        words = [word for word in text.tokens.words[first:last] if word.lower() != "company"]
        if known := known_railroad(" ".join(words)):
            return Mention("RAILROAD", first, last, RailroadName(known, is_known=True))
    if text.norm(tail.start() + 1) == "navigation":  # Elk Railway & Navigation Company
        known = known_railroad(name := written_name(text, first, tail.end() - 1))
        return Mention("RAILROAD", first, tail.end(), RailroadName(known or name, bool(known)))
    if text.norm(tail.start() - 1) == "lines" and text.norm(tail.start()) in DIRECTIONS:
        name = as_written(written_name(text, first, tail.end()))  # Wabash Lines East of Elk
        return Mention("RAILROAD", first, tail.end(), RailroadName(name, is_known=False))
    return None


def _known(text: Tagged, run: Run) -> Mention | None:
    """The longest ending of the run that the vocabulary has.

    After "the" the name starts at once, so that the Tioga & Southern is not the Southern.
    """
    is_whole = text.norm(run.starts[0] - 1) in ("the", "washington", "¶", "")
    for first in run.starts:
        may_start = first == run.starts[0] or not is_whole or _follows_stop(text, first)
        if may_start and first < run.name_end and (name := _name(text, first, run)):
            return Mention("RAILROAD", first, run.last, name)
    return None


def _name(text: Tagged, first: int, run: Run) -> RailroadName | None:
    words, written = (
        text.tokens.words[first : run.name_end],
        written_name(text, first, run.name_end),
    )
    if all(_INITIALS.fullmatch(word) or word == "&" for word in words) or (
        len(words) == 1 and _is_acronym(text, first)
    ):
        sharing = railroads_with_initials(written)
        if len(squeezed(written)) >= (2 if "&" in written else 3) and (sharing or "&" in written):
            is_known = len(sharing) == 1
            return RailroadName(
                sharing[0] if is_known else as_written(written), is_known, is_initials=True
            )
    # Without "Railroad" or "&", a name like Georgia is a railroad only if it has a train.
    if run.name_end < run.last or "&" in written:
        known = known_railroad(written)
    else:
        known = exactly_known(written) if text.norm(run.last) in _OWNS else None
    return RailroadName(known, is_known=True) if known else None


def _unknown(text: Tagged, run: Run) -> Mention | None:
    suffix = "".join(text.shapes[run.name_end : run.last])
    before = " ".join(text.norms[max(0, run.starts[0] - 3) : run.starts[0]])
    is_carrier = suffix == "K" and (
        text.norm(run.name_end - 1) in _CARRIERS or bool(_OWNER_FOLLOWS.search(before))
    )
    if not ("R" in suffix or suffix == "II" or is_carrier) or text.norm(run.last) in _NOT_CARRIERS:
        return None
    first = max(
        start for start in run.starts if start == run.starts[0] or _follows_stop(text, start)
    )
    name = as_written(written_name(text, first, run.name_end))
    return (
        Mention("RAILROAD", first, run.last, RailroadName(name, is_known=False)) if name else None
    )


def _follows_stop(text: Tagged, index: int) -> bool:
    return text.norm(index - 1) == "." or _is_state(text, index - 1)
