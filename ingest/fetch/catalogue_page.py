"""One answer of the archive's OAI-PMH service: its accident reports, and the way to the next.

No XML parser is used. A strict one refuses a page of a hundred records for one stray character,
and a forgiving one can give a record the title of its neighbour.
"""

import re
from html import unescape
from typing import NamedTuple

from ..errors import SourceError
from ..read.text import decode

_IS_OURS = re.compile(r"(?i)interstate commerce commission\W.*\baccident investigation")
_LONGEST_TITLE = 1000
_PREFIX = r"(?:[\w.-]+:)?"
_RECORD = re.compile(rf"<{_PREFIX}record[\s>]")
_END = re.compile(rf"</{_PREFIX}OAI-PMH\s*>|<{_PREFIX}OAI-PMH\b[^<>]*/>")
_ERROR = re.compile(rf"""<{_PREFIX}error\s[^<>]*?code\s*=\s*["'](\w+)""")
_MARKUP = re.compile(r"<!\[CDATA\[|\]\]>|</?\w[^<>]*>")
_CONTROL = re.compile("[\0-\x1f\x7f-\x9f]")


class Record(NamedTuple):
    number: int
    title: str
    doi: str


class CataloguePage(NamedTuple):
    reports: list[Record]
    is_empty: bool
    """It has no record at all, of a report or of anything else."""
    token: str
    """What to ask with for the next page. The last page has none."""


class BrokenListError(Exception):
    """The only way on is from the top of the list."""


def read_page(answer: bytes) -> CataloguePage:
    """Raises `BrokenListError` for an error, or for what is not a whole page of the list."""
    try:
        xml = decode(answer)
    except SourceError as error:
        raise BrokenListError("an answer was not text") from error
    if not _END.search(xml):
        raise BrokenListError("an answer was cut short, or was not a list")
    head, *records = _RECORD.split(xml)
    if (code := _ERROR.search(head)) and code[1] != "noRecordsMatch":
        raise BrokenListError(f"the server answered {code[1]}")
    tokens = _texts("resumptionToken", records[-1] if records else head)
    reports = list(filter(None, map(_report, records)))
    return CataloguePage(reports, not records, tokens[-1] if tokens else "")


def _report(record: str) -> Record | None:
    """None if the record is of something else than an accident report."""
    identifier = next(iter(_texts("identifier", record)), "")
    number = re.search(r":([0-9]{1,12})$", identifier)
    titles = (title[:_LONGEST_TITLE] for title in _texts("title", record))
    title = next(filter(_IS_OURS.match, titles), None)
    doi = re.search(r"10\.\d{4,9}/[\w./-]{1,200}", " ".join(_texts(r"identifier\.uri", record)))
    return Record(int(number[1]), title, doi[0] if doi else "") if number and title else None


def _texts(name: str, xml: str) -> list[str]:
    """The text of each element of this name, on one line."""
    element = rf"(?s)<{_PREFIX}{name}(?:\s[^<>]*)?(?<!/)>(.*?)</{_PREFIX}{name}\s*>"
    texts = (unescape(_MARKUP.sub("", inner)) for inner in re.findall(element, xml))
    return [" ".join(_CONTROL.sub(" ", text).split()) for text in texts]
