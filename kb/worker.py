"""The child process of a `QueryPool`: it reads pickled requests from standard input and writes the replies."""

import os
import pickle
import sys
import threading
import time
from pathlib import Path

import psutil

from patentkb.kb.current import CurrentIndex
from patentkb.kb.errors import KnowledgeBaseError
from patentkb.kb.results import Answer, Formats, serialize
from patentkb.kb.sparql import Query, evaluate


def main(kb: Path, parent: int) -> None:
    threading.Thread(target=_end_with, args=(psutil.Process(parent),), daemon=True).start()
    index = CurrentIndex(kb)
    while True:
        try:
            query, formats = pickle.load(sys.stdin.buffer)
        except EOFError:
            return
        pickle.dump(_reply(index, query, formats), sys.stdout.buffer)
        sys.stdout.buffer.flush()


def _reply(index: CurrentIndex, query: Query, formats: Formats) -> Answer | KnowledgeBaseError:
    try:
        return index.read(lambda store: serialize(evaluate(store, query), formats))
    except KnowledgeBaseError as error:
        return error


def _end_with(parent: psutil.Process) -> None:
    """A runaway query must not outlive a parent that was killed."""
    try:
        while parent.is_running() and parent.status() != psutil.STATUS_ZOMBIE:
            time.sleep(0.5)
    finally:
        os._exit(1)


if __name__ == "__main__":
    main(Path(sys.argv[1]), int(sys.argv[2]))
