"""Whom `serve` answers, and that one slow page holds up no other."""

import asyncio
import logging
import socket
import sys
import threading

import httpx
import pytest
from iccdb.data import SAMPLES
from iccdb.datasette_config import serve, server
from iccdb.datasette_config.plugin.host import Host
from iccdb.ingest import ingest

from benchmarks.pdfs import write_text_pdf


def test_only_the_names_of_this_machine_are_answered(archive_db, running):
    code = f"import iccdb.datasette_config as site; site.serve({str(archive_db)!r}, port=0)"
    names = ["localhost:80", "127.0.0.1", "[::1]:80", "a.example", "localhost.example", "[", ""]
    with running(sys.executable, "-c", code) as address, httpx.Client(trust_env=False) as client:
        answers = [client.get(f"{address}/-/databases.json", headers={"Host": n}) for n in names]
    assert [answer.status_code for answer in answers] == [200] * 3 + [403] * 4
    assert archive_db.name not in answers[3].text


@pytest.mark.parametrize(("host", "is_warned"), [("0.0.0.0", True), ("127.0.0.1", False)])
def test_serving_beyond_this_machine_gets_a_warning(archive_db, monkeypatch, host, is_warned):
    class Unopened(socket.socket):
        def getsockname(self):
            return host, 8001

    warnings = []
    monkeypatch.setattr(server, "_listen", lambda host, port: Unopened())
    monkeypatch.setattr(server.uvicorn.Server, "run", lambda self, sockets: None)
    monkeypatch.setattr(server.gc, "freeze", lambda: None)
    monkeypatch.setattr(logging.getLogger("uvicorn.error"), "warning", warnings.append)
    serve(archive_db, host)
    assert any("paths of your files" in warning for warning in warnings) == is_warned


def test_pictures_being_drawn_hold_up_no_other_page(tmp_path):
    lines = (SAMPLES / "1945-chillicothe.txt").read_text("utf-8").splitlines()[:50]
    ingest(write_text_pdf(tmp_path / "a.pdf", [lines]), tmp_path / "icc.db", workers=0)
    started, may_finish = threading.Semaphore(0), threading.Event()

    class SlowPictures:
        def picture(self, *page):
            started.release()
            return b"jpeg" if may_finish.wait(30) else None

    async def browse(client):
        (report,) = (await client.get("/icc/reports.json?_shape=array")).json()
        address = f"/report/{report['id']}/page/1.jpg"
        pictures = [asyncio.create_task(client.get(address)) for _ in range(6)]
        for _ in range(3):
            assert await asyncio.to_thread(started.acquire, timeout=30)
        home = await client.get("/")
        may_finish.set()
        return [answer.status_code for answer in (home, *await asyncio.gather(*pictures))]

    site = server.open_site(tmp_path / "icc.db", Host(SlowPictures()))
    assert asyncio.run(browse(site.client)) == [200] * 7
