"""Generate sentences for words and rules, parse them back, and say which do not return the same bindings."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import islice
from typing import NamedTuple

from patentkb.corpora.document import Document, Paragraph
from patentkb.ontology.model import PK
from patentkb.parser import function_words as fw
from patentkb.parser.compiled import CompiledGrammar
from patentkb.parser.document import parse_document
from patentkb.parser.examples import Example, Examples, Meaning
from patentkb.parser.generation import Use
from patentkb.parser.grammar import Sense
from patentkb.parser.grouping import group_words
from patentkb.parser.groups import NounGroup
from patentkb.parser.words import read_words

_MOST_RETRIES = 60


class Listing(NamedTuple):
    """A word as the ontology lists it under a concept. The word of a rule of one's own is the rule's name."""

    concept: str
    kind: str
    word: str


class Miss(NamedTuple):
    listing: Listing
    example: Example
    found: frozenset[Meaning]


class Loss(NamedTuple):
    """A listing that no sentence gives back, and the concepts that are read in its place, the commonest first."""

    listing: Listing
    winners: tuple[str, ...]
    text: str  # one of the sentences, if there is any


@dataclass
class RoundTrips:
    sentences: int = 0
    misses: list[Miss] = field(default_factory=list)
    nouns: int = 0
    losses: list[Loss] = field(default_factory=list)


def round_trips(grammar: CompiledGrammar, wanted: Callable[[Listing], bool]) -> RoundTrips:
    """Each wanted word is tried in each of its frames and voices, and each rule with one of its words."""
    return _Trips(grammar, wanted).run()


def listing_of(use: Use) -> Listing:
    return Listing(use.sense.concept, "verb" if use.kind == "gerund" else use.kind, use.word)


def listings(examples: Examples) -> set[Listing]:
    ontology = examples.ontology
    plain = (
        Listing(c.iri, kind, word) for c in ontology.concepts.values() for kind in c.words for word in c.words[kind]
    )
    return {*plain, *map(listing_of, examples.uses), *(Listing(r.concept, "rule", r.name) for r in ontology.rules)}


def category_nouns(examples: Examples) -> list[Listing]:
    """The nouns that name things rather than events."""
    events = set(map(listing_of, examples.uses))
    concepts = examples.ontology.concepts.values()
    nouns = (Listing(c.iri, "noun", noun) for c in concepts for noun in c.words.get("noun", ()))
    return [listing for listing in nouns if listing not in events]


def meanings(text: str, grammar: CompiledGrammar) -> frozenset[Meaning]:
    document = Document("example", "example", text, (Paragraph(0, len(text), "description"),))
    facts = parse_document(document, grammar).facts
    return frozenset(Meaning(f.concept, frozenset((role, thing.name) for role, thing in f.bindings)) for f in facts)


class _Trips:
    def __init__(self, grammar: CompiledGrammar, wanted: Callable[[Listing], bool]) -> None:
        self.grammar = grammar
        self.wanted = wanted
        self.examples = Examples(grammar)
        self.result = RoundTrips()
        self.returned: set[Listing] = set()
        concepts = grammar.ontology.concepts.values()
        self.restrictions = {restriction for concept in concepts for restriction in concept.roles.values()}

    def run(self) -> RoundTrips:
        uses = [use for use in self.examples.uses if self.wanted(listing_of(use))]
        sentences: dict[Example, list[Listing]] = {}
        for listing, example in self._sentences(uses):
            sentences.setdefault(example, []).append(listing)
        self.result.sentences = len(sentences)
        for example, tried in sentences.items():
            found = meanings(example.text, self.grammar)
            if found == example.meanings:
                self.returned.update(tried)
            else:
                self.result.misses.append(Miss(tried[-1], example, found))
        doubtful: dict[Listing, list[Use]] = {}
        for use in uses:
            if use.sense.stored and listing_of(use) not in self.returned:
                doubtful.setdefault(listing_of(use), []).append(use)
        nouns = list(filter(self.wanted, category_nouns(self.examples)))
        losses = [
            *(Loss(rule, (), text) for rule, text in self._lost_rules()),
            *(self._retry(*pair) for pair in doubtful.items()),
            *map(self._noun, nouns),
        ]
        self.result.nouns = len(nouns)
        self.result.losses = [loss for loss in losses if loss]
        return self.result

    def _sentences(self, uses: list[Use]) -> Iterator[tuple[Listing, Example]]:
        examples, ontology = self.examples, self.grammar.ontology
        stating = {use.word for use in examples.uses if use.sense.stored}
        synonyms: dict[Sense, list[Use]] = {}
        for use in uses:
            synonyms.setdefault(use.sense, []).append(use)
            if use.sense.stored:
                yield from ((listing_of(use), example) for example in examples.of_word(use))
            elif use.word not in stating:
                yield listing_of(use), examples.of_aside(use)
        for sense, words in synonyms.items():
            for rule in sense.rules.values():
                if example := examples.of_rule(words, rule):
                    yield Listing(sense.concept, "rule", rule.name), example
        for concept in ontology.concepts.values():
            adverbs = (Listing(concept.iri, "adverb", word) for word in concept.words.get("adverb", ()))
            yield from ((listing, examples.of_adverb(listing.word)) for listing in filter(self.wanted, adverbs))
        for own in ontology.rules:
            listing = Listing(own.concept, "rule", own.name)
            if self.wanted(listing) and (example := examples.of_own_rule(own)):
                yield listing, example

    def _lost_rules(self) -> Iterator[tuple[Listing, str]]:
        own = {Listing(rule.concept, "rule", rule.name) for rule in self.grammar.ontology.rules}
        for listing, example, found in self.result.misses:
            if listing in own and listing.concept not in {meaning.concept for meaning in found}:
                yield listing, example.text

    def _retry(self, listing: Listing, uses: list[Use]) -> Loss | None:
        """Before a word is given up, it is tried in other forms and with other fillers."""
        winners: Counter[str] = Counter()
        text = ""
        for example in (e for use in uses for e in islice(self.examples.all_of_word(use), _MOST_RETRIES)):
            concepts = {meaning.concept for meaning in meanings(example.text, self.grammar)}
            if listing.concept in concepts:
                return None
            winners.update(sorted(concepts - {PK + "Action"}))
            text = text or example.text
        return Loss(listing, tuple(concept for concept, _ in winners.most_common()), text)

    def _noun(self, listing: Listing) -> Loss | None:
        """A noun's later sense can win only where some role prefers it to the earlier ones."""
        text = self.examples.of_noun(listing.word)
        group = group_words(read_words(text, 0, len(text), self.grammar), self.grammar)[0]
        read: tuple[str, ...] = ()
        if (
            listing.word not in fw.KINDS
            and isinstance(group, NounGroup)
            and text[: group.end].lower().endswith(listing.word.lower())
        ):
            label = self.grammar.lexicon[listing.word].noun if " " not in listing.word else group.label
            read = label.categories if label and not group.label.guessed else ()
        fit = self.grammar.fit
        for place, category in enumerate(read):
            if listing.concept in self.grammar.ontology.ancestors[category] and any(
                all(fit(category, r) > fit(other, r) for other in read[:place]) for r in self.restrictions
            ):
                return None
        return Loss(listing, tuple(category for category in read if category != listing.concept), text)
