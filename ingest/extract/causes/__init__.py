"""Why it happened, as the Commission finds.

findings  the cause, the other findings and the recommendations
codes     a row for each FRA cause code, with its words
cues      finds the codes in one statement of cause, by the wordings in data/causes.toml
"""

from .findings import extract_findings

__all__ = ["extract_findings"]
