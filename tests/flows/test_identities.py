import csv
import os
from dataclasses import replace

import pytest
from pyoxigraph import RdfFormat, parse

from patentkb.corpora import read_text
from patentkb.flows.identities import relabel
from patentkb.kb.quads import document_nquads
from patentkb.parser import load_grammar, parse_document


def test_different_documents_with_one_id_are_both_kept_and_copies_count_once(project):
    project.write("one/US1.txt", "lid")
    project.write("two/US1.txt", "pawl")
    project.write("zopy/US1.txt", "pawl")
    summary = project.build()
    plain, other = summary.added
    assert plain == "US1" and other.startswith("US1-") and summary.parsed == 2
    (warning,) = summary.warnings
    assert "corpus/one/US1.txt" in warning and "corpus/two/US1.txt" in warning


@pytest.mark.parametrize("first, second", [("lid", "pawl"), ("pawl", "lid")])
def test_the_ids_do_not_depend_on_the_order_of_arrival(project, first, second):
    early = project.write(f"{first}/US1.txt", first)
    project.build()
    project.write(f"{second}/US1.txt", second)
    assert project.build().parsed == 1
    assert project.quads() == project.fresh_quads()
    early.unlink()
    assert project.build(prune=True).parsed == 0
    assert project.documents() == ["US1"]
    assert project.quads() == project.fresh_quads()


def test_a_document_outlives_one_of_its_copies(project):
    first = project.write("one/US1.txt")
    project.write("two/US1.txt")
    project.build()
    first.unlink()
    assert project.build(prune=True).removed == ()
    assert project.quads() == project.fresh_quads()


def test_equal_texts_under_different_names_are_different_documents(project):
    project.write("a.txt")
    project.write("b.txt")
    project.write(os.fsdecode(b"caf\xe9 <1>.txt"))
    project.build(reports=project.folder / "reports")
    with open(project.folder / "reports/documents.csv", encoding="utf-8-sig") as file:
        rows = list(csv.DictReader(file))
    assert [(row["document"], row["source"]) for row in rows[:2]] == [("a", "corpus/a.txt"), ("b", "corpus/b.txt")]
    assert [row["status"] for row in rows] == ["ok"] * 3


def test_relabelling_equals_parsing_under_the_new_labels():
    grammar = load_grammar()
    text = (
        'A "box" <urn:patentkb:document:US1#thing0> has a lid 12.\n\nWhat is claimed is:\n\n1. A box comprising a lid.'
    )
    old = read_text(text, "US1")
    new = replace(old, id="US 1/é", source='a "b"\\c.txt')
    before, after = (document_nquads(each, parse_document(each, grammar), grammar.ontology) for each in (old, new))
    relabelled = relabel(before, old.id, new.id, new.source)
    assert set(parse(relabelled, RdfFormat.N_QUADS)) == set(parse(after, RdfFormat.N_QUADS))
