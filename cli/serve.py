"""`patentkb serve`."""

import sys
from typing import Annotated

import typer

from patentkb.cli.query import KnowledgeBaseOption, MemoryOption, TimeoutOption


def serve(
    kb: KnowledgeBaseOption,
    port: Annotated[int, typer.Option(metavar="N", min=0, max=65535, help="0 takes any free port.")] = 8000,
    host: Annotated[
        str, typer.Option(metavar="ADDRESS", help="Anyone who can reach this address can read all: there is no login.")
    ] = "127.0.0.1",
    timeout: TimeoutOption = 30,
    memory: MemoryOption = 1024,
) -> None:
    """Serve a knowledge base, read-only: pages for people, and a SPARQL endpoint at /sparql."""
    from patentkb.web.server import serve

    def announce(url: str) -> None:
        print(url, flush=True)
        print(f"Serving {kb}, with SPARQL at {url}sparql. Ctrl-C stops it.", file=sys.stderr)

    serve(kb, host, port, timeout, memory, announce)
