"""Scans and photographs: TIFF, PNG, JPEG, JPEG 2000, WebP and HEIC."""

import io
import math
import struct
import warnings
from collections.abc import Generator
from contextlib import contextmanager

import numpy as np
from PIL import Image, ImageOps
from PIL.ExifTags import Base as Tag

from ..errors import SourceError
from . import limits
from .document import Document, OcrMode, join_documents, page_document, select_pages

_FORMATS = ("TIFF", "PNG", "JPEG", "JPEG2000", "WEBP", "HEIF")
# What Pillow's parsers raise on a damaged file.
_DAMAGE = (OSError, SyntaxError, ValueError, TypeError, LookupError, EOFError, struct.error)
_THUMBNAIL_FLAG = 0x1
_WORKING_PIXELS = 20_000_000  # a finer scan is reduced first, to save memory


def count_image_pages(content: bytes) -> int:
    """How many pages the image has: more than one only for a TIFF."""
    with _decoding():
        return len(_page_frames(_open(content)))


def read_image(content: bytes, ocr: OcrMode, pages: range | None) -> Document:
    """Read these pages by OCR."""
    from .ocr import recognize_page

    if ocr == "never":
        raise SourceError("an image has no text without OCR; try --ocr auto")
    with _decoding():
        image = _open(content)
        frames = _page_frames(image)
    return join_documents(
        page_document(*recognize_page(np.asarray(_load_frame(image, frames[index]))), by_ocr=True)
        for index in select_pages(pages, len(frames))
    )


def show_image(content: bytes, page: int) -> Image.Image:
    """One page, counted from 0, as it lay when its words were given their boxes."""
    with _decoding():
        image = _open(content)
        return _load_frame(image, _page_frames(image)[page])


@contextmanager
def _decoding() -> Generator[None]:
    """Turn Pillow's errors into ours, and keep its warnings about metadata off the terminal."""
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except Image.DecompressionBombError as error:
        raise limits.too_many_pixels() from error
    except (*_DAMAGE, ArithmeticError, RuntimeError) as error:
        raise SourceError("the image is damaged or cut short") from error


def _open(content: bytes) -> Image.Image:
    if content[4:8] == b"ftyp":
        from pi_heif import register_heif_opener

        register_heif_opener()
    Image.init()
    formats = [name for name in _FORMATS if name in Image.OPEN]
    return Image.open(io.BytesIO(content), formats=formats)


def _page_frames(image: Image.Image) -> list[int]:
    """The frames that are pages. A JPEG's or a PNG's further frames are previews or animation."""
    if image.format != "TIFF":
        return [0]
    frames = []
    for frame in range(2 * limits.MAX_PAGES + 1):  # each page may have a thumbnail
        try:
            image.seek(frame)
        except EOFError:
            break
        if not image.getexif().get(Tag.NewSubfileType, 0) & _THUMBNAIL_FLAG:
            frames.append(frame)
            limits.check_pages(len(frames))
    return frames or [0]


def _load_frame(image: Image.Image, frame: int) -> Image.Image:
    """One frame in 8-bit grey, turned as its camera says, with square pixels."""
    with _decoding():
        image.seek(frame)
        image.draft("L", None)  # a JPEG can then skip its colours
        limits.check_pixels(*image.size, is_deep=image.mode not in ("1", "L", "P"))
        across, down = map(float, image.info.get("dpi", (1, 1)))
        page = _to_grey(image)
        page = page.reduce(math.ceil(math.sqrt(page.width * page.height / _WORKING_PIXELS)))
        page.getexif()[Tag.Orientation] = image.getexif().get(Tag.Orientation, 1)
        ImageOps.exif_transpose(page, in_place=True)
        if down > 0 and 1.5 < across / down < 2.5:  # a fax has half as many rows as it needs
            page = page.resize((page.width, round(page.height * across / down)))
        return page


def _to_grey(image: Image.Image) -> Image.Image:
    if image.mode.startswith(("I", "F")):  # Pillow would clip 16 bits to 8, not scale them
        levels = np.nan_to_num(np.array(image, np.float32), copy=False)
        levels *= 255 / max(float(levels.max()), 1e-6)
        return Image.fromarray(levels.clip(0, 255, out=levels).astype(np.uint8))
    if image.has_transparency_data:
        image = image if "A" in image.getbands() else image.convert("LA")
        paper = Image.new("L", image.size, 255)
        paper.paste(image.convert("L"), mask=image.getchannel("A"))
        return paper
    return image.getchannel("L") if image.mode == "LAB" else image.convert("L")
