"""XML from strangers, parsed without fetching or expanding anything that it names."""

from typing import Any

from lxml import etree  # pyright: ignore[reportAttributeAccessIssue]


def parse_xml(content: bytes) -> Any:
    """The root element. Raises `ValueError` if the XML is damaged or cut short."""
    try:
        return etree.fromstring(content, etree.XMLParser(resolve_entities=False, no_network=True))
    except etree.XMLSyntaxError as error:
        raise ValueError(error.msg) from error
