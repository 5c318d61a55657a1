import os
import re
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from functools import partial

import pytest
from iccdb.ingest.batch.executors import InProcess, LocalPool
from iccdb.ingest.batch.worker import WorkerError
from iccdb.ingest.errors import SourceError
from iccdb.ingest.read import read_document
from running import has_ended, started, wait_until

# A match that never ends, and holds the interpreter's lock meanwhile.
HANG = "partial(re.match, '(a+)+$', 'a' * 99 + 'b')"


@pytest.fixture(params=[InProcess, partial(LocalPool, 1, 60)], ids=["in process", "pool"])
def executor(request):
    with closing(request.param()) as executor:
        yield executor


def test_a_result_comes_back(executor):
    assert executor.run(partial(divmod, 7, 2)) == (3, 1)


def test_a_files_fault_comes_back_as_it_is(executor):
    with pytest.raises(SourceError, match="empty"):
        executor.run(partial(read_document, "a.txt", b""))


def test_a_bug_comes_back_described(executor):
    with pytest.raises(WorkerError, match="ZeroDivisionError"):
        executor.run(partial(divmod, 7, 0))


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (partial(os._exit, 9), r"crashed \(exit status 9\)"),
        (partial(re.match, "(a+)+$", "a" * 99 + "b"), "time limit of 2 s"),
    ],
)
def test_a_lost_worker_costs_one_call(call, cause):
    with closing(LocalPool(1, time_limit=2)) as pool:
        with pytest.raises(WorkerError, match=cause):
            pool.run(call)
        assert pool.run(partial(abs, -1)) == 1


def test_what_a_library_prints_does_not_garble_the_answer():
    with closing(LocalPool(1, 60)) as pool:
        assert pool.run(partial(os.write, 1, b"chatter")) == 7


def test_closing_breaks_off_a_call():
    with ThreadPoolExecutor() as threads, closing(LocalPool(1, 600)) as pool:
        pool.run(os.getpid)
        future = threads.submit(pool.run, partial(time.sleep, 600))
    assert future.exception() is not None


@pytest.mark.skipif(sys.platform != "linux", reason="needs the kernel's help")
def test_a_hung_worker_ends_with_a_killed_parent():
    script = f"""
import os, re
from functools import partial
from iccdb.ingest.batch.executors import LocalPool
pool = LocalPool(1, 600)
print(pool.run(os.getpid), flush=True)
pool.run({HANG})
"""
    with started(sys.executable, "-c", script) as parent:
        parent.stdout.readline()
        (worker,) = parent.children()
        idle = worker.cpu_times().user
        wait_until(lambda: worker.cpu_times().user > idle + 0.1)
    wait_until(lambda: has_ended(worker))


def test_a_script_needs_no_main_guard(db, folder, tmp_path):
    script = tmp_path / "script.py"
    script.write_text(
        "from iccdb.ingest import ingest\nprint('once')\n"
        f"print(ingest({str(folder)!r}, {str(db)!r}, workers=2).reports)"
    )
    assert subprocess.check_output([sys.executable, script], text=True) == "once\n3\n"
