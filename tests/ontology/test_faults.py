"""Faults made as a new user would make them. Each message names the file, the concept and the cure."""

import subprocess
import sys

import pytest
from defining import only, write

from patentkb.ontology import OntologyError
from patentkb.ontology.loader import load_ontology

JOIN = "ex:Brazing a owl:Class ; rdfs:subClassOf pk:Connection"
PAWL = "ex:Pawl a owl:Class ; rdfs:subClassOf pk:Component"
FIELD = f'{JOIN} ; pk:realization [ pk:verb "braze" ;'
HEAD = "@prefix ex: <urn:example:> . @prefix owl: <http://www.w3.org/2002/07/owl#> .\n"
RDFS = "@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n"
RDF_XML = '<?xml version="1.0"?>\n<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">\n{}\n</rdf:RDF>'
OWL_XML = '<?xml version="1.0"?>\n<Ontology xmlns="http://www.w3.org/2002/07/owl#">\n{}\n</Ontology>'

FAULTS = {
    "no full stop": (f'{JOIN} ; pk:verb "braze"\n{PAWL} .', "line 8", "end the statement before this line"),
    "no last full stop": (f'{JOIN} ; pk:verb "braze"\n\n', "line 7", "end the last statement"),
    "no quotes": (f"{JOIN} ; pk:verb braze .", "line 7", "put a word in quotes"),
    "curly quotes": (f"{JOIN} ; pk:verb “braze” .", "line 7", "straight quotes"),
    "open quotes": (f'{JOIN} ; pk:verb "braze .\n{PAWL} .', "line 7", "close the quotes"),
    "no prefix": (f"{HEAD}{RDFS}{PAWL} .", "line 3", "@prefix pk: <urn:patentkb:ontology#> ."),
    "broken XML": (RDF_XML.format("<rdf:Description>"), "line 4", "not well-formed XML"),
    "broken RDF/XML": (RDF_XML.format('<rdf:Description rdf:about="a b"/>'), "line 3", "not RDF/XML"),
    "broken OWL/XML": (OWL_XML.format('<SubClassOf><Class IRI="#A"/></SubClassOf>'), "line 3", "<SubClassOf>"),
    "a web page": ('<?xml version="1.0"?><html/>', "<html>", "save it as Turtle"),
    "mistyped property": (f'{JOIN} ; pk:verbs "braze" .', "ex:Brazing", "did you mean pk:verb?"),
    "mistyped class": ("ex:Pawl a owl:Class ; rdfs:subClassOf pk:Componant .", "ex:Pawl", "did you mean pk:Component?"),
    "mistyped and declared": (
        f"pk:Conection a owl:Class . {JOIN.replace('nn', 'n')} .",
        "ex:Brazing",
        "pk:Connection?",
    ),
    "mistyped RDFS": ("ex:Pawl a owl:Class ; rdfs:subclassOf pk:Component .", "ex:Pawl", "mean rdfs:subClassOf?"),
    "wrong namespace": (
        f'{HEAD}{RDFS}@prefix pk: <http://example.org/pk#> . {JOIN} ; pk:verb "braze" .',
        "ex:Brazing",
        "@prefix pk: <urn:patentkb:ontology#>",
    ),
    "namespace without #": (
        f"{HEAD}{RDFS}@prefix pk: <urn:patentkb:ontology> . {PAWL} .",
        "ex:Pawl",
        "@prefix pk: <urn:patentkb:ontology#>",
    ),
    "own word property": (f'{JOIN} ; ex:verb "braze" .', "ex:Brazing", "write pk:verb"),
    "class in quotes": ('ex:Pawl a owl:Class ; rdfs:subClassOf "pk:Component" .', "ex:Pawl", "without quotes"),
    "wrong prefix": ("ex:Pawl a owl:Class ; rdfs:subClassOf ex:Component .", "ex:Pawl", "did you mean pk:Component?"),
    "an instance": ('ex:Pawl a pk:Component ; pk:noun "pawl" .', "ex:Pawl", "rdfs:subClassOf pk:Component"),
    "no superclass": ('ex:Pawl a owl:Class ; pk:noun "pawl" .', "ex:Pawl", "put it under a class"),
    "a verb for a thing": (f'{PAWL} ; pk:verb "pawl" .', "ex:Pawl", "such as pk:Action"),
    "a list in one string": (f'{PAWL} ; pk:noun "pawl, detent" .', "ex:Pawl", 'pk:noun "pawl", "detent"'),
    "an infinitive": (f'{JOIN} ; pk:verb "to braze" .', "ex:Brazing", 'pk:verb "braze"'),
    "a circle": (f"{PAWL}, ex:Catch . ex:Catch a owl:Class ; rdfs:subClassOf ex:Pawl .", "ex:Catch", "remove one"),
    "not placed": ('ex:Cell a owl:Class ; rdfs:label "cell" .', "ex:Cell", "ex:Cell rdfs:subClassOf pk:Component"),
    "unknown family": (f"{FIELD} pk:treeFamily ex:Transitive ] .", "ex:Brazing", "did you mean pk:Transitive?"),
    "foreign role": (f"{FIELD} pk:treeFamily pk:Transitive ; pk:object pk:whole ] .", "ex:Brazing", "agent, partner"),
    "no slots": (f"{FIELD} pk:treeFamily pk:Transitive ] .", "ex:Brazing", "map pk:subject"),
    "two subjects": (
        f"{FIELD} pk:treeFamily pk:Transitive ; pk:subject pk:agent, pk:theme ] .",
        "ex:Brazing",
        "keep one",
    ),
    "wrong family": (f"{FIELD} pk:treeFamily pk:Adjectival ; pk:subject pk:theme ] .", "ex:Brazing", "pk:Transitive"),
    "undeclared role": (f"{JOIN}, {only('ex:filler', 'pk:Metal')} .", "ex:Brazing", "ex:filler a owl:ObjectProperty"),
    "undeclared filler": (f"{JOIN}, {only('pk:theme', 'ex:Metall')} .", "ex:Brazing", "did you mean pk:Metal?"),
    "half a restriction": (f"{JOIN}, [ owl:onProperty pk:theme ] .", "ex:Brazing", "owl:allValuesFrom"),
    "unmeetable": (f"{JOIN}, {only('pk:theme', 'pk:Attribute')} .", "ex:Brazing", "nothing can meet: it must be"),
    "filler that is no thing": (
        f"ex:Rod a owl:Class . {JOIN}, {only('pk:theme', 'ex:Rod')} .",
        "ex:Rod",
        "put it under",
    ),
    "a relation's name taken": (
        f'{JOIN} ; pk:relationName "made_of" ; pk:subjectRole pk:theme ; pk:objectRole pk:partner ; '
        "pk:directProperty ex:brazedTo .",
        "ex:Brazing",
        "choose another pk:relationName",
    ),
    "half a unit": ('ex:Furlong a pk:Unit ; pk:unitName "furlong" .', "ex:Furlong", "pk:siUnit"),
    "an import from the web": ("ex:o owl:imports <http://127.0.0.1:9/cells.owl> .", "cells.owl", "save a copy"),
}


@pytest.mark.parametrize(("text", "where", "cure"), FAULTS.values(), ids=FAULTS)
def test_a_fault(tmp_path, text, where, cure):
    with pytest.raises(OntologyError) as raised:
        load_ontology([write(tmp_path, text)])
    message = str(raised.value)
    assert message.startswith("mine.ttl") and where in message and cure in message


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"Prefix(:=<urn:x#>)\nOntology()", "functional syntax"),
        (b"Prefix: : <urn:x#>\nClass: Pawl", "Manchester syntax"),
        (b'[ { "@id" : "urn:x" } ]', "JSON"),
        ('\n<urn:a> <urn:b> "é" .'.encode("latin-1"), "line 2: not UTF-8"),
    ],
)
def test_a_format_that_is_not_read(tmp_path, content, cause):
    (tmp_path / "mine.owl").write_bytes(content)
    with pytest.raises(OntologyError, match=f"mine.owl.*{cause}.*save it as Turtle"):
        load_ontology([tmp_path / "mine.owl"])


def test_all_slips_are_told_at_once(tmp_path):
    with pytest.raises(OntologyError) as raised:
        load_ontology([write(tmp_path, f'{JOIN} ; pk:vreb "braze" . {PAWL} ; pk:Noun "pawl" .')])
    assert [line.split()[-1] for line in str(raised.value).splitlines()] == ["pk:verb?", "pk:noun?"]


def test_a_build_stops_before_any_work(tmp_path):
    (tmp_path / "a.txt").write_text("The lid is brazed to the frame.")
    faulty = write(tmp_path, FAULTS["mistyped property"][0])
    arguments = ["build", tmp_path / "a.txt", "--kb", tmp_path / "kb", "--no-prefect", "--ontology", faulty]
    done = subprocess.run([sys.executable, "-m", "patentkb.cli.main", *arguments], capture_output=True, text=True)
    assert done.returncode == 1 and done.stderr.startswith("patentkb: mine.ttl: ex:Brazing uses pk:verbs")
    assert not list(tmp_path.rglob("*.nq.gz"))
