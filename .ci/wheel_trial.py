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
import tomllib
import urllib.request
import venv
from contextlib import suppress
from pathlib import Path

from packaging.requirements import Requirement
from PIL import Image, ImageDraw, ImageFont
from reportlab.pdfgen.canvas import Canvas

CHECKOUT = Path(__file__).resolve().parents[1]
PACKAGES = ("data", "datasette_config", "ingest", "schema")
SAMPLES = sorted((CHECKOUT / "data" / "samples").glob("*.txt"))
PHOTOGRAPH = CHECKOUT / "tests" / "fixtures" / "sentence.heic"
START_SECONDS = 180

LIST_FILES = "from importlib.metadata import files; print(*files('iccdb'), sep='\\n')"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--git", action="store_true", help="from the last commit, by a git URL")
    parser.add_argument("--lowest", action="store_true", help="with the lowest versions allowed")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory(prefix="iccdb-trial-") as folder:
        work = Path(folder)
        source = f"git+{CHECKOUT.as_uri()}" if options.git else build_wheel(work)
        versions = lowest_versions(work) if options.lowest else CHECKOUT / "constraints.txt"
        programs = install(source, versions, work)
        check_installed_files(programs / "python", work)
        try_commands(programs / "iccdb", work)
    print(f"Installed from {'a git URL' if options.git else 'a wheel'}, iccdb works.")


def build_wheel(work: Path) -> Path:
    """By way of an sdist, so that nothing comes from an old build folder."""
    run(sys.executable, "-m", "build", "--outdir", work / "dist", CHECKOUT, cwd=work)
    return next((work / "dist").glob("*.whl"))


def lowest_versions(work: Path) -> Path:
    """A constraints file that holds each dependency at its lower bound."""
    project = tomllib.loads((CHECKOUT / "pyproject.toml").read_text("utf-8"))["project"]
    pins = []
    for requirement in map(Requirement, project["dependencies"]):
        bounds = [limit.version for limit in requirement.specifier if limit.operator == ">="]
        require(bool(bounds), f"{requirement.name} has no lower bound")
        pins.append(f"{requirement.name}=={bounds[0]}\n")
    (path := work / "lowest.txt").write_text("".join(pins), "utf-8")
    return path


def install(source: str | Path, versions: Path, work: Path) -> Path:
    venv.create(work / "env", with_pip=True)
    programs = work / "env" / "bin"
    run(programs / "pip", "install", "--constraint", versions, source, cwd=work)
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
    type_pdf(typed := SAMPLES[1].read_text("utf-8"), work / "typed.pdf")
    require_words(iccdb, work / "typed.pdf", typed, work)
    require_words(iccdb, PHOTOGRAPH, "The engine was derailed near the north switch", work)
    run(iccdb, "ingest", "scan.png", "typed.pdf", SAMPLES[-1], cwd=work)
    run(iccdb, "check", cwd=work)
    run(iccdb.with_name("python"), "-c", "import iccdb.ingest.fetch", cwd=work)
    run(iccdb, "export", "parquet", "--format", "parquet", cwd=work)
    run(iccdb, "export", "csv", cwd=work)
    methods = exported(work / "csv" / "sources.csv", "read_method")
    require(sorted(methods) == ["ocr", "pdf-text", "text"], f"the files were read by {methods}")
    years = exported(work / "csv" / "accidents.csv", "year")
    expected = [sample.name[:4] for sample in (SAMPLES[0], SAMPLES[1], SAMPLES[-1])]
    require(years == expected, f"the accidents are of {years}, not of {expected}")

    try_site(iccdb, "serve", 3, work)
    try_site(iccdb, "review", 3, work)


def draw_scan(text: str, path: Path) -> None:
    """The report's first page, as an image."""
    lines = [part for line in text.splitlines() for part in textwrap.wrap(line, 90) or [""]]
    page = Image.new("L", (2550, 3300), "white")
    font = ImageFont.load_default(44)
    ImageDraw.Draw(page).text((200, 200), "\n".join(lines[:45]), "black", font, spacing=20)
    page.save(path, dpi=(300, 300))


def type_pdf(text: str, path: Path) -> None:
    """The whole report, with a text layer."""
    canvas, lines = Canvas(str(path)), text.replace("\f", "").expandtabs().splitlines()
    for top in range(0, len(lines), 60):
        page = canvas.beginText(50, 800)
        page.setFont("Times-Roman", 10)
        page.textLines(lines[top : top + 60], trim=0)
        canvas.drawText(page)
        canvas.showPage()
    canvas.save()


def require_words(iccdb: Path, path: Path, text: str, work: Path) -> None:
    read = run(iccdb, "read", path, cwd=work)
    require(read.split() == text.split(), f"{path.name} was read as:\n{read}")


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
