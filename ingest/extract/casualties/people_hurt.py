"""Which members of the crews were killed or injured. Many are known only by their roles."""

from collections.abc import Iterator

from ...language.lexicon import OCCUPATIONS, QUALIFIERS
from ...language.patterns import OCCUPATION, TERM, any_of, up_to
from ...language.phrase import Phrase
from ...language.prose import Context
from ..claims import Claim, Claims, Row
from ..report_text import ReportText
from ..rule import SetAside, rule
from ..trains.involved import designation, trains_of
from ..trains.references import train_meant
from .people import OF_ENGINE, people_in, people_of
from .positions import may_be_one, position_of

UNCOUNTED = "uncounted_crew"
"""Not stored: a list of casualties with a plural in it, which the cross-check cannot add up."""

_WAS_HURT = r"(?:was|were) (?:\w+ly |also )??(?P<outcome>killed|fatally injured|injured)"
_NAMES_FOLLOW = (
    "(?:employees?|persons?|those|men) (?:who (?:was|were) )?"
    f"(?P<those>killed|injured) (?:{TERM} ){{0,4}}?(?:was|were)(?! [a-z]+ing )"
)
_LIST_VERB = f"{_NAMES_FOLLOW}|{_WAS_HURT}"
_TITLE = f"(?:{any_of(sorted(QUALIFIERS))} )*{OCCUPATION}(?! {OCCUPATION})"
_ROLE = f"(?:(?P<count>NUMBER|both) )?(?P<role>{_TITLE})"
_OWNER = f"(?:of|on) {up_to(4)}(?P<train>TRAIN|ENGINE|(?:the )?{TERM} trains?)"
_DEADHEADING = "(?:, )?(?:who was )?(?:deadhead(?:ing)?|off duty)"
_NEARBY_TERMS = 80
_LARGEST_CREW = 30


@rule(
    f"PERSON(?= (?:(?:,|of|and|who|TRAIN|PERSON) )*{_WAS_HURT})",
    also=(Context.TESTIMONY, Context.SUPPOSED),
    reads={"[evidence] Engineman Roe, who was killed, saw it.": {"people.roe.outcome": "killed"}},
)
def person_hurt(found: Phrase, report: ReportText) -> Claims:
    outcome = found.rest.find(_WAS_HURT)["outcome"]
    for person in people_in(found, report):
        yield from person.row.claims(outcome, outcome=_outcome(outcome))


@rule(
    r"(?:injur(?:y|ies)|(?P<killed>deaths?|fatal injury)) (?:of|to) PERSON(?: (?:,|and) PERSON)*",
    within="opening",
    reads={
        "[opening] On May 3, 1926, a flue burst, resulting in the injury of Fireman A. B. Orr.": {
            "people.orr.outcome": "injured"
        }
    },
)
def person_in_opening(found: Phrase, report: ReportText) -> Claims:
    for person in people_in(found, report):
        yield from person.row.claims(found, outcome="killed" if found["killed"] else "injured")


@rule(
    _NAMES_FOLLOW,
    _WAS_HURT,
    within="description location narrative",
    unless={"a witness is telling of himself": "he|(?<=\n )his"},
    reads={
        "The employee killed was the fireman of No. 4.": {"people.fireman-4.outcome": "killed"},
        "The conductor of No. 4 was injured.": {"people.hale.outcome": "injured"},
        "He and the conductor were injured.": {"people.outcome": None},
    },
)
def crew_list(verb: Phrase, report: ReportText) -> Iterator[tuple[Phrase, Phrase]]:
    """Each list, with the word for what befell those in it."""
    if verb["those"]:
        yield _names_after(verb), verb["those"]
    elif verb.sentence.find(OCCUPATION):
        earlier = verb.lead.find_last(_LIST_VERB)
        earlier = earlier.through(_names_after(earlier)) if earlier["those"] else earlier
        yield verb.lead.after(earlier), verb["outcome"]


@rule(
    reads={
        "Two brakemen of the freight train and a deadheading fireman were injured.": {
            "people.position": ["conductor", "engineman", "brakeman", "brakeman", "other"],
            "people.train": ["4", "4", "Extra 702 West", "Extra 702 West"],
        }
    }
)
def crew_hurt(_: Phrase, report: ReportText) -> Iterator[Claim | SetAside]:
    last = report.nothing
    for listed, outcome in crew_list(report):
        if last and outcome.sentence.first - last.last > _NEARBY_TERMS:
            yield SetAside(listed, "it only speaks again of those in the first list")
            continue
        last = outcome.sentence
        for named in listed.find_all("(?<!of )(?<!by )(?<!with )PERSON"):
            for person in people_in(named, report):
                yield from person.row.claims(outcome, outcome=_outcome(outcome))
        for found in listed.find_all(_ROLE):
            yield from _by_role(found, listed.after(found), outcome, report)


def _names_after(verb: Phrase) -> Phrase:
    return verb.rest.until(f";|while|(?:and )?(?:the )?(?:{_LIST_VERB})")


def _by_role(found: Phrase, rest: Phrase, outcome: Phrase, report: ReportText) -> Claims:
    role, owner = found["role"], rest.until(";|who").find(_OWNER)["train"]
    size = _size(found, owner, len(trains_of(report)))
    is_riding = bool(rest.starting(_DEADHEADING) or found.follows(_DEADHEADING))
    title = " ".join(["deadheading"] * is_riding + [OCCUPATIONS.get(w, w) for w in role.norms])
    if size is None:
        yield from Row(UNCOUNTED, _outcome(outcome)).claims(role, role=title)
        return
    owner = owner.lead.find_last("TRAIN") if owner.words == "that train" else owner
    train = None if is_riding else _train_named(owner, report)
    engine = rest.starting(f"(?:and (?:the )?{_TITLE} )?{OF_ENGINE}")["engine"].words
    rows = _rows_of_named(title, train, engine, report) if train else []
    if len(rows) != size:
        rows = [report.new_row("people", title, train) for _ in range(size)]
    for row in rows:
        yield from row.claims(
            role, role=title, position="other" if is_riding else position_of(title)
        )
        yield from row.claims(owner or role, train=train)
        yield from row.claims(outcome, outcome=_outcome(outcome))


def _rows_of_named(title: str, train: str, engine: str, report: ReportText) -> list[Row]:
    crew = (person for person in people_of(report) if person.train == train)
    on_engine = (person for person in crew if not engine or person.engine in ("", engine))
    return [person.row for person in on_engine if may_be_one(person.role, title)]


def _size(found: Phrase, owner: Phrase, train_count: int) -> int | None:
    """None for a plural with no count."""
    noun = found.norms[-1]
    if owner.starting("each|both"):
        return None if noun == "enginemen" else train_count or None
    if found["count"].value in range(1, _LARGEST_CREW):
        return int(found["count"].value)
    if found["count"].words == "both" or noun == "enginemen":  # the engineer and the fireman
        return 2
    return 1 if OCCUPATIONS[noun] == noun else None


def _train_named(words: Phrase, report: ReportText) -> str | None:
    """The train that "No. 12", "engine 941" or "the freight train" stands for, or the only one."""
    trains = trains_of(report)
    if words.words == "TRAIN":
        return designation(words.value, trains)
    if not words or words.starting("each|both"):
        return str(trains[0].name or "") or None if len(trains) == 1 else None
    train, _, doubt = train_meant(words, report)
    return str(train.name) if train and train.name and not doubt else None


def _outcome(words: Phrase) -> str:
    return "injured" if words.words == "injured" else "killed"
