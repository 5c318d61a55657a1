"""What a distance places, and what it is measured from. Where the grammar is unclear, nothing."""

from typing import NamedTuple

from ...language.patterns import any_of, run_of, up_to
from ...language.phrase import Phrase
from ..terms import ABOUT, AND, CRASHED, DIRECTION, EVENT, OCCURRED, POINT_OF_ACCIDENT
from .stations import POINT_OF_ACCIDENT as ACCIDENT


class Named(NamedTuple):
    name: str
    words: Phrase


_ARTICLE = "(?:the|an?|its|his|their)"
_BE = "(?:is|are|was|were|being|been)"
_PARTICIPLE = "(?:located|situated|extending|beginning)"
# The verbs by which a thing is placed: "the engine stopped 75 feet beyond".
_VERB = any_of(
    _BE,
    _PARTICIPLE,
    "stopped|stood|stands|came|lay|lies|found|remained|appeared|had|has",
    "reached|passed|went|ran|moved|started|extend(?:s|ed)?|begins|govern(?:s|ed)|parallels",
    "broke|turned|overturned|continued|rolled|slid|fell|became",
)
_AUXILIARY = rf"{_BE}|had|has|would|have|\w+ly|afterwards?|later|still"
_CONJUNCTION = "(?:and|but|when|while|that|as|until|before|after)"
_PREPOSITION = "(?:at|in|on|with|for|to|from|by|near|between|over|under|through|into|across|along)"
# the east switch | is located / the tower | at which / the frog | , where
_ENDS_NOUN_PHRASE = any_of(
    _VERB,
    _CONJUNCTION,
    _PREPOSITION,
    ABOUT,
    CRASHED,
    '[,;:()"]|or|if|then|where|there|which|who|of which|it|he|they|respectively|DISTANCE|TIME',
    "occurred|governing|displayed|displaying|saw|made|could|would",
)
# A name ends its noun phrase, unless it is "Walton tower".
_LANDMARK = (
    "(?:tower|station|yard|tracks?|switch|crossing|siding|road|street|signal|tank|depot|bridge)"
)
_LAST_OF_NOUN_PHRASE = (
    f"SIGNAL|TRAIN|(?<=[a-z] )train(?! order| stop| control)|NAME(?! (?:[a-z]+ )?{_LANDMARK})"
)
_LONGEST_NOUN_PHRASE = 7

# ... located, respectively, at a point about
_FILLER = run_of(
    f",|respectively|(?:at |to )?(?:an? )?(?:points?|distances? of)|{ABOUT}|only|just|at"
)
# Haley, / Oakland, a station / KN Cabin, the last open office, / Ansted, which is
_KIND_OF_PLACE = "(?:station|office|point|siding|track|tower|stop|junction|NAME|district)"
_APPOSITION = (
    f"(?P<name>NAME|SIGNAL)(?: , {_ARTICLE} {up_to(7)}{_KIND_OF_PLACE})?(?: ,)?"
    f"(?: (?:which|and) {_BE})?(?: located| situated)?"
)
# the collision occurred / was derailed / the point of accident is located
_ACCIDENT_VERB = f"{EVENT}s? {up_to(1)}{OCCURRED}|{CRASHED}|{POINT_OF_ACCIDENT} {_BE}(?: located)?"
_NOUN = f"(?!(?:{_ENDS_NOUN_PHRASE}|{_ARTICLE}|of|point|distance|stop|halt|end|ends|side) )[a-z]+"
# at a soft place | 180 feet west of / stopped with the second engine | 615 feet east of
_JUST_BEFORE = f"(?:(?:at|of|to) an?|with {_ARTICLE}) (?P<thing>{_NOUN}(?: {_NOUN}){{0,2}})"
_FURTHEST_VERB = 16


def name_reference(statement: Phrase) -> Named | None:
    rest = statement.rest.without('"').without(_ARTICLE).without('"')
    if accident := rest.starting(POINT_OF_ACCIDENT):
        return Named(ACCIDENT, accident)
    if statement.ending("thereof|therefrom") or rest.starting(
        "(?:that|this) (?:station|place|office)"
    ):
        return _antecedent(statement, "NAME")
    if rest.starting("(?:that|this) signal"):
        return _antecedent(statement, "SIGNAL")
    if pointer := rest.starting("(?:that|this) point"):
        before = statement.previous_sentence.through(statement.lead)
        last = before.find_last(f"{POINT_OF_ACCIDENT}|NAME|{EVENT} occurred")
        return (
            _named(last)
            if last.words == "NAME"
            else Named(ACCIDENT if last else pointer.text, pointer)
        )
    words = _noun_phrase(rest)
    place = rest.nothing if words.find("NAME|SIGNAL") else rest.after(words).starting("at NAME")
    return _named(words.through(place)) if words else None


def name_listed_subjects(lead: Phrase, count: int) -> list[Named | None]:
    """The subjects of "A and B are, respectively, ...", one for each figure."""
    clause = lead.after(lead.find_last(";"))
    signals = [
        Named(f"signal {designation}", found) if designation else None
        for found in clause.find_all("SIGNAL")
        for designation in found.value
    ]
    places = [_named(found) for found in clause.find_all("NAME")]
    nouns = [_named(part.without(_ARTICLE)) for part in clause.until(_VERB).split(AND)]
    lists = (signals, places, nouns, signals[-count:])
    return next((subjects for subjects in lists if len(subjects) == count), [None] * count)


def continues(lead: Phrase, earlier: Phrase) -> bool:
    """Whether a distance goes on from the last: "2 miles south of A and 3 miles north of B"."""
    between = _without_filler(lead).after(earlier)
    return (
        bool(earlier) and lead.holds(earlier) and (not between or bool(between.is_all(f"{AND}|or")))
    )


def name_subject(lead: Phrase, statement: Phrase) -> Named | None:
    bare = _without_filler(lead)
    if not bare:  # At a point 759 feet east of the tower is signal 8
        verb = statement.rest.head(9).until("which").find(f"{_BE}(?: located)?")
        return _named(_noun_phrase(verb.rest.without(_ARTICLE))) if verb else None
    if apposed := _apposed_name(lead, bare):
        return _named(apposed)
    if there := bare.tail(_LONGEST_NOUN_PHRASE + 3).find_last(f"there {_BE} {_ARTICLE}"):
        return _named(_noun_phrase(bare.after(there)))
    accident, verb = bare.find_last(_ACCIDENT_VERB), bare.find_last(_VERB)
    if accident and (not verb or accident.last >= verb.last - 1):
        return Named(ACCIDENT, accident)
    if bare.ending("reached") and (crash := statement.rest.find(f"when {up_to(3)}{CRASHED}")):
        return Named(ACCIDENT, crash)
    if len(lead) - len(bare) < 2 and (beside := bare.tail(7).ending(_JUST_BEFORE)["thing"]):
        return _named(beside)
    between = bare.after(verb)
    has_unknown_verb = between.ending(r"(?!standing|lying|siding|crossing)\w+ing")
    if not verb or len(between) > _FURTHEST_VERB or has_unknown_verb:
        return None
    return _subject_of(verb, bare.before(verb))


def _without_filler(lead: Phrase) -> Phrase:
    return lead.before(lead.tail(12).ending(_FILLER))


def _apposed_name(lead: Phrase, bare: Phrase) -> Phrase:
    name = bare.tail(16).ending(_APPOSITION)["name"]
    after = lead.after(name)
    is_set_off = after.starting(",|located|which") and not after.is_all(
        f", at a point(?: {ABOUT})?"
    )
    # In "2 miles south of A, 3 miles north of B" it is not A that is placed.
    is_reference = name.words == "NAME" and name.follows("of") and not name.lead.find("passed|left")
    if not name or not is_set_off or is_reference:
        return lead.nothing
    qualifier = name.follows("home|distant|approach|automatic|dwarf")
    return qualifier.through(name) if qualifier and name.words == "SIGNAL" else name


def _subject_of(verb: Phrase, before: Phrase) -> Named | None:
    stem = before.without_ending(run_of(_AUXILIARY))
    if stem.ending("who"):
        return None
    if (verb.is_all(_PARTICIPLE) and len(stem) == len(before)) or stem.ending("which"):
        words = stem.without_ending("(?:, )?(?:which|,)").tail(_LONGEST_NOUN_PHRASE)
        return _named(words.after(words.find_last(f"{_ENDS_NOUN_PHRASE}|{_ARTICLE}|of")))
    clause = stem.after(stem.find_last(";"))
    # After "and" or "but" the verb goes with the main clause's subject.
    opener = ", and" if clause.ending("and|but") else _CONJUNCTION
    clause = clause.after(
        clause.find_last(f"{opener}(?= (?:{_ARTICLE}|SIGNAL|ENGINE|TRAIN|NAME|this|it|he) )")
    )
    if clause.starting(f"{_PREPOSITION}|about|approaching|after|when|as|if|however|although"):
        clause = clause.after(clause.find(","))
    if clause.starting("this signal"):
        return _antecedent(clause.head(1), "SIGNAL")
    subject = _noun_phrase(clause.without(f"(?:since |because )?{_ARTICLE}"))
    return _named(subject or stem.ending(f"{_ARTICLE} (?P<thing>{_NOUN}(?: {_NOUN})?)")["thing"])


def _noun_phrase(words: Phrase) -> Phrase:
    adjective = words.starting("derailed|exploded")
    phrase = words.before(words.after(adjective).find(_ENDS_NOUN_PHRASE)).head(_LONGEST_NOUN_PHRASE)
    phrase = phrase.through(phrase.find(_LAST_OF_NOUN_PHRASE))
    return phrase.without_ending(f"(?:{DIRECTION} )?of(?: {_ARTICLE})?|{_ARTICLE}|this")


def _antecedent(phrase: Phrase, label: str) -> Named | None:
    return _named(phrase.lead.find_last(label) or phrase.previous_sentence.find_last(label))


def _named(words: Phrase) -> Named | None:
    if not words.trimmed() or words.is_all("NUMBER"):
        return None
    if words.is_all(f"{POINT_OF_ACCIDENT}|{EVENT}"):
        return Named(ACCIDENT, words)
    if words.words == "NAME":
        return Named(words.value.name, words)
    text = words.text
    for place in words.find_all("NAME"):
        text = text.replace(place.value.written, place.value.name)
    is_proper = words.starting("NAME|TRAIN|RAILROAD|PERSON|NUMBER")
    return Named(text if is_proper else text[0].lower() + text[1:], words)
