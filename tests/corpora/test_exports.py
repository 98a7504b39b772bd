import csv
import datetime
import io
import json

import openpyxl
import pytest

from patentkb.corpora import Document, Skipped
from patentkb.corpora.fields import iso_date, publication_number

HEADER = ["Publication Number", "TITLE", "abstract_en", "Claims (English)", "Filing date", "Applicant(s)", "IPC"]
ABSTRACT = 'A mop; it has a "head", too.'
CLAIMS = "1. A mop comprising a head. 2. The mop of claim 1, dyed."
ROWS = [
    ["US 1,234,567 B2", "Mop", ABSTRACT, CLAIMS, "2001-03-04", "Example Ltd;;Sample AG", "A47L13/20"],
    ["D512,345", "Pail", "A pail has a rim. " * 6000, "", "", "", ""],
]
RECORDS = [dict(zip(HEADER, row, strict=True)) for row in ROWS]


def delimited(rows, delimiter=","):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(rows)
    return text.getvalue()


def workbook():
    book = openpyxl.Workbook()
    book.active.append(["About this search"])
    sheet = book.create_sheet()
    for row in [["Results"], [], HEADER, [*ROWS[0][:4], datetime.date(2001, 3, 4), *ROWS[0][5:]], ROWS[1]]:
        sheet.append(row)
    book.save(data := io.BytesIO())
    return data.getvalue()


@pytest.mark.parametrize(
    "content",
    [
        delimited([HEADER, *ROWS]),
        delimited([["Search results, 2 hits"], [], HEADER, ROWS[0], [""] * 7, ROWS[1]], ";"),
        delimited([HEADER, *ROWS], "\t").encode("utf-16"),
        json.dumps(RECORDS, indent=1),
        json.dumps({"total": 2, "results": RECORDS}),
        "\n".join(map(json.dumps, RECORDS)),
        f"```json\n{json.dumps(RECORDS, indent=1)}\n```\n",
        workbook(),
    ],
    ids=["csv", "semicolons", "tsv", "json", "wrapped", "jsonl", "fenced", "xlsx"],
)
def test_every_export_gives_the_same_documents(read, prose, claims, content):
    mop, pail = read(content)
    assert (mop.id, mop.filed, mop.classes) == ("US1234567B2", "2001-03-04", ("A47L 13/20",))
    assert mop.applicants == ("Example Ltd", "Sample AG")
    assert prose(mop) == [("title", "Mop"), ("abstract", ABSTRACT)]
    assert claims(mop) == {1: "A mop comprising a head.", 2: "The mop of claim 1, dyed."}
    assert pail.id == "D512345"
    assert len(pail.text) > 30_000


def test_nested_json_takes_the_english_values(read_one, claims):
    record = {
        "biblio": {"title_localized": [{"text": "Mopp", "language": "de"}, {"text": "Mop", "language": "en"}]},
        "inventor": [{"name": "Surname, Given"}],
        "claims": ["A mop comprising a head.", "The mop of claim 1, dyed."],
    }
    document = read_one(json.dumps(record))
    assert (document.title, document.inventors, list(claims(document))) == ("Mop", ("Surname, Given",), [1, 2])


@pytest.mark.parametrize("content", ["number,colour\n1,red\n2,blue\n", '[{"number": 1, "colour": "red"}]'])
def test_no_text_column_names_those_understood(refusal, content):
    message = refusal(content)
    assert "colour" in message
    assert "abstract" in message and "claims" in message


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ('id,abstract\na,It wipes.\nb,"It is cut', "truncated"),
        ("id,abstract\na,It wipes.\nb,\n", "no abstract"),
        ("id,abstract\na,It wipes.\nb,It wipes, and dries.\n", "more cells"),
        ("id,abstract\na,It wipes.\nb,Der Mopp ist mit einem Kopf und einer Stange versehen.\n", "German"),
        ('{"abstract": "It wipes."}\n{"abstract": oops}\n', "line 2"),
    ],
)
def test_a_bad_record_spares_the_others(read, content, cause):
    good, bad = read(content)
    assert isinstance(good, Document) and isinstance(bad, Skipped)
    assert cause in bad.message


def test_dates_follow_the_order_that_the_file_shows(read):
    documents = read("filed,abstract\n04/03/2001,It wipes.\n24/03/2001,It dries.\n36954,It shines.\n")
    assert [document.filed for document in documents] == ["2001-03-04", "2001-03-24", "2001-03-04"]


def test_prose_with_commas_is_no_table(read_one):
    assert "abstract" in read_one("A lid, a title, and a cap are red.\nA pin, an abstract, and a nut are not.\n").text


@pytest.mark.parametrize(
    ("written", "date"),
    [
        ("20010304", "2001-03-04"),
        ("04.03.2001", "2001-03-04"),
        ("4 March 2001", "2001-03-04"),
        ("3/24/2001", "2001-03-24"),
        ("3/4/2001", ""),
        ("19981000", ""),
    ],
)
def test_dates(written, date):
    assert iso_date(written) == date


@pytest.mark.parametrize(
    ("written", "number"),
    [
        ("US-2016012345-A1", "US20160012345A1"),
        ("US 2016/0012345 A1", "US20160012345A1"),
        ("EP 123 456 B1", "EP0123456B1"),
        ("RE28,000", "RE28000"),
        ("lot 7", "lot 7"),
    ],
)
def test_numbers(written, number):
    assert publication_number(written) == number
