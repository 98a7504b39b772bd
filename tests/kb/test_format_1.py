"""A knowledge base as the first release stored it. Every later release must open it, whole.

Never make `format-1` again: add a folder for each new format instead. It was built from an invented text, and its
index is left out, as it may be from any backup.
"""

import csv
import gzip
import shutil
from pathlib import Path

import pytest
from pyoxigraph import RdfFormat, Store

from patentkb.flows import build
from patentkb.kb.store import open_index
from patentkb.reports import write_reports

STORED = Path(__file__).parent / "format-1"


@pytest.fixture
def kb(tmp_path):
    return shutil.copytree(STORED / "kb", tmp_path / "kb")


def stored_quads():
    store = Store()  # which gives literals the same canonical form as the index
    for file in STORED.glob("kb/graphs/*/*.nq.gz"):
        store.load(gzip.decompress(file.read_bytes()), RdfFormat.N_QUADS)
    return set(store)


def rows(file):
    with open(file, encoding="utf-8-sig", newline="") as lines:
        return list(csv.DictReader(lines))


def test_it_opens_whole_and_gives_the_same_reports(kb, tmp_path):
    assert set(open_index(kb)) == stored_quads()
    write_reports(kb, tmp_path / "reports")
    reports = sorted(STORED.glob("reports/*.csv"))
    assert len(reports) == 8
    for report in reports:
        then, now = rows(report), rows(tmp_path / "reports" / report.name)
        assert then and [{column: row[column] for column in then[0]} for row in now] == then, report.name


def test_a_build_adds_to_it_and_keeps_its_documents_and_its_ontology(kb, tmp_path):
    (tmp_path / "new.txt").write_text("The plate is florbed to the frame.")
    summary = build(tmp_path / "new.txt", kb, prefect=False, workers=1)
    assert (summary.added, summary.unchanged) == (("new",), 1)
    now = set(open_index(kb))
    assert {quad for quad in stored_quads() if ":document:" in quad.graph_name.value} < now
    assert any(q.graph_name.value.endswith(":new") and q.object.value == "urn:example:Florbing" for q in now)
