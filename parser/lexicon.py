"""The lexical rules: every spelling of the ontology's words, and guesses for the words that it lacks."""

import re
from dataclasses import dataclass, replace

from patentkb.ontology.model import PK
from patentkb.parser import function_words as fw
from patentkb.parser import morphology
from patentkb.parser.grammar import Grammar, Head, Label

_SYMBOL = re.compile(
    r"[A-Z]|(?:[A-Z][A-Za-z]{0,2}\d{1,4}[A-Za-z]?-?){1,2}|[A-Z]-\d{1,3}|[A-Za-zα-ωΑ-Ω]{1,3}_\w{1,4}|[a-zα-ωΑ-Ω]\d{0,2}"
)
_MAX_REMEMBERED = 200_000


@dataclass(slots=True)
class Entry:
    """All that a word can be. It is shared by every use of the word, and never changed by one."""

    word: str
    kind: str = fw.CONTENT
    noun: Label | None = None
    lemma: str = ""  # of the noun
    plural: bool = False
    nominal: Head | None = None
    verb: Head | None = None
    verb_lemma: str = ""
    form: str = ""  # of the verb: "base", "s", "past", "ed" or "ing"
    known_noun: bool = False
    known_verb: bool = False
    adjective: bool = False
    head: Head | None = None  # of an adjective or a preposition
    scale: str = ""  # the attribute that an adjective measures: "thickness" for "thick"
    adverb: bool = False
    acronym: bool = False  # one that the ontology lacks
    phrases: list[tuple[tuple[str, ...], "Entry"]] | None = None  # that begin with this word, the longest first


class Lexicon:
    """Looks words up as they are spelled in the text."""

    def __init__(self, grammar: Grammar) -> None:
        self.grammar = grammar
        self.dictionary = morphology.read_dictionary()
        self.no_senses = grammar.head(())
        action = PK + "Action"
        self.any_action = grammar.head(
            tuple(grammar.sense(action, r, "verb") for r in grammar.ontology.frames(action, "verb"))
        )
        self._plural_of = {p: noun for noun, plurals in self.dictionary.nouns.items() for p in plurals if p != noun}
        self._form_of: dict[str, tuple[str, str]] = {}
        for form in ("base", "past", "s", "ing", "ed"):
            for verb in self.dictionary.verbs:
                for spelling in self.dictionary.verb_forms(verb)[form]:
                    if form == "base" or spelling not in self.dictionary.verbs:
                        self._form_of[spelling] = (verb, form)
        self._defined: dict[str, Entry] = {}
        self.seen: dict[str, Entry] = {}
        self._define_words()
        self.seen.clear()

    def __getitem__(self, spelling: str) -> Entry:
        entry = self.seen.get(spelling)
        if entry is None:
            if len(self.seen) > _MAX_REMEMBERED:
                self.seen.clear()
            entry = self.seen[spelling] = self._look_up(spelling)
        return entry

    def _define_words(self) -> None:
        senses = self.grammar.senses_of_words()
        heads = {kind: {w: self.grammar.head(tuple(s)) for w, s in words.items()} for kind, words in senses.items()}
        self._define_nouns(heads["noun"])
        for verb, head in heads["verb"].items():
            self._define_verb(verb, head, heads["gerund"].get(verb))
        for word, head in heads["adjective"].items():
            entry = self._define(word)
            entry.adjective, entry.head = True, head
        for concept in self.grammar.ontology.concepts.values():
            for word in concept.words.get("adverb", ()):
                self._define(word).kind = fw.ADVERB
            if PK + "Entity" in self.grammar.ontology.ancestors[concept.iri]:
                for word in concept.words.get("adjective", ()):
                    entry = self._define(word)
                    entry.adjective, entry.scale = True, concept.label
        markers = {slot for s in senses["verb"].values() for sense in s for slot in sense.realization.slots}
        for word in sorted({*heads["preposition"], *markers} - {"subject", "object"}):
            entry = self._define(word)
            entry.kind, entry.head = fw.PREPOSITION, heads["preposition"].get(word)
        for word, kind in sorted(fw.KINDS.items()):
            self._define(word).kind = kind
        for word in fw.MODIFIERS:
            self._defined[word] = Entry(word, adjective=True)
        self._define_potentials(heads["verb"])
        self._index_phrases()

    def _define(self, word: str) -> Entry:
        if word not in self._defined:
            self._defined[word] = self._from_dictionary(word) or Entry(word)
        return self._defined[word]

    def _define_nouns(self, nominals: dict[str, Head]) -> None:
        ontology = self.grammar.ontology
        categories: dict[str, list[str]] = {noun: [] for noun in nominals}
        for concept in ontology.concepts.values():
            if PK + "Event" not in ontology.ancestors[concept.iri] and not ontology.frames(concept.iri, "noun"):
                for noun in concept.words.get("noun", ()):
                    categories.setdefault(noun, []).append(concept.iri)
        for plural in (True, False):  # a word's own listing wins over its being another's plural
            for noun, listed in categories.items():
                label = self.grammar.label(self._senses_of_noun(listed))
                before, space, last = noun.rpartition(" ")
                for spelling in self.dictionary.plurals(last) if plural else (last,):
                    entry = self._define(before + space + spelling)
                    entry.noun, entry.lemma, entry.plural, entry.known_noun = label, noun.lower(), plural, True
                    entry.nominal = nominals.get(noun, entry.nominal)

    def _senses_of_noun(self, listed: list[str]) -> tuple[str, ...]:
        """A user's categories replace the built-in ones, a class replaces its ancestors, and things come first."""
        ancestors = self.grammar.ontology.ancestors
        listed = [c for c in listed if not c.startswith(PK)] or listed or [PK + "Process"]
        finest = [c for c in listed if not any(c != other and c in ancestors[other] for other in listed)]
        return tuple(
            sorted(
                finest,
                key=lambda c: (
                    PK + "Component" not in ancestors[c],
                    PK + "Abstraction" in ancestors[c],
                    PK + "Region" not in ancestors[c],
                    c,
                ),
            )
        )

    def _define_verb(self, verb: str, head: Head, gerund: Head | None) -> None:
        first, space, rest = verb.partition(" ")
        forms = self.dictionary.verb_forms(first)
        for form, spellings in forms.items():
            for spelling in spellings:
                entry = self._define(spelling + space + rest)
                if entry.known_verb and entry.verb and entry.verb_lemma != verb and "base" in (form, entry.form):
                    self._share_spelling(entry, verb, form, head)
                    continue
                entry.verb, entry.verb_lemma, entry.form, entry.known_verb = head, verb, form, True
                if form == "base" and spelling in forms["ed"]:
                    entry.form = "base-or-ed"
                if form == "ing":
                    entry.nominal = gerund
                    entry.noun, entry.lemma = entry.noun or self.grammar.builtin("Process", True), entry.word

    def _share_spelling(self, entry: Entry, verb: str, form: str, head: Head) -> None:
        """A base form wins over a past tense ("bore"), and shares its spelling with a participle ("ground")."""
        assert entry.verb is not None
        if "ed" in (form, entry.form):
            entry.verb, entry.form = self.grammar.head((*entry.verb.senses, *head.senses)), "base-or-ed"
        elif form == "base":
            entry.verb, entry.verb_lemma, entry.form = head, verb, form

    def _define_potentials(self, verbs: dict[str, Head]) -> None:
        """ "Mountable on" takes the complements of "mounted on"."""
        for verb, head in verbs.items():
            if " " not in verb and head.above & {"Location", "Connection"}:
                for stem in {verb, *(form[:-3] for form in self.dictionary.verb_forms(verb)["ing"])}:
                    entry = self._define(stem + "able")
                    if not entry.known_noun and entry.head is None:
                        entry.verb, entry.verb_lemma, entry.form, entry.known_verb = head, verb, "ed", True
                        entry.adjective, entry.noun = True, None

    def _index_phrases(self) -> None:
        for phrase, entry in sorted(self._defined.items(), key=lambda item: (-item[0].count(" "), item[0])):
            first, *rest = phrase.lower().split(" ")
            if rest:
                entry.word = phrase.replace(" * ", " ")
                for spelling in sorted({first, phrase.partition(" ")[0]}):  # "pH sensor", "LED driver"
                    opener = self._defined[spelling] = self._defined.get(spelling) or self._look_up(spelling)
                    opener.phrases = [*(opener.phrases or ()), (tuple(rest), entry)]

    def _from_dictionary(self, word: str) -> Entry | None:
        dictionary = self.dictionary
        entry = Entry(word, adjective=word in dictionary.adjectives, adverb=word in dictionary.adverbs)
        if word in dictionary.nouns or word in self._plural_of:
            entry.plural = word in self._plural_of and (word.endswith("s") or word not in dictionary.nouns)
            entry.lemma = self._plural_of[word] if entry.plural else word
            entry.noun = self.grammar.builtin(morphology.guess_category(entry.lemma, True), guessed=True)
        if word in self._form_of:
            entry.verb = self.any_action
            entry.verb_lemma, entry.form = self._form_of[word]
            if entry.form == "ing" and entry.noun is None:
                entry.noun, entry.lemma = self.grammar.builtin("Process", guessed=True), word
        if entry.adverb and (
            (word.endswith("ly") and not entry.verb) or not (entry.noun or entry.verb or entry.adjective)
        ):
            entry.kind = fw.ADVERB
        return entry if entry.noun or entry.verb or entry.adjective or entry.adverb else None

    def _look_up(self, spelling: str) -> Entry:
        lower = spelling.lower()
        if spelling.istitle() and lower in fw.KINDS and len(lower) > 1:
            return self._defined[lower]  # "As" begins far more sentences than it names arsenic
        if spelling in self._defined and spelling != "i":
            return self._defined[spelling]
        if spelling[:1].isdigit() or (spelling[:1] == "." and len(spelling) > 1):
            if not any(character.isalpha() for character in spelling):
                return Entry(spelling, fw.NUMBER if spelling.isascii() else fw.MARK)
        elif not spelling[:1].isalnum():
            return Entry(spelling, fw.MARK)
        if morphology.is_formula(spelling) and not (spelling.istitle() and lower in self._defined):
            return Entry(lower, noun=self.grammar.builtin("Material", guessed=True), lemma=lower)
        if _SYMBOL.fullmatch(spelling):
            return Entry(spelling, fw.SYMBOL, noun=self._symbol(spelling), lemma=lower)
        known = self._defined.get(lower) or self._defined.get(lower.rstrip(".")) or self._from_dictionary(lower)
        if known is None and len(spelling) == 2 and spelling.istitle():
            return Entry(spelling, fw.SYMBOL, noun=self._symbol(spelling), lemma=lower)
        acronym = spelling.removesuffix("s").isupper() and len(spelling) < 6 and lower not in ("by", "of", "to")
        if acronym and not (known and (known.known_noun or (known.kind != fw.CONTENT and len(spelling) != 2))):
            plural = spelling.endswith("s")
            single = self._defined.get(spelling[:-1]) if plural else None
            noun = (single and single.noun) or self.grammar.builtin("Component", guessed=True)
            return Entry(lower, noun=noun, lemma=lower[:-1] if plural else lower, plural=plural, acronym=not single)
        return known or self._guess(lower)

    def _symbol(self, spelling: str) -> Label:
        return self.grammar.builtin("Moiety" if spelling in "BCFHKNOPSW" else "Variable", guessed=True)

    def _guess(self, word: str) -> Entry:
        """Relations are closed and things are open: an unknown word is a thing, or a general action."""
        if word.endswith("(s)"):
            return self[word[:-3]]
        cut = max(word.rfind("-"), word.rfind("/")) + 1
        if cut and (last := self[word[cut:]]).kind == fw.CONTENT:
            compound = replace(last, word=word, lemma=word[:cut] + last.lemma, phrases=None)
            if last.form in ("ed", "ing") and word[cut - 1] == "-":
                compound.adjective = True
            return compound
        if word.endswith("ly"):
            return Entry(word, fw.ADVERB)
        if (root := self._defined.get(morphology.strip_prefix(word))) and root.adjective and not root.known_noun:
            return Entry(word, adjective=True)
        entry = Entry(word, adjective=morphology.looks_adjectival(word))
        if verb := morphology.guess_verb(word):
            stem = self._defined.get(word.removeprefix("re").removeprefix("pre"))
            entry.verb = stem.verb if stem and stem.known_verb else self.any_action
            entry.verb_lemma, entry.form = verb
        if entry.form != "ed":
            entry.lemma = morphology.strip_s(word)
            entry.plural = entry.lemma != word
            entry.noun = self.grammar.builtin(morphology.guess_category(entry.lemma, False), guessed=True)
        return entry
