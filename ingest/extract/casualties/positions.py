"""One vocabulary for what people did: an engineer and an engineman hold one position."""

import re
from functools import lru_cache

from ....data import vocabulary

CREW = ("engineman", "fireman", "conductor", "brakeman", "flagman")
_ENDS = {"head": "front", "forward": "front", "swing": "middle"}


@lru_cache(maxsize=1024)
def position_of(role: str) -> str:
    positions = vocabulary("people")["positions"].items()
    return next((name for name, roles in positions if re.fullmatch(roles, role)), "other")


def may_be_one(role: str, other: str) -> bool:
    """Head brakeman and front brakeman may, and either and brakeman; not head and rear."""
    if position_of(role) not in CREW or position_of(role) != position_of(other):
        return role.replace("master", "man") == other.replace("master", "man")
    ours, theirs = ([_ENDS.get(word, word) for word in r.split()[:-1]] for r in (role, other))
    return not ours or not theirs or ours == theirs
