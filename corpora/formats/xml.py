"""Patent XML: one document, or a weekly file of thousands. No DTD or external entity is ever loaded."""

import re
from collections.abc import Iterator
from html.entities import html5

from lxml import etree

from patentkb.corpora import limits
from patentkb.corpora.characters import GREEK
from patentkb.corpora.errors import CorpusError
from patentkb.corpora.formats import Member
from patentkb.corpora.formats.markup import Element
from patentkb.corpora.formats.patent_xml import draft_patent, number_of
from patentkb.corpora.formats.schemas import SCHEMAS
from patentkb.corpora.source import Source

_ROOTS = "|".join(SCHEMAS)
_OPENING = re.compile(
    rf"\s*(?:<\?xml|<!DOCTYPE|<!--|<(?:\w+:)?(?:{_ROOTS})[\s>]|<[\w:-]+ [^>]*xmlns|<[\w:-]+>\s*<)", re.I
)
_PROLOG = re.compile(r"<\?xml\s|<!DOCTYPE\s")
_FIRST_ELEMENT = re.compile(r"<[A-Za-z_]")
_DECLARATION = re.compile(r"<\?xml\s[^>]*>")
_DOCTYPE = re.compile(r"\A(?:\s|<!--.*?-->|<\?.*?\?>)*+<!DOCTYPE[^\[>]*(?:\[.*?\]\s*)?>", re.DOTALL)
# The EPO leaves the bracket of a heading such as "<First Embodiment>" unescaped.
_STRAY_BRACKET = re.compile(r"<(?=[A-Z][a-z]+ [^<=]{1,200}</)")
_ENTITY = re.compile(r"&(?!(?:amp|lt|gt|quot|apos|#\d+|#x[0-9A-Fa-f]+);)(?:([A-Za-z][\w.-]*);)?")
_CONTROL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_ISO_NAMES = "a b g d e z ee th i k l m n x o p r s t u ph kh ps oh"
_ISO_GREEK = dict(zip(_ISO_NAMES.split(), GREEK.values(), strict=True))
_ENTITIES = {
    **{name.removesuffix(";"): text for name, text in html5.items()},
    **{f"{name}gr": letter for name, letter in _ISO_GREEK.items()},
    **{f"{form}gr": letter.upper() for name, letter in _ISO_GREEK.items() for form in (name.upper(), name.title())},
    **{"sfgr": "ς", "angst": "Å", "lE": "≤", "gE": "≥", "Circlesolid": "●", "Brketopenst": "[", "Brketclosest": "]"},
}
_COMPANIONS = ("sequence-cwu", "us-sequence-listing", "st26sequencelisting", "table-external", "us-megatable-doc")


def accepts(source: Source) -> bool:
    return bool(_OPENING.match(source.opening))


def read(source: Source) -> Iterator[Member]:
    count, other = 0, ""
    for text in _documents(source):
        if text is None:
            count += 1
            yield Member(str(limits.size_error(limits.MARKUP_CHARACTERS)), str(count))
            continue
        root, fault = _parse(text)
        patents = [] if root is None else _patents(root)
        if fault and (root is None or root.tag not in _COMPANIONS):
            count += 1
            yield Member(fault, str(count), number_of(patents[0]) if patents else "")
            continue
        other = other or ("" if root is None else root.tag)
        for patent in patents:
            count += 1
            try:
                yield Member(draft_patent(patent), str(count))
            except CorpusError as error:
                yield Member(str(error), str(count), number_of(patent))
    if not count:
        raise CorpusError(f"XML, but of no known patent format: its root element is <{other}>")


def _documents(source: Source) -> Iterator[str | None]:
    """The text of each XML document in the file, or None for one that is too large."""
    pieces: list[str] = []
    size, has_element, held = 0, False, ""
    for chunk in _followed_by_end(source.chunks()):
        text = held + chunk
        cut = text.rfind("<", max(0, len(text) - 12)) if chunk else -1  # a prolog may straddle two chunks
        text, held = (text[:cut], text[cut:]) if cut >= 0 else (text, "")
        starts = [prolog.start() for prolog in _PROLOG.finditer(text)]
        for index, (start, end) in enumerate(zip([0, *starts], [*starts, len(text)], strict=True)):
            if index and has_element:
                yield "".join(pieces) if size <= limits.MARKUP_CHARACTERS else None
                pieces, size, has_element = [], 0, False
            size += end - start
            has_element = has_element or bool(_FIRST_ELEMENT.search(text, start, end))
            if size <= limits.MARKUP_CHARACTERS:
                pieces.append(text[start:end])
    yield "".join(pieces) if size <= limits.MARKUP_CHARACTERS else None


def _followed_by_end(chunks: Iterator[str]) -> Iterator[str]:
    yield from filter(None, chunks)
    yield ""


def _parse(text: str) -> tuple[Element | None, str]:
    """The tree, or as much of it as can be made out and what is wrong with it."""
    text = _DOCTYPE.sub(lambda doctype: "\n" * doctype[0].count("\n"), text.lstrip("\ufeff"))
    text = _STRAY_BRACKET.sub("&lt;", _DECLARATION.sub("", text, count=2))
    data = _ENTITY.sub(_character_references, _CONTROL.sub(" ", text)).rstrip("\ufeff \n\t").encode("utf-8", "replace")
    try:
        return _plain_names(etree.fromstring(data, _parser(recover=False)), text), ""
    except etree.XMLSyntaxError as error:
        first = re.search(r"<([A-Za-z_][\w:.-]*)", text)
        is_closed = first and f"</{first[1]}>" in text[-300:]
        fault = f"broken XML: {error.msg}" if is_closed else "truncated: the XML ends before its closing tag"
    try:
        root = etree.fromstring(data, _parser(recover=True))
    except etree.XMLSyntaxError:
        return None, fault
    return (None if root is None else _plain_names(root, text)), fault


def _parser(recover: bool) -> etree.XMLParser:
    return etree.XMLParser(recover=recover, resolve_entities=False, no_network=True, remove_comments=True)


def _character_references(entity: re.Match[str]) -> str:
    """An entity that only a DTD defines becomes U+FFFD, and a stray ampersand is kept."""
    return "".join(f"&#{ord(character)};" for character in (_ENTITIES.get(entity[1], "\ufffd") if entity[1] else "&"))


def _plain_names(root: Element, text: str) -> Element:
    """The tree with names in lower case and without namespaces."""
    if root.tag.startswith("us-patent-") and "xmlns" not in text:
        return root
    for element in root.iter("*"):
        element.tag = _plain(element.tag)
        for name, value in element.items():
            if (plain := _plain(str(name))) != name:
                element.set(plain, value)
    return root


def _plain(name: str) -> str:
    plain = name.rpartition("}")[2].rpartition(":")[2].lower()
    return plain if re.fullmatch(r"[a-z][a-z0-9._-]*", plain) else "unknown"


def _patents(element: Element) -> list[Element]:
    if element.tag in SCHEMAS:
        return [element]
    return [patent for child in element.iterchildren("*") for patent in _patents(child)]
