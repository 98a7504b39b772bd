"""An ontology file's bytes to triples. Turtle, RDF/XML and OWL/XML are told by content, and nothing is fetched."""

import codecs
import re
from typing import NamedTuple

from lxml import etree
from pyoxigraph import Quad, RdfFormat, parse

from patentkb.ontology.errors import OntologyError
from patentkb.ontology.model import NAMESPACES
from patentkb.ontology.owl_xml import read_owl_xml

BASE = "urn:patentkb:file"
"""Relative IRIs do not depend on where a file lies, so that moving it changes nothing."""

_XML = re.compile(r"\s*<(?:\?xml|!--|!DOCTYPE|[\w.-]+(?::[\w.-]+)?\s|html>)", re.IGNORECASE)
_OTHER_FORMATS = {
    "OWL functional syntax": r"(?:Prefix|Ontology)\s*\(",
    "Manchester syntax": r"(?:Prefix|Ontology|Class): ",
    "JSON": r"\{|\[\s*\{",
    "the OBO format": r"format-version:",
}
_SAVE_AS = "save it as Turtle, RDF/XML or OWL/XML"


class Parsed(NamedTuple):
    triples: list[Quad]  # in the file's order
    prefixes: dict[str, str]


def parse_file(name: str, content: bytes, base: str = BASE) -> Parsed:
    encoding = "utf-16" if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) else "utf-8-sig"
    if _XML.match(content[:4096].decode(encoding, "replace")):
        return _parse_xml(name, content, base)
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise OntologyError(f"{name}, line {line}: not UTF-8 text; {_SAVE_AS}, in UTF-8") from None
    try:
        parser = parse(text, RdfFormat.TURTLE, base_iri=base)
        return Parsed(list(parser), parser.prefixes)
    except SyntaxError as error:
        raise _turtle_fault(name, text, error) from None


def read_xml(name: str, content: bytes) -> etree._Element:
    """Entities that the file defines itself are expanded, as older ontologies need. No other file is opened."""
    options = {"resolve_entities": "internal", "no_network": True, "remove_comments": True, "remove_pis": True}
    try:
        return etree.fromstring(content.lstrip(b" \t\r\n"), etree.XMLParser(**options))  # type: ignore[arg-type]
    except etree.XMLSyntaxError as error:
        cause = re.sub(r", line \d+, column \d+$", "", error.msg)
        raise OntologyError(f"{name}, line {error.lineno}: not well-formed XML ({cause}); mend that line") from None


def _parse_xml(name: str, content: bytes, base: str) -> Parsed:
    root = read_xml(name, content)
    if root.tag == f"{{{NAMESPACES['owl']}}}Ontology" and f"{{{NAMESPACES['rdf']}}}about" not in root.attrib:
        return Parsed(*read_owl_xml(name, root, base))
    if NAMESPACES["rdf"] not in root.nsmap.values():
        raise OntologyError(f"{name}: is a <{etree.QName(root).localname}> document, not an ontology; {_SAVE_AS}")
    try:
        return Parsed(_parse_rdf_xml(root, base), {prefix or "": iri for prefix, iri in root.nsmap.items()})
    except SyntaxError as error:
        line = _faulty_line(root, base)
        raise OntologyError(f"{name}, line {line}: not RDF/XML ({error.msg}); mend the element there") from None


def _parse_rdf_xml(root: etree._Element, base: str) -> list[Quad]:
    return list(parse(etree.tostring(root, encoding="unicode"), RdfFormat.RDF_XML, base_iri=base))


def _faulty_line(root: etree._Element, base: str) -> int | None:
    """The RDF/XML parser gives no position, so the descriptions are tried one at a time."""
    descriptions = list(root)
    for description in descriptions:
        root[:] = [description]
        try:
            _parse_rdf_xml(root, base)
        except SyntaxError:
            return description.sourceline  # type: ignore[return-value]
    return root.sourceline  # type: ignore[return-value]


def _turtle_fault(name: str, text: str, error: SyntaxError) -> OntologyError:
    opening = re.sub(r"(?m)^\s*#.*", "", text[:4096]).lstrip()
    for format_name, pattern in _OTHER_FORMATS.items():
        if re.match(pattern, opening):
            return OntologyError(f"{name}: is in {format_name}, which is not read; {_SAVE_AS}")
    number, column = error.lineno or 1, (error.offset or 1) - 1
    lines = re.split(r"\r\n|\r|\n", text)
    line = "".join(c if c.isprintable() else " " for c in lines[min(number, len(lines)) - 1])
    if line[:column].strip() == "" == line[column:].strip():  # the text ended too early
        number = len(re.split(r"\r\n|\r|\n", text.rstrip()))
        line = lines[number - 1]
        column = len(line)
    cause = error.msg.partition(": ")[2].partition("\n")[0][:120] or error.msg
    first = max(column - 80, 0)
    shown = f"\n    {line[first : first + 120]}\n    {' ' * (column - first)}^"
    return OntologyError(f"{name}, line {number}: not Turtle ({cause}); {_cure(cause, line, column)}{shown}")


def _cure(cause: str, line: str, column: int) -> str:
    before, rest = line[:column].strip(), line[column:]
    if undeclared := re.search(r"prefix (\S*): has not been declared", cause):
        namespace = NAMESPACES.get(undeclared[1], "http://example.org/my-field#")
        return f"put this at the top of the file: @prefix {undeclared[1]}: <{namespace}> ."
    if rest.startswith(tuple("“”„‘’")):
        return 'use straight quotes: "word"'
    if line.count('"') % 2:
        return "close the quotes"
    if "']'" in cause:
        return "close the [ with a ], and put ';' between the properties inside it"
    if not rest.strip():
        return "end the last statement with ' .'"
    if not before:
        return "end the statement before this line with ' .', or with ' ;' if this line goes on with it"
    if "valid predicate" in cause:
        return "if this line goes on with the one before, end that with ' ;' and not ' .'"
    if "valid RDF object" in cause:
        return 'put a word in quotes, as "pawl", and give a term its prefix, as pk:Component'
    return "put ',' between values, ';' between properties and '.' at the end"
