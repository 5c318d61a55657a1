"""Writing the site as a folder for a host that has Datasette and nothing of iccdb."""

import json
import shutil
import sqlite3
import tempfile
from contextlib import closing
from pathlib import Path

from ..schema import markup, records, sampling, spreadsheet, undoubted, words
from ..schema.database import open_database, put_in_place
from ..schema.migration import copy_database
from .configuration import LOADER_NAME, PACKAGE, SETTINGS, metadata
from .plugin import DATABASE
from .plugin.host import PICTURES_FOLDER, Pictures, WrittenPictures
from .plugin.scans import Scan

_STAGING_PREFIX = ".iccdb-staging-"
_PICTURE_SIDE = 1200
_WITHOUT_QUOTATION = """case when error like '%(%' and (error like '%/%' or error like '%\\%')
    then rtrim(substr(error, 1, instr(error, '(') - 1)) else error end"""
_PREPARE_COPY = f"""
    -- A stray file that held no report is nobody else's business, so its text is wiped.
    update _readings set text = null, words = null
      where id not in (select reading_id from _copies);
    delete from _finished_pages;
    -- The lines of corrections files include those that were withdrawn.
    delete from _lines;
    -- Nor is what a model said, unless it was borne out. Its blame of a person waits for the desk.
    delete from _answers;
    delete from second_readings where verdict = 'adds' and not is_stored;
    update sources set path = {records.file_name("path")};
    -- An error that quotes a library may name the owner's folders, so only its start is kept.
    update sources set error = {_WITHOUT_QUOTATION};
    update _readings set error = {_WITHOUT_QUOTATION};
    -- This leaves nothing of the old values in the file, but may renumber what the index goes by.
    vacuum;
    insert into reports_fts (reports_fts) values ('rebuild');
"""
_LOADER = Path("plugins", LOADER_NAME)
_LOADER_SOURCE = '''\
"""Loads the iccdb site from the package beside this file. Written by `iccdb site`."""

import sys
from pathlib import Path
from types import ModuleType

package = sys.modules.setdefault("iccdb_site", ModuleType("iccdb_site"))
package.__path__ = [str(Path(__file__).with_name("iccdb_site"))]

from iccdb_site.datasette_config.plugin.hooks import *
'''


def write_folder(db: Path, folder: Path, pictures: Pictures | None) -> list[str]:
    """Write the site, keeping an earlier site's settings and any files that its owner added."""
    with closing(open_database(db)) as source:
        _refuse_other_contents(folder)
        folder.mkdir(parents=True, exist_ok=True)
        # Everything is written aside first, so that a full disk leaves the earlier site whole.
        with tempfile.TemporaryDirectory(prefix=_STAGING_PREFIX, dir=folder) as name:
            staging = Path(name)
            copy = staging / f"{DATABASE}.db"
            try:
                copy_database(source, copy)
                with closing(sqlite3.connect(copy)) as public:
                    left_out = _draw(public, pictures, staging) if pictures else set()
                    public.executescript(_PREPARE_COPY)
            except sqlite3.OperationalError as error:
                raise OSError(f"cannot copy the database into {folder}: {error}") from error
            _copy_site(staging)
            _write_json(staging / "metadata.json", metadata())
            if not (folder / "settings.json").exists():
                _write_json(staging / "settings.json", SETTINGS)
            _move_in(staging, folder)
    return sorted(left_out)


def _refuse_other_contents(folder: Path) -> None:
    if not folder.exists() or (folder / _LOADER).is_file():
        return
    if not folder.is_dir():
        raise FileExistsError(f"{folder} is a file; name a new or empty folder")
    if any(not entry.name.startswith(_STAGING_PREFIX) for entry in folder.iterdir()):
        raise FileExistsError(
            f"{folder} holds files that are not an iccdb site; name a new or empty folder"
        )


def _draw(connection: sqlite3.Connection, pictures: Pictures, staging: Path) -> set[str]:
    """Write a picture of every page, and return the files whose pages could not all be drawn."""
    written, left_out = WrittenPictures(staging / PICTURES_FOLDER), set()
    ids = connection.execute("select id from reports").fetchall()
    for scan in filter(None, (Scan.of(connection, report_id) for (report_id,) in ids)):
        for page in scan.pages:
            if jpeg := pictures.picture(scan.paths, scan.sha256, page, _PICTURE_SIDE):
                written.path(scan.sha256, page).parent.mkdir(parents=True, exist_ok=True)
                written.path(scan.sha256, page).write_bytes(jpeg)
            else:
                left_out.update(scan.paths)
    return left_out


def _copy_site(staging: Path) -> None:
    package = staging / "plugins" / "iccdb_site"
    shutil.copytree(PACKAGE / "templates", staging / "templates")
    shutil.copytree(PACKAGE / "static", staging / "static")
    shutil.copytree(
        PACKAGE / "plugin",
        package / "datasette_config" / "plugin",
        ignore=shutil.ignore_patterns("__pycache__"),
    )
    # All that the plugin uses of the schema; they need only the standard library.
    (package / "schema").mkdir()
    for module in (markup, records, sampling, spreadsheet, undoubted, words):
        shutil.copy(str(module.__file__), package / "schema")
    (staging / _LOADER).write_text(_LOADER_SOURCE, encoding="utf-8")


def _write_json(path: Path, content: object) -> None:
    path.write_text(json.dumps(content, indent=2) + "\n", encoding="utf-8")


def _move_in(staging: Path, folder: Path) -> None:
    if (folder / _LOADER).is_file():  # the earlier site may be being served
        put_in_place(staging / f"{DATABASE}.db", folder / f"{DATABASE}.db")
    shutil.rmtree(folder / PICTURES_FOLDER, ignore_errors=True)
    files = [path.relative_to(staging) for path in staging.rglob("*") if path.is_file()]
    # The loader goes first: it marks the folder as ours if the move is interrupted.
    for file in sorted(files, key=lambda file: file != _LOADER):
        (folder / file).parent.mkdir(parents=True, exist_ok=True)
        (staging / file).replace(folder / file)
