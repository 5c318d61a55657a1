"""Tells the Commission's own verdict from a view that it only reports.

No list of triggers holds every way of reporting a view ("the jury found that", "the charge that"),
and a false verdict wrongs someone. So a clause after "that" counts only if its frame affirms it.
"""

from ....data import vocabulary
from ...language.patterns import any_of
from ...language.phrase import Phrase
from ...language.prose import Context
from ..rule import SetAside

_WORDS = vocabulary("verdicts")
HEDGE = any_of(_WORDS["hedges"])
HEDGES = f"(?:{HEDGE} )*"
"""Words that take nothing from a verdict, each with its space after it."""


def words_for(table: str) -> dict[str, str]:
    """The patterns in one table of data/verdicts.toml."""
    return {name: any_of(words).replace("HEDGES", HEDGES) for name, words in _WORDS[table].items()}


_AFFIRMS = any_of(_WORDS["affirming"]).replace("HEDGES", HEDGES)
_NEW_CLAUSE = ';|, (?:" )?(?:and|but|yet)(?! that)|and(?= he | PERSON (?:is|was) )'
_THAT = "(?:(?:at|of|on|in|to|for|from|by|and|but) that|(?P<frame>that))"


def only_reported(found: Phrase) -> list[SetAside]:
    """The match set aside, if it stands in a clause that the Commission does not affirm."""
    lead = found.lead.after(found.lead.find_last(_NEW_CLAUSE))
    frames = (lead.before(that) for that in lead.find_all(_THAT) if that["frame"])
    return [
        SetAside(found, f'it is only reported, to judge by the words "{frame.tail(4).text} that"')
        for frame in frames
        if frame and not frame.ending(_AFFIRMS)
    ][:1]


def is_denied(found: Phrase) -> bool:
    """Whether a denial covers it from outside. The "not" of "did not obey" is a part of it."""
    scopes = found.head(1).scopes
    return any(scope.context == Context.DENIED and scope.first < found.first for scope in scopes)
