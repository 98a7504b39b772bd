"""One patent's XML element to a draft."""

import re
from collections.abc import Sequence
from functools import cache

from lxml import etree

from patentkb.corpora.claims import ClaimText
from patentkb.corpora.draft import Draft
from patentkb.corpora.errors import CorpusError
from patentkb.corpora.fields import iso_date, patent_classes, publication_number
from patentkb.corpora.formats.markup import Element, add_lines, indented, lines_of, number_claims, text_of
from patentkb.corpora.formats.schemas import ABSTRACTS, CLAIM_SETS, DESCRIPTIONS, SCHEMAS, Schema

_ORGANISATIONS = ("orgname", "onm", "organization-name", "entityname", "organizationstandardname")
_FAMILY_NAMES = ("last-name", "snm", "family-name", "lastname")
_GIVEN_NAMES = ("first-name", "fnm", "given-name", "firstname", "middle-name", "middlename")
_CLASS_PARTS = (("section", "cpcsection"), ("class",), ("subclass",), ("main-group", "maingroup"), ("subgroup",))


def draft_patent(root: Element) -> Draft:
    draft = _bibliography(root, SCHEMAS[root.tag])
    # OPS marks paragraphs and claims by line breaks alone.
    keep_breaks = root.tag == "fulltext-document"
    for abstract in _english(root, ABSTRACTS)[:1]:
        add_lines(draft, lines_of(abstract), "abstract")
    for description in _english(root, DESCRIPTIONS)[:1]:
        add_lines(draft, lines_of(description, keep_breaks=keep_breaks), "description")
    for claim_set in _english(root, CLAIM_SETS)[:1]:
        draft.claims = _claims(claim_set, keep_breaks)
    others = [_language(part) for part in root.iterchildren(*ABSTRACTS, *DESCRIPTIONS, *CLAIM_SETS)]
    if not draft.blocks and not draft.claims and (other := next(filter(_is_foreign, others), None)):
        raise CorpusError(f'not in English: its text is marked as language "{other}"')
    return draft


def number_of(root: Element) -> str:
    schema = SCHEMAS[root.tag]
    number, country, kind = (_texts(root, path)[:1] for path in (schema.number, schema.country, schema.kind))
    return publication_number(number[0], "".join(country), "".join(kind)) if number else ""


def _bibliography(root: Element, schema: Schema) -> Draft:
    titles = [title for title in _elements(root, schema.title) if not _is_foreign(_language(title))]
    return Draft(
        number=number_of(root),
        title=text_of(titles[0]) if titles else "",
        published=iso_date(" ".join(_texts(root, schema.published))),
        filed=iso_date(" ".join(_texts(root, schema.filed))),
        priority=iso_date(" ".join(_texts(root, schema.priority))),
        applicants=next(filter(None, (_names(_elements(root, path)) for path in schema.applicants)), []),
        inventors=_names(_elements(root, schema.inventors)),
        classes=[symbol for element in _elements(root, schema.classes) for symbol in _classes(element)],
    )


@cache
def _xpath(path: str) -> etree.XPath:
    return etree.XPath(path)


def _found(root: Element, path: str) -> list[object]:
    found = _xpath(path)(root)
    return list(found) if isinstance(found, list) else [found]


def _elements(root: Element, path: str) -> list[Element]:
    return [found for found in _found(root, path) if isinstance(found, Element)]


def _texts(root: Element, path: str) -> list[str]:
    return [
        text for found in _found(root, path) if (text := text_of(found) if isinstance(found, Element) else str(found))
    ]


def _language(element: Element) -> str:
    return (element.get("lang") or element.get("languagecode") or "").lower()


def _is_foreign(language: str) -> bool:
    return bool(language) and not language.startswith("en")


def _english(root: Element, tags: Sequence[str]) -> list[Element]:
    return [
        part
        for part in root.iterchildren(*tags)
        if not _is_foreign(_language(part)) and any(True for _ in part.itertext())
    ]


def _names(parties: list[Element]) -> list[str]:
    """The EPO's databases repeat each party in several formats; only one of them is taken."""
    formats = [party.get("format") or party.get("data-format") for party in parties]
    wanted = "original" if "original" in formats else next(iter(formats), None)
    return [_name(party) for party, written in zip(parties, formats, strict=True) if written == wanted]


def _name(party: Element) -> str:
    def words(tags: Sequence[str]) -> str:
        return " ".join(text_of(part) for part in party.iter(*tags)).strip()

    person = ", ".join(filter(None, (words(_FAMILY_NAMES), words(_GIVEN_NAMES))))
    return words(_ORGANISATIONS) or person or words(("name", "personfullname"))


def _classes(element: Element) -> list[str]:
    parts = [next((part.text or "" for part in element.iterchildren(*tags)), "") for tags in _CLASS_PARTS]
    return patent_classes("{}{}{} {}/{}".format(*parts) if all(parts) else "".join(map(str, element.itertext())))


def _claims(claim_set: Element, keep_breaks: bool) -> list[ClaimText]:
    claims: list[tuple[str, list[str]]] = []
    for claim in claim_set.iter("claim", "clm"):
        number = claim.get("num") or claim.findtext("claimnumber") or ""
        lines = indented(lines_of(claim, keep_breaks=keep_breaks))
        # The USPTO's OCR wraps page headers and the like as claims of an "UNKNOWN" id.
        if not re.match("UNKNOWN", claim.get("id", "")):
            claims.append((number.strip(), lines))
    return number_claims(claims or [("", indented(lines_of(claim_set, keep_breaks=keep_breaks)))])
