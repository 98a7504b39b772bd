"""Word's automatic numbering, which gives claims and paragraphs numbers that are nowhere in the text."""

import re

from patentkb.corpora.formats.markup import Element

_ROMAN = ((50, "l"), (40, "xl"), (10, "x"), (9, "ix"), (5, "v"), (4, "iv"), (1, "i"))
_LEVELS = 9


def setting(element: Element | None, path: str, attribute: str = "val") -> str:
    """An attribute of the element at `path`, whichever of Word's namespaces they are in; "" if there is none."""
    found = None if element is None else element.find(re.sub(r"(\w+)", r"{*}\1", path))
    items = [] if found is None else found.items()
    return next((str(value) for name, value in items if str(name).rpartition("}")[2] == attribute), "")


def _integer(text: str, default: int = 0) -> int:
    return int(text) if re.fullmatch(r"\d{1,6}", text) else default


class Numbering:
    """Counts the numbered paragraphs of one document, which must be asked for in order."""

    def __init__(self, numbering: Element, styles: Element) -> None:
        self._styles = {setting(style, ".", "styleId"): style for style in styles.iter("{*}style")}
        self._lists = {setting(item, ".", "numId"): item for item in numbering.iter("{*}num")}
        self._definitions = {setting(item, ".", "abstractNumId"): item for item in numbering.iter("{*}abstractNum")}
        self._counts: dict[str, dict[int, int]] = {}  # lists of one definition count together
        self._restarted: set[tuple[str, int]] = set()

    def indent(self, paragraph: Element) -> int:
        """The left indent, in twentieths of a point."""
        own = self._inherited(paragraph, "pPr/ind", "left") or self._inherited(paragraph, "pPr/ind", "start")
        return _integer(own or setting(self._level(*self._place(paragraph)), "pPr/ind", "left"))

    def label(self, paragraph: Element) -> str:
        list_id, depth = self._place(paragraph)
        level = self._level(list_id, depth)
        if level is None or setting(level, "numFmt") == "bullet":
            return ""
        counts = self._counts.setdefault(setting(self._lists[list_id], "abstractNumId"), {})
        restart = setting(self._override(list_id, depth), "startOverride")
        if restart and (list_id, depth) not in self._restarted:
            self._restarted.add((list_id, depth))
            counts[depth] = _integer(restart)
        else:
            counts[depth] = counts[depth] + 1 if depth in counts else _integer(setting(level, "start"), 1)
        for deeper in range(depth + 1, _LEVELS):
            counts.pop(deeper, None)

        def count(mark: re.Match[str]) -> str:
            shown = int(mark[1]) - 1
            return _formatted(counts.get(shown, 1), self._level(list_id, shown))

        return re.sub(r"%([1-9])", count, setting(level, "lvlText"))

    def _place(self, paragraph: Element) -> tuple[str, int]:
        return self._inherited(paragraph, "pPr/numPr/numId"), _integer(self._inherited(paragraph, "pPr/numPr/ilvl"))

    def _inherited(self, paragraph: Element, path: str, attribute: str = "val") -> str:
        value, style = setting(paragraph, path, attribute), self._styles.get(setting(paragraph, "pPr/pStyle"))
        for _ in range(10):  # styles may be based on each other in a circle
            if value or style is None:
                break
            value, style = setting(style, path, attribute), self._styles.get(setting(style, "basedOn"))
        return value

    def _override(self, list_id: str, depth: int) -> Element | None:
        return _at_depth(self._lists.get(list_id), "lvlOverride", depth)

    def _level(self, list_id: str, depth: int) -> Element | None:
        own = _at_depth(self._override(list_id, depth), "lvl", depth)
        definition = self._definitions.get(setting(self._lists.get(list_id), "abstractNumId"))
        return own if own is not None else _at_depth(definition, "lvl", depth)


def _at_depth(parent: Element | None, tag: str, depth: int) -> Element | None:
    children = [] if parent is None else parent.iterchildren(f"{{*}}{tag}")
    return next((child for child in children if setting(child, ".", "ilvl") == str(depth)), None)


def _formatted(count: int, level: Element | None) -> str:
    style = setting(level, ".//numFmt")
    if style.endswith("Letter"):
        label = chr(ord("a") + (count - 1) % 26) * min(5, (count + 25) // 26)
    elif style.endswith("Roman") and count < 90:
        label = ""
        for value, letters in _ROMAN:
            times, count = divmod(count, value)
            label += letters * times
    else:
        example = setting(level, ".//numFmt", "format").partition(",")[0]  # "0001, 0002, 0003, ..."
        label = "" if style == "none" else str(count).zfill(2 if style == "decimalZero" else len(example))
    return label.upper() if style.startswith("upper") else label
