import struct
import zlib

import numpy as np
import pytest
from iccdb.ingest.errors import SourceError
from iccdb.ingest.read import Document, count_pages, limits, read_document
from PIL import Image, ImageDraw, ImageOps
from rapidfuzz.distance import Levenshtein


def from_array(values):
    return Image.fromarray(np.clip(values, 0, 255).astype(np.uint8))


def turned(degrees):
    return lambda page: page.rotate(degrees, Image.Resampling.BICUBIC, expand=True, fillcolor=255)


def shaded(page):
    return from_array((np.asarray(page) * 0.55 + 100) * np.linspace(0.5, 1, page.width))


def dusty(page):
    is_dust = np.random.default_rng(1).random((page.height, page.width)) < 0.004
    return from_array(np.where(is_dust, 0, page))


def specked(page):
    page = page.copy()
    for x, y in [(20, 100), (30, 300), (450, 180), (400, 225), (1250, 215), (700, 380)]:
        ImageDraw.Draw(page).ellipse((x, y, x + 3, y + 3), 0)
    return page


def transparent(page):
    return Image.merge("LA", (Image.new("L", page.size, 0), ImageOps.invert(page)))


FLAWS = {
    "skewed left": turned(4),
    "skewed right": turned(-9),
    "on its left side": turned(90),
    "upside down": turned(180),
    "on its right side, skewed": turned(272),
    "negative": ImageOps.invert,
    "dark edges": lambda page: ImageOps.expand(page, 80, 0),
    "shaded": shaded,
    "faint": lambda page: from_array(np.asarray(page) * 0.25 + 170),
    "dusty": dusty,
    "specked": specked,
    "transparent": transparent,
    "16 bits": lambda page: Image.fromarray(np.asarray(page).astype(np.uint16) * 200 + 9000),
    "palette": lambda page: page.convert("RGB").quantize(8),
}


@pytest.mark.parametrize("flaw", FLAWS)
def test_a_flawed_scan_reads_as_typed(press, flaw):
    content = press.saved(FLAWS[flaw](press.scan()))
    assert read_document("a.png", content) == Document(press.TYPED + "\f", "ocr", 1, 1)


@pytest.mark.parametrize("dpi", [110, 300, 600])
def test_resolutions(press, dpi):
    assert read_document("a.png", press.saved(press.scan(dpi=dpi))).text == press.TYPED + "\f"


def test_a_fax_is_stretched_to_its_height(press):
    page = press.scan(dpi=300)
    content = press.saved(page.reduce((1, 2)), "TIFF", dpi=(300, 150))
    assert read_document("a.tif", content).text == press.TYPED + "\f"


def test_printed_prose_has_single_spaces(press):
    prose = "".join(press.TYPED.splitlines(keepends=True)[:2])
    content = press.saved(press.scan(prose, font="Times-Roman", dpi=300))
    assert read_document("a.png", content).text == prose + "\f"


@pytest.mark.parametrize(("format", "mode"), [("JPEG", "CMYK"), ("PNG", "RGB"), ("TIFF", "RGB")])
def test_a_photograph_is_turned_as_its_camera_says(press, format, mode):
    exif = Image.Exif()
    exif[0x0112] = 5  # mirrored too, which no trying of turns would undo
    page = press.scan().transpose(Image.Transpose.TRANSPOSE).convert(mode)
    content = press.saved(page, format, exif=exif, quality=90)
    assert read_document("a.jpg", content).text == press.TYPED + "\f"


def test_a_tiff_has_pages(press):
    first, *rest = (
        press.scan(text).convert("1", dither=0) for text in ("Yard limit", "", press.TYPED)
    )
    content = press.saved(first, "TIFF", save_all=True, append_images=rest, compression="group4")
    assert count_pages("a.tif", content) == 3
    assert read_document("a.tif", content).text == f"Yard limit\n\f\f{press.TYPED}\f"
    assert read_document("a.tif", content, pages=range(2, 3)).text == press.TYPED + "\f"


@pytest.mark.parametrize(
    "values",
    [
        np.full((1, 1), 0),
        np.full((900, 700), 0),
        np.full((900, 700), 255),
        np.random.default_rng(1).normal(220, 7, (900, 700)),
        np.random.default_rng(1).integers(0, 256, (900, 700)),
    ],
    ids=["one pixel", "black", "white", "grainy", "noise"],
)
def test_a_page_without_text_is_blank(press, values):
    assert read_document("a.png", press.saved(from_array(values))).text == "\f"


@pytest.mark.parametrize("format", ["PNG", "JPEG", "TIFF"])
@pytest.mark.parametrize("length", [12, 2000])
def test_an_image_cut_short_is_refused(press, format, length):
    with pytest.raises(SourceError, match="damaged or cut short"):
        read_document("a.png", press.saved(press.scan(), format)[:length])


@pytest.mark.parametrize("side", [11_000, 60_000])
def test_too_many_pixels_are_refused_unread(press, side):
    content = press.saved(Image.new("L", (1, 1)))
    header = b"IHDR" + struct.pack(">II", side, side) + content[24:29]
    content = content[:12] + header + struct.pack(">I", zlib.crc32(header)) + content[33:]
    with pytest.raises(SourceError, match="image too large"):
        read_document("a.png", content)


def test_too_many_pages_are_refused(press, monkeypatch):
    monkeypatch.setattr(limits, "MAX_PAGES", 2)
    page = Image.new("L", (8, 8))
    with pytest.raises(SourceError, match="too many pages"):
        count_pages("a.tif", press.saved(page, "TIFF", save_all=True, append_images=[page] * 2))


def test_an_image_without_ocr_says_what_to_try(press):
    with pytest.raises(SourceError, match="try --ocr auto"):
        read_document("a.png", press.saved(press.scan()), "never")


def test_a_worn_page_reads_nearly_as_its_text_layer(shared):
    paths = (shared / "reports" / kind / "2756-goreville.pdf" for kind in ("pdf-text", "pdf-scan"))
    typed, scanned = (
        read_document(path.name, path.read_bytes(), pages=range(4, 5)).text.split()
        for path in paths
    )
    assert Levenshtein.distance(typed, scanned) < 0.05 * len(typed)
