"""The loop: edges first, then the watch on the host, the inputs, and a byte from the port."""

import gc
import select
import sys
from time import sleep_ms, ticks_add, ticks_diff, ticks_us

import micropython
from micropython import const
from rack_clock import HostClock
from rack_frames import START, Frame, Reader
from rack_pins import Pins

_VERSION = const(1)
_HELLO = const(72)  # H
_CONFIGURE = const(67)  # C
_STATE = const(83)  # S
_EDGE = const(69)  # E
_WRITE = const(87)  # W
_RELEASE = const(88)  # X
_CTRL_C = const(3)

# Times are in microseconds.
_SILENCE = const(450_000)  # leaves 50 ms of the promised 500
_STALE = const(50_000)
_AWAKE = const(2500)  # how long before an edge the loop stops sleeping
_SAMPLE_PERIOD = const(500)
_REPORT_GAP = const(2000)
# A write blocks when the host does not read, so only this many reports go out between two of its heartbeats.
_REPORTS = const(24)


class Board:
    def __init__(self, pins):
        self._pins = pins
        self._clock = HostClock()
        self._reader = Reader()
        self._hello, self._report = Frame(b"h", 2), Frame(b"r", 4)
        self._port_out = sys.stdout.buffer
        self._session = 0  # 0 while no host drives the outputs
        self._began = self._heard = self._sampled = self._reported = self._changed_at = ticks_us()
        self._active = self._changed = self._reports_left = 0

    def run(self):
        """Returns on Ctrl-C."""
        port, byte, poll = sys.stdin.buffer, bytearray(1), select.poll()
        poll.register(sys.stdin, select.POLLIN)
        pins, clock, reader = self._pins, self._clock, self._reader
        while True:
            now, wait_ms = ticks_us(), 1
            if self._session and ticks_diff(now, self._heard) > _SILENCE:
                self._release()
            if pins.waiting:
                host = clock.at(now)
                left = ticks_diff(pins.deadlines[0], host)
                if left <= 0:
                    pins.emit(host)
                if left < _AWAKE:
                    wait_ms = 0
            if self._session and ticks_diff(now, self._sampled) >= _SAMPLE_PERIOD:
                self._sample(now)
            for _ in poll.ipoll(wait_ms):
                if not port.readinto(byte):
                    return
                if byte[0] == START:
                    self._began = ticks_us()
                elif byte[0] == _CTRL_C and not (self._session or reader.is_in_frame):
                    return
                kind = reader.take(byte[0])
                if kind:
                    self._obey(kind, reader.count, reader.words)

    def _obey(self, kind, count, words):
        if kind == _EDGE and count == 3:
            if self._session and ticks_diff(self._clock.at(ticks_us()), words[0]) < _STALE:
                self._pins.schedule(words[0], words[1], words[2])
        elif kind == _WRITE and count == 3:
            if self._session:
                is_fresh = ticks_diff(self._clock.at(ticks_us()), words[0]) < _STALE
                self._pins.write(words[1] if is_fresh else 0, words[2])
        elif kind == _STATE and count == 2:
            if self._session:
                self._take_state(words[0], words[1])
            self._answer()
        elif kind == _CONFIGURE and count == 7:
            if words[0] != self._session:
                self._configure(words)
            self._clock.hear(words[1], self._began)
            self._answer()
        elif kind == _RELEASE and count == 0:
            self._release()
            self._answer()
        elif kind == _HELLO and count == 1:
            self._hello.words[0], self._hello.words[1] = words[0], _VERSION
            self._port_out.write(self._hello.packed())

    def _configure(self, words):
        self._release()
        self._clock.start(words[1], self._began)
        self._pins.set_up(words[2], words[3], words[4], words[5], words[6])
        gc.collect()
        sleep_ms(1)  # for the pulls to take hold
        self._active, self._changed = self._pins.read(), 0
        self._session = words[0]
        self._heard = self._sampled = self._reported = ticks_us()

    def _take_state(self, stamp, on):
        self._clock.hear(stamp, self._began)
        now = ticks_us()
        host = self._clock.at(now)
        age = ticks_diff(host, stamp)
        if age < _STALE:
            self._heard = ticks_add(now, -age)
            self._pins.emit(host)
            self._pins.mend(stamp, on, host)

    def _release(self):
        self._pins.all_off()
        self._session = 0

    def _sample(self, now):
        active = self._pins.read()
        self._sampled = now
        if active != self._active:
            self._changed |= active ^ self._active
            self._active, self._changed_at = active, now
        if self._changed and self._reports_left and not 0 <= ticks_diff(now, self._reported) < _REPORT_GAP:
            self._reports_left -= 1
            self._send_report()

    def _answer(self):
        self._reports_left = _REPORTS
        self._send_report()

    def _send_report(self):
        words = self._report.words
        words[0], words[1] = self._session, self._active
        words[2] = self._changed if self._session else 0
        words[3] = self._clock.at(self._changed_at) if words[2] else 0
        self._changed, self._reported = 0, ticks_us()
        self._port_out.write(self._report.packed())


def main():
    pins = Pins()
    micropython.kbd_intr(-1)  # noise must not stop the loop; it looks for Ctrl-C itself
    try:
        while True:
            try:
                Board(pins).run()
                return
            except Exception as error:
                pins.all_off()
                sys.print_exception(error)
                sleep_ms(100)
    finally:
        pins.all_off()
        micropython.kbd_intr(_CTRL_C)
