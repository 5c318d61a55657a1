"""Puts the inner spaCy pipeline together. Its Docs are made for speed, and are not for users."""

import spacy
from spacy.language import Language
from spacy.util import registry
from spacy.vocab import Vocab

from . import dates, identifiers, people, quantities
from .numbers import number_value
from .places import find_places
from .railroads import find_railroads
from .sentences import mark_sentences
from .tagger import Mention, Tagged, Tagger
from .templates import Rule, TemplateMatcher
from .tokenizer import ReportTokenizer

_MOST_STRINGS = 20_000
"""spaCy keeps every string and OCR junk has no end, so the pipeline is renewed at this size."""


def _read_number(text: Tagged, first: int, last: int) -> Mention:
    return Mention("NUMBER", first, last, number_value(text.norms[first]))


@Language.factory("iccdb_tagger")
def _tagger(nlp: Language, name: str) -> Tagger:
    return Tagger(nlp.vocab.strings)


@Language.factory("iccdb_matcher")
def _matcher(nlp: Language, name: str) -> TemplateMatcher:
    rules = [*dates.RULES, *quantities.RULES, *identifiers.RULES, *people.RULES]
    return TemplateMatcher(nlp.vocab, rules)


@Language.factory("iccdb_numbers")
def _numbers(nlp: Language, name: str) -> TemplateMatcher:
    return TemplateMatcher(nlp.vocab, [Rule(["DIGITS|SPELLED"], _read_number)])


Language.component("iccdb_railroads", func=find_railroads)
Language.component("iccdb_places", func=find_places)
Language.component("iccdb_sentences", func=mark_sentences)

_COMPONENTS = ("tagger", "matcher", "railroads", "places", "numbers", "sentences")
_current: Language | None = None


def make_nlp() -> Language:
    # A bare Vocab computes no lexical attributes for new words; the tagger gives what is needed.
    nlp = spacy.blank("en", vocab=Vocab(), config={"nlp": {"tokenizer": {"@tokenizers": "iccdb"}}})
    nlp.max_length = 2**31
    for component in _COMPONENTS:
        nlp.add_pipe(f"iccdb_{component}", name=component)
    return nlp


def current_nlp() -> Language:
    global _current
    if _current is None or len(_current.vocab.strings) > _MOST_STRINGS:
        _current = make_nlp()
    return _current


registry.tokenizers.register("iccdb", func=lambda: lambda nlp: ReportTokenizer(nlp.vocab))
