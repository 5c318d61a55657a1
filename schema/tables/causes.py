"""How it came to happen: what could be seen, who was at fault, and what the witnesses said."""

from typing import Any

from .base import Range, ReportRow, column, link


class View(ReportRow, table=True):
    """A distance to which the Commission says that a view was limited, or was had.

    The view is of the point of accident, a train or a signal. The Commission's own tests count, and
    a witness's estimate does not. Each such distance has one row.
    """

    __tablename__: Any = "views"

    distance_feet: float | None = column(
        "The distance in feet; of a range, the smaller figure.", Range(0, 16_000, 60_000)
    )
    obstruction: str | None = column("What stood in the way, as worded.")
    observer: str | None = column(
        "Whose view it was, where the report says: `engineman`, `fireman`, `motorist`, `brakeman`,"
        " `flagman`, `conductor`, or `engine crew` for a view from the cab that names no one."
    )


class Responsibility(ReportRow, table=True):
    """An employee, a whole crew or a motorist whom the Commission expressly faults.

    Nobody is here by inference: a bare "failure to obey a signal" blames no one.
    """

    __tablename__: Any = "responsibilities"

    position: str = column(
        "`engineman`, `fireman`, `conductor`, `brakeman`, `flagman`, `operator`, `dispatcher`,"
        " `signal maintainer`, `section foreman`, `crew`, `motorist` or `other`."
    )
    train: str | None = column("The designation of their train; NULL for someone on none.")
    person_id: str | None = link("people", "The person, where the blame names them.", index=True)
    failure: str | None = column("What they are faulted for, as worded.")


class BrokenRule(ReportRow, table=True):
    """An operating rule that the Commission says, by its number, was not obeyed.

    That a rule is quoted is not enough.
    """

    __tablename__: Any = "broken_rules"

    number: str = column("The rule's number in the railroad's book: `99`, `S-87`.")


class Safeguard(ReportRow, table=True):
    """A device that the Commission recommends, or says would have helped.

    One of which it says both has two rows.
    """

    __tablename__: Any = "safeguards"

    device: str = column(
        "`block system`, `train stop` (train control too), `cab signals`, `interlocking`,"
        " `crossing protection` or `steel cars`."
    )
    stance: str = column("`recommended` or `would have helped`.")


class Statement(ReportRow, table=True):
    """A stretch of the text in which a named witness's own account is given.

    One whose account is only said to agree with another's has a row too.
    """

    __tablename__: Any = "statements"

    person_id: str = link("people", "The witness.", index=True)
    start_char: int = column("Where it starts in `reports.text`.")
    end_char: int = column("Where it ends.")
