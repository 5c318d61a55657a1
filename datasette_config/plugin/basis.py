"""What an answer rests on: how many reports give its fields, and how many values are doubted.

Every saved query and chart names the fields that it needs, as `table.column`, and shows the
`Basis` that is counted here.
"""

import sqlite3
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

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
    among: str = ""
    """Which reports the question is about, if not all: `with a striking train`."""

    @property
    def sentence(self) -> str:
        found = self.all_fields
        reports = f"{counted(self.of_reports, 'report')} {self.among}".strip()
        names = "; ".join(map(column_name, self.fields)).lower()
        verb = "is" if found.doubted == 1 else "are"
        fate = "left out" if self.leaves_out_doubted else "included"
        doubted = f"{figure(found.doubted)} {verb} doubted and {verb} {fate}"
        return (
            f"What this needs ({names}) was read in {figure(found.reports)} of {reports}."
            f" Of {counted(found.values, 'value')} in those fields,"
            f" {doubted if found.doubted else 'none is doubted'}."
        )


class Census:
    """Counts the values in a set of reports, which by default is all of them."""

    def __init__(
        self,
        connection: sqlite3.Connection,
        leaves_out_doubted: bool,
        report_ids: Iterable[str] | None = None,
    ) -> None:
        self._connection = connection
        self._leaves_out_doubted = leaves_out_doubted
        self._counted: dict[tuple[str, str], dict[str, bool]] = {}
        years = dict(map(tuple, connection.execute("select id, year from reports")))
        if leaves_out_doubted:
            years |= dict.fromkeys(doubted_ids(connection, "reports.year"))
        self._decades = {
            report_id: decade(years[report_id])
            for report_id in (years if report_ids is None else report_ids)
        }

    def basis(self, needs: Iterable[str], only: Mapping[str, str] | None = None) -> Basis:
        """`only` gives, by table, a condition in SQL on the rows that matter to the question."""
        values = {field: self._values(field, only or {}) for field in needs}
        return Basis(
            len(self._decades),
            dict(sorted(Counter(self._decades.values()).items())),
            self._leaves_out_doubted,
            self._coverage(values),
            {field: self._coverage({field: own}) for field, own in values.items()},
        )

    def _values(self, field: str, only: Mapping[str, str]) -> dict[str, bool]:
        """For each row that has a value in this field, whether the value is doubted."""
        table, column = field.split(".")
        condition = only.get(table, "true")
        if (field, condition) not in self._counted:
            rows = self._connection.execute(
                f"select id, id in ({doubted_rows(table, column)}) from {table}"
                f" where {column} is not null and ({condition})"
            )
            self._counted[field, condition] = {
                row: bool(is_doubted) for row, is_doubted in rows if report_of(row) in self._decades
            }
        return self._counted[field, condition]

    def _coverage(self, values: Mapping[str, dict[str, bool]]) -> Coverage:
        # The fields of one table must be in one row: a speed is no use with another train's limit.
        usable = defaultdict(list)
        for field, rows in values.items():
            kept = {
                row for row, doubted in rows.items() if not (doubted and self._leaves_out_doubted)
            }
            usable[field.partition(".")[0]].append(kept)
        reports = set(self._decades)
        for row_sets in usable.values():
            reports &= set(map(report_of, set.intersection(*row_sets)))
        return Coverage(
            reports=len(reports),
            values=sum(len(rows) for rows in values.values()),
            doubted=sum(sum(rows.values()) for rows in values.values()),
            by_decade=dict(Counter(self._decades[report_id] for report_id in reports)),
        )


def query_basis(connection: sqlite3.Connection, query: Row, leaves_out_doubted: bool) -> Basis:
    """What one of the queries in `queries.toml` rests on."""
    only = query.get("only", {})
    reports = connection.execute(f"select id from reports where {only.get('reports', 'true')}")
    census = Census(connection, leaves_out_doubted, [report_id for (report_id,) in reports])
    return replace(census.basis(query["needs"], only), among=query.get("among", ""))


def decade(year: int | None) -> str:
    return f"{year // 10 * 10}s" if year else "Undated"


def doubted_ids(connection: sqlite3.Connection, field: str) -> list[str]:
    """The ids of the rows in which this field is doubted."""
    return [row for (row,) in connection.execute(doubted_rows(*field.split(".")))]


def report_of(row_id: str) -> str:
    return row_id.partition("/")[0]
