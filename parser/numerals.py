"""Reference numerals after a noun: 12, 12a, 12′, 20 a, 12 and 14, 20-24, (4a, 4b), S102, MG1."""

from patentkb.parser import function_words as fw
from patentkb.parser.diagnostics import head_ahead, is_count, is_surely_finite
from patentkb.parser.words import Words

_PRIMES = {"′": "′", "'": "′", "’": "′", "″": "″", '"': "″", "‴": "‴", "*": "*"}
_RANGE = frozenset(("-", "–", "—", "~", "to", "through"))
_LONGEST = 4


def read_numerals(words: Words, index: int, several: bool) -> tuple[list[str], int]:
    """The numerals that begin at `index`, and the index after them. A range gives its two ends.

    Outside brackets, a singular noun takes a list only if nothing that could be counted follows it.
    """
    entries = words.entries
    if entries[index].kind == fw.OPEN:
        numerals, after = _read_list(words, index + 1, True)
        return (numerals, after + 1) if numerals and entries[after].kind == fw.CLOSE else ([], index)
    return _read_list(words, index, several)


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
        if following == index or entries[index].word == ";" and entries[following].kind != fw.NUMBER:
            break
        numeral, after = _read_one(words, following)
        if entries[following].kind == fw.SYMBOL and not (several and numerals[0][0].isalpha()):
            break
        if (
            numeral
            and not several
            and (
                head_ahead(entries, after) >= 0
                and not entries[after].form
                or is_surely_finite(entries[after])
                and entries[index].kind == fw.COMMA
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
    return numeral, index


def _is_spaced_letter(words: Words, index: int) -> bool:
    """The "a" of "20 a and 20 b", which no noun follows as one would an article."""
    spelling = words.spelling(index)
    if len(spelling) != 1 or not "a" <= spelling <= "z":
        return False
    after = words.entries[index + 1]
    if spelling != "a":
        return True
    return after.kind not in (fw.CONTENT, fw.ADVERB, fw.MEASURE) or is_surely_finite(after) or after.form == "s"
