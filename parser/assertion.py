"""A settled reading to objects: individuals, facts and quantities. Nothing of a rival reading gets this far."""

from collections.abc import Callable

from patentkb.parser.chart import Chart
from patentkb.parser.edges import Thing
from patentkb.parser.grammar import GUESSED_FIT
from patentkb.parser.groups import Mention
from patentkb.parser.objects import Analysis, Fact, Individual
from patentkb.parser.quantities import tie
from patentkb.parser.settlement import Statement, settle
from patentkb.parser.words import Words

_LONGEST_QUOTE = 600
"""A claim's tenth element is far from its preamble. Beyond this, a quote keeps only the words near its last filler."""

Resolver = Callable[[Mention], Individual | None]


def assert_reading(
    chart: Chart, words: Words, analysis: Analysis, resolve: Resolver, section: str, claim: int | None
) -> None:
    statements = settle(chart)
    for statement in statements:
        _mark(statement)
        if claim is None:
            _qualify(statement)
    ties = [(thing.group.quantity, *tie(thing)) for thing in chart.things if thing.group.quantity]
    for _, _, owner in ties:
        if owner is not None:
            owner.bound = True
    for thing in chart.things:
        for mention in thing.mentions:
            if mention.bound or mention.numerals or claim is not None or mention.label.top in ("Component", "Material"):
                resolve(mention)
    for quantity, attribute, owner in ties:
        assert quantity is not None
        quantity.attribute = attribute or quantity.attribute
        quantity.owner = owner.individual if owner else None
    for quantity in words.quantities.values():
        if quantity.unit_text or quantity.attribute:  # a bare number of nothing is no quantity
            quantity.section, quantity.claim = section, claim
            analysis.quantities.append(quantity)
    alternatives: dict[int, int] = {}
    stated = set()
    for statement in statements:
        fact = _fact(statement, section, claim)
        content = (
            fact.relation or fact.concept,
            fact.bindings,
            fact.negated,
            fact.verb if fact.relation == "acts_on" else "",
        )
        if (fact.subject is not fact.object or fact.subject is None) and content not in stated:
            stated.add(content)
            choice = next((f.thing.conjuncts for f in statement.fillers if _is_alternative(f.thing)), None)
            if choice is not None:
                fact.alternative = alternatives.setdefault(id(choice), len(analysis.facts))
            analysis.facts.append(fact)


def _mark(statement: Statement) -> None:
    """Leave on each mention what the winning sense says of it."""
    for _, mention, match in statement.fillers:
        mention.bound = True
        if match.fit == GUESSED_FIT or len(mention.label.categories) > 1:
            mention.category = mention.category or match.category
    if statement.relation is not None and statement.relation.name in ("has_part", "has_attribute"):
        owner, owned = statement.fillers
        owned.mention.owner = owned.mention.owner or owner.mention


def _qualify(statement: Statement) -> None:
    """Keep like names apart: "a layer of tin" is known as "tin layer", and nothing is related to itself."""
    if statement.relation is None:
        return
    one, other = (filler.mention for filler in statement.fillers)
    if statement.relation.name == "made_of" and statement.event.form == "preposition":
        if len(one.words) == 1 and not one.numerals:
            one.words = other.words + one.words
    elif one.words[-1] == other.words[-1] and statement.relation.name != "is_a":
        earlier, later = sorted((one, other), key=lambda mention: mention.start)
        later.unlike = earlier


def _is_alternative(thing: Thing) -> bool:
    return thing.conjuncts[-1].joint == "or"


def _fact(statement: Statement, section: str, claim: int | None) -> Fact:
    event, concept, relation, fillers = statement
    groups = sorted((event.group, *(filler.thing.group for filler in fillers)), key=lambda group: group.start)
    end = max(group.end for group in groups)
    start = next((group.start for group in groups if end - group.start <= _LONGEST_QUOTE), groups[-1].start)
    individuals = [filler.mention.individual for filler in fillers]
    ends: list[Individual | None] = [None, None]
    names = ["", ""]
    if relation is not None:
        ends, names = individuals, [filler.mention.name for filler in fillers]
    return Fact(
        concept=concept,
        relation=relation.name if relation else "",
        bindings=tuple((role, one) for role, one in zip(statement.roles, individuals, strict=True) if one),
        subject=ends[0],
        object=ends[1],
        subject_name=names[0],
        object_name=names[1],
        verb=event.group.word,
        rule="+".join(dict.fromkeys(filler.match.rule.name for filler in fillers)),
        start=start,
        end=end,
        section=section,
        claim=claim,
        modality=event.modality or "asserted",
        negated=event.negated
        or any(filler.thing.conjuncts[0].group.negated or filler.thing.group.negated for filler in fillers),
    )
