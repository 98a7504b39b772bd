"""The faults of an ontology that show only once it is a grammar."""

from collections.abc import Iterator, Set
from dataclasses import dataclass
from typing import NamedTuple

from patentkb.ontology.model import PK, Concept, Ontology, local_name
from patentkb.parser import function_words as fw
from patentkb.parser import morphology
from patentkb.parser.compiled import CompiledGrammar
from patentkb.parser.examples import Examples, Meaning
from patentkb.parser.round_trip import Listing, Loss, Miss, listing_of, listings, round_trips

LEAST_SHARE = 0.98
"""How many of the built-in ontology's sentences must come back."""


class Remark(NamedTuple):
    fault: bool  # or only a warning
    text: str


@dataclass
class Report:
    concepts: int
    nouns: int
    sentences: int
    misses: list[str]  # a line for each sentence that did not come back
    remarks: list[Remark]
    spare: list[str]  # built-in nouns, each with a category that no role prefers


def check_grammar(grammar: CompiledGrammar, builtin: CompiledGrammar | None = None) -> Report:
    """With `builtin`, only what the grammar adds to it is checked."""
    examples, ontology = Examples(grammar), grammar.ontology
    words = listings(examples) - (listings(Examples(builtin)) if builtin else set())
    added = [c for c in ontology.concepts.values() if builtin and c.iri not in builtin.ontology.concepts]
    trips = round_trips(grammar, words.__contains__)
    # A built-in noun's spare category is no fault: the words around a noun may choose it, though no role does.
    spare = [loss for loss in trips.losses if builtin is None and loss.listing.kind == "noun"]
    remarks = [*_inflected(grammar, words), *(_lost(examples, loss) for loss in trips.losses if loss not in spare)]
    remarks += _idle(ontology, added)
    if builtin is None and len(trips.misses) > (1 - LEAST_SHARE) * trips.sentences:
        remarks.append(Remark(True, f"fewer than {LEAST_SHARE:.0%} of the built-in ontology's sentences came back"))
    concepts = {listing.concept for listing in words} | {concept.iri for concept in added}
    misses = [_missed(ontology, miss) for miss in trips.misses]
    unused = [f"{loss.listing.word} ({ontology.concepts[loss.listing.concept].name})" for loss in spare]
    return Report(len(concepts), trips.nouns, trips.sentences, misses, remarks, unused)


def _about(concept: Concept, complaint: str) -> str:
    return f"{concept.file}: {concept.name} {complaint}"


def _missed(ontology: Ontology, miss: Miss) -> str:
    def shown(meanings: Set[Meaning]) -> str:
        facts = (
            f"{ontology.concepts[concept].name}({', '.join(sorted(f'{local_name(r)}={name}' for r, name in bindings))})"
            for concept, bindings in meanings
        )
        return " and ".join(sorted(facts)) or "nothing"

    return f'"{miss.example.text}" gave {shown(miss.found)}, not {shown(miss.example.meanings)}'


def _lost(examples: Examples, loss: Loss) -> Remark:
    concepts = examples.ontology.concepts
    (iri, kind, word), winners, text = loss
    if winners:
        cure = "remove one of the two listings, or tell them apart with a narrower owl:Restriction on a role"
        cause = f'{concepts[winners[0]].name} always wins it ("{text}"); {cure}'
    elif not text:
        cause = _unsayable(examples, loss.listing)
    elif word in fw.KINDS:
        cause = f"it is always read as a function word ({fw.KINDS[word]}); remove it"
    else:
        cause = f'it is never read so ("{text}"); `patentkb parse` on that sentence shows why; respell or remove it'
    what = "rule" if kind == "rule" else f"pk:{kind}"
    # The labels of an ontology from elsewhere were not written to be parsed, and are not its user's to mend.
    return Remark(not concepts[iri].by_labels, _about(concepts[iri], f'has the {what} "{word}", but {cause}'))


def _unsayable(examples: Examples, listing: Listing) -> str:
    sense = next(use.sense for use in examples.uses if listing_of(use) == listing)
    mapped = set(sense.realization.slots.values())
    needed = {sense.relation.subject_role, sense.relation.object_role} if sense.relation else set()
    for role in sorted(needed - mapped):
        return f"nothing fills its {local_name(role)}; map pk:subject, pk:object or a pk:complement onto that role"
    for role in sorted(role for role in mapped if not examples.categories(sense.restrictions[role])):
        wanted = min(sense.restrictions[role], key=lambda union: (min(union).startswith(PK), len(union)))
        names = " or ".join(examples.ontology.concepts[iri].name for iri in sorted(wanted))
        return f"no noun names its {local_name(role)}; give {names} a pk:noun"
    return "its tree families have no rules that fill its roles; choose a pk:treeFamily that has such slots"


def _inflected(grammar: CompiledGrammar, words: Set[Listing]) -> Iterator[Remark]:
    """The grammar inflects a word itself, so "brazed" would be looked for as "brazeded"."""
    dictionary = grammar.lexicon.dictionary
    lemmas = {form: verb for verb, table in dictionary.verbs.items() for forms in table for form in forms}
    singulars = {plural: noun for noun, plurals in dictionary.nouns.items() for plural in plurals}
    for iri, kind, word in sorted(words):
        concept, first, last = grammar.ontology.concepts[iri], word.partition(" ")[0], word.rpartition(" ")[2]
        if iri.startswith(PK):
            continue
        if kind == "verb" and first not in dictionary.verbs:
            guess = None if first.endswith("eed") else morphology.guess_verb(first)
            if lemma := lemmas.get(first) or guess and guess[0]:
                complaint = f'has the pk:verb "{word}", which is inflected; give its dictionary form, such as "{lemma}"'
                yield Remark(first in lemmas, _about(concept, complaint))
        elif kind == "noun" and last not in dictionary.nouns and last in singulars and " of " not in word:
            cure = f'give the singular, "{word.removesuffix(last)}{singulars[last]}", and both will be read'
            yield Remark(False, _about(concept, f'has the pk:noun "{word}", which is a plural; {cure}'))


def _idle(ontology: Ontology, added: list[Concept]) -> Iterator[Remark]:
    """Classes that no text can ever name."""
    parents = {parent for concept in ontology.concepts.values() for parent in concept.parents}
    ruled = {rule.concept for rule in ontology.rules}
    for concept in added:
        above = ontology.ancestors[concept.iri]
        worded = concept.words or concept.iri in ruled or any(field.words for field in concept.realizations)
        placed = any(iri.startswith(PK) or ontology.concepts[iri].realizations for iri in above)
        if not (placed or worded or concept.parents):
            cure = "to use it and its subclasses, put it under one, such as pk:Component"
            yield Remark(False, _about(concept, f"stands under no built-in class; {cure}"))
        elif placed and not worded and concept.iri not in parents:
            cure = "give it a pk:noun or an rdfs:label" if PK + "Entity" in above else "give it a pk:verb"
            yield Remark(False, _about(concept, f"has no word, so no text can name it; {cure}"))
