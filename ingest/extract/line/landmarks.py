"""How the things along the line are named, and which of them a distance is measured from."""

from typing import NamedTuple

from ....data import vocabulary
from ...language.patterns import any_of
from ...language.phrase import Phrase
from ..terms import ABOUT, CRASHED, DIRECTION, EVENT, OCCURRED, POINT_OF_ACCIDENT

ACCIDENT = "point of accident"
"""The name under which the accident itself is stored, among stations and in distances."""
# A car may run derailed for miles. The accident is where it first left the rails.
LATER_EVENT = f"(?:final|general|second|subsequent) (?:point of )?{EVENT}"
ACCIDENT_OCCURRED = f"(?<!final )(?<!general )(?<!second )(?<!subsequent ){EVENT} {OCCURRED}"
THE_ACCIDENT = f"(?:initial |first )?(?:{POINT_OF_ACCIDENT}|point of initial {EVENT})"

ARTICLE = "(?:the|an?|its|his|their)"
VERB = any_of(vocabulary("line")["distances"]["verbs"].split())
CONJUNCTION = "(?:and|but|when|while|that|as|until|before|after|since|because|although|if)"
PREPOSITION = "(?:at|in|on|with|for|to|from|by|near|between|over|under|through|into|across|along)"
ENDS_NOUN_PHRASE = any_of(
    f"{VERB}|{CONJUNCTION}|{PREPOSITION}|{ABOUT}|{CRASHED}|{OCCURRED}",
    '[,;:()"]|or|then|where|there|which|who|of which|it|he|they|respectively|DISTANCE|TIME',
    "governing|displayed|displaying|saw|said|made|could|would|can|leading|serving|bearing",
    f"(?<!of ){ARTICLE}|(?:held|[a-z]+ed)(?= (?:{ARTICLE}|{PREPOSITION}) )",
)
LONGEST_NOUN_PHRASE = 8
GUESSED = "The words do not say plainly what is meant, so it was taken from those around them."

_LANDMARK = any_of(vocabulary("line")["distances"]["landmarks"].split())
# A name ends its noun phrase, unless it is "Walton tower".
_LAST_OF_NOUN_PHRASE = (
    f"SIGNAL|TRAIN|(?<=[a-z] )train(?! order| stop| control)|NAME(?! (?:[a-z]+ )?{_LANDMARK})"
)
_MODIFIERS = f"(?:(?!{ENDS_NOUN_PHRASE} |of )[^ ]+ ){{0,3}}"
_ANY_LANDMARK = f"{THE_ACCIDENT}|SIGNAL|(?<=the ){_MODIFIERS}{_LANDMARK}(?: at NAME)?|NAME"
# What "that station" and the like point back to.
_ANTECEDENTS = {
    "station|place|office|city|town": "NAME",
    "signal": f"SIGNAL|(?<=the ){_MODIFIERS}signal",
    "point": f"{THE_ACCIDENT}|{ACCIDENT_OCCURRED}|NAME|(?<=the ){_MODIFIERS}{_LANDMARK}",
}


class Named(NamedTuple):
    name: str
    words: Phrase
    doubt: str | None = None


def reference_of(statement: Phrase) -> Named | None:
    """What follows "900 feet west of", or what a "thereof" stands for."""
    rest = statement.rest.without('"').without(ARTICLE).without('"')
    if accident := rest.starting(THE_ACCIDENT):
        return Named(ACCIDENT, accident)
    if statement.ending("thereof|therefrom") or rest.starting("it|there"):
        return _last_named(statement, _ANY_LANDMARK)
    if pointer := rest.starting("(?:that|this) [a-z]+"):
        return pointed_to(pointer, before=statement) or guess(named(noun_phrase(rest)))
    words = noun_phrase(rest)
    return guess(named(words)) if words.is_cut_off and not words.rest else named(words)


def pointed_to(pointer: Phrase, before: Phrase) -> Named | None:
    """What "that station" or "this switch" stands for."""
    noun = pointer.tail(1)
    for nouns, antecedent in _ANTECEDENTS.items():
        if noun.is_all(nouns):
            return _last_named(before, antecedent)
    same_noun = before.previous_sentence.through(before.lead).find_all(_ANY_LANDMARK)
    return named([pointer, *(found for found in same_noun if found.find(noun.words))][-1])


def _last_named(phrase: Phrase, pattern: str) -> Named | None:
    """The last such thing in the sentence or the one before. With rivals, it is a guess."""
    clause = phrase.lead.after(phrase.lead.find_last(";"))
    for words in (clause, phrase.lead, phrase.previous_sentence):
        things = [thing for found in words.find_all(pattern) if (thing := named(found))]
        # What is being placed cannot be what it is measured from.
        things = [t for t in things if not (phrase.find("DISTANCE") and _is_placed(t.words))]
        if things:
            last = things[-1].words
            is_alone = len({thing.name for thing in things}) == 1
            is_plain = is_alone or last.follows("(?:passed|left|departed from|reached)(?: the)?")
            is_near = phrase.lead_in_paragraph.holds(last)
            return things[-1] if is_plain and is_near else guess(things[-1])
    return None


def _is_placed(thing: Phrase) -> bool:
    is_object = thing.follows(f"(?:of|{PREPOSITION})(?: the)?")
    return not is_object and bool(thing.rest.starting("(?:, )?(?:is|was|being|located|DISTANCE)"))


def noun_phrase(words: Phrase) -> Phrase:
    """The name of the thing that some words start with, such as "east switch of the siding"."""
    adjective = words.starting("derailed|exploded|standing|leading")
    phrase = words.before(words.after(adjective).find(ENDS_NOUN_PHRASE)).head(LONGEST_NOUN_PHRASE)
    phrase = phrase.through(phrase.find(_LAST_OF_NOUN_PHRASE))
    if phrase.ending(_LANDMARK) and not phrase.find("NAME"):
        return phrase.through(words.after(phrase).starting(f"at NAME(?: {_LANDMARK})?"))
    return phrase.without_ending(f"(?:{DIRECTION} )?of(?: {ARTICLE})?|this")


def named(words: Phrase) -> Named | None:
    if not words.trimmed() or words.is_all("NUMBER|point|place|long|length|wide|deep|high"):
        return None
    if words.is_all(f"{THE_ACCIDENT}|{EVENT}|{ACCIDENT_OCCURRED}"):
        return Named(ACCIDENT, words)
    text = words.text
    for place in words.mentions("NAME"):
        text = text.replace(place.text.rstrip("."), place.value.name.rstrip("."))
    is_proper = words.starting("NAME|TRAIN|RAILROAD|PERSON|NUMBER") or text[:2].isupper()
    if words.words == "NAME":
        return Named(words.value.name, words)
    return Named(text if is_proper else text[0].lower() + text[1:], words)


def guess(thing: Named | None) -> Named | None:
    return thing and thing._replace(doubt=GUESSED)
