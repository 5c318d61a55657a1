"""The one reader of which train is meant, for the rules of every family."""

from ...language.patterns import OCCUPATION
from ...language.phrase import Phrase
from ..report_text import ReportText
from ..terms import BOUND
from .involved import trains_of
from .matching import Matcher, Meant
from .train import SERVICE, Train


def train_meant(words: Phrase, report: ReportText) -> Meant:
    """The train that some words name or, if they name none, that their clause is about."""
    return Matcher(trains_of(report), report).meant(words)


def trains_fitting(words: Phrase, report: ReportText) -> list[Train]:
    """All of the accident's trains that a class takes in: "freight trains", "both trains"."""
    return Matcher(trains_of(report), report).fitting(words)


# TRANSITION: all below.

# No. 4 / the east-bound freight train / the following train / the Wabash train
NAMES_TRAIN = (
    f"(?:RAILROAD )?(?:(?:{BOUND}|{SERVICE}|train) )*(?:TRAIN|ENGINE)|the extra"
    "|the (?:first|second|third) section|(?:following|preceding) train"
    f"|the (?:(?:{BOUND}|{SERVICE}|following|preceding|RAILROAD|NAME) )+train"
)
_CREW_OF = f"(?:{OCCUPATION}|crew|brakes) (?:, )?(?:of|on) (?P<train>{NAMES_TRAIN})"


def train_told_of(sentence: Phrase, trains: list[Train]) -> Train | None:
    return next((t for t in trains if any(s.holds(sentence) for s in t.described.sentences)), None)


def only_train_meant(words: Phrase, trains: list[Train]) -> Train | None:
    meant = trains_meant(words, trains)
    return meant[0] if len(meant) == 1 else None


def trains_meant(words: Phrase, trains: list[Train]) -> list[Train]:
    return Matcher(trains, None).fitting(words)  # pyright: ignore[reportArgumentType]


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
