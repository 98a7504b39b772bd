"""The unit after a number, simple or compound: "mm", "kg/cm2", "W/(m·K)", "g cm⁻³", "grams per cubic centimeter"."""

from typing import NamedTuple

from patentkb.ontology.units import Unit, Units
from patentkb.parser.numbers import Number, read_exponent, read_number
from patentkb.parser.pieces import Pieces

POWERS_BEFORE = {"square": 2, "sq": 2, "cubic": 3, "cu": 3}
_POWERS_AFTER = {"squared": 2, "cubed": 3}
_MOST_FACTORS = 5
_CUE_DISTANCE = 8


class UnitPhrase(NamedTuple):
    text: str
    last: int  # the piece after it
    unit: Unit | None  # None when a part of it is unknown: "mg/tablet"
    doubtful: bool = False  # it may as well be a word, or a reference numeral's letter


class _Factor(NamedTuple):
    unit: Unit
    power: int
    last: int
    doubtful: bool


def read_unit(pieces: Pieces, first: int, units: Units) -> UnitPhrase | None:
    """The unit that starts at a piece."""
    head = _factor(pieces, first, units)
    if head is None and not _divides_count(pieces, first):
        return None
    factors, scale, last = _factors(pieces, head, head.last if head else first + (pieces.words[first] != "/"), units)
    if not factors:
        return None
    if pieces.joins(last, "/") and pieces.words[last + 1].isalpha() and pieces.words[last + 1].islower():
        return UnitPhrase(pieces.text(first, last + 2), last + 2, None, len(pieces.words[last + 1]) < 3)
    simple = head is not None and len(factors) == 1 and head.power == 1
    doubtful = simple and head is not None and head.doubtful
    if _runs_on(pieces, last, doubtful):
        return None
    unit = (_cued(pieces, first, units) if simple else None) or units.multiply(factors)
    if scale != 1:
        unit = Unit("", unit.si_unit, unit.factor * scale, attribute=unit.attribute)
    return UnitPhrase(pieces.text(first, last), last, unit, doubtful)


def _factors(pieces: Pieces, head: _Factor | None, at: int, units: Units) -> tuple[list[tuple[Unit, int]], float, int]:
    """All the units of a compound with their powers, what a number in it divides by, and the piece after it."""
    factors = [(head.unit, head.power)] if head else []
    sign, scale, brackets = 1, 1.0, 0
    while len(factors) < _MOST_FACTORS:
        if pieces.lower[at] in ("/", "per"):
            bracket = pieces.words[at + 1] == "("
            number = read_number(pieces, at + 1) if head and pieces.joins(at, "/") else None
            factor = _factor(pieces, number.last if number else at + 1 + bracket, units)
            if factor is None or (head and number and not _is_divisor(pieces, head, number, factor)):
                break
            sign, scale, brackets = -1, scale / number.value if number else scale, brackets + bracket
        elif not factors or (factor := _multiplier(pieces, at, factors, units)) is None:
            break
        factors.append((factor.unit, sign * factor.power))
        at = factor.last
        if brackets and pieces.words[at] == ")":
            brackets, at = brackets - 1, at + 1
    return factors if head or not brackets else [], scale, at


def _is_divisor(pieces: Pieces, head: _Factor, number: Number, factor: _Factor) -> bool:
    """The "10 min" of "g/10 min" is one; "20g/20h" is two numerals, and "1 mm/2 mm" two quantities."""
    numerals = head.doubtful and factor.doubtful and pieces.joined(number.last)
    return number.value > 0 and not numerals and (head.unit.si_unit != factor.unit.si_unit or number.value % 10 == 0)


def _divides_count(pieces: Pieces, first: int) -> bool:
    """Whether a quotient starts here whose top is no unit: "atoms/cm3", "lines per inch", the "/K" of "10⁻⁶/K"."""
    word = pieces.words[first]
    if word == "/":
        return not pieces.words[first + 1][:1].isdecimal()
    return pieces.lower[first + 1] in ("/", "per") and len(word) > 3 and word.islower() and word.endswith("s")


def _factor(pieces: Pieces, first: int, units: Units) -> _Factor | None:
    power = POWERS_BEFORE.get(pieces.words[first], 1)
    if power > 1:
        first += 2 if pieces.words[first + 1] in (".", "-") else 1
    symbol, name = units.symbols.starting(pieces.words, first), units.names.starting(pieces.lower, first)
    found = name if name and (symbol is None or name[0] > symbol[0]) else symbol
    if found is None:
        return None
    last, spelling = found
    unit = spelling.units[-1]
    if power == 1:
        power, last = _power(pieces, last, unit, units) or (1, last)
    return _Factor(unit, power, last, spelling.doubtful)


def _power(pieces: Pieces, first: int, unit: Unit, units: Units) -> tuple[int, int] | None:
    word = pieces.words[first]
    if word in _POWERS_AFTER:
        return _POWERS_AFTER[word], first + 1
    if marked := read_exponent(pieces, first):
        return marked if 0 < abs(marked[0]) <= 4 else None
    if word in ("2", "3") and pieces.joined(first) and unit.si_unit in ("m", "s"):
        return int(word), first + 1
    if pieces.joins(first, "-") and pieces.words[first + 1] in ("1", "2", "3") and not pieces.joins(first + 2, "."):
        following = units.symbols.starting(pieces.words, first + 2) or units.names.starting(pieces.lower, first + 2)
        if following is None or following[1].units[-1].si_unit != unit.si_unit:  # "1 mm-3 mm" is a range
            return -int(pieces.words[first + 1]), first + 2
    return None


def _multiplier(pieces: Pieces, first: int, factors: list[tuple[Unit, int]], units: Units) -> _Factor | None:
    """A further factor. With only a space or a hyphen before it, it must divide or make a listed unit: "Pa s"."""
    if pieces.words[first] == "." and len(pieces.words[first - 1]) == 1 and pieces.words[first + 1].isupper():
        return None  # initials: "U.S.C."
    if pieces.words[first] == "·" or pieces.joins(first, "*", "."):
        return _factor(pieces, first + 1, units)
    hyphen = pieces.joins(first, "-")
    factor = _factor(pieces, first + hyphen, units)
    if factor is None or factor.power < 0 or (hyphen and factors[-1][1] < 0):
        return factor
    if factor.unit is factors[-1][0] or (pieces.words[first] == "in" and pieces.words[factor.last].isalnum()):
        return None
    power = factor.power if factors[-1][1] > 0 else -factor.power
    return factor if units.multiply([*factors, (factor.unit, power)]).iri else None


def _runs_on(pieces: Pieces, last: int, doubtful: bool) -> bool:
    """Whether the letters go on into a word or formula: "N2", "V-shaped", "m-xylene"."""
    word = pieces.words[last]
    if not pieces.joined(last):
        return False
    if word.isalnum():
        return pieces.words[last - 1].isalnum() and word not in ("x", "X")
    letter = doubtful and len(pieces.words[last - 1]) == 1
    return letter and word in ("-", "/", ".", "'", "′") and pieces.words[last + 1].isalpha() and pieces.joined(last + 1)


def _cued(pieces: Pieces, first: int, units: Units) -> Unit | None:
    """The rarer unit of a spelling, if a word nearby calls for it: the "N" of "2 N HCl" is no newton."""
    found = units.symbols.starting(pieces.words, first) or units.names.starting(pieces.lower, first)
    near = pieces.lower[max(first - _CUE_DISTANCE, 0) : first + _CUE_DISTANCE]
    return next((unit for unit in found[1].units if not unit.cues.isdisjoint(near)), None) if found else None
