"""The examples in the pages on reading a knowledge base, run on the samples."""

import importlib
import os
import re
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest

from patentkb.flows import build
from patentkb.kb import KnowledgeBase
from patentkb.reports.saved import saved_queries
from patentkb.reports.tables import NAMES

ROOT = Path(__file__).parents[2]


def page(name):
    return (ROOT / "docs" / f"{name}.md").read_text("utf-8")


def blocks(name, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page(name), re.MULTILINE | re.DOTALL)


def sections(name):
    return dict(section.split("\n", 1) for section in page(name).split("\n## ")[1:])


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """A working folder with the samples and their knowledge base, `kb`."""
    folder = tmp_path_factory.mktemp("docs")
    (folder / "corpora").symlink_to(ROOT / "corpora")
    build(folder / "corpora/samples", folder / "kb", reports=folder / "standard", prefect=False)
    return folder


@pytest.mark.parametrize("title", sections("recipes"))
def test_a_recipe_gives_the_row_that_it_shows(folder, title):
    query, shown = re.search(r"```sparql\n(.*?)```\s+One row: (.*)", sections("recipes")[title], re.DOTALL).groups()
    rows = KnowledgeBase(folder / "kb").query(query).values.tolist()
    assert any(set(re.findall("`(.+?)`", shown)) <= set(map(str, row)) for row in rows), rows


@pytest.mark.parametrize("script", blocks("knowledge-base", "sh") + blocks("reports", "sh"))
def test_the_commands_run_and_find_something(folder, script):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    done = subprocess.run(["sh", "-ec", script], cwd=folder, env=os.environ | {"PATH": path}, capture_output=True)
    assert done.returncode == 0 and b"0 rows" not in done.stderr.splitlines(), done.stderr


def test_the_python_example(folder):
    (example,) = blocks("python", "python")
    subprocess.run([sys.executable, "-P", "-c", example], cwd=folder, check=True)
    assert (folder / "all.ttl").exists()


@pytest.mark.parametrize("package", sections("python"))
def test_the_names_listed_are_exported(package):
    listed = set(re.findall(r"^\| `(\w+)", sections("python")[package], re.MULTILINE))
    assert listed and listed <= set(importlib.import_module(package).__all__)


@pytest.mark.parametrize("name", NAMES)
def test_the_columns_listed_are_those_written(folder, name):
    table = sections("reports")[f"{name}.csv"].split("| Kind |")[0]
    listed = re.findall(r"`(\w+)`", " ".join(re.findall(r"^\| (`.*?) \|", table, re.MULTILINE)))
    assert listed == list(pd.read_csv(folder / "standard" / f"{name}.csv"))


def test_every_saved_query_and_stored_term_is_listed():
    terms = re.findall(r"^pk:\w+", (ROOT / "ontology/schema.ttl").read_text("utf-8"), re.MULTILINE)
    assert [name for name in [*saved_queries(), *terms] if f"`{name}`" not in page("knowledge-base")] == []
