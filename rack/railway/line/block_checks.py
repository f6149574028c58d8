"""What an automatic block must do, and the runs under which to try it."""

import math

from rack.circuit.parts.catalogue import MODELS
from rack.railway.line.block_plan import Block
from rack.railway.line.block_tracks import POLAR_MODEL, is_polarised
from rack.railway.line.model import Line
from rack.railway.line.weak_points import accept_jammed_head, accept_overfeeding, accept_pumping_arm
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
        if not block.is_worked:
            _covers(line, block, release, wiring)
        _warning(line, block, release, wiring)
    _add_scenarios(line, blocks, wiring)


def _covers(line: Line, block: Block, release: float, wiring: Wiring) -> None:
    relays = 1 if line.values["variant"] == "line-relays" else len(block.body) + 1
    occupied = " or ".join(f"{span.name} is OCCUPIED" for span in block.guarded)
    claim, within = f"{block.name} covers its block", _AT_THE_POST + relays * release
    wiring.require(claim, occupied, _stop(block), round(within, 1))
    accept_overfeeding(wiring, line, claim, block.guarded)
    guard = "The first signal of a line has none in rear to cover for it."
    if rear := block.rear:
        guard = f"Signal {rear.name} then stays at danger in its place."
        backing, within = f"{rear.name} backs up {block.name}", 2 * within + len(rear.body) * release
        wiring.require(backing, occupied, f"{_stop(block)} or {_stop(rear)}", round(within, 1))
        accept_overfeeding(wiring, line, backing, block.guarded)
    accept_jammed_head(wiring, claim, block.head, ["UP"] if block.has_arm else ["YELLOW", "GREEN"], guard)


def _warning(line: Line, block: Block, release: float, wiring: Wiring) -> None:
    warner = f"V{block.name}" if block.has_distant_post else block.rear.name if block.rear else ""
    if not warner:
        return
    claim, within = f"{warner} warns of {block.name}", round(_AT_THE_POST + len(block.warning) * release, 1)
    wiring.require(claim, f"{block.name} is RED", f"{warner} is not GREEN", within)
    guard = f"Nothing proves a caution, so a driver meets {block.name} at danger unwarned."
    is_lower = not block.has_distant_post and line.values["variant"] != "track-polarity"
    head = f"{warner}/{'V' * is_lower}{'ARM' if block.has_arm else 'SA'}"
    accept_jammed_head(wiring, claim, head, ["UP" if block.has_arm else "GREEN"], guard)
    if block.has_arm and is_polarised(line):
        accept_pumping_arm(wiring, claim, block.head)


def _stop(block: Block) -> str:
    return f"{block.name} is RED or {block.name} is DARK"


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
