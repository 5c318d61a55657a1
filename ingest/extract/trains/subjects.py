"""The grammar of a sentence about trains: finds the words that name the train a phrase is about."""

from ...language.identifiers import TrainName
from ...language.lexicon import ORDINALS
from ...language.patterns import OCCUPATION, any_of, up_to
from ...language.phrase import Phrase, remembered
from ..terms import ANY_VEHICLE, BOUND, CRASHED, ROAD_VEHICLE
from .train import SERVICE

# eastbound / second-class / Wabash / local freight
QUALIFIER = any_of(
    BOUND,
    "RAILROAD|(?:first|second|third|fourth) class|local|through|regular|fast|special",
    SERVICE,
)
NOT_INVOLVED = "relief|rescue|hospital|test|similar|previous|earlier|later|next|last|another"
"""Before "train", these show that it was not in the accident."""
_PLACED = f"following|preceding|opposing|other|standing|approaching|{NOT_INVOLVED}"
_NTH = "first|second|third|fourth"
_NO_OTHER_NOUN = "(?! (?:orders?|sheet|dispatcher|register|line|control|stop|brakes?) )"
# In "No. 4, a passenger train", the second half names no other train.
_ARTICLE = "(?:the|(?<!TRAIN , )(?<!TRAIN )(?<!ENGINE , )(?<!was )an?)"
# A train that goes by its engine: yard engine 412 / extra freight train with engine 392
BY_ENGINE = any_of(
    "(?:yard|light|switch|switching|helper|hostler) (?:diesel (?:electric )?)?ENGINE",
    f"extra (?:{SERVICE} )?(?:train )?(?:, )?(?:with |(?:hauled|drawn) by )?ENGINE",
)
# No. 4 / yard engine 412 / the east-bound freight train / a preceding train / the Wabash train
NAMES_TRAIN = any_of(
    f"(?:{_ARTICLE} )?(?:(?:{QUALIFIER}|train) )*(?:TRAIN|{BY_ENGINE}|ENGINE)",
    f"(?:{_ARTICLE}|another) (?:(?:{QUALIFIER}|{_PLACED}|NAME) )+(?:train|extra){_NO_OTHER_NOUN}",
    f"(?:(?:(?<!was )a|another|following|preceding) train|the extra){_NO_OTHER_NOUN}",
    f"the (?:{_NTH}) section(?! of| foreman)",
    f"{_ARTICLE} (?:(?:{BOUND}|RAILROAD) )*"
    + any_of(
        "(?:light|yard|switch) (?:engine|locomotive|movement)|track motor ?car",
        "(?:freight|express|local|transfer)(?= (?:was|had|consisted|running|moving|which|,) )",
    ),
)
# But not "it was dark" or "it appears".
_IT = "it(?! (?:is|appears|was (?:dark|daylight|clear|cloudy|foggy|found|(?:rain|snow)ing)) )"
PRONOUN = f"(?:this|the|that|his|their) (?:train|movement){_NO_OTHER_NOUN}|{_IT}|its"
_NO_TRAIN = any_of(
    ANY_VEHICLE,
    r"(?:section (?:[^ ]+ ){0,3})?motor ?car|cut(?: of (?:\w+ ){0,2}cars)?|runaway cars",
)
_VERB = r"(?:was|were|had|left|\w+ed|,) "
_SUBJECT = any_of(
    f"(?P<named>{NAMES_TRAIN})|(?P<pronoun>{PRONOUN})|(?P<latter>the latter)",
    "(?P<each>(?:each|both)(?: of (?:the|these))? trains?|(?:each|both)(?= was| were))",
    "(?P<part>(?:the|this) (?:engine|locomotive|caboose))",
    f"(?P<other>(?:the|this|an?) {_NO_TRAIN}(?= {_VERB})|(?:the|an?) {ROAD_VEHICLE})",
    f"(?P<person>PERSON(?! in charge)|the {OCCUPATION}(?! of| in charge)|he)",
)

_TAKES_OBJECT = any_of(
    "with|by|of|to|for|from|behind|into|than|over|against|between|upon|toward",
    "meet|met|struck|strike|striking|follow(?:ed|ing)?|pass(?:ed|ing)?|overt(?:ook|aking)",
    "saw|seeing|observed|flag(?:ged)?|protect|cleared|side ?swiped",
)
_AS_OBJECT = f"{_TAKES_OBJECT}(?: the| an?)?(?: NAME)?(?: PERSON (?:,|and|, and))*"
_BY_CREW = f"(?:{OCCUPATION}|PERSON)(?: ,)? of"
# A part of a train stands for the whole: "the speed of", "the engineer of", "the rear end of".
_AS_OWNER = any_of(
    r"(?:crews?|members|speed|that|those|charge|brakes) of",
    r"(?:engine\w*|locomotive|units?|cars?|caboose) of",
    "(?:tender|side|(?:rear|front|head)(?: end| portion)?|section|ENGINE ,) of",
    _BY_CREW,
)
_OPENS_ASIDE = "which|who|where|after|before|until|when|as soon as"
# No. 9 | , which was following / an express | running at / No. 9 | , a local, hauled by
_DESCRIBES_IT = any_of(
    "(?:[^\n]* )?(?:which(?! time| point)|whose)",
    "(?:, )?(?:then )?(?:(?:mov|runn|travel+|stand|approach|consist)ing|hauled|drawn|with)",
    f", (?:an?|also|{BOUND})",
)
# ..., was moving / ..., and collided: the sentence has gone back to its own subject.
_RESUMES = any_of(
    ";|while|when|, (?:but|was|were|had|left|struck|ran|its|the speed(?! of which)|at which)",
    r", (?!hauled|estimated|coupled|composed)\w+ed|, and(?! (?:an?|NUMBER|consisting|which) )",
)
_HAD_GONE = f"(?:had|having) {up_to(1)}(?:passed|arrived|cleared|departed|left)"
_READS = "(?:as follows|reading|which read)"
# No. 4, engine 118, will meet ...
_IS_ORDERED = "(?:, )?(?:ENGINE )?(?:, )?(?:will|meet|wait|run|works?|has right|pass|take|hold)"


@remembered
def _candidates(sentence: Phrase) -> list[tuple[Phrase, bool]]:
    """Each train, thing, person or pronoun in a sentence, and whether it may be a subject."""
    found = (one for one in sentence.find_all(_SUBJECT) if not _is_its_engine(one))
    return [(one, not _is_object(one)) for one in found]


def _subjects_in(words: Phrase) -> list[Phrase]:
    """Those that the main clauses are about, in words that start a sentence."""
    found = [one for one, may_be in _candidates(words.head(1).sentence) if may_be]
    found = [one for one in found if one.last <= words.last]
    has_aside = found and words.find(f"{_OPENS_ASIDE}|having")
    return [one for one in found if not _is_in_closed_aside(one, words)] if has_aside else found


@remembered
def first_subject(sentence: Phrase) -> list[Phrase]:
    """What a sentence as a whole is about. It is nothing if the sentence only quotes an order."""
    told = sentence.until(_READS) if sentence.find("ORDER|order") else sentence
    opener = told.starting(f"(?:{_SUBJECT})(?! of | having )")  # which spares reading the rest
    subjects = [opener] if opener else _subjects_in(told)[:1]
    return [] if subjects and is_in_an_order(sentence) else subjects


@remembered
def subjects_at(phrase: Phrase) -> list[Phrase]:
    """What its own sentence may be speaking of when it reaches the phrase, the likeliest first."""
    lead = phrase.lead
    before = (one for one, _ in reversed(_candidates(phrase.sentence)) if one.last <= lead.last)
    named = next((one for one in before if one["named"]), lead.nothing)
    since = named and named.rest.before(phrase.rest)
    if since.starting(_DESCRIBES_IT) and not since.find(_RESUMES):
        return [named]
    subjects = _subjects_in(lead.through(phrase.head(2)) if lead else phrase.head(2))
    last = subjects[-1] if subjects else lead.nothing
    if last["latter"] or (named and last.words == "that train"):
        return [named] if named else []
    if last.words == "he":  # a witness, whatever trains he has spoken of
        return [last, subjects[0]]
    return subjects[::-1]


@remembered
def name_in(words: Phrase) -> TrainName | None:
    """The first train's name, with the section that "the second section of No. 5" gives it."""
    train = words.find("TRAIN")
    section = train and (
        train.follows(f"(?P<nth>{_NTH}) section of(?: {QUALIFIER}| train)*")
        or train.rest.starting(f", (?P<nth>{_NTH}) section(?= ,)")
    )
    return train.value._replace(section=ORDINALS[section["nth"].words]) if section else train.value


def is_done_by_a_person(verb: Phrase) -> bool:
    """Whether "stopped" or "was standing" is said of a man, and so not of his train."""
    return bool(verb.lead.tail(3).find("who")) or any(map(is_a_person, subjects_at(verb)[:1]))


def is_a_person(subject: Phrase) -> bool:
    return bool(subject["person"] or subject.follows(_BY_CREW))


@remembered
def is_in_an_order(sentence: Phrase) -> bool:
    if sentence.find(r"was|left|(?!annulled)\w+ed") or not sentence.find("TRAIN|ENGINE"):
        return False
    is_quoted = sentence.previous_sentence.ending(f"{_READS}(?: :)?")
    return bool(is_quoted or sentence.find(f"(?:TRAIN|ENGINE) {_IS_ORDERED}"))


def _is_its_engine(named: Phrase) -> bool:
    """An engine in a train's make-up is no train of its own."""
    if (
        not named.words.endswith("ENGINE")
        or named.find(BY_ENGINE)
        or named.follows("[;]|when|while")
    ):
        return False
    clause = named.lead.after(named.lead.find_last(CRASHED))
    return bool(clause.find(r"TRAIN|consist\w+|hauled|drawn"))


def _is_object(found: Phrase) -> bool:
    if found.words in ("he", "its"):
        return False
    owner = not (found["person"] and found.follows("charge of")) and found.follows(_AS_OWNER)
    if owner:
        return bool(owner.follows(f"(?:with|into|struck|by|passed) {up_to(2)}the"))
    is_after_verb = found["named"] and found.follows(r"\w+ed") and found.rest.starting(",")
    is_a_part = found["part"] and found.rest.starting("of")
    return bool(found.follows(_AS_OBJECT) or is_after_verb or is_a_part)


def _is_in_closed_aside(found: Phrase, words: Phrase) -> bool:
    """In "No. 4, after No. 9 had arrived, left Elk", the aside is over before "left"."""
    lead, after = words.before(found), words.after(found)
    opener = lead.after(lead.find_last("[,;]")).find(_OPENS_ASIDE)
    if (opener.words == "after" or after.starting("having")) and after.starting(_HAD_GONE):
        return bool(after.find(f",|{PRONOUN}"))
    return bool(opener and opener.lead.find(_SUBJECT) and after.without(",").find(","))
