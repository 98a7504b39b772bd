"""The quantities of a sentence, told from its reference numerals and counts.

Amounts are read one by one. Those that a reference numeral could be are then judged by the word before them, pairs are
joined into ranges, and the members of a list share its unit.
"""

import math
from dataclasses import dataclass

from patentkb.ontology.spellings import split
from patentkb.ontology.units import Unit, Units, Wording
from patentkb.parser.amounts import TILDES, Amount, read_amount
from patentkb.parser.numbers import NUMBER_PARTS, NUMBER_WORDS, TIMES, Form
from patentkb.parser.objects import Quantity
from patentkb.parser.pieces import Pieces
from patentkb.parser.tokens import Tokens
from patentkb.parser.unit_phrases import POWERS_BEFORE, UnitPhrase, read_unit

_COPULAS = frozenset(["of", "is", "are", "was", "were", "be", "being", "=", ":"])
# A value follows these, and a reference numeral seldom does.
_PREPOSITIONS = "at for to with by in into after from between over under"
_VALUE_CUES = _COPULAS | {"a", "an", "every", "only", *_PREPOSITIONS.split()}
_LINKING = "and or but as on than when where wherein which that if so such while because since can may will per times"
_FUNCTION_WORDS = _VALUE_CUES | {"the", "said", "more", "most", "inclusive", *_LINKING.split()}
_DASHES = (["-"], ["-", "-"], *([tilde] for tilde in TILDES))
_RANGE_LINKS = (["to"], ["through"], ["-", "to", "-"], ["-", "to"], *_DASHES)
_LAST_LINKS = (["and"], ["or"], [",", "and"], [",", "or"], ["and", "/", "or"])
_BOUND_LINKS: tuple[list[str], ...] = (["and"], ["but"], [","], [",", "and"], [",", "but"], ["to"], [])
_LIST_WORDS = frozenset([",", "and", "or"])
_LESS = ("<", "≤", "≦", "⩽")
_SIGNS = frozenset(["-", "+", "±", "minus", "plus"])
_OPENERS = NUMBER_WORDS | _SIGNS
_PLAIN_MARKS = frozenset(",.;()")
_MOST_ASIDE = 40  # pieces of a bracket that is skipped in a list


@dataclass(slots=True)
class Measure:
    """A quantity and its tokens, hedges and bounds included. `last` is exclusive."""

    first: int
    last: int
    quantity: Quantity
    bare: bool  # it has no unit


def find_measures(tokens: Tokens, units: Units) -> list[Measure]:
    """The measures of one sentence, in order and without overlap."""
    if not _may_measure(tokens.words, units):
        return []
    pieces = Pieces(tokens)
    amounts = _read_amounts(pieces, units)
    _mark_numerals(pieces, amounts, units)
    amounts = _join_ranges(pieces, amounts)
    _drop_doubtful_units(pieces, amounts)
    _share_leading_units(pieces, amounts, units)
    _share_last_units(pieces, amounts)
    measures: list[Measure] = []
    for amount in amounts:
        if amount.unit or _is_bare_value(pieces, amount):
            measure = _measure(pieces, amount)
            if measure and (not measures or measures[-1].last <= measure.first):
                measures.append(measure)
    return measures


def _may_measure(words: list[str], units: Units) -> bool:
    """A quick test that most sentences fail: those whose numbers are plainly numerals."""
    for index in [i for i, word in enumerate(words) if word[0] <= "9" and word not in _PLAIN_MARKS]:
        word = words[index]
        if word.isdecimal():
            before = words[index - 1].lower()
            if before in _COPULAS or word == "0" or _is_before_unit(words, index, units):
                return True
            if any(kind is not Wording.DESIGNATION for _, kind in units.before.by_last.get(before, ())):
                return True
        elif len(word) > 1 and word != "'s":
            return True
    if not units.leading.keys().isdisjoint(words):
        return True
    spelled = (i for i, word in enumerate(words) if word.lower().partition("-")[0] in NUMBER_WORDS)
    return any(_is_intricate(words, index) or _is_before_unit(words, index, units) for index in spelled)


def _is_intricate(words: list[str], index: int) -> bool:
    """Whether a spelled number may go on: "twenty-four", "half an hour", "ten (10)", "one quarter"."""
    following = words[index + 1] if index + 1 < len(words) else ""
    return not words[index].isalpha() or following in ("(", "a", "an") or following in NUMBER_PARTS


def _is_before_unit(words: list[str], index: int, units: Units) -> bool:
    following, then = (*words[index + 1 : index + 3], ".", ".")[:2]
    if not following.isalpha():
        return following not in _PLAIN_MARKS or (following == "," and then[0].isdecimal() and "." in then)
    if following in ("in", "at", "and"):
        return then in (".", "%", "a") or following == "in" and not then.isalpha()
    lower = following.lower()
    if split(following)[0] in units.symbols.by_first or lower in units.names.by_first or lower in POWERS_BEFORE:
        return True
    return then in ("per", "more", "less", "/") or lower in NUMBER_PARTS or lower in TIMES


def _read_amounts(pieces: Pieces, units: Units) -> list[Amount]:
    amounts: list[Amount] = []
    floor = 0
    for at in [i for i, word in enumerate(pieces.lower) if word[-1:].isdecimal() or word in _OPENERS]:
        if at < floor or not _may_start(pieces, at, amounts[-1] if amounts else None, units):
            continue
        if amount := read_amount(pieces, at, floor, units):
            amounts.append(amount)
            floor = amount.last
    return amounts


def _may_start(pieces: Pieces, at: int, previous: Amount | None, units: Units) -> bool:
    """Whether a number may start here: not within "SiO2", "RPMI-1640" or "3.2.1", and not at a range's dash."""
    before = pieces.words[at - 1]
    distance = at - previous.last if previous else -1
    if pieces.words[at] in ("-", "+"):
        return distance != 0 and not (pieces.joined(at) and (before.isalnum() or before in ")]-"))
    if not pieces.joined(at) or before in units.leading:
        return True
    if previous and distance == 1 and (before in ("-", ",", *TIMES) or (previous.unit and before in ("/", ":"))):
        return True
    if before in ("-", "/", ".", ":"):
        return not pieces.joined(at - 1) or (before == ":" and distance != 1) or pieces.lower[at - 2] in ("to", "-")
    return not before.isalnum() and before != "_"


def _mark_numerals(pieces: Pieces, amounts: list[Amount], units: Units) -> None:
    """Marks the numbers that follow a designation or the name of a part, and those listed with them."""
    previous: Amount | None = None
    for amount in amounts:
        at = amount.number
        if amount.designation or (pieces.words[at][:1] == "0" and pieces.words[at][1:2].isdecimal()):
            amount.numeral = True
        elif not amount.worded and amount.opening is None and amount.limit is None:
            follows_part = pieces.lower[at - 1 - (pieces.words[at - 1] == "(")] in units.part_nouns
            if amount.form is Form.INTEGER or (amount.form is Form.DECIMAL and amount.unit is None):
                lettered = _is_lettered(pieces, amount) and pieces.lower[at - 1] not in _VALUE_CUES | _LIST_WORDS
                amount.numeral = (
                    follows_part or lettered or (previous is not None and _lists_numerals(pieces, previous, amount))
                )
        previous = amount


def _is_lettered(pieces: Pieces, amount: Amount) -> bool:
    """Whether it has the shape of "12a"."""
    letter = pieces.words[amount.number + 1]
    shaped = len(letter) == 1 and letter.isalpha() and pieces.joined(amount.number + 1) and letter not in TIMES
    return shaped and (amount.unit is None or amount.unit.doubtful)


def _lists_numerals(pieces: Pieces, previous: Amount, amount: Amount) -> bool:
    if not previous.numeral or (previous.unit and not previous.unit.doubtful):
        return False
    link = _link(pieces, previous.last, amount.number)
    lettered = previous.unit is not None
    if link and len(link[0]) == 1 and (link[0].isalpha() or link[0] in "'′"):
        link, lettered = link[1:], True
    if link == [","]:  # "Example 1, 2 g of salt" is no list
        return lettered or amount.unit is None or pieces.joined(amount.number + 1)
    return link in _LAST_LINKS or link in _RANGE_LINKS


def _link(pieces: Pieces, first: int, last: int) -> list[str]:
    """The words between two amounts, or enough of them to see that they are no link."""
    return pieces.lower[first : min(last, first + 8)]


def _join_ranges(pieces: Pieces, amounts: list[Amount]) -> list[Amount]:
    joined: list[Amount] = []
    for amount in amounts:
        if joined and _is_range(pieces, joined[-1], amount) and _join(joined[-1], amount):
            continue
        joined.append(amount)
    return joined


def _is_range(pieces: Pieces, low: Amount, high: Amount) -> bool:
    if low.limit is not None or high.limit is not None or (low.form is Form.RATIO) != (high.form is Form.RATIO):
        return False
    link = _link(pieces, low.last, high.first)
    if high.opening == low.last:
        return False
    rising = low.value < high.value
    if low.unit and high.unit and low.unit.text != high.unit.text:
        rising = True
    if low.bound is Wording.LOWER and high.bound is Wording.UPPER:
        return rising and link in _BOUND_LINKS
    if low.bound is None and high.bound_word in _LESS and 1 < len(link) < 8 and link[0] in _LESS:  # "1 ≤ x ≤ 2"
        return rising
    if low.numeral and not (low.unit and not low.unit.doubtful):
        # "a layer 10 to 20 nm thick" and "a layer 10-20 nm" are ranges; "heating the layer 10 to 200 °C" is none.
        stated = high.unit is not None and high.unit.unit is not None and not high.unit.doubtful
        if not stated or low.unit or (link not in _DASHES and (low.designation or _is_goal(high))):
            return False
    opening = pieces.lower[low.opening : low.first] if low.opening is not None else []
    if link == ["and"]:
        return "between" in opening or ("range" in opening and high.bound is None)
    if high.bound_word == "up" and not link:
        return bool(opening) and rising
    if link not in _RANGE_LINKS or (low.bound is Wording.UPPER and low.bound_word != "up"):
        return False
    return rising or bool(opening) or high.value < 0 or (link == ["to"] and low.form is not Form.INTEGER)


def _is_goal(amount: Amount) -> bool:
    """Whether "to" more likely leads to it than ends a range: things are brought to a temperature or a voltage."""
    return amount.unit is not None and amount.unit.unit is not None and amount.unit.unit.si_unit != "m"


def _join(low: Amount, high: Amount) -> bool:
    """Makes `low` the range, in the unit of `high`, unless their units measure different things."""
    own, its = (one.unit.unit if one.unit else None for one in (low, high))
    # One unit may be cut short: "20° to 30° C.", "5% to 10% by weight".
    if own and its and low.unit and high.unit and own != its:
        if own.si_unit == its.si_unit:
            low.value = (low.value * own.factor + own.offset - its.offset) / its.factor
        elif high.unit.text == "%" and "%" in low.unit.text:
            high.unit = low.unit
        elif not high.unit.text.startswith(low.unit.text) and low.unit.text not in ("%", "°"):
            return False
    if low.unit and high.unit is None and (low.unit.doubtful or high.value < low.value):
        return False
    low.limit, low.last, low.unit = high.value, high.last, high.unit or low.unit
    low.approximate |= high.approximate
    low.difference |= high.difference
    low.numeral, low.bound = False, low.bound or high.bound
    low.form = high.form if low.form is Form.INTEGER else low.form
    low.first = low.first if low.opening is None else low.opening
    return True


def _drop_doubtful_units(pieces: Pieces, amounts: list[Amount]) -> None:
    for index, amount in enumerate(amounts):
        if amount.unit and amount.numeral and pieces.lower[amount.last] == "the" and amount.unit.text.endswith("s"):
            amount.unit = None  # a verb: "the valve 9 meters the flow"
        elif amount.unit and amount.unit.doubtful:
            neighbours = amounts[max(index - 1, 0) : index + 2]
            if not _is_unit(pieces, amount, amount.unit) and not _is_listed_with_value(pieces, amount, neighbours):
                amount.unit, amount.numeral = None, True


def _is_unit(pieces: Pieces, amount: Amount, unit: UnitPhrase) -> bool:
    """Tells "a current of 20 A" from "the arm 20 A", and "for 5 s" from "the 1990s"."""
    before, following = pieces.lower[amount.first - 1], pieces.lower[unit.last]
    if amount.form is Form.WORD or amount.designation:
        return False
    if amount.form is not Form.INTEGER or amount.worded or (unit.unit and before == unit.unit.attribute != ""):
        return True
    if amount.numeral:
        return False
    if following in TIMES or before in TIMES:
        return True
    if pieces.joined(unit.last - 1) and len(unit.text) == 1:
        return before in _VALUE_CUES and (unit.text != "s" or before in ("for", "after", "every"))
    if before in _VALUE_CUES or before in _LIST_WORDS or before in ("(", "the"):
        return True
    if amount.limit is not None or following == "of" or before.endswith("ed"):
        return True
    return before.isalpha() and unit.text.isupper() and unit.text != "A"


def _is_listed_with_value(pieces: Pieces, amount: Amount, neighbours: list[Amount]) -> bool:
    """Whether it stands among quantities, as in "(2g, 10 mmol)" and "1 kg of sand and 200g of lime"."""
    if amount.designation or amount.form is Form.WORD:
        return False
    for other in neighbours:
        if other is amount or other.unit is None or (other.unit.doubtful and other.first > amount.first):
            continue
        if not amount.numeral and pieces.lower[amount.first - 1] in _LIST_WORDS:
            return True
        left, right = sorted((amount, other), key=lambda one: one.first)
        link = _link(pieces, left.last, right.first)
        if link in ([","], [";"]) and (left is other or pieces.words[left.first - 1] == "("):
            return True
        if link == ["("] and left is amount and pieces.lower[amount.first - 1] in ("", "of"):
            return True
    return False


def _share_leading_units(pieces: Pieces, amounts: list[Amount], units: Units) -> None:
    """Gives a unit to the numbers that it heads: "pH 7 or 8", "shifts (ppm): 8.6 (2H, d), 7.2"."""
    unit: UnitPhrase | None = None
    following = -1  # where the list's next member would start
    for amount in amounts:
        if amount.unit or amount.first < following:
            continue
        if amount.first > following or unit is None:
            unit = _leading_unit(pieces, amount, units)
        if unit:
            amount.unit, amount.numeral = unit, False
            following = _after_aside(pieces, amount.last)
            following += (pieces.words[following] == ",") + (pieces.words[following] in ("and", "or"))


def _leading_unit(pieces: Pieces, amount: Amount, units: Units) -> UnitPhrase | None:
    at = amount.first
    if amount.form in (Form.WORD, Form.RATIO):
        return None
    for first in range(at - 1, max(at - 5, -1), -1):
        word = pieces.words[first]
        if word in units.leading:
            amount.first = first if first == at - 1 and amount.first == amount.number else at
            return UnitPhrase(word, amount.last, units.leading[word])
        if word not in _COPULAS and word not in ("to", "at", "value", "adjusted", "range"):
            break
    if pieces.words[at - 1] != ":":
        return None
    last = at - 1 - (pieces.words[at - 2] in (")", "]"))
    for first in range(max(last - 6, 1), last):
        if pieces.opens_token(first) and not pieces.words[first - 1][-1:].isdecimal():
            unit = read_unit(pieces, first, units)
            bracketed = pieces.words[first - 1] in ("(", "[") and last < at - 1
            if unit and unit.unit and unit.last == last and (bracketed or not (unit.doubtful or unit.text.isalpha())):
                return unit
    return None


def _after_aside(pieces: Pieces, at: int) -> int:
    aside = pieces.words[at : at + _MOST_ASIDE]
    return at + aside.index(")") + 1 if aside[0] == "(" and ")" in aside else at


def _share_last_units(pieces: Pieces, amounts: list[Amount]) -> None:
    """Gives the unit of a list's last member to the others: "10, 20 or 30 mm", "4 × 6 cm"."""
    for index, last in enumerate(amounts):
        if last.unit is None:
            continue
        members, links = [last], []
        for earlier in range(index - 1, -1, -1):
            amount, link = amounts[earlier], _link(pieces, amounts[earlier].last, members[-1].first)
            times = len(link) == 1 and link[0] in TIMES and not _is_goal(last)  # "3 × 50 mL" is a count
            if amount.unit or amount.numeral or not (times or link == [","] or link in _LAST_LINKS):
                break
            members.append(amount)
            links.append(link)
        head = members[-1]
        cued = pieces.lower[head.first - 1] in _VALUE_CUES | {"(", ","} or head.worded or head.form is not Form.INTEGER
        if links and links != [[","]] and (cued or len(links) > 1 or links[0][0] in TIMES):
            for amount in members[1:]:
                amount.unit = last.unit
                amount.approximate |= head.approximate


def _is_bare_value(pieces: Pieces, amount: Amount) -> bool:
    """Whether a number with no unit shows that it is a value, and no numeral, count or name."""
    before, following = pieces.lower[amount.first - 1], pieces.words[amount.last]
    if amount.numeral or amount.form is Form.WORD:
        return False
    if pieces.joined(amount.last) and (following.isalnum() or pieces.joins(amount.last, "-", ".", "/", ":")):
        return False
    ranged = amount.limit is not None and (amount.opening is not None or amount.difference or before in _COPULAS)
    if amount.form is Form.INTEGER:
        counts = following.isalpha() and following not in _FUNCTION_WORDS and not following.endswith(("ed", "ly"))
        return (amount.worded or ranged) and not counts
    if amount.form is Form.DECIMAL:
        heading = amount.first == 0 and (following[:1].isupper() or following == ".")  # "2.1 Overview"
        return amount.worded or not (heading or before.isdecimal())  # "DE 100 19 276.9" is a filing's number
    if amount.form is Form.POWER:
        return True
    return amount.worded or ranged or before in _VALUE_CUES or before in ("ratio", "(")


def _measure(pieces: Pieces, amount: Amount) -> Measure | None:
    low: float | None = _rounded(amount.value)
    high = low
    if amount.limit is not None:
        low, high = sorted((_rounded(amount.value), _rounded(amount.limit)))
    elif amount.bound is not None:
        low, high = (low, None) if amount.bound is Wording.LOWER else (None, high)
    quantity = Quantity(pieces.starts[amount.first], pieces.end(amount.last - 1), approximate=amount.approximate)
    if amount.limit is None and amount.bound is None:
        quantity.value = low
    else:
        quantity.minimum, quantity.maximum = low, high
    quantity.unit_text = amount.unit.text if amount.unit else ""
    if amount.unit and (unit := amount.unit.unit):
        quantity.unit, quantity.si_unit, quantity.attribute = unit.qudt, unit.si_unit, unit.attribute
        quantity.si_minimum, quantity.si_maximum = (_in_si(end, unit, amount.difference) for end in (low, high))
    if not all(math.isfinite(end or 0) for end in (low, high, quantity.si_minimum, quantity.si_maximum)):
        return None
    return Measure(pieces.owners[amount.first], pieces.owners[amount.last - 1] + 1, quantity, amount.unit is None)


def _in_si(value: float | None, unit: Unit, difference: bool) -> float | None:
    return None if value is None else _rounded(value * unit.factor + (0 if difference else unit.offset))


def _rounded(value: float) -> float:
    """Without the noise of binary arithmetic, so that 0.1 mm and 100 μm compare as equal."""
    return float(f"{value:.12g}")
