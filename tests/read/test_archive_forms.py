"""Files as archives hand them out. Each must give the rows of the plain text."""

import io
import re
import sqlite3
import textwrap
import zipfile
from contextlib import closing
from email.message import EmailMessage
from pathlib import Path
from random import Random

import docx
import pytest
from iccdb.data import SAMPLES
from iccdb.ingest import ingest
from iccdb.ingest.errors import SourceError
from iccdb.ingest.pipeline import extract_reports
from iccdb.ingest.read import read_document
from iccdb.schema.database import without_host
from PIL import Image, ImageDraw, ImageFont
from reportlab.pdfgen.canvas import Canvas

TEXT = (SAMPLES / "1945-chillicothe.txt").read_text("utf-8").replace("\f", "")
LINES = TEXT.splitlines(keepends=True)
PAGES = ["".join(LINES[start : start + 45]) for start in range(0, len(LINES), 45)]
PROSE = " ".join(
    f"The engine of train {n} was derailed near the north switch of the siding." for n in range(12)
)
NOT_FACTS = ("evidence", "sections", "statements", "checks", "check_sides")


def facts(text):
    (record,) = extract_reports(text)
    report = {
        name: value
        for name, value in record.report.items()
        if name not in ("text", "first_page", "legibility")
    }
    return report, {table: rows for table, rows in record.rows.items() if table not in NOT_FACTS}


def stamped(stamp, turn="\f"):
    return "".join(f"{page}{stamp.format(n)}\n{turn}" for n, page in enumerate(PAGES))


FORMS = {
    "doubled spaces": TEXT.replace(" ", "  "),
    "two spaces after each stop": TEXT.replace(". ", ".  "),
    "ligatures": TEXT.replace("fi", "\ufb01").replace("fl", "\ufb02"),
    "soft hyphens": TEXT.replace("ngine", "n\xadgine").replace("ssenger", "s\xadsenger"),
    "a notice": stamped(
        "Held by the Elm County Library, box 7, leaf {}.\nnot to be sold 9 miles east of Elm"
    ),
    "a stamp without page marks": stamped("Property of the Elm County Library", turn=""),
    "a doubled page": "\f".join([*PAGES[:2], PAGES[1].replace("the ", "tbe ", 1), *PAGES[2:]]),
    "a diagram": "\f".join([*PAGES[:3], "To Elm\nExtra 9 North\n212 ft.\n", *PAGES[3:]]),
}


@pytest.mark.parametrize("form", FORMS)
def test_how_a_text_was_set_changes_no_fact(form):
    assert facts(FORMS[form]) == facts(TEXT)


def test_evidence_points_into_the_text_as_stored():
    (record,) = extract_reports(text := FORMS["doubled spaces"])
    row = next(row for row in record.rows["evidence"] if row["column_name"] == "accident_date")
    assert record.report["text"] == text
    assert text[row["start_char"] : row["end_char"]].endswith(",  1945")


@pytest.mark.parametrize(
    ("numbers", "status"),
    [
        ("2 3 4 5", "pass"),
        ("2 8 4 5", "pass"),
        ("2 3 5 6", "fail"),
        ("2 4 3 5", "fail"),
        ("3 4 5", "fail"),
    ],
)
def test_printed_page_numbers_are_checked(numbers, status):
    bare = [page.replace("- ", "  ") for page in PAGES]
    pages = [f"- {n} -\n{page}" for n, page in zip(numbers.split(), bare[1:], strict=False)]
    (record,) = extract_reports("\f".join([bare[0], *pages]))
    assert {row["name"]: row["status"] for row in record.rows["checks"]}["page_sequence"] == status


def two_columns(**options):
    lines = textwrap.wrap(PROSE, 42)
    canvas = Canvas(pdf := io.BytesIO(), **options)
    for index, line in enumerate(lines):
        canvas.drawString(
            50 + 260 * (index >= 12), 700 - 14 * (index % 12) - 5 * (index >= 12), line
        )
    canvas.save()
    return pdf.getvalue(), lines


def words_of(name, content):
    return " ".join(read_document(name, content).text.split())


def test_typewritten_spaces_that_fall_in_line_make_no_gutter():
    lines = [f"the crew of car {n} saw a lamp and then went on to the yard" for n in range(8)]
    canvas = Canvas(pdf := io.BytesIO())
    canvas.setFont("Courier", 6)
    for row, line in enumerate(lines):
        for column, word in ((m.start(), m[0]) for m in re.finditer(r"\S+", line)):
            canvas.drawString(50 + 5 * column, 700 - 10 * row, word, charSpace=1)
    canvas.save()
    assert words_of("a.pdf", pdf.getvalue()) == " ".join(lines)


def test_columns_are_read_in_turn():
    assert words_of("a.pdf", two_columns()[0]) == PROSE


def test_text_outside_the_crop_box_is_not_there():
    pdf, lines = two_columns(cropBox=(0, 0, 300, 800))
    assert words_of("a.pdf", pdf) == " ".join(lines[:12])


def test_a_pdf_that_lacks_its_last_bytes_is_read():
    assert words_of("a.pdf", two_columns()[0][:-30]) == PROSE


def picture(*pages):
    image = Image.new("L", (1000 * len(pages), 500), 255)
    for index, page in enumerate(pages):
        text = "\n".join(textwrap.wrap(page, 40))
        ImageDraw.Draw(image).text(
            (80 + 1000 * index, 60 + 17 * index), text, 0, ImageFont.load_default(40), spacing=18
        )
    return image


def encoded(image, kind):
    if kind == "HEIF":  # pi-heif only decodes, so this is `picture(SENTENCE)`, saved once
        return (Path(__file__).parents[1] / "fixtures" / "sentence.heic").read_bytes()
    image.save(content := io.BytesIO(), kind)
    return content.getvalue()


SENTENCE = "The engine was derailed near the north switch"


@pytest.mark.parametrize("kind", ["JPEG2000", "WEBP", "HEIF"])
def test_later_image_formats(kind):
    assert words_of("scan", encoded(picture(SENTENCE), kind)) == SENTENCE


def test_facing_pages_are_read_in_turn():
    left, right = (
        "the engine was derailed near the station and " * 4,
        "the tender stood on the main track and " * 4,
    )
    assert words_of("scan", encoded(picture(left, right), "PNG")) == (left + right).strip()


def test_without_tesseract_the_second_reader_reads_alone(monkeypatch):
    from iccdb.ingest.read.ocr import alone, page

    monkeypatch.setattr(page, "recognize", alone.recognize)
    assert words_of("scan", encoded(picture(SENTENCE), "PNG")) == SENTENCE


def as_docx():
    document = docx.Document()
    document.add_paragraph("Kind of")
    document.add_table(1, 2).rows[0].cells[1].text = "accident"
    document.save(content := io.BytesIO())
    return content.getvalue()


def as_mht():
    message = EmailMessage()
    page = "<p>Kind of<noscript>no</noscript><div hidden>no</div> accident</p>"
    message.add_related(page, subtype="html", cte="base64")
    return message.as_bytes()


ALTO = b"""<?xml version="1.0"?><alto xmlns="http://www.loc.gov/standards/alto/ns-v3#"><Layout>
<Page WIDTH="900" HEIGHT="1200"><TextLine VPOS="50" HEIGHT="20">
<String CONTENT="Kind" HPOS="40" WIDTH="48"/>
<String CONTENT="of" HPOS="100" WIDTH="24"/></TextLine>
<TextLine><String CONTENT="accident" HPOS="40"
VPOS="80" WIDTH="96" HEIGHT="20"/></TextLine></Page></Layout></alto>"""
WRAPPED = {"a.docx": as_docx(), "a.mht": as_mht(), "a.xml": ALTO}


@pytest.mark.parametrize("name", WRAPPED)
def test_wrapped_text(name):
    assert words_of(name, WRAPPED[name]) == "Kind of accident"


@pytest.mark.parametrize("name", [*WRAPPED, "JPEG2000", "WEBP", "HEIF"])
def test_damage_gives_a_text_or_a_plain_error(name, monkeypatch):
    monkeypatch.setattr("iccdb.ingest.read.ocr.recognize_page", lambda page: [])
    whole, random = (
        WRAPPED.get(name) or encoded(picture(SENTENCE).resize((100, 50)), name),
        Random(1),
    )
    refused = 0
    for turn in range(30):
        content = bytearray(whole[: random.randrange(40, len(whole))] if turn % 2 else whole)
        for _ in range(3):
            content[random.randrange(len(content))] = random.randrange(256)
        try:
            read_document(name, bytes(content))
        except SourceError:
            refused += 1
    assert refused


@pytest.mark.parametrize(
    "ending",
    [
        '<String CONTENT="de" SUBS_TYPE="HypPart1" SUBS_CONTENT="derailed"/>',
        '<String CONTENT="de-" SUBS_TYPE="HypPart1"/><HYP CONTENT="-"/>',
        '<String CONTENT="de¬"/><HYP/>',
    ],
)
def test_alto_marks_a_word_that_the_end_of_a_line_broke(ending):
    lines = f'<TextLine>{ending}</TextLine><TextLine><String CONTENT="railed"/></TextLine>'
    alto = f'\n<?xml version="1.0"?><alto><Page>{lines}</Page></alto>'
    assert read_document("a.xml", alto.encode()).text == "de-\nrailed\n\f"


def test_other_xml_is_named():
    with pytest.raises(SourceError, match="XML, but not ALTO"):
        read_document("a.xml", b"<?xml version='1.0'?><metadata/>")


def test_a_merged_cell_is_read_once():
    table = (document := docx.Document()).add_table(3, 3)
    table.cell(0, 0).text, table.cell(1, 1).text, table.cell(2, 1).text = "Weather:", "one", "two"
    table.cell(0, 1).merge(table.cell(0, 2)).text = "Clear"
    table.cell(1, 0).merge(table.cell(2, 0)).text = "Cause:"
    document.save(content := io.BytesIO())
    text = read_document("a.docx", content.getvalue()).text
    assert text.splitlines()[:3] == ["Weather:\tClear", "Cause:\tone", "\ttwo"]


@pytest.mark.parametrize("name", ["{}.txt", "Page {} of 12.txt"])
def test_page_files_are_one_document_in_natural_order(tmp_path, name):
    with zipfile.ZipFile(tmp_path / "v.zip", "w") as archive:
        for number, page in enumerate(PAGES, 8):
            archive.writestr(f"v/{name.format(number)}", page)
    summary = ingest(tmp_path / "v.zip", db := tmp_path / "icc.db", workers=0)
    assert summary.joined == {f"{tmp_path}/v.zip/v/{name.format('*')}": len(PAGES)}
    with closing(sqlite3.connect(db)) as connection:
        assert connection.execute("select text from reports").fetchall() == [
            ("\f".join([*PAGES, ""]),)
        ]
    assert ingest(tmp_path / "v.zip", db, workers=0).files_unchanged == 1


def test_reports_with_numbered_names_stay_apart(tmp_path):
    for number, sample in enumerate(sorted(SAMPLES.glob("*.txt"))[:3]):
        (tmp_path / f"{number}.txt").write_text(sample.read_text("utf-8")[:3500], "utf-8")
    summary = ingest(tmp_path, tmp_path / "icc.db", workers=0)
    assert (summary.joined, summary.files_read) == ({}, 3)


def test_a_run_that_can_read_nothing_is_not_ok(tmp_path):
    (tmp_path / "a.djvu").write_bytes(b"AT&TFORM")
    (problem,) = ingest(tmp_path, tmp_path / "icc.db", workers=0).failed_files
    assert ".djvu" in problem.cause


def test_a_windows_share_gets_an_address_without_a_host():
    assert without_host("file://nas/share/icc.db") == "file:////nas/share/icc.db"
    assert without_host("file:///c:/icc.db") == "file:///c:/icc.db"
