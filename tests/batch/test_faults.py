"""Each fault is really caused, to the real command, part-way through a run."""

import os
import signal
import time
from contextlib import contextmanager

import pytest
from iccdb.schema import DatabaseError
from running import ICCDB, MANY, count_reports, has_ended, iccdb, started, wait_until
from snapshots import assert_sound, column, query, snapshot

resource = pytest.importorskip("resource", reason="these faults are caused by POSIX means")
pytestmark = pytest.mark.slow


@contextmanager
def part_way(folder, db, *options):
    """An ingest that has stored some reports and no more, since its one worker is stopped."""
    command = [*ICCDB, "ingest", folder, "--db", db, "--workers", 1, *options]

    def as_in_a_terminal():  # a test run in the background inherits a deaf ear to Ctrl-C
        signal.signal(signal.SIGINT, signal.default_int_handler)

    with started(*command, start_new_session=True, preexec_fn=as_in_a_terminal) as process:
        wait_until(lambda: count_reports(db))
        (worker,) = process.children()
        worker.suspend()
        yield process, worker


def assert_carries_on(run, db, many):
    """The database holds only whole reports, and the next run makes up the rest."""
    folder, whole = many
    stored = count_reports(db)
    assert 0 < stored < MANY
    assert_sound(db)
    evidence = (
        "SELECT r.id, count(*) FROM reports r LEFT JOIN evidence ON report_id = r.id GROUP BY 1"
    )
    assert set(query(db, evidence)) < set(query(whole, evidence))
    assert run(folder).files_read <= MANY - stored
    assert snapshot(db) == snapshot(whole)
    assert [path.name for path in db.parent.iterdir()] == [db.name]


@pytest.mark.parametrize(
    ("number", "status"), [(signal.SIGINT, 130), (signal.SIGTERM, 143), (signal.SIGKILL, -9)]
)
def test_a_run_that_is_ended(run, db, many, number, status):
    with part_way(many[0], db) as (process, worker):
        os.killpg(process.pid, number)
        assert "Traceback" not in process.communicate()[1]
        assert process.returncode == status
    wait_until(lambda: has_ended(worker))
    assert_carries_on(run, db, many)


def test_a_worker_that_crashes_costs_one_file(run, db, many):
    with part_way(many[0], db) as (process, worker):
        time.sleep(0.5)  # for it to be handed its next file, if it was between two
        worker.kill()
        errors = process.communicate()[1]
    (path,) = column(db, "SELECT path FROM sources WHERE status = 'failed'")
    assert f"{path}: the worker crashed" in errors
    assert (process.returncode, count_reports(db)) == (1, MANY - 1)
    assert_carries_on(run, db, many)


def test_a_second_ingest_is_refused_and_readers_are_not(run, db, many):
    with part_way(many[0], db):
        with pytest.raises(DatabaseError, match="another ingest"):
            run(many[0])
        assert iccdb("check", "--db", db).returncode == 0
    assert_carries_on(run, db, many)


def test_a_file_past_the_time_limit_is_named_and_tried_again(run, db, folder):
    result = iccdb("ingest", folder / "2500.txt", "--db", db, "--time-limit", 0.001)
    assert result.returncode == 1
    assert "2500.txt: stopped at the time limit" in result.stderr
    assert run(folder / "2500.txt").reports == 1


def limited_to(size):
    return {"preexec_fn": lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))}


def test_a_full_disk(run, db, many):
    result = iccdb("ingest", many[0], "--db", db, "--workers", 1, **limited_to(1_000_000))
    assert result.returncode == 3
    assert "the disk is full" in result.stderr
    assert_carries_on(run, db, many)


def test_a_disk_too_full_to_begin_is_left_clean(tmp_path, many):
    result = iccdb("ingest", many[0], "--db", tmp_path / "icc.db", **limited_to(10_000))
    assert (result.returncode, list(tmp_path.iterdir())) == (3, [])
