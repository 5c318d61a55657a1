import re
import sqlite3
from contextlib import closing
from html import unescape

import pytest
from iccdb.ingest.corrections.file import read_corrections


def test_the_text_is_whole_and_its_markup_is_inert(site):
    html = site.html("/report/701")
    shown = re.search(r'<div class="report-text"[^>]*>(.*?)</div>', html, re.DOTALL)[1]
    [stored] = site.get("/icc/reports.json", id="701", _shape="array").json()
    assert unescape(re.sub("</?span[^>]*>", "", shown)) == stored["text"]
    assert "<script>alert" not in html


def test_markup_in_a_fact_is_inert(site):
    assert "<i>" not in site.html("/report/702")
    assert "<i>hot</i>" in site.words("/report/702")


def test_a_failed_check_stands_first_with_both_sides(site):
    words = site.words("/report/701")
    check = "engine_numbers 640 is not 646. Summary 640 Description 646"
    assert words.index(check) < words.index("The accident")


@pytest.mark.parametrize(
    "shown",
    [
        "Narrative, added up 3 11 Summary 3 12",
        "No. 8 is to meet No. 15 at Aviston instead of Carlyle.",
        "3:05 a.m. Passed Lebanon on time",
        "Approach : yellow over red",
        "Signal 22-4 900 ft west",
        "No. 701, “Rear-end collision at or near O'Fallon, Illinois, February 3, 1937”",
        "iccdb report 701, http://localhost/report/701",
    ],
)
def test_shows(site, shown):
    assert shown in site.words("/report/701")


def test_a_barely_legible_report_has_a_page_without_empty_parts(site):
    words = site.words("/report/text-0a1b")
    assert "20% of its words are legible" in words
    assert "Killed not read" in words
    assert not re.search("None|Trains|Signals|Line diagram", words)


def test_a_correction_is_shown_beside_the_extracted_value(visit, archive):
    cell = {"table_name": "engines", "row_id": "701/8-1", "column_name": "number"}
    change = {"value": "640", "extracted_value": "610", "reason": "roster", "status": "applied"}
    archive.insert(
        "corrections", {"report_id": "701", "field": "engines.8-1.number"} | cell | change
    )
    words = visit(archive.path).words("/report/701")
    assert "Engine 640 corrected from 610" in words
    assert "was read as 610 and corrected to 640 . roster" in words


def test_a_shared_number_still_leads_to_both_accidents(visit, archive):
    archive.reports(*({"id": f"88-{year}", "investigation_number": 88} for year in (1913, 1914)))
    assert 'href="/report/88-1914"' in visit(archive.path).html("/report/88")


def test_every_correction_line_on_the_samples_pages_is_accepted(visit, samples_db, tmp_path):
    site = visit(samples_db)
    with closing(sqlite3.connect(samples_db)) as connection:
        pages = [
            site.html(f"/report/{id}") for (id,) in connection.execute("select id from reports")
        ]
    offered = re.findall('data-correction="([^"]+)"', "".join(pages))
    lines = set(unescape("\n".join(offered)).splitlines())
    (tmp_path / "lines.csv").write_text("\n".join(lines), encoding="utf-8")
    corrections = read_corrections(tmp_path / "lines.csv")
    assert corrections.problems == []
    assert len(corrections.lines) == len(lines) > 100


def test_a_doubt_shows_beside_its_value_and_on_the_review_page(visit, archive):
    cell = {"report_id": "701", "table_name": "engines", "row_id": "701/8-1"}
    archive.insert(
        "doubts", cell | {"column_name": "number", "reason": "A <b> reason.", "alternative": "646"}
    )
    site = visit(archive.path)
    words = site.words("/report/701")
    assert "640 doubted" in words
    assert "1 value in doubt Engine 640: number: 640 A <b> reason. It may be 646" in words
    assert "Engine 640: number — A <b> reason." in site.words("/review")
