"""Claims against the description: the numbered part that a claimed thing names, and terms that it never uses."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

from patentkb.parser import function_words as fw
from patentkb.parser.claim_scope import ClaimScope, ClaimSet, Term
from patentkb.parser.description import Description
from patentkb.parser.discourse import Discourse, is_relational
from patentkb.parser.groups import Mention
from patentkb.parser.lexicon import Entry, Lexicon
from patentkb.parser.objects import Element, Finding, Individual
from patentkb.parser.stems import name_of, stem
from patentkb.parser.wording import PLACEHOLDERS, listed

_CANDIDATES = 200
"""How many numbered parts with one head a claimed thing is compared with."""

_Named = tuple[tuple[str, ...], Individual]


def link_to_description(claims: ClaimSet, discourse: Discourse) -> None:
    """Set `described_as` where the numeral, or else the name, singles out one part."""
    named: dict[_Named, None] = {}
    parts: defaultdict[str, list[_Named]] = defaultdict(list)
    for mention in discourse.numbered:
        if mention.individual is not None:
            named[mention.words, mention.individual] = named[
                discourse.words[mention.individual], mention.individual
            ] = None
    for words, part in named:
        name = name_of(words)
        if len(parts[name[-1]]) < _CANDIDATES:
            parts[name[-1]].append((name, part))
    by_name: dict[tuple[str, ...], Individual | None] = {}
    for scope in claims.scopes:
        for term in _introduced(scope):
            if term.individual.numerals:
                term.individual.described_as = _by_numeral(term, discourse)
                continue
            if term.words not in by_name:
                by_name[term.words] = _by_name(term, parts[term.words[-1]])
            term.individual.described_as = by_name[term.words]


def _introduced(scope: ClaimScope) -> Iterator[Term]:
    for terms in scope.terms.values():
        for term in terms:
            if term.is_introduction:
                yield term


def _by_numeral(term: Term, discourse: Discourse) -> Individual | None:
    """A reference sign says which part is meant, even under a broader name."""
    parts = discourse.by_numeral.get(term.individual.numerals[0], [])[:_CANDIDATES]
    head = term.mention.words[-1]
    return max(parts, key=lambda part: (discourse.words[part][-1] == head, part.mentions), default=None)


def _by_name(term: Term, parts: list[_Named]) -> Individual | None:
    """Under the same name, or else a longer one, or else a shorter one. Of several embodiments, the most spoken of."""
    wanted = set(term.words)
    same = {part: None for name, part in parts if name == term.words}
    longer = {part: None for name, part in parts if wanted.issubset(name)}
    shorter = {part: None for name, part in parts if wanted.issuperset(name) and len(name) > 1}
    if not wanted.isdisjoint(fw.ORDINALS):
        shorter = {}
    fitting = list(same or longer or shorter)
    if is_relational(term.mention) and len(term.words) == 1 or term.words[0] in PLACEHOLDERS and not same:
        return None
    fitting = [part for part in fitting if len(part.numerals) == 1] or fitting
    if not same and len({part.name for part in fitting}) > 1:
        return None
    return max(fitting, key=lambda part: part.mentions, default=None)


def support_findings(
    claims: ClaimSet, description: Description, elements: list[Element], lexicon: Lexicon
) -> Iterator[Finding]:
    """One finding for each word that names a claimed part and that the description lacks, at its first use."""
    if not description.paragraphs or not claims.scopes:
        return
    known = set(description.stems)
    listed_parts = {element.individual for element in elements if element.kind == "element"}
    for scope in claims.scopes:
        for term in _introduced(scope):
            mention = term.mention
            is_element = term.individual in listed_parts
            if not _is_part(mention, is_element) or term.individual.described_as:
                continue
            telling = _telling_words(term.words, is_element, lexicon)
            if absent := [word for word in telling if not _is_used(word, term.words, known, lexicon)]:
                known.update(map(stem, absent))
                words = listed([f'"{word}"' for word in absent], "or")
                message = (
                    f'The description never names "{mention.name}": it does not use {words}. '
                    "Use the description's term, or add this one to the description."
                )
                yield Finding("unsupported_term", scope.claim.number, mention.name, message, mention.start, mention.end)


def _is_part(mention: Mention, is_element: bool) -> bool:
    """A word with no article is taken for a part's name only if it is a known material's or a known plural."""
    label = mention.label
    is_place = "Opening" in label.above or is_element and label.top == "Place"
    if label.top not in ("Component", "Material", "Signal") and not is_place:
        return False
    if mention.determiner or mention.count:
        return not label.guessed or mention.name.islower() and mention.name.isascii()
    return not label.guessed and (mention.plural or label.top == "Material")


def _telling_words(name: tuple[str, ...], is_element: bool, lexicon: Lexicon) -> list[str]:
    """The noun that says what a thing is and, for an element of the claim's own list, the nouns before it too."""
    words = [word for word in name if word not in PLACEHOLDERS and word not in fw.ORDINALS]
    if name[-1] in PLACEHOLDERS:
        return words[-1:] if is_element and words and lexicon[words[-1]].known_noun else []
    if not words or lexicon[name[-1]].adjective and not lexicon[name[-1]].known_noun:
        return []  # the group has run on past its noun
    nouns = [word for word in words[:-1] if is_element and _names_a_thing(lexicon[word])]
    return [word for word in (*nouns, words[-1]) if len(word) > 2 and word.isalpha() and word not in fw.KINDS]


def _names_a_thing(entry: Entry) -> bool:
    return entry.known_noun and entry.noun is not None and (not entry.adjective or entry.noun.top == "Material")


def _is_used(word: str, name: tuple[str, ...], known: set[str], lexicon: Lexicon) -> bool:
    """Under any of its forms, also run together with its neighbour or written as two words."""
    joined = [one + other for one, other in pairwise(name) if word in (one, other)]
    if any(stem(form) in known for form in (word, *joined, *lexicon.dictionary.plurals(word))):
        return True
    halves = ((word[:cut], word[cut:]) for cut in range(3, min(len(word) - 2, 12)))
    return any(lexicon[end].known_noun and stem(start) in known and stem(end) in known for start, end in halves)
