"""The tokenizer. It keeps `174-8` and `2:20` whole, and joins what line ends and OCR have split.

Hyphens between words, stray marks, and stops that end no sentence yield no token, so that
`a. m.`, `a.m.` and `a m` read alike. Each token keeps its offsets in the text.
"""

import re
from itertools import accumulate, groupby
from typing import Any

from spacy.tokens import Doc
from spacy.vocab import Vocab

from ..layout.spans import PARAGRAPH
from .joins import run_together, spelled_numbers, split_words
from .lexicon import ABBREVIATIONS, SENTENCE_STARTERS
from .tokens import Tokens

_LETTER = "[A-Za-zÀ-ÖØ-öø-ÿ]"
# Most tokens are plain words, and trying for those first halves the time.
_PLAIN_WORD = r"[A-Za-z][a-z]{1,40}+(?![^\s,.-])"
# Misread letters come out as marks and digits in a word: tra:ns, c0llision, 1ine, v/hich, Mai1.
_NOT_A_CODE = r"(?![li]\d(?![a-z])|[A-Z]{1,2}-?\d(?![A-Z]{3}|[a-z]{2}))"
_MISREAD_START = r"[01](?=[a-z]{3}|[nf]\b|[A-Z]{3})"
_MISREAD_REST = (
    r"[':;^*?!|\]\[<>«»•$@§\d]{1,2}[a-z]{1,20}"
    r"|'(?<=[ODLd]')[A-Z][A-Za-z]{1,20}"  # O'Fallon is not misread, but is one word too
    r"|/(?<=[vVY]/)[A-Za-z]{0,20}"
    r"|[015](?<=[A-Z].)[A-Z]{1,20}"
    r"|[01](?<=[a-z].)(?![\d.,:]?\d)"
)
_WORD = rf"{_NOT_A_CODE}(?:{_LETTER}|{_MISREAD_START}){_LETTER}{{0,40}}+(?:{_MISREAD_REST}){{0,9}}+"

# 6,298 / 2:20 / 1-1/2 / L230 / 9914A / 14-L / 2d / 2? / ?4 / .5; but the unit of 2:20a.m. is apart
_UNIT = r"[AaPp]\.? ?[Mm]\b|m\.? ?p|mi\b|ft\b"
_NUMBER = (
    r"(?:[A-Z]{1,2}-?|[li?$£§^]|(?<![\w.,])\.)?[\d½¼¾⅛]"
    r"(?:[\d?$!\]½¼¾⅛]|[.:/-](?=\d)|,(?=\d{3}(?!\d))|-(?=[A-Z]{1,2}\b)"
    rf"|(?!{_UNIT})[A-Za-z]{{1,3}}(?![A-Za-z])){{0,30}}"
)

# OCR sprinkles marks: a comma after a word like "the" is a speck, as is a colon in mid-sentence.
_COMMA = (
    r",(?![,-])(?<!\ba,)(?<!\b(?:of|an|No|at|by),)(?<!\b[Tt]he,)(?<!\b[Ee]xtra,)(?<!\bon,(?= the))"
)
_MARK = rf":(?! [a-z])|[;&°%#\"(){PARAGRAPH}]|'(?<=[\d']')(?![a-z])|-(?=\s{{1,3}}\d)(?<=\d -)"


def _not_after_abbreviation() -> str:
    by_length = groupby(sorted(ABBREVIATIONS, key=lambda word: (len(word), word)), key=len)
    listed = "".join(rf"(?<!\b(?i:{'|'.join(words)})\.)" for _, words in by_length)
    return rf"(?<!\b[A-Za-z]\.)(?<!& 0\.){listed}"


# A stop before "The", or before a capital or a figure where it ends no abbreviation. In
# "order No. 57. Form 19" it is a misread comma.
_STOP = (
    r"\.(?!(?<=\d\.)\s{1,9}Form \d)"
    rf"(?:(?=[\s\"')*]{{1,99}}(?:{'|'.join(sorted(SENTENCE_STARTERS))})\b)"
    rf"|(?=[\s\"')*]{{1,999}}[A-Z\d{PARAGRAPH}]){_not_after_abbreviation()})"
)
_TOKEN = re.compile(rf"(?! )({_PLAIN_WORD}|{_WORD}|{_COMMA}|{_MARK}|{_NUMBER}|{_STOP})")


class ReportTokenizer:
    def __init__(self, vocab: Vocab) -> None:
        self.vocab = vocab

    def __call__(self, text: str) -> Doc:
        tokens = tokenize(text)
        # A Doc is made of ids ten times as fast as of strings, though its type does not say so.
        ids: list[Any] = list(tokens.mapped(self.vocab.strings.add))
        return Doc(self.vocab, words=ids, user_data={"tokens": tokens})


def tokenize(text: str) -> Tokens:
    pieces = _TOKEN.split(text)
    offsets = list(accumulate(map(len, pieces)))
    tokens = Tokens(text, pieces[1::2], offsets[0:-1:2], offsets[1::2])
    tokens = tokens.merged(split_words(tokens))
    tokens = tokens.cut({word: cut for word in tokens.distinct if (cut := run_together(word))})
    return tokens.merged(spelled_numbers(tokens))
