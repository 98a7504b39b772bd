"""What kind of thing a claim claims: an apparatus, a method, a composition, a medium or a use."""

import re
from collections.abc import Mapping

from patentkb.corpora.preambles import claimed_name
from patentkb.parser import function_words as fw
from patentkb.parser.claim_scope import ClaimScope
from patentkb.parser.grammar import Label
from patentkb.parser.lexicon import Lexicon
from patentkb.parser.wording import PLACEHOLDERS

_USE = re.compile(r"(?:the |an? )?use$")
_MEDIUM = re.compile(
    r"(?:computer|machine|processor)[- ](?:read|us|access)\w+|non-?transitory"
    r"|(?:(?:storage|recording|program|software) (?:medi(?:um|a)|product)|data carrier|program|software)(?:$| \w+ing)"
    r"|(?:storing|encoding|carrying) (?:[\w-]+ ){0,2}(?:instructions|program|code)"
)
_HOLDS_PROGRAM = re.compile(r"readable|instructions|program|code\b|software|executable", re.IGNORECASE)
_SUBSTANCES = ("Material", "Moiety")


def claim_category(scope: ClaimScope, earlier: Mapping[int, str], lexicon: Lexicon) -> str:
    """`earlier` has the categories of the claims before it. A claim with no words has none ("")."""
    claim, subject = scope.claim, scope.subject
    if claim.status == "cancelled" or subject is None:
        return ""
    text = scope.words.text[claim.start : claim.end]
    words = claimed_name(text)
    name, label = " ".join(words), _label(words, lexicon) or subject.label
    if _USE.match(name):
        return "use"
    if "Method" in label.above:
        return "method"
    for parent in scope.parents:
        inherited = earlier.get(parent.claim.number)
        is_same = parent.subject and parent.subject.individual is subject.individual
        if inherited and is_same and (inherited != "method" or label.top not in ("Component", *_SUBSTANCES)):
            return inherited
    if _MEDIUM.search(name) and _HOLDS_PROGRAM.search(text):
        return "medium"
    if not label.guessed and (label.top in _SUBSTANCES or "Organism" in label.above and len(label.categories) == 1):
        return "composition"
    return _by_contents(scope, label)


def _label(name: list[str], lexicon: Lexicon) -> Label | None:
    """Of the name's last word, unless the name runs on, as "a disc storing a program" does."""
    entries = [lexicon[word] for word in name]
    if not entries or any(entry.kind in (fw.DETERMINER, fw.PREPOSITION, fw.COUNT) for entry in entries[2:]):
        return None
    last = entries[-1]
    if last.noun is None or not last.known_noun:
        return None
    is_whole = last.word in PLACEHOLDERS or "Method" in last.noun.above
    return last.noun if is_whole or all(entry.form != "ing" for entry in entries) else None


def _by_contents(scope: ClaimScope, label: Label) -> str:
    """A tablet, a cell or a product is what it holds: stuff or parts."""
    is_part = not label.guessed and label.top in ("Component", "Place") and not label.above & {"Material", "Organism"}
    clauses = scope.claim.clauses
    if not is_part and clauses and all(clause.kind != "element" for clause in clauses) and clauses[0].kind == "step":
        return "method"
    held = [thing.group.label for thing in scope.things[1:] if thing.group.label is not label]
    stuff = sum(one.top in _SUBSTANCES for one in held)
    parts = sum(one.top == "Component" and "Organism" not in one.above for one in held)
    if is_part:
        return "composition" if stuff > 1 and not parts and not label.above & {"Device", "Layer"} else "apparatus"
    return "composition" if stuff > parts else "apparatus"
