import codecs
import textwrap
import unicodedata

import pytest

from patentkb.corpora import read_text

BODY = (
    "The kettle 10 has a spout 12 and a heating element 14 that surrounds the base 16. The façade of the "
    'so-called "jug" is finished at 80° C. and a handle 18 is riveted to it by two fasteners that pass the wall.'
)
PATENT = f"""Kettle with a whistle

ABSTRACT

A kettle has a whistle.

Background of the invention

[0001] Kettles boil dry.

DETAILED DESCRIPTION

[0002] {BODY}

First Embodiment

[0003] The whistle 20 is made of brass.

What is claimed is:

1. A kettle comprising:
a body that holds water and that stands on a base with a flat underside of polished steel; and
a whistle.

2. The kettle of claim 1, wherein the whistle is made of brass.
"""


def test_sections_numbers_and_claims(prose, claims):
    document = read_text(PATENT)
    assert prose(document) == [
        ("title", "Kettle with a whistle"),
        ("abstract", "A kettle has a whistle."),
        ("background", "Kettles boil dry."),
        ("description", BODY),
        ("description", "The whistle 20 is made of brass."),
    ]
    assert [paragraph.number for paragraph in document.paragraphs] == ["", "", "0001", "0002", "0003"]
    assert claims(document)[1].count("\n") == 2
    assert claims(document)[2] == "The kettle of claim 1, wherein the whistle is made of brass."


def wrapped(width):
    return [piece for line in PATENT.split("\n") for piece in textwrap.wrap(line, width) or [""]]


def with_line_numbers(every):
    lines = wrapped(60)
    return "\n".join(f"{n if n % every == 0 else '':>3}  {line}" for n, line in enumerate(lines, 1))


def with_pages():
    lines = wrapped(60)
    pages = [lines[start : start + 7] for start in range(0, len(lines), 7)]
    return "\f".join("\n".join(["Our ref. K-77 draft", "", *page, "", f"- {n} -"]) for n, page in enumerate(pages, 1))


@pytest.mark.parametrize(
    "saved",
    [
        codecs.BOM_UTF8 + PATENT.encode(),
        PATENT.encode("utf-16"),
        PATENT.encode("utf-16-le"),
        PATENT.encode("utf-16-be"),
        PATENT.replace('"jug"', "“jug”").encode("cp1252"),
        PATENT.replace("\n", "\r\n"),
        PATENT.replace("\n", "\r"),
        unicodedata.normalize("NFD", PATENT),
        PATENT.replace("kettle 10", "kettle\u00a010").replace("fi", "ﬁ").replace("element", "ele\u00adment"),
        "\n".join(wrapped(50)),
        "\n".join(wrapped(80)),
        with_line_numbers(5),
        with_line_numbers(1),
        with_pages(),
    ],
    ids=range(14),
)
def test_the_same_text_however_saved(read_one, saved):
    assert read_one(saved).text == read_text(PATENT).text


@pytest.mark.parametrize(
    ("written", "stored"),
    [
        (
            "The sleeve sur-\nrounds the rod and is welded to a flange\n7.",
            "The sleeve surrounds the rod and is welded to a flange 7.",
        ),
        ("The pin is a spring-\nloaded pin.", "The pin is a spring-loaded pin."),
        ("It is an L-\nshaped, non-\nporous bar of 10-\n20 mm.", "It is an L-shaped, non-porous bar of 10-20 mm."),
        ("Al.sub.2 O.sub.3 of 5 .mu.m melts at 90.degree. C.", "Al2O3 of 5 μm melts at 90° C."),
        ("It holds 2.times.10.sup.-3 g/cm.sup.3 of SiO₂.", "It holds 2×10⁻³ g/cm³ of SiO2."),
        ("It lies within the appended\nclaims.", "It lies within the appended claims."),
        ("Classification: the sieve sorts the grains.", "Classification: the sieve sorts the grains."),
        ("The lid is shown in FIG.\n2. It is round.", "The lid is shown in FIG. 2. It is round."),
        ("A Spring Holds The Lid", "A Spring Holds The Lid"),
        ("a cap on a tube", "a cap on a tube"),
        ("1. The lid is light, and the can comprises tin.", "1. The lid is light, and the can comprises tin."),
    ],
)
def test_a_bare_paragraph(read_one, prose, written, stored):
    assert prose(read_one(written)) == [("description", stored)]


@pytest.mark.parametrize(
    "heading",
    [
        "What is claimed is:\n",
        "WHAT IS CLAIMED IS\n",
        "We claim: ",
        "I claim:\n",
        "claims\n",
        "C L A I M S\n",
        "Claims (2)\n",
        "The invention claimed is:\n",
        "Having thus described my invention, what I claim as new is:\n",
        "CLAIMS\nWhat is claimed is:\n",
        "Listing of claims:\nThis listing replaces all earlier ones.\n",
        "",
    ],
)
def test_claim_headings(claims, heading):
    document = read_text(f"The mop has a head.\n\n{heading}1. A mop comprising a head.\n2. The mop of claim 1, dyed.")
    assert claims(document) == {1: "A mop comprising a head.", 2: "The mop of claim 1, dyed."}


@pytest.mark.parametrize("heading", ["Description\n", "[0001] ", ""])
def test_claims_before_the_description(prose, claims, heading):
    document = read_text(f"Claims\n1. A mop comprising a head.\n\n{heading}The head 2 is soft.")
    assert claims(document) == {1: "A mop comprising a head."}
    assert prose(document) == [("description", "The head 2 is soft.")]


def test_claims_run_together_or_misread(claims):
    document = read_text(
        "I claim: l. A mop comprising a head. 2. A mop as in claim 1, dyed.\nr 3. A mop as in claim\n2. It is wet.\n"
        "References Cited in the file of this patent"
    )
    assert list(claims(document)) == [1, 2, 3]
    assert "References" not in document.text


def test_a_list_of_reference_signs_keeps_its_numbers():
    signs = "".join(f"{number} small part\n\n" for number in (10, 12, 14, 15, 16, 18, 20))
    assert read_text(f"The signs are these:\n\n{signs}").text.count("0 small part") == 2


def test_reference_signs_are_no_front_page():
    text = "The mop has a head\n(21) and a pole\n(22) with a grip\n(54) and a hook."
    assert read_text(text).text == text.replace("\n", " ") + "\n"


def test_markdown(prose, claims):
    document = read_text(
        "# US 1,234,567 B2 - Mop\n\n* Filed: Mar. 4, 2001\n* Assignee: Example Ltd\n\n## How it works\n\n"
        "The **head** [2](fig.png) covers 10<sup>3</sup> mm.\n\n| a | b |\n|---|---|\n| 1 | 2 |\n\n"
        "## Claims\n\n1. A mop comprising a head.\n1. The mop of claim 1, dyed.\n"
    )
    assert (document.id, document.filed, document.applicants) == ("US1234567B2", "2001-03-04", ("Example Ltd",))
    assert prose(document) == [("title", "Mop"), ("description", "The head 2 covers 10³ mm.")]
    assert list(claims(document)) == [1, 2]


def test_a_description_on_one_line(prose):
    filler = "The head is soft. " * 200
    document = read_text(f"It is a mop. BACKGROUND OF THE INVENTION Mops drip. [0002] {filler}")
    assert [section for section, _ in prose(document)] == ["description", "background", "background"]
