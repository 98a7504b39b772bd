"""One spelling for publication numbers, dates and classes."""

import datetime
import re

_NUMBER = re.compile(r"(?P<country>[A-Z]{2}(?<!RE)(?<!PP))?(?P<series>[A-Z]{0,3})(?P<digits>\d+)(?P<kind>[A-Z]\d?)?")
_CLASS = re.compile(r"([A-H]) ?(\d\d) ?([A-Z]) *(\d{1,4}) ?/ ?(\d{1,6})")
_FIXED_WIDTH_CLASS = re.compile(r"([A-H])(\d\d)([A-Z])([ \d]{2}\d)(\d{2,4})")
_MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"]
_MONTH = rf"(?P<month>{'|'.join(_MONTHS)})[a-z]*\.?"
_DATES = [
    re.compile(pattern, re.IGNORECASE)
    for pattern in (
        r"(?<![\d/])(?P<year>[12]\d{3})([-/.]?)(?P<month>\d\d)\2(?P<day>\d\d)(?!\d)",
        r"(?<!\d)(?P<year>[12]\d{3})[-/.](?P<month>\d\d?)[-/.](?P<day>\d\d?)(?!\d)",
        r"(?<!\d)(?P<day>\d\d?)\.(?P<month>\d\d?)\.(?P<year>\d{4})(?!\d)",
        rf"{_MONTH} ?(?P<day>\d\d?)[,.]? (?P<year>\d{{4}})",
        rf"(?<!\d)(?P<day>\d\d?)[ -]{_MONTH},?[ -](?P<year>\d{{4}})",
    )
]
_EXCEL_EPOCH = datetime.date(1899, 12, 30)
_DAY_AND_MONTH = re.compile(r"(?<!\d)(\d\d?)[/-](\d\d?)[/-](\d{4})(?!\d)")


def publication_number(number: str, country: str = "", kind: str = "") -> str:
    """As in "US8892547B2" or "USD512345S1". Whatever is no publication number comes back as it is."""
    number = " ".join(number.split())
    found = _NUMBER.fullmatch(re.sub(r"[ ,/:.-]", "", re.sub(r"^(U\.?S\.? ?)?Des\b", r"\1D", number)))
    if not found or not (country or len(found["digits"]) > 3 or found["kind"]):
        return number
    country, digits = found["country"] or country.strip().upper(), found["digits"]
    if country == "US":
        digits = digits.lstrip("0")
        if len(digits) == 10 and digits.startswith("20"):  # DOCDB drops a zero from an application's serial number
            digits = f"{digits[:4]}0{digits[4:]}"
    elif country == "EP":
        digits = digits.zfill(7)
    kind = found["kind"] or kind.strip().upper()
    return f"{country}{found['series']}{digits}{kind if re.fullmatch('[A-Z][0-9]?', kind) else ''}"


def iso_dates(text: str) -> list[str]:
    """The dates in a text, earliest first. One such as 01/02/2024, which reads two ways, is left out."""
    parts = [(found["year"], found["month"], found["day"]) for form in _DATES for found in form.finditer(text)]
    for first, second, year in _DAY_AND_MONTH.findall(text):
        month, day = sorted((first, second), key=int)
        if int(day) > 12 or int(day) == int(month):
            parts.append((year, month, day))
    return sorted(filter(None, (_iso(*date) for date in parts)))


def is_day_first(text: str) -> bool | None:
    """The order of a file's dates such as 01/02/2024, if others in it, such as 13/02/2024, agree on one."""
    dates = [(int(first), int(second)) for first, second, _ in _DAY_AND_MONTH.findall(text)]
    orders = {first > 12 for first, second in dates if (first > 12) != (second > 12)}
    return orders.pop() if len(orders) == 1 else None


def cell_dates(cell: str, day_first: bool | None) -> str:
    """A table's cell with Excel's day count, or dates in the file's known order, written as ISO dates."""
    if re.fullmatch(r"[1-6]\d{4}", cell):
        return (_EXCEL_EPOCH + datetime.timedelta(int(cell))).isoformat()
    return cell if day_first is None else _DAY_AND_MONTH.sub(r"\3-\2-\1" if day_first else r"\3-\1-\2", cell)


def iso_date(text: str) -> str:
    return next(iter(iso_dates(text)), "")


def _iso(year: str, month: str, day: str) -> str:
    try:
        number = _MONTHS.index(month.lower()) + 1 if month.isalpha() else int(month)
        return datetime.date(int(year), number, int(day)).isoformat()
    except ValueError:
        return ""


def patent_classes(text: str) -> list[str]:
    """The IPC and CPC symbols in a text, as in "H02J 7/00"."""
    found = _CLASS.findall(text) or _FIXED_WIDTH_CLASS.findall(text)
    return [
        f"{section}{number}{subclass} {int(group)}/{subgroup}" for section, number, subclass, group, subgroup in found
    ]
