"""The one reader of which train is meant, for the rules of every family."""

from ...language.phrase import Phrase
from ..report_text import ReportText
from .involved import trains_of
from .matching import Matcher, Meant
from .train import Train


def train_meant(words: Phrase, report: ReportText) -> Meant:
    """The train that some words name or, if they name none, that their clause is about."""
    return Matcher(trains_of(report), report).meant(words)


def trains_fitting(words: Phrase, report: ReportText) -> list[Train]:
    """All of the accident's trains that a class takes in: "freight trains", "both trains"."""
    return Matcher(trains_of(report), report).fitting(words)
