"""The project's own labelled reports, by its own scorer."""

import json
from functools import cache
from pathlib import Path

import pytest
from iccdb.data import SAMPLES

from benchmarks.accuracy import judge, rates

OWN = Path(__file__).parents[1] / "reports"
# These fields of the whole reports are scored apart, each with its least precision and recall.
FLOORS_BY_FIELD = {
    "cause_codes": (0.90, 0.81),
    "consists": (0.94, 0.92),
    "movements": (0.99, 0.79),
}
# These groups of fields are scored apart too, over all the folders together.
FLOORS_BY_GROUP = {
    "division district line_from line_to line_miles trains_per_day": (0.97, 0.97),
    "methods": (0.99, 0.95),
    "curvature grade grade_descends curves": (0.98, 0.93),
}
SCORED_APART = {*FLOORS_BY_FIELD, *" ".join(FLOORS_BY_GROUP).split()}
FOLDERS = [(OWN / "whole", None), (OWN / "openings", None), (SAMPLES, OWN / "samples")]
judged = cache(judge)


def assert_at_least(floors, verdicts):
    precision, recall = rates(verdicts)
    misses = "\n".join(str(verdict) for verdict in verdicts if verdict.outcome != "right")
    assert precision >= floors[0] and recall >= floors[1], misses


@pytest.mark.parametrize(
    ("folder", "labels", "floors"),
    [
        (OWN / "whole", None, (0.99, 0.985)),
        (OWN / "openings", None, (0.99, 0.97)),
        (SAMPLES, OWN / "samples", (0.99, 0.99)),
    ],
    ids=["whole", "openings", "samples"],
)
def test_the_rules_lose_nothing_that_they_read(folder, labels, floors):
    verdicts = judged(folder, labels, workers=0)
    assert_at_least(floors, [v for v in verdicts if v.field not in SCORED_APART])


@pytest.mark.parametrize("field", FLOORS_BY_FIELD)
def test_a_field_that_is_scored_apart_loses_nothing(field):
    verdicts = judged(OWN / "whole", None, workers=0)
    assert_at_least(FLOORS_BY_FIELD[field], [v for v in verdicts if v.field == field])


@pytest.mark.parametrize("group", FLOORS_BY_GROUP)
def test_a_group_that_is_scored_apart_loses_nothing(group):
    verdicts = [v for folder, labels in FOLDERS for v in judged(folder, labels, workers=0)]
    assert_at_least(FLOORS_BY_GROUP[group], [v for v in verdicts if v.field in group.split()])


def test_the_scorer_tells_right_from_wrong_and_missed(tmp_path):
    (tmp_path / "a.txt").write_text(
        "INTERSTATE COMMERCE COMMISSION\nOn May 3, 1926, there was a derailment of a freight train"
        " on the Erie Railroad near Elk Junction, Ohio, resulting in the death of 2 employees."
    )
    labels = {"place": "Elk Jct.", "killed": 3, "weather": "fog", "casualties": []}
    (tmp_path / "a.json").write_text(json.dumps(labels))
    verdicts = judge(tmp_path, workers=0)
    assert [(verdict.field, verdict.outcome) for verdict in verdicts] == [
        ("place", "right"),
        ("weather", "missed"),
        ("killed", "missed"),
        ("killed", "wrong"),
        ("casualties", "wrong"),
    ]
    assert rates(verdicts) == (1 / 3, 1 / 3)
