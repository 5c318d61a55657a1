"""The people who are named: a row for each, however a title is cut short or a name misread."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from rapidfuzz.distance import Levenshtein

from ....data import vocabulary
from ...language.context import SPEAKS
from ...language.patterns import up_to
from ...language.phrase import Phrase
from ...language.prose import Context
from ...language.spelling import misreading_cost
from ...read.legibility import english_words
from ..claims import Claims, Row
from ..report_text import ReportText, once_per_report
from ..rule import SetAside, rule
from ..trains.involved import designation, trains_of
from ..trains.references import train_meant
from ..trains.subjects import NAMES_TRAIN
from .positions import CREW, may_be_one, position_of

OF_ENGINE = "(?:, )?(?:of|on) the (?P<engine>first|second|third|lead|leading) (?:engine|locomotive)"

_TRADES = {noun: group[0] for group in vocabulary("people")["synonyms"] for noun in group}
_MOST_PEOPLE = 200
_ONE_CREWS_TERMS = 400
_OF_TRAIN = f"(?:and PERSON )?(?:, )?(?:of|on|in charge of) {up_to(3)}(?P<train>TRAIN)"
_SENT_BY_THE_COMMISSION = r"commission|sent|instructed|directed|detailed|investigat\w+"


@dataclass(eq=False)
class Person:
    surname: str
    role: str
    mentions: list[Phrase] = field(default_factory=list)
    row: Row = Row("people", "")
    train: str | None = None
    train_words: Phrase | None = None
    train_doubt: str | None = None
    """Why the train is only a guess. Such a train is not stored."""
    rival: "Person | None" = None
    """Another spelling of the name, given just as often."""

    @property
    def engine(self) -> str:
        said = (mention.rest.starting(OF_ENGINE)["engine"].words for mention in self.mentions)
        return next(filter(None, said), "")

    @property
    def position(self) -> str:
        return position_of(self.role)


@rule(
    "PERSON",
    also=Context,
    reads={
        "Operator Finch was at Elk.": {"people.finch.role": "operator"},
        "Flagman Orr Called out, and its tender Cistern leaked.": {
            "people.name": ["Hale", "Roe", "Orr"]
        },
        "Inspectors Gale and Toll were sent to Lyle.": {"people.name": ["Hale", "Roe"]},
    },
)
def titled_name(found: Phrase, report: ReportText) -> Iterator[Phrase | SetAside]:
    is_inspector = found.value.role in ("inspector", "chief inspector")
    if is_inspector and found.sentence.find(_SENT_BY_THE_COMMISSION):
        yield SetAside(found, "the Commission's own officers are left out")
    elif report.is_from_rule_book(found):
        yield SetAside(found, "the rule book names nobody")
    else:
        yield found


@once_per_report
def people_of(report: ReportText) -> list[Person]:
    """The people who are named, each with a row and, if it is told, a train."""
    people = _merged(titled_name(report))
    for person in people:
        person.row = report.new_row("people", person.surname)
        told = (_stated_train(mention, report) for mention in person.mentions)
        person.train_words, person.train = next(filter(None, told), (None, None))
    placed = [person for person in people if person.train]
    for person in people:
        if not person.train and _is_crew_witness(person):
            _infer_train(person, placed, report)
    return people


@rule(
    reads={
        "Signal Foreman Ames came. Foreman Ames saw Flagman Orr, of the freight train.": {
            "people.role": ["conductor", "engineman", "signal foreman", "flagman"],
            "people.train": ["4", "4", "Extra 702 West"],
        }
    }
)
def named_with_role(_: Phrase, report: ReportText) -> Claims:
    for person in people_of(report):
        row = person.row
        fullest = next(mention for mention in person.mentions if mention.value.role == person.role)
        yield from row.claims(person.mentions[0], name=person.surname)
        if person.rival:
            yield from row.claims(person.rival.mentions[0], name=person.rival.surname)
        yield from row.claims(fullest, role=person.role, position=person.position)
        if not person.train_doubt:
            yield from row.claims(person.train_words or fullest, train=person.train)


def people_in(words: Phrase, report: ReportText) -> list[Person]:
    """Those who are named in these words."""
    return [person for person in people_of(report) if any(map(words.holds, person.mentions))]


def _stated_train(mention: Phrase, report: ReportText) -> tuple[Phrase, str] | None:
    if named := mention.rest.starting(_OF_TRAIN)["train"]:
        return named, designation(named.value, trains_of(report))
    words = mention.rest.starting(f"(?:, )?of (?P<train>{NAMES_TRAIN})")["train"]
    in_charge = mention.rest.until("TRAIN|train").find("in charge(?! of PERSON)")
    if words := words or in_charge or mention.lead.find_last("charge(?= of)"):
        train, _, doubt = train_meant(words, report)
        return (words, str(train.name)) if train and train.name and not doubt else None
    return None


def _is_crew_witness(person: Person) -> bool:
    first = person.mentions[0]
    is_stranger = first.rest.starting("(?:, )?(?:of|on|in)") and not person.engine
    is_heard = first.section == "evidence" or first.rest.starting(SPEAKS)
    return bool(is_heard) and person.position in CREW and not is_stranger


def _infer_train(person: Person, placed: list[Person], report: ReportText) -> None:
    """The only train; or, since the evidence takes one crew at a time, the last speaker's."""
    first, trains = person.mentions[0], trains_of(report)
    earlier = [(m.first, p.train) for p in placed for m in p.mentions if m.first < first.first]
    if len(trains) == 1 and trains[0].name:
        person.train_words, person.train = first, str(trains[0].name)
    elif earlier and first.first - max(earlier)[0] < _ONE_CREWS_TERMS:
        person.train_words, person.train = first, max(earlier)[1]
        if not _goes_with_the_last(person, placed, report):
            person.train_doubt = "It is the train of the witness before; the report does not say."


def _goes_with_the_last(person: Person, placed: list[Person], report: ReportText) -> bool:
    """So he does, if the evidence says where each crew begins and that crew has room for him."""
    heard = [(p.train, m) for p in placed for m in p.mentions if m.section == "evidence"]
    begun = {train for train, mention in heard if mention.rest.starting(_OF_TRAIN)}
    crew = [other for other in placed if other.train == person.train]
    has_room = not any(may_be_one(other.role, person.role) for other in crew)
    return has_room and begun == {str(train.name) for train in trains_of(report)}


def _merged(mentions: list[Phrase]) -> list[Person]:
    people: dict[tuple[str, str], Person] = {}
    for mention in mentions:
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


def _trade(role: str) -> str:
    noun = role.split(" of ")[0].replace("-", " ").split()[-1]
    return _TRADES.get(noun, noun)


def _likeliest_first(person: Person) -> tuple[int, bool]:
    return -len(person.mentions), person.surname.lower() not in english_words()


def _is_misreading(person: Person, other: Person) -> bool:
    if len(person.mentions) > 2 or Levenshtein.distance(person.surname, other.surname) > 3:
        return False
    if _trade(person.role) != _trade(other.role):
        return False
    are_named_together = {m.first for m in person.mentions} & {m.first for m in other.mentions}
    cost = misreading_cost(person.surname.lower(), other.surname.lower())
    return not are_named_together and cost <= max(0.5, (len(other.surname) - 2) / 4)
