"""The most that one file may ask for. Each limit is well above what the archive needs."""

from ..errors import SourceError

MEGABYTE = 1_000_000

MAX_FILE_BYTES = 1_000 * MEGABYTE
MAX_TEXT_BYTES = 200 * MEGABYTE  # a text or HTML file; the whole archive is 90 MB
MAX_PAGES = 10_000
MAX_PAGE_CHARACTERS = 200_000  # a typed page has 3,000
MAX_PIXELS = 100_000_000  # one image; a letter page at 600 dpi has 34 million
MAX_ZIP_MEMBERS = 200_000
MAX_ZIP_RATIO = 200  # reports pack about 4 to 1, and unpacked black-and-white scans 50 to 1
ZIP_RATIO_FREE_BYTES = 50 * MEGABYTE  # what unpacks to less may pack as tightly as it likes


def check_size(size: int, limit: int | None = None) -> None:
    """Refuse a file of more bytes than the limit, which is `MAX_FILE_BYTES` unless given."""
    limit = limit or MAX_FILE_BYTES
    if size > limit:
        raise SourceError(
            f"too large: {size / MEGABYTE:,.0f} MB, and the limit is {limit / MEGABYTE:,.0f} MB;"
            " split it into smaller files"
        )


def check_pages(pages: int) -> None:
    """Refuse a file of too many pages."""
    if pages > MAX_PAGES:
        raise SourceError(
            f"too many pages: the limit is {MAX_PAGES:,}; split it into smaller files"
        )


def check_characters(characters: int) -> None:
    """Refuse a PDF page that holds more text than could be printed on it."""
    if characters > MAX_PAGE_CHARACTERS:
        raise SourceError(
            f"too much text on one page: {characters:,} characters,"
            f" and the limit is {MAX_PAGE_CHARACTERS:,}"
        )


def check_pixels(width: int, height: int, *, is_deep: bool = False) -> None:
    """Refuse an image of too many pixels, or of half as many in colour or 16 bits."""
    if width * height * (2 if is_deep else 1) > MAX_PIXELS:
        raise too_many_pixels()


def too_many_pixels() -> SourceError:
    """The refusal of an image that is too large."""
    return SourceError(
        f"image too large: the limit is {MAX_PIXELS:,} pixels, or half as many in colour;"
        " save it at 300 dpi"
    )


def check_zip_members(members: int) -> None:
    """Refuse a zip of too many files."""
    if members > MAX_ZIP_MEMBERS:
        raise SourceError(
            f"too many files in one zip: {members:,}, and the limit is {MAX_ZIP_MEMBERS:,}"
        )


def check_expansion(packed: int, unpacked: int) -> None:
    """Refuse a zip, or a file in one, that unpacks to far more than reports do."""
    if unpacked > max(ZIP_RATIO_FREE_BYTES, packed * MAX_ZIP_RATIO):
        raise SourceError(
            f"unpacks to {unpacked / MEGABYTE:,.0f} MB, over the limit of {MAX_ZIP_RATIO} times"
            " its packed size; if you trust it, unpack it first"
        )
