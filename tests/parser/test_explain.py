import json

import pytest
from explaining import grammar, sentence, stated

from patentkb.corpora import read_text
from patentkb.parser import parse_document, readings
from patentkb.parser.explain import explain


def test_groups_edges_and_objects():
    found = sentence("The pump 2 has a vane.")
    assert [(g["text"], g["kind"]) for g in found["groups"]] == [
        ("The pump 2", "noun group"),
        ("has", "verb group"),
        ("a vane", "noun group"),
    ]
    assert [(e["text"], e["parent"], e["form"], e["rule"], e["role"]) for e in found["edges"]] == [
        ("has", None, "finite", "", ""),
        ("The pump 2", 0, "np", "transitive/subject", "whole"),
        ("a vane", 0, "np", "transitive/object", "part"),
    ]
    assert found["edges"][1]["label"] == "Device"
    assert stated(found["objects"]) == ["Comprising part=vane whole=pump"]
    assert found["guessed"] == found["gaps"] == found["unfilled"] == found["uncombined"] == []


def test_guesses_gaps_and_unfilled_roles():
    found = sentence("The snarfle is glorped.")
    assert [tuple(g.values()) for g in found["guessed"]] == [
        ("snarfle", "noun", "Component"),
        ("glorp", "verb", "Action"),
    ]
    assert [gap["text"] for gap in found["gaps"]] == ["The snarfle is glorped"]
    assert found["unfilled"] == [{"word": "glorp", "concept": "Action", "roles": ["agent"]}]


@pytest.mark.parametrize(
    ("text", "ontology", "left", "right", "test", "clue"),
    [
        ("The plate is florbed to the frame.", None, "is florbed", "the frame", "word class", "'to'"),
        (
            "The pump confirmed the candidate.",
            "jobs",
            "The pump",
            "confirmed",
            "concept",
            "BoardOfDirectors or Company",
        ),
        ("The cordless crane swallows a trout.", "senses", "The cordless crane", "cordless", "concept", "Hoist"),
        ("The green trout has a fin.", "senses", "The green trout", "green", "concept", "Fish"),
        ("The candidate was confirmed the post.", "jobs", "was confirmed", "the post", "features", "passive"),
        ("The lid shadows a box.", "rules", "shadows", "a box", "features", "determiner"),
        ("The lid is flush-fit.", "rules", "The lid", "is flush-fit", "order", "before its noun"),
    ],
)
def test_why_neighbours_did_not_combine(text, ontology, left, right, test, clue):
    reasons = {(u["left"], u["right"], u["test"]): u["reason"] for u in sentence(text, ontology)["uncombined"]}
    assert clue in reasons[left, right, test]


def test_an_ambiguous_phrase_has_two_readings_best_first():
    found = sentence("a lid on a box having a rim")
    own = [stated(o for o in reading["objects"] if not o["shared"]) for reading in found["readings"]]
    assert own == [["Comprising part=rim whole=box"], ["Comprising part=rim whole=lid"]]
    first, second = found["readings"]
    assert first["score"] == 0 > second["score"]
    assert "farther" in [preference["name"] for preference in second["choices"][0]["preferences"]]
    assert found["complete"]


def test_an_attachment_that_breaks_a_restriction_is_no_reading():
    assert len(sentence("a crane near a perch swallowing a trout", "senses")["readings"]) == 2  # the senses of "perch"
    for reading in sentence("a heron near a derrick swallowing a trout", "senses")["readings"]:
        assert "Eating eater=heron food=trout" in stated(reading["objects"])


def test_the_search_stops_at_its_bound():
    found = sentence("a pin" + " in a bore on a plate" * 6)
    assert (len(found["readings"]), found["complete"]) == (readings.MOST_READINGS, False)
    assert (
        len({tuple(stated(r["objects"])) + tuple(map(str, r["choices"])) for r in found["readings"]}) == found["bound"]
    )


@pytest.mark.parametrize(
    "text",
    [
        "The pump has a lid. It is fixed to a frame 4 having a width of 2 mm.",
        "1. A pump comprising: a lid; and a box fixed to the lid.\n2. The pump of claim 1, wherein the box is steel.",
        "a lid of " * 1200 + "a box",
        "",
        "((( and , of",
    ],
    ids=["paragraph", "claims", "deep", "empty", "marks"],
)
def test_it_is_json_and_has_the_facts_that_a_build_stores(text):
    data = explain(text, grammar())
    assert json.loads(json.dumps(data)) == data
    facts = parse_document(read_text(text), grammar()).facts
    assert [(f["subject"], f["object"]) for f in data["facts"]] == [(f.subject_name, f.object_name) for f in facts]
