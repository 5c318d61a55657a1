"""Saved web pages, as the text that a browser would show."""

import re
from html import unescape

import webencodings

from .formats import HTML_SUFFIXES, suffix_of

_HEAD_BYTES = 4096
_CHARSET = re.compile(
    rb"""<(?:meta\s[^<>]*?charset|\?xml\s[^<>]*?encoding)\s*+=\s*+["']?\s*+([\w-]+)""", re.I
)
_COMMENT = re.compile(rb"<!--.*?(?:-->|\Z)", re.S)
_PAGE_START = re.compile(
    r"\s*+(?:<\?xml[^<>]*+>\s*+|<!--.*?-->\s*+)*+<(?:!doctype\s+html|html|head|body)\b", re.I | re.S
)
_COMMON_TAG = re.compile(r"<(?:html|body|p|br|pre|div|span|font|table|h[1-6])\b", re.I)

# html.parser takes quadratic time over unclosed tags in most releases of Python that we support.
# Here nothing backtracks, and a tag cannot run past the next "<".
_MARKUP = re.compile(
    r"""
      <!--.*?(?:-->|\Z)
    | <(?P<raw>script|style|title|textarea)(?=[\s/>])(?![^<>]*/>).*?(?:</(?P=raw)\s*+>|\Z)
    | <(?P<closing>/)?(?P<tag>[a-z][\w:-]*+)
      (?P<attributes>(?:=\s*+"[^"]{0,2000}+"|=\s*+'[^'<]{0,2000}+'|[^<>])*+)>
    | <[!?][^<>]*+>
    """,
    re.I | re.S | re.X,
)
_NAVIGATION_ROLE = re.compile(r"""\brole\s*+=\s*+["']?navigation""", re.I)
_HIDING_STYLE = re.compile(r"display\s*+:\s*+none|visibility\s*+:\s*+hidden", re.I)
_OVERLONG_REFERENCE = re.compile(r"&#\d{10,}+;?")  # unescape cannot convert these
_WHITESPACE = re.compile(r"[ \t\n\f]+")

_DROPPED = frozenset({"nav", "template", "svg", "select", "button", "iframe", "noscript"})
_EMPTY = frozenset({"br", "hr", "img", "input", "meta", "link", "col", "area", "wbr", "embed"})
_PREFORMATTED = frozenset({"pre", "listing", "xmp"})
_CELLS = frozenset({"td", "th"})
_LINES = frozenset({"tr", "li", "dt", "dd", "caption"})
_PARAGRAPHS = _PREFORMATTED.union(
    ("p", "div", "blockquote", "center", "address", "hr", "table", "ul", "ol", "dl", "form"),
    ("h1", "h2", "h3", "h4", "h5", "h6", "main", "article", "section", "aside", "header", "footer"),
    ("figure", "figcaption", "details", "summary"),
)
_LONGEST_CELL = 600  # characters; a longer cell is a page's layout, and keeps its paragraphs


def declared_encoding(content: bytes) -> str | None:
    """The encoding that a page's head names, if it is one to go by."""
    match = _CHARSET.search(_COMMENT.sub(b"", content[:_HEAD_BYTES]))
    encoding = webencodings.lookup(match[1].decode("ascii")) if match else None
    # UTF-16 cannot be declared in single bytes, and `decode` tries the other two by itself.
    is_usable = encoding and not encoding.name.startswith(("utf", "windows-1252", "x-user", "repl"))
    return encoding.codec_info.name if encoding and is_usable else None


def is_html(name: str, text: str) -> bool:
    """Whether the text starts as a web page does, or is named as one and has tags."""
    if _PAGE_START.match(text, 0, _HEAD_BYTES):
        return True
    return suffix_of(name) in HTML_SUFFIXES and bool(_COMMON_TAG.search(text))


def html_to_text(markup: str) -> str:
    """The page's text: blank lines between paragraphs, tabs between cells, `<pre>` as it is."""
    page = _parse(markup, _Page(drops_navigation=True))
    if page.dropped_tag:  # a menu that is never closed would take the report with it
        page = _parse(markup, _Page(drops_navigation=False))
    return page.finish()


def _parse(markup: str, page: "_Page") -> "_Page":
    position = 0
    for match in _MARKUP.finditer(markup):
        page.add_text(markup[position : match.start()])
        position = match.end()
        if match["closing"]:
            page.close_tag(match["tag"].lower())
        elif match["tag"]:
            page.open_tag(match["tag"].lower(), match["attributes"])
    page.add_text(markup[position:])
    return page


def _is_unseen(tag: str, attributes: str) -> bool:
    """A menu, or what is hidden. A page that hides all of itself waits for a script to show it."""
    names = re.sub(r""""[^"]*"|'[^']*'""", "", attributes).lower().split()
    is_hidden = "hidden" in names or "hidden=" in names or bool(_HIDING_STYLE.search(attributes))
    return tag not in ("html", "body") and (is_hidden or bool(_NAVIGATION_ROLE.search(attributes)))


class _Page:
    """The text so far, and where in the markup we are."""

    def __init__(self, *, drops_navigation: bool) -> None:
        self.drops_navigation = drops_navigation
        self.pieces: list[str] = []
        self.line_ends = 0  # owed before the next text, like `separator`
        self.separator = ""
        self.in_pre = False
        self.cell_start: int | None = None  # the open cell's first piece
        self.cells_in_row = 0
        self.dropped_tag: str | None = None
        self.dropped_depth = 0

    def open_tag(self, tag: str, attributes: str) -> None:
        if self.dropped_tag:
            self.dropped_depth += tag == self.dropped_tag
        elif tag in _DROPPED or (tag not in _EMPTY and _is_unseen(tag, attributes)):
            if self.drops_navigation and not attributes.endswith("/"):
                self.dropped_tag, self.dropped_depth = tag, 1
        elif tag == "br":
            self.line_ends = min(self.line_ends + 1, 2)
        elif tag in _CELLS:
            self.end_cell()
            if self.cells_in_row:
                self.pieces.append("\n" * self.line_ends + "\t")
                self.line_ends, self.separator = 0, ""
            self.cells_in_row += 1
            self.write("")
            self.cell_start = len(self.pieces)
        else:
            if tag in _PREFORMATTED or tag == "table":
                self.cell_start = None  # the cell round it is only layout
            self.in_pre |= tag in _PREFORMATTED
            self.break_at(tag)

    def close_tag(self, tag: str) -> None:
        if self.dropped_tag:
            self.dropped_depth -= tag == self.dropped_tag
            if not self.dropped_depth:
                self.dropped_tag = None
        elif tag in _CELLS:
            self.end_cell()
        else:
            self.in_pre &= tag not in _PREFORMATTED
            self.break_at(tag)

    def break_at(self, tag: str) -> None:
        if tag in ("tr", "table"):
            self.end_cell()
            self.cells_in_row = 0
        if tag in _PARAGRAPHS:
            self.line_ends = 2
        elif tag in _LINES:
            self.line_ends = max(self.line_ends, 1)

    def end_cell(self) -> None:
        """Put a cell of a table of data on one line, so that its row stays whole."""
        if self.cell_start is None:
            return
        cell = "".join(self.pieces[self.cell_start :])
        if len(cell) <= _LONGEST_CELL:
            self.pieces[self.cell_start :] = [_WHITESPACE.sub(" ", cell).strip(" ")]
            self.line_ends, self.separator = 0, ""
        else:
            self.line_ends = 2
        self.cell_start = None

    def add_text(self, source: str) -> None:
        if self.dropped_tag or not source:
            return
        text = unescape(_OVERLONG_REFERENCE.sub("\ufffd", source))
        text = text.replace("\r", "").replace("\ufeff", "")
        if self.in_pre:
            self.write(text.removeprefix("\n") if self.line_ends == 2 else text)
            return
        text = _WHITESPACE.sub(" ", text)
        if text.startswith(" "):
            self.separator = " "
        if words := text.strip(" "):
            self.write(words)
            self.separator = " " if text.endswith(" ") else ""

    def write(self, text: str) -> None:
        lead = "\n" * self.line_ends or self.separator
        self.pieces.append(lead + text if self.pieces else text)
        self.line_ends, self.separator = 0, ""

    def finish(self) -> str:
        self.end_cell()
        return "".join(self.pieces).strip("\n") + "\n"
