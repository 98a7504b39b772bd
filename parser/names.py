"""Where a name ends, and which things share its head, as in "first and second arms"."""

from patentkb.parser import function_words as fw
from patentkb.parser.diagnostics import Clause, continues_after_noun, wants_verb
from patentkb.parser.lexicon import Entry
from patentkb.parser.specifiers import Specifier
from patentkb.parser.word_classes import (
    category,
    head_ahead,
    is_bare_name,
    is_head,
    is_surely_finite,
    opens_object,
)
from patentkb.parser.words import Words

Span = tuple[int, int]

_MAX_WORDS = 24
_THINGS, _MODIFIERS = "things", "modifiers"  # what a comma or a conjunction inside a name can join


def read_names(words: Words, first: int, specifier: Specifier, clause: Clause) -> list[Span]:
    """The spans of the name's conjuncts. The last has the head that they share."""
    entries = words.entries
    if _is_verb(entries[first], specifier.determiner):
        return []
    determiner = "plural" if specifier.plural else specifier.determiner
    names: list[Span] = []
    index = begin = first
    while index - first < _MAX_WORDS:
        kind = entries[index].kind
        if kind == fw.CONTENT:
            if index > begin and not _continues(words, index, begin, determiner, clause):
                break
            index += 1
        elif kind == fw.COMMA or kind == fw.CONJUNCTION:
            following = index + 1 + (kind == fw.COMMA and entries[index + 1].kind == fw.CONJUNCTION)
            repeats = entries[following].word == specifier.determiner and entries[index - 1].word in fw.ORDINALS
            following += repeats  # "the first and the second arm"
            joint = _joint(entries, (begin, index), following, specifier.determiner, bool(names))
            if not joint:
                break
            if joint == _THINGS:
                names.append((begin, index))
                begin = following
            index = following
        elif kind == fw.OPEN and index > begin and (after := _after_aside(words, index)):
            index = after
        elif _is_inner(words, index, begin):
            index += 1
        else:
            break
    return [*names, (begin, index)] if index > begin else names[:1]


def acronym_at(words: Words, index: int) -> str:
    """The acronym in the brackets at `index`, if that is what they hold."""
    entries = words.entries
    if (entries[index].kind, entries[index + 1].kind, entries[index + 2].kind) != (fw.OPEN, fw.CONTENT, fw.CLOSE):
        return ""
    spelling = words.spelling(index + 1)
    return spelling if sum(map(str.isupper, spelling)) > 1 else ""


def _is_verb(entry: Entry, determiner: str) -> bool:
    """Whether a determiner stands alone before its verb: "this allows", "each supports"."""
    if determiner in ("a", "an", "the", "said"):
        return False
    return is_surely_finite(entry) or (determiner in ("this", "each") and entry.form == "s" and entry.word != fw.MEANS)


def _continues(words: Words, index: int, begin: int, determiner: str, clause: Clause) -> bool:
    entries = words.entries
    entry, before = entries[index], entries[index - 1]
    if is_head(before):
        return continues_after_noun(entries, index, begin, determiner, clause) or _is_in_term(words, index, clause)
    if before.noun is None:
        return entry.noun is not None or entry.adjective or entry.form != "s"
    after = entries[index + 1]
    if entry.form == "s" and after.kind == fw.DETERMINER:
        return False
    is_noun = entry.noun is not None and (entry.form != "ing" or entry.known_noun)
    return is_noun or after.kind == fw.NUMBER or head_ahead(entries, index + 1) >= 0


def _is_in_term(words: Words, index: int, clause: Clause) -> bool:
    """Whether the document has had this word and the one before it inside a numbered name."""
    entries = words.entries
    entry = entries[index]
    pair = entries[index - 1].word, entry.lemma if entry.form == "s" else entry.word
    if pair not in words.terms.pairs or opens_object(entries, index + 1):
        return False
    if entry.form == "s":
        return not wants_verb(entries, index, clause)
    return entry.form == "ing" or head_ahead(entries, index + 1) >= 0


def _after_aside(words: Words, index: int) -> int:
    """The index after brackets inside a name, or 0: "a random access memory (RAM) device", "a planar (2D) image"."""
    entries = words.entries
    if is_head(entries[index - 1]) and not acronym_at(words, index):
        return 0
    close = next((i for i in range(index + 1, index + 4) if entries[i].kind in (fw.CLOSE, fw.END)), index)
    return close + 1 if entries[close].kind == fw.CLOSE and is_bare_name(entries, close + 1) else 0


def _is_inner(words: Words, index: int, begin: int) -> bool:
    """Whether a word that is no content word stands inside a name."""
    entries = words.entries
    before, entry, after = entries[index - 1], entries[index], entries[index + 1]
    headed = index > begin and is_head(before)
    if entry.kind == fw.PREPOSITION:  # "the inside", "the above valve"
        if index == begin and before.word in ("the", "an", "said"):
            return True
        is_open = before.word == "a" if index == begin else entry.word == "through" and not headed
        return is_open and is_head(after)  # "a threaded through hole"
    if entry.kind == fw.SYMBOL:  # "an X axis"
        return not headed or (is_head(after) and not after.form and entry.word.isalpha())
    if entry.kind == fw.ADVERB:  # "a first electrically conductive layer"
        if headed:
            modifies = (after.adjective or after.form == "ed") and after.form != "ing" and not before.plural
        else:
            modifies = index > begin or entry.word.endswith("ly") or before.kind == fw.DETERMINER
        return modifies and after.kind in (fw.CONTENT, fw.ADVERB) and head_ahead(entries, index + 1) >= 0
    if headed:
        return False
    if entry.kind == fw.NUMBER:  # "a 3D image", "a 2 stroke engine"
        begins = index == begin or words.joined(index + 1)
        return begins and head_ahead(entries, index + 1 + (after.kind == fw.SYMBOL)) >= 0
    is_filler = entry.kind in (fw.COUNT, fw.MEASURE) or entry.word in ("-", "/")
    return is_filler and index > begin and head_ahead(entries, index + 1) >= 0


def _joint(entries: list[Entry], name: Span, following: int, determiner: str, listing: bool) -> str:
    """What the comma or conjunction after an unfinished name joins, or "" if the name ends there."""
    begin, end = name
    last, after = entries[end - 1], entries[following]
    if begin == end or last.plural or after.kind not in (fw.CONTENT, fw.ADVERB) or is_surely_finite(after):
        return ""
    final = _final_modifier(entries, following)
    if final < 0:
        return ""
    head = head_ahead(entries, final + 1) if entries[final].kind in (fw.CONTENT, fw.ADVERB) else -1
    if head < 0:  # "a thin, flat plate"
        is_series = last.adjective and not is_head(last) and entries[end].kind == fw.COMMA
        return _MODIFIERS if is_series and is_bare_name(entries, following) else ""
    several = entries[head].plural and (final > following or entries[following - 1].kind == fw.CONJUNCTION)
    if not is_head(last):
        return _THINGS if several or {last.word, after.word} <= fw.ORDINALS else _MODIFIERS
    if last.adjective and after.adjective and (end - begin == 1 or category(last) == "Place"):  # "top and bottom walls"
        return _THINGS if several else _MODIFIERS * bool(determiner)
    if determiner in fw.SINGULAR_DETERMINERS:  # "a scanning and measuring head"
        is_action = last.form == "ing" or category(last) == "Process"
        return _MODIFIERS if is_action and entries[end].kind == fw.CONJUNCTION and not entries[head].plural else ""
    if end - begin > 1 or after.form in ("ed", "ing", "s"):
        return ""
    alike = is_head(entries[final]) and category(last) != "Material"  # "source and drain regions"
    return _THINGS if several and (alike or listing) else ""


def _final_modifier(entries: list[Entry], index: int) -> int:
    """The index of the last of a list of single words that begins here, or -1 if it is a list of whole names."""
    limit = index + 16
    while entries[index].kind == fw.CONTENT and entries[index + 1].kind in (fw.COMMA, fw.CONJUNCTION):
        if index > limit or entries[index].plural:
            return -1
        index += 2 + (entries[index + 2].kind == fw.CONJUNCTION)
    return -1 if entries[index].kind == fw.END else index
