"""The grammar of a sentence about trains: finds the words that name the train a phrase is about."""

from collections.abc import Iterator

from ...language.patterns import any_of, up_to
from ...language.phrase import Phrase
from ..terms import BOUND
from .accounts import SERVICE

# eastbound / second-class / Wabash / local freight
QUALIFIER = any_of(
    BOUND, "RAILROAD|(?:first|second|third|fourth) class|local|through|regular|fast", SERVICE
)
NOT_INVOLVED = "relief|rescue|hospital|test|similar|previous|earlier|later|next|last|another"
"""Before "train", these show that it was not in the accident."""
_PLACED = f"following|preceding|opposing|other|standing|approaching|{NOT_INVOLVED}"
_NO_OTHER_NOUN = "(?! orders?| sheet| dispatcher| register| line| control| stop| brakes?| phone)"
# In "No. 4, a passenger train", the second half names no other train.
_ARTICLE = "(?:the|(?<!TRAIN , )(?<!ENGINE , )(?<!was )an?)"
# No. 4 / yard engine 412 / the east-bound freight train / a preceding train / the Wabash train
NAMES_TRAIN = any_of(
    f"(?:(?:{QUALIFIER}|train|yard|light|switch|switching|helper) )*(?:TRAIN|ENGINE)",
    f"(?:{_ARTICLE}|another) (?:(?:{QUALIFIER}|{_PLACED}|NAME) )+(?:train|extra){_NO_OTHER_NOUN}",
    f"(?:(?:another|following|preceding) train|the extra){_NO_OTHER_NOUN}",
    "the (?:first|second|third) section(?! of| foreman)",
    f"{_ARTICLE} (?:{BOUND} )?(?:(?:light|yard|switch) (?:engine|locomotive)|track motor car)"
    "(?! ENGINE)",
    f"{_ARTICLE} (?:{BOUND} )?(?:freight|express|local)(?= was| had| running| moving| which| ,)",
)
# But not "it was dark" or "it appears".
_IT = r"it(?! (?:is|appears|was (?:dark|daylight|clear|cloudy|foggy|found|(?:rain|snow)ing)) )"
PRONOUN = f"(?:this|the|that|his|their) (?:train|movement){_NO_OTHER_NOUN}|{_IT}|its"
_SUBJECT = f"(?P<named>{NAMES_TRAIN})|(?P<pronoun>{PRONOUN})|(?P<person>PERSON)|(?P<he>he)"

_TAKES_OBJECT = any_of(
    "with|by|of|to|for|from|behind|into|than|over|against|between|upon|toward",
    "meet|met|struck|strike|striking|follow(?:ed|ing)?|pass(?:ed|ing)?|overt(?:ook|aking)",
    "saw|seeing|observed|flag(?:ged)?|protect|cleared|side ?swiped",
)
_AS_OBJECT = f"{_TAKES_OBJECT}(?: the| an?)?"
# A part of a train stands for the whole: "the speed of", "the engineer of", "the rear end of".
_PART_OF = any_of(
    r"crews?|members|speed|that|charge|brakes|engine\w*|locomotive|units?|cars?|caboose|tender",
    r"conductor|\w+m[ae]n|PERSON(?: ,)?|(?:rear|front|head)(?: end| portion)?|ENGINE ,",
)
_AS_OWNER = f"{_PART_OF} of"
_OPENS_ASIDE = "which|who|where|after|before|until|when|as soon as"
# No. 9, which was following / an express running at
_DESCRIBES_IT = r"(?:, )?(?:which(?! time| point)|(?:then )?(?:mov|runn|travel+|stand|approach)ing)"
# ..., was moving / ..., and collided
_RESUMES = r";|, (?:and|but|was|were|had|left|struck|ran|\w+ed(?! at| by))"
# The extra having arrived, train No. 4 left
_HAD_GONE = f"(?:had|having) {up_to(1)}(?:passed|arrived|cleared|departed|left)"


def subjects_in(words: Phrase) -> Iterator[Phrase]:
    """Each train, person or pronoun that the main clauses are about, up to the end of the words."""
    for found in words.find_all(_SUBJECT):
        if not _is_object(found) and not _is_in_closed_aside(found, words):
            yield found


def subject_at(phrase: Phrase) -> Phrase:
    """What the phrase's own sentence has come to speak of, by the time it reaches the phrase."""
    lead = phrase.lead
    described = lead.find_last(f"(?P<named>{NAMES_TRAIN})(?= {_DESCRIBES_IT} )")
    if described and not described.rest.before(phrase.rest).without(",").find(_RESUMES):
        return described
    subject = lead.nothing
    for found in subjects_in(lead):
        is_same = found["pronoun"] or (found["he"] and subject["person"])
        subject = subject if subject and is_same else found
    return subject


def _is_object(found: Phrase) -> bool:
    before = found.follows(_AS_OBJECT)
    if not before or found["he"] or found.words == "its":
        return False
    owner = found.follows(_AS_OWNER)
    return not owner or bool(owner.follows(f"(?:with|into|struck|by) {up_to(2)}the"))


def _is_in_closed_aside(found: Phrase, words: Phrase) -> bool:
    """In "No. 4, after No. 9 had arrived, left Elk", the aside is over before "left"."""
    lead, after = words.before(found), words.after(found)
    opener = lead.after(lead.find_last("[,;]")).find(_OPENS_ASIDE)
    if (opener.words == "after" or after.starting("having")) and after.starting(_HAD_GONE):
        return bool(after.find(f",|{PRONOUN}"))
    return bool(opener and opener.lead.find(_SUBJECT) and after.without(",").find(","))
