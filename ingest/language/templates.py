"""Matchers written as templates over tags, and run by spaCy's PhraseMatcher.

In a template, `a|b` is a choice, `x?` is optional, and `m_p_h` is three tokens. Words in capitals
are tags; any other token's tag is its norm. A template is expanded into every phrase it allows,
because PhraseMatcher finds thousands of phrases faster than Matcher finds one pattern.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import chain, product
from typing import NamedTuple

from spacy.matcher import PhraseMatcher
from spacy.tokens import Doc
from spacy.vocab import Vocab

from .tagger import TAKEN, Mention, Tagged, tagged

Reader = Callable[[Tagged, int, int], Mention | None]
"""Gives the meaning of the matched tokens, or None if they are not what they looked like."""


class MentionForm(NamedTuple):
    """The ways in which one kind of mention is written, and how to read it."""

    templates: Sequence[str]
    read: Reader


class TemplateMatcher:
    """A component that turns matches into mentions. Earlier forms and longer matches win."""

    def __init__(self, vocab: Vocab, forms: Sequence[MentionForm]) -> None:
        self._matcher = PhraseMatcher(vocab, attr="TAG")
        self._readers = [form.read for form in forms]
        self._ranks: dict[int, int] = {}
        for rank, form in enumerate(forms):
            name = form.read.__name__
            phrases = [phrase for template in form.templates for phrase in _expand(template)]
            hashed = [[vocab.strings.add(tag) for tag in phrase] for phrase in phrases]
            self._matcher.add(name, hashed)  # pyright: ignore[reportArgumentType]
            self._ranks[vocab.strings[name]] = rank

    def __call__(self, doc: Doc) -> Doc:
        text = tagged(doc)
        matches = [(self._ranks[key], first, -last) for key, first, last in self._matcher(doc)]
        for rank, first, minus_last in sorted(matches):
            is_free = TAKEN not in text.shapes[first:-minus_last]
            if is_free and (mention := self._readers[rank](text, first, -minus_last)):
                text.add(mention)
        return doc


def _expand(template: str) -> Iterator[list[str]]:
    slots = [
        [choice.split("_") for choice in slot.rstrip("?").split("|")] + [[]] * slot.endswith("?")
        for slot in template.split()
    ]
    return (list(chain(*choices)) for choices in product(*slots))
