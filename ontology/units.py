"""The ontology's units, and its words for bounds and hedges, as plain tables."""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from enum import Enum
from typing import TYPE_CHECKING, NamedTuple

from patentkb.ontology.errors import OntologyError
from patentkb.ontology.spellings import Phrases

if TYPE_CHECKING:
    import rdflib

_PK = "urn:patentkb:ontology#"
_QUDT = "http://qudt.org/vocab/unit/"
_BUILT_IN = (_QUDT, "urn:patentkb:unit#")
_POWER = re.compile(r"(\D+?)(-?\d)?")
_RAISED = str.maketrans("23456789", "²³⁴⁵⁶⁷⁸⁹")

Powers = frozenset[tuple[str, int]]


class Wording(Enum):
    """What the words around a number say of it. The values are the ontology's names."""

    HEDGE = "ApproximateValue"
    LOWER = "LowerBound"
    UPPER = "UpperBound"
    RANGE = "RangeOpening"
    OFFSET = "Offset"
    DESIGNATION = "Designation"


@dataclass(frozen=True, slots=True)
class Unit:
    iri: str  # empty for a product that the ontology does not list
    si_unit: str
    factor: float
    offset: float = 0.0
    attribute: str = ""
    cues: frozenset[str] = frozenset()

    @property
    def qudt(self) -> str:
        return self.iri if self.iri.startswith(_QUDT) else ""


class Spelling(NamedTuple):
    units: tuple[Unit, ...]  # those that need a cue word come first, and the usual one last
    doubtful: bool


@dataclass(frozen=True, slots=True)
class Units:
    symbols: Phrases[Spelling]
    names: Phrases[Spelling]  # in lower case, as are `before` and `after`
    leading: dict[str, Unit]
    products: dict[Powers, Unit]  # by the IRIs of their factors
    dimensions: dict[str, Powers]  # by SI unit
    coherent: dict[Powers, Unit]  # by dimension
    before: Phrases[Wording]
    after: Phrases[Wording]
    part_nouns: frozenset[str]  # the nouns that a reference numeral is likely to follow

    def multiply(self, factors: Sequence[tuple[Unit, int]]) -> Unit:
        """The product of powers of units. No offset counts in it: °C per minute is K per minute."""
        if len(factors) == 1 and factors[0][1] == 1:
            return factors[0][0]
        if listed := self.products.get(_collect((unit.iri, power) for unit, power in factors)):
            return listed
        factor = math.prod(unit.factor**power for unit, power in factors)
        above = _collect((unit.si_unit, power) for unit, power in factors if power > 0)
        below = _collect((unit.si_unit, -power) for unit, power in factors if power < 0)
        dimension = _collect((base, n * power) for unit, power in factors for base, n in self.dimensions[unit.si_unit])
        # Milligrams per kilogram per day have the dimension of a frequency, and are none.
        if dimension in self.coherent and dict(above).keys().isdisjoint(dict(below)):
            return Unit("", self.coherent[dimension].si_unit, factor, attribute=self.coherent[dimension].attribute)
        divisor = f"/({_spell(below)})" if len(below) > 1 else f"/{_spell(below)}" if below else ""
        return Unit("", _spell(above) + divisor, factor)


def _collect(powers: Iterable[tuple[str, int]]) -> Powers:
    total: Counter[str] = Counter()
    for name, power in powers:
        total[name] += power
    return frozenset((name, power) for name, power in total.items() if power)


def _spell(powers: Powers) -> str:
    def term(name: str, power: int) -> str:
        simple = name.isalpha() or (power == 1 and "/" not in name)
        return (name if simple else f"({name})") + (str(power).translate(_RAISED) if power > 1 else "")

    return "·".join(term(name, power) for name, power in sorted(powers) if name != "1") or "1"


class _Description:
    """The literals that the graph gives one subject."""

    def __init__(self, graph: rdflib.Graph, subject: rdflib.term.Node) -> None:
        self.iri = str(subject)
        self.values: dict[str, list[str]] = {}
        for predicate, value in sorted(graph.predicate_objects(subject), key=str):
            self.values.setdefault(str(predicate).removeprefix(_PK), []).append(str(value).strip())

    def fault(self, message: str) -> OntologyError:
        return OntologyError(f"<{self.iri}> {message}")

    def all(self, name: str) -> list[str]:
        values = self.values.get(name, [])
        if "" in values:
            raise self.fault(f"has an empty pk:{name}: fill it in or remove it")
        return values

    def one(self, name: str, default: str = "") -> str:
        values = self.all(name)
        if len(values) > 1:
            raise self.fault(f"has more than one pk:{name} ({', '.join(values)}): keep one")
        return values[0] if values else default

    def number(self, name: str, default: str) -> float:
        text = self.one(name, default)
        try:
            number = float(text)
        except ValueError:
            number = math.nan
        if not abs(number) < 1e30:
            raise self.fault(f'has the pk:{name} "{text}": give a number between -1e30 and 1e30, such as 0.0254')
        return number

    def powers(self, name: str, text: str) -> list[tuple[str, int]]:
        terms = [_POWER.fullmatch(term) for term in text.split() if term != "1"]
        if not all(terms):
            raise self.fault(f'has the pk:{name} "{text}": write symbols with their exponents, such as "kg m-1 s-2"')
        return [(term[1], int(term[2] or 1)) for term in terms if term]


def read_units(graph: rdflib.Graph) -> Units:
    """Raises `OntologyError` for a unit that cannot be used as it is described."""
    from rdflib import RDF, URIRef

    described = [_Description(graph, subject) for subject in graph.subjects(RDF.type, URIRef(_PK + "Unit"))]
    described.sort(key=lambda one: (not one.iri.startswith(_BUILT_IN), one.iri))  # so that a user's spelling wins
    definers = {one.one("siUnit"): one for one in reversed(described) if one.all("baseUnits")}
    units = {one: _unit(one, definers) for one in described}
    dimensions = {si: _collect(one.powers("baseUnits", one.one("baseUnits"))) for si, one in definers.items()}
    symbols = _spellings(units, "symbol")
    wordings = {wording: _Description(graph, URIRef(_PK + wording.value)) for wording in Wording}
    return Units(
        symbols=Phrases(symbols.items()),
        names=Phrases(_with_plurals(_spellings(units, "unitName")).items()),
        leading={symbol: unit for one, unit in units.items() for symbol in one.all("leadingSymbol")},
        products={key: unit for one, unit in units.items() for key in _products(one, symbols)},
        dimensions=dimensions,
        coherent=_coherent({si: units[one] for si, one in definers.items()}, dimensions),
        before=Phrases((text.lower(), kind) for kind, one in wordings.items() for text in one.all("wordsBefore")),
        after=Phrases((text.lower(), kind) for kind, one in wordings.items() for text in one.all("wordsAfter")),
        part_nouns=_part_nouns(graph),
    )


def _unit(one: _Description, definers: dict[str, _Description]) -> Unit:
    si_unit = one.one("siUnit")
    if not si_unit:
        raise one.fault('is a unit with no pk:siUnit: name the unit that it converts to, such as "m"')
    if si_unit not in definers:
        raise one.fault(
            f'converts to "{si_unit}", which is unknown: give its dimension with pk:baseUnits, such as "kg m-1 s-2", '
            f"or use one of {', '.join(sorted(definers))}"
        )
    spellings = one.all("symbol") + one.all("unitName")
    if not (spellings or one.all("unitProduct") or one.all("leadingSymbol") or one.all("baseUnits")):
        raise one.fault("is a unit with no spelling: give it a pk:symbol or a pk:unitName")
    if strays := [text for text in one.all("doubtfulSpelling") if text not in spellings]:
        raise one.fault(f'has the pk:doubtfulSpelling "{strays[0]}": list it as a pk:symbol or pk:unitName too')
    factor = one.number("siFactor", "1")
    if factor < 1e-30:
        raise one.fault(f"has the pk:siFactor {factor:g}: give a number above zero (1e-30 at least)")
    attribute = one.one("impliesAttribute") or definers[si_unit].one("impliesAttribute")
    cues = frozenset(word.lower() for word in one.all("cueWord"))
    return Unit(one.iri, si_unit, factor, one.number("siOffset", "0"), attribute, cues)


def _spellings(units: dict[_Description, Unit], name: str) -> dict[str, Spelling]:
    spellings: dict[str, Spelling] = {}
    for one, unit in sorted(units.items(), key=lambda item: not item[1].cues):
        for text in one.all(name):
            key = text.lower() if name == "unitName" else text
            rivals = spellings[key].units if key in spellings else ()
            spellings[key] = Spelling((*rivals, unit), text in one.all("doubtfulSpelling"))
    return spellings


def _with_plurals(names: dict[str, Spelling]) -> dict[str, Spelling]:
    plurals = {name + ("es" if name.endswith(("ch", "sh")) else "s"): spelling for name, spelling in names.items()}
    return plurals | names


def _products(one: _Description, symbols: dict[str, Spelling]) -> Iterator[Powers]:
    for text in one.all("unitProduct"):
        powers = one.powers("unitProduct", text)
        if unknown := [symbol for symbol, _ in powers if symbol not in symbols]:
            raise one.fault(f'has the pk:unitProduct "{text}", but no unit has the pk:symbol "{unknown[0]}"')
        yield _collect((symbols[symbol].units[-1].iri, power) for symbol, power in powers)


def _coherent(units: dict[str, Unit], dimensions: dict[str, Powers]) -> dict[Powers, Unit]:
    """The SI unit of each dimension that has just one: a torque is no energy, though they share theirs."""
    sharers = Counter(dimensions.values())
    return {dimensions[si]: unit for si, unit in units.items() if dimensions[si] and sharers[dimensions[si]] == 1}


def _part_nouns(graph: rdflib.Graph) -> frozenset[str]:
    from rdflib import RDFS, URIRef

    roots = [URIRef(_PK + name) for name in ("Component", "Place")]
    categories = {category for root in roots for category in graph.transitive_subjects(RDFS.subClassOf, root)}
    nouns = {str(noun).lower() for category in categories for noun in graph.objects(category, URIRef(_PK + "noun"))}
    return frozenset(noun + ending for noun in nouns for ending in ("", "s", "es"))
