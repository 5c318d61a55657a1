import pytest
from reading import fields, report, rows


@pytest.mark.parametrize(
    ("sentence", "cause"),
    [
        ("This accident was caused by a washout.", "a washout"),
        ("It is found that the collision was due primarily to a lap order.", "a lap order"),
        ("This derailment is believed to have been caused by a sun kink.", "a sun kink"),
        ("The direct cause of this accident was an open switch.", "an open switch"),
        ("The roadmaster thought that the accident was caused by speed.", None),
    ],
)
def test_cause(sentence, cause):
    assert fields(report(closing=sentence), "cause") == cause


def test_findings_and_codes():
    text = report(
        closing="This accident was caused by failure to obey a signal indication. A contributing"
        " cause was failure to provide flag protection. It is recommended that signals be added."
    )
    assert rows(text, "findings", "kind") == ["cause", "finding", "recommendation"]
    assert rows(text, "cause_codes", "code") == ["H2", "H205"]
