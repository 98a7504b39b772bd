"""Run the README's commands, and follow every link in the docs."""

import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

from patentkb.kb import KnowledgeBase

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def test_the_commands_give_answers(tmp_path):
    (tmp_path / "corpora").symlink_to(ROOT / "corpora")
    commands = re.findall(r"^patentkb (\w+ --?.*|(?:build|parse) .*)$", (ROOT / "README.md").read_text("utf-8"), re.M)
    expected = ["5 added", "material", "housing", "The diaphragm 40", "made_of"]
    for command, answer in zip(commands, expected, strict=True):
        program = [sys.executable, "-m", "patentkb.cli.main", *shlex.split(command)]
        done = subprocess.run(program, cwd=tmp_path, capture_output=True, encoding="utf-8")
        assert done.returncode == 0, done.stderr
        assert answer in done.stdout
    KnowledgeBase(tmp_path / "out" / "kb").export(tmp_path / "all.nq")
    exported = (tmp_path / "all.nq").read_text("utf-8")
    assert "<urn:patentkb:document:XX0000001A1>" in exported and "<urn:patentkb:run:" not in exported


def anchors(page):
    headings = re.findall(r"^#+ (.*)$", page.read_text("utf-8"), re.M)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    prose = re.sub(r"```.*?```", "", page.read_text("utf-8"), flags=re.S)
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
        target = page.parent / path if path else page
        assert target.exists(), path
        assert not anchor or anchor in anchors(target), f"{path}#{anchor}"
