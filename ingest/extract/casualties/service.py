"""How long people had been in the service and on duty, and whether the law's hours were kept."""

from collections.abc import Iterator

from ...language.patterns import OCCUPATION, any_of, up_to
from ...language.phrase import Phrase
from ..claims import REPORT, Claim, Claims, within
from ..report_text import ReportText, sentences_on
from ..terms import AT_LEAST, AT_MOST
from ..trains import SERVICE, Train, trains_meant
from ..voice import is_fact
from .people import Person
from .positions import CREW, position_of

_IN_SERVICE = (
    "been (?:employed|in (?:the |its )?(?:service|employ))|entered (?:the )?service|was employed"
)
_YEARS = (
    "(?P<years>NUMBER) years?(?! of age| old)(?: (?:and )?(?P<months>NUMBER) months?)?"
    "|(?P<only>NUMBER) months?"
)
_SINCE = "(?:since|in|on) (?:[a-z]+ (?:, )?)?(?P<year>NUMBER|DATE)"
_HOURS = (
    "(?P<hours>NUMBER) hours?(?: (?:, |and )?(?P<minutes>NUMBER) minutes?)?|(?P<only>NUMBER)"
    " minutes"
)
_OFF_DUTY = "off duty|after|prior|previous|following|rest|preceding"
_THE_LAW = any_of(
    "hours of (?:service|NAME)",
    f"on duty {up_to(24)}(?:law|statut\\w+)",
    f"service {up_to(6)}the law",
)
_BEYOND = (
    "violation|violated|infraction|contravention|contrary|excess|longer|beyond|exceeded|more than"
)


def extract_service(
    report: ReportText, people: list[Person], trains: list[Train], year: int | None
) -> Claims:
    verdicts: list[Claim] = []
    for sentence in sentences_on(report.narrative, "duty employ service hours"):
        verdicts += _verdict(report, sentence)
        if not people:
            continue
        if (verb := sentence.find("been on duty")) and is_fact(report, verb):
            for words, subject in _figures(sentence.after(verb).until(_OFF_DUTY), _HOURS, verb):
                hours = _sum(words, hours=1, minutes=1 / 60, only=1 / 60)
                for person in _meant(subject, people, trains):
                    yield from person.row.claims(words, "time_on_duty", hours_on_duty=hours)
        if (verb := sentence.find(_IN_SERVICE)) and is_fact(report, verb):
            told = sentence.after(verb).until("promoted|;|suspended|been on duty")
            for words, subject in _figures(told, f"{_YEARS}|{_SINCE}", verb):
                years = (
                    _since(words["year"], year)
                    if words["year"]
                    else _sum(words, years=1, months=1 / 12, only=1 / 12)
                )
                for person in _meant(subject, people, trains):
                    yield from within(
                        person.row.claims(words, "time_in_service", years_of_service=years), 1
                    )
    # That one crew kept the law's hours does not gainsay that another broke them.
    yield from [claim for claim in verdicts if claim.value] or verdicts


def _verdict(report: ReportText, sentence: Phrase) -> list[Claim]:
    """Whether the law was broken, by the words that stand nearest to its name."""
    law, verdict = sentence.find(_THE_LAW), f"{_BEYOND}|within|accordance|met|complied"
    said = law and (sentence.before(law.tail(1)).find_last(verdict) or law.rest.find(verdict))
    if not said or not is_fact(report, law):
        return []
    is_broken = said.is_all(_BEYOND) and not sentence.before(said).find("none|no|not|neither|nor")
    return REPORT.claims(sentence, "hours_law", hours_of_service_broken=bool(is_broken))


def _figures(told: Phrase, pattern: str, verb: Phrase) -> Iterator[tuple[Phrase, Phrase]]:
    """Each figure with the words that say whose it is: "A 7 hours, and B about 2 hours"."""
    last = told.nothing
    for found in told.find_all(pattern):
        if not found.follows(f"{AT_LEAST}|{AT_MOST}"):
            yield found, told.after(last).before(found) if last else verb.lead
        last = found


def _sum(words: Phrase, **units: float) -> float | None:
    figures = [(words[unit].value, size) for unit, size in units.items() if words[unit]]
    return (
        None
        if any(n is None for n, _ in figures)
        else round(sum(n * size for n, size in figures), 2)
    )


def _since(start: Phrase, year: int | None) -> float | None:
    first = int(start.value[:4]) if isinstance(start.value, str) else start.value
    return year - first if year and first and 1850 < first <= year else None


def _meant(subject: Phrase, people: list[Person], trains: list[Train]) -> list[Person]:
    subject = subject.after(subject.find_last(";|while"))
    if not subject.find("PERSON") and (pronoun := subject.find("he|they")):
        before = subject.previous_sentence
        subject = before if pronoun.words == "they" else before.find("PERSON")
    if subject.find("PERSON"):
        return [person for person in people if any(map(subject.holds, person.mentions))]
    if not (role := subject.find(f"crews?|{OCCUPATION}")):
        return []
    owner = subject.after(role).find(f"TRAIN|(?:{SERVICE}) train|the extra")
    meant = trains_meant(owner, trains) if owner or len(trains) == 1 else []
    names = [str(train.name) for train in meant] if len(meant) == 1 else []
    if role.is_all("crews?"):
        positions = ("engineman", "fireman") if role.follows("engine") else CREW
        return [p for p in people if p.train in names and p.position in positions]
    position = position_of(role.words)
    fits = [
        p
        for p in people
        if p.position == position != "other" and (p.train in names or position not in CREW)
    ]
    return fits if len(fits) == 1 else []
