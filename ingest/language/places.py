"""Finds places: runs of capitalised words that no other matcher has taken, with their states."""

import re
from collections import Counter
from typing import NamedTuple

from spacy.tokens import Doc

from ..layout.spans import PARAGRAPH
from .lexicon import ABBREVIATIONS, NAME_PARTS, STATE_NAMES, STATES
from .spelling import is_word, mended_name, usual_spelling
from .tagger import TAKEN, Mention, Tagged, tagged

_RUN = re.compile(r"[CW]+")
_BEFORE_PLACE = frozenset(["at", "near", "of", "passed", "left", "to", "from", "between", "extra"])
_PARTICLES = frozenset(["de", "du", "la", "des", "del", "au"])
_BEFORE_OF = frozenset(["point", "isle", "king"])
_ENDINGS = frozenset(
    ["lake", "city", "creek", "springs", "falls", "park", "siding", "junction", "yard"]
)
_NO_STATES = frozenset(["me", "la", "mass", "pa", "miss", "ill", "wash"])
_MOST_USUAL_NAMES = 40


class Place(NamedTuple):
    name: str
    """As the text usually spells it."""
    state: str | None
    written: str


class State(NamedTuple):
    code: str
    last: int
    is_abbreviated: bool


def find_places(doc: Doc) -> Doc:
    text = tagged(doc)
    counts: Counter[str] = Counter()
    first_place = len(text.mentions)
    for first, last in _runs_of_capitals(text):
        while first < last and text.shapes[first] == TAKEN:  # by the state of the place before
            first += 1
        if first < last and (mention := _place(text, first, _end_of_name(text, last), counts)):
            text.add(mention)
            counts[mention.value.name] += 1
    usual = [name for name, count in counts.most_common(_MOST_USUAL_NAMES) if count > 1]
    for index, mention in enumerate(text.mentions[first_place:], first_place):
        if usual and counts[mention.value.name] == 1:
            place = mention.value._replace(name=usual_spelling(mention.value.name, usual))
            text.mentions[index] = mention._replace(value=place)
    return doc


def _runs_of_capitals(text: Tagged) -> list[tuple[int, int]]:
    """All but a plain word, such as "Formerly", that has a capital only to open its sentence."""
    runs, words = [run.span() for run in _RUN.finditer("".join(text.shapes))], text.tokens.words
    openers = {first for first, _ in runs if text.norm(first - 1) in ("", ".", PARAGRAPH)}
    names = {words[first] for first, _ in runs if first not in openers}

    def is_plain(index: int) -> bool:
        following = "".join(words[index + 1 : index + 3]).removeprefix(",")
        is_subject = text.norm(index + 1) == "is" or words[index] in names
        return following[:1].islower() and not is_subject and is_word(words[index].lower())

    return [(first, last) for first, last in runs if first not in openers or not is_plain(first)]


def written_name(text: Tagged, first: int, last: int) -> str:
    """The tokens with their hyphens and the stops of their abbreviations."""
    name = ""
    for index in range(first, last):
        word, gap = text.tokens.words[index], text.tokens.gap_after(index)
        if word in (",", "."):
            name = name.rstrip() + ", "
        elif text.norms[index] == "jct":
            name += "Jct. "
        else:
            is_short = len(word) == 1 or text.norms[index] in ABBREVIATIONS
            name += "and" if text.shapes[index] == "&" and word != "&" else word
            name += ". " if is_short and gap[:1] == "." else "-" if gap == "-" else " "
    return name.rstrip(" -")


def _end_of_name(text: Tagged, last: int) -> int:
    """Past "Havre de Grace", "Point of Rocks" and "Tower A"."""
    joint, before = text.norm(last), text.norm(last - 1)
    is_joined = joint in _PARTICLES or (joint == "of" and before in _BEFORE_OF)
    if is_joined and text.shapes[last + 1 : last + 2] == ["C"]:
        return last + 2
    return last + (before in ("tower", "cabin") and text.shapes[last : last + 1] == ["I"])


def _place(text: Tagged, first: int, last: int, seen: Counter[str]) -> Mention | None:
    for split in range(first + 1, last):  # the comma is lost, or the name ends in Jct.
        state = _state_at(text, split)
        if state and state.is_abbreviated and _has_stop(text, state.last):
            return _mention(text, first, split, state)
        if text.norms[split - 1] == "jct" and text.norms[split] not in NAME_PARTS:
            return _mention(text, first, split, state)
    if state := _state_after(text, last):
        return _mention(text, first, last, state)
    has_stray_comma = text.norm(last) == "," and text.norm(last + 1) in _ENDINGS
    if has_stray_comma and (state := _state_after(text, last + 2)):  # Salt, Lake, Utah
        return _mention(text, first, last + 2, state)
    # Home, Porter and Reading are places where a place is expected, and from then on.
    is_expected = text.norm(first - 1) in _BEFORE_PLACE and text.tags[last - 1] not in (
        "DIRECTION",
        "ORDINAL",
    )
    if (
        "C" in text.shapes[first:last]
        or is_expected
        or " ".join(text.tokens.words[first:last]) in seen
    ):
        return _mention(text, first, last, None)
    return None


def _state_after(text: Tagged, last: int) -> State | None:
    """After a comma. After a stop or nothing it could start the next name, so it takes more."""
    start = last
    while text.norm(start) in (",", ".") and start < last + 2:
        start += 1
    state = _state_at(text, start)
    if not state or "," in text.norms[last:start]:
        return state
    runs_on = text.shapes[state.last : state.last + 1] in (["C"], ["W"])
    is_set_off = state.is_abbreviated and (start > last or state.last - start > 1)
    return state if not runs_on and (is_set_off or text.norm(state.last) == ",") else None


def _state_at(text: Tagged, start: int) -> State | None:
    words = text.tokens.words
    for last in (start + 3, start + 2, start + 1):
        key = "".join(words[start:last]).lower()
        key = key if key in STATES else "".join(text.norms[start:last])
        if key in STATES and text.is_free(start, last):
            # "O." and "111." are states only with their stop, and "me." or "miss." never.
            is_doubtful = len(key) == 1 or key.isdigit() or words[start][0].islower()
            has_mark = _has_stop(text, last) or text.norm(last) == ","
            if not is_doubtful or (has_mark and key not in _NO_STATES):
                return State(STATES[key], last, key not in STATE_NAMES)
    return None


def _has_stop(text: Tagged, last: int) -> bool:
    return "." in text.tokens.gap_after(last - 1) or text.norm(last) == "."


def _mention(text: Tagged, first: int, last: int, state: State | None) -> Mention:
    name = written_name(text, first, last).replace(",", "")
    stem = name.removesuffix(" Jct.")
    if stem.isupper() and (state or len(stem) > 3):  # but KN Cabin stays
        name = re.sub(r"\bMc(\w)", lambda match: "Mc" + match[1].upper(), name.title())
    name = mended_name(name)
    return Mention(
        "NAME", first, state.last if state else last, Place(name, state and state.code, name)
    )
