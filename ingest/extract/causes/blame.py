"""Whom the Commission expressly faults. A bare "failure to obey an order" blames no one."""

from collections.abc import Iterator
from typing import NamedTuple

from ...language.lexicon import OCCUPATIONS, QUALIFIERS
from ...language.patterns import OCCUPATION, any_of, up_to
from ...language.phrase import Phrase
from ...language.prose import Context
from ..casualties.people import Person, people_in
from ..casualties.positions import CREW, position_of
from ..claims import Claims, Stated
from ..report_text import ReportText
from ..rule import SetAside, rule
from ..terms import ANY_VEHICLE, BOUND, EVENT
from ..trains.involved import designation, trains_of
from ..trains.references import train_meant, trains_fitting
from ..trains.subjects import NAMES_TRAIN
from ..trains.train import SERVICE
from .cues import find_cause_codes
from .findings import other_findings, statements_of_cause
from .verdict import HEDGE, HEDGES, is_denied, only_reported, words_for

Blames = Iterator[Stated | SetAside]
"""The words of each name who is blamed, and its value is the words that say what for."""

# Of these, a failure is more often a part's than a person's.
_ROLE = (
    f"(?:{any_of(sorted(QUALIFIERS))} ){{0,2}}(?!tender|pilot|guard|helper)(?:{OCCUPATION}|crews?)"
)
_ONE = f"PERSON|(?:{ANY_VEHICLE} )?(?:{_ROLE}|motorist|chauffeur)"
_OF_TRAIN = (
    f"(?:of|on|in charge of) (?:(?:the|an?|that|RAILROAD|{BOUND}|{SERVICE}|following|preceding"
    f"|[a-z]+ior|each|both) )*(?:TRAIN|ENGINE|trains?|extra|{ANY_VEHICLE})"
)
_MEMBER = (
    f"(?:(?:the|an?|both|entire|members of the|RAILROAD) )*(?:{_ONE})"
    f"(?: (?:, )?(?:both )?{_OF_TRAIN}| (?:, )?(?:on duty )?at NAME)?"
)
_WHO = f"(?P<who>{_MEMBER}(?: (?:, and|,|and|but also|as well as)(?: of)? {_MEMBER})*)"
_BY_WHOM = f"(?:{_WHO}|him)"
# Engineman Roe, who had been warned, / Engineman Roe, and not the fireman, / he
_ASIDE = (
    "(?:,(?: (?:who|however|in|by|too|although|(?:and )?not|rather) (?:[^ ,]+ ){0,16},"
    "| (?P<relative>who))?|who)"
)
_SUBJECT = f"(?:{_WHO}(?: {_ASIDE})?|he)"
_BEFORE_CLAUSE = "[,;]|that|but|and|while|(?:al)?though|because|since|as|which|yet|however"
# After one of these a person is not the subject: "the man sent by Conductor Hale is at fault".
_GOVERNS = r"(?:of|to|by|with|for|from|upon|on|at|behind|not|n?or|than|\w+ed|\w+(?<!operat)ing)"
_WORDS = words_for("blame")
_LAPSE = _WORDS["lapse"]
_FOR_THE_WRONG = (
    "for (?:which|not|failing|having|neglecting|permitting|allowing|leaving|overlooking|causing"
    rf"|(?:this|the|his|their|its) (?:\w+ )?(?:{EVENT}|{_LAPSE}|occurrence))"
)
# But not "responsible for the safety of the train", which is a duty.
_FAULTED = (
    f"(?:{_WORDS['faulted']}|(?P<answerable>responsible|accountable)"
    rf"(?= \Z| [,;\n]| in | because| with (?:him|PERSON)| {_FOR_THE_WRONG}))"
)
_BLAME = (
    f"(?<!little )(?:responsibility|blame|fault)(?: therefor| {_FOR_THE_WRONG}(?: \\w+){{0,6}}?)?"
)
_RULE_WORDS = words_for("rules")
_RULES = "(?:[a-z]+ ){0,4}?(?:rules?(?! of thumb)|requirements)"
_HANDLES = "(?:operate|stop|control|protect)(?: the (?:speed|rear|movement) of)?"
_LONGEST_FAILURE = 40
_NO_ONE = {"responsibilities.position": None}


class Culprit(NamedTuple):
    position: str
    train: str | None
    person: Person | None = None


def _causes_and_findings(report: ReportText) -> list[Phrase]:
    return statements_of_cause(report) + other_findings(report)


def _blames(*examples: str, lead_in: str = "") -> dict[str, dict[str, str]]:
    return {lead_in + words: {"responsibilities.position": "engineman"} for words in examples}


@rule(
    f"{_LAPSE} (?:of|by|on the part of) {_WHO}"
    r"(?= (?:, )?(?:\w+ly )?(?:to(?! receive| be (?!governed)\w+(?:ed|n) )|in|when|who)| \Z)",
    f"(?P<who>PERSON) {_LAPSE}",
    f"fact that {_WHO} (?:, )?(?:failed|neglected|forgot|overlooked|disregarded)",
    f"(?P<deed>(?:action of|on the part of) {_WHO})",
    within=_causes_and_findings,
    unless={"the lapse is excused": _WORDS["excusing"]},
    reads=_blames(
        "the failure of Engineman Roe to stop.",
        "Engineman Roe's failure to stop.",
        "the fact that Engineman Roe failed to stop.",
        "excessive speed on the part of Engineman Roe.",
        lead_in="This accident was caused by ",
    )
    | {"We find that the error of Engineman Roe in this is excusable.": _NO_ONE},
)
def lapse_in_cause(found: Phrase, report: ReportText) -> Blames:
    cause = _cause_around(found, report)
    if not found["deed"] or _is_a_persons_doing(found, report):
        yield from _blamed_for_the_rest(found["who"], cause)


@rule(
    f"(?P<acting>{_WHO}) (?:(?!was|were)[^ ]+ ){{0,6}}?"
    r"(?!being|following|approaching|opposing|siding|crossing|receiving)\w+ing",
    f"(?:being|been) {up_to(1)}\\w+(?:ed|n|ft) {up_to(12)}by {_WHO}",
    within=statements_of_cause,
    reads=_blames(
        "the engineer of No. 4 falling asleep.",
        "a switch being opened by an engineer.",
        lead_in="This accident was caused by ",
    ),
)
def deed_in_cause(found: Phrase, report: ReportText) -> Blames:
    who, cause = found["who"], _cause_around(found, report)
    is_doer = not found["acting"] or who.first == cause.first or who.follows("due to|and by")
    if is_doer and _is_a_persons_doing(found, report):
        yield from _blamed_for_the_rest(who, cause)


@rule(
    f"(?:{_WORDS['link']} {HEDGES})+{_FAULTED}",
    _WORDS["fell_short"],
    f"(?:{_RULE_WORDS['broke']}|acted in (?:\\w+ )?violation of|(?:did not|failed to) {HEDGES}"
    f"(?:{_RULE_WORDS['obey']}|{up_to(12)}"
    f"(?:(?:as|protection) (?:required|prescribed) by|in conformity with))) (?!no ){_RULES}",
    also=Context.DENIED,
    reads=_blames(
        "Engineman Roe, and not Conductor Hale, is at fault.",
        "Engineman Roe can not escape responsibility.",
        "Engineman Roe did not obey the rules.",
    )
    | {"The jury found that Engineman Roe was at fault.": _NO_ONE},
)
def subject_at_fault(found: Phrase, report: ReportText) -> Blames:
    subject = found.lead.ending(f"{_SUBJECT}(?: {HEDGE})*")
    who = subject["who"] or (subject and _antecedent(subject))
    is_of_a_wrong = _cause_around(found, report) or found.sentence.find(
        f"{EVENT}|{_LAPSE}|not|failing"
    )
    is_of_a_post = subject.lead.find("for") or not who.find("PERSON|TRAIN")
    if is_denied(found):
        yield SetAside(found, "the fault is denied")
    elif not who or not (subject["relative"] or _is_subject(subject)):
        yield SetAside(found, "it cannot be told for certain who is meant")
    elif found["answerable"] and is_of_a_post and not is_of_a_wrong:
        yield SetAside(found, "it may state a duty and not a fault")
    else:
        yield from _blamed(who, subject.through(found), report)


# Each match ends before any "not" of its own, so that only a denial of the whole sets it aside.
@rule(
    f"(?:at fault|to blame|responsible) (?:is|was|are|were) {HEDGES}{_WHO}",
    f"(?:commission|we) (?:holds?|finds?) {_WHO} {HEDGES}{_FAULTED}",
    f"(?:{_BLAME} (?:must |is |be )*{HEDGES}{_WORDS['laid']}|{EVENT} is chargeable) {HEDGES}"
    "(?:not (?:[^ \n]+ ){1,12}?but )?"
    f"(?:with|upon|on|to|by|between|(?:at the door )?of) {_BY_WHOM}",
    f"upon {_WHO} (?:that )?(?:must |rests? |falls? |lies )*the (?:responsibility|blame)",
    f"rules? {up_to(24)}(?:was|were) {HEDGES}{_RULE_WORDS['broke']} by {_BY_WHOM}",
    f"rules? {up_to(24)}(?:was|were)(?= not {HEDGES}{_RULE_WORDS['obey']} by {_WHO} )",
    f"there(?= (?:is|was|can be) no excuse for the {_LAPSE} of {_WHO} )",
    f"(?:(?:{_LAPSE}|conduct|action) of {_WHO}|his {_LAPSE}) {up_to(12)}(?:is|was) {HEDGES}"
    r"(?:inexcusable|(?:an?|in) (?:\w+ )?violation)",
    reads=_blames(
        "Equally to blame was Engineman Roe.",
        "The Commission holds Engineman Roe responsible.",
        "The blame rests upon the engineer of No. 4.",
        "Upon Engineman Roe falls the blame.",
        "Rule 93 was violated by Engineman Roe.",
        "Rule 93 was not obeyed by Engineman Roe.",
        "There is no excuse for the failure of Engineman Roe to stop.",
        "The conduct of Engineman Roe is inexcusable.",
    ),
)
def blame_laid(found: Phrase, report: ReportText) -> Blames:
    if who := found["who"] or _antecedent(found):
        yield from _blamed(who, found, report)
    else:
        yield SetAside(found, 'it cannot be told who "him" or "his" stands for')


def _blamed(who: Phrase, verdict: Phrase, report: ReportText) -> Blames:
    """The person, and any who is joined with him in "as is Flagman Orr"."""
    if reported := only_reported(verdict):
        yield from reported
        return
    stated = _cause_around(verdict, report).before(verdict)
    breach = verdict.find(f"(?:did not|failed to|{_RULE_WORDS['broke']}|acted in) .*{_RULES}")
    rest = breach.through(verdict.rest) if breach else verdict.rest.after(who)
    rest = rest.without(f"for (?:this|the) {EVENT}")
    fellow = rest.starting(f"(?:, as (?:is|was) {HEDGES}|with ){_WHO}")
    fellow = fellow or verdict.find(f"shares with {_WHO}")
    failure = stated.without_ending("(?:and )?for (?:which|this)")
    failure = failure or rest.without(",|for|in that|in").trimmed() or verdict.sentence
    yield from (Stated(failure, words) for words in (who, fellow["who"]) if words)


def _is_subject(words: Phrase) -> bool:
    """Whether nothing stands before them in their clause but a phrase such as "in this respect"."""
    lead = words.lead.after(words.lead.find_last(_BEFORE_CLAUSE))
    lead = lead.without(f"{HEDGES}(?:it (?:is|was)|not only|both|\\w+ly|also|therefore)")
    return not lead or bool(lead.starting("in|for|under|by") and not lead.ending(_GOVERNS))


@rule(
    reads={
        "Engineman Roe is at fault in not stopping. The engineer of No. 4 is to blame.": {
            "responsibilities.train": "4",
            "responsibilities.failure": "not stopping",
        },
        "Engineman Roe violated rule 93.": {"responsibilities.failure": "violated rule 93"},
    }
)
def responsibility(_: Phrase, report: ReportText) -> Claims:
    """A row for each of those blamed. One who is named is not entered again under his position."""
    seen: list[Culprit] = []
    blames = lapse_in_cause(report) + deed_in_cause(report)
    blames += subject_at_fault(report) + blame_laid(report)
    culprits = [(*one, blame) for blame in blames for one in _culprits(blame.words, report)]
    culprits.sort(key=lambda one: (not one[1].person, not one[1].train))
    for words, culprit, (failure, who, read_by) in culprits:
        if any(_is_same(culprit, other) for other in seen):
            continue
        seen.append(culprit)
        position, train, person = culprit
        name = (person.surname,) if person else (position, train)
        row, person_id = report.new_row("responsibilities", *name), person and person.row.key
        yield from row.claims(words.sentence, read_by, position=position, person_id=person_id)
        yield from row.claims(who, read_by, train=train)
        what_for = failure.trimmed().head(_LONGEST_FAILURE)
        yield from row.claims(what_for, read_by, failure=what_for.text)


def _is_same(new: Culprit, known: Culprit) -> bool:
    fits = new.person in (known.person, None) and new.train in (known.train, None)
    return fits and new.position == known.position


def _cause_around(found: Phrase, report: ReportText) -> Phrase:
    return next(
        (words for words in _causes_and_findings(report) if words.holds(found)), found.nothing
    )


def _is_a_persons_doing(found: Phrase, report: ReportText) -> bool:
    """Whether the cause is someone's fault. To be taken ill, or misled by a signal, is none."""
    cause = _cause_around(found, report)
    codes = find_cause_codes(cause.text) if cause in statements_of_cause(report) else {}
    return any(code.startswith(("H", "M3")) and code != "H1" for code in codes)


def _blamed_for_the_rest(who: Phrase, cause: Phrase) -> Blames:
    failure = cause.after(who).until(";|for which|and (?:not )?(?:by|(?:the )?failure)").trimmed()
    yield Stated(failure or cause.before(who), who)


def _antecedent(pronoun: Phrase) -> Phrase:
    """Whom "he" stands for, if only one man is spoken of in its sentence, or in the one before."""
    passage = pronoun.lead if pronoun.lead.find(_ONE) else pronoun.previous_sentence
    if passage.starting("he") and not passage.find(_ONE):
        passage = passage.previous_sentence
    people = {person.value for person in passage.find_all("PERSON")}
    who = passage.find(_WHO)
    is_alone = len(people) <= 1 and not who.find("and")
    return who if is_alone and not who.follows(_GOVERNS) else passage.nothing


def _culprits(who: Phrase, report: ReportText) -> Iterator[tuple[Phrase, Culprit]]:
    owners = list(who.find_all(_OF_TRAIN))
    for words in who.find_all(_ONE):
        if words.words == "PERSON":
            for person in people_in(words, report):
                train = None if person.train_doubt else person.train
                yield words, Culprit(person.position, train, person)
        elif not any(owner.holds(words) for owner in owners):
            owner = who.after(words).find(_OF_TRAIN)
            position = _position(words, owner)
            trains = _trains(words, owner, report) if position in (*CREW, "crew") else []
            yield from ((words, Culprit(position, train)) for train in trains or [None])


def _position(words: Phrase, owner: Phrase) -> str:
    if words.find(f"driver|motorist|chauffeur|{ANY_VEHICLE}") or owner.ending(ANY_VEHICLE):
        return "motorist"
    role = " ".join(OCCUPATIONS.get(word, word) for word in words.norms)
    return "crew" if words.ending("crews?") else position_of(role)


def _trains(member: Phrase, owner: Phrase, report: ReportText) -> list[str | None]:
    """Those whose crew a member is of. A train that is only guessed is left out."""
    if name := owner.find("TRAIN").value:
        return [designation(name, trains_of(report))]
    if owner.find("each|both"):
        return [train.name and str(train.name) for train in trains_fitting(owner, report)]
    # In "failure of the engineer to stop the eastbound train" it is his own.
    handled = member.rest.find(f"{_HANDLES} (?:the )?(?:{NAMES_TRAIN})")
    is_vague = not owner.find(NAMES_TRAIN) if owner else member.follows("RAILROAD")
    if is_vague and len(trains_of(report)) > 1:
        return []
    meant = train_meant(owner or handled or member, report)
    return [str(meant.train.name)] if meant.train and meant.train.name and not meant.doubt else []
