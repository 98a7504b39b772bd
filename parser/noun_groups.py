"""A noun group from its specifier, its name and its numerals."""

from patentkb.ontology.model import PK
from patentkb.parser import function_words as fw
from patentkb.parser.compiled import CompiledGrammar
from patentkb.parser.diagnostics import Clause
from patentkb.parser.grammar import Label
from patentkb.parser.groups import Group, Mention, NounGroup
from patentkb.parser.names import Span, acronym_at, read_names
from patentkb.parser.noun_labels import label_name, label_numbered, lists_examples
from patentkb.parser.numerals import is_step_sign, read_legend_numeral, read_numerals, stands_between_commas
from patentkb.parser.specifiers import Specifier, read_specifier, take_transparent
from patentkb.parser.word_classes import category, head_ahead, is_head
from patentkb.parser.words import Words

_BEFORE_NUMERALS = frozenset((fw.NUMBER, fw.SYMBOL, fw.OPEN))
_MAX_POSSESSORS = 4


class NounGroupReader:
    def __init__(self, words: Words, grammar: CompiledGrammar, clause: Clause) -> None:
        self.words = words
        self.entries = words.entries
        self.grammar = grammar
        self.clause = clause

    def read(self, start: int) -> tuple[NounGroup, int]:
        """The noun group that begins at `start`, and the index after it."""
        entries, words = self.entries, self.words
        specifier = Specifier()
        legend, index = read_legend_numeral(words, start) if entries[start].kind == fw.NUMBER else ([], start)
        possessors = 0
        while True:
            first = read_specifier(words, index, specifier)
            names = read_names(words, first, specifier, self.clause)
            if not names:
                return self._headless(start, max(first, start + 1), specifier)
            index = names[-1][1]
            if entries[index].word == "one" and entries[index + 1].word == "of" and not is_head(entries[index - 1]):
                index += 2  # "a corresponding one of the"
            elif entries[index].word == "of" and take_transparent(words, first, index, specifier):
                index += 1
            else:
                group, index = self._named(start, names, specifier, legend)
                if entries[index].kind != fw.GENITIVE or possessors == _MAX_POSSESSORS:
                    return group, index
                specifier = Specifier("the", possessor=group)
                index, possessors = index + 1, possessors + 1

    def _named(self, start: int, names: list[Span], specifier: Specifier, legend: list[str]) -> tuple[NounGroup, int]:
        entries, words = self.entries, self.words
        acronym, index = self._take_acronym(names)
        first, last = names[-1]
        head = entries[last - 1]
        label = label_name(words, names[-1], specifier, self.grammar)
        numbers, index = self._read_numbers(index, label, head.plural or len(names) > 1)
        numerals = legend
        if last - first == 1 and is_step_sign(head):
            label, numerals = self.grammar.builtin("Step"), [head.word, *numbers]
        elif numbers and (
            numbered := label_numbered(words, names[-1], label, numbers[0], specifier.determiner, self.grammar)
        ):
            label, numerals = numbered, numbers
        plural = head.plural and (head.word != fw.MEANS or specifier.plural)
        group = NounGroup(
            fw.NOUN_GROUP,
            head.lemma or head.word,
            words.starts[start],
            words.ends[index - 1],
            head.nominal,
            label=label,
            mentions=[],
            determiner=_definiteness(specifier, bool(numerals) and not plural),
            plural=plural or len(names) > 1 or len(numerals) > 1,
            numbered=bool(numerals),
            negated=specifier.negated,
            each=specifier.each,
            ordinal=entries[first].word in fw.ORDINALS,
            possessor=specifier.possessor,
            quantity=specifier.quantity,
            scale=specifier.scale,
        )
        if specifier.possessive is not None:
            group.possessor = self._pronoun(specifier.possessive, specifier.possessive + 1)
        if numbers and "ReferenceSign" in label.above:
            group.signs = tuple(numbers)
        if specifier.examples:
            group.label = self.grammar.builtin("Examples")
        elif plural and not numerals and lists_examples(words, first, label, specifier):
            group.label = self.grammar.label((*label.categories, PK + "Examples"), label.guessed)
        for place in range(first, last - 1):
            if (word := entries[place]).head is not None:
                group.adjectives += (Group(fw.CONTENT, word.word, words.starts[place], words.ends[place], word.head),)
        for position, span in enumerate(names):
            name, key = self._spell(span, names[-1])
            own = numerals[position : position + 1] if len(numerals) == len(names) > 1 else numerals
            place, several = words.starts[span[0]], plural and len(names) == 1
            group.mentions.append(
                Mention(
                    name,
                    key,
                    label,
                    place,
                    group.end,
                    specifier.determiner,
                    specifier.count,
                    several,
                    tuple(own),
                    acronym,
                )
            )
        return group, index

    def _take_acronym(self, names: list[Span]) -> tuple[str, int]:
        """The acronym after a name, bare or in brackets, and the index after both."""
        entries = self.entries
        first, last = names[-1]
        final = entries[last - 1]
        if final.acronym and not final.plural and last - first > 1 and entries[last - 2].known_noun:
            names[-1] = first, last - 1  # "the service control point SCP"
            return self.words.spelling(last - 1), last
        acronym = acronym_at(self.words, last) if entries[last].kind == fw.OPEN else ""
        return acronym, last + 3 * bool(acronym)

    def _read_numbers(self, index: int, label: Label, several: bool) -> tuple[list[str], int]:
        if self.entries[index].kind in _BEFORE_NUMERALS:
            return read_numerals(self.words, index, several)
        if label.top in ("Component", "Place") and stands_between_commas(self.entries, index):
            return read_numerals(self.words, index + 1, False)
        return [], index

    def _spell(self, span: Span, final: Span) -> tuple[str, tuple[str, ...]]:
        """A conjunct's name with the head that it shares: as written, and as words to compare."""
        entries, words = self.entries, self.words
        name = words.name(*span)
        key = [entry.word for entry in entries[span[0] : span[1]]]
        if span is not final:
            shared = min(final[0] + 1, final[1] - 1)
            name += " " + words.name(shared, final[1])
            key += [entry.word for entry in entries[shared : final[1]]]
        key[-1] = entries[final[1] - 1].lemma or key[-1]
        if span[0] == 0 and self._is_capital_by_place(name):
            name = name[0].lower() + name[1:]
        return name, tuple(key)

    def _is_capital_by_place(self, name: str) -> bool:
        """Whether a name has its capital only because it begins the sentence."""
        entry = self.entries[0]
        is_symbol = entry.word[0].isupper() or (
            entry.noun is not None and entry.noun.guessed and category(entry) == "Material"
        )
        return name[1:2].islower() and not is_symbol and not self.words.spelling(1).istitle()

    def _headless(self, start: int, index: int, specifier: Specifier) -> tuple[NounGroup, int]:
        """A measure, a number, a pronoun or a determiner that stands alone."""
        if specifier.quantity is not None:
            return self._measure(start, index, specifier)
        if self.entries[index].kind == fw.PRONOUN and self.entries[index - 1].word == "of":
            return self._pronoun(index, index + 1), index + 1  # "each of them"
        signs, after = read_numerals(self.words, start, True)
        group = self._pronoun(start, max(index, after))
        group.signs = tuple(signs)
        return group, max(index, after)

    def _measure(self, start: int, index: int, specifier: Specifier) -> tuple[NounGroup, int]:
        entries = self.entries
        scale = specifier.scale
        names_attribute = entries[index].word == "in" and category(entries[index + 1]) == "Attribute"
        if names_attribute and head_ahead(entries, index + 1) == index + 1:
            scale = entries[index + 1].word  # "8 mm in diameter"
            index += 2
        span = self.words.starts[start], self.words.ends[index - 1]
        group = NounGroup(fw.NOUN_GROUP, "", *span, label=self.grammar.builtin("Measure"), mentions=[])
        group.quantity, group.scale = specifier.quantity, scale
        return group, index

    def _pronoun(self, first: int, last: int) -> NounGroup:
        word = self.entries[first].word
        span = self.words.starts[first], self.words.ends[last - 1]
        group = NounGroup(fw.NOUN_GROUP, word, *span, label=self.grammar.builtin("Abstraction"), mentions=[])
        group.determiner, group.plural, group.pronoun = "definite", word in fw.PLURAL_PRONOUNS, True
        return group


def _definiteness(specifier: Specifier, numbered_singular: bool) -> str:
    """Some drafters leave out every article, and "shaft 12" is then as definite as "the shaft"."""
    if specifier.determiner in fw.DEFINITE:
        return "definite"
    if specifier.determiner or specifier.count:
        return "indefinite"
    return "definite" if numbered_singular else "none"
