"""The railroads that one report names, by which its initials and misreadings are resolved."""

import re
from collections import Counter

from rapidfuzz import fuzz

from ..language.phrase import Phrase
from ..language.railroad_names import (
    as_written,
    initials_key,
    initials_of,
    known_railroad,
    mended_railroad,
    name_key,
    railroads_with_initials,
)
from ..language.railroads import RailroadName
from ..language.spelling import is_word
from ..read.legibility import legibility
from .report_text import ReportText, once_per_report

_SAME, _SAME_IF_GARBLED = 96, 78
_MOST_NAMES = 40


class NamedRailroads:
    def __init__(self, report: ReportText) -> None:
        mentions = (found.value for found in report.whole.find_all("RAILROAD"))
        counts = Counter(mention for mention in mentions if not mention.is_initials)
        likeliest_first = sorted(counts, key=lambda name: (not name.is_known, -counts[name]))
        written = [*report.title.railroads, *(name for name, _, _ in likeliest_first[:_MOST_NAMES])]
        words = {word for name in written for word in re.findall("[a-z]{4,}", name.lower())}
        self._words = {word for word in words if is_word(word)}
        self._names = [*report.title.railroads, *map(self._mended, written)]

    def _mended(self, name: str) -> str:
        mended = name if known_railroad(name) else mended_railroad(name, self._words)
        return name if mended == name else known_railroad(mended) or mended

    def resolve(self, railroad: RailroadName) -> str:
        if railroad.is_known:
            return railroad.name
        if railroad.is_initials:
            key, sharing = initials_key(railroad.name), railroads_with_initials(railroad.name)
            fits = (name for name in self._names if name in sharing or initials_of(name) == key)
        else:
            railroad = railroad._replace(name=self._mended(railroad.name))
            fits = (name for name in self._names if _is_same(railroad.name, name))
        return next(fits, railroad.name)

    def read(self, words: Phrase) -> str:
        """The railroad that these words name, with or without "Railroad" after it."""
        if words.is_all("RAILROAD"):
            return self.resolve(words.value)
        written = RailroadName(as_written(words.text), is_known=False)
        return known_railroad(words.text) or self.resolve(written)

    def inside(self, text: str) -> list[str]:
        """The names that this text holds, where it runs two or more together."""
        whole = name_key(text)
        keys = {name_key(name): name for name in self._names}
        held = [
            key for key in keys if len(key) < len(whole) and fuzz.partial_ratio(key, whole) > 90
        ]
        longest = [key for key in held if not any(key != other and key in other for other in held)]
        names = (self.resolve(RailroadName(keys[key], is_known=False)) for key in longest)
        return list(dict.fromkeys(names))


def _is_same(written: str, other: str) -> bool:
    """A name gives way to another that differs by a letter, or by more if it is garbled."""
    likeness = fuzz.ratio(name_key(written), name_key(other))
    return likeness >= (_SAME_IF_GARBLED if legibility(written) < 1 else _SAME)


railroads_of = once_per_report(NamedRailroads)
