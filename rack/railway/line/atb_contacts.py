"""Hands out the free contacts of relays, and adds a repeater to one that runs out."""

from dataclasses import dataclass, field

from rack.railway.wiring import Wiring

_HEELS = (12, 15, 32, 35)
"""Of a B relay's changeovers. The front contact is one higher, and the back contact one lower."""
_FOR_REPEATER = "25-26"


@dataclass
class _Free:
    name: str
    supply: str
    heels: list[int]
    fronts: list[str] = field(default_factory=lambda: ["23-24"])
    backs: list[str] = field(default_factory=lambda: ["22-21"])


class FreeContacts:
    def __init__(self, wiring: Wiring) -> None:
        self._wiring = wiring
        self._free: dict[str, _Free] = {}

    def offer(self, relay: str, supply: str, *taken: int) -> None:
        """`taken` are the heels that its own unit uses. A repeater would be fed from the location `supply`."""
        self._free[relay] = _Free(relay, supply, [heel for heel in _HEELS if heel not in taken])

    def changeover(self, relay: str) -> tuple[str, int]:
        """The relay or its repeater, and the heel."""
        free = self._free[relay]
        if not free.heels:
            name, through = f"{free.name.removesuffix('R')}PR", f"{free.name} {_FOR_REPEATER}"
            sheet = f"repeaters {free.supply}"
            self._wiring.use("atb-line-relay", name=name, supply=free.supply, through=through, sheet=sheet)
            free = self._free[relay] = _Free(name, free.supply, list(_HEELS))
        return free.name, free.heels.pop(0)

    def front(self, relay: str) -> str:
        return self._single(relay, self._free[relay].fronts, 1)

    def back(self, relay: str) -> str:
        return self._single(relay, self._free[relay].backs, -1)

    def _single(self, relay: str, plain: list[str], side: int) -> str:
        if plain:
            return f"{self._free[relay].name} {plain.pop()}"
        name, heel = self.changeover(relay)
        return f"{name} {heel}-{heel + side}"
