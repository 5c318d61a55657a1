"""How long people had been in the service and on duty, and whether the law's hours were kept."""

from collections.abc import Iterator

from ...language.bounds import quantity_of
from ...language.patterns import OCCUPATION, TERM, any_of
from ...language.phrase import Phrase
from ...language.prose import Context
from ..claims import REPORT, Claim, Claims, doubted, within
from ..heading.dates import stated_dates
from ..report_text import ReportText
from ..rule import Doubted, SetAside, rule
from ..trains.references import train_meant
from .people import Person, people_in, people_of
from .positions import CREW, position_of

_YEARS = any_of(
    "(?P<years>NUMBER) years?(?! of age| old)(?: (?:and )?(?P<months>NUMBER) months?)?",
    "(?P<only>NUMBER) months?",
    "(?:since|in|on) (?:[a-z]+ (?:, )?)?(?P<start>NUMBER|DATE)",
)
_HOURS = any_of(
    "(?P<hours>NUMBER) hours?(?: (?:, |and )?(?P<minutes>NUMBER) minutes?)?",
    "(?P<only>NUMBER) minutes",
)
_OFF_DUTY = "off duty|after|prior|previous|following|rest|preceding"
_BEYOND = (
    "violation|violated|infraction|contravention|contrary|excess|longer|beyond|exceeded|more than"
)
_VERDICT = f"{_BEYOND}|within|accordance|met|complied|observed"


@rule(
    "been (?:on duty|working|at work)",
    reads={
        "Engineman Roe had been on duty 7 hours and 30 minutes, and Conductor Hale 2 hours.": {
            "people.hours_on_duty": [2, 7.5]
        },
        "The crew of No. 4 had been on duty 3 hours.": {"people.hours_on_duty": [3, 3]},
        "Engineman Roe had been on duty less than 3 hours.": {"people.hours_on_duty": None},
    },
)
def time_on_duty(verb: Phrase, report: ReportText) -> Claims:
    for words, person in _figures(verb, verb.rest.until(_OFF_DUTY), _HOURS, report):
        hours = _sum(words, hours=1, minutes=1 / 60, only=1 / 60)
        doubt = None if people_in(verb.sentence, report) else person.train_doubt
        yield from doubted(person.row.claims(words, hours_on_duty=hours), doubt)


@rule(
    "been (?:employed|in (?:the |its )?(?:service|employ))|was employed",
    "entered (?:the )?service|had served|had(?= (?:about )?NUMBER years (?:' |of )?experience)",
    also=Context.OTHER_TIME,
    reads={
        "Engineman Roe had been employed 14 years.": {"people.roe.years_of_service": 14},
        "Conductor Hale entered the service in 1906.": {"people.hale.years_of_service": 20},
    },
)
def time_in_service(verb: Phrase, report: ReportText) -> Claims:
    told = verb.rest.until("promoted|;|suspended|been on duty")
    for words, person in _figures(verb, told, _YEARS, report):
        stated = _sum(words, years=1, months=1 / 12, only=1 / 12)
        years = _since(words["start"], report) if words["start"] else stated
        yield from within(person.row.claims(words, years_of_service=years), 1)


@rule(
    "hours of (?:service|NAME)",
    f"on duty (?:{TERM} ){{0,24}}?(?:law|statut\\w+)|service (?:{TERM} ){{0,6}}?the law",
    f"law (?:{TERM} ){{0,12}}?hours",
    within="conclusions discussion evidence description narrative recommendation",
    also=(Context.DENIED, Context.QUOTED_RULE),
    reads={
        example: {"hours_of_service_broken": is_broken}
        for example, is_broken in {
            "None of them, though tired, had worked contrary to the hours of service law.": False,
            "The flagman had been on duty longer than the law allows.": True,
            "Except for the flagman, none had been on duty contrary to the law.": Doubted(True),
            "No reason known to the hours of service law was given for this violation.": True,
            "The law forbids more than 16 hours, and the men were within it.": False,
            "He had been on duty contrary to the law on two occasions the previous winter.": None,
            "The hours of service law forbids more than 16 hours.": None,
        }.items()
    },
)
def hours_law(law: Phrase, report: ReportText) -> Iterator[Claim | SetAside]:
    """Whether the law was broken, by the words that stand nearest to its name."""
    sentence = law.sentence
    nearest_first = [*sentence.before(law.tail(1)).find_all(_VERDICT)][::-1]
    nearest_first += law.rest.find_all(_VERDICT)
    said = next((v for v in nearest_first if v.context in (Context.ACCIDENT, Context.DENIED)), None)
    when = law.rest.until("[,;]|and|but").find("occasions?|previous|preceding|earlier")
    is_of_then = when.is_in(Context.OTHER_TIME) if when else False
    if not said or is_of_then or law.rest.find("but (?:on|in|at) (?:this|the)"):
        yield SetAside(law, "it says what the law is, or what was so at another time")
    elif exception := sentence.find("except|exception|other than"):
        doubt = f'It rests on the word "{exception.text}".'
        yield from doubted(REPORT.claims(sentence, hours_of_service_broken=True), doubt)
    else:
        is_denied = said.is_in(Context.DENIED) and not said.follows("this|that|such|his|their")
        is_broken = bool(said.is_all(_BEYOND)) != is_denied
        yield from REPORT.claims(sentence, hours_of_service_broken=is_broken)


def _figures(
    verb: Phrase, told: Phrase, pattern: str, report: ReportText
) -> Iterator[tuple[Phrase, Person]]:
    """Each exact figure with whose it is: "A had been on duty 7 hours, and B about 2 hours"."""
    last = told.nothing
    for found in told.find_all(pattern) if people_of(report) else ():
        subject = told.after(last).before(found) if last else verb.lead
        if found["start"] or not quantity_of(found.find("NUMBER")).is_open:
            yield from ((found, person) for person in _people_meant(subject, report))
        last = found


def _sum(words: Phrase, **units: float) -> float | None:
    figures = [(words[unit].value, size) for unit, size in units.items() if words[unit]]
    is_legible = all(figure is not None for figure, _ in figures)
    return round(sum(figure * size for figure, size in figures), 2) if is_legible else None


def _since(start: Phrase, report: ReportText) -> float | None:
    year = next((int(date[:4]) for date in stated_dates(report)), None)
    first = int(start.value[:4]) if isinstance(start.value, str) else start.value
    return year - first if year and first and 1850 < first <= year else None


def _people_meant(subject: Phrase, report: ReportText) -> list[Person]:
    subject = subject.after(subject.find_last(";|while"))
    if not subject.find("PERSON") and (pronoun := subject.find("he|they")):
        before = subject.previous_sentence
        subject = before if pronoun.words == "they" else before.find("PERSON")
    if subject.find("PERSON"):
        return people_in(subject, report)
    role = subject.find(f"crews?|{OCCUPATION}")
    return _in_role(role, report) if role else []


def _in_role(role: Phrase, report: ReportText) -> list[Person]:
    """Those whom "the crew of No. 4" or "the operator" stands for."""
    train, _, doubt = train_meant(role, report)
    name = str(train.name) if train and not doubt else ""
    crew = [person for person in people_of(report) if person.train == name]
    if role.is_all("crews?"):
        positions = ("engineman", "fireman") if role.follows("engine") else CREW
        return [person for person in crew if person.position in positions]
    position = position_of(role.words)
    fits = [p for p in (crew if position in CREW else people_of(report)) if p.position == position]
    return fits if len(fits) == 1 and position != "other" else []
