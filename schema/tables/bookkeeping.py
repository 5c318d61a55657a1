"""What ingest remembers so that nothing is done twice. Not exported, and not a public contract."""

from typing import Any

from sqlmodel import SQLModel

from .base import column, link


class StoredReading(SQLModel, table=True):
    """The result of reading one file. Files with the same bytes share it, whatever their names."""

    __tablename__: Any = "_readings"

    id: str = column("Hash of the bytes.", primary_key=True)
    ocr: str = column("The OCR mode that they were read in.")
    method: str | None = column("How they were read; NULL if they could not be.")
    pages: int = column("Number of pages; 0 for a file without pages.")
    ocr_pages: int = column("How many of them were read by OCR.")
    rules: str | None = column("Fingerprint of the rules that last ran to the end on them.")
    error: str | None = column("Why those rules found no report.")
    text: bytes | None = column("The text, as zlib-compressed UTF-8.")
    words: bytes | None = column("Boxes and doubts, packed by `schema.words`; NULL from format 1.")


class FinishedPages(SQLModel, table=True):
    """Pages of a long scan that is still being read, so that a stopped run need not read them."""

    __tablename__: Any = "_finished_pages"

    reading_id: str = column("Hash of the file's bytes.", primary_key=True)
    start: int = column("The first page, counted from 0.", primary_key=True)
    reader: str = column("The OCR mode and the fingerprint of the rules that read them.")
    method: str = column("How they were read.")
    pages: int = column("How many they are.")
    ocr_pages: int = column("How many of them were read by OCR.")
    text: bytes = column("As in `_readings`.")
    words: bytes = column("As in `_readings`.")


class StoredCopy(SQLModel, table=True):
    """One report as one reading holds it. The values are as extracted, never corrected."""

    __tablename__: Any = "_copies"

    reading_id: str = link("_readings", "The reading.", primary_key=True)
    start_char: int = column("Where the report starts in the reading's text.", primary_key=True)
    end_char: int = column("Where it ends.")
    first_page: int | None = column("The page on which it starts.")
    number: int | None = column("The investigation number.", index=True)
    date: str | None = column("The day of the accident.", index=True)
    place: str | None = column("The place, as a slug.")
    state: str | None = column("Postal code of the state.")
    text_hash: str = column("Hash of its text without white space.", index=True)
    characters: int = column("Length of its text without white space.")
    legibility: float = column("Share of its words that read as words.")
    report_id: str | None = column("The report that it is a copy of.", index=True)
    is_chosen: bool = column("Whether the report was stored from it.")


class RailroadSpelling(SQLModel, table=True):
    """How one report spells a railroad's name.

    Every spelling is kept, so that the one chosen does not depend on the order of the files.
    """

    __tablename__: Any = "_railroad_spellings"
    __table_args__: Any = {"sqlite_with_rowid": False}

    railroad_id: str = column("The railroad.", primary_key=True)
    name: str = column("The spelling.", primary_key=True)
    report_id: str = link("reports", "The report.", primary_key=True, index=True)


class StoredAnswer(SQLModel, table=True):
    """A language model's answer on one text, or on a part of a long one."""

    __tablename__: Any = "_answers"

    text_hash: str = column("As in `_copies`.", primary_key=True)
    model: str = column("The model's name, as the user gave it.", primary_key=True)
    prompt_hash: str = column("Hash of the instructions and the form.", primary_key=True)
    start: int = column("Where the part starts, not counting white space.", primary_key=True)
    end: int = column("Where it ends.", primary_key=True)
    answer: str = column("The JSON object, as the model gave it.")
    is_preferred: bool = column("Whether its values are stored where the rules read others.")
    turn: int = column("It rises with each answer that is kept or put in force again.", index=True)


class StoredFact(SQLModel, table=True):
    """A value that has been corrected or sampled, with the marks by which it is found again."""

    __tablename__: Any = "_facts"

    id: str = column("As in `corrections.fact_id`.", primary_key=True)
    report_id: str = column("The present id of its report, or the last that it had.", index=True)
    table_name: str = column("Its table.")
    key: str = column("The present key of its row, or the last that it had.")
    column_name: str = column("Its column.")
    status: str = column("`found`, `no row` or `no report`.", index=True)
    accident: str | None = column("An `AccidentMark`, as JSON.")
    row: str | None = column("A `RowMark`, as JSON.")
    link: str | None = column("The same for a row that its correction names, such as a parent.")


class SeenLine(SQLModel, table=True):
    """A line of a corrections file as it was written, and the fact that it then meant."""

    __tablename__: Any = "_lines"

    id: int = column("It rises with each line that is seen.", primary_key=True)
    file: str = column("Hash of the file's path; empty if an earlier format did not keep it.")
    report_id: str = column("The line's report.")
    field: str = column("Its field.")
    value: str | None = column("Its value.")
    reason: str | None = column("Its reason.")
    fact_id: str = column("The fact.", index=True)
    is_overruled: bool = column("Whether a withdrawal or a decision at the desk came after it.")
    is_held: bool = column("Whether the file still had it when it was last read.")


class Attachment(SQLModel, table=True):
    """A file of the user's that later runs need, such as a gazetteer."""

    __tablename__: Any = "_attachments"

    name: str = column("What the file is for.", primary_key=True)
    sha256: str = column("Hash of the content.")
    content: bytes = column("The content, zlib-compressed.")
