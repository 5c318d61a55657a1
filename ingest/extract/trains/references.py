"""The one reader of which train is meant, for the rules of every family."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ....schema.records import Value
from ...language.patterns import OCCUPATION
from ...language.phrase import Phrase
from ..claims import Claim, Doubt
from ..heading.kind import stated_kind
from ..report_text import ReportText, once_per_report
from ..rule import SetAside
from ..terms import BOUND, CRASHED, EVENT, compass
from . import subjects
from .accounts import SERVICE, service_of
from .involved import Train, trains_of
from .subjects import NOT_INVOLVED, PRONOUN, subject_at, subjects_in

_MOST_SENTENCES_BACK = 12
_GUESSED = "The words do not say which train is meant, so it was taken from those before them."


class Meant(NamedTuple):
    """The answer to "which train is meant?". With no train and no outsider, it cannot be told."""

    train: Train | None = None
    is_outsider: bool = False
    """Whether the words are of a train that was not in the accident."""
    doubt: str | None = None
    """Why the train is only a guess."""

    def claims(self, words: Phrase, **values: Value) -> list[Claim | SetAside]:
        """Claims on the train's own row, or the reason why there are none."""
        return self.vouch(words, self.train.row.claims(words, **values) if self.train else [])

    def vouch(self, words: Phrase, claims: Iterable[Claim]) -> list[Claim | SetAside]:
        """Any claims that rest on this answer: doubted for a guess, and set aside for no train."""
        if self.is_outsider:
            return [SetAside(words, "it is said of a train that was not in the accident")]
        if not self.train:
            return [SetAside(words, "it cannot be told which train is meant")]
        doubt = Doubt(self.doubt) if self.doubt else None
        return [claim._replace(doubt=claim.doubt or doubt) for claim in claims]


_OUTSIDER = Meant(is_outsider=True)


def train_meant(words: Phrase, report: ReportText) -> Meant:
    """The train that some words name or, if they name none, that their clause is about."""
    owner = words.rest.starting(f"(?:, )?(?:of|on) (?P<train>{subjects.NAMES_TRAIN})")["train"]
    if naming := words.find(subjects.NAMES_TRAIN) or owner:
        return _named(naming, report)
    if words.words == "PERSON" and (crews := _train_of_person(words, report)):
        return crews
    subject = subject_at(words)
    if subject["he"]:  # a witness, whichever trains he has spoken of since
        subject = next(subjects_in(words.lead))
    if subject["named"]:
        return _named(subject, report)
    if subject["person"] and (crews := _train_of_person(subject, report)):
        return crews
    is_pronoun = bool(subject["pronoun"] or words.starting(PRONOUN))
    return _told_of_before(words, report, is_pronoun)


def trains_fitting(words: Phrase, report: ReportText) -> list[Train]:
    """All of the accident's trains that a class takes in: "freight trains", "both trains"."""
    return trains_meant(words, trains_of(report))


def _named(naming: Phrase, report: ReportText) -> Meant:
    trains = trains_of(report)
    is_about_crash = naming.section in ("opening", "conclusions", "summary", "cover", "headnote")
    if naming.find(f"{NOT_INVOLVED}|wreck(?:ing)?") and not naming.find("TRAIN|ENGINE"):
        return _OUTSIDER
    if naming.find("following|preceding") and not naming.find("TRAIN"):
        if stated_kind(report) not in ("rear-end collision", "collision"):
            return _OUTSIDER
    elif naming.find("opposing|other"):
        ours = train_meant(naming.head(1), report).train
        others = [train for train in trains if ours and train is not ours]
        return Meant(others[0]) if len(others) == 1 else Meant(is_outsider=len(trains) == 1)
    fits = trains_meant(naming, trains)
    if len(fits) == 1:
        is_vague = naming.starting("an?") and not is_about_crash
        if is_vague and not naming.sentence.find(CRASHED):
            return _OUTSIDER
        return Meant(fits[0], doubt=_GUESSED if is_vague else None)
    if fits:
        before = _told_of_before(naming, report, is_pronoun=True)
        return before._replace(doubt=_GUESSED) if before.train in fits else Meant()
    # The report may not have given the accident's train a name, an engine or a service.
    unknown = [train for train in trains if _may_be(train, naming)]
    return Meant(unknown[0], doubt=_GUESSED) if len(unknown) == 1 else Meant(None, not unknown)


def _may_be(train: Train, naming: Phrase) -> bool:
    if naming.find("TRAIN"):
        return not train.name and not train.engine_numbers
    if naming.find("ENGINE"):
        return not train.engine_numbers
    return not train.service if naming.find(SERVICE) else not train.direction


def _told_of_before(words: Phrase, report: ReportText, is_pronoun: bool) -> Meant:
    """Go back to the last sentence that was about a train. Beyond the paragraph it is a guess."""
    trains, paragraph = trains_of(report), words.lead_in_paragraph
    is_of_crash = bool(words.sentence.find(f"{CRASHED}|{EVENT}"))
    only = Meant(trains[0]) if len(trains) == 1 else Meant()
    for sentence in _sentences_before(words):
        is_near = paragraph.holds(sentence)
        if not is_near and not is_pronoun:
            break
        meant = _topic(sentence, report)
        if meant and not (meant.is_outsider and (is_of_crash or not is_near)):
            return meant if is_near or only.train else meant._replace(doubt=_GUESSED)
    return only


def _sentences_before(words: Phrase) -> Iterator[Phrase]:
    sentence, section = words.previous_sentence, words.section
    for _ in range(_MOST_SENTENCES_BACK):
        if sentence and sentence.section == section and sentence.first < words.first:
            yield sentence
            words, sentence = sentence, sentence.previous_sentence


def _topic(sentence: Phrase, report: ReportText) -> Meant | None:
    for subject in subjects_in(sentence):
        if subject["named"]:
            return _named(subject, report)
        if not subject["person"]:
            return None
        if crews := _train_of_person(subject, report):
            return crews
    return None


def _train_of_person(person: Phrase, report: ReportText) -> Meant | None:
    for surname in person.value.surnames[:1]:
        for mention in _people(report).get(surname, ()):
            owner = mention.rest.starting(f"(?:, )?of (?P<train>{subjects.NAMES_TRAIN})")["train"]
            if owner:
                return _named(owner, report)
            if in_charge := mention.lead.find("in charge of"):
                subject = subject_at(in_charge)
                return None if subject["person"] else train_meant(in_charge, report)
    return None


@once_per_report
def _people(report: ReportText) -> dict[str, list[Phrase]]:
    people: dict[str, list[Phrase]] = {}
    for mention in report.body.mentions("PERSON"):
        for surname in mention.value.surnames:
            people.setdefault(surname, []).append(mention)
    return people


# TRANSITION: all below.

# No. 4 / the east-bound freight train / the following train / the Wabash train
NAMES_TRAIN = (
    f"(?:RAILROAD )?(?:(?:{BOUND}|{SERVICE}|train) )*(?:TRAIN|ENGINE)|the extra"
    "|the (?:first|second|third) section|(?:following|preceding) train"
    f"|the (?:(?:{BOUND}|{SERVICE}|following|preceding|RAILROAD|NAME) )+train"
)
_CREW_OF = f"(?:{OCCUPATION}|crew|brakes) (?:, )?(?:of|on) (?P<train>{NAMES_TRAIN})"
_ORDER_IN_CRASH = {"following": "striking", "preceding": "struck"}


def train_told_of(sentence: Phrase, trains: list[Train]) -> Train | None:
    return next((t for t in trains if any(s.holds(sentence) for s in t.described.sentences)), None)


def only_train_meant(words: Phrase, trains: list[Train]) -> Train | None:
    meant = trains_meant(words, trains)
    return meant[0] if len(meant) == 1 else None


def trains_meant(words: Phrase, trains: list[Train]) -> list[Train]:
    """Those that "No. 12", "engine 941", "freight trains" or "the eastbound train" can mean."""
    if name := words.find("TRAIN").value:
        return [train for train in trains if train.name and train.name.identity == name.identity]
    if numbers := words.find("ENGINE").value:
        return [t for t in trains if any(a.has_engine(numbers[0]) for a in t.accounts)]
    if order := words.find("(?:following|preceding)(?= (?:[a-z]+ )?train)"):
        return [t for t in trains if t.is_one("impact", _ORDER_IN_CRASH[order.words])]
    if section := words.find("(?:first|second|third)(?= section)").words:
        return [train for train in trains if str(train.name).lower().startswith(section)]
    if road := words.find("(?:RAILROAD|NAME)(?= (?:[a-z]+ )?train)").text:
        trains = [train for train in trains if _is_of(road, train)] or trains
    services = {
        service.value for found in words.find_all(SERVICE) if (service := service_of(found, ""))
    }
    way = compass(words.find(BOUND).words)
    return [
        train
        for train in trains
        if (not services or any(train.is_one("service", service) for service in services))
        and (
            not way
            or train.is_one("direction", way)
            or (train.name and train.name.direction == way)
        )
        and (not words.ending("the extra") or (train.name and train.name.extra))
    ]


def _is_of(road: str, train: Train) -> bool:
    """Whether a railroad's short name stands before the train's own, where it is first told of."""
    return any(road in sentence.until("TRAIN").text for sentence in train.described.sentences[:1])


def train_in_view(report: ReportText, phrase: Phrase, trains: list[Train]) -> Train | None:
    """The train that a paragraph has come to speak of by this point, or the only one."""
    if len(trains) == 1:
        return trains[0]
    for found in reversed(list(report.paragraph_up_to(phrase).tail(150).find_all(NAMES_TRAIN))):
        if not found.follows("meet|met|with|by|for|over|struck|into|behind|passed|against"):
            return only_train_meant(found, trains)
    return None


def crews_train(report: ReportText, phrase: Phrase, trains: list[Train]) -> Train | None:
    """The train whose crew a paragraph tells of: "As No. 4 was approaching ... The engineer"."""
    earlier = report.paragraph_up_to(phrase).tail(200).trimmed()
    owner = earlier.find_last(_CREW_OF) or earlier.starting(f"as (?P<train>{NAMES_TRAIN})")
    if owner and len(trains) > 1:
        return only_train_meant(owner["train"], trains)
    return train_in_view(report, phrase, trains)
