"""`patentkb grammar`."""

from typing import Annotated

import typer

from patentkb.cli.parse import OntologyOption


def grammar(
    concept: Annotated[
        str | None, typer.Argument(metavar="[CONCEPT]", help="Such as pk:Hinging or Hinging, or one of its words.")
    ] = None,
    ontology: OntologyOption = None,
) -> None:
    """List the rules that a concept generated, each with an example. With no concept, list the concepts."""
    from patentkb.parser import load_grammar
    from patentkb.parser.listing import concept_rules, find_concepts, overview

    compiled = load_grammar(ontology or ())
    if concept is None:
        print("\n".join(overview(compiled)))
    else:
        print("\n\n".join("\n".join(concept_rules(compiled, found)) for found in find_concepts(compiled, concept)))
