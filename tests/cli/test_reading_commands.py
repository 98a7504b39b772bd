import json
import subprocess
import sys

import made_up
import pytest

TITLES = "SELECT ?d ?title { ?d dcterms:title ?title FILTER(?title = '=Pump') }"


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    kb = made_up.publish(tmp_path_factory.mktemp("made-up") / "kb")

    def run(command, *arguments):
        line = [sys.executable, "-m", "patentkb.cli.main", command, "--kb", kb, *arguments]
        done = subprocess.run(line, capture_output=True, encoding="utf-8")
        assert "Traceback" not in done.stderr
        return done

    return run


def test_a_table_has_short_iris_and_no_control_characters(run):
    done = run("query", 'SELECT (doc:V1 AS ?d) ("a\\nb\\u001B[2J" AS ?text) {}')
    assert done.stdout.splitlines() == ["d       text", "------  -------", "doc:V1  a b [2J"]
    assert (done.returncode, done.stderr) == (0, "1 row\n")


def test_csv_from_a_file(run, tmp_path):
    (tmp_path / "q.rq").write_text(TITLES)
    lines = run("query", "--file", tmp_path / "q.rq", "--format", "csv").stdout.splitlines()
    assert lines[0] == "d,title" and lines[1].endswith(",'=Pump")


def test_json_is_the_sparql_format(run):
    assert json.loads(run("query", TITLES, "--format", "json").stdout)["results"]["bindings"][0]["title"] == {
        "type": "literal",
        "value": "=Pump",
    }
    saved = run("query", "--saved", "materials", "--param", "part=lid", "--format", "json")
    assert [row["material"]["value"] for row in json.loads(saved.stdout)["results"]["bindings"]] == ["steel", "brass"]


def test_the_saved_queries_are_listed(run):
    listing = run("query", "--list").stdout
    assert "claim-limitations: All that a claim requires" in listing and "--param claim=" in listing


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        ([], 2, "one of QUERY"),
        (["--saved", "materials", "--param", "lid"], 2, "NAME=VALUE"),
        (["SELECT {"], 1, "syntax error"),
        (["--file", "missing.rq"], 1, "missing.rq: No such file"),
        ([made_up.RUNAWAY, "--timeout", "0.5"], 1, "time limit"),
    ],
)
def test_faults(run, arguments, status, message):
    done = run("query", *arguments)
    assert (done.returncode, done.stdout) == (status, "") and message in done.stderr


def test_report_and_export(run, tmp_path):
    assert run("report", "--out", tmp_path).returncode == run("export", tmp_path / "all.trig").returncode == 0
    assert len(list(tmp_path.glob("*.csv"))) == 8 and "pk:hasPart" in (tmp_path / "all.trig").read_text("utf-8")
