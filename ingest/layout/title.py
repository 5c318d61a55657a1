"""The title that the library's catalogue gives a report, where it stands above the text."""

import re

from .spans import Span

# Interstate Commerce Commission, Report of the ... Occurring on the ERIE RAILROAD, AVOCA, N. Y
_TITLE = re.compile(
    r"(?:Interstate Commerce Commission\W{1,3})?Report of the Accident\s+Investigation"
    r"\s+Occurring\s+on\s+the\s+(?P<subject>[^a-z\n]{5,200})(?<![\s])(?!\w)"
)
_WITHIN_CHARS = 1000


def find_title(text: str) -> Span | None:
    match = _TITLE.search(text, 0, _WITHIN_CHARS)
    return Span(*match.span()) if match else None


def subject_of(title: str) -> Span | None:
    """Where a title names its railroad, place and state."""
    match = re.search(r"(?i)occurring\s+on\s+(?:the\s+)?(.+)", title)
    match = match or re.match(r"(?i)(?:the\s+)?([^,]*\brail(?:road|way)s?\b.*)", title)
    return Span(*match.span(1)) if match else None
