"""The form rules of the verb group: modals, auxiliaries, negation and adverbs."""

from patentkb.parser import function_words as fw
from patentkb.parser.compiled import CompiledGrammar
from patentkb.parser.groups import VerbGroup
from patentkb.parser.lexicon import Entry
from patentkb.parser.word_classes import category, head_ahead, is_head, opens_object, says
from patentkb.parser.words import Words

_FLOATING = ("each", "both", "all", "either", "further", "first", "second", "third", "next", "back", "well", "neither")
_PARTICIPLES = ("ed", "base-or-ed")
_NUMBER = {"s": "singular", "base": "plural"}


def apply_adverb(group: VerbGroup, word: str) -> None:
    if word in fw.NEGATIVE:
        group.negated = True
    if word in fw.OPTIONAL:
        group.modality = "optional"
    elif word in fw.PREFERRED:
        group.modality = "preferred"
    elif word == "each":
        group.each = True
    elif word in ("further", "thereby", "thus", "also", "additionally"):
        group.further = True


def is_adverbial(entries: list[Entry], index: int) -> bool:
    """Whether a word is an adverb, or a quantifier that has floated to before a verb."""
    entry = entries[index]
    if entry.kind == fw.ADVERB or entry.kind == fw.EXAMPLE:
        return True
    if entry.word not in _FLOATING:
        return False
    before, after = entries[index - 1], entries[index + 1]
    if after.kind == fw.COMMA and before.kind in (fw.END, fw.COMMA, fw.CONJUNCTION):  # "First, the wafer"
        return entry.kind == fw.CONTENT and not entries[index + 2].adjective
    if entry.word == "back":  # "pushes the pin back into"
        follows_phrase = before.kind in (fw.NUMBER, fw.PRONOUN) or is_head(before) or before.known_verb
        return follows_phrase and after.kind == fw.PREPOSITION and after.word != "of"
    if entry.word == "well":  # "well known", "extends well beyond"
        has_degree = after.form == "ed" or (before.noun is None and after.kind == fw.PREPOSITION)
        return has_degree and before.kind != fw.DETERMINER
    if after.kind != fw.CONTENT:
        return after.kind in (fw.AUXILIARY, fw.MODAL) or (
            after.kind == fw.ADVERB and head_ahead(entries, index + 1) < 0
        )
    is_verb = after.verb is not None and (after.noun is None or after.form == "ing" or opens_object(entries, index + 2))
    return is_verb and (after.form in ("s", "base") or says(after, "Comprising") or head_ahead(entries, index + 1) < 0)


def read_verb_group(words: Words, index: int, grammar: CompiledGrammar) -> tuple[VerbGroup, int]:
    """The verb group that begins at `index`, with a modal, an auxiliary or the verb itself, and the index after it."""
    entries = words.entries
    group = VerbGroup(fw.VERB_GROUP, "", words.starts[index], words.ends[index], grammar.lexicon.no_senses, form="")
    auxiliary = ""
    while True:
        entry = entries[index]
        if entry.kind == fw.MODAL:
            group.form = "finite"
            apply_adverb(group, entry.word)
            auxiliary = "modal"
        elif entry.kind == fw.AUXILIARY:
            auxiliary, form, number = fw.AUXILIARIES[entry.word]
            if not group.form:
                group.form, group.number = "participle" if form in ("ing", "ed") else form, number
            group.word, group.head = auxiliary, grammar.lexicon[auxiliary].verb
        else:
            _take_main_word(group, entry, auxiliary, grammar)
            group.end = words.ends[index]
            return group, index + 1
        group.end = words.ends[index]
        following = _skip_adverbs(entries, index + 1)
        if auxiliary in ("be", "have") and entries[following].word == "to" and entries[following + 1].word == "be":
            following += 1
        goes_on = _goes_on(entries, following, auxiliary)
        for skipped in entries[index + 1 : following]:
            if goes_on or skipped.word in fw.NEGATIVE or skipped.word in fw.PREFERRED:
                apply_adverb(group, skipped.word)
        if not goes_on:
            return group, index + 1
        index = following


def _skip_adverbs(entries: list[Entry], index: int) -> int:
    while True:
        if is_adverbial(entries, index):
            index += 1
        elif entries[index].kind == fw.CONJUNCTION and entries[index - 1].kind == entries[index + 1].kind == fw.ADVERB:
            index += 2
        elif entries[index].kind == fw.COMMA == entries[index + 2].kind and is_adverbial(entries, index + 1):
            index += 3
        else:
            return index


def _goes_on(entries: list[Entry], index: int, auxiliary: str) -> bool:
    """Whether the word after an auxiliary belongs to its verb group."""
    entry, after = entries[index], entries[index + 1]
    if entry.kind != fw.CONTENT:
        return entry.word in ("be", "been", "being", "have")
    if auxiliary == "be":
        return _is_predicate(entries, index)
    if auxiliary == "have":  # "has moved", but "has tapered edges"
        is_modifier = head_ahead(entries, index) >= 0 or after.kind in (fw.CONJUNCTION, fw.COMMA)
        return entry.form in _PARTICIPLES and not is_modifier and entries[index - 1].word != "having"
    return entry.verb is not None or auxiliary == "modal"


def _is_predicate(entries: list[Entry], index: int) -> bool:
    """Whether the word after "be" is a participle or an adjective, and does not begin a noun group."""
    entry, after = entries[index], entries[index + 1]
    head = head_ahead(entries, index + 1)
    if entry.form in _PARTICIPLES:  # "is added water", but "are bent tubes"
        return head < 0 or not entries[head].plural or after.form == "ing" or says(entry, "Telling")
    if entry.form == "ing" and (opens_object(entries, index + 1) or (head < 0 and not entry.known_noun)):
        return True
    return entry.adjective and head < 0 and (category(entry) != "Material" or not entry.known_noun)


def _take_main_word(group: VerbGroup, entry: Entry, auxiliary: str, grammar: CompiledGrammar) -> None:
    group.auxiliary = bool(auxiliary)
    participle = entry.form == "ed" or (entry.form == "base-or-ed" and auxiliary in ("be", "have"))
    if auxiliary == "be" and not participle and entry.form != "ing":
        take_adjective(group, entry, grammar)
        return
    group.word = entry.verb_lemma or entry.word
    group.head = entry.verb or grammar.lexicon.any_action
    group.guessed = not entry.known_verb
    if entry.word.endswith("able") and participle:
        group.modality = "optional"
    group.passive = participle and auxiliary in ("", "be")
    if not group.form:
        group.form = (
            "participle" if entry.form in ("ed", "ing") else "base" if entry.form.startswith("base") else "finite"
        )
        group.number = _NUMBER.get(entry.form, "")


def take_adjective(group: VerbGroup, entry: Entry, grammar: CompiledGrammar) -> None:
    group.word, group.head = entry.word, entry.head or grammar.lexicon.no_senses
    group.adjective, group.scale = True, entry.scale
