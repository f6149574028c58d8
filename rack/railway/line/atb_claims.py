"""What must hold on an ATB line, and the scripts under which to try it."""

import math
from itertools import pairwise

from rack.railway.line.atb_plan import Block, Plan
from rack.railway.line.model import Post
from rack.railway.wiring import Wiring

_TRAIN = 200
_WITHIN = 1.5
"""Seconds: a track relay and all that follows it."""
_THROW = 5
"""Seconds for points or the direction to change, and the signals after them."""


def state_claims(plan: Plan, wiring: Wiring) -> None:
    for block in plan.blocks:
        if block.rear and not plan.is_station(block):
            _signal(plan, wiring, block.rear, block)
        if block.spans and plan.is_coded(block.facing, block.spans[0]):
            _code(plan, wiring, block)
    _scenarios(plan, wiring)


def _stop(post: Post) -> str:
    return f"{post.name} is RED or {post.name} is DARK"


def _shown(plan: Plan, block: Block) -> Post | None:
    """The signal ahead, unless it is a station's."""
    return None if block.after and plan.is_station(block.after) else block.ahead


def _signal(plan: Plan, wiring: Wiring, post: Post, block: Block) -> None:
    name = post.name
    occupied = " or ".join(f"{span.name} is OCCUPIED" for span in block.spans + block.overlap)
    wiring.require(f"{name} covers its block", occupied, _stop(post), _WITHIN)
    if ahead := _shown(plan, block):
        wiring.require(f"{name} warns of {ahead.name}", f"{ahead.name}/R is LIT", f"{name} is not GREEN", _WITHIN)
    for other in plan.opposing(block):
        wiring.require(f"{name} excludes {other.name}", f"{name} is YELLOW or {name} is GREEN", _stop(other), 0.1)
    for points, _ in block.points:
        then = _stop(post) if points.values["turnout"] == "hand" else f"{name} is not GREEN"
        wiring.require(f"{name} covers {points.name}", f"{points.name} is ON", then, _WITHIN)


def _code(plan: Plan, wiring: Wiring, block: Block) -> None:
    spans = block.spans[plan.has_green_stick(block) :]
    ahead = _shown(plan, block)
    if ahead and ahead.values["red"] == "none":
        still = " and ".join(f"{block.code_relay(span)} is DOWN" for span in spans)
        wiring.require(f"no code towards {ahead.name} at red", f"{ahead.name}/R is LIT", still, _WITHIN)
    for span, beyond in pairwise(spans):
        name, relay = f"no {block.facing}ward code behind {beyond.name}", block.code_relay(span)
        wiring.require(name, f"{beyond.name} is OCCUPIED", f"{relay} is DOWN", _WITHIN)


def _scenarios(plan: Plan, wiring: Wiring) -> None:
    line = plan.line
    speed = line.values["speed"]
    passage = math.ceil((line.length + _TRAIN) / speed * 3.6) + _THROW
    pause = f"TIME:WAIT {_THROW}"
    for facing in () if line.joined else plan.ways:  # a train would run into the station with no route set
        turn = [f'SET "{line.name}/DIR",{"ON" if facing == "east" else "OFF"}', pause] if plan.is_two_way else []
        run = f'TRAIN:RUN "{line.name}",{facing.upper()},{speed:g},{_TRAIN}'
        wiring.scenario(f"line {line.name} {facing}bound", *turn, run, f"TIME:WAIT {passage}")
    for points in line.points:
        wiring.scenario(f"points {points.name}", f'SET "{points.name}",ON', pause, f'SET "{points.name}",OFF', pause)
