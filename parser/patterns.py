"""Grouping and parsing with a user's own rules and names. With none, these are `group_words` and `parse_groups`.

The words of a rule are set apart on trial. If the rule then fails, they are read as they would be without it.
"""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import islice

from patentkb.ontology.patterns import Element, Fixed, OwnRule, Phrase, Verb
from patentkb.parser import function_words as fw
from patentkb.parser.chart import Chart
from patentkb.parser.compiled import CompiledGrammar
from patentkb.parser.edges import Thing
from patentkb.parser.grouping import group_words
from patentkb.parser.groups import Break, Group
from patentkb.parser.lexicon import Entry
from patentkb.parser.own_rules import fire_own_rules, squeezed
from patentkb.parser.proper_names import with_names
from patentkb.parser.sentence import parse_groups
from patentkb.parser.words import Words

_MOST_TRIALS = 40
"""For one rule in one sentence. Each is a parse, so the bound keeps time linear in the sentence's length."""

_Marks = dict[int, tuple[int, Entry]]  # the first of some words, to the index after them and the word that they become


def group_with_rules(
    words: Words, grammar: CompiledGrammar, outline: Mapping[int, Break] | None = None, topic: list[Thing] | None = None
) -> list[Group]:
    if grammar.reads_names:
        words = with_names(words, grammar)
    if not grammar.own_rules:
        return group_words(words, grammar, outline)
    heads = {head for _, head in grammar.own_rules}
    spellings = [
        "".join(words.text[start:end].lower().split()) for start, end in zip(words.starts, words.ends, strict=True)
    ]
    kept: _Marks = {}
    fired = 0
    for rule, _ in grammar.own_rules:
        for marks in islice(_placings(rule, words.entries, spellings), _MOST_TRIALS):
            if _covered(marks).isdisjoint(_covered(kept)):
                groups = group_words(_marked(words, kept | marks), grammar, outline)
                events = parse_with_rules(groups, grammar, outline is not None, topic).events
                if (count := sum(event.label in heads for event in events)) > fired:
                    kept, fired = kept | marks, count
    return group_words(_marked(words, kept) if kept else words, grammar, outline)


def parse_with_rules(
    groups: list[Group],
    grammar: CompiledGrammar,
    in_claim: bool = False,
    topic: list[Thing] | None = None,
    forced: Mapping[int, int] | None = None,
) -> Chart:
    chart = parse_groups(groups, grammar, in_claim, topic, forced)
    if grammar.own_rules:
        fire_own_rules(chart, groups)
    return chart


def _placings(rule: OwnRule, entries: list[Entry], spellings: list[str]) -> Iterator[_Marks]:
    """For each place where the rule's first words stand, those with the nearest of its later ones."""
    if not all(_may_stand(element, entries, spellings) for element in rule.pattern):
        return
    found = []
    for element, following in zip(rule.pattern, (*rule.pattern[1:], None), strict=True):
        if not isinstance(element, Phrase):
            kind = fw.PREPOSITION if isinstance(following, Phrase) else "fixed words"
            marks = _verbs(element, entries) if isinstance(element, Verb) else _fixed(element, kind, entries, spellings)
            if not marks:
                return
            found.append(marks)
    for first, mark in found[0].items():
        placing, after = {first: mark}, mark[0]
        for marks in found[1:]:
            index = next((index for index in marks if index >= after), None)
            if index is None:
                return
            placing[index], after = marks[index], marks[index][0]
        yield placing


def _may_stand(element: Element, entries: list[Entry], spellings: list[str]) -> bool:
    """A quick test that spares most sentences the trials."""
    if isinstance(element, Fixed):
        text = "".join(spellings)
        return any(squeezed(spelling)[1:-1] in text for spelling in element.spellings)
    if isinstance(element, Phrase) and element.nouns:
        return any((entry.lemma or entry.word) in element.nouns for entry in entries)
    return True


def _verbs(verb: Verb, entries: list[Entry]) -> _Marks:
    marks = {}
    for index, entry in enumerate(entries):
        if entry.kind == fw.AUXILIARY and fw.AUXILIARIES[entry.word][0] in verb.lemmas:
            marks[index] = index + 1, entry
        elif entry.kind == fw.CONTENT and entry.verb_lemma in verb.lemmas:
            marks[index] = index + 1, replace(entry, noun=None, known_noun=False, known_verb=True)
    return marks


def _fixed(fixed: Fixed, kind: str, entries: list[Entry], spellings: list[str]) -> _Marks:
    marks = {}
    for name in sorted(map(squeezed, fixed.spellings), key=len):
        wanted = name[1:-1]
        for first, spelling in enumerate(spellings):
            after, text = first + 1, spelling
            while text and text != wanted and wanted.startswith(text) and spellings[after]:
                after, text = after + 1, text + spellings[after]
            if text == wanted and not _is_denied(entries, first):
                joins = after == first + 1 and entries[first].kind in (fw.COMMA, fw.CONJUNCTION)
                marks[first] = after, entries[first] if joins else Entry(name, kind)
    return dict(sorted(marks.items()))


def _is_denied(entries: list[Entry], index: int) -> bool:
    """A "not" with no verb to carry it would be lost."""
    return entries[index - 1].word in fw.NEGATIVE and entries[index - 2].kind != fw.AUXILIARY


def _covered(marks: _Marks) -> set[int]:
    return {index for first, (after, _) in marks.items() for index in range(first, after)}


def _marked(words: Words, marks: _Marks) -> Words:
    entries, starts, ends = words.entries.copy(), words.starts.copy(), words.ends.copy()
    for first, (after, entry) in sorted(marks.items(), key=lambda item: -item[0]):
        entries[first:after], starts[first:after], ends[first:after] = [entry], [starts[first]], [ends[after - 1]]
    return replace(words, entries=entries, starts=starts, ends=ends)
