"""`patentkb describe`."""

import sys
from typing import Annotated

import typer

from patentkb.cli.query import KnowledgeBaseOption


def describe(
    kb: KnowledgeBaseOption,
    document: Annotated[str, typer.Argument(metavar="DOCUMENT", help="A document's id, as in documents.csv.")],
    part: Annotated[
        str | None, typer.Argument(metavar="[PART]", help='A name, a numeral, or both: "lid", "14", "lid 14".')
    ] = None,
) -> None:
    """Say in plain English what the knowledge base holds about a patent, or about one of its parts."""
    from patentkb.kb.description import describe as paragraphs

    text = "\n\n".join(paragraphs(kb, document, part))
    printable = "".join(character if character.isprintable() or character == "\n" else " " for character in text)
    print(printable.encode(sys.stdout.encoding, "replace").decode(sys.stdout.encoding))
