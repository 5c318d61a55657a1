"""Each train's run up to the accident: where it passed, when, how late, and what signals showed."""

from collections.abc import Iterator

from ...language.patterns import any_of
from ...language.phrase import Phrase
from ..claims import Claim, Claims, Row
from ..report_text import FACTS, ReportText, once_per_report
from ..rule import SetAside, rule
from ..signals.fixed_signals import PURPOSE
from ..signals.signal_aspects import normal_indication
from ..terms import ABOUT, CRASHED
from .references import train_meant
from .subjects import is_done_by_a_person, subjects_at
from .train import Train

_ACTIONS = {
    "departed": "left|departed|pulled (?:out of|away)",
    "passed": "passed|(?:ran|run) (?:by|past)",
    "arrived": "arrived|reached",
    "stopped": "stopped|made (?:the|a|its) (?:station |usual |regular )?stop",
}
_VERB = f"(?P<verb>{any_of(_ACTIONS.values())})"
_AT_TIME = f"(?:at |{ABOUT} )*TIME"
_SAME_PLACE = "there(?:from)?|th(?:at|is) (?:point|station|office|place)"
_SAME_SIGNAL = "it|th(?:at|is) signal"
# passed signal 5 / departed from Cypress / stopped about 2:18 a. m. at signal 173-8
_TO_PLACE = (
    f"(?:{_AT_TIME} )?(?:from |at |(?:before reaching|short of|for) (?:the )?)?"
    f"(?:the (?:station|tower|office) at )?(?:{PURPOSE} )*"
)
# 1 hour 18 minutes late / 2½ hours late
_LATE = (
    "on time|(?=NUMBER)(?:(?P<hours>NUMBER) hours? (?:and )?)?"
    "(?:(?P<minutes>NUMBER) min(?:ute)?s? )?late"
)
_SHOWS = "(?:display|indicat|show)(?:ed|ing)(?: an?)?"
# passed signal 5, which was falsely displaying
_SHOWED = (
    r"SIGNAL(?: , located [^,\n]+)?(?: ,)?"
    r"(?: (?:(?:each|both) of )?which)?(?: was| were)?(?: \w+ly)?"
    f" {_SHOWS}"
)
_CLAUSE_END = any_of(_ACTIONS.values(), CRASHED, "and (?:while|at|was|when|had)|when|;")


@rule(
    f"{_VERB} {_TO_PLACE}(?P<where>NAME|SIGNAL|tower (?:no )?NUMBER|{_SAME_PLACE})",
    f"(?P<verb>passed) (?P<where>{_SAME_SIGNAL})",
    f"{_VERB}(?= (?:(?:at|on) the (?:[a-z]+ ){{1,2}})?{_AT_TIME})",
    within=FACTS,
    reads={
        "No. 4 left Elk at 3:05 p. m., 1 hour 10 minutes late, and passed signal 12, which"
        " displayed approach.": {
            "movements.action": ["departed", "passed"],
            "movements.minutes_late": 70,
            "movements.indication_category": "approach",
        },
        "No. 4 arrived at Elk at 3 p. m., departed at 3:09 p. m., and stopped about 3:30 p. m.": {
            "movements.place": ["Elk", "Elk"],
            "movements.time": ["15:00", "15:09", "15:30"],
        },
        "At 6:10 a. m., No. 4 passed tower No. 3.": {"movements.time": "06:10"},
        "Signal 7, which had shown clear all day, displayed stop when No. 4 passed it.": {
            "movements.indication_category": "stop"
        },
        "No. 4 met No. 9, which left Elk at noon.": {"movements.place": None},
    },
)
def movement(step: Phrase, report: ReportText) -> Iterator[Claim | SetAside]:
    verb, where = step["verb"], step["where"]
    if not subjects_at(verb) or is_done_by_a_person(verb):
        return
    if verb.lead.find(CRASHED) and not verb.lead.after(verb.lead.find_last(CRASHED)).find("had"):
        yield SetAside(step, "it came after the crash")
        return
    action = next(action for action, wording in _ACTIONS.items() if verb.is_all(wording))
    if where.is_all(_SAME_PLACE) or (not where and action == "departed"):
        where = _place_before(verb)
    elif where.is_all(_SAME_SIGNAL) and not (where := verb.lead.find_last("SIGNAL")):
        return
    meant = train_meant(verb, report)
    rows = _rows(meant.train, action, where, step, report) if meant.train else ()
    yield from meant.vouch(step, rows)


def _place_before(verb: Phrase) -> Phrase:
    """The place that "there" stands for. One that only locates another is passed over."""
    earlier = verb.previous_sentence.previous_sentence.through(verb)
    return earlier.find_last("(?<!of )(?<!to )(?<!and )NAME")


def _rows(train: Train, action: str, where: Phrase, step: Phrase, report: ReportText) -> Claims:
    clause = step.through(step.rest.until(_CLAUSE_END))
    place = where.value.name if where.words == "NAME" else where.text or None
    place = None if where.words == "SIGNAL" else place
    steps = _steps_so_far(report).setdefault(train, [])
    for signal in where.value if where.words == "SIGNAL" else [None]:
        row = dict(steps).get((action, signal or place))
        if not (row and where) or clause.find("TIME"):  # else the step is only being retold
            row = report.new_row("movements", train.row.key, len(steps) + 1)
            steps.append(((action, signal or place), row))
            yield from row.implied(train_id=train.row.key, position=len(steps))
            yield from row.claims(step["verb"], action=action)
            yield from row.claims(where, signal=signal, place=place)
            yield from _when(row, clause)
        if where.words == "SIGNAL":
            is_told_first = where.first < step.first
            showed = step.lead.find_last(_SHOWS) if is_told_first else clause.find(_SHOWED)
            yield from _indication(row, showed, step.lead if is_told_first else clause)


@once_per_report
def _steps_so_far(report: ReportText) -> dict[Train, list[tuple[tuple[str, str | None], Row]]]:
    return {}


def _when(row: Row, clause: Phrase) -> Claims:
    aside = clause.find("where [^\n]+? ,(?= at TIME)|where [^\n]+")
    own = clause.before(aside) if clause.before(aside).find("TIME") else clause.after(aside)
    time = own.find("TIME") or clause.follows(f"{_AT_TIME} (?:, )?(?:it|th\\w+ train|TRAIN)").find(
        "TIME"
    )
    yield from row.claims(time, time=time.value)
    late = own.find(_LATE)
    figures = [late[unit].value if late[unit] else 0 for unit in ("hours", "minutes")]
    if late and None not in figures:
        yield from row.claims(late, minutes_late=round(60 * figures[0] + figures[1]))


def _indication(row: Row, showed: Phrase, clause: Phrase) -> Claims:
    if not showed or showed.scopes:
        return
    shown = (
        clause.after(showed)
        .until(",|and(?! proceed)|for|because|when|as|indication|aspect")
        .head(8)
    )
    yield from row.claims(shown, indication=shown.text.lower())
    meaning = clause.after(shown).find("(?:indicating|which indicated|meaning) (?P<is>[^,;\n]+)")
    words = meaning["is"] if normal_indication(meaning["is"]) else shown
    yield from row.claims(words, indication_category=normal_indication(words))
