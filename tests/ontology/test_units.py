import pickle

import pytest
import rdflib

from patentkb.ontology.errors import OntologyError
from patentkb.ontology.files import builtin_files
from patentkb.ontology.spellings import pieces_of
from patentkb.ontology.units import Wording, read_units

PREFIXES = "@prefix pk: <urn:patentkb:ontology#> . @prefix ex: <urn:example:> ."


@pytest.fixture(scope="module")
def graph():
    graph = rdflib.Graph()
    for path in builtin_files():
        if path.name in ("units.ttl", "bounds.ttl", "things.ttl", "places.ttl"):
            graph.parse(path)
    return graph


@pytest.fixture(scope="module")
def units(graph):
    return pickle.loads(pickle.dumps(read_units(graph)))


def extended(graph, turtle):
    return read_units(graph + rdflib.Graph().parse(data=PREFIXES + turtle, format="turtle"))


def unit(phrases, text):
    pieces = pieces_of(text)
    last, spelling = phrases.starting(pieces, 0)
    assert last == len(pieces)
    return spelling.units[-1]


def test_a_symbols_case_matters(units):
    assert (unit(units.symbols, "mPa").factor, unit(units.symbols, "MPa").factor) == (1e-3, 1e6)


def test_names_take_plurals(units):
    assert unit(units.names, "inches") == unit(units.names, "inch")
    assert unit(units.names, "millimetres") == unit(units.symbols, "mm")


def test_only_qudt_units_have_a_qudt_iri(units):
    assert unit(units.symbols, "µm").qudt == "http://qudt.org/vocab/unit/MicroM"
    assert unit(units.names, "wt %").qudt == ""


def test_common_words_are_no_units(units):
    for word in ("a", "at", "has", "pin", "as"):
        assert units.symbols.starting([word, ""], 0) is None
        assert units.names.starting([word, ""], 0) is None


def test_listed_products_agree_with_their_factors(units):
    by_iri = {u.iri: u for entries in units.symbols.by_first.values() for _, found in entries for u in found.units}
    unlisted = pickle.loads(pickle.dumps(units))
    unlisted.products.clear()
    for powers, listed in units.products.items():
        computed = unlisted.multiply([(by_iri[iri], power) for iri, power in powers])
        gravity = 9.80665 if listed.factor / computed.factor > 9 else 1  # "kg/cm2" and "ft lb" mean a force
        assert listed.factor == pytest.approx(computed.factor * gravity, rel=1e-9), listed.iri


def test_the_longest_wording_wins(units):
    assert units.before.ending(["is", "equal", "to", "or", "less", "than"], 6) == (1, Wording.UPPER)


def test_part_nouns_come_from_the_categories(units):
    assert {"groove", "grooves"} <= units.part_nouns
    assert "thickness" not in units.part_nouns


def test_a_user_adds_a_unit(graph):
    units = extended(graph, 'ex:Furlong a pk:Unit ; pk:unitName "Furlong" ; pk:siUnit "m" ; pk:siFactor 201.168 .')
    furlong = unit(units.names, "furlongs")
    assert (furlong.factor, furlong.si_unit, furlong.attribute) == (201.168, "m", "dimension")


def test_a_users_spelling_overrides_a_built_in_one(graph):
    units = extended(graph, 'ex:Kilobit a pk:Unit ; pk:symbol "kb" ; pk:siUnit "bit" ; pk:siFactor 1000 .')
    assert unit(units.symbols, "kb").si_unit == "bit"


@pytest.mark.parametrize(
    ("description", "message"),
    [
        ('pk:symbol "q"', "no pk:siUnit"),
        ('pk:siUnit "m"', "no spelling"),
        ('pk:symbol " " ; pk:siUnit "m"', "empty pk:symbol"),
        ('pk:symbol "q" ; pk:siUnit "cubit"', "pk:baseUnits"),
        ('pk:symbol "q" ; pk:siUnit "m", "s"', "more than one pk:siUnit"),
        ('pk:symbol "q" ; pk:siUnit "m" ; pk:siFactor "big"', "give a number"),
        ('pk:symbol "q" ; pk:siUnit "m" ; pk:siFactor 0', "above zero"),
        ('pk:symbol "q" ; pk:siUnit "q" ; pk:baseUnits "m22"', "exponents"),
        ('pk:symbol "q" ; pk:siUnit "m" ; pk:doubtfulSpelling "Q"', "list it"),
        ('pk:unitProduct "q s-1" ; pk:siUnit "m/s"', 'pk:symbol "q"'),
    ],
)
def test_a_faulty_unit_is_named(graph, description, message):
    with pytest.raises(OntologyError, match=f"urn:example:Odd.*{message}"):
        extended(graph, f"ex:Odd a pk:Unit ; {description} .")
