"""The pins, and the edges that wait for their time. A mask has bit n for GPn, and 1 means on or active."""

from time import ticks_diff

from machine import Pin
from micropython import const

_BROUGHT_OUT = const(0x1C7FFFFF)
_GPIOS = const(29)
_MOST_EDGES = const(64)
_CLOCK_STEP = const(5000)


class Pins:
    """No pin is touched until the host says what is connected to it."""

    def __init__(self):
        self._outputs, self._inputs = [], []
        self._low = self._on = 0
        self._switched = [0] * _GPIOS
        self.waiting = 0
        self.deadlines = [0] * _MOST_EDGES
        self._ons = [0] * _MOST_EDGES
        self._offs = [0] * _MOST_EDGES

    def set_up(self, outputs, inputs, low, up, down):
        self.all_off()
        for _, bit, pin in self._outputs:
            if not bit & (outputs | inputs):
                pin.init(Pin.IN, Pin.PULL_UP if self._low & bit else Pin.PULL_DOWN)
        self._outputs, self._inputs, self._low = [], [], low
        for number in range(_GPIOS):
            bit = 1 << number & _BROUGHT_OUT
            if outputs & bit:
                # Given here, the level is set before the direction, so an active-low output does not pulse.
                self._outputs.append((number, bit, Pin(number, Pin.OUT, value=bool(low & bit))))
            elif inputs & bit:
                pull = Pin.PULL_UP if up & bit else Pin.PULL_DOWN if down & bit else None
                self._inputs.append((bit, Pin(number, Pin.IN, pull)))

    def read(self):
        active = 0
        for bit, pin in self._inputs:
            if pin.value() != bool(self._low & bit):
                active |= bit
        return active

    def all_off(self):
        self.waiting = self._on = 0
        for _, bit, pin in self._outputs:
            pin.value(self._low & bit)

    def write(self, on, off):
        kept = _BROUGHT_OUT & ~(on | off)
        for index in range(self.waiting):
            self._ons[index] &= kept
            self._offs[index] &= kept
        self._switch(on, off)

    def schedule(self, deadline, on, off):
        """An edge for which there is no room is lost like a frame, and made good in the same way."""
        index = self.waiting
        if index == _MOST_EDGES:
            return
        while index and ticks_diff(self.deadlines[index - 1], deadline) > 0:
            self._move(index - 1, index)
            index -= 1
        self.deadlines[index], self._ons[index], self._offs[index] = deadline, on, off
        self.waiting += 1

    def emit(self, now):
        """Write all that is due. After a stall that is the present state, and not each edge that was missed."""
        due = on = off = 0
        while due < self.waiting and ticks_diff(self.deadlines[due], now) <= 0:
            on = on & ~self._offs[due] | self._ons[due]
            off = off & ~self._ons[due] | self._offs[due]
            due += 1
        if not due:
            return
        self._switch(on, off)
        for number, bit, _ in self._outputs:
            if bit & (on | off):
                self._switched[number] = self.deadlines[due - 1]
        self.waiting -= due
        for index in range(self.waiting):
            self._move(index + due, index)

    def mend(self, stamp, on, now):
        """Take the levels that held at `stamp`, but for outputs that have had an edge since."""
        wrong = on ^ self._on
        if wrong:
            for number, bit, _ in self._outputs:
                if 0 < ticks_diff(self._switched[number], stamp) <= ticks_diff(now, stamp) + _CLOCK_STEP:
                    wrong &= ~bit
            self._switch(wrong & on, wrong & ~on)

    def _move(self, source, target):
        self.deadlines[target] = self.deadlines[source]
        self._ons[target], self._offs[target] = self._ons[source], self._offs[source]

    def _switch(self, on, off):
        """Outputs go off before any goes on, as contacts break before they make."""
        self._on = self._on & ~off | on
        if off:
            for _, bit, pin in self._outputs:
                if off & bit:
                    pin.value(self._low & bit)
        if on:
            for _, bit, pin in self._outputs:
                if on & bit:
                    pin.value(not self._low & bit)
