"""Why a value can be trusted: its evidence, the cross-checks, doubts and corrections."""

from typing import Any

from sqlmodel import SQLModel

from .base import ReportRow, column, link

_FACT_ID = "A code for the fact that it is of, which stays the same when ids and keys change."


class Check(ReportRow, table=True):
    """One cross-check of a report against itself."""

    __tablename__: Any = "checks"

    name: str = column("The check.")
    status: str = column("`fail` if any comparison fails, `pass` if any was made, else `skip`.")
    detail: str | None = column("What disagrees, in plain words.")


class CheckSide(ReportRow, table=True):
    """One side of a failed comparison."""

    __tablename__: Any = "check_sides"

    check_id: str = link("checks", "The failed check.", index=True)
    comparison: int = column("Which of the check's failed comparisons this side belongs to.")
    part: str = column("The part of the report that says it.")
    stated: str = column("What this side says.")
    start_char: int | None = column("Where the words start in `reports.text`.")
    end_char: int | None = column("Where they end.")
    page: int | None = column("The page of the source file, where known.")
    table_name: str | None = column("The table of the value that it speaks of, if it is of one.")
    row_id: str | None = column("The id of that value's row.")
    column_name: str | None = column("That value's column.")
    value: str | None = column("What this side would make it.")


class Doubt(SQLModel, table=True):
    """A value that may be wrong, or that was left NULL for being so. A correction clears it."""

    __tablename__: Any = "doubts"
    __table_args__: Any = {"sqlite_with_rowid": False}

    report_id: str = link("reports", "The report.", primary_key=True)
    table_name: str = column("The value's table.", primary_key=True)
    row_id: str = column("The id of the value's row.", primary_key=True)
    column_name: str = column("The value's column.", primary_key=True)
    reason: str = column("Why it is doubted, in plain words.")
    alternative: str | None = column(
        "The other reading, where there is one; for a value left NULL, what was read."
    )


class Evidence(SQLModel, table=True):
    """The words that a stored value was read from. A value stated twice has two rows."""

    __tablename__: Any = "evidence"
    __table_args__: Any = {"sqlite_with_rowid": False}

    report_id: str = link("reports", "The report.", primary_key=True)
    table_name: str = column("The value's table.", primary_key=True)
    row_id: str = column("The id of the value's row.", primary_key=True)
    column_name: str = column("The value's column.", primary_key=True)
    start_char: int = column("Where the words start in `reports.text`, from 0.", primary_key=True)
    end_char: int = column("Where they end, exclusive.")
    page: int | None = column("The page of the source file, where known.")
    rule: str = column("The rule that read them.")


class SecondReading(SQLModel, table=True):
    """How a language model's reading of a value compares with that of the rules."""

    __tablename__: Any = "second_readings"
    __table_args__: Any = {"sqlite_with_rowid": False}

    report_id: str = link("reports", "The report.", primary_key=True)
    table_name: str = column("The value's table.", primary_key=True)
    row_id: str = column("The id of the value's row.", primary_key=True)
    column_name: str = column("The value's column.", primary_key=True)
    model: str = column("The model that read the report.", primary_key=True)
    verdict: str = column(
        "`agrees`, `differs`, `adds` (only the model read it) or `omits` (only the rules did)."
    )
    value: str | None = column("What the model read; for a link, the name of what it points to.")
    start_char: int | None = column("Where the words that it quoted start in `reports.text`.")
    end_char: int | None = column("Where they end.")
    page: int | None = column("Their page in the source file, where known.")
    rules_value: str | None = column("What the rules read.")
    rules_start_char: int | None = column("Where the words that the rules read start.")
    rules_end_char: int | None = column("Where they end.")
    rules_page: int | None = column("Their page in the source file, where known.")
    is_stored: bool = column(
        "Whether the model's value was stored, for want of one from the rules or in place of it."
    )


class StoredCorrection(SQLModel, table=True):
    """A researcher's correction, with the extracted value that it replaces."""

    __tablename__: Any = "corrections"

    report_id: str = column("The id of the report corrected.", primary_key=True)
    field: str = column(
        "The value corrected, as a corrections file names it. An unmatched one is numbered, as in"
        " `killed~2`, if another correction has its name.",
        primary_key=True,
    )
    table_name: str = column("The value's table.")
    row_id: str = column("The id of the value's row.")
    column_name: str = column("The value's column; `row` where a row is added or removed.")
    value: str | None = column("The corrected value; NULL where the correction empties it.")
    extracted_value: str | None = column("What the rules read.")
    reason: str | None = column("Why, in the researcher's words.")
    status: str = column("`applied`, or `unmatched` while its accident or row cannot be found.")
    is_confirmed: bool | None = column("Whether it keeps the value that the rules read.")
    was_doubted: bool | None = column("Whether that value was doubted.")
    made_against: str | None = column("Its accident and its row, as the rules last read them.")
    fact_id: str | None = column(_FACT_ID, index=True)


class Sample(SQLModel, table=True):
    """A stored value drawn at random by `iccdb review --sample`, and the verdict on it."""

    __tablename__: Any = "samples"

    report_id: str = column("The id of the report.", primary_key=True)
    table_name: str = column("The value's table.", primary_key=True)
    row_id: str = column("The id of the value's row.", primary_key=True)
    column_name: str = column("The value's column.", primary_key=True)
    position: int | None = column("Order in the draw; NULL once a later draw has left it out.")
    was_doubted: bool = column("Whether the value was doubted as extracted.")
    verdict: str | None = column(
        "`right` as extracted, `wrong` or `unreadable`; NULL until judged."
    )
    is_unmatched: bool | None = column(
        "Whether its accident or row cannot be found. Then it does not count."
    )
    lot: str | None = column("The hash by which it was drawn, which it keeps under a new id.")
    fact_id: str | None = column(_FACT_ID, index=True)
