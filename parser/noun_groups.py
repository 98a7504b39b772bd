"""The form rules of the noun group: determiners, counts, modifiers, the head and its numerals."""

from dataclasses import dataclass

from patentkb.parser import function_words as fw
from patentkb.parser.compiled import CompiledGrammar
from patentkb.parser.diagnostics import Clause, continues_after_noun, head_ahead, is_head, is_mass, is_surely_finite
from patentkb.parser.grammar import Label
from patentkb.parser.groups import Group, Mention, NounGroup
from patentkb.parser.lexicon import Entry
from patentkb.parser.numerals import read_numerals
from patentkb.parser.objects import Quantity
from patentkb.parser.words import Words

_MAX_WORDS = 24
_BEFORE_NUMERALS = frozenset((fw.NUMBER, fw.SYMBOL, fw.OPEN))


@dataclass(slots=True)
class _Specifier:
    """What stands before the name."""

    determiner: str = ""
    count: str = ""
    plural: bool = False
    each: bool = False
    negated: bool = False
    examples: bool = False
    possessor: NounGroup | None = None
    quantity: Quantity | None = None
    scale: str = ""


class NounGroupReader:
    def __init__(self, words: Words, grammar: CompiledGrammar, clause: Clause) -> None:
        self.words = words
        self.entries = words.entries
        self.grammar = grammar
        self.clause = clause

    def read(self, start: int) -> tuple[NounGroup, int]:
        """The noun group that begins at `start`, and the index after it."""
        entries = self.entries
        specifier = _Specifier()
        index = start
        while True:
            first = self._read_specifier(index, specifier)
            names, index = self._read_names(first, specifier)
            if not names:
                return self._headless(start, max(first, start + 1), specifier)
            head = entries[index - 1]
            if entries[index].word == "of" and self._is_transparent(head, index):
                self._count_with(head, first, index, specifier)
                index += 1
                continue
            group, index = self._named(start, names, index, specifier)
            if entries[index].kind != fw.GENITIVE and entries[index].word != "'s":
                return group, index
            specifier = _Specifier("the", possessor=group)
            index += 1

    def _read_specifier(self, index: int, specifier: _Specifier) -> int:
        entries = self.entries
        while True:
            entry = entries[index]
            kind, word = entry.kind, entry.word
            if kind == fw.DETERMINER or word == "that":
                if word not in fw.QUANTIFIERS or not specifier.determiner and entries[index + 1].word != "of":
                    specifier.determiner = word
                specifier.each |= word == "each"
                specifier.negated |= word in fw.NEGATIVE
                specifier.plural |= word in fw.PLURAL_PRONOUNS or word == "both"
            elif kind == fw.POSSESSIVE:
                specifier.determiner, specifier.possessor = "the", self._pronoun(index, index + 1)
            elif kind == fw.COUNT or kind == fw.NUMBER and head_ahead(entries, index + 1) >= 0:
                specifier.count = f"{specifier.count} {word}".lstrip()
                specifier.plural = not word.endswith("one") and word != "1"
            elif kind == fw.MEASURE and specifier.quantity is None:
                specifier.quantity = self.words.quantities[self.words.starts[index]]
                if entries[index + 1].scale:
                    index += 1
                    specifier.scale = entries[index].scale
                if entries[index + 1].word != "of" and not self._is_bare_name(index + 1):
                    return index + 1
            else:
                return index
            index += 1
            if entries[index].word == "of" and word not in ("that", "those") and entries[index + 1].kind != fw.RELATIVE:
                index += 1  # "each of the", "two of said", "5 g of"
                specifier.plural = False

    def _is_bare_name(self, index: int) -> bool:
        return head_ahead(self.entries, index) >= 0 and not is_surely_finite(self.entries[index])

    def _is_transparent(self, head: Entry, after: int) -> bool:
        """Whether a noun before "of" only counts or sorts what follows: "a pair of", "a type of"."""
        above = head.noun.above if head.noun else ()
        if head.lemma == "number" and self.entries[after - 2].word != "a":
            return False
        return ("Collective" in above or "Kind" in above) and self.entries[after + 1].kind != fw.RELATIVE

    def _count_with(self, head: Entry, first: int, after: int, specifier: _Specifier) -> None:
        assert head.noun is not None
        if "Collective" in head.noun.above:
            article = "a" if specifier.determiner in ("a", "an") else specifier.count
            specifier.count = f"{article} {self._slice(first, after + 1)}".lstrip().lower()
            specifier.plural = True
        specifier.examples |= "Examples" in head.noun.above
        if specifier.determiner in fw.SINGULAR_DETERMINERS:
            specifier.determiner = "some" if specifier.determiner in ("a", "an", "another") else "the"

    def _read_names(self, first: int, specifier: _Specifier) -> tuple[list[tuple[int, int]], int]:
        """The spans of the name's conjuncts, the last of which has the head that they share, and the index after."""
        entries = self.entries
        determiner = "plural" if specifier.plural else specifier.determiner
        names = []
        index = begin = first
        while index - first < _MAX_WORDS:
            entry = entries[index]
            kind = entry.kind
            headed = index > begin and is_head(entries[index - 1])
            if kind == fw.CONTENT:
                if headed:
                    if not continues_after_noun(entries, index, begin, determiner, self.clause):
                        break
                elif index > begin and not self._continues_after_modifier(index):
                    break
                elif (
                    entry.noun is None
                    and not entry.adjective
                    and head_ahead(entries, index + 1) < 0
                    and entry.form != "ed"
                ):
                    break
            elif kind == fw.COMMA or kind == fw.CONJUNCTION:
                following = index + 1 + (kind == fw.COMMA and entries[index + 1].kind == fw.CONJUNCTION)
                joint = self._joint(begin, index, following, specifier, bool(names)) if index > begin else ""
                if not joint:
                    break
                if joint == "things":
                    names.append((begin, index))
                    begin = following
                index = following
                continue
            elif not self._is_inner(index, begin, headed):
                break
            index += 1
        return (
            ([*names, (begin, index)], index) if index > begin else (names[:1], names[0][1]) if names else ([], first)
        )

    def _continues_after_modifier(self, index: int) -> bool:
        entry, before = self.entries[index], self.entries[index - 1]
        if before.noun is None or before.word in fw.ORDINALS:
            return entry.noun is not None or entry.adjective or entry.form in ("ed", "ing")
        if entry.form == "s" and self.entries[index + 1].kind == fw.DETERMINER:
            return False
        return (
            is_head(entry)
            or head_ahead(self.entries, index + 1) >= 0
            or entry.noun is not None
            and entry.form != "ing"
            or self.entries[index + 1].kind == fw.NUMBER
        )

    def _is_inner(self, index: int, begin: int, headed: bool) -> bool:
        """Whether a word that is no content word stands inside a name."""
        entries = self.entries
        entry, after = entries[index], entries[index + 1]
        if entry.kind == fw.ADVERB:
            modifies = after.kind == fw.CONTENT and (after.adjective or after.form in ("ed", "ing") or not headed)
            modifies = modifies and not (headed and (after.form == "ing" or entries[index - 1].plural))
            return modifies and head_ahead(entries, index + 1) >= 0 and (index > begin or entry.word.endswith("ly"))
        if entry.kind == fw.SYMBOL:
            return not headed or is_head(after) and not after.form and entry.word.isalpha()
        if entry.kind in (fw.COUNT, fw.MEASURE) or entry.word in ("-", "/"):
            return index > begin and not headed and head_ahead(entries, index + 1) >= 0
        return False

    def _joint(self, begin: int, index: int, following: int, specifier: _Specifier, listing: bool) -> str:
        """What a comma or a conjunction inside a group joins: "things", "modifiers", or nothing ("")."""
        entries = self.entries
        last, after = entries[index - 1], entries[following]
        if after.kind not in (fw.CONTENT, fw.ADVERB) or last.plural or is_surely_finite(after):
            return ""
        head = following
        while entries[head + 1].kind in (fw.COMMA, fw.CONJUNCTION) and entries[head].kind == fw.CONTENT:
            if head - following > 16 or entries[head].plural:
                return ""
            head += 2 + (entries[head + 2].kind == fw.CONJUNCTION)  # past the other single words of the list
        if entries[head].kind == fw.END:
            return ""
        shared = head_ahead(entries, head + 1)
        if shared < 0 or entries[head].kind not in (fw.CONTENT, fw.ADVERB):
            return (
                "modifiers"
                if not is_head(last)
                and entries[index].kind == fw.COMMA
                and self._is_bare_name(following)
                and last.adjective
                else ""
            )
        several = entries[shared].plural and (head > following or entries[following - 1].kind == fw.CONJUNCTION)
        if not is_head(last):
            return "things" if several or last.word in fw.ORDINALS and after.word in fw.ORDINALS else "modifiers"
        if last.adjective and after.adjective:
            return "things" if several else "modifiers" if specifier.determiner else ""
        if index - begin > 1 or specifier.determiner in fw.SINGULAR_DETERMINERS or after.form in ("ed", "ing", "s"):
            return ""
        alike = is_head(entries[head]) and not (is_mass(last) and last.noun is not None and last.noun.top == "Material")
        return "things" if several and (alike or listing) else ""

    def _named(
        self, start: int, names: list[tuple[int, int]], index: int, specifier: _Specifier
    ) -> tuple[NounGroup, int]:
        entries, words = self.entries, self.words
        first, last = names[-1]
        head = entries[last - 1]
        label = head.noun or self.grammar.builtin(
            "Abstraction" if head.adjective or head.word in fw.ORDINALS else "Component", True
        )
        acronym = ""
        numerals: list[str] = []
        if entries[index].kind in _BEFORE_NUMERALS:
            acronym, index = self._acronym(index)
            numerals, index = read_numerals(words, index, head.plural or len(names) > 1)
            label, numerals = self._numbered(label, head, numerals)
        plural = head.plural and (head.word != "means" or specifier.plural)
        group = NounGroup(
            fw.NOUN_GROUP,
            head.lemma or head.word,
            words.starts[start],
            words.ends[index - 1],
            head.nominal,
            label=self.grammar.builtin("Examples")
            if self._lists_examples(first, plural, specifier) and not numerals
            else label,
            mentions=[],
            determiner="definite"
            if specifier.determiner in fw.DEFINITE
            else "indefinite"
            if specifier.determiner or specifier.count
            else "none",
            plural=plural or len(names) > 1 or len(numerals) > 1,
            numbered=bool(numerals),
            negated=specifier.negated,
            each=specifier.each,
            ordinal=entries[first].word in fw.ORDINALS,
            possessor=specifier.possessor,
            quantity=specifier.quantity,
            scale=specifier.scale,
        )
        if last - first > 1 and entries[last - 2].head is not None:
            group.adjectives = (
                Group(
                    fw.CONTENT,
                    entries[last - 2].word,
                    words.starts[last - 2],
                    words.ends[last - 2],
                    entries[last - 2].head,
                ),
            )
        for position, (begin, end) in enumerate(names):
            shared = (
                last if end == last else max(first + 1, last - 1) if end - begin > 1 and last - first > 2 else first + 1
            )
            name = self._slice(begin, end) + (" " + self._slice(shared, last) if shared < last else "")
            if (
                begin == 0
                and name[1:2].islower()
                and entries[0].word != name.split(" ")[0]
                and not (entries[0].noun and entries[0].noun.guessed and entries[0].noun.top == "Material")
            ):
                name = name[0].lower() + name[1:] if not words.spelling(1).istitle() else name
            key = [entry.word for entry in entries[begin:end]] + [entry.word for entry in entries[shared:last]]
            key[-1] = group.word
            own = numerals[position : position + 1] if len(numerals) == len(names) > 1 else numerals
            group.mentions.append(
                Mention(
                    name,
                    tuple(key),
                    label,
                    words.starts[begin],
                    group.end,
                    specifier.determiner,
                    specifier.count,
                    plural and len(names) == 1,
                    tuple(own),
                    acronym,
                )
            )
        return group, index

    def _lists_examples(self, first: int, plural: bool, specifier: _Specifier) -> bool:
        return (
            specifier.examples or plural and (self.entries[first].scale == "examples" or specifier.determiner == "such")
        )

    def _numbered(self, label: Label, head: Entry, numerals: list[str]) -> tuple[Label, list[str]]:
        """Figures and dates take no reference numerals, and whatever else takes one is no mere notion."""
        if not numerals or "Discourse" in label.above or "Time" in label.above:
            return label, []
        if (
            label.top == "Abstraction"
            and "Direction" not in label.above
            or label.top == "Process"
            and not label.above & {"Step", "Method"}
        ):
            return self.grammar.builtin("Component", label.guessed), numerals
        return label, numerals

    def _acronym(self, index: int) -> tuple[str, int]:
        entries = self.entries
        if (
            entries[index].kind == fw.OPEN
            and entries[index + 2].kind == fw.CLOSE
            and entries[index + 1].kind == fw.CONTENT
        ):
            spelling = self.words.spelling(index + 1)
            if sum(map(str.isupper, spelling)) > 1:
                return spelling, index + 3
        return "", index

    def _headless(self, start: int, index: int, specifier: _Specifier) -> tuple[NounGroup, int]:
        """A measure, a number or a determiner that stands alone."""
        if specifier.quantity is None:
            if self.entries[index].kind == fw.PRONOUN:
                return self._pronoun(index, index + 1), index + 1  # "each of them"
            return self._pronoun(start, index), index
        entries = self.entries
        attribute = entries[index + 1].noun
        if (
            entries[index].word == "in"
            and attribute
            and attribute.top == "Attribute"
            and head_ahead(entries, index + 1) == index + 1
        ):
            specifier.scale = entries[index + 1].word  # "8 mm in diameter"
            index += 2
        span = self.words.starts[start], self.words.ends[index - 1]
        label = self.grammar.builtin("Measure")
        return NounGroup(
            fw.NOUN_GROUP, "", *span, label=label, mentions=[], quantity=specifier.quantity, scale=specifier.scale
        ), index

    def _pronoun(self, first: int, last: int) -> NounGroup:
        word = self.entries[first].word
        span = self.words.starts[first], self.words.ends[last - 1]
        label = self.grammar.builtin("Abstraction")
        plural = word in fw.PLURAL_PRONOUNS
        return NounGroup(
            fw.NOUN_GROUP, word, *span, label=label, mentions=[], determiner="definite", plural=plural, pronoun=True
        )

    def _slice(self, first: int, last: int) -> str:
        text = self.words.text[self.words.starts[first] : self.words.ends[last - 1]]
        return " ".join(text.split()) if "\n" in text else text
