"""A text's tokens as parallel lists, which Python reads far faster than a Doc's tokens."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from operator import itemgetter
from typing import NamedTuple, TypeVar

T = TypeVar("T")


class Merge(NamedTuple):
    first: int
    last: int
    """Exclusive."""
    word: str


@dataclass
class Tokens:
    text: str
    words: list[str]
    starts: list[int]
    ends: list[int]

    def each(self, table: Mapping[str, T]) -> Sequence[T]:
        """What the table has for each word. One getter does it twice as fast as a loop."""
        return itemgetter(*self.words)(table) if self.words[1:2] else [table[w] for w in self.words]

    def mapped(self, work: Callable[[str], T]) -> Sequence[T]:
        """What the function makes of each word. It is called once for each distinct one."""
        return self.each(dict(zip(self.distinct, map(work, self.distinct), strict=True)))

    def classed(self, kind_of: Callable[[str], str]) -> str:
        """One character for each word, so that patterns can search the runs of them."""
        return "".join(self.mapped(kind_of))

    @cached_property
    def distinct(self) -> set[str]:
        return set(self.words)

    def gap_after(self, index: int) -> str:
        is_last = index + 1 >= len(self.words)
        return self.text[self.ends[index] : len(self.text) if is_last else self.starts[index + 1]]

    def printed(self, index: int) -> str:
        """The token as it stands in the text, with any hyphen or space that splits it."""
        return self.text[self.starts[index] : self.ends[index]]

    def merged(self, merges: Iterable[Merge]) -> "Tokens":
        """With one token for each range. The ranges are in order and do not overlap."""
        words, starts, ends, done = [], [], [], 0
        for first, last, word in merges:
            words += self.words[done:first]
            words.append(word)
            starts += self.starts[done : first + 1]
            ends += self.ends[done:first]
            ends.append(self.ends[last - 1])
            done = last
        if not done:
            return self
        rest = slice(done, None)
        return Tokens(
            self.text, words + self.words[rest], starts + self.starts[rest], ends + self.ends[rest]
        )

    def cut(self, cuts: dict[str, int]) -> "Tokens":
        """With two tokens for each of these words, parted after so many letters."""
        if not cuts:
            return self
        words, starts, ends = self.words.copy(), self.starts.copy(), self.ends.copy()
        for index in reversed([i for i, word in enumerate(words) if word in cuts]):
            word, cut = words[index], cuts[words[index]]
            if len(word) == ends[index] - starts[index]:
                words[index : index + 1] = word[:cut], word[cut:]
                starts.insert(index + 1, starts[index] + cut)
                ends.insert(index, starts[index] + cut)
        return Tokens(self.text, words, starts, ends)
