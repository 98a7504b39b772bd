"""`describe`, and validation against the shapes, on knowledge bases made from our own sentences."""

from pathlib import Path

import pytest
from defining import write
from explaining import ONTOLOGIES, grammar

from patentkb.corpora import read_file, read_text
from patentkb.kb import KnowledgeBaseError
from patentkb.kb.description import describe
from patentkb.kb.quads import document_nquads, ontology_nquads
from patentkb.kb.store import publish_nquads
from patentkb.kb.validation import validate
from patentkb.parser import load_grammar, parse_document

SAMPLES = Path(__file__).parents[2] / "corpora" / "samples"
BOX = "The housing 12 is made of steel. The housing 12 has a lid 14. The lid 14 is hinged to the frame 2."
SAME = [
    "The pin 3 is disposed under the plate 4.",
    "The pin 3 is disposed on top of the plate 4.",
    "The rods 5 extend through a bore 6.",
    "The ring 7 may be made of rubber or nylon.",
    "The valve 1 does not have a spring.",
    "The wall 8 is parallel to the floor 9.",
    "The cam 2 florbs a lever 3.",
    "The film 4 has a thickness of 2 to 3 mm.",
    "The pawl 5 is swaged to the hub 6.",
]
OTHERWISE = {
    "A pin 3 in a bore 4 is bent.": "The pin 3 is located in a bore 4.",
    "The rim 2 of the wheel 1 is bent.": "The wheel 1 has the rim 2.",
    "The case 1 houses a battery 2.": "The battery 2 is housed by the case 1.",
    "A fastener, such as a rivet, is bent.": "The rivet is a fastener.",
    "A gear 2 is driven by a motor 1.": "The motor 1 drives a gear 2.",
    "The film 4 is 2 mm thick.": "The film 4 has a thickness of 2 mm.",
    "The box 1 has a lid 2. The box 1 comprises a lid 2.": "The box 1 has a lid 2.",
}
OWN = """ex:Swaging a owl:Class ; rdfs:subClassOf pk:Connection ; pk:verb "swage" .
ex:Pawl a owl:Class ; rdfs:subClassOf pk:Component ; pk:noun "pawl" ."""


def nquads(documents, parser):
    graphs = (document_nquads(d, parse_document(d, parser), parser.ontology) for d in documents)
    return b"".join(graphs) + ontology_nquads(parser.ontology)


@pytest.fixture(scope="module")
def kb(tmp_path_factory):
    folder = tmp_path_factory.mktemp("describing")
    texts = {"US1": BOX, **{text: text for text in (*SAME, *OTHERWISE)}}
    documents = [read_text(text, id) for id, text in texts.items()]
    documents += [document for file in sorted(SAMPLES.iterdir()) for document in read_file(file)]
    publish_nquads(folder / "kb", nquads(documents, load_grammar([write(folder, OWN)])))
    return folder / "kb"


def test_a_patent(kb):
    assert describe(kb, "us 1") == [
        "US1",
        "The housing 12 is made of steel and has a lid 14.",
        "The lid 14 is hinged to the frame 2.",
    ]


@pytest.mark.parametrize("part", ["lid", "14", "the Lid 14"])
def test_a_part(kb, part):
    assert describe(kb, "US1", part) == ["The lid 14 is hinged to the frame 2.", "The housing 12 has the lid 14."]


@pytest.mark.parametrize(("text", "said"), [*zip(SAME, SAME, strict=True), *OTHERWISE.items()])
def test_a_fact_is_said_again(kb, text, said):
    assert describe(kb, text)[1:] == [said]


def test_what_is_not_there(kb):
    with pytest.raises(KnowledgeBaseError, match='no document "US11"; did you mean "US1"'):
        describe(kb, "US11")
    with pytest.raises(KnowledgeBaseError, match='no part "housng 12"; did you mean "housing 12"'):
        describe(kb, "US1", "housng 12")


def test_an_event_under_no_relation(tmp_path):
    text = "The company confirms the candidate in the post."
    publish_nquads(tmp_path, nquads([read_text(text)], grammar("jobs")))
    assert describe(tmp_path, "text")[1:] == [text]
    assert validate(tmp_path).violations == validate(tmp_path, [ONTOLOGIES / "jobs.ttl"]).violations == []


def test_what_the_parser_stores_conforms(kb):
    validation = validate(kb)
    assert validation.violations == [] and validation.nodes > 1000


def test_a_noun_in_two_senses_conforms(tmp_path):
    text = "A polymer is heated. Suitable polymers include nylon. The flurn has a lid. The lid is made of the flurn."
    publish_nquads(tmp_path, nquads([read_text(text)], grammar()))
    assert validate(tmp_path).violations == []


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (b"ontology#Metal> <urn:patentkb:document", b"ontology#Signal> <urn:patentkb:document", "must be pk:Material"),
        (b"> <urn:patentkb:ontology#partner> <urn:patentkb:doc", b"> <urn:x> <urn:patentkb:doc", "have one partner"),
        (b'"made_of" <urn:patentkb:document', b'"mad_of" <urn:patentkb:document', "relation must be one of"),
    ],
)
def test_one_damaged_document_among_sound_ones_is_found(tmp_path, old, new, message):
    sound = nquads([read_text(BOX, "A"), read_text(BOX, "C")], grammar())
    document = read_text(BOX, "B")
    damaged = document_nquads(document, parse_document(document, grammar()), grammar().ontology).replace(old, new)
    publish_nquads(tmp_path, sound + damaged)
    (violation,) = validate(tmp_path).violations
    assert message in violation and "<urn:patentkb:document:B#fact" in violation
