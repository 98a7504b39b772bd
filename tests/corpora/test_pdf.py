import textwrap

PROSE = (
    "The mop 1 has a head 2 that is fixed to a pole 3 by a clamp 4, and the clamp 4 has two jaws that are drawn "
    "together by a screw. The head 2 is made of foam and is covered by a cloth that can be taken off and washed. "
    "A wringer 5 slides along the pole 3 and squeezes the head 2 when a lever on the pole is pulled back, so that "
    "the hands stay dry while the water runs into a pail that stands on the floor beside the user of the mop."
)


def pdf(*pages):
    """Each page is a list of (x, y, text)."""
    objects = ["<</Type/Catalog/Pages 2 0 R>>", "", "<</Type/Font/Subtype/Type1/BaseFont/Courier>>"]
    for page in pages:
        stream = "\n".join(f"BT /F 10 Tf {x} {y} Td ({text}) Tj ET" for x, y, text in page)
        objects.append(f"<</Length {len(stream)}>>\nstream\n{stream}\nendstream")
        objects.append(
            f"<</Type/Page/Parent 2 0 R/MediaBox[0 0 612 792]"
            f"/Resources<</Font<</F 3 0 R>>>>/Contents {len(objects)} 0 R>>"
        )
    kids = " ".join(f"{5 + 2 * index} 0 R" for index in range(len(pages)))
    objects[1] = f"<</Type/Pages/Count {len(pages)}/Kids[{kids}]>>"
    body = "".join(f"{number} 0 obj\n{content}\nendobj\n" for number, content in enumerate(objects, 1))
    return f"%PDF-1.4\n{body}trailer\n<</Root 1 0 R>>\n%%EOF\n"


def column(x, lines):
    return [(x, 700 - 12 * index, line) for index, line in enumerate(lines)]


def test_two_columns_written_row_by_row(read_one, prose):
    lines = textwrap.wrap(PROSE, 38)
    columns = column(50, lines[:7]) + column(320, lines[7:]) + [(295, 652, "5")]
    page = [(250, 750, "US 9,000,009 B2"), *sorted(columns, key=lambda line: -line[1])]
    document = read_one(pdf(page))
    assert (document.id, prose(document)) == ("US9000009B2", [("description", PROSE)])


def test_front_page_headers_and_margin_numbers(read_one, prose, claims):
    front = [
        "(11) EP 9 000 009 A1",
        "(43) Date of publication: 07.01.2020",
        "(22) Date of filing: 04.03.2018",
        "(51) Int Cl.: A47L 13/20",
        "(71) Applicant: Example Ltd",
        "1000 Town (GB)",
        "(54) MOP",
        "(57) A mop has a head.",
    ]
    lines = textwrap.wrap(f"[0001] {PROSE}", 70)
    furniture = [(250, 750, "EP 9 000 009 A1"), (20, 676, "5"), (300, 40, "2")]
    last = [*lines[4:], "Claims", "1. A mop comprising a head."]
    document = read_one(pdf(column(50, front), column(50, lines[:4]) + furniture, column(50, last) + furniture))
    assert (document.id, document.published, document.filed) == ("EP9000009A1", "2020-01-07", "2018-03-04")
    assert (document.applicants, document.classes) == (("Example Ltd",), ("A47L 13/20",))
    assert prose(document) == [("title", "MOP"), ("abstract", "A mop has a head."), ("description", PROSE)]
    assert claims(document) == {1: "A mop comprising a head."}


def test_refusals(refusal):
    assert "needs OCR" in refusal(pdf([], []))
    assert "truncated" in refusal(pdf(column(50, ["It wipes."]))[:120])
