"""Edges. Each has a semantic label, a form and a referent, and grows outwards from its head as rules fire."""

from typing import NamedTuple

from patentkb.parser.grammar import Head, Label, Match
from patentkb.parser.groups import Group, Mention, NounGroup, VerbGroup

ABSOLUTE = "form/absolute"  # the rule of ", said arms being bent"


class Edge:
    """Attributes that most edges never set are class defaults, which makes an edge cheap to build."""

    form: str
    parent: "Edge | None" = None  # the edge that it became part of
    rule: str = ""  # the rule that made it so
    marker: str = ""  # "subject", "object", or the preposition that it follows
    root: bool = False  # it begins a clause, so what follows does not attach beneath it


class Site(NamedTuple):
    """A slot of an event, and the forms in which a thing meets it."""

    event: "Event"
    left: str
    right: str
    slot: str


class Thing(Edge):
    """The edge of a noun phrase. Its referents are mentions: its own, or those of a pronoun's antecedent."""

    form = "np"
    site: Site | None = None  # the slot that it fills, which a conjunct will fill too
    waiting = False  # it is a subject whose verb is yet to come
    joint = ""  # what joins it to the conjunct before it: ",", "and", "or"
    modifier = ""  # the word that begins its first postmodifier
    nominal: "Event | None" = None
    itemized = False  # it is an item of a list whose items are marked, so a bare "and" begins no other

    def __init__(self, group: NounGroup) -> None:
        self.group = group
        self.label: Label = group.label
        self.mentions: list[Mention] = group.mentions
        self.conjuncts: list[Thing] = [self]


class Binding(NamedTuple):
    """A thing in a slot, with the role that it fills in each sense that admits it. With no match, a form rule fired."""

    slot: str
    filler: Thing
    matches: tuple[Match, ...]


class Event(Edge):
    """The edge of a verb, an adjective, a preposition or a nominalization. Its referent is its bindings."""

    passive = False
    modality = ""
    negated = False
    reciprocal = False  # "to each other", "together"
    respective = False
    opener = ""  # the word that opens its clause
    has_complement = False
    inverted = False  # its subject is yet to come: "there is", "mounted on the base is"
    set_off = False  # a comma stands before it
    interrupted = False  # a phrase between commas stands before its object
    sharers: tuple["Event", ...] = ()  # verbs before it that share its object: "receives and stores data"

    def __init__(self, group: Group, form: str) -> None:
        assert group.head is not None
        self.group = group
        self.label: Head = group.head
        self.form = form
        self.subjects: list[Thing] = []  # what it is said of, in either voice
        self.bindings: list[Binding] = []
        self.slots: dict[str, list[Thing]] = {}

    @property
    def voice(self) -> str:
        return "nominal" if self.form == "nominal" else "passive" if self.passive else "active"

    @property
    def is_adjective(self) -> bool:
        return isinstance(self.group, VerbGroup) and self.group.adjective

    def fillers(self, slot: str) -> list[Thing]:
        return self.slots.get(slot, [])

    def subject_site(self) -> Site:
        """The slot of what the event is said of: the subject's or, in the passive, the object's."""
        if self.passive:
            return Site(self, "np", self.form + "-passive", "object")
        return Site(self, "np", self.form, "subject")

    def themes(self) -> list[Thing]:
        """What a complement or a controlled verb is about: the object, or else the subject."""
        return self.fillers("object") or self.subjects
