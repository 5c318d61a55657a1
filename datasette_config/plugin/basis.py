"""What an answer rests on: how many reports give its fields, and how many values are unsure.

Every saved query and chart names the fields that it needs, as `table.column`, and shows the
`Basis` that is counted here.
"""

import sqlite3
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from ...schema.undoubted import WORKED_OUT_FROM, doubted_rows, without_doubted
from .visit import Row, Visit
from .wording import column_name, counted, figure

SWITCH = "undoubted"
"""The argument of a page, and the parameter of a saved query, that leaves doubted values out."""

SWITCH_IS_ON = f":{SWITCH} not in ('', '0')"

# As at the desk, a comparison is settled once the value on its first side has been decided.
_IN_FAILED_CHECKS = """
    select table_name, column_name, row_id from check_sides
    where (select status from checks where id = check_id) = 'fail'
    and (check_id, comparison) not in (
      select check_id, comparison from corrections
      join check_sides using (report_id, table_name, row_id, column_name)
      where status = 'applied' and id like '%-1')
"""


def switch_is_on(arguments: Mapping[str, str]) -> bool:
    return arguments.get(SWITCH, "") not in ("", "0")


def chosen_values(visit: Visit, columns: Mapping[str, Iterable[str]]) -> str:
    """What to put before a page's SQL, so that it obeys the switch in these tables' columns."""
    return without_doubted(columns) if switch_is_on(visit.arguments) else ""


@dataclass(frozen=True)
class Coverage:
    """How many reports give one field, or each of several."""

    reports: int
    """Those that count. `reports_read` also has those that the switch leaves out."""
    reports_read: int
    values: int
    doubted: int
    in_failed_checks: int
    """Values that are not doubted, though their report contradicts them."""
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
        return f"{self._how_many_were_read()} {self._how_many_are_unsure()}"

    def _how_many_were_read(self) -> str:
        *others, last = (f"“{column_name(name).replace(':', '').lower()}”" for name in self.fields)
        fields = f"field {last}, which was"
        if others:
            each = "both" if len(others) == 1 else "all"
            fields = f"fields {', '.join(others)} and {last}, which were {each}"
        read = figure(self.all_fields.reports_read)
        reports = f"{counted(self.of_reports, 'report')} {self.among}".strip()
        return f"These results use the {fields} read in {read} of {reports}."

    def _how_many_are_unsure(self) -> str:
        found = self.all_fields
        fate = "left out" if self.leaves_out_doubted else "included"
        doubted = _are(found.doubted, "doubted", fate) if found.doubted else "none is doubted"
        if found.reports < found.reports_read:
            doubted += f", which leaves {counted(found.reports, 'report')}"
        words = f"Of {counted(found.values, 'value')}, {doubted}"
        if found.in_failed_checks:
            joint = "; another" if found.doubted else ", but"
            words += f"{joint} {_are(found.in_failed_checks, 'in a failed check', 'included')}"
        return words + "."


def _are(count: int, state: str, fate: str) -> str:
    verb = "is" if count == 1 else "are"
    return f"{figure(count)} {verb} {state} and {verb} {fate}"


class _Values(NamedTuple):
    """The ids of the rows that have a value in one field."""

    read: set[str]
    doubted: set[str]
    in_failed_checks: set[str]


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
        self._in_failed_checks: dict[str, set[str]] = defaultdict(set)
        for table, column, row_id in connection.execute(_IN_FAILED_CHECKS):
            self._in_failed_checks[f"{table}.{column}"].add(row_id)
        self._values = cache(self._read_values)
        self._coverage = cache(self._count_coverage)

    def basis(self, needs: Sequence[str], among: str = "") -> Basis:
        return Basis(
            len(self._reports),
            {name: len(reports) for name, reports in sorted(self._decades.items())},
            self._leaves_out_doubted,
            self._coverage(*needs),
            {field: self._coverage(field) for field in needs},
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
        source = f"{table}.{WORKED_OUT_FROM.get(field, column)}"
        failed = self._in_failed_checks[field] | self._in_failed_checks[source]
        return _Values(read, doubted, (read & failed) - doubted)

    def _count_coverage(self, *fields: str) -> Coverage:
        values = {field: self._values(field) for field in fields}
        reports = read = self._reports_with({field: own.read for field, own in values.items()})
        if self._leaves_out_doubted:
            undoubted = {field: own.read - own.doubted for field, own in values.items()}
            reports = self._reports_with(undoubted)
        return Coverage(
            reports=len(reports),
            reports_read=len(read),
            values=sum(len(own.read) for own in values.values()),
            doubted=sum(len(own.doubted) for own in values.values()),
            in_failed_checks=sum(len(own.in_failed_checks) for own in values.values()),
            by_decade={name: len(own & reports) for name, own in sorted(self._decades.items())},
        )

    def _reports_with(self, rows_by_field: Mapping[str, set[str]]) -> set[str]:
        # The fields of one table must be in one row: a speed is no use with another train's limit.
        by_table = defaultdict(list)
        for field, rows in rows_by_field.items():
            by_table[field.partition(".")[0]].append(rows)
        reports = self._reports.intersection(*by_table.pop("reports", []))
        for row_sets in by_table.values():
            reports &= set(map(report_of, set.intersection(*row_sets)))
        return reports


def query_basis(connection: sqlite3.Connection, query: Row, leaves_out_doubted: bool) -> Basis:
    """What one of the queries in `queries.toml` rests on."""
    only = query.get("only", {})
    reports = _ids(connection, f"select id from reports where {only.get('reports', 'true')}")
    census = Census(connection, leaves_out_doubted, reports, only)
    return census.basis(query["needs"], query.get("among", ""))


@cache
def decade(year: int | None) -> str:
    return f"{year // 10 * 10}s" if year else "Undated"


def doubted_ids(connection: sqlite3.Connection, field: str) -> set[str]:
    """The ids of the rows in which this field is doubted."""
    return _ids(connection, doubted_rows(*field.split(".")))


def report_of(row_id: str) -> str:
    return row_id.partition("/")[0]


def _ids(connection: sqlite3.Connection, sql: str) -> set[str]:
    return {found for (found,) in connection.execute(sql)}
