"""One spelling for each character, however the text was saved or typeset."""

import re
import unicodedata

_GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma tau upsilon "
    "phi chi psi omega"
)
GREEK = dict(zip(_GREEK.split(), "αβγδεζηθικλμνξοπρστυφχψω", strict=True))

# How the USPTO's ASCII full text spells the characters that it lacks, between two full stops.
_SPELLINGS = {
    **GREEK,
    **{name.upper(): letter.upper() for name, letter in GREEK.items()},
    **{"lambda": "λ", "lamda": "λ", "degree": "°", "times": "×", "div": "÷", "+-": "±", "-+": "∓", "ANG": "Å"},
    **{"ltoreq": "≤", "gtoreq": "≥", "noteq": "≠", "apprxeq": "≈", "congruent": "≅", "ident": "≡", "about": "~"},
    **{"multidot": "·", "cndot": "·", "infin": "∞", "sqroot": "√", "intg": "∫", "differential": "∂", "varies": "∝"},
    **{"fwdarw": "→", "rarw": "←", "revreaction": "⇌", "dbd": "=", "tbd": "≡", "vertline": "|", "angle": "∠"},
    **{"RTM": "®", "TM": "™", "COPYRGT": "©", "sctn": "§", "perp": "⊥", "parallel": "∥", "gradient": "∇"},
}
_SPELLING = re.compile(r"\.(" + "|".join(map(re.escape, _SPELLINGS)) + r")\.")
# A space ends a subscript, so the one in "Al.sub.2 O.sub.3" is no word break.
_SUBSCRIPT_IN_FORMULA = re.compile(
    r"(\.sub\.[\d.xyz+-]{1,8}) (?=[(A-Z][A-Za-z(]{0,5}\.sub\.|(?:[A-Z][a-z]?){1,4}\b(?<![a-z])|[),;])"
)
_SUPERSCRIPT = re.compile(r"\.sup\.([+-]?\d+[+-]?(?!\d*\.\d)|[+-](?!\w))?(?: (?=[),;/]))?")
_RAISED = str.maketrans("0123456789+-−–", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁻")

_PLAIN = {
    **dict.fromkeys([*range(0x00, 0x09), *range(0x0E, 0x20), *range(0x7F, 0xA0)], ""),
    **dict.fromkeys(map(ord, "\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\u2061\u2062\u2063\ufeff\ufffe\uffff"), ""),
    **dict.fromkeys([0xA0, 0x1680, *range(0x2000, 0x200B), 0x202F, 0x205F, 0x3000], " "),
    **dict.fromkeys(map(ord, "\r\v\f\x85\u2028\u2029"), "\n"),
    **dict.fromkeys(map(ord, "‘’‚‛"), "'"),
    **dict.fromkeys(map(ord, "“”„‟"), '"'),
    **dict.fromkeys(map(ord, "‐‑"), "-"),
    **dict.fromkeys(range(0xD800, 0xE000), "\ufffd"),
    **{
        code: unicodedata.normalize("NFKC", chr(code))
        for code in [0xB5, 0x2103, 0x2109, *range(0x2080, 0x208B), *range(0xFB00, 0xFB07), *range(0xFF01, 0xFF5F)]
    },
    0x208B: "-",
}
_UNUSUAL = re.compile(r"[^\t\n -~]+")
_SOFT_BREAK = re.compile(r"\u00ad[ \t]*\n[ \t]*")


def raised(text: str) -> str:
    """A superscript: whole numbers and signs in Unicode's raised forms, decimals after a caret, letters unchanged."""
    text = text.strip()
    if re.fullmatch(r"[-−–+]? ?\d*[-−–+]?", text):
        return text.replace(" ", "").translate(_RAISED)
    return f"^{text}" if re.fullmatch(r"[-−–+]?\d+[./]\d+", text) else text


def normalize(text: str) -> str:
    """NFC text with plain spaces, quotes and line ends, and no ligatures, controls or dotted spellings."""
    text = _SOFT_BREAK.sub("", text.replace("\r\n", "\n").replace("\r", "\n"))
    text = _UNUSUAL.sub(lambda run: run[0].translate(_PLAIN), text)
    if ".su" in text:
        text = _SUBSCRIPT_IN_FORMULA.sub(r"\1", text)
        text = _SUPERSCRIPT.sub(lambda found: raised(found[1]) if found[1] else "^", text).replace(".sub.", "")
    text = _SPELLING.sub(lambda found: _SPELLINGS[found[1]], text)
    return unicodedata.normalize("NFC", text)


def word_set(words: str) -> frozenset[str]:
    return frozenset(words.split())


def one_line(text: str) -> str:
    return " ".join(normalize(text).split())
