"""The data of `patentkb parse --json`, laid out for a terminal."""

from collections.abc import Iterable, Iterator
from typing import Any

Data = dict[str, Any]
_DEEPEST_INDENT = 16


def lines(explanation: Data) -> Iterator[str]:
    if not explanation["sentences"]:
        yield "The text has no sentence to parse."
    for number, sentence in enumerate(explanation["sentences"]):
        if number:
            yield ""
        yield from _sentence(sentence)
    yield from _part("Individuals", map(_individual, explanation["individuals"]))
    yield from _part("Quantities", (_quantity(q, explanation["text"]) for q in explanation["quantities"]))


def _sentence(sentence: Data) -> Iterator[str]:
    yield _flat(sentence["text"])
    yield from _part("Groups", [" ".join(_group(group) for group in sentence["groups"] if group["text"])])
    yield from _part("Edges (words, label, form, rule, role)", _tree(sentence["edges"]))
    yield from _part("Objects", [_object(found) for found in sentence["objects"]] or ["none"])
    yield from _part(
        "Guessed words", (f"{g['word']} ({g['part_of_speech']}): {g['guess']}" for g in sentence["guessed"])
    )
    yield from _part("Gaps", (gap["text"] for gap in sentence["gaps"]))
    yield from _part(
        "Required roles left unfilled",
        (f"{u['word']} ({u['concept']}): {', '.join(u['roles'])}" for u in sentence["unfilled"]),
    )
    yield from _part(
        "Not combined", (f"[{u['left']}] + [{u['right']}]: {u['test']}: {u['reason']}" for u in sentence["uncombined"])
    )
    if "readings" in sentence:
        count = len(sentence["readings"])
        extent = (
            f"at most {sentence['bound']} are listed"
            if sentence["complete"]
            else f"the search stopped at its bound of {sentence['bound']} readings or {sentence['replays']} parses"
        )
        yield from _part(f"{count} reading{'s' * (count > 1)} ({extent})", _readings(sentence["readings"]))


def _part(title: str, rows: Iterable[str]) -> Iterator[str]:
    for number, row in enumerate(rows):
        if not number:
            yield from ("", title)
        yield "  " + row.replace("\n", " ")


def _flat(text: str) -> str:
    return " ".join(text.split())


def _group(group: Data) -> str:
    opening, closing = {"noun group": ("[", "]"), "verb group": ("<", ">")}.get(group["kind"], ("", ""))
    return f"{opening}{_flat(group['text'])}{closing}"


def _tree(edges: list[Data]) -> Iterator[str]:
    rows = [
        ("  " * min(e["depth"], _DEEPEST_INDENT) + _flat(e["text"]), e["label"] or "-", e["form"], e["rule"], e["role"])
        for e in edges
    ]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        yield "  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True)).rstrip()


def _object(found: Data) -> str:
    bindings = ", ".join(f"{b['role']} = {b['name']} ({b['category']})" for b in found["bindings"])
    notes = [found["relation"], "negated" * found["negated"], found["modality"] * (found["modality"] != "asserted")]
    note = ", ".join(filter(None, notes))
    return f"{found['concept']}{f' [{note}]' if note else ''}: {bindings}"


def _readings(readings: list[Data]) -> Iterator[str]:
    several = len(readings) > 1
    for found in readings[0]["objects"]:
        if several and found["shared"]:
            yield f"in all: {_object(found)}"
    for number, reading in enumerate(readings, 1):
        yield f"{number}. score {reading['score']:g}"
        own = [_object(found) for found in reading["objects"] if not (several and found["shared"])]
        yield from (f"   {line}" for line in own or ["states nothing more" if reading["objects"] else "states nothing"])
        for choice in reading["choices"]:
            why = ", ".join(f"{p['name']} ({p['weight']:+g})" for p in choice["preferences"])
            yield f"   at '{_flat(choice['at'])}': {why or 'no preference'}"


def _individual(individual: Data) -> str:
    name = " ".join((individual["name"], *individual["numerals"]))
    return f"{name}: {individual['category']}{' (guessed)' * individual['guessed']}"


def _quantity(quantity: Data, text: str) -> str:
    about = " of ".join(filter(None, (quantity["attribute"], quantity["owner"])))
    return f"{text[quantity['start'] : quantity['end']]}: {about or 'of nothing that was found'}"
