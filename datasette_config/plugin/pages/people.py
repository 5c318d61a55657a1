"""The index of people named in the reports."""

import json

from ..visit import Page, Visit

_PAGE_SIZE = 100

_MATCHING = """
    from people where name is not null
    and instr(lower(name), lower(:q)) and (:letter = '' or upper(substr(name, 1, 1)) = :letter)
"""


def page(visit: Visit) -> Page:
    wanted = {"q": visit.text("q").replace("’", "'"), "letter": visit.text("letter").upper()}
    [count] = visit.column(f"select count(*) {_MATCHING}", wanted)
    pager = visit.pager(count, _PAGE_SIZE)
    people = visit.rows(
        f"""
        select person.*, accident_date, place, state,
          min(start_char) as start_char, end_char,
          (select json_array(min(start_char), end_char) from statements
           where person_id = person.id) as statement
        from (
          select * {_MATCHING} order by name collate nocase, id limit :size offset :offset
        ) as person
        cross join reports on reports.id = person.report_id
        left join evidence on evidence.report_id = person.report_id and table_name = 'people'
          and row_id = person.id and column_name = 'name'
        group by person.id order by name collate nocase, person.id
        """,
        wanted | {"size": pager.size, "offset": pager.offset},
    )
    for person in people:
        person["statement"] = json.loads(person["statement"])
    letters = visit.column(
        "select distinct upper(substr(name, 1, 1)) from people where name != '' order by 1"
    )
    return Page("people", {"people": people, "pager": pager, "letters": letters, "wanted": wanted})
