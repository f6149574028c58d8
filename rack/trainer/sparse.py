"""Rows that differ little from the first, kept as those differences."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[Any]
Difference = tuple[Array, Array]
"""Places in the flattened row, and the values there."""
PIECES = ("first", "ends", "places", "values")


def difference(first: Array, row: Array) -> Difference:
    places = np.flatnonzero(row != first).astype(np.int32)
    return places, row.ravel()[places]


@dataclass(frozen=True)
class Sparse:
    first: Array
    ends: Array
    """Where each row's differences start, and the last row's end."""
    places: Array
    values: Array

    @classmethod
    def of(cls, first: Array, rows: Sequence[Difference]) -> "Sparse":
        ends = np.cumsum([0, *(len(places) for places, _ in rows)])
        return cls(first, ends, *(np.concatenate([row[at] for row in rows]) for at in (0, 1)))

    def __getitem__(self, rows: ArrayLike) -> Array:
        rows = np.asarray(rows)
        found = np.tile(self.first.ravel(), (len(rows), 1))
        for whole, start, end in zip(found, self.ends[rows], self.ends[rows + 1], strict=True):
            whole[self.places[start:end]] = self.values[start:end]
        return found.reshape(len(rows), *self.first.shape)
