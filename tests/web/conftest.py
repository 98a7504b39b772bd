import contextlib
import signal
import subprocess
import sys
from dataclasses import replace

import httpx
import made_up
import pytest

from patentkb.corpora.document import Document
from patentkb.kb.terms import PK
from patentkb.parser.objects import Analysis, Individual


def machine():
    """A patent of 200 numbered parts, with a cycle of wholes and a part whose name is markup."""
    names = [f"part {number}" for number in range(200)]
    text = "\n\n".join(f"The {name}. " + "More words follow it. " * 10 for name in names)
    things = [
        Individual(index, "part", PK + "Component", *made_up.span(f"{name}.", text), numerals=[str(index)])
        for index, name in enumerate(names)
    ]
    things[1].name = made_up.MARKUP
    wholes = [(0 if index < 60 else index // 3, index) for index in range(1, 200)] + [(70, 0)]
    pairs = [("has_part", *pair) for pair in wholes] + [("connected_to", n, n * 7 % 200) for n in range(1, 100)]
    facts = [made_up.fact(relation, things[a], things[b], f"{names[b]}.", text) for relation, a, b in pairs]
    return Document("M200", "machine.txt", text, title="Machine"), Analysis(8000, things, facts)


@contextlib.contextmanager
def serving(kb, *options):
    command = [sys.executable, "-m", "patentkb.cli.main", "serve", "--kb", kb, "--port", "0", *options]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as server:
        try:
            url = server.stdout.readline().strip()
            assert url.startswith("http://127.0.0.1:"), server.stderr.read()
            with httpx.Client(base_url=url, timeout=60, trust_env=False) as client:
                yield client
        finally:
            server.send_signal(signal.SIGINT)
            errors = server.communicate(timeout=30)[1]
        assert "Traceback" not in errors and server.returncode == 0, errors


@pytest.fixture(scope="session")
def serve():
    return serving


@pytest.fixture(scope="session")
def client(tmp_path_factory):
    """A client of a real server, whose knowledge base has 63 patents."""
    blank, analysis = made_up.blank()
    blanks = [(replace(blank, id=f"Z{number:02}"), analysis) for number in range(60)]
    kb = tmp_path_factory.mktemp("served") / "kb"
    with serving(made_up.publish(kb, made_up.valve(), made_up.pump(), machine(), *blanks)) as client:
        yield client
