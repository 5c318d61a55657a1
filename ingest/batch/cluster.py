"""Running calls on a Dask cluster. Bytes travel with each call, so workers need no shared disk."""

import threading
import time
from concurrent.futures import CancelledError
from typing import Any

from ...schema.errors import UsageError
from .rules import fingerprint
from .worker import Call, T, Worker, WorkerError

CONNECT_SECONDS = 10
NO_WORKER_SECONDS = 60
_POLL_SECONDS = 2

_this_thread = threading.local()


class ClusterError(UsageError):
    """The cluster cannot be used, or has gone."""


class Cluster:
    def __init__(self, address: str, time_limit: float) -> None:
        try:
            import distributed
        except ImportError:
            raise ClusterError(
                'a scheduler needs Dask: in the checkout, run pip install ".[cluster]"'
            ) from None
        self._address = address
        self._time_limit = time_limit
        self._fingerprint = fingerprint()
        try:
            self._client: Any = distributed.Client(
                address, timeout=CONNECT_SECONDS, set_as_default=False
            )
        except (OSError, ValueError, TypeError) as error:
            raise ClusterError(f"{address}: no Dask scheduler answers there ({error})") from error
        try:
            self.slots = self._wait_for_workers()
        except BaseException:
            self.close()
            raise

    def run(self, call: Call[T]) -> T:
        from distributed import KilledWorker

        try:
            future = self._client.submit(
                _run_in_child, call, self._time_limit, self._fingerprint, pure=False
            )
            while True:
                try:
                    return future.result(timeout=_POLL_SECONDS)
                except (TimeoutError, UnboundLocalError):  # the latter: Dask's wait was cut short
                    self._wait_for_workers()
        except KilledWorker:
            raise WorkerError("each worker that took it crashed") from None
        except ImportError as error:
            raise ClusterError(f"{self._address}: install iccdb on each worker: {error}") from error
        except (CancelledError, OSError, RuntimeError) as error:
            raise ClusterError(
                f"{self._address}: the scheduler was lost; run again to carry on"
            ) from error

    def close(self) -> None:
        self._client.close()

    def _wait_for_workers(self) -> int:
        """The cluster's threads, once it has any."""
        deadline = time.monotonic() + NO_WORKER_SECONDS
        while not (threads := sum(self._nthreads().values())):
            if time.monotonic() > deadline:
                raise ClusterError(
                    f"{self._address}: no worker for {NO_WORKER_SECONDS} s;"
                    " start one with `dask worker`, and run again to carry on"
                )
            time.sleep(0.2)
        return threads

    def _nthreads(self) -> dict[str, int]:
        if self._client.status != "running":
            raise ConnectionError(self._client.status)
        return self._client.nthreads()


def _run_in_child(call: Call[T], time_limit: float, rules: str) -> T:
    """Dask can neither stop a hung call nor survive a crash, so each thread keeps a child."""
    if not hasattr(_this_thread, "worker") or _this_thread.rules != rules:
        if fingerprint() != rules:
            raise ClusterError("a Dask worker has another version of iccdb; install the same one")
        if hasattr(_this_thread, "worker"):
            _this_thread.worker.close()
        _this_thread.worker, _this_thread.rules = Worker(), rules
    return _this_thread.worker.run(call, time_limit)
