import pytest
from explaining import PREFIXES, grammar, sentence, stated, triples

from patentkb.ontology import OntologyError
from patentkb.ontology.loader import load_ontology
from patentkb.parser.explain import explain

OWN = ("Backing", "Riding", "Rendering", "Clinging")


@pytest.mark.parametrize(
    ("text", "objects"),
    [
        ("The case holds a lid back to back with a plate.", ["Backing landmark=plate theme=lid"]),
        ("The case has a pin and a lid, back-to-back with a plate.", ["Backing landmark=plate theme=lid"]),
        (
            "The lid is back to back with a plate and a cover.",
            ["Backing landmark=cover theme=lid", "Backing landmark=plate theme=lid"],
        ),
        ("The rim of the lid is not back to back with the plate.", ["Backing landmark=plate theme=rim NOT"]),
        ("The case has a lid not back to back with a plate.", []),
        ("The lid and the plate lie back to back.", ["Backing landmark=plate theme=lid"]),
        ("1. A case comprising: a base; and a lid back to back with the base.", ["Backing landmark=base theme=lid"]),
        ("A module that is fixed to the rail rode piggyback on the frame 12.", ["Riding partner=frame theme=module"]),
        ("A version of the housing in steel is used.", ["Rendering material=steel theme=housing"]),
        ("The adherence of the film to the wafer is strong.", ["Clinging partner=wafer theme=film"]),
    ],
)
def test_rules_and_families_of_ones_own(text, objects):
    assert stated(o for o in sentence(text, "rules")["objects"] if o["concept"] in OWN) == objects


@pytest.mark.parametrize(
    "text",
    [
        "The module rides piggyback on a frame.",
        "The module rides piggyback on the frames.",
        "The module is ridden piggyback on the frame.",
        "A version of the housing in rubber is used.",
        "A drawer of the housing in steel is used.",
        "The lid is back to back with the manner.",
    ],
)
def test_a_rule_whose_condition_fails_changes_nothing(text):
    assert explain(text, grammar("rules")) == explain(text, grammar())


def test_a_fact_has_the_rules_name_and_the_verbs_modality_and_the_rest_is_still_read():
    text = "The pump has a lid. It may ride piggyback on the motor, which has a shaft."
    (fact,) = [f for f in explain(text, grammar("rules"))["facts"] if f["concept"] == "Riding"]
    assert (fact["rule"], fact["modality"], fact["subject"]) == ("own/piggyback", "optional", "pump")
    assert ("has_part", "motor", "shaft") in triples(text, "rules")


THEME, LANDMARK = "[ pk:role pk:theme ]", "[ pk:role pk:landmark ]"


@pytest.mark.parametrize(
    ("rule", "clue"),
    [
        (f'pk:pattern ( {THEME} "by" {LANDMARK} )', "give it an rdfs:label"),
        ('rdfs:label "r" ; pk:pattern "A by B"', "does not have one pattern"),
        (f'rdfs:label "r" ; pk:pattern ( {THEME} {LANDMARK} )', "no words and no verb"),
        (f'rdfs:label "r" ; pk:pattern ( {THEME} "by" )', "add [ pk:role pk:landmark ]"),
        (f'rdfs:label "r" ; pk:pattern ( {THEME} "by" [ pk:role pk:part ] )', "not one of its roles"),
        (f'rdfs:label "r" ; pk:pattern ( pk:theme "by" {LANDMARK} )', "no word, verb or noun phrase"),
        (
            f'rdfs:label "r" ; pk:pattern ( {THEME} [ pk:verb "lie" ; pk:voice "middle" ] {LANDMARK} )',
            "active, passive",
        ),
    ],
)
def test_a_faulty_rule_is_refused_with_its_file_concept_and_cure(tmp_path, rule, clue):
    file = tmp_path / "mine.ttl"
    file.write_text(f"{PREFIXES} ex:Odd a owl:Class ; rdfs:subClassOf pk:Location ; pk:ownRule [ {rule} ] .", "utf-8")
    with pytest.raises(OntologyError, match=r"mine\.ttl.*ex:Odd") as raised:
        load_ontology([file])
    assert clue in str(raised.value)
