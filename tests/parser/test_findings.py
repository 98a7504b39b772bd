"""The six kinds of finding: what raises each, and what must not."""

import re
from pathlib import Path

import pytest
from claiming import analyse, findings, patent

MISSING, DOUBTFUL = "antecedent_missing", "antecedent_doubtful"
PUMP = "A pump comprising a casing."


@pytest.mark.parametrize(
    ("body", "kind", "term"),
    [
        ("a lever, wherein the lever engages the spring", MISSING, "spring"),
        ("a drive, wherein the drive gear is hollow", MISSING, "drive gear"),
        ("a first lever and a second spring, wherein said second lever is bent", MISSING, "second lever"),
        ("a lever attached to the casing, and a casing", MISSING, "casing"),
        ("a lever, wherein the aluminum lever is bent", DOUBTFUL, "aluminum lever"),
        ("a first lever and a second lever, wherein the lever is bent", DOUBTFUL, "lever"),
        ("a plurality of levers, wherein the lever is bent", DOUBTFUL, "lever"),
        ("a lever, wherein the surface of the lever is flat", DOUBTFUL, "surface"),
        ("a strap worn by the user", DOUBTFUL, "user"),
    ],
)
def test_an_antecedent_fault(body, kind, term):
    assert findings(f"A pump comprising {body}.") == [(kind, 1, term)]


@pytest.mark.parametrize(
    "claim",
    [
        "A pump comprising a drive shaft, wherein the shaft is hollow.",
        "A pump comprising first and second arms, wherein the second arm is longer than the first arm.",
        "A pump comprising a first arm and a second arm, wherein the arms are parallel.",
        "A pump comprising at least one arm, wherein the at least one arm is bent at its end.",
        "A pump comprising a plurality of arms, wherein each of the respective arms is bent.",
        "A pump comprising a workpiece and a non-return valve, wherein the work piece holds the nonreturn valve.",
        "A pump comprising a metal selected from the group consisting of tin and zinc.",
        "A method comprising the steps of: treating a wafer; and cutting the treated wafer.",
        "A method comprising determining a width, wherein the determination is repeated.",
        "A method comprising etching a wafer, wherein the etching step is repeated.",
        "The use of a resin for the manufacture of a lens.",
    ],
)
def test_sound_claims_raise_nothing(claim):
    assert findings(claim) == []


def test_a_fault_is_reported_once_in_a_chain_with_the_claim_that_has_the_term():
    claims = (
        PUMP,
        "The pump of claim 1, further comprising a filter.",
        "The pump of claim 1, wherein the filter is attached to the casing.",
        "The pump of claim 3, wherein the filter is made of paper.",
    )
    (finding,) = analyse(*claims).findings
    assert (finding.kind, finding.claim) == (MISSING, 3)
    assert patent(*claims).text[finding.start : finding.end] == "the filter"
    assert "Claim 2 introduces it" in finding.message


def test_what_the_description_takes_for_granted_is_only_doubtful():
    claim = "A ladder comprising a foot that rests on the carpet."
    assert findings(claim, description="A ladder has a foot on the carpet.") == [(DOUBTFUL, 1, "carpet")]
    assert findings(claim, description="A ladder has a foot on the carpet 4.") == [(MISSING, 1, "carpet")]


def test_a_misspelling_gets_the_name_that_was_meant():
    (finding,) = analyse("A pump comprising a deflector, wherein the defector is bent.").findings
    assert '"deflector"' in finding.message


def test_a_term_that_only_some_alternatives_have_is_doubtful():
    assert findings(
        PUMP,
        "The pump of claim 1, further comprising a filter.",
        "A pump according to any preceding claim, wherein the filter is attached to the casing.",
    ) == [(DOUBTFUL, 3, "filter")]


def test_a_dependent_claim_that_names_another_subject_is_doubtful():
    assert findings(PUMP, "The method of claim 1, wherein the casing is cast.") == [(DOUBTFUL, 2, "method")]


@pytest.mark.parametrize(
    ("parent", "cause"), [(2, "cancelled"), (3, "the claim itself"), (4, "later"), (9, "not in the document")]
)
def test_a_faulty_dependency_is_the_only_finding_of_its_chain(parent, cause):
    (finding,) = analyse(
        PUMP,
        "(canceled)",
        f"The pump of claim {parent}, wherein the lid is flat.",
        "The pump of claim 3, wherein the hinge is bent.",
    ).findings
    assert (finding.kind, finding.claim, finding.term) == ("claim_reference", 3, f"claim {parent}")
    assert cause in finding.message


@pytest.mark.parametrize(
    ("description", "kind", "term"),
    [
        ("A cam 21 lifts a rod 22. The gasket 21 is flat.", "conflict", "21"),
        ("A cam 21 lifts a rod 22. The rod 21 is hollow.", "conflict", "21"),
        ("A first arm 21 faces a second arm 22. The second arm 21 is bent.", "conflict", "21"),
        ("A tank 20 has an inlet valve 21 and an outlet valve 21.", "conflict", "21"),
        ("A cam 21 lifts a rod 22. The cam 27 is made of steel.", "variant", "cam"),
    ],
)
def test_a_numeral_slip(description, kind, term):
    assert findings(description=description) == [(f"numeral_{kind}", None, term)]


@pytest.mark.parametrize(
    "description",
    [
        "A rear guide roller 31 turns. The roller 31 is hollow.",
        "A liquid crystal display 31 glows. The LCD 31 is flat.",
        "A bolt 31 holds a lid 32. The fastening member 31 is long.",
        "A lug 31 holds a wire 32. A ring or eyelet 31 is flat.",
        "A hole 31 receives a pin 32. The aperture 31 is round.",
        "A cam 21 lifts a rod 22. A cam 27 lifts a plate 28.",
        "A cam 21 lifts a rod 22. In another embodiment, the cam 121 is hollow.",
        "A cam 21 lifts a rod 22. The cams 21 and 27 are hollow.",
    ],
)
def test_other_names_and_like_parts_are_no_slips(description):
    assert findings(description=description) == []


def test_a_claims_reference_sign_is_checked_against_the_description():
    found = findings("Hinge (10) comprising a pin (15).", description="A hinge 10 has a pin 13.")
    assert found == [("numeral_variant", 1, "pin")]


@pytest.mark.parametrize(
    ("element", "term"),
    [
        ("a damper", "damper"),
        ("a copper sidewall", "copper sidewall"),
        ("a plurality of nozzles", "nozzles"),
        ("a sidewall", None),
        ("a first disc", None),
        ("a locking member", None),
        ("a distal portion", None),
    ],
)
def test_an_element_that_the_description_never_names(element, term):
    description = "The pump has side walls and two disks. A pin locks the disks."
    claims = (f"A pump comprising {element}.", f"A pump comprising {element}.")
    assert findings(*claims, description=description) == ([("unsupported_term", 1, term)] if term else [])


def test_the_manuals_example():
    page = (Path(__file__).parents[2] / "docs" / "claims.md").read_text("utf-8")
    text, shown = re.findall(r"```text\n(.*?)```", page, re.DOTALL)
    description, *claims = re.split(r"\n+(?:What is claimed is:\n+)?\d+\. ", text.strip())
    found = analyse(*claims, description=description).findings
    assert [f"{finding.kind}: {finding.message}" for finding in found] == shown.splitlines()
