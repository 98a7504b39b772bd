"""Word documents, as they read with all tracked changes accepted."""

from collections.abc import Iterator
from zipfile import ZipFile

from lxml import etree

from patentkb.corpora import limits
from patentkb.corpora.archives import office_package
from patentkb.corpora.characters import GREEK, one_line, raised, word_set
from patentkb.corpora.errors import CorpusError
from patentkb.corpora.formats import Member
from patentkb.corpora.formats.markup import Element
from patentkb.corpora.formats.word_numbering import Numbering, setting
from patentkb.corpora.plain import draft_pages
from patentkb.corpora.source import Source

_OMITTED = word_set("del moveFrom pPr drawing pict object AlternateContent oMath oMathPara")
_CHARACTERS = {"tab": " ", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
# What the Symbol font shows for a character code.
_SYMBOL = str.maketrans("abgdezhqiklmnxoprstufcywDWSFP°±£³´»", "".join(GREEK.values()) + "ΔΩΣΦΠ°±≤≥×≈")
_TWIPS_TO_A_SPACE = 120


def accepts(source: Source) -> bool:
    return office_package(source, "word/document.xml") is not None


def read(source: Source) -> Iterator[Member]:
    with ZipFile(source.rewound()) as package:
        body, numbering, styles = (_part(package, name) for name in ("document", "numbering", "styles"))
    lists = Numbering(numbering, styles)
    lines: list[str] = []
    headings = set()
    carried = ""
    for paragraph in _paragraphs(body):
        text = carried + "".join(_text(paragraph))
        if any(paragraph.find(f"{{*}}pPr/{{*}}rPr/{{*}}{change}") is not None for change in ("del", "moveFrom")):
            carried = text  # its paragraph mark was deleted, so it joins the next
            continue
        carried = ""
        margin = " " * min(40, lists.indent(paragraph) // _TWIPS_TO_A_SPACE)
        labelled = [one_line(line) for line in f"{lists.label(paragraph)} {text}".split("\n")]
        lines += [margin + line for line in labelled if line and text.strip()] + [""]
        if setting(paragraph, "pPr/pStyle").lower().startswith("heading") and not text.rstrip().endswith("."):
            headings.update(labelled)
    yield Member(draft_pages([[*lines, one_line(carried)]], headings, wrapped=False))


def _part(package: ZipFile, name: str) -> Element:
    path = f"word/{name}.xml"
    if path not in package.namelist():
        return etree.Element(name)
    limits.check_size(package.getinfo(path).file_size, limits.MARKUP_CHARACTERS)
    try:
        return etree.fromstring(package.read(path), etree.XMLParser(resolve_entities=False, no_network=True))
    except etree.XMLSyntaxError as error:
        raise CorpusError(f"broken Word document: {path}: {error.msg}") from error


def _paragraphs(body: Element) -> Iterator[Element]:
    """Those outside text boxes and tables, unless a table only lays out prose."""
    prose_tables = {
        table
        for table in body.iter("{*}tbl")
        if any(sum(len(text.text or "") for text in cell.iter("{*}t")) > 300 for cell in table.iter("{*}tc"))
    }
    for paragraph in body.iter("{*}p"):
        if prose_tables.issuperset(paragraph.iterancestors("{*}tbl", "{*}txbxContent", "{*}txBody")):
            yield paragraph


def _name(element: Element) -> str:
    return str(element.tag).rpartition("}")[2]


def _text(element: Element) -> Iterator[str]:
    for child in element.iterchildren("*"):
        if _name(child) == "r":
            yield _run(child)
        elif _name(child) not in _OMITTED:
            yield from _text(child)


def _run(run: Element) -> str:
    """Hidden words are left out, and so are those struck through, as amendments mark what they delete."""
    for effect in ("vanish", "strike", "dstrike"):
        if run.find(f"{{*}}rPr/{{*}}{effect}") is not None and setting(run, f"rPr/{effect}") not in (
            "0",
            "false",
            "off",
        ):
            return ""
    text = "".join(map(_character_data, run.iterchildren("*")))
    if setting(run, "rPr/rFonts", "ascii") == "Symbol":
        text = _from_symbol_font(text)
    if setting(run, "rPr/vertAlign") == "superscript":
        return raised(text) + " " * text.endswith(" ")
    return text


def _character_data(element: Element) -> str:
    if _name(element) == "sym":
        code = setting(element, ".", "char")
        return (
            _from_symbol_font(chr(int(code, 16)))
            if len(code) == 4 and setting(element, ".", "font") == "Symbol"
            else ""
        )
    return (element.text or "") if _name(element) == "t" else _CHARACTERS.get(_name(element), "")


def _from_symbol_font(text: str) -> str:
    return "".join(chr(ord(letter) & 0xFF) if letter >= "\uf000" else letter for letter in text).translate(_SYMBOL)
