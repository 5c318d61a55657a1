"""The pieces from which patterns over terms are built. `prose.py` explains the terms."""

from collections.abc import Iterable

from .lexicon import OCCUPATIONS

TERM = r"[^ \n]+"


def any_of(*patterns: str | Iterable[str]) -> str:
    """A pattern that matches any of these, which may be given singly or in lists."""
    listed = (one for some in patterns for one in ([some] if isinstance(some, str) else some))
    return f"(?:{'|'.join(listed)})"


def up_to(count: int) -> str:
    """As few terms as will do, and at most `count`, each with its space after it.

    They are captured, so that the runner can see what a rule has passed over.
    """
    return f"((?:{TERM} ){{0,{count}}}?)"


def run_of(pattern: str) -> str:
    """One or more matches in a row."""
    return f"(?:{pattern})(?: (?:{pattern})){{0,20}}"


OCCUPATION = any_of(sorted(OCCUPATIONS, key=len, reverse=True))
