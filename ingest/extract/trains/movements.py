"""Each train's run up to the accident: where it passed, when, how late, and what signals showed."""

from ...language.patterns import any_of
from ...language.phrase import Phrase
from ..claims import Claims, Row, Rows
from ..signals import PURPOSE, normal_indication
from ..terms import ABOUT, CRASHED
from .involved import Train

_ACTIONS = {
    "left": "departed",
    "departed": "departed",
    "passed": "passed",
    "arrived": "arrived",
    "reached": "arrived",
    "stopped": "stopped",
}
# passed signal 5 / departed from Cypress / stopped about 2:18 a. m. at signal 173-8
_STEP = (
    f"(?P<verb>{any_of(_ACTIONS)}) (?:(?:at |{ABOUT} )*TIME )?"
    "(?:from |at |(?:before reaching|short of|for) (?:the )?)?(?:the (?:station|tower|office) at )?"
    f"(?:{PURPOSE} )*(?P<where>NAME|SIGNAL)"
)
# 1 hour 18 minutes late / 2½ hours late
_LATE = (
    "on time|(?=NUMBER)(?:(?P<hours>NUMBER) hours? (?:and )?)?"
    "(?:(?P<minutes>NUMBER) min(?:ute)?s? )?late"
)
# passed signal 5, which was falsely displaying
_SHOWED = (
    r"SIGNAL(?: , located [^,\n]+)?(?: ,)?"
    r"(?: (?:(?:each|both) of )?which)?(?: was| were)?(?: \w+ly)?"
    " (?:display|indicat|show)(?:ed|ing)(?: an?)?"
)


def extract_movements(trains: list[Train]) -> Claims:
    rows = Rows("movements")
    steps = [
        (_mover(step, train, trains), step, clause)
        for train in trains
        for sentence in train.described.sentences
        for step, clause in _steps(sentence)
    ]
    steps.sort(key=lambda found: found[1].first)
    for train in trains:
        position = 0
        for step, clause in (found[1:] for found in steps if found[0] is train):
            where = step["where"]
            for signal in where.value if where.words == "SIGNAL" else [None]:
                position += 1
                row = rows.new(train.row.key, position)
                yield from row.implied(train_id=train.row.key, position=position)
                yield from row.claims(step["verb"], "movement", action=_ACTIONS[step["verb"].words])
                yield from row.claims(
                    where,
                    "movement",
                    signal=signal,
                    place=where.value.name if where.words == "NAME" else None,
                )
                yield from _details(row, clause, where.words == "SIGNAL")


def _mover(step: Phrase, subject: Train, trains: list[Train]) -> Train | None:
    """The sentence's subject, unless the step is told of another: "No. 5, which left Ely"."""
    other = step.follows("TRAIN (?:, )?which(?: had)?").value
    if not other:
        return subject
    return next((t for t in trains if t.name and t.name.identity == other.identity), None)


def _steps(sentence: Phrase) -> list[tuple[Phrase, Phrase]]:
    """Each step with its clause."""
    steps = [
        step
        for step in sentence.find_all(_STEP)
        if not step.follows("have|when (?:TRAIN|it)|after TRAIN")
    ]
    ending = f"{'|'.join(_ACTIONS)}|{CRASHED}|and (?:while|at|was|when)|when|;"
    return [(step, step.through(step.rest.until(ending))) for step in steps]


def _details(row: Row, clause: Phrase, is_signal: bool) -> Claims:
    aside = clause.find("where [^\n]+? ,(?= at TIME)|where [^\n]+")
    own = clause.before(aside) if clause.before(aside).find("TIME") else clause.after(aside)
    time, late = own.find("TIME"), own.find(_LATE)
    yield from row.claims(time, "movement", time=time.value)
    figures = [late[unit].value if late[unit] else 0 for unit in ("hours", "minutes")]
    if late and None not in figures:
        yield from row.claims(late, "movement", minutes_late=round(60 * figures[0] + figures[1]))
    if is_signal and (showed := clause.find(_SHOWED)):
        shown = (
            clause.after(showed).until(",|and(?! proceed)|for|because|indication|aspect").head(8)
        )
        yield from row.claims(shown, "movement", indication=shown.text.lower())
        meaning = clause.after(shown).find(
            "(?:indicating|which indicated|meaning) (?P<is>[^,;\n]+)"
        )
        words = meaning["is"] if normal_indication(meaning["is"]) else shown
        yield from row.claims(words, "movement", indication_category=normal_indication(words))
