"""JSON and JSON Lines exports: one patent to an object."""

import json
import re
from collections.abc import Iterator

from patentkb.corpora import limits
from patentkb.corpora.columns import field_named
from patentkb.corpora.errors import CorpusError
from patentkb.corpora.fields import is_day_first
from patentkb.corpora.formats import Member
from patentkb.corpora.formats.records import draft_record, has_text_column, no_text_column
from patentkb.corpora.source import Source

_OPENING = re.compile(r'\s*(?:\[\s*)?(?:\{\s*["}]|(?<=\[)\s*\]\s*$)')
_NOT_DATA = re.compile(r"^(?:```\w*\s*|//.*)$", re.MULTILINE)  # a pasted code fence, or a comment
_VALUE_KEYS = ("text", "claim_text", "name", "value", "extracted_name", "code", "symbol", "claims")
_DEEPEST = 8


def accepts(source: Source) -> bool:
    return bool(_OPENING.match(_NOT_DATA.sub("", source.opening)))


def read(source: Source) -> Iterator[Member]:
    """Records without text are reported one by one only in a file where others have some."""
    textless: list[Member] = []
    names: list[str] = []
    any_text, day_first = False, is_day_first(source.opening)
    for place, value in enumerate(_values(source), 1):
        record = _flattened(value) if isinstance(value, dict) else {}
        if isinstance(value, CorpusError):
            yield Member(str(value), str(place))
        elif any_text or has_text_column(record):
            yield from textless
            textless, any_text = [], True
            yield Member(draft_record(record, day_first), str(place))
        else:
            names = names or list(record)
            textless.append(Member("the record holds no text", str(place), draft_record(record).number))
    if textless:
        raise no_text_column(names)


def _values(source: Source) -> Iterator[object]:
    if not _is_json_lines(source):
        whole = _decoded(_NOT_DATA.sub("", source.text(limits.MARKUP_CHARACTERS)), "")
        if isinstance(whole, CorpusError):
            raise whole
        yield from _records(whole)
        return
    for number, line in enumerate(source.lines(), 1):
        if _is_data(line):
            yield from _records(_decoded(line, f" on line {number}"))


def _is_data(line: str) -> bool:
    return bool(line.strip()) and not _NOT_DATA.match(line)


def _is_json_lines(source: Source) -> bool:
    """Two of the first lines each open an object at the margin, as no single JSON value's do."""
    first = [line[:2] for line, _ in zip(filter(_is_data, source.lines()), range(3), strict=False)]
    return first[0].lstrip("\ufeff").startswith("{") and first[0] != "{\n" and any(line[0] == "{" for line in first[1:])


def _decoded(text: str, where: str) -> object:
    try:
        return json.loads(text.lstrip("\ufeff"), strict=False)
    except json.JSONDecodeError as error:
        if error.pos >= len(text.rstrip()) or error.msg.startswith("Unterminated"):
            return CorpusError(f"truncated: the JSON{where} ends too soon")
        return CorpusError(f"broken JSON{where or f' on line {error.lineno}'}: {error.msg}")
    except (RecursionError, ValueError):
        return CorpusError(f"broken JSON{where}: it is nested too deeply, or holds a number too long")


def _records(value: object, depth: int = 0) -> list[object]:
    """The records in a list, in a wrapper such as {"results": [...]}, or keyed by their numbers."""
    if isinstance(value, list):
        return value
    if isinstance(value, dict) and not has_text_column(value) and depth < _DEEPEST:
        if value and all(
            isinstance(inner, dict) and has_text_column(inner) and re.search(r"\d", key) for key, inner in value.items()
        ):
            return [{"id": key, **inner} for key, inner in value.items()]
        for inner in value.values():
            records = _records(inner, depth + 1)
            if records != [inner] and any(
                isinstance(record, dict) and has_text_column(_flattened(record)) for record in records
            ):
                return records
    return [value]


def _flattened(record: dict[str, object], depth: int = 0) -> dict[str, list[str]]:
    """The fields, from within groups such as "biblio" too. The outer of two with one name wins."""
    fields: dict[str, list[str]] = {}
    for name, value in record.items():
        if isinstance(value, dict) and not field_named(name) and depth < 2 and not re.search("cit|famil|ref", name):
            fields = _flattened(value, depth + 1) | fields
        else:
            fields[name] = _strings(value)
    return fields


def _strings(value: object, depth: int = 0) -> list[str]:
    """A field's values. Of those marked with a language, only the English ones, if there are any."""
    if value is None or depth > _DEEPEST:
        return []
    if isinstance(value, dict):
        key = next((key for key in ("en", *_VALUE_KEYS) if key in value), None)
        strings = _strings(value[key] if key else list(value.values()), depth + 1)
        return ["\n".join(strings)] if key == "claim_text" else strings
    if isinstance(value, list):
        english = [
            item
            for item in value
            if isinstance(item, dict) and str(item.get("language") or item.get("lang")).lower() == "en"
        ]
        return [string for item in english or value for string in _strings(item, depth + 1)]
    return [str(value)]
