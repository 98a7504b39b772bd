"""Rules of one's own, read from the graph and checked."""

from rdflib import RDF, RDFS, Literal
from rdflib.term import Node

from patentkb.ontology.errors import OntologyError
from patentkb.ontology.model import Ontology, local_name
from patentkb.ontology.patterns import Element, Fixed, OwnRule, Phrase, Verb
from patentkb.ontology.realizations import DETERMINERS, pk, texts
from patentkb.ontology.sources import Sources

_EXAMPLE = 'pk:pattern ( [ pk:role pk:theme ] "back to back with" [ pk:role pk:landmark ] )'
_OF_PHRASES = (pk.role, pk.headCategory, pk.noun, pk.determiner, pk.grammaticalNumber)


def read_rules(sources: Sources, ontology: Ontology) -> tuple[OwnRule, ...]:
    """The longest patterns come first, because the first rule that matches takes the words."""
    pairs = sorted(sources.graph.subject_objects(pk.ownRule), key=lambda pair: str(pair[0]))
    rules = [_RuleReader(sources, ontology, concept, node).read() for concept, node in pairs]
    return tuple(sorted(rules, key=lambda rule: (-len(rule.pattern), rule.name, rule.concept)))


class _RuleReader:
    def __init__(self, sources: Sources, ontology: Ontology, concept: Node, node: Node) -> None:
        self.sources = sources
        self.ontology = ontology
        self.concept = concept
        self.node = node
        self.name = next(iter(texts(sources, node, RDFS.label)), "")

    def read(self) -> OwnRule:
        if str(self.concept) not in self.ontology.concepts:
            raise self._fault("but is not a class; add 'a owl:Class' and a superclass")
        if not self.name:
            raise self._fault("with no name; give it an rdfs:label, which its facts will carry")
        graph = self.sources.graph
        lists = list(graph.objects(self.node, pk.pattern))
        if len(lists) != 1 or (lists[0], RDF.first, None) not in graph:
            raise self._fault(f"that does not have one pattern; write it as {_EXAMPLE}")
        try:
            members = list(graph.items(lists[0]))
        except ValueError:
            raise self._fault(f"whose pattern runs in a circle; write it as {_EXAMPLE}") from None
        pattern = tuple(map(self._element, members))
        self._check_words(pattern)
        self._check_roles([element.role for element in pattern if isinstance(element, Phrase) and element.role])
        return OwnRule(self.name, str(self.concept), pattern)

    def _element(self, node: Node) -> Element:
        if isinstance(node, Literal):
            return self._fixed((" ".join(node.split()),))
        given = set(self.sources.graph.predicates(node))
        if given == {pk.spelling}:
            return self._fixed(texts(self.sources, node, pk.spelling))
        if pk.verb in given and given <= {pk.verb, pk.voice}:
            return Verb(self._lemmas(node, "verb"), self._choices(node, "voice", ("active", "passive")))
        if not given or not given <= set(_OF_PHRASES):
            terms = ", ".join(map(self.sources.short, _OF_PHRASES))
            cure = f"write words in quotes, [ pk:verb ... ], or [ ... ] with {terms}"
            raise self._fault(f"whose pattern has something that is no word, verb or noun phrase; {cure}")
        return self._phrase(node)

    def _fixed(self, spellings: tuple[str, ...]) -> Fixed:
        if not all(spellings):
            raise self._fault("whose pattern has empty quotes; put words in them, or remove them")
        return Fixed(spellings)

    def _phrase(self, node: Node) -> Phrase:
        roles, categories = texts(self.sources, node, pk.role), texts(self.sources, node, pk.headCategory)
        if len(roles) > 1:
            raise self._fault("that gives one phrase two roles; keep one pk:role")
        for category in categories:
            if category not in self.ontology.concepts:
                raise self._fault(
                    f"that asks for {self.sources.short(category)}, which is not a class; check its spelling"
                )
        return Phrase(
            role="".join(roles),
            categories=frozenset(categories),
            nouns=self._lemmas(node, "noun"),
            determiners=self._choices(node, "determiner", DETERMINERS),
            numbers=self._choices(node, "grammaticalNumber", ("singular", "plural")),
        )

    def _lemmas(self, node: Node, kind: str) -> tuple[str, ...]:
        return tuple(word.lower() for word in texts(self.sources, node, pk[kind]))

    def _choices(self, node: Node, name: str, allowed: tuple[str, ...]) -> tuple[str, ...]:
        chosen = texts(self.sources, node, pk[name])
        for word in chosen:
            if word not in allowed:
                raise self._fault(f'that asks for the pk:{name} "{word}"; use one of {", ".join(allowed)}')
        return chosen

    def _check_words(self, pattern: tuple[Element, ...]) -> None:
        if all(isinstance(element, Phrase) for element in pattern):
            raise self._fault(f"whose pattern has no words and no verb; add them, as in {_EXAMPLE}")
        if sum(isinstance(element, Verb) for element in pattern) > 1:
            raise self._fault("whose pattern has two verbs; write one of them as fixed words, in quotes")

    def _check_roles(self, roles: list[str]) -> None:
        own = self.ontology.concepts[str(self.concept)].roles
        for role in roles:
            if role not in own:
                cure = "use one of them, or give the concept that role with an owl:Restriction"
                names = ", ".join(map(local_name, own)) or "it has none"
                raise self._fault(
                    f"that fills {self.sources.short(role)}, which is not one of its roles ({names}); {cure}"
                )
            if roles.count(role) > 1:
                raise self._fault(
                    f"that fills {self.sources.short(role)} twice; one phrase takes in its conjuncts, so keep one"
                )
        relation = self.ontology.relation_of(str(self.concept))
        for role in (relation.subject_role, relation.object_role) if relation else ():
            if role not in roles:
                short = self.sources.short(role)
                raise self._fault(f"that leaves {short} empty, so it states no fact; add [ pk:role {short} ] to it")
        if not roles:
            raise self._fault("that fills no role; give one of its phrases a pk:role")

    def _fault(self, complaint: str) -> OntologyError:
        rule = f'the rule "{self.name}"' if self.name else "a rule"
        return self.sources.fault(self.concept, f"has {rule} {complaint}", self.node)
