import contextlib
import os
import signal
import socket
import subprocess
import sys
import time

import pytest

from patentkb.flows import build
from patentkb.kb.store import open_index
from patentkb.kb.terms import document_id

# Loaded by every Python process of a command under test. It stops and logs any use of an address off this machine.
# In a worker, it logs each parse, and acts out the fault that a word in the document names while `armed` is there.
FAULTS = """
import os, signal, sys, time
from pathlib import Path

here = Path(__file__).parent

def stay_on_loopback(event, arguments):
    if event in ("socket.connect", "socket.sendto", "socket.getaddrinfo"):
        address = arguments if event == "socket.getaddrinfo" else arguments[1]
        if isinstance(address, tuple) and address[0] not in ("127.0.0.1", b"127.0.0.1", "localhost", "::1", None):
            (here / "outside").write_text(f"{sys.orig_argv} tried {event} {address}")
            raise RuntimeError("tests stay on the loopback address")

sys.addaudithook(stay_on_loopback)

if "patentkb.flows.worker_main" in sys.orig_argv:
    import patentkb.corpora, patentkb.parser

    parse_document, read_file = patentkb.parser.parse_document, patentkb.corpora.read_file

    def parse_with_faults(document, grammar):
        with open(here / "parses", "a") as log:
            print(document.id, os.getpid(), os.getppid(), file=log)
        if (here / "armed").exists():
            if "DIEONCE" in document.text:
                (here / "armed").unlink()
            if "DIE" in document.text:
                os.kill(os.getpid(), signal.SIGKILL)
            if "RAISE" in document.text:
                raise RecursionError("too deep")
        while "HANG" in document.text and (here / "armed").exists():
            time.sleep(0.05)
        return parse_document(document, grammar)

    def read_with_faults(path):
        if "crashes-reader" in path.name:
            os.kill(os.getpid(), signal.SIGKILL)
        return read_file(path)

    patentkb.parser.parse_document, patentkb.corpora.read_file = parse_with_faults, read_with_faults
"""


class Project:
    """A corpus and a knowledge base, with ways to build it and to look at it."""

    def __init__(self, folder, prefect_home):
        self.folder = folder
        self.corpus, self.kb, self.hooks = folder / "corpus", folder / "kb", folder / "hooks"
        self.corpus.mkdir()
        self.hooks.mkdir()
        (self.hooks / "sitecustomize.py").write_text(FAULTS)
        (self.hooks / "armed").touch()
        self.environment = {name: value for name, value in os.environ.items() if not name.startswith("PREFECT_API")}
        self.environment |= {"PYTHONPATH": str(self.hooks), "PREFECT_HOME": str(prefect_home)}
        self.processes = []

    def write(self, name, part="lid", times=1):
        path = self.corpus / name
        path.parent.mkdir(exist_ok=True)
        path.write_text(
            f"The housing 10 comprises a {part} 12. The shaft 14 is connected to the housing 10.\n\n" * times
        )
        an_hour_ago = time.time() - 3600
        os.utime(path, (an_hour_ago, an_hour_ago))
        return path

    def write_large(self, name, part="lid"):
        """Large enough to be a batch of its own in a run without Prefect."""
        return self.write(name, part, times=400)

    def build(self, kb=None, **options):
        return build(self.corpus, kb or self.kb, **{"prefect": False, "workers": 1, **options})

    def spawn(self, *command, **options):
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
        options = {"env": self.environment, "process_group": 0, **pipes, **options}
        self.processes.append(subprocess.Popen(list(map(str, command)), **options))
        return self.processes[-1]

    def start(self, *arguments, command="build", **options):
        patentkb = [sys.executable, "-P", "-m", "patentkb.cli.main"]
        return self.spawn(*patentkb, command, self.corpus, "--kb", self.kb, *arguments, **options)

    def run(self, *arguments, **options):
        return self.finish(self.start(*arguments, **options))

    def finish(self, process):
        stdout, stderr = process.communicate(timeout=240)
        assert "Traceback" not in stderr, stderr
        return subprocess.CompletedProcess(process.args, process.returncode, stdout, stderr)

    def quads(self, kb=None):
        """All but the records of runs, which hold times."""
        return {str(q) for q in open_index(kb or self.kb) if not q.graph_name.value.startswith("urn:patentkb:run:")}

    def fresh_quads(self, **options):
        kb = self.folder / f"fresh-{time.monotonic_ns()}"
        self.build(kb, **options)
        return self.quads(kb)

    def documents(self):
        return sorted(filter(None, (document_id(graph.value) for graph in open_index(self.kb).named_graphs())))

    def parses(self):
        """Each parse that a command has begun: the document, the worker's process id, and its parent's."""
        log = self.hooks / "parses"
        return [line.split() for line in log.read_text().splitlines()] if log.exists() else []

    def disarm(self):
        (self.hooks / "armed").unlink()

    @staticmethod
    def wait_for(condition, seconds=120):
        deadline = time.monotonic() + seconds
        while not (result := condition()):
            assert time.monotonic() < deadline, "waited in vain"
            time.sleep(0.05)
        return result

    @staticmethod
    def free_port():
        with socket.create_server(("127.0.0.1", 0)) as listener:
            return listener.getsockname()[1]

    @staticmethod
    def is_listening(port):
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", port)) == 0


@pytest.fixture(scope="session")
def prefect_home(tmp_path_factory):
    return tmp_path_factory.mktemp("prefect")


@pytest.fixture
def project(tmp_path, prefect_home):
    project = Project(tmp_path, prefect_home)
    yield project
    for process in project.processes:
        if process.poll() is None:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)
            process.wait()
    outside = project.hooks / "outside"
    assert not outside.exists(), outside.read_text()
