import csv
import json
import os
from dataclasses import replace

import pytest
from pyoxigraph import RdfFormat, parse

from patentkb.corpora import read_text
from patentkb.flows.identities import relabel
from patentkb.kb.quads import document_nquads
from patentkb.parser import load_grammar, parse_document
from patentkb.reports import write_reports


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


@pytest.mark.parametrize("workers", [1, 3])
def test_a_builds_reports_are_those_of_the_report_command(project, workers):
    project.write("=a.txt")
    project.build(reports=project.folder / "built", workers=workers)
    write_reports(project.kb, project.folder / "asked")
    built, asked = ({f.name: f.read_bytes() for f in (project.folder / n).iterdir()} for n in ("built", "asked"))
    assert built == asked and b"'=a" in built["facts.csv"]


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


def test_the_records_of_one_file_are_spread_over_the_workers_and_replaced_one_by_one(project):
    def export(records):
        lines = (json.dumps({"publication_number": number, "description": text}) for number, text in records.items())
        (project.corpus / "week.jsonl").write_text("\n".join(lines))

    records = {
        f"US700000{n}B1": f"The housing {n + 1}0 comprises a lid that is made of steel. " * 700 for n in range(6)
    }
    export(records)
    assert project.run("--no-prefect", "--workers", 2).returncode == 0
    assert len(project.parses()) == 6 and len({worker for _, worker, _ in project.parses()}) == 2

    del records["US7000000B1"]
    export(records | {"US7000001B1": "The frame has a pawl.", "US7000002B1": ""})
    summary = project.build()
    assert (summary.changed, summary.removed, summary.parsed) == (("US7000001B1",), (), 1)
    assert len(summary.skipped) == 1 and len(project.build().warnings) == 2
    assert project.build(prune=True).removed == ("US7000000B1",)  # and not the one that is refused by its number


def test_a_record_that_was_always_skipped_does_not_keep_a_deleted_one(project):
    rows = ["number,abstract", "US7000001B1,", "US7000002B1,A box has a lid.", "US7000003B1,A pump has a valve."]
    (project.corpus / "export.csv").write_text("\n".join(rows))
    assert len(project.build().skipped) == 1
    (project.corpus / "export.csv").write_text("\n".join(rows[:-1]))
    assert project.build().removed == ("US7000003B1",)
