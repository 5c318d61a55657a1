"""Reads the opening's statement of casualties into groups: "26 passengers", "the fireman"."""

from collections.abc import Iterator
from typing import NamedTuple

from ....data import vocabulary, word_set
from ...language.lexicon import OCCUPATIONS
from ...language.numbers import is_whole
from ...language.patterns import OCCUPATION, TERM, any_of, up_to
from ...language.phrase import Phrase
from ...language.spelling import is_word
from ..terms import ABOUT, RESULTED

_NOUNS = word_set(vocabulary("people")["nouns"]["groups"]) | OCCUPATIONS.keys()
_PLURALS = frozenset(noun for noun in _NOUNS if noun.endswith(("s", "men", "people", "children")))

_OF = f"(?:, )?(?:of|to|{TERM}(?= NUMBER))"
# the death of 2 passengers / killing the fireman
_KILLING = any_of(
    f"deaths? {_OF}|fatal injur(?:y|ies) {_OF}",
    "killing(?: of)?|fatally injuring|(?<!were )(?<!was )killed(?= NUMBER)",
)
# the injury of 5 employees / injuring 3 others
_INJURING = any_of(
    f"injur(?:y|ies) {_OF}|injury(?= NUMBER)|(?<=and the )injury",
    "injuring(?: of)?|(?<=and )injured(?= NUMBER)",
    # Whatever OCR has made of the word, the second list is of the injured.
    rf"(?<=and the )(?!{OCCUPATION})(?:[a-z]\S* ){{1,2}}of(?= NUMBER)",
)
_OUTCOME_FIRST = f"(?P<killed>{_KILLING})|{_INJURING}"
# ... were killed / ... was seriously injured
_WERE = "(?:was|were|being) (?:(?:instantly|seriously|slightly|severely|also) )?"
_OUTCOME_LAST = any_of(
    f"(?P<killed>{_WERE}(?:killed|fatally injured)|lost (?:their lives|his life))",
    rf"{_WERE}(?:injured|hurt)|(?<=NUMBER )injured|(?:received|sustained) (?:\w+ )?injuries",
)
# no casualties / no one was killed or injured
NOBODY = any_of(
    "no (?:casualties|personal injur(?:y|ies))",
    "no (?:one|persons?) (?:was|were) (?:killed or )?injured",
)

COUNT = f"(?:{ABOUT} )?(?:NUMBER|an?|the)"
# 2 of whom afterwards died
ASIDE = "(?:NUMBER |all |both )?of whom|who|including|NUMBER of (?:the|them|these|which)"
_DEGREE = "(?:serious|slight|fatal|severe|minor|personal|instant|subsequent|more or less)"
# ... and the serious injury of / ... An investigation
_LIST_END = any_of(
    f"(?:(?:and|[,;]|the|in|causing|with|{_DEGREE}) )*(?:{_KILLING}|{_INJURING})",
    "(?:an|the) investigation|this accident|after",
)
# near Elk 2 passengers were killed / as a result of which the fireman was killed
_LIST_START = r"NAME(?= NUMBER)|in which|as a result(?: of (?:which|the \w+))?|while|but"


_RUN_ON = 60
"""In terms. So long a piece that names nobody at its start is text whose stops OCR has lost."""


class Group(NamedTuple):
    outcome: str
    words: Phrase
    size: int | None


class Statement(NamedTuple):
    words: Phrase
    groups: list[Group]

    @property
    def names_everyone(self) -> bool:
        """Whether every word is accounted for, so that silence about an outcome means none."""
        lead = self.words.find(f"{RESULTED}|caus(?:ed|ing)")
        listed = self.words.after(lead) if lead else lead
        is_direct = not lead or listed.head(5).find(_OUTCOME_FIRST)
        are_counted = all(
            any(g.words.holds(n) for g in self.groups) for n in listed.find_all("NUMBER")
        )
        are_plain = all(len(group.words) < 14 and has_noun(group.words) for group in self.groups)
        are_plain = are_plain and all(self.is_read_through(g.outcome) for g in self.groups)
        return bool(is_direct) and are_counted and are_plain

    def is_read_through(self, outcome: str) -> bool:
        """Whether no count or group of people in this outcome's list has been passed over."""
        own = [group.words for group in self.groups if group.outcome == outcome]
        if any(words.until(ASIDE).without(COUNT).find("jury|injury|death") for words in own):
            return False  # the next list has run into it
        before = self.words.before(own[0])
        lead = before.find_last(_OUTCOME_FIRST)
        listed = self.words.after(lead).through(own[-1]) if lead else own[0].through(own[-1])
        listed = listed.through(own[-1].rest.until(f"{_LIST_END}|{_OUTCOME_LAST}"))
        for unread in [*_between(listed, own), *(g.without(COUNT).until(ASIDE) for g in own)]:
            has_count = unread.find("(?<!of )(?<!no )NUMBER")
            is_junk = (
                sum(
                    word.isalpha() and not is_word(word)
                    for word in unread.words.split()
                    if word.islower()
                )
                > 1
            )
            if has_count or is_junk:
                return False
        return True


def _between(whole: Phrase, parts: list[Phrase]) -> Iterator[Phrase]:
    for part in parts:
        yield whole.before(part)
        whole = whole.after(part)
    yield whole


def find_statement(passage: Phrase) -> Statement | None:
    """The first statement of casualties, which may run to a second or third sentence."""
    sentences = passage.sentences()[:6]
    for index, sentence in enumerate(sentences):
        if (nobody := sentence.find(NOBODY)) and not sentence.find(_OUTCOME_FIRST):
            return Statement(nobody, [])
        if groups := list(_groups(sentence)):
            for following in sentences[index + 1 : index + 3]:
                more = list(_groups(following))
                if {group.outcome for group in more} <= {group.outcome for group in groups}:
                    break
                groups, sentence = groups + more, sentence.through(following)
            return Statement(sentence, groups)
    return None


def _groups(sentence: Phrase) -> Iterator[Group]:
    leads = list(sentence.find_all(_OUTCOME_FIRST))
    for lead in leads:
        if not lead.lead.tail(5).find("whom|who"):
            yield from _listed_groups(lead, sentence.after(lead).until(_LIST_END))
    rest = sentence
    for verb in () if leads else sentence.find_all(_OUTCOME_LAST):
        listed = rest.before(verb)
        yield from _listed_groups(verb, listed.after(listed.find_last(_LIST_START)))
        rest = rest.after(verb)


def _listed_groups(verb: Phrase, listed: Phrase) -> list[Group]:
    """Divide "2 employees and 15 dining car and lounge car employees" into its groups."""
    pieces: list[Phrase] = []
    for part in (part for piece in listed.split("[,;:&]|and") for part in _cut_at_counts(piece)):
        if pieces and _continues(pieces[-1], part):
            pieces[-1] = pieces[-1].through(part)
        else:
            pieces.append(part)
    outcome = "killed" if verb["killed"] else "injured"
    people = (p for p in pieces if p.starting(f"(?:{ABOUT} )?NUMBER") or has_noun(p))
    people = (p for p in people if len(p) < _RUN_ON or has_noun(p.head(_RUN_ON // 4)))
    groups = [Group(outcome, piece, _size(piece)) for piece in people]
    # 30 persons, 25 passengers and 5 employees: the first is the sum of the rest.
    is_total = len(groups) > 2 and groups[0].words.find("persons|people")
    if is_total and groups[0].size == sum(group.size or 0 for group in groups[1:]):
        return groups[1:]
    return groups


def _continues(group: Phrase, part: Phrase) -> bool:
    if part.starting(ASIDE) or not (part.starting("NUMBER") or has_noun(part)):
        return True
    is_new = part.starting(f"{COUNT}|several|both") or (has_noun(part.head(3)) and has_noun(group))
    return not is_new


def _cut_at_counts(piece: Phrase) -> Iterator[Phrase]:
    """Where OCR has lost the comma or the "and" before a count."""
    for count in piece.find_all("NUMBER"):
        before = piece.before(count)
        if has_noun(before.tail(2)) and not before.ending("of") and has_noun(piece.after(count)):
            yield before
            piece = count.through(piece)
    yield piece


def has_noun(words: Phrase) -> bool:
    return not _NOUNS.isdisjoint(words.until("passenger train").norms)


def _size(group: Phrase) -> int | None:
    if figure := group.starting(f"(?:{ABOUT} )?(?P<count>NUMBER)")["count"]:
        return int(figure.value) if is_whole(figure.value) else None
    if group.starting(f"both|{up_to(3)}{OCCUPATION} of (?:both|each)"):
        return 2
    noun = next(word for word in group.norms if word in _NOUNS)
    return None if noun in _PLURALS or group.find("of (?:both|each)") else 1
