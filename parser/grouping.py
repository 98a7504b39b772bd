"""Words to groups, left to right."""

from collections.abc import Mapping

from patentkb.parser import function_words as fw
from patentkb.parser.compiled import CompiledGrammar
from patentkb.parser.diagnostics import Clause, begins_infinitive, begins_verb_group, wants_verb
from patentkb.parser.groups import Break, Group, NounGroup, VerbGroup
from patentkb.parser.noun_groups import NounGroupReader
from patentkb.parser.numerals import designate, read_numerals
from patentkb.parser.verb_groups import apply_adverb, is_adverbial, read_verb_group, take_adjective
from patentkb.parser.word_classes import (
    OPENS_NOUN_GROUP,
    after_adjectives,
    head_ahead,
    is_head,
    is_surely_finite,
    opens_object,
    says,
)
from patentkb.parser.words import Words

_NOUN_FIRST = OPENS_NOUN_GROUP | {fw.NUMBER, fw.SYMBOL}
_NOTHING = Group(fw.END, "", 0, 0)
_CLAUSE_OPENERS = (fw.SUBORDINATOR, fw.RELATIVE)


def group_words(words: Words, grammar: CompiledGrammar, outline: Mapping[int, Break] | None = None) -> list[Group]:
    """`outline` has the items of a claim, by their start. A claim is a noun phrase, so it expects no finite verb."""
    return _Grouper(words, grammar, outline).run()


class _Grouper:
    def __init__(self, words: Words, grammar: CompiledGrammar, outline: Mapping[int, Break] | None) -> None:
        self.words = words
        self.entries = words.entries
        self.grammar = grammar
        self.in_claim = outline is not None
        self.items = sorted((outline or {}).values(), key=lambda item: -item.start)
        self.clause = Clause(has_verb=self.in_claim)
        self.nouns = NounGroupReader(words, grammar, self.clause)
        self.groups: list[Group] = []
        self.last = _NOTHING
        self.outer_has_verb = False
        self.asides: list[tuple[Group, bool, str]] = []
        self.adverbs: list[str] = []

    def run(self) -> list[Group]:
        entries, items = self.entries, self.items
        index = 0
        while (kind := entries[index].kind) != fw.END:
            while items and items[-1].start <= self.words.starts[index]:
                self._begin_item(items.pop())
            if is_adverbial(entries, index):
                index = self._adverb(index)
            elif kind == fw.CONTENT:
                index = self._content(index)
            elif entries[index].word in fw.REFLEXIVES and self.last.kind in (fw.NOUN_GROUP, fw.RELATIVE):
                index += 1  # "the lid itself"
            elif kind in _NOUN_FIRST:
                index = self._noun_group(index)
            elif kind == fw.AUXILIARY or kind == fw.MODAL:
                index = self._verb_group(index)
            elif kind == fw.PREPOSITION:
                index = self._preposition(index)
            else:
                index = self._function_word(index)
        designate(self.groups)
        return self.groups

    def _add(self, group: Group) -> None:
        self.groups.append(group)
        self.last = group

    def _begin_item(self, item: Break) -> None:
        if self.groups and self.groups[-1].kind == fw.NOUN_GROUP and self.last.end - self.last.start < 3:
            self.groups.pop()  # the item's label
        self._add(item)

    def _add_word(self, index: int, kind: str = "", word: str = "") -> int:
        entry = self.entries[index]
        head = self.grammar.lexicon[word].head if word else entry.head
        self._add(Group(kind or entry.kind, word or entry.word, self.words.starts[index], self.words.ends[index], head))
        return index + 1

    def _adverb(self, index: int) -> int:
        """An adverb waits for the next verb. One between commas takes both away with it."""
        entries = self.entries
        entry = entries[index]
        has_comma = entries[index + 1].kind == fw.COMMA
        after = index + 1 + has_comma
        if entry.kind == fw.EXAMPLE and self._stands_between_nouns(after):
            self._add_word(index, fw.PREPOSITION, "such as")
            return after
        if entry.word == "respectively":
            self._drop_comma()
            self.groups.append(Group(fw.ADVERB, entry.word, self.words.starts[index], self.words.ends[index]))
            return index + 1
        is_manner = entry.word.endswith("ly") and entry.word not in fw.KINDS
        if is_manner and self.last.kind in (fw.VERB_GROUP, fw.PREPOSITION) and self._modifies_name(index):
            return self._noun_group(index)
        self.adverbs.append(entry.word)
        if has_comma and self.last.kind == fw.COMMA and len(self.groups) > 1:
            if self.groups[-2].kind != fw.NOUN_GROUP or is_surely_finite(entries[after]):
                self._drop_comma()
            return after
        if has_comma and self.last.word == "such as":
            return after
        second = entries[index + 2]
        is_pair = entries[index + 1].kind == fw.CONJUNCTION and second.kind == fw.ADVERB and second.word.endswith("ly")
        return index + 1 + (is_manner and is_pair)  # "slidably and rotatably"

    def _drop_comma(self) -> None:
        if self.groups and self.groups[-1].kind == fw.COMMA:
            self.groups.pop()
            self.last = self.groups[-1] if self.groups else _NOTHING

    def _modifies_name(self, index: int) -> bool:
        after = self.entries[index + 1]
        return not is_head(after) and after.form != "ing" and head_ahead(self.entries, index + 1) >= 0

    def _stands_between_nouns(self, after: int) -> bool:
        skip = self.last.kind in (fw.COMMA, fw.OPEN)
        follows_noun = len(self.groups) > skip and self.groups[-1 - skip].kind == fw.NOUN_GROUP
        return follows_noun and (self.entries[after].kind in _NOUN_FIRST or head_ahead(self.entries, after) >= 0)

    def _content(self, index: int) -> int:
        entries, last = self.entries, self.last
        entry = entries[index]
        if entry.adjective and entry.form not in ("ed", "ing") and self._is_predicate(index):
            group = VerbGroup(fw.VERB_GROUP, "", self.words.starts[index], self.words.ends[index], form="participle")
            take_adjective(group, entry, self.grammar)
            self._add_verb(group, "")
            return index + 1
        if entry.verb is not None and begins_verb_group(entries, index, self._before(), last.word, self.clause):
            return self._verb_group(index)
        return self._noun_group(index)

    def _before(self) -> str:
        """The kind of the last group. "In which" opens a clause, as a subordinator does."""
        if self.last.kind == fw.RELATIVE and len(self.groups) > 1 and self.groups[-2].kind == fw.PREPOSITION:
            return fw.SUBORDINATOR if self.groups[-2].word != "of" else fw.RELATIVE
        return self.last.kind

    def _is_predicate(self, index: int) -> bool:
        """Whether an adjective is said of something, rather than standing before a noun."""
        entries = self.entries
        entry, after = entries[index], entries[index + 1]
        if self.last.kind == fw.PREPOSITION:
            return False
        has_complement = after.kind in (fw.PREPOSITION, fw.DETERMINER, fw.PRO_PHRASE) or " " in entry.word
        if entry.head is not None and has_complement:
            return True
        modifies_noun = self.last.kind == fw.NOUN_GROUP and self.clause.has_verb and after.kind == fw.PREPOSITION
        is_verb = entry.known_verb and after.word != "than" and not modifies_noun
        if entry.known_noun or is_verb or after.kind == fw.NUMBER:
            return False
        return head_ahead(entries, after_adjectives(entries, index)) < 0

    def _noun_group(self, index: int) -> int:
        group, after = self.nouns.read(index)
        if self.last.kind in (fw.BREAK, fw.COLON) and group.determiner == "definite":
            self.clause.has_verb = False
        if "Method" in group.label.above or "Step" in group.label.above:
            self.clause.steps |= self.entries[after].word == "of" or (self.in_claim and len(self.groups) < 6)
        elif group.label.top == "Process" and group.determiner == "indefinite" and self._names_part():
            group.label = self.grammar.builtin("Component", guessed=group.label.guessed)
            for mention in group.mentions:
                mention.label = group.label
        if self.adverbs:
            group.negated |= "not" in self.adverbs and self.last.kind == fw.CONJUNCTION
            self.adverbs = [word for word in self.adverbs if word in fw.PREFERRED or word in fw.OPTIONAL]
        self._add(group)
        return after

    def _names_part(self) -> bool:
        """Whether what comes next is a part, whatever its head noun: "comprising a trench isolation"."""
        last = self.last
        is_object = last.kind == fw.VERB_GROUP and last.head is not None and "Comprising" in last.head.above
        return (is_object or last.kind == fw.BREAK) and not self.clause.steps

    def _verb_group(self, index: int, infinitive: bool = False) -> int:
        group, after = read_verb_group(self.words, index, self.grammar)
        if infinitive:
            group.form, group.number = "infinitive", ""
        else:
            self._settle_form(group, index, after)
        form = self.entries[after - 1].form.removesuffix("-or-ed")
        self._add_verb(group, "ed" if group.passive else "base" if group.auxiliary and form != "ing" else form)
        has_numerals = (self.entries[after].kind, self.entries[after + 1].kind) == (fw.OPEN, fw.NUMBER)
        return read_numerals(self.words, after, True)[1] if has_numerals else after  # "for supplying (16) the fluid"

    def _settle_form(self, group: VerbGroup, index: int, after: int) -> None:
        """Settle what a spelling leaves open: "cut" is finite or a participle, "move" finite or a conjunct."""
        entries = self.entries
        is_like_participle = entries[after].kind == fw.PREPOSITION or self.clause.last_verb == "ed"
        if entries[index].form == "base-or-ed" and is_like_participle and not opens_object(entries, after):
            group.form, group.passive = "participle", True
        elif group.form == "base" and self.last.kind not in (fw.CONJUNCTION, fw.COMMA, fw.BREAK, fw.COLON):
            group.form = "finite"
        if group.form == "participle" and group.passive and not group.auxiliary and self._is_past_tense(after):
            group.form, group.passive = "finite", False

    def _is_past_tense(self, after: int) -> bool:
        entries = self.entries
        if self.last.kind != fw.NOUN_GROUP or self.clause.has_verb:
            return self.last.kind == fw.RELATIVE
        if opens_object(entries, after):
            return entries[after].kind != fw.MEASURE or wants_verb(entries, after, self.clause)
        has_object = head_ahead(entries, after) >= 0 and not says(entries[after - 1], "Telling")
        return has_object and wants_verb(entries, after, self.clause)

    def _add_verb(self, group: VerbGroup, form: str) -> None:
        for word in self.adverbs:
            apply_adverb(group, word)
        self.adverbs.clear()
        clause = self.clause
        assert group.head is not None
        clause.has_verb |= group.form == "finite"
        if self.last.kind == fw.RELATIVE:
            clause.has_verb = self.outer_has_verb  # the clause around a relative one may still need its verb
        clause.last_verb = form
        clause.controls = "Enabling" in group.head.above or "Preventing" in group.head.above
        clause.wants_to = "Connection" in group.head.above or "Signalling" in group.head.above
        self._add(group)

    def _preposition(self, index: int) -> int:
        entries = self.entries
        word = entries[index].word
        after = index + 1
        if word == "as" and entries[after].form != "ed" and self._follows_such():  # "such metals as tin"
            return self._add_word(index, word="such as")
        if word in ("i.e.", "such as") and entries[after].kind == fw.COMMA:
            return self._add_word(index) + 1
        if word != "to" and word not in fw.PURPOSES:
            return self._add_word(index)
        while is_adverbial(entries, after):
            after += 1
        if not begins_infinitive(entries, after, self.clause) and (word == "to" or entries[after].verb is None):
            return self._add_word(index)
        self.adverbs += [entry.word for entry in entries[index + 1 : after]] + ["thereby"] * (word != "to")
        return self._verb_group(after, infinitive=True)

    def _follows_such(self) -> bool:
        mentions = [m for group in self.groups[-3:] if isinstance(group, NounGroup) for m in group.mentions]
        return self.last.kind == fw.NOUN_GROUP and any(mention.determiner == "such" for mention in mentions)

    def _function_word(self, index: int) -> int:
        entries, last = self.entries, self.last
        entry = entries[index]
        kind = entry.kind
        if kind == fw.OPEN or kind == fw.CLOSE:
            return self._bracket(index)
        if entry.word == "that":
            kind = self._kind_of_that(index)
            if kind == fw.NOUN_GROUP:
                return self._noun_group(index)
        elif kind == fw.MARK:
            if entry.word not in ("—", "–", "-", "•"):
                return index + 1
            kind = fw.COMMA
        if kind in _CLAUSE_OPENERS or (kind == fw.BREAK and not self.in_claim and entry.word == ";"):
            self.outer_has_verb, self.clause.has_verb = self.clause.has_verb, False
            self.clause.is_condition |= (
                kind == fw.SUBORDINATOR
                and not entry.word.startswith("where")
                and last.kind in (fw.END, fw.SUBORDINATOR, fw.COMMA)
            )
        elif kind == fw.COMMA and self.clause.is_condition and self.clause.has_verb:
            self.clause.has_verb = self.clause.is_condition = False
        elif kind == fw.CONJUNCTION and last.kind == fw.COMMA and opens_object(entries, index + 1):
            self.clause.has_verb = self.in_claim and entries[index + 1].word not in fw.DEFINITE
        return self._add_word(index, kind)

    def _bracket(self, index: int) -> int:
        """After an aside, the diagnostics see what they saw before it."""
        if self.entries[index].kind == fw.OPEN:
            self.asides.append((self.last, self.clause.has_verb, self.clause.last_verb))
        self._add_word(index)
        if self.entries[index].kind == fw.CLOSE and self.asides:
            self.last, self.clause.has_verb, self.clause.last_verb = self.asides.pop()
            self.adverbs.clear()
        return index + 1

    def _kind_of_that(self, index: int) -> str:
        after, last = self.entries[index + 1], self.last
        if after.word == "of" or last.kind in (fw.PREPOSITION, fw.END):
            return fw.NOUN_GROUP
        if last.kind == fw.VERB_GROUP and not (after.kind == fw.AUXILIARY or is_surely_finite(after)):
            return fw.SUBORDINATOR
        abstract = isinstance(last, NounGroup) and last.label.top == "Abstraction"
        if (abstract or last.kind != fw.NOUN_GROUP) and after.kind in OPENS_NOUN_GROUP:
            return fw.SUBORDINATOR
        return fw.RELATIVE
