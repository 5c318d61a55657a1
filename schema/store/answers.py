"""What language models have answered. It was paid for, and cannot be made again.

An answer is tied to a text and not to a report's id, so it outlasts any change of rules or ids.
"""

import json
import sqlite3
from collections.abc import Iterable
from typing import Any, NamedTuple

from ..identity import Copy
from ..records import ModelAnswer, Question


class ReportToRead(NamedTuple):
    report_id: str
    text_hash: str
    characters: int


class Answers:
    def __init__(self, connection: sqlite3.Connection) -> None:
        self._execute = connection.execute

    def reports(self, only: str | None = None) -> list[ReportToRead]:
        found = self._execute(
            "SELECT report_id, text_hash, characters FROM _copies"
            " WHERE is_chosen AND report_id = coalesce(?, report_id) ORDER BY 1",
            [only],
        )
        return list(map(ReportToRead._make, found))

    def text_of(self, report_id: str) -> str:
        return self._execute("SELECT text FROM reports WHERE id = ?", [report_id]).fetchone()[0]

    def of(self, copy: Copy | ReportToRead) -> list[ModelAnswer]:
        """The latest answer of each model that has read all of the text, the latest model first."""
        parts: dict[tuple[str, str, bool], dict[tuple[int, int], str]] = {}
        for model, prompt_hash, is_preferred, start, end, answer in self._execute(
            'SELECT model, prompt_hash, is_preferred, start, "end", answer FROM _answers'
            " WHERE text_hash = ? ORDER BY turn DESC",
            [copy.text_hash],
        ):
            parts.setdefault((model, prompt_hash, bool(is_preferred)), {})[start, end] = answer
        whole: dict[str, ModelAnswer] = {}
        for (model, _, is_preferred), answers in parts.items():
            if model not in whole and not _gaps(answers, copy.characters):
                in_order = [json.loads(answers[part]) for part in sorted(answers)]
                whole[model] = ModelAnswer(model, is_preferred, in_order)
        return list(whole.values())

    def unanswered(self, model: str, whole: Question) -> list[Question]:
        """The stretches of a text on which the model has yet to answer this prompt."""
        answered = self._execute(
            'SELECT start, "end" FROM _answers WHERE (text_hash, prompt_hash, model) = (?, ?, ?)',
            [whole.text_hash, whole.prompt_hash, model],
        )
        return [whole._replace(start=start, end=end) for start, end in _gaps(answered, whole.end)]

    def kept(self, model: str, question: Question) -> Any:
        row = self._execute(
            "SELECT answer FROM _answers"
            ' WHERE model = ? AND (text_hash, prompt_hash, start, "end") = (?, ?, ?, ?)',
            [model, *question],
        ).fetchone()
        return row and json.loads(row[0])

    def models(self) -> list[str]:
        query = "SELECT DISTINCT model FROM _answers ORDER BY model"
        return [model for (model,) in self._execute(query)]

    def out_of_force(self, model: str, is_preferred: bool) -> set[str]:
        """The texts that it has answered, but on which another model or preference came later."""
        latest = self._execute(
            "SELECT text_hash, model, is_preferred, max(turn) FROM _answers"
            " GROUP BY text_hash HAVING sum(model = ?)",
            [model],
        )
        return {text for text, *reader, _ in latest if reader != [model, is_preferred]}

    def keep(self, model: str, question: Question, answer: Any) -> None:
        self._execute(
            'INSERT OR REPLACE INTO _answers (model, text_hash, prompt_hash, start, "end", answer,'
            " is_preferred, turn) VALUES (?, ?, ?, ?, ?, ?, FALSE, ?)",
            [model, *question, json.dumps(answer, separators=(",", ":")), self._last_turn() + 1],
        )

    def put_in_force(self, model: str, text_hash: str, is_preferred: bool) -> None:
        """Make its answers on a text the latest, keeping their order among themselves."""
        own = "text_hash = :text AND model = :model"
        self._execute(
            "UPDATE _answers SET is_preferred = :is_preferred, turn = turn + :last + 1"
            f" - (SELECT min(turn) FROM _answers WHERE {own}) WHERE {own}",
            {"text": text_hash, "model": model, "is_preferred": is_preferred}
            | {"last": self._last_turn()},
        )

    def forget(self, model: str) -> set[str]:
        """Delete all that the model said, and give the texts that it said it of."""
        query = "SELECT text_hash FROM _answers WHERE model = ?"
        texts = {text_hash for (text_hash,) in self._execute(query, [model])}
        self._execute("DELETE FROM _answers WHERE model = ?", [model])
        return texts

    def report_ids(self, text_hash: str) -> list[str]:
        query = "SELECT report_id FROM _copies WHERE text_hash = ? AND is_chosen"
        return [report_id for (report_id,) in self._execute(query, [text_hash])]

    def count_verdicts(self, model: str) -> dict[str, int]:
        query = "SELECT verdict, count(*) FROM second_readings WHERE model = ? GROUP BY verdict"
        return dict(self._execute(query, [model]))

    def _last_turn(self) -> int:
        return self._execute("SELECT coalesce(max(turn), 0) FROM _answers").fetchone()[0]


def _gaps(parts: Iterable[tuple[int, int]], length: int) -> list[tuple[int, int]]:
    gaps, reached = [], 0
    for start, end in [*sorted(parts), (length, length)]:
        if start > reached:
            gaps.append((reached, start))
        reached = max(reached, end)
    return gaps
