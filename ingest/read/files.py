"""Finding the files to read, in paths, folders and zips."""

import os
import stat
from collections import Counter
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path, PurePosixPath

from ..errors import SourceError
from . import limits, zips
from .formats import HTML_SUFFIXES, SUFFIXES, is_alto, suffix_of

CATALOGUE = "catalogue.csv"
LISTING = ".iccdb-listing.json"


@dataclass(frozen=True, slots=True)
class SourceFile:
    """A file to read, on disk or in a zip. It holds no content, so it is cheap to send."""

    path: str  # as the user would name it: reports/a.zip/x/1.txt
    size: int
    mtime_ns: int  # for a file in a zip, the zip's
    location: Path  # the absolute path of the file, or of its zip
    member: tuple[int, str] | None = None  # its index and name in the zip
    pages: tuple["SourceFile", ...] = ()  # the files of which it is the run, if it is one

    def read_bytes(self) -> bytes:
        """The file's content. Raises `SourceError` if it cannot be had."""
        try:
            if self.member:
                return zips.read_member(self.location, *self.member)
            limits.check_size(self.location.stat().st_size)
            return self.location.read_bytes()
        except OSError as error:
            raise SourceError(_cause(error)) from error


@dataclass(frozen=True, slots=True)
class FileFailure:
    """A path that cannot be read, and why."""

    path: str
    cause: str


@dataclass
class FoundFiles:
    """What `find_files` found. A hidden folder counts as one thing passed over."""

    files: list[SourceFile] = field(default_factory=list)
    failures: list[FileFailure] = field(default_factory=list)
    passed_over: int = 0
    other_types: set[str] = field(default_factory=set)
    """The suffixes of the files passed over, but for hidden ones."""


def find_files(paths: Iterable[str | os.PathLike[str]]) -> FoundFiles:
    """The files in these paths, each once, with folders and zips in order of name.

    A file that is named outright is taken whatever its suffix. In a folder or a zip, hidden files
    and other types are passed over. No bad path stops the rest.
    """
    search = _Search()
    for path in paths:
        search.walk(Path(path))
    return search.found


class _Search:
    def __init__(self) -> None:
        self.found = FoundFiles()
        self.visited: set[str] = set()  # real paths: links may loop, and paths may overlap

    def walk(self, top: Path) -> None:
        pending = [top]
        while pending:
            path = pending.pop()
            try:
                pending += reversed(self.visit(path))
            except (OSError, SourceError) as error:
                self.found.failures.append(FileFailure(_display(path), _cause(error)))

    def visit(self, path: Path) -> list[Path]:
        """Take in one path, and return those inside it that are still to visit."""
        real_path = os.path.realpath(path)
        if real_path in self.visited:
            return []
        self.visited.add(real_path)
        status = path.stat()
        if stat.S_ISDIR(status.st_mode):
            return self.list_folder(path)
        if not stat.S_ISREG(status.st_mode):
            raise SourceError("not a regular file or a folder")
        if suffix_of(path.name) == ".zip" and not zips.is_misnamed(path):
            self.add_zip(path, status.st_mtime_ns)
        else:
            limits.check_size(status.st_size)
            file = SourceFile(_display(path), status.st_size, status.st_mtime_ns, Path(real_path))
            self.found.files.append(file)
        return []

    def list_folder(self, folder: Path) -> list[Path]:
        ours = (CATALOGUE, LISTING)
        entries = sorted(entry for entry in folder.iterdir() if entry.name not in ours)
        # A browser saves a page's logos and scripts beside it, in a folder named after it.
        page_assets = {f"{e.stem}_files" for e in entries if suffix_of(e.name) in HTML_SUFFIXES}
        wanted = [
            entry
            for entry in entries
            if not _is_hidden(entry.name)
            and entry.name not in page_assets
            and (os.path.isdir(entry) or self.is_known(entry.name, partial(_head, entry)))  # noqa: PTH112
        ]
        self.found.passed_over += len(entries) - len(wanted)
        return wanted

    def add_zip(self, path: Path, mtime_ns: int) -> None:
        location = path.resolve()
        members = zips.list_members(location)
        namesakes: Counter[str] = Counter()
        names = [zips.name_of(member) for member in members]
        pages = (PurePosixPath(name) for name in names if suffix_of(name) in HTML_SUFFIXES)
        page_assets = tuple(f"{page.with_suffix('')}_files/" for page in pages)
        for index, name in sorted(enumerate(names), key=lambda entry: entry[1].split("/")):
            member = members[index]
            if name.endswith("/"):
                continue
            is_aside = any(map(_is_hidden, PurePosixPath(name).parts)) or name.startswith(
                page_assets
            )
            read = partial(zips.read_member, location, index, member.filename)
            if is_aside or not self.is_known(name, read):
                self.found.passed_over += 1
                continue
            shown = f"{_display(path)}/{name}"
            namesakes[name] += 1
            if namesakes[name] > 1:  # a zip can hold two files under one name
                suffix = PurePosixPath(name).suffix
                shown = f"{shown.removesuffix(suffix)} ({namesakes[name]}){suffix}"
            try:
                if suffix_of(name) == ".zip":
                    raise SourceError("a zip inside a zip; unpack the outer one first")
                zips.check_member(member)
            except SourceError as error:
                self.found.failures.append(FileFailure(shown, str(error)))
            else:
                place = (index, member.filename)
                file = SourceFile(shown, member.file_size, mtime_ns, location, place)
                self.found.files.append(file)

    def is_known(self, name: str, read: Callable[[], bytes]) -> bool:
        """By its suffix. Most XML beside a scan is only about it, so that goes by its content."""
        suffix, is_known = suffix_of(name), False
        with suppress(OSError, SourceError):
            is_known = (
                suffix in SUFFIXES or suffix == ".zip" or (suffix == ".xml" and is_alto(read()))
            )
        if suffix and not is_known:
            self.found.other_types.add(suffix)
        return is_known


def _is_hidden(name: str) -> bool:
    return name == "__MACOSX" or (name.startswith(".") and name != "..")


def _head(path: Path) -> bytes:
    if not path.is_file():
        return b""
    with path.open("rb") as file:
        return file.read(4096)


def _display(path: Path) -> str:
    """The path as text that can be printed and stored, even if its bytes are not UTF-8."""
    return os.fsencode(path).decode("utf-8", "backslashreplace")


def _cause(error: OSError | SourceError) -> str:
    if isinstance(error, OSError) and error.strerror:
        return error.strerror.lower()
    return str(error)
