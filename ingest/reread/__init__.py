"""A language model as a second reader of a report's meaning."""
