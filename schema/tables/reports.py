"""The report itself, and the facts that describe the accident as a whole."""

from datetime import date
from typing import Any

from sqlmodel import SQLModel

from .base import (
    CURVE_DEGREES,
    GRADE_PERCENT,
    Range,
    ReportRow,
    column,
    date_column,
    link,
)


class Report(SQLModel, table=True):
    """One investigated accident. NULL means that the value could not be read; 0 means none."""

    __tablename__: Any = "reports"

    id: str = column(
        "To cite: the investigation number, else date and place, else from the text's hash.",
        primary_key=True,
    )
    investigation_number: int | None = column(
        "The Commission's serial number of the investigation or report. It may stand bare at the"
        " top, where it can look like a year.",
        Range(1, 99_999, 99_999),
        index=True,
    )
    accident_date: date | None = date_column("The day of the accident.", index=True)
    accident_time: str | None = column("Local time of the accident itself, 24-hour HH:MM.")
    report_date: date | None = date_column("The day the report was issued.")
    signer: str | None = column(
        "The director or secretary who signed the report at its end: `W. J. Patterson`."
    )
    place: str | None = column(
        "The place at or near which the report says that it happened, without the state."
    )
    state: str | None = column("Postal code of the state.")
    place_relation: str | None = column("Whether it happened `at` or `near` the place.")
    kind: str | None = column(
        "The first event, where there were several: `head-end collision`, `rear-end collision`,"
        " `side collision`, `collision` (of rail equipment, of another or an unstated sort),"
        " `derailment`, `grade-crossing collision` (with a road vehicle) or `other` (such as a"
        " boiler explosion)."
    )
    weather: str | None = column(
        "The weather at the time, as briefly worded: `clear`, `dense fog`, `misty`."
    )
    weather_category: str | None = column("`clear`, `cloudy`, `fog`, `rain`, `snow` or `storm`.")
    operation: str | None = column(
        "The method of operation, as the summary words it, else as the narrative does."
    )
    main_tracks: int | None = column(
        "Number of main tracks at the point of accident; a single-track line has 1.",
        Range(1, 6, 50),
    )
    curvature_degrees: float | None = column(
        "Curvature at the point of accident, in decimal degrees; 0 is tangent.", CURVE_DEGREES
    )
    grade_percent: float | None = column(
        "Steepness at the point of accident; 0 is level.", GRADE_PERCENT
    )
    grade_descends: str | None = column(
        "The compass direction in which that grade falls. One that ascends eastward falls to the"
        " west."
    )
    killed: int | None = column(
        "People killed, in all, as the report classes them. It is 0 where the report gives the"
        " casualties and all of them were injured.",
        Range(0, 110, 2000),
    )
    injured: int | None = column(
        "People injured, in all, as the report classes them. It is 0 where the report gives the"
        " casualties and all of them were killed.",
        Range(0, 600, 2000),
    )
    cause: str | None = column(
        "The summary's cause, else the headnote's, else the closing finding. It is whole and as"
        " worded, but for a lead-in such as `This accident was caused by`."
    )
    district: str | None = column(
        "The part of the railroad on which it happened, and whose ends the report gives: `Second"
        " District`, `Ely Branch`, `Western Division`."
    )
    line_from: str | None = column(
        "The end of the district that is named first, without the state."
    )
    line_to: str | None = column("The other end of the district.")
    line_length_miles: float | None = column(
        "The district's length, as stated.", Range(0, 700, 3000)
    )
    latitude: float | None = column(
        "Degrees north of the place in `location_place`.", Range(15, 72, 72)
    )
    longitude: float | None = column(
        "Degrees east of the place in `location_place`.", Range(-180, -60, -60)
    )
    location_method: str | None = column(
        "How the point was found: `place`, `station`, `town` (another, nearby) or `corrected`."
    )
    location_place: str | None = column("The gazetteer's place that gave the point.")
    location_error_miles: float | None = column(
        "How far from the point the accident may lie.", Range(0, 3000, 3000)
    )
    county: str | None = column(
        "Today's county of `location_place`; the accident may lie over its line."
    )
    division: str | None = column(
        "The division on which it happened, as named: `Western Division`."
    )
    trains_per_day: float | None = column(
        "The line's average daily traffic, as stated.", Range(0, 600, 3000)
    )
    hours_of_service_broken: bool | None = column(
        "Whether anyone had been on duty beyond the law's hours, where the report says either way."
    )
    legibility: float = column(
        "Share of the text's words that read as words, 0 to 1.", Range(0, 1, 1)
    )
    invented: bool = column("Whether the text says that it is an invented sample.")
    number_shared: bool = column("Whether a different accident bears the same number.")
    first_page: int | None = column("The page of the source file on which the text starts.")
    text: str = column("The text as read, never rewritten. A form feed ends each page.")
    year: int | None = column("The year of `accident_date`.", index=True)


class Railroad(SQLModel, table=True):
    """A railroad, under its canonical name where the vocabulary knows it, else as written."""

    __tablename__: Any = "railroads"

    id: str = column("The name in lower case, with hyphens.", primary_key=True)
    name: str = column("The name, without The, Railroad or Company.")


class ReportRailroad(ReportRow, table=True):
    """A railroad's part in an accident.

    A railroad that is only mentioned, or that only owns another, has no row. Where there is a
    summary, the lines are the railroads that it names.
    """

    __tablename__: Any = "report_railroads"

    railroad_id: str = link("railroads", "The railroad.", index=True)
    role: str = column(
        "`line` if it happened on their track, whoever's trains they were; `train` if they only"
        " had a train in it."
    )


class OperationMethod(ReportRow, table=True):
    """One of the methods by which trains were operated on the line."""

    __tablename__: Any = "operation_methods"

    method: str = column(
        "`timetable`, `train orders`, `automatic block`, `manual block`, `no block system`,"
        " `interlocking`, `traffic control`, `signal indications`, `cab signals`,"
        " `automatic train stop`, `automatic train control`, `yard limits` or `operating rules`."
    )


class Casualty(ReportRow, table=True):
    """A group of the killed or injured, as the narrative first lists them.

    A summary's bare totals make no group, and nobody is counted twice.
    """

    __tablename__: Any = "casualties"

    outcome: str = column("`killed` or `injured`, as the report classes them.")
    category: str | None = column(
        "`passenger`, `employee` (any of the railroad's, on or off duty, in a dining car too),"
        " `pullman employee`, `mail clerk`, `express messenger`, `trespasser`, `motorist` (anyone"
        " in a road vehicle) or `other` (such as a news agent, a caretaker or someone carried"
        " under contract); NULL where the wording cannot be read."
    )
    description: str | None = column("The group, as worded, without its count.")
    count: int | None = column(
        "How many; NULL where the figure cannot be read.", Range(0, 600, 2000)
    )


class Person(ReportRow, table=True):
    """Someone named, or an employee who is known only by role as one of the killed or injured.

    The Commission's own officers and inspectors are left out. Later reports name nobody.
    """

    __tablename__: Any = "people"

    name: str | None = column("Surname; NULL for someone known only by role.", index=True)
    role: str | None = column(
        "Occupation, as worded, in lower case and the singular: `engineman`, `head brakeman`."
    )
    position: str | None = column(
        "`engineman`, `fireman`, `conductor`, `brakeman`, `flagman`, `operator`, `dispatcher`,"
        " `signal maintainer`, `section foreman` or `other`."
    )
    train: str | None = column("The designation of the train in whose crew the person was.")
    outcome: str | None = column("`killed` or `injured`, where the report says so of this person.")
    years_of_service: float | None = column(
        "Years with the railroad, where stated.", Range(0, 55, 70)
    )
    hours_on_duty: float | None = column(
        "Hours on duty when it happened, where stated.", Range(0, 24, 100)
    )


class Finding(ReportRow, table=True):
    """A conclusion of the Commission."""

    __tablename__: Any = "findings"

    position: int = column("Order in the report.")
    kind: str = column("`cause`, `finding` or `recommendation`.")
    text: str = column("The conclusion, as worded.")


class CauseCode(ReportRow, table=True):
    """A cause, as the Commission states it, in the Federal Railroad Administration's scheme.

    A report can have several. One that states no cause has none.
    """

    __tablename__: Any = "cause_codes"

    code: str = column("The code (`H404`), or its start (`H2`) where the report is less exact.")
    cause_group: str = column(
        "`human` (a railroad employee's act or omission, speed included), `signal` (a fault of"
        " the signal system), `track` (roadbed, bridges and washouts too), `equipment` (a defect"
        " of a car or engine) or `miscellaneous` (a road user, an obstruction, tampering, or a"
        " cause not found)."
    )
    description: str = column("What the code means.")
    cue: str | None = column("The words of the report that gave the code.")


class QuotedRule(ReportRow, table=True):
    """An operating rule that the report quotes."""

    __tablename__: Any = "quoted_rules"

    number: str = column("The rule's number in the railroad's book: `99`, `208a`, `S-87`.")
    text: str = column("The rule, as quoted.")


class Section(ReportRow, table=True):
    """A part of the report's text."""

    __tablename__: Any = "sections"

    name: str = column(
        "`cover`, `summary`, `headnote`, `opening`, `location`, `description`, `evidence`,"
        " `discussion`, `conclusions`, `recommendation`, or `narrative` if it has no headings."
    )
    heading: str | None = column("The heading, as printed.")
    start_char: int = column("Where the section starts in `reports.text`.")
    end_char: int = column("Where it ends.")
