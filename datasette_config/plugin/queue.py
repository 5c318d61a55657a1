"""What waits at the desk, in the order in which it is asked about.

An item is a doubted value, or a failed check. A failed check stands for the value that its first
side speaks of, and for itself if that side speaks of none.
"""

import json
from typing import NamedTuple

from ...schema.records import ROW
from .scope import Scope
from .visit import Row, Visit

CELL = "report_id, table_name, row_id, column_name"

_MATTERS_MOST = (
    "killed injured accident_date investigation_number place state kind railroad_id cause"
    " designation count accident_time speed_min_mph speed_max_mph name cars number"
)
_RANK = f"""coalesce(nullif(instr(' {_MATTERS_MOST} ', ' ' || column_name || ' '), 0),
    iif(table_name in ('reports', 'trains', 'checks'), 998, 999))"""

_OF_ITEM = f"({CELL}) = (item.report_id, item.table_name, item.row_id, item.column_name)"
_IN_REPORTS = "(:reports is null or report_id in (select value from json_each(:reports)))"
_IN_FIELDS = "table_name || '.' || column_name in (select value from json_each(:fields))"

_FAILED = f"""
    select checks.report_id, coalesce(table_name, 'checks') as table_name,
      coalesce(row_id, replace(checks.id, '_', '-')) as row_id,
      coalesce(column_name, '{ROW}') as column_name, checks.id as check_id, comparison
    from checks left join check_sides on check_id = checks.id and check_sides.id like '%-1'
    where status = 'fail' and (:fields is null or exists (
      select 1 from check_sides side where side.check_id = checks.id
      and side.comparison = check_sides.comparison and {_IN_FIELDS}))
"""
# A value is all but settled if it is in no doubt, and the report states it more than once.
_ITEMS = f"""
    select {CELL}, max(check_id) as check_id, comparison,
      (select count(*) from evidence where {_OF_ITEM}) > 1
        and not exists (select 1 from doubts where {_OF_ITEM}) as is_all_but_settled
    from ({_FAILED}) item
    where not exists (select 1 from corrections where {_OF_ITEM} and status = 'applied')
    group by {CELL}
    union all
    select {CELL}, null, null, false from doubts where :fields is null or {_IN_FIELDS}
"""
_QUEUE = f"""
    select {CELL}, max(check_id) as check_id, comparison, is_all_but_settled, {_RANK} as rank
    from ({_ITEMS}) where {_IN_REPORTS} group by {CELL}
"""
_SAMPLE = f"""
    select {CELL}, null as check_id, null as comparison, false as is_all_but_settled,
      position as rank
    from samples where verdict is null and position and is_unmatched is not true
    and report_id in (select id from reports)
"""


class Waiting(NamedTuple):
    """The first few items of a list, and how many it has."""

    first: list[Row]
    total: int = 0
    all_but_settled: int = 0


def doubts_and_failures(visit: Visit, scope: Scope, limit: int) -> Waiting:
    lists = {"reports": scope.report_ids, "fields": scope.fields}
    parameters = {name: None if own is None else json.dumps(own) for name, own in lists.items()}
    return _waiting(visit, _QUEUE, parameters | {"limit": limit})


def unjudged_sample(visit: Visit, limit: int) -> Waiting:
    return _waiting(visit, _SAMPLE, {"limit": limit})


def _waiting(visit: Visit, items: str, parameters: Row) -> Waiting:
    first = visit.rows(
        f"select *, count(*) over () as total, sum(is_all_but_settled) over () as settled"
        f" from ({items}) order by is_all_but_settled, rank, check_id is null, {CELL} limit :limit",
        parameters,
    )
    return Waiting(first, first[0]["total"], first[0]["settled"]) if first else Waiting([])
