"""How fast `patentkb serve` gives a patent's page, and whether its clients notice a rebuild.

python benchmarks/serving.py [CORPUS] [--seconds 60] [--clients 8]
"""

import argparse
import itertools
import shutil
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import httpx
import psutil

from patentkb.kb import KnowledgeBase
from patentkb.kb.terms import document_graph

CORPUS = Path(__file__).resolve().parents[2] / "shared/data/patents/uspto-text"
PATENTKB = [sys.executable, "-m", "patentkb.cli.main"]
COUNT = "SELECT (COUNT(*) AS ?n) { ?patent a pk:Document }"
PARTS = "SELECT ?whole ?part { GRAPH <%s> { ?a pk:hasPart ?b . ?a rdfs:label ?whole . ?b rdfs:label ?part } }"
MATERIALS = "SELECT ?name (COUNT(*) AS ?n) { ?a pk:madeOf/rdfs:label ?name } GROUP BY ?name ORDER BY DESC(?n) LIMIT 20"


def build(corpus: Path, kb: Path) -> None:
    done = subprocess.run([*PATENTKB, "build", corpus, "--kb", kb, "--no-prefect"], capture_output=True, text=True)
    if done.returncode not in (0, 3):
        sys.exit(done.stderr)


def time_pages(url: str, words: dict[str, int], server: psutil.Process) -> None:
    """Each page is asked for once, so none comes from the server's cache."""
    times = []
    with httpx.Client(base_url=url, timeout=60, trust_env=False) as client:
        for id in words:
            started, used = time.perf_counter(), sum(server.cpu_times()[:2])
            client.get("/patent", params={"id": id}).raise_for_status()
            times.append((time.perf_counter() - started, sum(server.cpu_times()[:2]) - used, id))
    slowest, processor, id = max(times)
    print(f"{len(times)} patent pages: median {statistics.median(t for t, _, _ in times):.2f} s, ", end="")
    print(f"slowest {slowest:.2f} s ({processor:.2f} s of processor time, {words[id]:,} words)")


def ask(url: str, ids: list[str], stop: threading.Event) -> tuple[list[float], list[str]]:
    """One client's times and errors. A count of patents other than the full one is an error too."""
    times, errors = [], []
    queries = itertools.cycle(query for id in ids for query in (COUNT, PARTS % document_graph(id), MATERIALS))
    with httpx.Client(base_url=url, timeout=60, trust_env=False) as client:
        while not stop.is_set():
            started, query = time.monotonic(), next(queries)
            try:
                rows = client.post("/sparql", data={"query": query}).raise_for_status().json()["results"]["bindings"]
                if query == COUNT and int(rows[0]["n"]["value"]) != len(ids):
                    errors.append(f"saw {rows[0]['n']['value']} patents")
            except httpx.HTTPError as error:
                errors.append(str(error))
            times.append(time.monotonic() - started)
    return times, errors


def query_during_rebuilds(url: str, ids: list[str], corpus: Path, kb: Path, clients: int, seconds: float) -> bool:
    """Every build changes five more files. The clients ask for at least `seconds`, and until the last is published."""
    started, published, stop = time.monotonic(), 0, threading.Event()
    files = itertools.cycle(sorted(corpus.rglob("*.txt")))
    with ThreadPoolExecutor(clients) as threads:
        asking = [threads.submit(ask, url, ids[n:] + ids[:n], stop) for n in range(clients)]
        try:
            while time.monotonic() < started + seconds:
                for file in itertools.islice(files, 5):
                    file.write_bytes(file.read_bytes() + b" The frame has a lid.\n")
                build(corpus, kb)
                published += 1
            time.sleep(2)
        finally:
            stop.set()
    times = sorted(each for client in asking for each in client.result()[0])
    errors = [error for client in asking for error in client.result()[1]]
    print(f"{clients} clients for {time.monotonic() - started:.0f} s, {published} builds published meanwhile: ", end="")
    print(
        f"{len(times):,} queries, {len(errors)} errors, "
        f"median {statistics.median(times):.2f} s, slowest {times[-1]:.2f} s"
    )
    for error in sorted(set(errors)):
        print(" ", error)
    return not errors


def main() -> None:
    arguments = argparse.ArgumentParser(description=__doc__)
    arguments.add_argument("corpus", nargs="?", type=Path, default=CORPUS, help="a folder of .txt patents")
    arguments.add_argument("--seconds", type=float, default=60)
    arguments.add_argument("--clients", type=int, default=8)
    options = arguments.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        corpus, kb = Path(folder, "corpus"), Path(folder, "kb")
        shutil.copytree(options.corpus, corpus, copy_function=shutil.copyfile)
        build(corpus, kb)
        found = KnowledgeBase(kb).query(
            "SELECT ?id ?n { ?patent dcterms:identifier ?id ; pk:wordCount ?n } ORDER BY ?id"
        )
        words = dict(zip(found["id"], found["n"], strict=True))
        with subprocess.Popen([*PATENTKB, "serve", "--kb", kb, "--port", "0"], stdout=subprocess.PIPE) as server:
            try:
                assert server.stdout
                url = server.stdout.readline().decode().strip()
                time_pages(url, words, psutil.Process(server.pid))
                passed = query_during_rebuilds(url, list(words), corpus, kb, options.clients, options.seconds)
            finally:
                server.terminate()
    sys.exit(not passed)


if __name__ == "__main__":
    main()
