"""Slow, pure work on the computer's other cores.

`multiprocessing` would run the caller's main script again in each process, or fork a process that has threads
and an open database. These workers are plain Python processes, which end when their pipe closes.
"""

import gc
import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from typing import Any, Self, TypeVar

T = TypeVar("T")
_MOST = 4  # each holds all the libraries in its memory
_VARIABLE = "SPRTCAL_WORKER"


def worker_count() -> int:
    """How many workers this computer can keep busy."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(cores, _MOST)


class Workers:
    """Use it in a `with`. The processes start on first use, which takes each a few seconds."""

    def __init__(self) -> None:
        self._threads = ThreadPoolExecutor(worker_count())
        self._own = threading.local()
        self._processes: list[subprocess.Popen[bytes]] = []
        self._closed = False

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_exception: object) -> None:
        self._closed = True
        self._threads.shutdown(wait=False, cancel_futures=True)
        for process in list(self._processes):
            process.kill()
        self._threads.shutdown()
        for process in self._processes:
            process.kill()
            with suppress(OSError), process:
                pass

    def submit(self, function: Callable[..., T], *arguments: Any) -> Callable[[], T]:
        """Start a module's function, and return what waits for its value.

        If no worker can do it, or it raises, the caller's own thread runs it, and so gets the true exception.
        """
        future: Future[list[T]] = self._threads.submit(self._ask, function, arguments)
        return lambda: answer[0] if (answer := future.result()) else function(*arguments)

    def _ask(self, function: Callable[..., T], arguments: tuple[Any, ...]) -> list[T]:
        if worker_count() < 2 or self._closed:
            return []
        try:
            if not hasattr(self._own, "process"):
                self._own.process = _start()
                self._processes.append(self._own.process)
            self._own.process.stdin.write(pickle.dumps((function, arguments)))
            self._own.process.stdin.flush()
            answer: list[T] = pickle.load(self._own.process.stdout)
        except Exception:  # a worker that died can leave anything in its pipe
            return []
        return answer


def _start() -> "subprocess.Popen[bytes]":
    # A frozen program has no interpreter of its own, and calls `serve_if_worker` first of all.
    program = f"import sys; sys.path[:] = {sys.path!r}; import {__name__} as it; it.serve_if_worker()"
    return subprocess.Popen(
        [sys.executable, "--version"] if getattr(sys, "frozen", False) else [sys.executable, "-c", program],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        env=os.environ | {_VARIABLE: "1", "OPENBLAS_NUM_THREADS": "1"},
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    )


def serve_if_worker() -> None:
    """In a worker, answer until the pipe closes and then end the process. In any other, do nothing."""
    if not os.environ.pop(_VARIABLE, ""):
        return
    gc.set_threshold(200_000, 20, 100)  # a document is many small objects, and little of it is garbage
    questions, answers, sys.stdout = sys.stdin.buffer, sys.stdout.buffer, sys.stderr
    with suppress(EOFError, OSError):
        while True:
            function, arguments = pickle.load(questions)
            try:
                answer = pickle.dumps([function(*arguments)])
            except Exception:  # the caller runs it again
                answer = pickle.dumps([])
            answers.write(answer)
            answers.flush()
    os._exit(0)
