"""A value is doubted when a rule has passed over words that may change its meaning."""

import pytest
from examples import report_of, stored
from iccdb.ingest.extract.report_text import ReportText
from iccdb.ingest.extract.rule import Doubted
from iccdb.ingest.pipeline import extract_rows

BRAKES, LIMIT = "trains.4.brakes", "trains.4.speed_limit_mph"


@pytest.mark.parametrize(
    ("words", "field", "value"),
    [
        ("It is clear that the engineer of No. 4 made a service application.", BRAKES, "service"),
        (
            "The talk is now that the engineer of No. 4 made a service application.",
            BRAKES,
            Doubted("service"),
        ),
        ("Passenger trains are limited to 50 miles an hour.", LIMIT, 50),
        ("In a novelist's yarn, passenger trains are limited to 50 m.p.h.", LIMIT, Doubted(50)),
        ("The accident occurred at 4 p.m.", "accident_time", "16:00"),
        ("The accident occurred at 4 p.m., or 5 p.m.", "accident_time", Doubted("16:00")),
        ("The accident occurred near Elk, but at 4 p.m.", "accident_time", Doubted("16:00")),
        ("Three cars of No. 4 were derailed.", "trains.4.cars_derailed", 3),
        (
            "Three cars of No. 4 were derailed, and 2 others slid into the creek.",
            "trains.4.cars_derailed",
            Doubted(3),
        ),
    ],
)
def test_a_value_is_sure_only_when_its_words_are_accounted_for(words, field, value):
    assert stored(extract_rows(ReportText(report_of(words))), field) == [value]
