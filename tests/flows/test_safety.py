"""Real processes, really killed."""

import os
import resource
import signal
import subprocess
import time

import pytest

from patentkb.kb.store import open_index


def is_running(pid):
    state = subprocess.run(["ps", "-o", "stat=", "-p", str(pid)], capture_output=True, text=True).stdout.strip()
    return bool(state) and not state.startswith("Z")


@pytest.fixture
def built(project):
    project.write("a.txt")
    project.build()
    return project.quads()


def graph_files(project):
    return len(list(project.kb.glob("graphs/*/*.nq.gz")))


@pytest.mark.parametrize("stop, status", [(signal.SIGKILL, -9), (signal.SIGINT, 130)])
def test_a_stopped_build_changes_nothing_and_the_next_resumes(project, built, stop, status):
    project.write_large("b.txt", "larger so first")
    project.write_large("c.txt", "HANG")
    files = graph_files(project)
    build = project.start("--no-prefect", "--workers", 1, preexec_fn=lambda: signal.signal(2, signal.SIG_DFL))
    project.wait_for(lambda: len(project.parses()) == 2 and graph_files(project) > files)

    second = project.run("--no-prefect")
    assert second.returncode == 1 and f"already running (process {build.pid})" in second.stderr
    assert project.quads() == built

    build.send_signal(stop)
    assert project.finish(build).returncode == status
    project.wait_for(lambda: not is_running(project.parses()[0][1]), seconds=20)
    assert project.quads() == built

    project.disarm()
    summary = project.build()
    assert (summary.added, summary.parsed) == (("b", "c"), 1)


def test_a_kill_at_any_moment_leaves_the_old_state_or_the_new(project, built):
    project.write_large("b.txt")
    started = time.monotonic()
    whole = project.fresh_quads()
    step = (time.monotonic() - started) / 4
    for moment in range(1, 100):
        build = project.start("--no-prefect")
        try:
            build.wait(moment * step)
            break
        except subprocess.TimeoutExpired:
            build.kill()
        assert project.quads() in (built, whole)
    assert build.returncode == 0 and project.quads() == whole


def test_a_kill_while_indexing_leaves_nothing_behind(project, built):
    for name in "bcd":
        project.write_large(f"{name}.txt")
    build = project.start("--no-prefect")
    project.wait_for(lambda: len(os.listdir(project.kb / "index")) > 1)
    build.kill()
    assert len(project.quads()) == len(built) or project.documents() == list("abcd")
    assert project.build().parsed == 0
    assert project.documents() == list("abcd")
    assert len(os.listdir(project.kb / "catalogs")) == 1


@pytest.mark.parametrize("room", [1_000, 100_000])  # too little for the catalog; and for the index
def test_a_full_disk_changes_nothing(project, built, room):
    project.write_large("b.txt")
    full = project.run("--no-prefect", preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room)))
    assert full.returncode == 1 and len(full.stderr.splitlines()) == 1 and "File too large" in full.stderr
    assert project.quads() == built
    assert project.build().added == ("b",)


def test_a_document_that_kills_or_hangs_its_worker_costs_only_itself(project):
    for name, part in {"a": "lid", "b": "DIE", "c": "lid", "d": "HANG", "e": "RAISE", "f": "lid"}.items():
        project.write(f"{name}.txt", part)
    project.write("crashes-reader.txt")
    build = project.run("--no-prefect", "--document-timeout", 5)
    assert build.returncode == 3
    assert build.stderr.splitlines() == [
        "skipped: corpus/b.txt: cannot be parsed: the worker process died (Killed)",
        "skipped: corpus/crashes-reader.txt: cannot be read: the worker process died (Killed)",
        "skipped: corpus/d.txt: cannot be parsed: not finished after 5 seconds (see --document-timeout)",
        "skipped: corpus/e.txt: cannot be parsed: RecursionError: too deep",
    ]
    assert project.documents() == ["a", "c", "f"]
    summary = project.build()  # without the faults
    assert (summary.added, summary.skipped) == (("b", "crashes-reader", "d", "e"), ())


def test_a_worker_that_dies_once_costs_nothing(project):
    project.write("a.txt", "DIEONCE")
    assert project.run("--no-prefect").returncode == 0
    assert [id for id, *_ in project.parses()] == ["a", "a"]


def test_a_changed_document_that_cannot_be_parsed_keeps_its_last_good_facts(project, built):
    project.write("a.txt", "RAISE")
    build = project.run("--no-prefect")
    assert build.returncode == 3 and "last good facts" in build.stderr
    assert project.quads() > built


def test_queries_during_a_build_see_one_state_whole(project, built):
    for name in "abcd":
        project.write_large(f"{name}.txt", "pawl")
    before = open_index(project.kb)
    sizes = {len(before)}
    build = project.start("--no-prefect")
    while build.poll() is None:
        sizes.add(len(open_index(project.kb)))
        time.sleep(0.02)
    after = open_index(project.kb)
    assert build.returncode == 0 and sizes <= {len(before), len(after)} and len(before) < len(after)


def test_a_lost_graph_file_is_parsed_again(project, built):
    for file in project.kb.glob("graphs/*/*"):
        file.unlink()
    summary = project.build()
    assert summary.parsed == 1 and "missing" in summary.warnings[0]
    assert project.quads() == built
