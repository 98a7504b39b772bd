"""Score a grammar on labelled passages, and compare two grammars on them."""

import json
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from patentkb.corpora import read_text
from patentkb.ontology.model import PK
from patentkb.parser.compiled import CompiledGrammar
from patentkb.parser.document import parse_document
from patentkb.parser.errors import ParserError
from patentkb.parser.fact_matching import Key, Triple, keyed, match

Data = dict[str, Any]

_GENRES = {"-d": "descriptions", "-c": "claims"}
_EXAMPLE = '{"id": "p1", "text": "The pump has a vane.", "facts": [["has_part", "pump", "vane"]]}'


@dataclass(frozen=True)
class Passage:
    id: str
    text: str
    facts: tuple[Triple, ...]


@dataclass(frozen=True)
class _Result:
    passage: Passage
    labelled: dict[Key, Triple]
    found: dict[Key, Triple]
    pairs: dict[Key, Key]

    @property
    def missed(self) -> dict[Key, Triple]:
        return _without(self.labelled, self.pairs)

    @property
    def spurious(self) -> dict[Key, Triple]:
        return _without(self.found, self.pairs.values())


def read_passages(file: Path, relations: Iterable[str]) -> list[Passage]:
    """One JSON object a line, with `id`, `text` and `facts`."""
    try:
        lines = file.read_text("utf-8-sig").split("\n")
    except UnicodeDecodeError:
        raise ParserError(f"{file}: is not UTF-8; save it again as UTF-8") from None
    known = sorted(relations)
    passages: dict[str, Passage] = {}
    for number, line in enumerate(lines, 1):
        if line.strip():
            where = f"{file}, line {number}"
            passage = _passage(line, where, f"line {number}", known)
            if passages.setdefault(passage.id, passage) is not passage:
                raise ParserError(f'{where}: the id "{passage.id}" is used twice; give each passage its own')
    if not passages:
        raise ParserError(f"{file}: holds no passage; write one a line, as {_EXAMPLE}")
    return list(passages.values())


def _passage(line: str, where: str, default_id: str, relations: list[str]) -> Passage:
    try:
        record = json.loads(line)
    except (ValueError, RecursionError):
        raise ParserError(f"{where}: is not JSON; write each passage on one line, as {_EXAMPLE}") from None
    if not (isinstance(record, dict) and isinstance(record.get("text"), str) and isinstance(record.get("facts"), list)):
        raise ParserError(f'{where}: needs a "text" and a list of "facts", as in {_EXAMPLE}')
    for fact in record["facts"]:
        if not (isinstance(fact, list) and len(fact) == 3 and all(isinstance(s, str) and s.strip() for s in fact)):
            raise ParserError(f"{where}: {json.dumps(fact)} is no fact; write [relation, subject, object]")
        if fact[0] not in relations:
            raise ParserError(f'{where}: "{fact[0]}" is no relation of the ontology; use one of {", ".join(relations)}')
    return Passage(str(record.get("id", default_id)), record["text"], tuple(Triple(*f) for f in record["facts"]))


def evaluate(passages: list[Passage], grammar: CompiledGrammar, baseline: CompiledGrammar | None = None) -> Data:
    """The scores and the errors as JSON data. With a `baseline`, also its scores and what has changed since.

    A relation that a user's ontology adds is scored only if some passage is labelled with it.
    """
    labelled = {fact.relation for passage in passages for fact in passage.facts}
    scored = [r for r in grammar.ontology.relations.values() if r.concept.startswith(PK) or r.name in labelled]
    relations, symmetric = [r.name for r in scored], {r.name for r in scored if r.symmetric}
    results = [_judge(passage, grammar, relations, symmetric) for passage in passages]
    errors = ({"missed": result.missed, "spurious": result.spurious} for result in results)
    data = {"scores": _scores(results, relations), "errors": _listed(passages, errors)}
    if baseline is not None:
        before = [_judge(passage, baseline, relations, symmetric) for passage in passages]
        changes = _listed(passages, map(_change, before, results))
        data |= {"baseline": _scores(before, relations), "changes": changes}
        data["changed"] = {kind: sum(len(change[kind]) for change in changes) for kind in _CHANGES}
    return data


def _judge(passage: Passage, grammar: CompiledGrammar, relations: list[str], symmetric: set[str]) -> _Result:
    facts = parse_document(read_text(passage.text), grammar).facts
    stated = (Triple(f.relation, f.subject_name, f.object_name) for f in facts if not f.negated)
    found = keyed((triple for triple in stated if all(triple) and triple.relation in relations), symmetric)
    labelled = keyed(passage.facts, symmetric)
    return _Result(passage, labelled, found, match(labelled, found, symmetric))


def _scores(results: list[_Result], relations: list[str]) -> Data:
    tallies: dict[str, Counter[str]] = {row: Counter() for row in ("all", *_GENRES.values(), *relations)}
    exact = 0
    for result in results:
        genre = [name for ending, name in _GENRES.items() if result.passage.id.endswith(ending)]
        exact += sum(fact in result.found for fact in result.labelled)
        columns = {"right": [*result.pairs], "found": [*result.found], "labelled": [*result.labelled]}
        for column, facts in columns.items():
            for fact in facts:
                for row in ("all", *genre, fact.relation):
                    tallies[row][column] += 1
    tallies["exact_names"] = Counter({**tallies["all"], "right": exact})
    return {row: _figures(tally) for row, tally in tallies.items() if row == "all" or tally.total()}


def _figures(tally: Counter[str]) -> Data:
    right, found, labelled = tally["right"], tally["found"], tally["labelled"]
    return {
        "precision": right / found if right else 0.0,
        "recall": right / labelled if right else 0.0,
        "f1": 2 * right / (found + labelled) if right else 0.0,
        "right": right,
        "found": found,
        "labelled": labelled,
    }


_CHANGES = ("gained", "lost", "newly_spurious", "no_longer_spurious")


def _change(before: _Result, after: _Result) -> dict[str, dict[Key, Triple]]:
    differences = (
        _without(before.missed, after.missed),
        _without(after.missed, before.missed),
        _without(after.spurious, before.spurious),
        _without(before.spurious, after.spurious),
    )
    return dict(zip(_CHANGES, differences, strict=True))


def _without(facts: dict[Key, Triple], others: Iterable[Key]) -> dict[Key, Triple]:
    dropped = set(others)
    return {key: fact for key, fact in facts.items() if key not in dropped}


def _listed(passages: list[Passage], lists: Iterable[dict[str, dict[Key, Triple]]]) -> list[Data]:
    return [
        {"id": passage.id, "text": passage.text, **{kind: [*map(list, f.values())] for kind, f in kinds.items()}}
        for passage, kinds in zip(passages, lists, strict=True)
        if any(kinds.values())
    ]
