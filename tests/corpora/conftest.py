"""All patents in these tests are invented."""

import pytest

from patentkb.corpora import Document, Skipped, read_file


@pytest.fixture
def read(tmp_path):
    """Write a file and give all that `read_file` makes of it."""

    def read(content, name="input"):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return list(read_file(path))

    return read


@pytest.fixture
def read_one(read):
    def read_one(content, name="input"):
        (document,) = read(content, name)
        assert isinstance(document, Document), document
        return document

    return read_one


@pytest.fixture
def refusal(read):
    def refusal(content, name="input"):
        (skipped,) = read(content, name)
        assert isinstance(skipped, Skipped), skipped
        return skipped.message

    return refusal


@pytest.fixture
def prose():
    return lambda document: [(item.section, document.text[item.start : item.end]) for item in document.paragraphs]


@pytest.fixture
def claims():
    return lambda document: {claim.number: document.text[claim.start : claim.end] for claim in document.claims}
