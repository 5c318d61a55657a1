"""Reads the account of the wreck: what befell which part of which train."""

from collections.abc import Iterator
from typing import NamedTuple

from ...language.patterns import TERM, any_of, run_of, up_to
from ...language.phrase import Phrase
from ..report_text import ReportText, sentences_on
from ..trains.involved import Train
from ..trains.references import NAMES_TRAIN, train_in_view, trains_meant
from ..voice import is_fact
from .car_lists import Part, names_of_parts, places_of_type, read_part

_WERE = r"(?:was|were|being|be|been|became) (?:(?:also|all|both|then|likewise|\w+ly) )*"
_RAILS = "(?:the )?(?:rails?|track)"
_FATE = any_of(
    # was not derailed / remained on the rails
    f"(?P<stayed>(?:was|were|but|and) (?:not|neither) derailed|(?:remained|stayed|kept|held)"
    f" (?:upright )?(?:and )?(?:on |upon |to )?the (?:rails|track)"
    f"|(?:with {up_to(4)}wheels|and) on the rails|did not leave {_RAILS}"
    "|(?:was|were) not (?:disturbed|involved in the (?:wreckage|derailment)))",
    # had its forward drivers derailed / was knocked off the track / then derailed
    f"(?P<derailed>(?<!to ){_WERE}derailed|(?:left|leaving|jumped) {_RAILS}"
    r"|(?:(?<=car )|(?<=cars )|(?<=then )|(?<=units )|(?<=unit )|(?<=locomotive ))derailed"
    "|(?<=, )derailed(?= and| ,)"
    f"|(?:thrown|knocked|dragged|forced|pulled|pushed) (?:off|from|clear of) {_RAILS}"
    f"|(?:{_WERE}|ran |went |followed (?:it|them) )off {_RAILS}|to be derailed(?! was| were)"
    f"|(?:had|with) {up_to(16)}(?:trucks?|wheels|drivers) (?:derailed|off {_RAILS})"
    f"|(?:was|were) the only {up_to(6)}derailed)",
    # These show that it was off the rails, but tell of cars that may have been counted already.
    f"(?P<wrecked>{_WERE}(?:demolished|destroyed)|(?:turn|roll)(?:ed|ing) over|overturn(?:ed|ing)"
    "|reduced to kindling|split open|cut in NUMBER|jackknifed"
    "|piled up|followed the (?:engine|locomotive|tender)|broken (?:up|to pieces)"
    f"|(?:stopped|came to rest|coming to rest|lay|landed|thrown|turned|fell) {up_to(3)}"
    r"(?:on (?:its|their) (?:\w+ )?sides?|down (?:the|an?) (?:embankment|bank|fill)|bottom up"
    "|crosswise|across the (?:\\w+ ){0,2}tracks?|at right angles|leaning)"
    "|(?:went|going|rolled|plunged) (?:down|over the (?:engine|locomotive|tender|bank)))",
    f"(?P<telescoped>(?P<passive>{_WERE})?telescop(?:ed|ing))",
    f"{_WERE}damaged",
)
_STEMS = """
    derailed rail track demolished destroyed overturn turn roll side down telescop damaged kindling
    rest crosswise disturbed wreckage jackknifed piled followed pieces
"""
_NEW_CLAUSE = "SPEED|TIME|when|while|where|;|after|before|that(?! of|(?: [a-z]+)? (?:car|train))"
_OTHER_VERB = any_of(
    "was|were|had|being|came|went|broke|ran|left|struck|fell|lay|kept|held|stood|tore|overrode",
    "(?<!the )(?<!NUMBER )[a-z]{3,}ed(?! cars| [a-z]+ cars)|(?:crush|strik|com|go|fall)ing",
)
_NO_NOUN = run_of(r"and|but|,|also|then|it|they|both|all|in turn|\w+ly")
_ALSO = (
    f"(?:{up_to(4)}|{up_to(9)}, )(?:as well as|as (?:was|were|did)|together with|followed by)"
    " (?P<too>[^;\n]+)"
)
_NO_EQUIPMENT = "(?:none of (?:its|the) (?:other )?|no (?:other )?)(?:equipment|part|portion)"
_OWNER = f"(?:of|in) (?:(?P<each>each train|both trains|either train)|{NAMES_TRAIN})"
_NOT_ITSELF = "(?:tenders?|cab|pilot|behind|by|into|against|upon|ahead of)(?: of)?(?: the)?"


class Fate(NamedTuple):
    train: Train | None
    """None where the words do not show whose part it is."""
    part: Part
    verb: Phrase

    @property
    def is_denied(self) -> bool:
        words = self.part.words
        is_none = words.follows(f"(?:no|neither|nor|none)(?: (?!and|but|,|was|were){TERM}){{0,4}}")
        return bool(is_none or words.starting("no|none|neither") or self.verb.follows("not"))

    @property
    def is_off(self) -> bool:
        return bool(self.verb["derailed"] or self.verb["wrecked"]) and not self.is_denied

    @property
    def has_stayed(self) -> bool:
        return bool(self.verb["stayed"] or (self.verb["derailed"] and self.is_denied))


def find_fates(report: ReportText, trains: list[Train]) -> Iterator[Fate]:
    for sentence in sentences_on(report.account if trains else [], _STEMS):
        verbs = [] if report.opening.holds(sentence) else list(sentence.find_all(_FATE))
        for verb in verbs if verbs and is_fact(report, sentence) else ():
            lead = sentence.before(verb)
            subject = lead if lead.ending(", both") else _subject(lead)  # A struck B, both being
            also = verb.rest.starting(_ALSO)["too"]
            is_active = verb["telescoped"] and not verb["passive"]
            hit = verb.rest.until("[,;]|and") if is_active else subject
            if not subject.find(r"consist\w+|hauled|of (?:them|these|which)(?! cars)"):
                yield from _fates(report, hit, verb, trains)
                yield from _fates(report, also.until(f"except|{_OTHER_VERB}"), verb, trains)


def _subject(lead: Phrase) -> Phrase:
    """In "the car broke away, ran on and overturned" the last verb has the subject of the first."""
    lead = lead.after(lead.find_last(_NEW_CLAUSE))
    verb = lead.find_last(_OTHER_VERB)
    own = lead.after(verb)
    if which := own.find("(?:, )?which"):
        named = list(names_of_parts(own.before(which)))
        return named[-1].through(own) if named else own
    if not verb:
        return own
    if (aside := verb.follows(", which")) and own.find(", and (?:the|NUMBER)"):
        return _subject(lead.before(aside)).through(own)  # A, which was of wood, and B
    joint = own.find(", (?:and|but)") if own.words.count(",") == 1 else own.nothing
    own = own.after(joint) if (joint := joint or own.find("and|but|,")) else own.nothing
    has_own = own and not own.is_all(_NO_NOUN) and not own.ending("and|but")
    is_remark = own.ending(",") and not own.ending("inclusive ,|TRAIN ,")
    return own if has_own and not is_remark else _subject(lead.before(verb))


def _fates(report: ReportText, words: Phrase, verb: Phrase, trains: list[Train]) -> Iterator[Fate]:
    if nothing := words.find(_NO_EQUIPMENT):
        whole = Part(nothing, is_engine=True, unplaced=None, is_every_car=True)
        yield from (Fate(train, whole, verb) for train in _owners(report, nothing, words, trains))
        return
    # both engines were damaged, that of the freight train being thrown ...
    that = words.find("that(?= of)")
    is_engine = that and that.lead.find("engines|locomotives")
    named = [that] if is_engine else list(names_of_parts(words))
    # Twelve cars, the 31st to the 42nd, are not twenty-four.
    if len(named) == 2 and named[0]["some"] and not words.before(named[1]).find("and|with"):
        named = named[:1] if named[1]["bare"] or named[1]["listed"] else named
    for found in named:
        for train in () if found.follows(_NOT_ITSELF) else _owners(report, found, words, trains):
            earlier = report.paragraph_up_to(found).tail(80)
            consist = train.described.consist if train else []
            part = Part(that, True) if is_engine else read_part(found, earlier, consist)
            yield Fate(train, part, verb)


def _owners(
    report: ReportText, part: Phrase, subject: Phrase, trains: list[Train]
) -> list[Train | None]:
    owner = subject.after(part).find(_OWNER) or subject.before(part).starting(_OWNER)
    is_named = part.words == "ENGINE" or (not owner and part.ending("(?:freight|passenger) cars?"))
    is_each = part.is_all("engines|locomotives") and not owner
    if (owner["each"] and not is_named) or (
        is_each and part.follows("both(?: of the)?|the(?: NUMBER)?")
    ):
        return [*trains]
    meant = trains_meant(part if is_named else owner, trains) if is_named or owner else []
    if not meant and not owner:
        meant = [train for train in trains if places_of_type(part, train.described.consist)]
    if len(meant) == 1 or (owner.find("TRAIN") and not meant):
        return [*meant]
    return [train_in_view(report, part, trains)]
