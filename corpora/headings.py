"""Telling headings from prose, and which section each one opens."""

import re
from itertools import pairwise

from patentkb.corpora.characters import word_set
from patentkb.corpora.document import SectionKind

_LABEL = re.compile(r"^(?:\[\d+\]|\(?(?:\d+|[IVX]+|[A-Za-z])[.)])\s*")
_INVENTION = r"(?: (?:of|to) (?:the |this )?(?:present )?(?:invention|disclosure|application|utility model))?"
_SECTIONS: dict[SectionKind, str] = {
    "title": rf"(?:invention )?title{_INVENTION}",
    "abstract": rf"abstract{_INVENTION}",
    "field": rf"(?:the )?(?:technical |technological )?(?:field|area){_INVENTION}|field of (?:the )?(?:art"
    r"|technology|use)",
    "background": rf"(?:technical |general )?background(?: art| information| technology| and summary)?{_INVENTION}"
    r"|(?:(?:brief )?(?:description|discussion|background) of )?(?:the )?(?:related|prior|background|relevant) arts?"
    r"|state of the art",
    "summary": rf"(?:brief |objects? and |objects? and brief )?(?:summary|disclosure){_INVENTION}|objects?{_INVENTION}"
    r"|brief description of the invention",
    "drawings": r"(?:(?:brief |short )?(?:description|explanation) of )?(?:the )?(?:several views of the )?"
    r"(?:accompanying )?(?:drawings?|figures|drawing figures)",
    "description": rf"(?:detailed )?(?:description|specification){_INVENTION}|examples?|industrial applicability"
    r"|detailed description (?:of|and) [a-z ]{1,60}|(?:description of )?(?:the |an? )?"
    r"(?:(?:preferred|specific|exemplary|illustrative|example) )?embodiments?"
    r"|(?:best )?modes? (?:for|of) carrying out the invention|(?:cross references? to )?related "
    r"(?:patent )?applications?",
}
_SECTION = re.compile("|".join(f"(?P<{kind}>{pattern})" for kind, pattern in _SECTIONS.items()))
# Words that give away the section of a line already known to be a heading.
_HINTS: dict[SectionKind, re.Pattern[str]] = {
    "description": re.compile(r"detailed descri|description of .*embodiment|best mode|carrying out|preferred embod"),
    "drawings": re.compile(r"(?:descri|explanat).*(?:drawing|figure)"),
    "summary": re.compile(r"\bsummary\b.*invention|^summary\b"),
    "background": re.compile(r"^background\b|(?:prior|related) arts?\W*$"),
    "field": re.compile(r"technical field|field of .*invention"),
}
CLAIMS_OPENING = (
    r"(?:what (?:is|(?:i|we) (?:now )?)(?: ?claim(?:ed)?| desired to be)\b[a-z ,]{0,140}?"
    r"|(?:having (?:thus |now |fully )*(?:described|disclosed)[a-z ,]{0,100}?|therefore,? |accordingly,? )"
    r"(?:(?:i|we) claim|claim(?:ed)?\b[a-z ,]{0,100}? is)"
    r"|(?:i|we|i/we|applicants?) (?:hereby )?claims?(?: as (?:my|our) invention| the following)?"
    r"|(?:the )?(?:invention|subject matter) (?:claimed is|is claimed as follows)"
    r"|(?:that which|it|the following) is claimed(?: is)?|claimed (?:is|are)"
    r"|the embodiments? of the invention in which an exclusive [a-z ]{0,80}as follows"
    r"|the claims defining the invention are as follows|the claims are"
    r"|(?:(?:listing|list|set) of (?:the )?|(?:amendments to |in )?the |patent "
    r"|amended )?claims?(?:\(s\))?(?: \(\d+\))?)"
)
_CLAIMS_HEADING = re.compile(rf"{CLAIMS_OPENING}\s*[:.;,-]*", re.IGNORECASE)
_LONGEST_PARAGRAPH = 3000  # characters
_BURIED = re.compile(r"(?<=\. )(?=\[\d{4,5}\])|(?<=\. )[A-Z]{4}[A-Z -]{0,70}(?= (?:[A-Z][a-z ]|\[\d|\d\. ))")
_FIRST_NUMBER = re.compile(r"(?<=[:.sSM]) {1,9}(?:[a-z] )?([1l] ?\. ?[A-Z(])")
_RUN_IN_CLAIMS = re.compile(rf"(?:^ {{0,80}}|(?<=[.]) {{1,9}})({CLAIMS_OPENING} ?[:.]?)$", re.IGNORECASE)
_RUN_IN_SECTION = re.compile(r"\s*([A-Za-z][A-Za-z ]{4,50}?) ?: +(?=[A-Z\[])")
_BACK_MATTER = re.compile(
    r"(?:References Cited|REFERENCES CITED)(?:$| (?i:in the|by the|united))|(?:INTERNATIONAL|EUROPEAN) SEARCH REPORT"
    r"|(?i:patentansprüche|ansprüche|revendications)$|UNITED STATES PATENT (?:AND TRADEMARK )?OFFICE CERTIFICATE"
)
_MINOR_WORDS = word_set("a an and as at by for from in of on or the to with")


def named_section(line: str) -> SectionKind | None:
    """The section that a line opens, if the whole line is one of the usual headings, in any case."""
    if len(line) > 220 or (line[:1].islower() and line.endswith((".", ",", ";"))):  # the end of a wrapped sentence
        return None
    line = _LABEL.sub("", line).strip("[]<>*_ ")
    if _CLAIMS_HEADING.fullmatch(line) or line.replace(" ", "").lower() == "claims":
        return "claims"
    found = _SECTION.fullmatch(line.lower().replace("-", " ").rstrip(":. "))
    return next(kind for kind in _SECTIONS if found[kind]) if found else None


def is_back_matter(line: str) -> bool:
    return bool(_BACK_MATTER.match(line))


def split_run_in(line: str) -> list[str]:
    """Put a heading on a line of its own if its text follows at once, as in "We claim: 1. A pump"."""
    if len(line) > _LONGEST_PARAGRAPH and len(pieces := _split_run_together(line)) > 1:
        return [part for piece in pieces for part in _split_heading(piece)]
    return _split_heading(line)


def _split_run_together(line: str) -> list[str]:
    """Some sources give a whole description as one line: cut it at capital headings and paragraph numbers."""
    cuts = [0]
    for found in _BURIED.finditer(line):
        if not found[0]:
            cuts.append(found.start())
        elif hinted_section(found[0]):
            cuts += found.span()
    return [piece for start, end in pairwise([*cuts, len(line)]) if (piece := line[start:end].strip())]


def _split_heading(line: str) -> list[str]:
    if "laim" in line or "LAIM" in line:
        number = _FIRST_NUMBER.search(line)
        found = number and _RUN_IN_CLAIMS.search(line, max(0, number.start() - 220), number.start())
        if number and found:
            return [line[: found.start()], found[1], line[number.start(1) :]]
    found = _RUN_IN_SECTION.match(line)
    if found and named_section(found[1]) and not found[1].lower().startswith("example"):
        return ["", found[1], line[found.end() :]]
    return [line]


def hinted_section(heading: str) -> SectionKind | None:
    """The section that a heading opens, in whatever words; None for a subheading."""
    lower = heading.lower()
    return named_section(heading) or next((kind for kind, hint in _HINTS.items() if hint.search(lower)), None)


def looks_like_heading(line: str) -> bool:
    """A short line in capitals or in title case that does not end as prose does."""
    if len(line) > 120 or line.endswith((".", ",", ";")):
        return False
    words = [word for word in _LABEL.sub("", line).strip("[]()<>: ").split() if word not in _MINOR_WORDS]
    lettered = [word for word in words if word[0].isalpha()]
    return any(len(word) > 3 for word in lettered) and all(word[0].isupper() for word in lettered) and "=" not in line
