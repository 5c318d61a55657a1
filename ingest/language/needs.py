"""Works out which terms a pattern needs, so that it is run only on sentences that have them.

`(?:was|were) (?:not )?derailed` needs `was` or `were`, and `derailed`. That is read from the
pattern itself, so there is no list of words to keep in step with it.
"""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from functools import cache
from re import _parser  # pyright: ignore[reportAttributeAccessIssue]
from typing import Any, NamedTuple

_SHORTEST_STEM, _MOST_SPELLINGS = 3, 600


class OneOf(NamedTuple):
    """Any one of these terms. Each ends with a space, unless it is only the start of a term."""

    terms: frozenset[str]


class Either(NamedTuple):
    ways: tuple["Needs", ...]


Needs = tuple[OneOf | Either, ...]
"""All of these."""

_Begun = frozenset[str] | None
"""The ways in which the term at hand may begin; None once that cannot be told."""
_NEW_TERM: _Begun = frozenset([""])


@cache
def needs_of(pattern: str) -> Needs:
    needs, _ = _walk(_parser.parse(f"(?:{pattern}) "), _NEW_TERM)
    return needs


def _walk(nodes: Iterable[tuple[Any, Any]], begun: _Begun) -> tuple[Needs, _Begun]:
    needs: Needs = ()
    for operation, argument in nodes:
        more, begun = _step(operation.name, argument, begun)
        needs += more
    return needs, begun


def _step(operation: str, argument: Any, begun: _Begun) -> tuple[Needs, _Begun]:
    if operation == "LITERAL":
        longer = begun and frozenset(start + chr(argument) for start in begun)
        return (_one_of(longer), _NEW_TERM) if chr(argument) == " " else ((), longer)
    if operation in ("ASSERT", "ASSERT_NOT", "AT"):
        looks_ahead = operation == "ASSERT" and argument[0] > 0
        return _walk(argument[1], None)[0] if looks_ahead else (), begun
    if operation == "SUBPATTERN":
        return _walk(argument[-1], begun)
    if operation == "BRANCH":
        return _either([_walk(way, begun) for way in argument[1]])
    if operation == "IN" and all(kind.name == "LITERAL" for kind, _ in argument):
        return _either([_walk([letter], begun) for letter in argument])
    if operation.endswith("REPEAT"):
        least, most, repeated = argument
        needs, after = _walk(repeated, begun)
        once = (needs, after) if most == 1 or after == _NEW_TERM else (needs + _one_of(after), None)
        return once if least else _either([once, ((), begun)])
    return _one_of(begun), None


def _either(ways: list[tuple[Needs, _Begun]]) -> tuple[Needs, _Begun]:
    known = [begun for _, begun in ways if begun is not None]
    begun = frozenset[str]().union(*known)
    if len(known) < len(ways) or len(begun) > _MOST_SPELLINGS:
        begun = None
    if begun and not any(needs for needs, _ in ways):
        return (), begun
    whole = tuple(needs + _one_of(start) for needs, start in ways)
    return ((Either(whole),) if all(whole) else ()), begun


@cache  # Equal sets are then one object, which is far quicker to look up.
def _one_of(terms: _Begun) -> Needs:
    is_telling = terms and all(
        "\n" not in term and (term.endswith(" ") or len(term) >= _SHORTEST_STEM) for term in terms
    )
    return (OneOf(terms),) if terms and is_telling else ()


class TermIndex:
    """Which sentences each term is in. A set of sentences is a number, with a bit for each."""

    def __init__(self, sentences: Sequence[str]) -> None:
        self._everywhere = (1 << len(sentences)) - 1
        self._places: dict[str, int] = {}
        self._known: dict[frozenset[str], int] = {}
        places = self._places
        for number, sentence in enumerate(sentences):
            bit = 1 << number
            for term in set(sentence.split()):
                places[term] = places.get(term, 0) | bit
        self._terms, self._in_order = frozenset(places), sorted(places)

    def meeting(self, needs: Needs, sentences: int = -1) -> int:
        """Those of the sentences that have all that is needed."""
        sentences &= self._everywhere
        for need in needs:
            if not sentences:
                break
            if type(need) is OneOf:
                sentences &= self._having(need.terms)
            elif type(need) is Either:
                met = 0
                for way in need.ways:
                    met |= self.meeting(way, sentences)
                sentences = met
        return sentences

    def lacking(self, needs: Needs) -> tuple[list[OneOf], list[OneOf]]:
        """The needs that are met and those that are not, by the way that comes nearest."""
        met, unmet = [], []
        for need in needs:
            if isinstance(need, Either):
                ways = map(self.lacking, need.ways)
                found, missing = max(ways, key=lambda way: (bool(way[0]), -len(way[1])))
            else:
                found, missing = ([need], []) if self._having(need.terms) else ([], [need])
            met, unmet = met + found, unmet + missing
        return met, unmet

    def _having(self, terms: frozenset[str]) -> int:
        if (sentences := self._known.get(terms)) is None:
            sentences, (whole, stems) = 0, _whole_and_stems(terms)
            found, listed = whole & self._terms, self._in_order
            for stem, beyond in stems:
                found.update(listed[bisect_left(listed, stem) : bisect_left(listed, beyond)])
            for term in found:
                sentences |= self._places[term]
            self._known[terms] = sentences
        return sentences


@cache
def _whole_and_stems(terms: frozenset[str]) -> tuple[set[str], list[tuple[str, str]]]:
    """The whole terms; and each stem, with what sorts after every term that starts with it."""
    whole = {term[:-1] for term in terms if term.endswith(" ")}
    return whole, [(stem, stem + "\uffff") for stem in terms if not stem.endswith(" ")]
