"""Puts a sentence into a small invented report, and gives back what is read from it."""

from iccdb.ingest.pipeline import extract_report

OPENING = (
    "On March 3, 1926, there was a head-end collision between two freight trains on the Wabash"
    " Railway near Lyle, Mo., which resulted in the injury of 2 employees."
)
SUMMARY = {
    "Railroad": "Wabash",
    "Date": "March 3, 1926",
    "Location": "Lyle, Mo.",
    "Kind of accident": "Head-end collision",
    "Trains involved": "Freight : Freight",
    "Train numbers": "61 : Extra 702 West",
    "Engine numbers": "915 : 702",
    "Consist": "30 cars, caboose : 12 cars, caboose",
    "Speed": "20 m. p. h. : Standing",
    "Operation": "Timetable and train orders",
    "Track": "Single; tangent; level",
    "Weather": "Clear",
    "Time": "4:10 p. m.",
    "Casualties": "2 injured",
    "Cause": "Failure to obey meet order",
}


def report(opening=OPENING, *, front="", location="", description="", closing=""):
    sections = {
        "Location and method of operation": location,
        "Description": description,
        "Conclusions": closing,
    }
    headed = [f"{heading}\n\n{text}" for heading, text in sections.items() if text]
    return "\n\n".join([front, opening, *headed]) + "\n"


def summary(**changes):
    """A summary block. A label is changed under its first word: `summary(time="4:15 p. m.")`."""
    changes |= {"train": changes.get("numbers")} if "numbers" in changes else {}
    rows = {label: changes.get(label.split()[0].lower(), value) for label, value in SUMMARY.items()}
    return "SUMMARY\n\n" + "\n".join(f"{label}: {value}" for label, value in rows.items())


def fields(text, columns):
    """One column of the report's own row, or a tuple of several."""
    return _picked(extract_report(text).report, columns)


def rows(text, table, columns):
    return [_picked(row, columns) for row in extract_report(text).rows.get(table, [])]


def _picked(row, columns):
    values = tuple(row.get(column) for column in columns.split())
    return values if len(values) > 1 else values[0]
