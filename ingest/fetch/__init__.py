"""From the National Transportation Library's repository to a folder of PDFs.

guest           asks the server politely, and takes no for an answer
catalogue_page  reads one page of the archive's catalogue
listing         walks the catalogue by OAI-PMH, and remembers it
pdfs            finds one report's PDF and saves it
downloads       fetches each listed report, and writes the folder's own catalogue
"""

from .downloads import ARCHIVE, FetchSummary, fetch

__all__ = ["ARCHIVE", "FetchSummary", "fetch"]
