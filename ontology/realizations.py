"""Tree families and realization fields, read from the graph and checked."""

from rdflib import RDF, RDFS, Literal, Namespace, URIRef
from rdflib.term import Node

from patentkb.ontology.model import PK, WORD_KINDS, Case, Realization, Restriction, TreeFamily, local_name
from patentkb.ontology.sources import Sources

pk = Namespace(PK)
DETERMINERS = ("none", "indefinite", "definite")


def texts(sources: Sources, node: Node, predicate: URIRef) -> tuple[str, ...]:
    return tuple(sorted(" ".join(str(value).split()) for value in sources.graph.objects(node, predicate)))


def read_words(sources: Sources, concept: Node, node: Node) -> dict[str, tuple[str, ...]]:
    """The head words on a class or in a realization field."""
    for kind in WORD_KINDS:
        for word in sources.graph.objects(node, pk[kind]):
            if not isinstance(word, Literal) or not str(word).strip():
                raise sources.fault(concept, f'has a pk:{kind} that is no word; write it in quotes: pk:{kind} "word"')
    return {kind: words for kind in WORD_KINDS if (words := texts(sources, node, pk[kind]))}


def read_families(sources: Sources) -> dict[str, TreeFamily]:
    graph = sources.graph
    families = {}
    for family in sorted(graph.subjects(RDF.type, pk.TreeFamily), key=str):
        members = sorted(set(graph.transitive_objects(family, pk.includesFamily)), key=str)
        cases = {case for m in members for node in graph.objects(m, pk.case) for case in _cases(sources, family, node)}
        heads = frozenset(texts(sources, family, pk.headedBy))
        families[str(family)] = TreeFamily(str(family), heads, tuple(sorted(cases, key=repr)))
    return families


def _cases(sources: Sources, family: Node, node: Node) -> list[Case]:
    fields = [texts(sources, node, p) for p in (RDFS.label, pk.left, pk.right, pk.head, pk.binds)]
    if not all(fields):
        raise sources.fault(family, "has an incomplete case; give it rdfs:label, pk:left, pk:right, pk:head, pk:binds")
    name, lefts, rights, head, slot = fields
    return [Case(name[0], left, right, head[0], slot[0]) for left in lefts for right in rights]


def read_realizations(
    sources: Sources, concept: URIRef, roles: dict[str, Restriction], families: dict[str, TreeFamily]
) -> tuple[Realization, ...]:
    nodes = sources.graph.objects(concept, pk.realization)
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
        raise sources.fault(concept, f"{complaint}; use one of {known}", node)
    slots: dict[str, str] = {}
    determiners: dict[str, frozenset[str]] = {}
    mappings = [((slot,), value) for slot in ("subject", "object") for value in graph.objects(node, pk[slot])]
    mappings += [(_prepositions(sources, concept, c), c) for c in graph.objects(node, pk.complement)]
    for names, value in mappings:
        role = graph.value(value, pk.role) or value
        for slot in names:
            slots[slot] = str(role)
            if wanted := _determiners(sources, concept, value):
                determiners[slot] = wanted
    saturation = texts(sources, node, pk.saturation)
    for use, name in [
        *((f'maps "{s}" onto', r) for s, r in sorted(slots.items())),
        *(("needs", r) for r in saturation),
    ]:
        if name not in roles:
            own = ", ".join(map(local_name, roles)) or "it has none"
            cure = "use one of them, or give the concept that role with an owl:Restriction"
            complaint = f"{use} {sources.short(name)}, which is not one of its roles ({own}); {cure}"
            raise sources.fault(concept, complaint, node)
    words = read_words(sources, concept, node)
    chosen = tuple(families[name] for name in named)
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
