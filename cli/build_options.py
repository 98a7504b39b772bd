"""The options that `build` and `schedule` share."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

if TYPE_CHECKING:
    from patentkb.flows.options import Options

Corpus = Annotated[list[Path], typer.Argument(metavar="CORPUS...", help="Files and folders of patents.")]
Kb = Annotated[Path, typer.Option(metavar="DIR", help="The knowledge base; made if it is not there.")]
Reports = Annotated[Path | None, typer.Option(metavar="DIR", help="Write the CSV reports here.")]
Ontology = Annotated[
    list[Path] | None, typer.Option(metavar="FILE", help="Add a Turtle file of concepts. Later runs remember it.")
]
ForgetOntology = Annotated[list[Path] | None, typer.Option(metavar="FILE", help="Drop a remembered ontology file.")]
Workers = Annotated[int | None, typer.Option(metavar="N", min=1, help="Parsing processes; by default one a core.")]
NoPrefect = Annotated[bool, typer.Option("--no-prefect", help="Take the same steps without Prefect.")]
Prune = Annotated[bool, typer.Option("--prune", help="Remove the facts of files that are gone from the folders.")]
Dask = Annotated[str | None, typer.Option(metavar="ADDRESS", help="Parse on the Dask cluster of this scheduler.")]
Publish = Annotated[str | None, typer.Option(metavar="URL", help="Keep this SPARQL Graph Store endpoint in step.")]
DocumentTimeout = Annotated[
    float, typer.Option(metavar="SECONDS", min=1, help="Skip a document that takes longer than this.")
]


def collected(context: typer.Context) -> "Options":
    """The shared options of the command that is running."""
    from patentkb.flows.options import Options

    given = context.params
    return Options(
        corpus=tuple(map(Path, given["corpus"])),
        kb=Path(given["kb"]),
        reports=None if given["reports"] is None else Path(given["reports"]),
        ontology=tuple(map(Path, given["ontology"] or ())),
        forget_ontology=tuple(map(Path, given["forget_ontology"] or ())),
        workers=given["workers"],
        prefect=not given["no_prefect"],
        prune=given["prune"],
        dask=given["dask"],
        publish=given["publish"],
        document_timeout=given["document_timeout"],
    )
