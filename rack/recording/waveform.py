"""A trace as a Value Change Dump, for PulseView, GTKWave and sigrok."""

from collections.abc import Iterable
from typing import TextIO

from vcd import VCDWriter

from rack.circuit.netlist import PartSpec
from rack.recording.replay import Change

_MICROSECOND = 1000


class Waveform:
    """One wire of one bit for each part, high in its active state. sigrok stops reading at a wider one."""

    def __init__(self, file: TextIO, parts: Iterable[PartSpec]) -> None:
        self._writer = VCDWriter(file, timescale="1 us", date="")
        self._wires = {
            spec.name: (self._writer.register_var("rack", spec.name, "wire", size=1), spec.kind.STATES[-1])
            for spec in parts
        }

    def add(self, change: Change) -> None:
        if change.part in self._wires:
            wire, active = self._wires[change.part]
            self._writer.change(wire, change.time // _MICROSECOND, change.state == active)

    def close(self, time: int) -> None:
        self._writer.close(time // _MICROSECOND)
