import pytest

from patentkb.corpora import Document, Skipped

GRANT = """<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE us-patent-grant SYSTEM "us-patent-grant-v45.dtd" [ ]>
<us-patent-grant><us-bibliographic-data-grant>
<publication-reference><document-id><country>US</country><doc-number>{number}</doc-number><kind>B2</kind>
<date>20200107</date></document-id></publication-reference>
<application-reference><document-id><date>20180304</date></document-id></application-reference>
<classifications-ipcr><classification-ipcr><section>A</section><class>47</class><subclass>L</subclass>
<main-group>13</main-group><subgroup>20</subgroup></classification-ipcr></classifications-ipcr>
<invention-title>Mop</invention-title>
<us-parties><inventors><inventor><last-name>Surname</last-name><first-name>Given</first-name></inventor></inventors></us-parties>
<assignees><assignee><orgname>Example Ltd</orgname></assignee></assignees></us-bibliographic-data-grant>
<abstract><p num="0000">A mop has a head.</p></abstract>
<description><heading>BACKGROUND</heading>
<p num="0001">The &ldquo;head&rdquo; <b>32</b><i>a</i> holds 10<sup>3 </sup>&mgr;g of SiO<sub>2</sub>.<tables><table>
<row><entry>cell</entry></row></table></tables><maths><mi>x</mi></maths></p>
<p><?in-line-formulae end="lead"?>y=2z<?in-line-formulae end="tail"?></p></description>
<claims><claim num="00001"><claim-text>1. A mop comprising:<claim-text>a head with<claim-text>a pad; and</claim-text>
</claim-text><claim-text>a pole.</claim-text></claim-text></claim></claims></us-patent-grant>
"""


def test_uspto_grant(read_one, prose, claims):
    document = read_one(GRANT.format(number="01234567"), "misnamed.pdf")
    assert (document.id, document.published, document.filed) == ("US1234567B2", "2020-01-07", "2018-03-04")
    assert (document.applicants, document.inventors) == (("Example Ltd",), ("Surname, Given",))
    assert document.classes == ("A47L 13/20",)
    assert prose(document) == [
        ("title", "Mop"),
        ("abstract", "A mop has a head."),
        ("background", 'The "head" 32a holds 10³ μg of SiO2.'),
    ]
    assert claims(document) == {1: "A mop comprising:\n  a head with\n    a pad; and\n  a pole."}
    assert [clause.parent for clause in document.claims[0].clauses] == [None, 0, None]


def test_weekly_file_survives_a_broken_member(read):
    listing = '<?xml version="1.0"?>\n<sequence-cwu><p>acgt</p></sequence-cwu>\n'
    broken = GRANT.format(number="00000002").replace("</abstract>", "")
    results = read(GRANT.format(number="D0512345") + listing + broken + GRANT.format(number="00512345") + GRANT[:700])
    assert [type(result) for result in results] == [Document, Skipped, Document, Skipped]
    assert [result.id for result in results[:3]] == ["USD512345B2", "US2B2", "US512345B2"]
    assert results[1].message.startswith("broken XML")
    assert results[3].message.startswith("truncated")


def test_documents_straddle_the_chunks(read, monkeypatch):
    monkeypatch.setattr("patentkb.corpora.source._CHUNK", 37)
    assert [result.id for result in read("".join(GRANT.format(number=n) for n in range(1, 40)))] == [
        f"US{n}B2" for n in range(1, 40)
    ]


def test_entities_are_neither_fetched_nor_expanded(read_one, tmp_path):
    (tmp_path / "private.txt").write_text("private words")
    subset = (
        f'[ <!ENTITY outside SYSTEM "{(tmp_path / "private.txt").as_uri()}"> <!ENTITY twice "&outside;&outside;"> ]'
    )
    document = read_one(GRANT.format(number=1).replace("[ ]", subset).replace("a head.", "a head &twice;."))
    assert "a head \ufffd." in document.text


CLAIM = "A mop comprising a head."
FORMATS = {
    "US1234567B1": f"""<PATDOC><SDOBI><B100><B110><DNUM><PDAT>01234567</PDAT></DNUM></B110><B130><PDAT>B1</PDAT></B130>
        <B190><PDAT>US</PDAT></B190></B100></SDOBI><SDODE><PARA><PTEXT><PDAT>It wipes.</PDAT></PTEXT></PARA></SDODE>
        <SDOCL><CL><CLM><PARA><PTEXT><PDAT>1. {CLAIM}</PDAT></PTEXT></PARA></CLM></CL></SDOCL></PATDOC>""",
    "US20010000009A1": f"""<patent-application-publication><subdoc-bibliographic-information><document-id>
        <doc-number>20010000009</doc-number><kind-code>A1</kind-code></document-id></subdoc-bibliographic-information>
        <subdoc-description><paragraph><number>&lsqb;0001&rsqb;</number> It wipes.</paragraph></subdoc-description>
        <subdoc-claims><claim><claim-text><highlight><bold>1</bold></highlight>. {CLAIM}</claim-text></claim>
        </subdoc-claims></patent-application-publication>""",
    "EP0000009B1": f"""<ep-patent-document country="EP" doc-number="0000009" kind="B1">
        <description lang="en"><p num="0001">It wipes.</p></description>
        <claims lang="de"><claim num="0001"><claim-text>Mopp mit einem Kopf.</claim-text></claim></claims>
        <claims lang="en"><claim num="0001"><claim-text>{CLAIM}</claim-text></claim></claims></ep-patent-document>""",
    "WO2020000009A1": f"""<o:world-patent-data xmlns:o="urn:o" xmlns="urn:f"><fulltext-document><bibliographic-data>
        <publication-reference><document-id><country>WO</country><doc-number>2020000009</doc-number><kind>A1</kind>
        </document-id></publication-reference></bibliographic-data><description><p>[0001] It wipes.</p></description>
        <claims lang="EN"><claim><claim-text>Claims\n1. {CLAIM}</claim-text></claim></claims>
        </fulltext-document></o:world-patent-data>""",
    "GB9000009A": f"""<patent-document country="GB" doc-number="9000009" kind="A"><description><p>It wipes.</p>
        </description><claims><claim num="1"><claim-text>{CLAIM}</claim-text></claim></claims></patent-document>""",
    "CA9000009": f"""<p:PatentPublication xmlns:p="urn:p"><p:BibliographicData><p:PatentPublicationIdentification>
        <p:IPOfficeCode>CA</p:IPOfficeCode><p:PublicationNumber>9000009</p:PublicationNumber>
        </p:PatentPublicationIdentification></p:BibliographicData><p:Description><p:P>It wipes.</p:P></p:Description>
        <p:Claims><p:Claim><p:ClaimNumber>1</p:ClaimNumber><p:ClaimText>{CLAIM}</p:ClaimText></p:Claim></p:Claims>
        </p:PatentPublication>""",
    "US3000009": "PATN\nWKU  030000091\nNCL  1\nDETD\nPAR  It\n      wipes.\nTBL  1  2\n      3  4\n"
    f"CLMS\nSTM  I claim:\nNUM  1.\nPAR  1. {CLAIM}\n",
    "US9000009B2": f"""<!DOCTYPE html><html><head><title>US9000009B2 - Mop - Google Patents</title></head><body>
        <section itemprop="description"><h2>Description</h2><div class="description">
        <div class="description-paragraph" num="0001">
        <span class="google-src-text">Es wischt.</span>It wipes.</div></div>
        </section><section itemprop="claims"><div class="claims"><div class="claim"><div class="claim" num="00001">
        <div class="claim-text">\n <b>\n  1\n </b>\n . {CLAIM}</div></div></div></div></section>
        <p>Cited by</p></body></html>""",
    "input": f"<html><nav>Home</nav><script>go()</script><h2>How</h2><p>It wipes.<h2>Claims</h2><ol><li>{CLAIM}</ol>",
}


@pytest.mark.parametrize("id", FORMATS)
def test_each_format_gives_the_same_parts(read_one, prose, claims, id):
    document = read_one(FORMATS[id])
    assert document.id == id
    assert [item for item in prose(document) if item[0] != "title"] == [("description", "It wipes.")]
    assert claims(document) == {1: CLAIM}


def test_page_saved_as_a_single_file(read_one):
    saved = (
        'From: <Saved>\nContent-Type: multipart/related; boundary="B"\n\n--B\nContent-Type: text/html\n'
        "Content-Transfer-Encoding: quoted-printable\n\n<p>It dries at 80=C2=B0 =\nC.</p>\n--B--\n"
    )
    assert read_one(saved).text == "It dries at 80° C.\n"


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (
            '<ep-patent-document><description lang="fr"><p>Un balai.</p></description></ep-patent-document>',
            "not in English",
        ),
        ('<ep-patent-document doc-number="1234567"><SDOBI/></ep-patent-document>', "only bibliographic data"),
        ('<?xml version="1.0"?><invoice/>', "root element is <invoice>"),
        (FORMATS["US3000009"].partition("CLMS")[0], "truncated"),
        (FORMATS["US3000009"].replace("NCL  1", "NCL  2")[:-9], "truncated"),
        (FORMATS["US9000009B2"][:-30], "truncated"),
    ],
)
def test_refusals(refusal, content, cause):
    assert cause in refusal(content)
