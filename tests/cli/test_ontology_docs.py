"""Run the pages on ontologies: each named block is saved as a file, and each command's output is checked.

The lines shown must come in that order, though others may stand between them. "..." stands for any text.
"""

import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from typer.testing import CliRunner

from patentkb.cli.main import app

ROOT = Path(__file__).parents[2]
BLOCK = re.compile(r"^```(\w+) ?(\S*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)


def run(command, status=0):
    program, *arguments = shlex.split(command)
    if program == "cat":
        return Path(arguments[0]).read_text("utf-8-sig")
    if arguments[0] in ("parse", "evaluate", "grammar", "describe"):
        result = CliRunner().invoke(app, arguments, catch_exceptions=False)
        assert result.exit_code == 0, result.output
        return result.stdout
    done = subprocess.run(
        [sys.executable, "-m", "patentkb.cli.main", *arguments], capture_output=True, encoding="utf-8"
    )
    assert done.returncode == status, done.stderr
    return done.stdout + done.stderr


def follow(page):
    """The number of commands that were run."""
    count = 0
    for language, name, body in BLOCK.findall((ROOT / "docs" / page).read_text("utf-8")):
        if language != "console":
            Path(name).write_text(body, "utf-8")
            continue
        for step in re.split(r"^\$ ", body, flags=re.MULTILINE)[1:]:
            command, *shown = step.splitlines()
            output = run(command, status=int(any(line.startswith("patentkb: ") for line in shown)))
            lines = (" ".join(line.split()) for line in output.splitlines())
            for line in shown:
                if line.strip(". "):
                    wanted = ".*".join(map(re.escape, " ".join(line.split()).split("...")))
                    assert any(re.fullmatch(wanted, got) for got in lines), f"{command}\nlacks {line}\n{output}"
            count += 1
    return count


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_the_page_on_concepts():
    assert follow("concepts.md") >= 7


@pytest.mark.skipif(shutil.which("java") is None, reason="the page shows HermiT's verdict")
def test_the_page_on_checking():
    assert follow("checking.md") >= 9


def test_the_tutorial():
    shutil.copy(ROOT / "corpora" / "samples" / "XX0000004A1.txt", ".")
    assert follow("tutorial.md") >= 9
    assert len(Path("batteries.ttl").read_text("utf-8").splitlines()) == 30
    assert ",migrates_to,Migration," in run("cat reports/facts.csv")
    assert not re.search("^(migrate|oxidise|sultone),", run("cat reports/gaps.csv"), re.MULTILINE)
