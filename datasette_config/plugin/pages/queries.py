"""The saved queries, and the way to Datasette's own pages."""

from ..visit import Page, Visit


def page(visit: Visit) -> Page:
    return Page("queries", {"queries": visit.saved_queries})
