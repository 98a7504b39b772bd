"""Claims that point back to nothing: a "the" with no earlier term, or a dependency on no earlier claim.

A noun group is now and then cut wrongly, so the chain's plain words are asked before any alarm is raised.
"""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from difflib import get_close_matches
from itertools import islice, pairwise

from patentkb.corpora.document import Claim
from patentkb.parser import function_words as fw
from patentkb.parser.claim_scope import ClaimScope, Reference, Term
from patentkb.parser.description import Description
from patentkb.parser.function_words import word_set
from patentkb.parser.objects import Finding
from patentkb.parser.stems import name_of, singulars, stem
from patentkb.parser.wording import listed

MISSING, DOUBTFUL = "antecedent_missing", "antecedent_doubtful"

_POINTERS = frozenset(("the", "said"))
_NEED_NO_ANTECEDENT = word_set(
    "same other another following like former latter rest remainder balance next last most least"
)
_SET_PHRASES = word_set(
    "group step act range formula structure form order presence absence basis case event proviso improvement "
    "combination use purpose following shape amount sum product ratio difference number"
)
"""The heads of claim language that defines and does not refer: "the group consisting of", "the range of"."""
_COMPARED = 80

Verdict = tuple[str, str]  # the kind and the message


def reference_findings(claims: Sequence[Claim]) -> Iterator[Finding]:
    """One finding for each claim that depends on itself, or on a later, a cancelled or a missing claim."""
    live = {claim.number for claim in claims if claim.status != "cancelled"}
    cancelled = {claim.number for claim in claims} - live
    for claim in claims:
        faults: dict[str, list[int]] = {}
        for parent in claim.depends_on:
            if parent not in live:
                faults.setdefault("cancelled" if parent in cancelled else "not in the document", []).append(parent)
            elif parent >= claim.number:
                faults.setdefault("the claim itself" if parent == claim.number else "later", []).append(parent)
        if faults:
            said = " and on ".join(
                f"{_claims(numbers)}, which {'are' if numbers[1:] else 'is'} {fault}"
                for fault, numbers in faults.items()
            )
            term = _claims(sorted(number for numbers in faults.values() for number in numbers))
            message = f"Claim {claim.number} depends on {said}. Refer only to earlier claims that still stand."
            yield Finding("claim_reference", claim.number, term, message, *claim.reference or (claim.start, claim.end))


def antecedent_findings(scope: ClaimScope, description: Description) -> Iterator[Finding]:
    """Nothing can be said of a claim whose chain is broken, for what it would inherit is unknown."""
    if not scope.is_whole:
        return
    reported = set()
    for reference in scope.references:
        mention = reference.mention
        if mention.determiner in _POINTERS and reference.words not in reported:
            judge = _Judge(scope, reference, description)
            if verdict := judge.verdict():
                reported.add(reference.words)
                yield Finding(verdict[0], scope.claim.number, mention.name, verdict[1], judge.start, mention.end)


class _Judge:
    def __init__(self, scope: ClaimScope, reference: Reference, description: Description) -> None:
        self.scope, self.reference, self.description = scope, reference, description
        self.mention, self.name = reference.mention, reference.words
        self.entries = scope.words.entries
        self.first = bisect_left(scope.words.starts, self.mention.start)
        self.after = bisect_left(scope.words.starts, self.mention.end)
        self.pointer = self._pointer()
        self.start = self.mention.start if self.pointer is None else scope.words.starts[self.pointer]
        self.phrase = f'"{self.mention.determiner} {self.mention.name}"'

    def verdict(self) -> Verdict | None:
        fitting = self.reference.fitting
        if self.pointer is None:
            return None
        if len(fitting) == 1:
            return self._one_of_many(fitting[0]) or self._in_some_alternatives(fitting[0])
        if fitting:
            return self._ambiguous(fitting)
        if self.mention is self.scope.cited:
            return self._other_subject()
        if self._is_set_phrase() or self._was_said() or self._is_overlong():
            return None
        return self._partial() or self._inherent() or self._unsure() or self._of_the_setting() or self._missing()

    def _pointer(self) -> int | None:
        """The place of the "the" or "said". "Its end" and "the type of fuel" have none of their own."""
        for index in range(self.first - 1, max(self.first - 12, -1), -1):
            entry = self.entries[index]
            if entry.word in _POINTERS:
                return index
            if entry.kind in (fw.POSSESSIVE, fw.GENITIVE, fw.DETERMINER) or entry.word == "'s":
                break
            if entry.word == "of" and not self.mention.count:
                break
        return None

    def _one_of_many(self, term: Term) -> Verdict | None:
        """As "the lever" is after "a plurality of levers", where the chain never speaks of each."""
        mention, count = self.mention, term.mention.count
        if mention.plural or mention.count or not count or not term.mention.plural or "one" in count.split():
            return None
        if term.words != self.name or mention.name.isupper() or self._is_conjunct() or self._is_qualified():
            return None
        if self.entries[self.first - 2].word in fw.QUANTIFIERS:
            return None  # "each said lever"
        if self.entries[self.after].kind == fw.CONTENT and not self._is_subject():
            return None  # it may only modify the next noun
        if mention.name == term.mention.name or any(not t.mention.plural for t in self.reference.namesakes):
            return None
        return DOUBTFUL, (
            f'{self.phrase} is singular, but claim {term.individual.claim} introduces "{count} {term.mention.name}". '
            'Say which is meant, or write "each" or "at least one".'
        )

    def _in_some_alternatives(self, term: Term) -> Verdict | None:
        scope = self.scope
        if len(scope.parents) < 2 or term.bit == scope.bit or self.mention is scope.cited:
            return None
        holders = scope.claims.wording.get(stem(self.name[-1]), 0)
        lacking = next((parent for parent in scope.parents if not parent.chain & holders), None)
        if lacking is None or term.individual.claim == scope.claim.number:
            return None
        return DOUBTFUL, (
            f"{self.phrase} comes from claim {term.individual.claim}, so it has no antecedent when this claim "
            f"depends on claim {lacking.claim.number}. Narrow the dependency, or introduce the term here."
        )

    def _ambiguous(self, fitting: list[Term]) -> Verdict | None:
        if self.mention.plural or self.mention.count or self._is_qualified() or self._is_overlong():
            return None
        names = listed([f'"{term.mention.name}"' for term in fitting], "or")
        return DOUBTFUL, f"{self.phrase} could mean {names}. Use the full name of the one that is meant."

    def _other_subject(self) -> Verdict | None:
        parent = self.scope.parents[0]
        if parent.subject is None or self.scope.has_said(stem(self.name[-1]), self.mention.start):
            return None
        if name_of(parent.subject.words)[-1] in self.name:
            return None
        return DOUBTFUL, (
            f'{self.phrase} is not what claim {parent.claim.number} claims, which is "{parent.subject.name}". '
            "Use the same name, or check the claim number."
        )

    def _is_set_phrase(self) -> bool:
        mention = self.mention
        if not _NEED_NO_ANTECEDENT.isdisjoint((self.name[0], self.name[-1])) or "Discourse" in mention.label.above:
            return True
        if mention is self.scope.subject and not self.scope.parents:
            return True  # "The use of", "The method of making"
        if mention.determiner == "said":
            return False
        if self.name[0] == "formula" or (mention.label.top == "Process" and self.entries[self.after].word == "of"):
            return True  # "for the treatment of"
        if self._is_subject():
            return False
        if mention.label.guessed and fw.SYMBOL in (self.entries[self.after - 1].kind, self.entries[self.after].kind):
            return True  # the symbol is the head: "the vicinal R2"
        return mention.label.top == "Abstraction" or self.name[-1] in _SET_PHRASES

    def _was_said(self) -> bool:
        """Whether the name stands earlier in the chain word for word, or as a verb: "the heating"."""
        stems = [stem(word) for word in self.name]
        said = self.scope.has_said
        if "Step" in self.mention.label.above and self.entries[self.after].word == "of":
            return said(stem(self.entries[self.after + 1].word), self.start)  # "said step of heating"
        if self.mention.label.top == "Process":
            stems = stems[:-1] if "Step" in self.mention.label.above and stems[1:] else stems
            return all(said(key, self.start) for key in stems)
        if said(stem("".join(self.name[-2:])), self.start) and len(stems) == 2:
            return True  # "a workpiece", then "the work piece"
        if self._is_conjunct():
            return all(said(key, self.start) for key in stems)
        return all(said(key, self.start) for key in [" ".join(pair) for pair in pairwise(stems)] or stems)

    def _is_conjunct(self) -> bool:
        """Whether the name was put together from a list, as in "the first and second arms"."""
        return any(entry.kind == fw.CONJUNCTION for entry in self.entries[self.pointer : self.after])

    def _is_overlong(self) -> bool:
        """Whether the group has run on past a known term into a verb or an adjective: "the lever pivots"."""
        name: tuple[str, ...] = ()
        for index in range(self.first, self.after - 1):
            entry, following = self.entries[index : index + 2]
            name += singulars(entry.lemma or entry.word)
            if self.scope.claims.names.get(name, 0) & self.scope.chain:
                if entry.plural or (following.kind == fw.CONJUNCTION and not self.mention.plural):
                    return True
                is_noun = self._is_subject() or (following.known_noun and following.form not in ("s", "ing", "ed"))
                if not is_noun and (following.verb or following.adjective or following.adverb):
                    return True
        return False

    def _is_subject(self) -> bool:
        """Whether a verb that can be nothing else follows, so that the group surely ends in its noun."""
        following = self.entries[self.after]
        return following.kind in (fw.AUXILIARY, fw.MODAL) or (following.form == "s" and following.noun is None)

    def _is_qualified(self) -> bool:
        following = self.entries[self.after]
        return following.word == "of" or following.kind in (fw.RELATIVE, fw.PRO_PHRASE) or following.form == "ed"

    def _partial(self) -> Verdict | None:
        namesakes = self.reference.namesakes
        if not namesakes:
            return None
        if self._counts_too_far():
            return self._inherent() or self._missing()
        wanted = set(self.name)
        nearest = max(namesakes, key=lambda term: len(wanted.intersection(term.words)))
        if wanted.issubset(nearest.words) or (len(wanted.intersection(nearest.words)) == 1 and self._inherent()):
            return self._inherent()
        return DOUBTFUL, (
            f'{self.phrase} only partly matches "{nearest.mention.name}" in claim {nearest.individual.claim}. '
            "Use one name if they are the same thing; if not, introduce this one."
        )

    def _counts_too_far(self) -> bool:
        """Whether it is "the second lever" of a chain that has one lever."""
        ordinal, namesakes = self.name[0], self.reference.namesakes
        if ordinal not in fw.ORDINALS or len(self.name) < 2 or any(term.mention.plural for term in namesakes):
            return False
        if ordinal == "first" and not all(term.words[0] in fw.ORDINALS for term in namesakes):
            return False
        if any(ordinal in term.words for term in namesakes):
            return False
        after = (self.name[1], "and", "or", ",", "of", "one")
        return not any(self.scope.has_said(f"{stem(ordinal)} {stem(word)}", self.start) for word in after)

    def _inherent(self) -> Verdict | None:
        label = self.mention.label
        is_aspect = label.top in ("Attribute", "Abstraction", "Process") or label.above & {"Region", "Position"}
        if "Step" in label.above:
            return None
        if self.entries[self.after].word not in ("of", "thereof", "between") and not is_aspect:
            return None
        return DOUBTFUL, (
            f"{self.phrase} is not introduced. That is acceptable only if it is inherent in what it belongs to; "
            f"otherwise write {self._introduction()}."
        )

    def _unsure(self) -> Verdict | None:
        if self.scope.has_said(stem(self.name[-1]), self.start):
            return DOUBTFUL, (
                f'{self.phrase} is not introduced under that name, though a form of "{self.name[-1]}" stands earlier. '
                f"Use the earlier wording, or write {self._introduction()}."
            )
        is_part = self.mention.label.top == "Component" and not self.mention.label.guessed
        if ((self._is_qualified() and not is_part) or self._is_conjunct()) and self.mention.determiner == "the":
            return DOUBTFUL, (
                f"{self.phrase} is not introduced, and only the words after it say which one is meant. "
                f"Write {self._introduction()} if it is new."
            )
        return None

    def _of_the_setting(self) -> Verdict | None:
        """What is there without being brought in: "the user", "the ground", "the resulting mixture"."""
        mention, label = self.mention, self.mention.label
        if mention.determiner != "the" or self._is_subject():
            return None
        is_known = label.top == "Party" or "Organism" in label.above or mention.words[0] in ("resulting", "resultant")
        if not is_known and mention.name.lower() not in self.description.taken_for_granted:
            return None
        return DOUBTFUL, (
            f"{self.phrase} is not introduced. That is acceptable only if it goes without saying; "
            f"otherwise write {self._introduction()}."
        )

    def _missing(self) -> Verdict:
        scope = self.scope
        where = "in this claim or in those that it depends on" if scope.parents else "earlier in this claim"
        others = scope.claims.names.get(self.name, 0) & ~scope.chain & (scope.bit - 1)
        sibling = next(scope.claims.among(others), None)
        source = sibling and next(t for t in sibling.terms[self.name[-1]] if t.words == self.name)
        if source and scope.parents and source.mention.determiner not in _POINTERS:
            advice = f"Claim {source.individual.claim} introduces it: depend on that claim, or write"
        elif similar := self._similar():
            advice = f'If it means "{similar}", use that name; if it is new, write'
        else:
            advice = "Use the name that was introduced, or write"
        return MISSING, f"{self.phrase} has no antecedent {where}. {advice} {self._introduction()}."

    def _similar(self) -> str:
        """An earlier name of which this one may be a misspelling."""
        scopes = self.scope.claims.among(self.scope.chain)
        terms = islice((term for scope in scopes for alike in scope.terms.values() for term in alike), _COMPARED)
        name = self.mention.name
        names = {t.mention.name for t in terms if t.mention.start < self.start and t.words[0][0] == self.name[0][0]}
        return next(iter(get_close_matches(name, names - {name}, n=1, cutoff=0.8)), "")

    def _introduction(self) -> str:
        name = self.mention.name
        if self.mention.plural or self.mention.label.top == "Material":
            return f'it without "{self.mention.determiner}"'
        return f'"{"an" if name[0].lower() in "aeiou" and not name.startswith(("us", "uni")) else "a"} {name}"'


def _claims(numbers: list[int]) -> str:
    return f"claim{'s' if numbers[1:] else ''} {listed([str(number) for number in numbers], 'and')}"
