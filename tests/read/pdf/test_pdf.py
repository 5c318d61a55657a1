from concurrent.futures import ThreadPoolExecutor

import pypdfium2 as pdfium
import pytest
from iccdb.ingest.errors import SourceError
from iccdb.ingest.read import Document, count_pages, join_documents, limits, read_document
from PIL import Image
from reportlab.lib.pdfencrypt import StandardEncryption
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

GARBLED = "Tlie sccoud cugiue lcft tlie rai1s ncar Orriu Fa11s aud\n" * 6


def blank(canvas):
    pass


@pytest.fixture(scope="module")
def mixed(press):
    return press.pdf(press.typed(), blank, press.pasted(press.scan()), press.typed("The end"))


def test_each_page_is_read_its_own_way(press, mixed):
    text = f"{press.TYPED}\f\f{press.TYPED}\fThe end\n\f"
    assert read_document("a.pdf", mixed) == Document(text, "pdf-text+ocr", pages=4, ocr_pages=1)
    assert count_pages("a.pdf", mixed) == 4


@pytest.mark.parametrize("ocr", ["auto", "never"])
def test_page_ranges_join_into_the_whole(mixed, ocr):
    parts = [
        read_document("a.pdf", mixed, ocr, pages) for pages in (range(1), range(1, 3), range(3, 9))
    ]
    assert join_documents(parts) == read_document("a.pdf", mixed, ocr)


def test_a_long_pdf_keeps_its_pages_in_order(press):
    content = press.pdf(*(press.typed(f"Sheet {number}") for number in range(60)))
    assert read_document("a.pdf", content).text == "".join(f"Sheet {n}\n\f" for n in range(60))


def test_threads_may_read_at_once(press):
    content = press.pdf(*[press.typed()] * 10)
    with ThreadPoolExecutor(4) as pool:
        texts = set(pool.map(lambda _: read_document("a.pdf", content).text, range(16)))
    assert texts == {f"{press.TYPED}\f" * 10}


@pytest.mark.parametrize(
    "layer",
    [GARBLED, "(cid:55)(cid:75)(cid:72) (cid:86)(cid:72)(cid:70)", "Scanned by the state library"],
    ids=["garbled", "codes", "stamp"],
)
def test_ocr_replaces_a_worse_layer(press, layer):
    content = press.pdf(press.pasted(press.scan(), press.typed(layer, mode=3)))
    assert read_document("a.pdf", content) == Document(press.TYPED + "\f", "ocr", 1, 1)


def test_a_good_layer_over_a_scan_is_kept(press):
    layer = press.TYPED.replace("house", "horse")
    content = press.pdf(press.pasted(press.scan(), press.typed(layer, left=40, top=110, mode=3)))
    assert read_document("a.pdf", content) == Document(layer + "\f", "pdf-text", 1, 0)
    assert read_document("a.pdf", content, "always") == Document(press.TYPED + "\f", "ocr", 1, 1)


def test_a_garbled_layer_is_kept_if_ocr_reads_less(press):
    content = press.pdf(press.pasted(press.scan(""), press.typed(GARBLED + "train", mode=3)))
    assert read_document("a.pdf", content).text == GARBLED + "train\n\f"


@pytest.mark.parametrize("pages", [None, range(1, 2)])
def test_a_scan_without_ocr_says_what_to_try(press, pages):
    content = press.pdf(*[press.pasted(press.scan())] * 2)
    with pytest.raises(SourceError, match="try --ocr auto"):
        read_document("a.pdf", content, "never", pages)


@pytest.mark.parametrize("function", [read_document, count_pages])
def test_a_locked_pdf_is_refused(press, function):
    with pytest.raises(SourceError, match="password"):
        function("a.pdf", press.pdf(press.typed(), encrypt="secret"))


def test_a_pdf_that_only_forbids_copying_is_read(press):
    content = press.pdf(press.typed(), encrypt=StandardEncryption("", "owner", canCopy=0))
    assert read_document("a.pdf", content).text == press.TYPED + "\f"


@pytest.mark.parametrize("function", [read_document, count_pages])
@pytest.mark.parametrize("length", [9, 300, 700])
def test_a_pdf_cut_short_is_refused(press, function, length):
    with pytest.raises(SourceError, match="damaged or cut short"):
        function("a.pdf", press.pdf(press.typed())[:length])


def test_pdfplumber_reads_what_pdfium_cannot(press):
    content = press.pdf(press.typed()).replace(b">]", b"><]")  # breaks the trailer
    with pytest.raises(pdfium.PdfiumError):
        pdfium.PdfDocument(content)
    assert read_document("a.pdf", content).text == press.TYPED + "\f"


@pytest.mark.parametrize("name", ["a.txt", "a.PNG", "a"])
def test_a_pdf_is_known_by_its_content(press, name):
    assert read_document(name, press.pdf(press.typed())).method == "pdf-text"


@pytest.mark.parametrize(
    ("limit", "cause"),
    [
        ("MAX_PAGES", "too many pages"),
        ("MAX_FILE_BYTES", "too large"),
        ("MAX_PAGE_CHARACTERS", "too much text"),
        ("MAX_PIXELS", "image too large"),
    ],
)
def test_limits(mixed, monkeypatch, limit, cause):
    monkeypatch.setattr(limits, limit, 3)
    with pytest.raises(SourceError, match=cause):
        read_document("a.pdf", mixed)


@pytest.mark.parametrize("size", [(200_000, 200_000), (1, 1), (14_000, 2)], ids=str)
def test_a_page_of_any_size_can_be_rendered(press, size):
    def draw(canvas):
        canvas.drawInlineImage(Image.new("L", (8, 8), 255), 0, 0, *size)

    assert read_document("a.pdf", press.pdf(draw, size=size)).text == "\f"


def test_an_unknown_ocr_mode_is_a_mistake_of_the_caller():
    with pytest.raises(ValueError, match="auto, always, never"):
        read_document("a.txt", b"text", "sometimes")


def test_a_font_that_names_no_characters_is_read_by_ocr(press):
    pdfmetrics.registerFont(TTFont("Coded", "VeraBd.ttf", asciiReadable=False))
    prose = "".join(press.TYPED.splitlines(keepends=True)[:2])
    content = press.pdf(press.typed(prose, font="Coded", leading=16))
    content = content.replace(b"/ToUnicode", b"/NoUnicode")
    assert read_document("a.pdf", content) == Document(prose + "\f", "ocr", 1, 1)
