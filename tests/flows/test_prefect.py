"""The flow, the schedule and Dask, with real servers on the loopback address."""

import os
import re
import signal
import subprocess
import sys
from datetime import datetime
from itertools import pairwise

import httpx
import pytest

from patentkb.flows import FlowError
from patentkb.flows.local_server import local_server
from patentkb.flows.schedule import Timetable


@pytest.fixture(scope="module")
def users_server(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PREFECT_HOME", str(tmp_path_factory.mktemp("server")))
        with local_server(schedules=True) as server:
            patch.undo()
            yield server


@pytest.fixture
def api(project, users_server):
    """Points the project's commands at the user's server, and gives a function that lists what that holds."""
    url, credentials = users_server
    project.environment |= {"PREFECT_API_URL": url, "PREFECT_API_AUTH_STRING": credentials}
    auth = tuple(credentials.split(":"))
    return lambda kind, **query: httpx.post(f"{url}/{kind}/filter", json=query, auth=auth, timeout=60).json()


def start_schedule(project, *arguments):
    log = project.folder / "log"
    with log.open("w") as file:
        return project.start(*arguments, command="schedule", stdout=file, stderr=subprocess.STDOUT), log


def test_the_flow_builds_the_same_and_leaves_an_artifact(project, api):
    project.write("a.txt")
    (project.corpus / "`odd`.txt").touch()
    build = project.run("--reports", project.folder / "reports")
    assert build.returncode == 3 and "1 added" in build.stdout and len(build.stderr.splitlines()) == 1
    assert project.quads() == project.fresh_quads()

    (artifact,) = api("artifacts", sort="CREATED_DESC", limit=1)
    assert "## Added\n\n- ` a `" in artifact["data"] and "- `` corpus/`odd`.txt: " in artifact["data"]
    this_run = {"id": {"any_": [artifact["flow_run_id"]]}}
    assert api("flow_runs", flow_runs=this_run)[0]["state_type"] == "COMPLETED"
    tasks = ["parse", "report", "store"]
    project.wait_for(lambda: sorted(run["name"].split("-")[0] for run in api("task_runs", flow_runs=this_run)) == tasks)


def test_a_prefect_server_that_does_not_answer_is_named(project):
    project.environment["PREFECT_API_URL"] = f"http://127.0.0.1:{project.free_port()}/api"
    build = project.run()
    assert build.returncode == 1 and "check PREFECT_API_URL" in build.stderr


def test_a_schedule_on_its_own_server_sees_a_new_file_and_stops_cleanly(project):
    project.write("a.txt")
    schedule, log = start_schedule(project, "--every", 2, "--reports", project.folder / "reports")
    project.wait_for(lambda: "1 added" in log.read_text())
    port = int(re.search(r"http://127\.0\.0\.1:(\d+)", log.read_text())[1])
    assert httpx.post(f"http://127.0.0.1:{port}/api/deployments/filter").status_code == 401
    project.write(".new").rename(project.corpus / "b.txt")
    project.wait_for(lambda: "corpus/b.txt" in (project.folder / "reports/documents.csv").read_text())
    schedule.terminate()
    assert schedule.wait(60) == 0 and "Traceback" not in log.read_text()
    assert not project.is_listening(port)


def test_scheduled_runs_neither_overlap_nor_pile_up_and_faults_are_retried(project, api):
    def runs(*states):
        query = {"state": {"type": {"any_": states}}, "deployment_id": {"is_null_": False}}
        return api("flow_runs", flow_runs=query, sort="START_TIME_ASC")

    def overdue():
        times = (datetime.fromisoformat(run["expected_start_time"]) for run in runs("SCHEDULED"))
        return sum(time < datetime.now().astimezone() for time in times)

    project.write("a.txt", "HANG")
    schedule, log = start_schedule(project, "--every", 2)
    project.wait_for(lambda: project.parses() and overdue() >= 2)
    project.disarm()
    project.wait_for(lambda: runs("CANCELLED"))

    away = project.corpus.rename(project.folder / "unmounted")
    project.wait_for(lambda: "failed: " in log.read_text())
    away.rename(project.corpus)
    project.wait_for(lambda: any(run["run_count"] > 1 for run in runs("COMPLETED")))
    schedule.terminate()
    assert schedule.wait(60) == 0 and "Traceback" not in log.read_text()
    assert all(first["end_time"] <= second["start_time"] for first, second in pairwise(runs("COMPLETED")))
    assert [deployment["paused"] for deployment in api("deployments")] == [True]


def test_a_schedule_without_prefect(project):
    schedule, log = start_schedule(project, "--cron", "* * * * * *", "--no-prefect")
    project.wait_for(lambda: "0 added" in log.read_text())
    project.write(".new").rename(project.corpus / "a.txt")
    project.wait_for(lambda: "1 added" in log.read_text())
    assert project.documents() == ["a"]


@pytest.mark.parametrize("cron, every", [(None, None), ("* * * * *", 5), ("nightly", None), ("0 0 30 2 *", None)])
def test_a_bad_timetable_is_refused(cron, every):
    with pytest.raises(FlowError, match="--cron"):
        Timetable(cron, every)


def test_a_dask_cluster_that_loses_a_worker_builds_the_same(project, api):
    port, elsewhere = project.free_port(), project.folder / "elsewhere"
    elsewhere.mkdir()
    address, loopback = f"tcp://127.0.0.1:{port}", ["--host", "127.0.0.1", "--no-dashboard"]
    loopback += ["--dashboard-address", "127.0.0.1:0"]
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL, "cwd": elsewhere}
    project.spawn(sys.executable, "-m", "dask", "scheduler", "--port", port, *loopback, **quiet)
    worker = [sys.executable, "-m", "dask", "worker", address, "--nthreads", 1, "--no-nanny", *loopback]
    workers = [project.spawn(*worker, **quiet).pid for _ in range(2)]
    project.wait_for(lambda: project.is_listening(port))
    project.write("a.txt", "HANG")
    project.write("b.txt")

    build = project.start("--dask", address)
    ((_, _, parent),) = project.wait_for(project.parses)
    assert int(parent) in workers
    os.kill(int(parent), signal.SIGKILL)
    project.wait_for(lambda: len(project.parses()) == 2)
    project.disarm()
    assert project.finish(build).returncode == 0

    project.write("c.txt")
    assert project.run("--dask", address, "--no-prefect").returncode == 0
    assert {int(parent) for _, _, parent in project.parses()} == set(workers)
    assert project.quads() == project.fresh_quads()
