"""A Prefect server on 127.0.0.1, for as long as a build or a schedule needs one.

Prefect's own temporary server fires no schedules, asks for no password, and outlives a build that is killed.
"""

import os
import secrets
import socket
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager

import httpx

from patentkb.flows.errors import FlowError
from patentkb.flows.worker_main import end_with_parent

_START_UP_SECONDS = 300


@contextmanager
def local_server(schedules: bool) -> Iterator[tuple[str, str]]:
    """The address of the server's API, and its `user:password`."""
    credentials = f"patentkb:{secrets.token_hex(16)}"
    settings = {
        "PREFECT_SERVER_API_AUTH_STRING": credentials,
        "PREFECT_SERVER_UI_ENABLED": "false",
        "PREFECT_API_BLOCKS_REGISTER_ON_START": "false",
        "PREFECT__SERVER_EPHEMERAL": "" if schedules else "1",
    }
    with tempfile.TemporaryFile() as log:
        with socket.create_server(("127.0.0.1", 0)) as listener:
            url = f"http://127.0.0.1:{listener.getsockname()[1]}/api"
            server = subprocess.Popen(
                [sys.executable, "-P", "-m", __name__, str(listener.fileno())],
                env=os.environ | settings,
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
                pass_fds=[listener.fileno()],
                process_group=0,  # after Ctrl-C, it has yet to record how the run ended
            )
        try:
            try:
                httpx.get(f"{url}/health", timeout=_START_UP_SECONDS, trust_env=False)
            except httpx.HTTPError as error:
                log.seek(0)
                cause = log.read().decode(errors="replace").strip().rpartition("\n")[2] or error
                raise FlowError(f"the local Prefect server did not start ({cause}); try --no-prefect") from None
            yield url, credentials
        finally:
            _stop(server)


def _stop(server: subprocess.Popen[bytes]) -> None:
    server.terminate()
    try:
        server.wait(10)
    except subprocess.TimeoutExpired:
        server.kill()
        server.wait()


def _serve(descriptor: int) -> None:
    end_with_parent()
    import uvicorn
    from prefect.server.api.server import create_app

    config = uvicorn.Config(create_app(final=True), log_level="error", lifespan="on", timeout_graceful_shutdown=2)
    uvicorn.Server(config).run(sockets=[socket.socket(fileno=descriptor)])


if __name__ == "__main__":
    _serve(int(sys.argv[1]))
