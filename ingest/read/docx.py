"""A Word document's text, as Word shows it once all tracked changes are accepted.

Word wraps text in many kinds of element: insertions, content controls, links, smart tags and more.
So every element is read unless it is known to be unseen.
"""

import io
import posixpath
import re
from collections.abc import Callable, Iterator
from typing import Any
from zipfile import ZipFile

from ..errors import SourceError
from . import limits
from .xml import parse_xml

ReadFile = Callable[[str, bytes], str]
"""Gives the text of a file, from its name and content."""

# Deleted and moved text, a field's formula, settings (which list tab stops) and phonetic guides.
_UNSEEN = frozenset({"del", "moveFrom", "instrText", "pPr", "rPr", "sdtPr", "rt"})
_MARKS = {"tab": "\t", "ptab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
_PAGE_NUMBER = re.compile(r"(?i)\W*(?:page\s*)?\d*(?:\s*(?:of|/)\s*\d+)?\W*")


def docx_text(content: bytes, read_file: ReadFile) -> str:
    """Headers, the body, notes and footers, with blank lines between paragraphs.

    `read_file` is used for another file that the document has taken in whole.
    """
    try:
        package = ZipFile(io.BytesIO(content))
        unpacked = sum(member.file_size for member in package.infolist())
        limits.check_expansion(len(content), unpacked)
        limits.check_size(unpacked, limits.MAX_TEXT_BYTES)
        return "".join(f"{block}\n\n" for block in _WordDocument(package, read_file).all_blocks())
    except (SourceError, MemoryError):
        raise
    except Exception as error:  # zipfile, its decompressors and lxml each raise their own
        raise SourceError("the Word document is damaged or cut short") from error


class _WordDocument:
    def __init__(self, package: ZipFile, read_file: ReadFile) -> None:
        self._package, self._read_file = package, read_file
        main = self._links_of("")["officeDocument"]
        self._body, self._links = self._part(main), self._links_of(main)
        styles = self._part(self._links["styles"]) if "styles" in self._links else ()
        self._styles = {_attribute(style, "styleId"): style for style in styles}
        self._in_formula: list[bool] = []  # for each field that is open, outermost first
        self._boxes: list[Any] = []  # text boxes, which wait for the end of their paragraph

    def all_blocks(self) -> list[str]:
        body = list(self._blocks(self._body))
        notes = [*self._notes("footnote"), *self._notes("endnote")]
        return [*self._margins("header"), *body, *notes, *self._margins("footer")]

    def _part(self, name: str) -> Any:
        return parse_xml(self._package.read(name))

    def _links_of(self, part: str) -> dict[str, str]:
        """The names of the parts that a part refers to, by the link's id and by its kind."""
        folder, name = posixpath.split(part)
        listing, links = posixpath.join(folder, "_rels", f"{name}.rels"), {}
        for link in self._part(listing) if listing in self._package.namelist() else ():
            target = posixpath.normpath(posixpath.join(folder, link.get("Target"))).lstrip("/")
            links[link.get("Id")] = links[posixpath.basename(link.get("Type"))] = target
        return links

    def _margins(self, kind: str) -> list[str]:
        """Each header or footer once, without its page number."""
        references = self._body.iter(f"{{*}}{kind}Reference")
        parts = (self._part(self._links[_attribute(reference, "id")]) for reference in references)
        blocks = dict.fromkeys(block for part in parts for block in self._blocks(part))
        return [block for block in blocks if not _PAGE_NUMBER.fullmatch(block)]

    def _notes(self, kind: str) -> Iterator[str]:
        """The notes whose marks stand in the text."""
        marks = self._body.iter(f"{{*}}{kind}Reference")
        shown = {_attribute(mark, "id") for mark in marks if not _is_deleted(mark)}
        for note in self._part(self._links[f"{kind}s"]) if shown else ():
            if _attribute(note, "id") in shown:
                yield from self._blocks(note)

    def _blocks(self, parent: Any) -> Iterator[str]:
        """The text of each paragraph and table."""
        unfinished = ""
        for element in _find_shown(parent, "p", "tbl", "altChunk"):
            if _name(element) == "p":
                unfinished += self._text(element, style=_style_of(element))
                if _has(element, "pPr/rPr/del", "pPr/rPr/moveFrom"):
                    continue  # its end was deleted, so it runs on into the next
            if unfinished or _name(element) == "p":
                yield unfinished
            unfinished = ""
            yield from self._other_blocks(element)
        if unfinished:
            yield unfinished

    def _other_blocks(self, element: Any) -> Iterator[str]:
        """A table, a file that was taken in whole, or the text boxes of a paragraph."""
        boxes, self._boxes = self._boxes, []
        for box in boxes:
            yield from self._blocks(box)
        if _name(element) == "tbl":
            rows = (row for row in _find_shown(element, "tr") if not _has(row, "trPr/del"))
            yield "\n".join(map(self._row, rows))
        elif _name(element) == "altChunk":
            name = self._links[_attribute(element, "id")]
            yield self._read_file(name, self._package.read(name))

    def _row(self, row: Any) -> str:
        """Tabs part the cells. A row of one cell is only a frame, and keeps its paragraphs."""
        cells = [cell for cell in _find_shown(row, "tc") if not _has(cell, "tcPr/cellDel")]
        if len(cells) == 1:
            return "\n\n".join(self._blocks(cells[0]))
        text = "\t" * _count(row, "trPr/gridBefore", 0)
        for cell in cells:
            text += " ".join(" ".join(self._blocks(cell)).split())
            text += "\t" * _count(cell, "tcPr/gridSpan", 1)
        return text.rstrip("\t")

    def _text(self, element: Any, style: str) -> str:
        """What an element within a paragraph shows. `style` is the paragraph's."""
        name = _name(element)
        if name == "fldChar":
            self._note_field_mark(_attribute(element, "fldCharType"))
        elif name == "txbxContent":
            self._boxes.append(element)
        elif name in ("t", "sym", *_MARKS):
            return "" if any(self._in_formula) else _characters(element)
        elif name == "r" and self._is_set("vanish", element, style):
            for mark in element.iterfind("{*}fldChar"):  # a hidden mark still ends a formula
                self._text(mark, style)
        else:
            text = "".join(self._text(child, style) for child in _shown_children(element))
            return text.upper() if name == "r" and self._is_set("caps", element, style) else text
        return ""

    def _note_field_mark(self, mark: str) -> None:
        """A field is its formula and then its result, and Word shows only the result."""
        if mark != "begin" and self._in_formula:
            self._in_formula.pop()
        if mark != "end":
            self._in_formula.append(mark == "begin")

    def _is_set(self, setting: str, run: Any, paragraph_style: str) -> bool:
        """Whether a run is hidden, or in capitals, by its own settings or by a style."""
        for holder in (run, *self._lineage(_style_of(run)), *self._lineage(paragraph_style)):
            if (found := _find(holder, f"rPr/{setting}")) is not None:
                return _attribute(found, "val") not in ("0", "false", "off")
        return False

    def _lineage(self, name: str) -> list[Any]:
        """A style, and those that it is based on."""
        styles = []
        while name and name in self._styles and self._styles[name] not in styles:
            styles.append(self._styles[name])
            name = _attribute(_find(styles[-1], "basedOn"), "val")
        return styles


def _shown_children(element: Any) -> list[Any]:
    if _name(element) == "AlternateContent":  # the same thing, for newer and for older Words
        return [way for way in element if _has(way, "/t")][:1] or element[:1]
    return [child for child in element if _name(child) not in _UNSEEN]


def _find_shown(parent: Any, *names: str) -> Iterator[Any]:
    """The outermost elements of these names, whatever they are wrapped in."""
    for child in _shown_children(parent):
        yield from [child] if _name(child) in names else _find_shown(child, *names)


def _is_deleted(element: Any) -> bool:
    return any(_name(outer) in _UNSEEN for outer in element.iterancestors())


def _characters(element: Any) -> str:
    if _name(element) != "sym":
        return _MARKS.get(_name(element)) or element.text or ""
    # Of the Symbol font, only these have their usual codes. The rest is Greek and ornament.
    code = int(_attribute(element, "char"), 16)
    is_plain = _attribute(element, "font") == "Symbol" and chr(code & 0xFF) in "0123456789°%&.,:-"
    return chr(code & 0xFF) if is_plain else " " if code >= 0xF000 else chr(code)


def _style_of(element: Any) -> str:
    return _attribute(_find(element, f"{_name(element)}Pr/{_name(element)}Style"), "val")


def _count(element: Any, path: str, default: int) -> int:
    return min(int(_attribute(_find(element, path), "val") or default), 63)  # Word's most columns


def _has(element: Any, *paths: str) -> bool:
    return any(_find(element, path) is not None for path in paths)


def _find(element: Any, path: str) -> Any:
    """Namespaces are passed over here and below, since Word's Strict format has its own."""
    return element.find("./" + "/".join(step and f"{{*}}{step}" for step in path.split("/")))


def _name(element: Any) -> str:
    return str(element.tag).rpartition("}")[2]


def _attribute(element: Any, name: str) -> str:
    attributes = () if element is None else element.items()
    return next((value for key, value in attributes if key.rpartition("}")[2] == name), "")
