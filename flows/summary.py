"""What a run did."""

from dataclasses import dataclass

from patentkb.corpora.document import Skipped


@dataclass(frozen=True, kw_only=True)
class Summary:
    """`added`, `changed` and `removed` hold document ids. `skipped` covers the whole corpus, read now or before."""

    added: tuple[str, ...]
    changed: tuple[str, ...]
    removed: tuple[str, ...]
    unchanged: int
    skipped: tuple[Skipped, ...]
    warnings: tuple[str, ...]
    parsed: int  # how many documents went through the parser
    words: int  # in those documents

    def __str__(self) -> str:
        return (
            f"{len(self.added)} added, {len(self.changed)} changed, {self.unchanged} unchanged, "
            f"{len(self.removed)} removed, {len(self.skipped)} skipped; {self.parsed} parsed ({self.words:,} words)"
        )
