"""Any bytes give documents or a clear refusal, and every span lies where it should."""

import unicodedata

import pytest
from hypothesis import given, seed, settings
from hypothesis import strategies as st

from patentkb.corpora import Skipped, read_file, read_text
from patentkb.corpora.sentences import sentences

PIECES = [
    *'\n\n\n\r\f\t ;;::,,.()[]-"|#*²\u00ad\u0301٣',
    *["Claims\n", "ABSTRACT\n", "\n1. ", "\n2. ", "\n3-5. ", "(canceled)", "(New) ", "[0001] ", "Title: ", "\n  "],
    *["(54) ", "(57) ", "(22) ", "\n    ", "A mop ", "a head ", "said pole ", "comprising", "wherein ", "and "],
    *["of claim 1", "to 3", "(a) ", "(b) ", "heating the ", ".sup.", "FIG. "],
    "characterised in that ",
    "according to any preceding claim",
]
TAGS = ["p", "claim", "claims", "claim-text", "sup", "heading", "description", "abstract", "ol", "li", "tables", "pre"]
OPENINGS = [
    b"",
    b"%PDF-1.4\n",
    b"PK\x03\x04",
    b"\x1f\x8b\x08",
    b"\xff\xfe",
    b"<?xml version='1.0'?><us-patent-grant>",
    b"<html>",
    b'{"claims": ',
    b'[{"abstract": "',
    b"id,claims\n",
    b"id\tabstract\n",
    b"PATN\nWKU  1\nCLMS\nPAR  ",
]
texts = st.lists(st.sampled_from(PIECES) | st.text(max_size=3), max_size=60).map("".join)
trees = st.recursive(
    st.lists(st.sampled_from([piece for piece in PIECES if piece != "\f"]), max_size=8).map("".join),
    lambda inner: st.builds(
        lambda tag, parts: f"<{tag}>{''.join(parts)}</{tag}>", st.sampled_from(TAGS), st.lists(inner)
    ),
    max_leaves=12,
)
seeded = settings(max_examples=300, deadline=None, database=None)


def check_spans(document):
    text = document.text
    assert unicodedata.is_normalized("NFC", text)
    for paragraph in document.paragraphs:
        quote = text[paragraph.start : paragraph.end]
        assert quote and quote == quote.strip() and "\n" not in quote and text[paragraph.end] == "\n"
        pieces = [text[start:end] for start, end in sentences(text, paragraph.start, paragraph.end)]
        assert " ".join(pieces) == quote
    for claim in document.claims:
        assert claim.start <= claim.end and text[claim.end] == "\n"
        spans = [(clause.start, clause.end) for clause in claim.clauses]
        assert all(first[1] <= second[0] for first, second in zip(spans, spans[1:], strict=False))
        for start, end in filter(None, [claim.reference, claim.preamble, claim.transition, *spans]):
            assert claim.start <= start < end <= claim.end
        assert all(clause.parent is None or 0 <= clause.parent < index for index, clause in enumerate(claim.clauses))


@pytest.fixture(scope="module")
def check_bytes(tmp_path_factory):
    path = tmp_path_factory.mktemp("bytes") / "input"

    def check(data):
        path.write_bytes(data)
        results = list(read_file(path))
        assert results
        for result in results:
            if isinstance(result, Skipped):
                assert result.message and not result.message.startswith("damaged")  # the last resort's word
            else:
                check_spans(result)

    return check


@seed(1)
@seeded
@given(st.sampled_from(["", "Claims\n1. "]), texts)
def test_any_text(opening, text):
    check_spans(read_text(opening + text))


@seed(2)
@seeded
@given(opening=st.sampled_from(OPENINGS), rest=st.binary(max_size=200) | texts.map(str.encode))
def test_any_bytes(check_bytes, opening, rest):
    check_bytes(opening + rest)


@seed(3)
@seeded
@given(root=st.sampled_from(["us-patent-grant", "fulltext-document", "html"]), part=st.sampled_from(TAGS), tree=trees)
def test_any_tree(check_bytes, root, part, tree):
    check_bytes(f"<{root}><{part}>{tree}</{part}></{root}>".encode())
