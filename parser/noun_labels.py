"""The label of a noun group: its head's categories, as its modifiers, determiner and numerals correct them."""

from patentkb.ontology.model import PK
from patentkb.parser import function_words as fw
from patentkb.parser.grammar import Grammar, Label
from patentkb.parser.names import Span
from patentkb.parser.specifiers import Specifier
from patentkb.parser.word_classes import is_head, names
from patentkb.parser.words import Words

_POINTING = ("this", "that", "these", "such", "some", "another", "any")
_UNNUMBERED = frozenset(("Discourse", "Time", "Kind"))


def label_name(words: Words, name: Span, specifier: Specifier, grammar: Grammar) -> Label:
    first, last = name
    head = words.entries[last - 1]
    label = head.noun
    modified = last - first > 1
    if label is None and head.form == "base" and not head.adjective:  # "a disconnect"
        return grammar.builtin("Component", guessed=True)
    if label is None or (head.adjective and not (head.known_noun or head.plural or modified)):  # "the latter"
        return grammar.builtin("Abstraction")
    if head.lemma in words.terms.parts and _is_notion(label) and (modified or specifier.determiner == "said"):
        return grammar.builtin("Component", label.guessed)
    if len(label.categories) > 1 and "Material" in label.above and label.categories[0].startswith(PK):
        counted = modified or head.plural or bool(specifier.determiner)  # "a lead", but "made of lead"
        fitting = [c for c in label.categories if counted != (grammar.label((c,)).top == "Material")]
        return grammar.label((fitting[0],)) if fitting else label
    if "Examples" in label.above:  # with nothing that they are examples of
        return grammar.builtin("Discourse")
    if "Abstraction" in label.above and specifier.determiner in _POINTING and head.lemma not in words.terms.parts:
        return grammar.builtin("Abstraction") if label.top != "Abstraction" and not modified else label  # "this case"
    is_compound = modified and is_head(words.entries[last - 2]) and head.lemma != "number"
    if "Collective" in label.above and is_compound:  # "a gear set"
        return grammar.builtin("Component")
    return label


def label_numbered(
    words: Words, name: Span, label: Label, numeral: str, determiner: str, grammar: Grammar
) -> Label | None:
    """The label of a name that a reference numeral follows, or None if the number is something else."""
    first, last = name
    head = words.entries[last - 1]
    if not words.terms.has_drawings and words.entries[last].kind != fw.OPEN:
        return None
    if label.top == "Abstraction" and label.above & _UNNUMBERED:  # "FIG. 3", but "a front view 70"
        return grammar.builtin("Information") if determiner in ("a", "an") and last - first > 1 else None
    capitalized = words.spelling(last - 1).istitle() and (last > 1 or "Discourse" in label.above)
    is_proper_name = capitalized and not determiner and "Step" not in label.above
    is_variable = label.top in ("Attribute", "Moiety", "Entity") and (numeral[0].isalpha() or label.guessed)
    if is_proper_name or is_variable or names(head, "Locator") or head.lemma == "number":
        return None
    if _is_notion(label) and "Direction" not in label.above:
        return grammar.builtin("Component", label.guessed)
    return label


def lists_examples(words: Words, first: int, label: Label, specifier: Specifier) -> bool:
    """Whether "include" after a plural would list its kinds and not its parts: "suitable solvents include"."""
    marked = any(entry.scale == "examples" or entry.word == "other" for entry in words.entries[first : first + 2])
    generic = label.top == "Material" and not specifier.determiner and not specifier.count
    return marked or generic or specifier.determiner == "such"


def _is_notion(label: Label) -> bool:
    """Whether a word names no part, unless a numeral shows that it does: "a projection 14"."""
    return label.top in ("Process", "Abstraction") and label.above.isdisjoint(("Discourse", "Method", "Step"))
