import contextlib
import socket
import subprocess
import sys
import threading
import time

import made_up
import psutil
import pytest
import rdflib
from made_up import RUNAWAY

from patentkb.kb import KnowledgeBase, KnowledgeBaseError, QueryError, QueryLimitError
from patentkb.kb.pool import QueryPool
from patentkb.kb.sparql import Query

HUNGRY = "SELECT * { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l } ORDER BY ?c"


@pytest.fixture(scope="module")
def kb(tmp_path_factory):
    return KnowledgeBase(made_up.publish(tmp_path_factory.mktemp("made-up") / "kb"))


@pytest.fixture
def listener():
    """The address of a loopback server that hangs up on all, and the calls that it has had."""
    calls = []
    with socket.create_server(("127.0.0.1", 0)) as server:

        def answer():
            with contextlib.suppress(OSError):
                while True:
                    connection, caller = server.accept()
                    calls.append(caller)
                    connection.close()

        threading.Thread(target=answer, daemon=True).start()
        yield f"http://127.0.0.1:{server.getsockname()[1]}/", calls


@pytest.mark.parametrize("timeout", [None, 60])
def test_rows_come_as_a_typed_frame_over_the_union(kb, timeout):
    frame = kb.query(
        """SELECT ?name ?mentions ?category (true AS ?yes) {
            ?t rdfs:label ?name ; a ?category ; pk:madeOf/a/rdfs:subClassOf pk:Material
            OPTIONAL { ?t pk:mentions ?mentions }
        } GROUP BY ?name ?mentions ?category ORDER BY ?name""",
        timeout=timeout,
    )
    assert frame["name"].tolist() == ["Hinged Lid", "hinged lid"]
    assert frame["mentions"].isna().tolist() == [True, False] and frame["mentions"][1] == 4
    assert frame["category"][0] == "urn:patentkb:ontology#Component" and frame["yes"].dtype == bool


@pytest.mark.parametrize("timeout", [None, 60])
def test_ask_and_construct_give_frames_too(kb, timeout):
    assert kb.query("ASK { ?a pk:hasPart ?b }", timeout=timeout)["answer"].tolist() == [True]
    assert kb.query("CONSTRUCT WHERE { ?a pk:connectedTo ?b }", timeout=timeout).shape == (2, 3)


def test_from_chooses_graphs_but_the_word_from_does_not(kb):
    assert len(kb.query("SELECT * FROM doc:V1 { ?d a pk:Document }")) == 1
    assert len(kb.query("SELECT ?from { ?from a pk:Document } # FROM doc:V1")) == 3


def test_bindings_are_terms(kb):
    query = "SELECT ?thing ?name { ?thing rdfs:label ?name }"
    assert len(kb.query(query, {"name": "steel"})) == 2
    assert len(kb.query(query, {"name": '" } UNION { ?a ?b ?c } #'})) == 0
    assert kb.query(query, {"thing": rdflib.URIRef("urn:patentkb:document:V1#thing0")})["name"].tolist() == ["valve"]
    with pytest.raises(QueryError, match=r"\?name .* after SELECT"):
        kb.query("SELECT ?thing { ?thing rdfs:label ?name }", {"name": "steel"})


@pytest.mark.parametrize(
    ("query", "message"),
    [
        ("SELECT * {\n  ?a ?b ?c ?d .\n  ?e ?f ?g }", "line 2, column 12, near `\\?d"),
        ("SELECT * { ?a nope:b ?c }", "prefix is not declared"),
        ("SELECT ?a (COUNT(*) AS ?n) { ?a ?b ?c }", "GROUP BY"),
        ("SELECT * { ?service a pk:Device . ?a ?b ?c ?d . ?e ?f ?g }", "syntax error at line 1"),
        ("PREFIX x: <urn:x>\nINSERT DATA { x:a x:b 1 }", "updates are refused"),
        ("DROP ALL", "updates are refused"),
        ("SELECT (<urn:f>(1) AS ?x) {}", "urn:f"),
        ("", "syntax error"),
    ],
)
def test_a_faulty_query_is_explained(kb, query, message):
    with pytest.raises(QueryError, match=message):
        kb.query(query)


@pytest.mark.parametrize(
    "query",
    [
        "SELECT * { SERVICE <URL> { ?a ?b ?c } }",
        "ASK{sErViCe<URL>{?a ?b ?c}}",
        "SELECT * { SERVICE # comment\n SILENT <URL> { ?a ?b ?c } }",
        "PREFIX : <URL> SELECT * { SERVICE:x { ?a ?b ?c } }",
        "PREFIX : <URL> PREFIX trueSERZICE: <urn:x> SELECT * { ?a ?b trueSERVICE:x { ?d ?e ?f } }",
        "SELECT * { BIND(<URL> AS ?u) FILTER(1<2)SERVICE?u#>\n{ ?a ?b ?c } }",
        "SELECT * { FILTER EXISTS { SERVICE <URL> { ?a ?b ?c } } }",
    ],
)
def test_service_is_refused_however_it_is_spelled(kb, listener, query):
    url, calls = listener
    with pytest.raises(QueryError, match="SERVICE is refused"):
        kb.query(query.replace("URL", url))
    assert calls == []


def test_service_in_escapes_is_no_keyword(kb, listener):
    url, calls = listener
    with pytest.raises(QueryError):
        kb.query(f"SELECT * {{ \\u0053ERVICE <{url}> {{ ?a ?b ?c }} }}")
    assert calls == []


def test_the_word_service_is_fine_in_strings_names_and_comments(kb):
    query = 'PREFIX service: <urn:service:> SELECT ("SERVICE <x> {}" AS ?service) (service:a AS ?Service) {} # SERVICE'
    assert kb.query(query).values.tolist() == [["SERVICE <x> {}", "urn:service:a"]]


@pytest.mark.parametrize(("query", "seconds", "message"), [(RUNAWAY, 2, "time limit"), (HUNGRY, 60, "memory limit")])
def test_a_runaway_query_is_stopped_and_the_next_is_answered(kb, query, seconds, message):
    before = set(psutil.Process().children())
    with QueryPool(kb.path, seconds, 150) as pool:
        with pytest.raises(QueryLimitError, match=message):
            pool.table(Query(query))
        assert set(psutil.Process().children()) <= before
        pool._seconds = 60
        assert len(pool.table(Query("SELECT * { ?d a pk:Document }")).rows) == 3


def test_a_runaway_query_ends_when_its_parent_is_killed(kb):
    command = [sys.executable, "-m", "patentkb.cli.main", "query", "--kb", kb.path, RUNAWAY]
    with subprocess.Popen(command) as parent:
        while not (children := psutil.Process(parent.pid).children()) or children[0].cpu_times().user < 1:
            assert parent.poll() is None
            time.sleep(0.1)
        parent.kill()
    with contextlib.suppress(psutil.NoSuchProcess):
        deadline = time.monotonic() + 20
        while children[0].status() != psutil.STATUS_ZOMBIE:
            if time.monotonic() > deadline:
                children[0].kill()
                pytest.fail("the query outlived its parent")
            time.sleep(0.1)


def test_each_query_sees_the_latest_build(tmp_path):
    kb = KnowledgeBase(made_up.publish(tmp_path / "kb", made_up.blank()))
    assert len(kb.query("SELECT * { ?d a pk:Document }")) == 1
    made_up.publish(kb.path)
    assert len(kb.query("SELECT * { ?d a pk:Document }")) == 3


def test_a_folder_that_is_no_knowledge_base_is_named(tmp_path):
    with pytest.raises(KnowledgeBaseError, match=tmp_path.name):
        KnowledgeBase(tmp_path)


def test_the_dataset_is_read_only_and_knows_the_prefixes(kb):
    dataset = kb.dataset()
    assert len(dataset.query("SELECT * { ?a pk:connectedTo ?b }")) == 2
    graph = dataset.graph(rdflib.URIRef("urn:patentkb:document:V1"))
    assert "steel" in map(str, graph.objects(None, rdflib.RDFS.label))
    with pytest.raises(KnowledgeBaseError, match="refused"):
        graph.add((graph.identifier, rdflib.RDFS.label, rdflib.Literal("x")))


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
@pytest.mark.parametrize(
    ("name", "format", "graphs"),
    [
        ("a.ttl", "turtle", 0),
        ("a.nt", "nt", 0),
        ("a.trig", "trig", 3),
        ("a.nq", "nquads", 3),
        ("a.jsonld", "json-ld", 3),
    ],
)
def test_rdflib_reads_each_export_whole(kb, tmp_path, name, format, graphs):
    kb.export(tmp_path / name)
    dataset = rdflib.Dataset(default_union=True)
    dataset.parse(tmp_path / name, format=format)
    assert len(dataset) == kb.query("SELECT (COUNT(*) AS ?n) { ?s ?p ?o }")["n"][0]
    assert (None, None, rdflib.Literal(made_up.TEXT)) in dataset
    assert sum(graph.identifier.startswith("urn:patentkb:document:") for graph in dataset.graphs()) == graphs


def test_an_unknown_extension_writes_nothing(kb, tmp_path):
    with pytest.raises(KnowledgeBaseError, match=r"a\.xls: .*\.trig"):
        kb.export(tmp_path / "a.xls")
    assert list(tmp_path.iterdir()) == []
