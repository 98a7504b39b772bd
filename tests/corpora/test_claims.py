import pytest

from patentkb.corpora import read_text


def last_claim(text):
    earlier = "".join(f"{number}. A vise comprising a jaw.\n" for number in range(1, 6))
    document = read_text(f"Claims\n{earlier}6. {text}")
    return document.claims[-1], lambda span: span and document.text[span[0] : span[1]]


@pytest.mark.parametrize(
    ("text", "parents", "reference"),
    [
        ("The vise of claim 1, wherein it is red.", (1,), "of claim 1"),
        ("A vise as claimed in Claim 2 or 4, painted.", (2, 4), "as claimed in Claim 2 or 4"),
        (
            "A vise according to any one of claims 1 to 3 or 5.",
            (1, 2, 3, 5),
            "according to any one of claims 1 to 3 or 5",
        ),
        ("A vise of claims 1-2, painted.", (1, 2), "of claims 1-2"),
        ("A vise of claim 1 or claim 3, painted.", (1, 3), "of claim 1 or claim 3"),
        ("A vise according to any preceding claim.", (1, 2, 3, 4, 5), "according to any preceding claim"),
        ("A vise according to the preceding claim.", (5,), "according to the preceding claim"),
        ("A vise of claim 4 when dependent on claim 2.", (4,), "of claim 4 when dependent on claim 2"),
        ("A bench comprising the vise of claim 2 and 5 parts of oak.", (2,), "of claim 2"),
        ("The vise of claim 9, painted.", (9,), "of claim 9"),
        ("The vise claim 3, wherein it is red.", (3,), "claim 3"),
        ("The vise of 3, wherein it is red.", (3,), "of 3"),
        ("A screen that shows claim 2 to a clerk.", (), None),
        ("A screen that shows the text of claim 2 of a policy.", (), None),
        ("A server comprising a table of prior claims.", (), None),
    ],
)
def test_dependencies(text, parents, reference):
    claim, words = last_claim(text)
    assert (claim.depends_on, words(claim.reference)) == (parents, reference)


def test_status_and_cancelled_ranges(claims):
    document = read_text(
        "1.-3. (Canceled)\nClaim 4 (Currently Amended): A vise comprising a jaw.\n"
        "5. (Withdrawn) A vise of any preceding claim."
    )
    assert [claim.status for claim in document.claims] == [*["cancelled"] * 3, "currently amended", "withdrawn"]
    assert claims(document)[4] == "A vise comprising a jaw."
    assert document.claims[4].depends_on == (4,)


@pytest.mark.parametrize(
    ("text", "preamble", "transition", "scope"),
    [
        ("A vise having a base, comprising: a jaw.", "A vise having a base", "comprising", "open"),
        ("An alloy consisting of tin and lead.", "An alloy", "consisting of", "closed"),
        ("An alloy consisting essentially of tin.", "An alloy", "consisting essentially of", "partly closed"),
        (
            "A method of drying a gel comprising water, the method comprising the steps of: heating the gel.",
            "A method of drying a gel comprising water",
            "comprising the steps of",
            "open",
        ),
        ("A vise comprising a jaw, the jaw comprising: a pad.", "A vise", "comprising", "open"),
        ("The vise of claim 1, further including a pad.", "The vise of claim 1", "further including", "open"),
        ("The vise of claim 1, wherein the jaw comprises a pad.", "The vise of claim 1", None, ""),
        (
            "A salt selected from the group consisting of A and B.",
            "A salt selected from the group consisting of A and B",
            None,
            "",
        ),
        ("Vise of claim 1, characterised in that it is red.", "Vise of claim 1", "characterised in that", "open"),
    ],
)
def test_preamble_and_transition(text, preamble, transition, scope):
    claim, words = last_claim(text)
    assert (words(claim.preamble), words(claim.transition), claim.scope) == (preamble, transition, scope)


@pytest.mark.parametrize(
    ("text", "outline"),
    [
        (
            "A vise comprising: (a) a jaw (2; 3), wherein the jaw is flat; and (b) a screw; wherein it is red.",
            [
                "element a jaw (2; 3)",
                ">wherein wherein the jaw is flat",
                "element a screw",
                "wherein wherein it is red",
            ],
        ),
        (
            "A vise comprising:\na jaw including:\na pad; and\na pin; and\na screw.",
            ["element a jaw including", ">element a pad", ">element a pin", "element a screw"],
        ),
        (
            "A vise comprising:\n  a jaw with\n    a pad,\n    a pin;\n  a screw.",
            ["element a jaw with", ">element a pad", ">element a pin", "element a screw"],
        ),
        (
            "A vise comprising: (a) a jaw having: (i) a pad; (ii) a pin; (b) a screw.",
            ["element a jaw having", ">element a pad", ">element a pin", "element a screw"],
        ),
        (
            "A method comprising mixing a dough at 1:2, then shaping the dough, and baking it.",
            ["step mixing a dough at 1:2", "step then shaping the dough", "step baking it"],
        ),
        (
            "A robot comprising: sensing means; and a chip configured to: read a value; and stop.",
            ["element sensing means", "element a chip configured to", ">step read a value", ">step stop"],
        ),
        (
            "A vise comprising a jaw having a pad and a pin, a screw and a nut.",
            ["element a jaw having a pad and a pin", "element a screw", "element a nut"],
        ),
        (
            "The vise of claim 1, wherein: the jaw is flat; and the pad is soft.",
            ["wherein the jaw is flat", "wherein the pad is soft"],
        ),
        (
            "Vise (1) comprising a jaw (2) and a nut (3), characterised in that the jaw is flat and in that it is red.",
            ["element a jaw (2)", "element a nut (3)", "*wherein the jaw is flat", "*wherein it is red"],
        ),
        ("In a vise having a jaw, the improvement comprising a pad.", ["element a jaw", "*element a pad"]),
    ],
)
def test_clauses(text, outline):
    claim, words = last_claim(text)
    assert [
        f"{'>' * (clause.parent is not None)}{'*' * clause.characterizing}{clause.kind} "
        f"{words((clause.start, clause.end))}"
        for clause in claim.clauses
    ] == outline
    assert claim.two_part == any(clause.characterizing for clause in claim.clauses)
