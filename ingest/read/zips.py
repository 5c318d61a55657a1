"""The files inside a zip."""

import lzma
import os
import struct
import zlib
from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from zipfile import BadZipFile, ZipFile, ZipInfo, is_zipfile

from ..errors import SourceError
from . import limits

_ENCRYPTED_FLAG = 0x1
_UTF8_FLAG = 0x800
_LOCKED = "the zip is locked with a password; unpack it first"
# zipfile lets the errors of its parsers and decompressors through.
_DAMAGE = (BadZipFile, EOFError, OSError, ValueError, struct.error, zlib.error, lzma.LZMAError)


def list_members(location: Path) -> list[ZipInfo]:
    """Everything in the zip, in its own order. Nothing is unpacked."""
    with _open(location) as archive:
        members = archive.infolist()
    limits.check_zip_members(len(members))
    if {_is_locked(member) for member in members if member.file_size} == {True}:
        raise SourceError(_LOCKED)  # once, and not for each of its files
    limits.check_expansion(location.stat().st_size, sum(member.file_size for member in members))
    return members


def name_of(member: ZipInfo) -> str:
    """Its path in the zip. Many programs write UTF-8 without saying so."""
    name = member.filename
    if not member.flag_bits & _UTF8_FLAG:
        with suppress(UnicodeError):
            name = name.encode("cp437").decode("utf-8")
    return name.replace("\\", "/").lstrip("/")


def is_misnamed(location: Path) -> bool:
    """Whether a file that is named as a zip is empty, or starts as something else."""
    with location.open("rb") as file:
        return file.read(2) != b"PK" and not is_zipfile(file)


def check_member(member: ZipInfo) -> None:
    """Refuse a file that is locked or past a limit."""
    if _is_locked(member):
        raise SourceError(_LOCKED)
    limits.check_size(member.file_size)
    limits.check_expansion(member.compress_size, member.file_size)


def read_member(location: Path, index: int, name: str) -> bytes:
    """Unpack the file that `list_members` gave at this index, under this name."""
    status = location.stat()
    archive = _open_once(location, status.st_size, status.st_mtime_ns, os.getpid())
    members = archive.infolist()
    if index >= len(members) or members[index].filename != name:
        raise SourceError("the zip changed while it was being read; run again")
    member = members[index]
    check_member(member)
    try:
        with archive.open(member) as stream:
            # Asking for the stated size keeps a member that understates it from filling memory.
            return stream.read(member.file_size)
    except NotImplementedError as error:
        raise SourceError("packed by a method that cannot be read; unpack it first") from error
    except _DAMAGE as error:
        # zipfile's own message names folders, and a published site shows this one.
        raise SourceError("damaged inside the zip; try downloading the zip again") from error


def _is_locked(member: ZipInfo) -> bool:
    return bool(member.flag_bits & _ENCRYPTED_FLAG)


def _open(location: Path) -> ZipFile:
    try:
        return ZipFile(location)
    except PermissionError:
        raise
    except (*_DAMAGE, NotImplementedError) as error:
        raise SourceError("the zip is damaged or cut short") from error


@lru_cache(maxsize=2)
def _open_once(location: Path, _size: int, _mtime_ns: int, _process: int) -> ZipFile:
    """Keep the zip open, since opening reads its whole directory. Forks must not share it."""
    return _open(location)
