"""What the tables share: described columns, and the keys of a report's rows."""

from typing import Any, NamedTuple

from sqlmodel import Field, SQLModel, Text


class Range(NamedTuple):
    """The figures that a column can hold.

    One above `likely` is doubted. One below `least` or above `most` is not stored.
    """

    least: float
    likely: float
    most: float


SPEED_MPH = Range(0, 100, 130)
CARS = Range(0, 200, 400)
CURVE_DEGREES = Range(0, 22, 90)
GRADE_PERCENT = Range(0, 4.5, 15)
MINUTES_LATE = Range(0, 24 * 60, 72 * 60)
ORDER_NUMBER = Range(0, 2000, 99_999)


def column(description: str, figures: Range | None = None, **options: Any) -> Any:
    """A column, described once for the data dictionary, the site, the exports and the doubts."""
    info = {"info": {"range": figures}}
    return Field(default=None, description=description, sa_column_kwargs=info, **options)


def date_column(description: str, **options: Any) -> Any:
    """A date, declared as text. SQLite would compare a `DATE` with '1940' as it would a number."""
    return column(description, sa_type=Text, **options)


def link(table: str, description: str, **options: Any) -> Any:
    """A foreign key to another table's id."""
    return column(description, foreign_key=f"{table}.id", **options)


class PartRow(SQLModel):
    """A row of a report that belongs to one of its trains, signals or orders."""

    id: str = column("The report's id, a slash, and the row's key.", primary_key=True)


class ReportRow(PartRow):
    """A row that belongs to the report itself."""

    report_id: str = link("reports", "The report.", index=True)
