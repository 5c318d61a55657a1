"""No single record, page or file stops the rest, and no bad answer is kept."""

import json
import time
from functools import partial
from types import SimpleNamespace

import httpx
import pytest
from iccdb.ingest.catalogue import read_catalogue
from iccdb.ingest.fetch import fetch
from iccdb.schema.errors import IccdbError

from tests.fetch.conftest import ENVELOPE, TITLE, Archive, names

ALL = ["catalogue.csv", "dot_11.pdf", "dot_13.pdf", "dot_14.pdf"]
WITHOUT_11 = ["catalogue.csv", "dot_13.pdf", "dot_14.pdf"]
BROKEN_PAGES = [
    (200, ENVELOPE.format('<error code="badResumptionToken"/>'), {}),
    (200, ENVELOPE.format(""), {}),
    (200, ENVELOPE.format("<ListRecords/>"), {}),
    (200, "<OAI-PMH><List", {}),
    (200, "<html>Down for repairs</html>", {}),
    (200, bytes(range(1, 9)), {}),
    (404, "", {}),
]


def always(status, body="", **headers):
    return [(status, body, headers)] * 99


def many_reports(archive):
    archive.pages = [[(n, TITLE.format("ERIE RAILROAD, LIMA, OHIO")) for n in range(20, 40)]]


@pytest.fixture
def waits(archive, monkeypatch):
    """The guest's pauses, on a clock that only they move."""
    waits = []
    clock = SimpleNamespace(sleep=waits.append, monotonic=lambda: sum(waits))
    monkeypatch.setattr("iccdb.ingest.fetch.guest.SECONDS_BETWEEN", 1)
    monkeypatch.setattr("iccdb.ingest.fetch.guest.time", clock)
    return waits


@pytest.mark.parametrize(
    "title",
    [
        "Tolls\x0b\x02",
        "Tolls &#11; &nbsp;",
        "Roads & Bridges",
        "Loads < 5 tons",
        "<i>Tolls",
        "</b>",
    ],
)
def test_a_flaw_in_another_record_costs_nothing(archive, tmp_path, title):
    archive.pages[0].insert(0, (10, title))
    assert fetch(tmp_path, source=archive.address).failed == []
    assert names(tmp_path) == ALL


@pytest.mark.parametrize(
    "railroad", ["B\x02& O", "B &amp; O", "<![CDATA[B & O]]>", "<i>B</i>\n&#38; O"]
)
def test_a_flawed_title_is_read(archive, tmp_path, railroad):
    archive.pages = [[(11, TITLE.format(railroad))]]
    fetch(tmp_path, source=archive.address)
    assert read_catalogue(tmp_path)[0].title == TITLE.format("B & O")


def test_an_endless_title_does_not_spoil_the_folders_catalogue(archive, tmp_path):
    archive.pages[0].insert(0, (10, TITLE.format("ERIE " * 40_000)))
    assert fetch(tmp_path, source=archive.address).fetched == 4


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_what_stands_round_the_list_is_passed_over(archive, tmp_path, encoding):
    archive.pages = [[(11, TITLE.format("CAÑON CITY, CO"))]]
    page = f'\r\n<?xml version="1.0"?>{archive.answer("/fedora/oai")[1]}<!-- 0.2 s -->'
    archive.mishaps["oai"] = [(200, page.encode(encoding), {})]
    fetch(tmp_path, source=archive.address)
    assert read_catalogue(tmp_path)[0].title.endswith("CAÑON CITY, CO")
    assert sum("oai" in address for address in archive.asked) == 1


@pytest.mark.parametrize("answer", BROKEN_PAGES)
def test_a_broken_list_starts_again_from_the_top(archive, tmp_path, answer):
    archive.mishaps["Token=1"] = [answer]
    assert fetch(tmp_path, source=archive.address).fetched == 3
    assert sum("metadataPrefix" in address for address in archive.asked) == 2


@pytest.mark.parametrize("answer", [*BROKEN_PAGES, (403, "", {}), (503, "", {})])
def test_a_page_that_never_comes_costs_only_what_follows_it(archive, tmp_path, answer):
    archive.mishaps["Token=2"] = [answer] * 99
    summary = fetch(tmp_path, source=archive.address)
    assert summary.fetched == 2
    assert ["only part of the catalogue" in cause for _, cause in summary.failed] == [True]
    archive.mishaps.clear()
    assert fetch(tmp_path, source=archive.address).fetched == 1


@pytest.mark.parametrize("inner", ["", "<ListRecords/>", '<error code="noRecordsMatch"/>'])
def test_an_empty_catalogue_is_named_and_not_kept(archive, tmp_path, inner):
    archive.mishaps["oai"] = [(200, ENVELOPE.format(inner), {})]
    ((_, cause),) = fetch(tmp_path, source=archive.address).failed
    assert "lists none" in cause
    assert fetch(tmp_path, source=archive.address).fetched == 3


def test_bad_answers_that_are_already_in_the_folder_are_replaced(archive, tmp_path):
    empty = {"from": f"{archive.address}/fedora/oai", "whole_at": time.time(), "records": []}
    (tmp_path / ".iccdb-listing.json").write_text(json.dumps(empty))
    (tmp_path / "dot_11.pdf").write_bytes(archive.pdf[:12])
    assert fetch(tmp_path, source=archive.address).fetched == 3
    assert (tmp_path / "dot_11.pdf").read_bytes() == archive.pdf


@pytest.mark.parametrize(
    ("answers", "cause"),
    [
        (always(403), "403"),
        (always(404), "404"),
        (always(429), "429"),
        (always(500), "500"),
        (always(503), "503"),
        (always(206, "%PDF-1.4 part\n%%EOF"), "206"),
        (always(200, "<html>Sorry</html>"), "no PDF"),
        (always(200, "%PDF-1.4 half"), "cut short"),
        (always(200, "%PDF-1.4", **{"Content-Length": 99}), "broke off"),
        (always(302, Location="/view/dot/11/scan.pdf"), "circle"),
    ],
)
def test_a_pdf_that_cannot_be_had_is_named_and_tried_again_later(archive, tmp_path, answers, cause):
    archive.mishaps["/11/"] = list(answers)
    ((address, said),) = fetch(tmp_path, source=archive.address).failed
    assert (address, cause in said) == (f"{archive.address}/view/dot/11", True)
    assert names(tmp_path) == WITHOUT_11
    archive.mishaps.clear()
    assert fetch(tmp_path, source=archive.address).fetched == 1


@pytest.mark.parametrize(
    ("part", "answers"),
    [
        ("11/scan.pdf", always(404)),
        ("/dot/11", [(500, "", {})] * 4),
        ("/dot/11", [(200, '<meta name="citation_pdf_url" content="http://[">', {})]),
    ],
)
def test_the_usual_address_stands_in_for_a_bad_landing_page(archive, tmp_path, part, answers):
    archive.mishaps[part] = answers
    assert fetch(tmp_path, source=archive.address).fetched == 3
    assert "/view/dot/11/dot_11_DS1.pdf" in archive.asked


def test_a_run_of_closed_reports_does_not_stop_the_rest(archive, tmp_path):
    many_reports(archive)
    archive.mishaps["/dot/2"] = always(403)
    for fetched in (10, 0):
        summary = fetch(tmp_path, source=archive.address)
        assert (summary.fetched, len(summary.failed), len(names(tmp_path))) == (fetched, 10, 11)


@pytest.mark.parametrize(
    ("part", "answers", "asked"),
    [
        ("/", always(403), 0),
        ("/view/", always(403), 4),
        (".pdf", always(200, "<html>Are you a robot?</html>"), 8),
        ("/view/", always(503), 16),
        ("/view/", always(429, **{"Retry-After": "7200"}), 1),
        ("robots", always(500), 0),
        ("robots", always(200, "User-agent: *\nDisallow: /view/"), 0),
        ("robots", always(200, "User-agent: iccdb\nDisallow: /*.pdf$"), 4),
    ],
)
def test_a_refusal_of_the_whole_service_ends_the_run(archive, tmp_path, part, answers, asked):
    many_reports(archive)
    archive.mishaps[part] = list(answers)
    with pytest.raises(IccdbError, match="download by hand"):
        fetch(tmp_path, source=archive.address)
    assert sum("/view/" in address for address in archive.asked) == asked


@pytest.mark.parametrize(
    ("rules", "files"),
    [
        ("Disallow: /\nAllow: /fedora/\nAllow: /view/", ALL),
        ("Allow: /\nDisallow: /*/11/*.pdf$", WITHOUT_11),
    ],
)
def test_the_longest_rule_of_robots_txt_holds(archive, tmp_path, rules, files):
    archive.mishaps["robots"] = always(200, f"User-agent: *\n{rules}")
    fetch(tmp_path, source=archive.address)
    assert names(tmp_path) == files


def test_requests_are_spaced_and_retry_after_is_obeyed(archive, tmp_path, waits):
    archive.mishaps["oai"] = [(503, "", {"Retry-After": "40"})]
    fetch(tmp_path, source=archive.address, limit=1)
    assert [round(wait) for wait in waits] == [0, 1, 40, 1, 1]


@pytest.mark.parametrize(
    "form", ["%a, %d %b %Y %H:%M:%S GMT", "%A, %d-%b-%y %H:%M:%S GMT", "%a %b %d %H:%M:%S %Y"]
)
def test_retry_after_may_be_a_date_in_any_of_its_forms(archive, tmp_path, waits, form):
    until = time.strftime(form, time.gmtime(time.time() + 300))
    archive.mishaps["oai"] = [(503, "", {"Retry-After": until})]
    fetch(tmp_path, source=archive.address, limit=1)
    assert max(waits) == pytest.approx(300, abs=30)


def test_another_name_for_a_server_is_not_followed(archive, tmp_path):
    other = archive.address.replace("127.0.0.1", "localhost")
    archive.mishaps["/11/"] = always(302, Location=f"{other}/elsewhere.pdf")
    ((_, cause),) = fetch(tmp_path, source=archive.address).failed
    assert "another server" in cause
    assert "/elsewhere.pdf" not in archive.asked


def test_a_move_to_https_is_followed_and_kept(tmp_path, monkeypatch):
    archive, schemes = Archive(), []
    archive.address = "http://127.0.0.1"

    def answer(request):
        schemes.append(request.url.scheme)
        if request.url.scheme == "http":
            secure = request.url.copy_with(scheme="https")
            return httpx.Response(301, headers={"Location": str(secure)})
        status, body, _ = archive.answer(request.url.raw_path.decode())
        return httpx.Response(status, content=body)

    monkeypatch.setattr("iccdb.ingest.fetch.guest.SECONDS_BETWEEN", 0)
    client = partial(httpx.Client, transport=httpx.MockTransport(answer))
    monkeypatch.setattr("iccdb.ingest.fetch.guest.httpx.Client", client)
    assert fetch(tmp_path, source=archive.address).fetched == 3
    assert schemes.count("http") == 1
