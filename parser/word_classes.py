"""What a word, or the few words after it, can be. The diagnostics are built from these tests."""

from patentkb.parser import function_words as fw
from patentkb.parser.lexicon import Entry

OPENS_NOUN_GROUP = frozenset((fw.DETERMINER, fw.POSSESSIVE, fw.PRONOUN, fw.COUNT, fw.MEASURE))
CLOSES_PHRASE = frozenset((fw.END, fw.COMMA, fw.BREAK, fw.CLOSE, fw.MARK, fw.CONJUNCTION))
_FLOATING = ("each", "both", "all")


def names(entry: Entry, concept: str) -> bool:
    """Whether a noun names something under a built-in class."""
    return entry.noun is not None and concept in entry.noun.above


def says(entry: Entry, concept: str) -> bool:
    """Whether a verb has a sense under a built-in concept."""
    return entry.verb is not None and concept in entry.verb.above


def is_only_verb(entry: Entry) -> bool:
    return entry.noun is None and not entry.adjective


def is_plural(entry: Entry) -> bool:
    """The patent word "means" is spelled as a plural, but can be one thing."""
    return entry.plural and entry.word != fw.MEANS


def has_numeral(entries: list[Entry], index: int) -> bool:
    """Whether a word can be a noun, and a number follows that counts nothing."""
    return entries[index].noun is not None and entries[index + 1].kind == fw.NUMBER and not is_count(entries, index + 1)


def is_head(entry: Entry) -> bool:
    """Whether a word can well end a noun group."""
    if entry.noun is None:
        return False
    return entry.known_noun or (not entry.adjective and entry.form != "ing" and entry.form != "ed")


def category(entry: Entry) -> str:
    """The broad class of a noun, such as "Material"."""
    return entry.noun.top if entry.noun else ""


def is_mass(entry: Entry) -> bool:
    """Whether a noun can well stand with no determiner."""
    return entry.plural or category(entry) in ("Material", "Signal", "Process", "Attribute")


def opens_object(entries: list[Entry], index: int) -> bool:
    entry = entries[index]
    if entry.word in _FLOATING and entry.kind == fw.DETERMINER:
        return entries[index + 1].word == "of" or (head_ahead(entries, index + 1) >= 0 and not entries[index + 1].form)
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
            entry.adjective or entry.form in ("ed", "ing") or (position > index and entry.form == "base")
        ):
            break
    return head


def is_bare_name(entries: list[Entry], index: int) -> bool:
    """Whether a name with no determiner begins here, and no verb."""
    entry = entries[index]
    is_verb = entry.form == "s" and (entry.known_verb or entries[index + 1].kind == fw.CONTENT)
    return not is_verb and not is_surely_finite(entry) and head_ahead(entries, index) >= 0


def is_surely_finite(entry: Entry) -> bool:
    if entry.kind == fw.CONTENT:
        return entry.noun is None and not entry.adjective and entry.form in ("s", "base", "past")
    return entry.kind == fw.MODAL or (
        entry.kind == fw.AUXILIARY and entry.word not in ("be", "been", "being", "having")
    )


def after_adjectives(entries: list[Entry], index: int) -> int:
    """The index after a list of adjectives: "thin, flat or curved"."""
    limit = index + 12
    while index < limit and entries[index + 1].kind in (fw.CONJUNCTION, fw.COMMA):
        following = index + 2 + (entries[index + 2].kind == fw.CONJUNCTION)
        if not entries[following].adjective:
            break
        if entries[following].known_noun:
            return following
        index = following
    return index + 1
