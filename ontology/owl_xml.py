"""OWL/XML to triples, by the W3C's mapping of OWL 2 to RDF.

owlready2's reader will not do: it loses the identity of anonymous individuals, which realization fields are.
Annotations on axioms, datatype definitions, keys and SWRL rules are passed over.
"""

import re
from collections import defaultdict
from itertools import pairwise
from urllib.parse import urldefrag, urljoin

from lxml import etree
from pyoxigraph import BlankNode, Literal, NamedNode, Quad

from patentkb.ontology.errors import OntologyError
from patentkb.ontology.model import NAMESPACES

Term = NamedNode | BlankNode | Literal

_XML = "{http://www.w3.org/XML/1998/namespace}"
_ENTITIES = ("Class", "ObjectProperty", "DataProperty", "AnnotationProperty", "NamedIndividual", "Datatype")
_DECLARED_AS = {"DataProperty": "owl:DatatypeProperty", "Datatype": "rdfs:Datatype"}
_LINKS = {
    "SubClassOf": "rdfs:subClassOf",
    "EquivalentClasses": "owl:equivalentClass",
    "InverseObjectProperties": "owl:inverseOf",
    "SameIndividual": "owl:sameAs",
    **{f"Equivalent{kind}Properties": "owl:equivalentProperty" for kind in ("Object", "Data")},
    **{f"Sub{kind}PropertyOf": "rdfs:subPropertyOf" for kind in ("Object", "Data", "Annotation")},
    **{f"{kind}PropertyDomain": "rdfs:domain" for kind in ("Object", "Data", "Annotation")},
    **{f"{kind}PropertyRange": "rdfs:range" for kind in ("Object", "Data", "Annotation")},
}
_SETS = {
    "DisjointClasses": "owl:AllDisjointClasses",
    "DisjointObjectProperties": "owl:AllDisjointProperties",
    "DisjointDataProperties": "owl:AllDisjointProperties",
    "DifferentIndividuals": "owl:AllDifferent",
}
_CHARACTERISTIC = re.compile(r"((?:Inverse)?Functional|(?:Ir)?[Rr]eflexive|A?[Ss]ymmetric|Transitive)\w+Property")
_EXPRESSION = re.compile(
    r"(Object|Data)(?:(UnionOf|IntersectionOf|OneOf|ComplementOf|SomeValuesFrom|AllValuesFrom|HasValue|HasSelf)"
    r"|(Min|Max|Exact)Cardinality)"
)


def read_owl_xml(name: str, root: etree._Element, base: str) -> tuple[list[Quad], dict[str, str]]:
    reader = _Reader(root.get(_XML + "base") or root.get("ontologyIRI") or base)
    element = root
    try:
        ontology = reader.iri(root.get("ontologyIRI", ""))
        reader.add(ontology, "rdf:type", _named("owl:Ontology"))
        if version := root.get("versionIRI"):
            reader.add(ontology, "owl:versionIRI", reader.iri(version))
        for element in root:
            reader.read(ontology, element)
    except (ValueError, TypeError, LookupError) as error:
        cause = error if type(error) is ValueError and "unpack" not in str(error) else "a part is missing or misplaced"
        raise OntologyError(
            f"{name}, line {element.sourceline}: not OWL/XML ({cause}); mend the <{_tag(element)}> there"
        ) from None
    return reader.triples, reader.prefixes


class _Reader:
    def __init__(self, base: str) -> None:
        self.base = base
        self.triples: list[Quad] = []
        self.prefixes = {prefix: NAMESPACES[prefix] for prefix in ("rdf", "rdfs", "owl", "xsd")}
        self.anonymous: defaultdict[str, BlankNode] = defaultdict(BlankNode)

    def add(self, subject: Term, predicate: str | Term, value: Term) -> None:
        predicate = _named(predicate) if isinstance(predicate, str) else predicate
        if isinstance(subject, Literal) or not isinstance(predicate, NamedNode):
            raise TypeError
        self.triples.append(Quad(subject, predicate, value))

    def read(self, ontology: NamedNode, element: etree._Element) -> None:
        tag, parts = _tag(element), _parts(element)
        if tag == "Prefix":
            self.prefixes[element.get("name", "")] = element.get("IRI", "")
        elif tag == "Import":
            self.add(ontology, "owl:imports", self.iri((element.text or "").strip()))
        elif tag == "Annotation":
            self.add(ontology, self.term(parts[0]), self.term(parts[1]))
        elif tag == "Declaration":
            kind = _tag(parts[0])
            self.add(self.term(parts[0]), "rdf:type", _named(_DECLARED_AS.get(kind, "owl:" + kind)))
        elif tag == "SubObjectPropertyOf" and _tag(parts[0]) == "ObjectPropertyChain":
            self.add(self.term(parts[1]), "owl:propertyChainAxiom", self._list([self.term(p) for p in parts[0]]))
        elif tag not in ("DatatypeDefinition", "HasKey", "DLSafeRule") and not tag.startswith("Negative"):
            self._axiom(tag, [self.term(part) for part in parts])

    def _axiom(self, tag: str, terms: list[Term]) -> None:
        if tag in _LINKS and len(terms) > 1:
            for left, right in pairwise(terms):
                self.add(left, _LINKS[tag], right)
        elif tag in _SETS:
            self._blank(_SETS[tag], {"owl:members": self._list(terms)})
        elif tag == "DisjointUnion":
            self.add(terms[0], "owl:disjointUnionOf", self._list(terms[1:]))
        elif tag == "ClassAssertion":
            self.add(terms[1], "rdf:type", terms[0])
        elif tag in ("AnnotationAssertion", "ObjectPropertyAssertion", "DataPropertyAssertion"):
            self.add(terms[1], terms[0], terms[2])
        elif characteristic := _CHARACTERISTIC.fullmatch(tag):
            self.add(terms[0], "rdf:type", _named(f"owl:{characteristic[1]}Property"))
        else:
            raise ValueError(f"<{tag}> is no complete axiom")

    def term(self, element: etree._Element) -> Term:
        tag, text = _tag(element), element.text or ""
        if tag in _ENTITIES:
            short = element.get("abbreviatedIRI")
            return self.iri(str(element.attrib["IRI"])) if short is None else self._expand(short)
        if tag == "IRI":
            return self.iri(text.strip())
        if tag == "AbbreviatedIRI":
            return self._expand(text.strip())
        if tag == "AnonymousIndividual":
            return self.anonymous[str(element.attrib["nodeID"])]
        if tag == "Literal":
            language, datatype = element.get(_XML + "lang"), element.get("datatypeIRI", "")
            if language or not datatype or datatype.endswith("#PlainLiteral"):
                return Literal(text, language=language or None)
            return Literal(text, datatype=NamedNode(datatype))
        if tag == "FacetRestriction":
            facet = BlankNode()
            self.add(facet, self.iri(element.get("facet", "")), self.term(element[0]))
            return facet
        return self._expression(element, [self.term(part) for part in element])

    def _expression(self, element: etree._Element, terms: list[Term]) -> Term:
        tag = _tag(element)
        if tag == "ObjectInverseOf":
            return self._blank("", {"owl:inverseOf": terms[0]})
        if tag == "DatatypeRestriction":
            facets = self._list(terms[1:])
            return self._blank("rdfs:Datatype", {"owl:onDatatype": terms[0], "owl:withRestrictions": facets})
        match = _EXPRESSION.fullmatch(tag)
        if match is None:
            raise ValueError(f"<{tag}> is unknown")
        of_objects, operator, bound = match[1] == "Object", match[2] or "", match[3]
        if operator.endswith("Of"):
            operand = terms[0] if operator == "ComplementOf" else self._list(terms)
            return self._blank("owl:Class" if of_objects else "rdfs:Datatype", {_property(operator): operand})
        fields = {"owl:onProperty": terms[0]}
        if operator:
            fields[_property(operator)] = Literal(True) if operator == "HasSelf" else terms[1]
        else:
            number = Literal(str(element.attrib["cardinality"]), datatype=_named("xsd:nonNegativeInteger"))
            fields[_property(bound.removeprefix("Exact") + "Qualified" * (len(terms) > 1) + "Cardinality")] = number
            if len(terms) > 1:
                fields["owl:onClass" if of_objects else "owl:onDataRange"] = terms[1]
        return self._blank("owl:Restriction", fields)

    def iri(self, text: str) -> NamedNode:
        """`urljoin` does not know that a fragment may follow a URN, and drops an empty one."""
        if re.match(r"[a-zA-Z][\w+.-]*:", text):
            return NamedNode(text)
        if not text or text.startswith("#") or self.base.endswith(("#", "/")):
            return NamedNode((urldefrag(self.base).url if text.startswith("#") else self.base) + text)
        return NamedNode(urljoin(self.base, text) if "://" in self.base else f"{self.base}/{text}")

    def _expand(self, name: str) -> NamedNode:
        prefix, _, local = name.rpartition(":")
        if prefix not in self.prefixes:
            raise ValueError(f"no <Prefix> declares {prefix}:")
        return NamedNode(self.prefixes[prefix] + local)

    def _blank(self, kind: str, fields: dict[str, Term]) -> BlankNode:
        node = BlankNode()
        for predicate, value in ({"rdf:type": _named(kind), **fields} if kind else fields).items():
            self.add(node, predicate, value)
        return node

    def _list(self, members: list[Term]) -> Term:
        rest: Term = _named("rdf:nil")
        for member in reversed(members):
            rest = self._blank("", {"rdf:first": member, "rdf:rest": rest})
        return rest


def _tag(element: etree._Element) -> str:
    return etree.QName(element).localname


def _parts(element: etree._Element) -> list[etree._Element]:
    return [part for part in element if _tag(part) != "Annotation"]


def _named(name: str) -> NamedNode:
    prefix, _, local = name.partition(":")
    return NamedNode(NAMESPACES[prefix] + local)


def _property(name: str) -> str:
    return "owl:" + name[0].lower() + name[1:]
