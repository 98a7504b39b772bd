"""One run, as plain steps: `parse` what is new, `store` it, then `report` and `publish`."""

import hashlib
import inspect
import os
from collections.abc import Callable, Generator, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import closing, contextmanager
from contextvars import copy_context
from datetime import UTC, datetime
from pathlib import Path

import patentkb.corpora
from patentkb.corpora import Skipped
from patentkb.flows.errors import BehindError, FlowError
from patentkb.flows.identities import document_file, settle
from patentkb.flows.inputs import Corpus, list_corpus, size, stamp, storable
from patentkb.flows.ledger import Ledger
from patentkb.flows.ontologies import remember_ontologies
from patentkb.flows.options import OnProgress, Options
from patentkb.flows.parsing import Batch, Outcome, Recipe, recipe_digest
from patentkb.flows.provenance import forget_lost_runs, record_run
from patentkb.flows.reading import Broken, Packet, read_inputs
from patentkb.flows.reporting import write_standard_reports
from patentkb.flows.summary import Summary
from patentkb.kb.catalog import changes
from patentkb.kb.errors import KnowledgeBaseError
from patentkb.kb.generations import Draft, drafting
from patentkb.kb.quads import ontology_nquads, skipped_graph, skipped_nquads
from patentkb.kb.remote import Remote
from patentkb.kb.terms import ONTOLOGY_GRAPH, SKIPPED_INPUTS, document_id

ParseBatch = Callable[[Batch], list[Outcome]]


@contextmanager
def start_run(options: Options, on_progress: OnProgress | None = None) -> Iterator["Run"]:
    """Check all that can be checked before any work, and hold the knowledge base's lock."""
    corpus = list_corpus(options.corpus, [path for path in (options.kb, options.reports) if path])
    remote = Remote(options.publish) if options.publish else None
    if options.reports:
        _check_writable(options.reports)
    with drafting(options.kb) as draft:
        yield Run(options, corpus, draft, remote, on_progress)


class Run:
    def __init__(
        self, options: Options, corpus: Corpus, draft: Draft, remote: Remote | None, on_progress: OnProgress | None
    ) -> None:
        self.options = options
        self.show: OnProgress = on_progress or (lambda step, done, total: None)
        self._corpus, self._draft, self._remote = corpus, draft, remote
        self._started = datetime.now(UTC)
        self._warnings: list[str] = []
        self._parsed = self._words = 0
        self._in_flight: set[str] = set()
        self._ledger = Ledger(draft.catalog, self._warn)
        self.show("Loading the grammar", 0, 0)
        grammar, ontologies = remember_ontologies(draft.catalog, options, self._warn)
        self._recipe = Recipe(recipe_digest(grammar), ontologies)
        self._ontology = ontology_nquads(grammar.ontology)
        for folder in corpus.empty_folders:
            self._warn(f"{folder}: no files here" + (", so nothing from it is pruned" if options.prune else ""))

    def parse(self, parse_batch: ParseBatch, at_once: int, batch_bytes: int) -> None:
        """Read the files that may have changed, and have their new documents parsed, `at_once` batches at a time."""
        self._ledger.forget_lost_files(self._draft.files)
        pending: dict[Future[list[Outcome]], Batch] = {}
        threads = ThreadPoolExecutor(at_once)
        try:
            with closing(self._new_documents()) as packets:
                for batch in self._batches(packets, batch_bytes):
                    pending[threads.submit(copy_context().run, parse_batch, batch)] = batch
                    self._collect(pending, leave=at_once)
            self._collect(pending, leave=0)
        finally:
            threads.shutdown(wait=False, cancel_futures=True)

    def store(self) -> Summary:
        """Settle what the knowledge base now holds, index it, and show it to readers."""
        draft, ledger = self._draft, self._ledger
        self.show("Indexing", 0, 0)
        ledger.enter_findings(self.options.prune)
        ledger.note_vanished(self._corpus.folders, self.options.prune)
        settle(draft, self._warn)
        draft.put(ONTOLOGY_GRAPH, self._ontology)
        draft.drop(SKIPPED_INPUTS)
        for skipped in ledger.skipped():
            draft.put(skipped_graph(skipped), skipped_nquads(skipped))
        summary = self._summary()
        forget_lost_runs(draft)
        record_run(draft, summary, self._started)
        draft.publish(self.options.processes, lambda done, total: self.show("Indexing", done, total))
        return summary

    def follow_up(self, summary: Summary, *steps: Callable[[], None]) -> None:
        """Take steps that come after storing. One that fails holds back no other."""
        faults = []
        for step in steps:
            try:
                step()
            except (FlowError, KnowledgeBaseError) as error:
                faults.append(str(error))
        if faults:
            raise BehindError(f"the knowledge base is built, but {'; and '.join(faults)}", summary)

    def report(self) -> None:
        if self.options.reports:
            self.show("Writing reports", 0, 0)
            write_standard_reports(self.options.kb, self.options.reports, self.options.processes)

    def publish(self) -> None:
        if self._remote:
            self._remote.catch_up(self.options.kb, lambda done, total: self.show("Publishing", done, total))

    def _new_documents(self) -> Generator[Packet, None, None]:
        ledger, recipe = self._ledger, _readers_digest() + self._recipe.digest
        stamps = {input: stamp(input, recipe) for input in self._corpus.inputs}
        sizes = {input: size(input) for input in stamps if not ledger.is_current(input, stamps[input])}
        changed = sorted(sizes, key=lambda input: -sizes[input])  # so that no worker ends alone on a long document
        done, total = 0, sum(sizes.values())
        readers = (self.options.processes + 1) // 2
        with closing(read_inputs(changed, readers, self.options.document_timeout)) as readings:
            for input, items in readings:
                ledger.note_reading(input, stamps[input])
                for item in items:
                    self.show(f"Parsing ({self._parsed:,} documents)", done, total)
                    if isinstance(item, Broken):
                        ledger.note_refused(input, item.skipped)
                        ledger.note_reading(input, stamp="")
                    elif isinstance(item, Skipped):
                        ledger.note_refused(input, item)
                    else:
                        ledger.note_found(input, item)
                        if self._needs_parsing(item):
                            yield item
                done += sizes[input]

    def _needs_parsing(self, packet: Packet) -> bool:
        if packet.digest in self._in_flight or self._ledger.is_parsed(packet.digest, self._recipe.digest):
            return False
        if self._file(packet) in self._draft.files:  # from a run that did not finish
            self._ledger.note_parsed(packet, self._recipe.digest, self._file(packet))
            return False
        self._in_flight.add(packet.digest)
        return True

    def _batches(self, packets: Iterator[Packet], batch_bytes: int) -> Iterator[Batch]:
        batch, filled = [], 0
        for packet in packets:
            batch.append(packet)
            filled += len(packet.pickled)
            if filled >= batch_bytes:
                yield Batch(tuple(batch), self._recipe, self.options.document_timeout)
                batch, filled = [], 0
        if batch:
            yield Batch(tuple(batch), self._recipe, self.options.document_timeout)

    def _collect(self, pending: dict[Future[list[Outcome]], Batch], leave: int) -> None:
        """Keep the outcomes of finished batches, waiting until no more than `leave` are pending."""
        while done := wait(pending, None if len(pending) > leave else 0, FIRST_COMPLETED).done:
            for future in done:
                for packet, outcome in zip(pending.pop(future).packets, future.result(), strict=True):
                    self._keep(packet, outcome)

    def _keep(self, packet: Packet, outcome: Outcome) -> None:
        if outcome.fault:
            self._ledger.note_failed(packet, outcome.fault)
            return
        self._draft.files.write(self._file(packet), outcome.compressed)
        self._ledger.note_parsed(packet, self._recipe.digest, self._file(packet))
        self._in_flight.remove(packet.digest)
        self._parsed += 1
        self._words += outcome.words

    def _file(self, packet: Packet) -> str:
        return document_file(packet.digest, self._recipe.digest, packet.id, packet.source)

    def _summary(self) -> Summary:
        added, changed, removed = list[str](), list[str](), list[str]()
        for graph, before, now in changes(self._draft.catalog):
            if (id := document_id(graph)) is not None:
                (changed if before and now else added if now else removed).append(id)
        (documents,) = self._draft.catalog.execute("SELECT count(*) FROM documents").fetchone()
        return Summary(
            added=tuple(sorted(added)),
            changed=tuple(sorted(changed)),
            removed=tuple(sorted(removed)),
            unchanged=documents - len(added) - len(changed),
            skipped=tuple(self._ledger.skipped(self._corpus.inputs)),
            warnings=tuple(self._warnings),
            parsed=self._parsed,
            words=self._words,
        )

    def _warn(self, message: str) -> None:
        self._warnings.append(storable(message))


def _readers_digest() -> str:
    """Other readers may make other documents of the same files."""
    files = sorted(Path(inspect.getfile(patentkb.corpora)).parent.rglob("*.py"))
    return hashlib.sha256(b"".join(map(Path.read_bytes, files))).hexdigest()[:8]


def _check_writable(folder: Path) -> None:
    nearest = next(path for path in (folder, *folder.absolute().parents) if path.exists())
    if not (nearest.is_dir() and os.access(nearest, os.W_OK)):
        raise FlowError(f"{folder}: the reports cannot be written here; name a folder that you may write to")
