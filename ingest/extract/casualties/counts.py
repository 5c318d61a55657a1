"""The killed and injured: the summary's totals, and the opening's groups with their sums."""

import re

from ....data import vocabulary
from ...language.lexicon import OCCUPATIONS
from ...language.numbers import is_whole
from ...language.patterns import OCCUPATION, any_of, run_of
from ...language.phrase import Phrase
from ...language.prose import Context
from ...language.spelling import is_word
from ...read.legibility import legibility
from ..claims import REPORT, Claims, doubted
from ..heading.kind import GRADE_CROSSING, stated_kind
from ..lists import REMARK, Item, noun_of
from ..report_text import ReportText
from ..rule import Doubted, rule
from ..summary import summary_cell
from ..terms import ANY_VEHICLE, RESULTED
from .toll import DEGREE, DERAILED, PEOPLE, RESULTING_IN, Toll, toll_before_its_verb, tolls_of

OUTCOMES = ("killed", "injured")

_CATEGORIES = {
    category: re.compile(rf"\b{any_of(patterns).replace('VEHICLE', ANY_VEHICLE)}\b")
    for category, patterns in vocabulary("people")["categories"].items()
}
_JUNK_BELOW, _LONGEST_GROUP = 0.6, 12
_TELLS_OF = {"killed": "killed|died|deaths?|fatally|fatal", "injured": "injured|hurt"}


@rule(
    within=summary_cell("casualties"),
    reads={
        f"[summary] Casualties: 3 killed; 2 injured {DERAILED}": {"killed": 3, "injured": 2},
        f"[summary] Casualties: 7 injured {DERAILED}": {"killed": 0, "injured": 7},
    },
)
def summary_casualties(cell: Phrase, report: ReportText) -> Claims:
    counts = list(cell.find_all("(?:(?P<count>NUMBER)|none|no one) (?P<outcome>killed|injured)"))
    for found in counts:
        count = found["count"].value if found["count"] else 0
        if is_whole(count):
            yield from REPORT.claims(found, "", **{found["outcome"].words: int(count)})
    is_alone = len(counts) == 1 and len(counts[0]) == len(cell)
    says_all = is_alone and not cell.is_cut_off and not cell.lead.tail(3).find("[;,]|killed")
    if says_all or cell.is_all("none|no casualties"):
        unnamed = set(OUTCOMES) - {found["outcome"].words for found in counts}
        yield from REPORT.claims(cell, "", **dict.fromkeys(sorted(unnamed), 0))


@rule(
    reads={
        f"{RESULTING_IN} death to two and injury to five mail clerks.": {
            "casualties.category": ["mail clerk", "mail clerk"],
            "casualties.count": [2, 5],
        },
        f"{RESULTING_IN} the injury of 2 Pullman and 3 yard employees, a bus driver and his"
        " helper, and 9 passengers and clerks.": {
            "casualties.category": [
                *("pullman employee", "employee", "motorist", "motorist", Doubted("other"))
            ]
        },
        f"[summary] Casualties: 45 injured {RESULTING_IN} the injury of 4? passengers"
        " and 1 employee.": {"casualties.count": [44, 1]},
    }
)
def casualty_group(_: Phrase, report: ReportText) -> Claims:
    groups = [(toll, item) for toll in tolls_of(report) for item in toll.counted.items]
    for index, (toll, item) in enumerate(groups):
        described, stands_for = _words_for(index, groups)
        category = category_of(stands_for, _is_in_road_vehicle(report), item.noun)
        is_on_a_bus = item.noun in ("children", "pupils") and report.opening.find("school bus")
        category = "motorist" if is_on_a_bus else category
        is_unread = item.count is None and (not category or len(described) > _LONGEST_GROUP)
        if is_unread and legibility(described.text) < _JUNK_BELOW:
            continue
        row = report.new_row("casualties", toll.outcome, described.head(4).text)
        count = _rest_of_total(toll, item, report) if item.count is None else item.count
        mixed = "The report does not say how many were of each kind." if _is_mixed(item) else None
        yield from row.claims(item.words, outcome=toll.outcome)
        yield from doubted(row.claims(item.words, category="other" if mixed else category), mixed)
        yield from doubted(row.claims(item.words, count=count), item.doubt)
        yield from row.claims(described, description=described.text)


@rule(
    reads={
        f"{RESULTING_IN} the injury of 4 passengers and 1 employee.": {"injured": 5},
        f"{RESULTING_IN} the death of 1 drover and 30 sheep.": {"killed": 1},
        f"{RESULTING_IN} the death of 1 cook. Two tramps were killed.": {"killed": Doubted(1)},
        f"{RESULTING_IN} the death of 1 drover and 30 ostriches.": {"killed": Doubted(31)},
    }
)
def casualty_sum(_: Phrase, report: ReportText) -> Claims:
    for outcome in OUTCOMES:
        tolls = [toll for toll in tolls_of(report) if toll.outcome == outcome]
        items = [item for toll in tolls for item in toll.counted.items]
        counts = [item.count for item in items if item.count is not None]
        if tolls and len(counts) == len(items) and not any(map(_is_cut_off, tolls)):
            words = items[0].words.through(items[-1].words) if items else tolls[0].words
            doubt = next((toll.counted.doubt for toll in tolls if toll.counted.doubt), None)
            doubt = doubt or _others_told_of(tolls, report)
            yield from doubted(REPORT.claims(words, "", **{outcome: sum(counts)}), doubt)


@rule(
    reads={
        f"{RESULTING_IN} the injury of 4 passengers.": {"killed": 0},
        f"{RESULTING_IN} the dxxqh of the fireman and the injury of 4 clerks.": {"killed": None},
        f"{RESULTING_IN} the injury of 4 passengers. [description] The man who died was a cook.": {
            "killed": Doubted(0)
        },
    }
)
def none_named(_: Phrase, report: ReportText) -> Claims:
    """Silence about an outcome means none, but only where every word is accounted for."""
    tolls = tolls_of(report)
    if len({toll.outcome for toll in tolls}) != 1 or not all(map(_is_whole_story, tolls)):
        return
    outcome, sentence = next(o for o in OUTCOMES if o != tolls[0].outcome), tolls[0].verb.sentence
    if tolls[0].counted.items or outcome == "killed":
        told = report.body.after(sentence).search(_TELLS_OF[outcome])
        word = next((word.text for word in told if word.context == Context.ACCIDENT), None)
        doubt = word and f'The opening names nobody as {outcome}, but the report says "{word}".'
        yield from doubted(REPORT.claims(sentence, "", **{outcome: 0}), doubt)


def category_of(described: Phrase, in_vehicle: bool = False, noun: str = "") -> str | None:
    norms = described.until(REMARK).norms
    words = " ".join(norms if noun in norms else [*norms, noun])
    category = next((name for name, pattern in _CATEGORIES.items() if pattern.search(words)), None)
    if category in (None, "other") and _CATEGORIES["motorist"].search(" ".join(described.norms)):
        return "motorist"  # 13 persons, all of whom were occupants of the bus
    if category == "passenger" and in_vehicle and "train" not in words:
        return "motorist"
    if category or noun_of(described, OCCUPATION) or noun in OCCUPATIONS:
        return category or "employee"
    are_words = all(is_word(word) or word.isupper() for word in described.norms)
    return "other" if are_words or noun_of(described, PEOPLE.wanted) else None


def _is_mixed(item: Item) -> bool:
    """As are "90 passengers and employees", and "6 persons, 2 of whom were clerks"."""
    kinds = {category_of(part) for part in item.thing.split("and") if noun_of(part, PEOPLE.wanted)}
    some = noun_of(item.words.after(item.thing), PEOPLE.wanted)
    return len(kinds) > 1 or bool(some and category_of(item.thing.through(item.words)) == "other")


def _is_in_road_vehicle(report: ReportText) -> bool:
    """At a crossing, "passengers" are the road vehicle's unless the train could have had any."""
    opening = report.opening
    are_its_own = opening.find("occupied by") or not opening.find("passenger")
    return stated_kind(report) == GRADE_CROSSING and bool(are_its_own)


def _words_for(index: int, groups: list[tuple[Toll, Item]]) -> tuple[Phrase, Phrase]:
    """A group's description, and the words that say who its people were."""
    toll, item = groups[index]
    # In "death to three and injury to four employees" the next group's noun serves for both.
    onward = (later.thing.through(later.words) for _, later in groups[index:] if later.thing)
    described = next(onward, item.thing)
    # In "two employees were killed and two others were injured", all are employees.
    has_no_noun = not described or item.thing.is_all("others?")
    is_companion = item.words.starting("his")  # the driver of the truck and his helper
    if index and (is_companion or (has_no_noun and groups[index - 1][0].outcome != toll.outcome)):
        return described, groups[index - 1][1].words
    return described, described


def _rest_of_total(toll: Toll, unread: Item, report: ReportText) -> int | None:
    """What the total leaves for the one illegible count, if its legible digits agree: 2? as 27."""
    total = next((c.value for c in summary_casualties(report) if c.column == toll.outcome), None)
    others = [item.count for item in toll.counted.items if item is not unread]
    if not isinstance(total, int) or None in others or not unread.words.starting("NUMBER"):
        return None
    rest = total - sum(count or 0 for count in others)
    digits = re.sub(r"\D", ".", unread.words.norms[0])
    return rest if rest > 0 and re.fullmatch(digits, str(rest)) else None


def _others_told_of(tolls: list[Toll], report: ReportText) -> str | None:
    """A later sentence mostly says again who was hurt, but it may add people of another kind."""
    counted = {category_of(item.thing) for toll in tolls for item in toll.counted.items}
    later = (t for t in toll_before_its_verb(report) if t.outcome == tolls[0].outcome)
    for item in (item for toll in later if toll not in tolls for item in toll.counted.items):
        if counted.isdisjoint(["other", category_of(item.thing)]):
            return f'A later sentence tells of "{item.words.text}" as well.'
    return None


def _is_cut_off(toll: Toll) -> bool:
    return toll.words.is_cut_off and not toll.words.rest


def _is_whole_story(toll: Toll) -> bool:
    """Whether it is all that its sentence says the accident resulted in."""
    lead = toll.verb.lead
    verb = lead.find_last(RESULTED) or lead.find_last("caus(?:ed|ing)")
    skipped = verb.rest.before(toll.verb).without(run_of(f"in|the|only|{DEGREE}"))
    is_direct = not verb or (len(skipped) < 3 and not skipped.find("NUMBER|deaths?|and|or"))
    rest = toll.verb.rest.after(toll.words)
    are_plain = all(item.noun for item in toll.counted.items)
    has_more = any(figure.context == Context.ACCIDENT for figure in rest.mentions("NUMBER"))
    is_ended = not has_more and not toll.words.is_cut_off
    clause = lead.after(lead.find_last("NAME|RAILROAD|DATE")).before(toll.words)
    is_direct = is_direct and not clause.find(f"NUMBER|{OCCUPATION}|li(?:fe|ves)|deaths?|fatal\\w*")
    return is_direct and are_plain and is_ended and not toll.counted.doubt
