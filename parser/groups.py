"""Groups: the noun groups, verb groups and function words that a sentence is cut into before any edge joins two."""

from dataclasses import dataclass

from patentkb.parser.grammar import Head, Label
from patentkb.parser.objects import Individual, Quantity


@dataclass(slots=True, eq=False)
class Mention:
    """One naming of a thing. "First and second arms" is one group and two mentions."""

    name: str
    words: tuple[str, ...]  # in lower case, the head as its lemma
    label: Label
    start: int
    end: int
    determiner: str  # as written, or ""
    count: str
    plural: bool
    numerals: tuple[str, ...] = ()
    acronym: str = ""
    # Set once the sentence's reading is settled:
    category: str = ""
    owner: "Mention | None" = None  # what it is said to be a part or an attribute of
    unlike: "Mention | None" = None  # what a fact relates it to, and so what it is not
    bound: bool = False  # it takes part in a fact or has a quantity
    individual: Individual | None = None


@dataclass(slots=True, eq=False)
class Group:
    """A function word or a mark, and the base of the other groups."""

    kind: str
    word: str  # the lemma of its head word
    start: int
    end: int
    head: Head | None = None  # the senses of a verb, an adjective, a preposition or a nominalization


@dataclass(slots=True, eq=False, kw_only=True)
class NounGroup(Group):
    label: Label
    mentions: list[Mention]  # none for a pronoun or a measure
    determiner: str = "none"  # "none", "indefinite" or "definite"
    plural: bool = False
    numbered: bool = False
    negated: bool = False
    each: bool = False
    ordinal: bool = False
    pronoun: bool = False
    possessor: "NounGroup | None" = None
    quantity: Quantity | None = None  # of a measure, or of "a 5 mm bolt" and "5 g of salt"
    scale: str = ""  # the attribute that the words after the quantity name: "5 mm thick"
    signs: tuple[str, ...] = ()  # reference numerals that stand for another group's thing: "designated 12"
    adjectives: tuple[Group, ...] = ()  # those with senses


@dataclass(slots=True, eq=False, kw_only=True)
class VerbGroup(Group):
    """A verb with its auxiliaries and adverbs, or an adjective that is said of something."""

    form: str  # "finite", "participle", "infinitive" or "base"
    passive: bool = False
    adjective: bool = False
    auxiliary: bool = False  # it has one, as "being joined" does
    number: str = ""  # "singular" or "plural", where the verb shows it
    modality: str = ""
    negated: bool = False
    each: bool = False  # "each having"
    further: bool = False  # "further comprising", "thereby closing"
    guessed: bool = False
    scale: str = ""


@dataclass(slots=True, eq=False, kw_only=True)
class Break(Group):
    """Where an item of a claim's outline begins."""

    parent: int | None
