"""Markdown to plain lines."""

import html
import re

from patentkb.corpora.characters import raised

_SIGNS = re.compile(r"^#{1,6} +\S|\*\*\w[^*\n]*\*\*|\]\(http|^={4,}$|\A---$|^```|</su[bp]>", re.MULTILINE)
_HEADING = re.compile(r" {0,3}#{1,6} +(.*?)[ #]*")
_INLINE = [
    (re.compile(pattern, re.MULTILINE), replacement)
    for pattern, replacement in (
        (r"^```\w*$|<!--[^<>]*-->|\$\$[^$]*\$\$|!\[[^\[\]\n]*\]\([^()\n]*\)", ""),
        (r"\[([^\[\]\n]*)\]\((?:[^()\s]*[/#][^()\s]*|[^()\s]*\.[a-z]{2,4})\)", r"\1"),
        (r"(\*\*|__)(?=\S)([^*_\n]+)\1", r"\2"),
        (r"(?<![\w*\\])([*_`])(?=\w)([^*_`\n]+)(?<=\S)\1(?!\w)", r"\2"),
        (r"(?<=\d)\*([a-z])\*", r"\1"),
        (r"</?(?:sub|b|i|em|strong|u)>|^ {0,3}> ?|\\$", ""),
        (r"<br ?/?>", "\n"),
        (r"\\([\[\]().*_#+-])", r"\1"),
    )
]
_FIRST_ITEM = re.compile(r"1\. ")


def is_markdown(text: str) -> bool:
    return any(sign in text for sign in ("# ", "```", "**", "](", "====", "---", "</su")) and bool(_SIGNS.search(text))


def strip_markdown(text: str) -> tuple[str, set[str]]:
    """The text without its marks, and the lines that were marked as headings."""
    text = re.sub(r"<sup>([^<]*)</sup>", lambda found: raised(found[1]), text)
    for pattern, replacement in _INLINE:
        text = pattern.sub(replacement, text)
    lines: list[str] = []
    headings = set()
    count = 0
    for line in re.sub(r"&#?\w+;", lambda found: html.unescape(found[0]), text).split("\n"):
        if heading := _HEADING.fullmatch(line.rstrip()):
            headings.add(" ".join(heading[1].split()))
            lines += ["", heading[1], ""]
            count = 0
        elif _FIRST_ITEM.match(line):  # Markdown counts on through a list whose items are all "1."
            count += 1
            lines.append(f"{count}{line[1:]}")
        else:
            count = 0 if line[:1].strip() else count
            lines.append(line)
    return "\n".join(lines), headings
