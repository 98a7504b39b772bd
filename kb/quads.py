"""Objects → N-Quads, in the shape that docs/knowledge-base.md promises and ontology/schema.ttl defines.

Lines are formatted directly, since a term object for each of a build's millions of terms would cost more than
loading them. A quad takes some 300 bytes of index, so a value that is empty or the default is not written.
"""

import math
from collections import Counter
from collections.abc import Mapping
from datetime import date
from functools import cache
from typing import TYPE_CHECKING

from patentkb.corpora.document import Claim, Document, Skipped
from patentkb.kb.terms import ONTOLOGY_GRAPH, document_graph, expand, skipped_input
from patentkb.parser.objects import Analysis, Element, Fact, Finding, Gap, Individual, Quantity

if TYPE_CHECKING:
    from patentkb.ontology import Ontology

__all__ = ["ONTOLOGY_GRAPH", "document_graph", "document_nquads", "ontology_nquads", "skipped_graph", "skipped_nquads"]

# A predicate's prefixed name or IRI in angle brackets, and its object in N-Quads; None writes nothing.
Properties = list[tuple[str, str | None]]


def document_nquads(document: Document, analysis: Analysis, ontology: "Ontology") -> bytes:
    """The graph of a document. The same input gives the same bytes."""
    graph = _DocumentGraph(document, ontology)
    graph.add_document(analysis)
    graph.add_paragraphs()
    graph.add_claims(analysis.claim_categories)
    for element in analysis.elements:
        graph.add_element(element)
    for individual in analysis.individuals:
        graph.add_thing(individual)
    for number, fact in enumerate(analysis.facts):
        graph.add_fact(number, fact)
    for number, quantity in enumerate(analysis.quantities):
        graph.add_quantity(number, quantity)
    for number, finding in enumerate(analysis.findings):
        graph.add_finding(number, finding)
    for number, gap in enumerate(analysis.gaps):
        graph.add_gap(number, gap)
    return graph.encode()


def skipped_graph(skipped: Skipped) -> str:
    return skipped_input(skipped.id, skipped.source)


def skipped_nquads(skipped: Skipped) -> bytes:
    graph = _Graph(skipped_graph(skipped))
    graph.add(
        graph.node,
        [
            ("rdf:type", _term("pk:SkippedInput")),
            ("dcterms:identifier", _text(skipped.id)),
            ("dcterms:source", _text(skipped.source)),
            ("pk:message", _text(skipped.message)),
        ],
    )
    return graph.encode()


def ontology_nquads(ontology: "Ontology") -> bytes:
    graph = _Graph(ONTOLOGY_GRAPH)
    triples = (line.strip() for line in ontology.ntriples.split("\n"))
    graph.lines += [f"{triple[:-1].rstrip()} {graph.node} .\n" for triple in triples if triple]
    graph.lines.sort()
    return graph.encode()


class _Graph:
    def __init__(self, iri: str) -> None:
        self.iri = iri
        self.node = f"<{iri}>"
        self.lines: list[str] = []

    def add(self, subject: str, properties: Properties) -> None:
        graph = self.node
        self.lines += [f"{subject} {_term(name)} {value} {graph} .\n" for name, value in properties if value]

    def encode(self) -> bytes:
        # A lone surrogate becomes one "?", which keeps the offsets right.
        return "".join(dict.fromkeys(self.lines)).encode(errors="replace")


class _DocumentGraph(_Graph):
    def __init__(self, document: Document, ontology: "Ontology") -> None:
        super().__init__(document_graph(document.id))
        self.document = document
        self.relations = ontology.relations

    def add_document(self, analysis: Analysis) -> None:
        document = self.document
        self.add(
            self.node,
            [
                ("rdf:type", _term("pk:Document")),
                ("rdf:type", _term("nif:Context")),
                ("dcterms:identifier", _text(document.id)),
                ("dcterms:source", _text(document.source)),
                ("dcterms:title", _text(document.title)),
                ("pk:publicationNumber", _text(document.number)),
                ("pk:published", _date(document.published)),
                ("pk:filed", _date(document.filed)),
                ("pk:priorityDate", _date(document.priority)),
                *(("pk:applicant", _text(name)) for name in document.applicants),
                *(("pk:inventor", _text(name)) for name in document.inventors),
                *(("pk:patentClass", _text(symbol)) for symbol in document.classes),
                ("pk:wordCount", _integer(analysis.words)),
                ("pk:claimCount", _integer(len(document.claims))),
                ("pk:thingCount", _integer(len(analysis.individuals))),
                ("pk:factCount", _integer(sum(map(_relates_two, analysis.facts)))),
                ("pk:findingCount", _integer(len(analysis.findings))),
                ("nif:isString", _text(document.text) or '""'),
            ],
        )

    def add_paragraphs(self) -> None:
        for number, paragraph in enumerate(self.document.paragraphs):
            self.add(
                self._node("paragraph", number),
                [
                    ("rdf:type", _term("nif:Paragraph")),
                    ("pk:section", _text(paragraph.section)),
                    ("pk:paragraphNumber", _text(paragraph.number)),
                    *_offsets(paragraph.start, paragraph.end),
                ],
            )

    def add_claims(self, categories: Mapping[int, str]) -> None:
        seen: Counter[int] = Counter()
        for claim in self.document.claims:
            seen[claim.number] += 1
            repeat = f"-{seen[claim.number]}" if seen[claim.number] > 1 else ""
            self._add_claim(self._node("claim", f"{claim.number}{repeat}"), claim, categories.get(claim.number, ""))

    def _add_claim(self, node: str, claim: Claim, category: str) -> None:
        self.add(
            node,
            [
                ("rdf:type", _term("pk:Claim")),
                ("pk:number", _integer(claim.number)),
                ("pk:status", _text(claim.status)),
                ("pk:claimCategory", _text(category)),
                *(("pk:dependsOn", self._claim(parent)) for parent in claim.depends_on),
                ("pk:claimReference", self._words(claim.reference)),
                ("pk:preamble", self._words(claim.preamble)),
                ("pk:transition", self._words(claim.transition)),
                ("pk:scope", _text(claim.scope)),
                ("pk:twoPart", _flag(claim.two_part)),
                ("nif:anchorOf", self._words((claim.start, claim.end))),
                *self._span(claim.start, claim.end),
            ],
        )

    def add_element(self, element: Element) -> None:
        kind = f"claim{element.claim}-element"
        self.add(
            self._node(kind, element.number),
            [
                ("rdf:type", _term("pk:ClaimElement")),
                ("pk:claim", self._claim(element.claim)),
                ("pk:number", _integer(element.number)),
                ("pk:parentElement", None if element.parent is None else self._node(kind, element.parent)),
                ("pk:elementKind", _text(element.kind)),
                ("pk:elementName", _text(element.name)),
                ("pk:introduces", self._thing(element.individual)),
                ("pk:meansFunction", _text(element.function)),
                ("pk:characterizing", _flag(element.characterizing)),
                ("nif:anchorOf", self._words((element.start, element.end))),
                *self._span(element.start, element.end),
            ],
        )

    def add_thing(self, individual: Individual) -> None:
        self.add(
            self._node("thing", individual.index),
            [
                ("rdf:type", f"<{individual.category}>"),
                ("rdfs:label", _text(individual.name) or '""'),
                *(("pk:numeral", _text(numeral)) for numeral in individual.numerals),
                *(("skos:altLabel", _text(alias)) for alias in individual.aliases),
                ("pk:mentions", _integer(individual.mentions) if individual.mentions != 1 else None),
                ("pk:countText", _text(individual.count)),
                ("pk:guessed", _flag(individual.guessed)),
                ("pk:claim", self._claim(individual.claim)),
                ("pk:describedAs", self._thing(individual.described_as)),
                *_offsets(individual.start, individual.end),
            ],
        )

    def add_fact(self, number: int, fact: Fact) -> None:
        bindings: dict[str, Individual | None] = dict(fact.bindings)
        if _relates_two(fact):
            relation = self.relations[fact.relation]
            bindings |= {relation.subject_role: fact.subject, relation.object_role: fact.object}
            if relation.direct and not fact.negated:
                self.add(self._thing(fact.subject) or "", [(f"<{relation.direct}>", self._thing(fact.object))])
        self.add(
            self._node("fact", number),
            [
                ("rdf:type", f"<{fact.concept}>"),
                ("pk:relation", _text(fact.relation) if _relates_two(fact) else None),
                *((f"<{role}>", self._thing(filler)) for role, filler in bindings.items()),
                ("pk:subjectName", _other_name(fact.subject_name, fact.subject)),
                ("pk:objectName", _other_name(fact.object_name, fact.object)),
                ("pk:lemma", _text(fact.verb)),
                ("pk:foundBy", _text(fact.rule) or '""'),
                ("pk:section", _text(fact.section)),
                ("pk:claim", self._claim(fact.claim)),
                ("pk:modality", _text(fact.modality) if fact.modality != "asserted" else None),
                ("pk:negated", _flag(fact.negated)),
                ("pk:choice", None if fact.alternative is None else self._node("choice", fact.alternative)),
                *self._span(fact.start, fact.end),
            ],
        )

    def add_quantity(self, number: int, quantity: Quantity) -> None:
        self.add(
            self._node("quantity", number),
            [
                ("rdf:type", _term("pk:Quantity")),
                ("pk:owner", self._thing(quantity.owner)),
                ("pk:attributeName", _text(quantity.attribute)),
                ("qudt:value", _double(quantity.value)),
                ("pk:minimum", _double(quantity.minimum)),
                ("pk:maximum", _double(quantity.maximum)),
                ("pk:approximate", _flag(quantity.approximate)),
                ("pk:unitText", _text(quantity.unit_text)),
                ("qudt:hasUnit", f"<{quantity.unit}>" if quantity.unit else None),
                ("pk:siMinimum", _double(quantity.si_minimum)),
                ("pk:siMaximum", _double(quantity.si_maximum)),
                ("pk:siUnit", _text(quantity.si_unit)),
                ("pk:section", _text(quantity.section)),
                ("pk:claim", self._claim(quantity.claim)),
                *self._span(quantity.start, quantity.end),
            ],
        )

    def add_finding(self, number: int, finding: Finding) -> None:
        self.add(
            self._node("finding", number),
            [
                ("rdf:type", _term("pk:Finding")),
                ("pk:findingKind", _text(finding.kind)),
                ("pk:claim", self._claim(finding.claim)),
                ("pk:term", _text(finding.term)),
                ("pk:message", _text(finding.message)),
                *self._span(finding.start, finding.end),
            ],
        )

    def add_gap(self, number: int, gap: Gap) -> None:
        self.add(
            self._node("word", number),
            [
                ("pk:unknownWord", _text(gap.word)),
                ("pk:partOfSpeech", _text(gap.part_of_speech)),
                ("pk:mentions", _integer(gap.count) if gap.count != 1 else None),
                *_offsets(gap.start, gap.end),
            ],
        )

    def _node(self, kind: str, number: int | str) -> str:
        return f"<{self.iri}#{kind}{number}>"

    def _thing(self, individual: Individual | None) -> str | None:
        return None if individual is None else self._node("thing", individual.index)

    def _claim(self, number: int | None) -> str | None:
        return None if number is None else self._node("claim", number)

    def _words(self, span: tuple[int, int] | None) -> str | None:
        return None if span is None else _text(self.document.text[span[0] : span[1]])

    def _span(self, start: int, end: int) -> Properties:
        return [*_offsets(start, end), ("nif:referenceContext", self.node)]


def _relates_two(fact: Fact) -> bool:
    return bool(fact.relation) and fact.subject is not None and fact.object is not None


def _other_name(name: str, individual: Individual | None) -> str | None:
    return _text(name) if individual is not None and name != individual.name else None


def _offsets(start: int, end: int) -> Properties:
    return [("nif:beginIndex", _integer(start)), ("nif:endIndex", _integer(end))]


@cache
def _term(name: str) -> str:
    return name if name.startswith("<") else f"<{expand(name)}>"


def _text(text: str) -> str | None:
    if not text:
        return None
    escaped = text.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n").replace("\r", "\\r")
    return f'"{escaped}"'


def _integer(number: int) -> str:
    return f'"{number}"^^{_term("xsd:integer")}'


def _double(number: float | None) -> str | None:
    if number is None or not math.isfinite(number):
        return None
    return f'"{float(number)!r}"^^{_term("xsd:double")}'


def _flag(holds: bool) -> str | None:
    return f'"true"^^{_term("xsd:boolean")}' if holds else None


def _date(text: str) -> str | None:
    """An `xsd:date`; a partial date such as "1974-03" stays a string."""
    try:
        return f'"{date.fromisoformat(text)}"^^{_term("xsd:date")}'
    except ValueError:
        return _text(text)
