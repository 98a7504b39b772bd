"""Sentence boundaries in patent prose."""

import re

from patentkb.corpora.characters import word_set

_STOP = re.compile(r"""[.!?]["')\]]*\s+(?=["'(\[]?[^\Wa-z])""")
_WORD_BEFORE = re.compile(r"[^\s(\[\"'/-]*$")
_WORD_AFTER = re.compile(r"[\"'(\[]?(\w*)")
_INITIALS = re.compile(r"(?:[A-Za-z]{1,2}\.)*[A-Za-z]")

_NEVER_LAST = word_set(
    "fig figs e.g eg i.e ie cf viz vs pat pats ser nos appl appln publ pub approx ca dr mr mrs messrs prof eq eqs eqn "
    "vol pp u.s.c c.f.r"
)
# After these a sentence ends only if the next word is one that sentences begin with.
_SELDOM_LAST = word_set(
    "al inc co corp ltd mfg bros jr st no ref col ch chap sec ex ed eds resp app int natl acad sci proc chem biol phys "
    "am soc med mol org res rev lett biochem trans conf jpn pharm eng tech ann nat exp clin immunol opin curr engl "
    "jan feb mar apr jun jul aug sep sept oct nov dec wt mol min max in ft lb lbs oz sq cu deg hr hrs temp conc "
    "aq sat calcd anal etc"
)
_OPENERS = word_set(
    "a an the this that these those it its they their there then thus therefore however in on at as by for from to "
    "with when while where if after before also although because since such each all both some any one two other "
    "another further furthermore moreover additionally alternatively accordingly preferably typically next finally "
    "once upon during we but so here hence see said most many more examples fig figs figure referring"
)


def sentences(text: str, start: int, end: int) -> list[tuple[int, int]]:
    """The spans of the sentences in `text[start:end]`, without the white space around them."""
    spans = []
    while start < end and text[start].isspace():
        start += 1
    for stop in _STOP.finditer(text, start, end):
        if _ends_sentence(text, start, stop):
            spans.append((start, stop.start() + len(stop[0].rstrip())))
            start = stop.end()
    while end > start and text[end - 1].isspace():
        end -= 1
    return [*spans, (start, end)] if start < end else spans


def _ends_sentence(text: str, start: int, stop: re.Match[str]) -> bool:
    if not stop[0].startswith(". "):
        return True
    head = text[max(start, stop.start() - 16) : stop.start()]
    word: str = _WORD_BEFORE.findall(head)[0]
    before = head.removesuffix(word).rstrip()
    following: str = _WORD_AFTER.findall(text[stop.end() : stop.end() + 16])[0]
    if word.lower() in _NEVER_LAST or not word:
        return not word and not head.endswith(" ")
    if not before and len(word) <= 2 and stop.start() - start == len(word):  # a list's label
        return False
    if following.lower() in _OPENERS and not text.startswith(".", stop.end() + 1):
        return word not in ("No", "U.S")
    if word == "etc" or word.endswith(("°C", "°F")) or (len(word) == 1 and _is_unit_or_label(before)):
        return following[:1].isalpha()
    return word.lower() not in _SELDOM_LAST and not _INITIALS.fullmatch(word)


def _is_unit_or_label(before: str) -> bool:
    """Whether a lone letter after these words is a unit or a label ("80° C.", "the axis X."), and no initial."""
    last = before.rpartition(" ")[2]
    return last[-1:] in ("°", "º") or last[-1:].isdigit() or (last.isalpha() and last.islower() and len(last) > 3)
