"""The files that reports came from."""

from typing import Any

from sqlmodel import SQLModel

from .base import column, link


class Source(SQLModel, table=True):
    """A file that was given to ingest."""

    __tablename__: Any = "sources"

    id: str = column("A hash of the path.", primary_key=True)
    path: str = column(
        "Where the file was. A file in a zip has the zip as its folder."
        " A run of page files has `*` for their numbers."
    )
    sha256: str | None = column("Hash of its bytes.", index=True)
    status: str = column("`ok` or `failed`.")
    error: str | None = column("Why it failed.")
    read_method: str | None = column(
        "`text`, `html`, `docx`, `alto`, `pdf-text`, `ocr` or `pdf-text+ocr`."
    )
    pages: int | None = column("Number of pages, for a PDF or an image.")
    ocr_pages: int | None = column("How many of them were read by OCR.")
    reports_sha256: str | None = column(
        "Hash of the bytes that its reports came from: older ones, if it changed and then failed.",
        index=True,
    )
    url: str | None = column("The address of the original, from a catalogue.")
    doi: str | None = column("Its DOI, from a catalogue.")
    title: str | None = column("Its title, from a catalogue.")


class ReportSource(SQLModel, table=True):
    """A file can hold many reports, and a report can come in many files."""

    __tablename__: Any = "report_sources"

    report_id: str = link("reports", "The report.", primary_key=True)
    source_id: str = link("sources", "The file.", primary_key=True, index=True)
    is_chosen: bool = column("Whether the report's text is this file's, as the most legible.")
