"""The rules that a concept generated, each with an example, as lines of text."""

import textwrap
from collections import Counter
from collections.abc import Iterator
from difflib import get_close_matches

from patentkb.ontology import OntologyError
from patentkb.ontology.model import PK, Concept, Ontology, Realization, Restriction, local_name
from patentkb.parser.compiled import CompiledGrammar
from patentkb.parser.examples import Example, Examples
from patentkb.parser.generation import Use, inflect
from patentkb.parser.grammar import Rule
from patentkb.parser.round_trip import Listing, category_nouns, listing_of, listings


def overview(grammar: CompiledGrammar) -> Iterator[str]:
    """The hierarchy of things and of events, with the words and the semantic rules that each concept brings."""
    ontology, examples = grammar.ontology, Examples(grammar)
    words = Counter(listing.concept for listing in listings(examples) if listing.kind != "rule")
    rules = Counter(rule.concept for rule in ontology.rules)
    for sense in {use.sense for use in examples.uses}:
        rules[sense.concept] += len(sense.rules)
    children: dict[str, list[Concept]] = {}
    for concept in ontology.concepts.values():
        for parent in concept.parents or ("",):
            children.setdefault(parent, []).append(concept)
    speaking = {above for iri in (*words, *rules) for above in ontology.ancestors[iri]}
    relations = {relation.concept: relation.name for relation in ontology.relations.values()}
    shown = set()

    def rows(parent: str, depth: int) -> Iterator[tuple[str, ...]]:
        for concept in children.get(parent, ()):
            if (iri := concept.iri) in speaking and iri not in shown:
                shown.add(iri)
                yield "  " * depth + concept.name, str(words[iri] or ""), str(rules[iri] or ""), relations.get(iri, "")
                yield from rows(iri, depth + 1)

    yield from _table([("concept", "words", "rules", "relation"), *rows("", 0)], indent="")
    yield ""
    yield f"{len(shown)} concepts, {words.total()} words, {rules.total()} semantic rules."
    yield "`patentkb grammar CONCEPT` lists the rules of one."


def find_concepts(grammar: CompiledGrammar, wanted: str) -> list[Concept]:
    """By IRI, prefixed name, local name or label, by the name of its relation, or else by one of its words."""
    ontology = grammar.ontology
    concepts, lower = ontology.concepts.values(), wanted.lower()
    said = {listing.concept for listing in listings(Examples(grammar)) if listing.word.lower() == lower}
    related = {relation.concept for relation in ontology.relations.values() if relation.name == lower}
    for found in (
        [c for c in concepts if wanted.strip("<>") in (c.iri, c.name.strip("<>"))],
        [c for c in concepts if local_name(wanted) == local_name(c.iri)],
        [c for c in concepts if lower in (c.name.lower(), local_name(c.iri).lower(), c.label.lower())],
        [c for c in concepts if c.iri in related],
        [c for c in concepts if c.iri in said],
    ):
        if found:
            return found
    names = {local_name(c.iri).lower(): c.name for c in concepts}
    close = " or ".join(names[name] for name in get_close_matches(local_name(lower), names, 3, 0.7))
    cure = f"did you mean {close}?" if close else "`patentkb grammar` lists the concepts, and --ontology adds yours"
    raise OntologyError(f"no concept or word is called {wanted}; {cure}")


def concept_rules(grammar: CompiledGrammar, concept: Concept) -> Iterator[str]:
    ontology, examples = grammar.ontology, Examples(grammar)
    yield from _heading(ontology, concept)
    own = [use for use in examples.uses if use.sense.concept == concept.iri]
    if lexical := list(_lexical(examples, concept, own)):
        yield from ("", "Lexical rules", *_table(lexical))
    # A frame that only its heirs' words take up is shown with theirs.
    spoken = {use.sense.realization for use in own}
    lent = [
        u for u in examples.uses if u.sense.realization in concept.realizations and u.sense.realization not in spoken
    ]
    frames: dict[tuple[Realization, str], list[Use]] = {}
    for use in (*own, *lent):
        frames.setdefault((use.sense.realization, use.kind), []).append(use)
    for alike in frames.values():
        if rows := list(_semantic(examples, alike)):
            yield from ("", _frame_heading(ontology, alike[0]), *_table(rows))
    if rules := [rule for rule in ontology.rules if rule.concept == concept.iri]:
        yield from ("", "Rules of its own", *_table([(r.name, _text(examples.of_own_rule(r))) for r in rules]))
    if heirs := [c.name for c in ontology.concepts.values() if concept.iri in c.parents]:
        yield from ("", *textwrap.wrap("Under it: " + ", ".join(heirs), 120, subsequent_indent="  "))


def _heading(ontology: Ontology, concept: Concept) -> Iterator[str]:
    parents = ", ".join(ontology.concepts[parent].name for parent in concept.parents)
    yield f"{concept.name}{f' under {parents}' * bool(parents)} ({concept.file})"
    if relation := ontology.relation_of(concept.iri):
        yield f"  states {relation.name}({local_name(relation.subject_role)}, {local_name(relation.object_role)})"
    yield from _table([(local_name(role), _restriction(ontology, r)) for role, r in concept.roles.items()])


def _restriction(ontology: Ontology, restriction: Restriction) -> str:
    """A union that a narrower one makes idle is left out."""

    def within(narrow: frozenset[str], wide: frozenset[str]) -> bool:
        return all(ontology.ancestors[iri] & wide for iri in narrow)

    kept = [u for u in restriction if not any(within(other, u) and not within(u, other) for other in restriction)]
    return ", and ".join(" or ".join(ontology.concepts[iri].name for iri in sorted(u)) for u in kept) or "anything"


def _lexical(examples: Examples, concept: Concept, own: list[Use]) -> Iterator[tuple[str, ...]]:
    grammar = examples.grammar
    said: dict[Listing, str] = {}
    for use in own:
        if not said.get(listing := listing_of(use)):
            found = examples.of_word(use) if use.sense.stored else [examples.of_aside(use)]
            said[listing] = _text(next(iter(found), None))
    said |= {noun: examples.of_noun(noun.word) for noun in category_nouns(examples) if noun.concept == concept.iri}
    said |= {Listing(concept.iri, "adverb", w): examples.of_adverb(w).text for w in concept.words.get("adverb", ())}
    if PK + "Entity" in grammar.ontology.ancestors[concept.iri]:
        said |= {Listing(concept.iri, "adjective", w): examples.of_scale(w) for w in concept.words.get("adjective", ())}
    for (_, kind, word), text in sorted(said.items()):
        spellings = [word]
        if kind == "verb":
            spellings += [inflect(grammar, word, form) for form in ("s", "ed", "ing")]
        elif kind == "noun":
            spellings.append(examples.plural(word))
        yield kind, ", ".join(dict.fromkeys(spellings)), text


def _frame_heading(ontology: Ontology, use: Use) -> str:
    realization = use.sense.realization
    by_role: dict[str, list[str]] = {}
    for slot, role in sorted(realization.slots.items(), key=lambda pair: (pair[0] != "subject", pair[0] != "object")):
        by_role.setdefault(role, []).append(slot)
    mapping = "; ".join(f"{local_name(role)} = {_few(slots)}" for role, slots in by_role.items())
    source = ontology.concepts[realization.concept].name
    return f"Semantic rules of the {use.kind}, from {source}{f' ({mapping})' * bool(mapping)}"


def _few(slots: list[str]) -> str:
    return ", ".join(slots) if len(slots) <= 8 else f"{', '.join(slots[:3])} and {len(slots) - 3} more"


def _semantic(examples: Examples, alike: list[Use]) -> Iterator[tuple[str, ...]]:
    """The rules of one frame. One that can take part in no fact is left out."""
    senses = {rule: use.sense for use in reversed(alike) for rule in use.sense.rules.values()}
    for rule in sorted(senses, key=_place):
        if example := examples.of_rule([use for use in alike if use.sense is senses[rule]], rule):
            yield rule.name, f"{rule.left} + {rule.right}", local_name(rule.role) or rule.slot, example.text


def _place(rule: Rule) -> tuple[object, ...]:
    return rule.slot != "subject", rule.slot != "object", rule.left != "np", not rule.right.startswith("finite")


def _text(example: Example | None) -> str:
    return example.text if example else ""


def _table(rows: list[tuple[str, ...]], indent: str = "  ") -> Iterator[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        yield indent + "  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True)).rstrip()
