"""Finds the codes in one statement of cause. The codes and their cues are in data/causes.toml."""

import re
from functools import cache
from string import ascii_lowercase, ascii_uppercase

from ....data import vocabulary
from ...language.nlp import read_phrase
from ...language.patterns import any_of, up_to
from ...language.phrase import Phrase
from ...layout.spans import Span

CODES = vocabulary("causes")["codes"]

_LOWER_CASE = str.maketrans(ascii_uppercase, ascii_lowercase)
_FAILURE = r"fail(?:ure|ures|ed|ing)|neglect\w*|omi(?:ssion|tted|tting)"
# After these, "to" says what someone meant or was told to do, not what they failed to do.
_PURPOSE = any_of(
    r"attempt\w*|trying|in order|in time|back",
    r"(?:requir|instruct|direct)(?:ed|ing)(?: (?!and )\S+){0,3}",
)
_NEW_CAUSE = "[,;]|and|but|due|because|result\\w*|caus\\w+|owing|account|combin\\w+|together"
_LEFT_OPEN = "rather than|either(?! train| crew| engineman| of| end| direction)|possibl[ey]|perhaps"
_RULED_OUT = any_of(
    "(?:was|were|is) not (?:an? |the )?(?:cause|factor|contribut\\w+|involved|responsible|found)",
    "did not (?:cause|contribute)|had no(?:thing)? (?:bearing|part|to do)|(?:may|might) have",
)


def find_cause_codes(text: str, span: Span | None = None) -> dict[str, Phrase]:
    """Each code that the text, or a span of it, gives, with the words of its cue, in their order.

    A cause that is denied or only supposed gets no code.
    """
    statement, found = read_statement(text, span), {}
    for code in CODES:
        cues, unless = _patterns(code)
        stated = (cue for match in statement.find_all(cues) if (cue := _as_cause(match, code)))
        if (cue := next(stated, None)) and not statement.find(unless):
            found[code] = cue
    exact = [code for code in found if not any(refines(other, code) for other in found)]
    return {code: found[code] for code in sorted(exact, key=lambda code: found[code].first)}


def guess_group(text: str, span: Span | None = None) -> dict[str, Phrase]:
    """For a cause that no cue fits, the group of the thing that is its subject."""
    statement = read_statement(text, span)
    guesses = vocabulary("causes")["guesses"]
    named = {group: statement.find(spelled_out(things)) for group, things in guesses.items()}
    subject = statement.until("on|in|to|at|by|from|for|with|and|,")
    found = [group for group, words in named.items() if words and subject.holds(words)]
    found.sort(key=lambda group: named[group].first)
    return {group: named[group] for group in found[:1] if _as_cause(named[group], group)}


def read_statement(text: str, span: Span | None = None) -> Phrase:
    """In lower case, or the "Broken" of "Broken rail" would be taken for a name."""
    span = span or Span(0, len(text))
    in_place = span.of(text).translate(_LOWER_CASE).rjust(span.end)
    return read_phrase(in_place, [span], [("conclusions", 0)]).trimmed()


def refines(code: str, vaguer: str) -> bool:
    """Whether the code says more exactly what the vaguer one says."""
    is_under = code.startswith(CODES[vaguer].get("refined_by", vaguer))
    replaced = tuple(CODES[code].get("replaces", ()))
    is_replaced = vaguer.startswith(replaced) or CODES[vaguer].get("refined_by") in replaced
    return code != vaguer and (is_under or is_replaced)


@cache
def spelled_out(pattern: str) -> str:
    pieces = vocabulary("causes")["pieces"]
    return re.sub(r"\{([a-z_]+)\}", lambda name: f"(?:{spelled_out(pieces[name[1]])})", pattern)


@cache
def _patterns(code: str) -> tuple[str, str]:
    cues, unless = CODES[code]["cues"].values(), CODES[code].get("unless", "(?!)")
    return spelled_out(any_of(cues)), spelled_out(unless)


def _as_cause(cue: Phrase, code: str) -> Phrase:
    """The words of a cue, or none if the statement does not give them as a cause."""
    failure = cue.lead.find_last(_FAILURE)
    between = cue.lead.after(failure)
    if cue.starting("to"):
        if not failure or between.ending(_PURPOSE):
            return cue.nothing
        cue = cue if between.find("to") else failure.through(cue)
    # In "failure to stop short of a washout" the washout is no cause.
    elif failure and code[0] in "TE" and between.find("to") and not between.find(_NEW_CAUSE):
        return cue.nothing
    is_in_scope = any(scope.first < cue.first for scope in cue.head(1).scopes)
    is_open = cue.lead.after(cue.lead.find_last(";|but|however")).find(_LEFT_OPEN)
    is_ruled_out = cue.rest.until(_NEW_CAUSE).starting(f"{up_to(3)}{_RULED_OUT}")
    return cue.nothing if is_in_scope or is_open or is_ruled_out else cue
