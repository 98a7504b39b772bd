"""The page on which to try a sentence."""

import os
import threading
from contextlib import closing
from functools import lru_cache, partial
from pathlib import Path

from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import Response

from patentkb.kb.catalog import open_catalog
from patentkb.kb.store import published_generation
from patentkb.ontology import OntologyError, ontology_digest
from patentkb.parser.compiled import CompiledGrammar, load_grammar
from patentkb.parser.explain import explain
from patentkb.web.site import page, read_fields, site_of

_LONGEST = 3000
_EXAMPLE = "The housing 12 is made of steel and has a lid 14 that is hinged to the frame 2."

_parsing = threading.Lock()  # a grammar fills its caches as it is used


async def sentence(request: Request) -> Response:
    fields = await read_fields(request)
    return await run_in_threadpool(_respond, site_of(request).kb, fields.get("text", _EXAMPLE))


def _respond(kb: Path, text: str) -> Response:
    """The user's ontology files are read as they are now, so that an edit can be tried before the next build."""
    remembered = _ontology_files(kb)
    files = tuple(file for file in remembered if file.is_file())
    gone = [file for file in remembered if file not in files]
    show = partial(page, "sentence.html", text=text, longest=_LONGEST, files=files, gone=gone)
    if len(text) > _LONGEST:
        return show(400, error=f"Give at most {_LONGEST:,} characters here; `patentkb parse` takes any length.")
    try:
        with _parsing:
            return show(result=explain(text, _grammar(files, ontology_digest(files))))
    except OntologyError as error:
        return show(503, error=str(error))


def _ontology_files(kb: Path) -> list[Path]:
    with closing(open_catalog(kb, published_generation(kb))) as catalog:
        return sorted(Path(os.fsdecode(path)) for (path,) in catalog.execute("SELECT path FROM ontologies"))


@lru_cache(1)
def _grammar(files: tuple[Path, ...], digest: str) -> CompiledGrammar:
    return load_grammar(files)
