"""From the National Transportation Library's repository to a folder of PDFs.

guest      asks the server politely, and takes no for an answer
listing    walks the catalogue by OAI-PMH, and remembers it
downloads  fetches each report's PDF, and writes the folder's catalogue
"""

from .downloads import ARCHIVE, FetchSummary, fetch

__all__ = ["ARCHIVE", "FetchSummary", "fetch"]
