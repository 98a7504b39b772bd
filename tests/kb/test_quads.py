from dataclasses import replace
from pathlib import Path

import made_up
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pyoxigraph import BlankNode, RdfFormat, Store, parse

from patentkb.corpora.document import Claim, Document, Skipped
from patentkb.kb.quads import document_nquads, skipped_graph, skipped_nquads
from patentkb.kb.terms import PK, PREFIXES, document_graph, document_id
from patentkb.parser.objects import Analysis, Quantity


def asker(document, analysis):
    store = Store()
    store.load(document_nquads(document, analysis, made_up.ONTOLOGY), RdfFormat.N_QUADS)
    return lambda pattern: bool(store.query(f"ASK {{ GRAPH ?g {{ {pattern} }} }}", prefixes=PREFIXES))


@pytest.mark.parametrize(
    "pattern",
    [
        'doc:V1 a pk:Document, nif:Context ; dcterms:identifier "V1" ; dcterms:source "in/valve.txt" ; pk:wordCount 70',
        'doc:V1 pk:published "2020-01-31"^^xsd:date ; pk:filed "2018-03" ; pk:applicant "Applicant A" ; pk:factCount 7',
        '?p a nif:Paragraph ; pk:section "background" ; pk:paragraphNumber "0001"',
        '?t a pk:Component ; rdfs:label "hinged lid" ; pk:numeral "12", "9a" ; pk:mentions 4 ; skos:altLabel "HL"',
        '?t rdfs:label "cover" ; pk:claim/pk:number 1 ; pk:describedAs/pk:countText "two"',
        '?f a pk:Bolting ; pk:theme/pk:connectedTo ?o ; pk:partner ?o ; pk:modality "optional" ; pk:foundBy "a rule"',
        '?f pk:part/rdfs:label "hinged lid" ; pk:objectName "lid" FILTER NOT EXISTS { ?f pk:subjectName ?same }',
        "?f pk:negated true ; pk:whole ?w ; pk:part ?p FILTER NOT EXISTS { ?w pk:hasPart ?p }",
        '?f pk:choice ?c ; pk:material/rdfs:label "steel" . ?h pk:choice ?c ; pk:material/rdfs:label "brass"',
        '?f a pk:Event ; pk:theme/pk:numeral "12" FILTER NOT EXISTS { ?f pk:relation ?r }',
        "?q a pk:Quantity ; pk:minimum 2e0 ; pk:siMaximum 3e-3 ; qudt:hasUnit unit:MilliM ; pk:approximate true",
        '?c pk:number 2 ; pk:claimReference "claim 1" ; pk:dependsOn [ pk:preamble "A valve" ; pk:scope "open" ]',
        '?e pk:parentElement/pk:elementName "cover" ; pk:meansFunction "sealing the cover" ; pk:characterizing true',
        "?f a pk:Finding ; nif:beginIndex ?b ; nif:endIndex ?e ; nif:referenceContext/nif:isString ?text"
        ' FILTER(SUBSTR(?text, ?b + 1, ?e - ?b) = "the stem")',
    ],
)
def test_the_shape(pattern):
    assert asker(*made_up.valve())(pattern)


def test_defaults_are_left_out():
    ask = asker(*made_up.valve())
    assert not ask('?s ?p ?o FILTER(?o IN (false, "", "asserted"))')
    assert not ask("?s pk:mentions 1")


def test_a_document_has_one_graph_and_no_blank_nodes_and_always_the_same_bytes():
    nquads = document_nquads(*made_up.pump(), made_up.ONTOLOGY)
    quads = list(parse(nquads, RdfFormat.N_QUADS))
    assert {document_id(quad.graph_name.value) for quad in quads} == {"P 2/ü#"}
    assert not any(isinstance(term, BlankNode) for quad in quads for term in quad)
    assert nquads == document_nquads(*made_up.pump(), made_up.ONTOLOGY)


@given(st.text(min_size=1), st.text(min_size=1))
def test_any_id_and_text_come_back(id, text):
    quads = list(parse(document_nquads(Document(id, "f", text), Analysis(), made_up.ONTOLOGY), RdfFormat.N_QUADS))
    assert [q.object.value for q in quads if q.predicate.value.endswith("isString")] == [text]
    assert document_id(document_graph(id)) == id


def test_a_file_name_that_is_not_unicode_is_stored():
    skipped = Skipped("caf\udce9", "caf\udce9.txt", "empty")
    quads = list(parse(skipped_nquads(skipped), RdfFormat.N_QUADS))
    assert {quad.graph_name.value for quad in quads} == {skipped_graph(skipped)}
    assert "caf?.txt" in [quad.object.value for quad in quads]


def test_claims_with_one_number_stay_apart_and_an_overflow_is_no_value():
    document, _ = made_up.blank()
    analysis = Analysis(quantities=[Quantity(0, 1, value=float("inf"))])
    ask = asker(replace(document, claims=(Claim(1, 0, 2), Claim(1, 2, 4))), analysis)
    assert ask('?a nif:anchorOf "No" . ?b nif:anchorOf "th" FILTER(?a != ?b)')
    assert not ask("?q qudt:value ?v")


def test_the_schema_defines_every_term_that_is_stored():
    schema = b"".join(
        (Path(__file__).parents[2] / "ontology" / name).read_bytes() for name in ["schema.ttl", "units.ttl"]
    )
    defined = {t.subject.value for t in parse(schema, RdfFormat.TURTLE) if t.predicate.value.endswith("definition")}
    nquads = document_nquads(*made_up.valve(), made_up.ONTOLOGY)
    used = {quad.predicate.value for quad in parse(nquads, RdfFormat.N_QUADS) if quad.predicate.value.startswith(PK)}
    roles = {iri for relation in made_up.RELATIONS.values() for iri in vars(relation).values()}
    assert used - roles - defined == set()
