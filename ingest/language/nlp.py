"""Puts the inner spaCy pipeline together. Its Docs are made for speed, and are not for users."""

from collections.abc import Sequence

import spacy
from spacy.language import Language
from spacy.util import registry
from spacy.vocab import Vocab

from ..layout.spans import Span
from . import dates, identifiers, people, quantities
from .context import mark_contexts
from .phrase import Phrase
from .places import find_places
from .prose import make_terms
from .railroads import find_railroads
from .sentences import mark_sentences
from .tagger import Tagger
from .templates import TemplateMatcher
from .tokenizer import ReportTokenizer

_MOST_STRINGS = 20_000
"""spaCy keeps every string and OCR junk has no end, so the pipeline is renewed at this size."""


@Language.factory("iccdb_tagger")
def _tagger(nlp: Language, name: str) -> Tagger:
    return Tagger(nlp.vocab.strings)


@Language.factory("iccdb_matcher")
def _matcher(nlp: Language, name: str) -> TemplateMatcher:
    forms = [*dates.FORMS, *quantities.FORMS, *identifiers.FORMS, *people.FORMS]
    return TemplateMatcher(nlp.vocab, forms)


@Language.factory("iccdb_numbers")
def _numbers(nlp: Language, name: str) -> TemplateMatcher:
    return TemplateMatcher(nlp.vocab, quantities.BARE_NUMBERS)


Language.component("iccdb_railroads", func=find_railroads)
Language.component("iccdb_places", func=find_places)
Language.component("iccdb_sentences", func=mark_sentences)
Language.component("iccdb_terms", func=make_terms)
Language.component("iccdb_context", func=mark_contexts)

_COMPONENTS = (
    "tagger",
    "matcher",
    "railroads",
    "places",
    "numbers",
    "sentences",
    "terms",
    "context",
)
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


def read_phrase(
    text: str, spans: Sequence[Span], sections: Sequence[tuple[str, int]] = ()
) -> Phrase:
    """Run these spans of the text through the pipeline. A section is a name and where it starts."""
    nlp = current_nlp()
    doc = nlp.make_doc("\n".join(span.of(text) for span in spans))
    doc.user_data.update(spans=spans, sections=sections)
    prose = nlp(doc).user_data["prose"]
    return Phrase(prose, 0, len(prose.terms))


registry.tokenizers.register("iccdb", func=lambda: lambda nlp: ReportTokenizer(nlp.vocab))
