"""What the parser makes of a document. Concepts, categories and roles are IRIs; spans are in `Document.text`."""

from dataclasses import dataclass, field


@dataclass(slots=True, eq=False)
class Individual:
    """A thing that the document speaks of, once however often it is mentioned."""

    index: int  # its place in `Analysis.individuals`
    name: str
    category: str
    start: int  # the first mention
    end: int
    mentions: int = 1
    numerals: list[str] = field(default_factory=list)
    aliases: list[str] = field(default_factory=list)  # acronyms
    count: str = ""  # as written: "two", "a plurality of", "at least one"
    guessed: bool = False  # the ontology lacks its head noun
    claim: int | None = None  # the claim that introduces it
    described_as: "Individual | None" = None  # for a claimed thing, the numbered part of the description


@dataclass(slots=True)
class Fact:
    """An individual of a concept, with one filler for each bound role.

    `relation`, `subject` and `object` are empty for an event whose concept stands under no relation.
    """

    concept: str
    relation: str
    bindings: tuple[tuple[str, Individual], ...]
    subject: Individual | None
    object: Individual | None
    subject_name: str  # as written here; may be shorter than `subject.name`
    object_name: str
    verb: str  # the lemma of the head word, which may also be a preposition or an adjective
    rule: str
    start: int
    end: int
    section: str
    claim: int | None = None
    modality: str = "asserted"  # or "optional", "preferred", "conditional"
    negated: bool = False
    alternative: int | None = None  # facts that share this number are joined by "or"


@dataclass(slots=True)
class Quantity:
    """A point (`value`), or a range or bound (`minimum`, `maximum` or both), in the unit as written."""

    start: int
    end: int
    value: float | None = None
    minimum: float | None = None
    maximum: float | None = None
    approximate: bool = False
    unit_text: str = ""
    unit: str = ""  # QUDT IRI, where there is one
    si_minimum: float | None = None  # a point fills both
    si_maximum: float | None = None
    si_unit: str = ""
    attribute: str = ""  # as written ("inner diameter"), or implied by an adjective or the unit ("thickness")
    owner: Individual | None = None
    section: str = ""
    claim: int | None = None


@dataclass(slots=True)
class Element:
    """An element, step or "wherein" clause of a claim."""

    claim: int
    number: int  # from 1 within the claim, in the order of the text
    parent: int | None  # the `number` of the element that it is nested in
    kind: str  # "element", "step" or "wherein"
    name: str
    start: int
    end: int
    individual: Individual | None = None
    function: str = ""  # of a means-plus-function element
    characterizing: bool = False


@dataclass(slots=True)
class Finding:
    """A likely drafting fault."""

    kind: str
    claim: int | None
    term: str
    message: str
    start: int
    end: int


@dataclass(slots=True)
class Gap:
    """A word that the ontology lacks, with the span of one use in context."""

    word: str
    part_of_speech: str
    count: int
    start: int
    end: int


@dataclass(slots=True)
class Analysis:
    words: int = 0
    individuals: list[Individual] = field(default_factory=list)
    facts: list[Fact] = field(default_factory=list)
    quantities: list[Quantity] = field(default_factory=list)
    claim_categories: dict[int, str] = field(default_factory=dict)
    elements: list[Element] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    gaps: list[Gap] = field(default_factory=list)
