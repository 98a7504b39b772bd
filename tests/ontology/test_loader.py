"""Formats, imports, domain ontologies, and the same result in every process."""

import os
import shutil
import socket
import subprocess
import sys
from pathlib import Path

import pytest
from defining import EX, only, write

from patentkb.ontology import OntologyError, ontology_digest
from patentkb.ontology.files import user_files
from patentkb.ontology.loader import load_ontology
from patentkb.ontology.model import PK
from patentkb.ontology.reasoner import reason

FILES = Path(__file__).parent / "files"
JOINTS = "http://example.org/joints#"
CELL = 'ex:Cell a owl:Class ; rdfs:subClassOf pk:Device ; pk:noun "cell" .'


@pytest.fixture(scope="module")
def joints():
    return load_ontology([FILES / "joints.ttl"])


def test_the_long_form(joints):
    swaging = joints.concepts[JOINTS + "Swaging"]
    (field,) = swaging.realizations
    assert field.slots == {"around": PK + "partner", "object": PK + "theme", "subject": PK + "agent"}
    assert field.words == {"verb": ("swage",)}
    assert {JOINTS + "Pawl", PK + "Metal"} in swaging.roles[PK + "theme"]
    assert joints.concepts[JOINTS + "Pawl"].words == {"noun": ("pawl",)}
    assert "_:" not in joints.ntriples


@pytest.mark.parametrize(("name", "encoding"), [("joints.rdf", "utf-8-sig"), ("joints.owx", "utf-16")])
def test_every_format_gives_the_same_triples_whatever_the_files_name(tmp_path, joints, name, encoding):
    (tmp_path / "joints.ttl").write_text((FILES / name).read_text("utf-8"), encoding)
    assert load_ontology([tmp_path / "joints.ttl"]).ntriples == joints.ntriples


def test_the_same_in_every_process_and_in_any_order(tmp_path):
    circle = write(tmp_path, f"{CELL} ex:Cell ex:p _:a . _:a ex:p _:b ; ex:q 1 . _:b ex:p _:a .")
    script = """
import dataclasses, sys
from patentkb.ontology.loader import load_ontology
def plain(x):
    if dataclasses.is_dataclass(x): return plain(list(vars(x).values()))
    if isinstance(x, dict): return plain(list(x.items()))
    if isinstance(x, (list, tuple)): return [plain(y) for y in x]
    return sorted(x) if isinstance(x, frozenset) else x
ontology = load_ontology(sys.argv[1:])
print(ascii(plain([ontology.concepts, ontology.ancestors, ontology.relations, ontology.ntriples])))
"""
    files = [circle, FILES / "joints.owx"]
    first, second = (
        subprocess.check_output([sys.executable, "-c", script, *order], env={**os.environ, "PYTHONHASHSEED": seed})
        for seed, order in (("1", files), ("2", files[::-1]))
    )
    assert b"Swaging" in first and first == second


CATALOG = """<?xml version="1.0"?><catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
<group><uri name="http://example.org/cells" uri="lib/some%20file.ttl"/></group></catalog>"""


@pytest.mark.parametrize(
    ("iri", "name", "header"),
    [
        ("lib/cells.ttl", "lib/cells.ttl", ""),
        ("http://example.org/cells", "lib/some file.ttl", ""),
        ("http://example.org/cells/2.0", "other.owl", "ex:o owl:versionIRI <http://example.org/cells/2.0> ."),
        ("urn:example:power", "other.owl", "ex:power a owl:Ontology ."),
        ("https://example.org/v1/batteries", "batteries.ttl", ""),
    ],
)
def test_an_import_is_found_and_counts_in_the_digest(tmp_path, iri, name, header):
    (tmp_path / "catalog-v001.xml").write_text(CATALOG)
    mine = write(tmp_path, f"ex:mine owl:imports <{iri}>, <http://www.w3.org/2004/02/skos/core> .")
    imported = write(tmp_path, f"{header} ex:other owl:imports <{mine.as_uri()}> .", name)
    assert set(user_files([mine]).values()) == {mine, imported}
    before = ontology_digest([mine])
    assert before == ontology_digest([imported, mine])
    imported.write_text(imported.read_text() + CELL)
    assert ontology_digest([mine]) != before


def test_the_digest_needs_no_rdf_library():
    script = "import sys, patentkb.ontology as o; o.ontology_digest(sys.argv[1:]); print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", script, FILES / "joints.ttl"], text=True).split()
    assert "patentkb.ontology.imports" in modules and not {"rdflib", "owlready2"} & set(modules)


def test_nothing_is_fetched(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as server:
        address = f"http://127.0.0.1:{server.getsockname()[1]}/cells"
        entity = f'<?xml version="1.0"?><!DOCTYPE a SYSTEM "{address}" [<!ENTITY e SYSTEM "{address}">]><a>&e;</a>'
        for text in (f"ex:mine owl:imports <{address}> .", entity):
            with pytest.raises(OntologyError):
                load_ontology([write(tmp_path, text)])
        server.setblocking(False)
        with pytest.raises(BlockingIOError):
            server.accept()


DOMAIN = f"""
ex:cells a owl:Ontology ; ex:issued "last May"^^<http://www.w3.org/2001/XMLSchema#date> ; rdfs:description "Cells" ;
    <http://www.lesfleursdunormal.fr/static/_downloads/owlready_ontology.owl#python_module> "no_such_module" .
ex:Part a owl:Class ; rdfs:label "Battery Part"@en .
ex:C1 a owl:Class ; rdfs:subClassOf ex:Part ; skos:prefLabel "CurrentCollector" ; skos:altLabel "tab (foil)", "CC" .
ex:C2 a rdfs:Class ; rdfs:subClassOf ex:Part ; rdfs:label "jelly_roll"@en-GB, "Wickel"@de .
ex:C3 a owl:Class ; owl:equivalentClass ex:C2 ; rdfs:label "wound core" .
ex:has a owl:ObjectProperty . ex:volts a owl:DatatypeProperty .
ex:C4 a owl:Class ; rdfs:label "pouch cell" ; owl:equivalentClass [ owl:intersectionOf ( ex:Part
    [ a owl:Restriction ; owl:onProperty ex:has ; owl:someValuesFrom ex:C1 ]
    [ a owl:Restriction ; owl:onProperty ex:has ; owl:someValuesFrom ex:C3 ]
    [ a owl:Restriction ; owl:onProperty ex:volts ; owl:hasValue 3.7 ] ) ] .
ex:Salt a skos:Concept ; skos:prefLabel "lithium salt" ; skos:narrower ex:S1 .
ex:S1 a skos:Concept ; skos:prefLabel "LiTFSI" .
ex:Stuff a owl:Class ; rdfs:label "substance" . ex:Ink a owl:Class ; rdfs:subClassOf ex:Stuff ; rdfs:label "ink" .
ex:Joining a owl:Class ; rdfs:label "joining process" .
ex:J1 a owl:Class ; rdfs:label "Brazing" ; rdfs:subClassOf ex:Joining, {only("ex:has", "ex:Part")} .
"""
BRIDGE = """ex:mine owl:imports ex:cells .
ex:Part rdfs:subClassOf pk:Component . ex:Salt rdfs:subClassOf pk:Chemical .
ex:Joining rdfs:subClassOf pk:Connection . ex:Stuff owl:equivalentClass pk:Material ."""


def test_a_domain_ontology_goes_by_its_labels(tmp_path, capfd):
    write(tmp_path, DOMAIN, "domain.ttl")
    ontology = load_ontology([write(tmp_path, BRIDGE)])
    words = {iri.removeprefix(EX): concept.words for iri, concept in ontology.concepts.items() if iri.startswith(EX)}
    assert words == {
        "Part": {"noun": ("battery part",)},
        "C1": {"noun": ("CC", "current collector", "tab")},
        "C2": {"noun": ("jelly roll",)},
        "C3": {"noun": ("wound core",)},
        "C4": {"noun": ("pouch cell",)},
        "Salt": {"noun": ("lithium salt",)},
        "S1": {"noun": ("LiTFSI",)},
        "Stuff": {"noun": ("substance",)},
        "Ink": {"noun": ("ink",)},
        "Joining": {},
        "J1": {"verb": ("braze",)},
    }
    assert PK + "Material" in ontology.ancestors[EX + "Ink"] and EX + "Stuff" not in ontology.ancestors[PK + "Material"]
    assert ontology.concepts[EX + "C4"].roles == {EX + "has": ({EX + "C1", EX + "C2"},)}
    assert capfd.readouterr().err == ""


@pytest.mark.skipif(shutil.which("java") is None, reason="HermiT needs Java")
def test_hermit_finds_a_class_that_can_have_no_members(tmp_path):
    write(tmp_path, DOMAIN, "domain.ttl")
    clash = """ex:Part owl:disjointWith ex:Salt . ex:Both a owl:Class ; rdfs:subClassOf ex:C1, ex:Salt .
        ex:Heir a owl:Class ; rdfs:subClassOf ex:Both ."""
    verdict = reason([write(tmp_path, BRIDGE + clash)])
    assert verdict.summary == "2 unsatisfiable classes"
    assert [fault.partition(",")[0] for fault in verdict.faults] == ["mine.ttl: ex:Both can have no members"]


def test_without_java_it_says_so(monkeypatch):
    monkeypatch.setenv("PATH", "")
    assert reason([]) == ("not run, because Java is not installed", [])
