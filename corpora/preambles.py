"""Where a claim's preamble ends and its body begins."""

import re
from dataclasses import dataclass
from typing import Literal

Span = tuple[int, int]
Scope = Literal["open", "closed", "partly closed", ""]

CHARACTERIZING = (
    r"(?:(?:the improvement|being|is|are|further) )*characteri[sz]ed,? (?:in that|in this that|by the fact that"
    r"|by|in)\b"
    r"(?:,? (?:it|they) (?:further |also )?(?:comprises?|includes?|has|contains?)\b)?"
    r"|(?:the|an) improvements? (?:wherein|in which|being|(?:which |that )?(?:compris\w+|consists? (?:of|in)))\b"
)
WHEREIN = r"wherein|whereby|in which"
_TRANSITION = re.compile(
    r"\b(?:(?:and )?(?:which|that) )?(?:(?:and )?(?:further|also|additionally) )?"
    r"(?:(?P<strong>compris(?:ing|es?)|(?:being )?(?:comprised|composed) of|consist(?:ing"
    r"|s)? (?:essentially )?(?:of|in)"
    r"|the combination (?:of|with|comprising)|the steps? (?:of|comprising|which comprises?))"
    r"|includ(?:ing|es)|having|contain(?:ing|s)|provided with)"
    r"(?:,? in combination)?(?:,? (?:at least )?(?:the )?(?:following |further |additional |sequential )?"
    r"(?:steps?|acts|operations)\b(?: of\b|(?= ?:))| the following(?= ?:))?(?!\w)",
    re.IGNORECASE,
)
_CHARACTERIZING = re.compile(rf"\b(?:{CHARACTERIZING})", re.IGNORECASE)
_WHEREIN = re.compile(r"\b(?:wherein|whereby)\b", re.IGNORECASE)
_DEPENDENT_BODY = re.compile(r"[\s,;:]*(?=(?:and )?(?:in which|where|the|said)\b)", re.IGNORECASE)
_LIST_OPENS = re.compile(r" ?:(?!\d)|[,;]? *\n")
_SUBJECT = re.compile(
    r"(?:[,;]\s*|\s)(?:and |wherein )?(?:the|said|which|this|such) ((?:[\w-]+ ){1,5}?)(?:\([\w, ]+\) )?$", re.I
)
_SETTING = re.compile(r"(?:In|Within|For) [^:;]{1,600}?, (?=an? (?:[\w-]+ ){0,3}(?:method|process)\b)")
_AFTER_NAME = re.compile(
    r"[,:;(]| (?:for|of|to|in|with|that|which|having|compris\w+|including|according|as|adapted|configured)\b",
    re.IGNORECASE,
)


@dataclass(frozen=True, slots=True)
class Opening:
    preamble: Span
    transition: Span | None
    scope: Scope
    body: int  # where the body starts


def claimed_name(text: str) -> list[str]:
    """The first noun group of a claim, after any "In a vehicle, ", in lower-case words."""
    setting = _SETTING.match(text)
    start = setting.end() if setting else 0
    return _AFTER_NAME.split(text[start : start + 200], maxsplit=1)[0].lower().split()


def find_characterizing(text: str) -> re.Match[str] | None:
    """The hinge of a two-part claim. "A polymer characterized by a low viscosity" deep in a clause is none."""
    lower = text.lower()
    if "characteri" not in lower and "improvement" not in lower:
        return None
    for found in _CHARACTERIZING.finditer(text):
        before = text[: found.start()].rstrip(" ")
        hinge = before.endswith((",", ";", "\n", ")", " and")) or before[-1:].isdigit() or len(before) < 80
        if "that" in found[0].lower() or (hinge and not _WHEREIN.search(before)) or "mprovement" in found[0]:
            return found
    return None


def find_opening(text: str, reference: Span | None, hinge: re.Match[str] | None) -> Opening:
    wherein = _WHEREIN.search(text)
    limit = min(found.start() for found in (wherein, hinge) if found) if wherein or hinge else len(text)
    if reference and reference[1] <= limit and not _TRANSITION.search(text, 0, reference[0]):
        follows = _DEPENDENT_BODY.match(text, reference[1])
        if follows and not _restates_name(text, _TRANSITION.search(text, reference[1], limit)):
            return Opening((0, reference[1]), None, "", reference[1])
    if found := _main_transition(text, limit, reference, hinge):
        restated = _restates_name(text, found)
        preamble = _trimmed(text, restated.start() if restated else found.start())
        return Opening(preamble, found.span(), _scope(found[0]), found.end())
    if hinge and hinge.start() == limit:
        return Opening(_trimmed(text, limit), hinge.span(), "open", limit)
    if reference and reference[1] <= limit and not _AFTER_NAME.search(text, 0, reference[0]):
        return Opening((0, reference[1]), None, "", reference[1])
    colon = _LIST_OPENS.search(text, 0, limit)
    end = colon.start() if colon else limit
    return Opening(_trimmed(text, end), None, "", end)


def _main_transition(
    text: str, limit: int, reference: Span | None, hinge: re.Match[str] | None
) -> re.Match[str] | None:
    """Of the words that could be the transition, the one whose subject is the claimed thing."""
    colon = re.search(r":(?!\d)|;(?![^()]{0,60}\))", text)
    reach = colon.start() if colon else len(text)
    candidates = [
        found
        for found in _TRANSITION.finditer(text, 0, min(reach + 1, hinge.start() if hinge else reach + 1))
        if not text.endswith(("group ", "groups ", "class "), 0, found.start())
    ]
    for found in candidates:
        opens_list = _LIST_OPENS.match(text, found.end())
        after_comma = text[: found.start()].rstrip().endswith(",")
        if found.start() > limit and (reference or not opens_list or _has_strong(candidates, limit)):
            continue
        if (_restates_name(text, found) and (found["strong"] or opens_list)) or (after_comma and opens_list):
            return found
    early = [found for found in candidates if found.start() < limit]
    strong = [found for found in early if found["strong"]]
    if reference and not strong and early and early[0].start() > reference[0]:
        return early[0] if not text[reference[1] : early[0].start()].strip(", ") else None
    listing = [found for found in early if _LIST_OPENS.match(text, found.end())]
    adjoining = [found for found in early if reference and 0 <= found.start() - reference[1] <= 2]
    return next(iter(adjoining or strong or listing or early), None)


def _has_strong(candidates: list[re.Match[str]], limit: int) -> bool:
    return any(found["strong"] and found.start() < limit for found in candidates)


def _restates_name(text: str, transition: re.Match[str] | None) -> re.Match[str] | None:
    """The ", the method" of "A method of sorting mail, the method comprising"."""
    if not transition:
        return None
    subject = _SUBJECT.search(text, max(0, transition.start() - 80), transition.start())
    if not subject or not (subject[0][0] in ",;\n" or subject[0].startswith(" said")):
        return None
    return subject if subject[1].split()[-1].lower() in claimed_name(text) else None


def _scope(transition: str) -> Scope:
    words = transition.lower()
    return (
        "partly closed" if "essentially" in words else "closed" if "consist" in words or "composed" in words else "open"
    )


def _trimmed(text: str, end: int) -> Span:
    return 0, len(text[:end].rstrip(" \n,;:.").removesuffix(" and").rstrip(","))
