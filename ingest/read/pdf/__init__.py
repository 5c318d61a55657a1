"""PDFs.

pages       chooses between the text layer and OCR, page by page
characters  fetches a page's characters and their boxes from pdfium
text_layer  gathers the characters into words
salvage     reads by pdfplumber what pdfium cannot open
"""

from .pages import count_pdf_pages, read_pdf, show_pdf_page

__all__ = ["count_pdf_pages", "read_pdf", "show_pdf_page"]
