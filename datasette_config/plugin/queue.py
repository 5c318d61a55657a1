"""What waits at the desk, in the order in which it is asked about.

An item is a doubted value, a failed check, or blame that a second reader offers. A failed check
stands for the value that its first side speaks of, and for itself if that side speaks of none.
"""

from ...schema.records import ROW
from .offered_blame import OFFERED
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
_FIELD = "table_name || '.' || column_name"

_FAILED = f"""
    select checks.report_id, coalesce(table_name, 'checks') as table_name,
      coalesce(row_id, replace(checks.id, '_', '-')) as row_id,
      coalesce(column_name, '{ROW}') as column_name, checks.id as check_id, comparison
    from checks left join check_sides on check_id = checks.id and check_sides.id like '%-1'
    where status = 'fail'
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
    select {CELL}, null, null, false from doubts
    where table_name != 'statements'  -- they cannot be corrected
    union all
    select report_id, table_name, row_id, '{ROW}', null, null, false from ({OFFERED})
"""
_QUEUE = f"""
    select {CELL}, max(check_id) as check_id, comparison, is_all_but_settled, {_RANK} as rank
    from ({_ITEMS}) group by {CELL}
"""
_IN_ORDER = f"""
    select *, (select group_concat({_FIELD}, ' ') from check_sides side
      where (side.check_id, side.comparison) = (item.check_id, item.comparison)) as compared_fields
    from ({_QUEUE}) item order by is_all_but_settled, rank, check_id is null, {CELL}
"""
_SAMPLE = f"""
    select {CELL}, null as check_id, null as comparison, false as is_all_but_settled
    from samples where verdict is null and position and is_unmatched is not true
    and report_id in (select id from reports) order by position
"""


def doubts_and_failures(visit: Visit, scope: Scope) -> list[Row]:
    return [item for item in visit.rows(_IN_ORDER) if scope.holds(item["report_id"], _fields(item))]


def unjudged_sample(visit: Visit) -> list[Row]:
    return visit.rows(_SAMPLE)


def _fields(item: Row) -> list[str]:
    own = f"{item['table_name']}.{item['column_name']}"
    return [own, *(item["compared_fields"] or "").split()]
