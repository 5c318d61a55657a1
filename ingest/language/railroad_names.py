"""Gives a railroad its one name, from `data/railroads.toml`."""

import re
from collections import defaultdict
from collections.abc import Collection
from functools import lru_cache

from rapidfuzz import process
from rapidfuzz.distance import Levenshtein

from ...data import vocabulary
from .spelling import is_slip_for, is_word, mended, misreading_cost

# The ... Railroad Company / ... Ry. Co.
_AFFIXES = re.compile(
    r"^\W*the\s+"
    r"|(?:[\s,]+(?:(?:(?:and|&) (?=railway co))?rail ?(?:road|way)s?"
    r"|ry|r\.? ?r|company|co|corporation|system)\b\.?)+\W*$",
    re.IGNORECASE,
)
_SAME_WORD = {"saint": "st", "sainte": "ste", "ft": "fort"}
_ANDS = ("and", "end")


def _words(name: str) -> list[str]:
    words: list[str] = re.findall(r"[^\s,.&-]+", _AFFIXES.sub("", name).lower())
    return [_SAME_WORD.get(word, word) for word in words if mended(word) not in _ANDS]


@lru_cache(maxsize=4096)
def name_key(name: str) -> str:
    """The same for `Baltimore & Ohio` and `THE BALTIMORE AND OHIO RAILROAD`."""
    return "".join(_words(name))


def initials_key(text: str) -> str:
    return re.sub(r"[^a-z]", "", text.lower().replace("0", "o").replace(" and ", ""))


def initials_of(name: str) -> str:
    return "".join(word if word == "st" else word[0] for word in _words(name) if word != "of")


_SPELLINGS: dict[str, list[tuple[str, list[str]]]] = defaultdict(list)
_BY_INITIALS: dict[str, list[str]] = defaultdict(list)
for _name, _entry in vocabulary("railroads").items():
    for _spelling in {
        name_key(written): written for written in (*_entry["variants"], _name)
    }.values():
        _SPELLINGS[name_key(_spelling)].append((_name, _words(_spelling)))
    for _initials in _entry["initials"]:
        _BY_INITIALS[initials_key(_initials)].append(_name)
_NAME_WORDS = sorted({word for name in vocabulary("railroads") for word in _words(name)})


@lru_cache(maxsize=4096)
def exactly_known(name: str) -> str | None:
    # Missouri, Kansas & Texas and Missouri-Kansas-Texas differ only in their marks.
    if (written := as_written(name)) in vocabulary("railroads"):
        return written
    entries = _SPELLINGS.get(name_key(name), [])
    has_and = "&" in written
    return next(
        (known for known, _ in entries if len(entries) == 1 or ("&" in known) == has_and), None
    )


@lru_cache(maxsize=4096)
def known_railroad(name: str) -> str | None:
    """The railroad that this is a spelling or a misreading of. Never a mere look-alike."""
    if exact := exactly_known(name):
        return exact
    key = name_key(name := re.sub(r"[VY]/|v[/;]", "W", name))
    near = process.extract(
        key, _SPELLINGS.keys(), scorer=Levenshtein.distance, score_cutoff=len(key) // 5
    )
    fits = {
        known
        for k, _, _ in near
        for known, words in _SPELLINGS[k]
        if _is_misreading(_words(name), words)
    }
    if len(fits) > 1:
        fits = {known for known in fits if ("&" in known) == ("&" in as_written(name))}
    return fits.pop() if len(fits) == 1 else None


def mended_railroad(name: str, borne_out: Collection[str]) -> str:
    """An unknown name with each non-word as the vocabulary or the rest of the report has it."""

    def mend(word: re.Match[str]) -> str:
        lower = word[0].lower()
        if is_word(lower) or lower in _NAME_WORDS:
            return word[0]
        near = {other for other in borne_out if misreading_cost(lower, other) <= len(other) / 6}
        listed = process.extract(lower, _NAME_WORDS, scorer=Levenshtein.distance, score_cutoff=2)
        near = near or {other for other, _, _ in listed if is_slip_for(lower, other)}
        return near.pop().title() if len(near) == 1 else word[0]

    return re.sub(r"[A-Za-z]{4,}", mend, name)


def railroads_with_initials(text: str) -> list[str]:
    return _BY_INITIALS.get(initials_key(text), [])


def as_written(name: str) -> str:
    """An unknown railroad's name in the vocabulary's style."""
    name = re.sub(r"\s+(?i:and)\s+|\s*&\s*", " & ", " ".join(_AFFIXES.sub("", name).split()))
    if name.isupper() and re.search(r"[A-Z]{4}", name):
        name = name.title().replace(" Of ", " of ")
    return name.strip(" .,;:")


def _is_misreading(seen: list[str], meant: list[str]) -> bool:
    if len(seen) != len(meant):
        return misreading_cost("".join(seen), "".join(meant)) <= len("".join(meant)) / 12
    for word, right in zip(seen, meant, strict=True):
        cost = misreading_cost(word, right) if word != right else 0
        # Eastern for Western is another railroad; Snore for Shore, in a long name, is a slip.
        is_other_name = is_word(word) or len(meant) == 1 and len(right) < 8
        slips_allowed = (
            (1 if len(meant) > 3 else 0.5 if len(meant) > 1 else 0) if is_word(word) else 0.5
        )
        if cost > (slips_allowed if is_other_name else max(1, len(right) / 4)):
            return False
    return True
