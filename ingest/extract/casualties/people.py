"""The people named, and the crew members killed or injured, who are often known only by role."""

from dataclasses import dataclass, field

from rapidfuzz.distance import Levenshtein

from ....data import vocabulary
from ...language.lexicon import OCCUPATIONS
from ...language.patterns import up_to
from ...language.phrase import Phrase
from ...language.spelling import misreading_cost
from ...read.legibility import english_words
from ..claims import Claims, Row, Rows
from ..report_text import ReportText, find_in, once_per_report
from ..terms import BOUND
from ..trains import NAMES_TRAIN, SERVICE, Train, designation, train_told_of, trains_meant
from ..trains.involved import trains_of
from ..voice import SPEAKS
from .crew_lists import OF_ENGINE, WAS_HURT, find_crew_casualties
from .positions import CREW, may_be_one, position_of

UNCOUNTED = "uncounted_crew"
"""Not stored: a list of casualties with a plural in it, which the cross-check cannot add up."""

_TRADES = {noun: group[0] for group in vocabulary("people")["synonyms"] for noun in group}
_MOST_PEOPLE = 200
_ONE_CREWS_TERMS = 400


@dataclass(eq=False)
class Person:
    surname: str
    role: str
    mentions: list[Phrase] = field(default_factory=list)
    row: Row = Row("people", "")
    train: str | None = None
    train_words: Phrase | None = None
    train_doubt: str | None = None
    rival: "Person | None" = None
    """Another spelling of the name, given just as often."""

    @property
    def trade(self) -> str:
        return _trade(self.role)

    @property
    def engine(self) -> str:
        said = (mention.rest.starting(OF_ENGINE)["engine"].words for mention in self.mentions)
        return next(filter(None, said), "")

    @property
    def position(self) -> str:
        return position_of(self.role)


@once_per_report
def people_of(report: ReportText) -> list[Person]:
    """The people who are named, each with a row and, if it is told, a train."""
    people, rows, trains = _named_people(report), Rows("people"), trains_of(report)
    for person in people:
        person.row = rows.new(person.surname)
        stated = next(filter(None, (_train_of(m, trains) for m in person.mentions)), None)
        person.train_words, person.train = stated or (None, None)
    placed = [person for person in people if person.train]
    for person in people:
        if not person.train and _is_crew_witness(report, person):
            _infer_train(person, placed, trains)
    return people


def extract_people(report: ReportText, people: list[Person], trains: list[Train]) -> Claims:
    for person in people:
        row = person.row
        fullest = next(mention for mention in person.mentions if mention.value.role == person.role)
        yield from row.claims(person.mentions[0], "named_with_role", name=person.surname)
        if rival := person.rival:
            yield from row.claims(rival.mentions[0], "named_with_role", name=rival.surname)
        yield from row.claims(
            fullest, "named_with_role", role=person.role, position=person.position
        )
        if not person.train_doubt:
            yield from row.claims(
                person.train_words or fullest, "crew_of_train", train=person.train
            )
        for mention in person.mentions:
            hurt = mention.rest.starting(f"(?:(?:,|of|and|who|TRAIN|PERSON) )*{WAS_HURT}")
            yield from row.claims(hurt["outcome"], "person_hurt", outcome=_outcome(hurt["outcome"]))
    rows = Rows("people", taken=[person.row.key for person in people])
    for role, train_words, outcome, size, engine, rides in find_crew_casualties(
        report, len(trains)
    ):
        if role.words == "PERSON":
            for person in (p for p in people if any(map(role.holds, p.mentions))):
                yield from person.row.claims(outcome, "crew_hurt", outcome=_outcome(outcome))
            continue
        title = " ".join(["deadheading"] * rides + [OCCUPATIONS.get(w, w) for w in role.norms])
        train = None if rides else _train_named(train_words, trains)
        if size is None:
            yield from Row(UNCOUNTED, _outcome(outcome)).claims(role, "crew_hurt", role=title)
        named = [
            person.row
            for person in people
            if train
            and person.train == train
            and may_be_one(person.role, title)
            and (not engine or person.engine in ("", engine))
        ]
        for row in (
            named if len(named) == size else [rows.new(title, train) for _ in range(size or 0)]
        ):
            position = "other" if rides else position_of(title)
            yield from row.claims(role, "crew_hurt", role=title, position=position)
            yield from row.claims(train_words or role, "crew_hurt", train=train)
            yield from row.claims(outcome, "crew_hurt", outcome=_outcome(outcome))


def _is_crew_witness(report: ReportText, person: Person) -> bool:
    first = person.mentions[0]
    is_stranger = first.rest.starting("(?:, )?(?:of|on|in)") and not person.engine
    is_heard = report.section_of(first) == "evidence" or first.rest.starting(SPEAKS)
    return bool(is_heard) and person.position in CREW and not is_stranger


def _infer_train(person: Person, placed: list[Person], trains: list[Train]) -> None:
    """The only train; or, since the evidence takes one crew at a time, the last speaker's."""
    first = person.mentions[0]
    earlier = [
        (m.first, other.train) for other in placed for m in other.mentions if m.first < first.first
    ]
    if len(trains) == 1 and trains[0].name:
        person.train_words, person.train = first, str(trains[0].name)
    elif earlier and first.first - max(earlier)[0] < _ONE_CREWS_TERMS:
        person.train_words, person.train = first, max(earlier)[1]
        person.train_doubt = "It is the train of the witness before; the report does not say."


def _outcome(words: Phrase) -> str:
    return "injured" if words.words == "injured" else "killed"


def _trade(role: str) -> str:
    noun = role.split(" of ")[0].replace("-", " ").split()[-1]
    return _TRADES.get(noun, noun)


def _named_people(report: ReportText) -> list[Person]:
    people: dict[tuple[str, str], Person] = {}
    for mention in find_in(report.narrative, "PERSON"):
        role = mention.value.role
        for surname in mention.value.surnames:
            person = people.setdefault((surname, _trade(role)), Person(surname, role))
            person.mentions.append(mention)
            if role.endswith(person.role):  # Signal Foreman Rogers, later Foreman Rogers
                person.role = role
    kept: list[Person] = []
    for person in sorted(people.values(), key=_likeliest_first)[:_MOST_PEOPLE]:
        if meant := next((other for other in kept if _is_misreading(person, other)), None):
            meant.rival = person if len(person.mentions) == len(meant.mentions) else meant.rival
            meant.mentions += person.mentions
        else:
            kept.append(person)
    return sorted(kept, key=lambda person: person.mentions[0].first)


def _likeliest_first(person: Person) -> tuple[int, bool]:
    return -len(person.mentions), person.surname.lower() not in english_words()


def _is_misreading(person: Person, other: Person) -> bool:
    if len(person.mentions) > 2 or Levenshtein.distance(person.surname, other.surname) > 3:
        return False
    if person.trade != other.trade:
        return False
    are_named_together = {m.first for m in person.mentions} & {m.first for m in other.mentions}
    cost = misreading_cost(person.surname.lower(), other.surname.lower())
    return not are_named_together and cost <= max(0.5, (len(other.surname) - 2) / 4)


def _train_of(mention: Phrase, trains: list[Train]) -> tuple[Phrase, str] | None:
    of_train = f"(?:and PERSON )?(?:, )?(?:of|on|in charge of) {up_to(3)}(?P<train>TRAIN)"
    if stated := mention.rest.starting(of_train)["train"]:
        return stated, designation(stated.value, trains)
    stated = mention.rest.starting(f"(?:, )?of (?P<train>{NAMES_TRAIN})")["train"]
    if stated and len(meant := trains_meant(stated, trains)) == 1 and meant[0].name:
        return stated, str(meant[0].name)
    in_charge = mention.sentence.find("in charge")
    train = train_told_of(mention, trains) if in_charge else None
    return (in_charge, str(train.name)) if train and train.name else None


def _train_named(words: Phrase, trains: list[Train]) -> str | None:
    """The train that "No. 12", "engine 941" or "the freight train" stands for, or the only one."""
    if not words and len(trains) == 1:
        return str(trains[0].name or "") or None
    if words.words == "TRAIN":
        return designation(words.value, trains)
    fits = trains_meant(words, trains) if words.find(f"ENGINE|{SERVICE}|{BOUND}") else []
    return str(fits[0].name or "") or None if len(fits) == 1 else None
