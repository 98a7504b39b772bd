"""What the loader makes of the Turtle files: categories, roles, realizations and tree families. Terms are IRIs."""

from dataclasses import dataclass

from patentkb.ontology.patterns import OwnRule
from patentkb.ontology.units import Units

PK = "urn:patentkb:ontology#"
NODES = "urn:patentkb:node:"  # the names that blank nodes are stored under
NAMESPACES = {
    "pk": PK,
    "rdf": "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
    "rdfs": "http://www.w3.org/2000/01/rdf-schema#",
    "owl": "http://www.w3.org/2002/07/owl#",
    "xsd": "http://www.w3.org/2001/XMLSchema#",
    "skos": "http://www.w3.org/2004/02/skos/core#",
}
WORD_KINDS = ("verb", "noun", "adjective", "preposition", "adverb")

Restriction = tuple[frozenset[str], ...]
"""A filler must stand under one class of each set."""


def local_name(iri: str) -> str:
    return iri[max(iri.rfind("#"), iri.rfind("/"), iri.rfind(":")) + 1 :]


@dataclass(frozen=True)
class Case:
    """One binary rule of a tree family: two forms, which of them is the head, and the slot that the other fills."""

    name: str
    left: str
    right: str
    head: str
    slot: str


@dataclass(frozen=True)
class TreeFamily:
    iri: str
    headed_by: frozenset[str]  # of WORD_KINDS, or "gerund"
    cases: tuple[Case, ...]


@dataclass(frozen=True, eq=False)
class Realization:
    """How a concept is said. One without words of its own is a frame for the words of the concept and its heirs."""

    concept: str
    families: tuple[TreeFamily, ...]
    slots: dict[str, str]  # "subject", "object" or a preposition, to the role that it fills
    determiners: dict[str, frozenset[str]]  # slot to what its filler must be: "none", "indefinite", "definite"
    saturation: frozenset[str]  # roles that a full statement needs
    words: dict[str, tuple[str, ...]]


@dataclass(frozen=True)
class Relation:
    """A kind of fact: a value of the `relation` column."""

    name: str
    concept: str
    subject_role: str
    object_role: str
    direct: str
    symmetric: bool
    wording: str = ""  # the label of the direct property: "made of"


@dataclass(frozen=True, eq=False)
class Concept:
    iri: str
    name: str  # with its prefix, as its author wrote it
    label: str
    file: str
    parents: tuple[str, ...]
    roles: dict[str, Restriction]  # inherited ones too
    words: dict[str, tuple[str, ...]]  # the short form, by word kind
    realizations: tuple[Realization, ...]  # those that stand on this class
    by_labels: bool = False  # its words are taken from its labels


@dataclass(frozen=True)
class Ontology:
    concepts: dict[str, Concept]
    ancestors: dict[str, frozenset[str]]  # a class is among its own
    relations: dict[str, Relation]
    units: Units
    ntriples: str
    rules: tuple[OwnRule, ...] = ()

    def relation_of(self, concept: str) -> Relation | None:
        """The most specific relation that a concept stands under."""
        above = [r for r in self.relations.values() if r.concept in self.ancestors[concept]]
        return max(above, key=lambda r: len(self.ancestors[r.concept]), default=None)

    def fillers(self, restriction: Restriction) -> list[str]:
        """The categories of things that meet a restriction."""
        unions = (frozenset({PK + "Entity"}), *restriction)
        return [iri for iri, above in self.ancestors.items() if all(union & above for union in unions)]

    def frames(self, concept: str, kind: str) -> list[Realization]:
        """The frames that a short-form word inherits: those of the nearest classes that have one for its kind."""
        level = [concept]
        while level:
            found = [
                realization
                for iri in level
                for realization in self.concepts[iri].realizations
                if not realization.words and any(kind in family.headed_by for family in realization.families)
            ]
            if found:
                return found
            level = list(dict.fromkeys(parent for iri in level for parent in self.concepts[iri].parents))
        return []
