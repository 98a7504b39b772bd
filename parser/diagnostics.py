"""Wait-and-see diagnostics (Marcus 1975): is a word a verb here, or part of a noun group?

Each function tries its tests in order of priority, and the first that applies decides.
"""

from dataclasses import dataclass

from patentkb.parser import function_words as fw
from patentkb.parser.lexicon import Entry

OPENS_NOUN_GROUP = frozenset((fw.DETERMINER, fw.POSSESSIVE, fw.PRONOUN, fw.COUNT, fw.MEASURE))
CLOSES_PHRASE = frozenset((fw.END, fw.COMMA, fw.BREAK, fw.CLOSE, fw.MARK, fw.CONJUNCTION))
_HORIZON = 40
_FLOATING = ("each", "both", "all")


@dataclass(slots=True)
class Clause:
    """What the groups so far tell of the clause that is being read."""

    has_verb: bool = False
    is_condition: bool = False  # it comes before its main clause: "when the cam turns,"
    last_verb: str = ""  # the form of the last verb: "s", "base", "ing" or "ed"
    wants_to: bool = False  # the last verb takes a complement with "to"
    controls: bool = False  # the last verb takes an infinitive
    steps: bool = False  # a list of steps is open


def is_head(entry: Entry) -> bool:
    """Whether a word can well end a noun group."""
    if entry.noun is None:
        return False
    return entry.known_noun or not entry.adjective and entry.form != "ing" and entry.form != "ed"


def category(entry: Entry) -> str:
    """The broad class of a noun, such as "Material"."""
    return entry.noun.top if entry.noun else ""


def is_mass(entry: Entry) -> bool:
    """Whether a noun can well stand with no determiner."""
    return entry.plural or category(entry) in ("Material", "Signal", "Process", "Attribute")


def opens_object(entries: list[Entry], index: int) -> bool:
    entry = entries[index]
    if entry.word in _FLOATING and entry.kind == fw.DETERMINER:
        return entries[index + 1].word == "of" or head_ahead(entries, index + 1) >= 0 and not entries[index + 1].form
    if entry.kind == fw.NUMBER:
        return is_count(entries, index)
    return entry.kind in OPENS_NOUN_GROUP


def is_count(entries: list[Entry], index: int) -> bool:
    """Whether a number counts the noun after it, as in "has 4 legs"."""
    head = head_ahead(entries, index + 1)
    return head >= 0 and entries[head].plural and not (entries[head].known_verb or entries[index + 1].form)


def head_ahead(entries: list[Entry], index: int) -> int:
    """The index of the head of the bare noun group that begins here, or -1 if none does."""
    head = -1
    for position in range(index, index + 7):
        entry = entries[position]
        if entry.kind != fw.CONTENT:
            if head < 0 and entry.kind == fw.ADVERB and entries[position + 1].kind == fw.CONTENT:
                continue
            break
        after = entries[position + 1]
        if entry.form == "s" and head >= 0 and after.kind == fw.DETERMINER:
            break
        if is_head(entry) and not (entry.adjective and entry.head and after.kind != fw.NUMBER):
            head = position
            if entry.plural:
                break
        elif entry.noun and after.kind == fw.NUMBER:
            return position
        elif head >= 0 or not (
            entry.adjective or entry.form in ("ed", "ing") or position > index and entry.form == "base"
        ):
            break
    return head


def is_surely_finite(entry: Entry) -> bool:
    if entry.kind == fw.CONTENT:
        return entry.noun is None and not entry.adjective and entry.form in ("s", "base", "past")
    return entry.kind == fw.MODAL or entry.kind == fw.AUXILIARY and entry.word not in ("be", "been", "being", "having")


def wants_verb(entries: list[Entry], index: int, clause: Clause) -> bool:
    """Whether the clause lacks a finite verb, and no sure one comes before it ends."""
    if clause.has_verb:
        return False
    for position in range(index + 1, index + _HORIZON):
        entry = entries[position]
        if entry.kind in (fw.END, fw.BREAK, fw.SUBORDINATOR):
            break
        if entry.kind == fw.CONJUNCTION and entries[position - 1].kind == fw.COMMA:
            break
        before = entries[position - 1]
        if (
            is_surely_finite(entry)
            and before.kind not in (fw.RELATIVE, fw.CONJUNCTION, fw.MODAL)
            and before.word != "to"
        ):
            return False
    return True


def continues_after_noun(entries: list[Entry], index: int, first: int, determiner: str, clause: Clause) -> bool:
    """Whether a word that follows a possible head belongs to the same noun group, which began at `first`."""
    entry, after = entries[index], entries[index + 1]
    if entry.noun and after.kind == fw.NUMBER and not is_count(entries, index + 1):
        return True  # "the spring supports 14"
    if entry.form == "s":
        return entry.noun is not None and _is_plural_noun(entries, index, determiner, clause)
    if entry.form == "ing":
        return _is_ing_in_term(entries, index, first, determiner)
    if entry.form == "ed" or entry.form == "base-or-ed" and after.kind == fw.PREPOSITION and not entry.known_noun:
        if entries[index - 1].plural or head_ahead(entries, index + 1) < 0:
            return entry.known_noun and after.kind != fw.PREPOSITION
        return not (entry.verb is not None and "Telling" in entry.verb.above)  # "a switch called SW"
    if entry.adjective and (not entry.known_noun or entry.head):
        if entry.head and after.kind in (fw.PREPOSITION, fw.DETERMINER, fw.PRO_PHRASE):
            return False  # "a wall adjacent the door"
        if head_ahead(entries, index + 1) >= 0:
            return not entries[index - 1].plural
        if entry.noun is None or after.kind == fw.PREPOSITION and after.word != "of" or after.word == "enough":
            return False
    if entry.noun is None:  # "a data write current": a base form cannot agree with a singular
        singular = not entries[index - 1].plural and entries[index - 1].word != "means"
        in_term = entry.form == "base" and singular and is_head(after) and after.form != "s"
        return in_term and not (entry.verb and "Comprising" in entry.verb.above)
    if entry.verb is None or not entry.form.startswith("base"):
        return not entries[index - 1].plural or not entry.adjective
    if entries[index - 1].plural and entries[index - 1].word != "means" and determiner not in ("a", "an"):
        return after.kind == fw.NUMBER or head_ahead(entries, index + 1) >= 0 and not wants_verb(entries, index, clause)
    return not (entry.known_verb and not entry.known_noun and opens_object(entries, index + 1))


def _is_plural_noun(entries: list[Entry], index: int, determiner: str, clause: Clause) -> bool:
    entry, after = entries[index], entries[index + 1]
    if entry.word == "means":
        return after.word != "that"
    if opens_object(entries, index + 1):
        return entry.known_noun and not entry.known_verb and after.kind != fw.DETERMINER
    if after.word == "of" or is_surely_finite(after) or after.kind == fw.RELATIVE and not entry.known_verb:
        return True
    if determiner in fw.SINGULAR_DETERMINERS:
        return after.kind in CLOSES_PHRASE and entry.known_noun and clause.has_verb
    if (
        after.form == "ing"
        and entry.verb is not None
        and "Enabling" in entry.verb.above
        and wants_verb(entries, index, clause)
    ):
        return False  # "the pump starts running"
    if determiner == "plural" or after.form in ("ed", "ing") and head_ahead(entries, index + 1) < 0:
        return True
    if after.form == "base" and after.known_verb and not after.known_noun and not after.adjective:
        return True  # "the articles exhibit"
    if wants_verb(entries, index, clause):
        return entry.known_noun and not entry.known_verb
    return entry.known_noun or not entry.known_verb or after.kind in CLOSES_PHRASE


def _is_ing_in_term(entries: list[Entry], index: int, first: int, determiner: str) -> bool:
    """Tell "a fluid receiving chamber" and "the pump housing" from "a layer containing copper"."""
    entry, after, before = entries[index], entries[index + 1], entries[index - 1]
    if opens_object(entries, index + 1) or after.kind == fw.COLON or before.plural:
        return False
    stative = entry.verb is not None and ("Comprising" in entry.verb.above or entry.word == "using")
    head = head_ahead(entries, index + 1)
    if head < 0:
        if entry.known_noun and not stative and entry.noun is not None:
            return entry.noun.top != "Process" or after.kind != fw.PREPOSITION or after.word == "of"
        return not stative and (after.word == "of" or is_surely_finite(after) or after.kind == fw.END)
    if stative:
        return entries[head + 1].kind == fw.NUMBER and before.noun is not None and before.noun.top != "Component"
    if (
        entries[head + 1].kind == fw.NUMBER
        or entries[head].lemma in ("means", "method", "step", "process")
        or entry.known_noun
    ):
        return True
    if after.adjective and not after.known_noun and (entries[head].plural or is_mass(entries[head])):
        return False
    if determiner in fw.SINGULAR_DETERMINERS:
        is_attribute = category(entries[head]) == "Attribute" and head == index + 1
        return not entries[head].plural and (not is_mass(entries[head]) or is_mass(before) or is_attribute)
    return not is_mass(entries[head]) or index - first == 1 or is_mass(before)


def begins_verb_group(entries: list[Entry], index: int, before: str, word: str, clause: Clause) -> bool:
    """Whether a word that can be a verb is one, where no noun group is open. `before` is the last group's kind."""
    entry, after = entries[index], entries[index + 1]
    if entry.noun and after.kind == fw.NUMBER and not is_count(entries, index + 1):
        return before == fw.NOUN_GROUP and entry.form == "s"
    if entry.word == "means":
        return after.word == "that"
    if entry.form == "ing":
        return _is_ing_verb(entries, index, before, word, clause)
    bare_noun = head_ahead(entries, index + 1) >= 0
    if entry.form == "ed":
        if entry.known_noun and before in (fw.PREPOSITION, fw.VERB_GROUP):
            return False
        return not (bare_noun or _is_modifier_pair(entries, index)) or before in (fw.NOUN_GROUP, fw.RELATIVE)
    if before in (fw.NOUN_GROUP, fw.RELATIVE):
        if entry.noun is None and not entry.adjective or opens_object(entries, index + 1):
            return True
        if entry.adjective and before == fw.NOUN_GROUP and (clause.has_verb or after.word == "than" or entry.head):
            return False
        return (
            before == fw.RELATIVE
            and not is_surely_finite(after)
            or wants_verb(entries, index, clause)
            or entry.known_verb
            and not bare_noun
        )
    if before not in (fw.CONJUNCTION, fw.COMMA, fw.BREAK, fw.COLON):
        return entry.noun is None and not entry.adjective and before != fw.PREPOSITION
    if opens_object(entries, index + 1) or entry.noun is None and not entry.adjective:
        return True
    if after.word == "of" or is_surely_finite(after):
        return False
    if wants_verb(entries, index, clause) and entry.known_verb and entries[index - 1].kind == fw.COMMA:
        return entry.form == "s"
    parallel = clause.last_verb == entry.form[:4] or entry.form == "base-or-ed" and clause.last_verb == "ed"
    if not parallel or not entry.known_verb or entry.adjective and bare_noun and before != fw.CONJUNCTION:
        return False
    follows_verb = entries[index - 2].known_verb and not entries[index - 2].known_noun
    return follows_verb or after.kind not in CLOSES_PHRASE and (not entry.known_noun or entry.form == "s" and bare_noun)


def _is_modifier_pair(entries: list[Entry], index: int) -> bool:
    """ "Heated and cooled rolls", "upper or lower arms"."""
    second = entries[index + 2]
    modifier = second.adjective or second.form == entries[index].form != ""
    return entries[index + 1].kind == fw.CONJUNCTION and modifier and head_ahead(entries, index + 3) >= 0


def _is_ing_verb(entries: list[Entry], index: int, before: str, word: str, clause: Clause) -> bool:
    entry, after = entries[index], entries[index + 1]
    if opens_object(entries, index + 1):
        return True
    if after.word == "of":
        return entry.verb_lemma == "consist"
    head = head_ahead(entries, index + 1)
    if before == fw.NOUN_GROUP or entry.verb is not None and "Comprising" in entry.verb.above:
        return True
    if head < 0:
        return not (entry.known_noun and entry.noun is not None and entry.noun.top != "Process" and word != "for")
    if entries[head].word == "means" or entries[head + 1].kind == fw.NUMBER and entry.known_noun:
        return False
    if (
        entries[index - 1].word in ("thereby", "thus")
        or after.adjective
        and not (after.known_noun or entry.known_noun)
        and entry.known_verb
        and before != fw.VERB_GROUP
        and is_mass(entries[head])
    ):
        return True
    if before == fw.PREPOSITION:
        if word in ("for", "by", "without", "after", "before", "prior to"):
            return True
        return word == "of" and (clause.steps or clause.controls) or word == "from" and clause.controls
    if before == fw.VERB_GROUP:
        return clause.steps or clause.controls
    if before == fw.SUBORDINATOR:
        return entries[head + 1].kind != fw.NUMBER and not is_surely_finite(entries[head + 1])
    return (
        clause.steps
        or entry.word == "using"
        or clause.last_verb == "ing"
        and not entry.known_noun
        and before != fw.BREAK
    )


def begins_infinitive(entries: list[Entry], index: int, clause: Clause) -> bool:
    """Whether the word after "to" is a verb."""
    entry, after = entries[index], entries[index + 1]
    if entry.kind == fw.AUXILIARY:
        return entry.word in ("be", "have", "do")
    if entry.kind != fw.CONTENT or not (
        entry.form.startswith("base") or entry.noun and entry.noun.guessed and not entry.plural
    ):
        return False
    if opens_object(entries, index + 1):
        return entry.verb is not None or not clause.wants_to
    if not entry.form.startswith("base") or after.kind == fw.NUMBER:
        return False
    if entry.noun is None and not entry.adjective or clause.controls:
        return True
    head = head_ahead(entries, index + 1)
    if clause.wants_to:
        return (
            entry.known_verb
            and not entry.adjective
            and (not entry.known_noun or head < 0 and not is_mass(entry) and after.kind not in CLOSES_PHRASE)
        )
    return entry.known_verb and not (entry.known_noun and head >= 0 and entries[head + 1].kind == fw.NUMBER)
