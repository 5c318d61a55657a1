"""Words that come in the order they were drawn or listed, gathered into printed lines."""

from collections.abc import Sequence
from itertools import groupby, pairwise
from operator import attrgetter
from statistics import median

from ...schema.words import hull
from .typewriter import Line, Word

# In sizes of the type.
_SAME_LINE = 0.5
_SAME_PLACE = 0.3
_WIDEST_LETTER_SPACING = 1.5

_FEWEST_SPACED_LETTERS = 4


def gather_lines(words: Sequence[Word]) -> list[Line]:
    """The lines from top to bottom, each word once, and letter-spaced words made whole."""
    if not words:
        return []
    reach = _SAME_LINE * median(word.size for word in words)
    lines: list[Line] = []
    for word in sorted(_level(words), key=attrgetter("baseline")):
        if lines and word.baseline - lines[-1][0].baseline <= reach:
            lines[-1].append(word)
        else:
            lines.append([word])
    return [_join_spaced_letters(_drop_copies(sorted(line))) for line in lines]


def _level(words: Sequence[Word]) -> Sequence[Word]:
    """Take out the slope that a text layer has when it lies over a skewed scan."""
    slopes = [
        (b.baseline - a.baseline) / (b.left - a.left)
        for a, b in zip(words, words[3:], strict=False)
        if b.left - a.left > 4 * a.size and abs(b.baseline - a.baseline) < 0.7 * a.size
    ]
    slope = median(slopes) if len(slopes) >= 5 else 0
    if abs(slope) < 0.001:
        return words
    return [
        word._replace(
            left=word.left + slope * word.baseline,
            right=word.right + slope * word.baseline,
            baseline=word.baseline - slope * word.left,
        )
        for word in words
    ]


def _drop_copies(line: Line) -> Line:
    """Keep one of each word where the text was drawn twice, for bold type or by two OCR runs."""
    kept = line[:1]
    for word in line[1:]:
        if word.left >= kept[-1].right or not _is_copy(kept[-1], word):
            kept.append(word)
        elif len(word.text) > len(kept[-1].text):
            kept[-1] = word
    return kept


def _is_copy(first: Word, second: Word) -> bool:
    if first.text in second.text or second.text in first.text:
        overlap = min(first.right, second.right) - second.left
        return overlap > 0.4 * min(first.right - first.left, second.right - second.left)
    reach = _SAME_PLACE * first.size
    return second.left - first.left < reach and abs(second.right - first.right) < reach


def _join_spaced_letters(line: Line) -> Line:
    """Join runs of single letters that stand apart, which initials in a sentence do not."""
    if [len(word.text) for word in line].count(1) < _FEWEST_SPACED_LETTERS:
        return line
    runs = [list(run) for _, run in groupby(line, key=lambda word: len(word.text) == 1)]
    for index, run in enumerate(runs):
        if len(run[0].text) > 1 or sum(w.text.isalpha() for w in run) < _FEWEST_SPACED_LETTERS:
            continue
        spacing = median(b.left - a.right for a, b in pairwise(run))
        neighbours = pairwise(runs[max(index - 1, 0) : index + 2])
        stands_apart = all(b[0].left - a[-1].right > 1.2 * spacing for a, b in neighbours)
        if stands_apart and spacing < _WIDEST_LETTER_SPACING * run[0].size:
            runs[index] = _spell_words(run, spacing)
    return [word for run in runs for word in run]


def _spell_words(letters: Line, spacing: float) -> Line:
    """Join `C A U S E   O F` at its narrow gaps."""
    gaps = [b.left - a.right for a, b in pairwise(letters)]
    size = letters[0].size
    words = letters[:1]
    for letter, gap in zip(letters[1:], gaps, strict=True):
        if gap < spacing + 0.2 * size:
            word, box = words[-1], hull([words[-1].box, letter.box])
            words[-1] = word._replace(right=letter.right, text=word.text + letter.text, box=box)
            continue
        if gap < 3 * spacing + size:  # a word space, which must not pass for a column's gap
            words[-1] = words[-1]._replace(right=letter.left - 0.3 * size)
        words.append(letter)
    return words
