"""Finds railroads and places: runs of capitalised words that no other matcher has taken."""

import re
from collections import Counter
from typing import NamedTuple

from spacy.tokens import Doc

from .lexicon import ABBREVIATIONS, NAME_PARTS, STATE_NAMES, STATES, squeezed
from .railroad_names import as_written, exactly_known, known_railroad, railroads_with_initials
from .spelling import mended_name, usual_spelling
from .tagger import Mention, Tagged, tagged

# These patterns read token shapes: see `tagger._shape`.
_RAILROAD_RUN = re.compile(r"[CWI](?:(?:,?&|[,.o])?[CWIU]){0,14}(?:&n)?(?P<suffix>[Rr]K?|K)?")
_TAIL = re.compile(r"C?o[CW]{1,3}")
_NAME_RUN = re.compile(r"[CW]+")
_JOINT = re.compile(r"[,.&o]+")
_BEFORE_PLACE = frozenset(["at", "near", "of", "passed", "left", "to", "from", "between", "extra"])
_AFTER_RAILROAD = frozenset(["train", "freight", "passenger", "engine", "locomotive", "extra"])
_NOT_CARRIERS = frozenset(["commission", "commissioners", "administration", "accident", "safety"])
_NO_STATES = frozenset(["me", "la", "mass", "pa", "miss", "ill", "wash"])
_PARTICLES = frozenset(["de", "du", "la", "des", "del", "d'", "au"])


class Place(NamedTuple):
    name: str
    """As the text usually spells it."""
    state: str | None
    written: str


class RailroadName(NamedTuple):
    name: str
    """Canonical if known, else as written."""
    is_known: bool
    is_initials: bool = False


def find_railroads(doc: Doc) -> Doc:
    text = tagged(doc)
    shapes = "".join(text.shapes)
    for run in _RAILROAD_RUN.finditer(shapes):
        first, last = run.span()
        first += text.norms[first - 1 : first + 1] == ["commission", "washington"]
        if (
            last - first <= 1
            and text.norm(last) not in _AFTER_RAILROAD
            and not _is_acronym(text, first)
        ):
            continue
        starts = [first, *(joint.end() for joint in _JOINT.finditer(shapes, first, last))]
        name_end = run.start("suffix") if run["suffix"] else last
        mention = _railroad_of(text, first, _TAIL.match(shapes, last)) if run["suffix"] else None
        if text.is_free(first, last) and (
            mention := mention or _railroad(text, starts, last, name_end)
        ):
            text.add(mention)
    return doc


def _railroad_of(text: Tagged, first: int, tail: re.Match[str] | None) -> Mention | None:
    """A name that goes on after its suffix: Central Railroad of New Jersey."""
    for last in range(tail.end(), tail.start() + 1, -1) if tail else ():
        words = [word for word in text.tokens.words[first:last] if word.lower() != "company"]
        if known := known_railroad(" ".join(words)):
            return Mention("RAILROAD", first, last, RailroadName(known, is_known=True))
    return None


def _is_acronym(text: Tagged, index: int) -> bool:
    return 3 <= len(text.norm(index)) <= 5 and text.tokens.words[index].isupper()


def _railroad(text: Tagged, starts: list[int], last: int, name_end: int) -> Mention | None:
    """The railroad that the run is, or that it ends with."""
    if (
        text.norms[last - 2 : last] == ["r", "r"]
        and last - starts[-1] > 2
        and text.shapes[last - 3] != "I"
    ):
        name_end -= 2
    suffix = "".join(text.shapes[name_end:last])
    is_railroad = "R" in suffix or suffix == "II"
    is_whole = text.norm(starts[0] - 1) in ("the", "washington", "¶", "")
    for first in starts:
        if first >= name_end:
            break
        name = _written(text, first, name_end)
        if _is_initials(text, first, name_end):
            candidates = railroads_with_initials(name)
            if ("&" in name or candidates) and len(squeezed(name)) > 2 - ("&" in name):
                found = candidates[0] if len(candidates) == 1 else as_written(name)
                return Mention(
                    "RAILROAD", first, last, RailroadName(found, len(candidates) == 1, True)
                )
            continue
        known = known_railroad(name) if suffix or "&" in name else exactly_known(name)
        is_plain = suffix or "&" in name or text.norm(last) in _AFTER_RAILROAD
        if (
            known
            and is_plain
            and (first == starts[0] or not is_whole or text.norm(first - 1) == ".")
        ):
            return Mention("RAILROAD", first, last, RailroadName(known, is_known=True))
        if is_whole and "." not in text.norms[first:name_end]:
            break
    is_terminal = suffix == "K" and text.norm(name_end - 1) in (
        "terminal",
        "station",
        "depot",
        "belt",
    )
    first = max([starts[0], *(start for start in starts if text.norm(start - 1) == ".")])
    if (is_railroad or is_terminal) and first < name_end and text.norm(last) not in _NOT_CARRIERS:
        name = as_written(_written(text, first, name_end))
        return Mention("RAILROAD", first, last, RailroadName(name, is_known=False))
    return None


def _is_initials(text: Tagged, first: int, last: int) -> bool:
    words = text.tokens.words[first:last]
    return all(
        len(word) == 1
        or word in ("St", "StL", "StP", "Ste")
        or re.fullmatch(r"[A-Z]{2,5}(?:St[A-Z]*)?", word)
        for word in words
    ) and not (len(words) > 1 and any(len(word) > 3 and word.isupper() for word in words))


def _written(text: Tagged, first: int, last: int) -> str:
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


def find_places(doc: Doc) -> Doc:
    text = tagged(doc)
    known: set[str] = set()
    for run in _NAME_RUN.finditer("".join(text.shapes)):
        first, last = run.span()
        while first < last and not text.is_free(first, first + 1):
            first += 1
        if first < last and (mention := _place(text, first, _end_of_name(text, last), known)):
            text.add(mention)
            known.add(mention.value.name)
    counts = Counter(mention.value.name for mention in text.mentions if mention.label == "NAME")
    usual = [name for name, count in counts.most_common(40) if count > 1]
    for index, mention in enumerate(text.mentions):
        if mention.label == "NAME" and counts[mention.value.name] == 1:
            place = mention.value._replace(name=usual_spelling(mention.value.name, usual))
            text.mentions[index] = mention._replace(value=place)
    return doc


def _end_of_name(text: Tagged, last: int) -> int:
    """Past "Havre de Grace", "Point of Rocks" and "Tower A"."""
    is_joined = text.norm(last) in _PARTICLES or (
        text.norm(last) == "of" and text.norm(last - 1) in ("point", "isle", "king")
    )
    if is_joined and text.shapes[last + 1 : last + 2] == ["C"]:
        return last + 2
    is_lettered = text.norm(last - 1) in ("tower", "cabin") and text.shapes[last : last + 1] == [
        "I"
    ]
    return last + is_lettered


def _place(text: Tagged, first: int, last: int, known: set[str]) -> Mention | None:
    for split in range(first + 1, last):  # the comma is lost, or the name ends in an abbreviation
        state, end = _state_at(text, split)
        if state and squeezed("".join(text.norms[split:end])) not in STATE_NAMES:
            if "." in text.tokens.gap_after(end - 1) or text.norm(end) == ".":
                return _named(text, first, split, state, end)
        elif text.norms[split - 1] == "jct" and text.norms[split] not in NAME_PARTS:
            return _named(text, first, split, state, end if state else split)
    start = last
    while text.norm(start) in (",", ".") and start < last + 2:
        start += 1
    state, end = _state_at(text, start)
    has_comma = "," in text.norms[last:start]
    if state and (has_comma or text.shapes[end : end + 1] not in (["C"], ["W"])):
        is_spelled_out = squeezed("".join(text.norms[start:end])) in STATE_NAMES
        if (
            has_comma
            or (not is_spelled_out and (start > last or end - start > 1))
            or text.norm(end) == ","
        ):
            return _named(text, first, last, state, end)
    if has_comma and text.shapes[start : start + 2] == ["C", ","] and text.shapes[last - 1] == "C":
        state, end = _state_at(text, start + 2)  # a stray comma: North Salt, Lake, Utah
        if state and text.norms[start] in ("lake", "city", "creek", "springs", "falls", "park"):
            return _named(text, first, start + 1, state, end)
    # Home, Porter and Reading are places where a place is expected.
    is_expected = text.norm(first - 1) in _BEFORE_PLACE and text.tags[last - 1] not in (
        "DIRECTION",
        "ORDINAL",
    )
    is_known = " ".join(text.tokens.words[first:last]) in known
    return (
        _named(text, first, last, None, last)
        if "C" in text.shapes[first:last] or is_expected or is_known
        else None
    )


def _state_at(text: Tagged, start: int) -> tuple[str | None, int]:
    words = text.tokens.words
    for end in (start + 3, start + 2, start + 1):
        key = "".join(words[start:end]).lower()
        state = STATES.get(key) or STATES.get("".join(text.norms[start:end]))
        if not state or not text.is_free(start, end):
            continue
        # "O." and "111." are states only with their stop, and "me." or "miss." never.
        is_doubtful = len(key) == 1 or key.isdigit() or words[start][0].islower()
        has_stop = "." in text.tokens.gap_after(end - 1) or text.norm(end) in (".", ",")
        if not is_doubtful or (has_stop and key not in _NO_STATES):
            return state, end
    return None, start


def _named(text: Tagged, first: int, last: int, state: str | None, end: int) -> Mention:
    name = _written(text, first, last).replace(",", "")
    if name.isupper() and (state or len(name) > 3):
        name = re.sub(r"\bMc(\w)", lambda match: "Mc" + match[1].upper(), name.title())
    elif name.endswith("Jct.") and name[:-4].isupper() and len(name) > 8:
        name = name.title()
    return Mention("NAME", first, end, Place(mended_name(name), state, mended_name(name)))
