"""Text into reports, and a report into sections, paragraphs and tables."""
