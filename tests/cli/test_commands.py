import json
import os
import re
import signal
import socket
import subprocess
import sys
from contextlib import suppress
from importlib.metadata import version
from urllib.request import ProxyHandler, build_opener

import pytest
from iccdb.ingest import ingest
from iccdb.ingest.cli import commands as cli
from running import ICCDB, iccdb, report, started
from snapshots import column


@pytest.fixture
def command(monkeypatch, capsys, tmp_path):
    """Run `main` in this process, in an empty folder: the status, stdout and stderr."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(signal, "signal", lambda *_: None)

    def command(*arguments):
        monkeypatch.setattr(sys, "argv", ["iccdb", *map(str, arguments)])
        with pytest.raises(SystemExit) as end:
            cli.main()
        return end.value.code or 0, *capsys.readouterr()

    return command


@pytest.fixture
def db(tmp_path):
    (tmp_path / "a.txt").write_text(report(2500, killed=7) + report(2501))
    ingest(tmp_path / "a.txt", tmp_path / "icc.db", workers=0)
    return tmp_path / "icc.db"


def test_help_loads_no_heavy_library():
    result = subprocess.run(
        [sys.executable, "-X", "importtime", *ICCDB[1:], "--help"], capture_output=True, text=True
    )
    assert "ingest" in result.stdout
    assert not re.search(r"\| +(spacy|sqlmodel|pandas|datasette|numpy)$", result.stderr, re.M)


def test_version(command):
    assert command("--version")[:2] == (0, f"iccdb {version('iccdb')}\n")


def test_ingest_names_failures_as_they_are_and_ends_with_counts(command, db, tmp_path):
    (tmp_path / "[bold]x\x1b[2J.txt").touch()
    status, output, errors = command("ingest", ".")
    assert status == 1
    assert errors == f"Failed: {tmp_path}/[bold]x\\x1b[2J.txt: the file is empty\n"
    assert output.splitlines() == [
        "0 files read, 1 skipped as unchanged, 1 of other types passed over (.db).",
        "2 reports, 1 failed file, 1 failed check, 1 doubted value.",
    ]


def test_a_failed_check_is_no_failure_of_the_run(command, db):
    assert command("ingest")[0] == 0


def test_the_progress_bar_shows_on_a_terminal(db):
    pty = pytest.importorskip("pty")
    screen, terminal = pty.openpty()
    command = [*ICCDB, "ingest", db.with_name("a.txt"), "--db", db, "--force"]
    shown = b""
    with started(*command, stderr=terminal, env=os.environ | {"TERM": "xterm"}):
        os.close(terminal)
        with suppress(OSError), os.fdopen(screen, "rb", buffering=0) as stream:
            while chunk := stream.read(4096):
                shown += chunk
    assert b"1/1" in shown


def test_check_prints_both_sides(command, db):
    status, output, _ = command("check")
    assert status == 0
    assert output.startswith("2500  casualty_totals\n")
    assert re.search(r"- summary: 7.*\n +\w+: .*2", output)
    assert command("check", "--report", 2501)[1] == "0 failed checks.\n"


def test_extract_prints_json_and_leaves_no_database(command, tmp_path):
    (tmp_path / "a.txt").write_text(report(2500))
    status, output, _ = command("extract", "a.txt")
    (found,) = json.loads(output)
    assert (status, found["id"], found["place"], found["invented"]) == (0, "2500", "Moulton", False)
    assert found["engines"][0]["number"] == "2210"
    assert [path.name for path in tmp_path.iterdir()] == ["a.txt"]


def test_read_shows_a_file_that_is_no_report(command, tmp_path):
    (tmp_path / "a.html").write_text("<p>Bean\x1b soup, twice.")
    assert command("read", "a.html") == (0, "Bean\\x1b soup, twice.\n", "")
    reading = json.loads(command("read", "a.html", "--json")[1])
    place = {"start_char": 6, "end_char": 11, "page": None, "box": None}
    assert reading["words"][1] == place | {"doubted": False, "alternative": None}


@pytest.mark.parametrize("name", ["extract", "read"])
def test_the_file_and_the_cause_are_named(command, tmp_path, name):
    (tmp_path / "a.txt").touch()
    failure = f"Error: {tmp_path}/a.txt: the file is empty\n"
    assert command(name, tmp_path / "a.txt") == (1, "", failure)


def test_correcting_and_withdrawing(command, db, tmp_path):
    (tmp_path / "fix.csv").write_text("2500,killed,2,misread\n77,killed,1,\n")
    status, _, errors = command("ingest", "--corrections", "fix.csv")
    assert (status, errors) == (1, "Not applied: fix.csv, line 2: there is no report 77\n")
    assert command("withdraw", 2500, "killed")[0] == 0
    assert column(db, "SELECT killed FROM reports WHERE id = '2500'") == [7]


@pytest.mark.parametrize(
    ("arguments", "written"),
    [(["export", "out", "--format", "parquet"], "reports.parquet"), (["site", "out"], "icc.db")],
)
def test_writing_a_folder(command, db, tmp_path, arguments, written):
    assert command(*arguments)[0] == 0
    assert (tmp_path / "out" / written).is_file()


@pytest.mark.parametrize(
    "arguments",
    [
        ["ingest", "absent"],
        ["ingest", ".", "--workers", 0],
        ["ingest", ".", "--ocr", "yes"],
        ["check", "--report", 1],
        ["extract", "."],
        ["read", "."],
        ["export", "a.txt"],
        ["site", "."],
        ["withdraw", 2500, "killed"],
    ],
    ids=str,
)
def test_wrong_usage(command, db, arguments):
    status, _, errors = command(*arguments)
    assert status == 2
    assert "Error" in errors


@pytest.mark.parametrize(
    "arguments",
    [["ingest", "."], ["check"], ["export", "o"], ["serve"], ["site", "o"], ["withdraw", 1, "x"]],
    ids=str,
)
def test_a_foreign_file_is_no_database(command, tmp_path, arguments):
    (tmp_path / "icc.db").write_text("my notes " * 50)
    status, _, errors = command(*arguments)
    assert (status, errors) == (3, "Error: icc.db: not an iccdb database; it was left untouched\n")
    assert [path.name for path in tmp_path.iterdir()] == ["icc.db"]


def test_a_port_that_is_taken(db):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        result = iccdb("serve", "--db", db, "--port", taken.getsockname()[1])
    assert result.returncode == 2
    assert "cannot serve" in result.stderr


def test_demo_serves_the_samples_and_leaves_nothing(tmp_path):
    environment = os.environ | {"TMPDIR": str(tmp_path)}
    with started(*ICCDB, "demo", "--port", 0, cwd=tmp_path, env=environment) as process:
        address = next(filter(None, (re.search(r"http://\S+", line) for line in process.stderr)))
        with build_opener(ProxyHandler({})).open(f"{address[0]}icc/reports.json") as response:
            assert len(json.load(response)["rows"]) >= 6
        process.terminate()
        process.wait()
    assert not list(tmp_path.iterdir())
