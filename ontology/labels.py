"""A class that has no words of its own goes by its English labels, so an existing domain ontology works as it is."""

import re

from rdflib import RDFS, SKOS, Graph, Literal, URIRef

_LABELS = (
    *(RDFS.label, SKOS.prefLabel, SKOS.altLabel, SKOS.hiddenLabel),
    URIRef("http://www.geneontology.org/formats/oboInOwl#hasExactSynonym"),
)


def is_english(value: object) -> bool:
    return isinstance(value, Literal) and (value.language or "en").lower().partition("-")[0] == "en"


def labels(graph: Graph, node: URIRef) -> list[str]:
    """The preferred ones first."""
    found = (sorted(str(value) for value in graph.objects(node, label) if is_english(value)) for label in _LABELS)
    return [text for texts in found for text in texts if text.strip()]


def uncapitalized(phrase: str) -> str:
    """A word in lower case is found however it is written. Acronyms and formulas keep their capitals."""
    return re.sub(r"(?<![\w'’])[A-Z][a-z]+\b", lambda word: word[0].lower(), phrase)


def nouns(texts: list[str]) -> tuple[str, ...]:
    """Labels as they would stand in a sentence. "In" and "As" are left out, since they would hide English words."""
    spelled = {noun for noun in map(_spelled, texts) if not re.search(r", |[;*]|^\W*$", noun)}  # not "cell, prismatic"
    return tuple(sorted(noun for noun in spelled if len(noun) > 2 or len(noun) == 2 and noun.isupper()))


def verbs(texts: list[str]) -> tuple[str, ...]:
    """The verbs of labels such as "braze", "Brazing" and "spot-welding"."""
    from lemminflect import getAllLemmas, getLemma  # slow to import, and seldom needed

    found = set()
    for label in nouns(texts):
        before, hyphen, last = label.rpartition("-")
        if " " not in label and last.isalpha():
            lemmas = getLemma(last, "VERB") if last.endswith("ing") else getAllLemmas(last, "VERB").get("VERB", ())
            found |= {before + hyphen + lemma for lemma in lemmas[:1]}
    return tuple(sorted(found))


def _spelled(label: str) -> str:
    label = re.sub(r"\s+\(.*\)$", "", " ".join(label.replace("_", " ").split()))
    if re.fullmatch(r"(?:[A-Z][a-z]{2,})+", label):
        label = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", label)
    return uncapitalized(label)
