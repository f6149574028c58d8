"""How promptly this machine wakes a process, measured as the pin process would run."""

import subprocess
import sys
import time
from collections.abc import Iterator

from rack.cli.checkup.finding import Finding
from rack.daemon.priority import PRIORITY, go_real_time
from rack.quantities import MILLISECOND, SECOND

_WAKE_UPS = 500
_GOOD_P99 = MILLISECOND // 2
_WORST_MEDIAN = 5 * MILLISECOND
_QUIETER = "Close other programs, allow real-time priority, or let a Pico time the edges."


def check_timing() -> Iterator[Finding]:
    """In a process of its own, which may take real-time priority."""
    sample = subprocess.run([sys.executable, "-P", "-m", __name__], capture_output=True, text=True, check=False)
    if sample.returncode:
        yield Finding("FAIL", "timing", f"the sample ended with status {sample.returncode}", "Run `rack doctor` again.")
        return
    granted, *lateness = sample.stdout.splitlines()
    yield from judge(granted.removeprefix("pin process: "), [int(each) for each in lateness])


def judge(granted: str, lateness: list[int]) -> Iterator[Finding]:
    if "real-time" in granted:
        yield Finding("ok", "priority", granted)
    else:
        mend = f"Add `USER - rtprio {PRIORITY}` with your user name to /etc/security/limits.conf, and log in again."
        yield Finding("warn", "priority", f"{granted}; other programs can delay an edge", mend)
    ordered = sorted(lateness)
    median, p99 = ordered[len(ordered) // 2], ordered[len(ordered) * 99 // 100]
    text = f"{len(ordered)} wake-ups: median {median / MILLISECOND:.2f} ms late, p99 {p99 / MILLISECOND:.2f} ms"
    if p99 <= _GOOD_P99:
        yield Finding("ok", "timing", text)
    else:
        yield Finding("FAIL" if median > _WORST_MEDIAN else "warn", "timing", text, _QUIETER)


def _late() -> int:
    due_wall = time.monotonic_ns() + MILLISECOND
    time.sleep(MILLISECOND / SECOND)
    return max(time.monotonic_ns() - due_wall, 0)


if __name__ == "__main__":
    print(go_real_time(), *[_late() for _ in range(_WAKE_UPS)], sep="\n")
