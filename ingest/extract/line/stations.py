"""The diagram's list of stations."""

import re
from collections import Counter

from rapidfuzz import fuzz

from ...language.lexicon import STATES, squeezed
from ...language.numbers import half_last_place, number_value
from ...language.spelling import usual_spelling
from ...layout.spans import Span
from ..claims import Claims, Rows
from ..report_text import ReportText

POINT_OF_ACCIDENT = "point of accident"
# Elk (P. of A.) / Elk  Point of accident
_ACCIDENT_NOTE = re.compile(
    r"\(.*|\bP\.? ?of A\b.*|\bPoint\s+o\w\s+(?i:acc|coll|derail).*", re.DOTALL
)


# Lylej Mo / Elk. Texas
_MISREAD_COMMA = re.compile(r"(.*?[a-z]{2})[.j] ((?:[A-Z]\. ?)?[A-Z][a-z]*\.?) ?")


def extract_stations(report: ReportText) -> Claims:
    listing, text = report.layout.stations, report.layout.page
    rows = Rows("stations")
    counts = Counter(found.value.written for found in report.body.find_all("NAME") if listing)
    usual = [name for name, count in counts.items() if count > 1]
    for position, (name_span, miles) in enumerate(listing.entries if listing else [], 1):
        written = " ".join(name_span.of(text).split())
        is_accident = fuzz.partial_ratio(
            POINT_OF_ACCIDENT, written.lower().ljust(17)
        ) >= 80 or bool(re.search(r"P\.? ?of A", written))
        name, state = _name_and_state(_ACCIDENT_NOTE.sub("", written))
        if is_accident and (not name or fuzz.ratio(POINT_OF_ACCIDENT, name.lower()) >= 75):
            name = POINT_OF_ACCIDENT
        if not name:
            continue
        name = name if name in counts else usual_spelling(name, usual)
        row = rows.new(name)
        yield from row.implied(position=position)
        yield from row.claims(
            name_span.trimmed(text), "station_list", name=name, state=state, is_accident=is_accident
        )
        if miles:
            figure = re.sub(r"\s", "", miles.of(text)).replace(",", ".")
            for claim in row.claims(
                Span(*miles.trimmed(text)), "station_list", miles_to_next=number_value(figure)
            ):
                yield claim._replace(tolerance=half_last_place(figure))


def _name_and_state(written: str) -> tuple[str, str | None]:
    name, _, after = written.partition(",")
    parts = _MISREAD_COMMA.fullmatch(name)
    if parts and not after.strip() and squeezed(parts[2]) in STATES:
        name, after = parts.groups()
    name = re.sub(r"\bJe[tc]\b", "Jct", name.strip(" |:;-_'\""))
    name = re.sub(r"(?<=[a-z]{4})\.$", "", name)
    return name, STATES.get(squeezed(after))
