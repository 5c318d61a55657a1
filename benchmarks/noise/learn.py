"""Counts which letters real OCR confuses, and how often it splits and joins words."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

from iccdb.ingest.read.legibility import english_words
from PIL import Image
from rapidfuzz import process
from rapidfuzz.distance import Levenshtein

from ..baselines import stock_tesseract

_HEAD = """\
# How often real OCR makes each mistake, in a thousand chances. Made by `python -m benchmarks.noise
# learn`; docs/accuracy.md names the pages that it was counted on.
"""
_FEWEST_TIMES = 2


def learn(folders: list[Path]) -> str:
    """The odds as TOML. A misread word is paired with the one right word that is nearest to it."""
    text = "\n".join(_reading(path) for folder in folders for path in _readable(folder))
    words = re.findall(r"(?<![\w-])[a-z]+(?![\w-])", text)
    mistakes = _count_mistakes(words)
    stops = len(re.findall(r"[a-z]\.\s+Th(?:e|is)\b", text))
    lost = len(re.findall(r"[a-z]{4}[ ,]+Th(?:e|is) [a-z]", text))
    lines = [
        _HEAD,
        "[words]",
        f"split = {1000 * mistakes.splits / len(words):.1f}",
        f"joined = {1000 * mistakes.joins / len(words):.1f}",
        f"stop_lost = {1000 * lost / (stops + lost):.1f}",
        "",
        "# Letters = what they are read as.",
        "[letters]",
        *_letter_odds(mistakes),
    ]
    return "\n".join(lines) + "\n"


@dataclass
class _Mistakes:
    meant: list[str]
    """The words as they were typed, in which each letter had its chance to be misread."""
    swaps: Counter[tuple[str, str]]
    splits: int = 0
    joins: int = 0


def _count_mistakes(words: list[str]) -> _Mistakes:
    right = Counter(word for word in words if word in english_words())
    usual = [word for word, times in right.items() if times > 1 and len(word) > 2]
    found = _Mistakes(list(right.elements()), Counter())
    for word, following in pairwise(words):
        if word + following in english_words() and not (word in right and following in right):
            found.splits += len(word + following) > 4
        elif word in right or len(word) < 3:
            continue
        elif original := _original(word, usual):
            found.swaps.update(_swaps(original, word))
            found.meant.append(original)
        else:
            cuts = range(len(word))
            found.joins += any(word[:cut] in usual and word[cut:] in usual for cut in cuts)
    return found


def _letter_odds(mistakes: _Mistakes) -> Iterator[str]:
    """A line of TOML for each letter, or pair of letters, that is misread often enough."""
    chances, odds = " ".join(mistakes.meant), defaultdict[str, list[str]](list)
    for (letters, seen), times in mistakes.swaps.most_common():
        if times >= _FEWEST_TIMES:
            odds[letters].append(f"{seen} = {1000 * times / chances.count(letters):.1f}")
    return (f"{letters} = {{ {', '.join(odds[letters])} }}" for letters in sorted(odds))


def _readable(folder: Path) -> list[Path]:
    """Its images; its texts only if it has none, for beside images they are transcripts."""
    images = [path for path in folder.iterdir() if path.suffix in (".jpg", ".png", ".tif")]
    return sorted(images or folder.glob("*.txt"))


def _reading(path: Path) -> str:
    if path.suffix == ".txt":
        return path.read_text("utf-8")
    stock_tesseract().SetImage(Image.open(path))
    return stock_tesseract().GetUTF8Text()


def _original(word: str, usual: list[str]) -> str | None:
    cutoff = 1 if len(word) < 6 else 2
    near = process.extract(word, usual, scorer=Levenshtein.distance, score_cutoff=cutoff, limit=2)
    return near[0][0] if near and (len(near) == 1 or near[0][1] < near[1][1]) else None


def _swaps(meant: str, seen: str) -> Iterator[tuple[str, str]]:
    """What stands between the stretches that are alike: one letter for one, or one for two."""
    ours = theirs = 0
    for block in Levenshtein.editops(meant, seen).as_matching_blocks():
        old, new = meant[ours : block.a], seen[theirs : block.b]
        if len(old) == len(new):
            yield from zip(old, new, strict=True)
        elif old and new and len(old + new) == 3:
            yield old, new
        ours, theirs = block.a + block.size, block.b + block.size
