"""The diagram's list of stations."""

import re
from collections import Counter

from rapidfuzz import fuzz

from ...language.lexicon import STATES, squeezed
from ...language.numbers import half_last_place, number_value
from ...language.phrase import Phrase
from ...language.spelling import usual_spelling
from ..claims import Claims, within
from ..report_text import ReportText
from ..rule import rule
from .landmarks import ACCIDENT

# Elk (P. of A.) / Elk  Point of accident
_ACCIDENT_NOTE = re.compile(r"\(.*|\bP\.? ?of A\b.*|\bPoint o\w (?i:acc|coll|derail).*")
# Lylej Mo / Elk. Texas
_MISREAD_COMMA = re.compile(r"(.*?[a-z]{2})[.j] ((?:[A-Z]\. ?)?[A-Z][a-z]*\.?) ?")


@rule(
    reads={
        "[location] o Elk, Mo. 8.5 mi.\nX Point of accident 1.5 mi.\no Lyle 20 mi.\no Ames": {
            "stations.name": ["Elk", "point of accident", "Lyle", "Ames"],
            "stations.miles_to_next": [8.5, 1.5, 20],
        }
    }
)
def station_list(whole: Phrase, report: ReportText) -> Claims:
    listing, page = report.layout.stations, report.layout.page
    if not listing:
        return
    counts = Counter(found.value.written for found in report.body.mentions("NAME"))
    usual = [name for name, count in counts.items() if count > 1]
    for position, (entry, miles) in enumerate(listing.entries, 1):
        name, state, is_accident = _read_entry(" ".join(entry.of(page).split()))
        if not name:
            continue
        name = name if name in counts else usual_spelling(name, usual)
        row = report.new_row("stations", name)
        yield from row.implied(position=position)
        yield from row.claims(entry.trimmed(page), name=name, state=state, is_accident=is_accident)
        if miles:
            figure = re.sub(r"\s", "", miles.of(page)).replace(",", ".")
            claims = row.claims(miles.trimmed(page), miles_to_next=number_value(figure))
            yield from within(claims, half_last_place(figure))


def _read_entry(written: str) -> tuple[str, str | None, bool]:
    """An entry's name and state, and whether it is marked as the point of accident."""
    is_spelled_out = fuzz.partial_ratio(ACCIDENT, written.lower().ljust(len(ACCIDENT))) >= 80
    is_accident = is_spelled_out or bool(re.search(r"P\.? ?of A", written))
    name, _, state = _ACCIDENT_NOTE.sub("", written).partition(",")
    parts = _MISREAD_COMMA.fullmatch(name)
    if parts and not state.strip() and squeezed(parts[2]) in STATES:
        name, state = parts.groups()
    name = re.sub(r"\bJe[tc]\b", "Jct", re.sub(r"(?<=[a-z]{4})\.$", "", name.strip(" |:;-_'\"")))
    is_only_the_note = is_accident and (not name or fuzz.ratio(ACCIDENT, name.lower()) >= 75)
    return ACCIDENT if is_only_the_note else name, STATES.get(squeezed(state)), is_accident
