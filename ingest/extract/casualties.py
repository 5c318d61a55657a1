"""The killed and injured: the summary's totals, and the narrative's groups."""

import re
from collections.abc import Generator, Iterator
from typing import NamedTuple

from ...data import vocabulary, word_set
from ..language.lexicon import OCCUPATIONS
from ..language.phrase import Phrase
from .claims import REPORT, Claim, Claims, Rows
from .report_text import ReportText
from .summary import Summary
from .terms import ABOUT, ANY_VEHICLE, OCCUPATION, TERM, any_of, up_to

OUTCOMES = ("killed", "injured")

_CATEGORIES = {
    category: re.compile(rf"\b{any_of(patterns).replace('VEHICLE', ANY_VEHICLE)}\b")
    for category, patterns in vocabulary("people")["categories"].items()
}
_GROUP_NOUNS = word_set(vocabulary("people")["nouns"]["groups"]) | OCCUPATIONS.keys()
_PLURALS = frozenset(
    noun for noun in _GROUP_NOUNS if noun.endswith(("s", "men", "people", "children"))
)

_HOW = "(?:(?:serious|slight|fatal|severe|minor|personal|instant|subsequent|more or less) )*"
# the death of ... / injuries to ... / killing ...
_OUTCOME_FIRST = (
    f"(?P<killed>deaths? (?:, )?(?:of|to|{TERM}(?= NUMBER))|killing(?: of)?|(?<!were )(?<!was )killed(?= NUMBER)|fatal injur(?:y|ies) (?:of|to)|fatally injuring)"
    f"|(?P<injured>injur(?:y|ies) (?:, )?(?:of|to|{TERM}(?= NUMBER))|injury(?= NUMBER)|injuring(?: of)?"
    # Whatever OCR has made of the word, the second list is of the injured.
    f"|(?<=and the )(?!{OCCUPATION})(?:[a-z]\\S* ){{1,2}}of(?= NUMBER)|(?<=and )injured(?= NUMBER))"
)
# ... were killed / ... was seriously injured
_OUTCOME_LAST = (
    "(?:was|were|being) (?:(?:instantly|seriously|slightly|severely|also) )?"
    "(?:(?P<killed>killed|fatally injured)|(?P<injured>injured|hurt))|(?<=NUMBER )injured"
    "|(?P<died>lost (?:their lives|his life))|(?:received|sustained) (?:\\w+ )?injuries"
)
_NOBODY = "no (?:casualties|(?:one|person|persons) (?:was|were) (?:killed or )?injured|personal injur(?:y|ies))"
_COUNT = f"(?:{ABOUT} )?(?:NUMBER|an?|the)"
_NEW_GROUP = f"(?:{ABOUT} )?(?:NUMBER|an?|the|several|both)"
_ASIDE = "(?:NUMBER |all |both )?of whom|who|including|NUMBER of (?:the|them|these|which)"
_LIST_END = f"(?:and |, |; )*(?:the |in |causing |with )*{_HOW}(?:{_OUTCOME_FIRST})|an investigation|this accident|the investigation|after"


class Group(NamedTuple):
    outcome: str
    words: Phrase
    count: int | None


def extract_casualties(report: ReportText, summary: Summary, is_grade_crossing: bool) -> Claims:
    totals = yield from _summary_totals(summary.value("casualties"))
    passage = report.opening.through(report.body).head(260).before(report.section("location"))
    passage = passage if report.opening else report.body.head(260)
    groups, statement = _narrative_groups(passage)
    in_vehicle = is_grade_crossing and bool(
        report.opening.find("occupied by") or not report.opening.find("passenger")
    )
    rows = Rows("casualties")
    for outcome in OUTCOMES:
        own = [group for group in groups if group.outcome == outcome]
        for _, words, count in own:
            described = words.without(_COUNT) or _shared_noun(words, groups)
            like = (
                groups[groups.index(Group(outcome, words, count)) - 1].words
                if described.is_all("others?")
                else described
            )
            category = _category(like, in_vehicle)
            row = rows.new(outcome, described.head(4).text)
            yield from row.claims(
                words, "casualty_group", outcome=outcome, category=category, count=count
            )
            yield from row.claims(described, "casualty_group", description=described.text)
            if count is None and outcome in totals:
                yield from row.claims(
                    words, "rest_of_total", count=_rest_of(totals[outcome], own, words)
                )
        counts = [group.count for group in own if group.count is not None]
        if not statement or statement.is_cut_off or len(counts) < len(own):
            continue
        if own:
            yield from REPORT.claims(
                own[0].words.through(own[-1].words), "casualty_sum", **{outcome: sum(counts)}
            )
        elif _names_nobody_else(statement, groups):
            yield from REPORT.claims(statement, "none_named", **{outcome: 0})


def _shared_noun(count: Phrase, groups: list[Group]) -> Phrase:
    """ "Death to three and injury to four train employees" names both groups once."""
    later = (group.words.without(_COUNT) for group in groups if group.words.first > count.first)
    return next(later, count.nothing)


def _summary_totals(value: Phrase) -> Generator[Claim, None, dict[str, int]]:
    totals: dict[str, int] = {}
    counts = list(value.find_all("(?:(?P<count>NUMBER)|none|no one) (?P<outcome>killed|injured)"))
    for found in counts:
        count = found["count"].value if found["count"] else 0
        if count is not None and count == int(count):
            totals[found["outcome"].words] = int(count)
            yield from REPORT.claims(
                found, "summary_casualties", **{found["outcome"].words: int(count)}
            )
    is_whole = len(counts) == 1 and len(counts[0]) == len(value) and not value.is_cut_off
    is_whole = is_whole and not value.lead.tail(3).find("[;,]|killed")
    if is_whole or value.is_all(f"none|{_NOBODY}"):
        for outcome in OUTCOMES:
            if not value.find(outcome) or value.is_all(_NOBODY):
                yield from REPORT.claims(value, "summary_casualties", **{outcome: 0})
    return totals


def _narrative_groups(passage: Phrase) -> tuple[list[Group], Phrase]:
    """The groups in the first statement of casualties, and that statement."""
    sentences = passage.sentences()[:6]
    for index, sentence in enumerate(sentences):
        if nobody := sentence.find(_NOBODY):
            if not sentence.find(_OUTCOME_FIRST):
                return [], nobody
        groups = list(_groups(sentence))
        if not groups:
            continue
        statement = sentence
        for following in sentences[index + 1 : index + 3]:
            more = list(_groups(following))
            if not more or {group.outcome for group in more} <= {group.outcome for group in groups}:
                break
            groups, statement = groups + more, statement.through(following)
        return groups, statement
    return [], passage.nothing


def _groups(sentence: Phrase) -> Iterator[Group]:
    leads = list(sentence.find_all(_OUTCOME_FIRST))
    for lead in leads:
        listed = sentence.after(lead)
        if not lead.lead.tail(5).find("whom|who"):
            yield from _listed_groups(
                "killed" if lead["killed"] else "injured", listed.until(_LIST_END)
            )
    rest = sentence
    for verb in () if leads else sentence.find_all(_OUTCOME_LAST):
        listed = rest.before(verb)
        listed = listed.after(
            listed.find_last(
                "NAME(?= NUMBER)|in which|as a result(?: of (?:which|the \\w+))?|while|but"
            )
        )
        yield from _listed_groups(
            "killed" if verb["killed"] or verb["died"] else "injured",
            listed.without("(?:, |; |and )*(?:,|;|and)"),
        )
        rest = rest.after(verb)


def _listed_groups(outcome: str, listed: Phrase) -> list[Group]:
    """Divide "2 employees and 15 dining car and lounge car employees" into its groups."""
    pieces: list[Phrase] = []
    for piece in listed.split("[,;:&]|and"):
        for part in _cut_at_counts(piece):
            is_new = part.starting(_NEW_GROUP) or (
                _has_noun(part.head(3)) and (not pieces or _has_noun(pieces[-1]))
            )
            is_aside = part.starting(_ASIDE) or (
                pieces and not part.starting("NUMBER") and not _has_noun(part)
            )
            if pieces and (is_aside or not is_new):
                pieces[-1] = pieces[-1].through(part)
            else:
                pieces.append(part)
    groups = [
        Group(outcome, piece, _count(piece))
        for piece in pieces
        if piece.starting(f"(?:{ABOUT} )?NUMBER") or _has_noun(piece)
    ]
    # 30 persons, 25 passengers and 5 employees: the first is the sum of the rest.
    is_total = len(groups) > 2 and groups[0].words.find("persons|people")
    if is_total and groups[0].count == sum(group.count or 0 for group in groups[1:]):
        return groups[1:]
    return groups


def _cut_at_counts(piece: Phrase) -> Iterator[Phrase]:
    """Where OCR has lost the comma before a count."""
    for count in piece.find_all("NUMBER"):
        before = piece.before(count)
        if _has_noun(before.tail(1)) and _has_noun(piece.after(count)):
            yield before
            piece = count.through(piece)
    yield piece


def _has_noun(words: Phrase) -> bool:
    return not _GROUP_NOUNS.isdisjoint(words.until("passenger train").norms)


def _count(group: Phrase) -> int | None:
    figure = group.starting(f"(?:{ABOUT} )?(?P<count>NUMBER)")["count"]
    if figure:
        return int(figure.value) if figure.value is not None and figure.value.is_integer() else None
    if group.starting("both") or group.find("of (?:both|each)"):
        return 2 if group.starting(f"both|{up_to(3)}{OCCUPATION} of (?:both|each)") else None
    noun = next(word for word in group.norms if word in _GROUP_NOUNS)
    return None if noun in _PLURALS else 1


def _rest_of(total: int, groups: list[Group], unread: Phrase) -> int | None:
    """What the total leaves for the one illegible count, if its legible digits agree: 2? as 27."""
    others = [group.count for group in groups if group.words is not unread]
    if None in others or not unread.starting("NUMBER"):
        return None
    rest = total - sum(count or 0 for count in others)
    return rest if re.fullmatch(re.sub(r"\D", ".", unread.norms[0]), str(rest)) else None


def _names_nobody_else(statement: Phrase, groups: list[Group]) -> bool:
    """Whether every count in the statement is accounted for, so that silence means none."""
    lead = statement.find("result(?:ed|ing)|caus(?:ed|ing)")
    counts = statement.after(lead).find_all("NUMBER") if lead else iter(())
    is_tidy = all(len(group.words) < 14 and _has_noun(group.words) for group in groups)
    has_garbled_outcome = any(group.words.find(f"the {TERM} of NUMBER") for group in groups)
    is_direct = not lead or bool(statement.after(lead).head(5).find(_OUTCOME_FIRST))
    return (
        is_tidy
        and is_direct
        and not has_garbled_outcome
        and all(any(g.words.holds(c) for g in groups) for c in counts)
    )


def _category(described: Phrase, in_vehicle: bool) -> str:
    words = " ".join(described.until(_ASIDE).norms)
    category = next((name for name, pattern in _CATEGORIES.items() if pattern.search(words)), None)
    if category in (None, "other") and _CATEGORIES["motorist"].search(" ".join(described.norms)):
        return "motorist"  # 13 persons, all of whom were in the bus
    if category == "passenger" and in_vehicle and "train" not in words:
        return "motorist"
    return category or ("employee" if described.find(OCCUPATION) else "other")
