"""The engine is tied neither to the built-in words nor to patents."""

import pytest
from explaining import ONTOLOGIES, grammar, sentence, stated, triples

from patentkb.flows import build
from patentkb.kb import KnowledgeBase
from patentkb.parser.explain import explain

FULL = "ConfirmInPosition agent=board person=J. Gordon Strasser position=president"


def test_a_made_up_verb_connects_only_with_its_definition():
    text = "The plate is florbed to the frame"
    (fact,) = explain(text, grammar("florb"))["facts"]
    assert [fact[key] for key in ("relation", "concept", "subject", "object")] == [
        "connected_to",
        "Florbing",
        "plate",
        "frame",
    ]
    assert explain(text, grammar())["facts"] == []


@pytest.mark.parametrize(
    "text",
    [
        "The plate florbs to the frame.",
        "The frame has a plate florbed thereto.",
        "A clip for florbing the plate to the frame.",
        "The florbing of the plate to the frame is quick.",
    ],
)
def test_the_short_form_inherits_every_frame(text):
    assert ("connected_to", "plate", "frame") in triples(text, "florb")


@pytest.mark.parametrize(
    ("text", "event"),
    [
        ("The board confirmed J. Gordon Strasser as president.", FULL),
        ("The board has confirmed J. Gordon Strasser as president.", FULL),
        ("J. Gordon Strasser was confirmed as president by the board.", FULL),
        ("The confirmation of J. Gordon Strasser as president by the board was expected.", FULL),
        ("J. Gordon Strasser's confirmation as president by the board was expected.", FULL),
        ("The board's confirmation of J. Gordon Strasser as president was expected.", FULL),
        (
            "Acme Corp. confirmed Mr. Strasser in the post.",
            "ConfirmInPosition agent=Acme Corp person=Mr. Strasser position=post",
        ),
        (
            "Strasser, acting president of the company, was confirmed in the post.",
            "ConfirmInPosition person=Strasser position=post",
        ),
        ("The company did not confirm the candidate.", "ConfirmInPosition agent=company person=candidate NOT"),
    ],
)
def test_confirm_in_position_is_one_event(text, event):
    assert stated(sentence(text, "jobs")["objects"]) == [event]


def test_a_name_takes_its_category_from_its_role_and_a_missing_role_is_shown():
    found = sentence("Strasser was confirmed in the post.", "jobs")
    assert stated(found["objects"], "category") == ["ConfirmInPosition person=Person position=Position"]
    assert [unfilled["roles"] for unfilled in found["unfilled"]] == [["agent"]]


def test_a_subject_that_breaks_its_restriction_gives_no_event():
    assert sentence("The pump confirmed Strasser as president.", "jobs")["objects"] == []


def test_an_event_under_no_relation_is_stored_with_its_bindings(tmp_path):
    news = tmp_path / "news.txt"
    news.write_text("The board confirmed J. Gordon Strasser as president of the company.", "utf-8")
    build(news, tmp_path / "kb", ontology=ONTOLOGIES / "jobs.ttl", workers=1, prefect=False)
    rows = KnowledgeBase(tmp_path / "kb").query(
        """PREFIX ex: <urn:example:>
        SELECT ?agent ?person ?position {
            ?event a ex:ConfirmInPosition ; ex:agent/rdfs:label ?agent ; ex:position/rdfs:label ?position ;
                ex:person [ a ex:Person ; rdfs:label ?person ] }"""
    )
    assert rows.to_numpy().tolist() == [["board", "J. Gordon Strasser", "president"]]


YOUNG_BIRD_EATS_FISH = ["Eating eater=Bird food=Fish", "Young bearer=Bird"]


@pytest.mark.parametrize(
    ("text", "readings"),
    [
        ("The green crane swallowed a perch.", [YOUNG_BIRD_EATS_FISH]),
        ("A perch was swallowed by the green crane.", [YOUNG_BIRD_EATS_FISH]),
        ("The green tall crane swallows a perch.", [YOUNG_BIRD_EATS_FISH]),
        ("The crane is green.", [["Young bearer=Bird"], ["Electric bearer=Hoist"]]),
        ("The green derrick swallowed a perch.", [["Electric bearer=Hoist"]]),
        (
            "The cavity swallows a perch.",
            [["Engulfing held=Fish holder=Opening"], ["Engulfing held=Roost holder=Opening"]],
        ),
    ],
)
def test_the_senses_of_adjective_subject_verb_and_object_are_chosen_together(text, readings):
    assert [stated(reading["objects"], "category") for reading in sentence(text, "senses")["readings"]] == readings


def test_the_chosen_sense_is_the_stored_category():
    individuals = explain("The green crane swallowed a perch.", grammar("senses"))["individuals"]
    assert [individual["category"] for individual in individuals] == ["Bird", "Fish"]
