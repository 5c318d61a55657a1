"""Which of some trains is meant by a name, a kind, a pronoun, or words that name no train."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ....schema.records import Value
from ...language.phrase import Phrase
from ..claims import Claim, Doubt
from ..heading.kind import stated_kind
from ..report_text import ReportText, once_per_report
from ..rule import SetAside
from ..terms import BOUND, CRASHED, EVENT, compass
from .subjects import (
    BY_ENGINE,
    NAMES_TRAIN,
    NOT_INVOLVED,
    first_subject,
    is_a_person,
    is_in_an_order,
    name_in,
    subjects_at,
)
from .train import SERVICE, WITHOUT_ENGINE, Train, service_of

_MOST_SENTENCES_BACK = 16
_GUESSED = "The words do not say for certain which train is meant."
_OF_TRAIN = f"(?:, )?(?:of|on) (?P<train>{NAMES_TRAIN})"
_STREET_CAR = "(?:street|trolley|electric|interurban) ?car"
_TWO_PARTIES = f"trains|(?:train|{_STREET_CAR}) [^\n]* (?:train|{_STREET_CAR})"
_PART_IN_CRASH = {"following": "striking", "preceding": "struck"}


class Meant(NamedTuple):
    """The answer to "which train is meant?". With no train and no outsider, it cannot be told."""

    train: Train | None = None
    is_outsider: bool = False
    """Whether the words are of a train that was not in the accident."""
    doubt: str | None = None
    """Why the train is only a guess."""

    def claims(self, words: Phrase, **values: Value) -> list[Claim | SetAside]:
        """Claims on the train's own row, or the reason why there are none."""
        return self.vouch(words, self.train.row.claims(words, "", **values) if self.train else [])

    def vouch(self, words: Phrase, claims: Iterable[Claim]) -> list[Claim | SetAside]:
        """Any claims that rest on this answer: doubted for a guess, and set aside for no train."""
        if self.is_outsider:
            return [SetAside(words, "it is said of a train that was not in the accident")]
        if not self.train:
            return [SetAside(words, "it cannot be told which train is meant")]
        doubt = Doubt(self.doubt) if self.doubt else None
        return [claim._replace(doubt=claim.doubt or doubt) for claim in claims]

    @property
    def as_a_guess(self) -> "Meant":
        return self._replace(doubt=_GUESSED)


_OUTSIDER = Meant(is_outsider=True)


@once_per_report
def trains_expected(report: ReportText) -> int:
    """How many trains the head of the report leads one to look for."""
    kind = stated_kind(report)
    is_between_trains = "grade" not in kind and kind not in ("derailment", "other")
    return 2 if is_between_trains else 1


class Matcher(NamedTuple):
    trains: list[Train]
    report: ReportText

    def meant(self, words: Phrase) -> Meant:
        if naming := words.find(NAMES_TRAIN) or words.rest.starting(_OF_TRAIN)["train"]:
            return self.named(naming)
        subjects = subjects_at(words)
        if meant := self._first_known(subjects):
            return meant
        subject = subjects[0] if subjects else words.nothing
        speakers = self._train_of_speaker(words) if subject.words == "he" else None
        return speakers or self._told_of_before(words, subject)

    def topic(self, sentence: Phrase) -> Meant | None:
        """The train that a sentence as a whole is about. None if it only goes on from the last."""
        return self._first_known(first_subject(sentence))

    def named(self, naming: Phrase) -> Meant:
        fits = self.fitting(naming)
        if not naming.find("TRAIN|ENGINE") and (meant := self._by_its_place(naming, fits)):
            return meant
        if len(fits) > 1:
            before = self._told_of_before(naming, naming)
            return before.as_a_guess if before.train in fits else Meant()
        return Meant(fits[0]) if fits else self._by_elimination(naming)

    def fitting(self, words: Phrase) -> list[Train]:
        """Those that "No. 12", "engine 941", "freight trains" or "the eastbound train" fit."""
        trains = self.trains
        if name := name_in(words):
            return [train for train in trains if train.is_called(name)]
        if numbers := words.find("ENGINE").value:
            return [train for train in trains if train.has_engine(numbers[0] or "")]
        if road := words.find("(?:RAILROAD|NAME)(?= (?:[a-z]+ )?train)").text:
            trains = [train for train in trains if _is_of(road, train)] or trains
        return [train for train in trains if _is_of_kind(words, train)]

    def _by_its_place(self, naming: Phrase, fits: list[Train]) -> Meant | None:
        """For "the relief train", "the opposing train", "a freight train" and the like."""
        can_follow = stated_kind(self.report) in ("rear-end collision", "collision")
        if naming.find(NOT_INVOLVED) or (naming.find("following|preceding") and not can_follow):
            return _OUTSIDER
        if naming.find("opposing|other"):
            ours = self.meant(naming.head(1)).train
            others = [train for train in self.trains if ours and train is not ours]
            return Meant(others[0]) if len(others) == 1 else Meant(None, len(self.trains) == 1)
        if naming.starting("an?") and not self._tells_the_accident(naming):
            is_in_crash = len(fits) == 1 and naming.sentence.find(CRASHED)
            return Meant(fits[0]).as_a_guess if is_in_crash else _OUTSIDER
        return None

    def _tells_the_accident(self, words: Phrase) -> bool:
        return self.report.opening.holds(words) or bool(words.lead.find("caused by"))

    def _by_elimination(self, naming: Phrase) -> Meant:
        """The report may not have given the accident's train a name, an engine or a service."""
        possible = [train for train in self.trains if _may_be(naming, train)]
        if len(possible) != 1:
            return Meant(is_outsider=not possible)
        is_sure = self.report.opening.holds(naming) and self._are_all_known
        return Meant(possible[0]) if is_sure else Meant(possible[0]).as_a_guess

    @property
    def _are_all_known(self) -> bool:
        is_of_two = self.report.opening.find(_TWO_PARTIES)
        return len(self.trains) >= trains_expected(self.report) or not is_of_two

    def _first_known(self, subjects: list[Phrase]) -> Meant | None:
        is_about_a_part = False
        for subject in subjects:
            if subject["named"]:
                return self.named(subject)
            if subject["each"] or (subject["other"] and not is_about_a_part):
                return Meant()
            if subject.words == "PERSON" and (meant := self._train_of_person(subject)):
                return meant
            is_about_a_part = is_about_a_part or bool(subject["part"] or subject.ending("train"))
        return None

    def _told_of_before(self, words: Phrase, subject: Phrase) -> Meant:
        """Go back to the last sentence about a train. In another paragraph, that is a guess."""
        only = Meant(self.trains[0]) if len(self.trains) == 1 else Meant()
        points_back = subject["pronoun"] or subject["named"] or words.section == "description"
        for sentence, is_near in _sentences_before(words, subject):
            if not is_near and (only.train or not points_back):
                break
            meant = self.topic(sentence)
            # "It" and "this train" stand for whatever was last told of; other words look further.
            if meant and (meant.train or subject.is_all("it|its|this train")):
                return meant if is_near else meant.as_a_guess
            if meant and meant.is_outsider and not words.sentence.find(f"{CRASHED}|{EVENT}"):
                return meant
        return only if self._are_all_known else _one_of_two(only, subject)

    def _train_of_speaker(self, words: Phrase) -> Meant | None:
        """For "he": the last man in the paragraph, whatever trains it has named since."""
        earlier = words.lead_in_paragraph.before(words.sentence).sentences()
        men = (man for s in reversed(earlier) for man in first_subject(s) if is_a_person(man))
        return next(filter(None, (self._first_known([man]) for man in men)), None)

    def _train_of_person(self, person: Phrase) -> Meant | None:
        for mention in _people(self.report).get(person.value.surnames[0], ()):
            if owner := mention.rest.starting(_OF_TRAIN)["train"]:
                return self.named(owner)
            if in_charge := mention.lead.find("in charge of") or mention.rest.find("in charge"):
                is_a_man = any(subject["person"] for subject in subjects_at(in_charge))
                return None if is_a_man or in_charge.first > person.first else self.meant(in_charge)
        return None


def _one_of_two(known: Meant, subject: Phrase) -> Meant:
    """Before the one known train is named, "it" is likelier to be the other party."""
    names = known.train.all("name") if known.train else []
    is_too_soon = names and all(name.words.first > subject.first for name in names)
    return Meant() if is_too_soon and subject.is_all("it") else known.as_a_guess


def _is_of_kind(words: Phrase, train: Train) -> bool:
    services = {stated.value for found in words.find_all(SERVICE) if (stated := service_of(found))}
    way = compass(words.find(BOUND).words)
    part = _PART_IN_CRASH.get(words.find("following|preceding").words)
    section = words.find("(?:first|second|third)(?= section)").words
    return (
        (not services or train.service in services)
        and (not part or bool(train.impact and train.impact.value == part))
        and str(train.name).lower().startswith(section)
        and (not way or train.direction == way)
        and (not words.ending("extra") or bool(train.name and train.name.extra))
    )


def _may_be(naming: Phrase, train: Train) -> bool:
    """Whether nothing that is known of the train goes against the words."""
    if train.service in WITHOUT_ENGINE and naming.find("TRAIN|ENGINE|train"):
        return False
    if name := name_in(naming):
        is_shortened = train.name and train.name.number == name.number and not name.section
        return bool(is_shortened) or (not train.name and not train.engine_numbers)
    if naming.find("ENGINE"):
        return not train.engine_numbers and not (train.name and train.name.extra)
    service, way = service_of(naming), compass(naming.find(BOUND).words)
    return (
        not naming.find("wreck(?:ing)?")
        and (not service or train.service in (None, service.value))
        and (not way or train.direction in (None, way))
        and not (naming.ending("extra") and train.name)
    )


def _is_of(road: str, train: Train) -> bool:
    """Whether a railroad's short name goes with the train's own, where it is first told of."""
    introductions = (name.words.sentence.until(r"consist\w+") for name in train.all("name"))
    return any(road in words.text for words in introductions if words.section != "summary")


def _sentences_before(words: Phrase, subject: Phrase) -> Iterator[tuple[Phrase, bool]]:
    """Those that the subject may go back to, each with whether it is near enough to be sure of."""
    sentence, paragraph = words, words.lead_in_paragraph
    for _ in range(_MOST_SENTENCES_BACK):
        sentence, later = sentence.previous_sentence, sentence
        if (
            not sentence
            or sentence.first >= later.first
            or sentence.tail(1).section != words.section
        ):
            return
        if is_in_an_order(sentence):  # the story goes on across an order that it quotes
            paragraph = sentence.previous_sentence.tail(1).lead_in_paragraph.through(words)
        elif subject.words != "the train" or not sentence.starting(BY_ENGINE):
            yield sentence, paragraph.holds(sentence) or subject.words == "this train"


@once_per_report
def _people(report: ReportText) -> dict[str, list[Phrase]]:
    people: dict[str, list[Phrase]] = {}
    for mention in report.body.mentions("PERSON"):
        for surname in mention.value.surnames:
            people.setdefault(surname, []).append(mention)
    return people
