"""Finds the opening's lists of the dead and the injured: "26 passengers and the fireman"."""

from collections.abc import Iterator
from typing import NamedTuple

from ....data import vocabulary
from ...language.lexicon import OCCUPATIONS
from ...language.patterns import OCCUPATION, TERM, any_of
from ...language.phrase import Phrase
from ...language.prose import Context
from ..lists import REMARK, CountedList, Things, read_list, rest_with_list
from ..report_text import ReportText, once_per_report
from ..rule import Doubted, SetAside, rule
from ..terms import CRASHED, RESULTED

_NOUNS = vocabulary("people")["nouns"]
PEOPLE = Things(
    wanted=any_of([*_NOUNS["groups"].split(), *OCCUPATIONS]) + "(?! trains?\\b)",
    others=any_of(_NOUNS["property"].split()),
    general="persons|people",
)
RESULTING_IN = "[opening] On May 3, 1926, there was a derailment near Lyle, Mo., resulting in"
DERAILED = "[opening] On May 3, 1926, there was a derailment near Lyle, Mo."

DEGREE = "(?:serious|slight|fatal|severe|minor|personal|instant|subsequent|more or less)"
_OF = f"(?:, |{DEGREE} ){{0,3}}(?:of|to|(?!and){TERM}(?= NUMBER))"
_KILLING = any_of(
    f"deaths? {_OF}|fatal injur(?:y|ies) {_OF}",
    "killing(?: of)?|fatally injuring|(?<!were )(?<!was )(?<!NUMBER )killed(?= NUMBER| the )",
    "the li(?:fe|ves) of|fatal to",
)
_INJURING = any_of(
    f"injur(?:y|ies) {_OF}|injury(?= NUMBER)|(?<=and the )injury",
    "injuring(?: of)?|(?<=and )injured(?= NUMBER| the| an? )",
    # Whatever OCR has made of the word, the second list is of the injured.
    rf"(?<=and the )(?!{OCCUPATION})(?:[a-z]\S* |NAME ){{1,2}}of(?= NUMBER)",
)
_WERE = r"(?:was|were|being) (?:\w+ly |also )?"
_WERE_KILLED = any_of(
    rf"{_WERE}(?:killed|fatally \w+ed|drowned|\w+ed to death)|perished",
    r"(?<=NUMBER )(?:killed|deaths?|fatalit\w+|lives)|(?:lost|met) (?:their|his) (?:li|death)\w*",
)
_NOT_APART = {"the dead and the injured are counted together": "killed or injured|death or injury"}
_LIST_END = any_of(
    f"(?:(?:and|[,;]|the|in|causing|caused|brought|with|{DEGREE}) )*(?:{_KILLING}|{_INJURING})",
    "(?:an|the) investigation|this accident|after",
    f"(?:;|, and|but|while)(?= (?:(?!whom?|which)[^ ,;]+ ){{1,8}}{_WERE}(?:killed|injured|hurt) )",
)
# near Elk 2 passengers / as a result of which the fireman / was derailed at Elk, and 2 passengers
_LIST_START = any_of(
    r"NAME(?= NUMBER)|in which|as a result(?: of (?:which|the \w+))?|while|but",
    f"{_WERE}(?:killed|injured)(?= NUMBER| the | an? )",  # the stop after it is lost
    f"{RESULTED} in|loss of(?= NUMBER)|although|of the NUMBER [^,]+(?= ,)",
    rf"(?:killed|injured|lives|life|deaths?|fatalit\w+|perished|drowned|{CRASHED})"
    "(?: (?!NUMBER)[^ ,;]+)*?(?= [,;]| and)",
)
_NOBODY_WAS = (
    "(?:no (?:NUMBER|persons?|others?)|nobody|none)(?: else)? (?:was|were|being)(?: either)?"
)
_HARM = r"kill\w+|injur\w+|deaths?|casualties|hurt|lives"
_OPENING_TERMS, _OPENING_SENTENCES = 260, 6


class Toll(NamedTuple):
    """One list of the dead, or of the injured."""

    outcome: str
    verb: Phrase
    words: Phrase
    counted: CountedList


def _first_sentences(report: ReportText) -> list[Phrase]:
    passage = (report.opening or report.body).through(report.body).head(_OPENING_TERMS)
    first = passage.before(report.section("location")).sentences()[:_OPENING_SENTENCES]
    if report.section("summary") or any(sentence.find(_HARM) for sentence in first):
        return first
    # An early report may describe the train before it tells who was hurt.
    late = passage.through(report.body).head(2 * _OPENING_TERMS).find(f"{_WERE}(?:killed|injured)")
    is_toll = late and not late.sentence.find("PERSON|who|he")
    return [*first, late.sentence] if is_toll else first


@rule(
    f"(?P<killed>{_KILLING})",
    _INJURING,
    within=_first_sentences,
    also=Context.TESTIMONY,
    unless=_NOT_APART,
    reads={
        f"{RESULTING_IN} the death or injury of 14 persons.": {"injured": None},
        f"{DERAILED} It cost the life of a cook and injured the fireman.": {"killed": 1},
        f"{RESULTING_IN} the death of the fireman and the injury of 5 passengers.": {
            "killed": 1,
            "injured": 5,
        },
        f"{RESULTING_IN} the injury of 9 passengers, 2 of whom were killed.": {"injured": 9},
        f"{RESULTING_IN} the death of the engineer and the fireman of each train.": {"killed": 4},
        f"{RESULTING_IN} the injury of 7 passengers. 2 clerks and a cook.": {"injured": 10},
    },
)
def toll_after_its_verb(verb: Phrase, report: ReportText) -> Iterator[Toll | SetAside]:
    if verb.lead.tail(5).find("whom|who"):
        yield SetAside(verb, "it is a remark on people who have been counted")
    else:
        yield from _toll(verb, rest_with_list(verb, PEOPLE).until(_LIST_END))


@rule(
    f"(?P<killed>{_WERE_KILLED})",
    rf"{_WERE}(?:injured|hurt|burned|scalded)|(?:received|sustained|suffered) (?:\w+ )?injuries",
    r"(?:(?<=NUMBER )|(?<=s ))injured(?! was| were| NUMBER| \w+s )|(?<=NUMBER )injuries",
    within=_first_sentences,
    also=Context.TESTIMONY,
    unless=_NOT_APART,
    reads={
        f"{DERAILED} Two brakemen were killed, and a clerk was hurt.": {"killed": 2, "injured": 1},
        f"{DERAILED} Both enginemen lost their lives and 6 passengers injured.": {"injured": 6},
        f"{RESULTING_IN} 2 deaths and 14 injuries.": {"killed": 2, "injured": 14},
        f"{DERAILED} The cook and a clerk were killed Five porters were injured": {"injured": 5},
        f"{DERAILED}{' It was late.' * 7} Two cooks were killed.": {"killed": 2},
        f"{DERAILED} Nine persons were killed or injured.": {"killed": None},
        f"{DERAILED} Two cooks succumbed and 3 clerks were hurt.": {"injured": Doubted(5)},
        f"{RESULTING_IN} injury to 3 cooks; a tramp was killed.": {"killed": 1, "injured": 3},
    },
)
def toll_before_its_verb(verb: Phrase, report: ReportText) -> Iterator[Toll | SetAside]:
    listed = verb.lead.after(verb.lead.find_last(_LIST_START))
    for toll in toll_after_its_verb(report):
        listed = listed.after(toll.words) if toll.verb.first <= verb.first else listed
    if not listed or verb.follows(REMARK):
        yield SetAside(verb, "it is a remark on people who have been counted")
    else:
        yield from _toll(verb, listed)


@rule(
    f"no (?:casualties|personal injur(?:y|ies))|{_NOBODY_WAS} (?:killed or )?(?:injured|hurt)",
    f"(?P<killed>no (?:deaths|fatalities|loss of life|lives were lost)|{_NOBODY_WAS} killed)",
    within=_first_sentences,
    also=Context.DENIED,
    reads={
        f"{RESULTING_IN} no casualties.": {"killed": 0, "injured": 0},
        f"{DERAILED} No one was killed or injured.": {"killed": 0, "injured": 0},
        f"{DERAILED} No lives were lost, but 4 passengers were hurt.": {"killed": 0, "injured": 4},
    },
)
def nobody_hurt(found: Phrase, report: ReportText) -> Iterator[Toll]:
    yield Toll("killed" if found["killed"] else "injured", found, found, CountedList([], None))


@rule(
    r"(?:(?:afterwards?|later|subsequently|has since|have since) )?(?P<killed>died)",
    within=_first_sentences,
    also=Context.OTHER_TIME,
    unless={"they have been counted among the injured": "of (?:whom|them|these|the injured)|who"},
    reads={
        f"{RESULTING_IN} the death of 2 passengers. A porter died the next day.": {"killed": 3},
        f"{RESULTING_IN} the injury of 2 porters. A porter later died.": {"killed": Doubted(1)},
        f"{RESULTING_IN} the injury of 2 porters, 1 of whom died.": {"killed": 0},
    },
)
def later_death(verb: Phrase, report: ReportText) -> Iterator[Toll | SetAside]:
    earlier = (toll.counted.items for toll in toll_after_its_verb(report))
    counted = {item.noun.removesuffix("s") for items in earlier for item in items}
    for toll in _toll(verb, verb.lead.after(verb.lead.find_last(_LIST_START))):
        if type(toll) is Toll and any(item.noun in counted for item in toll.counted.items):
            doubt = "Someone who died later may be among those already counted."
            toll = toll._replace(counted=toll.counted._replace(doubt=doubt))
        yield toll


@once_per_report
def tolls_of(report: ReportText) -> list[Toll]:
    """The first statement of casualties. A later sentence may add the outcome that it lacks."""
    found = toll_after_its_verb(report) + toll_before_its_verb(report) + nobody_hurt(report)
    kept: list[Toll] = []
    for toll in sorted(found, key=lambda toll: toll.verb.first):
        earlier = [other for other in kept if not toll.verb.sentence.holds(other.verb)]
        if not earlier or toll.outcome not in {other.outcome for other in earlier}:
            kept.append(toll)
    later = later_death(report)
    return kept + [toll for toll in later if kept and toll.verb.first > kept[0].verb.first]


def _toll(verb: Phrase, listed: Phrase) -> Iterator[Toll | SetAside]:
    counted = read_list(listed, PEOPLE)
    if counted.items:
        yield Toll("killed" if verb["killed"] else "injured", verb, listed.trimmed(), counted)
    else:
        yield SetAside(verb, "no people could be read beside it")
