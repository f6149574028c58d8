"""Single keys from the terminal, without waiting for one."""

import contextlib
import os
import sys
from collections.abc import Callable, Iterator


@contextlib.contextmanager
def keyboard() -> Iterator[Callable[[], str]]:
    """Gives a function that returns the keys typed since it was last called."""
    if not sys.stdin or not sys.stdin.isatty():
        yield str
    elif sys.platform == "win32":
        import msvcrt

        yield lambda: msvcrt.getwch() if msvcrt.kbhit() else ""
    else:
        import re
        import select
        import termios
        import tty

        def typed() -> str:
            data = os.read(0, 256) if select.select([0], [], [], 0)[0] else b""
            return re.sub(r"\x1b[\[O][0-9;]*.", "", data.decode(errors="ignore"))  # arrows and the like

        before = termios.tcgetattr(0)
        tty.setcbreak(0)
        try:
            yield typed
        finally:
            with contextlib.suppress(termios.error):
                termios.tcsetattr(0, termios.TCSADRAIN, before)
