"""What lies ahead of each group, found in one pass from the right: a verb that needs a subject, or a list's "and"."""

from dataclasses import dataclass

from patentkb.parser import function_words as fw
from patentkb.parser.groups import Group, NounGroup, VerbGroup

_END = Group(fw.END, "", 0, 0)


@dataclass(slots=True)
class Lookahead:
    groups: list[Group]  # padded with END
    verb: list[int]  # the index of the next finite verb that has no subject of its own, or -1
    conjunction: list[bool]  # whether an "and" comes before the clause ends

    def subject_strength(self, index: int, after_opening: bool) -> int:
        """How well the marks before a noun group begin a clause. A comma does it best after an opening phrase."""
        before = self.groups[index - 1].kind
        if before == fw.CONJUNCTION:
            return 3 if self.groups[index - 2].kind == fw.COMMA else 1
        return (4 if after_opening else 2) if before == fw.COMMA else 0

    def is_best_subject(self, index: int, after_opening: bool) -> bool:
        """Whether no later noun group has a better claim to the verb ahead."""
        groups, last = self.groups, self.verb[index]
        verb = groups[last]
        later = [i for i in range(index + 1, min(last, index + 60)) if groups[i].kind == fw.NOUN_GROUP]
        rivals = [(s, i) for i in later if (s := self.subject_strength(i, after_opening))]
        strength = self.subject_strength(index, after_opening)
        if not rivals or max(rivals)[0] < strength:
            return True
        if max(rivals)[0] > strength:
            return False
        final = groups[rivals[-1][1]]
        needs_more = isinstance(verb, VerbGroup) and verb.number == "plural"
        if strength == 1:
            return needs_more and len(rivals) == 1 and isinstance(final, NounGroup) and not final.plural
        listed = all(groups[i - 2].kind == fw.NOUN_GROUP for s, i in rivals if s == strength)
        return needs_more and listed and strength != 3 and groups[rivals[-1][1] - 1].kind == fw.CONJUNCTION

    def after_phrase(self, index: int) -> Group:
        """The group after a noun group and its "of" phrases and conjuncts."""
        groups = self.groups
        limit = index + 12
        while index < limit and groups[index + 2].kind == fw.NOUN_GROUP:
            if groups[index + 1].word != "of" and groups[index + 1].kind != fw.CONJUNCTION:
                break
            index += 2
        later = index
        while later < limit and groups[later + 1].kind == fw.PREPOSITION and groups[later + 2].kind == fw.NOUN_GROUP:
            later += 2
        being = groups[later + 1]
        return (
            being
            if isinstance(being, VerbGroup) and being.form == "participle" and (being.auxiliary or being.word == "be")
            else groups[index + 1]
        )


def look_ahead(groups: list[Group]) -> Lookahead:
    count = len(groups)
    groups = [*groups, _END, _END, _END]
    verbs, conjunctions = [-1] * count, [False] * count
    verb = resumed = -1  # `resumed` follows a comma, so it may close an aside and belong to a subject further left
    conjunction = False
    depth = 0
    for index in range(count - 1, -1, -1):
        verbs[index], conjunctions[index] = verb, conjunction
        group = groups[index]
        kind = group.kind
        if kind == fw.NOUN_GROUP or kind == fw.PREPOSITION:
            continue
        if kind == fw.CLOSE or kind == fw.OPEN:
            depth = max(0, depth + (1 if kind == fw.CLOSE else -1))
        elif depth:
            continue
        elif kind == fw.CONJUNCTION:
            conjunction = True
        elif isinstance(group, VerbGroup):
            before = groups[index - 1].kind
            if group.form == "finite" and before != fw.RELATIVE and before != fw.CONJUNCTION:
                if before != fw.COMMA:
                    verb, conjunction = index, False
                elif not conjunction or groups[index - 2].kind != fw.NOUN_GROUP or not _continues_verbs(groups, index):
                    verb = resumed = index
        elif kind == fw.BREAK or kind == fw.COLON:
            verb = resumed = -1
            conjunction = False
        elif kind == fw.SUBORDINATOR or (kind == fw.RELATIVE and groups[index + 1].kind != fw.VERB_GROUP):
            verb, conjunction = resumed, False
    return Lookahead(groups, verbs, conjunctions)


def _continues_verbs(groups: list[Group], index: int) -> bool:
    """Whether a finite verb after a comma is in the middle of a list of verbs."""
    for position in range(index + 1, min(index + 20, len(groups) - 1)):
        following = groups[position + 1]
        if groups[position].kind == fw.CONJUNCTION and isinstance(following, VerbGroup):
            return following.form == "finite"
    return False
