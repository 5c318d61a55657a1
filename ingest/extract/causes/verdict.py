"""Tells the Commission's own verdict from a view that it only reports.

No list of triggers holds every way of reporting a view ("the jury found that", "the charge that"),
and a false verdict wrongs someone. So a clause after "that" counts only if its frame affirms it.
"""

from ...language.patterns import any_of
from ...language.phrase import Phrase
from ..rule import SetAside

HEDGES = (
    r"(?:(?!hardly|scarcely|possibly|allegedly|supposedly|reportedly)"
    r"(?:also|alone|both|each|further|thus|likewise|therefore|again|in part|not only|\w+ly) )*"
)
"""Adverbs that take nothing from a verdict, each with its space after it."""

_AFFIRMS = any_of(
    f"(?<!first )it {HEDGES}(?:is|seems|must be|will be) {HEDGES}(?:quite |very )?(?:clear|evident"
    "|apparent|obvious|plain|manifest|certain|probable|found|believed|concluded|noted|recommended)",
    f"(?<!first )it {HEDGES}(?:appear|seem|follow|develop)(?:s|ed)",
    f"(?:evidence|investigation|records?|facts|examination|commission|we)(?: (?:of|in) (?:this|the)"
    rf" \w+)? {HEDGES}(?:(?:show|indicat|disclos|establish|develop|find|conclud|believ|prov)\w*"
    "|(?:is|are) of the opinion)",
    "no (?:doubt|question)|conclusion(?: is reached)?|fact|kn[eo]w\\w*|see(?:ing)?|saw|aware|so",
)
_NEW_CLAUSE = ";|, (?:and|but|yet)(?! that)|and(?= he | PERSON (?:is|was) )"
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
