"""What each fault would show in each situation, and which measurement best tells faults apart.

Readings are compared on a scale that is logarithmic but for the smallest, as a meter's accuracy is.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from rack.trainer.plan import Plan
from rack.trainer.sparse import Array, Sparse

GAP = 0.12
"""Readings further apart than this differ: by 13 %, or near zero by 36 mV or 36 milliohm."""
PLAIN_GAP = 0.6
"""A difference that nobody can miss, and so the first choice."""
_KNEE = 0.3
_OVER_RANGE = 1e12
_AT_A_TIME = 16
ARRAYS = ("looks", "direct", "alternating", "networks", "ohms")


def scaled(readings: ArrayLike) -> Array:
    found: Array = np.arcsinh(np.minimum(np.asarray(readings, np.float32), _OVER_RANGE) / np.float32(_KNEE))
    return found


class Row:
    """One case's part of the table, to be filled in."""

    def __init__(self, plan: Plan) -> None:
        stands, nodes = (len(plan.situations), 2), len(plan.nodes)
        self.looks = np.zeros(len(plan.situations), np.uint32)
        self.direct = np.zeros((*stands, nodes), np.float32)
        self.alternating = np.zeros((*stands, len(plan.hertz), nodes), np.complex64)
        self.networks = np.zeros((*stands, nodes), np.int32)
        self.ohms = np.zeros(len(plan.resistances), np.float32)


@dataclass
class Table:
    """A row for each case. Voltages are by situation, end of the swing, frequency if they alternate, and node."""

    plan: Plan
    looks: Array | Sparse
    direct: Array | Sparse
    alternating: Array | Sparse
    networks: Array | Sparse
    ohms: Array | Sparse

    @classmethod
    def stack(cls, plan: Plan, rows: Sequence[Row]) -> Table:
        return cls(plan, *(np.stack([getattr(row, name) for row in rows]) for name in ARRAYS))

    def volts(self, rows: ArrayLike, mode: str, a: ArrayLike, b: ArrayLike) -> Array:
        """Scaled, by row, situation, pair of nodes, and low or high."""
        rows, a, b = np.asarray(rows), np.asarray(a, int), np.asarray(b, int)
        points, networks = (self.direct if mode == "volts" else self.alternating)[rows], self.networks[rows]
        across = points[..., a] - points[..., b]
        if mode != "volts":
            across = np.sqrt((across.real**2 + across.imag**2).sum(axis=3))  # as a true RMS meter adds frequencies
        ends = scaled(across * (networks[..., a] == networks[..., b]))
        return np.stack([ends.min(axis=2), ends.max(axis=2)], axis=-1)

    def readings(self, rows: ArrayLike) -> Array:
        """Scaled, by row, each of the plan's probes, and low or high."""
        plan, rows = self.plan, np.asarray(rows)
        volts = np.zeros((len(rows), len(plan.situations), len(plan.voltages), 2), np.float32)
        for mode in ("volts", "ac"):
            pairs = [
                (at, plan.column[a], plan.column[b]) for at, (its, a, b) in enumerate(plan.voltages) if its == mode
            ]
            if pairs:
                at, a, b = np.array(pairs).T
                for start in range(0, len(rows), _AT_A_TIME):
                    some = slice(start, start + _AT_A_TIME)
                    volts[some, :, at] = self.volts(rows[some], mode, a, b)
        looks = np.unique(self.looks[rows], return_inverse=True)[1].reshape(len(rows), -1).astype(np.float32)
        single = [np.stack([each, each], axis=-1) for each in (looks, scaled(self.ohms[rows]))]
        return np.concatenate([single[0], volts.reshape(len(rows), -1, 2), single[1]], axis=1)

    def differ(self) -> bool:
        """Whether anything tells the first two rows apart."""
        first, second = self.readings([0, 1])
        return bool((np.abs(first - second) > GAP).any())


def telling(readings: Array) -> Array:
    """The probes whose readings are not all alike, or not yet known to be."""
    return np.flatnonzero(~(np.ptp(readings, axis=0) <= GAP).all(axis=-1))


def best_split(readings: Array, effort: Array) -> tuple[int, Array] | None:
    """The probe that leaves the fewest rows on average, for its `effort`, and the group that each row falls in."""
    probes = telling(readings)
    probes = probes[np.isfinite(effort[probes]) & ~np.isnan(readings[:, probes]).any(axis=(0, 2))]
    if not len(probes):
        return None
    values = np.ascontiguousarray(readings[:, probes].transpose(1, 2, 0))
    order = np.argsort(values, axis=-1)
    steps = np.diff(np.take_along_axis(values, order, axis=-1), axis=-1, prepend=-np.inf)
    count = len(readings)
    for gap in (PLAIN_GAP, GAP):
        clusters = np.empty(order.shape, np.int32)
        np.put_along_axis(clusters, order, np.cumsum(steps > gap, axis=-1, dtype=np.int32), axis=-1)
        groups = clusters[:, 0] * (count + 1) + clusters[:, 1]
        ranked, place = np.sort(groups, axis=-1), np.arange(count)
        starts = np.maximum.accumulate(np.where(np.diff(ranked, axis=-1, prepend=-1) > 0, place, 0), axis=-1)
        left = (2 * (place - starts) + 1).sum(axis=-1) / count**2  # the sum of the squares of the groups' shares
        if (left < 1).any():
            best = int(np.argmin(np.where(left < 1, np.log(left) + effort[probes], np.inf)))
            return int(probes[best]), groups[best]
    return None
