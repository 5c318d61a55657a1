"""Typefaces that are embedded in the PDF, so that a page looks the same on every machine."""

from functools import cache
from pathlib import Path

import reportlab
from reportlab.pdfbase import pdfmetrics

_FOLDER = Path(reportlab.__file__).with_name("fonts")
_FILES = {
    "Courier": "com_____",
    "Times-Roman": "_er_____",
    "Times-Italic": "_ei_____",
    "Helvetica": "_a______",
}


@cache
def embedded(font: str) -> str:
    """The name under which reportlab embeds its own copy of one of PDF's standard fonts."""
    if font not in _FILES:  # one that was registered from a file is embedded already
        return font
    file = _FOLDER / _FILES[font]
    face = pdfmetrics.EmbeddedType1Face(f"{file}.afm", f"{file}.pfb")
    face.name = name = f"Embedded{font}"
    pdfmetrics.registerTypeFace(face)
    pdfmetrics.registerFont(pdfmetrics.Font(name, name, "WinAnsiEncoding"))
    return name
