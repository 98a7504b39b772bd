"""Grammars with the test ontologies, and short forms of what `explain` gives."""

from functools import cache
from pathlib import Path

from patentkb.parser import load_grammar
from patentkb.parser.explain import explain

ONTOLOGIES = Path(__file__).parent.parent / "parser" / "ontologies"
PREFIXES = """
@prefix pk: <urn:patentkb:ontology#> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix ex: <urn:example:> .
"""


@cache
def grammar(name=None):
    return load_grammar([ONTOLOGIES / f"{name}.ttl"] if name else [])


def sentence(text, ontology=None):
    (found,) = explain(text, grammar(ontology), all_readings=True)["sentences"]
    return found


def stated(objects, key="name"):
    """Each object as "Concept role=filler ...", with the roles in the order of the alphabet."""
    return sorted(
        " ".join([o["concept"], *sorted(f"{b['role']}={b[key]}" for b in o["bindings"])]) + " NOT" * o["negated"]
        for o in objects
    )


def triples(text, ontology=None):
    facts = explain(text, grammar(ontology))["facts"]
    return {(f["relation"], f["subject"], f["object"]) for f in facts if not f["negated"]}
