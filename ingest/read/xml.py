"""XML from strangers, parsed without fetching or expanding anything that it names."""

import codecs
from typing import Any

from lxml import etree  # pyright: ignore[reportAttributeAccessIssue]


def parse_xml(content: bytes) -> Any:
    """The root element. Raises `ValueError` if the XML is damaged or cut short."""
    parser = etree.XMLParser(
        resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True
    )
    try:
        return etree.fromstring(content.removeprefix(codecs.BOM_UTF8).lstrip(), parser)
    except etree.XMLSyntaxError as error:
        raise ValueError(error.msg) from error
