import io

import pypdfium2 as pdfium
import pytest
from iccdb.ingest.read import Document, read_document, whole_document
from iccdb.schema.words import WordDoubt, Words
from PIL import ImageOps


def page(text, **doubts):
    """A page on which each word that is named was read otherwise by the other reader."""
    found = (WordDoubt(text.index(w), text.index(w) + len(w), other) for w, other in doubts.items())
    return Document(text + "\f", "ocr", 1, 1, Words(b"", tuple(sorted(found))))


def test_the_rest_of_the_document_settles_a_doubt():
    whole = whole_document(
        [
            page("Prazler and Elk, then Hale", Prazler="Frazier,", Elk="Elx", Hale="Hall"),
            page("Frazier Hale Elk"),
        ]
    )
    assert whole.text == "Frazier, and Elk, then Hale\fFrazier Hale Elk\f"
    assert [(whole.text[a:b], other) for a, b, other in whole.words.doubts] == [("Elk", "Elx")]


def test_a_doubt_stays_where_both_readings_are_found():
    whole = whole_document([page("Hale", Hale="Hall"), page("Hall met Hale")])
    assert whole.words.doubts == (WordDoubt(0, 4, "Hall"),)


@pytest.mark.parametrize("rotation", [0, 90, 180, 270])
def test_a_text_layers_box_is_on_the_page_as_it_is_shown(press, rotation):
    with pdfium.PdfDocument(press.pdf(lambda _: None, press.typed("Orrin"))) as pdf:
        pdf[1].set_cropbox(40, 300, 400, 700)
        pdf[1].set_rotation(rotation)
        pdf.save(content := io.BytesIO())
    shown = pdfium.PdfDocument(content.getvalue())[1].render(grayscale=True).to_pil()
    document = read_document("a.pdf", content.getvalue(), "never")
    (word,) = Words.unpack(document.words.pack()).placed(document.text)
    assert word.page == 2
    sides = [side * size for side, size in zip(word.box, shown.size * 2, strict=True)]
    assert sides == pytest.approx(ImageOps.invert(shown).getbbox(), abs=5)
