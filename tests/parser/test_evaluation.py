import json

import pytest
from explaining import grammar

from patentkb.parser.errors import ParserError
from patentkb.parser.evaluation import Passage, evaluate, read_passages
from patentkb.parser.fact_matching import Triple, keyed, match, name_of


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("The Rotary Shafts 12a", "rotary shaft"),
        ("at least one of said batteries", "battery"),
        ("a plurality of two-way valves", "way valve"),
        ("means for heating of oil", "means"),
    ],
)
def test_names_that_are_the_same(one, other):
    assert name_of(one) == name_of(other)


def pairs(labelled, found):
    labelled, found = (keyed((Triple(*f.split("|")) for f in facts), {"joins"}) for facts in (labelled, found))
    return len(match(labelled, found, {"joins"}))


@pytest.mark.parametrize(
    ("labelled", "found", "count"),
    [
        (["has|oil pump|vane"], ["has|pump|first vane"], 1),
        (["has|oil pump|vane"], ["has|gear pump|vane"], 0),
        (["has|pump|vane"], ["has|pump housing|vane"], 0),
        (["has|pump|vane"], ["has|vane|pump", "joins|pump|vane"], 0),
        (["joins|oil pump|vane"], ["joins|vane|pump"], 1),
        (["has|pump|upper and lower vanes"], ["has|pump|upper vane", "has|pump|lower vane"], 2),
        (["has|pump|upper vane", "has|pump|lower vane"], ["has|pump|vane", "has|the pump|vanes"], 1),
        (["has|pump|vane", "has|pump|lower vane"], ["has|pump|vane", "has|pump|upper vane"], 2),
    ],
)
def test_facts_pair_off_one_to_one_and_as_many_as_can(labelled, found, count):
    assert pairs(labelled, found) == count


def passage(id, text, *facts):
    return Passage(id, text, tuple(Triple(*fact.split()) for fact in facts))


def test_scores_and_errors():
    passages = [
        passage("1-d", "The pump has a vane and a lid. It has no spring.", "has_part pump vane"),
        passage("2-c", "A gear fixed to a shaft.", "connected_to shaft gear", "made_of gear steel", "is_a gear part"),
    ]
    data = evaluate(passages, grammar())
    assert data["scores"]["all"] == {
        "precision": 2 / 3,
        "recall": 0.5,
        "f1": 4 / 7,
        "right": 2,
        "found": 3,
        "labelled": 4,
    }
    assert (data["scores"]["descriptions"]["recall"], data["scores"]["claims"]["precision"]) == (1, 1)
    assert data["errors"][0]["spurious"] == [["has_part", "pump", "lid"]]
    assert data["errors"][1]["missed"] == [["made_of", "gear", "steel"], ["is_a", "gear", "part"]]


def test_what_an_ontology_gained_and_lost():
    passages = [
        passage("1", "The plate is florbed to the frame.", "connected_to plate frame"),
        passage("2", "The pin florbs the lid.", "acts_on pin lid"),
    ]
    data = evaluate(passages, grammar("florb"), grammar())
    assert data["changed"] == {"gained": 1, "lost": 1, "newly_spurious": 1, "no_longer_spurious": 0}
    assert data["changes"][0]["gained"] == [["connected_to", "plate", "frame"]]
    assert data["changes"][1]["lost"] == [["acts_on", "pin", "lid"]]


GOOD = json.dumps({"id": "a", "text": "A lid.", "facts": []})


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("\n", "holds no passage"),
        (GOOD + "\n{", "line 2: is not JSON"),
        ("[1]", 'line 1: needs a "text"'),
        (GOOD + "\n\n" + GOOD, "line 3: the id .* is used twice"),
        (GOOD.replace("[]", '[["has_part", "lid"]]'), "is no fact"),
        (GOOD.replace("[]", '[["hasPart", "lid", "rim"]]'), "use one of has_part"),
        (GOOD.replace("lid", "líd"), "is not UTF-8"),
    ],
)
def test_a_faulty_file_is_named_with_its_line(tmp_path, content, message):
    file = tmp_path / "gold.jsonl"
    file.write_text(content, "latin-1")
    with pytest.raises(ParserError, match=rf"gold\.jsonl.*{message}"):
        read_passages(file, ["has_part"])
