"""What the tables share: described columns, and the keys of a report's rows."""

from typing import Any

from sqlmodel import Field, SQLModel


def column(description: str, **options: Any) -> Any:
    """A column, described once for the data dictionary, the site and the exports."""
    return Field(default=None, description=description, **options)


def link(table: str, description: str, **options: Any) -> Any:
    """A foreign key to another table's id."""
    return column(description, foreign_key=f"{table}.id", **options)


class PartRow(SQLModel):
    """A row of a report that belongs to one of its trains, signals or orders."""

    id: str = column("The report's id, a slash, and the row's key.", primary_key=True)


class ReportRow(PartRow):
    """A row that belongs to the report itself."""

    report_id: str = link("reports", "The report.", index=True)
