from itertools import combinations

import made_up
import pytest
from lxml import etree, html

from patentkb.flows import build
from patentkb.web.diagram import HEIGHT, WIDTH


def read(client, path, **parameters):
    response = client.get(path, params=parameters or None)
    assert response.status_code == 200, response.text
    assert "default-src 'none'" in response.headers["content-security-policy"]
    return html.fromstring(response.text)


def listed(page):
    return page.xpath("//tr/td[1]/a/text()")


def test_the_corpus_comes_in_pages(client):
    first = read(client, "/")
    second = read(client, first.xpath("//a[@rel='next']/@href")[0])
    assert len(listed(first)) == 50 and len(set(listed(first) + listed(second))) == 63
    assert not second.xpath("//a[@rel='next']")
    assert listed(read(client, "/", page="-x")) == listed(first)


@pytest.mark.parametrize(
    ("by", "words", "expected"),
    [
        ("part", "LID", {"V1", "P 2/ü#"}),
        ("part", "inged", set()),
        ("material", "brass", {"V1"}),
        ("material", "frame", set()),
        ("title", "<script>", {"V1"}),
        ("title", "m200", {"M200"}),
        ("part", '") } #', set()),
    ],
)
def test_search(client, by, words, expected):
    assert set(listed(read(client, "/", by=by, q=words))) == expected


def test_a_patents_text_is_whole_and_marked(client):
    (text,) = read(client, "/patent", id="V1").xpath("//article")
    assert text.text_content().split() == made_up.TEXT.split()
    assert "".join(text.xpath(".//*[contains(@class, 'quantity')]/text()")) == "2 to 3 mm-5 °C"
    assert "lid 12" in "".join(text.xpath(".//*[@data-to='thing1']/text()"))


def test_what_is_not_there_is_said(client):
    assert "no patent" in client.get("/patent", params={"id": "V2"}).text
    assert client.get("/patent/part", params={"id": "V1", "part": "thing99"}).status_code == 404


def test_a_parts_tree_with_a_cycle_shows_every_part(client):
    assert len(set(read(client, "/patent", id="M200").xpath("//*[@id='parts']/ul[@class='tree']//a/@href"))) == 200


@pytest.mark.parametrize("part", ["thing0", "thing1", "thing21", "thing70", "thing199"])
def test_a_diagram_of_200_parts_stays_legible(client, part):
    svg = etree.fromstring(client.get("/patent/diagram.svg", params={"id": "M200", "part": part}).content)
    boxes = [(float(box.get("x")), float(box.get("y"))) for box in svg.findall(f".//{{*}}rect[@width='{WIDTH}']")]
    assert 1 < len(boxes) < 40 and float(svg.get("width")) <= 700
    assert all(abs(a[0] - b[0]) > WIDTH or abs(a[1] - b[1]) > HEIGHT for a, b in combinations(boxes, 2))
    assert not svg.findall(".//{*}script")


def test_a_part_alone_has_a_view_and_a_diagram(client):
    assert "has part spring  negated" in read(client, "/patent/part", id="V1", part="thing5").text_content()
    assert client.get("/patent/diagram.svg", params={"id": "V1", "part": "thing5"}).status_code == 200


def test_the_editor_shows_the_first_rows_and_downloads_all(client):
    query = 'SELECT ?s ("=1" AS ?formula) (<javascript:alert(1)> AS ?iri) { ?s ?p ?o } LIMIT 600'
    page = read(client, "/query", query=query)
    assert len(page.xpath("//tr[td]")) == 500 and "The first 500 rows" in page.text_content()
    assert all(link.startswith("/patent?") for link in page.xpath("//td/a/@href"))
    lines = client.post("/query", data={"query": query, "csv": ""}).text.splitlines()
    assert len(lines) == 601 and ",'=1," in lines[1]


def test_the_editor_keeps_a_faulty_query(client):
    response = client.post("/query", data={"query": "SELECT </textarea><b>"})
    page = html.fromstring(response.text)
    assert response.status_code == 400 and "syntax error" in page.xpath("//*[@role='alert']/text()")[0]
    assert page.xpath("//textarea")[0].text.strip() == "SELECT </textarea><b>"


def test_a_sentence_may_be_empty_but_not_endless(client):
    assert "no sentence" in client.post("/sentence", data={"text": " "}).text
    assert client.post("/sentence", data={"text": "a lid " * 1000}).status_code == 400


def test_a_built_knowledge_base_shows_its_last_run_and_lends_its_ontology(serve, tmp_path):
    ontology = tmp_path / "mine.ttl"
    ontology.write_text(
        "@prefix pk: <urn:patentkb:ontology#> . @prefix owl: <http://www.w3.org/2002/07/owl#> .\n"
        "@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n"
        '<urn:mine#Glomping> a owl:Class ; rdfs:subClassOf pk:Connection ; pk:verb "glomp" .'
    )
    text = "The plate is glomped to the frame, and the frame is made of steel."
    (tmp_path / "one.txt").write_text(text)
    build(tmp_path / "one.txt", tmp_path / "kb", ontology=ontology, workers=1, prefect=False)
    with serve(tmp_path / "kb") as client:
        assert "UTC: 1 added" in read(client, "/").text_content()
        assert "Glomping" in client.post("/sentence", data={"text": text}).text
        ontology.write_text("not Turtle")
        assert "mine.ttl" in html.fromstring(client.get("/sentence").text).xpath("//*[@role='alert']/text()")[0]
        ontology.unlink()
        assert "without mine.ttl" in client.get("/sentence").text
