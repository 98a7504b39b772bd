"""Reference numerals after a noun: 12, 12a, 12′, 20 a, 12 and 14, 20-24, (4a, 4b), S102, MG1."""

import re

from patentkb.parser import function_words as fw
from patentkb.parser.groups import Group, NounGroup
from patentkb.parser.lexicon import Entry
from patentkb.parser.word_classes import head_ahead, is_count, is_surely_finite
from patentkb.parser.words import Words

_PRIMES = {"′": "′", "'": "′", "’": "′", "″": "″", '"': "″", "‴": "‴", "*": "*"}
_RANGE = frozenset(("-", "–", "—", "~", "to", "through"))
_AROUND_LEGEND = (fw.END, fw.BREAK)
_LONGEST = 4
_STEP = re.compile(r"ST?\d{2,4}[a-z]?")


def read_numerals(words: Words, index: int, several: bool) -> tuple[list[str], int]:
    """The numerals that begin at `index`, and the index after them. A range gives its two ends.

    Outside brackets, a singular noun takes a list only if nothing that could be counted follows it.
    """
    entries = words.entries
    if entries[index].kind == fw.OPEN:
        numerals, after = _read_list(words, index + 1, True)
        return (numerals, after + 1) if numerals and entries[after].kind == fw.CLOSE else ([], index)
    return _read_list(words, index, several)


def read_legend_numeral(words: Words, index: int) -> tuple[list[str], int]:
    """The numeral before a name in a list of reference signs, "12 joining cylinder", and the index of the name."""
    entries = words.entries
    numeral, after = _read_one(words, index)
    head = head_ahead(entries, after) if numeral and entries[index - 1].kind in _AROUND_LEGEND else -1
    if head < 0 or entries[head].plural or entries[head + 1].kind not in _AROUND_LEGEND or not words.terms.has_drawings:
        return [], index
    return [numeral], after


def stands_between_commas(entries: list[Entry], index: int) -> bool:
    """Whether one number follows between commas: "a neck, 45, of"."""
    if entries[index].kind != fw.COMMA:
        return False
    return entries[index + 1].kind == fw.NUMBER != entries[index + 3].kind and entries[index + 2].kind == fw.COMMA


def is_step_sign(entry: Entry) -> bool:
    """Flow charts number their steps "S102", and the text often leaves out the word "step"."""
    return entry.kind == fw.SYMBOL and _STEP.fullmatch(entry.word) is not None


def designate(groups: list[Group]) -> None:
    """Give things the numerals that a verb gives them: "a valve, designated 12", "numeral 12 denotes a valve"."""
    for index, group in enumerate(groups):
        if not isinstance(group, NounGroup) or not group.signs:
            continue
        before = [
            g for g in groups[max(index - 5, 0) : index][::-1] if g.kind not in (fw.COMMA, fw.PREPOSITION, fw.RELATIVE)
        ]
        for verb, named in (pair for pair in (before[:2], groups[index + 1 : index + 3]) if len(pair) == 2):
            gives = verb.head is not None and "Designating" in verb.head.above
            if gives and isinstance(named, NounGroup) and not named.numbered and named.label.top != "Abstraction":
                named.numbered = True
                for mention in named.mentions:
                    mention.numerals = group.signs
                break


def _read_list(words: Words, index: int, several: bool) -> tuple[list[str], int]:
    entries = words.entries
    numeral, after = _read_one(words, index)
    numerals = []
    while numeral:
        numerals.append(numeral)
        index = following = after
        while entries[following].kind in (fw.COMMA, fw.CONJUNCTION) or entries[following].word in (";", "/"):
            following += 1
        following += following == index and entries[index].word in _RANGE
        if following == index or (entries[index].word == ";" and entries[following].kind not in (fw.NUMBER, fw.SYMBOL)):
            break
        numeral, after = _read_one(words, following)
        if entries[following].kind == fw.SYMBOL and not (
            numerals[0][0].isalpha() and (several or numerals[0][:-1] == numeral[:-1] != "")
        ):
            break
        if (
            numeral
            and not several
            and (
                (head_ahead(entries, after) >= 0 and not entries[after].form)
                or (is_surely_finite(entries[after]) and entries[index].kind == fw.COMMA)
            )
        ):
            break
        if numeral and entries[following].kind == fw.NUMBER and is_count(entries, following):
            break
    return numerals, index


def _read_one(words: Words, index: int) -> tuple[str, int]:
    entries = words.entries
    entry = entries[index]
    if entry.kind != fw.SYMBOL and not (
        entry.kind == fw.NUMBER and entry.word.isdigit() and len(entry.word) <= _LONGEST
    ):
        return "", index
    numeral = entry.word
    index += 1
    while entries[index].kind != fw.END:
        spelling = words.spelling(index)
        if words.joined(index) and spelling in _PRIMES:
            numeral += _PRIMES[spelling]
        elif words.joined(index) and spelling[0].isalpha():
            if len(spelling) > 3:
                return "", index
            numeral += spelling
        elif numeral.isdigit() and _is_spaced_letter(words, index):
            numeral += spelling
        else:
            break
        index += 1
    is_citation = entries[index].kind == fw.NUMBER or (words.joined(index) and entries[index].word in ("/", ":"))
    return ("" if (is_citation and entry.kind == fw.NUMBER) or numeral.startswith("0") else numeral), index


def _is_spaced_letter(words: Words, index: int) -> bool:
    """The "a" of "20 a and 20 b", which no noun follows as one would an article."""
    spelling = words.spelling(index)
    if len(spelling) != 1 or not "a" <= spelling <= "z":
        return False
    after = words.entries[index + 1]
    if spelling != "a":
        return True
    return after.kind not in (fw.CONTENT, fw.ADVERB, fw.MEASURE) or is_surely_finite(after) or after.form == "s"
