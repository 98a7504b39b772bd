"""Documents to compressed quads. A batch carries all that it needs, so workers need share no disk with the run."""

import gc
import hashlib
import inspect
import pickle
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

from patentkb.corpora import sentences
from patentkb.flows.errors import FlowError
from patentkb.flows.inputs import storable
from patentkb.flows.reading import Packet
from patentkb.flows.workers import Pool, WorkerDied, WorkerFault
from patentkb.kb import quads, terms
from patentkb.kb.files import compress
from patentkb.ontology.files import COPY_SUFFIX
from patentkb.parser import load_grammar, parse_document
from patentkb.parser.compiled import CompiledGrammar

_START_UP_SECONDS = 600


@dataclass(frozen=True, slots=True)
class Recipe:
    """All that decides a document's quads, besides the document."""

    digest: str
    ontologies: tuple[bytes, ...]


@dataclass(frozen=True, slots=True)
class Batch:
    packets: tuple[Packet, ...]
    recipe: Recipe
    timeout: float


@dataclass(frozen=True, slots=True)
class Outcome:
    compressed: bytes = b""
    words: int = 0
    fault: str = ""


def recipe_digest(grammar: CompiledGrammar) -> str:
    code = b"".join(Path(inspect.getfile(module)).read_bytes() for module in (sentences, quads, terms))
    return hashlib.sha256(grammar.digest.encode() + code).hexdigest()[:16]


def parse_batch(batch: Batch, pool: Pool) -> list[Outcome]:
    """An outcome for each document. One that kills its worker twice, or outlasts its time, costs only itself."""
    outcomes: list[Outcome] = []
    suspect = None
    while len(outcomes) < len(batch.packets):
        ready = False
        try:
            with pool.worker() as worker:
                list(worker.start(_prepare, batch.recipe, timeout=_START_UP_SECONDS))
                ready = True
                for outcome in worker.start(
                    _parse, batch.packets[len(outcomes) :], batch.recipe, timeout=batch.timeout
                ):
                    outcomes.append(outcome)
        except WorkerFault as fault:
            if isinstance(fault, WorkerDied) and suspect != len(outcomes):
                suspect = len(outcomes)
            elif ready:
                outcomes.append(Outcome(fault=storable(f"cannot be parsed: {fault}")))
            else:
                raise FlowError(f"a worker cannot start: {fault}") from None
    return outcomes


def spare_the_collector() -> None:
    """It would otherwise walk the whole grammar again and again, and find nothing to free."""
    gc.freeze()
    gc.set_threshold(100_000, 10, 10)
    gc.enable()


def _prepare(recipe: Recipe) -> Iterator[None]:
    _grammar(recipe)
    yield None


def _parse(packets: tuple[Packet, ...], recipe: Recipe) -> Iterator[Outcome]:
    grammar = _grammar(recipe)
    for packet in packets:
        document = pickle.loads(packet.pickled)
        analysis = parse_document(document, grammar)
        yield Outcome(compress(quads.document_nquads(document, analysis, grammar.ontology)), analysis.words)


@lru_cache(maxsize=1)
def _grammar(recipe: Recipe) -> CompiledGrammar:
    gc.disable()
    with tempfile.TemporaryDirectory() as folder:
        files = [Path(folder, f"{number}{COPY_SUFFIX}") for number in range(len(recipe.ontologies))]
        for file, content in zip(files, recipe.ontologies, strict=True):
            file.write_bytes(content)
        grammar = load_grammar(files)
    if recipe_digest(grammar) != recipe.digest:
        raise FlowError("its patentkb is not this one; install one version everywhere, and restart after an upgrade")
    spare_the_collector()
    return grammar
