"""The examples of docs/running.md. The other tests of this folder run such commands against real servers."""

import re
import shlex
from pathlib import Path

import pytest
from typer.testing import CliRunner

from patentkb.cli.main import app
from patentkb.flows import Summary, api, schedule
from patentkb.kb import KnowledgeBase

PAGE = (Path(__file__).parents[2] / "docs/running.md").read_text("utf-8")


@pytest.mark.parametrize("command", re.findall(r"^patentkb (.*)$", PAGE, re.MULTILINE))
def test_a_command_is_understood(command, monkeypatch):
    asked = []
    nothing = Summary(added=(), changed=(), removed=(), unchanged=0, skipped=(), warnings=(), parsed=0, words=0)
    monkeypatch.setattr(api, "run_build", lambda options, *_: asked.append(options) or nothing)
    monkeypatch.setattr(schedule, "run_schedule", lambda options, *_: asked.append(options))
    monkeypatch.setattr("signal.signal", lambda *_: None)
    monkeypatch.setenv("PREFECT_LOGGING_LEVEL", "INFO")
    assert CliRunner().invoke(app, shlex.split(command)).exit_code == 0
    assert [(options.corpus, options.kb) for options in asked] == [((Path("patents"),), Path("kb"))]


@pytest.mark.parametrize("command", ["build", "schedule"])
def test_every_option_is_on_the_page(command):
    options = set(re.findall(r"^  (--[a-z-]+)", CliRunner().invoke(app, [command, "--help"]).output, re.MULTILINE))
    assert {option for option in options if f"`{option}" not in PAGE} == {"--help"}


def test_the_query_lists_a_run(project):
    (project.corpus / "empty.txt").touch()
    summary = project.build()
    (row,) = KnowledgeBase(project.kb).query(re.search(r"```sparql\n(.*?)```", PAGE, re.DOTALL)[1]).itertuples()
    assert row.summary == str(summary) and row.skipped.startswith("corpus/empty.txt: ")
