"""Identity in claims, and the link from a claimed thing to the description."""

import pytest
from claiming import analyse


def named(analysis, name):
    return [individual for individual in analysis.individuals if individual.name.lower() == name]


def test_a_reference_follows_its_own_chain():
    analysis = analyse(
        "A pump comprising a casing.",
        "The pump of claim 1, further comprising a filter.",
        "The pump of claim 1, further comprising a filter.",
        "The pump of claim 2, wherein said filter is attached to the casing.",
    )
    assert [(one.claim, one.mentions) for one in named(analysis, "filter")] == [(2, 2), (3, 1)]
    (fact,) = (fact for fact in analysis.facts if fact.claim == 4)
    assert (fact.subject.claim, fact.object.claim) == (2, 1)


def test_a_reference_reaches_neither_a_sibling_nor_the_description():
    analysis = analyse(
        "A pump comprising a casing.",
        "The pump of claim 1, further comprising a filter.",
        "The pump of claim 1, wherein the filter is attached to the casing.",
        description="A filter 12 is welded to a casing 10.",
    )
    assert [one.claim for one in named(analysis, "filter")] == [None, 2, 3]


@pytest.mark.parametrize(
    "opening",
    ["The pump of claim 1", "A pump according to claim 1", "Pump as claimed in claim 1", "The apparatus of claim 1"],
)
def test_a_dependent_claim_is_about_its_parents_subject(opening):
    analysis = analyse("A fuel pump comprising a casing.", f"{opening}, further comprising a filter.")
    (fact,) = (fact for fact in analysis.facts if fact.claim == 2)
    assert (fact.subject.name, fact.subject.claim) == ("fuel pump", 1)


def test_a_claim_may_hold_its_parents_subject_as_a_part():
    analysis = analyse("A pump comprising a casing.", "A vehicle comprising a pump according to claim 1.")
    (fact,) = (fact for fact in analysis.facts if fact.claim == 2)
    assert (fact.subject.claim, fact.object.claim) == (2, 1)


def test_independent_claims_share_nothing():
    analysis = analyse("A pump comprising a casing.", "A pump comprising a casing.")
    assert [one.claim for one in named(analysis, "casing")] == [1, 2]


def test_a_shortened_name_resolves_unless_it_is_ambiguous():
    one = analyse("A pump comprising a drive shaft, wherein the shaft is made of steel.")
    two = analyse("A pump comprising a first shaft and a second shaft, wherein the shaft is made of steel.")
    assert [fact.subject.name for fact in one.facts if fact.relation == "made_of"] == ["drive shaft"]
    assert [fact.subject.name for fact in two.facts if fact.relation == "made_of"] == ["shaft"]


def test_the_ends_of_two_owners_are_two_ends():
    analysis = analyse("A tool comprising a rod having an end and a tube, wherein the end of the tube is closed.")
    assert len(named(analysis, "end")) == 2


def test_reference_signs_tell_namesakes_apart():
    analysis = analyse("Hinge comprising a leaf (2) and a leaf (3), wherein the leaf (2) is made of brass.")
    assert [fact.subject.numerals for fact in analysis.facts if fact.relation == "made_of"] == [["2"]]


@pytest.mark.parametrize(
    ("element", "numerals"),
    [
        ("a drive shaft", ["18"]),
        ("a shaft", ["18"]),
        ("an inlet valve", ["20"]),
        ("a fastener (24)", ["24"]),
        ("a valve", None),
        ("a second shaft", None),
        ("a nozzle", None),
    ],
)
def test_a_claimed_thing_is_linked_to_the_part_that_it_names(element, numerals):
    description = "A pump 10 has a drive shaft 18, an inlet valve 20, an outlet valve 22 and a bolt 24."
    (claimed,) = analyse(f"A pump comprising {element}.", description=description).elements
    part = claimed.individual.described_as
    assert (part and part.numerals) == numerals


def test_a_long_chain_resolves_to_its_root():
    later = (f"The pump of claim {parent}, wherein the casing holds a filter." for parent in range(1, 500))
    analysis = analyse("A pump comprising a casing.", *later)
    assert [one.mentions for one in named(analysis, "casing")] == [500]
    assert analysis.findings == []
