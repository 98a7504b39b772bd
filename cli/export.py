"""`patentkb export`."""

from pathlib import Path
from typing import Annotated

import typer

from patentkb.cli.query import KnowledgeBaseOption


def export(
    kb: KnowledgeBaseOption,
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A .ttl, .nt, .trig, .nq or .jsonld file.")],
) -> None:
    """Write a knowledge base as one RDF file, in the format of its extension."""
    from patentkb.kb import KnowledgeBase

    KnowledgeBase(kb).export(file)
