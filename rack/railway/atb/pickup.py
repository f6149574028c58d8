"""The two coils ahead of the first axle, and the 75 Hz filter behind them."""

import math
from collections import deque
from collections.abc import Callable

from rack.circuit.branch import AcBranch
from rack.railway.path import NUDGE
from rack.railway.section import Section
from rack.railway.train import Train

ON_AMPS = 4.7
OFF_AMPS = 3.7
"""Assumed: between the 3.5 A that may stray into the rails and the 6.5 A that a code has at least."""
COILS_AHEAD = 2.0
"""Metres, assumed. While a joint lies between the coils and the axle, no current passes under them to it."""
_LOWEST_HERTZ, _HIGHEST_HERTZ = 72, 78
_KEPT = 512


def _carrier(branch: AcBranch) -> dict[float, complex]:
    return {hertz: amps for hertz, amps in branch.phasors().items() if _LOWEST_HERTZ <= hertz <= _HIGHEST_HERTZ}


class Pickup:
    def __init__(self, train: Train, on_level: Callable[[bool], None]) -> None:
        self.amps = 0.0
        """What the weaker rail carries against the other, or a loop cable if that is more."""
        self.history = deque([(train.world.now, 0.0)], maxlen=_KEPT)
        self._train = train
        self._on_level = on_level
        self._rails: list[AcBranch] = []
        self._loops: list[AcBranch] = []
        self._section: Section | None = None
        self._timer = train.timer(self._locate)
        train.followers.append(self._follow)
        self._follow()

    def _follow(self) -> None:
        if self._train.is_gone:
            self._listen([], [])
        else:
            self._timer.set(self._train.world.now + 1)  # once the circuit has been solved for the new shunts

    def _locate(self) -> None:
        train = self._train
        path, heading = train.path, train.heading
        nose = train.nose + NUDGE * heading
        axle, coils = path.place(nose), path.place(nose + COILS_AHEAD * heading)
        rails = []
        if axle and coils and axle.section is coils.section:
            rails = [each for each in axle.section.rails_beside(axle.cell, heading) if isinstance(each, AcBranch)]
        self._section = axle.section if axle else None
        self._listen(rails, [loop.wire for loop in coils.loops] if coils else [])
        self._read()
        if coils:
            metres = ((coils.east if heading > 0 else coils.west) - nose) * heading - COILS_AHEAD
            if due := train.motion.time_after(train.world.now, metres + NUDGE):
                self._timer.set(due)

    def _listen(self, rails: list[AcBranch], loops: list[AcBranch]) -> None:
        if (rails, loops) != (self._rails, self._loops):
            for branch in self._rails + self._loops:
                branch.unlisten(self._read)
            self._rails, self._loops = rails, loops
            for branch in rails + loops:
                branch.listen(self._read)

    def _is_screened(self) -> bool:
        """By a vehicle ahead in the same cell, which the section's ladder cannot tell from this train."""
        if not self._section or len(self._section.occupants) < 2:
            return False
        train = self._train
        rest = train.path.next_border(train.nose, train.heading)
        return rest < math.inf and train.gap_ahead(rest) < rest

    def _read(self) -> None:
        felt = [abs(amps) for loop in self._loops for amps in _carrier(loop).values()]
        if self._rails and not self._is_screened():
            left, right = map(_carrier, self._rails)
            for hertz, one in left.items():
                other = right.get(hertz, 0j)
                if (one * other.conjugate()).real < 0:
                    felt.append(min(abs(one), abs(other)))
        amps = round(max(felt, default=0.0), 3)
        if amps != self.amps:
            self.amps = amps
            self.history.append((self._train.world.now, amps))
            if not OFF_AMPS < amps < ON_AMPS:
                self._on_level(amps >= ON_AMPS)
