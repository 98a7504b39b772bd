"""What `patentkb build` says when it cannot start."""

import pytest


@pytest.mark.parametrize(
    "arguments, status, message",
    [
        (["nowhere"], 1, "nowhere: no such file or folder"),
        (["--ontology", "absent.ttl"], 1, "absent.ttl: cannot be read"),
        (["--reports", "corpus/a.txt/out"], 1, "the reports cannot be written here"),
        (["--dask", "nonsense://127.0.0.1:1"], 1, "no Dask scheduler answers here"),
        (["--workers", "0"], 2, "--workers"),
    ],
)
def test_a_mistake_is_named_before_any_work(project, arguments, status, message):
    project.write("a.txt")
    build = project.run("--no-prefect", *arguments, cwd=project.folder)
    assert build.returncode == status and message in build.stderr.splitlines()[-1]
    assert not build.stdout and not project.parses()


def test_reports_that_fail_leave_the_build_standing(project):
    project.write("a.txt")
    (project.folder / "out/facts.csv").mkdir(parents=True)
    build = project.run("--no-prefect", "--reports", project.folder / "out")
    assert build.returncode == 4 and "facts.csv" in build.stderr and project.documents() == ["a"]
