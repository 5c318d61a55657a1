"""Many files at once: `plan` says what to do, `jobs` does it on `executors`, `run` stores it."""

TIME_LIMIT_SECONDS = 300.0
"""For one step on one file: reading up to 16 pages, or extracting a batch of its reports."""
