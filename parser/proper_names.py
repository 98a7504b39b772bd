"""Proper names, for an ontology with events of its own: "J. Gordon Strasser" is one definite noun group.

In a patent a capital seldom marks a name, so the built-in ontology alone does not look for them.
"""

import re
from dataclasses import replace

from patentkb.ontology.model import PK
from patentkb.parser import function_words as fw
from patentkb.parser.compiled import CompiledGrammar
from patentkb.parser.lexicon import Entry
from patentkb.parser.words import Words

_INITIAL = re.compile(r"(?:[A-Z]|Mr|Mrs|Ms|Dr|Prof)\.?")
_OPENS_GROUP = (fw.DETERMINER, fw.POSSESSIVE, fw.COUNT, fw.GENITIVE)


def rejoined(text: str, spans: list[tuple[int, int]], grammar: CompiledGrammar) -> list[tuple[int, int]]:
    """Sentences, where the stop after an initial ends none."""
    if not grammar.reads_names:
        return spans
    joined = spans[:1]
    for start, end in spans[1:]:
        before = joined[-1]
        last, first = text[before[0] : before[1]].split()[-1], text[start:end].split()[0]
        if _INITIAL.fullmatch(last) and first.istitle() and first.lower() not in fw.KINDS:
            joined[-1] = before[0], end
        else:
            joined.append((start, end))
    return joined


def with_names(words: Words, grammar: CompiledGrammar) -> Words:
    """Each word of a name becomes a plain noun. Unless the ontology knows the last, a role will give the category."""
    named = replace(words, entries=[], starts=[], ends=[])

    def add(entry: Entry, start: int, end: int) -> None:
        named.entries.append(entry)
        named.starts.append(start)
        named.ends.append(end)

    index = 0
    while index < len(words.entries):
        after = _end_of_name(words, index)
        if after == index:
            add(words.entries[index], words.starts[index], words.ends[index])
            index += 1
            continue
        before = words.entries[index - 1]
        if before.kind not in _OPENS_GROUP and (before.verb or not before.adjective):
            add(grammar.lexicon["the"], words.starts[index], words.starts[index])
        for place in range(index, after):
            entry, word = words.entries[place], words.spelling(place).lower()
            if word != ".":
                label = entry.noun if _is_users(entry) else grammar.builtin("Component", guessed=True)
                add(Entry(word, noun=label, lemma=word, known_noun=True), words.starts[place], words.ends[place])
        index = after
    return named


def _end_of_name(words: Words, first: int) -> int:
    """A sentence's first word has a capital anyway, so alone it is a name only if it is no known thing or verb."""
    index = after = first
    while words.entries[index].kind != fw.END:
        spelling, entry = words.spelling(index), words.entries[index]
        if _INITIAL.fullmatch(spelling) and (words.spelling(index + 1) == "." or spelling.endswith(".")):
            index += 1 + (words.spelling(index + 1) == ".")
        elif entry.kind == fw.CONTENT and spelling[0].isupper() and not spelling.isupper() and not _is_no_name(entry):
            after = index = index + 1
        else:
            break
    entry = words.entries[first]
    ordinary = entry.known_noun or entry.plural or entry.adjective or entry.known_verb or entry.form in ("ed", "ing")
    return first if first == 0 and after == 1 and ordinary else after


def _is_users(entry: Entry) -> bool:
    return entry.noun is not None and not entry.noun.categories[0].startswith(PK)


def _is_no_name(entry: Entry) -> bool:
    """ "Figure 2" and "Example 3" keep their sense."""
    return entry.known_noun and entry.noun is not None and bool(entry.noun.above & {"Discourse", "Examples", "Time"})
