"""`rack demo`, with and without a terminal."""

import os
import re
import select
import subprocess
import termios

from tests.support.live import eventually
from tests.support.racks import RACK, run_rack


def test_without_a_terminal_it_prints_events(tmp_path):
    done = run_rack("demo", "--for", "3", cwd=tmp_path)
    assert done.returncode == 0
    assert done.stdout.startswith("web: http://127.0.0.1:")
    assert done.stdout.index("1T  OCCUPIED") < done.stdout.index("XR  DOWN") < done.stdout.index("1/BELL  RINGING")


def test_in_a_terminal_keys_work_the_picture_and_the_terminal_is_restored():
    ours, theirs = os.openpty()
    before = termios.tcgetattr(theirs)
    environment = {"TERM": "xterm", "NO_COLOR": "1", "LANG": "C.UTF-8", "COLUMNS": "100", "LINES": "30"}
    demo = subprocess.Popen([*RACK, "demo", "--for", "60"], stdin=theirs, stdout=theirs, env=environment)
    screen = bytearray()

    def shows(text):
        if select.select([ours], [], [], 0.05)[0]:
            screen.extend(os.read(ours, 65536))
        return text.encode() in re.sub(rb"\x1b\[[0-9;]*m", b"", screen)

    try:
        eventually(lambda: shows("▲ XR"))
        for keys, text in ((b"2", "▽ 2TPR"), (b"w", "◀"), (b"", "((BELL))"), (b"q", "\x1b[?1049l")):
            os.write(ours, keys)
            eventually(lambda text=text: shows(text))
        assert demo.wait(10) == 0
        assert termios.tcgetattr(theirs) == before
    finally:
        demo.kill()
        os.close(ours)
        os.close(theirs)
