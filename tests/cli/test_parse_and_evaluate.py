import json

from typer.testing import CliRunner

from patentkb.cli.main import app


def run(*arguments, stdin=None):
    return CliRunner().invoke(app, arguments, input=stdin, catch_exceptions=False)


def test_parse_gives_json_for_a_claim_on_standard_input():
    result = run("parse", "-", "--all", "--json", stdin=b"1. A pump comprising:\n a vane; and\n a lid \xff.")
    data = json.loads(result.stdout)
    assert ("pump", "vane") in [(fact["subject"], fact["object"]) for fact in data["facts"]]
    assert data["sentences"][0]["readings"][0]["score"] == 0


def test_parse_shows_a_quantity_with_its_owner():
    assert "  2 mm: width of lid\n" in run("parse", "The lid has a width of 2 mm.").stdout


def test_parse_with_no_words_is_wrong_usage():
    result = run("parse", " ")
    assert result.exit_code == 2
    assert "no words to parse" in result.output


def test_totals_show_no_passage(tmp_path):
    gold = tmp_path / "gold.jsonl"
    gold.write_text(json.dumps({"text": "The pump has a vane.", "facts": [["has_part", "pump", "lid"]]}), "utf-8")
    assert "missed: has_part(pump, lid)" in run("evaluate", str(gold)).stdout
    assert "pump" not in run("evaluate", str(gold), "--totals").stdout
    assert list(json.loads(run("evaluate", str(gold), "--totals", "--json").stdout)) == ["scores"]
