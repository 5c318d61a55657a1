"""The labelled reports, through the `iccdb` command and their own scorer."""

import subprocess
import sys
from pathlib import Path

import pytest
from iccdb.data import SAMPLES

OWN = Path(__file__).parents[1] / "reports"
COMMAND = Path(sys.executable).with_name("iccdb")


def assert_scores(shared, folder, labels, precision, recall, each=0):
    limits = {"precision": precision, "recall": recall, "each": each}
    arguments = [folder, "--labels", labels, "--iccdb", COMMAND, "--misses"]
    arguments += [f"--{name}={limit}" for name, limit in limits.items()]
    run = subprocess.run(
        [sys.executable, shared / "score.py", *arguments], capture_output=True, text=True
    )
    assert run.returncode == 0, run.stdout + run.stderr


@pytest.mark.parametrize(
    ("folder", "labels", "limits"),
    [
        ("whole", "whole", (0.99, 0.98, 0.9)),
        ("openings", "openings", (0.98, 0.93)),
        ("invented", "invented", (0.98, 0.96)),
        ("pdf-text", "whole", (0.99, 0.97)),
        ("pdf-scan", "whole", (0.95, 0.90)),
    ],
)
def test_the_shared_reports(shared, folder, labels, limits):
    assert_scores(shared, shared / "reports" / folder, shared / "reports" / labels, *limits)


@pytest.mark.parametrize(
    "folder", sorted(OWN.glob("fresh-*/*")), ids=lambda path: f"{path.parent.name}-{path.name}"
)
def test_the_invented_reports(shared, folder):
    assert_scores(shared, folder, folder, 0.98, 0.96)


def test_the_samples(shared):
    assert_scores(shared, SAMPLES, OWN / "samples", 0.99, 0.99)
