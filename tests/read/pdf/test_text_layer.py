import io
import re

import pypdfium2 as pdfium
import pytest
from iccdb.ingest.read import read_document
from reportlab.lib.enums import TA_JUSTIFY
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.platypus import Paragraph

from benchmarks.typefaces import embedded

FONTS = ["Courier", "Times-Roman", "Times-Italic", "Helvetica"]
TOLL = "In all 11 killed and 100 injured, off a will-call train"
PROSE = (
    "The switch had been left open by a trackman. Notwithstanding the unmistakable indication "
    "displayed, the approaching locomotive continued uninterruptedly, and it ran on to the spur. "
) * 3


def read(content):
    return read_document("a.pdf", content, "never").text.removesuffix("\f")


def draw_pieces(canvas, pattern, text, font, left=72, y=500, offsets=(0,)):
    """Draw each match of the pattern by itself, with no space glyphs."""
    canvas.setFont(embedded(font), 12)
    for piece in re.finditer(pattern, text):
        for offset in offsets:
            x = left + canvas.stringWidth(text[: piece.start()]) + offset
            canvas.drawString(x, y, piece[0])


def test_a_typed_page_comes_back_as_typed(press):
    page = "        CAUSE\n\n     It was a de-\nrailment.\n\n\nRed    Stop at\n       once\n"
    assert read(press.pdf(press.typed(page))) == page


@pytest.mark.parametrize("font", FONTS)
@pytest.mark.parametrize("pattern", [r"\S+", r"\S"], ids=["by word", "by letter"])
def test_words_without_space_glyphs_are_parted(press, font, pattern):
    assert read(press.pdf(lambda canvas: draw_pieces(canvas, pattern, TOLL, font))) == TOLL + "\n"


@pytest.mark.parametrize("font", ["Courier", "Times-Roman"])
@pytest.mark.parametrize(("across", "up"), [(0, 0), (0.3, 0), (1, 1), (2, -1), (-1.5, 2)])
@pytest.mark.parametrize("text", [TOLL, f"{TOLL}\n" * 8, "11 killed"], ids=["line", "page", "two"])
def test_a_layer_drawn_twice_is_read_once(press, font, across, up, text):
    def draw(canvas):
        press.typed(text, font=font, leading=14)(canvas)
        press.typed(text, font=font, leading=14, left=72 + across, top=500 + up)(canvas)

    assert read(press.pdf(draw)).splitlines() == text.splitlines()


@pytest.mark.parametrize("font", ["Courier", "Times-Roman"])
@pytest.mark.parametrize("pattern", [r"\S+", r"\S"], ids=["by word", "by letter"])
@pytest.mark.parametrize("offsets", [(0, 0), (0, 0.4), (0, 1.2), (0, 0.5, 1)], ids=str)
def test_overstruck_type_is_read_once(press, font, pattern, offsets):
    content = press.pdf(lambda canvas: draw_pieces(canvas, pattern, TOLL, font, offsets=offsets))
    assert read(content) == TOLL + "\n"


@pytest.mark.parametrize("font", ["Courier", "Times-Roman"])
@pytest.mark.parametrize("spacing", [1, 2, 4, 8])
@pytest.mark.parametrize("heading", ["SUMMARY", "CAUSE OF ACCIDENT", "INVESTIGATION NO. 3115"])
def test_a_letter_spaced_heading_is_whole(press, font, spacing, heading):
    def draw(canvas):
        canvas.setFont(embedded(font), 12)
        canvas.drawString(72, 530, heading, charSpace=spacing)
        press.typed(f"{TOLL}\n" * 3, font=font)(canvas)

    assert read(press.pdf(draw)).splitlines()[0] == heading


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("C A U S E   O F   I T", "CAUSE OF IT"),
        ("1 2 3 4 5", "1 2 3 4 5"),
        ("the B & O at 3 p m", "the B & O at 3 p m"),
        ("on the C B & Q a train", "on the C B & Q a train"),
        ("at 5 m p h a brake held", "at 5 m p h a brake held"),
    ],
)
def test_letters_typed_apart(press, typed, expected):
    assert read(press.pdf(press.typed(f"{typed}\n{TOLL}"))).splitlines()[0] == expected


@pytest.mark.parametrize("shown", [0, 90, 180, 270])
@pytest.mark.parametrize("drawn", [0, 90, 180, 270])
def test_rotated_pages(press, drawn, shown):
    def draw(canvas):
        canvas.translate(300, 400)
        canvas.rotate(drawn)
        for row, line in enumerate(press.TYPED.splitlines()):
            draw_pieces(canvas, r"\S", line, "Courier", left=-200, y=-12 * row)

    saved = io.BytesIO()
    with pdfium.PdfDocument(press.pdf(draw)) as pdf:
        pdf[0].set_rotation(shown)
        pdf.save(saved)
    assert read(saved.getvalue()) == press.TYPED


def test_a_note_up_the_margin_comes_last_and_a_watermark_not_at_all(press):
    def draw(canvas):
        press.typed()(canvas)
        canvas.rotate(45)
        canvas.drawString(400, 250, "LIBRARY COPY")
        canvas.rotate(45)
        canvas.drawString(420, -30, "Public domain")

    assert read(press.pdf(draw)) == press.TYPED + "\nPublic domain\n"


@pytest.mark.parametrize("font", FONTS)
@pytest.mark.parametrize("width", [300, 440])
def test_justified_prose_has_single_spaces(press, font, width):
    def draw(canvas):
        style = ParagraphStyle(
            "", fontName=embedded(font), fontSize=12, leading=14, alignment=TA_JUSTIFY
        )
        paragraph = Paragraph(PROSE, style)
        paragraph.wrapOn(canvas, width, 700)
        paragraph.drawOn(canvas, 72, 300)

    text = read(press.pdf(draw))
    assert text.replace("\n", " ") == PROSE, text


@pytest.mark.parametrize("font", FONTS)
def test_a_wrapped_cell_stands_under_its_column(press, font):
    rows = [("Signal", "Indication", "Name"), ("41", "fill it till it is", "Slow"), ("", "", "WAY")]

    def draw(canvas):
        press.typed(TOLL, font=font, top=540)(canvas)
        for row, cells in enumerate(rows):
            for x, cell in zip((72, 140, 290), cells, strict=True):
                canvas.drawString(x, 500 - 14 * row, cell)

    lines = read(press.pdf(draw)).splitlines()[-3:]
    assert len({line.index(cells[2]) for line, cells in zip(lines, rows, strict=True)}) == 1
    assert re.split(" {2,}", lines[1]) == list(rows[1])


def test_two_spaces_part_columns_but_not_sentences(press):
    table = "12  Go on at low speed.  Slow\n14  Stop and then wait.  Stop\n\n"
    text = read(press.pdf(press.typed(table + "It stood.  Then it moved on again.\n")))
    assert text == table + "It stood. Then it moved on again.\n"


def test_double_spacing_does_not_make_each_line_a_paragraph(press):
    page = f"{TOLL}\n" + "and then the train went on to the yard\n" * 3 + "\nIt stopped.\n"
    assert read(press.pdf(press.typed(page, leading=24))) == page


def test_an_invisible_layer_over_a_skewed_scan_keeps_its_lines(press):
    page = f"{TOLL}\n" * 6

    def draw(canvas):
        for row, line in enumerate(page.splitlines()):
            for word in re.finditer(r"\S+", line):
                x = 7.2 * word.start()
                canvas.drawString(72 + x, 500 - 12 * row - 0.035 * x, word[0], mode=3)

    assert read(press.pdf(draw)) == page


def test_words_that_overrun_their_places_in_an_ocr_layer_stay_apart(press):
    def draw(canvas):
        canvas.setFont(embedded("Helvetica"), 12)
        for x, word in [(72, "Casualties"), (122, "11"), (135.5, "killed"), (160, "there")]:
            canvas.drawString(x, 500, word + " ", mode=3)

    assert read(press.pdf(draw)) == "Casualties 11 killed there\n"


def test_ligatures_are_spelt_out(press):
    pdfmetrics.registerFont(TTFont("Vera", "Vera.ttf"))
    assert read(press.pdf(press.typed("the ﬁreman ﬂagged", font="Vera"))) == "the fireman flagged\n"


def bitmap_font_pdf(text):
    """A Type 3 font of solid blocks, each as tall or as low as its letter, and no spaces."""
    shapes = {"e": (0, 450), "d": (0, 700), "p": (-200, 450), "one": (0, 700), "hyphen": (250, 300)}
    objects = [
        "<< /Type /Catalog /Pages 2 0 R >>",
        "<< /Type /Pages /Count 1 /Kids [3 0 R] >>",
        "<< /Type /Page /Parent 2 0 R /MediaBox [0 0 612 792] /Contents 5 0 R"
        " /Resources << /Font << /F 4 0 R >> >> >>",
        "<< /Type /Font /Subtype /Type3 /FontBBox [0 0 0 0] /FontMatrix [.001 0 0 .001 0 0]"
        f" /FirstChar 0 /LastChar 127 /Widths [{'600 ' * 128}]"
        " /Encoding << /Differences [45 /hyphen 49 /one 100 /d /e 112 /p] >> /CharProcs <<"
        + "".join(f" /{name} {6 + index} 0 R" for index, name in enumerate(shapes))
        + " >> >>",
    ]
    lines = (f"[({line.replace(' ', ') -600 (')})] TJ T*" for line in text.splitlines())
    streams = [f"BT /F 12 Tf 12 TL 72 500 Td {' '.join(lines)} ET"]
    streams += [f"600 0 150 {a} 450 {b} d1 150 {a} 300 {b - a} re f" for a, b in shapes.values()]
    objects += [f"<< /Length {len(body)} >>\nstream\n{body}\nendstream" for body in streams]
    body = "".join(f"{number} 0 obj\n{item}\nendobj\n" for number, item in enumerate(objects, 1))
    return f"%PDF-1.4\n{body}trailer\n<< /Root 1 0 R >>\n%%EOF".encode()


def test_a_bitmap_font_keeps_its_words_and_lines():
    page = "deep 11 deed peep-\ned deep-peed 1 deed\n"
    assert read(bitmap_font_pdf(page)) == page
