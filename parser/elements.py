"""A claim's elements, steps and "wherein" clauses: their names, their individuals, and what each "means" is for."""

import re
from bisect import bisect_left

from patentkb.corpora.document import Clause
from patentkb.parser import function_words as fw
from patentkb.parser.claim_scope import ClaimScope
from patentkb.parser.groups import Mention
from patentkb.parser.objects import Element
from patentkb.parser.words import Words

_MEANS = re.compile(
    r"(?<!\bby )\b(?:means|step(?= for \w+ing))\b(?! of\b)(?: ?\([^()]{1,60}\)| \d+\w?)?", re.IGNORECASE
)
_FITTED = r"(?:adapted|configured|arranged|operable|operative|designed)"
_FUNCTION_NEXT = re.compile(
    rf",? (?:(?:{_FITTED} )?for |(?:{_FITTED} )?to (?!(?:an?|the|said|which)\b)"
    r"|(?:which|that) (?!(?:is|are|has|have|compris\w+|includ\w+|consist\w+)\b)"
    r"|(?=(?!being|having|compris|includ|consist|extending)[\w-]+ing (?!(?:to|from|in|on|at|with|\w+ means)\b)))"
)
_FUNCTION_LATER = re.compile(rf"\bfor (?=(?:\w+ly,? )*[\w-]+ing\b)|\b{_FITTED} to ")
_FUNCTION_ENDS = re.compile(
    r"[,;]? (?:and )?wherein\b"
    r"|[,;] (?:and )?(?:(?:the|said) (?:[\w-]+ ){1,5}(?:\([^()]*\) )?(?:compris|includ|being|having))"
    r"|(?:,? and|,) (?!(?:the|said|by)\b)(?:[\w-]+ ){0,4}(?<!said )(?<!the )means\b|,? (?:which )?compris\w+$"
)
_ASIDE = 200  # characters
_LONGEST_FUNCTION = 3000
_BEFORE_STEP = (fw.COMMA, fw.ADVERB, fw.BREAK)
_BEFORE_THEME = (fw.DETERMINER, fw.COUNT, fw.CONTENT, fw.ADVERB, fw.MEASURE, fw.NUMBER, fw.CONJUNCTION)


def claim_elements(scope: ClaimScope) -> list[Element]:
    """One for each clause of the outline, and one beneath it for each further "means for" that it brings in."""
    mentions = sorted((m for thing in scope.things for m in thing.group.mentions), key=lambda mention: mention.start)
    starts = [mention.start for mention in mentions]
    elements: list[Element] = []
    numbers: list[int] = []
    for clause in scope.claim.clauses:
        own = mentions[bisect_left(starts, clause.start) : bisect_left(starts, clause.end)]
        parent = None if clause.parent is None else numbers[clause.parent]
        element = Element(scope.claim.number, len(elements) + 1, parent, clause.kind, "", clause.start, clause.end)
        element.characterizing = clause.characterizing
        if clause.kind == "step":
            element.name = _step_name(scope.words, clause, own)
        elif own:
            element.name, element.individual = own[0].name, own[0].individual
        numbers.append(element.number)
        elements += [element, *_add_functions(scope.words.text, element, own)]
    return elements


def _step_name(words: Words, clause: Clause, mentions: list[Mention]) -> str:
    """The verb and what it acts on: "etching oxide layer"."""
    verb = _step_verb(words, bisect_left(words.starts, clause.start), bisect_left(words.starts, clause.end))
    if verb is None:
        return mentions[0].name if mentions else ""
    name = words.spelling(verb).lower()
    theme = next((mention for mention in mentions if mention.end > words.ends[verb]), None)
    if theme is None:
        return name
    if theme.start <= words.starts[verb]:
        return theme.name
    between = words.entries[verb + 1 : bisect_left(words.starts, theme.start)]
    return f"{name} {theme.name}" if all(e.kind in _BEFORE_THEME or e.word == "of" for e in between) else name


def _step_verb(words: Words, first: int, last: int) -> int | None:
    """The first word if it is a verb, or the verb after a fronted phrase, or that of "a step of etching"."""
    entries = words.entries
    verbs = [
        index
        for index in range(first, last)
        if entries[index].verb
        and entries[index].form in ("ing", "base", "base-or-ed")
        and entries[index].verb_lemma not in ("comprise", "further")
        and entries[index + 1].lemma != "step"
    ]
    if first in verbs:
        return first
    gerunds = [index for index in verbs if entries[index].form == "ing"]
    opening = [index for index in gerunds + verbs if entries[index - 1].kind in _BEFORE_STEP]
    named = [index for index in gerunds if entries[index - 2].lemma == "step"]
    return next(iter(named or opening or gerunds), None)


def _add_functions(text: str, element: Element, mentions: list[Mention]) -> list[Element]:
    """Give an element that is a "means" its function, and return the other means that its words bring in."""
    nested: list[Element] = []
    found = list(_MEANS.finditer(text, element.start, element.end))
    ends = [mention.end for mention in mentions] if found else []
    for means in found:
        place = bisect_left(ends, means.start() + 1)
        if place == len(mentions) or mentions[place].start > means.start() or mentions[place].determiner in fw.DEFINITE:
            continue
        mention = mentions[place]
        is_own = mention.end == mentions[0].end  # of one group with the clause's first name
        span = _function(text, means.end(), element.end)
        if span is None:
            continue
        holder = element
        if not is_own or element.kind == "wherein":
            number = element.number + len(nested) + 1
            holder = Element(element.claim, number, element.number, "element", mention.name, mention.start, span[1])
            holder.individual, holder.characterizing = mention.individual, element.characterizing
            nested.append(holder)
        holder.function = " ".join(text[span[0] : span[1]].split())
    return nested


def _function(text: str, start: int, end: int) -> tuple[int, int] | None:
    """It follows the "means" at once, or after a few words on where the means stands."""
    opener = _FUNCTION_NEXT.match(text, start, end) or _FUNCTION_LATER.search(text, start, min(end, start + _ASIDE))
    if opener is None:
        return None
    end = min(end, start + _LONGEST_FUNCTION)
    stop = _FUNCTION_ENDS.search(text, start, end)
    end = stop.start() if stop else end
    return (opener.end(), end) if opener.end() < end else None
