"""Settling a doubted word by the rest of the document, where it is read without doubt."""

import re
from bisect import bisect_left
from collections import defaultdict
from dataclasses import replace

from ...schema.words import WORD, WordDoubt
from .document import Document

_REACH = 30_000  # characters: about a report's length, so that a volume's others have no say
_CORE = re.compile(r"\w.*\w|\w")
_SHORTEST = 4  # shorter words and figures come again by chance


def settle_by_repeats(document: Document) -> Document:
    """Where only one of two readings stands undoubted nearby, take that one and lift the doubt."""
    text, doubts = document.text, document.words.doubts
    if not doubts:
        return document
    in_doubt = {
        word.start() for start, end, _ in doubts for word in WORD.finditer(text, start, end)
    }
    places = defaultdict(list)
    for word in WORD.finditer(text):
        if word.start() not in in_doubt:
            places[_core(word[0])].append(word.start())

    def is_repeated(words: str, near: int) -> bool:
        found = places.get(_core(words), []) if len(_core(words)) >= _SHORTEST else []
        return bisect_left(found, near - _REACH) < bisect_left(found, near + _REACH)

    pieces, kept, done, shift = [], [], 0, 0
    for start, end, other in doubts:
        ours, theirs = is_repeated(text[start:end], start), is_repeated(other, start)
        # The words must stay as many as their boxes.
        if theirs and not ours and WORD.fullmatch(text, start, end):
            pieces += text[done:start], other
            done, shift = end, shift + len(other) - (end - start)
        elif theirs or not ours:
            kept.append(WordDoubt(start + shift, end + shift, other))
    words = document.words._replace(doubts=tuple(kept))
    return replace(document, text="".join(pieces) + text[done:], words=words)


def _core(words: str) -> str:
    """Without the marks at its ends."""
    core = _CORE.search(words)
    return core[0].lower() if core else ""
