"""Many files at once: `plan` says what to do, `jobs` does it on `executors`, `run` stores it."""

TIME_LIMIT_SECONDS = 300.0
"""For one step on one file: reading up to 8 pages, or extracting a batch of its reports."""

COLLECT_AFTER_OBJECTS = 100_000
"""Rows are many small objects in no cycles, so collecting after Python's usual 700 wastes time."""
