"""What a run tells its caller."""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Problem:
    """A file, or a line of a corrections file, that could not be used."""

    path: str
    cause: str
    line: int | None = None

    def __str__(self) -> str:
        return f"{self.path}{f', line {self.line}' if self.line else ''}: {self.cause}"


@dataclass(frozen=True)
class IngestSummary:
    """What an ingest did. `reports` and `failed_checks` count the whole database."""

    reports: int
    failed_checks: int
    failed_files: list[Problem]
    bad_corrections: list[Problem]
    files_read: int
    files_unchanged: int
    files_passed_over: int
    texts_extracted_again: int
    corrections_applied: int
    removed: list[str]
    """The reports that no file holds any more."""
    renamed: dict[str, str]
    """The new id of each report whose id changed."""
    unmatched_corrections: list[tuple[str, str]]
    """The report and field of corrections whose accident or row cannot be found. They wait."""
    doubts: int = 0
    """The doubted values in the whole database."""
    texts_without_boxes: int = 0
    """Of the texts extracted again, those whose pages were read by iccdb 0.1."""
    joined: dict[str, int] = field(default_factory=dict)
    """Each run of page files that was taken as one document, with its number of pages."""
    other_types: list[str] = field(default_factory=list)
    """The suffixes of the files passed over."""
    catalogue_flaws: list[Problem] = field(default_factory=list)
    """The lines of the named folders' catalogues that name no file, or no web address."""
    correction_notes: list[str] = field(default_factory=list)
    """The corrections that have moved, and where the corrections file is behind the database."""

    @property
    def ok(self) -> bool:
        """Whether every file and correction could be used. Failed checks do not count."""
        return not self.failed_files and not self.bad_corrections
