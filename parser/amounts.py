"""One number with the words that belong to it: "not more than about 25 ± 2 °C"."""

from dataclasses import dataclass

from patentkb.ontology.units import Units, Wording
from patentkb.parser.numbers import Form, read_number
from patentkb.parser.pieces import Pieces
from patentkb.parser.unit_phrases import UnitPhrase, read_unit

_OPPOSITE = {Wording.LOWER: Wording.UPPER, Wording.UPPER: Wording.LOWER}
_NEGATIONS = ("not", "no", "never", "nor", "cannot")
# With these SI units a preposition is no bound: "added over 10 minutes", "kept under 2 bar".
_MERE_PREPOSITIONS = {("over", "s"), ("under", "Pa")}
_OBJECT_WORDS = ("the", "a", "an", "said", "one", "in", "partly", "partially")
_BRACKETS = {"[": "]", "(": ")"}
_MOST_PHRASES = 4

TILDES = ("~", "˜", "∼", "〜")


@dataclass(slots=True)
class Amount:
    """A point, bound or range. `first`, `number` and `last` are piece indexes, and `last` is exclusive."""

    first: int
    number: int
    last: int
    value: float
    form: Form
    unit: UnitPhrase | None = None
    limit: float | None = None  # the other end of a range
    bound: Wording | None = None
    bound_word: str = ""
    approximate: bool = False
    opening: int | None = None  # where "from", "between" or "in the range of" starts
    difference: bool = False
    designation: bool = False  # it follows "Fig.", "claim" or the like
    numeral: bool = False  # it stands where a reference numeral or a designation does

    @property
    def worded(self) -> bool:
        """Whether a hedge or bound marks it as a value."""
        return self.approximate or self.bound is not None


def read_amount(pieces: Pieces, first: int, floor: int, units: Units) -> Amount | None:
    """The amount whose number starts at `first`. It takes no words from before `floor`."""
    tolerance = _after_plus_minus(pieces, first)
    number = read_number(pieces, tolerance or first)
    if number is None:
        return None
    amount = Amount(first, first, number.last, number.value, number.form)
    if tolerance:
        amount.value, amount.limit, amount.difference = -number.value, number.value, True
    _read_words_before(pieces, amount, floor, units)
    _read_unit(pieces, amount, units)
    _read_tolerance(pieces, amount, units)
    _read_words_after(pieces, amount, units)
    if amount.unit and amount.unit.unit and (amount.bound_word, amount.unit.unit.si_unit) in _MERE_PREPOSITIONS:
        amount.first, amount.bound = amount.first + 1, None
    return amount


def _after_plus_minus(pieces: Pieces, first: int) -> int | None:
    if pieces.words[first] == "±":
        return first + 1
    return first + 3 if pieces.lower[first : first + 3] in (["+", "/", "-"], ["plus", "or", "minus"]) else None


def _read_words_before(pieces: Pieces, amount: Amount, floor: int, units: Units) -> None:
    at = amount.first
    for _ in range(_MOST_PHRASES):
        found = units.before.ending(pieces.lower, at)
        if found is None or found[0] < floor:
            return
        last, (at, wording) = at, found
        if wording is Wording.DESIGNATION:
            amount.designation = last == amount.number
            return
        if wording is Wording.RANGE:
            amount.opening = at
            continue
        if amount.opening is not None or pieces.words[at] == "Ca":  # calcium, not "circa"
            return
        if 0 < floor == at and pieces.words[at] in TILDES:  # the dash of "5~10"
            return
        if pieces.words[at] == "<" and pieces.words[amount.number + 1] == ">":  # a tag
            return
        if wording is Wording.HEDGE:
            amount.approximate = True
        elif amount.bound is None:
            amount.bound, amount.bound_word = wording, pieces.lower[at]
            negated = pieces.lower[at - 1] in _NEGATIONS
            if negated or (pieces.lower[at - 1] in ("be", "to") and pieces.lower[at - 2] in _NEGATIONS):
                amount.bound, amount.bound_word = _OPPOSITE.get(wording), ""
                at -= negated and at > floor
        amount.first = at


def _read_unit(pieces: Pieces, amount: Amount, units: Units) -> None:
    mark = pieces.words[amount.last]
    hyphen = pieces.joins(amount.last, "-")  # "a 5-mm gap", but not "4-N"
    unit = read_unit(pieces, amount.last + (hyphen or mark in _BRACKETS), units)
    if unit is None or (hyphen and len(unit.text) == 1) or _is_other_word(pieces, amount, unit):
        return
    if mark in _BRACKETS:  # "70 [W]", but not "step 7 (d)"
        if pieces.words[unit.last] != _BRACKETS[mark] or (unit.doubtful and mark == "("):
            return
        unit = unit._replace(last=unit.last + 1)
    amount.unit, amount.last = unit, unit.last
    # An abbreviation's full stop, where the sentence goes on: "80° C. for an hour".
    following = pieces.words[unit.last + 1]
    if pieces.words[unit.last] == "." and pieces.joined(unit.last) and following and not following.istitle():
        amount.last += 1


def _is_other_word(pieces: Pieces, amount: Amount, unit: UnitPhrase) -> bool:
    """Whether it is the preposition "in", a quotation mark, or the divisor of a formula such as "1/T"."""
    if unit.text == "in":
        return pieces.words[unit.last] not in (".", ",", ")", ";", "×", "x", "to", "")
    if unit.text in ('"', "”"):
        return not pieces.joined(amount.last) or _closes_quotation(pieces, amount.number)
    return unit.text[0] == "/" and len(unit.text) == 2 and amount.form is not Form.POWER


def _closes_quotation(pieces: Pieces, number: int) -> bool:
    for at in range(number - 1, max(number - 12, -1), -1):
        if pieces.words[at] in ('"', "“", "”"):
            return pieces.words[at] == "“" or not pieces.joined(at) or pieces.words[at - 1] in "(["
    return False


def _read_tolerance(pieces: Pieces, amount: Amount, units: Units) -> None:
    bracket = pieces.words[amount.last] == "("
    first = _after_plus_minus(pieces, amount.last + bracket)
    number = read_number(pieces, first) if first and amount.limit is None else None
    if number is None:
        return
    tolerance = Amount(0, 0, number.last, number.value, number.form)
    _read_unit(pieces, tolerance, units)
    own, its = (one.unit.unit if one.unit else None for one in (amount, tolerance))
    if own and its and own.si_unit == its.si_unit:
        tolerance.value *= its.factor / own.factor
    elif own and its and its.si_unit == "1" and units.dimensions[own.si_unit]:
        tolerance.value *= its.factor * amount.value  # "10 mm ± 5%"
    amount.unit = amount.unit if own and own.si_unit != "rad" else tolerance.unit or amount.unit
    amount.value, amount.limit = amount.value - tolerance.value, amount.value + tolerance.value
    amount.last = tolerance.last + (bracket and pieces.words[tolerance.last] == ")")
    if amount.unit is None:
        _read_unit(pieces, amount, units)


def _read_words_after(pieces: Pieces, amount: Amount, units: Units) -> None:
    found = units.after.starting(pieces.lower, amount.last)
    if found is None:
        return
    last, wording = found
    following = pieces.lower[last]
    if wording is Wording.OFFSET:
        amount.difference = True
        return
    # These open another phrase: "5 mm or more preferably 8 mm", "5 mm or less than 2 mm", "5 mm and at most 8 mm".
    if following in ("than", "about") or following.endswith("ably") or following in ("typically", "particularly"):
        return
    if following[-1:].isdecimal():
        return
    # "the arm 21 at least partly", "5 mm and above the rim"
    if pieces.lower[amount.last] != "or" and (
        amount.unit is None or amount.unit.doubtful or following in _OBJECT_WORDS
    ):
        return
    if wording is Wording.HEDGE:
        amount.approximate = True
    elif amount.bound is None:
        amount.bound = wording
    amount.last = last
    if amount.unit is None:
        _read_unit(pieces, amount, units)  # "2 or more hours"
        return
    longer = units.names.starting([amount.unit.text.lower(), *pieces.lower[last : last + 3]], 0)
    if longer and longer[0] > 1:  # "5% or less by weight"
        amount.last = last + longer[0] - 1
        text = f"{amount.unit.text} {pieces.text(last, amount.last)}"
        amount.unit = UnitPhrase(text, amount.last, longer[1].units[-1])
