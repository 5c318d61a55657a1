import ast
import tomllib
from importlib.metadata import packages_distributions
from pathlib import Path

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

CHECKOUT = Path(__file__).parents[2]
PYPROJECT = tomllib.loads((CHECKOUT / "pyproject.toml").read_text("utf-8"))
EXTRAS = PYPROJECT["project"]["optional-dependencies"]
REQUIRED = PYPROJECT["project"]["dependencies"]
OPTIONAL = EXTRAS["cluster"] + EXTRAS["llm"]


def imported_distributions(folder):
    """Of the installed distributions, those that the product's modules import."""
    modules = set()
    for path in (CHECKOUT / folder).rglob("*.py"):
        if path.name.startswith("make_"):  # a developer's script, which may use the dev extra
            continue
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Import):
                modules |= {alias.name.split(".")[0] for alias in node.names}
            elif isinstance(node, ast.ImportFrom) and not node.level:
                modules.add(node.module.split(".")[0])
    providers = packages_distributions()
    return {canonicalize_name(name) for module in modules for name in providers.get(module, [])}


@pytest.mark.parametrize("folder", PYPROJECT["tool"]["setuptools"]["package-dir"].values())
def test_what_the_product_imports_is_declared(folder):
    declared = {canonicalize_name(Requirement(line).name) for line in REQUIRED + OPTIONAL}
    assert imported_distributions(folder) - declared - {"iccdb"} == set()


def test_every_dependency_is_pinned_to_a_version_that_it_allows():
    lines = (CHECKOUT / "constraints.txt").read_text("utf-8").splitlines()
    pairs = (line.split("==") for line in lines if not line.startswith("#"))
    pins = {canonicalize_name(name): version for name, version in pairs}
    for requirement in map(Requirement, REQUIRED + OPTIONAL + EXTRAS["dev"]):
        assert pins[canonicalize_name(requirement.name)] in requirement.specifier
