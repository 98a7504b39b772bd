"""A schedule as a Prefect deployment.

The server says when a run is due, and this process runs it. Prefect's own runner would start a process for each
due run, and either queue them up or hold a concurrency slot that a killed run never gives back. The options stay
here too, so whoever can edit the deployment cannot redirect the build.
"""

import hashlib
import re
import socket
import time
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from uuid import UUID

from patentkb.flows.prefect_api import prefect_api

# isort: split
import httpx
from prefect import get_client
from prefect.client.orchestration import SyncPrefectClient
from prefect.client.schemas.actions import DeploymentScheduleCreate
from prefect.client.schemas.objects import FlowRun
from prefect.client.schemas.responses import SetStateStatus
from prefect.client.schemas.schedules import CronSchedule, IntervalSchedule
from prefect.exceptions import PrefectException
from prefect.flow_engine import run_flow
from prefect.states import Cancelled, Pending
from tzlocal import get_localzone_name

from patentkb.flows.errors import FlowError
from patentkb.flows.options import Options
from patentkb.flows.orchestration import FLOW_NAME, flow_of, run_tasks
from patentkb.flows.run import start_run
from patentkb.flows.schedule import RETRIES, Listener, Timetable
from patentkb.flows.summary import Summary

_POLL_SECONDS = 5.0


def serve(options: Options, timetable: Timetable, tell: Listener) -> None:
    with (
        prefect_api(schedules=True),
        get_client(sync_client=True) as client,
        flow_of(lambda: _build(options, tell), RETRIES, timetable.retry_pause) as build,
    ):
        name = _deployment_name(options)
        deployment = _deploy(client, name, timetable)
        try:
            tell(f"scheduled: {timetable}, as the deployment {FLOW_NAME}/{name} at {client.api_url}")
            while True:
                try:
                    if due := _claim_due_run(client, deployment):
                        run_flow(build, flow_run=due, return_type="state")
                except (httpx.HTTPError, PrefectException) as error:
                    tell(FlowError(f"{client.api_url}: Prefect does not answer ({error!r}); still trying"))
                time.sleep(min(timetable.retry_pause / 2, _POLL_SECONDS))
        finally:
            with suppress(httpx.HTTPError, PrefectException):
                client.pause_deployment(deployment)


def _build(options: Options, tell: Listener) -> Summary:
    try:
        with start_run(options) as run:
            summary = run_tasks(run)
    except Exception as error:
        tell(error)
        raise
    tell(summary)
    return summary


def _deployment_name(options: Options) -> str:
    """One for each knowledge base, so that a new schedule replaces the old."""
    kb = options.kb.resolve()
    place = hashlib.sha256(socket.gethostname().encode() + bytes(kb)).hexdigest()[:8]
    return f"{re.sub('[^A-Za-z0-9]+', '-', kb.name)}-{place}"


def _deploy(client: SyncPrefectClient, name: str, timetable: Timetable) -> UUID:
    try:
        schedule = (
            IntervalSchedule(interval=timedelta(seconds=timetable.every))
            if timetable.every
            else CronSchedule(cron=timetable.cron or "", timezone=get_localzone_name())
        )
        deployment: UUID = client.create_deployment(
            client.create_flow_from_name(FLOW_NAME),
            name,
            schedules=[DeploymentScheduleCreate(schedule=schedule, active=True)],
            paused=False,
        )
        if timetable.every:
            client.create_flow_run_from_deployment(deployment)
    except (ValueError, httpx.HTTPError, PrefectException) as error:
        raise FlowError(f"Prefect does not take the schedule {timetable}: {' '.join(str(error).split())}") from None
    return deployment


def _claim_due_run(client: SyncPrefectClient, deployment: UUID) -> FlowRun | None:
    """The latest run that is due. It does the work of the earlier ones, which are cancelled."""
    due = client.get_scheduled_flow_runs_for_deployments([deployment], scheduled_before=datetime.now(UTC))
    if not due:
        return None
    *missed, latest = sorted(due, key=lambda run: run.expected_start_time or datetime.now(UTC))
    for run in missed:
        client.set_flow_run_state(run.id, Cancelled(message="A later run does this one's work."), force=True)
    if client.set_flow_run_state(latest.id, Pending()).status != SetStateStatus.ACCEPT:
        return None  # another process serves the same deployment
    return client.read_flow_run(latest.id)
