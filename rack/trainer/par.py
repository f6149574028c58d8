"""Par: a tree of measurements that halves the faults of one report until no measurement can."""

from collections.abc import Collection

import numpy as np

from rack.trainer.plan import Plan, Probe
from rack.trainer.sparse import Array
from rack.trainer.table import GAP, PLAIN_GAP, Table, best_split, telling
from rack.trainer.walks import Situation

_A_MOVE = 0.06
"""A move of the hand is worth making if it leaves this part fewer faults."""

Steps = list[tuple[int, int]]
"""Each probe's number in the plan, and how many answers remain after it."""


class Efforts:
    """What each probe costs, from wherever the trainee's hands have been."""

    def __init__(self, plan: Plan) -> None:
        self._plan = plan
        self._situations = list(dict.fromkeys(probe.situation for probe in plan.probes))
        number = {situation: at for at, situation in enumerate(self._situations)}
        self._of_probe = np.array([number[probe.situation] for probe in plan.probes])
        self._is_look = np.array([probe.mode == "look" for probe in plan.probes])

    def after(self, path: Situation, barred: Collection[Situation] = ()) -> Array:
        moves = np.array([np.inf if each in barred else len(self._plan.moves(path, each)) for each in self._situations])
        efforts: Array = _A_MOVE * moves[self._of_probe]
        efforts[self._is_look & (efforts == 0)] = -100  # a look at what is there already is free
        return efforts


def proof(table: Table, efforts: Efforts, points: set[str]) -> int | None:
    """The measurement at these points that best shows how the table's second row differs from its first."""
    healthy, faulty = table.readings([0, 1])
    gaps, costs = np.abs(faulty - healthy).max(axis=-1), efforts.after(())

    def rank(at: int) -> tuple[bool, int, float]:
        probe: Probe = table.plan.probes[at]
        return gaps[at] < PLAIN_GAP, -len(points & {probe.a, probe.b}), costs[at]

    there = (at for at in np.flatnonzero(gaps > GAP).tolist() if points & {*table.plan.probes[at][2:]})
    if (best := min(there, key=rank, default=None)) is not None:
        return best
    # An open coil changes no voltage: it has its full one, in a situation where the rack looks wrong.
    plan = table.plan
    wrong = [situation for at, situation in enumerate(plan.situations) if gaps[at] > GAP]
    across = [(mode, a, b) for mode, a, b in plan.voltages if {a, b} == points]
    fed = (plan.number[Probe(situation, *each)] for situation in wrong for each in across)
    return min((at for at in fed if np.abs(faulty[at]).max() > PLAIN_GAP), key=costs.__getitem__, default=None)


def halve(table: Table, efforts: Efforts, rows: list[int]) -> list[tuple[list[int], Steps]]:
    """The rows in sets that nothing tells apart, each with the way to it."""

    def branch(some: Array, readings: Array, probes: Array, path: Situation) -> list[tuple[list[int], Steps]]:
        kept = telling(readings)
        readings, probes = readings[:, kept], probes[kept]
        split = best_split(readings, efforts.after(path)[probes])
        if split is None:
            return [(some.tolist(), [])]
        probe, answers = int(probes[split[0]]), []
        for group in np.unique(split[1]):
            inside = split[1] == group
            below = branch(some[inside], readings[inside], probes, table.plan.probes[probe].situation)
            answers += [(alike, [(probe, len(below)), *steps]) for alike, steps in below]
        return answers

    return branch(np.array(rows), table.readings(rows), np.arange(len(table.plan.probes)), ())
