"""`patentkb parse`."""

import json
import sys
from pathlib import Path
from typing import Annotated

import typer

OntologyOption = Annotated[
    list[Path] | None, typer.Option("--ontology", metavar="FILE", help="Add a file of concepts; may be repeated.")
]


def parse(
    text: Annotated[
        str, typer.Argument(metavar="TEXT", help='A sentence, a claim ("1. A ..."), or - for standard input.')
    ],
    all_readings: Annotated[bool, typer.Option("--all", help="List the possible readings, best first.")] = False,
    as_json: Annotated[bool, typer.Option("--json", help="Give the same as JSON.")] = False,
    ontology: OntologyOption = None,
) -> None:
    """Show how a text is parsed, and why neighbours did not combine."""
    from patentkb.cli.explanation import lines
    from patentkb.parser import load_grammar
    from patentkb.parser.explain import explain

    given = sys.stdin.buffer.read() if text == "-" else text.encode(errors="replace")
    text = given.decode("utf-8-sig", errors="replace")
    if not text.strip():
        raise typer.BadParameter("there are no words to parse", param_hint="TEXT")
    explanation = explain(text, load_grammar(ontology or ()), all_readings)
    print(json.dumps(explanation, indent=2) if as_json else "\n".join(lines(explanation)))
