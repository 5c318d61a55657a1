from collections import Counter
from pathlib import Path
from random import Random

import pytest

from benchmarks.noise.learn import learn
from benchmarks.noise.spoil import fates, spoil

REPORTS = sorted((Path(__file__).parent.parent / "reports").glob("*/*.txt"))


@pytest.mark.slow
def test_noise_may_lose_a_value_but_hardly_ever_changes_an_undoubted_one():
    count = Counter(
        fate.outcome
        for seed, path in enumerate(REPORTS)
        for fate in fates(path.read_text("utf-8"), seed)
    )
    assert count["lost"] > 0
    assert count["kept"] / count.total() > 0.95
    assert count["changed"] / count.total() < 0.005


def test_spoiling_is_seeded_and_does_spoil():
    text = REPORTS[-1].read_text("utf-8")
    assert spoil(text, Random(1)) == spoil(text, Random(1)) != text


def test_the_odds_are_counted_from_misread_words(tmp_path):
    (tmp_path / "a.txt").write_text("a coach left. The coach and a ooach or an ooach went by")
    assert "c = { o = 250.0 }" in learn([tmp_path])
