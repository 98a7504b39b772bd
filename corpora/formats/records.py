"""One record of an export, whatever its format, to a draft."""

import re
from collections.abc import Iterable, Mapping, Sequence

from patentkb.corpora.characters import normalize
from patentkb.corpora.claim_list import CLAIM_NUMBER, split_claims
from patentkb.corpora.claims import ClaimText
from patentkb.corpora.columns import DATE_FIELDS, NAMES, TEXT_FIELDS, ranked_field, set_field
from patentkb.corpora.draft import Draft
from patentkb.corpora.errors import CorpusError
from patentkb.corpora.fields import cell_dates, publication_number
from patentkb.corpora.formats.html import html_to_text
from patentkb.corpora.formats.markup import number_claims
from patentkb.corpora.headings import split_run_in
from patentkb.corpora.language import other_language
from patentkb.corpora.plain import draft_text
from patentkb.corpora.wrapping import Wrapping

Record = Mapping[str, Sequence[str]]  # each column's name, and its value or values

_NOTHING = frozenset(["", "null", "none", "nan", "n/a", "#n/a", "na", "-"])


def has_text_column(names: Iterable[str]) -> bool:
    return any(ranked_field(name)[0] in TEXT_FIELDS for name in names)


def no_text_column(names: Iterable[str]) -> CorpusError:
    found = [name[:30] for name in names if name]
    understood = ", ".join(NAMES[field] for field in TEXT_FIELDS)
    listed = ", ".join(found[:12]) + (", ..." if len(found) > 12 else "")
    return CorpusError(f"no text column among ({listed}); these names are understood, in any case: {understood}")


def draft_record(record: Record, day_first: bool | None = None) -> Draft:
    fields: dict[str, list[str]] = {}
    for name in sorted(record, key=lambda name: ranked_field(name)[1]):
        field = ranked_field(name)[0]
        values = [value for value in record[name] if value.strip().lower() not in _NOTHING]
        if field and values and (field == "classes" or field not in fields):
            fields.setdefault(field, []).extend(values)
    texts = {field: list(map(_plain, fields.pop(field, []))) for field in TEXT_FIELDS}
    english = {field: [text for text in values if other_language(text) is None] for field, values in texts.items()}
    draft = _draft_texts(english if any(english.values()) else texts)
    if numbers := fields.pop("number", None):
        draft.number = _number(numbers[0], *("".join(fields.get(part, [])[:1]) for part in ("country", "kind")))
    draft.title = "" if "title" in fields else draft.title
    for field, values in fields.items():
        set_field(draft, field, [cell_dates(value, day_first) for value in values] if field in DATE_FIELDS else values)
    return draft


def _number(number: str, country: str, kind: str) -> str:
    return publication_number(normalize(number), country if re.fullmatch("[A-Za-z]{2}", country) else "", kind)


def _plain(text: str) -> str:
    return html_to_text(text) if re.search(r"</(?:p|div|claim-text)>|<br ?/?>", text) else text


def _draft_texts(texts: Mapping[str, list[str]]) -> Draft:
    """The description's cell may hold a whole patent; the other cells then take precedence."""
    is_whole = not texts["abstract"] and not texts["claims"]
    draft = draft_text("\n\n".join(texts["description"]), titled=is_whole)
    if texts["abstract"]:
        abstract = Draft(section="abstract")
        lines = normalize("\n\n".join(texts["abstract"])).split("\n")
        for paragraph in Wrapping(lines).paragraphs(lines):
            abstract.add_abstract(paragraph)
        draft.blocks = abstract.blocks + [block for block in draft.blocks if block.section != "abstract"]
    draft.claims = _claims(texts["claims"]) or draft.claims
    return draft


def _claims(values: list[str]) -> list[ClaimText]:
    cells = [[piece for line in normalize(value).split("\n") for piece in split_run_in(line)] for value in values]
    if len(cells) > 1 and not CLAIM_NUMBER.match(values[-1]):
        return number_claims([("", lines) for lines in cells])
    return split_claims(
        [piece for lines in cells for line in lines for piece in re.split(r" \| (?=\d+\. )", line)]
    ).claims
