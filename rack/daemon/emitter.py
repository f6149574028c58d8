"""The pin process: writes each edge at its deadline, samples the inputs, and does nothing else."""

import contextlib
import gc
import os
import select
import signal
import socket
import sys
from collections import deque
from pathlib import Path
from time import monotonic_ns

from rack.daemon.debounce import Debouncer
from rack.daemon.link import BEAT, SILENCE, Edges, Ended, Link, Opened, Report, Silence
from rack.daemon.priority import go_real_time
from rack.errors import HardwareError
from rack.hardware.bench import Bench
from rack.hardware.rig import Rig
from rack.quantities import MILLISECOND, SECOND, nanoseconds

SAMPLE_PERIOD = 2 * MILLISECOND
SPIN = MILLISECOND // 2
"""The last stretch before an edge is waited out awake, because waking takes a varying time."""
OVERRUN = 5 * MILLISECOND
"""An edge later than this counts as an overrun."""
PATIENCE = 30 * SECOND
"""How long a front process that is busy, not stopped, may stay silent. The outputs are off meanwhile."""
STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP, signal.SIGQUIT)


class Emitter:
    def __init__(self, link: Link, bench: Bench, rig: Rig) -> None:
        self._link = link
        self._rig = rig
        self._front = os.getppid()
        self._edges: deque[tuple[int, int, bool]] = deque()
        self._levels = dict.fromkeys(range(len(bench.outputs)), False)
        self._is_dark = False
        """Whether the outputs are being held off for want of a front process."""
        self._report = Report()
        self._inputs = [
            Debouncer(nanoseconds(each.debounce), active) for each, active in zip(bench.inputs, rig.read(), strict=True)
        ]
        self._sample_takes = 0
        self._is_sample_put_off = False
        self._sample_wall = self._beat_wall = monotonic_ns()
        self._silence: Silence | None = None
        """Counted from the front process's first word: before that it is still settling the rack."""
        self.is_stopping = False

    @property
    def inputs(self) -> list[bool]:
        return [each.active for each in self._inputs]

    def run(self) -> None:
        while not self.is_stopping:
            self._sleep()
            if self._edges and self._edges[0][0] - monotonic_ns() <= SPIN:
                self._emit()
            now_wall = monotonic_ns()
            if self._inputs and now_wall >= self._sample_wall:
                self._sample(now_wall)
            if self._report.inputs or now_wall >= self._beat_wall:
                self._link.send(self._report)
                self._report, self._beat_wall = Report(), now_wall + BEAT
            self._watch_front(now_wall)

    def _sleep(self) -> None:
        wake_wall = min(self._beat_wall, self._sample_wall) if self._inputs else self._beat_wall
        if self._edges:
            wake_wall = min(wake_wall, self._edges[0][0] - SPIN)
        if select.select([self._link.socket], [], [], max(wake_wall - monotonic_ns(), 0) / SECOND)[0]:
            for message in self._link.receive():
                if isinstance(message, Edges):
                    self._edges.extend(message.edges)
            self._silence = Silence(monotonic_ns())
            if self._is_dark:
                self._light_again()

    def _emit(self) -> None:
        """Write all that is due. After a stall that is the present state, and not each edge that was missed."""
        edges, first_wall = self._edges, self._edges[0][0]
        changes = {}
        while edges and edges[0][0] <= max(first_wall, monotonic_ns()):
            _, output, on = edges.popleft()
            changes[output] = on
        changes = {output: on for output, on in changes.items() if on != self._levels[output]}
        self._levels.update(changes)
        while monotonic_ns() < first_wall:
            pass
        if not self._is_dark:
            self._rig.write(changes)
        lateness = monotonic_ns() - first_wall
        self._report.lateness.append(lateness)
        self._report.overruns += lateness > OVERRUN

    def _sample(self, now_wall: int) -> None:
        crowded = bool(self._edges) and self._edges[0][0] - now_wall < self._sample_takes + SPIN
        if crowded and not self._is_sample_put_off:  # a slow bus must not hold up an edge, nor edges starve the inputs
            self._sample_wall, self._is_sample_put_off = self._edges[0][0], True
            return
        self._is_sample_put_off = False
        for number, (debouncer, active) in enumerate(zip(self._inputs, self._rig.read(), strict=True)):
            if debouncer.sample(active, now_wall):
                self._report.inputs.append((number, active))
        self._sample_takes = min(monotonic_ns() - now_wall, 2 * SAMPLE_PERIOD)
        self._sample_wall = now_wall + max(SAMPLE_PERIOD, 2 * self._sample_takes)

    def _watch_front(self, now_wall: int) -> None:
        silent = self._silence.length(now_wall) if self._silence else 0
        if silent < SILENCE:
            return
        if not self._is_dark:
            self._is_dark = True
            self._rig.write(dict.fromkeys(self._levels, False))
        if silent > PATIENCE or _is_stopped(self._front):
            self._rig.close()
            if os.getppid() == self._front:
                os.kill(self._front, signal.SIGKILL)
            self.is_stopping = True

    def _light_again(self) -> None:
        if self._edges and self._edges[0][0] <= monotonic_ns():
            self._emit()
        self._is_dark = False
        self._rig.write(self._levels)
        self._report.notes.append("the outputs were off while the rack did not answer")


def _is_stopped(pid: int) -> bool:
    try:
        return Path(f"/proc/{pid}/stat").read_bytes().rpartition(b")")[2].split()[0] == b"T"
    except OSError:
        return False


def _first_message(link: Link) -> object:
    while True:
        select.select([link.socket], [], [])
        if messages := link.receive():
            return messages[0]


def _serve(link: Link, bench: Bench, rig: Rig) -> None:
    signalled = []
    for number in STOP_SIGNALS:
        signal.signal(number, lambda *_: signalled.append(True))
    boards = rig.open()
    emitter = Emitter(link, bench, rig)
    for number in STOP_SIGNALS:
        signal.signal(number, lambda *_: setattr(emitter, "is_stopping", True))
    emitter.is_stopping |= bool(signalled)
    gc.collect()
    gc.freeze()
    link.send(Opened([*boards, go_real_time()], emitter.inputs))
    emitter.run()


def main() -> None:
    link = Link(socket.socket(fileno=int(sys.argv[1])))
    with contextlib.suppress(EOFError):
        bench = _first_message(link)
        assert isinstance(bench, Bench)
        rig, cause = Rig(bench), None
        try:
            with contextlib.closing(rig), contextlib.suppress(EOFError):
                _serve(link, bench, rig)
        except HardwareError as error:
            cause = str(error)
        except Exception as error:
            cause = f"the pin process failed: {error!r}"
        link.send(Ended(cause))


if __name__ == "__main__":
    main()
