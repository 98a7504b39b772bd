"""`--publish`, against a real Oxigraph server."""

import base64
import sys
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path

import httpx
import pytest
from pyoxigraph import RdfFormat, parse

from patentkb.flows import BehindError
from patentkb.kb import KnowledgeBaseError, remote
from patentkb.kb.store import open_index


class Oxigraph:
    def __init__(self, project):
        self.project, self.port = project, project.free_port()
        self.url = f"http://127.0.0.1:{self.port}/store"

    def start(self, location="remote"):
        binary, address = Path(sys.executable).with_name("oxigraph"), f"127.0.0.1:{self.port}"
        self.process = self.project.spawn(binary, "serve", "-l", self.project.folder / location, "-b", address)
        self.project.wait_for(lambda: self.project.is_listening(self.port))

    def stop(self):
        self.process.terminate()
        self.process.wait()

    def quads(self):
        return set(parse(httpx.get(self.url, headers={"Accept": "application/n-quads"}).content, RdfFormat.N_QUADS))


@pytest.fixture(autouse=True)
def short_pauses(monkeypatch):
    monkeypatch.setattr(remote, "_PAUSES", (0.01, 0.01))


@pytest.fixture
def strict_store():
    """A store that is busy at first, and then wants the credentials that the test names."""

    class Handler(BaseHTTPRequestHandler):
        def answer(self):
            self.rfile.read(int(self.headers.get("Content-Length", 0)))
            server.requests.append(self.command)
            allowed = self.headers.get("Authorization") == server.wanted
            self.send_response(503 if len(server.requests) < 3 else 204 if allowed else 401)
            self.end_headers()

        do_HEAD = do_PUT = answer

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        server.requests, server.url = [], f"http://127.0.0.1:{server.server_port}/data"
        threading.Thread(target=server.serve_forever, args=[0.05]).start()
        yield server
        server.shutdown()


def test_the_store_keeps_in_step_and_catches_up_after_an_outage(project):
    server = Oxigraph(project)
    server.start()
    httpx.put(server.url + "?graph=urn:theirs", content="<a:a> <a:b> 1 .", headers={"Content-Type": "text/turtle"})
    theirs = server.quads()
    project.write("a é#1.txt")
    gone = project.write("b.txt")
    project.build(publish=server.url)
    assert theirs and server.quads() == set(open_index(project.kb)) | theirs

    server.stop()
    gone.unlink()
    project.write("a é#1.txt", "pawl")
    with pytest.raises(BehindError, match="is behind: no answer") as behind:
        project.build(publish=server.url, prune=True, reports=project.folder / "reports")
    assert behind.value.summary.removed == ("b",) and (project.folder / "reports/facts.csv").exists()

    server.start()
    project.build(publish=server.url)
    assert server.quads() == set(open_index(project.kb)) | theirs

    server.stop()
    server.start("emptied")
    project.build(publish=server.url)
    assert server.quads() == set(open_index(project.kb))


@pytest.mark.parametrize(
    "environment, header",
    [
        ({"TOKEN": "s3cret"}, "Bearer s3cret"),
        ({"USER": "nightly", "PASSWORD": "s3cret"}, "Basic " + base64.b64encode(b"nightly:s3cret").decode()),
    ],
)
def test_credentials_come_from_the_environment(project, strict_store, monkeypatch, environment, header):
    strict_store.wanted = header
    project.write("a.txt")
    refused = project.run("--no-prefect", "--publish", strict_store.url)
    assert refused.returncode == 4 and "401" in refused.stderr and "PATENTKB_PUBLISH_TOKEN" in refused.stderr
    assert strict_store.requests == ["HEAD"] * 3  # the 503s are retried, and the 401 is not

    for name, value in environment.items():
        monkeypatch.setenv(f"PATENTKB_PUBLISH_{name}", value)
    project.build(publish=strict_store.url)
    strict_store.requests[3:] = []
    project.build(publish=strict_store.url)
    assert strict_store.requests[3:] == ["HEAD", "PUT"]  # only the new run's record
    assert not any(b"s3cret" in path.read_bytes() for path in project.kb.rglob("*") if path.is_file())


@pytest.mark.parametrize("url", ["store", "ftp://127.0.0.1/store", "http://me:s3cret@127.0.0.1/", "http://127.0.0.1:x"])
def test_a_bad_address_is_refused_before_any_work(project, url):
    with pytest.raises(KnowledgeBaseError, match="--publish") as refusal:
        project.build(publish=url)
    assert "s3cret" not in str(refusal.value) and not project.kb.exists()
