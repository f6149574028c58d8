"""The pin process: writes each edge at its deadline, samples the inputs, and does nothing else."""

import contextlib
import gc
import os
import select
import signal
import socket
import sys
from pathlib import Path
from time import monotonic_ns

from rack.daemon.debounce import Debouncer
from rack.daemon.edges import SPIN, Outputs
from rack.daemon.link import BEAT, EXCUSED_SILENCE, SILENCE, Edges, Ended, Link, Opened, Report, Silence
from rack.daemon.priority import go_real_time
from rack.errors import HardwareError
from rack.hardware.bench import Bench
from rack.hardware.rig import Rig
from rack.quantities import MILLISECOND, SECOND, nanoseconds

SAMPLE_PERIOD = 5 * MILLISECOND // 2
HASTY_SAMPLE_PERIOD = MILLISECOND // 10
PATIENCE = 30 * SECOND
"""How long a front process that is busy, not stopped, may stay silent. The outputs are off meanwhile."""
STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP, signal.SIGQUIT)

_SLOWEST_BUS = 4 * MILLISECOND


class Emitter:
    def __init__(self, link: Link, bench: Bench, rig: Rig) -> None:
        self._link = link
        self._rig = rig
        self._front = os.getppid()
        self._outputs = Outputs(rig, len(bench.outputs))
        self._report = Report()
        self._inputs = [
            Debouncer(nanoseconds(each.debounce), active) for each, active in zip(bench.inputs, rig.read(), strict=True)
        ]
        self._sample_period = SAMPLE_PERIOD
        self._chores_take = 0
        self._are_chores_put_off = False
        self._chores_wall = self._beat_wall = monotonic_ns()
        self._silence: Silence | None = None
        """Counted from the front process's first word: before that it is still settling the rack."""
        self._is_excused = False
        self.is_stopping = False

    @property
    def inputs(self) -> list[bool]:
        return [each.active for each in self._inputs]

    def run(self) -> None:
        while not self.is_stopping:
            self._sleep()
            self._outputs.emit_due()
            now_wall = monotonic_ns()
            if now_wall >= self._chores_wall and not self._is_edge_near(now_wall):
                self._do_chores(now_wall)
            self._watch_front(now_wall)

    def _sleep(self) -> None:
        edge_wall = self._outputs.next_wall
        wake_wall = self._chores_wall if edge_wall is None else min(self._chores_wall, edge_wall - SPIN)
        if select.select([self._link.socket], [], [], max(wake_wall - monotonic_ns(), 0) / SECOND)[0]:
            for message in self._link.receive():
                if isinstance(message, Edges):
                    self._outputs.take(message.edges)
                    self._sample_period = HASTY_SAMPLE_PERIOD if message.is_hasty else SAMPLE_PERIOD
                    self._is_excused = message.is_excused
            self._silence = Silence(monotonic_ns())
            if self._outputs.is_dark:
                self._outputs.light_again()
                self._report.notes.append("the outputs were off while the rack did not answer")

    def _is_edge_near(self, now_wall: int) -> bool:
        """A slow bus must not hold up an edge. Chores give way only once, so that edges cannot starve the inputs."""
        edge_wall = self._outputs.next_wall
        if edge_wall is None or edge_wall - now_wall > self._chores_take + SPIN or self._are_chores_put_off:
            self._are_chores_put_off = False
        else:
            self._chores_wall, self._are_chores_put_off = edge_wall, True
        return self._are_chores_put_off

    def _do_chores(self, now_wall: int) -> None:
        report, outputs = self._report, self._outputs
        if self._inputs:
            for number, active in enumerate(self._rig.read()):
                debouncer = self._inputs[number]
                stamp_wall = self._rig.changed_wall(number) if active != debouncer.active else None
                if (began_wall := debouncer.sample(active, now_wall, stamp_wall)) is not None:
                    report.inputs.append((number, active, began_wall))
        sampling_took = min(monotonic_ns() - now_wall, _SLOWEST_BUS)
        if now_wall >= self._beat_wall:
            report.notes += self._rig.service(now_wall)
            report.faults = self._rig.faults()
            self._beat_wall = now_wall + BEAT
        if report.inputs or report.faults is not None:
            report.lateness, outputs.lateness = outputs.lateness, []
            report.overruns, outputs.overruns = outputs.overruns, 0
            self._link.send(report)
            self._report = Report()
        self._chores_take = max(min(monotonic_ns() - now_wall, _SLOWEST_BUS), self._chores_take * 31 // 32)
        self._chores_wall = now_wall + max(self._sample_period, 2 * sampling_took) if self._inputs else self._beat_wall

    def _watch_front(self, now_wall: int) -> None:
        silent = self._silence.length(now_wall) if self._silence else 0
        if silent < SILENCE:
            return
        is_stopped = _is_stopped(self._front)
        if self._is_excused and silent < EXCUSED_SILENCE and not is_stopped:
            return
        if not self._outputs.is_dark:
            self._outputs.go_dark()
        if silent > PATIENCE or is_stopped:
            self._rig.close()
            if os.getppid() == self._front:
                os.kill(self._front, signal.SIGKILL)
            self.is_stopping = True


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
