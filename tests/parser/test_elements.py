import pytest
from claiming import analyse


@pytest.mark.parametrize(
    ("claim", "category"),
    [
        ("A pump comprising a casing.", "apparatus"),
        ("A fuel container supplying fuel, comprising a cap.", "apparatus"),
        ("A drive for a computer-readable medium, comprising a motor.", "apparatus"),
        ("A method of making a pump, comprising casting a casing.", "method"),
        ("In a network, a method comprising sending a packet.", "method"),
        ("An alloy consisting of copper and tin.", "composition"),
        ("A tablet comprising starch and lactose.", "composition"),
        ("A non-transitory computer-readable medium storing instructions.", "medium"),
        ("A memory storing instructions that cause a processor to sort mail.", "medium"),
        ("Use of a pump for moving water.", "use"),
    ],
)
def test_category(claim, category):
    assert analyse(claim).claim_categories == {1: category}


def test_a_category_is_inherited_only_with_the_subject():
    analysis = analyse(
        "A computer-readable medium storing a program.",
        "The medium of claim 1, wherein the program sorts mail.",
        "A method of copying the medium of claim 1, comprising reading the program.",
        "(canceled)",
    )
    assert analysis.claim_categories == {1: "medium", 2: "medium", 3: "method"}


def test_elements_are_named_and_nested():
    elements = analyse(
        "A clamp comprising:\n  a base including:\n    a slot; and\n    a stop;\n  a sliding jaw; and\n  a screw,\n"
        "  wherein the screw is made of brass."
    ).elements
    assert [(e.number, e.parent, e.kind, e.name) for e in elements] == [
        (1, None, "element", "base"),
        (2, 1, "element", "slot"),
        (3, 1, "element", "stop"),
        (4, None, "element", "sliding jaw"),
        (5, None, "element", "screw"),
        (6, None, "wherein", "screw"),
    ]
    assert elements[4].individual is elements[5].individual is not None


def test_steps_are_named_by_verb_and_object():
    elements = analyse(
        "A method comprising:\n(a) slowly heating a wafer;\n(b) after a delay, etching the wafer; and\n"
        "(c) determining whether the wafer is flat."
    ).elements
    assert [(e.kind, e.name) for e in elements] == [
        ("step", "heating wafer"),
        ("step", "etching wafer"),
        ("step", "determining"),
    ]


@pytest.mark.parametrize(
    ("element", "function"),
    [
        ("means for locking the door", "locking the door"),
        ("spring means (4) for biasing the door, wherein the door is steel", "biasing the door"),
        ("a securing means mounted on the door for holding a key", "holding a key"),
        ("means adapted to lock the door", "lock the door"),
        ("control means which opens the door", "opens the door"),
        ("means for locking the door, said means comprising a bolt", "locking the door"),
        ("a bolt for locking the door", ""),
        ("a bolt held by means of a spring for locking the door", ""),
        ("locking means attached to the door", ""),
    ],
)
def test_the_function_of_a_means(element, function):
    elements = analyse(f"A safe comprising:\na door; and\n{element}.").elements
    assert [e.function for e in elements if e.function] == ([function] if function else [])
    assert elements[1].function == function


def test_a_means_inside_a_clause_is_an_element_beneath_it():
    elements = analyse(
        "A safe comprising a door.",
        "The safe of claim 1, wherein the door has means for sensing a key and means for sounding an alarm.",
    ).elements
    assert [(e.number, e.parent, e.function) for e in elements if e.claim == 2] == [
        (1, None, ""),
        (2, 1, "sensing a key"),
        (3, 1, "sounding an alarm"),
    ]


def test_the_two_part_form():
    elements = analyse("Hinge (1) comprising a leaf (2), characterised in that the leaf (2) is bent.").elements
    assert [(e.name, e.characterizing) for e in elements] == [("leaf", False), ("leaf", True)]
