"""A report's pages in its source file, and where its words stand on them."""

import sqlite3
import zlib
from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property

from ...schema.words import Box, PlacedWord, Words, hull
from .host import Pictures


@dataclass(frozen=True)
class Scan:
    connection: sqlite3.Connection
    sha256: str
    paths: list[str]
    pages: range
    start: int
    end: int
    """Where the report lies in the file's text."""
    first_page: int
    has_boxes: bool

    @classmethod
    def of(cls, connection: sqlite3.Connection, report_id: str) -> "Scan | None":
        """Find a report's pages. A report that came as plain text has none, and gives None."""
        found = connection.execute(
            """
            select reading_id, start_char, end_char, c.first_page, words is not null, pages,
              (select count(*) from _copies where reading_id = c.reading_id),
              (select text from reports where id = report_id)
            from _copies c join _readings on _readings.id = reading_id
            where report_id = ? and is_chosen and pages and c.first_page
              and (method like '%ocr%' or method like '%pdf%')
            """,
            [report_id],
        ).fetchone()
        if not found:
            return None
        sha256, start, end, first, has_boxes, pages, copies, text = found
        own = range(first, min(pages, first + text.rstrip().count("\f")) + 1)
        files = connection.execute("select path from sources where reports_sha256 = ?", [sha256])
        # A file of one report is shown whole, with its pages that are only pictures.
        shown = own if copies > 1 else range(1, pages + 1)
        return cls(connection, sha256, [p for (p,) in files], shown, start, end, first, has_boxes)

    def can_be_drawn(self, pictures: Pictures | None) -> bool:
        return pictures is not None and pictures.has(self.paths, self.sha256)

    def boxes(self, start: int, end: int) -> dict[int, list[Box]]:
        """Find the boxes round a passage of the report's text: one for each line, by page."""
        text, words = self._words
        lines = defaultdict(list)
        for word in words:
            if word.box and word.page and word.start < end and start < word.end:
                line = text.rfind("\n", 0, word.start)
                lines[self.first_page + word.page - 1, line].append(word.box)
        by_page = defaultdict(list)
        for (page, _), boxes in lines.items():
            by_page[page].append(hull(boxes))
        return by_page

    @cached_property
    def _words(self) -> tuple[str, list[PlacedWord]]:
        query = "select text, words from _readings where id = ?"
        text, words = self.connection.execute(query, [self.sha256]).fetchone()
        whole = zlib.decompress(text).decode()
        own = whole[self.start : self.end]
        return own, list(Words.unpack(words).from_offset(whole, self.start).placed(own))
