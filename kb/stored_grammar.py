"""The grammar that a knowledge base was built with: the built-in one, and the user's concepts that it stores."""

import tempfile
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path
from typing import TypeVar

from pyoxigraph import BlankNode, NamedNode, Quad, RdfFormat, Store, Triple, parse, serialize

from patentkb.kb.terms import ONTOLOGY_GRAPH
from patentkb.ontology.model import NODES
from patentkb.parser import load_grammar
from patentkb.parser.compiled import CompiledGrammar

_Term = TypeVar("_Term")


def stored_grammar(store: Store, files: Sequence[Path] = ()) -> CompiledGrammar:
    """A term that the built-in ontology or one of `files` defines has that definition, and not the stored one."""
    grammar = load_grammar(files)
    defined = {triple.subject for triple in parse(grammar.ontology.ntriples, RdfFormat.N_TRIPLES)}
    stored: defaultdict[object, list[Quad]] = defaultdict(list)
    for quad in store.quads_for_pattern(None, None, None, NamedNode(ONTOLOGY_GRAPH)):
        stored[quad.subject].append(quad)
    wanted: list[object] = [term for term in stored if term not in defined and not _was_blank(term)]
    if not wanted:
        return grammar
    seen = set(wanted)
    for term in wanted:
        inner = {quad.object for quad in stored[term] if _was_blank(quad.object)} - seen
        seen |= inner
        wanted += inner
    quads = sorted((quad for term in wanted for quad in stored[term]), key=str)
    triples = (Triple(_restored(q.subject), q.predicate, _restored(q.object)) for q in quads)
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "the stored ontology")
        serialize(triples, file, RdfFormat.N_TRIPLES)
        return load_grammar([*files, file])


def _was_blank(term: object) -> bool:
    return isinstance(term, NamedNode) and term.value.startswith(NODES)


def _restored(term: _Term) -> _Term | BlankNode:
    return BlankNode("n" + str(term)[1:-1].removeprefix(NODES)) if _was_blank(term) else term
