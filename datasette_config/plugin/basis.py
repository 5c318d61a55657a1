"""What an answer rests on: how many reports give its fields, and how many values are doubted.

Every saved query and chart names the fields that it needs, as `table.column`, and shows the
`Basis` that is counted here.
"""

import sqlite3
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from ...schema.undoubted import doubted_rows, without_doubted
from .visit import Row, Visit
from .wording import column_name, counted, figure

SWITCH = "undoubted"
"""The argument of a page, and the parameter of a saved query, that leaves doubted values out."""

SWITCH_IS_ON = f":{SWITCH} not in ('', '0')"


def switch_is_on(arguments: Mapping[str, str]) -> bool:
    return arguments.get(SWITCH, "") not in ("", "0")


def chosen_values(visit: Visit, columns: Mapping[str, Iterable[str]]) -> str:
    """What to put before a page's SQL, so that it obeys the switch in these tables' columns."""
    return without_doubted(columns) if switch_is_on(visit.arguments) else ""


@dataclass(frozen=True)
class Coverage:
    """How many reports give one field, or each of several."""

    reports: int
    values: int
    doubted: int
    by_decade: dict[str, int]


@dataclass(frozen=True)
class Basis:
    of_reports: int
    of_reports_by_decade: dict[str, int]
    leaves_out_doubted: bool
    all_fields: Coverage
    fields: dict[str, Coverage]
    among: str
    """Which reports the question is about, if not all: `with a striking train`."""

    @property
    def sentence(self) -> str:
        found = self.all_fields
        reports = f"{counted(self.of_reports, 'report')} {self.among}".strip()
        names = ", ".join(map(column_name, self.fields)).replace(":", "").lower()
        verb = "is" if found.doubted == 1 else "are"
        fate = "left out" if self.leaves_out_doubted else "included"
        doubted = f"{figure(found.doubted)} {verb} doubted and {verb} {fate}"
        return (
            f"What this needs ({names}) was read in {figure(found.reports)} of {reports}."
            f" Of {counted(found.values, 'value')} in those fields,"
            f" {doubted if found.doubted else 'none is doubted'}."
        )


class _Values(NamedTuple):
    """The ids of the rows that have a value in one field."""

    read: set[str]
    doubted: set[str]
    usable: set[str]
    """Those that count, which depends on the switch."""


class Census:
    """Counts the values in a set of reports, which by default is all of them.

    `only` gives, by table, a condition in SQL on the rows that matter to the question.
    """

    def __init__(
        self,
        connection: sqlite3.Connection,
        leaves_out_doubted: bool,
        report_ids: Iterable[str] | None = None,
        only: Mapping[str, str] | None = None,
    ) -> None:
        self._connection = connection
        self._leaves_out_doubted = leaves_out_doubted
        self._only = only or {}
        # In this order the year comes from its index. In the table it lies behind the whole text.
        years = dict(connection.execute("select id, year from reports order by year"))
        self._dated = {report_id for report_id, year in years.items() if year}
        if leaves_out_doubted:
            years |= dict.fromkeys(doubted_ids(connection, "reports.year"))
        self._reports = set(years if report_ids is None else report_ids)
        self._decades: dict[str, set[str]] = defaultdict(set)
        for report_id in self._reports:
            self._decades[decade(years[report_id])].add(report_id)
        self._values = cache(self._read_values)

    def basis(self, needs: Sequence[str], among: str = "") -> Basis:
        return Basis(
            len(self._reports),
            {name: len(reports) for name, reports in sorted(self._decades.items())},
            self._leaves_out_doubted,
            self._coverage(needs),
            {field: self._coverage([field]) for field in needs},
            among,
        )

    def _read_values(self, field: str) -> _Values:
        table, column = field.split(".")
        condition = self._only.get(table, "true")
        sql = f"select id from {table} where {column} is not null and ({condition})"
        rows = self._dated if field == "reports.year" else _ids(self._connection, sql)
        if table == "reports":
            read = rows & self._reports
        else:
            read = {row for row in rows if report_of(row) in self._reports}
        doubted = read & doubted_ids(self._connection, field)
        return _Values(read, doubted, read - doubted if self._leaves_out_doubted else read)

    def _coverage(self, fields: Sequence[str]) -> Coverage:
        # The fields of one table must be in one row: a speed is no use with another train's limit.
        usable = defaultdict(list)
        for field in fields:
            usable[field.partition(".")[0]].append(self._values(field).usable)
        reports = self._reports.intersection(*usable.pop("reports", []))
        for row_sets in usable.values():
            reports &= set(map(report_of, set.intersection(*row_sets)))
        return Coverage(
            reports=len(reports),
            values=sum(len(self._values(field).read) for field in fields),
            doubted=sum(len(self._values(field).doubted) for field in fields),
            by_decade={name: len(own & reports) for name, own in sorted(self._decades.items())},
        )


def query_basis(connection: sqlite3.Connection, query: Row, leaves_out_doubted: bool) -> Basis:
    """What one of the queries in `queries.toml` rests on."""
    only = query.get("only", {})
    reports = _ids(connection, f"select id from reports where {only.get('reports', 'true')}")
    census = Census(connection, leaves_out_doubted, reports, only)
    return census.basis(query["needs"], query.get("among", ""))


def decade(year: int | None) -> str:
    return f"{year // 10 * 10}s" if year else "Undated"


def doubted_ids(connection: sqlite3.Connection, field: str) -> set[str]:
    """The ids of the rows in which this field is doubted."""
    return _ids(connection, doubted_rows(*field.split(".")))


def report_of(row_id: str) -> str:
    return row_id.partition("/")[0]


def _ids(connection: sqlite3.Connection, sql: str) -> set[str]:
    return {found for (found,) in connection.execute(sql)}
