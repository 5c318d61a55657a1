import re
from contextlib import closing
from pathlib import Path

from iccdb.data import SAMPLES
from iccdb.ingest import ingest
from iccdb.schema import failed_checks, open_database

DOCS = Path(__file__).parents[2] / "docs" / "corrections.md"


def test_the_example_applies_to_the_samples_and_clears_their_contradiction(tmp_path):
    [example] = re.findall(r"```csv\n(.*?)```", DOCS.read_text("utf-8"), re.DOTALL)
    (tmp_path / "fixes.csv").write_text(example)
    db = tmp_path / "icc.db"
    ingest([*SAMPLES.glob("1945-*"), *SAMPLES.glob("1953-*")], db, workers=1)
    assert [check.name for check in failed_checks(db, "9105")] == ["engine_numbers"]

    assert ingest([], db, workers=1, corrections=tmp_path / "fixes.csv").ok
    assert failed_checks(db, "9105") == []
    with closing(open_database(db)) as connection:
        statuses = connection.execute("SELECT status FROM corrections").fetchall()
    assert statuses == [("applied",)] * 3
