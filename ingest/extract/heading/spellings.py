"""Which spelling of the place is right: the title's, the gazetteer's, or the one most used."""

import re
from collections import Counter
from functools import cached_property

from ...language.lexicon import squeezed
from ...language.spelling import is_slip_for, is_word, misreading_cost
from ...places import listed_names, name_key
from ..claims import Doubt
from ..report_text import ReportText

JUNK = re.compile(r"[^\w .'-]|[a-z]\d")
_CLEAN_FROM = 0.98
_OFTEN = 3


class Spellings:
    def __init__(self, report: ReportText, names: list[str], state: str) -> None:
        self._report, self._names, self._state = report, names, state

    def best(self, name: str) -> tuple[str, Doubt | None]:
        """The spelling that this one stands for, with a doubt if nothing bears it out."""
        alike = [other for other in dict.fromkeys(self._names) if self._are_one(name, other)]
        if len(set(map(name_key, alike))) == 1:
            return name, self._doubt_of_only(name)
        best, rival, *_ = sorted(alike, key=self._support, reverse=True)
        if name_key(best) == name_key(rival):
            return best, None
        is_borne_out = self._support(best) > self._support(rival)
        doubt = Doubt("The report spells it in two ways.", rival, is_of_ink=True)
        return best, None if is_borne_out else doubt

    def _doubt_of_only(self, name: str) -> Doubt | None:
        """A name that is written once, a look-alike letter from a listed town's."""
        is_sure = self._report.legibility >= _CLEAN_FROM or self._counts[squeezed(name)] > 1
        if is_sure or self._is_listed(name) or name == self._report.title.place:
            return None
        towns = (town for town in listed_names(self._state).values() if len(town) == len(name))
        near = next((town for town in towns if is_slip_for(name, town)), None)
        return Doubt(f"It is one letter from {near}.", near, is_of_ink=True) if near else None

    def _support(self, name: str) -> tuple[bool, bool, bool, int]:
        return (
            name_key(name) == name_key(self._report.title.place or ""),
            not JUNK.search(name),
            self._is_listed(name),
            self._counts[squeezed(name)],
        )

    @cached_property
    def _counts(self) -> Counter[str]:
        return Counter(squeezed(n.value.written) for n in self._report.whole.find_all("NAME"))

    def _are_one(self, name: str, other: str) -> bool:
        """Two towns are not, nor are East Alma and West Alma."""
        if name_key(name) == name_key(other):
            return True
        ours, theirs = set(name.lower().split()), set(other.lower().split())
        if len(ours) > 1 and all(map(is_word, ours ^ theirs)):
            return False
        is_near = misreading_cost(squeezed(name), squeezed(other)) <= max(1, len(other) / 4)
        rarer, commoner = sorted((name, other), key=lambda one: self._counts[squeezed(one)])
        is_firm = self._is_listed(commoner) or self._counts[squeezed(commoner)] >= _OFTEN
        return is_near and not (is_firm and self._is_listed(rarer))

    def _is_listed(self, name: str) -> bool:
        return name_key(name) in listed_names(self._state)
