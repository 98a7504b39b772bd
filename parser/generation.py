"""The grammar run backwards, as Heidorn's encoder is (1975): a sense and its bindings to words.

A plan is a choice among the very rules that the parser fires. Only the form rules are spelled out here, so a new
concept or realization needs no code.
"""

import re
from collections.abc import Iterator, Mapping, Set
from itertools import product
from typing import NamedTuple

from patentkb.parser import function_words as fw
from patentkb.parser.compiled import CompiledGrammar
from patentkb.parser.grammar import Grammar, Rule, Sense

# For each form of a verb group: the word before it, and the inflection of its first verb.
_FORMS = {
    "finite": ("", "s"),
    "participle": ("", "ing"),
    "relative": ("that", "s"),
    "gerund": ("for", "ing"),
    "infinitive": ("to", "base"),
}
_PLAINEST = ("of", "np", "to", "in", "on", "with", "from")
_BE = {"base": "be", "s": "is", "ing": "being", "ed": "been"}
_HEDGES = {"preferred": "preferably", "conditional": "sometimes"}
_TAKES_AN = re.compile(r"(?i:[aeio]|u(?!ni|[st][aei])|hour)|[FHLMNRSX](?:[A-Z\d-]|\b)|8|1[18]\b")
INVERTED = "inverted"
"""The form of "fixed to the frame is a lid"."""


class Use(NamedTuple):
    """A lexical rule: a word of one kind, in one sense."""

    word: str
    kind: str  # "verb", "gerund", "noun", "adjective" or "preposition"
    sense: Sense


class Phrase(NamedTuple):
    determiner: str
    name: str
    plural: bool = False

    def __str__(self) -> str:
        determiner = "an" if self.determiner == "a" and _TAKES_AN.match(self.name) else self.determiner
        return f"{determiner} {self.name}".lstrip()


class Plan(NamedTuple):
    """One way to say a sense: the form of its head, the rule for the phrase that it is said of, and those after it."""

    form: str
    anchor: Rule | None
    after: tuple[Rule, ...]

    @property
    def rules(self) -> tuple[Rule, ...]:
        return self.after if self.anchor is None else (self.anchor, *self.after)

    @property
    def passive(self) -> bool:
        return self.form.endswith("-passive") or self.form == INVERTED


def uses(grammar: Grammar) -> list[Use]:
    by_kind = grammar.senses_of_words().items()
    return [Use(word, kind, sense) for kind, words in by_kind for word, senses in words.items() for sense in senses]


def plans(sense: Sense, kind: str, roles: Set[str]) -> Iterator[Plan]:
    """The ways to say these roles, the plainest first. A clause's subject and a verb's object are said in any case."""
    for form, anchor in _anchors(sense, kind):
        passive = Plan(form, anchor, ()).passive
        voice = form if form in ("nominal", "preposition", "adjective") else "passive" if passive else "active"
        following = [r for r in sense.rules.values() if r.left == voice and r.role and (r.right != "np" or not passive)]
        # After a direct object, "of" would seem to go with the noun.
        plainest = _PLAINEST[1:] if voice == "active" and ("active", "np") in sense.rules else _PLAINEST
        following.sort(key=lambda rule: plainest.index(rule.right) if rule.right in plainest else len(plainest))
        wanted = set(roles)
        if kind == "verb" and not passive:
            wanted |= {rule.role for rule in following if rule.right == "np"}
        wanted.discard(anchor.role if anchor else "")
        for after in product(*([rule for rule in following if rule.role == role] for role in sorted(wanted))):
            if after or form != INVERTED and (form, kind) != ("participle", "adjective"):  # not "a lid green"
                yield Plan(form, anchor, tuple(sorted(after, key=_place)))


def _place(rule: Rule) -> tuple[bool, bool]:
    """The object comes first. So does "of", which would else go with the noun before it. A doer comes last."""
    return rule.right != "np" and (rule.left, rule.right) != ("nominal", "of"), rule.slot == "subject"


def _anchors(sense: Sense, kind: str) -> Iterator[tuple[str, Rule | None]]:
    rules = sense.rules
    if kind in ("noun", "gerund"):
        yield "nominal", None
    for form in (*(form + voice for form in _FORMS for voice in ("", "-passive")), "preposition"):
        if ("np", form) in rules:
            yield form, rules["np", form]
    for form, sides in (("nominal", ("possessive", "nominal")), ("adjective", ("adjective", "np"))):
        if sides in rules:
            yield form, rules[sides]
    if ("passive", "np") in rules:
        yield INVERTED, rules["passive", "np"]
    if ("active", "np") in rules and ("np", "finite") not in rules:
        yield "finite", None  # its subject fills no role


def can_say(use: Use, plan: Plan) -> bool:
    """An auxiliary has no passive."""
    return not (plan.passive and use.word in fw.AUXILIARIES)


def encode(grammar: CompiledGrammar, use: Use, plan: Plan, phrases: Mapping[str, Phrase]) -> str:
    """A sentence. A plan that makes only a noun phrase is put after "There is", or stands alone as a claim does."""
    anchor = phrases[plan.anchor.role] if plan.anchor else Phrase("", "it")
    rest = complements(plan, phrases)
    plural = anchor.plural and plan.form != "nominal"
    there = f"there {inflect(grammar, 'be', 's', plural)}"
    if plan.form == "nominal":
        noun = use.word if use.kind == "noun" else inflect(grammar, use.word, "ing")
        text = f"{there} {_possessive(anchor) if plan.anchor else 'the'} {noun} {rest}"
    elif plan.form == "adjective":
        text = f"{there} {anchor._replace(name=f'{use.word} {anchor.name}')}"
    elif plan.form == "preposition" and fw.KINDS.get(use.word) == fw.GENITIVE and plan.after:
        text = f"{there} {_possessive(phrases[plan.after[0].role])} {anchor.name}"
    elif plan.form == "preposition":
        text = f"{anchor} {use.word} {rest}"  # after "there is", the phrase would be the verb's
    elif plan.form == INVERTED:
        text = f"{inflect(grammar, use.word, 'ed')} {rest} {inflect(grammar, 'be', 's', plural)} {anchor}"
    else:
        clause = f"{anchor} {verb_group(grammar, use.word, plan.form, use.kind == 'adjective', plural)} {rest}"
        text = clause if plan.form.startswith("finite") else f"{there} {clause}"
    return sentence(text)


def complements(plan: Plan, phrases: Mapping[str, Phrase]) -> str:
    return " ".join(f"{'' if rule.right == 'np' else rule.right} {phrases[rule.role]}".strip() for rule in plan.after)


def sentence(text: str) -> str:
    text = " ".join(text.split())
    keeps_case = any(character.isupper() for character in text.partition(" ")[0])  # "pH"
    return (text if keeps_case else text[0].upper() + text[1:]) + "."


def verb_group(
    grammar: CompiledGrammar,
    word: str,
    form: str,
    adjective: bool = False,
    plural: bool = False,
    modality: str = "",
    negated: bool = False,
) -> str:
    """The form rules backwards: auxiliaries, modals, negation and adverbs."""
    marker, inflection = _FORMS[form.removesuffix("-passive")]
    verbs = [word]
    if adjective or form.endswith("-passive"):
        verbs = ["be", word.replace(" * ", " ") if adjective else inflect(grammar, word, "ed")]
        if form.startswith("participle"):
            return verbs[1]
    if modality == "optional":
        verbs.insert(0, "may")
    else:
        if negated and verbs[0] != "be":
            verbs.insert(0, "do")
        verbs[0] = inflect(grammar, verbs[0], inflection, plural)
    if negated:
        verbs.insert(1, "not")
    if modality in _HEDGES:
        verbs.insert(int(verbs[0] in ("is", "are")), _HEDGES[modality])
    return " ".join((marker, *verbs)).strip()


def inflect(grammar: CompiledGrammar, verb: str, form: str, plural: bool = False) -> str:
    """In a phrase, the first word inflects. Of several spellings, a regular one is taken."""
    first, space, rest = verb.partition(" ")
    if first == "be":
        return ("are" if plural and form == "s" else _BE[form]) + space + rest
    if form == "s" and plural:
        return verb
    spellings = grammar.lexicon.dictionary.verb_forms(first)[form] or (first,)
    plain = [spelling for spelling in spellings if spelling.count("-") == first.count("-") and " " not in spelling]
    regular = [spelling for spelling in plain if form == "ed" and spelling.endswith("ed")]
    return (regular or plain or spellings)[0] + space + rest


def _possessive(phrase: Phrase) -> str:
    return f"{phrase}'" if phrase.plural and phrase.name.endswith("s") else f"{phrase}'s"
