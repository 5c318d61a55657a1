"""Puts a rule's example into a small invented report.

An example goes in the first section that its rule searches. `[location]` and the like put the
words after them in that part instead, in place of what it has by default.
"""

import re

from iccdb.ingest.extract.rule import Doubted

DEFAULTS = {
    "cover": "",
    "summary": "",
    "opening": "On May 3, 1926, there was a head-end collision between a passenger train and a"
    " freight train on the Wabash Railway near Lyle, Mo., which resulted in the injury of"
    " 2 employees.",
    "location": "",
    "trains": "Extra 702 West, a west-bound freight train, was hauled by engine 702. No. 4, an"
    " east-bound passenger train, was hauled by engine 915, and was in charge of Conductor Hale"
    " and Engineman Roe. No. 4 collided with Extra 702 West.",
    "description": "",
    "evidence": "",
    "discussion": "",
    "conclusions": "",
    "recommendation": "",
}
HEADINGS = {
    "location": "Location and method of operation",
    "trains": "Description",
    "evidence": "Summary of evidence",
    "discussion": "Discussion",
    "conclusions": "Conclusions",
    "recommendation": "Recommendation",
}
# A summary is known by its labels, so these lines fill out those of the example.
SUMMARY_LINES = [
    "Railroad: Wabash",
    "Date: May 3, 1926",
    "Location: Lyle, Mo.",
    "Operation: Timetable",
    "Casualties: 2 injured",
]


def report_of(example, section="description"):
    first, *marked = re.split(rf"\[({'|'.join(DEFAULTS)})\]", example)
    given = dict(zip(marked[::2], map(str.strip, marked[1::2]), strict=True))
    parts = DEFAULTS | ({section: first.strip()} if first.strip() else {}) | given
    if "commerce commission" not in parts["cover"].lower():
        parts["cover"] = f"INTERSTATE COMMERCE COMMISSION\n\n{parts['cover']}"
    if summary := parts["summary"]:
        others = [line for line in SUMMARY_LINES if line.split()[0] not in summary]
        lines = [*others[:2], summary, *others[2:]] if "\n\n" not in summary else [*others, summary]
        parts["summary"] = "\n".join(["SUMMARY\n", *lines, "\nREPORT OF THE COMMISSION"])
    texts = (f"{HEADINGS.get(name, '')}\n\n{text}".strip() for name, text in parts.items() if text)
    return "\n\n".join(texts) + "\n"


def stored(record, field):
    """A field's values that are not NULL, in the order of the rows; a doubted one as `Doubted`."""
    *path, column = field.split(".")
    table = path[0] if path else "reports"
    rows = record.rows.get(table, []) if path else [record.report | {"id": ""}]
    doubts = {(d["table_name"], d["row_id"], d["column_name"]) for d in record.rows["doubts"]}
    return [
        Doubted(row[column]) if (table, row["id"], column) in doubts else row[column]
        for row in rows
        if row.get(column) is not None and path[1:] in ([], [row["id"]])
    ]
