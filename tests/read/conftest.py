import io

import pypdfium2 as pdfium
import pytest
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas

from benchmarks.typefaces import embedded


class Press:
    """Makes small PDFs and scans. A page is a function that draws on a canvas."""

    SIZE = (612, 792)
    TYPED = (
        "The second engine left the rails near Orrin Falls and\n"
        "stopped against the wall of the freight house there.\n"
        "\n"
        "Engine numbers:     4417        : 2863\n"
        "Casualties:         11 killed   : 35 injured\n"
    )

    def pdf(self, *pages, size=SIZE, **options):
        buffer = io.BytesIO()
        canvas = Canvas(
            buffer, size, invariant=True, initialFontName=embedded("Courier"), **options
        )
        for draw in pages:
            draw(canvas)
            canvas.showPage()
        canvas.save()
        return buffer.getvalue()

    def typed(self, text=TYPED, *, font="Courier", left=72, top=500, leading=12, mode=0):
        def draw(canvas):
            lines = canvas.beginText(left, top)
            lines.setFont(embedded(font), 12, leading)
            lines.setTextRenderMode(mode)
            for line in text.splitlines():
                lines.textLine(line)
            canvas.drawText(lines)

        return draw

    def scan(self, text=TYPED, *, dpi=200, font="Courier"):
        content = self.pdf(self.typed(text, font=font, left=40, top=110), size=(480, 150))
        with pdfium.PdfDocument(content) as pdf:
            return pdf[0].render(scale=dpi / 72, grayscale=True).to_pil().copy()

    def pasted(self, image, *layers):
        def draw(canvas):
            canvas.setPageSize((image.width * 72 / 200, 520))
            canvas.drawImage(ImageReader(image), 0, 0, image.width * 0.36, image.height * 0.36)
            for layer in layers:
                layer(canvas)

        return draw

    def saved(self, image, format="PNG", **options):
        buffer = io.BytesIO()
        image.save(buffer, format, **options)
        return buffer.getvalue()


@pytest.fixture(scope="session")
def press():
    return Press()
