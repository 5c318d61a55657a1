"""Install iccdb as a user would, in a clean environment outside the checkout, and try it."""

import argparse
import csv
import json
import socket
import subprocess
import sys
import tempfile
import textwrap
import time
import urllib.request
import venv
from contextlib import suppress
from pathlib import Path

from PIL import Image, ImageDraw, ImageFont

CHECKOUT = Path(__file__).resolve().parents[1]
PACKAGES = ("data", "datasette_config", "ingest", "schema")
SAMPLES = sorted((CHECKOUT / "data" / "samples").glob("*.txt"))
START_SECONDS = 180

LIST_FILES = "from importlib.metadata import files; print(*files('iccdb'), sep='\\n')"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--git", action="store_true", help="from the last commit, by a git URL")
    from_git = parser.parse_args().git
    with tempfile.TemporaryDirectory(prefix="iccdb-trial-") as folder:
        work = Path(folder)
        programs = install(f"git+{CHECKOUT.as_uri()}" if from_git else build_wheel(work), work)
        check_installed_files(programs / "python", work)
        try_commands(programs / "iccdb", work)
    print(f"Installed from {'a git URL' if from_git else 'a wheel'}, iccdb works.")


def build_wheel(work: Path) -> Path:
    """By way of an sdist, so that nothing comes from an old build folder."""
    run(sys.executable, "-m", "build", "--outdir", work / "dist", CHECKOUT, cwd=work)
    return next((work / "dist").glob("*.whl"))


def install(source: str | Path, work: Path) -> Path:
    venv.create(work / "env", with_pip=True)
    programs = work / "env" / "bin"
    run(programs / "pip", "install", "--constraint", CHECKOUT / "constraints.txt", source, cwd=work)
    return programs


def check_installed_files(python: Path, work: Path) -> None:
    installed = set(run(python, "-c", LIST_FILES, cwd=work).splitlines())
    top_level = {name.split("/")[0] for name in installed if ".dist-info/" not in name} - {".."}
    require(top_level == {"iccdb"}, f"the top-level packages are {sorted(top_level)}")
    tracked = run("git", "ls-files", *PACKAGES, cwd=CHECKOUT).splitlines()
    missing = [name for name in tracked if f"iccdb/{name}" not in installed]
    require(not missing, f"not installed: {missing}")


def try_commands(iccdb: Path, work: Path) -> None:
    try_site(iccdb, "demo", len(SAMPLES) + 1, work)

    draw_scan(SAMPLES[0].read_text("utf-8"), work / "scan.png")
    run(iccdb, "ingest", "scan.png", SAMPLES[-1], cwd=work)
    run(iccdb, "export", "parquet", "--format", "parquet", cwd=work)
    run(iccdb, "export", "csv", cwd=work)
    methods = exported(work / "csv" / "sources.csv", "read_method")
    require(sorted(methods) == ["ocr", "text"], f"the files were read by {methods}")
    years = exported(work / "csv" / "accidents.csv", "year")
    expected = [sample.name[:4] for sample in (SAMPLES[0], SAMPLES[-1])]
    require(years == expected, f"the accidents are of {years}, not of {expected}")

    try_site(iccdb, "serve", 2, work)
    try_site(iccdb, "review", 2, work)


def draw_scan(text: str, path: Path) -> None:
    """The report's first page, as an image."""
    lines = [part for line in text.splitlines() for part in textwrap.wrap(line, 90) or [""]]
    page = Image.new("L", (2550, 3300), "white")
    font = ImageFont.load_default(44)
    ImageDraw.Draw(page).text((200, 200), "\n".join(lines[:45]), "black", font, spacing=20)
    page.save(path, dpi=(300, 300))


def exported(path: Path, column: str) -> list[str]:
    with path.open(encoding="utf-8", newline="") as file:
        return [row[column] for row in csv.DictReader(file)]


def try_site(iccdb: Path, command: str, report_count: int, work: Path) -> None:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    print("+ iccdb", command, flush=True)
    with subprocess.Popen([iccdb, command, "--port", str(port)], cwd=work) as server:
        try:
            wait_for(server, port)
            reports = json.loads(fetch(port, "/icc/reports.json?_shape=array"))
            require(len(reports) == report_count, f"{command} serves {len(reports)} reports")
            for page in ("/", "/search?q=train", "/review/desk", f"/report/{reports[0]['id']}"):
                require(b"<html" in fetch(port, page), f"{page} is not a page")
        finally:
            server.terminate()


def wait_for(server: subprocess.Popen[bytes], port: int) -> None:
    deadline = time.monotonic() + START_SECONDS
    while server.poll() is None and time.monotonic() < deadline:
        with suppress(OSError), socket.create_connection(("127.0.0.1", port)):
            return
        time.sleep(0.2)
    require(False, "the server did not start")


def fetch(port: int, path: str) -> bytes:
    without_proxy = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with without_proxy.open(f"http://127.0.0.1:{port}{path}", timeout=60) as response:
        return response.read()


def run(*command: str | Path, cwd: Path) -> str:
    print("+", *command, flush=True)
    result = subprocess.run(command, cwd=cwd, capture_output=True, text=True)
    require(result.returncode == 0, result.stdout + result.stderr)
    return result.stdout


def require(condition: bool, problem: str) -> None:
    if not condition:
        sys.exit(f"The trial failed: {problem}")


if __name__ == "__main__":
    main()
