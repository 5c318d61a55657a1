"""Running the `iccdb` command as a user would, and watching it."""

import html
import json
import re
import socket
import sqlite3
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass
from http.client import HTTPConnection
from pathlib import Path

import psutil

_ICCDB = [sys.executable, "-c", "from iccdb.ingest.cli import main; main()"]
_LOOPBACK = "127.0.0.1"


@dataclass(frozen=True)
class Run:
    seconds: float
    writer_megabytes: float
    worker_megabytes: float


def run_iccdb(*arguments: object, watch_memory: bool = False) -> Run:
    """Time the whole command, start-up included. Watching memory takes time of its own."""
    peaks: dict[int, int] = {}
    start = time.perf_counter()
    process = psutil.Popen([*_ICCDB, *map(str, arguments)], stdout=subprocess.DEVNULL)
    while watch_memory and process.poll() is None:
        with suppress(psutil.Error):
            for member in process, *process.children():
                peaks[member.pid] = max(peaks.get(member.pid, 0), member.memory_info().rss)
        time.sleep(0.02)
    if process.wait():
        raise SystemExit(f"iccdb {arguments[0]} failed, so its time would mean nothing")
    seconds = time.perf_counter() - start
    return Run(seconds, peaks.pop(process.pid, 0) / 1e6, max(peaks.values(), default=0) / 1e6)


def report_ids(db: Path) -> list[str]:
    with closing(sqlite3.connect(db)) as connection:
        return [report_id for (report_id,) in connection.execute("SELECT id FROM reports")]


@contextmanager
def serving(db: Path, command_name: str = "serve") -> Iterator[HTTPConnection]:
    with socket.create_server((_LOOPBACK, 0)) as probe:
        port = probe.getsockname()[1]
    command = [*_ICCDB, command_name, "--db", str(db), "--port", str(port)]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as server:
        try:
            with closing(_connect(server, port)) as connection:
                yield connection
        finally:
            server.terminate()


def fetch_seconds(connection: HTTPConnection, address: str) -> float:
    start = time.perf_counter()
    connection.request("GET", address)
    response = connection.getresponse()
    response.read()
    if response.status != 200:
        raise SystemExit(f"{address} answered {response.status}")
    return time.perf_counter() - start


def next_item_seconds(connection: HTTPConnection) -> float:
    """From confirming the desk's item to having the page of the next."""
    connection.request("GET", "/review/desk")
    page = connection.getresponse().read().decode()
    item = re.search(r'(?s)data-report="(.*?)".*?"c" data-field="(.*?)" data-value="(.*?)"', page)
    if not item:
        raise SystemExit("the desk has too few items")
    report, field, value = map(html.unescape, item.groups())
    decision = json.dumps({"report": report, "changes": {field: value}, "reason": "benchmark"})
    origin = {"Origin": f"http://{connection.host}:{connection.port}"}
    start = time.perf_counter()
    connection.request("POST", "/review/decide", decision, origin)
    if b"error" in (answer := connection.getresponse().read()):
        raise SystemExit(answer.decode())
    return time.perf_counter() - start + fetch_seconds(connection, "/review/desk")


def _connect(server: "subprocess.Popen[bytes]", port: int) -> HTTPConnection:
    while server.poll() is None:
        connection = HTTPConnection(_LOOPBACK, port)
        with suppress(ConnectionError):
            fetch_seconds(connection, "/-/versions.json")
            return connection
        time.sleep(0.1)
    raise SystemExit("iccdb serve did not start")
