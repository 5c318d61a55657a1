"""The trains that the prose names, and the words beside a name that say what kind each was."""

from collections.abc import Iterator

from ...language.identifiers import TrainName
from ...language.patterns import run_of, up_to
from ...language.phrase import Phrase
from ...language.prose import Context
from ..claims import Stated
from ..report_text import FACTS, ReportText, opening_sentence
from ..rule import rule
from ..terms import BOUND, CRASHED, DIRECTION, compass
from .subjects import BY_ENGINE, QUALIFIER, is_done_by_a_person, name_in, subjects_at
from .train import SERVICE, Told, service_of

# Eastbound second-class freight train | No. 95
_QUALIFIERS = f"(?:{run_of(f'{QUALIFIER}|train|,')} )?(?:{QUALIFIER}|train)"
# Southbound Elk passenger | train No. 64 / northbound line | extra 807
_OTHER_WORD = "(?!(?:tracks?|main|siding|signals?|trains?|movements?|[a-z]+ed) )(?:NAME|[a-z]{4,})"
_BEFORE_NAME = f"{BOUND}(?<=bound) {_OTHER_WORD}(?: {_QUALIFIERS})?|{_QUALIFIERS}"
_AS = "(?: (?:, )?(?:running|operated|known|designated) as)?"
# No. 95 | , a west-bound freight train of the Erie Railroad / , westbound,
_AFTER_NAME = (
    f"(?:(?:,|was|, which was|is) )?an? {up_to(7)}(?:train|engine|extra|movement)"
    "(?: of the RAILROAD)?"
    f"|and [a-z]+ sections of {_QUALIFIERS}"
    f"|(?:, )?(?:also )?{BOUND}(?<=bound)(?= ,| was| consist| \\Z)"
)


@rule(
    "TRAIN",
    BY_ENGINE,
    within=FACTS,
    also=Context,
    reads={
        "[trains] Southbound Erie freight train No. 8 struck No. 9, a north-bound mixed train.": {
            "trains.direction": ["south", "north"],
            "trains.service": ["freight", "mixed"],
            "trains.railroad": "Erie",
        },
        "[trains] No. 8 a north-bound freight train consisted of 9 cars, and struck No. 9.": {
            "trains.8.direction": "north",
            "trains.8.cars": 9,
        },
        "[trains] The trains involved were northbound extras 7 and 9.": {
            "trains.direction": ["north", "north"]
        },
        "[trains] The second section of mail train No. 5 struck extra 9. A southbound train,"
        " running as extra 9, was late.": {
            "trains.designation": ["Second 5", "Extra 9"],
            "trains.extra-9.direction": "south",
        },
        "[trains] The trains involved were the first and second sections of freight No. 5.": {
            "trains.designation": ["First 5", "Second 5"],
            "trains.service": ["freight", "freight"],
        },
        "[trains] An eastbound extra freight train with engine 77 struck yard engine 41.": {
            "trains.designation": "Extra 77",
            "trains.service": ["freight", "yard"],
            "engines.number": ["77", "41"],
        },
    },
)
def described_train(found: Phrase, report: ReportText) -> Iterator[Told]:
    name, engine = name_in(found), found.find("ENGINE")
    if engine:
        name = TrainName(engine.value[0], extra="Extra") if found.starting("extra") else None
    yield Told(found, "name", Stated(name, found))
    if engine:
        yield Told(found, "engine", Stated(engine.value[0], engine))
        yield from _kind(found, found) if name else [_service_of_engine(found)]
    elif name and name.extra == "Work Extra":
        yield Told(found, "service", Stated("work", found))
    first = found.follows("TRAIN and")  # "eastbound extras 7 and 9" tells of both
    first = first if {"trains", "extras"} & set(first.norms) else found
    for words in (first.follows(f"(?:{_BEFORE_NAME}){_AS}"), found.rest.starting(_AFTER_NAME)):
        yield from _kind(found, words)


def _service_of_engine(found: Phrase) -> Told:
    return Told(
        found, "service", Stated("light engine" if found.find("light|helper") else "yard", found)
    )


def _kind(about: Phrase, words: Phrase) -> Iterator[Told]:
    if bound := words.find(BOUND):
        yield Told(about, "direction", Stated(compass(bound.words), bound))
    if railroad := words.find("RAILROAD"):
        yield Told(about, "railroad", Stated(railroad.value, railroad))
    if service := service_of(words):
        yield Told(about, "service", service)


@rule(
    f"(?:moving|proceeding|running|started|departed|was(?: also)?) (?P<way>{BOUND}|{DIRECTION})"
    "(?! of| on| over| switch| track| end)",
    f"(?:moving|proceeding|running) (?P<way>{BOUND}|{DIRECTION})(?= on| over)",
    within=FACTS,
    reads={
        "[trains] No. 8 was moving northward when it struck No. 9, which was running south on"
        " the siding.": {"trains.direction": ["north", "south"]},
        "[trains] No. 8 struck a cut of cars, which was moving east.": {"trains.direction": None},
    },
)
def described_heading(found: Phrase, report: ReportText) -> Iterator[Told]:
    subject = next(iter(subjects_at(found)), found.nothing)
    is_of_another = found.lead.after(subject).find(f"{CRASHED}|back(?:ed|ing)")
    if subject and not is_of_another and not is_done_by_a_person(found):
        yield Told(found, "direction", Stated(compass(found["way"].words), found["way"]))


@rule(
    f"an? (?:{QUALIFIER} )+train(?! TRAIN)",
    f"between (?P<each>NUMBER) (?:RAILROAD )?{SERVICE} trains",
    within=opening_sentence,
    reads={
        "[opening] On May 3, 1926, there was a derailment of a northbound milk train."
        " [trains] No. 8 was derailed.": {"trains.service": "freight", "trains.direction": "north"},
        "[opening] On May 3, 1926, there was a collision between two passenger trains."
        " [trains] No. 8 struck No. 9.": {"trains.service": ["passenger", "passenger"]},
    },
)
def opening_train(found: Phrase, report: ReportText) -> Iterator[Told]:
    yield from (told for told in _kind(found, found) if told.fact != "railroad")
