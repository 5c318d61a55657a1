"""Putting a set of files into a folder all together, or not at all."""

import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

_DRAFT_PREFIX = ".iccdb-export-"


@contextmanager
def staged(folder: Path) -> Iterator[Path]:
    """A draft folder whose files move into `folder` if the block ends without an error."""
    made = [path for path in (folder, *folder.parents) if not path.exists()]
    folder.mkdir(parents=True, exist_ok=True)
    try:
        for abandoned in folder.glob(f"{_DRAFT_PREFIX}*"):  # by a process that was killed
            shutil.rmtree(abandoned, ignore_errors=True)
        with tempfile.TemporaryDirectory(prefix=_DRAFT_PREFIX, dir=folder) as draft:
            yield Path(draft)
            _move_in(Path(draft), folder)
    except BaseException:
        for path in made:
            with suppress(OSError):
                path.rmdir()
        raise


def _move_in(draft: Path, folder: Path) -> None:
    """Renaming can fail too, as when Excel has a file open. The earlier files are then put back."""
    names = sorted(path.name for path in draft.iterdir())
    earlier = draft / "earlier"
    earlier.mkdir()
    try:
        for name in names:
            if (folder / name).is_file():
                (folder / name).replace(earlier / name)
            (draft / name).replace(folder / name)
    except BaseException:
        for name in names:
            if (earlier / name).exists():
                (earlier / name).replace(folder / name)
            elif not (draft / name).exists():
                (folder / name).unlink()
        raise
