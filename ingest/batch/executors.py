"""Where calls run: in this process, or in a pool of processes. `cluster` adds Dask."""

import os
import threading
from concurrent.futures import ThreadPoolExecutor
from typing import Protocol

from .worker import Call, T, Worker, guarded


class Executor(Protocol):
    slots: int
    """How many calls it can run at once."""

    def run(self, call: Call[T]) -> T:
        """Wait for the call's result, from any thread. Raises `SourceError` or `WorkerError`."""
        ...

    def close(self) -> None:
        """Break off whatever is running or waiting."""
        ...


class InProcess:
    """For debuggers and profilers. Nothing can stop a crash or a hang here."""

    slots = 1

    def __init__(self) -> None:
        # The readers and spaCy cannot be shared between threads.
        self._thread = ThreadPoolExecutor(1)

    def run(self, call: Call[T]) -> T:
        return self._thread.submit(guarded, call).result()

    def close(self) -> None:
        self._thread.shutdown(cancel_futures=True)


class LocalPool:
    """Worker processes, each in the care of a thread. They start only as calls need them."""

    def __init__(self, slots: int, time_limit: float) -> None:
        self.slots = slots
        self._time_limit = time_limit
        self._threads = ThreadPoolExecutor(slots)
        self._workers: dict[int, Worker] = {}

    def run(self, call: Call[T]) -> T:
        return self._threads.submit(self._run_here, call).result()

    def close(self) -> None:
        stopping = threading.Thread(target=lambda: self._threads.shutdown(cancel_futures=True))
        stopping.start()
        # Again and again, since a thread may be starting its process at this moment.
        while stopping.is_alive():
            for worker in list(self._workers.values()):
                worker.kill()
            stopping.join(timeout=0.05)
        for worker in self._workers.values():
            worker.close()

    def _run_here(self, call: Call[T]) -> T:
        worker = self._workers.setdefault(threading.get_ident(), Worker())
        return worker.run(call, self._time_limit)


def available_cores() -> int:
    """The cores that this process may use."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1
