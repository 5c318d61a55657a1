"""The verbs of train orders. To read a new wording, add it here with an example."""

from collections.abc import Iterator
from typing import NamedTuple

from ...language.phrase import Phrase
from ...language.prose import Context
from ..report_text import ReportText
from ..rule import rule

# The name of a wording's group = its action, and the lettered form that the rule book gives it.
_MEANINGS = {
    "meet": ("meet", "A"),
    "take_siding": ("take siding", "A"),
    "hold_main": ("hold main", "A"),
    "run_ahead": ("run ahead", "B"),
    "pass": ("pass", "B"),
    "right_over": ("right over", "C"),
    "run_late": ("run late", "E"),
    "wait": ("wait", "E"),
    "section": ("other", "F"),
    "run_extra": ("run extra", "G"),
    "work_extra": ("work extra", "H"),
    "hold": ("other", "J"),
    "annul": ("annul", "K"),
    "gets": (None, None),  # It names a train without telling it anything.
}
_MINUTES = "(?:NUMBER )+min(?:ute)?s? "
_HOURS = "(?:NUMBER )+h(?:ou)?rs? (?:and )?"


class Verb(NamedTuple):
    words: Phrase
    action: str | None
    lettered_form: str | None


def _gives(order: str, *actions: str) -> dict[str, dict]:
    return {f"Order No. 15 read: {order}": {"order_instructions.action": list(actions)}}


@rule(
    "(?P<meet>meets?)",
    "(?P<take_siding>takes? (?:the )?sid(?:ing|e track))",
    "(?P<hold_main>holds? (?:the )?main(?: track| line)?)",
    "(?P<run_ahead>runs? ahead of)",
    "(?P<pass>pass(?:es)?)",
    "(?P<right_over>(?:has|have) (?:the )?rights? (?:of track )?over)",
    f"(?P<run_late>runs? (?:{_HOURS}(?:{_MINUTES})?|{_MINUTES})late)",
    "(?P<wait>waits?)",
    "(?P<section>displays? signals(?: and runs? as)?|runs? as(?! (?:an )?extra))",
    "(?P<run_extra>runs? (?:as )?(?:an )?(?:passenger |psgr )?extra)",
    "(?P<work_extra>works? (?:as )?(?:an )?extra)",
    "(?P<work_extra>works?)(?= (?:from |between |on )?(?:TIME|NUMBER|NAME))",
    "(?P<hold>hold)(?= TRAIN| all)",
    "(?P<annul>(?:is|are) (?:hereby )?(?:annulled|void))",
    "(?P<gets>gets?(?: this)?)",
    also=Context,
    reads=_gives("No 4 meet No 9 at Ames No 9 take siding", "meet", "take siding")
    | _gives("No 4 hold main track and pass No 6 at Ames", "hold main", "pass")
    | _gives("No 4 run ahead of No 6 Ames to Troy", "run ahead")
    | _gives("No 4 has right over No 9 Ames to Troy No 9 gets this order at Troy", "right over")
    | _gives("No 4 run 20 mins late and wait at Ames until 410 PM", "run late", "wait")
    | _gives("Eng 8 display signals and run as First 4 Ames to Troy", "other")
    | _gives("Eng 8 run extra Ames to Troy", "run extra")
    | _gives("Eng 8 works extra 601 AM until 601 PM", "work extra")
    | _gives("Eng 8 works 601 AM until 601 PM", "work extra")
    | _gives("Hold No 9", "other")
    | _gives("No 9 is annulled Ames to Troy", "annul"),
)
def order_verb(found: Phrase, report: ReportText) -> Iterator[Verb]:
    """A verb counts only if it proves to be within a quoted order."""
    yield Verb(found, *_MEANINGS[found.groups[0]])


def verbs_in(words: Phrase, report: ReportText) -> list[Verb]:
    return [verb for verb in order_verb(report) if words.holds(verb.words)]
