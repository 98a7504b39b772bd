"""`patentkb evaluate`."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Annotated, Any

import typer

from patentkb.cli.parse import OntologyOption


def evaluate(
    gold: Annotated[Path, typer.Argument(metavar="GOLD.jsonl", help="Passages with their facts, one a line.")],
    ontology: OntologyOption = None,
    totals: Annotated[bool, typer.Option("--totals", help="Give the figures alone, with no passage or fact.")] = False,
    as_json: Annotated[bool, typer.Option("--json", help="Give the same as JSON.")] = False,
) -> None:
    """Score the ontology on labelled passages, and show what an added one gained and lost."""
    from patentkb.parser import evaluation, load_grammar

    grammar = load_grammar(ontology or ())
    passages = evaluation.read_passages(gold, grammar.ontology.relations)
    data = evaluation.evaluate(passages, grammar, load_grammar() if ontology else None)
    if totals:
        data = {key: value for key, value in data.items() if key not in ("errors", "changes")}
    output = json.dumps(data, indent=2) if as_json else "\n".join(_lines(data))
    print(output.encode(errors="replace").decode())


def _lines(data: dict[str, Any]) -> Iterator[str]:
    yield from _passages("Errors", data.get("errors", []))
    yield from _passages("Changes from the built-in ontology", data.get("changes", []))
    baseline = data.get("baseline")
    width = max(map(len, data["scores"]))
    yield f"{'':{width}}  precision  recall     F1  labelled" + "  F1 before" * bool(baseline)
    for row, score in data["scores"].items():
        before = f"{baseline.get(row, {'f1': 0})['f1']:11.3f}" if baseline else ""
        figures = "{precision:11.3f}{recall:8.3f}{f1:7.3f}{labelled:10}".format(**score)
        yield f"{row:{width}}{figures}{before}"
    if baseline:
        yield ""
        yield "Facts: " + ", ".join(f"{count} {kind.replace('_', ' ')}" for kind, count in data["changed"].items())


def _passages(title: str, passages: list[dict[str, Any]]) -> Iterator[str]:
    if passages:
        yield title
    for passage in passages:
        yield f"  {passage['id']}: {' '.join(passage['text'].split())}"
        for kind, facts in passage.items():
            for relation, subject, target in facts if isinstance(facts, list) else ():
                yield f"    {kind.replace('_', ' ')}: {relation}({subject}, {target})"
        yield ""
