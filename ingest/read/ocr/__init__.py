"""Pictures of pages, read by OCR.

page          puts the steps in order, and finds which way up the page is
cleanup       white paper, type of one size, level lines
tesseract     the reader
proofreading  checks the reading against the ink
"""

from .page import recognize_page

__all__ = ["recognize_page"]
