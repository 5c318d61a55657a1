"""The prompt for a report, or for a part of one that is too long, and the answer in a reply."""

import hashlib
import json
import math
import re
from bisect import bisect_right
from functools import cache
from pathlib import Path
from string import Template
from typing import Any

from ...schema.records import Question
from . import form

_WHOLE = "THE REPORT"
_PART = "A PART OF THE REPORT\nThe rest is read separately. Give only what this part says."
_ID = re.compile(r"(?:.*_)?([0-9a-f]{12})_([0-9a-f]{8})_(\d{1,9})_(\d{1,9})")
_CHARACTERS_IN_A_TOKEN = 4


class CutOffError(ValueError):
    """The report or the answer was too long for the model, so a shorter part may do."""


@cache
def _template() -> Template:
    instructions = Template(Path(__file__).with_name("prompt.txt").read_text("utf-8"))
    return Template(instructions.safe_substitute(form=form.outline()))


def prompt_hash() -> str:
    """It changes with the instructions and the form, and with nothing else."""
    return hashlib.sha256(_template().template.encode()).hexdigest()[:8]


def prompt_for(question: Question, text: str) -> str:
    places = _places(text)
    is_whole = (question.start, question.end) == (0, len(places))
    part = text[places[question.start] : places[question.end - 1] + 1]
    return _template().safe_substitute(heading=_WHOLE if is_whole else _PART, text=part)


def in_parts(question: Question, text: str, most_characters: int) -> list[Question]:
    """The question in parts of about one size, each ending with a paragraph or a sentence."""
    places = _places(text)
    first, last = places[question.start], places[question.end - 1] + 1
    if last - first <= most_characters:
        return [question]
    size = (last - first) // math.ceil((last - first) / most_characters)
    ends = (text.rfind(end, first + size * 3 // 4, first + size) for end in ("\n\n", ". ", " "))
    cut = bisect_right(places, next((end for end in ends if end > 0), first + size - 1))
    rest = in_parts(question._replace(start=cut), text, most_characters)
    return [question._replace(end=cut), *rest]


def estimated_tokens(prompt: str) -> int:
    return len(prompt) // _CHARACTERS_IN_A_TOKEN


def answer_in(reply: Any) -> dict[str, Any]:
    """The JSON object in a reply, which may be fenced or have talk around it."""
    if isinstance(reply, str):
        reply = re.sub(r"(?s)<think>.*?</think>", "", reply)
        start = re.search(r'\{\s*["}]', reply)
        if not start:
            raise ValueError(f"the model gave no JSON, but said: {' '.join(reply.split())[:120]!r}")
        try:
            reply, _ = json.JSONDecoder(strict=False).raw_decode(reply, start.start())
        except (ValueError, RecursionError):
            raise CutOffError("the model's JSON is cut off or broken") from None
    if not isinstance(reply, dict) or (reply and not reply.keys() & form.ASKED_TABLES.keys()):
        raise ValueError(f"the answer does not follow the form: {str(reply)[:120]!a}")
    return reply


def question_id(report_id: str, question: Question) -> str:
    """At most 64 plain characters, as batch services require. The report's id is for the eye."""
    return "_".join(map(str, [report_id[:26], *question]))


def question_of(line_id: str) -> Question | None:
    found = _ID.fullmatch(line_id)
    return found and Question(found[1], found[2], int(found[3]), int(found[4]))


def _places(text: str) -> list[int]:
    """Where each character stands that a `Question` counts."""
    return [index for index, character in enumerate(text) if not character.isspace()]
