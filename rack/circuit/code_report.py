"""A transmitter's rate, duty and jitter, held against the ATB's tolerances."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from rack.circuit.codes import CODES, LEAST_DUTY, MINUTE, RATE_TOLERANCE
from rack.quantities import SECOND

PERIODS = 8
_SILENCE = 3 * SECOND


class CodeReport(NamedTuple):
    code: int | None = None
    """The one whose tolerance the rate is within."""
    rate: float = 0.0
    duty: float = 0.0
    jitter: float = 0.0
    """Seconds by which a period is furthest from the mean."""
    cause: str = ""
    """Why it fails; empty if it passes."""


def report(edges: Sequence[int], is_high: bool, now: int, most_jitter: float, wanted: int | None) -> CodeReport:
    """Over the last eight periods, unless the pulses have stopped."""
    edges = edges[-2 * PERIODS - 1 :]
    gaps = [after - before for before, after in pairwise(edges)]
    if not edges or now - edges[-1] > (min(2 * max(gaps), _SILENCE) if len(gaps) > 2 else _SILENCE):
        return CodeReport(duty=float(is_high), cause="steady current" if is_high else "no current")
    fresh = next((count for count, gap in enumerate(reversed(gaps)) if gap > _SILENCE), len(gaps))
    if fresh < 2 * PERIODS:
        return CodeReport(cause=f"too few pulses: {fresh // 2} of {PERIODS} periods")
    span = edges[-1] - edges[0]
    rate = round(MINUTE * PERIODS / span, 2)
    duty = round(sum(gaps[not is_high :: 2]) / span, 3)
    jitter = round(max(abs(a + b - span / PERIODS) for a, b in pairwise(gaps)) / SECOND, 5)
    nearest = min(CODES, key=lambda code: abs(code - rate))
    causes = []
    if abs(rate - (wanted or nearest)) > RATE_TOLERANCE:
        causes.append(f"rate {rate:g} a minute is not within {RATE_TOLERANCE} of {wanted or nearest}")
    if not LEAST_DUTY <= duty <= 1 - LEAST_DUTY:
        causes.append(f"duty {duty * 100:g} % is not within 20 to 80 %")
    if jitter > most_jitter:
        causes.append(f"jitter {jitter * 1000:g} ms is above {most_jitter * 1000:g} ms")
    code = nearest if abs(rate - nearest) <= RATE_TOLERANCE else None
    return CodeReport(code, rate, duty, jitter, " and ".join(causes))
