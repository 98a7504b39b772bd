"""Tokens to words: each with its lexical entry, and with phrases, measures and chemical names made single words."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from patentkb.parser import function_words as fw
from patentkb.parser.compiled import CompiledGrammar
from patentkb.parser.lexicon import Entry
from patentkb.parser.measures import find_measures
from patentkb.parser.objects import Quantity
from patentkb.parser.terms import Terms
from patentkb.parser.tokens import Tokens, tokenize

END = Entry("", fw.END)
MEASURE = Entry("", fw.MEASURE)
OMITTED = Entry("", fw.MARK)
ITEM = Entry("item", fw.BREAK)
LOOKAHEAD = 4

_QUOTES = frozenset("“”„\"‘’'`™®")
_NOT_NAME = re.compile(r'[“”„"‘]| \([^()]*\)(?= )')
_DASHES = frozenset("-–—")
_BEFORE_ITEM = (fw.END, fw.COLON, fw.BREAK, fw.COMMA, fw.CONJUNCTION)
_ROMAN = frozenset(("ii", "iii", "iv", "vi", "vii", "viii", "ix", "xi", "xii"))
_WATCHED = frozenset((fw.OPEN, fw.CLOSE, fw.MARK, fw.SYMBOL, fw.MODAL))

_Merge = tuple[int, Entry | None]  # the index after the last token, and the word that they make, if any


@dataclass(slots=True)
class Words:
    """Parallel lists, padded with END so that a diagnostic can look ahead, and behind the first word, freely."""

    text: str
    entries: list[Entry]
    starts: list[int]
    ends: list[int]
    quantities: dict[int, Quantity]  # by the start of their measure
    terms: Terms = field(default_factory=Terms)

    def spelling(self, index: int) -> str:
        return self.text[self.starts[index] : self.ends[index]]

    def name(self, first: int, last: int) -> str:
        """The words as written, without quotation marks, asides and line breaks."""
        text = self.text[self.starts[first] : self.ends[last - 1]]
        return text if last - first == 1 else " ".join(_NOT_NAME.sub("", text).split())

    def joined(self, index: int) -> bool:
        return self.starts[index] == self.ends[index - 1]


def read_words(
    text: str, start: int, end: int, grammar: CompiledGrammar, omit: Mapping[int, int] | None = None
) -> Words:
    """`omit` maps the starts of spans to pass over to their ends."""
    tokens = tokenize(text, start, end)
    lexicon = grammar.lexicon
    seen = lexicon.seen
    entries = [seen.get(word) or lexicon[word] for word in tokens.words]
    count = len(entries)
    entries += [END] * LOOKAHEAD
    measures = {m.first: m for m in find_measures(tokens, grammar.ontology.units)}
    words = Words(text, [], [], [], {tokens.starts[first]: m.quantity for first, m in measures.items()})
    omitted = {i: omit[s] for i, s in enumerate(tokens.starts) if s in omit} if omit else {}
    watched = [i for i, entry in enumerate(entries) if entry.phrases or entry.kind in _WATCHED]
    done = 0
    for index in sorted({*watched, *measures, *omitted}) if measures or omitted else watched:
        if index < done:
            continue
        first = index
        merge: _Merge | None
        if index in omitted:
            merge = next((i for i in range(index, count) if tokens.starts[i] >= omitted[index]), count), OMITTED
        elif index in measures:
            merge = measures[index].last, MEASURE
            if entries[index].scale and measures[index].quantity.attribute == "dimension":
                measures[index].quantity.attribute = entries[index].scale  # "thicker than 5 nm"
        elif entries[index].phrases:
            merge = _phrase(entries, index, measures)
        elif entries[index].kind == fw.MODAL:
            merge = _modal_as_noun(entries, index)
        elif span := _chemical_name(tokens, entries, index, done):
            first = span[0]
            name = text[tokens.starts[first] : tokens.ends[span[1] - 1]].lower()
            merge = span[1], Entry(name, noun=grammar.builtin("Material", guessed=True), lemma=name)
        else:
            first -= entries[index].kind == fw.CLOSE and index > done
            merge = _punctuation(text, tokens, entries, first, grammar)
        if merge:
            _copy(words, tokens, entries, done, first)
            done, entry = merge
            if entry is not None:
                words.entries.append(entry)
                words.starts.append(tokens.starts[first])
                words.ends.append(tokens.ends[done - 1])
    _copy(words, tokens, entries, done, count)
    words.entries += [END] * LOOKAHEAD
    words.starts += [end + 1] * LOOKAHEAD
    words.ends += [-1] * LOOKAHEAD
    return words


def _copy(words: Words, tokens: Tokens, entries: list[Entry], first: int, last: int) -> None:
    words.entries += entries[first:last]
    words.starts += tokens.starts[first:last]
    words.ends += tokens.ends[first:last]


def _phrase(entries: list[Entry], first: int, measures: Mapping[int, object]) -> _Merge | None:
    second = entries[first + 1]
    for rest, phrase in entries[first].phrases or ():
        if rest[0] != second.word and rest[0] != "*":
            continue
        index = first + 1
        for position, word in enumerate(rest):
            if word == "*":
                limit = index + 2
                while index < limit and entries[index].kind == fw.CONTENT and entries[index].word != rest[position + 1]:
                    index += 1
            elif entries[index].word.lower() == word and index not in measures:
                index += 1
            else:
                break
        else:
            if (phrase.kind != fw.ADVERB and phrase.word != "in that") or not _is_cut_short(entries, index):
                return index, phrase
    return None


def _modal_as_noun(entries: list[Entry], index: int) -> _Merge | None:
    """Tell "the can" and "a battery can 12" from "it can turn"."""
    before, entry, after = entries[index - 1], entries[index], entries[index + 1]
    has_article = before.word in ("a", "the", "said") and entries[index - 2].kind != fw.NUMBER
    ends_name = after.kind == fw.NUMBER or after.word in (".", "is", "has", "of", "having")
    if entry.noun is None or not (ends_name or has_article):
        return None
    return index + 1, replace(entry, kind=fw.CONTENT, verb=None, form="")


def _is_cut_short(entries: list[Entry], after: int) -> bool:
    """Whether a seeming idiom only begins a longer phrase, as in "in parallel grooves" and "in part of the wall"."""
    entry = entries[after]
    return entry.word == "of" or (
        entry.known_noun
        and not entry.known_verb
        and (entries[after - 1].noun is not None or entries[after + 1].kind == fw.COMMA)
    )


def _chemical_name(tokens: Tokens, entries: list[Entry], index: int, done: int) -> tuple[int, int] | None:
    """The tokens of a name with brackets or dashes inside it: "poly(vinyl alcohol)", "2-(4-pyridyl)ethanol"."""
    words = tokens.words
    if entries[index].kind != fw.OPEN and not (words[index] in _DASHES and tokens.joined(index)):
        return None
    first = index
    while first > done and tokens.joined(first) and (words[first - 1][-1].isalnum() or words[first - 1] in _DASHES):
        first -= 1
    depth, last, outside = 0, index, words[first:index]
    while last < min(len(words), index + 80) and (depth or last == index or tokens.joined(last)):
        kind = entries[last].kind
        if not depth and kind != fw.OPEN:
            if words[last][0].isalnum() or words[last] in _DASHES:
                outside.append(words[last])
            elif not (kind == fw.COMMA and tokens.joined(last + 1)):
                break
        depth += (kind == fw.OPEN) - (kind == fw.CLOSE)
        last += 1
    lettered = sum(
        (len(word) > 1 and not word[0].isdigit()) or word.isupper() or len(word) > 4 for word in words[first:last]
    )
    if depth or not outside or any(e.kind in (fw.DETERMINER, fw.AUXILIARY) for e in entries[first:last]):
        return None
    if "—" in outside and any(word.islower() and len(word) > 2 for word in outside):
        return None  # a dash between clauses
    if lettered < 2 and not (words[index] == "(" and len(words[first]) == 1 and words[first].isalpha()):
        return None
    return first, last


def _punctuation(
    text: str, tokens: Tokens, entries: list[Entry], index: int, grammar: CompiledGrammar
) -> _Merge | None:
    """Drop quotation marks, and tell genitives, the article "A" and the labels of a list from symbols."""
    word = tokens.words[index]
    before = entries[index - 1]
    if word in "'’" and before.plural and tokens.joined(index) and entries[index + 1].kind == fw.CONTENT:
        is_quoted = any(mark in "'‘" for mark in tokens.words[max(index - 8, 0) : index])
        return index + 1, None if is_quoted else grammar.lexicon["'s"]
    if word in _QUOTES:
        is_prime = tokens.joined(index) and word in "'’\"" and before.kind in (fw.NUMBER, fw.SYMBOL)
        return None if is_prime else (index + 1, None)
    if word == "A" and before.kind in (fw.END, fw.COLON, fw.MARK, fw.CLOSE) and entries[index + 1].kind != fw.AUXILIARY:
        return index + 1, grammar.lexicon["a"]
    if word == "(" and tokens.joined(index) and before.kind == fw.NUMBER and entries[index + 2].kind == fw.CLOSE:
        return index + 3, None  # the index in "element 15(1)"
    return _item_label(text, tokens, entries, index)


def _item_label(text: str, tokens: Tokens, entries: list[Entry], index: int) -> _Merge | None:
    """The label of an item in a list: "(a)", "ii)", "bb)"."""
    is_bracketed = entries[index].kind == fw.OPEN
    place = index + is_bracketed
    if entries[place + 1].kind != fw.CLOSE:
        return None
    mark, before, earlier = tokens.words[place], entries[index - 1], tokens.words[max(index - 5, 0) : index]
    is_label = mark.isalnum() and (len(mark) == 1 or mark in _ROMAN or (mark.islower() and mark == mark[0] * 2))
    opens_item = before.kind in _BEFORE_ITEM or (before.verb is not None and not before.known_noun)
    if not (is_label and opens_item):
        return None
    closes_bracket = "(" in earlier and ")" not in earlier  # "the point (x, y)"
    begins_line = "\n" in text[tokens.ends[index - 1] : tokens.starts[index]]
    return (place + 2, ITEM) if is_bracketed or begins_line or (mark.islower() and not closes_bracket) else None
