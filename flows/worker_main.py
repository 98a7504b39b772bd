"""A worker process: it runs the generator functions that `workers.Worker` sends, and sends back their items."""

import os
import pickle
import sys
import threading
import time
from contextlib import suppress
from multiprocessing.connection import Connection


def end_with_parent() -> None:
    """Leave no process behind a build that was killed."""

    def watch(parent: int) -> None:
        while os.getppid() == parent:
            time.sleep(0.5)
        os._exit(1)

    threading.Thread(target=watch, args=[os.getppid()], daemon=True).start()


def serve(descriptor: int) -> None:
    connection = Connection(descriptor)
    while True:
        request = connection.recv_bytes()
        try:
            function, arguments = pickle.loads(request)
            for item in function(*arguments):
                connection.send(("item", item))
        except Exception as error:
            ours = type(error).__module__.startswith("patentkb.")
            connection.send(("error", str(error) if ours else f"{type(error).__name__}: {error}"))
        else:
            connection.send(("end", None))


if __name__ == "__main__":
    end_with_parent()
    with suppress(EOFError, OSError):  # the build has ended
        serve(int(sys.argv[1]))
