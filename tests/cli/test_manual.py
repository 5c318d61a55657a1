from pathlib import Path

import iccdb.datasette_config
import iccdb.ingest
import iccdb.schema
import pytest
import typer
from iccdb.ingest.cli.commands import app

DOCS = Path(__file__).parents[2] / "docs"
MANUAL = (DOCS / "commands.md").read_text("utf-8")
PACKAGES = iccdb.ingest, iccdb.schema, iccdb.datasette_config
GROUP = typer.main.get_command(app)
FLAGS = [
    (name, flag)
    for name, command in GROUP.commands.items()
    for parameter in command.params
    for flag in parameter.opts
    if flag.startswith("--")
]


def passage(command):
    """The command's row in the table, and its own section if it has one."""
    (row,) = (line for line in MANUAL.splitlines() if line.startswith(f"| `iccdb {command} "))
    return row + MANUAL.partition(f"\n## {command}\n")[2].partition("\n## ")[0]


@pytest.mark.parametrize(("command", "flag"), FLAGS)
def test_each_command_is_in_the_manual_with_its_flags(command, flag):
    assert flag in passage(command)


@pytest.mark.parametrize(("package", "name"), [(p, name) for p in PACKAGES for name in p.__all__])
def test_each_public_name_exists_and_is_in_the_manual(package, name):
    assert callable(getattr(package, name))
    assert f"`{name}" in (DOCS / "python.md").read_text("utf-8")
