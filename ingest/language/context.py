"""Marks what is supposed, denied, quoted, or told by a witness, of a test or of another time.

It follows the ConText method: a trigger opens a scope, and a terminator or the end of the
sentence closes it. Triggers and terminators are in data/contexts.toml.
"""

from collections.abc import Iterator
from datetime import date
from typing import Any

from spacy.tokens import Doc

from ...data import vocabulary
from .patterns import OCCUPATION, any_of
from .phrase import Phrase
from .prose import Context, Scope
from .rule_book import quoted_passages

_YEARS = range(1850, 1976)
_LONGEST_PARAGRAPH = 700
"""In terms. It bounds a speech in a text that has lost its paragraphs."""
_ASIDE = "(?:, (?:which|who|where)|although|though|notwithstanding|despite|contrary to)(?: [^ ,]+)*"
"""A scope that opens in one of these ends with it, at the next comma."""
_OPENS_ADVERBIAL = "about|after|before|during|in|on|since|some|until|when|prior"


def spelled_out(patterns: str | list[str]) -> str:
    pattern, shorthand = any_of(patterns), vocabulary("contexts")["shorthand"]
    for name in ("SPEAKS", "CONCLUDES"):
        pattern = pattern.replace(name, any_of(shorthand[name]))
    pattern = pattern.replace("START ", shorthand["START"]).replace("WORD", shorthand["WORD"])
    return pattern.replace("OCCUPATION", OCCUPATION)


SPEAKS = spelled_out("SPEAKS")
"""The words that bring in what a witness said."""
KINDS_OF_SCOPE = [
    kind | {part: spelled_out(kind[part]) for part in ("triggers", "terminators")}
    for kind in vocabulary("contexts")["scopes"]
]


def mark_contexts(doc: Doc) -> Doc:
    prose = doc.user_data["prose"]
    if not doc.user_data.get("sections"):  # A table's cell is read without any.
        return doc
    whole = Phrase(prose, 0, len(prose.terms))
    for lead_in, passage in quoted_passages(whole):
        prose.add_scope(Scope(Context.QUOTED_RULE, passage.first, passage.last, lead_in.words))
        prose.rule_book.append((passage.first, passage.last))
    for kind in KINDS_OF_SCOPE:
        for trigger, words in _scopes(whole, kind):
            prose.add_scope(Scope(Context(kind["context"]), words.first, words.last, trigger.words))
    return doc


def _scopes(whole: Phrase, kind: dict[str, Any]) -> Iterator[tuple[Phrase, Phrase]]:
    last = whole.nothing
    for trigger in whole.search(kind["triggers"], kind.get("sections", "")):
        if not last.holds(trigger) and _is_what_it_seems(trigger, whole):
            last = _reach(trigger, kind["reach"], kind["terminators"])
            yield trigger, last


def _is_what_it_seems(trigger: Phrase, whole: Phrase) -> bool:
    """A number must be a year, and a date must not be that of the accident or of its eve."""
    if "day" not in trigger.groups:
        return "year" not in trigger.groups or trigger["year"].value in _YEARS
    days = [found.value for found in whole.search("DATE", "summary opening") if found.value]
    day = trigger["day"].value
    return bool(day) and all(_days_apart(day, other) > 1 for other in days)


def _days_apart(one: str, other: str) -> int:
    return abs(date.fromisoformat(one) - date.fromisoformat(other)).days


def _reach(trigger: Phrase, reach: str, terminators: str) -> Phrase:
    lead = trigger.lead
    if reach == "paragraph":
        rest = trigger.rest_of_paragraph.head(_LONGEST_PARAGRAPH)
        return (lead or trigger).through(trigger).through(rest.until(terminators))
    rest = trigger.rest.until(terminators)
    if lead.tail(16).ending(_ASIDE):
        rest = rest.until(",")
    if reach == "forward":
        return trigger.through(rest)
    lead = lead.after(lead.find_last(terminators))
    is_at_front = not lead.find(",") and (len(lead) < 2 or lead.starting(_OPENS_ADVERBIAL))
    if reach == "adverbial" and not is_at_front:
        lead, rest = lead.after(lead.find_last(",")), rest.until(",(?! at which time| when)")
    return (lead or trigger).through(trigger).through(rest)
