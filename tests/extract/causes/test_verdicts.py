"""Many ways of laying blame, and of only seeming to. The sentences are in verdicts.txt."""

from pathlib import Path

import pytest
from examples import report_of, stored
from iccdb.ingest.extract.rule import Doubted
from iccdb.ingest.pipeline import extract_report


def cases():
    field = None
    for line in Path(__file__).with_name("verdicts.txt").read_text("utf-8").splitlines():
        if line.startswith("["):
            field = line.strip("[]")
        elif " | " in line:
            values, sentence = line.split(" | ")
            yield field, sentence.replace("\\n", "\n"), set(values.split(",")) - {"-"}


@pytest.mark.parametrize(("field", "sentence", "values"), list(cases()))
def test_only_the_commissions_own_verdict_is_stored(field, sentence, values):
    found = stored(extract_report(report_of(sentence, "conclusions")), field)
    assert {value.value if isinstance(value, Doubted) else value for value in found} == values
