"""Which trains the prose puts in the accident, and which of them struck which."""

from collections.abc import Iterator

from ...language.patterns import any_of, up_to
from ...language.phrase import Phrase
from ..claims import Stated
from ..report_text import FACTS, ReportText
from ..rule import rule
from ..terms import CRASHED, EVENT, OCCURRED
from .subjects import BY_ENGINE, NAMES_TRAIN, QUALIFIER, is_done_by_a_person, subjects_at
from .train import Told

# collided / the accident occurred / at the moment of impact
AT_IMPACT = any_of(
    f"{CRASHED}(?! cars?| equipment| train)",
    f"(?<!where the )(?<!which the ){EVENT} {OCCURRED}",
    f"(?:time|moment|instant|at the point) of (?:the )?(?:{EVENT}|impact)",
    "(?:when the engine|when it|and) (?:turned over|overturned)",
    "(?:went off|jumped|left|from) the (?:track|rails?)(?= \\Z| ,| at| while)",
    "when (?:it was )?(?:hit|rammed|overtaken|run down|wrecked|ditched)|when it (?:hit|overtook)",
    "when the (?:blow|crash|shock|impact|wreck) (?:came|occurred)",
    "at the time(?= was| \\Z| ,)|when it met|and met(?= (?:the (?:[a-z]+ )?train|TRAIN) while)",
)
_BYSTANDER = "(?:meet|met|pass|passed|following|behind|(?<!sections )of|for)"
PASSIVE = r"(?:was|were|being|been)(?: \w+ly| then| in turn)?"


@rule(
    CRASHED,
    within=FACTS,
    reads={
        "[trains] No. 8 met No. 12 at Elk, and was struck by No. 9.": {
            "trains.designation": ["8", "9"],
        },
        "[trains] No. 8, with engine 40, struck engine 907.": {"engines.number": ["40", "907"]},
    },
)
def described_crash(verb: Phrase, report: ReportText) -> Iterator[Told]:
    if verb.follows("the") or is_done_by_a_person(verb):
        return
    is_collision = not verb.ending("derailed|rails|track|exploded")
    ours, theirs = ("struck", "striking") if verb.follows(PASSIVE) else ("striking", "struck")
    has_subject = subjects_at(verb) or not report.opening.holds(verb)
    is_anothers = verb.follows(f"where NUMBER {up_to(1)}[^ ,]+")
    parties = [(verb, ours)] if has_subject and not is_anothers else []
    other = verb.rest.until("[,;]|when|while|after|before|which").head(14).find(NAMES_TRAIN)
    while other and is_collision:
        parties.append((other, theirs))
        other = other.rest.starting(f"and (?:by )?(?P<train>{NAMES_TRAIN})(?! was| were| had)")[
            "train"
        ]
    for about, part in parties:
        yield Told(about, "involved", Stated(True, verb))
        if is_collision:
            yield Told(about, "impact", Stated(part, verb))


@rule(
    f"trains? (?:involved|concerned|in question|which (?:was |were )?{CRASHED})"
    f" {up_to(5)}(?:were|was|are|is)",
    "(?:derailed|wrecked|colliding) trains? (?:were|was)",
    "(?:collision (?:was |occurred )?between|derailment of)(?! two| NUMBER)",
    within=FACTS,
    reads={
        f"[trains] {words}.": {"trains.designation": ["8", "9"]}
        for words in (
            "The trains involved are shown on the time table as No. 8 and No. 9",
            "The colliding trains were No. 8, which had orders to meet No. 12, and No. 9",
            "The collision was between No. 8 and No. 9",
        )
    },
)
def trains_involved(found: Phrase, report: ReportText) -> Iterator[Told]:
    for name in found.rest.until(";").find_all(f"TRAIN|{BY_ENGINE}"):
        if not name.follows(f"{_BYSTANDER}(?: {QUALIFIER}| train)*"):
            yield Told(name, "involved", Stated(True, found))
