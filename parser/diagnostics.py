"""Wait-and-see diagnostics (Marcus 1975): is a word a verb here, or part of a noun group?

Each function tries its tests in order of priority, and the first that applies decides. Only `wants_verb` looks
further ahead than the next noun group.
"""

from dataclasses import dataclass

from patentkb.parser import function_words as fw
from patentkb.parser.lexicon import Entry
from patentkb.parser.word_classes import (
    CLOSES_PHRASE,
    category,
    has_numeral,
    head_ahead,
    is_head,
    is_mass,
    is_only_verb,
    is_plural,
    is_surely_finite,
    names,
    opens_object,
    says,
)

_HORIZON = 40
_BEFORE_GERUND = ("for", "by", "without", "after", "before", "prior to")


@dataclass(slots=True)
class Clause:
    """What the groups so far tell of the clause that is being read."""

    has_verb: bool = False
    is_condition: bool = False  # it comes before its main clause: "when the cam turns,"
    last_verb: str = ""  # the form of the last verb: "s", "base", "ing" or "ed"
    wants_to: bool = False  # the last verb takes a complement with "to"
    controls: bool = False  # the last verb takes an infinitive
    steps: bool = False  # a list of steps is open


def wants_verb(entries: list[Entry], index: int, clause: Clause) -> bool:
    """Whether the clause lacks a finite verb, and no sure one comes before it ends."""
    if clause.has_verb:
        return False
    for position in range(index + 1, index + _HORIZON):
        before, entry = entries[position - 1], entries[position]
        if entry.kind == fw.COMMA and clause.is_condition:
            break
        if entry.kind in (fw.END, fw.BREAK, fw.SUBORDINATOR) or (before.kind, entry.kind) == (fw.COMMA, fw.CONJUNCTION):
            break
        is_taken = before.kind in (fw.RELATIVE, fw.CONJUNCTION, fw.MODAL) or before.word in ("to", "not")
        if is_surely_finite(entry) and not is_taken:
            return False
    return True


def continues_after_noun(entries: list[Entry], index: int, first: int, determiner: str, clause: Clause) -> bool:
    """Whether a word that follows a possible head belongs to the same noun group, which began at `first`."""
    entry, after = entries[index], entries[index + 1]
    if has_numeral(entries, index):  # "the spring supports 14"
        return True
    if entry.word == "back" and after.word in ("into", "onto", "toward", "towards", "through"):
        return False
    if entry.form == "s":
        return entry.noun is not None and _is_plural_noun(entries, index, determiner, clause)
    if entry.form == "ing":
        return _is_ing_in_term(entries, index, first, determiner)
    if entry.form == "base-or-ed" and after.word in ("by", "into") and entry.known_verb:  # "a value set by"
        return False
    if entry.form == "ed" or (entry.form == "base-or-ed" and after.kind == fw.PREPOSITION and not entry.known_noun):
        return _is_ed_in_term(entries, index)
    if entry.adjective and (not entry.known_noun or entry.head):
        if entry.head and after.kind in (fw.PREPOSITION, fw.DETERMINER, fw.PRO_PHRASE):  # "a wall adjacent the door"
            return False
        if head_ahead(entries, index + 1) >= 0:  # "a film magnetic head"
            return not entries[index - 1].plural
        if entry.noun is None or (after.kind == fw.PREPOSITION and after.word != "of") or after.word == "enough":
            return False
    return _is_base_in_term(entries, index, determiner, clause)


def _is_base_in_term(entries: list[Entry], index: int, determiner: str, clause: Clause) -> bool:
    before, entry, after = entries[index - 1 : index + 2]
    if entry.noun is None:  # "a data write current": a base form cannot agree with a singular
        is_singular = not before.plural and before.word != fw.MEANS
        return (
            entry.form == "base"
            and is_singular
            and is_head(after)
            and after.form != "s"
            and not says(entry, "Comprising")
        )
    if not entry.form.startswith("base"):
        return not (before.plural and entry.adjective)
    if is_plural(before) and determiner not in ("a", "an"):  # "the arms support", but "the arms support plate is"
        return after.kind == fw.NUMBER or (
            head_ahead(entries, index + 1) >= 0 and not wants_verb(entries, index, clause)
        )
    return entry.known_noun or not entry.known_verb or not opens_object(entries, index + 1)


def _is_ed_in_term(entries: list[Entry], index: int) -> bool:
    """Tell "a boron doped layer" from "a layer doped with boron" and "a switch called SW"."""
    entry = entries[index]
    if entries[index - 1].plural or head_ahead(entries, index + 1) < 0:
        return entry.known_noun and entries[index + 1].kind != fw.PREPOSITION
    return not says(entry, "Telling")


def _is_plural_noun(entries: list[Entry], index: int, determiner: str, clause: Clause) -> bool:
    entry, after = entries[index], entries[index + 1]
    is_only_noun = entry.known_noun and not entry.known_verb
    if entry.word == fw.MEANS:
        return after.word != "that"
    if is_plural(entries[index - 1]) and entry.known_verb:  # "one of the lines remains"
        return False
    if opens_object(entries, index + 1):  # "the spring supports the lid"
        return is_only_noun and after.kind != fw.DETERMINER
    if after.word == "of" or is_surely_finite(after) or (after.kind == fw.RELATIVE and not entry.known_verb):
        return True  # "the spring supports are"
    if determiner in fw.SINGULAR_DETERMINERS:  # "a spring supports"
        return after.kind in CLOSES_PHRASE and entry.known_noun and clause.has_verb
    if after.form == "ing" and says(entry, "Enabling") and wants_verb(entries, index, clause):
        return False  # "the pump starts running"
    if determiner == "plural" or (after.form in ("ed", "ing") and head_ahead(entries, index + 1) < 0):
        return True  # "two spring supports", "the spring supports fixed to"
    if after.form == "base" and after.known_verb and not after.known_noun and not after.adjective:
        return True  # "the spring supports engage"
    if wants_verb(entries, index, clause):  # "the pressure in the tank falls."
        is_event = category(entry) == "Process" and after.kind in CLOSES_PHRASE
        return is_only_noun and not is_event and not after.word.endswith(("ward", "wards"))
    return entry.known_noun or not entry.known_verb or after.kind in CLOSES_PHRASE


def _is_ing_in_term(entries: list[Entry], index: int, first: int, determiner: str) -> bool:
    """Tell "a fluid receiving chamber" and "the pump housing" from "a layer containing copper"."""
    before, entry, after = entries[index - 1 : index + 2]
    if opens_object(entries, index + 1) or after.kind == fw.COLON or before.plural:
        return False
    place = head_ahead(entries, index + 1)
    is_numbered = place >= 0 and entries[place + 1].kind == fw.NUMBER
    if says(entry, "Comprising") or says(entry, "Using"):  # "the oxygen containing layer 12"
        return is_numbered and category(before) != "Component"
    if place < 0:
        return _is_ing_head(entry, after)
    head = entries[place]
    if is_numbered or entry.known_noun or head.word == fw.MEANS or names(head, "Method") or names(head, "Step"):
        return True
    if not is_mass(head):  # a bare count noun is no object
        return True
    if after.adjective and not after.known_noun:
        return False
    if determiner in fw.SINGULAR_DETERMINERS:  # "a light absorbing material", "a yarn sending length"
        return not head.plural and (is_mass(before) or (category(head) == "Attribute" and head is after))
    return index - first == 1 or is_mass(before)


def _is_ing_head(entry: Entry, after: Entry) -> bool:
    if entry.known_noun and after.word not in ("into", "onto"):  # "a duct opening into"
        return category(entry) != "Process" or after.kind != fw.PREPOSITION or after.word == "of"
    return after.word == "of" or is_surely_finite(after) or after.kind == fw.END


def begins_verb_group(entries: list[Entry], index: int, before: str, word: str, clause: Clause) -> bool:
    """Whether a word that can be a verb is one, where no noun group is open.

    `before` and `word` are the kind and the word of the last group.
    """
    entry = entries[index]
    if has_numeral(entries, index):
        return before == fw.NOUN_GROUP and entry.form == "s"
    if entry.word == fw.MEANS:
        return entries[index + 1].word == "that"
    if entry.form == "ing":
        return _is_ing_verb(entries, index, before, word, clause)
    if entry.form == "ed":
        return _is_ed_verb(entries, index, before)
    if before in (fw.NOUN_GROUP, fw.RELATIVE):
        return _is_verb_after_subject(entries, index, before, clause)
    if before in (fw.CONJUNCTION, fw.COMMA, fw.BREAK, fw.COLON):
        return _is_conjoined_verb(entries, index, before, clause)
    return is_only_verb(entry) and before != fw.PREPOSITION


def _is_ed_verb(entries: list[Entry], index: int, before: str) -> bool:
    if entries[index].known_noun and before in (fw.PREPOSITION, fw.VERB_GROUP):  # "to ground"
        return False
    if before in (fw.NOUN_GROUP, fw.RELATIVE):
        return True
    second = entries[index + 2]
    is_pair = entries[index + 1].kind == fw.CONJUNCTION and (second.adjective or second.form == "ed")
    return head_ahead(entries, index + 3 if is_pair else index + 1) < 0  # "heated rolls", "heated and cooled rolls"


def _is_verb_after_subject(entries: list[Entry], index: int, before: str, clause: Clause) -> bool:
    entry, after = entries[index], entries[index + 1]
    if is_only_verb(entry) or opens_object(entries, index + 1):
        return True
    if before == fw.RELATIVE and not is_surely_finite(after):
        return True
    if entry.adjective and (clause.has_verb or after.word == "than" or entry.head):  # "has a lid separate from"
        return False
    return wants_verb(entries, index, clause) or (entry.known_verb and head_ahead(entries, index + 1) < 0)


def _is_conjoined_verb(entries: list[Entry], index: int, before: str, clause: Clause) -> bool:
    """Tell "holds the pin and supports lids" from "has pins and supports"."""
    entry, after = entries[index], entries[index + 1]
    if is_only_verb(entry) or opens_object(entries, index + 1):
        return True
    if not entry.known_verb or after.word == "of" or is_surely_finite(after):
        return False
    if entries[index - 1].kind == fw.COMMA and wants_verb(entries, index, clause):  # after an aside
        return entry.form == "s"
    has_object = head_ahead(entries, index + 1) >= 0
    if clause.last_verb not in entry.form.split("-or-") or (
        entry.adjective and has_object and before != fw.CONJUNCTION
    ):
        return False
    if entries[index - 2].known_verb and not entries[index - 2].known_noun:  # "receives and stores"
        return True
    if entry.form == "s" and (has_object or (after.kind == fw.PREPOSITION and category(entry) == "Process")):
        return True  # "and turns at"
    return after.kind not in CLOSES_PHRASE and not entry.known_noun


def _is_ing_verb(entries: list[Entry], index: int, before: str, word: str, clause: Clause) -> bool:
    entry, after = entries[index], entries[index + 1]
    if after.word == "of":  # "the etching of", but "consisting of"
        return says(entry, "Transition")
    if opens_object(entries, index + 1) or before == fw.NOUN_GROUP or says(entry, "Comprising"):
        return True
    place = head_ahead(entries, index + 1)
    if place < 0:  # "for cleaning", but "with housing"
        return word == "for" or not entry.known_noun or category(entry) == "Process"
    is_numbered = entries[place + 1].kind == fw.NUMBER
    if entries[place].word == fw.MEANS or (is_numbered and entry.known_noun):
        return False
    if entries[index - 1].word in ("thereby", "thus"):
        return True
    if before == fw.VERB_GROUP:  # "comprising etching wafers", but "comprising cooling fins"
        return clause.steps or clause.controls
    if after.adjective and entry.known_verb and not (after.known_noun or entry.known_noun) and is_mass(entries[place]):
        return True  # "from reading adjacent tracks"
    if before == fw.PREPOSITION:
        return word in _BEFORE_GERUND or (word == "of" and clause.steps) or (word in ("of", "from") and clause.controls)
    if before == fw.SUBORDINATOR:  # "while heating wafers", but "while heating coils are"
        return not is_numbered and not is_surely_finite(entries[place + 1])
    is_parallel = clause.last_verb == "ing" and not entry.known_noun and before != fw.BREAK
    return clause.steps or is_parallel or says(entry, "Using")


def begins_infinitive(entries: list[Entry], index: int, clause: Clause) -> bool:
    """Whether the word after "to" is a verb."""
    entry, after = entries[index], entries[index + 1]
    if entry.kind != fw.CONTENT:
        return entry.word in ("be", "have", "do")
    if not entry.form.startswith("base"):  # "to protonate the amine"
        is_unknown = entry.noun is not None and entry.noun.guessed and not entry.plural and entry.verb is None
        return is_unknown and not clause.wants_to and opens_object(entries, index + 1)
    if opens_object(entries, index + 1):
        return True
    if after.kind == fw.NUMBER:
        return False
    if is_only_verb(entry) or clause.controls:
        return True
    head = head_ahead(entries, index + 1)
    if not entry.known_verb or (clause.wants_to and entry.adjective):
        return False
    if not entry.known_noun:
        return True
    if clause.wants_to:  # "linked to slide within", but "linked to ground"
        return head < 0 and not is_mass(entry) and after.kind not in CLOSES_PHRASE
    return head < 0 or entries[head + 1].kind != fw.NUMBER
