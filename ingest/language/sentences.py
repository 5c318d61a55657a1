"""The sentence rule, and the mentions as the Doc's entities."""

from itertools import compress, count

import numpy
from spacy.attrs import ENT_IOB, ENT_TYPE, SENT_START
from spacy.tokens import Doc

from ..layout.spans import PARAGRAPH
from .lexicon import SENTENCE_STARTERS
from .tagger import TAKEN, tagged

_ENDINGS = frozenset([".", PARAGRAPH])
_BEGIN, _INSIDE, _OUTSIDE = 3, 1, 2


def mark_sentences(doc: Doc) -> Doc:
    """End a sentence at a stop that is in no mention, and at the stop of `a. m.` or `m. p. h.`."""
    text = tagged(doc)
    words = text.tokens.words
    starts = [0]
    for index in compress(count(), map(_ENDINGS.__contains__, words)):
        after = index + 1 + (text.norm(index + 1) == '"' and text.tokens.gap_after(index) == "")
        if text.shapes[index] != TAKEN and text.norm(after) not in _ENDINGS:
            starts.append(after)
    for index in compress(count(), map(SENTENCE_STARTERS.__contains__, words)):
        if text.norm(index - 1) == "," and text.shapes[index] != TAKEN:  # a stop read as a comma
            starts.append(index)
    for label, _, last, value in text.mentions:
        may_end = label in ("TIME", "SPEED") or (label == "NAME" and value.state)
        if (
            may_end
            and text.tokens.gap_after(last - 1)[:1] == "."
            and "".join(words[last : last + 1]).istitle()
        ):
            starts.append(last)
    flags = numpy.full(len(doc), -1, dtype=numpy.int64)
    flags[[start for start in starts if start < len(doc)]] = 1
    return doc.from_array([SENT_START], flags.astype(numpy.uint64))


def mark_entities(doc: Doc) -> Doc:
    text = tagged(doc)
    text.mentions.sort(key=lambda mention: mention.first)
    places, labels = [_OUTSIDE] * len(doc), [0] * len(doc)
    for label, first, last, _ in text.mentions:
        places[first:last] = [_BEGIN] + [_INSIDE] * (last - first - 1)
        labels[first:last] = [doc.vocab.strings.add(label)] * (last - first)
    return doc.from_array([ENT_IOB, ENT_TYPE], numpy.array([places, labels], dtype=numpy.uint64).T)
