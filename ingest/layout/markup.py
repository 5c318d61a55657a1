"""Plain characters in place of typographic ones, Markdown and LaTeX, at the same offsets."""

import re
from itertools import pairwise

from ...schema.markup import FORMULA, MARKUP, plain_formula
from ..read.legibility import english_words

_PLAIN = {
    **dict.fromkeys("\u00a0\u2002\u2003\u2007\u2009\u202f\u200b\ufeff\r¶", " "),
    **dict.fromkeys("‘’′`´", "'"),
    **dict.fromkeys("“”„″", '"'),
    **dict.fromkeys("‐‑‒–—−¬~\u00ad", "-"),
    **dict.fromkeys("º˚", "°"),
    "\u2028": "\n",
    "⁄": "/",
}
_TYPOGRAPHIC = re.compile(f"[{''.join(_PLAIN)}]")

# I N T E R S T A T E
_LETTER_SPACED = re.compile(r"[A-Z](?<!\w[A-Z])(?: [A-Z]){3,60}(?!\w)")
_SHORT_WORDS = ("THE", "AND", "NEAR", "DATE", "TIME", "KIND")


def plain_text(text: str) -> str:
    """The text without markup. Every other character keeps its offset."""
    text = _TYPOGRAPHIC.sub(lambda match: _PLAIN[match[0]], text)
    text = FORMULA.sub(plain_formula, text)
    if any(_spaced_words(run[0]) for run in _LETTER_SPACED.finditer(text)):
        text = _LETTER_SPACED.sub(_closed_up, text)
    return MARKUP.sub(lambda match: " " * len(match[0]), text)


def _spaced_words(run: str) -> list[int]:
    """The letters at which words start and end in a letter-spaced run; none if it has no word."""
    letters, cuts, start = run[::2], [], 0
    while start < len(letters):
        pieces = (letters[start:end] for end in range(len(letters), start, -1))
        word = next(filter(_is_heading_word, pieces), "")
        cuts += [start, start + len(word)] if word else []
        start += len(word) or 1
    return cuts


def _is_heading_word(word: str) -> bool:
    return word in _SHORT_WORDS or (len(word) > 4 and word.lower() in english_words())


def _closed_up(run: re.Match[str]) -> str:
    """Each word starts where its first letter stood."""
    letters = run[0][::2]
    cuts = sorted({0, *_spaced_words(run[0]), len(letters)})
    return "".join(letters[a:b].ljust(2 * (b - a)) for a, b in pairwise(cuts))[:-1]
