"""Writes a design as one plain rack file, with no include or unit left to look up and every setting spelled out."""

from typing import Any

import yaml

from rack.circuit.netlist import Netlist, PartSpec, Step
from rack.circuit.parts.catalogue import MODELS
from rack.files.reader import FORMAT
from rack.railway.design import Design

_Dumper: Any = getattr(yaml, "CSafeDumper", yaml.SafeDumper)


def rack_text(design: Design) -> str:
    netlist = design.netlist
    ends = design.station.track_names if design.station else []
    document = {
        "format": FORMAT,
        "name": design.name,
        "settle": design.settle,
        "wire_ohms": netlist.wire_ohms,
        "buses": [name for key, name in netlist.buses.items() if key not in netlist.rings],
        "rings": [name for key, name in netlist.buses.items() if key in netlist.rings],
        "parts": {spec.name: _part(spec) for spec in netlist.parts.values()},
        "circuits": {sheet: [_path(netlist, steps) for steps in paths] for sheet, paths in netlist.sheets.items()},
        "tracks": {
            name: [netlist.parts[key].name for key in keys] for name, keys in design.tracks.items() if name not in ends
        },
        "roads": [
            {"section": road.section, "at": road.metres} | ({"posts": road.group} if road.group else {})
            for road in design.roads
        ],
        "neighbours": [_path(netlist, list(pair)) for pair in sorted(netlist.neighbours)],
        "requires": [
            {"name": each.name, "when": str(each.when), "then": str(each.then), "within": each.within}
            for each in design.requires
        ],
        "accepts": [
            {"fault": list(each.faults), "requirement": each.requirement, "reason": each.reason}
            for each in design.accepts
        ],
        "scenarios": design.scenarios,
    }
    if plan := design.station:
        document["station"] = plan.values | {
            "wired": "no",
            "plan": plan.rows,
            "points": {name: group.values for name, group in plan.groups.items()},
            "signals": plan.signal_values,
            "ends": plan.end_values,
            "prefer": plan.prefer,
        }
    return str(yaml.dump(document, Dumper=_Dumper, sort_keys=False, default_flow_style=None, width=120))


def _part(spec: PartSpec) -> dict[str, object]:
    model = MODELS.get(spec.values.get("model", ""))
    says_more = model is not None and model.working_ratio != 1  # no setting holds that
    values = {key: value for key, value in spec.values.items() if key != "model" or says_more}
    contacts = {key: ["-".join(pair) for pair in value] for key, value in values.items() if isinstance(value, tuple)}
    return {"type": spec.kind.TYPE, **values, **contacts}


def _path(netlist: Netlist, steps: list[Step]) -> str:
    return ", ".join(netlist.spell(step) if isinstance(step, str) else str(step) for step in steps)
