"""Pictures of pages, read by two independent readers.

page         puts the steps in order, and finds which way up the page is
cleanup      white paper, type of one size, level lines
tesseract    the first reader, which reads the whole page
alone        stands in for it where it is not installed
seen_word    a word as a reader saw it
ppocr        the second reader, which is better and slower
second_look  chooses the words that the second reader is shown
agreement    settles each difference, and says what stays in doubt
unread_ink   gives the second reader what the first passed over
"""

from .page import check_layer, recognize_page

__all__ = ["check_layer", "recognize_page"]
