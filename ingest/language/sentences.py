"""The sentence rule."""

from collections.abc import Iterator
from itertools import compress, count

import numpy
from spacy.attrs import SENT_START
from spacy.tokens import Doc

from ..layout.spans import PARAGRAPH
from .lexicon import AFTER_LOST_STOP, RUNS_ON, SENTENCE_STARTERS
from .spelling import mended
from .tagger import TAKEN, Tagged, set_attributes, tagged

_ENDINGS = frozenset([".", PARAGRAPH])
_STARTERS = frozenset(map(str.lower, SENTENCE_STARTERS)) | AFTER_LOST_STOP


def mark_sentences(doc: Doc) -> Doc:
    flags = numpy.full(len(doc) + 2, -1, dtype=numpy.int64)
    flags[[0, *_sentence_starts(tagged(doc))]] = 1
    return set_attributes(doc, [SENT_START], flags[: len(doc)].astype(numpy.uint64))


def _sentence_starts(text: Tagged) -> Iterator[int]:
    words = text.tokens.words
    at_boundary = _ENDINGS.union(
        w for w in text.tokens.distinct if w.istitle() and mended(w) in _STARTERS
    )
    for index in compress(count(), map(at_boundary.__contains__, words)):
        if text.shapes[index] == TAKEN:
            continue
        if words[index] in _ENDINGS:
            closes_quotation = text.norm(index + 1) == '"' and not text.tokens.gap_after(index)
            if text.norm(index + 1 + closes_quotation) not in _ENDINGS:
                yield index + 1 + closes_quotation
        elif index and _has_lost_stop(text, index):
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


def _has_lost_stop(text: Tagged, index: int) -> bool:
    """Whether the stop before a capitalised "The" or the like was lost, or read as a comma."""
    before, word = text.tokens.words[index - 1], text.norms[index]
    if before == ",":
        return not word.endswith("bound")
    ends_name = text.shapes[index - 1] == TAKEN and word not in ("at", "on")
    is_open = text.norms[index - 1] in RUNS_ON or not (before.islower() or ends_name)
    return word in AFTER_LOST_STOP and not is_open
