"""What a distance places, and what it is measured from."""

from typing import NamedTuple

from ..language.phrase import Phrase
from .stations import POINT_OF_ACCIDENT as ACCIDENT
from .terms import ABOUT, CRASHED, DIRECTION, EVENT, POINT_OF_ACCIDENT, TERM, up_to


class Named(NamedTuple):
    name: str
    words: Phrase


_BE = "(?:is|are|was|were|being|been)"
_VERB = (
    f"(?:{_BE}|stopped|stood|stands|came|lay|lies|found|reached|passed|extend(?:s|ed|ing)?|begins|beginning"
    "|appeared|governs|governed|had|has|went|parallels|located|situated|remained|ran|moved|started)"
)
# What ends a noun phrase.
_BREAK = (
    f'[,;:()"]|and|or|but|which|who|that|when|while|where|as|at|in|on|with|for|to|from|by|near|after|before'
    f"|until|if|then|there|it|he|they|of which|{ABOUT}|{_VERB}|{CRASHED}|occurred|governing|displayed|displaying"
    "|between|over|under|through|into|across|along|saw|made|could|would|DISTANCE|TIME|respectively"
)
_ARTICLE = "(?:the|an?|its|his|their)"
_FILLER = (
    f"(?:(?:,|respectively|(?:at |to )?(?:an? )?(?:points?|distances? of)|{ABOUT}|only|just|at) )*"
    f"(?:,|respectively|points?|distances? of|{ABOUT}|only|just|at)"
)
# Haley, / Oakland, a station / KN Cabin, the last open office, / Ansted, which is
_APPOSITION = (
    f"(?P<name>NAME|SIGNAL)(?: , (?:{_ARTICLE} {up_to(7)}(?:station|office|point|siding|track|tower|stop|junction|NAME|district)(?: ,)?))?"
    f"(?: ,)?(?: (?:which|and) {_BE})?(?: located| situated)?"
)
_ACCIDENT_VERB = f"{EVENT}s? {up_to(1)}(?:occurr(?:ed|ing)|happened|took place)|{CRASHED}|{POINT_OF_ACCIDENT} {_BE}"
_LONGEST_NAME = 7


def name_reference(statement: Phrase) -> Named | None:
    rest = statement.rest.without(_ARTICLE)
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
    place = rest.after(words).starting("at NAME") if not words.find("NAME|SIGNAL") else rest.nothing
    return _named(words.through(place)) if words else None


def name_subjects(
    lead: Phrase, statement: Phrase, count: int, previous: tuple[Phrase, Named | None]
) -> list[Named | None]:
    """One subject for each of the statement's figures."""
    if count > 1 and statement.sentence.find("respectively"):
        return _listed_subjects(lead, count)
    return [_subject(lead, statement, previous)] * count


def _listed_subjects(lead: Phrase, count: int) -> list[Named | None]:
    clause = lead.after(lead.find_last(";"))
    signals = [
        Named(f"signal {designation}", found) if designation else None
        for found in clause.find_all("SIGNAL")
        for designation in found.value
    ]
    places: list[Named | None] = [_named(found) for found in clause.find_all("NAME")]
    nouns = [_named(part.without(_ARTICLE)) for part in clause.until(_VERB).split(", and|,|and")]
    for subjects in (signals, places, nouns, signals[-count:]):
        if len(subjects) == count:
            return list(subjects)
    return [None] * count


def _subject(
    lead: Phrase, statement: Phrase, previous: tuple[Phrase, Named | None]
) -> Named | None:
    last_words, last_subject = previous
    bare = lead.before(lead.tail(12).ending(_FILLER))
    if last_words and lead.holds(last_words):
        between = bare.after(last_words)
        if not between or between.is_all("(?:, )?(?:and|or)"):
            return last_subject
    if not bare:  # At a point 759 feet east of the tower is signal 8
        return (
            _named(
                _noun_phrase(
                    statement.rest.after(
                        statement.rest.find(f"(?:there )?{_BE}(?: located)?")
                    ).without(_ARTICLE)
                )
            )
            if statement.rest.head(9).find(_BE)
            else None
        )
    accident = bare.find_last(_ACCIDENT_VERB)
    apposition = bare.tail(16).ending(_APPOSITION)["name"]
    is_set_off = apposition and (
        lead.after(apposition).starting(",|located|which")
        and not lead.after(apposition).is_all(f", at a point(?: {ABOUT})?")
    )
    if is_set_off and not (
        apposition.words == "NAME"
        and apposition.follows("of")
        and not apposition.lead.find("passed|left")
    ):
        return _named(_with_qualifiers(apposition))
    verb = bare.find_last(_VERB)
    if accident and accident.last >= verb.last - 1 or accident and not verb:
        return Named(ACCIDENT, accident)
    if accident and accident.find(POINT_OF_ACCIDENT) and verb.words == "located":
        return Named(ACCIDENT, accident)
    if bare.ending("reached") and (crash := statement.rest.find(f"when {up_to(3)}{CRASHED}")):
        return Named(ACCIDENT, crash)
    if (
        not verb
        or len(bare.after(verb)) > 16
        or bare.after(verb).ending(r"(?!standing|lying)\w+ing")
        or bare.tail(len(bare) - len(bare.before(verb)) + 1).starting("who")
    ):
        return None
    before = bare.before(verb)
    before = before.without_ending(
        f"(?:(?:{_BE}|had|has|\\w+ly|afterwards?|later|still) )*(?:{_BE}|had|has|\\w+ly|afterwards?|later|still)"
    )
    is_participle = (
        verb.is_all("located|situated|extending|beginning") and before.last == verb.first
    )
    if is_participle or before.ending("which"):
        return _named(_noun_phrase_ending(before.without_ending("(?:, )?(?:which|,)")))
    return _clause_subject(before)


def _clause_subject(before_verb: Phrase) -> Named | None:
    clause = before_verb.after(before_verb.find_last(";"))
    # After "and" or "but" the verb goes with the main clause's subject.
    openers = (
        ", and"
        if clause.ending("and|but")
        else ", and|and|when|while|that|as|until|but|before|after"
    )
    start = clause.find_last(
        f"(?:{openers})(?= (?:{_ARTICLE}|SIGNAL|ENGINE|TRAIN|NAME|this|it|he) )"
    )
    clause = clause.after(start)
    if clause.starting("at|in|on|from|about|approaching|after|when|as|if|however|although"):
        clause = clause.after(clause.find(","))
    if clause.starting("this signal"):
        return _antecedent(clause.head(1), "SIGNAL")
    return _named(_noun_phrase(clause.without(_ARTICLE)))


def _noun_phrase(words: Phrase) -> Phrase:
    adjective = words.starting("derailed|exploded")
    phrase = words.before(words.after(adjective).find(_BREAK)).head(_LONGEST_NAME)
    phrase = phrase.through(
        phrase.find(
            "SIGNAL|(?<=[a-z] )train(?! order)|NAME(?! (?:[a-z]+ )?(?:tower|station|yard|tracks?|switch|crossing|siding|road|street|signal))"
        )
    )
    return phrase.without_ending(f"(?:{DIRECTION} )?of(?: {_ARTICLE})?|{_ARTICLE}|this")


def _noun_phrase_ending(words: Phrase) -> Phrase:
    words = words.tail(_LONGEST_NAME)
    return words.after(words.find_last(f"{_BREAK}|{_ARTICLE}|of"))


def _with_qualifiers(name: Phrase) -> Phrase:
    """ "home signal 40" for "signal 40"."""
    qualifier = (
        name.follows("home|distant|approach|automatic|dwarf") if name.words == "SIGNAL" else None
    )
    return qualifier.through(name) if qualifier else name


def _antecedent(phrase: Phrase, label: str) -> Named | None:
    return _named(phrase.lead.find_last(label) or phrase.previous_sentence.find_last(label))


def _named(words: Phrase) -> Named | None:
    if not words or not words.find(TERM):
        return None
    if words.is_all(POINT_OF_ACCIDENT) or words.is_all(EVENT):
        return Named(ACCIDENT, words)
    if words.words == "NAME":
        return Named(words.value.name, words)
    text = words.text
    for place in words.find_all("NAME"):
        text = text.replace(place.value.written, place.value.name)
    return Named(
        text if words.starting("NAME|TRAIN|RAILROAD|PERSON|NUMBER") else text[0].lower() + text[1:],
        words,
    )
