"""Text that comes wrapped: a Word document, and a web page saved as a single file."""

import email
import io
from collections.abc import Iterator
from typing import TYPE_CHECKING
from zipfile import ZipFile

from ..errors import SourceError
from . import limits
from .html import declared_encoding, html_to_text
from .text import decode

if TYPE_CHECKING:
    from docx.table import Table


def docx_text(content: bytes) -> str:
    """Blank lines between paragraphs, and tabs between cells. Headers and footers are left out."""
    import docx
    from docx.table import Table

    try:
        members = ZipFile(io.BytesIO(content)).infolist()
        unpacked = sum(member.file_size for member in members)
        limits.check_expansion(len(content), unpacked)
        limits.check_size(unpacked, limits.MAX_TEXT_BYTES)
        return "".join(
            ("\n".join(_rows(part)) if isinstance(part, Table) else part.text) + "\n\n"
            for part in docx.Document(io.BytesIO(content)).iter_inner_content()
        )
    except (SourceError, MemoryError):
        raise
    except Exception as error:  # zipfile, lxml and python-docx each raise their own
        raise SourceError("the Word document is damaged or cut short") from error


def _rows(table: "Table") -> Iterator[str]:
    """A merged cell comes once for each place that it covers, and is read at the first."""
    seen = []
    for row in table.rows:
        texts = []
        for cell in row.cells:
            texts.append("" if cell._tc in seen else " ".join(cell.text.split()))
            seen.append(cell._tc)
        seen = seen[-len(texts) :]
        yield "\t".join(texts).rstrip("\t")


def mht_text(content: bytes) -> str:
    parts = email.message_from_bytes(content).walk()
    page = next((part for part in parts if part.get_content_type() == "text/html"), None)
    markup = page.get_payload(decode=True) if page else None
    if not page or not isinstance(markup, bytes) or not markup:
        raise SourceError("the web archive holds no page; save the page again, as HTML or PDF")
    label = f'<meta charset="{page.get_content_charset()}">'.encode("ascii", "ignore")
    return html_to_text(decode(markup, declared_encoding(label) or declared_encoding(markup)))
