"""A web page saved as a single file, in the MHTML format."""

import email

from ..errors import SourceError
from .html import declared_encoding, html_to_text
from .text import decode


def mht_text(content: bytes) -> str:
    parts = email.message_from_bytes(content).walk()
    page = next((part for part in parts if part.get_content_type() == "text/html"), None)
    markup = page.get_payload(decode=True) if page else None
    if not page or not isinstance(markup, bytes) or not markup:
        raise SourceError("the web archive holds no page; save the page again, as HTML or PDF")
    label = f'<meta charset="{page.get_content_charset()}">'.encode("ascii", "ignore")
    return html_to_text(decode(markup, declared_encoding(label) or declared_encoding(markup)))
