import io
import zipfile

W = 'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"'


def level(depth, style, text, indent=0):
    return (
        f'<w:lvl w:ilvl="{depth}"><w:start w:val="1"/><w:numFmt w:val="{style}"/><w:lvlText w:val="{text}"/>'
        f'<w:pPr><w:ind w:left="{indent}"/></w:pPr></w:lvl>'
    )


def docx(*paragraphs):
    numbering = (
        f'<w:abstractNum w:abstractNumId="0">{level(0, "decimalZero", "[00%1]")}</w:abstractNum>'
        f'<w:abstractNum w:abstractNumId="1">{level(0, "decimal", "%1.")}'
        f"{level(1, 'lowerLetter', '(%2)', 720)}</w:abstractNum>"
        '<w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num><w:num w:numId="2"><w:abstractNumId w:val="1"/></w:num>'
    )
    style = '<w:style w:styleId="Body"><w:pPr><w:numPr><w:numId w:val="1"/></w:numPr></w:pPr></w:style>'
    with zipfile.ZipFile(data := io.BytesIO(), "w") as package:
        package.writestr("word/document.xml", f"<w:document {W}><w:body>{''.join(paragraphs)}</w:body></w:document>")
        package.writestr("word/numbering.xml", f"<w:numbering {W}>{numbering}</w:numbering>")
        package.writestr("word/styles.xml", f"<w:styles {W}>{style}</w:styles>")
    return data.getvalue()


def run(text, effect=""):
    return f"<w:r><w:rPr>{effect}</w:rPr><w:t>{text}</w:t></w:r>"


def paragraph(runs, settings=""):
    return f"<w:p><w:pPr>{settings}</w:pPr>{runs}</w:p>"


def claim(runs, depth=0, settings=""):
    return paragraph(runs, f'<w:numPr><w:ilvl w:val="{depth}"/><w:numId w:val="2"/></w:numPr>{settings}')


def test_numbering_and_tracked_changes(read_one, prose, claims):
    deleted = "<w:del><w:r><w:delText>steel</w:delText></w:r></w:del>"
    document = read_one(
        docx(
            paragraph(
                run("The head is ") + deleted + f"<w:ins>{run('foam')}</w:ins>" + run("."), '<w:pStyle w:val="Body"/>'
            ),
            f"<w:tbl><w:tr><w:tc>{paragraph(run('a cell'))}</w:tc></w:tr></w:tbl>",
            paragraph(
                run("It holds 9 cm") + run("3", '<w:vertAlign w:val="superscript"/>') + run("."),
                '<w:pStyle w:val="Body"/>',
            ),
            paragraph(run("We claim:")),
            claim(run("A mop comprising:")),
            claim(run("a head; and"), 1),
            claim(run("a ") + run("long ", "<w:strike/>") + run("pole."), 1),
            claim(deleted, settings="<w:rPr><w:del/></w:rPr>"),
            claim(run("The mop of claim 1, dyed.")),
        )
    )
    assert prose(document) == [("description", "The head is foam."), ("description", "It holds 9 cm³.")]
    assert [item.number for item in document.paragraphs] == ["0001", "0002"]
    assert claims(document) == {
        1: "A mop comprising:\n      (a) a head; and\n      (b) a pole.",
        2: "The mop of claim 1, dyed.",
    }


def test_truncated(refusal):
    assert "truncated" in refusal(docx(paragraph(run("It wipes.")))[:-40])
