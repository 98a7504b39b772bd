"""Individuals, numerals, counts, modality, quantities and gaps, on invented text."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from patentkb.corpora import read_text
from patentkb.parser import function_words, load_grammar, parse_document


@pytest.fixture(scope="module")
def analyse():
    grammar = load_grammar()
    return lambda text: parse_document(read_text(text), grammar)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("The arm 12a meets the arm 12′.", {("arm", "12a"), ("arm", "12′")}),
        ("The pins (4a, 4b) are bent.", {("pins", "4a 4b")}),
        ("The rollers 20-24 turn.", {("rollers", "20 24")}),
        ("Left and right wheels 3, 5 turn.", {("left wheels", "3"), ("right wheels", "5")}),
        ("In step S102 the motor MG1 starts.", {("step", "S102"), ("motor", "MG1")}),
        ("Glimmet 700 has a lid.", {("glimmet", "700")}),
        ("The lid is removed (S404).", {("S404", "S404")}),
        ("The flow goes on to S104.", {("S104", "S104")}),
        ("A latch, generally designated 30, is shown.", {("latch", "30")}),
        ("Reference numeral 7 denotes a flange.", {("flange", "7")}),
        ("FIG. 2, Table 3 and Example 4 explain claim 5.", set()),
        ("The frame has 4 legs, and is 12 mm wide.", set()),
    ],
)
def test_numerals(analyse, text, expected):
    assert {(i.name, " ".join(i.numerals)) for i in analyse(text).individuals if i.numerals} == expected


def test_a_long_text_without_drawings_has_no_numerals(analyse):
    text = "The ester 4 is stirred in water for an hour. " * 200
    assert not any(individual.numerals for individual in analyse(text).individuals)


def test_numerals_short_names_and_articles_lead_to_one_individual(analyse):
    text = "A rear drive axle 8 has a hub. The axle 8 has a key. Said drive axle has a nut. A front axle 9 has a cap."
    wholes = [fact.subject for fact in analyse(text).facts]
    assert wholes[0] is wholes[1] is wholes[2] is not wholes[3]
    assert (wholes[0].name, wholes[0].mentions) == ("rear drive axle", 3)


def test_an_acronym_leads_to_its_long_name(analyse):
    first, second = analyse("A torque limiting device (TLD) has a clutch. The TLD has a spring.").facts
    assert first.subject is second.subject
    assert first.subject.aliases == ["TLD"]


def test_attributes_of_different_things_are_different(analyse):
    first, second = analyse("The width of the lid is small. The width of the box is large.").facts
    assert first.object is not second.object


def test_layers_of_different_stuff_are_different(analyse):
    facts = analyse("A layer of tin covers a layer of copper. The copper layer has a slit.").facts
    (covering,) = (fact for fact in facts if fact.relation == "located")
    assert covering.subject is not covering.object is facts[-1].subject


def test_a_numbered_term_is_known_again_without_its_numeral(analyse):
    facts = analyse("A chip holding tray 5 is flat. The cart has chip holding trays.").facts
    assert [(fact.relation, fact.object_name) for fact in facts] == [("has_part", "chip holding trays")]


@pytest.mark.parametrize("count", ["two", "a plurality of", "at least one", "one or more"])
def test_counts(analyse, count):
    (fact,) = analyse(f"The rotor has {count} blades.").facts
    assert (fact.object.name, fact.object.count) == ("blades", count)


@pytest.mark.parametrize(
    ("text", "modality"),
    [
        ("The cap is glued to the tube.", "asserted"),
        ("The cap may be glued to the tube.", "optional"),
        ("Optionally, the cap is glued to the tube.", "optional"),
        ("The cap is preferably glued to the tube.", "preferred"),
        ("If the cap is glued to the tube, nothing leaks.", "conditional"),
    ],
)
def test_modality(analyse, text, modality):
    assert [fact.modality for fact in analyse(text).facts] == [modality]


def test_facts_know_their_section(analyse):
    text = "BACKGROUND\n\nOld pumps have a vane.\n\nDETAILED DESCRIPTION\n\nThe pump has a screw."
    assert [fact.section for fact in analyse(text).facts] == ["background", "description"]


def test_or_is_kept_apart_from_and(analyse):
    steel, brass, rim, hub = analyse("The wheel is made of steel or brass. It has a rim and a hub.").facts
    assert steel.alternative == brass.alternative is not None
    assert rim.alternative is hub.alternative is None


def test_a_fact_has_its_words_and_its_rule(analyse):
    text = "In use, the cap is glued to the tube by hand."
    fact = analyse(text).facts[0]
    assert text[fact.start : fact.end] == "the cap is glued to the tube"
    assert (fact.verb, fact.rule) == ("glue", "transitive/passive+transitive/complement")


@pytest.mark.parametrize(
    ("text", "attribute", "owner"),
    [
        ("The film has a thickness of 5 nm.", "thickness", "film"),
        ("The inner diameter of the tube is about 3 mm.", "inner diameter", "tube"),
        ("The film is 5 nm thick.", "thickness", "film"),
        ("The film is thinner than 5 nm.", "thickness", "film"),
        ("The tube is 3 mm in diameter.", "diameter", "tube"),
        ("The wafer is baked in argon at 300° C.", "temperature", "wafer"),
        ("Then 5 g of talc is added.", "mass", "talc"),
    ],
)
def test_a_quantity_has_its_attribute_and_owner(analyse, text, attribute, owner):
    (quantity,) = analyse(text).quantities
    assert (quantity.attribute, quantity.owner.name) == (attribute, owner)


def test_guessed_words_are_gaps(analyse):
    gaps = analyse("The snarp brindles the lid. The snarp is red.").gaps
    assert {(gap.word, gap.part_of_speech, gap.count) for gap in gaps} == {("snarp", "noun", 2), ("brindle", "verb", 1)}


@pytest.mark.parametrize("phrase", ["the end of ", "a lid's ", "( a pin ", "a pin that holds ", "wherein a cam, "])
def test_deep_nesting_does_not_stop_the_parser(analyse, phrase):
    facts = analyse(f"The box has {phrase * 1500} a rim. The cam lifts the rod.").facts
    assert (facts[-1].subject_name, facts[-1].object_name) == ("cam", "rod")


CONTENT = "lid supports connected comprising method means step thick 12 5 mm S102 's - / respectively i.e. designated"
WORDS = st.sampled_from([*sorted(function_words.KINDS), *CONTENT.split() * 12, *",;:()" * 10, "\n", "and", "the"])


@settings(max_examples=400, derandomize=True, deadline=None)
@given(st.lists(WORDS, min_size=1, max_size=25), st.sampled_from(["", "What is claimed is:\n\n1. "]))
def test_any_words_give_spans_within_the_text(analyse, words, opening):
    text = opening + " ".join(words)
    analysis = analyse(text)
    length = len(read_text(text).text)
    assert all(0 <= o.start < o.end <= length for o in (*analysis.facts, *analysis.individuals, *analysis.quantities))
