"""Cause codes for one statement of cause. The codes and their wordings are in data/causes.toml."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from ....data import vocabulary

_UNDETERMINED = "M507"
_CONTEXT_CHARS = 400

# The start of something left undone: "to [observe and] obey", "not obeying", "without testing".
_UNDONE = (
    r"{well}(?P<lead>to|not|without) {well}(?:(?:[a-z]+ {well}, )?[a-z]+ {well}(?:and|or) {well})??"
)
# failure / neglected / omission
_FAILURE = re.compile(r"\b(?:fail(?:ure|ures|ed|ing)|neglect\w*|omi(?:ssion|tted|tting)) ")
# An infinitive that says what someone meant or was told to do, not what they failed to do.
_PURPOSE = re.compile(
    r"\b(?:attempt\w*|trying|in order|in time|back|(?:requir|instruct|direct)(?:ed|ing)"
    r"(?: (?!and )\S+){0,3}) $"
)
# What is denied before one of these has no bearing on what follows: "; ", "but", "was due to".
_CLAUSE_BREAK = re.compile(r" (?:;|but|however) |(?<=\w\w\w)\. |\b(?:was|is) (?:caused by|due to) ")


class CauseCue(NamedTuple):
    """A code, and where its cue stands in the statement."""

    code: str
    group: str
    description: str
    start: int
    end: int


@dataclass(frozen=True)
class _Wordings:
    cues: re.Pattern[str] | None
    failures: re.Pattern[str] | None
    unless: re.Pattern[str] | None
    only_if: re.Pattern[str] | None


def find_cause_codes(words: str) -> list[CauseCue]:
    """Each code that the statement gives, once, in the order of the cues.

    `words` is in lower case with single spaces, hyphens as spaces, and commas and semicolons
    standing alone. A cause that is denied or only supposed gets no code.
    """
    causes = vocabulary("causes")
    found = [
        CauseCue(code, causes["groups"][code[0]], entry["description"], *span)
        for code, entry in causes["codes"].items()
        if (span := min(_spans(code, words), default=None))
    ]
    # Once the cause is called undetermined, whatever else is named is conjecture.
    found = [cue for cue in found if cue.code == _UNDETERMINED] or found
    exact = [cue for cue in found if not any(refines(other.code, cue.code) for other in found)]
    return sorted(exact, key=lambda cue: (cue.start, cue.end, cue.code))


def refines(code: str, vaguer: str) -> bool:
    """Whether the code says more exactly what the vaguer one says."""
    prefix = vocabulary("causes")["codes"][vaguer].get("refined_by", vaguer)
    is_replaced = vaguer in vocabulary("causes")["codes"][code].get("replaces", ())
    return is_replaced or (code != vaguer and code.startswith(prefix))


def _spans(code: str, words: str) -> Iterator[tuple[int, int]]:
    wordings = _wordings(code)
    cues = list(wordings.cues.finditer(words)) if wordings.cues else []
    failures = list(wordings.failures.finditer(words)) if wordings.failures else []
    if not (cues or failures) or (wordings.unless and wordings.unless.search(words)):
        return
    if wordings.only_if and not wordings.only_if.search(words):
        return
    for match in cues:
        if not _is_doubted(words, *match.span()):
            yield match.span()
    for match in failures:
        start = _start_of_failure(words, match)
        if start is not None and not _is_doubted(words, start, match.end()):
            yield start, match.end()


def _start_of_failure(words: str, undone: re.Match[str]) -> int | None:
    """Where the cue starts: at "failure" if this is its first verb. None if nothing failed."""
    if undone["lead"] != "to":
        return undone.start()
    failures = list(
        _FAILURE.finditer(words, max(0, undone.start() - _CONTEXT_CHARS), undone.start())
    )
    if not failures:
        return None
    between = words[failures[-1].end() : undone.start()]
    if _PURPOSE.search(between):
        return None
    return undone.start() if "to" in between.split() else failures[-1].start()


def _is_doubted(words: str, start: int, end: int) -> bool:
    before = _CLAUSE_BREAK.split(words[max(0, start - _CONTEXT_CHARS) : start])[-1]
    denied_before, denied_after = _doubts()
    return bool(denied_before.search(before) or denied_after.match(words, end))


@cache
def _doubts() -> tuple[re.Pattern[str], re.Pattern[str]]:
    doubt = vocabulary("causes")["doubt"]
    just_before = f"(?:{'|'.join(doubt['just_before'])})(?= $)"
    return _any_of([*doubt["before"], just_before]), _any_of(doubt["after"], lead=" {few}")


@cache
def _wordings(code: str) -> _Wordings:
    causes = vocabulary("causes")
    entry = causes["codes"][code]
    entry = causes["codes"].get(entry.get("same_as"), {}) | entry
    unless = entry.get("unless", []) + causes["unless"].get(code[0], [])
    return _Wordings(
        only_if=_any_of(entry["only_if"]) if "only_if" in entry else None,
        cues=_any_of(entry["cues"]) if "cues" in entry else None,
        failures=_any_of(entry["failures"], lead=_UNDONE) if "failures" in entry else None,
        unless=_any_of(unless) if unless else None,
    )


def _any_of(wordings: list[str], lead: str = "") -> re.Pattern[str]:
    """One pattern for whole words."""
    return re.compile(_expand(rf"\b{lead}(?:{'|'.join(wordings)})\b"))


def _expand(wording: str) -> str:
    fragments = vocabulary("causes")["fragments"]
    return re.sub(r"\{([a-z_]+)\}", lambda name: f"(?:{_expand(fragments[name[1]])})", wording)
