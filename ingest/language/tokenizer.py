"""The tokenizer. It keeps `174-8` and `2:20` whole, and joins what line ends and OCR have split.

Hyphens between words, stray marks, and stops that end no sentence yield no token, so that
`a. m.`, `a.m.` and `a m` read alike. Each token keeps its offsets in the text.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import accumulate, compress, count, groupby
from operator import add

from spacy.tokens import Doc
from spacy.vocab import Vocab

from ..layout.spans import PARAGRAPH
from .lexicon import (
    ABBREVIATIONS,
    CARDINALS,
    CUES,
    DENOMINATORS,
    NEVER_NAMES,
    ORDINALS,
    SENTENCE_STARTERS,
    TENS,
    WEATHER_WORDS,
)
from .spelling import is_word, mended


@dataclass
class Tokens:
    """A text's tokens as parallel lists, which Python reads far faster than a Doc's tokens."""

    text: str
    words: list[str]
    starts: list[int]
    ends: list[int]

    def gap_after(self, index: int) -> str:
        is_last = index + 1 >= len(self.words)
        return self.text[self.ends[index] : len(self.text) if is_last else self.starts[index + 1]]

    def merge(self, merges: list[tuple[int, int, str]]) -> None:
        """Make one token of each range. The ranges are in order and do not overlap."""
        words, starts, ends, done = [], [], [], 0
        for first, last, word in merges:
            words += [*self.words[done:first], word]
            starts += self.starts[done : first + 1]
            ends += [*self.ends[done:first], self.ends[last - 1]]
            done = last
        self.words = words + self.words[done:]
        self.starts = starts + self.starts[done:]
        self.ends = ends + self.ends[done:]


def _not_after_abbreviation() -> str:
    by_length = groupby(sorted(ABBREVIATIONS, key=lambda word: (len(word), word)), key=len)
    return "".join(rf"(?<!\b(?i:{'|'.join(words)})\.)" for _, words in by_length)


_LETTER = "A-Za-zÀ-ÖØ-öø-ÿ"
# 6,298 / 2:20 / 1-1/2 / L230 / 9914A / 14-L / 2d / 2? / .5
_NUMBER = (
    r"(?:[A-Z]{1,2}-?|[li]|(?<![\w.,])\.)?[\d½¼¾⅛]"
    r"(?:[\d?$½¼¾⅛]|[.:/-](?=\d)|,(?=\d{3}(?!\d))|-(?=[A-Z]{1,2}\b)"
    r"|(?![AaPp]\.? ?[Mm]\b|m\.? ?p|mi\b|ft\b)[A-Za-z]{1,3}(?![A-Za-z])){0,30}"
)
# Misread letters come out as marks and digits inside a word: tra:ns, c0llision.
_WORD = (
    rf"(?![li]\d(?![a-z])|[A-Z]{{1,2}}-?\d(?![A-Z]{{3}}|[a-z]{{2}}))(?:[{_LETTER}]|[01](?=[a-z]{{3}}|[nf]\b|[A-Z]{{3}}))[{_LETTER}]{{0,40}}+"
    r"(?:[':;^*?!|\]\[~<>«»•$@§\d]{1,2}[a-z]{1,20}|/(?<=[vVY]/)[A-Za-z]{0,20}|[015](?<=[A-Z].)[A-Z]{1,20}|[01](?<=[a-z].)(?![\d.,:]?\d)){0,9}+"
)
# OCR sprinkles marks: a comma after a word like "the" is a speck, as is a colon within a sentence.
_COMMA = r",(?![,-])(?<!\b(?:of|an|No),)(?<!\b(?:the|The),)(?<!\b[Ee]xtra,)(?<!\b(?:at|by),)(?<!\ba,)(?<!\bon,(?= the))"
_STOP = (
    rf"\.(?:(?=[\s\"')*]{{1,99}}(?:{'|'.join(sorted(SENTENCE_STARTERS))})\b)"
    rf"|(?=[\s\"')*]{{1,999}}[A-Z\d{PARAGRAPH}])(?<!\b[A-Za-z]\.)(?<!& 0\.){_not_after_abbreviation()})"
)
_TOKEN = re.compile(
    rf"({_WORD}|{_COMMA}|:(?! [a-z])|[;&°%#\"(){PARAGRAPH}]|'(?<=[\d']')|{_NUMBER}|{_STOP}|-(?=\s{{1,3}}\d)(?<=\d -))"
)

_JOINABLE_GAP = re.compile(r"[-\"]?\s{0,3}|[.,]")
_LONG_CUES = frozenset(cue for cue in CUES if len(cue) >= 6) - WEATHER_WORDS.keys()
_NUMBER_WORDS = {
    **dict.fromkeys(CARDINALS, "c"),
    **dict.fromkeys(TENS, "t"),
    **dict.fromkeys(ORDINALS, "o"),
    **dict.fromkeys(DENOMINATORS, "f"),
    **dict.fromkeys(ORDINALS.keys() & DENOMINATORS, "F"),
    "hundred": "h",
    "and": "&",
    "a": "a",
}
# two and one half / three fourths / one hundred and ten / twenty four / twenty first / 1 1/2
_SPELLED_NUMBER = re.compile(r"(?:tc|[ct])&[ac][fF]|cf|cF(?=m)|ch(?:&?(?:tc|[ct]))?|t[coF]|d/")


class ReportTokenizer:
    def __init__(self, vocab: Vocab) -> None:
        self.vocab = vocab

    def __call__(self, text: str) -> Doc:
        tokens = tokenize(text)
        return Doc(self.vocab, words=tokens.words, user_data={"tokens": tokens})


def tokenize(text: str) -> Tokens:
    pieces = _TOKEN.split(text)
    offsets = list(accumulate(map(len, pieces)))
    tokens = Tokens(text, pieces[1::2], offsets[0:-1:2], offsets[1::2])
    tokens.merge(list(_split_words(tokens, pieces[2::2])))
    tokens.merge(list(_spelled_numbers(tokens)))
    return tokens


def _split_words(tokens: Tokens, gaps: list[str]) -> Iterator[tuple[int, int, str]]:
    """Find `pas- senger`, `be tween` and `Rail road`."""
    words = tokens.words
    lowers = list(map(str.lower, words))
    suspects = set(compress(count(), map(_is_piece, words)))
    suspects |= {index - 1 for index in suspects if index} | {
        index - 2 for index in suspects if index > 1
    }
    suspects.update(compress(count(), map(_LONG_CUES.__contains__, map(add, lowers, lowers[1:]))))
    suspects.update(index for index, gap in enumerate(gaps) if gap != " " and gap[:1] == "-")
    seen, done = set(lowers), 0
    for first in sorted(suspects):
        if first >= done and words[first][0].isalpha():
            length = _pieces_of_word(words[first : first + 4], gaps[first : first + 3], seen)
            if length > 1:
                done = first + length
                yield first, done, "".join(words[first:done])


@lru_cache(maxsize=1 << 15)
def _is_piece(word: str) -> bool:
    """A run of small letters that is no word, and no initial of a. m. or m. p. h."""
    return word.isalpha() and word.islower() and word not in "amph" and not is_word(word)


def _pieces_of_word(pieces: list[str], gaps: list[str], seen: set[str]) -> int:
    """How many of the pieces, from the first, make one word."""
    if len(pieces) < 2 or not pieces[1].isalpha():
        return 1
    first, second = pieces[0].lower(), pieces[1].lower()
    if not (pieces[1].islower() or (pieces[0].isupper() and pieces[1].isupper())):
        return 1
    joined = first + second
    if gaps[0][:1] == "-" and gaps[0][1:].isspace():
        if is_word(joined) or joined in seen:
            return 2
        is_compound = is_word(mended(pieces[0])) and is_word(mended(pieces[1]))
        return 1 if is_compound and (pieces[0].islower() or second in CUES) else 2
    for length in range(len(pieces), 1, -1):
        parts = pieces[:length]
        joined = "".join(parts).lower()
        if not (is_word(joined) or joined in seen or length == 2) or not joined.isalpha():
            continue
        if all(_JOINABLE_GAP.fullmatch(gap) for gap in gaps[: length - 1]) and _is_split(
            parts, seen
        ):
            return length
    return 1


def _is_split(parts: list[str], seen: set[str]) -> bool:
    joined = "".join(parts).lower()
    if joined in _LONG_CUES:
        return parts[0].lower() not in ("a", "an")
    if all(is_word(mended(part)) or part.lower() in ABBREVIATIONS for part in parts):
        return False
    if is_word(joined) or joined in seen:
        return len(joined) > 3 + (parts[0] == "a") and (
            _is_piece(parts[-1]) or parts[-1] not in NEVER_NAMES or len(parts[0]) > 4
        )
    # Both split and misread: only a long cue is safe.
    has_function_word = any(len(part) < 4 and part.lower() in NEVER_NAMES for part in parts)
    return (
        not has_function_word and min(map(len, parts)) > 2 and mended("".join(parts)) in _LONG_CUES
    )


def _spelled_numbers(tokens: Tokens) -> Iterator[tuple[int, int, str]]:
    kinds = "".join(map(_number_kind, tokens.words))
    for match in _SPELLED_NUMBER.finditer(kinds):
        yield match.start(), match.end(), " ".join(tokens.words[match.start() : match.end()])


@lru_cache(maxsize=1 << 15)
def _number_kind(word: str) -> str:
    if word.isdigit():
        return "d"
    if re.fullmatch(r"[1357]/[2348]|[½¼¾]", word):
        return "/"
    norm = mended(word)
    return "m" if norm in ("mile", "of") else _NUMBER_WORDS.get(norm, " ")
