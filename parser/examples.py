"""Sentences for the grammar's rules, each with the facts that it states. No sentence is parsed in choosing it."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import islice, product
from typing import NamedTuple

from patentkb.ontology import patterns
from patentkb.ontology.model import PK, Restriction
from patentkb.parser import function_words as fw
from patentkb.parser.compiled import CompiledGrammar
from patentkb.parser.generation import INVERTED, Phrase, Plan, Use, can_say, encode, plans, sentence, uses, verb_group
from patentkb.parser.grammar import Rule, Sense

_ORDER = ("Component", "Material", "Place", "Signal", "Party", "Attribute", "Process", "Moiety", "Abstraction")
_MOST_CATEGORIES = 8
_MOST_TRIED = 400
_ARTICLES = {"definite": "the", "indefinite": "a", "none": ""}


class Meaning(NamedTuple):
    """A fact: its concept, and the name of each role's filler."""

    concept: str
    bindings: frozenset[tuple[str, str]]


class Example(NamedTuple):
    text: str
    meanings: frozenset[Meaning]


class _Draft(NamedTuple):
    use: Use
    plan: Plan
    phrases: dict[str, Phrase]
    marked: bool  # a filler meets its restriction by an adjective alone


class Examples:
    def __init__(self, grammar: CompiledGrammar) -> None:
        self.grammar = grammar
        self.ontology = grammar.ontology
        self.uses = uses(grammar)
        self._senses = grammar.senses_of_words()
        self._nouns: dict[str, list[str]] = {}
        self._categories: dict[Restriction, list[str]] = {}
        self._plans: dict[tuple[Sense, str], list[Plan]] = {}

    def plans(self, use: Use) -> list[Plan]:
        """Those that state a fact. Between them they hold every rule that can take part in one."""
        sense = use.sense
        if (sense, use.kind) not in self._plans:
            relation, mapped = sense.relation, {rule.role for rule in sense.rules.values() if rule.role}
            needed = {relation.subject_role, relation.object_role} if relation else mapped
            found = [plan for roles in (needed, needed | mapped) for plan in plans(sense, use.kind, roles)]
            self._plans[sense, use.kind] = [plan for plan in dict.fromkeys(found) if plan.rules]
        return [plan for plan in self._plans[sense, use.kind] if can_say(use, plan)]

    def of_word(self, use: Use) -> list[Example]:
        """The word in each form and voice."""
        by_form: dict[str, list[Plan]] = {}
        for plan in self.plans(use):
            by_form.setdefault(plan.form, []).append(plan)
        found = (self._clearest([(use, plan) for plan in alike]) for alike in by_form.values())
        return [example for example in found if example]

    def of_rule(self, synonyms: Sequence[Use], rule: Rule) -> Example | None:
        """The rule at work, with one of the words of its sense."""
        if rule.slot == "purpose":
            return self._control(synonyms, rule)
        holding = [plan for plan in max(map(self.plans, synonyms), key=len) if rule in plan.rules]
        pairs = [(use, p) for use in synonyms for p in holding if p.form == holding[0].form and can_say(use, p)]
        return self._clearest(pairs)

    def all_of_word(self, use: Use) -> Iterator[Example]:
        """The word in many more sentences, those that its other senses fit least coming first."""
        drafts = list(islice(self._drafts([(use, plan) for plan in self.plans(use)]), 10 * _MOST_TRIED))
        return map(self._example, sorted(drafts, key=self._rivalry))

    def of_noun(self, noun: str) -> str:
        return sentence(f"the {noun} is here")

    def of_scale(self, adjective: str) -> str:
        """An adjective that is listed under a category of things."""
        return sentence(f"the {self.nouns(PK + 'Component')[0]} is {adjective}")

    def of_aside(self, use: Use) -> Example:
        """A word that states nothing, unless it is read in another of its senses."""
        first, second, *_ = (Phrase("the", noun) for noun in self.nouns(PK + "Component"))
        if use.kind == "preposition":
            return Example(sentence(f"there is {first} {use.word} {second}"), frozenset())
        adjective = use.kind == "adjective"
        verb = verb_group(self.grammar, use.word, "finite", adjective)
        return Example(sentence(f"{first} {verb} {'' if adjective else second}"), frozenset())

    def of_adverb(self, adverb: str) -> Example:
        example = self._example(self._plain_action())
        return example._replace(text=f"{example.text[:-1]}, {adverb}.")

    def of_own_rule(self, rule: patterns.OwnRule) -> Example | None:
        roles = self.ontology.concepts[rule.concept].roles
        words: list[str] = []
        taken: list[Phrase] = []
        bound: dict[str, Phrase] = {}
        for element in rule.pattern:
            if isinstance(element, patterns.Fixed):
                words.append(element.spellings[0])
            elif isinstance(element, patterns.Verb):
                form = "finite-passive" if element.voices == ("passive",) else "finite"
                words.append(verb_group(self.grammar, element.lemmas[0], form, plural=any(p.plural for p in taken[:1])))
            elif phrase := self._of_element(element, roles.get(element.role, ()), taken):
                taken.append(phrase)
                words.append(str(phrase))
                bound |= {element.role: phrase} if element.role else {}
            else:
                return None
        return Example(sentence(" ".join(words)), self._meanings(rule.concept, bound, ""))

    def nouns(self, category: str) -> list[str]:
        """A category's nouns, the short ones that can be nothing else first."""
        if category not in self._nouns:
            entries = {
                noun: self.grammar.lexicon[noun] for noun in self.ontology.concepts[category].words.get("noun", ())
            }
            ranks = {
                noun: (
                    len(e.noun.categories),
                    bool(e.verb or e.adjective or e.adverb or e.phrases),
                    noun[-1] == "s",
                    abs(len(noun) - 5),
                    noun,
                )
                for noun, e in entries.items()
                if e.kind == fw.CONTENT and e.noun and category in e.noun.categories and not e.plural
            }
            self._nouns[category] = sorted(ranks, key=lambda noun: ranks[noun])[:4]
        return self._nouns[category]

    def categories(self, restriction: Restriction) -> list[str]:
        """A few categories with nouns that meet a restriction, as unlike each other as may be."""
        if restriction not in self._categories:
            by_top: dict[str, list[str]] = {top: [] for top in (*_ORDER, "Entity")}
            fillers = sorted(self.ontology.fillers(restriction), key=lambda iri: len(self.ontology.ancestors[iri]))
            for iri in filter(self.nouns, fillers):
                by_top[self.grammar.label((iri,)).top].append(iri)
            ranked = sorted(
                ((place, iri) for iris in by_top.values() for place, iri in enumerate(iris)), key=lambda p: p[0]
            )
            self._categories[restriction] = [iri for _, iri in ranked[:_MOST_CATEGORIES]]
        return self._categories[restriction]

    def _clearest(self, pairs: list[tuple[Use, Plan]]) -> Example | None:
        """Like any writer, keep clear of a wording that another sense of the word fits as well."""
        best: tuple[int, _Draft] | None = None
        for draft in islice(self._drafts(pairs), _MOST_TRIED):
            rivalry = self._rivalry(draft)
            if best is None or rivalry < best[0]:
                best = rivalry, draft
            if rivalry == 0:
                break
        return self._example(best[1]) if best else None

    def _drafts(self, pairs: list[tuple[Use, Plan]]) -> Iterator[_Draft]:
        """Every wording with the likeliest fillers, then every one with the next, and so on."""
        sources = [self._fillings(use, plan) for use, plan in pairs]
        while sources:
            live = []
            for source in sources:
                if draft := next(source, None):
                    live.append(source)
                    yield draft
            sources = live

    def _fillings(self, use: Use, plan: Plan) -> Iterator[_Draft]:
        sense = use.sense
        choices = [list(enumerate(self.categories(sense.restrictions[rule.role]))) for rule in plan.rules]
        if not all(choices):
            return
        likeliest = tuple(ranked[0] for ranked in choices)
        yield from self._filling(use, plan, [category for _, category in likeliest])
        for chosen in sorted(product(*choices), key=lambda chosen: sum(place for place, _ in chosen))[1:]:
            yield from self._filling(use, plan, [category for _, category in chosen])

    def _filling(self, use: Use, plan: Plan, categories: list[str]) -> Iterator[_Draft]:
        phrases: dict[str, Phrase] = {}
        for rule, category in zip(plan.rules, categories, strict=True):
            new = rule is plan.anchor and (plan.form == INVERTED or not plan.form.startswith(("finite", "nominal")))
            allowed = use.sense.realization.determiners.get(rule.slot) or ("indefinite" if new else "definite",)
            marker = use.word if rule.left == "preposition" else rule.right
            several = marker.endswith(("between", "among"))
            adjectives = self._markers(category)
            nouns = self.nouns(PK + "Component" if adjectives else category)
            phrase = self._phrase(nouns, sorted(allowed), list(phrases.values()), several or bool(adjectives))
            phrases[rule.role] = phrase._replace(name=" ".join((*adjectives[:1], phrase.name)))
        yield _Draft(use, plan, phrases, any(map(self._markers, categories)))

    def _markers(self, category: str) -> tuple[str, ...]:
        """An abstraction enters no fact, but its adjectives lend it to a thing: "exemplary solvents include"."""
        abstract = PK + "Abstraction" in self.ontology.ancestors[category]
        return self.ontology.concepts[category].words.get("adjective", ()) if abstract else ()

    def _phrase(
        self, nouns: Sequence[str], allowed: Sequence[str], taken: list[Phrase], plural: bool = False
    ) -> Phrase:
        """Where a category has too few nouns, an ordinal tells two things apart."""
        lexicon = self.grammar.lexicon
        used = [lexicon[word].lemma for phrase in taken for word in (phrase.name, phrase.name.rpartition(" ")[2])]
        noun = next((noun for noun in nouns if noun.lower() not in used), "")
        name = noun or f"{('second', 'third', 'fourth', 'fifth')[(len(taken) - 1) % 4]} {nouns[0]}"
        label = lexicon[noun or nouns[0]].noun
        mass = label is not None and label.top == "Material"
        determiner = allowed[0]
        if "none" in allowed and (mass or plural):
            determiner = "none"
        elif determiner == "indefinite" and len(allowed) == 1 and plural:
            return Phrase("some", self.plural(name), True)
        if plural or determiner == "none" and not mass:
            return Phrase(_ARTICLES[determiner], self.plural(name), True)
        return Phrase(_ARTICLES[determiner], name)

    def plural(self, name: str) -> str:
        before, space, last = name.rpartition(" ")
        return before + space + self.grammar.lexicon.dictionary.plurals(last)[0]

    def _of_element(self, element: patterns.Phrase, restriction: Restriction, taken: list[Phrase]) -> Phrase | None:
        categories = self.categories((*restriction, element.categories) if element.categories else restriction)
        nouns = element.nouns or (self.nouns(categories[0]) if categories else ())
        plural = element.numbers == ("plural",)
        return self._phrase(nouns, element.determiners or ("definite",), taken, plural) if nouns else None

    def _rivalry(self, draft: _Draft) -> int:
        """How strongly the word's other senses lay claim to the same phrases."""
        use, plan, *_ = draft
        senses = self._senses[use.kind][use.word]
        if len(senses) == 1:
            return 0
        own = self._claim(use.sense, draft)
        rivals = (s for s in senses if s.stored and not _means_the_same(s, use.sense, plan))
        claims = (self._claim(sense, draft) for sense in rivals)
        return sum(1 + 9 * (claim > own) for claim in claims if claim and own and claim >= own)

    def _claim(self, sense: Sense, draft: _Draft) -> tuple[int, ...]:
        """What a sense would be ranked by, or nothing if it would state no fact."""
        fits: dict[str, int] = {}
        for own in draft.plan.rules:
            rule, phrase = sense.rules.get((own.left, own.right)), draft.phrases[own.role]
            label = self.grammar.lexicon[phrase.name].noun or self.grammar.lexicon[phrase.name.partition(" ")[2]].noun
            determiner = next((name for name, word in _ARTICLES.items() if word == phrase.determiner), "indefinite")
            if rule and label and determiner in sense.realization.determiners.get(rule.slot, (determiner,)):
                fit = max(self.grammar.fit(category, sense.restrictions[rule.role]) for category in label.categories)
                fits |= {rule.role: fit} if fit >= 0 else {}
            elif own.right == "np":
                return ()
        relation = sense.relation
        needed = {relation.subject_role, relation.object_role} if relation else fits.keys()
        if not fits or not fits.keys() >= needed:
            return ()
        specific = relation is None or relation.concept != PK + "Action"
        return len(fits), sense.added, specific, sum(fits[role] for role in needed)

    def _example(self, draft: _Draft) -> Example:
        use, plan, phrases, marked = draft
        text = encode(self.grammar, use, plan, phrases)
        if plan.form == "adjective":  # it is part of the name
            phrases = {role: phrase._replace(name=f"{use.word} {phrase.name}") for role, phrase in phrases.items()}
        # The thing keeps its noun's category, so its fact is stored under a concept that admits that.
        concept = use.sense.relation.concept if marked and use.sense.relation else use.sense.concept
        return Example(text, self._meanings(concept, phrases, use.sense.realization.slots.get("object", "")))

    def _meanings(self, concept: str, phrases: Mapping[str, Phrase], object_role: str) -> frozenset[Meaning]:
        """Under a relation, an agent that is not one of its two ends acts on the direct object."""
        names = {role: phrase.name for role, phrase in phrases.items()}
        relation, action = self.ontology.relation_of(concept), self.ontology.relations["acts_on"]
        if relation is None:
            return frozenset({Meaning(concept, frozenset(names.items()))})
        ends = (relation.subject_role, relation.object_role)
        meanings = {Meaning(concept, frozenset((role, names.get(role, "")) for role in ends))}
        if action.subject_role in names and action.subject_role not in ends and object_role in names:
            acting = (action.subject_role, names[action.subject_role]), (action.object_role, names[object_role])
            meanings.add(Meaning(action.concept, frozenset(acting)))
        return frozenset(meanings)

    def _plain_action(self) -> _Draft:
        lexicon = self.grammar.lexicon
        actions = (u for u in self.uses if u.kind == "verb" and u.sense.realization.concept == PK + "Action")
        alone = (u for u in actions if len(self._senses["verb"][u.word]) == 1 and not u.sense.added)
        use = min(alone, key=lambda u: (bool(lexicon[u.word].noun or lexicon[u.word].adjective), abs(len(u.word) - 7)))
        return next(self._fillings(use, self.plans(use)[0]))

    def _control(self, synonyms: Sequence[Use], rule: Rule) -> Example | None:
        """ "The lid is adapted to move the frame" states what its second verb does."""
        use = min(synonyms, key=lambda use: len(self._senses[use.kind][use.word]))
        if use.kind == "adjective" and rule.left == "passive":
            return None
        inner = self._plain_action()
        subject, target = (inner.phrases[r.role] for r in inner.plan.rules)
        form = "finite-passive" if rule.left == "passive" else "finite"
        outer = verb_group(self.grammar, use.word, form, use.kind == "adjective")
        text = sentence(f"{subject} {outer} {verb_group(self.grammar, inner.use.word, rule.right)} {target}")
        return self._example(inner)._replace(text=text)


def _means_the_same(one: Sense, other: Sense, plan: Plan) -> bool:
    rules = ((rule, one.rules.get((rule.left, rule.right))) for rule in plan.rules)
    return one.concept == other.concept and all(twin is not None and twin.role == rule.role for rule, twin in rules)
