"""The sentence rule."""

from collections.abc import Iterator
from itertools import compress, count

import numpy
from spacy.attrs import SENT_START
from spacy.tokens import Doc

from ..layout.spans import PARAGRAPH
from .lexicon import SENTENCE_STARTERS
from .tagger import TAKEN, Tagged, set_attributes, tagged

_ENDINGS = frozenset([".", PARAGRAPH])
_AT_BOUNDARY = _ENDINGS | SENTENCE_STARTERS


def mark_sentences(doc: Doc) -> Doc:
    flags = numpy.full(len(doc) + 2, -1, dtype=numpy.int64)
    flags[[0, *_sentence_starts(tagged(doc))]] = 1
    return set_attributes(doc, [SENT_START], flags[: len(doc)].astype(numpy.uint64))


def _sentence_starts(text: Tagged) -> Iterator[int]:
    words = text.tokens.words
    for index in compress(count(), map(_AT_BOUNDARY.__contains__, words)):
        if text.shapes[index] == TAKEN:
            continue
        if words[index] in _ENDINGS:
            closes_quotation = text.norm(index + 1) == '"' and not text.tokens.gap_after(index)
            if text.norm(index + 1 + closes_quotation) not in _ENDINGS:
                yield index + 1 + closes_quotation
        elif words[index - 1] == ",":  # a stop read as a comma
            yield index
    # The stop of "a. m.", "m. p. h." or "Ind." can end the sentence as well.
    for label, _, last, value in text.mentions:
        may_end = label in ("TIME", "SPEED") or (label == "NAME" and value.state)
        if (
            may_end
            and text.tokens.gap_after(last - 1)[:1] == "."
            and "".join(words[last : last + 1]).istitle()
        ):
            yield last
