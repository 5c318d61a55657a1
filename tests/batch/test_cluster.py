"""Against a real scheduler and workers, on loopback."""

import json
import socket
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing
from functools import partial

import pytest
from iccdb.ingest import ingest
from iccdb.ingest.batch import cluster
from iccdb.ingest.batch.cluster import Cluster, ClusterError
from iccdb.ingest.batch.worker import WorkerError
from running import MANY, count_reports, has_ended, started, wait_until
from snapshots import snapshot

distributed = pytest.importorskip("distributed")

LOOPBACK = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]


@pytest.fixture
def dask(tmp_path):
    with ExitStack() as stack:
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL, "cwd": tmp_path}
        yield lambda *arguments: stack.enter_context(
            started(sys.executable, "-m", "dask", *arguments, *LOOPBACK, **quiet)
        )


@pytest.fixture
def scheduler(dask, tmp_path):
    file = tmp_path / "scheduler.json"
    process = dask("scheduler", "--port", 0, "--scheduler-file", file)
    wait_until(lambda: file.exists() and file.read_text().rstrip().endswith("}"))
    return process, json.loads(file.read_text())["address"]


@pytest.fixture
def add_worker(dask, scheduler, tmp_path):
    options = ["--nthreads", 1, "--no-nanny", "--local-directory", tmp_path]
    return partial(dask, "worker", scheduler[1], *options)


@pytest.mark.slow
def test_a_worker_killed_part_way_loses_nothing(scheduler, add_worker, db, many):
    folder, whole = many
    doomed, _ = add_worker(), add_worker()
    with distributed.Client(scheduler[1], set_as_default=False) as client:
        client.wait_for_workers(2, timeout=60)
    with ThreadPoolExecutor() as threads:
        run = threads.submit(ingest, folder, db, scheduler=scheduler[1])
        (child,) = wait_until(lambda: (run.done() or count_reports(db)) and doomed.children())
        doomed.kill()
        assert count_reports(db) < MANY
        assert run.result().ok
    assert has_ended(child)
    assert snapshot(db) == snapshot(whole)


def test_a_hang_other_rules_and_a_lost_scheduler(scheduler, add_worker, monkeypatch):
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 2)
    process, address = scheduler
    add_worker()
    with closing(Cluster(address, time_limit=2)) as executor:
        with pytest.raises(WorkerError, match="time limit"):
            executor.run(partial(time.sleep, 600))
        assert executor.run(partial(abs, -1)) == 1

        monkeypatch.setattr(cluster, "fingerprint", lambda: "other rules")
        with closing(Cluster(address, 60)) as other, pytest.raises(ClusterError, match="version"):
            other.run(partial(abs, -1))

        process.kill()
        with pytest.raises(ClusterError, match="scheduler was lost"):
            executor.run(partial(abs, -1))


def test_no_scheduler_at_the_address(monkeypatch):
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 0.2)
    with socket.socket() as unused, pytest.raises(ClusterError, match="no Dask scheduler"):
        unused.bind(("127.0.0.1", 0))
        Cluster(f"tcp://127.0.0.1:{unused.getsockname()[1]}", 60)
