"""Slips in reference numerals: one numeral on two things, and two numerals on one.

Drafters call one part by several names and give like parts several numerals, and both are in order. So a finding
needs more than a difference, and the evidence is how the document uses each name and each numeral elsewhere.
"""

import re
from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property

from patentkb.corpora.document import Document
from patentkb.parser import function_words as fw
from patentkb.parser.groups import Mention
from patentkb.parser.objects import Finding
from patentkb.parser.stems import WORD, name_of, stem
from patentkb.parser.wording import PLACEHOLDERS

_NUMERAL = re.compile(r"[1-9]\d{0,3}[A-Za-z]?[′″]?")
_ALONE = re.compile(r"\s*(?:\([A-Za-z]+\) ?)?\(?\d+ ?\w?\W?\)?")  # all that follows the name in its group
_GOES_ON = re.compile(r"[-–.,:/(\[]\w|[%°]|,? \(?\d")  # "ester 1-6", "ratio 10:1", "portions 14, 16"
_AFTER_NUMBER = re.compile(r"\d[a-z]?[\s.:,;)…]*$")  # the next line of a list of reference signs
_ALIAS = re.compile(r"(?:\bor|\bi\.e\.|\be\.g\.|\bas|\bcalled|\(),? ?(?:an? |the )?$")
_PARTS = ("Component", "Place", "Signal", "Material")
_LOOSELY_NAMED = frozenset(("Opening", "Region", "Layer"))
"""Within one of these, two nouns are as a rule two words for one thing: a hole and an aperture, a film and a coat."""
_SENTENCE = 200
_NEARBY = 2000
"""Beyond this many characters, a like part with another numeral is taken for another embodiment's."""


@dataclass(slots=True, eq=False)
class _Use:
    """One name with one numeral, however often."""

    name: tuple[str, ...]
    numeral: str
    mentions: list[Mention] = field(default_factory=list)

    @property
    def times(self) -> int:
        return len(self.mentions)

    @property
    def first(self) -> Mention:
        return self.mentions[0]

    @property
    def is_new(self) -> bool:
        """Whether it begins as "a lever 14" does, and not as "the lever 14" or "lever 14"."""
        return self.first.determiner not in fw.DEFINITE and bool(self.first.determiner or self.first.count)

    @property
    def often(self) -> str:
        return "once" if self.times == 1 else f"{self.times} times"


def numeral_findings(mentions: Iterable[Mention], document: Document) -> Iterator[Finding]:
    uses = _Uses(mentions, document)
    for numeral, rivals in uses.by_numeral.items():
        main = uses.bearers[numeral]
        if len(rivals) == 1:
            found = {main.name[-1]: uses.variant(main)}
        else:
            conflicts = ((use.name[-1], uses.conflict(use, main)) for use in reversed(rivals) if use is not main)
            found = {head: finding for head, finding in conflicts if finding}
        yield from filter(None, found.values())


class _Uses:
    def __init__(self, mentions: Iterable[Mention], document: Document) -> None:
        self.text, self.claims = document.text, document.claims
        self.by_numeral: defaultdict[str, list[_Use]] = defaultdict(list)
        self.by_name: defaultdict[tuple[str, ...], dict[str, _Use]] = defaultdict(dict)
        self.by_head: defaultdict[str, set[str]] = defaultdict(set)
        for mention in filter(self._is_reference_sign, mentions):
            name, numeral = name_of(mention.words), mention.numerals[0]
            uses = self.by_name[name]
            if numeral not in uses:
                uses[numeral] = _Use(name, numeral)
                self.by_numeral[numeral].append(uses[numeral])
                self.by_head[name[-1]].add(numeral)
            uses[numeral].mentions.append(mention)
        self.homes = {name: _commonest(uses.values()) for name, uses in self.by_name.items()}
        self.bearers = {numeral: _commonest(uses) for numeral, uses in self.by_numeral.items()}

    @cached_property
    def _plain_words(self) -> Counter[str]:
        return Counter(WORD.findall(self.text.lower()))

    def _is_reference_sign(self, mention: Mention) -> bool:
        """In a list it is unsure which name has which numeral, and many a number is no reference sign at all."""
        text, start = self.text, mention.start
        return bool(
            len(mention.numerals) == 1
            and mention.label.top in _PARTS
            and mention.words[-1] not in fw.ORDINALS
            and _NUMERAL.fullmatch(mention.numerals[0])
            and _ALONE.fullmatch(text, start + len(mention.name), mention.end)
            and not _GOES_ON.match(text, mention.end)
            and not mention.count
            and (mention.determiner or not _AFTER_NUMBER.search(text, max(0, start - 6), start))
            and (
                mention.determiner or len(mention.words) == 1 or not text.endswith(" to ", 0, start)
            )  # "to form gap 4"
        )

    def conflict(self, use: _Use, main: _Use) -> Finding | None:
        if _is_shortening(use.name, main.name) or self._may_be_synonyms(use, main):
            return None
        home = self.homes[use.name]
        if self._has_strayed(use, home, main):
            advice = f'Elsewhere "{home.first.name}" is {home.numeral} ({home.often}), which may be meant here.'
        elif self._are_unlike(use, main):
            advice = "Renumber one of them, or use one name if they are the same part."
        else:
            return None
        message = (
            f'Numeral {use.numeral} stands for two things: "{use.first.name}" here, and "{main.first.name}" '
            f"({main.often}). {advice}"
        )
        return self._finding("numeral_conflict", use.numeral, use.first, message)

    def _may_be_synonyms(self, use: _Use, main: _Use) -> bool:
        start, head, main_head = use.first.start, use.name[-1], main.name[-1]
        if any(_ALIAS.search(self.text, max(0, u.first.start - 16), u.first.start) for u in (use, main) if u.times < 3):
            return True  # "a lug or eyelet 11"
        if head == main_head:
            return False
        if re.search(rf"\b{re.escape(main_head)}s? (?:of|for|in|on) (?:\w+ )?$", self.text[max(0, start - 40) : start]):
            return True  # "the cabin of the crane 8" numbers the cabin
        if not PLACEHOLDERS.isdisjoint((head, main_head)) and not set(use.name).isdisjoint(main.name):
            return True
        is_loose = use.first.label.above & main.first.label.above & _LOOSELY_NAMED
        return bool(is_loose and len(use.name) == 1) or len(self.by_head[head] & self.by_head[main_head]) > 1

    def _has_strayed(self, use: _Use, home: _Use, main: _Use) -> bool:
        """Whether a name that has a numeral of its own has taken one that is as clearly another's."""
        if home is use or self.homes[main.name] is not main or _is_family(use.numeral, home.numeral):
            return False
        if self.bearers[home.numeral].times > 2 * home.times or use.first.label.top == "Material":
            return False
        if len(use.name) == 1 and (use.name[0] in PLACEHOLDERS or len(self.by_name[use.name]) > 2):
            return False
        if not set(use.name).isdisjoint(main.name) and use.is_new:
            return False  # a fuller description of the same part
        if use.times > 1 or use.is_new:
            return home.times > 2 * use.times and main.times > 2 * use.times
        return home.times > 1 and main.times > 1 or home.is_new and main.is_new

    def _are_unlike(self, use: _Use, main: _Use) -> bool:
        """Whether both names are plainly those of different parts. A part that is often named gathers synonyms."""
        if not all(_is_plain_part(one) and self._claim_of(one.first) is None for one in (use, main)):
            return False  # a claim gives a part a broader name on purpose
        if use.first.label.above & main.first.label.above & _LOOSELY_NAMED:
            return False
        both_new = use.is_new and main.is_new  # each is brought in as a part of its own
        if not {stem(word) for word in use.name}.isdisjoint(map(stem, main.name)):
            is_pair = use.name[1:] == main.name[1:] and abs(use.first.start - main.first.start) < _SENTENCE
            return both_new and is_pair  # "an inlet valve 12 and an outlet valve 12"
        if main.times < 3:
            return True
        return use.times > 1 if both_new else not use.is_new and self._plain_words[use.name[-1]] == use.times

    def variant(self, use: _Use) -> Finding | None:
        """For a numeral that no other name has."""
        home, mention = self.homes[use.name], use.first
        if home is use or len(self.by_name[use.name]) > 2 or _is_family(use.numeral, home.numeral):
            return None
        if len(use.name) == 1 and use.name[0] in PLACEHOLDERS or not self._is_misnumbered(use, home):
            return None
        message = (
            f'"{mention.name}" is numbered {use.numeral} here, but {home.numeral} elsewhere ({home.often}). '
            f"Correct the numeral, or give {use.numeral} a name of its own if it is another part."
        )
        return self._finding("numeral_variant", mention.name, mention, message)

    def _is_misnumbered(self, use: _Use, home: _Use) -> bool:
        """A claim's sign that the description lacks, or a lone "the lever 16" where the lever has just been 14."""
        mention = use.first
        is_unknown = self._plain_words[use.numeral.lower()] <= use.times
        if self._claim_of(mention) is not None and self._claim_of(home.first) is None and is_unknown:
            return True
        if use.is_new or use.times > 1 or mention.plural:
            return False
        if not any(0 < mention.start - earlier.start < _NEARBY for earlier in home.mentions):
            return False
        if mention.determiner not in fw.DEFINITE:
            return home.times > 2 and _is_slip(use.numeral, home.numeral)
        return (home.times > 1 or home.is_new) and (
            is_unknown or len(use.numeral) == 1 or _is_slip(use.numeral, home.numeral)
        )

    def _claim_of(self, mention: Mention) -> int | None:
        place = bisect_right(self.claims, mention.start, key=lambda claim: claim.start)
        return self.claims[place - 1].number if place and mention.start < self.claims[place - 1].end else None

    def _finding(self, kind: str, term: str, mention: Mention, message: str) -> Finding:
        return Finding(kind, self._claim_of(mention), term, message, mention.start, mention.end)


def _commonest(uses: Iterable[_Use]) -> _Use:
    return max(uses, key=lambda use: use.times)


def _is_plain_part(use: _Use) -> bool:
    mention, label = use.first, use.first.label
    if label.guessed or not mention.determiner or use.name[-1] in PLACEHOLDERS:
        return False
    return label.top == "Component" and "Aggregate" not in label.above or "Opening" in label.above


def _is_shortening(one: tuple[str, ...], other: tuple[str, ...]) -> bool:
    """Whether one name is part of the other, the other run together, or its initials."""
    short, long = sorted((one, other), key=lambda name: len("".join(name)))
    if {stem(word) for word in short} <= {stem(word) for word in long} or "".join(short) in "".join(long):
        return True
    initials = "".join(word[0] for word in long)
    return any(len(word) > 1 and word in initials for word in short)


def _is_family(one: str, other: str) -> bool:
    """Like parts, and one part in several embodiments, are numbered alike: 12, 12a, 112 and 212."""
    first, second = (int("".join(filter(str.isdecimal, numeral))) for numeral in (one, other))
    return first % 100 == second % 100


def _is_slip(one: str, other: str) -> bool:
    """Whether a digit has been dropped or added, or two have changed places."""
    short, long = sorted((one, other), key=len)
    return sorted(one) == sorted(other) or any(long[:i] + long[i + 1 :] == short for i in range(len(long)))
