"""The preferences that rank rival attachments (Huang and Guthrie 1986). A rival's score is the sum of its rows."""


class Preference(float):
    name: str
    example: str


def _row(weight: float, name: str, example: str) -> Preference:
    preference = Preference(weight)
    preference.name, preference.example = name, example
    return preference


# Any attachment
FARTHER = _row(-1, "farther", "a pin in a bore | in a wall: the bore before the pin")
LEAVES_CLAUSE = _row(-3, "leaves a clause", "a lid, wherein the lid has a rim | and a hinge")
FITS = _row(2, "meets the value restriction", "a film of 2 mm | formed on the base: the film, not the measure")
MISFITS = _row(-2, "breaks the value restriction", "a pin in this manner | fixed to the wall")

# A prepositional phrase
VALENCY = _row(5, "fills a valency", "connects the pin | to the wall")
SECOND_COMPLEMENT = _row(-4.25, "the verb has its complement", "disposed in a bore | in the wall")
NOUN_SENSE = _row(2, "the preposition has a sense here", "a pin | in a bore")
VERB_ADJUNCT = _row(2.25, "adjunct of a verb", "moves the pin | during use")
INSTRUMENT = _row(3, "the means of an action", "heats the wafer | with a lamp")
CONDITION = _row(-3, "a measure is a condition of the action", "heats the wafer in argon | for 2 hours")
KNOWN_THING = _row(-2, "a known thing needs no restricting", "presses the said pin | in the bore")
SAME_PREPOSITION = _row(8, "repeats a preposition", "connected to the pin and | to the wall")

PARALLEL_PHRASE = _row(4, "goes on from a phrase", "extends around the pin and | over the lid")

# A participle, a relative clause or a purpose
KNOWN_LANDMARK = _row(-2.5, "a known thing after a preposition", "a lid on the box | having a rim")
STUFF = _row(-1.5, "bare stuff after 'of'", "a layer of copper | having a groove")
SET_OFF = _row(-1.5, "a comma sets it off from a preposition's object", "a lid on a box, | having a rim")
AGREES = _row(1, "agrees in number", "pins of a lid | that are bent")
DISAGREES = _row(-5, "differs in number", "a lid with pins | that is bent")
TRANSITION = _row(12, "a claim's transition", "A lid for a box | comprising a rim")
CLAUSE_SUBJECT = _row(1.5, "the subject does it", "the cam lifts the pin | to open the valve")
RESULT = _row(4, "a result of the clause", "the cam lifts the pin, | thereby opening the valve")
NO_DOER = _row(-3, "no doer of a purpose", "a pin fixed to a wall | for holding a lid: not the wall")
EXTRAPOSED = _row(3, "follows a bare passive", "a pump is provided | which has a vane")

# Coordination
SAME_HEAD = _row(4, "same head word", "a first arm on a hub | and a second arm")
SAME_CATEGORY = _row(1.5, "same category", "a width of the lid | and a height")
OTHER_CATEGORY = _row(-2, "an attribute beside a thing", "a lid having a width | and a hinge")
SAME_DETERMINER = _row(1.5, "same kind of determiner", "a lid on the box | and a hinge")
OTHER_DETERMINER = _row(-1.5, "a new thing beside a known one", "a lid on the box | and a hinge")
OTHER_NUMBER = _row(-2, "a bare singular beside a bare plural", "alloys based on tin, | zinc")
SHARED_DETERMINER = _row(2.5, "shares a determiner", "has beams under the floor | and cargo")
BOTH_NUMBERED = _row(0.5, "both have numerals", "a lid 2 of steel | and a hinge 3")
SAME_MODIFIER = _row(2.5, "goes on in the same way", "a lid having a rim | and a box having a base")
LISTED_PART = _row(1.5, "a list of parts", "comprises a lid on a box | and a hinge")
OPEN_LIST = _row(3, "a list that awaits its 'and'", "a base, a lid on a box | and a hinge")
CLOSED_LIST = _row(-2.5, "a list that has had its 'and'", "a lid having a rim and a lip, | and a hinge")
COMMA_AFTER_PHRASE = _row(2, "a comma ends a long conjunct", "a lid on a box, | and a hinge")
LEAVES_ITEM = _row(-4, "leaves an item of a marked list", "a base; a lid having a rim | and a hinge; and a pin")
ASIDE = _row(-3, "the comma closes an aside", "a lid, hinged to a box, | and a pin")
EXAMPLES = _row(4, "a list of examples", "comprises a metal such as tin, | zinc or lead")
LIST_OF_STUFF = _row(3, "a list of materials", "includes alloys based on tin, | zinc and lead")
BETWEEN = _row(8, "'between' needs two", "between a lid of steel | and a box")
SAME_FORM = _row(1, "same form and voice", "a pin fixed to a lid having a rim | and bent")

# The senses of a word. It counts once for each level of the hierarchy.
NARROWER = _row(0.5, "meets a narrower restriction", "the layer comprises | a resist: the material, not the part")
