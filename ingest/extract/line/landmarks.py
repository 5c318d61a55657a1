"""How the things along the line are named, and what "thereof" or "that station" stands for."""

from typing import NamedTuple

from ....data import vocabulary
from ...language.patterns import OCCUPATION, any_of
from ...language.phrase import Phrase
from ..terms import ABOUT, CRASHED, DIRECTION, EVENT, OCCURRED, POINT_OF_ACCIDENT

ACCIDENT = "point of accident"
"""The name under which the accident itself is stored, among stations and in distances."""
# A car may run derailed for miles. The accident is where it first left the rails.
ACCIDENT_OCCURRED = f"(?<!final )(?<!general )(?<!second )(?<!subsequent ){EVENT} {OCCURRED}"
THE_ACCIDENT = f"(?:initial |first )?(?:{POINT_OF_ACCIDENT}|point of initial {EVENT})"
HAPPENED = any_of(ACCIDENT_OCCURRED, f"trains (?:met|{CRASHED})|{THE_ACCIDENT} (?:is|was)")
TO_THE_ACCIDENT = f"(?:to|at) (?:(?:the )?{THE_ACCIDENT}|(?:this|that) point)|where the {HAPPENED}"

_WORDS = {name: any_of(words.split()) for name, words in vocabulary("line")["distances"].items()}
VERB, CONJUNCTION, PREPOSITION = _WORDS["verbs"], _WORDS["conjunctions"], _WORDS["prepositions"]
ARTICLE, _LANDMARK = "(?:the|an?|its|his|their)", _WORDS["landmarks"]
ENDS_NOUN_PHRASE = any_of(
    f"{VERB}|{CONJUNCTION}|{PREPOSITION}|{ABOUT}|{CRASHED}|{OCCURRED}|{_WORDS['other_words']}",
    f'[,;:()"]|of which|(?<!of ){ARTICLE}|(?:held|[a-z]+ed)(?= (?:{ARTICLE}|{PREPOSITION}) )',
)
# A name ends its noun phrase, unless it is "Walton tower".
_LAST_OF_NOUN_PHRASE = (
    f"SIGNAL|TRAIN|(?<=[a-z] )train(?! order| stop| control)|NAME(?! (?:[a-z]+ )?{_LANDMARK})"
)
_THE = f"(?<=the )(?:(?!(?:{PREPOSITION}|{CONJUNCTION}|{ARTICLE}|of|is|was|,) )[^ ]+ ){{0,3}}"
_PLACE = f"{THE_ACCIDENT}|{_THE}{_LANDMARK}(?: at NAME)?|NAME"
_PERSON = f"PERSON|{OCCUPATION}"
# Words that point back = what they can stand for.
_ANTECEDENTS = {
    "(?:this|that) (?:station|place|office|city|town)": "NAME",
    "(?:this|that) signal": f"SIGNAL|{_THE}signal",
    "(?:this|that) point": f"{ACCIDENT_OCCURRED}|{_PLACE}",
    "thereof|therefrom|there|it": f"SIGNAL|{_PLACE}",
}
_POINTER = any_of("he", _ANTECEDENTS, f"(?:this|that) {_LANDMARK}")


class Named(NamedTuple):
    name: str
    words: Phrase
    is_a_guess: bool = False


def thing_named(words: Phrase, before: Phrase) -> Named | None:
    """The thing that some words start with. If they point back, it is sought ahead of `before`."""
    pointer = words.starting(_POINTER)
    if not pointer:
        words = words.without(f'(?:" )?{ARTICLE}(?: ")?|"')
        return named(words.starting(THE_ACCIDENT) or noun_phrase(words))
    if pointer.words == "he":  # A paragraph starts with the name of the man that it is about.
        return guess(named(words.lead.find_last(_PERSON) or words.lead_in_paragraph.find(_PERSON)))
    kind = next((kind for said, kind in _ANTECEDENTS.items() if pointer.is_all(said)), None)
    thing = _last_named(before, kind or _PLACE, "" if kind else pointer.norms[-1])
    return thing or (guess(named(noun_phrase(words))) if kind else named(pointer))


def _last_named(phrase: Phrase, pattern: str, noun: str) -> Named | None:
    """The last such thing in the clause, sentence or paragraph. With rivals, it is a guess."""
    lead = phrase.lead
    for words in (lead.after(lead.find_last(";")), lead, phrase.previous_sentence):
        things = [t for found in words.find_all(pattern) if (t := named(found)) and noun in t.name]
        # What is being placed cannot be what it is measured from.
        if things := [t for t in things if not (phrase.find("DISTANCE") and _is_placed(t.words))]:
            last, is_alone = things[-1], len({thing.name for thing in things}) == 1
            is_plain = is_alone or last.words.follows("(?:passed|left|from|reached)(?: the)?")
            return last if is_plain and phrase.lead_in_paragraph.holds(last.words) else guess(last)
    return None


def _is_placed(thing: Phrase) -> bool:
    is_object = thing.follows(f"(?:of|{PREPOSITION})(?: the)?")
    return not is_object and bool(thing.rest.starting("(?:, )?(?:is|was|being|located|DISTANCE)"))


def noun_phrase(words: Phrase) -> Phrase:
    """The name of the thing that some words start with, such as "east switch of the siding"."""
    adjective = words.starting("derailed|exploded|standing|leading")
    phrase = words.before(words.after(adjective).find(ENDS_NOUN_PHRASE)).head(8)
    phrase = phrase.through(phrase.find(_LAST_OF_NOUN_PHRASE))
    if phrase.ending(_LANDMARK) and not phrase.find("NAME"):
        return phrase.through(words.after(phrase).starting(f"at NAME(?: {_LANDMARK})?"))
    return phrase.without_ending(f"(?:{DIRECTION} )?of(?: {ARTICLE})?|this")


def named(words: Phrase) -> Named | None:
    if not words.trimmed() or words.is_all("NUMBER|(?:this |that )?(?:point|place)|there\\w+"):
        return None
    if words.is_all(f"{THE_ACCIDENT}|{EVENT}|{ACCIDENT_OCCURRED}"):
        return Named(ACCIDENT, words)
    text = words.value.name if words.words == "NAME" else words.text
    for place in words.mentions("NAME"):
        text = text.replace(place.text.rstrip("."), place.value.name.rstrip("."))
    is_proper = words.starting("NAME|TRAIN|RAILROAD|PERSON|NUMBER") or text[:2].isupper()
    is_cut_short = words.is_cut_off and not words.rest
    return Named(text if is_proper else text[0].lower() + text[1:], words, is_cut_short)


def guess(thing: Named | None) -> Named | None:
    return thing and thing._replace(is_a_guess=True)
