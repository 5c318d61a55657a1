"""Matches people by their titles: "Signal Supervisor Ames", "Enginemen Hale and Roy"."""

from typing import NamedTuple

from ...data import vocabulary, word_set
from .lexicon import OCCUPATIONS, QUALIFIERS, SECOND_WORDS
from .spelling import is_word, mended_name
from .tagger import Mention, Tagged
from .templates import MentionForm

_FIELDS = word_set(vocabulary("people")["fields"])
_PREFIXES = word_set(vocabulary("people")["surname_prefixes"])
_FALSE_CAPITALS = word_set(vocabulary("people")["false_capitals"])
_DETERMINERS = word_set("the a an its his their this that whose")


class Titled(NamedTuple):
    role: str
    surnames: tuple[str, ...]


def _read_person(text: Tagged, first: int, last: int) -> Mention | None:
    words = text.tokens.words
    if not _is_capitalised(text, last) and text.norm(last) != "of":
        return None
    while first and text.norm(first - 1) in QUALIFIERS and _is_capitalised(text, first - 1):
        first -= 1
    if text.norms[first] in SECOND_WORDS:
        return None
    last = _end_of_title(text, last)
    surname, end = _surname(text, last)
    if (
        not surname
        and last - first > 1
        and text.norm(last - 2) in OCCUPATIONS
        and not {"-", "*"} & set(text.tokens.gap_after(last - 2))
    ):
        last -= 1  # Conductor Porter
        surname, end = words[last], last + 1
    if not surname or (words[first].islower() and text.norm(first - 1) in _DETERMINERS):
        return None
    others, end = _other_surnames(text, text.norms[first:last], end)
    return Mention("PERSON", first, end, Titled(_role(text, first, last), (surname, *others)))


def _other_surnames(text: Tagged, title: list[str], end: int) -> tuple[list[str], int]:
    """Those that share a plural title with the first, and where they end."""
    surnames = []
    is_plural = any(OCCUPATIONS.get(norm, norm) != norm for norm in title)
    # OCR takes "Enginemen" for "Engineman".
    has_second = text.norm(end) == "and" and text.norm(end + 2) in (".", ",", "were", "in", "¶")
    is_plural = is_plural or (has_second and title[-1].endswith("man"))
    while is_plural and text.norm(end) in (",", "and"):
        joint = 2 if text.norm(end + 1) == "and" else 1
        surname, after = _surname(text, end + joint)
        if not surname or text.norm(end + joint) in OCCUPATIONS.keys() | QUALIFIERS:
            break
        surnames.append(surname)
        is_plural, end = text.norm(end + joint - 1) != "and", after
    return surnames, end


def _is_capitalised(text: Tagged, index: int) -> bool:
    return text.is_free(index, index + 1) and text.tokens.words[index][0].isupper()


def _end_of_title(text: Tagged, last: int) -> int:
    """Past "Operator-Towerman", "Foreman of Engines" and "of Telegraph and Signals"."""
    while text.norm(last) in OCCUPATIONS and _is_capitalised(text, last):
        last += 1
    if text.norm(last) == "of" and text.norm(last + 1) in _FIELDS:
        last += 1
        while text.norm(last) in _FIELDS or (
            text.norm(last) in ("and", "of") and text.norm(last + 1) in _FIELDS
        ):
            last += 1
    return last


def _surname(text: Tagged, index: int) -> tuple[str | None, int]:
    """The surname that starts here, after any initials, and where it ends."""
    words, shapes = text.tokens.words, text.shapes
    while shapes[index : index + 1] == ["I"] and "." in text.tokens.gap_after(index):
        index += 1
    if shapes[index : index + 1] not in (["C"], ["W"]) or words[index].isupper():
        return None, index
    if _has_false_capital(words[index]):
        return None, index
    if shapes[index + 1 : index + 3] == ["I", "C"]:  # John A. Smith
        index += 2
    elif shapes[index + 1 : index + 2] == ["C"] and text.norms[index] not in _PREFIXES:
        is_title = text.norms[index + 1] in QUALIFIERS or text.norms[index + 1] in OCCUPATIONS
        is_surname = not is_title and not _has_false_capital(words[index + 1])
        index += is_surname and text.tokens.gap_after(index) != "-"  # past a first name
    is_double = text.norms[index] in _PREFIXES or text.tokens.gap_after(index) == "-"
    if is_double and shapes[index + 1 : index + 2] in (["C"], ["W"]):
        joint = text.tokens.gap_after(index).strip() or " "
        return words[index] + joint + words[index + 1], index + 2
    return mended_name(words[index].removesuffix("'s")), index + 1


def _has_false_capital(word: str) -> bool:
    is_verb = word[0] in "CMOSUVW" and word.endswith("ed") and len(word) > 5
    return word.lower() in _FALSE_CAPITALS or (is_verb and is_word(word.lower()))


def _role(text: Tagged, first: int, last: int) -> str:
    role = ""
    for index in range(first, last):
        role += OCCUPATIONS.get(text.norms[index], text.norms[index])
        role += "-" if text.tokens.gap_after(index) == "-" else " "
    return role[:-1]


FORMS = [MentionForm(["|".join(OCCUPATIONS)], _read_person)]
