"""The closed classes of English. Content words live in the ontology."""

from typing import Final

# The kinds of word, and of group.
CONTENT: Final = "content"
DETERMINER: Final = "determiner"
POSSESSIVE: Final = "possessive"  # its, their, whose
GENITIVE: Final = "genitive"  # 's
COUNT: Final = "count"
NUMBER: Final = "number"
SYMBOL: Final = "symbol"  # M2, S102, D
MEASURE: Final = "measure"
PRONOUN: Final = "pronoun"
PREPOSITION: Final = "preposition"
PRO_PHRASE: Final = "pro-phrase"  # thereto, therein, together
RELATIVE: Final = "relative"
SUBORDINATOR: Final = "subordinator"
CONJUNCTION: Final = "conjunction"
AUXILIARY: Final = "auxiliary"
MODAL: Final = "modal"
ADVERB: Final = "adverb"
EXAMPLE: Final = "example"  # e.g.
COMMA: Final = "comma"
COLON: Final = "colon"
BREAK: Final = "break"  # a semicolon, or the start of an item in a list
OPEN: Final = "open"
CLOSE: Final = "close"
MARK: Final = "mark"
END: Final = "end"
NOUN_GROUP: Final = "noun group"
VERB_GROUP: Final = "verb group"


def word_set(text: str) -> frozenset[str]:
    return frozenset(word.replace("_", " ") for word in text.split())


MEANS: Final = "means"  # in a claim it is a word of law, and stands for whatever does the job
DEFINITE: Final = word_set("the said this that these those such both either")
SINGULAR_DETERMINERS: Final = word_set("a an each every another this that")
QUANTIFIERS: Final = word_set("each both all any some either neither none several many most every")
NEGATIVE: Final = word_set("no not never neither none nor cannot no_longer need_not")
PLURAL_PRONOUNS: Final = word_set("they them their themselves these those")
REFLEXIVES: Final = word_set("itself themselves")
RECIPROCALS: Final = word_set("each_other one_another")
ORDINALS: Final = word_set("first second third fourth fifth sixth seventh eighth ninth tenth")
MODIFIERS: Final = word_set("other same respective certain various additional own former latter next last") | ORDINALS
CONDITIONALS: Final = word_set(
    "if when whenever unless once provided_that as_long_as in_the_event_that "
    "in_the_case_where in_a_case_where in_cases_where in_the_case_that"
)
PURPOSES: Final = word_set("in_order_to so_as_to in_such_a_manner_as_to in_such_a_way_as_to such_as_to")
OPTIONAL: Final = word_set("may can could might optionally possibly")
PREFERRED: Final = word_set("preferably advantageously desirably ideally")
NUMBER_WORDS: Final = word_set(
    "one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen "
    "eighteen nineteen twenty thirty forty fifty sixty hundred thousand"
)

# An auxiliary's lemma, form and number.
AUXILIARIES: Final = {
    "is": ("be", "finite", "singular"),
    "was": ("be", "finite", "singular"),
    "are": ("be", "finite", "plural"),
    "were": ("be", "finite", "plural"),
    "be": ("be", "base", ""),
    "been": ("be", "ed", ""),
    "being": ("be", "ing", ""),
    "has": ("have", "finite", "singular"),
    "have": ("have", "base", "plural"),
    "had": ("have", "finite", ""),
    "having": ("have", "ing", ""),
    "does": ("do", "finite", "singular"),
    "do": ("do", "base", "plural"),
    "did": ("do", "finite", ""),
}

_CLASSES = {
    DETERMINER: "a an the said this these those each every another any some no all both either neither such "
    "several many most none",
    POSSESSIVE: "its their whose his her our",
    GENITIVE: "'s ’s",
    COUNT: " ".join(NUMBER_WORDS) + " at_least_one at_least_two at_least_three at_least_four one_or_more two_or_more "
    "three_or_more one_or_both one_or_two more_than_one multiple plural numerous a_few",
    PRONOUN: "it they them itself themselves each_other one_another we i you us he she him there what others "
    "something anything nothing",
    PREPOSITION: "of in on at to from with by for into onto upon over under between through throughout across along "
    "around about above below beneath behind beside within without against toward towards via during after before "
    "as than per among amongst beyond past near except despite unlike out_of off atop in_order_for",
    PRO_PHRASE: "thereof thereto therein thereon thereonto thereinto therewith therefrom therethrough therebetween "
    "thereover thereunder therearound therealong thereacross therewithin thereabove therebelow thereagainst thereat "
    "thereupon together",
    RELATIVE: "which that who whom",
    SUBORDINATOR: "wherein whereby where while whilst whereas because since although though "
    "until whether so_that such_that in_that in_order_that "
    "characterized_in_that characterised_in_that in_such_a_way_that in_such_a_manner_that whereupon how why "
    "in_which_case even_if even_when even_though as_soon_as",
    CONJUNCTION: "and or and/or nor but as_well_as but_also & plus followed_by",
    MODAL: "may can could might shall should will would must cannot need_not",
    ADVERB: "not never no_longer also then thus hence therefore however moreover furthermore thereby thereafter only "
    "just even still already again always often sometimes now here herein hereinafter hereby hereafter very too so "
    "more less least at_least rather quite almost yet instead otherwise accordingly likewise nevertheless apart away "
    "out up down upside_down forth etc etc. not_only as_well et_al.",
    EXAMPLE: "e.g. e.g eg for_example for_instance namely in_particular particularly especially",
    COMMA: ",",
    COLON: ":",
    BREAK: ";",
    OPEN: "( [",
    CLOSE: ") ]",
}
KINDS: Final = {word: kind for kind, text in _CLASSES.items() for word in word_set(text)}
KINDS.update(dict.fromkeys(CONDITIONALS, SUBORDINATOR))
KINDS.update(dict.fromkeys(PURPOSES, PREPOSITION))
KINDS.update(dict.fromkeys(AUXILIARIES, AUXILIARY))
