import doctest
import re
from pathlib import Path

from patentkb.corpora.columns import NAMES, field_named

PAGE = Path(__file__).parents[2] / "docs" / "formats.md"


def test_the_example_runs():
    results = doctest.testfile(str(PAGE), module_relative=False, encoding="utf-8")
    assert results.attempted and not results.failed


def test_the_listed_column_names_are_understood():
    rows = dict(re.findall(r"^\| ([a-z]+) \| (`.*`) \|$", PAGE.read_text("utf-8"), re.MULTILINE))
    assert rows.keys() == NAMES.keys()
    for field, names in rows.items():
        assert {field_named(name) for name in re.findall("`(.*?)`", names)} == {field}
