"""What every reader gives. All spans count code points in `Document.text`."""

from dataclasses import dataclass
from typing import Literal

SectionKind = Literal["title", "abstract", "field", "background", "summary", "drawings", "description", "claims"]


@dataclass(frozen=True, slots=True)
class Paragraph:
    """Running text outside the claims, without its heading or its `[0012]` number."""

    start: int
    end: int
    section: SectionKind
    number: str = ""


@dataclass(frozen=True, slots=True)
class Clause:
    """One item of a claim's body: an element, a step or a "wherein" clause.

    The span holds the item's own words: no "(a)" label, no joining "and", and none of the items nested in it.
    """

    start: int
    end: int
    kind: Literal["element", "step", "wherein"]
    parent: int | None = None  # index in `Claim.clauses`
    characterizing: bool = False  # after "characterised in that"


@dataclass(frozen=True, slots=True)
class Claim:
    """A claim and its outline. The span leaves out the number and the status mark."""

    number: int
    start: int
    end: int
    status: str = "active"  # or "cancelled", "withdrawn", "currently amended", ...
    depends_on: tuple[int, ...] = ()
    reference: tuple[int, int] | None = None  # the words that name the parents: "according to claim 1 or 2"
    preamble: tuple[int, int] | None = None
    transition: tuple[int, int] | None = None
    scope: Literal["open", "closed", "partly closed", ""] = ""
    two_part: bool = False
    clauses: tuple[Clause, ...] = ()


@dataclass(frozen=True, slots=True)
class Document:
    """One patent. Dates are ISO 8601, and what the file does not give is empty."""

    id: str
    source: str
    text: str
    paragraphs: tuple[Paragraph, ...] = ()
    claims: tuple[Claim, ...] = ()
    number: str = ""
    title: str = ""
    published: str = ""
    filed: str = ""
    priority: str = ""
    applicants: tuple[str, ...] = ()
    inventors: tuple[str, ...] = ()
    classes: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class Skipped:
    """An input that gave no document, and why."""

    id: str
    source: str
    message: str
