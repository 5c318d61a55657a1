"""The reports that are not in the repository, by the scorers that come with them."""

import subprocess
import sys
from pathlib import Path

import pytest
from iccdb.ingest import ingest

COMMAND = Path(sys.executable).with_name("iccdb")


def assert_passes(scorer, *arguments, **limits):
    options = [f"--{name}={limit}" for name, limit in limits.items()]
    run = subprocess.run(
        [sys.executable, scorer, *arguments, *options], capture_output=True, text=True
    )
    assert run.returncode == 0, run.stdout + run.stderr


@pytest.mark.parametrize(
    ("name", "labels", "floors"),
    [
        ("whole", "whole", (1, 1, 0.9)),
        ("openings", "openings", (0.998, 0.984, 0)),
        ("invented", "invented", (0.98, 0.96, 0)),
        ("faults", "faults", (0.99, 0.97, 0)),
        ("misread", "misread", (0.99, 0.97, 0)),
        ("pdf-text", "whole", (0.99, 0.97, 0)),
        pytest.param("pdf-scan", "whole", (0.98, 0.97, 0), marks=pytest.mark.slow),
    ],
)
def test_reports(shared, tmp_path, name, labels, floors):
    folder, db = shared / "reports" / name, tmp_path / "icc.db"
    ingest(folder, db, workers=None if name == "pdf-scan" else 0)
    arguments = folder, "--labels", shared / "reports" / labels, "--db", db, "--misses"
    limits = dict(zip(("precision", "recall", "each"), floors, strict=True))
    assert_passes(shared / "score.py", *arguments, **limits)
    undoubted = {"precision": max(floors[0], 0.99), "recall": floors[1] - 0.02}
    assert_passes(shared / "score.py", *arguments, "--undoubted", **undoubted)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "limits"),
    [
        ("microfilmed", {"words": 0.02, "numbers": 0.07, "unflagged": 0.01, "flagged": 0.25}),
        ("photographed", {"words": 0.10, "unflagged": 0.04}),
    ],
)
def test_real_pages(shared, name, limits):
    assert_passes(shared / "score_ocr.py", shared / "scans" / name, "--iccdb", COMMAND, **limits)


@pytest.mark.slow
def test_files_as_archives_hand_them_out(shared):
    assert_passes(shared / "score_files.py", shared / "files", "--iccdb", COMMAND)


def test_sentences_that_tempt_a_rule(shared):
    arguments = shared / "traps", "--iccdb", COMMAND, "--misses"
    assert_passes(shared / "score_traps.py", *arguments, wrong=0, read=0.95)


@pytest.mark.parametrize(
    ("name", "precision", "recall"),
    [("whole", 1, 1), ("openings", 1, 0.94), ("invented", 0.98, 0.95), ("misread", 1, 0.85)],
)
def test_how_it_happened(shared, tmp_path, name, precision, recall):
    folder, db = shared / "reports" / name, tmp_path / "icc.db"
    ingest(folder, db, workers=0)
    arguments = folder, "--db", db, "--how", "--misses"
    assert_passes(shared / "score.py", *arguments, precision=precision, recall=recall)
