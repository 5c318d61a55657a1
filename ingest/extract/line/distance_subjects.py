"""What a distance places. Where the grammar is not plain, the answer is marked as a guess."""

from ...language.patterns import OCCUPATION, any_of, run_of, up_to
from ...language.phrase import Phrase
from ..terms import ABOUT, AND, CRASHED, EVENT, OCCURRED
from .landmarks import (
    ACCIDENT,
    ARTICLE,
    CONJUNCTION,
    ENDS_NOUN_PHRASE,
    LATER_EVENT,
    LONGEST_NOUN_PHRASE,
    PREPOSITION,
    THE_ACCIDENT,
    VERB,
    Named,
    guess,
    named,
    noun_phrase,
    pointed_to,
)

_BE = "(?:is|are|was|were|being|been)"
_AUXILIARIES = run_of(rf"{_BE}|had|has|would|have|\w+ly|afterwards?|later|still|then|not")
_PARTICIPLE = "(?:located|situated|extending|beginning|standing)"
_PERSON = f"PERSON|{OCCUPATION}"
_PRONOUN = "(?:it|he|they)"
_OPENS_SUBJECT = f"(?:{ARTICLE}|{_PRONOUN}|this|that|SIGNAL|ENGINE|TRAIN|NAME|PERSON)"
# ... located, respectively, at a point about
_FILLER = run_of(
    f",|respectively|(?:at |to )?(?:a point|points|(?:a )?distances? of)|{ABOUT}|only|just|at"
)
# Haley, / Oakland, a station / KN Cabin, the last open office, / Ansted, which is
_KIND_OF_PLACE = "(?:station|office|point|place|siding|track|tower|stop|junction|NAME|district)"
_APPOSITION = (
    f"(?P<name>NAME(?: tower| yard)?|(?:(?:home|distant|approach|automatic|dwarf) )?SIGNAL)"
    f"(?: , {ARTICLE} {up_to(7)}{_KIND_OF_PLACE})?(?: ,)?"
    f"(?: (?:which|and) {_BE})?(?: located| situated)?"
)
# the collision occurred / was derailed / the point of accident is located
_ACCIDENT_VERB = any_of(
    f"(?:{LATER_EVENT}|{EVENT}s?|wreck) {up_to(1)}{OCCURRED}",
    f"there was an? {up_to(2)}{EVENT}",
    f"{CRASHED}(?! (?:on )?the (?:ground|track|bank|embankment))",
    f"(?:{LATER_EVENT}|{THE_ACCIDENT}) {_BE}(?: located)?",
)
_NO_THING = "of|point(?! switch| derail)|distance|stop|halt|side"
_NOUN = f"(?!(?:{ENDS_NOUN_PHRASE}|{ARTICLE}|{_NO_THING}) )[^ ]+"
_THING = f"{_NOUN}(?: {_NOUN}){{0,3}}"
# The thing may stand just before the figure, as the object of a verb or a preposition.
_BRINGS_IN_THING = any_of(
    f"(?:at|of|to|by|saw|observed|there {_BE}) an?",
    "(?:with|passed|reached|left|approaching|saw|observed|(?<=[\n;] )at) the",
    "with its|(?:stopped|brought) his",
)
_JUST_BEFORE = f"{_BRINGS_IN_THING} (?P<thing>{_THING}(?: of (?:the )?{_THING})?)(?: to a stop)?"
_FURTHEST_VERB = 30


def listed_subjects(lead: Phrase, count: int) -> list[Named | None] | None:
    """The subjects of "A and B are, respectively, ...", if there is one for each figure."""
    clause = lead.after(lead.find_last(";"))
    signals = [
        Named(f"signal {designation}", found) if designation else None
        for found in clause.mentions("SIGNAL")
        for designation in found.value
    ]
    places = [named(found) for found in clause.mentions("NAME")]
    lists = (signals, places, _listed_nouns(clause.until(VERB)), signals[-count:])
    return next((subjects for subjects in lists if len(subjects) == count), None)


def _listed_nouns(words: Phrase) -> list[Named | None]:
    """ "The east and west switches" are the east switch and the west switch."""
    things = [named(noun_phrase(part.without(ARTICLE))) for part in words.split(AND)]
    if len(things) > 1 and things[-1] and things[-1].words.is_all("[a-z]+ [a-z]+s"):
        noun = things[-1].words.tail(1).words.replace("ches", "ch").removesuffix("s")
        return [t and t._replace(name=f"{t.words.head(1).words} {noun}") for t in things]
    return things


def goes_on_from(earlier: Phrase, lead: Phrase) -> bool:
    """Whether one subject is placed twice: "2 miles south of A and 3 miles north of B"."""
    between = _without_filler(lead).after(earlier)
    is_joined = between.ending("and|or") and not between.find(f"{VERB}|{_ACCIDENT_VERB}|;")
    return not between or bool(is_joined)


def subject_of(lead: Phrase, after: Phrase) -> Named | None:
    """`lead` is the sentence up to the figure, and `after` what follows the reference."""
    bare = _without_filler(lead)
    if not bare or bare.ending(";|while|then|, and|but|when"):
        return _subject_after(after)
    if name := _apposed_name(lead, bare):
        return named(name)
    if lead.after(bare).starting(","):  # "occurred on the siding, which lies to the north, at"
        bare = bare.without_ending(f"(?:, )?(?:which|where) (?!{_BE} located)[^;,]*")
        bare = bare.without_ending(", (?:extending|which extends) (?:from|between) [^;]*")
    verb = bare.find_last(f"{_ACCIDENT_VERB}|{VERB}")
    between = bare.after(verb)
    is_plain = len(between) < _FURTHEST_VERB and not between.find(f"{_PRONOUN}|;|, and|which|who")
    if verb.is_all(_ACCIDENT_VERB):
        return _event(verb) if is_plain else guess(_event(verb))
    crash = after.until(";").find(f"(?:when|it) {up_to(3)}{CRASHED}")
    if crash and bare.ending("reached|reaching|proceeded"):
        return Named(ACCIDENT, crash)
    if thing := _thing_just_before(lead, bare):
        return named(thing)
    if not verb or not is_plain:
        return None
    subject = _subject_of_verb(verb, bare.before(verb))
    has_unknown_verb = between.find(r"\w+(?<!sid)(?<!cross)ing(?= \Z)|saw|observed|noticed|struck")
    has_object = between.starting("NUMBER|an?") and not verb.is_all(_BE)
    return guess(subject) if has_unknown_verb or has_object else subject


def _event(verb: Phrase) -> Named | None:
    return named(verb.starting(LATER_EVENT)) or Named(ACCIDENT, verb)


def _without_filler(lead: Phrase) -> Phrase:
    return lead.before(lead.tail(12).ending(_FILLER))


def _subject_after(after: Phrase) -> Named | None:
    """ "At a point 60 feet west of the bridge" comes before what it places."""
    verb = after.until(";|which").head(14).find(f"{_ACCIDENT_VERB}|{VERB}|saw|observed|could")
    before = after.before(verb).without_ending(_AUXILIARIES).trimmed()
    if verb.is_all(_ACCIDENT_VERB):
        return _event(verb)
    if verb.is_all(_BE) and (not before or before.ending("there") or before.starting("and")):
        return named(noun_phrase(verb.rest.without("located|situated").without(ARTICLE)))
    is_a_measure = before.find("speed|grade|curvature")
    return guess(_named_subject(before)) if verb and before and not is_a_measure else None


def _apposed_name(lead: Phrase, bare: Phrase) -> Phrase:
    name = bare.tail(16).ending(_APPOSITION)["name"]
    after = lead.after(name)
    is_set_off = after.starting(",|located|which") and not after.starting(", at a point")
    # In "2 miles south of A, 3 miles north of B" it is not A that is placed.
    is_reference = name.follows("of") and not name.lead.find("passed|left")
    return name if is_set_off and not (is_reference and name.starting("NAME")) else lead.nothing


def _thing_just_before(lead: Phrase, bare: Phrase) -> Phrase:
    if lead.after(bare).find("points?"):
        return lead.nothing
    thing = bare.tail(12).ending(_JUST_BEFORE)["thing"]
    if thing.is_all("(?:[a-z]+ )?(?:end|front|rear)"):  # The subject's own.
        return lead.nothing
    if thing.follows("(?:passed|left) the") and not lead.after(thing).starting(","):
        return lead.nothing  # "The spur leaves the main track 90 feet east" places the spur.
    # "Ames is 5 miles east of Elk, and Troy 4 miles west of it" leaves out the second verb.
    gapped = bare.ending(f"DISTANCE [^;]* and (?:the )?(?P<thing>{_THING})")
    return thing or gapped["thing"]


def _subject_of_verb(verb: Phrase, before: Phrase) -> Named | None:
    stem = before.without_ending(_AUXILIARIES)
    if (verb.is_all(_PARTICIPLE) and len(stem) == len(before)) or stem.ending("which|who"):
        return _last_noun_phrase(stem)
    clause = stem.after(stem.find_last(";"))
    shares_subject = clause.ending("and|but")  # "The engine turned over and | stopped"
    opener = ", and" if shares_subject else f"{CONJUNCTION}|,(?! NAME ,)|where"
    for opening in reversed(
        [clause.nothing, *clause.find_all(f"(?:{opener})(?= {_OPENS_SUBJECT} )")]
    ):
        words = clause.after(opening)
        if not (opening.words == "," and words.ending(",") and not words.find(VERB)):  # An aside.
            break
    if words.starting(f"{PREPOSITION}|about|approaching|after|when|as|if|however|although"):
        words = (
            words.after(words.find(",")) if words.find(",") else words.after(words.find(ARTICLE))
        )
    subject = _named_subject(words)
    rivals = (
        f"{CONJUNCTION} {_OPENS_SUBJECT}|(?<!, )which"
        if shares_subject
        else f"{VERB}(?![^;]* ,(?= \\Z))"
    )
    is_one_of_two = words.follows("and") and not clause.before(words).find(f"{VERB}|{OCCURRED}")
    return guess(subject) if words.find(rivals) or is_one_of_two else subject


def _last_noun_phrase(stem: Phrase) -> Named | None:
    """What "which" or "located" refers to."""
    words = stem.without_ending("(?:, )?(?:which|who|,)").tail(LONGEST_NOUN_PHRASE + 4)
    if stem.ending("who"):
        return named(words.find_last(_PERSON))
    thing = words.after(words.find_last(f"{ENDS_NOUN_PHRASE}|{ARTICLE}|of"))
    # In "the switch of a siding located", either of them may be meant.
    has_rival = thing.follows(f"of {ARTICLE}|{PREPOSITION}") and not stem.ending(", which")
    if has_rival and not thing.starting("NAME|SIGNAL"):
        return guess(named(thing))
    return named(thing) or guess(named(stem.find_last(f"(?<=a ){_THING}")))


def _named_subject(words: Phrase) -> Named | None:
    """The subject that a clause starts with, or what its pronoun stands for."""
    if pointer := words.starting("(?:this|that) [a-z]+(?= \\Z)"):
        return pointed_to(pointer, before=pointer)
    if words.starting("he"):
        people = list(words.lead.find_all(_PERSON))
        person = named(people[-1] if people else words.lead_in_paragraph.find(_PERSON))
        return person if len(people) == 1 else guess(person)
    if words.starting(_PRONOUN):
        earlier = (words.lead or words.previous_sentence).without(ARTICLE)
        return guess(named(noun_phrase(earlier)))
    return named(noun_phrase(words.without(ARTICLE)))
