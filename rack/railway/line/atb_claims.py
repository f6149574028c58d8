"""What must hold on an ATB line, and the scripts under which to try it."""

import math
from collections.abc import Iterable
from itertools import pairwise

from rack.railway.line.atb_plan import OPPOSITE, Block, Plan
from rack.railway.line.model import Post, Span
from rack.railway.line.weak_points import accept_false_red, accept_overfeeding
from rack.railway.wiring import Wiring

_TRAIN = 200
_WITHIN = 1.5
"""Seconds: a track relay and all that follows it."""
_CODE_WITHIN = _WITHIN + 1.5
"""A relay counts as flashing until 1.5 s after its last stroke."""
_THROW = 5
"""Seconds for points or the direction to change, and the signals after them."""


def state_claims(plan: Plan, wiring: Wiring) -> None:
    for block in plan.blocks:
        if block.rear and not plan.is_station(block):
            _signal(plan, wiring, block.rear, block)
        if block.spans and plan.is_coded(block.facing, block.spans[0]):
            _code(plan, wiring, block)
    if plan.is_two_way:
        _one_way(plan, wiring)
    _scenarios(plan, wiring)


def _stop(post: Post) -> str:
    return f"{post.name} is RED or {post.name} is DARK"


def _proceed(post: Post) -> str:
    return f"{post.name} is YELLOW or {post.name} is GREEN"


def _at_danger(post: Post) -> str:
    """Also with its red lamp out."""
    return f"{post.name}/R is LIT or {post.name}HR is DOWN"


def _uncoded(block: Block, spans: Iterable[Span]) -> str:
    """A code is pulses. The steady current from a code relay that stays up is none."""
    return " and ".join(f"{block.code_relay(span)} is not FLASHING" for span in spans)


def _shown(plan: Plan, block: Block) -> Post | None:
    """The signal ahead, unless it is a station's."""
    return None if block.after and plan.is_station(block.after) else block.ahead


def _signal(plan: Plan, wiring: Wiring, post: Post, block: Block) -> None:
    name = post.name
    occupied = " or ".join(f"{span.name} is OCCUPIED" for span in block.spans + block.overlap)
    wiring.require(f"{name} covers its block", occupied, _stop(post), _WITHIN)
    accept_overfeeding(wiring, plan.line, f"{name} covers its block", block.spans + block.overlap)
    if ahead := _shown(plan, block):
        claim = f"{name} warns of {ahead.name}"
        wiring.require(claim, _at_danger(ahead), f"{name} is not GREEN", _WITHIN)
        accept_false_red(wiring, claim, ahead.name)
    for other in plan.opposing(block):
        wiring.require(f"{name} excludes {other.name}", _proceed(post), _stop(other), 0.1)
    for crossing in block.crossings if plan.is_two_way else ():
        bridged = f"{crossing.name}/{OPPOSITE[block.facing][0].upper()}SR is UP"
        wiring.require(f"{name} covers {crossing.name}", bridged, _stop(post), _WITHIN)
    for points, _ in block.points:
        then = _stop(post) if points.values["turnout"] == "hand" else f"{name} is not GREEN"
        wiring.require(f"{name} covers {points.name}", f"{points.name} is ON", then, _WITHIN)


def _code(plan: Plan, wiring: Wiring, block: Block) -> None:
    spans = block.spans[plan.has_green_stick(block) :]
    ahead = _shown(plan, block)
    if ahead and ahead.values["red"] == "none":
        claim = f"no code towards {ahead.name} at red"
        wiring.require(claim, _at_danger(ahead), _uncoded(block, spans), _CODE_WITHIN)
        accept_false_red(wiring, claim, ahead.name)
    for span, beyond in pairwise(spans):
        claim = f"no {block.facing}ward code behind {beyond.name}"
        wiring.require(claim, f"{beyond.name} is OCCUPIED", _uncoded(block, [span]), _CODE_WITHIN)
        accept_overfeeding(wiring, plan.line, claim, [beyond])
    for points, span in block.points:
        if points.values["turnout"] != "1:15" and span in spans:
            claim = f"no {block.facing}ward code over {points.name}"
            wiring.require(claim, f"{points.name} is ON", _uncoded(block, [span]), _CODE_WITHIN)


def _one_way(plan: Plan, wiring: Wiring) -> None:
    east, west = (
        " or ".join(_proceed(block.rear) for block in blocks if block.rear and not plan.is_station(block))
        for blocks in plan.ways.values()
    )
    if east and west:
        wiring.require(f"line {plan.line.name} is signalled one way", east, f"not ({west})", 0.1)


def _scenarios(plan: Plan, wiring: Wiring) -> None:
    line = plan.line
    speed = line.values["speed"]
    passage = math.ceil((line.length + _TRAIN) / speed * 3.6) + _THROW
    pause = f"TIME:WAIT {_THROW}"
    turns = {
        facing: [f'SET "{line.name}/DIR",{"ON" if facing == "east" else "OFF"}', pause] * plan.is_two_way
        for facing in plan.ways
    }
    for facing, turn in () if line.joined else turns.items():  # a train would run into the station with no route set
        run = f'TRAIN:RUN "{line.name}",{facing.upper()},{speed:g},{_TRAIN}'
        wiring.scenario(f"line {line.name} {facing}bound", *turn, run, f"TIME:WAIT {passage}")
    for points in line.points:
        section = line.at(points.at).name
        shunt = [f'SET "{section}",OCCUPIED', pause, f'SET "{section}",CLEAR', pause]
        tries = [command for turn in turns.values() for command in (*turn, *shunt)]
        reverse, restore = (f'SET "{points.name}",{state}' for state in ("ON", "OFF"))
        wiring.scenario(f"points {points.name}", reverse, pause, *tries, restore, pause)
