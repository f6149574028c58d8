"""What an automatic block must do, and the runs under which to try it."""

import math

from rack.circuit.parts.catalogue import MODELS
from rack.railway.line.block_plan import Block
from rack.railway.line.block_tracks import POLAR_MODEL, is_polarised
from rack.railway.line.model import Line
from rack.railway.wiring import Wiring

_TRAIN_METRES = 200
_AT_THE_POST = 1.5
"""Seconds that the repeaters, the line relay and the head take together, with some to spare."""


def clearing_seconds(blocks: list[Block]) -> int:
    """Enough for a cascade to pick up, a thermal relay to warm, and a main and then a distant arm to rise."""
    return 25 + max(len(block.approach + block.sections) for block in blocks)


def add_checks(line: Line, blocks: list[Block], wiring: Wiring) -> None:
    release = max(
        MODELS[model].values["release"] for model in (line.values["track_relay"], *[POLAR_MODEL] * is_polarised(line))
    )
    for block in blocks:
        name = block.name
        if not block.is_worked:
            relays = 1 if line.values["variant"] == "line-relays" else len(block.body) + 1
            occupied = " or ".join(f"{span.name} is OCCUPIED" for span in block.guarded)
            within = round(_AT_THE_POST + relays * release, 1)
            wiring.require(f"{name} covers its block", occupied, f"{name} is RED or {name} is DARK", within)
        warner = f"V{name}" if block.has_distant_post else block.rear.name if block.rear else ""
        if warner:
            within = round(_AT_THE_POST + len(block.warning) * release, 1)
            wiring.require(f"{warner} warns of {name}", f"{name} is RED", f"{warner} is not GREEN", within)
    _add_scenarios(line, blocks, wiring)


def _add_scenarios(line: Line, blocks: list[Block], wiring: Wiring) -> None:
    levers = [blocks[0]] * (line.values["entry"] == "half-automatic") + [blocks[-1]] * blocks[-1].is_worked
    pause = f"TIME:WAIT {clearing_seconds(blocks)}"
    pull, put_back = ([f'SET "{block.name}/LEVER",{state}' for block in levers] for state in ("ON", "OFF"))
    speed = line.values["speed"]
    run = f'TRAIN:RUN "{line.name}",EAST,{speed:g},{_TRAIN_METRES}'
    passing = f"TIME:WAIT {math.ceil((line.length + _TRAIN_METRES) / speed * 3.6)}"
    wiring.scenario(f"train on {line.name}", *pull, pause, run, passing, *put_back, pause)
    shunts = [
        command
        for span in line.sections
        for command in (f'SET "{span.name}",OCCUPIED', pause, f'SET "{span.name}",CLEAR', pause)
    ]
    wiring.scenario(f"shunts on {line.name}", *pull, pause, *shunts)
