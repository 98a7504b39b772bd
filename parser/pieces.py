"""A sentence cut finer than its tokens, since a token such as "mm-10mm" or "x10³" runs across a quantity's parts."""

from patentkb.ontology.spellings import split
from patentkb.parser.tokens import Tokens

_PADDING = 8  # empty pieces at the end, which a look past either end of the sentence finds


class Pieces:
    """Parallel lists, as in `Tokens`."""

    __slots__ = ("count", "lower", "owners", "starts", "tokens", "words")

    def __init__(self, tokens: Tokens) -> None:
        words: list[str] = []
        starts: list[int] = []
        owners: list[int] = []
        for index, (word, start) in enumerate(zip(tokens.words, tokens.starts, strict=True)):
            for piece in (word,) if word.isascii() and (word.isalpha() or len(word) == 1) else split(word):
                words.append(piece)
                starts.append(start)
                owners.append(index)
                start += len(piece)
        self.tokens = tokens
        self.count = len(words)
        self.words = words + [""] * _PADDING
        self.lower = list(map(str.lower, self.words))
        self.starts = starts
        self.owners = owners  # the index of each piece's token

    def end(self, index: int) -> int:
        return self.starts[index] + len(self.words[index])

    def joined(self, index: int) -> bool:
        """Whether a piece follows the one before it with no space between."""
        return 0 < index < self.count and self.starts[index] == self.starts[index - 1] + len(self.words[index - 1])

    def joins(self, index: int, *marks: str) -> bool:
        """Whether a piece is one of the marks, with no space on either side."""
        return self.words[index] in marks and self.joined(index) and self.joined(index + 1)

    def opens_token(self, index: int) -> bool:
        return index == 0 or self.owners[index] != self.owners[index - 1]

    def text(self, first: int, last: int) -> str:
        """The pieces as they are written, with one space for any white space."""
        written = []
        for index in range(first, last):
            owner = self.owners[index]
            offset = self.starts[index] - self.tokens.starts[owner]
            space = " " if index > first and not self.joined(index) else ""
            written.append(space + self.tokens.words[owner][offset : offset + len(self.words[index])])
        return "".join(written)
