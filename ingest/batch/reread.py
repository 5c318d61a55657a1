"""The work of `iccdb reread`: which reports to ask about, and keeping what comes back."""

import json
import queue
import sqlite3
import threading
from collections.abc import Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from ...schema.database import StrPath, check_database
from ...schema.errors import UsageError
from ...schema.records import ModelAnswer, Question, Tally
from ...schema.store import Store
from ...schema.store.answers import Answers, ReportToRead
from ..reread import form, prompts
from ..reread.client import Client, NoAnswerError
from . import api
from .rules import Rules
from .run import Progress
from .summary import Problem

_FAIR_TRIAL_FIELDS = 30
_LEAST_AGREEMENT = 0.75
"""On plain fields, a capable reader agrees with the rules more than nine times in ten."""
_MOST_FAILURES_IN_A_ROW = 10


class Unread(NamedTuple):
    """A report with the parts of it that a model has yet to answer."""

    report_id: str
    questions: list[Question]
    tokens: int
    has_earlier_answer: bool
    """Whether the model has answered it under the prompt of another release."""


@dataclass
class Outcome:
    tallies: dict[str, Tally] = field(default_factory=dict)
    """For each report whose answer came in this run."""
    failures: list[Problem] = field(default_factory=list)
    stopped_because: str | None = None


def open_for_rereading(db: StrPath, progress: Progress | None) -> AbstractContextManager[Store]:
    """The store, brought up to date so that every report is compared with the same rules."""
    check_database(db)
    api.ingest([], db, progress=progress)
    return api.open_with_rules(db, Rules())


def kept_answers(connection: sqlite3.Connection, report_id: str) -> list[ModelAnswer]:
    answers = Answers(connection)
    return [answer for text in answers.reports(report_id) for answer in answers.of(text)]


def forget(store: Store, model: str) -> int:
    if model not in (models := store.answers.models()):
        others = f"; it has answers of {', '.join(models)}" if models else ""
        raise UsageError(f"the database has no answers of {model}{others}")
    return store.forget_answers(model)


class Rereading:
    """One model's reading of some of the reports, or of all if none is named."""

    def __init__(
        self, store: Store, model: str, is_preferred: bool, report_ids: Sequence[str] = ()
    ) -> None:
        self._store, self._model, self._is_preferred = store, model, is_preferred
        self._answers, self._reports = store.answers, store.answers.reports()
        if unknown := set(report_ids) - {report.report_id for report in self._reports}:
            raise UsageError(f"there is no report {min(unknown)}")
        self._chosen = [r for r in self._reports if not report_ids or r.report_id in report_ids]
        self.outcome = Outcome()

    def unread(self, limit: int | None, part_size: int) -> list[Unread]:
        """Those that failed in an earlier run come last, so that they never hold up the rest."""
        failed_before, waiting = [], []
        for report in self._chosen:
            if self._gaps(report, prompts.prompt_hash()):
                waiting.append(report)
            else:
                failed_before, waiting = failed_before + waiting, []
        return [self._in_parts(report, part_size) for report in (waiting + failed_before)[:limit]]

    def _gaps(self, report: ReportToRead, prompt_hash: str) -> list[Question]:
        whole = Question(report.text_hash, prompt_hash, 0, report.characters)
        return self._answers.unanswered(self._model, whole)

    def _in_parts(self, report: ReportToRead, part_size: int) -> Unread:
        text, gaps = (
            self._answers.text_of(report.report_id),
            self._gaps(report, prompts.prompt_hash()),
        )
        parts = [part for gap in gaps for part in prompts.in_parts(gap, text, part_size)]
        tokens = sum(prompts.estimated_tokens(prompts.prompt_for(part, text)) for part in parts)
        readers = [answer.model for answer in self._answers.of(report)]
        return Unread(report.report_id, parts, tokens, self._model in readers)

    def write_prompts(self, unread: list[Unread], path: Path) -> None:
        with path.open("w", encoding="utf-8") as file:
            for report_id, questions, *_ in unread:
                text = self._answers.text_of(report_id)
                for question in questions:
                    line = {"id": prompts.question_id(report_id, question)}
                    line |= {"prompt": prompts.prompt_for(question, text), "schema": form.schema()}
                    print(json.dumps(line), file=file)

    def use_kept_answers(self, progress: Progress) -> None:
        """Apply again what the model has said, where another model or preference came after it."""
        texts = self._answers.out_of_force(self._model, self._is_preferred)
        chosen = sorted(texts & {report.text_hash for report in self._chosen})
        for done, text_hash in enumerate(chosen, 1):
            self._store.use_answers(self._model, text_hash, self._is_preferred)
            progress(done, len(chosen))

    def take_answers(self, path: Path, progress: Progress) -> None:
        """Keep the answers in a file, which has a line of `{"id", "answer"}` for each."""
        answered: dict[str, str] = {}
        lines, chosen = self._read_answers(path), {report.text_hash for report in self._chosen}
        for done, (question, answer) in enumerate(lines, 1):
            if question.text_hash in chosen and not self.outcome.stopped_because:
                answered[question.text_hash] = question.prompt_hash
                self._keep(question, answer)
            progress(done, len(lines))
        for report in self._chosen:
            if report.text_hash in answered and self._gaps(report, answered[report.text_hash]):
                cause = "some of its parts have no answer yet; the others are kept until they do"
                self.outcome.failures.append(Problem(f"report {report.report_id}", cause))

    def _read_answers(self, path: Path) -> list[tuple[Question, Any]]:
        lengths = {report.text_hash: report.characters for report in self._reports}
        answers, failures = [], self.outcome.failures
        for number, line in enumerate(path.read_bytes().splitlines(), 1):
            try:
                answers += [_read_line(line, lengths)] if line.strip() else []
            except ValueError as error:
                failures.append(Problem(str(path), str(error), number))
        if not answers:
            first = f"; line {failures[0].line}: {failures[0].cause}" if failures else ""
            raise UsageError(f"{path}: it holds no answers that can be used{first}")
        return answers

    def ask(self, client: Client, unread: list[Unread], workers: int, progress: Progress) -> None:
        """Ask about several reports at once. Only this thread writes, as each answer comes."""
        replies: queue.SimpleQueue[tuple[Question, Any] | Problem | None] = queue.SimpleQueue()
        started = failures_in_a_row = 0
        for done in range(len(unread)):
            while started < min(done + workers, len(unread)) and not self.outcome.stopped_because:
                report, started = unread[started], started + 1
                job = client, report, self._answers.text_of(report.report_id), replies
                threading.Thread(target=_ask_about, args=job, daemon=True).start()
            if started == done:
                break
            progress(done, len(unread))
            while isinstance(reply := replies.get(), tuple):
                self._keep(*reply)
            failures_in_a_row = failures_in_a_row + 1 if reply else 0
            self.outcome.failures += [reply] if reply else []
            if failures_in_a_row == _MOST_FAILURES_IN_A_ROW and started < len(unread):
                self.outcome.stopped_because = f"{failures_in_a_row} reports in a row failed"

    def _keep(self, question: Question, answer: Any) -> None:
        if answer == self._answers.kept(self._model, question):
            return
        tallies = self._store.keep_answer(self._model, question, answer, self._is_preferred)
        self.outcome.tallies |= {report_id: tally for report_id, tally in tallies.items() if tally}
        plain = sum(tally.plain for tally in self.outcome.tallies.values())
        agreed = sum(tally.agreed for tally in self.outcome.tallies.values())
        if plain >= _FAIR_TRIAL_FIELDS and agreed < _LEAST_AGREEMENT * plain:
            self.outcome.stopped_because = (
                f"the model agreed with the rules on only {agreed} of {plain} plain fields, such as"
                " the date and the place, so it is too weak for this work. To remove what it said:"
                f" iccdb reread --forget {self._model}"
            )


def _ask_about(client: Client, report: Unread, text: str, replies: queue.SimpleQueue) -> None:
    """Put each answer in the queue, and last of all what went wrong, or None."""
    try:
        for question in report.questions:
            for answered in client.read(question, text):
                replies.put(answered)
    except Exception as error:  # the run waits for this thread's last word, whatever happens
        cause = str(error) if isinstance(error, NoAnswerError) else repr(error)
        replies.put(Problem(f"report {report.report_id}", cause))
    else:
        replies.put(None)


def _read_line(line: bytes, lengths: dict[str, int]) -> tuple[Question, Any]:
    try:
        given = json.loads(line)
        line_id, reply = str(given["id"]), given["answer"]
    except (ValueError, LookupError, TypeError, RecursionError):
        raise ValueError('it is not a JSON object with an "id" and an "answer"') from None
    question = prompts.question_of(line_id)
    if not question or not question.start < question.end <= lengths.get(question.text_hash, 0):
        raise ValueError(f"{line_id[:70]!a} is not the id of a prompt for this database")
    return question, prompts.answer_in(reply)
