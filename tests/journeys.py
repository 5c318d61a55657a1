"""An invented report with a train's journey in it, for the tests of corrections."""

from running import REPORT

TIMES = {"Hilton": "2:21", "Udell": "2:33", "Selma": "2:45", "Paris": "2:57"}
DESCRIPTION = """\
Description of accident

No. 62, a west-bound freight train, consisted of engine 2210, 30 cars and a caboose, and was in
charge of Conductor Varga and Engineman Tibbs. This train departed from Eldon at 2:02 p. m.,
{passings} and was derailed while moving at a speed of 30 miles per hour.

Cause
"""


def journey(number=2500, place="Moulton", day=9, stations=("Udell",)):
    passings = " ".join(f"passed {name} at {TIMES[name]} p. m.," for name in stations)
    text = REPORT.format(number=number, year=1941, day=day, place=place, killed=2)
    return text.replace("Cause\n", DESCRIPTION.format(passings=passings))


def misread(**heading):
    """Moulton is misread as its place, in its cause, and as a station that its train passes."""
    text = journey(place="MouIton", **heading).replace("passed Udell", "passed MouIton")
    return text.replace("by a broken rail", "by a broken rail at MouIton")
