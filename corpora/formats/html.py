"""Saved Google Patents pages by their markup, and other HTML by its text."""

import email
import io
import re
from collections.abc import Iterator

from lxml import etree

from patentkb.corpora import limits
from patentkb.corpora.characters import normalize
from patentkb.corpora.draft import Draft
from patentkb.corpora.errors import CorpusError
from patentkb.corpora.fields import iso_date, patent_classes, publication_number
from patentkb.corpora.formats import Member
from patentkb.corpora.formats.markup import (
    Element,
    Role,
    add_lines,
    indented,
    lines_of,
    number_claims,
    role_by_tag,
    text_of,
)
from patentkb.corpora.plain import draft_pages, draft_text
from patentkb.corpora.source import Source

_OPENING = re.compile(
    r"\s*(?:(?:<\?xml[^>]*>|<!--[^>]*>)\s*)*<(?:!doctype html|(?:html|head|body|meta|title|div|p|h[1-6]|article"
    r"|section|pre)[\s>])",
    re.IGNORECASE,
)
_INLINE = "b|i|u|sub|sup|figref|claim-ref|figure-callout|em|strong"
# A pretty-printer puts every tag on a line of its own, which would part "32" from its "a".
_PRETTY_PRINTING = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (rf"(<(?:{_INLINE})\b[^<>]*>)\n *", r"\1"),
        (rf"\n *(</(?:{_INLINE})>)", r"\1"),
        (r"\n *(<su[bp]>)", r"\1"),
        (r"(\d(?:</b>|</figure-callout>)+)\n *(<i>[a-z]\b)", r"\1\2"),
        (rf"(</(?:{_INLINE})>)\n *([.,;:)′])", r"\1\2"),
        (rf"\(\n *(<(?:{_INLINE})\b)", r"(\1"),
    )
]


def accepts(source: Source) -> bool:
    return bool(_OPENING.match(source.opening)) or _is_single_file(source)


def _is_single_file(source: Source) -> bool:
    """A page saved as MHTML, with its pictures inside."""
    head = source.head[:2000].lower()
    return head.startswith((b"from:", b"mime-version:")) and b"multipart/related" in head


def _markup(source: Source) -> str:
    if not _is_single_file(source):
        return source.text(limits.MARKUP_CHARACTERS)
    limits.check_size(source.size, limits.MARKUP_CHARACTERS)
    parts = email.message_from_binary_file(source.rewound()).walk()
    page = next((part.get_payload(decode=True) for part in parts if part.get_content_type() == "text/html"), b"")
    return Source(source.name, io.BytesIO(page if isinstance(page, bytes) else b"")).text(limits.MARKUP_CHARACTERS)


def read(source: Source) -> Iterator[Member]:
    text = _markup(source)
    if re.search(rf"<(?:{_INLINE})>\n ", text):
        for pattern, replacement in _PRETTY_PRINTING:
            text = pattern.sub(replacement, text)
    page = _parse(text)
    if not any(_parts(page, name) for name in ("abstract", "description", "claims")):
        yield Member(_by_text(page))
    elif "</html>" in text[-100_000:].lower() or "<html" not in source.opening.lower():
        yield Member(_google_patent(page))
    else:
        raise CorpusError("truncated: the page ends before </html>; save it again")


def html_to_text(text: str) -> str:
    return "\n\n".join(line.text for line in lines_of(_parse(text), _role))


def _parse(text: str) -> Element:
    page = etree.fromstring(text.encode("utf-8", "replace"), etree.HTMLParser(encoding="utf-8", remove_comments=True))
    if page is None:
        raise CorpusError("the page holds no text")
    return page


def _classes(element: Element) -> list[str]:
    return element.get("class", "").split()


def _role(element: Element) -> Role:
    classes = _classes(element)
    if "google-src-text" in classes or "patent-image" in classes:  # the original, beside a machine translation
        return "omitted"
    if "claim-text" in classes:
        return "step"
    if element.tag == "form" or (element.tag == "table" and _is_layout(element)):
        return "block"
    return role_by_tag(element)


def _is_layout(table: Element) -> bool:
    """Old pages put their prose in a table."""
    return any(len("".join(map(str, cell.itertext()))) > 300 for cell in table.iter("td"))


def _by_text(page: Element) -> Draft:
    preformatted = "\n\n".join("".join(map(str, block.itertext())) for block in page.iter("pre"))
    for numbered in page.iter("ol"):
        _write_numbers(numbered)
    lines = lines_of(page, _role)
    if len(preformatted) * 2 > sum(len(line.text) for line in lines):
        return draft_text(preformatted)
    headings = {line.text for line in lines if line.role == "heading"}
    draft = draft_pages([indented(lines)], headings, wrapped=False)
    draft.title = draft.title or normalize(page.findtext("head/title") or "")
    return draft


def _write_numbers(numbered: Element) -> None:
    """Write out the numbers that a browser would show, since claims are known by them."""
    start = numbered.get("start", "1")
    if numbered.get("type", "1") == "1" and not any(True for _ in numbered.iterancestors("li")):
        for number, item in enumerate(numbered.iterchildren("li"), int(start) if start.isdecimal() else 1):
            holder = item[0] if len(item) and item[0].tag == "p" and not (item.text or "").strip() else item
            holder.text = f"{number}. {holder.text or ''}"


def _parts(page: Element, name: str) -> list[Element]:
    """A part of the patent, in the page as Google serves it or as a browser saves it once its scripts have run."""
    return [
        element
        for element in page.iter("div", "ul", "ol", "section", "abstract")
        if (name in _classes(element) or element.tag == name)
        and any(
            holder.get("mxw-id") or holder.get("itemprop") == name for holder in (element, *element.iterancestors())
        )
    ]


def _google_patent(page: Element) -> Draft:
    draft = _bibliography(page)
    for part in _parts(page, "abstract")[:1]:
        add_lines(draft, lines_of(part, _role), "abstract")
    for part in _parts(page, "description")[:1]:
        add_lines(draft, lines_of(part, _role), "description")
    for part in _parts(page, "claims")[:1]:
        claims = [
            claim
            for claim in part.iter("div", "claim")
            if claim.get("num") and "claim" in (claim.tag, *_classes(claim))
        ]
        draft.claims = number_claims(
            [(claim.get("num", ""), indented(lines_of(claim, _role))) for claim in claims or [part]]
        )
    return draft


def _bibliography(page: Element) -> Draft:
    def meta(name: str, scheme: str | None = None) -> list[str]:
        tags = (tag for tag in page.iter("meta") if tag.get("name") == name and tag.get("scheme") == scheme)
        return [tag.get("content", "") for tag in tags]

    items: dict[str, list[Element]] = {}
    for item in page.iterfind(".//*[@itemprop]"):
        items.setdefault(item.get("itemprop", ""), []).append(item)

    def first(name: str) -> list[str]:
        return [
            text_of(item)
            for item in items.get(name, [])
            if (parent := item.getparent()) is not None and parent.tag != "td"
        ][:1]

    in_title = re.findall(r"^\s*([A-Z]{2}\w+) - ", page.findtext("head/title") or "")
    numbers = (
        first("publicationNumber")
        + in_title
        + meta("citation_patent_publication_number")
        + meta("citation_patent_number")
    )
    leaves = [leaf.getparent() for leaf in items.get("Leaf", [])]
    return Draft(
        number=publication_number(numbers[0]) if numbers else "",
        title="".join((meta("DC.title") + first("title"))[:1]),
        published=iso_date(" ".join(meta("DC.date", "issue") + meta("DC.date") + first("publicationDate"))),
        filed=iso_date(" ".join(meta("DC.date", "dateSubmitted") or first("filingDate"))),
        priority=iso_date(" ".join(first("priorityDate"))),
        applicants=meta("DC.contributor", "assignee"),
        inventors=meta("DC.contributor", "inventor"),
        classes=[symbol for leaf in leaves if leaf is not None for symbol in patent_classes(text_of(leaf))[:1]],
    )
