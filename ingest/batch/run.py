"""Carrying out a plan: jobs go out through a window of bounded size, and come back in batches."""

import time
from collections.abc import Callable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import ExitStack, closing
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

from ...schema.store import Outcome, RecordError, Store
from ..read import Document
from ..read.files import SourceFile
from ..read.formats import HTML_SUFFIXES, TEXT_SUFFIXES, suffix_of
from . import TIME_LIMIT_SECONDS
from .executors import Executor, InProcess, LocalPool, available_cores
from .jobs import Jobs
from .plan import Plan, Settings

Progress = Callable[[float, int], None]

_BATCH_FILES = 32
_BATCH_SECONDS = 0.5
_BYTES_IN_FLIGHT = 150_000_000
_MEMORY_PER_TEXT_BYTE = 5  # the text, and the rows that come of it
_TEXT_PER_PACKED_BYTE = 3


@dataclass(frozen=True)
class Workers:
    """Where the work is done."""

    count: int
    time_limit: float
    scheduler: str | None


class _Job(NamedTuple):
    do: Callable[[], Outcome]
    memory_bytes: int


def carry_out(
    plan: Plan, store: Store, settings: Settings, workers: Workers, progress: Progress | None
) -> None:
    store.save(plan.known)
    if plan.to_read or plan.to_extract:
        _work(plan, store, settings, workers, progress or (lambda done, total: None))
    # Last, so that a report which has moved to another file is never gone in between.
    store.save([], forget=plan.to_forget)


def read_alone(file: SourceFile, settings: Settings) -> Document:
    """One file's text, read by workers and under the time limit as in an ingest."""
    with ExitStack() as stack:
        pool = LocalPool(available_cores(), TIME_LIMIT_SECONDS)
        jobs = stack.enter_context(closing(Jobs(pool, pool, settings)))
        stack.callback(pool.close)  # first, which frees the threads that wait on it
        return jobs.document(file, "", [])


def _work(
    plan: Plan, store: Store, settings: Settings, workers: Workers, progress: Progress
) -> None:
    total, done = len(plan.to_read) + len(plan.to_extract), 0
    progress(done, total)
    with ExitStack() as waiting_threads, ExitStack() as executors:
        # The executors close first, which frees the threads that wait on them.
        executor, local = _open_executors(workers, executors)
        threads = ThreadPoolExecutor(2 * executor.slots)
        waiting_threads.callback(threads.shutdown, cancel_futures=True)
        jobs = Jobs(executor, local, settings)
        waiting_threads.callback(jobs.close)
        window = 2 * (_BATCH_FILES + executor.slots)
        for batch in _batches(_jobs(plan, store, jobs, settings), threads, window):
            # First, since saving a whole file drops the pages that were kept of it.
            finished = [jobs.finished_pages.get() for _ in range(jobs.finished_pages.qsize())]
            store.keep_pages(finished)
            _save(store, batch)
            done += len(batch)
            progress(done + sum(list(jobs.shares_read.values())), total)
    progress(total, total)


def _open_executors(workers: Workers, stack: ExitStack) -> tuple[Executor, Executor]:
    """The one that does the work, and one on this machine. Without a cluster they are the same."""
    local = LocalPool(workers.count, workers.time_limit) if workers.count else InProcess()
    stack.callback(local.close)
    if not workers.scheduler:
        return local, local
    from .cluster import Cluster

    cluster = Cluster(workers.scheduler, workers.time_limit)
    stack.callback(cluster.close)
    return cluster, local


def _jobs(plan: Plan, store: Store, jobs: Jobs, settings: Settings) -> Iterator[_Job]:
    for sha256, files in plan.to_read.items():
        is_text = suffix_of(files[0].path) in TEXT_SUFFIXES | HTML_SUFFIXES
        memory = files[0].size * (_MEMORY_PER_TEXT_BYTE if is_text else 1)
        kept = store.sources.finished_pages(sha256, settings.reader)
        yield _Job(partial(jobs.read, sha256, files, kept), memory)
    for reading in plan.to_extract:
        packed = store.sources.packed(reading.id)
        if packed.text:  # unless its file has just changed
            memory = len(packed.text) * _TEXT_PER_PACKED_BYTE * _MEMORY_PER_TEXT_BYTE
            yield _Job(partial(jobs.extract_again, reading, packed), memory)


def _batches(
    jobs: Iterator[_Job], threads: ThreadPoolExecutor, window: int
) -> Iterator[list[Outcome]]:
    """Outcomes as they come. The window holds enough work to last while a batch is written."""
    in_flight: dict[Future[Outcome], int] = {}
    job = next(jobs, None)
    while job or in_flight:
        while job and len(in_flight) < window:
            if in_flight and sum(in_flight.values()) + job.memory_bytes > _BYTES_IN_FLIGHT:
                break
            in_flight[threads.submit(job.do)] = job.memory_bytes
            job = next(jobs, None)
        finished = _wait_for_batch(set(in_flight))
        in_flight = {future: size for future, size in in_flight.items() if future not in finished}
        yield [future.result() for future in finished]


def _wait_for_batch(running: set[Future[Outcome]]) -> set[Future[Outcome]]:
    enough = min(_BATCH_FILES, (len(running) + 1) // 2)
    deadline = time.monotonic() + _BATCH_SECONDS
    finished: set[Future[Outcome]] = set()
    while len(finished) < enough and (seconds := deadline - time.monotonic()) > 0:
        newly, running = wait(running, seconds, FIRST_COMPLETED)
        finished |= newly
    return finished


def _save(store: Store, batch: list[Outcome]) -> None:
    """Rows that do not fit the tables cost their own file, and not the batch."""
    try:
        store.save(batch)
    except RecordError as error:
        if len(batch) > 1:
            for outcome in batch:
                _save(store, [outcome])
            return
        cause = f"a bug in iccdb: its rows cannot be stored: {error}"
        reading = batch[0].reading and batch[0].reading._replace(rules=None, error=cause)
        store.save([replace(batch[0], error=cause, reading=reading, reports=())])
