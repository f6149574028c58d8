"""A battery of lead cells that charges and runs down."""

from bisect import bisect_left
from functools import cache
from statistics import median
from typing import ClassVar

from rack.circuit.parts.base import MAIN, Layout, Part
from rack.quantities import SECOND
from rack.settings import ConflictError, Number, Settings, Values

CURVE = ((0.0, 0.0), (0.01, 1.2), (0.05, 1.65), (0.2, 1.8), (0.5, 1.87), (0.9, 1.95), (1.0, 2.0), (1.02, 2.3))
"""A cell's volts by its charge. Assumed, to fit the AKI course book's 13 to 16 V and its 1.8 V under long load."""
FLAT, GASSING = 1.65, 2.25
TICK = 10_007_000_000
"""Nanoseconds between looks at the current, besides those when it halves or doubles. No flasher keeps step with it."""
_STEP = 0.001
"""A cell's voltage moves in steps of this much, so that the solver's cache stays of use."""


def cell_volts(charge: float) -> float:
    at = max(bisect_left(CURVE, (charge, 0.0)), 1)
    (low, low_volts), (high, high_volts) = CURVE[at - 1], CURVE[at]
    return round((low_volts + (high_volts - low_volts) * (charge - low) / (high - low)) / _STEP) * _STEP


class LeadBattery(Part):
    """Terminal 1 is plus. C1 is the strap after the first cell from there, C2 after the second, and so on."""

    TYPE = "lead_battery"
    STATES = ("NORMAL", "GASSING", "FLAT")
    SETTINGS: ClassVar[Settings] = {
        "cells": Number("", "How many are in series", low=1, high=120, whole=True, fixed=True),
        "capacity": Number("Ah", "That of a sound cell", low=0.1, high=10_000),
        "ohms": Number("ohm", "The internal resistance of one full cell", 0.0012, high=100),
        "charge": Number("", "How full it is", 1.0, high=1.02),
        "weak_cell": Number("", "The number of a worn cell, or 0", 0, high=120, whole=True),
        "weak_capacity": Number("", "What part of the capacity the worn cell has left", 0.02, low=0.001, high=1),
    }

    @classmethod
    def check(cls, values: Values) -> None:
        if values["weak_cell"] > values["cells"]:
            raise ConflictError(
                "weak_cell", f"{values['weak_cell']} is out of range: the range is 0 to {values['cells']}"
            )

    @classmethod
    def layout(cls, values: Values) -> Layout:
        return _layout(values.get("cells", 1))

    def build(self) -> None:
        straps = ["1", *self.layout(self.values).taps, "2"]
        ends = [(straps[cell + 1], straps[cell]) for cell in range(self.values["cells"])]
        self._cells = [self.add_branch(MAIN if pair is ends[0] else pair, ends=pair) for pair in ends]
        for cell in self._cells:
            cell.on_level = self._count
        self._charges = [float(self.values["charge"])] * len(ends)
        self._amps, self._counted = [0.0] * len(ends), self.world.now
        self._volts: list[float] = []
        self._timer = self.world.timer(self, self._tick)
        self._timer.set(self.world.now + TICK)

    def apply(self) -> None:
        self._limits = tuple(self.values["capacity"] / 100 * 2**step for step in range(12))
        self._volts = []
        self._set_cells()

    def read(self, key: str) -> object:
        return round(median(self._charges), 4) if key == "charge" else super().read(key)

    def adjust(self, key: str, text: str) -> None:
        super().adjust(key, text)
        if key == "charge":
            self._charges = [self.values["charge"]] * len(self._cells)
            self.apply()

    def _count(self) -> None:
        """Book the charge that has flowed through each cell since the last look."""
        if self._counted != self.world.now:
            share = (self.world.now - self._counted) / (3600 * SECOND * self.values["capacity"])
            for index, amps in enumerate(self._amps):
                is_weak = index + 1 == self.values["weak_cell"]
                charge = self._charges[index] - amps * share / (self.values["weak_capacity"] if is_weak else 1)
                self._charges[index] = min(max(charge, 0.0), 1.0 if is_weak else CURVE[-1][0])
        self._amps, self._counted = [cell.current() for cell in self._cells], self.world.now

    def _tick(self) -> None:
        self._count()
        self._set_cells()
        self._timer.set(self.world.now + TICK)

    def _set_cells(self) -> None:
        volts = [cell_volts(charge) for charge in self._charges]
        if volts == self._volts:
            return
        self._volts = volts
        for cell, emf in zip(self._cells, volts, strict=True):
            # A spent cell has a far higher resistance than a full one; the law of it is assumed.
            ohms = self.values["ohms"] * (1 + 25 * max(2 - emf, 0) ** 2)
            cell.alter(ohms, emf, self._limits if cell is self._cells[0] else ())
        self.show("FLAT" if min(volts) < FLAT else "GASSING" if max(volts) > GASSING else "NORMAL")


@cache
def _layout(cells: int) -> Layout:
    return Layout(sources=(MAIN,), taps=tuple(f"C{cell}" for cell in range(1, cells)))
