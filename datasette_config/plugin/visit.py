"""What a page is given, and what it gives back."""

import math
import re
import sqlite3
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from .host import Host
from .links import Links

Row = dict[str, Any]


class MissingError(Exception):
    """The address names something that is not in the database."""


@dataclass(frozen=True)
class Page:
    template: str
    context: dict[str, Any]


@dataclass(frozen=True)
class Visit:
    """One request, with a connection on which all queries see the database at one moment."""

    connection: sqlite3.Connection
    links: Links
    arguments: Mapping[str, str]
    """The arguments in the address: those after the `?`, and those that are part of the path."""
    url: str
    """The page's full address, without the query string."""
    saved_queries: Mapping[str, Row]
    host: Host

    def rows(self, sql: str, parameters: Sequence[object] | Row = ()) -> list[Row]:
        cursor = self.connection.execute(sql, parameters)
        names = [column[0] for column in cursor.description]
        return [dict(zip(names, row, strict=True)) for row in cursor]

    def column(self, sql: str, parameters: Sequence[object] | Row = ()) -> list[Any]:
        return [row[0] for row in self.connection.execute(sql, parameters)]

    def text(self, name: str) -> str:
        return self.arguments.get(name, "").replace("\0", " ").strip()

    def number(self, name: str) -> int | None:
        """An argument as a whole number; None if it is anything else."""
        text = self.text(name)
        return int(text) if text.isdecimal() and len(text) < 10 else None

    def span(self, name: str) -> tuple[int, int] | None:
        """Read an argument such as `120-135` as a start and an end; None if it is anything else."""
        ends = re.fullmatch(r"([0-9]{1,9})-([0-9]{1,9})", self.text(name))
        return (int(ends[1]), int(ends[2])) if ends else None

    def pager(self, total: int, size: int) -> "Pager":
        last = max(1, math.ceil(total / size))
        return Pager(total, size, min(self.number("page") or 1, last), last)


@dataclass(frozen=True)
class Pager:
    """The part of a long list that one page shows."""

    total: int
    size: int
    number: int
    last: int

    @property
    def offset(self) -> int:
        return (self.number - 1) * self.size

    def cut(self, items: list[Any]) -> list[Any]:
        return items[self.offset : self.offset + self.size]
