"""Numbers in all their spellings: "1,000", "0,5", "1 1/2", "1:3", "2×10⁻³", "twenty-four"."""

import unicodedata
from enum import Enum, auto
from typing import NamedTuple

from patentkb.parser.pieces import Pieces

_SMALL = (
    "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen "
    "eighteen nineteen"
)
_TENS = "twenty thirty forty fifty sixty seventy eighty ninety"
_WORDS = {word: n for n, word in enumerate(_SMALL.split())} | {w: 10 * n for n, w in enumerate(_TENS.split(), 2)}
_SCALES = {"hundred": 1e2, "thousand": 1e3, "million": 1e6, "billion": 1e9}
_SHARES = {"half": 2, "third": 3, "thirds": 3, "quarter": 4, "quarters": 4, "tenth": 10, "tenths": 10}
_VULGAR = frozenset("¼½¾⅓⅔⅕⅙⅛⅜⅝⅞")
_RAISED = dict(zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+", strict=True))
_MOST_DIGITS = 24

TIMES = ("×", "x", "X", "*", "·")
NUMBER_WORDS = frozenset([*_WORDS, "half", *_VULGAR])
NUMBER_PARTS = frozenset([*NUMBER_WORDS, *_SCALES, *_SHARES])  # the words that may follow in the same number


class Form(Enum):
    INTEGER = auto()  # as a reference numeral is, so "12,14" has this form too
    WORD = auto()
    DECIMAL = auto()
    FRACTION = auto()
    RATIO = auto()
    POWER = auto()


class Number(NamedTuple):
    value: float
    last: int  # the piece after it
    form: Form


def read_number(pieces: Pieces, first: int) -> Number | None:
    """The number that starts at a piece, with its sign."""
    sign = pieces.lower[first]
    if sign == "minus" or (sign in ("-", "+") and pieces.joined(first + 1)):
        number = _unsigned(pieces, first + 1)
        return number._replace(value=-number.value) if number and number.value and sign != "+" else number
    return _unsigned(pieces, first)


def read_exponent(pieces: Pieces, first: int) -> tuple[int, int] | None:
    """An exponent that is marked as one, as in "⁻³", "^-3" and "<3>", and the piece after it."""
    words, last = pieces.words, first
    if not pieces.joined(first):
        return None
    if words[first] in ("^", "<"):
        last += 2 if words[first + 1] in ("-", "+") else 1
        text, last = "".join(words[first + 1 : last + 1]), last + 1
        if words[first] == "<":
            text, last = text if words[last] == ">" else "", last + 1
    else:
        while words[last] in _RAISED:
            last += 1
        text = "".join(_RAISED[word] for word in words[first:last])
    digits = text[1:] if text.startswith(("-", "+")) else text
    return (int(text), last) if digits.isdecimal() and len(digits) <= 2 else None


def _unsigned(pieces: Pieces, first: int) -> Number | None:
    word = pieces.lower[first]
    if word in _VULGAR:
        return Number(unicodedata.numeric(word), first + 1, Form.FRACTION)
    if word in NUMBER_WORDS:
        return _spelled(pieces, first)
    if not word[-1:].isdecimal() or len(word) > _MOST_DIGITS:
        return None
    if power := _power_of_ten(pieces, first, after_times=False):
        return Number(float(f"1e{power[0]}"), power[1], Form.POWER)
    number = _digits(pieces, first)
    return _scaled(pieces, number) or _fraction(pieces, number) or _ratio(pieces, number) or number


def _digits(pieces: Pieces, first: int) -> Number:
    word, mark, tail = pieces.words[first : first + 3]
    if word.startswith("0,") and word[2:].isdecimal():
        return Number(float(word.replace(",", ".")), first + 1, Form.DECIMAL)
    if word.isdecimal() and pieces.joins(first + 1, ".", ",") and tail.isdecimal():
        if mark == "." or word == "0":
            return Number(float(f"{word}.{tail}"), first + 3, Form.DECIMAL)
        if not pieces.joins(first + 3, ",") and not pieces.joins(first - 1, ","):  # "10,20,30" is a list
            return Number(float(word + tail if len(tail) == 3 else f"{word}.{tail}"), first + 3, Form.INTEGER)
    if word.isdecimal() and len(word) <= 3 and mark == "000":
        return Number(float(word + mark), first + 2, Form.INTEGER)
    return Number(float(word.replace(",", "")), first + 1, Form.DECIMAL if "." in word else Form.INTEGER)


def _power_of_ten(pieces: Pieces, first: int, after_times: bool) -> tuple[int, int] | None:
    """Text often loses its superscripts, so "10-6" is a power too, and so is the "105" of "2×105"."""
    word, following = pieces.words[first], pieces.words[first + 2]
    if word == "10":
        if pieces.joins(first + 1, "-") and following.isdecimal() and len(following) <= 2:
            return (-int(following), first + 3) if after_times or int(following) < 10 else None
        return read_exponent(pieces, first + 1)
    if (
        after_times
        and word.startswith("10")
        and word.isdecimal()
        and (100 < int(word) < 110 or 1009 < int(word) < 1024)
    ):
        return int(word[2:]), first + 1
    return None


def _scaled(pieces: Pieces, number: Number) -> Number | None:
    words, at = pieces.words, number.last
    power = None
    if words[at] in TIMES:
        power = _power_of_ten(pieces, at + 1, after_times=True)
    elif words[at] in ("e", "E") and pieces.joined(at):
        signed = pieces.joins(at + 1, "-", "+")
        digits = words[at + 1 + signed]
        if pieces.joined(at + 1) and digits.isdecimal() and len(digits) <= 2 and int(digits) and number.value < 10:
            power = int(words[at + 1] + digits if signed else digits), at + 2 + signed
    elif pieces.lower[at] in _SCALES:
        return Number(number.value * _SCALES[pieces.lower[at]], at + 1, Form.POWER)
    return Number(float(f"{number.value:.12f}e{power[0]}"), power[1], Form.POWER) if power else None


def _fraction(pieces: Pieces, number: Number) -> Number | None:
    words, at = pieces.words, number.last
    if number.form is not Form.INTEGER:
        return None
    if words[at] in _VULGAR:
        return Number(number.value + unicodedata.numeric(words[at]), at + 1, Form.FRACTION)
    if share := _proper_fraction(pieces, at - 1):
        return Number(share, at + 2, Form.FRACTION)
    at += pieces.joins(at, "-")
    if number.value < 10 and (share := _proper_fraction(pieces, at)):  # in "bolt 12 3/8 inch long", 12 is a numeral
        return Number(number.value + share, at + 3, Form.FRACTION)
    return None


def _proper_fraction(pieces: Pieces, first: int) -> float | None:
    above, below = pieces.words[first], pieces.words[first + 2]
    if not (pieces.joins(first + 1, "/") and above.isdecimal() and below.isdecimal()) or pieces.joins(first + 3, "/"):
        return None
    usual = float(below) <= 10 or below in ("12", "16", "32", "64") or above == "1"
    return float(above) / float(below) if usual and float(above) < float(below) else None


def _ratio(pieces: Pieces, number: Number) -> Number | None:
    """The quotient of a ratio of two terms. One of three terms, "1:2:1", is no single number."""
    at = number.last
    if (
        pieces.words[at] != ":"
        or pieces.joined(at) != pieces.joined(at + 1)
        or not pieces.words[at + 1][-1:].isdecimal()
    ):
        return None
    divisor = _digits(pieces, at + 1)
    if not divisor.value or pieces.joins(divisor.last, ":"):
        return None
    return Number(number.value / divisor.value, divisor.last, Form.RATIO)


def _spelled(pieces: Pieces, first: int) -> Number:
    lower, at = pieces.lower, first + 1
    if lower[first] == "half":
        return Number(0.5, at + (lower[at] in ("a", "an")), Form.WORD)
    value = float(_WORDS[lower[first]])
    for _ in range(4):  # "two hundred and forty-five"
        following = at + (lower[at] == "-" or (lower[at] == "and" and lower[at - 1] in _SCALES))
        word = lower[following]
        if word in _SCALES:
            value *= _SCALES[word]
        elif word in _WORDS and value >= 20 and value % (10 if _WORDS[word] < 10 else 100) == 0:
            value += _WORDS[word]
        elif word in _SHARES and value < _SHARES[word]:
            value /= _SHARES[word]
        elif lower[at : at + 3] in (["and", "a", "half"], ["and", "one", "half"]):
            value, following = value + 0.5, at + 2
        else:
            break
        at = following + 1
    if lower[at : at + 3] == ["(", f"{value:g}", ")"]:  # "ten (10) days"
        at += 3
    return Number(value, at, Form.WORD)
