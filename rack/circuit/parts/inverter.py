"""The static inverter that makes the 75 Hz for ATB."""

import cmath
import math
from typing import ClassVar

from rack.circuit.branch import Phasors, rms
from rack.circuit.parts.base import MAIN, Layout, Part
from rack.circuit.parts.relay import LONGEST_SECONDS, QUICKEST
from rack.quantities import SECOND, nanoseconds
from rack.settings import Number, Settings

_SUPPLY = ("3", "4")
_IDLE_OHMS = 1000.0
_LEAST_SUPPLY = 0.7
"""The share of its rated supply on which it runs. Assumed."""


class Inverter(Part):
    """Fed on 3 and 4, it gives its own frequency on 1 and 2 once `start` has passed. Too much load burns it.

    Its phase follows from the moment at which it started, so two inverters are not in step.
    """

    TYPE = "inverter"
    STATES = ("OFF", "BURNT", "STARTING", "RUNNING")
    LAYOUT = Layout(sources=(MAIN,), coils=(_SUPPLY,))
    SETTINGS: ClassVar[Settings] = {
        "supply": Number("V", "The rated supply voltage, direct or alternating", 110.0, low=0.1, high=10_000),
        "volts": Number("V", "The RMS voltage that it gives", 110.0, high=10_000),
        "hertz": Number("Hz", "The frequency that it gives", 75.0, low=1, high=100_000),
        "start": Number("s", "The time from being fed to giving voltage", 1.0, high=LONGEST_SECONDS),
        "rating": Number("VA", "The load that it can carry for ever", 110.0, low=0.001),
        "warming": Number("s", "The time constant of its transistors' heat", 60.0, low=0.01, high=LONGEST_SECONDS),
    }

    def build(self) -> None:
        self._input = self.add_ac_branch(_SUPPLY)
        self._input.alter(_IDLE_OHMS)
        self._input.on_currents = self._take_supply
        self._output = self.add_ac_branch(MAIN, ends=("2", "1"))
        self._output.switch(False)
        self._output.on_currents = self._take_load
        self._supply = self._load = self._turns = 0.0
        self._heat = (self.world.now, 0.0, 0.0)
        """Since when, from what and towards what it is warming. It burns at 1."""
        self._stepper = self.world.timer(self, self._step)
        self._burner = self.world.timer(self, lambda: self._enter("BURNT"))

    def apply(self) -> None:
        self._output.alter_ac(wave={self.values["hertz"]: cmath.rect(self.values["volts"], -math.tau * self._turns)})
        self._warm()
        self._reconsider()

    def read(self, key: str) -> object:
        return round(self._load, 3) if key == "load" else super().read(key)

    def renew(self) -> None:
        if self.state == "BURNT":
            self._heat = (self.world.now, 0.0, 0.0)
            self._enter("OFF")

    @property
    def _is_fed(self) -> bool:
        return bool(self._supply >= _LEAST_SUPPLY * self.values["supply"])

    def _take_supply(self, currents: Phasors) -> None:
        self._supply = rms(currents) * _IDLE_OHMS
        self._reconsider()

    def _reconsider(self) -> None:
        if self.state != "BURNT" and self._is_fed == (self.state == "OFF"):
            self._stepper.set(self.world.now + QUICKEST)

    def _step(self) -> None:
        if not self._is_fed:
            self._enter("OFF")
        elif self.state == "OFF":
            self._enter("STARTING")
            self._stepper.set(self.world.now + max(nanoseconds(self.values["start"]) - QUICKEST, QUICKEST))
        elif self.state == "STARTING":
            self._turns = self.world.now * self.values["hertz"] / SECOND % 1
            self._enter("RUNNING")

    def _enter(self, state: str) -> None:
        self._stepper.cancel()
        self._output.switch(state == "RUNNING")
        self.show(state)
        self.apply()

    def _take_load(self, currents: Phasors) -> None:
        self._load = rms(currents) * self.values["volts"]
        self._warm()

    def _warm(self) -> None:
        now, lag = self.world.now, self.values["warming"] * SECOND
        since, heat, before = self._heat
        goal = (self._load / self.values["rating"]) ** 2 * (self.state == "RUNNING")
        if goal == before <= 1:
            return
        heat = before + (heat - before) * math.exp((since - now) / lag)
        self._heat = (now, heat, goal)
        if goal > 1:
            self._burner.set(now + max(round(lag * math.log(max((goal - heat) / (goal - 1), 1))), QUICKEST))
        else:
            self._burner.cancel()
