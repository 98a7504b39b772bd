"""The files of a corpus, and whether they may have changed."""

import os
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from patentkb.corpora import find_files

# File times are coarse, so a file this young could change again without its times showing it.
_SETTLED_NANOSECONDS = 2_000_000_000


@dataclass(frozen=True, slots=True)
class Input:
    path: str  # absolute
    source: str  # from the corpus folder's own name down, so that it is the same on every machine


@dataclass(frozen=True, slots=True)
class Corpus:
    inputs: list[Input]
    folders: list[Path]  # the given folders that hold input
    empty_folders: list[Path]


def list_corpus(paths: Sequence[Path], outputs: Sequence[Path]) -> Corpus:
    """A file that is reached twice is listed once. A run's own output is not input, even inside the corpus."""
    inputs: dict[str, Input] = {}
    corpus = Corpus([], [], [])
    for given in sorted(set(paths), key=lambda path: len(path.resolve().parts)):
        root = given.resolve() if given.is_dir() else given.parent.resolve() / given.name
        inside = tuple(os.path.join(out, "") for out in map(Path.resolve, outputs) if not root.is_relative_to(out))
        found = [
            path for path in map(str, find_files([root if root.exists() else given])) if not path.startswith(inside)
        ]
        for path in found:
            inputs.setdefault(path, Input(path, storable(os.path.relpath(path, root.parent))))
        if root.is_dir():
            (corpus.folders if found else corpus.empty_folders).append(root)
    corpus.inputs.extend(inputs[path] for path in sorted(inputs))
    return corpus


def stamp(input: Input, recipe: str) -> str:
    """Equal stamps mean that reading the file again would give nothing new. An empty one promises nothing."""
    try:
        stat = os.stat(input.path)
    except OSError:
        return ""
    if abs(time.time_ns() - stat.st_mtime_ns) < _SETTLED_NANOSECONDS:
        return ""
    return f"{stat.st_size} {stat.st_mtime_ns} {stat.st_ctime_ns} {recipe} {input.source}"


def size(input: Input) -> int:
    try:
        return os.path.getsize(input.path)
    except OSError:
        return 0


def has_vanished(path: str | bytes) -> bool:
    """A file that cannot be looked at, as behind a closed folder, has not vanished."""
    try:
        os.lstat(path)
    except (FileNotFoundError, NotADirectoryError):
        return True
    except OSError:
        pass
    return False


def storable(text: str) -> str:
    """Without the lone surrogates that stand for a file name's undecodable bytes."""
    return text.encode(errors="replace").decode()
