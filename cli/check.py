"""`patentkb check`."""

from pathlib import Path
from typing import Annotated

import typer

from patentkb.cli import status
from patentkb.cli.parse import OntologyOption


def check(
    ontology: OntologyOption = None,
    kb: Annotated[
        Path | None, typer.Option("--kb", metavar="DIR", help="Also validate this knowledge base against the shapes.")
    ] = None,
) -> None:
    """Find an ontology's faults. With --ontology, what your files add is checked; without, the built-in ontology."""
    from patentkb.kb.store import published_generation

    files = ontology or []
    if kb is not None:
        published_generation(kb)  # a wrong path is told before the long checks
    faults = _check_grammar(files) + _reason(files) + (_validate(kb, files) if kb is not None else [])
    for fault in faults:
        typer.echo(f"patentkb: {fault}", err=True)
    print(f"{len(faults) or 'No'} fault{'s' * (len(faults) != 1)}.")
    if faults:
        raise typer.Exit(status.FAILED)


def _check_grammar(files: list[Path]) -> list[str]:
    from patentkb.ontology.loader import load_ontology
    from patentkb.parser import load_grammar
    from patentkb.parser.checking import check_grammar
    from patentkb.parser.compiled import CompiledGrammar

    if files:  # a cached grammar may come from a copy of the files, under other names
        report = check_grammar(CompiledGrammar(load_ontology(files), digest=""), load_grammar())
    else:
        report = check_grammar(load_grammar())
    checked = ", ".join(file.name for file in files) or "the built-in ontology"
    back = report.sentences - len(report.misses)
    print(f"Checked: {checked} (concepts: {report.concepts}, nouns: {report.nouns})")
    if report.sentences:
        share = back * 1000 // report.sentences / 10
        print(f"Round trips: {back} of {report.sentences} sentences parsed back to the same bindings ({share}%)")
    for miss in report.misses:
        print(f"  {miss}")
    if report.spare:
        print(f"Senses of nouns that no role prefers: {', '.join(report.spare)}")
    for remark in report.remarks:
        if not remark.fault:
            typer.echo(f"warning: {remark.text}", err=True)
    return [remark.text for remark in report.remarks if remark.fault]


def _reason(files: list[Path]) -> list[str]:
    from patentkb.ontology.reasoner import reason

    verdict = reason(files)
    print(f"HermiT: {verdict.summary}")
    return verdict.faults


def _validate(kb: Path, files: list[Path]) -> list[str]:
    from patentkb.kb.validation import validate

    validation = validate(kb, files)
    outcome = "does not conform" if validation.violations else "conforms"
    print(f"Shapes: {kb} {outcome} (documents: {validation.documents}, nodes: {validation.nodes})")
    return validation.violations
