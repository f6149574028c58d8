"""Single faults that defeat the real design too, for a station's requirements to accept. See docs/nx-locking.md."""

from collections.abc import Iterable

from rack.railway.wiring import Wiring


def accept_overfeeding(wiring: Wiring, claim: str, sections: Iterable[str]) -> None:
    """For a claim that rests on these sections' track relays."""
    wiring.accept(
        [f"SHORT {section}/W.1 {section}/W.2" for section in sections],
        claim,
        "Without its feed resistor a track circuit can hold its relay up past a train's shunt. Only the resistor's "
        "construction and the periodic shunt test guard against that.",
    )


def accept_false_red(wiring: Wiring, claim: str, signals: Iterable[str]) -> None:
    """For a claim that rests on what these signals show."""
    wiring.accept(
        [f"WELD {signal}HR 12-11" for signal in signals],
        claim,
        "The red lamp burns beside the proceed aspect. Lamps are not proved, so a driver meets it unwarned, but the "
        "route beyond is locked and clear.",
    )


def accept_steady_current(wiring: Wiring, claim: str, relay: str) -> None:
    wiring.accept(
        [f"STUCK {relay} UP"],
        claim,
        "A code relay that stays up sends a steady current. A cab takes that for no code, its most restrictive.",
    )
