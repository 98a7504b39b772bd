import shutil

import pytest

from patentkb.corpora import CorpusError
from patentkb.flows import FlowError, run
from patentkb.kb.store import open_index
from patentkb.kb.terms import PREFIXES
from patentkb.ontology import OntologyError

FLORB = """@prefix ex: <urn:example:> . @prefix pk: <urn:patentkb:ontology#> .
@prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
ex:Florbing a owl:Class ; rdfs:subClassOf pk:Connection ; pk:verb "florb" .
"""


def test_only_what_has_changed_is_parsed_and_no_stale_fact_stays(project):
    for name in "abcdefgh":
        project.write(f"{name}.txt")
    project.write("b.txt", "zorkle")
    assert project.build().added == tuple("abcdefgh")

    project.write("a.txt")  # saved again, the same
    project.write("b.txt", "pawl")
    project.write("i.txt")
    summary = project.build()
    assert (summary.added, summary.changed, summary.unchanged, summary.parsed) == (("i",), ("b",), 7, 2)
    assert not any("zorkle" in quad for quad in project.quads())
    assert project.quads() == project.fresh_quads(workers=2)


def test_an_unchanged_file_is_not_read_until_the_parser_changes(project, monkeypatch):
    project.write("a.txt")
    project.build()
    given = []
    read_inputs = run.read_inputs
    monkeypatch.setattr(run, "read_inputs", lambda inputs, *rest: given.extend(inputs) or read_inputs(inputs, *rest))
    assert (project.build().parsed, given) == (0, [])

    monkeypatch.setattr(run, "recipe_digest", lambda grammar: "another parser")
    with pytest.raises(FlowError, match="install one version everywhere"):  # the worker still has the old one
        project.build()
    assert [input.source for input in given] == ["corpus/a.txt"]


def test_a_vanished_file_keeps_its_facts_until_pruned(project):
    project.write("a.txt")
    gone = project.write("b.txt")
    project.build()
    gone.unlink()
    assert "--prune" in project.build().warnings[0]
    assert project.documents() == ["a", "b"]
    assert project.build(prune=True).removed == ("b",)
    assert project.quads() == project.fresh_quads()


def test_a_missing_or_empty_folder_never_prunes(project):
    project.write("a.txt")
    project.build()
    shutil.rmtree(project.corpus)
    with pytest.raises(CorpusError, match="corpus"):
        project.build(prune=True)
    project.corpus.mkdir()
    assert "nothing from it is pruned" in project.build(prune=True).warnings[0]
    assert project.documents() == ["a"]


def test_pruning_leaves_the_documents_of_other_folders(project):
    project.write("a.txt")
    project.build()
    shutil.rmtree(project.corpus)
    project.corpus = project.folder / "corp"
    project.write("b.txt")
    project.build(prune=True)
    assert project.documents() == ["a", "b"]


def test_a_file_that_no_longer_reads_keeps_its_last_good_facts(project):
    file = project.write("a.txt")
    project.build()
    good = project.quads()
    file.write_bytes(b"")
    for prune in (False, True):
        summary = project.build(prune=prune)
        assert [skipped.source for skipped in summary.skipped] == ["corpus/a.txt"]
        assert "last good facts" in summary.warnings[0]
        assert project.quads() > good
    project.write("a.txt")
    summary = project.build()
    assert (summary.skipped, summary.warnings, summary.parsed) == ((), (), 0)
    assert project.quads() == good


def test_a_moved_folder_is_not_parsed_again(project):
    project.write("a.txt")
    (project.corpus / "empty.txt").touch()
    project.build()
    project.corpus = project.corpus.rename(project.folder / 'the "new" place')
    summary = project.build()
    assert (summary.parsed, summary.warnings) == (0, ())
    assert project.quads() == project.fresh_quads()
    project.write("a.txt", "pawl")
    assert project.build().changed == ("a",)


def test_output_inside_the_corpus_is_not_input(project):
    project.write("a.txt")
    project.kb = project.corpus / "kb"
    project.build(reports=project.corpus / "reports")
    summary = project.build(reports=project.corpus / "reports")
    assert (summary.added, summary.skipped) == ((), ())


def test_ontology_files_are_remembered_until_forgotten(project):
    def knows_florbing():
        return any("urn:example:Florbing" in quad and "urn:patentkb:document:a" in quad for quad in project.quads())

    (project.corpus / "a.txt").write_text("The plate is florbed to the frame.")
    ontology = project.folder / "florb.ttl"
    ontology.write_text(FLORB)
    project.build()
    assert not knows_florbing()
    assert project.build(ontology=ontology).parsed == 1
    assert project.build().parsed == 0 and knows_florbing()

    ontology.write_text("not Turtle")
    with pytest.raises(OntologyError, match="florb.ttl"):
        project.build()
    ontology.unlink()
    assert "stored copy" in project.build().warnings[0] and knows_florbing()
    assert project.build(forget_ontology="florb.ttl").parsed == 1
    assert not knows_florbing()


def test_each_run_is_recorded(project):
    project.write("a.txt")
    project.build()
    project.write("a.txt", "pawl")
    (project.corpus / "empty.txt").touch()
    project.build()
    runs = open_index(project.kb).query(
        """SELECT ?added ?changed ?why { GRAPH ?run {
             ?run a prov:Activity ; prov:startedAtTime ?start ; prov:endedAtTime ?end ; prov:generated doc:a
             OPTIONAL { ?run pk:addedDocument ?added } OPTIONAL { ?run pk:changedDocument ?changed }
             OPTIONAL { ?run pk:skippedInput/rdfs:comment ?why } } } ORDER BY ?start""",
        prefixes=PREFIXES,
    )
    first, second = ([term and term.value for term in row] for row in runs)
    assert first == ["urn:patentkb:document:a", None, None]
    assert second[:2] == [None, "urn:patentkb:document:a"]
    assert second[2].startswith("corpus/empty.txt: ") and "empty" in second[2].partition(": ")[2]
