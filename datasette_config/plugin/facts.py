"""A report's values as links to the words that they were read from."""

import csv
import io
import json
from collections import defaultdict
from collections.abc import Mapping, Sequence

from markupsafe import Markup, escape

from ...schema.records import correction_field
from .visit import Row
from .wording import field_name, plain

UNREAD = Markup('<span class="unread">not read</span>')
_AGREED = Markup(
    '<span class="agreed" role="img" aria-label="agreed" title="The second reader agrees">✓</span>'
)


class Facts:
    """Shows each value of one report with its evidence, doubts and corrections.

    Each row that is passed to it must hold the name of its table under the key `table`.
    """

    def __init__(self, report_id: str, rows: Mapping[str, list[Row]]) -> None:
        self._report_id = report_id
        self._evidence = defaultdict(list)
        for row in sorted(rows["evidence"], key=lambda row: row["start_char"]):
            self._evidence[_cell(row)].append(row)
        applied = (row for row in rows["corrections"] if row["status"] == "applied")
        self._corrections = {_cell(row): row for row in applied}
        self._doubts = {_cell(row): row for row in rows["doubts"]}
        self._verdicts = {_cell(row): row["verdict"] for row in rows["second_readings"]}

    def link(self, row: Row, column: str, text: object = None, also: Sequence[str] = ()) -> Markup:
        """A value, shown as `text` if that is given, with a note if it was corrected or is doubted.

        `also` names other columns of the row whose words the text rests on.
        """
        shown = text or (UNREAD if row[column] is None else row[column])
        link = Markup("<a {}>{}</a>").format(self.attributes(row, column, also), shown)
        for name in (column, *also):
            correction = self._corrections.get((row["table"], row["id"], name))
            if correction and correction["is_confirmed"]:
                link += Markup(' <a class="corrected" href="#corrections">confirmed</a>')
            elif correction:
                link += Markup(
                    ' <a class="corrected" href="#corrections">corrected from {}</a>'
                ).format(correction["extracted_value"] or "nothing")
        if reasons := self.doubts(row, column, *also):
            link += Markup(' <a class="doubted" href="#doubts" title="{}">doubted</a>').format(
                reasons
            )
        elif self._is_agreed(row, column, *also):
            link += _AGREED
        return link

    def _is_agreed(self, row: Row, *columns: str) -> bool:
        """Whether a second reader agrees on these values, as far as it was asked about them."""
        cells = [(row["table"], row["id"], name) for name in columns]
        verdicts = {self._verdicts[cell] for cell in cells if cell in self._verdicts}
        return verdicts == {"agrees"} and not any(cell in self._corrections for cell in cells)

    def doubts(self, row: Row, *columns: str) -> str:
        """Why any of these values is doubted; empty if none is."""
        found = (self._doubts.get((row["table"], row["id"], name)) for name in columns)
        return " ".join(dict.fromkeys(doubt["reason"] for doubt in found if doubt))

    def attributes(self, row: Row, column: str, also: Sequence[str] = ()) -> Markup:
        """The attributes by which the page's scripts highlight a value's words and correct it."""
        by_span = {
            (found["start_char"], found["end_char"]): found
            for name in (column, *also)
            for found in self._evidence.get((row["table"], row["id"], name), ())
        }
        spans = sorted(by_span)
        # Links between rows are not values, and a corrections file cannot change them.
        correctable = [
            name for name in (column, *also) if name == "railroad_id" or not name.endswith("_id")
        ]
        typed = {self.field(row, name): row[name] for name in correctable}
        doubts = self.doubts(row, column, *also)
        values = {
            "class": "fact" + " unsourced" * (not spans) + " in-doubt" * bool(doubts),
            "data-doubt": doubts,
            "href": f"#c{spans[0][0]}" if spans else "#corrections",
            "data-field": self.field(row, column),
            "data-label": field_name(self.field(row, column), row),
            "data-values": json.dumps({f: "" if v is None else plain(v) for f, v in typed.items()}),
            "data-spans": " ".join(f"{start}-{end}" for start, end in spans),
            "data-sources": "|".join(_source(by_span[span]) for span in spans),
            "data-correction": "\n".join(self.correction_line(row, name) for name in correctable),
        }
        return Markup(" ".join(f'{name}="{escape(value)}"' for name, value in values.items()))

    def correction_line(self, row: Row, column: str) -> str:
        """A line for a corrections file, holding the present value."""
        value = row[column]
        if isinstance(value, float) and value.is_integer():
            value = int(value)
        line = io.StringIO()
        csv.writer(line).writerow([self._report_id, self.field(row, column), value, "your reason"])
        return line.getvalue().rstrip()

    def in_summary(self, row: Row, column: str) -> bool:
        evidence = self._evidence.get((row["table"], row["id"], column), ())
        return any(found["rule"].startswith("summary_") for found in evidence)

    def field(self, row: Row, column: str) -> str:
        """The value's name in a corrections file, such as `trains.first-95.cars`."""
        key = row["id"].removeprefix(self._report_id).removeprefix("/")
        return correction_field(row["table"], key, column)


def _cell(row: Row) -> tuple[str, str, str]:
    return row["table_name"], row["row_id"], row["column_name"]


def _source(evidence: Row) -> str:
    page = f"page {evidence['page']}, " if evidence["page"] else ""
    return f"{page}rule {evidence['rule']}"
