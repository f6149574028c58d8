"""Hands out the spare changeovers of J relays, and adds repeaters where a relay has too few."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from rack.circuit.parts.j_relay import HEELS
from rack.railway.wiring import Wiring


class Changeover(NamedTuple):
    relay: str
    heel: int

    @property
    def front(self) -> str:
        return f"{self.relay} {self.heel}-{self.heel + 1}"

    @property
    def back(self) -> str:
        return f"{self.relay} {self.heel}-{self.heel - 1}"


class Plugboards:
    def __init__(self, wiring: Wiring, wanted: Counter[str]) -> None:
        """`wanted` is what a trial run has `taken`."""
        self.wiring = wiring
        self.taken: Counter[str] = Counter()
        self._wanted = wanted
        self._spare: dict[str, list[Changeover]] = {}

    def __contains__(self, relay: str) -> bool:
        return relay in self._spare

    def offer(self, relay: str, heels: Sequence[int], sheet: str, *, in_step: bool = False) -> None:
        """With `in_step` all that are handed out move at one instant: none is the relay's own if it has repeaters."""
        own = [Changeover(relay, heel) for heel in heels]
        spare = self._spare[relay] = own
        if self._wanted[relay] > len(own):
            feed = own.pop()
            if in_step:
                spare.clear()
            stem = relay if relay.endswith(("NR", "RR")) else relay[:-1]
            number = 1 + relay.endswith("DSTKR")  # DSTKPR is the slow one
            while len(spare) < self._wanted[relay]:
                repeater = f"{stem}P{number if number > 1 else ''}R"
                self.wiring.part(repeater, "j_relay")
                self.wiring.path(sheet, "BL28", feed.front, f"{repeater} 14-15", "CL28")
                spare += [Changeover(repeater, heel) for heel in HEELS]
                number += 1

    def take(self, relay: str) -> Changeover:
        spare, index = self._spare[relay], self.taken[relay]
        self.taken[relay] += 1
        return spare[index] if self._wanted else Changeover(relay, 0)
