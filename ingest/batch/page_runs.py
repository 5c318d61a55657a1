"""Tells a run of page files, which is one document, from separate reports with numbered names."""

import os
import re
from collections import defaultdict
from collections.abc import Collection
from itertools import pairwise

from ..errors import SourceError
from ..layout.landmarks import CAPTION, CLOSING
from ..layout.sections import find_opening
from ..read import count_pages, read_document
from ..read.files import SourceFile
from ..read.formats import detect_format

# scans/page-0012.png / 12.txt / p12 (copy).jpg / Page 2 of 9.txt
_NUMBERED = re.compile(
    r"(?P<before>.*?)(?P<number>\d{1,12})(?P<after>(?:[ _-]?of[ _-]?\d+)?[^\d/\\]*\.\w+)"
)
_TRIED_FILES = 10
_LONGEST_PAGE = 8000
_LARGEST_TEXT_PAGE = 2_000_000  # bytes; ALTO takes 200 for a word


def with_runs_joined(files: list[SourceFile], apart: Collection[str] = ()) -> list[SourceFile]:
    """The files, with one in place of each run of pages. Paths in `apart` join no run."""
    groups: dict[str, list[tuple[int, SourceFile]]] = defaultdict(list)
    for file in files:
        stem, suffix = os.path.splitext(file.path)  # noqa: PTH122 (a zip's member is no Path)
        parts = file.path not in apart and _NUMBERED.fullmatch(f"{stem}.x")
        name = f"{parts['before']}*{parts['after'][:-2]}{suffix}" if parts else file.path
        groups[name].append((int(parts["number"]) if parts else 0, file))
    joined = []
    for name, group in groups.items():
        group.sort(key=lambda pair: pair[0])
        pages = tuple(file for _, file in group)
        if _are_in_sequence([number for number, _ in group]) and _are_pages(pages):
            size = sum(page.size for page in pages)
            joined.append(SourceFile(name, size, 0, pages[0].location, pages[0].member, pages))
        else:
            joined += pages
    return joined


def _are_in_sequence(numbers: list[int]) -> bool:
    """A page or two may be missing."""
    steps = [later - earlier for earlier, later in pairwise(numbers)]
    return bool(steps) and 0 not in steps and 2 * steps.count(1) >= len(steps)


def _are_pages(files: tuple[SourceFile, ...]) -> bool:
    """Judged by the first few. Scans are joined unread, and parted again as a volume is."""
    texts = []
    for file in files[:_TRIED_FILES]:
        try:
            content = file.read_bytes()
            kind = detect_format(file.path, content)
            if kind in ("pdf", "image"):
                if _count_pages(file.path, content, kind) != 1:
                    return False
            elif file.size > _LARGEST_TEXT_PAGE:
                return False
            else:
                texts.append(read_document(file.path, content).text)
        except SourceError:
            if file.size > 2:  # else it is a blank page
                return False
    return not texts or _are_pages_of_text(texts)


def _count_pages(name: str, content: bytes, kind: str) -> int:
    """pdfium is kept out of this process, so a PDF's pages are counted in its bytes."""
    if kind == "pdf":
        return len(re.findall(rb"/Type\s*/Page\b", content))
    return count_pages(name, content)


def _are_pages_of_text(texts: list[str]) -> bool:
    """Most pages hold no opening, and none holds a report from opening to close."""
    if any(len(" ".join(text.split())) > _LONGEST_PAGE for text in texts):
        return False
    openings = [(text, at) for text in texts if (at := find_opening(text, 0)) is not None]
    is_of_reports = bool(openings) or any(map(CAPTION.search, texts)) or len(texts) == _TRIED_FILES
    has_whole = any(CLOSING.search(text, at) for text, at in openings)
    return is_of_reports and not has_whole and 2 * len(openings) <= len(texts)
