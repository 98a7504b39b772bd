"""Finding the input files, and reading each by its content."""

import os
from collections.abc import Iterator, Sequence
from pathlib import Path

from patentkb.corpora.document import Document, Skipped
from patentkb.corpora.errors import CorpusError
from patentkb.corpora.plain import draft_text


def find_files(paths: Sequence[Path]) -> list[Path]:
    """The given files and those in the given folders, sorted, without hidden files and Office lock files."""
    found = set()
    for path in paths:
        if not path.exists():
            raise CorpusError(f"{path}: no such file or folder")
        if not path.is_dir():
            found.add(path)
        for folder, folders, names in os.walk(path):
            folders[:] = [name for name in folders if not is_hidden(name)]
            found.update(Path(folder, name) for name in names if not is_hidden(name))
    return sorted(found)


def is_hidden(name: str) -> bool:
    return name.startswith((".", "~$")) or name.lower() in ("__macosx", "thumbs.db", "desktop.ini")


def read_file(path: Path) -> Iterator[Document | Skipped]:
    """Each patent in a file, or the reason why it cannot be read."""
    try:
        document = draft_text(path.read_text("utf-8-sig")).document(path.stem, str(path))
    except (OSError, UnicodeError) as error:
        yield Skipped(path.stem, str(path), f"cannot be read: {error}")
    else:
        yield document if document.text else Skipped(path.stem, str(path), "the file is empty")
