"""Shares a sweep's jobs among processes, one for each core."""

import contextlib
import gc
import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool
from typing import Any, TypeVar

from rack.errors import RackError
from rack.railway.design import Design
from rack.verify.report import Options
from rack.verify.worker import Worker

Done = TypeVar("Done")

_worker: list[Worker] = []
"""In a child process, its own."""


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Crew:
    """With one process, the jobs are done by the caller's own worker."""

    def __init__(self, own: Worker, design: Design, options: Options, processes: int) -> None:
        self._own = own
        context = multiprocessing.get_context("spawn")
        self._others = set(multiprocessing.active_children())
        self._pool = ProcessPoolExecutor(processes, context, _enter, (design, options)) if processes > 1 else None

    def do(self, job: Callable[..., Done], arguments: Sequence[tuple[Any, ...]]) -> Iterator[Done]:
        """A method of `Worker` for each of the arguments. The results come in any order."""
        if self._pool is None:
            yield from (job(self._own, *each) for each in arguments)
            return
        with _deaf():
            futures = [self._pool.submit(_do, job, each) for each in arguments]
        try:
            yield from (future.result() for future in as_completed(futures))
        except BrokenProcessPool:
            raise RackError("a process of the sweep was ended; is memory short? --jobs sets how many run") from None

    def close(self) -> None:
        if self._pool:
            children = set(multiprocessing.active_children()) - self._others
            self._pool.shutdown(wait=False, cancel_futures=True)
            for child in children:
                child.kill()


@contextlib.contextmanager
def _deaf() -> Iterator[None]:
    """A child that is started meanwhile never hears Ctrl-C, not even while Python starts. The parent hears it late."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _enter(design: Design, options: Options) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_follow_parent, daemon=True).start()
    _worker.append(Worker(design, options))
    gc.freeze()
    gc.set_threshold(50_000)


def _follow_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _do(job: Callable[..., Done], arguments: tuple[Any, ...]) -> Done:
    return job(_worker[0], *arguments)
