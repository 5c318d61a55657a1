"""Which of the accident's trains some words, or a paragraph, speak of."""

from ...language.patterns import OCCUPATION
from ...language.phrase import Phrase
from ..report_text import ReportText
from ..terms import BOUND, compass
from .accounts import SERVICE, service_of
from .involved import Train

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
