"""Reaching Prefect: the user's server or Prefect Cloud if one is set, else a local server.

Import this before Prefect, which reads these settings once.
"""

import os
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

os.environ["PREFECT_SERVER_ANALYTICS_ENABLED"] = "false"
os.environ["DO_NOT_TRACK"] = "1"

import httpx
from prefect import get_client
from prefect.events.worker import EventsWorker
from prefect.logging.handlers import APILogWorker
from prefect.settings import PREFECT_API_AUTH_STRING, PREFECT_API_URL, get_current_settings, temporary_settings

from patentkb.flows.errors import FlowError
from patentkb.flows.local_server import local_server


@contextmanager
def prefect_api(schedules: bool = False) -> Iterator[None]:
    with ExitStack() as stack:
        if not get_current_settings().api.url:
            url, credentials = stack.enter_context(local_server(schedules))
            stack.enter_context(temporary_settings({PREFECT_API_URL: url, PREFECT_API_AUTH_STRING: credentials}))
            stack.callback(_send_what_is_left)
        with get_client(sync_client=True) as client:
            try:
                client.read_flows(limit=1)
            except (httpx.HTTPError, RuntimeError) as error:
                cause = str(error).partition("\n")[0]
                raise FlowError(
                    f"{client.api_url}: cannot use this Prefect API ({cause}); check PREFECT_API_URL"
                ) from None
        yield


def _send_what_is_left() -> None:
    """Logs and task states go to the server in the background, and must arrive before it stops."""
    APILogWorker.drain_all(timeout=10)
    EventsWorker.drain_all(timeout=10)
