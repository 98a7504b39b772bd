"""The usual names of a patent's fields, in exports and in labelled lines, and how their values are written."""

import re
from collections.abc import Sequence

from patentkb.corpora.draft import Draft
from patentkb.corpora.fields import iso_date, iso_dates, patent_classes, publication_number

# For each field, its names from the best to the worst.
NAMES = {
    "number": "publication number, patent number, publication no, patent no, pub no, pub number, publication num, "
    "document number, doc number, display key, patent id, publication id, document id, ucid, pn, publication, "
    "patent, number, doc id, id",
    "country": "country code, jurisdiction, country, authority",
    "kind": "kind code, kind",
    "title": "title, invention title, patent title, title of invention, title of the invention, ti",
    "abstract": "abstract, patent abstract, abstracts, ab",
    "description": "description, full description, specification, detailed description, detail description, desc, "
    "full text, text, body, content",
    "claims": "claims, claim, all claims, patent claims, independent claims, first claim, claim 1, main claim",
    "published": "publication date, date published, published, date of patent, grant date, issue date, patent date, "
    "pub date, date publ, pd, date",
    "filed": "filing date, application date, date filed, filed, filing creation date, app date",
    "priority": "earliest priority date, priority date, earliest priority, priority",
    "applicants": "applicants, applicant, assignees, assignee, original assignee, current assignee, "
    "assignee applicant, assignee harmonized, assignee organization, proprietor, owners, owner, pa",
    "inventors": "inventors, inventor, inventor author, inventor harmonized, inventor name",
    "classes": "cpc, ipc, ipcr, cpc classifications, ipc classifications, ipcr classifications, cpc codes, ipc codes, "
    "classifications, classification, classes, int cl",
}
TEXT_FIELDS = ("abstract", "description", "claims")
DATE_FIELDS = ("published", "filed", "priority")


def _key(name: str) -> str:
    name = re.sub(r"\(s\)", "s", name.lower())
    name = re.sub(r"(?:[\W_]+(?:en|eng|english|localized|text|original))+\W*$|^(?:english|en)[\W_]+", "", name)
    return re.sub(r"[\W_]", "", name).removesuffix("text") or "text" * ("text" in name)


_RANKED = {
    _key(name): (field, rank)
    for field, names in NAMES.items()
    for rank, name in reversed(list(enumerate(names.split(", "))))
}


def field_named(name: str) -> str | None:
    return ranked_field(name)[0]


def ranked_field(name: str) -> tuple[str | None, int]:
    """The field that a column holds, and how far down the field's names this one stands."""
    return _RANKED.get(_key(name), (None, 0)) if len(name) < 60 else (None, 0)


def set_field(draft: Draft, field: str, values: Sequence[str]) -> None:
    """Fill a bibliographic field, unless it is filled already."""
    text = "; ".join(values)
    if field == "number":
        draft.number = draft.number or publication_number(text)
    elif field == "title":
        draft.title = draft.title or next(iter(values), "")
    elif field in DATE_FIELDS and not getattr(draft, field):
        setattr(draft, field, iso_date(text) if field != "published" else "".join(iso_dates(text)[-1:]))
    elif field in ("applicants", "inventors") and not getattr(draft, field):
        setattr(draft, field, re.split(r"[;|\n]+", text))
    elif field == "classes":
        draft.classes += patent_classes(text)
