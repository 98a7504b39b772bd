"""The record of a run, in PROV-O."""

from datetime import UTC, datetime
from importlib.metadata import version

from pyoxigraph import Literal, NamedNode, Quad, RdfFormat, serialize

from patentkb.flows.summary import Summary
from patentkb.kb.generations import Draft
from patentkb.kb.quads import skipped_graph
from patentkb.kb.terms import ONTOLOGY_GRAPH, RUNS, document_graph, expand

_RUNS_KEPT = 1000


def record_run(draft: Draft, summary: Summary, started: datetime) -> None:
    run = NamedNode(RUNS + draft.generation)
    software = NamedNode(f"urn:patentkb:software:{version('patentkb')}")
    statements: list[tuple[NamedNode, str, NamedNode | Literal]] = [
        (run, "rdf:type", _term("prov:Activity")),
        (run, "prov:startedAtTime", _time(started)),
        (run, "prov:endedAtTime", _time(datetime.now(UTC))),
        (run, "prov:wasAssociatedWith", software),
        (software, "rdf:type", _term("prov:SoftwareAgent")),
        (run, "prov:used", NamedNode(ONTOLOGY_GRAPH)),
        (run, "rdfs:comment", Literal(str(summary))),
    ]
    for ids, properties in (
        (summary.added, ("pk:addedDocument", "prov:generated")),
        (summary.changed, ("pk:changedDocument", "prov:generated")),
        (summary.removed, ("prov:invalidated",)),
    ):
        statements += [(run, name, NamedNode(document_graph(id))) for id in ids for name in properties]
    for skipped in summary.skipped:
        input = NamedNode(skipped_graph(skipped))  # its own graph lasts only while it is skipped, so say why here too
        statements += [
            (run, "pk:skippedInput", input),
            (input, "rdfs:comment", Literal(f"{skipped.source}: {skipped.message}")),
        ]
    quads = (Quad(subject, _term(name), value, run) for subject, name, value in statements)
    draft.drop(RUNS, keep_last=_RUNS_KEPT - 1)
    draft.put(run.value, serialize(quads, format=RdfFormat.N_QUADS) or b"")


def forget_lost_runs(draft: Draft) -> None:
    """A record whose file is gone cannot be made again, and must not keep the index from being made."""
    for graph, file in draft.catalog.execute("SELECT * FROM graphs WHERE graph GLOB ?", [RUNS + "*"]).fetchall():
        if file not in draft.files:
            draft.drop(graph)


def _term(name: str) -> NamedNode:
    return NamedNode(expand(name))


def _time(time: datetime) -> Literal:
    return Literal(time.isoformat(), datatype=_term("xsd:dateTime"))
