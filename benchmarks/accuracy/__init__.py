"""Precision and recall against labelled reports. `tests/reports/README.md` gives the labels.

facts     labels and stored rows, as facts of one shape
likeness  when a stored value counts as the labelled one
"""

import json
import sqlite3
import tempfile
from collections import Counter
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from typing import NamedTuple

from iccdb.ingest import ingest

from .facts import FIELDS, Fact, hide_doubted, labelled_facts, stored_facts
from .likeness import agrees


class Verdict(NamedTuple):
    report: str
    field: str
    outcome: str
    """`right`, `missed` or `wrong`. A wrong value is also a missed one."""
    fact: Fact


def judge(
    folder: Path, labels: Path | None = None, workers: int | None = None, undoubted: bool = False
) -> list[Verdict]:
    """Ingest each file of the folder that has labels of its name, and judge every fact.

    With `undoubted`, a doubted value counts as not stored.
    """
    label_files = {path.stem: path for path in (labels or folder).glob("*.json")}
    files = [p for p in sorted(folder.iterdir()) if p.stem in label_files and p.suffix != ".json"]
    if not files:
        raise SystemExit(f"{folder}: no report here has a label file")
    verdicts = []
    with tempfile.TemporaryDirectory() as scratch:
        ingest(files, db := Path(scratch, "icc.db"), workers=workers)
        with closing(sqlite3.connect(db)) as connection:
            if undoubted:
                hide_doubted(connection)
            for file in files:
                wanted = labelled_facts(json.loads(label_files[file.stem].read_text("utf-8")))
                for field, facts in wanted.items():
                    stored = stored_facts(connection, file.name, field)
                    verdicts += [Verdict(file.stem, field, *v) for v in _pair(field, facts, stored)]
    return verdicts


def rates(verdicts: list[Verdict]) -> tuple[float, float]:
    """Precision and recall."""
    count = Counter(verdict.outcome for verdict in verdicts)
    right = count["right"]
    return right / (right + count["wrong"] or 1), right / (right + count["missed"] or 1)


def _pair(field: str, labelled: list[Fact], stored: list[Fact]) -> Iterator[tuple[str, Fact]]:
    kinds, key = FIELDS[field].kinds.split(), FIELDS[field].key
    for fact in labelled:
        yield "right" if any(agrees(kinds, fact, row) for row in stored) else "missed", fact
    for row in stored:
        is_judged = not key or any(agrees(kinds[:key], fact, row) for fact in labelled)
        if is_judged and not any(agrees(kinds, fact, row) for fact in labelled):
            yield "wrong", row
