import json
import os
import shutil
import subprocess
import sys

import pytest

from patentkb.kb import KnowledgeBaseError, indexer
from patentkb.kb.index import index_path, read_seal
from patentkb.kb.store import open_index, publish_nquads, published_generation


def graphs(*values):
    return "".join(f'<urn:s> <urn:p> "{value}" <urn:g{number}> .\n' for number, value in enumerate(values)).encode()


def values(store):
    return "".join(sorted(quad.object.value for quad in store))


def snapshot(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.fixture
def kb(tmp_path):
    publish_nquads(tmp_path / "k?b #1", graphs(*"abcdefgh"))
    return tmp_path / "k?b #1"


def largest(kb):
    return max(kb.glob("index/*/*.sst"), key=lambda path: path.stat().st_size)


def test_a_reader_keeps_its_state_while_later_ones_are_published(kb):
    old, generation = open_index(kb), published_generation(kb)
    publish_nquads(kb, graphs(*"abcdefx"))
    publish_nquads(kb, graphs(*"abcdefy"))
    assert (kb / "index" / generation).exists() and published_generation(kb) != generation
    assert (values(old), values(open_index(kb))) == ("abcdefgh", "abcdefy")


def test_old_generations_and_their_files_are_cleared_away(kb):
    read = "import sys, pathlib, patentkb.kb.store as s; s.open_index(pathlib.Path(sys.argv[1]))"
    subprocess.run([sys.executable, "-P", "-c", read, kb], check=True)
    (kb / "notes.txt").write_text("mine")
    (kb / "index/mine").mkdir()
    publish_nquads(kb, graphs("x"))
    generation = published_generation(kb)
    assert sorted(os.listdir(kb / "index")) == [generation, "mine"]
    assert os.listdir(kb / "catalogs") == [f"{generation}.sqlite"]
    assert len(list(kb.glob("graphs/*/*"))) == 1 and (kb / "notes.txt").exists()


@pytest.mark.parametrize(
    "damage",
    [
        lambda kb: shutil.rmtree(kb / "index"),
        lambda kb: largest(kb).unlink(),
        lambda kb: os.truncate(largest(kb), 100),
        lambda kb: largest(kb).write_bytes(b"\0" * 50 + largest(kb).read_bytes()[50:]),
        lambda kb: next(kb.glob("index/*/CURRENT")).write_text("nonsense"),
        lambda kb: next(kb.glob("index/*/seal.json")).write_text("[]"),
    ],
)
@pytest.mark.parametrize("build_first", [False, True])
def test_a_damaged_index_is_made_again(kb, damage, build_first):
    damage(kb)
    if build_first:
        publish_nquads(kb, graphs(*"abcdefgh"))
    assert values(open_index(kb)) == "abcdefgh"


def test_a_copy_opens_without_being_indexed_again(kb, tmp_path):
    copy = shutil.copytree(kb, tmp_path / "copy", copy_function=shutil.copy)
    before = snapshot(copy)
    assert values(open_index(copy)) == "abcdefgh" and snapshot(copy) == before


def test_a_damaged_graph_file_is_named_and_not_passed_over(kb):
    shutil.rmtree(kb / "index")
    file = next(kb.glob("graphs/*/*"))
    file.write_bytes(file.read_bytes()[:-9])
    with pytest.raises(KnowledgeBaseError, match=f"{file.name}: missing or damaged"):
        open_index(kb)


def test_a_damaged_catalog_stops_builds_but_not_queries(kb):
    next(kb.glob("catalogs/*")).write_text("nonsense" * 100)
    before = snapshot(kb / "graphs")
    with pytest.raises(KnowledgeBaseError, match="sqlite: missing or damaged"):
        publish_nquads(kb, graphs("x"))
    assert values(open_index(kb)) == "abcdefgh" and snapshot(kb / "graphs") == before


def test_a_newer_format_is_refused_by_name(kb):
    manifest = kb / "manifest.json"
    manifest.write_text(json.dumps(json.loads(manifest.read_text()) | {"format": 2}))
    before = snapshot(kb)
    for use in (open_index, lambda kb: publish_nquads(kb, graphs("x"))):
        with pytest.raises(KnowledgeBaseError, match="format version 2"):
            use(kb)
    assert snapshot(kb) == before


@pytest.mark.parametrize("name", ["thesis.txt", "manifest.json", "index/page.html"])
def test_a_folder_of_other_files_is_left_as_it_is(tmp_path, name):
    (tmp_path / name).parent.mkdir(exist_ok=True)
    (tmp_path / name).write_text('{"format": 1}')
    before = snapshot(tmp_path)
    for use in (open_index, lambda kb: publish_nquads(kb, graphs("x"))):
        with pytest.raises(KnowledgeBaseError, match="knowledge base"):
            use(tmp_path)
    assert snapshot(tmp_path) == before


def test_a_load_in_several_chunks_is_whole_and_compacted(kb, monkeypatch):
    monkeypatch.setattr(indexer, "_CHUNK_BYTES", 150)
    generation = published_generation(kb)
    indexer.index(kb, generation, parent=None, threads=2)
    assert read_seal(index_path(kb, generation))["loads"] == 0
    assert values(open_index(kb)) == "abcdefgh"
