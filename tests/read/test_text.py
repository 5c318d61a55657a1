import codecs
import gzip
import random
import subprocess
import sys

import pytest
from iccdb.ingest.errors import SourceError
from iccdb.ingest.read import Document, count_pages, limits, read_document

TEXT = "# Cause\n\nA 2°\xa0curve — the “helper’s” **brake**.\n\fPage two\n"


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r", "\r\r\n"], ids=repr)
def test_encodings_and_line_ends(encoding, line_end):
    content = TEXT.replace("\n", line_end).encode(encoding)
    assert read_document("A.TXT", content) == Document(TEXT, "text")


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        pytest.param("2° ½ ".encode() + b"\x93so\x94", "2° ½ “so”", id="pasted from Windows"),
        pytest.param(codecs.BOM_UTF8 + b"a 2\xb0 curve", "a 2° curve", id="a mark that lies"),
        pytest.param(b"one " + codecs.BOM_UTF8 + b"two", "one two", id="files run together"),
        pytest.param(b"the end\x1a" + bytes(500), "the end", id="padded"),
        pytest.param(b"the %PDF-1.4 copy", "the %PDF-1.4 copy", id="speaks of a PDF"),
        pytest.param(b"<u>Cause</u><br>fog", "<u>Cause</u><br>fog", id="Markdown with tags"),
    ],
)
def test_oddities(content, expected):
    assert read_document("a.md", content).text == expected


def test_text_under_another_suffix_is_text():
    assert read_document("a.pdf", TEXT.encode()).text == TEXT
    assert count_pages("a.pdf", TEXT.encode()) == 0


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        pytest.param(b"", "empty", id="nothing"),
        pytest.param(b" \r\n\t", "empty", id="spaces"),
        pytest.param(codecs.BOM_UTF8, "empty", id="only a mark"),
        pytest.param(bytes(4000), "binary", id="zeros"),
        pytest.param(random.Random(1).randbytes(4000), "binary", id="random"),
        pytest.param(codecs.BOM_UTF16 + random.Random(1).randbytes(4000), "binary", id="marked"),
        pytest.param(gzip.compress(b"text"), "gzip", id="gzip"),
        pytest.param(b"PK\x03\x04word/document.xml", "Word document is damaged", id="docx"),
        pytest.param(b"{\\rtf1 text}", "RTF", id="rtf"),
    ],
)
def test_what_is_not_text_is_refused(content, cause):
    with pytest.raises(SourceError, match=cause):
        read_document("a.txt", content)


def test_too_much_text_is_refused(monkeypatch):
    monkeypatch.setattr(limits, "MAX_TEXT_BYTES", 10)
    with pytest.raises(SourceError, match="too large"):
        read_document("a.txt", TEXT.encode())


def test_reading_text_loads_no_heavy_library():
    script = (
        "import sys; from iccdb.ingest.read import files, legibility, read_document;"
        "legibility.legibility(read_document('a.html', b'<p>train').text); print(*sys.modules)"
    )
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert not {"numpy", "PIL", "pypdfium2", "pdfplumber", "tesserocr", "symspellpy"} & set(loaded)
