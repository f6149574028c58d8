"""The child processes that prepare a bank. They give way to the running rack, and can be broken off at once."""

import multiprocessing
import os
import pickle
import signal
import sys
import threading
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor, wait
from contextlib import suppress
from functools import cache, partial
from multiprocessing.connection import Connection
from typing import TypeVar

from rack.errors import RackError
from rack.railway.design import Design
from rack.trainer import workshop

_LOOK_SECONDS = 0.05

_Item = TypeVar("_Item")
_Value = TypeVar("_Value")

_at_work = threading.Event()


class Crew:
    def __init__(self, design: Design, workers: int, is_wanted: Callable[[], bool]) -> None:
        context = multiprocessing.get_context("spawn")
        self._is_wanted = is_wanted
        self._far_end, self._lifeline = context.Pipe(duplex=False)
        self._design = pickle.dumps(design)
        """Sent with the tasks: to start a process with so much would wait for ever if that one were ended early."""
        self._pool = ProcessPoolExecutor(workers, context, _enter, (self._far_end,))

    def do(self, task: Callable[[], _Value]) -> _Value:
        return self._result(self._submit(task))

    def each(self, task: Callable[[_Item], _Value], items: Iterable[_Item]) -> Iterator[_Value]:
        return map(self._result, [self._submit(partial(task, item)) for item in items])

    def close(self) -> None:
        self._lifeline.close()
        self._pool.shutdown(cancel_futures=True)
        self._far_end.close()

    def _submit(self, task: Callable[[], _Value]) -> Future[_Value]:
        self._check_wanted()  # each of the first few starts a process
        return self._pool.submit(_work, self._design, task)

    def _result(self, future: Future[_Value]) -> _Value:
        self._check_wanted()
        while not wait([future], _LOOK_SECONDS).done:
            self._check_wanted()
        return future.result()

    def _check_wanted(self) -> None:
        if not self._is_wanted():
            raise RackError("the rack has stopped")


def _enter(lifeline: Connection) -> None:
    if sys.platform == "win32":
        import ctypes

        ctypes.windll.kernel32.SetPriorityClass(ctypes.c_void_p(-1), 0x4000)  # this process, below normal
    else:
        with suppress(OSError):  # not relative to the daemon's, which may be raised
            os.setpriority(os.PRIO_PROCESS, 0, 5)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_follow_parent, daemon=True).start()
    threading.Thread(target=_follow_lifeline, args=(lifeline,), daemon=True).start()


def _follow_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _follow_lifeline(lifeline: Connection) -> None:
    """Only within a task: half an answer would leave the pool waiting for the rest."""
    with suppress(EOFError, OSError):
        lifeline.recv_bytes()
    _at_work.wait()
    os._exit(1)


@cache
def _open(design: bytes) -> None:
    workshop.open_for(pickle.loads(design))


def _work(design: bytes, task: Callable[[], _Value]) -> _Value:
    _at_work.set()
    try:
        _open(design)
        return task()
    finally:
        _at_work.clear()
