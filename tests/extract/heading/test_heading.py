import pytest
from reading import OPENING, fields, report, rows, summary


def opening(event):
    return report(
        f"On March 3, 1926, {event} near Lyle, Mo., resulting in the injury of 1 employee."
    )


@pytest.mark.parametrize(
    ("event", "kind"),
    [
        ("there was a rear-end collision between two trains", "rear-end collision"),
        ("two freight trains collided head-on", "head-end collision"),
        ("there was a side collision and derailment", "side collision"),
        ("there was a derailment of a train, whose cars were struck by another", "derailment"),
        ("a mail train ran into an open switch and collided with some cars", "collision"),
        ("there was a collision between a train and a school bus", "grade-crossing collision"),
        ("a mail train was derailed after striking an automobile", "grade-crossing collision"),
        ("there was a derailment caused by a broken truck", "derailment"),
        ("the boiler of a locomotive exploded", "other"),
    ],
)
def test_kind(event, kind):
    assert fields(opening(event), "kind") == kind


@pytest.mark.parametrize(
    ("event", "railroads"),
    [
        ("there was a derailment on the Erie Railroad", {"erie": "line"}),
        ("a Wabash freight train was derailed", {"wabash": "line"}),
        (
            "a freight train of the Wabash Railway was derailed on the line of the Erie Railroad",
            {"erie": "line", "wabash": "train"},
        ),
        (
            "there was a collision at the crossing of the Wabash Railway and the Erie Railroad",
            {"wabash": "line", "erie": "line"},
        ),
    ],
)
def test_railroads(event, railroads):
    assert dict(rows(opening(event), "report_railroads", "railroad_id role")) == railroads


@pytest.mark.parametrize(
    ("front", "number", "issued"),
    [
        (
            "1212 INTERSTATE COMMERCE COMMISSION April 9, 1926. To the Commission:",
            1212,
            "1926-04-09",
        ),
        (
            "No. 1212.\nApril 9, 1926.\nIn re investigation of accident on March 3, 1926.",
            1212,
            "1926-04-09",
        ),
        ("1926\nINTERSTATE COMMERCE COMMISSION", None, None),
        ("INVESTIGATION NO. 1212 UNDER THE ACCIDENT REPORTS ACT OF MAY 6, 1910.", 1212, None),
        ("File Number 88 Railroad WABASH RAILWAY Date 03/03/1926 Location LYLE, MO.", 88, None),
        ("INTERSTATE COMMERCE COMMISSION April 9, 1962. To the Commission:", None, None),
    ],
)
def test_number_and_report_date(front, number, issued):
    found = fields(report(front=front), "investigation_number report_date accident_date")
    assert found == (number, issued, "1926-03-03")


def test_repeated_facts_outvote_a_misread_one():
    cover = (
        "INTERSTATE COMMERCE COMMISSION\nREPORT IN RE ACCIDENT NEAR LYLE, MO., ON MARCH 3, 1926\n\n"
    )
    text = report(front=cover + summary(date="March 8, 1926", location="Lyie, Md."))
    assert fields(text, "accident_date place state") == ("1926-03-03", "Lyle", "MO")


def test_the_summary_wins_a_tie():
    text = report(front=summary(), location="The accident occurred at 4:40 p. m.")
    assert fields(text, "accident_time") == "16:10"


@pytest.mark.parametrize(
    ("sentence", "time"),
    [
        ("It was dark at the time of the accident, which occurred about 9.20 p.m.", "21:20"),
        ("No. 4 left Elk at 8.50 p.m. and was derailed near Lyle at about 9.20 p.m.", "21:20"),
        ("No. 4 passed Elk at 8.50 p.m., and at 9.20 p.m. collided with No. 7.", "21:20"),
        ("No. 4 left Elk at 8.50 p.m., and collided with No. 7.", None),
    ],
)
def test_time(sentence, time):
    assert fields(report(description=sentence), "accident_time") == time


@pytest.mark.parametrize(
    ("sentence", "weather", "category"),
    [
        ("The weather was partly cloudy.", "partly cloudy", "cloudy"),
        ("It was dark and snowing hard at the time of the accident.", "snowing hard", "snow"),
        ("A drizzling rain was falling.", "drizzling rain", "rain"),
        ("A dense fog prevailed.", "dense fog", "fog"),
        ("At the time the signal was passed it was clear.", None, None),
        ("The fireman stated that the weather was foggy.", None, None),
    ],
)
def test_weather(sentence, weather, category):
    assert fields(report(location=sentence), "weather weather_category") == (weather, category)


def test_signer():
    text = report(OPENING, closing="Respectfully submitted,\n\nA. B. CRANE,\nDirector.")
    assert fields(text, "signer") == "A. B. Crane"
