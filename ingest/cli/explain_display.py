"""What `iccdb explain` and `iccdb unread` print."""

from collections.abc import Iterable
from textwrap import TextWrapper, shorten

from ..explain.unread import Unread, Wording
from ..explain.values import Note
from .display import say, warn

_LONGEST_NOTE = 600
_WRAPPER = TextWrapper(
    100, subsequent_indent="    ", break_long_words=False, break_on_hyphens=False
)


def show_notes(notes: Iterable[Note], depth: int = 0) -> None:
    for text, details in notes:
        say(_indented(text, depth), bold=depth < 2)
        show_notes(details, depth + 1)


def show_unread(unread: Unread, limit: int) -> None:
    models = [wording for wording in unread.wordings if wording.is_models]
    others = [wording for wording in unread.wordings if not wording.is_models]
    if models:
        say("Wordings from which only the second reader read a value:")
        _show_wordings(models[:limit])
        say("\nFigures that no rule read:")
    _show_wordings(others[:limit])
    for report_id, cause in unread.failures.items():
        warn(f"Report {report_id} was left out: {cause}")
    places = sum(len(wording.places) for wording in unread.wordings)
    say(f"Reports: {unread.reports:,}. Places not read: {places:,}.", bold=True)
    if (shown := len(models[:limit] + others[:limit])) < len(unread.wordings):
        say(f"These are {shown:,} of {len(unread.wordings):,} wordings; --limit shows more.")
    if places:
        first = (others or models)[0]
        command = f"iccdb explain {first.places[0][0]} {first.kind}"
        say(f"To see the rule that came nearest, and its file, run for example: {command}")


def _show_wordings(wordings: list[Wording]) -> None:
    for wording in wordings:
        say(f"{len(wording.places):5,}  {wording.kind:9} {wording.terms}", bold=True)
        report_id, sentence = wording.places[0]
        say(_indented(f'report {report_id}: "{sentence}"', depth=4))


def _indented(text: str, depth: int) -> str:
    lines = _WRAPPER.wrap(shorten(text, _LONGEST_NOTE, placeholder=" ..."))
    return "\n".join("  " * depth + line for line in lines)
