"""Blame of a named person that only a second reader has read. It waits to be decided."""

from ...schema.records import ADD, REMOVE, ROW, correction_field
from .visit import Row, Visit

OFFERED = f"""
    select * from second_readings offer where verdict = 'adds' and not is_stored and not exists (
      select 1 from corrections c
      where (c.report_id, c.table_name, c.row_id)
        = (offer.report_id, offer.table_name, offer.row_id)
      and c.column_name in (offer.column_name, '{ROW}') and status = 'applied')
"""


def offer_of(visit: Visit, item: Row) -> Row | None:
    """For an offer, whom it blames, its words, and the corrections that take it or decline it."""
    query = f"{OFFERED} and (report_id, table_name, row_id) = (:report_id, :table_name, :row_id)"
    if item["column_name"] != ROW or not (readings := visit.rows(query, item)):
        return None
    table, key = item["table_name"], item["row_id"].partition("/")[2]
    read = {reading["column_name"]: reading["value"] for reading in readings}
    values = {column: value for column, value in read.items() if column != "person_id"}
    people = "select id from people where report_id = ? and name = ? collate nocase"
    if len(named := visit.column(people, [item["report_id"], read.get("person_id")])) == 1:
        values["person_id"] = named[0]
    if visit.rows(f'select 1 from "{table}" where id = :row_id', item):
        decline = _fields(table, key, dict.fromkeys(read, ""))
        take = decline | _fields(table, key, values)
    else:  # a row of the researcher's own takes its place, and so outlasts the model's answer
        decline = _fields(table, key, {ROW: REMOVE})
        take = decline | _fields(table, "new", {ROW: ADD} | values)
    words = readings[0] | {"part": f"the model {readings[0]['model']} quoted"}
    train = read.get("train") and f"train {read['train']}"
    who = ", ".join(filter(None, [read.get("person_id"), read.get("position"), train]))
    return {"who": who, "words": words, "take": take, "decline": decline}


def _fields(table: str, key: str, values: Row) -> Row:
    return {correction_field(table, key, column): value for column, value in values.items()}
