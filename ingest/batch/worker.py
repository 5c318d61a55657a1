"""A child process that runs one call at a time, so that a crash or a hang costs only that call.

It is a new interpreter that speaks pickle over its standard streams. Unlike multiprocessing, this
never imports the caller's script, so it needs no `__main__` guard and works from a notebook.
"""

import gc
import os
import pickle
import signal
import subprocess
import sys
import threading
import traceback
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from queue import SimpleQueue
from typing import IO, Any, TypeVar

from ..errors import SourceError
from . import COLLECT_AFTER_OBJECTS

T = TypeVar("T")
Call = Callable[[], T]

# Workers run side by side, so the libraries' own threads would only get in each other's way.
_ONE_THREAD = dict.fromkeys(("OMP_THREAD_LIMIT", "OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"), "1")
_PR_SET_PDEATHSIG = 1


class WorkerError(Exception):
    """A call crashed, hung or met a bug. Unlike a `SourceError`, it is worth trying again."""


def guarded(call: Call[T]) -> T:
    """Make the call, and turn whatever it raises but `SourceError` into `WorkerError`."""
    try:
        return call()
    except SourceError:
        raise
    except MemoryError as error:
        raise WorkerError("there was not enough memory") from error
    except Exception as error:
        frame = traceback.extract_tb(error.__traceback__)[-1]
        place = f"{Path(frame.filename).name}, line {frame.lineno}"
        raise WorkerError(f"a bug in iccdb: {error!r:.200} ({place})") from error


class Worker:
    """Starts its process when first needed, and again after losing it.

    Use it from one thread only: on Linux the process ends with the thread that started it.
    """

    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None

    def run(self, call: Call[T], time_limit: float) -> T:
        """The call's result. Raises `SourceError` or `WorkerError`."""
        process = self._running_process()
        assert process.stdin and process.stdout
        is_late = threading.Event()
        timer = threading.Timer(time_limit, lambda: (is_late.set(), process.kill()))
        timer.daemon = True
        timer.start()
        try:
            _send(process.stdin, call)
            result, error = pickle.load(process.stdout)
        except (OSError, EOFError, pickle.UnpicklingError):
            status = self.close()
            if is_late.is_set():
                raise WorkerError(f"stopped at the time limit of {time_limit:g} s") from None
            raise WorkerError(f"the worker crashed ({_describe(status)})") from None
        finally:
            timer.cancel()
        if is_late.is_set():  # the answer came just as the process was killed
            self.close()
        if error:
            raise error
        return result

    def kill(self) -> None:
        """Break off the call that is running, from any thread."""
        if process := self._process:
            process.kill()

    def close(self) -> int:
        """End the process, and return its exit status."""
        process, self._process = self._process, None
        if process is None:
            return 0
        process.kill()
        with suppress(OSError):
            process.communicate()
        return process.wait()

    def _running_process(self) -> "subprocess.Popen[bytes]":
        if self._process and self._process.poll() is None:
            return self._process
        self.close()
        try:
            self._process = subprocess.Popen(
                [sys.executable, "-P", "-c", f"from {__name__} import serve; serve()"],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
                env=os.environ | _ONE_THREAD | {"PYTHONPATH": os.pathsep.join(map(str, sys.path))},
                start_new_session=True,  # Ctrl-C is for the parent to handle
            )
        except OSError as error:
            raise WorkerError(f"a worker could not be started: {error.strerror}") from error
        return self._process


def _send(stream: IO[bytes], message: Any) -> None:
    pickle.dump(message, stream, pickle.HIGHEST_PROTOCOL)
    stream.flush()


def _describe(status: int) -> str:
    return (status < 0 and signal.strsignal(-status)) or f"exit status {status}"


def _receive(stream: IO[bytes], calls: SimpleQueue[Call[Any]]) -> None:
    """Pass calls on until the parent's end of the pipe closes, then end, whatever is running."""
    try:
        while True:
            calls.put(pickle.load(stream))
    finally:
        os._exit(1)


def _answer(call: Call[T]) -> tuple[T | None, Exception | None]:
    try:
        return guarded(call), None
    except (SourceError, WorkerError) as error:
        return None, error


def serve() -> None:
    """The child's side."""
    if sys.platform == "linux":
        import ctypes

        # `_receive` cannot act while a hung library holds the interpreter's lock; the kernel can.
        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGKILL)
    answers = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())  # a library's chatter is not an answer
    # On Windows, importing numpy hangs while another thread waits on standard input itself.
    asked = os.fdopen(os.dup(sys.stdin.fileno()), "rb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), sys.stdin.fileno())
    calls: SimpleQueue[Call[Any]] = SimpleQueue()
    threading.Thread(target=_receive, args=[asked, calls], daemon=True).start()
    gc.set_threshold(COLLECT_AFTER_OBJECTS)
    while True:
        _send(answers, _answer(calls.get()))
