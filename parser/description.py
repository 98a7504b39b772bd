"""The plain words of the description, which claims are held against. Each table is made only if it is asked for."""

import re
from functools import cached_property

from patentkb.corpora.document import Document
from patentkb.parser.stems import singulars, stem

_AFTER_THE = re.compile(r"\bthe (?=([a-z-]+)(?: ([a-z-]+))?)")
_AFTER_A = re.compile(r"\ban? (?=([a-z-]+)(?: ([a-z-]+))?)")
_NUMBERED = re.compile(r"\b([a-z-]+) \(?\d")


class Description:
    def __init__(self, document: Document) -> None:
        self._text = document.text
        self.paragraphs = [p for p in document.paragraphs if p.section not in ("title", "abstract")]

    @cached_property
    def _lower(self) -> str:
        return " ".join(self._text[paragraph.start : paragraph.end] for paragraph in self.paragraphs).lower()

    @cached_property
    def stems(self) -> frozenset[str]:
        return frozenset(stem(part) for word in set(self._lower.split()) for part in singulars(word))

    @cached_property
    def taken_for_granted(self) -> frozenset[str]:
        """Names of one or two words that follow "the", and are never brought in with "a" or numbered: "the ground"."""
        numbered = set(_NUMBERED.findall(self._lower))
        introduced = {name for one, two in set(_AFTER_A.findall(self._lower)) for name in (one, two, f"{one} {two}")}
        given = {name for one, two in set(_AFTER_THE.findall(self._lower)) for name in (one, f"{one} {two}")}
        return frozenset(name for name in given - introduced if name.rpartition(" ")[2] not in numbered)
