"""Which folder may import which."""

import ast
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
BELOW_THE_FRONTS = {"corpora", "ontology", "parser", "kb", "reports", "flows"}
MAY_IMPORT = {
    "corpora": set(),
    "ontology": set(),
    "parser": {"corpora", "ontology"},
    "kb": {"corpora", "ontology", "parser"},
    "reports": {"kb"},
    "flows": BELOW_THE_FRONTS,
    "web": BELOW_THE_FRONTS,
    "cli": BELOW_THE_FRONTS | {"web"},
}


def imports(file):
    for node in ast.walk(ast.parse(file.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, f"{file} has a relative import"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


@pytest.mark.parametrize("folder", MAY_IMPORT)
def test_a_folder_imports_only_what_it_may(folder):
    files = list((ROOT / folder).rglob("*.py"))
    assert files
    for file in files:
        for name in imports(file):
            top, second, *_ = *name.split("."), ""
            assert top != "patentkb" or second in {folder, *MAY_IMPORT[folder]}, f"{file} imports {name}"
            assert not top.startswith("prefect") or folder == "flows", f"{file} imports {name}"


def loaded_by(*arguments):
    command = [sys.executable, "-P", "-X", "importtime", "-m", "patentkb.cli.main", *arguments]
    lines = subprocess.run(command, capture_output=True, text=True, check=True).stderr.splitlines()
    return {line.rpartition("|")[2].strip() for line in lines}


def test_help_loads_nothing_heavy():
    loaded = loaded_by("--help")
    assert "typer" in loaded and not loaded & {"prefect", "pandas", "rdflib", "pyoxigraph"}


def test_a_build_without_prefect_does_not_load_it(tmp_path):
    loaded = loaded_by("build", tmp_path, "--kb", tmp_path / "kb", "--no-prefect")
    assert "pyoxigraph" in loaded and not loaded & {"prefect", "pandas", "distributed"}
