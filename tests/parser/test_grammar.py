"""The grammar that an ontology generates, its cache, and the same grammar run backwards."""

import pickle

import pytest
from defining import EX, only, write
from explaining import grammar

from patentkb.ontology import loader
from patentkb.ontology.model import PK
from patentkb.parser import load_grammar
from patentkb.parser.checking import LEAST_SHARE, check_grammar
from patentkb.parser.examples import Examples, Meaning
from patentkb.parser.generation import Phrase, encode, verb_group
from patentkb.parser.listing import concept_rules, find_concepts, overview
from patentkb.parser.round_trip import meanings

BRAZING = 'ex:Brazing a owl:Class ; rdfs:subClassOf pk:Connection ; pk:verb "braze" .'
OURS = f"""{BRAZING}
ex:Pawl a owl:Class ; rdfs:subClassOf pk:Component ; pk:noun "pawl", "detent finger" .
ex:Inconel a owl:Class ; rdfs:subClassOf pk:Material ; pk:noun "Inconel" .
ex:Cladding a owl:Class ; rdfs:subClassOf pk:Action, {only("pk:theme", "ex:Inconel")} ; pk:verb "roll-bond" .
"""


@pytest.fixture(scope="module")
def ours(tmp_path_factory):
    return load_grammar([write(tmp_path_factory.mktemp("ontology"), OURS)])


def test_lexical_rules_have_their_inflections(ours):
    forms = {word: (ours.lexicon[word].verb_lemma, ours.lexicon[word].form) for word in ("brazes", "brazed", "brazing")}
    assert forms == {"brazes": ("braze", "s"), "brazed": ("braze", "ed"), "brazing": ("braze", "ing")}
    assert ours.lexicon["pawls"].plural and ours.lexicon["pawls"].noun.categories == (EX + "Pawl",)
    assert ours.lexicon["inconel"].noun is ours.lexicon["Inconel"].noun


def test_check_matches_by_subsumption_and_remembers_its_answer(ours):
    head, pawl, inconel = ours.lexicon["roll-bonded"].verb, ours.lexicon["pawl"].noun, ours.lexicon["inconel"].noun
    (match,) = ours.check(head, "np", "finite", pawl, "definite")
    assert (match.rule.name, match.rule.role) == ("transitive/subject", PK + "agent")
    assert ours.check(head, "active", "np", pawl, "definite") == ()
    assert ours.check(head, "active", "np", inconel, "none") is ours.check(head, "active", "np", inconel, "none") != ()


def test_the_cache(tmp_path, monkeypatch):
    monkeypatch.setenv("PATENTKB_CACHE", str(tmp_path / "cache"))
    loads = []
    load = loader.load_ontology
    monkeypatch.setattr(loader, "load_ontology", lambda files: loads.append(files) or load(files))
    imported = write(tmp_path, BRAZING, "joints.ttl")
    mine = write(tmp_path, "ex:mine owl:imports <joints.ttl> .")
    first, again = load_grammar([mine]), load_grammar([mine.rename(tmp_path / "moved.ttl")])
    assert len(loads) == 1 and again.digest == first.digest
    assert meanings("The lid is brazed to the box.", again) == meanings("The lid is brazed to the box.", first) != set()

    (cached,) = (tmp_path / "cache").iterdir()
    cached.write_bytes(cached.read_bytes()[:1000])
    assert load_grammar([tmp_path / "moved.ttl"]).digest == pickle.loads(cached.read_bytes()).digest == first.digest

    imported.write_text(imported.read_text().replace("braze", "swage"))
    monkeypatch.setenv("PATENTKB_CACHE", str(imported / "cannot be made"))
    changed = load_grammar([tmp_path / "moved.ttl"])
    assert len(loads) == 3 and changed.digest != first.digest and changed.lexicon["swaged"].known_verb


def test_one_meaning_is_said_in_every_form_and_read_back(ours):
    examples = Examples(ours)
    phrases = {PK + "theme": Phrase("the", "pawls", True), PK + "partner": Phrase("a", "axle")}
    said = {
        encode(ours, use, plan, phrases)
        for use in examples.uses
        for plan in (examples.plans(use) if use.word == "braze" else ())
        if {rule.role for rule in plan.rules} == phrases.keys() and plan.after[-1].right == "to"
    }
    assert said >= {
        "The pawls are brazed to an axle.",
        "The pawls braze to an axle.",
        "There are the pawls that are brazed to an axle.",
        "Brazed to an axle are the pawls.",
        "There is the brazing of the pawls to an axle.",
    }
    meaning = Meaning(EX + "Brazing", frozenset({(PK + "theme", "pawls"), (PK + "partner", "axle")}))
    assert meanings("Brazed to an axle are the pawls.", ours) == {meaning}


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (("have", "finite"), "has"),
        (("have", "finite", False, True, "", True), "do not have"),
        (("make up", "finite-passive", False, False, "optional", True), "may not be made up"),
        (("hold", "finite-passive", False, True, "preferred"), "are preferably held"),
        (("hold", "finite", False, False, "conditional"), "sometimes holds"),
        (("in * contact", "relative", True), "that is in contact"),
    ],
)
def test_form_rules_backwards(arguments, words):
    assert verb_group(grammar(), *arguments) == words


def test_the_built_in_ontology_passes():
    report = check_grammar(grammar())
    assert report.remarks == []
    assert report.sentences > 10_000 and 1 - len(report.misses) / report.sentences >= LEAST_SHARE


@pytest.mark.parametrize("name", ["florb", "jobs", "rules"])
def test_sound_ontologies_pass(name):
    report = check_grammar(grammar(name), grammar())
    assert report.remarks == [] and report.sentences > 10 and len(report.misses) <= 1


def test_faults_that_only_the_grammar_shows(tmp_path):
    faulty = f"""{BRAZING}
    ex:Soldering a owl:Class ; rdfs:subClassOf pk:Connection ; pk:verb "braze" .
    ex:Swaging a owl:Class ; rdfs:subClassOf pk:Connection ; pk:verb "crimped" .
    ex:Catch a owl:Class ; rdfs:subClassOf pk:Component ; pk:noun "pawl", "levers", "may" .
    ex:Detent a owl:Class ; rdfs:subClassOf pk:Component ; pk:noun "pawl" .
    ex:Flux a owl:Class ; rdfs:subClassOf pk:Material .
    ex:Fluxing a owl:Class ; rdfs:subClassOf pk:Action, {only("pk:theme", "ex:Flux")} ; pk:verb "deflux" .
    ex:Loose a owl:Class ; rdfs:label "loose end" .
    ex:Hanging a owl:Class ; rdfs:subClassOf pk:Location ;
        pk:realization [ pk:treeFamily pk:Prepositional ; pk:verb "dangle" ; pk:subject pk:theme ] .
    """
    remarks = check_grammar(load_grammar([write(tmp_path, faulty, "faulty.ttl")]), grammar()).remarks
    expected = [
        (True, 'ex:Soldering has the pk:verb "braze", but ex:Brazing always wins it'),
        (True, 'ex:Detent has the pk:noun "pawl", but ex:Catch always wins it'),
        (True, 'ex:Catch has the pk:noun "may", but it is always read as a function word'),
        (True, 'ex:Swaging has the pk:verb "crimped", which is inflected; give its dictionary form, such as "crimp"'),
        (True, 'ex:Fluxing has the pk:verb "deflux", but no noun names its theme; give ex:Flux a pk:noun'),
        (True, 'ex:Hanging has the pk:verb "dangle", but nothing fills its landmark'),
        (False, 'ex:Catch has the pk:noun "levers", which is a plural'),
        (False, "ex:Flux has no word"),
        (False, "ex:Loose stands under no built-in class"),
    ]
    for fault, start in expected:
        assert any(r.fault == fault and r.text.startswith(f"faulty.ttl: {start}") for r in remarks), (start, remarks)


@pytest.mark.parametrize("wanted", ["ex:Brazing", "Brazing", "brazing", "braze", f"<{EX}Brazing>"])
def test_a_concept_is_found_by_name_or_word(ours, wanted):
    assert [concept.iri for concept in find_concepts(ours, wanted)] == [EX + "Brazing"]


def test_every_listed_rule_has_an_example(ours):
    for name in ("ex:Brazing", "ex:Pawl", "pk:Connection", "pk:Proximity", "pk:Preventing", "pk:Thickness"):
        lines = "\n".join(concept_rules(ours, *find_concepts(ours, name))).split("\n\n")[1:]
        rows = [row for table in lines if not table.startswith("Under it") for row in table.splitlines()[1:]]
        assert rows and all(row.endswith(".") for row in rows), name
    assert any(line.split() == ["ex:Pawl", "2"] for line in overview(ours))
