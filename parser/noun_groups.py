"""The form rules of the noun group: determiners, counts, modifiers, the head and its numerals."""

import re
from dataclasses import dataclass

from patentkb.ontology.model import PK
from patentkb.parser import function_words as fw
from patentkb.parser.compiled import CompiledGrammar
from patentkb.parser.diagnostics import (
    Clause,
    continues_after_noun,
    head_ahead,
    is_head,
    is_mass,
    is_surely_finite,
    opens_object,
    wants_verb,
)
from patentkb.parser.grammar import Label
from patentkb.parser.groups import Group, Mention, NounGroup
from patentkb.parser.lexicon import Entry
from patentkb.parser.numerals import is_step_sign, read_numerals
from patentkb.parser.objects import Quantity
from patentkb.parser.words import Words

_MAX_WORDS = 24
_NOT_NAME = re.compile(r'[“”„"‘]| \([^()]*\)(?= )')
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
            if entries[index].word == "one" and entries[index + 1].word == "of" and not is_head(head):
                index += 2  # "a corresponding one of the"
                continue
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
            elif kind == fw.COUNT or kind == fw.NUMBER and self._is_count(index):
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

    def _is_count(self, index: int) -> bool:
        head = head_ahead(self.entries, index + 1)
        return (
            head >= 0
            and (self.entries[head].plural or self.entries[index].word == "1")
            and not self.words.joined(index + 1)
        )

    def _is_bare_name(self, index: int) -> bool:
        entry = self.entries[index]
        head = head_ahead(self.entries, index)
        return (
            head >= 0
            and not is_surely_finite(entry)
            and not (entry.form == "s" and (entry.known_verb or self.entries[index + 1].kind == fw.CONTENT))
        )

    def _is_transparent(self, head: Entry, after: int) -> bool:
        """Whether a noun before "of" only counts or sorts what follows: "a pair of", "a type of"."""
        above = head.noun.above if head.noun else ()
        if head.word == "ones":
            return True
        if head.lemma == "number" and self.entries[after - 2].word != "a":
            return False
        return ("Collective" in above or "Kind" in above) and self.entries[after + 1].kind != fw.RELATIVE

    def _count_with(self, head: Entry, first: int, after: int, specifier: _Specifier) -> None:
        above = head.noun.above if head.noun else ()
        if "Collective" in above:
            article = "a" if specifier.determiner in ("a", "an") else specifier.count
            specifier.count = f"{article} {self._slice(first, after + 1)}".lstrip().lower()
            specifier.plural = True
        specifier.examples |= "Examples" in above
        if specifier.determiner in fw.SINGULAR_DETERMINERS:
            specifier.determiner = "some" if specifier.determiner in ("a", "an", "another") else "the"

    def _read_names(self, first: int, specifier: _Specifier) -> tuple[list[tuple[int, int]], int]:
        """The spans of the name's conjuncts, the last of which has the head that they share, and the index after."""
        entries = self.entries
        determiner = "plural" if specifier.plural else specifier.determiner
        names: list[tuple[int, int]] = []
        index = begin = first
        if specifier.determiner not in ("a", "an", "the", "said") and self._is_verb(first, specifier):
            return names, first
        while index - first < _MAX_WORDS:
            entry = entries[index]
            kind = entry.kind
            headed = index > begin and is_head(entries[index - 1])
            if kind == fw.CONTENT:
                if headed:
                    if not (
                        continues_after_noun(entries, index, begin, determiner, self.clause) or self._is_in_term(index)
                    ):
                        break
                elif index > begin and not self._continues_after_modifier(index):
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
            elif kind == fw.OPEN and headed and self._acronym(index)[0] and self._is_bare_name(index + 3):
                index += 2  # "a random access memory (RAM) device"
            elif kind == fw.OPEN and index > begin and not headed and (close := self._aside_in_name(index)):
                index = close  # "a two-dimensional (2D) image"
            elif kind == fw.PREPOSITION and index == first and specifier.determiner in ("the", "an", "said"):
                pass  # "the inside", "the above valve"
            elif not self._is_inner(index, begin, headed):
                break
            index += 1
        return (
            ([*names, (begin, index)], index) if index > begin else (names[:1], names[0][1]) if names else ([], first)
        )

    def _is_in_term(self, index: int) -> bool:
        entry, before = self.entries[index], self.entries[index - 1].word
        if opens_object(self.entries, index + 1):
            return False
        if entry.form == "s":
            return (before, entry.lemma) in self.words.terms.pairs and not wants_verb(self.entries, index, self.clause)
        return (before, entry.word) in self.words.terms.pairs and (
            entry.form == "ing" or head_ahead(self.entries, index + 1) >= 0
        )

    def _aside_in_name(self, index: int) -> int:
        close = next((i for i in range(index + 1, index + 4) if self.entries[i].kind in (fw.CLOSE, fw.END)), 0)
        return close if self.entries[close].kind == fw.CLOSE and self._is_bare_name(close + 1) else 0

    def _is_verb(self, index: int, specifier: _Specifier) -> bool:
        """Whether a determiner stands alone before its verb: "this allows", "each supports"."""
        entry = self.entries[index]
        return (
            is_surely_finite(entry)
            or specifier.determiner in ("this", "each")
            and entry.form == "s"
            and entry.word != "means"
        )

    def _continues_after_modifier(self, index: int) -> bool:
        entry, before = self.entries[index], self.entries[index - 1]
        if before.noun is None:
            return entry.noun is not None or entry.adjective or entry.form != "s"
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
            return (
                modifies
                and head_ahead(entries, index + 1) >= 0
                and (index > begin or entry.word.endswith("ly") or entries[index - 1].kind == fw.DETERMINER)
            )
        if entry.kind == fw.SYMBOL:
            return not headed or is_head(after) and not after.form and entry.word.isalpha()
        if entry.kind == fw.NUMBER:  # "a 3D image", "a 2 stroke engine"
            return (
                not headed
                and head_ahead(entries, index + 1 + (after.kind == fw.SYMBOL)) >= 0
                and (index == begin or self.words.joined(index + 1))
            )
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
        if (
            last.adjective
            and after.adjective
            and (index - begin == 1 or last.noun is not None and last.noun.top == "Place")
        ):
            return "things" if several else "modifiers" if specifier.determiner else ""
        is_action = last.form == "ing" or last.noun is not None and last.noun.top == "Process"
        if (
            is_action
            and specifier.determiner in ("a", "an")
            and entries[index].kind == fw.CONJUNCTION
            and not entries[shared].plural
        ):
            return "modifiers"  # "a scanning and measuring head"
        if index - begin > 1 or specifier.determiner in fw.SINGULAR_DETERMINERS or after.form in ("ed", "ing", "s"):
            return ""
        alike = is_head(entries[head]) and not (is_mass(last) and last.noun is not None and last.noun.top == "Material")
        return "things" if several and (alike or listing) else ""

    def _named(
        self, start: int, names: list[tuple[int, int]], index: int, specifier: _Specifier
    ) -> tuple[NounGroup, int]:
        entries, words = self.entries, self.words
        first, last = names[-1]
        acronym = ""
        if (
            last - first > 1
            and entries[last - 1].acronym
            and not entries[last - 1].plural
            and entries[last - 2].known_noun
        ):
            last -= 1  # "the service control point SCP"
            names[-1], acronym = (first, last), words.spelling(last)
        head = entries[last - 1]
        label = head.noun or self.grammar.builtin("Component", True)
        if head.noun is None and head.form != "base":
            label = self.grammar.builtin("Abstraction")
        elif (
            label.top in ("Process", "Abstraction")
            and head.lemma in self.words.terms.parts
            and (last - first > 1 or specifier.determiner == "said")
            and not label.above & {"Discourse", "Method", "Step"}
        ):
            label = self.grammar.builtin("Component", label.guessed)
        elif len(label.categories) > 1 and "Material" in label.above and label.categories[0].startswith(PK):
            counted = last - first > 1 or head.plural or bool(specifier.determiner)  # "a lead", but "made of lead"
            label = self.grammar.label(
                tuple(c for c in label.categories if counted != (self.grammar.label((c,)).top == "Material"))[:1]
                or label.categories
            )
        elif "Collective" in label.above and last - first > 1 and is_head(entries[last - 2]):
            label = self.grammar.builtin("Component")  # "a gear set"
        numerals: list[str] = []
        signs: list[str] = []
        if entries[index].kind in _BEFORE_NUMERALS:
            if not acronym:
                acronym, index = self._acronym(index)
            numerals, index = read_numerals(words, index, head.plural or len(names) > 1)
            signs = numerals if head.lemma.startswith(("reference", "numeral")) else []
            label, numerals = self._numbered(label, first, last, numerals, specifier)
        elif (
            entries[index].kind == fw.COMMA
            and entries[index + 1].kind == fw.NUMBER
            and entries[index + 2].kind == fw.COMMA
            and entries[index + 3].kind != fw.NUMBER
            and label.top in ("Component", "Place")
        ):
            numerals, index = read_numerals(words, index + 1, False)  # "a neck, 45, of"
        if last - first == 1 and is_step_sign(head):
            label, numerals = self.grammar.builtin("Step"), [head.word, *numerals]
        plural = head.plural and (head.word != "means" or specifier.plural)
        group = NounGroup(
            fw.NOUN_GROUP,
            head.lemma or head.word,
            words.starts[start],
            words.ends[index - 1],
            head.nominal,
            label=self.grammar.label((*label.categories, PK + "Examples"), label.guessed)
            if self._lists_examples(first, label, plural, specifier) and not numerals
            else label,
            mentions=[],
            determiner="definite"
            if specifier.determiner in fw.DEFINITE
            or numerals
            and not (specifier.determiner or specifier.count or plural)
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
            signs=tuple(signs),
        )
        for place in range(first, last - 1):
            if (word := entries[place]).head is not None:
                group.adjectives += (Group(fw.CONTENT, word.word, words.starts[place], words.ends[place], word.head),)
        for position, (begin, end) in enumerate(names):
            shared = last if end == last else first + 1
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

    def _lists_examples(self, first: int, label: Label, plural: bool, specifier: _Specifier) -> bool:
        marked = any(entry.scale == "examples" or entry.word == "other" for entry in self.entries[first : first + 2])
        generic = not specifier.determiner and not specifier.count and label.top == "Material"  # "solvents include"
        return specifier.examples or plural and (marked or generic or specifier.determiner == "such")

    def _numbered(
        self, label: Label, first: int, last: int, numerals: list[str], specifier: _Specifier
    ) -> tuple[Label, list[str]]:
        """Figures, dates, proper names and variables take no reference numerals, and what takes one is no mere notion."""
        if not numerals or not self.words.terms.has_drawings and self.entries[last].kind != fw.OPEN:
            return label, []
        head = self.entries[last - 1]
        if label.top == "Abstraction" and label.above & {"Discourse", "Time", "Kind", "Collective"}:
            pictured = specifier.determiner in ("a", "an") and last - first > 1  # "a front view 70"
            return (self.grammar.builtin("Information"), numerals) if pictured else (label, [])
        spelling = self.words.spelling(last - 1)
        capitalized = spelling.istitle() and (last > 1 or not head.known_noun or head.lemma == "table")
        if capitalized and not specifier.determiner and "Step" not in label.above or head.lemma in ("number", "page"):
            return label, []
        if label.top in ("Attribute", "Moiety", "Entity") and (numerals[0][0].isalpha() or label.guessed):
            return label, []
        is_process = label.top == "Process" and not label.above & {"Step", "Method"}
        if is_process or label.top == "Abstraction" and "Direction" not in label.above:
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
            signs, after = read_numerals(self.words, start, True)
            group = self._pronoun(start, max(index, after))
            group.signs = tuple(signs)
            return group, max(index, after)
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
        return text if last - first == 1 else " ".join(_NOT_NAME.sub("", text).split())
