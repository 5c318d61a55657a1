"""Runs every extractor over one report."""

import re
from functools import partial

from .casualties import (
    extract_casualties,
    extract_people,
    extract_service,
    extract_statements,
    find_people,
    find_speeches,
    speakers_train,
)
from .causes import extract_findings
from .claims import REPORT, Claims, Rows
from .heading import (
    GRADE_CROSSING,
    extract_dates,
    extract_kind,
    extract_place,
    extract_railroads,
    extract_signer,
    extract_time,
    extract_weather,
    infer_kind,
)
from .line import (
    extract_curves_and_grades,
    extract_distances,
    extract_district,
    extract_division,
    extract_main_tracks,
    extract_operation,
    extract_stations,
    extract_traffic,
    extract_views,
)
from .named_railroads import NamedRailroads
from .orders import extract_orders, extract_quoted_rules
from .report_text import ReportText
from .signals import extract_signals
from .summary import Summary
from .trains import (
    extract_brakes,
    extract_construction,
    extract_damage,
    extract_impact,
    extract_movements,
    extract_road_vehicle,
    extract_speed_limits,
    extract_trains,
    find_trains,
    summary_trains,
)

_INVENTED = re.compile(r"\s*INVENTED SAMPLE\b")


def extract_claims(report: ReportText) -> Claims:
    """Every claim. For any one value they come in order of authority, the summary's first."""
    summary, railroads = Summary(report), NamedRailroads(report)
    kinds = list(extract_kind(report, summary))
    kind = str(kinds[0].value) if kinds else ""
    columns = summary_trains(summary) if summary else []
    trains = find_trains(
        report, columns, is_collision=kind != GRADE_CROSSING and kind not in ("derailment", "other")
    )

    people = find_people(report, trains)
    speeches = find_speeches(report, people)
    yield from kinds or infer_kind(trains)
    yield from _about_the_text(report)
    yield from (dates := list(extract_dates(report, summary)))
    year = next((int(str(c.value)[:4]) for c in dates if c.column == "accident_date"), None)
    yield from extract_signer(report)
    yield from extract_time(report, summary)
    yield from (places := list(extract_place(report, summary)))
    state = next((str(claim.value) for claim in places if claim.column == "state"), "")
    yield from extract_railroads(report, summary, railroads, trains, state)
    yield from extract_weather(report, summary.value("weather"))
    yield from extract_operation(report, summary)
    yield from extract_main_tracks(report, summary)
    yield from extract_district(report)
    yield from extract_division(report)
    yield from extract_traffic(report)
    yield from extract_views(report)
    yield from (alignment := list(extract_curves_and_grades(report, summary)))
    curves = (c.value != 0 for c in alignment if (c.row, c.column) == (REPORT, "curvature_degrees"))
    yield from extract_casualties(report, summary, kind == GRADE_CROSSING)
    yield from extract_findings(report, summary, people, trains)
    yield from extract_trains(report, trains, railroads)
    yield from extract_movements(trains)
    yield from extract_people(report, people, trains)
    yield from extract_service(report, people, trains, year)
    yield from extract_statements(speeches)
    yield from extract_speed_limits(report, trains, next(curves, None))
    yield from extract_brakes(report, trains, partial(speakers_train, speeches))
    yield from extract_construction(trains)
    yield from extract_damage(report, trains)
    if kind != GRADE_CROSSING and (len(trains) > 1 or kind.endswith("collision")):
        yield from extract_impact(trains, kind)
    yield from extract_orders(report, trains)
    yield from extract_signals(report)
    yield from extract_stations(report)
    yield from extract_distances(report)
    yield from extract_quoted_rules(report)
    if kind == GRADE_CROSSING:
        yield from extract_road_vehicle(report, columns)


def _about_the_text(report: ReportText) -> Claims:
    text = report.text
    yield from REPORT.fixed(
        text=report.source,
        legibility=round(report.legibility, 3),
        invented=bool(_INVENTED.match(text)),
    )
    rows = Rows("sections")
    for section, span in report.layout.section_spans():
        if section.name != "preamble" and span.of(text).strip():
            heading = section.heading and " ".join(section.heading.of(report.layout.plain).split())
            yield from rows.new(section.name).fixed(
                name=section.name, heading=heading, start_char=span.start, end_char=span.end
            )
