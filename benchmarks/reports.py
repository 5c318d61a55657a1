"""Distinct invented reports of real length, in three eras' layouts, a third of them badly read."""

import textwrap
from pathlib import Path
from random import Random
from string import ascii_letters, punctuation

from .accident import WORDINGS, invent_accident, invent_details

USUAL_LENGTH = 22_000

_HEADINGS_FROM, _SUMMARY_FROM = 1921, 1936
_NOISY_SHARE = 1 / 3
_MISREAD_WORDS, _JUNK_WORDS = 0.03, 0.01
_LINE_LENGTH = 72


def invent_report(index: int, seed: int = 0, length: int = USUAL_LENGTH) -> str:
    """The same text for the same arguments."""
    random = Random(f"{seed}/{index}")
    accident = invent_accident(index, random)
    is_noisy = random.random() < _NOISY_SHARE

    def fill(template: str) -> str:
        return template.format_map(accident | invent_details(random))

    def paragraph(kind: str) -> str:
        text = fill(random.choice(WORDINGS["paragraphs"][kind]))
        return _misread(text, random) if is_noisy else text

    def part(name: str) -> str:
        return fill(WORDINGS["parts"][name])

    def heading(text: str) -> str:
        return text if accident["year"] >= _HEADINGS_FROM else ""

    if accident["year"] >= _SUMMARY_FROM and accident["number"]:
        front = [part("cover"), part("opening"), part("stations")]
        rules = ["Operating rules read in part as follows:"]
        rules += [paragraph("rules") for _ in range(10)]
        middle = "Discussion"
        end = ["Cause", part("conclusion"), "Recommendation", part("recommendation")]
        end += [part("closing")]
    else:
        front = [str(accident["number"] or ""), part("caption"), part("opening")]
        rules, middle = [], heading("Summary of evidence")
        end = [heading("Conclusions"), part("conclusion"), part("old_closing")]
    body = [*front, heading("Location and method of operation"), part("location"), part("signals")]
    body += [*rules, heading("Description"), part("trains"), middle]
    room = length - sum(map(len, body + end))
    while room > 0:
        body.append(paragraph("evidence"))
        room -= len(body[-1]) + 2
    return "\n\n".join(map(_wrapped, filter(None, body + end))) + "\n"


def write_reports(folder: Path, count: int, seed: int = 0, length: int = USUAL_LENGTH) -> Path:
    folder.mkdir(parents=True)
    for index in range(count):
        (folder / f"{index:05}.txt").write_text(invent_report(index, seed, length), "utf-8")
    return folder


def _misread(text: str, random: Random) -> str:
    """Wrong letters, and junk words that are never the same twice."""
    words = []
    for word in text.split():
        chance = random.random()
        words.append(
            word.replace(*random.choice(WORDINGS["misreadings"]))
            if chance < _MISREAD_WORDS
            else word
        )
        if chance > 1 - _JUNK_WORDS:
            words.append("".join(random.choices(ascii_letters + punctuation, k=6)))
    return " ".join(words)


def _wrapped(text: str) -> str:
    """Tables keep their lines."""
    return "\n".join(
        line if "\t" in line or "   " in line else textwrap.fill(line, _LINE_LENGTH)
        for line in text.split("\n")
    )
