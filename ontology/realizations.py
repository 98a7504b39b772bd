"""Tree families and realization fields, read from the graph and checked."""

from rdflib import RDF, RDFS, BNode, Literal, Namespace, URIRef
from rdflib.term import Node

from patentkb.ontology.labels import is_english, uncapitalized
from patentkb.ontology.model import PK, WORD_KINDS, Case, Realization, Restriction, TreeFamily, local_name
from patentkb.ontology.sources import Sources

pk = Namespace(PK)
DETERMINERS = ("none", "indefinite", "definite")
_CHOICES = {
    pk.headedBy: ("verb", "gerund", "noun", "adjective", "preposition"),
    pk.left: ("np", "active", "passive", "adjective", "nominal", "possessive", "preposition"),
    pk.head: ("left", "right"),
    pk.binds: ("subject", "object", "complement", "purpose"),
}


def texts(sources: Sources, node: Node, predicate: URIRef) -> tuple[str, ...]:
    return tuple(sorted(" ".join(str(value).split()) for value in sources.graph.objects(node, predicate)))


def read_words(sources: Sources, concept: Node, node: Node) -> dict[str, tuple[str, ...]]:
    """The head words on a class or in a realization field."""
    found = {}
    for kind in WORD_KINDS:
        words = set()
        for value in sorted(sources.graph.objects(node, pk[kind]), key=str):
            word = " ".join(str(value).split())
            if slip := _slip(kind, word if isinstance(value, Literal) else ""):
                raise sources.fault(concept, slip, node)
            if is_english(value):
                words.add(word if str(concept).startswith(PK) else uncapitalized(word))
        if words:
            found[kind] = tuple(sorted(words))
    return found


def _slip(kind: str, word: str) -> str:
    if not any(character.isalnum() for character in word):
        return f'has a pk:{kind} that is no word; write it in quotes: pk:{kind} "word"'
    if ", " in word or ";" in word:
        listed = ", ".join(f'"{part.strip()}"' for part in word.replace(";", ",").split(","))
        return f"has several words in one pk:{kind}; give each its own quotes: pk:{kind} {listed}"
    if kind == "verb" and word.startswith("to "):
        return f'has the pk:verb "{word}"; leave out the "to": pk:verb "{word[3:]}"'
    if "*" in word and (word.split()[0] == "*" or word.split()[-1] == "*"):
        return f'has the pk:{kind} "{word}"; put the * between two words, as in "in * contact"'
    return ""


def read_families(sources: Sources) -> dict[str, TreeFamily]:
    graph = sources.graph
    families = {}
    for family in sorted(graph.subjects(RDF.type, pk.TreeFamily), key=str):
        members = sorted({m for m in graph.transitive_objects(family, pk.includesFamily) if m is not None}, key=str)
        for member in members:
            if (member, RDF.type, pk.TreeFamily) not in graph:
                cure = sources.cure(
                    member, graph.subjects(RDF.type, pk.TreeFamily), "declare it with 'a pk:TreeFamily'"
                )
                raise sources.fault(family, f"includes the unknown tree family {sources.short(member)}; {cure}")
        for node in (family, *sorted(graph.objects(family, pk.case), key=str)):
            _check_choices(sources, family, node)
        cases = {case for m in members for node in graph.objects(m, pk.case) for case in _cases(sources, family, node)}
        heads = frozenset(texts(sources, family, pk.headedBy))
        families[str(family)] = TreeFamily(str(family), heads, tuple(sorted(cases, key=repr)))
    return families


def _check_choices(sources: Sources, family: Node, node: Node) -> None:
    for field, choices in _CHOICES.items():
        for wrong in sorted(set(texts(sources, node, field)).difference(choices)):
            raise sources.fault(family, f'has the {sources.short(field)} "{wrong}"; use one of {", ".join(choices)}')


def _cases(sources: Sources, family: Node, node: Node) -> list[Case]:
    fields = [texts(sources, node, p) for p in (RDFS.label, pk.left, pk.right, pk.head, pk.binds)]
    if not all(fields):
        raise sources.fault(family, "has an incomplete case; give it rdfs:label, pk:left, pk:right, pk:head, pk:binds")
    name, lefts, rights, head, slot = fields
    return [Case(name[0], left, right, head[0], slot[0]) for left in lefts for right in rights]


def read_realizations(
    sources: Sources, concept: URIRef, roles: dict[str, Restriction], families: dict[str, TreeFamily]
) -> tuple[Realization, ...]:
    nodes = sorted(sources.graph.objects(concept, pk.realization), key=str)
    found = [_realization(sources, concept, node, roles, families) for node in nodes]
    return tuple(sorted(found, key=lambda r: (sorted(r.slots.items()), sorted(r.words.items()), r.families[0].iri)))


def _realization(
    sources: Sources, concept: URIRef, node: Node, roles: dict[str, Restriction], families: dict[str, TreeFamily]
) -> Realization:
    graph = sources.graph
    named = texts(sources, node, pk.treeFamily)
    if not named or not families.keys() >= set(named):
        known = ", ".join(sources.short(f.iri) for f in families.values() if f.headed_by)
        wrong = [sources.short(name) for name in named if name not in families]
        complaint = f"names the unknown tree family {wrong[0]}" if wrong else "has a realization with no pk:treeFamily"
        cure = sources.cure(next((name for name in named if name not in families), ""), families, "")
        raise sources.fault(concept, f"{complaint}; {cure + ' Or ' if cure else ''}use one of {known}", node)
    slots: dict[str, str] = {}
    determiners: dict[str, frozenset[str]] = {}
    mappings: list[tuple[tuple[str, ...], Node]] = [
        ((slot,), value) for slot in ("subject", "object") for value in graph.objects(node, pk[slot])
    ]
    mappings += [(_prepositions(sources, concept, c), c) for c in sorted(graph.objects(node, pk.complement), key=str)]
    for names, value in mappings:
        mapped = texts(sources, value, pk.role) or (str(value),)
        if isinstance(value, BNode) and (value, pk.role, None) not in graph:
            raise sources.fault(concept, f"has a pk:{names[0]} with no role; write it as pk:{names[0]} pk:theme", node)
        for slot in names:
            if len(rivals := sorted({*mapped, slots.setdefault(slot, mapped[0])})) > 1:
                both = " and ".join(map(sources.short, rivals))
                cure = "keep one, and give the other a pk:realization of its own"
                raise sources.fault(concept, f'maps "{slot}" onto both {both}; {cure}', node)
            if wanted := _determiners(sources, concept, value):
                determiners[slot] = wanted
    saturation = texts(sources, node, pk.saturation)
    for use, name in [
        *((f'maps "{s}" onto', r) for s, r in sorted(slots.items())),
        *(("needs", r) for r in saturation),
    ]:
        if name not in roles:
            own = ", ".join(map(local_name, roles)) or "it has none"
            cure = sources.cure(name, roles, "use one of them, or give the concept that role with an owl:Restriction")
            complaint = f"{use} {sources.short(name)}, which is not one of its roles ({own}); {cure}"
            raise sources.fault(concept, complaint, node)
    words = read_words(sources, concept, node)
    chosen = tuple(families[name] for name in named)
    for kind in words:
        if not any(kind in family.headed_by for family in chosen):
            fitting = ", ".join(sources.short(f.iri) for f in families.values() if kind in f.headed_by)
            cure = f"add a pk:treeFamily that does ({fitting})" if fitting else "move it out to the class"
            raise sources.fault(concept, f"has a pk:{kind} in a realization whose families take none; {cure}", node)
    return Realization(str(concept), chosen, dict(sorted(slots.items())), determiners, frozenset(saturation), words)


def _prepositions(sources: Sources, concept: URIRef, complement: Node) -> tuple[str, ...]:
    lenders = [complement, *sources.graph.objects(complement, pk.prepositionOf)]
    words = tuple(word for lender in lenders for word in texts(sources, lender, pk.preposition))
    if not words or (complement, pk.role, None) not in sources.graph:
        cure = 'write it as [ pk:preposition "to" ; pk:role pk:partner ]'
        raise sources.fault(concept, f"has a pk:complement without a preposition or a role; {cure}", complement)
    return words


def _determiners(sources: Sources, concept: URIRef, slot: Node) -> frozenset[str]:
    wanted = frozenset(texts(sources, slot, pk.determiner))
    for word in wanted.difference(DETERMINERS):
        raise sources.fault(concept, f'asks for the determiner "{word}"; use one of {", ".join(DETERMINERS)}', slot)
    return wanted
