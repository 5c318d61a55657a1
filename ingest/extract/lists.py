"""The one reader of lists of counted things: "2 coaches, a diner and 3 sleepers".

It uses up every word of the list, or says which it could not account for. A total is sure only
when nothing is left over.
"""

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from rapidfuzz import process
from rapidfuzz.distance import Levenshtein

from ...data import vocabulary
from ..language.bounds import quantity_of
from ..language.lexicon import CARDINALS, CUES
from ..language.numbers import is_whole
from ..language.patterns import any_of
from ..language.phrase import Phrase
from ..language.spelling import is_slip_for, is_word
from .terms import ABOUT

_WORDS = {name: any_of(patterns) for name, patterns in vocabulary("lists").items()}
REMARK = any_of(_WORDS["remarks"], _WORDS["breakdowns"])
_FIGURE = f"(?:(?:{ABOUT}|at least|upwards? of|a total of|between|the|all|their|its) )?"
_FIGURE += "(?:NUMBER (?:or|to) )?(?P<figure>NUMBER)"
_COUNT = any_of(_FIGURE, _WORDS["vague_counts"], _WORDS["articles"], "both")
_DESCRIBES_THEM = r"(?:both|all|each) (?:of|being|with|\w+ed)"
_COMMA = "[,;](?: and)?"
_MEMBER = "(?:no )?(?:NUMBER|NAME)"
"""One of several that are named instead of counted: "coaches 610 and 622"."""
_PLURAL = re.compile(r"(?:[^s]s|men|people|children|personnel)$")
_LONGEST_ITEM = 30
"""In terms. Anything longer is text whose stops OCR has lost, so the list ends before it."""


class Things(NamedTuple):
    """What a list is of. Each is a pattern over lower-case words, those inside mentions too."""

    wanted: str
    """The nouns of the things that are counted: `coach(?:es)?|sleepers?`."""
    others: str
    """What may stand in such a list and is not counted, such as an engine among cars."""
    general: str
    """The word for them all, as in "40 cars, 30 loaded and 10 empty"."""
    compound: str = "(?!)"
    """What makes one item of two nouns, as in "a combination baggage car and coach"."""


class Item(NamedTuple):
    words: Phrase
    """All of it: "3 Pullman sleepers, 2 of which were empty"."""
    thing: Phrase
    """Without its count or a remark: "Pullman sleepers". It is empty in "two were killed"."""
    noun: str
    """The word that says what it is, mended if it was misread. It is empty if there is none."""
    count: int | None  # pyright: ignore[reportIncompatibleMethodOverride]
    """None for an illegible figure, or a plural that has none."""
    doubt: str | None


class CountedList(NamedTuple):
    items: list[Item]
    doubt: str | None
    """Why the items may not be all that the list holds, or their total may be wrong."""

    @property
    def total(self) -> int | None:
        counts = [item.count for item in self.items if item.count is not None]
        return sum(counts) if counts and len(counts) == len(self.items) else None


def rest_with_list(lead_in: Phrase, things: Things) -> Phrase:
    """The rest of its sentence, and of any after it that OCR has made of the list's commas."""
    words, following = lead_in.rest, lead_in.next_sentence
    while following.starting("NUMBER|an?") and not following.text[0].isupper():
        has_verb = following.until(f"{REMARK}|and (?:was|were)").find("was|were")
        if has_verb or not noun_of(following.head(5), things.wanted):
            break
        words, following = words.through(following), following.next_sentence
    return words


def read_list(listed: Phrase, things: Things) -> CountedList:
    """Read words that are a list from the first to the last. The caller finds where it ends."""
    items, doubts = [], []
    pieces = _divided(listed, things)
    for words, following in zip(pieces, [*pieces[1:], listed.nothing], strict=False):
        head = words.until(REMARK).trimmed()
        noun = noun_of(head, any_of(things.wanted, things.others)) or _misread_noun(head, things)
        noun = noun or _shared_noun(head, following, things)
        if len(head) > _LONGEST_ITEM and _has_junk(head, at_least=2):
            doubts.append("Its list runs on into words that could not be read.")
            break
        if head.starting(_WORDS["absences"]) or (noun and not re.fullmatch(things.wanted, noun)):
            doubts.append(_stray_words(head.without(_COUNT), things))
        elif noun or head.starting(_FIGURE):
            item = _item(words, head, noun)
            items += _broken_down(item, things)
            doubts.append(item.doubt or _stray_words(item.thing, things))
        elif items or _has_junk(head) or head.starting(_COUNT):
            is_aside = head.starting(_DESCRIBES_THEM)
            doubts.append(None if is_aside else _not_understood(head))
    return _without_total(CountedList(_of_each(items), next(filter(None, doubts), None)), things)


def _not_understood(words: Phrase) -> str:
    return f'The words "{words.text}" in its list were not understood.'


def _of_each(items: list[Item]) -> list[Item]:
    """In "the engineer and the fireman of each train" there are two engineers as well."""
    for index in reversed(range(1, len(items))):
        is_bare = not items[index - 1].words.find("NUMBER|PERSON|of|on|an?|both")
        if is_bare and items[index].count == 2 and items[index].words.find("of (?:both|each)"):
            items[index - 1] = items[index - 1]._replace(count=2)
    return items


def _without_total(counted: CountedList, things: Things) -> CountedList:
    """In "40 cars, 30 loaded and 10 empty" the first item is the sum of the others."""
    if len(counted.items) < 3 or not counted.items[0].thing.is_all(things.general):
        return counted
    first, *others = counted.items
    parts = CountedList(others, counted.doubt)
    if first.count == parts.total:
        return parts
    is_a_kind = len(first.thing) > 1 or first.words.rest.starting("and")
    if is_a_kind or 0 < (parts.total or 0) <= (first.count or 0) / 2:
        return counted
    doubt = f'"{first.words.text}" may be the total of the items after it.'
    return counted._replace(doubt=counted.doubt or doubt)


def _shared_noun(head: Phrase, following: Phrase, things: Things) -> str:
    """In "9 dining-car and 3 train-service employees" the last noun serves for both."""
    is_adjective = head.without(_FIGURE) and not _PLURAL.search(head.words)
    if is_adjective and head.rest.starting("and NUMBER") and not _has_junk(head):
        return noun_of(following, things.wanted)
    return ""


def noun_of(words: Phrase, nouns: str) -> str:
    """The noun that the words are about: the last of the first run, in "2 mail car porters"."""
    found = re.search(rf"\b(?:(?:{nouns}) )*({nouns})(?![\w'])", " ".join(words.norms))
    return found[1] if found else ""


def _broken_down(item: Item, things: Things) -> list[Item]:
    """In "4 persons, consisting of 3 passengers and a porter", the parts say the most."""
    remark = item.words.find(REMARK)
    if remark and item.thing.is_all(things.general):
        parts = read_list(item.words.after(remark), things)
        if len(parts.items) > 1 and parts.total == item.count and not parts.doubt:
            return parts.items
    return [item]


def _misread_noun(words: Phrase, things: Things) -> str:
    """Within a list, a word or two that are all but a wanted noun are that noun: "baggage aan"."""
    for spelling in ("".join(words.norms[-1:]), "".join(words.norms[-2:])):
        edits = len(spelling) // 6
        nouns = _nouns_among_cues(things.wanted)
        if near := process.extractOne(
            spelling, nouns, scorer=Levenshtein.distance, score_cutoff=edits
        ):
            return near[0]
    return ""


@cache
def _nouns_among_cues(wanted: str) -> list[str]:
    return sorted(cue for cue in CUES if re.fullmatch(wanted, cue))


def _divided(listed: Phrase, things: Things) -> list[Phrase]:
    items: list[Phrase] = []
    for piece in listed.split(_WORDS["separators"]):
        for part in _cut_at_counts(piece, things):
            if items and _continues(items[-1], part, things):
                items[-1] = items[-1].through(part)
            else:
                items.append(part)
    return items


def _cut_at_counts(piece: Phrase, things: Things) -> Iterator[Phrase]:
    """Where OCR has lost the comma or the "and" before a count."""
    nouns = any_of(things.wanted, things.others)
    for count in filter(_is_a_count, piece.until(REMARK).find_all("NUMBER|an?")):
        before = piece.before(count)
        is_after_item = noun_of(before.tail(2), nouns) and not before.ending(_WORDS["links"])
        if count.first > piece.first and is_after_item and noun_of(piece.after(count), nouns):
            yield before
            piece = count.through(piece)
    yield piece


def _is_a_count(figure: Phrase) -> bool:
    """The figure in "a 12-section sleeping car" is not."""
    return not figure.through(figure.rest.head(1)).text.startswith(f"{figure.text}-")


def _continues(item: Phrase, part: Phrase, things: Things) -> bool:
    """Whether the words after a comma or an "and" still belong to the item before."""
    nouns = any_of(things.wanted, things.others)
    if part.starting(REMARK) or _names_members(item, part, things):
        return True
    if part.starting(_COUNT) and (_is_a_count(part.head(1)) or noun_of(item, nouns)):
        return not part.starting(_FIGURE) and not noun_of(part, nouns) and bool(item.find(REMARK))
    if noun := noun_of(part, nouns) or _misread_noun(part, things):
        return _is_one_with(item, part, noun, things)
    describes = part.starting(_WORDS["descriptions"]) or not part.follows(_COMMA)
    return not noun_of(item, nouns) or (bool(describes) and not _has_junk(part))


def _names_members(item: Phrase, part: Phrase, things: Things) -> bool:
    """As in "coaches 610 | and 622", or "9 persons, including a cook | and a porter"."""
    remark = item.find(REMARK)
    if remark.is_all(_WORDS["breakdowns"]) or (remark and item.after(remark).find("were")):
        is_general = item.before(remark).trimmed().ending(things.general)
        return bool(is_general or not part.follows(_COMMA))
    return bool(part.is_all(_MEMBER) and _members(item))


def _is_one_with(item: Phrase, part: Phrase, noun: str, things: Things) -> bool:
    """Whether a part that has a noun, but no count, is the same item as the words before it."""
    nouns, follows_comma = any_of(things.wanted, things.others), part.follows(_COMMA)
    if not (noun_of(item.until(REMARK), nouns) or _misread_noun(item, things)):
        return True  # one mail and express car
    if len(part) > 4 and not noun_of(part.head(4), nouns):
        return True
    shares_count = item.starting(_FIGURE) and _PLURAL.search(noun)  # 12 passengers and employees
    is_compound = noun_of(item, things.compound) and not item.find("and") and not follows_comma
    return bool(shares_count or is_compound) and bool(re.fullmatch(things.wanted, noun))


def _item(words: Phrase, head: Phrase, noun: str) -> Item:
    thing, figure = head.without(f"{_COUNT}(?: was| were)?"), head.starting(_FIGURE)["figure"]
    if not figure:
        return _item_without_a_figure(words, head, noun)
    quantity, doubt = quantity_of(figure), None
    if quantity.is_open or quantity.low != quantity.high:
        doubt = f'The report says "{quantity.words.text}", which is not an exact figure.'
    elif thing and not noun and not _has_junk(thing):
        doubt = f'"{head.text}" may not be of the kind that its list counts.'
    has_lost_digit = figure.follows('"')
    count = int(figure.value) if is_whole(figure.value) and not has_lost_digit else None
    return Item(words, thing, noun, count, doubt)


def _item_without_a_figure(words: Phrase, head: Phrase, noun: str) -> Item:
    item = Item(words, head.without(_COUNT), noun, None, None)
    if people := head.mentions("PERSON"):
        return item._replace(count=sum(len(person.value.surnames) for person in people))
    if len(members := _members(head)) > 1:
        return item._replace(count=len(members))
    if head.starting("both") or head.find("of (?:both|each)"):
        return item._replace(count=2)
    if not _PLURAL.search(noun) and not head.starting(_WORDS["vague_counts"]):
        return item._replace(count=1)
    first = head.head(1)  # "tour employees"
    numbers = [word for word in CARDINALS if len(head) > 1 and is_slip_for(first.words, word)]
    if len(numbers) != 1 or CARDINALS[numbers[0]] < 2:
        return item
    doubt = f'"{first.text}" is taken for a misreading of "{numbers[0]}".'
    return Item(words, head.after(first), noun, CARDINALS[numbers[0]], doubt)


def _members(item: Phrase) -> list[Phrase]:
    named = item.ending(f"(?<=s ){_MEMBER}(?: (?:, and|,|and) {_MEMBER})*")
    return [] if item.starting(_FIGURE) else list(named.find_all(_MEMBER))


def _stray_words(thing: Phrase, things: Things) -> str | None:
    """A figure, a verb or a run of junk within an item shows that it is more than one item."""
    if thing.find(_WORDS["clauses"]):
        return _not_understood(thing)
    figure = thing.find("(?<!of )(?<!no )NUMBER")
    if figure and _is_a_count(figure) and noun_of(thing.after(figure).head(4), things.wanted):
        return f'The figure "{figure.text}" in its list was not understood.'
    return _not_understood(thing) if _has_junk(thing, at_least=2) else None


def _has_junk(words: Phrase, at_least: int = 1) -> bool:
    plain = (word for word in words.words.split() if word[1:].isalpha() and word.islower())
    return sum(not is_word(word) for word in plain) >= at_least
