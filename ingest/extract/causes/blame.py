"""Whom the Commission expressly faults. A bare "failure to obey an order" blames no one."""

from collections.abc import Iterator

from ...language.lexicon import OCCUPATIONS, QUALIFIERS
from ...language.patterns import OCCUPATION, any_of, up_to
from ...language.phrase import Phrase
from ..casualties import CREW, Person, position_of
from ..claims import Claims, Rows, doubted
from ..report_text import ReportText, sentences_on
from ..terms import ANY_VEHICLE, BOUND, EVENT
from ..trains import NAMES_TRAIN, SERVICE, Train, crews_train, designation, trains_meant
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
# Engineman Roe, who had been warned, / he
_ASIDE = ",(?: (?:who|however|in|by) (?:[^ ,]+ ){0,16},| who)?"
_SUBJECT = f"(?:{_WHO}(?: {_ASIDE})?|he)"
_HEDGES = (
    r"(?:(?!hardly|scarcely|possibly|allegedly)"
    r"(?:also|alone|both|each|likewise|therefore|not only|\w+ly) )*"
)
# Only within a statement of the cause.
_IN_CAUSE = (
    f"(?:failure|neglect|negligence|error|mistake|carelessness|oversight|action)"
    f" (?:of|by|on the part of) {_WHO}"
    r"(?= (?:, )?(?:\w+ly )?(?:to|in|when|who)| \Z)"
)
# was caused by | the fireman opening a switch / due to the engineman having fallen asleep
_ACTING = (
    rf"{_WHO} (?:(?!was|were)[^ ]+ ){{0,6}}?"
    r"(?!being|following|approaching|opposing|siding|crossing)\w+ing"
)
# a switch being opened | by the brakeman
_AGENT = f"being {up_to(1)}\\w+(?:ed|n|ft) {up_to(12)}by {_WHO}"
_RULES = "(?:[a-z]+ ){0,4}?(?:rules?|requirements)"
_FAULTED = any_of(
    "at fault|accountable|to account|to blame|negligent|derelict|remiss|not free from blame",
    "(?:open to|subject to|deserving of) (?:censure|criticism)",
    # But not "responsible for the safety of the train", which is a duty.
    r"responsible(?= \Z| [,;]| in | because| for (?:not|(?!see|know)\w+ing"
    f"|(?:this|the|his|their|its) (?:{EVENT}|failure|error|occurrence)))",
)
# Anywhere in the Commission's own voice.
_ANYWHERE = [
    f"{_SUBJECT} (?:is|are|was|were|must {_HEDGES}be held) {_HEDGES}{_FAULTED}",
    f"(?<!no )(?:responsibility|blame) {up_to(8)}"
    "(?:rests?|rested|lies|falls|placed|attaches|shared)"
    f" {_HEDGES}(?:with|upon|on|to|by) (?:{_WHO}|him)",
    f"rules? {up_to(24)}(?:was|were) {_HEDGES}(?:violated|disregarded|ignored) by {_WHO}",
    f"{_SUBJECT} (?:must )?{_HEDGES}(?:shares?|bears?|can ?not escape) {up_to(4)}"
    "(?:responsibility|blame)",
    f"{_SUBJECT} {_HEDGES}failed in (?:his|their) duty",
    # To have broken a rule is a fault too.
    f"{_SUBJECT} {_HEDGES}(?:violated|disregarded|ignored|(?:did not|failed to) (?:\\w+ly )?"
    f"(?:comply with|obey|observe|{up_to(12)}(?:as (?:required|prescribed) by|in conformity with)))"
    f" {_RULES}",
]
_STEMS = """
    responsib blame fault negligent derelict remiss censure criticism account violated disregarded
    ignored failed comply obey conformity prescribed
"""
_OF = "(?: the (?:speed|rear|movement) of)?"
_LONGEST_FAILURE = 40


def extract_blame(
    report: ReportText, causes: list[Phrase], people: list[Person], trains: list[Train]
) -> Claims:
    rows, seen = Rows("responsibilities"), list[tuple[str, str | None, Person | None]]()
    blames = sorted(_blames(report, causes), key=lambda blame: not blame[0].find("PERSON"))
    for who, failure in blames:
        for words, position, train, person in _members(report, who, people, trains):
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
        acting = cause.starting(_ACTING) or cause.find(f"due to {_ACTING}") or cause.find(_AGENT)
        for who in (match["who"] for match in list(cause.find_all(_IN_CAUSE)) or [acting] if match):
            failure = cause.after(who).until(";|for which|and (?:by|(?:the )?failure)").trimmed()
            yield who, (failure or cause.before(who)).head(_LONGEST_FAILURE)
    for sentence in sentences_on(report.narrative, _STEMS):
        for found in (found for wording in _ANYWHERE for found in sentence.find_all(wording)):
            clause = found.lead.tail(6).after(found.lead.find_last(";|, (?:and|but)"))
            is_denied = found.find("not(?! comply| obey| observe| only| operate| escape| free)|no")
            is_denied = is_denied or clause.find("not|no|neither|nor|whether")
            who = found["who"] or _antecedent(found)
            if who and not is_denied and is_fact(report, found):
                cause = next((cause for cause in causes if cause.holds(found)), sentence.nothing)
                rest = sentence.after(found).without(f"for (?:this|the) {EVENT}")
                stated = cause.before(found).without_ending("(?:and )?for (?:which|this)")
                failure = stated or rest.without(",|for|in that|in").trimmed()
                yield who, (failure or sentence).trimmed().head(_LONGEST_FAILURE)


def _antecedent(pronoun: Phrase) -> Phrase:
    """Whom "he" stands for, if only one man is spoken of in its sentence, or in the one before."""
    passage = pronoun.lead if pronoun.lead.find(_ONE) else pronoun.previous_sentence
    people = {person.value for person in passage.find_all("PERSON")}
    who = passage.find(_WHO)
    is_subject = not who.follows("of|to|by|with|for|from")
    return who if len(people) <= 1 and is_subject and not who.find("and") else passage.nothing


def _members(
    report: ReportText, who: Phrase, people: list[Person], trains: list[Train]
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
            owner = owner or _only_train(who.sentence)
            told = None if owner else crews_train(report, words, trains)
            meant = _trains(owner, [told] if told else trains)
            for train in meant if position in (*CREW, "crew") else [None]:
                yield words, position, train, None


def _position(words: Phrase, owner: Phrase) -> str:
    if words.find(f"driver|motorist|chauffeur|{ANY_VEHICLE}") or owner.ending(ANY_VEHICLE):
        return "motorist"
    role = " ".join(OCCUPATIONS.get(word, word) for word in words.norms)
    return "crew" if words.ending("crews?") else position_of(role)


def _only_train(sentence: Phrase) -> Phrase:
    """In "failure of the engineer to stop the eastbound train" it is his own."""
    named = list(sentence.find_all(NAMES_TRAIN))
    is_own = len(named) == 1 and named[0].follows(f"(?:operate|stop|control|protect){_OF}")
    return named[0] if is_own else sentence.nothing


def _trains(owner: Phrase, trains: list[Train]) -> list[str | None]:
    if name := owner.find("TRAIN").value:
        return [designation(name, trains)]
    meant = trains_meant(owner, trains)
    is_plain = len(meant) == 1 or owner.find("each|both")
    return [str(train.name) if train.name else None for train in meant] if is_plain else [None]
