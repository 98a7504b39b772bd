"""Taking out what belongs to the printed page: headers, page numbers, margin line numbers and tables."""

import re
from collections import Counter
from collections.abc import Sequence

from patentkb.corpora.headings import named_section
from patentkb.corpora.wrapping import awaits_number, indentation

PUBLICATION = r"[A-Z]{2} ?(?:[A-Z]{1,2} ?)?\d[\d,./ ]{4,14}\d(?: ?[A-Z][\dl]?\b)?"
_PAGE_NUMBER = r"(?:[Pp]age|PAGE|Sheet) \d{1,4}(?: ?(?:of|/) ?\d{1,4})?|[-–—] ?\d{1,4} ?[-–—]"
_HEADER_PART = rf"{PUBLICATION}|PCT/ ?[A-Z]{{2}} ?[\d/ ]+\d|{_PAGE_NUMBER}|[A-Z][a-z]{{2,4}}\.? \d\d?, \d{{4}}"
_FURNITURE = re.compile(
    rf"(?:(?:U\.S\. Patent|Patent Application Publication)\s+)?(?:\d{{1,3}}\s+)?(?:{_HEADER_PART})"
    rf"(?:\s+(?:{_HEADER_PART}|\d{{1,3}})){{0,3}}"
    r"|\d{1,3}(?:\s+\d{1,3})?|\d{1,3} ?(?:of|/) ?\d{1,3}|\d,\d{3},\d{3}"
    r"|(?:[*k] ){2,}[*k]|Printed by Jouve.{0,30}"  # what ends a US patent, and the EPO's imprint
    r"|(?i:(?:attorney|atty\.?)(?:'s)? (?:docket|dkt)\b.{0,60}|docket no\b.{0,40}|substitute sheet.{0,12})"
)
_LEFT_NUMBER = re.compile(r"\s*(\d{1,4})(?:\s+|$)")
_RIGHT_NUMBER = re.compile(r"\s(\d?[05])$")
_CELL_BREAK = re.compile(r"(?<=\S)(?: *\t\s*| {3,}| *\| *)(?=\S)")
_RULE = re.compile(r"[-_=*+|: ]{3,}")


def strip_pages(pages: Sequence[Sequence[str]]) -> list[str]:
    """The pages' lines in one run, so that a sentence goes on over a page break."""
    running = _running_lines(pages)
    lines: list[str] = []
    broken = False
    for page in pages:
        edges = _edges(page)
        for index, line in enumerate(_without_tables(_without_line_numbers(page))):
            words = line.strip()
            is_awaited = words.isdecimal() and bool(lines) and not broken and awaits_number(lines[-1])
            is_furniture = len(words) < 90 and _FURNITURE.fullmatch(words) and not is_awaited
            if is_furniture or (index in edges and _masked(words) in running):
                broken = True
            elif words or not broken:
                if broken:
                    _close_gap(lines)
                lines.append(line)
                broken = False
        broken = True
    return lines


def _close_gap(lines: list[str]) -> None:
    """Drop the blank lines before a page break, unless a sentence or a heading ended there."""
    last = next((line.strip() for line in reversed(lines) if line.strip()), "")
    if not (last.endswith((".", ":")) or last.isupper() or named_section(last)):
        while lines and not lines[-1].strip():
            lines.pop()


def _edges(page: Sequence[str]) -> list[int]:
    filled = [index for index, line in enumerate(page) if line.strip()]
    return filled[:3] + filled[-2:]


def _masked(line: str) -> str:
    return re.sub(r"\d+", "0", " ".join(line.split()))


def _running_lines(pages: Sequence[Sequence[str]]) -> set[str]:
    """The lines that stand at the head or foot of many pages."""
    counts = Counter(line for page in pages for line in {_masked(page[index]) for index in _edges(page)})
    return {
        line
        for line, count in counts.items()
        if count >= max(2, len(pages) * 0.4) and not line.endswith((".", ",", ";", ":")) and not line.startswith("0. ")
    }


def _without_line_numbers(page: Sequence[str]) -> list[str]:
    lines = list(page)
    filled = [index for index, line in enumerate(lines) if line.strip()]
    left = [(rank, index, mark) for rank, index in enumerate(filled) if (mark := _LEFT_NUMBER.match(lines[index]))]
    counted = _counting(left, len(filled))
    for rank, index, mark in counted:
        neighbours = [
            lines[near] for near in filled[max(0, rank - 1) : rank + 2] if not _LEFT_NUMBER.match(lines[near])
        ]
        keeps_column = not neighbours or min(map(indentation, neighbours)) > 0
        lines[index] = " " * (mark.end() if keeps_column else 0) + lines[index][mark.end() :]
    if not counted:
        ends = ((rank, index, _RIGHT_NUMBER.search(lines[index].rstrip()[-4:])) for rank, index in enumerate(filled))
        for _, index, mark in _counting([(rank, index, mark) for rank, index, mark in ends if mark], len(filled)):
            lines[index] = lines[index].rstrip().removesuffix(mark[1]).rstrip()
    return lines


_Numbered = tuple[int, int, re.Match[str]]  # a line's rank among those with text, its index, and its number


def _counting(numbered: list[_Numbered], lines: int) -> list[_Numbered]:
    """The numbers that count lines: one on every line, or 5, 10, 15 on every fifth. Chance gives too few of those."""
    ones: dict[int, _Numbered] = {}
    fives: dict[int, _Numbered] = {}
    for place, first in enumerate(numbered):
        for between, second in enumerate(numbered[place + 1 : place + 4]):
            step, apart = int(second[2][1]) - int(first[2][1]), second[0] - first[0]
            if apart <= step <= second[1] - first[1]:  # blank lines may or may not have been counted
                if step == 1:
                    ones.update({first[1]: first, second[1]: second})
                elif step == 5 and int(first[2][1]) % 5 == 0 and apart > 2 * between + 1:
                    fives.update({first[1]: first, second[1]: second})
    if len(ones) > 8 and len(ones) * 4 > lines * 3:
        return list(ones.values())
    return list(fives.values()) if len(fives) * 15 >= lines else []


def _without_tables(lines: list[str]) -> list[str]:
    """Rules go, and so do neighbouring lines that each hold three cells or more."""
    is_row = [_is_row(line) for line in lines]
    return [
        "" if _RULE.fullmatch(line) or (is_row[index] and sum(is_row[max(0, index - 2) : index + 3]) > 1) else line
        for index, line in enumerate(lines)
    ]


def _is_row(line: str) -> bool:
    if "\t" not in line and "|" not in line and "   " not in line.strip():
        return False
    cells = _CELL_BREAK.split(line.strip("| "))
    return len(cells) > 2 and sum(len(cell.split()) for cell in cells) <= 3 * len(cells) or line.startswith("| ")
