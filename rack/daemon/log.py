"""The daemon's output. A full disk or a reader that has stopped loses lines, and never holds up the rack."""

import contextlib
import logging
import os
import queue
import threading
from collections.abc import Iterator

_MOST_LINES = 1000


def announce(text: str) -> None:
    with contextlib.suppress(OSError):
        os.write(1, f"{text}\n".encode())


class _Background(logging.Handler):
    def __init__(self) -> None:
        super().__init__()
        self.lines: queue.Queue[str | None] = queue.Queue(_MOST_LINES)

    def emit(self, record: logging.LogRecord) -> None:
        with contextlib.suppress(queue.Full):
            self.lines.put_nowait(self.format(record))

    def write_lines(self) -> None:
        for line in iter(self.lines.get, None):
            with contextlib.suppress(OSError):
                os.write(2, f"{line}\n".encode(errors="replace"))


@contextlib.contextmanager
def background_log() -> Iterator[None]:
    handler = _Background()
    writer = threading.Thread(target=handler.write_lines, daemon=True)
    writer.start()
    logging.basicConfig(level=logging.INFO, format="%(message)s", handlers=[handler])
    try:
        yield
    finally:
        with contextlib.suppress(queue.Full):
            handler.lines.put_nowait(None)
        writer.join(1)
