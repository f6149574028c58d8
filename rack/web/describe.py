"""A rack as it was designed, for the page. It holds nothing of how the rack stands now, so anyone may have it."""

from itertools import accumulate
from typing import Any

from rack.circuit.flow import element_id
from rack.circuit.netlist import Netlist, PartSpec
from rack.circuit.parts.base import Part
from rack.circuit.parts.contacts import Mover
from rack.circuit.parts.relay import Coiled
from rack.drawing.sheets import Sheets
from rack.railway.atb.panel import Panel
from rack.railway.atb.pickup import OFF_AMPS, ON_AMPS
from rack.railway.design import Design
from rack.railway.loop_cable import LoopCable
from rack.railway.signal import Signal
from rack.settings import Choice, Name, Number
from rack.trainer.lessons import lessons_for
from rack.web.station import describe_station, station_track

Json = dict[str, Any]


def describe(design: Design, drawings: Sheets, *, has_bench: bool) -> Json:
    netlist = design.netlist
    sheets: dict[str, dict[int, None]] = {}
    for index, sheet in enumerate(netlist.sheets):
        for each in drawings.elements(sheet):
            sheets.setdefault(element_id(each.part.key, each.pair), {})[index] = None
    tracks = [_track(netlist, name, keys) for name, keys in design.tracks.items()]
    if design.station:
        tracks = [track | station_track(design.station, track["name"], tracks) for track in tracks]
    starts = {each["name"].upper(): (track["name"], each["start"]) for track in tracks for each in track["sections"]}
    return {
        "name": design.name,
        "has_bench": has_bench,
        "buses": list(netlist.buses.values()),
        "sheets": list(netlist.sheets),
        "wires": [[netlist.spell(node) for node in wire] for wire in sorted(netlist.wires)],
        "lessons": lessons_for(design),
        "parts": [_part(spec, sheets) for spec in netlist.parts.values()],
        "tracks": tracks,
        "station": describe_station(design.station) if design.station else None,
        "pickup": {"on": ON_AMPS, "off": OFF_AMPS},
        "roads": [
            {"group": road.group, "track": starts[road.section][0], "position": starts[road.section][1] + road.metres}
            for road in design.roads
            if road.section in starts
        ],
    }


def has_cams(spec: PartSpec) -> bool:
    """Whether it has contacts that its state does not tell the position of."""
    return bool(spec.layout.contacts) and not (issubclass(spec.kind, Mover) and len(spec.kind.STATES) == 2)


def _of_kind(netlist: Netlist, kind: type[Part]) -> list[PartSpec]:
    return [spec for spec in netlist.parts.values() if issubclass(spec.kind, kind)]


def _track(netlist: Netlist, name: str, keys: list[str]) -> Json:
    lengths = [netlist.parts[key].values["length"] for key in keys]
    joints = list(accumulate(lengths, initial=0))
    order = {key: index for index, key in enumerate(keys)}
    looped = {loop.values["section"].upper() for loop in _of_kind(netlist, LoopCable)}
    signals = [
        (joints[order[key] + (spec.values["facing"] == "west")], spec.name)
        for spec in _of_kind(netlist, Signal)
        if (key := spec.values.get("section", "").upper()) in order
    ]
    cabs = [spec.name for spec in _of_kind(netlist, Panel) if spec.values["track"].upper() == name.upper()]
    return {
        "name": name,
        "length": sum(lengths),
        "sections": [
            {"name": netlist.parts[key].name, "start": start, "length": length, "has_loop": key in looped}
            for key, start, length in zip(keys, joints, lengths, strict=False)
        ],
        "signals": [{"name": signal, "position": position} for position, signal in sorted(signals)],
        "cab": cabs[0] if cabs else None,
        "headings": ["EAST", "WEST"],
    }


def _part(spec: PartSpec, sheets: dict[str, dict[int, None]]) -> Json:
    layout = spec.layout
    kinds = {
        "load": layout.loads,
        "coil": layout.coils,
        "source": layout.sources,
        "front": layout.front,
        "back": layout.back,
    }
    elements = [(element_id(spec.key, pair), pair, kind) for kind, pairs in kinds.items() for pair in pairs]
    return {
        "name": spec.name,
        "type": spec.kind.TYPE,
        "states": spec.kind.STATES,
        "settable": spec.kind.SETTABLE,
        "terminals": layout.terminals,
        "elements": [
            {"id": name, "pair": pair, "kind": kind, "sheets": list(sheets.get(name, ()))}
            for name, pair, kind in elements
        ],
        "settings": _settings(spec),
        "colour": spec.values.get("colour"),
        "is_relay": issubclass(spec.kind, Coiled),
        "has_cams": has_cams(spec),
        **(_signal(spec) if issubclass(spec.kind, Signal) else {}),
    }


def _signal(spec: PartSpec) -> Json:
    return {
        "facing": spec.values["facing"],
        "is_distant": spec.values["distant"] == "yes",
        "links": {key: value for key, value in spec.values.items() if isinstance(spec.kind.SETTINGS[key], Name)},
    }


def _settings(spec: PartSpec) -> Json:
    found: Json = {}
    for key, setting in spec.kind.SETTINGS.items():
        if key in spec.values and not setting.fixed:
            found[key] = {"value": spec.values[key]}
            if isinstance(setting, Choice):
                found[key]["choices"] = setting.words
            elif isinstance(setting, Number):
                stops = spec.values if key == "ohms" else {}
                found[key] |= {
                    "unit": setting.unit,
                    "low": stops.get("min", setting.low),
                    "high": stops.get("max", setting.high),
                }
    return found
