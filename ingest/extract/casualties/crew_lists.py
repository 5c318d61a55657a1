"""The description's lists of who was killed or injured: "the fireman of First 95"."""

from collections.abc import Iterator
from typing import NamedTuple

from ...language.lexicon import OCCUPATIONS, QUALIFIERS
from ...language.patterns import OCCUPATION, TERM, any_of, up_to
from ...language.phrase import Phrase
from ..report_text import ReportText, sentences_with
from ..voice import TESTIFIED

# were seriously injured / was killed
WAS_HURT = (
    "(?:was|were) (?:(?:instantly|seriously|slightly|severely|also) )?"
    "(?P<outcome>killed|fatally injured|injured)"
)
# The employees injured were ...
_NAMES_FOLLOW = (
    "(?:employees?|persons?|those|men) (?:who (?:was|were) )?"
    f"(?P<those>killed|injured) {up_to(4)}(?:was|were)(?! [a-z]+ing )"
)
_LIST_VERB = f"{_NAMES_FOLLOW}|{WAS_HURT}"
_TITLE = f"(?:{any_of(sorted(QUALIFIERS))} )*{OCCUPATION}(?! {OCCUPATION})"
_ROLE = f"(?:(?P<count>NUMBER|both) )?(?P<role>{_TITLE})"
_OWNER = f"(?:of|on) {up_to(4)}(?P<train>TRAIN|ENGINE|{TERM} trains?)"
OF_ENGINE = "(?:, )?(?:of|on) the (?P<engine>first|second|third|lead|leading) (?:engine|locomotive)"
_DEADHEADING = "(?:, )?(?:who was )?(?:deadhead(?:ing)?|off duty)"
_NEARBY_TERMS = 80
_LARGEST_CREW = 30


class CrewCasualty(NamedTuple):
    role: Phrase
    """Or the person, where one is named."""
    train: Phrase
    outcome: Phrase
    size: int | None
    """None for a plural with no count."""
    engine: str
    """Which of a train's engines: `first`, `second`, or nothing."""
    is_deadheading: bool


def find_crew_casualties(report: ReportText, train_count: int) -> Iterator[CrewCasualty]:
    for sentence in _list_sentences(report):
        rest = sentence
        while verb := rest.find(_LIST_VERB):
            listed, rest = rest.before(verb), rest.after(verb)
            if verb["those"]:
                listed = rest.until(f";|while|(?:and )?(?:the )?(?:{_LIST_VERB})")
                rest = rest.after(listed)
            outcome = verb["those"] or verb["outcome"]
            for named in listed.find_all("(?<!of )(?<!by )(?<!with )PERSON"):
                yield CrewCasualty(named, named.nothing, outcome, 1, "", False)
            for found in listed.find_all(_ROLE):
                owner = listed.after(found).until(";|who").find(_OWNER)["train"]
                size = _size(found, owner, train_count)
                train = owner.lead.find_last("TRAIN") if owner.words == "that train" else owner
                rest_of = listed.after(found)
                engine = rest_of.starting(f"(?:and (?:the )?{_TITLE} )?{OF_ENGINE}")["engine"].words
                rides = rest_of.starting(_DEADHEADING) or found.follows(_DEADHEADING)
                yield CrewCasualty(found["role"], train, outcome, size, engine, bool(rides))


def _list_sentences(report: ReportText) -> Iterator[Phrase]:
    """The first run of sentences that list casualties. Later ones only speak of them again."""
    last = report.nothing
    for sentence in sentences_with(report.account, _LIST_VERB):
        if last and sentence.first - last.last > _NEARBY_TERMS:
            return
        if (
            sentence.find(f"{OCCUPATION}|{_NAMES_FOLLOW}")
            and not sentence.find(TESTIFIED)
            and report.section_of(sentence) != "opening"
        ):
            last = sentence
            yield sentence


def _size(found: Phrase, owner: Phrase, train_count: int) -> int | None:
    noun = found.norms[-1]
    if owner.starting("each|both"):
        return None if noun == "enginemen" else train_count or None
    if found["count"].value in range(1, _LARGEST_CREW):
        return int(found["count"].value)
    if found["count"].words == "both" or noun == "enginemen":  # the engineer and the fireman
        return 2
    return 1 if OCCUPATIONS[noun] == noun else None
