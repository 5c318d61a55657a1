"""The killed and injured: the summary's totals, and the narrative's groups with their sums."""

import re

from ....data import vocabulary
from ...language.numbers import is_whole
from ...language.patterns import OCCUPATION, any_of
from ...language.phrase import Phrase
from ...language.spelling import is_word
from ...read.legibility import legibility
from ..claims import PART_OF_LIST, REPORT, Claim, Claims, Rows, doubted
from ..report_text import ReportText
from ..summary import Summary
from ..terms import ANY_VEHICLE
from .opening_lists import ASIDE, COUNT, NOBODY, Group, Statement, find_statement, has_noun

OUTCOMES = ("killed", "injured")

_CATEGORIES = {
    category: re.compile(rf"\b{any_of(patterns).replace('VEHICLE', ANY_VEHICLE)}\b")
    for category, patterns in vocabulary("people")["categories"].items()
}
_OPENING_TERMS = 260
_JUNK_BELOW, _LONGEST_GROUP = 0.6, 12


def extract_casualties(report: ReportText, summary: Summary, is_grade_crossing: bool) -> Claims:
    totals = _summary_totals(summary.value("casualties"))
    yield from totals
    passage = (report.opening or report.body).through(report.body).head(_OPENING_TERMS)
    statement = find_statement(passage.before(report.section("location")))
    if not statement:
        return
    # At a crossing, "passengers" are the road vehicle's unless the train could have had any.
    has_passenger_train = report.opening.until("occupied by").find("passenger")
    in_vehicle = is_grade_crossing and (
        bool(report.opening.find("occupied by")) or not has_passenger_train
    )
    rows = Rows("casualties")
    for group in statement.groups:
        described = _description(group, statement)
        category = category_of(_stands_for(described, group, statement), in_vehicle)
        is_unread = group.size is None and (not category or len(described) > _LONGEST_GROUP)
        if is_unread and legibility(described.text) < _JUNK_BELOW:
            continue
        row = rows.new(group.outcome, described.head(4).text)
        yield from row.claims(
            group.words,
            "casualty_group",
            outcome=group.outcome,
            category=category,
            count=group.size,
        )
        yield from row.claims(described, "casualty_group", description=described.text)
        if group.size is None:
            yield from row.claims(
                group.words, "rest_of_total", count=_rest_of_total(group, statement, totals)
            )
    if not statement.words.is_cut_off:
        yield from _sums(statement)


def _summary_totals(value: Phrase) -> list[Claim]:
    counts = list(value.find_all("(?:(?P<count>NUMBER)|none|no one) (?P<outcome>killed|injured)"))
    claims = []
    for found in counts:
        count = found["count"].value if found["count"] else 0
        if is_whole(count):
            claims += REPORT.claims(
                found, "summary_casualties", **{found["outcome"].words: int(count)}
            )
    is_alone = len(counts) == 1 and len(counts[0]) == len(value)
    says_all = is_alone and not value.is_cut_off and not value.lead.tail(3).find("[;,]|killed")
    if says_all or value.is_all(f"none|{NOBODY}"):
        unnamed = set(OUTCOMES) - {found["outcome"].words for found in counts}
        claims += REPORT.claims(value, "summary_casualties", **dict.fromkeys(sorted(unnamed), 0))
    return claims


def _sums(statement: Statement) -> Claims:
    for outcome in OUTCOMES:
        groups = [group for group in statement.groups if group.outcome == outcome]
        sizes = [group.size for group in groups if group.size is not None]
        if groups and len(sizes) == len(groups):
            words = groups[0].words.through(groups[-1].words)
            claims = REPORT.claims(words, "casualty_sum", **{outcome: sum(sizes)})
            yield from doubted(claims, None if statement.is_read_through(outcome) else PART_OF_LIST)
        elif not groups and statement.names_everyone:
            yield from REPORT.claims(statement.words, "none_named", **{outcome: 0})


def _description(group: Group, statement: Statement) -> Phrase:
    """In "death to three and injury to four employees" the next group's noun serves for both."""
    onward = statement.groups[statement.groups.index(group) :]
    return next(filter(None, (later.words.without(COUNT) for later in onward)), group.words.nothing)


def _stands_for(described: Phrase, group: Group, statement: Statement) -> Phrase:
    """In "two employees were killed and two (others) were injured", all are employees."""
    index = statement.groups.index(group)
    is_first_of_outcome = index and statement.groups[index - 1].outcome != group.outcome
    has_no_noun = not described or described.until(ASIDE).trimmed().is_all("others?")
    return statement.groups[index - 1].words if is_first_of_outcome and has_no_noun else described


def _rest_of_total(unread: Group, statement: Statement, totals: list[Claim]) -> int | None:
    """What the total leaves for the one illegible count, if its legible digits agree: 2? as 27."""
    total = next((claim.value for claim in totals if claim.column == unread.outcome), None)
    others = [g.size for g in statement.groups if g.outcome == unread.outcome and g is not unread]
    if not isinstance(total, int) or None in others or not unread.words.starting("NUMBER"):
        return None
    rest = total - sum(size or 0 for size in others)
    return (
        rest
        if rest > 0 and re.fullmatch(re.sub(r"\D", ".", unread.words.norms[0]), str(rest))
        else None
    )


def category_of(described: Phrase, in_vehicle: bool = False) -> str | None:
    words = " ".join(described.until(ASIDE).norms)
    category = next((name for name, pattern in _CATEGORIES.items() if pattern.search(words)), None)
    if category in (None, "other") and _CATEGORIES["motorist"].search(" ".join(described.norms)):
        return "motorist"  # 13 persons, all of whom were occupants of the bus
    if category == "passenger" and in_vehicle and "train" not in words:
        return "motorist"
    if category or described.find(OCCUPATION):
        return category or "employee"
    is_legible = has_noun(described) or all(
        is_word(word) or word.isupper() for word in described.norms
    )
    return "other" if is_legible else None
