"""Whom the Commission expressly faults. A bare "failure to obey an order" blames no one."""

from collections.abc import Iterator

from ...language.lexicon import OCCUPATIONS, QUALIFIERS
from ...language.phrase import Phrase
from ..casualties import CREW, Person, position_of
from ..claims import Claims, Rows, doubted
from ..report_text import ReportText, sentences_on
from ..terms import ANY_VEHICLE, BOUND, EVENT, OCCUPATION, any_of, up_to
from ..trains import SERVICE, Train, designation, trains_meant
from ..voice import is_fact

# Of these, a failure is more often a part's than a person's.
_ROLE = (
    f"(?:{any_of(sorted(QUALIFIERS))} ){{0,2}}(?!tender|pilot|guard|helper)(?:{OCCUPATION}|crews?)"
)
_ONE = f"PERSON|(?:{ANY_VEHICLE} )?(?:{_ROLE}|motorist|chauffeur)"
_OF_TRAIN = (
    f"(?:of|on|in charge of) (?:(?:the|an?|RAILROAD|{BOUND}|{SERVICE}|following|preceding"
    f"|[a-z]+ior|each|both) )*(?:TRAIN|ENGINE|trains?|extra|{ANY_VEHICLE})"
)
_MEMBER = (
    f"(?:(?:the|an?|both|members of the) )*(?:{_ONE})(?: (?:, )?(?:both )?{_OF_TRAIN}|"
    f" (?:, )?(?:on duty )?at NAME)?"
)
_WHO = f"(?P<who>{_MEMBER}(?: (?:, and|,|and)(?: of)? {_MEMBER})*)"
_HEDGES = r"(?:(?:also|alone|both|each|likewise|\w+ly) )*"
# Only within a statement of the cause.
_IN_CAUSE = (
    f"(?:failure|neglect|negligence|error|mistake|carelessness|oversight|action)"
    f" (?:of|by|on the part of) {_WHO}"
    r"(?= (?:, )?(?:\w+ly )?(?:to|in|when|who)| \n)"
)
# was caused by | the fireman opening a switch
_ACTING = rf"{_WHO} {up_to(6)}(?!being|following|approaching|opposing|siding|crossing)\w+ing"
# Anywhere in the Commission's own voice.
_ANYWHERE = [
    f"for which {_WHO} (?:, )?(?:is|are|was|were|must be held)"
    f" {_HEDGES}(?:responsible|accountable|to account|to blame|at fault)",
    f"{_WHO} (?:, )?(?:is|are|was|were|must be held)"
    f" {_HEDGES}(?:at fault|accountable|to account|to blame|negligent|derelict|(?:open|subject)"
    f" to censure"
    f"|responsible(?= \n| ,| in| because| for (?:(?:this|the|his|their|its)"
    f" (?:{EVENT}|failure|error|occurrence)|failing|not)))",
    f"(?<!no )(?:responsibility|blame) {up_to(8)}(?:rests?|lies|falls|placed|attaches|shared)"
    f" {_HEDGES}(?:with|upon|on|to|by) {_WHO}",
    f"{_WHO} (?:, )?(?:must )?{_HEDGES}(?:shares?|bears?) {up_to(4)}(?:responsibility|blame)",
]
_LONGEST_FAILURE = 40


def extract_blame(
    report: ReportText, causes: list[Phrase], people: list[Person], trains: list[Train]
) -> Claims:
    rows, seen = Rows("responsibilities"), list[tuple[str, str | None, Person | None]]()
    blames = sorted(_blames(report, causes), key=lambda blame: not blame[0].find("PERSON"))
    for who, failure in blames:
        for words, position, train, person in _members(who, people, trains):
            is_known = any(
                (position, person or other) == (known, other) and train in (its_train, None)
                for known, its_train, other in seen
            )
            if not is_known:
                seen.append((position, train, person))
                row = rows.new(person.surname if person else position, None if person else train)
                person_id = person.row.key if person else None
                yield from row.claims(
                    words.sentence, "blame", position=position, person_id=person_id
                )
                yield from doubted(
                    row.claims(who, "blame", train=train), person and person.train_doubt
                )
                yield from row.claims(failure, "blame", failure=failure.text)


def _blames(report: ReportText, causes: list[Phrase]) -> Iterator[tuple[Phrase, Phrase]]:
    """Who is blamed, and the words that say what for."""
    for cause in causes:
        found = list(cause.find_all(_IN_CAUSE))
        for who in (match["who"] for match in found or filter(None, [cause.starting(_ACTING)])):
            failure = cause.after(who).until(";|for which|and (?:by|the failure)").trimmed()
            yield who, failure.head(_LONGEST_FAILURE)
    for sentence in sentences_on(
        report.narrative, "responsib blame fault negligent derelict censure account"
    ):
        found = next(filter(None, map(sentence.find, _ANYWHERE)), None)
        is_denied = (
            not found
            or found.find("not|no")
            or found.lead.tail(6).find("not|no|neither|nor|whether")
        )
        if found and not is_denied and is_fact(report, found):
            cause = next((cause for cause in causes if cause.holds(found)), sentence.nothing)
            failure = cause.before(found) or sentence.after(found).without(
                f"for (?:this|the) {EVENT}"
            ).without(",|for|in that|in")
            yield found["who"], failure.trimmed().head(_LONGEST_FAILURE)


def _members(
    who: Phrase, people: list[Person], trains: list[Train]
) -> Iterator[tuple[Phrase, str, str | None, Person | None]]:
    owners = list(who.find_all(_OF_TRAIN))
    for words in who.find_all(_ONE):
        if any(owner.holds(words) for owner in owners):
            continue
        owner = who.after(words).find(_OF_TRAIN)
        named = [person for person in people if any(map(words.holds, person.mentions))]
        for person in named:
            yield words, person.position, person.train, person
        if words.words != "PERSON":
            position = _position(words, owner)
            for train in _trains(owner, trains) if position in (*CREW, "crew") else [None]:
                yield words, position, train, None


def _position(words: Phrase, owner: Phrase) -> str:
    if words.find(f"driver|motorist|chauffeur|{ANY_VEHICLE}") or owner.ending(ANY_VEHICLE):
        return "motorist"
    role = " ".join(OCCUPATIONS.get(word, word) for word in words.norms)
    return "crew" if words.ending("crews?") else position_of(role)


def _trains(owner: Phrase, trains: list[Train]) -> list[str | None]:
    if name := owner.find("TRAIN").value:
        return [designation(name, trains)]
    meant = trains_meant(owner, trains)
    if order := owner.find("following|preceding"):
        part = "striking" if order.words == "following" else "struck"
        meant = [train for train in meant if train.is_one("impact", part)]
    is_plain = len(meant) == 1 or owner.find("each|both")
    return [str(train.name) if train.name else None for train in meant] if is_plain else [None]
