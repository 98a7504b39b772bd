import gzip
import io
import os
import tarfile
import zipfile

import pytest

from patentkb.corpora import CorpusError, Skipped, find_files, limits, read_file

TEXT = b"The mop has a head."


def zipped(members):
    with zipfile.ZipFile(data := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return data.getvalue()


def test_find_files(tmp_path):
    for name in ["b/ü 1.txt", "a.html", "a_files/x.js", ".hidden", ".git/x", "b/~$lock.docx", "b/Thumbs.db"]:
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).touch()
    (tmp_path / "b/loop").symlink_to(tmp_path)
    assert find_files([tmp_path, tmp_path / "a.html"]) == [tmp_path / "a.html", tmp_path / "b/ü 1.txt"]
    with pytest.raises(CorpusError, match="nowhere"):
        find_files([tmp_path / "nowhere"])


def test_what_is_no_file_is_skipped(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    assert [type(result) for name in ("pipe", "gone") for result in read_file(tmp_path / name)] == [Skipped, Skipped]


def test_id_comes_from_the_name(read_one):
    assert read_one(gzip.compress(TEXT), "cafe\u0301 v1.2.txt.gz").id == "café v1.2"


def test_nested_archives(read, tmp_path):
    inner = zipped({"c.txt.gz": gzip.compress(TEXT), "c.tif": b"II*\0", "__MACOSX/c": b"\0"})
    results = read(zipped({"../a.txt": TEXT, "b.zip": inner, "empty": b""}), "all.zip")
    assert [(result.id, result.source.removeprefix(str(tmp_path))) for result in results] == [
        ("a", "/all.zip/a.txt"),
        ("c", "/all.zip/b.zip/c.txt.gz"),
        ("empty", "/all.zip/empty"),
    ]
    assert results[2].message == "the file is empty"


def test_tar(read_one):
    with tarfile.open(fileobj=(data := io.BytesIO()), mode="w:gz") as archive:
        member = tarfile.TarInfo("a.txt")
        member.size = len(TEXT)
        archive.addfile(member, io.BytesIO(TEXT))
    assert read_one(data.getvalue()).id == "a"


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b"\xef\xbb\xbf \r\n", "empty"),
        (bytes(range(256)) * 4, "binary"),
        (b"\x89PNG\r\n", "OCR"),
        (b"{\\rtf1 A mop.}", "RTF"),
        (gzip.compress(TEXT)[:-10], "truncated"),
        (zipped({"a": TEXT})[:-30], "truncated"),
        (zipped({}), "no patent"),
        (gzip.compress(gzip.compress(gzip.compress(gzip.compress(gzip.compress(TEXT))))), "nested"),
        ("Le balai comprend une tête qui est fixée sur un manche.", "not in English (it reads as French)"),
        ("モップはヘッドと柄とを備える。", "not in English"),
        ("Швабра содержит головку и ручку.".encode("cp1251"), "not in English"),
    ],
    ids=range(12),
)
def test_refusals(refusal, content, cause):
    assert cause in refusal(content)


def test_limits(refusal, monkeypatch):
    monkeypatch.setattr(limits, "FREE_EXPANSION", 1000)
    assert "unpacks" in refusal(gzip.compress(b"a" * 2_000_000))
    assert "unpacks" in refusal(zipped({"a": b"a" * 2_000_000}))
    monkeypatch.setattr(limits, "CLAIMS", 100)
    assert "100 claims" in refusal("1-101. (canceled)\n102. A mop comprising a head.")
    monkeypatch.setattr(limits, "DOCUMENT_CHARACTERS", 10)
    assert "too large" in refusal(TEXT)
