"""The store's way in to the rules, and a fingerprint that changes whenever the rules do."""

import hashlib
import json
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from ... import data
from ...schema import identity, markup, records
from ...schema.errors import UsageError
from ...schema.records import Correction, ModelAnswer, ReportRecord
from ...schema.words import WordDoubt

if TYPE_CHECKING:
    from ..places import Gazetteer

_INGEST = Path(__file__).parent.parent
_NOT_RULES = {
    "__pycache__",
    "batch",
    "cli",
    "explain",
    "fetch",
    "spacy_component.py",
    "samples",
    "scans",
    "README.md",
}


def fingerprint() -> str:
    """A hash of the code and vocabularies that decide a report's rows."""
    digest = hashlib.sha256()
    keys = [Path(str(module.__file__)) for module in (identity, markup, records)]
    tables = _rule_files(keys[0].with_name("tables"))  # they give each figure its range
    for path in [*_rule_files(_INGEST), *_rule_files(data.FOLDER), *keys, *tables]:
        digest.update(path.name.encode() + path.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()[:16]


def _rule_files(folder: Path) -> list[Path]:
    files = []
    for path in sorted(folder.iterdir(), key=lambda path: path.name):
        if path.name not in _NOT_RULES and not path.name.startswith("."):
            files += _rule_files(path) if path.is_dir() else [path]
    return files


def read_gazetteer(path: Path) -> bytes:
    """A user's gazetteer file, in the form in which the database keeps it."""
    from ..places import Gazetteer, GazetteerError

    try:
        return json.dumps(sorted(Gazetteer.from_file(path).places)).encode()
    except GazetteerError as error:
        raise UsageError(str(error)) from error


class Rules:
    """Loads nothing until a report is written, so that a run with nothing to do is quick."""

    def __init__(self) -> None:
        self.user_places: bytes | None = None
        self._gazetteer: Gazetteer | None = None

    def extract(
        self,
        text: str,
        first_page: int | None,
        corrections: Sequence[Correction],
        doubts: Sequence[WordDoubt],
        title: str | None,
        answers: Sequence[ModelAnswer] = (),
    ) -> ReportRecord:
        from ..pipeline import extract_report

        record = extract_report(text, first_page, corrections, doubts, title, answers)
        if any(reading["is_stored"] for reading in record.rows.get("second_readings", ())):
            record.by_rules = extract_report(text, first_page, corrections, doubts, title)
        return record

    def locate(self, record: ReportRecord) -> None:
        from ..places import Gazetteer, add_coordinates

        if self._gazetteer is None:
            self._gazetteer = Gazetteer(json.loads(self.user_places or "[]"))
        add_coordinates(record, self._gazetteer)
        if record.by_rules:
            from ..reread.outcome import doubt_what_follows

            add_coordinates(record.by_rules, self._gazetteer)
            doubt_what_follows(record, record.by_rules)
