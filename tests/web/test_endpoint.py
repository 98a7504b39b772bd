import re
import shlex
import shutil
import socket
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import made_up
import pytest
import rdflib
from rdflib.plugins.stores.sparqlstore import SPARQLStore
from SPARQLWrapper import JSON, POST, SPARQLWrapper

NAMES = "SELECT DISTINCT ?name { ?a pk:madeOf/rdfs:label ?name } ORDER BY ?name"
COUNT = "SELECT (COUNT(*) AS ?n) { ?d a pk:Document }"
GRAPH = "CONSTRUCT WHERE { ?a pk:madeOf ?b }"


def values(results):
    return [term["value"] for row in results["results"]["bindings"] for term in row.values()]


def get(client, query, accept="*/*", **parameters):
    return client.get("/sparql", params={"query": query, **parameters}, headers={"Accept": accept})


def test_get_and_both_forms_of_post(client):
    direct = client.post("/sparql", content=NAMES, headers={"Content-Type": "application/sparql-query; charset=utf-8"})
    for response in (get(client, NAMES), client.post("/sparql", data={"query": NAMES}), direct):
        assert response.headers["content-type"] == "application/sparql-results+json"
        assert values(response.json()) == ["brass", "steel"]


@pytest.mark.parametrize(
    ("accept", "media_type", "body"),
    [
        ("application/sparql-results+xml", "application/sparql-results+xml", "<literal>brass</literal>"),
        ("text/csv", "text/csv", "name\r\nbrass\r\nsteel\r\n"),
        ("text/csv;q=0.5, text/tab-separated-values", "text/tab-separated-values", '?name\n"brass"\n'),
        ("application/json", "application/json", '"brass"'),
        ("application/xml", "application/xml", "<literal>brass</literal>"),
    ],
)
def test_rows_by_negotiation(client, accept, media_type, body):
    response = get(client, NAMES, accept)
    assert response.headers["content-type"].startswith(media_type) and body in response.text


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
@pytest.mark.parametrize("accept", ["*/*", "application/n-triples", "application/rdf+xml", "application/ld+json"])
def test_graphs_by_negotiation(client, accept):
    response = get(client, GRAPH, accept)
    media_type = response.headers["content-type"].partition(";")[0]
    assert media_type == accept.replace("*/*", "text/turtle")
    assert len(rdflib.Graph().parse(data=response.text, format=media_type)) == 3


def test_the_protocols_dataset_takes_the_place_of_the_querys(client):
    query = "SELECT (COUNT(*) AS ?n) FROM doc:Z00 FROM doc:Z01 { ?d a pk:Document }"
    assert values(get(client, query).json()) == ["2"]
    assert values(get(client, query, **{"default-graph-uri": "urn:patentkb:document:V1"}).json()) == ["1"]
    named = get(client, "SELECT DISTINCT ?g { GRAPH ?g { ?s ?p ?o } }", **{"named-graph-uri": "urn:patentkb:ontology"})
    assert values(named.json()) == ["urn:patentkb:ontology"]


@pytest.mark.parametrize(
    ("request_", "status", "message"),
    [
        ({"data": {"query": "SELECT * {\n?a ?b ?c ?d . ?e ?f ?g }"}}, 400, "line 2, column 10"),
        ({"data": {"query": "CLEAR ALL"}}, 400, "updates are refused"),
        ({"data": {"update": "CLEAR ALL"}}, 403, "updates are refused"),
        ({"content": "CLEAR ALL", "headers": {"Content-Type": "application/sparql-update"}}, 403, "updates are"),
        ({"data": {"query": [NAMES, NAMES]}}, 400, "one `query`"),
        ({"data": {"query": NAMES, "default-graph-uri": "no iri"}}, 400, "cannot be run"),
        ({"data": {"query": NAMES}, "headers": {"Accept": "image/png"}}, 406, "gives rows"),
        ({"data": {"query": GRAPH}, "headers": {"Accept": "text/csv"}}, 406, "gives a graph"),
        ({"data": {"query": NAMES}, "headers": {"Accept": "nonsense"}}, 400, "Accept"),
        ({"json": {"query": NAMES}}, 415, "application/sparql-query"),
        ({"content": b"\xff", "headers": {"Content-Type": "application/sparql-query"}}, 400, "UTF-8"),
        ({"data": {"query": "#" * 400_000}}, 413, "1 MB"),
        ({"data": {"query": "ASK " + "{" * 50_000 + "}" * 50_000}}, 400, "nested too deeply"),
    ],
)
def test_refusals(client, request_, status, message):
    response = client.post("/sparql", **request_)
    assert response.status_code == status and message in response.text
    assert values(get(client, COUNT).json()) == ["63"]


def test_service_is_refused(client):
    with socket.create_server(("127.0.0.1", 0)) as listener:
        response = get(client, f"ASK {{ SERVICE <http://127.0.0.1:{listener.getsockname()[1]}/> {{ ?a ?b ?c }} }}")
        assert response.status_code == 400 and "SERVICE is refused" in response.text
        listener.setblocking(False)
        with pytest.raises(BlockingIOError):
            listener.accept()


@pytest.mark.parametrize(
    ("host", "status"),
    [("localhost:1", 200), ("[::1]:1", 200), ("other.example", 403), ("127.0.0.1.other.example", 403), ("[", 403)],
)
def test_only_a_loopback_host_name_is_answered(client, host, status):
    assert client.get("/sparql", params={"query": "ASK {}"}, headers={"Host": host}).status_code == status


def test_rdflib_and_sparqlwrapper(client):
    url = str(client.base_url.join("sparql"))
    graph = rdflib.Graph(SPARQLStore(url), identifier=rdflib.URIRef("urn:patentkb:document:V1"))
    assert len(list(graph.subject_objects(rdflib.URIRef("urn:patentkb:ontology#madeOf")))) == 2
    assert len(graph.query(GRAPH)) == 2
    wrapper = SPARQLWrapper(url, returnFormat=JSON)
    wrapper.setQuery(NAMES)
    wrapper.setMethod(POST)
    assert values(wrapper.queryAndConvert()) == ["brass", "steel"]


@pytest.mark.skipif(not shutil.which("curl"), reason="curl is not installed")
def test_curl_as_the_docs_show_it(client):
    (example,) = re.findall(
        r"^curl .*", (Path(__file__).parents[2] / "docs/serving.md").read_text("utf-8"), re.MULTILINE
    )
    command = [f"{client.base_url}sparql" if word.startswith("http:") else word for word in shlex.split(example)]
    assert b"Machine" in subprocess.check_output([*command, "--silent", "--noproxy", "*"]).splitlines()


def test_others_go_on_beside_a_runaway_query_and_see_a_new_build(serve, tmp_path):
    kb = made_up.publish(tmp_path / "kb", made_up.valve())
    with serve(kb, "--timeout", "4") as client, ThreadPoolExecutor() as threads:
        runaway = threads.submit(get, client, made_up.RUNAWAY)
        assert values(get(client, COUNT).json()) == ["1"] and not runaway.done()
        assert client.get("/patent", params={"id": "Z3"}).status_code == 404
        made_up.publish(kb)
        assert values(get(client, COUNT).json()) == ["3"]
        assert client.get("/patent", params={"id": "Z3"}).status_code == 200
        assert "1 skipped" in client.get("/").text and "it has no text" in client.get("/?show=skipped").text
        assert runaway.result().status_code == 503 and "time limit of 4 s" in runaway.result().text


def test_a_port_in_use_is_explained(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        options = ["--kb", made_up.publish(tmp_path / "kb"), "--port", str(taken.getsockname()[1])]
        done = subprocess.run([sys.executable, "-m", "patentkb.cli.main", "serve", *options], capture_output=True)
    assert done.returncode == 1 and b"another --port" in done.stderr and b"Traceback" not in done.stderr
