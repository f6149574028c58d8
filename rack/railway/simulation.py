"""A design that runs: the engine with the railway around it."""

from collections.abc import Mapping
from itertools import pairwise

from rack.circuit.parts.base import Part
from rack.engine.engine import Engine
from rack.errors import BadValueError, UnknownNameError, offer, quoted, with_article
from rack.quantities import nanoseconds
from rack.railway.atb.panel import Panel
from rack.railway.design import Design
from rack.railway.loop_cable import LoopCable
from rack.railway.section import Section
from rack.railway.signal import Signal
from rack.railway.station.way_yard import Yard, YardTrack
from rack.railway.track import Track


class Simulation(Engine):
    def __init__(self, design: Design, held: Mapping[str, str] | None = None) -> None:
        super().__init__(design.netlist, nanoseconds(design.settle), held or {})
        self.design = design
        sections = {key: part for key, part in self.circuit.parts.items() if isinstance(part, Section)}
        parts = self.circuit.parts.values()
        signals = [part for part in parts if isinstance(part, Signal)]
        loops = [part for part in parts if isinstance(part, LoopCable)]
        rows = {name.upper(): [sections[key] for key in keys] for name, keys in design.tracks.items()}
        yard = Yard(design.station, self.circuit.parts, rows) if design.station else None
        self.tracks: dict[str, Track] = {}
        for name in sorted(design.tracks):
            key = name.upper()
            if yard and ((key, 1) in yard.entries or (key, -1) in yard.entries):
                self.tracks[key] = YardTrack(name, rows[key], signals, loops, yard)
            else:
                self.tracks[key] = Track(name, rows[key], signals, loops)
        for part in parts:
            if isinstance(part, Panel):
                track = self.track(part.values["track"])
                track.panel = part
                self.circuit.ties.append((part.key, track.sections[0].key))
        self.circuit.ties += [pair for keys in design.tracks.values() for pair in pairwise(keys)]
        if yard:
            self.circuit.ties += pairwise(part.key for part in (*yard.in_section, *yard.points, *yard.signals))
            shared = next((track.panel for track in yard.tracks if track.panel), None)
            for track in yard.tracks:
                track.panel = track.panel or shared

    def track(self, name: str) -> Track:
        if name.upper() not in self.tracks:
            known = offer(name, (track.name for track in self.tracks.values())) or "; this rack has no tracks"
            raise UnknownNameError(f"unknown track {quoted(name)}{known}")
        return self.tracks[name.upper()]

    def stateful(self, name: str) -> Part:
        return self.circuit.parts[self.design.netlist.stateful(name).key]

    def set(self, name: str, state: str) -> None:
        part = self.circuit.part(name)
        if not part.SETTABLE:
            hint = "; set a route, or use their key" * (part.TYPE == "points")
            raise BadValueError(f"{part.name} is {with_article(part.TYPE)}, which cannot be set by hand{hint}")
        part.set(self.design.netlist.parts[part.key].state(state))
