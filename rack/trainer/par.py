"""Par: a tree of measurements that halves the faults of one report until no measurement can."""

from collections.abc import Collection

import numpy as np

from rack.trainer.plan import Plan, Situation
from rack.trainer.table import Array, Table, best_split, telling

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
