"""Vocabularies, the gazetteer and the invented samples."""

import tomllib
from functools import cache
from pathlib import Path
from typing import Any

FOLDER = Path(__file__).parent
SAMPLES = FOLDER / "samples"
SCANS = FOLDER / "scans"


@cache
def vocabulary(name: str) -> dict[str, Any]:
    """The contents of `data/NAME.toml`."""
    return tomllib.loads((FOLDER / f"{name}.toml").read_text("utf-8"))


def word_set(listed: str) -> frozenset[str]:
    """The words of a list that a vocabulary writes as text."""
    return frozenset(listed.split())
