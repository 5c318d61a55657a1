"""The file that the desk keeps its decisions in, as a copy of the applied corrections."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager
from pathlib import Path

from ...schema.errors import UsageError
from ...schema.store import Effect, KeptCorrection, KnownLine, Line, Store, TracedLine
from ..corrections import CorrectionsFileError, FileEditor, text_if_any
from .corrections_file import apply_file, file_id, given_in, name_of


class DeskFile:
    """Its methods give notes for the researcher, and raise `UsageError` if the file is unusable."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._applied_text: str | None = None

    def take_in(self, store: Store) -> list[str]:
        """Apply what has been written in the file by hand since the desk last looked."""
        with _as_usage_error():
            if text_if_any(self._path) in (None, self._applied_text):
                return []
            editor = FileEditor(self._path)
        before = store.corrections.all()
        applied = apply_file(store, self._path, editor.file)
        self._applied_text = editor.text
        return [f"Not applied: {problem}" for problem in applied.problems] + [
            f"Applied from {self._path}: {name_of(now)} = {now.entry.value or 'nothing'}."
            for fact_id, now in store.corrections.all().items()
            if fact_id not in before or before[fact_id].entry.value != now.entry.value
        ]

    def bring_up_to_date(self, store: Store, decided: Collection[str] = ()) -> list[str]:
        """Write the database's corrections into the file. Call it within a transaction.

        `decided` are the facts that the desk has just changed, which need no note.
        """
        with _as_usage_error():
            editor = FileEditor(self._path)
            is_applied = editor.text in (None, self._applied_text)
            traced, _ = store.tracer.trace(file_id(self._path), given_in(editor.file))
            update = _Update(editor, store.corrections.all(), decided)
            for written, line in reversed(list(zip(editor.file.lines, traced, strict=True))):
                update.revise(written.line, line)
            update.add_missing()
            store.lines.remember(file_id(self._path), update.held)
            editor.save()
        if is_applied:
            self._applied_text = editor.text
        return [f"{self._path}: {note}." for note in update.notes]


class _Update:
    def __init__(
        self, editor: FileEditor, kept: dict[str, KeptCorrection], decided: Collection[str]
    ) -> None:
        self._editor, self._kept, self._decided = editor, kept, decided
        self._done: set[str] = set()
        self.held: list[KnownLine] = []
        self.notes: list[str] = []

    def revise(self, number: int, line: TracedLine) -> None:
        """Bring one line up to date. The lines must come last first, as the last one counts."""
        fact_id, correction = line.fact_id, self._kept.get(line.fact_id or "")
        name = f"{line.line.field} in report {line.line.report_id}"
        if not fact_id or (line.is_new and fact_id not in self._decided):
            self._done.add(fact_id or "")  # it matches nothing, or is yet to be applied
        elif not correction:
            self._editor.delete(number, "withdrawn")
            self._note(fact_id, f"the line for {name} was taken out, as it was withdrawn")
        elif why := self._why_set_aside(line, correction):
            self._editor.comment_out(number, why)
            self._note(fact_id, f"the line for {name} was made a comment, as it is {why}")
        elif _as_line(correction)[:2] == line.line.name and self._agrees(line, correction):
            self._done.add(fact_id)
            self.held.append(KnownLine(line.line, fact_id))
        else:
            self._write(number, fact_id)
            value = correction.entry.value or "nothing"
            self._note(fact_id, f"the line for {name} now reads {name_of(correction)} = {value}")

    def add_missing(self) -> None:
        missing = [
            key for key, kept in self._kept.items() if kept.is_applied and key not in self._done
        ]
        for fact_id in missing:
            self._write(None, fact_id)
            self._note(fact_id, f"a line was added for {name_of(self._kept[fact_id])}")

    def _why_set_aside(self, line: TracedLine, correction: KeptCorrection) -> str | None:
        """Left as it is, such a line would go to the wrong fact in a new database."""
        if line.effect is Effect.UNCLEAR:
            return "unclear"
        if line.effect is Effect.REPLACED or line.fact_id in self._done:
            return "replaced"
        return None if correction.is_applied else "unmatched"

    def _agrees(self, line: TracedLine, correction: KeptCorrection) -> bool:
        if line.fact_id in self._decided:
            return line.entry == correction.entry
        return line.entry.value == correction.entry.value

    def _write(self, number: int | None, fact_id: str) -> None:
        report, field, entry = line = _as_line(self._kept[fact_id])
        if not self._editor.write(number, report=report, field=field, **entry._asdict()):
            line = line._replace(entry=entry._replace(reason=None))
        self._done.add(fact_id)
        self.held.append(KnownLine(line, fact_id))

    def _note(self, fact_id: str, note: str) -> None:
        if fact_id not in self._decided:
            self.notes.append(note)


def _as_line(correction: KeptCorrection) -> Line:
    return Line(correction.report_id, correction.field, correction.entry)


@contextmanager
def _as_usage_error() -> Iterator[None]:
    try:
        yield
    except CorrectionsFileError as error:
        raise UsageError(str(error)) from error
