"""The prompt for a report, or for a part of one that is too long for the model."""

import hashlib
import re
from functools import cache
from pathlib import Path
from string import Template

from ...schema.records import Question
from . import form

_WHOLE = "THE REPORT"
_PART = "A PART OF THE REPORT\nThe rest is read separately. Give only what this part says."
_ID = re.compile(r"(?:.*_)?([0-9a-f]{12})_([0-9a-f]{8})_(\d{1,9})_(\d{1,9})")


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


def question_id(report_id: str, question: Question) -> str:
    """At most 64 plain characters, as batch services require. The report's id is for the eye."""
    return "_".join(map(str, [report_id[:26], *question]))


def question_of(line_id: str) -> Question | None:
    found = _ID.fullmatch(line_id)
    return found and Question(found[1], found[2], int(found[3]), int(found[4]))


def _places(text: str) -> list[int]:
    """Where each character stands that a `Question` counts."""
    return [index for index, character in enumerate(text) if not character.isspace()]
