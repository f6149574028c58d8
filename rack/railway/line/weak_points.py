"""Single faults that defeat the real designs too, for the requirements of a line to accept."""

from collections.abc import Iterable

from rack.railway.line.model import Line, Span
from rack.railway.wiring import Wiring


def accept_overfeeding(wiring: Wiring, line: Line, claim: str, sections: Iterable[Span]) -> None:
    """For a claim that rests on these sections' track relays. On DC the leads limit the current enough."""
    if line.values["variant"] != "atb" and line.values.get("current") != "ac":
        return
    wiring.accept(
        [f"SHORT {span.name}/W.1 {span.name}/W.2" for span in sections],
        claim,
        "Without its feed resistor an AC track circuit can hold its relay up past a train's shunt. Only the resistor's "
        "construction and the periodic shunt test guard against that.",
    )


def accept_false_red(wiring: Wiring, claim: str, signal: str) -> None:
    wiring.accept(
        [f"WELD {signal}HR 12-11"],
        claim,
        "The red lamp burns beside the proceed aspect. Lamps are not proved, so a driver meets it unwarned, but the "
        "block beyond is clear.",
    )


def accept_jammed_head(wiring: Wiring, claim: str, head: str, states: Iterable[str], guard: str) -> None:
    """`guard` says what is left to stop the train."""
    wiring.accept(
        [f"STUCK {head} {state}" for state in states],
        claim,
        f"No circuit can bring back a jammed arm or spectacle. {guard}",
    )


def accept_pumping_arm(wiring: Wiring, claim: str, arm: str) -> None:
    wiring.accept(
        [f"OPEN {arm} 5-6", f"OPEN {arm}.2 {arm}.5", f"OPEN {arm}.6 *"],
        claim,
        "Without its holding winding the arm pumps just below clear, which counts as danger, and its contacts keep "
        "the distant off. The block beyond is clear.",
    )


def accept_false_bridging(wiring: Wiring, line: Line, claim: str, far_approach: str) -> None:
    """`far_approach` is the collecting relay beyond the road."""
    guard = "The signal before the road goes to red." if line.values["variant"] == "atb" else "No signal knows of it."
    wiring.accept(
        [f"WELD {far_approach} 32-31"],
        claim,
        "The balance circuit takes the far approach for occupied and bridges the near one, so the warning starts only "
        f"at the island. Its time relays close the road after five minutes. {guard}",
    )


def accept_stuck_direction(wiring: Wiring, claim: str, switch: str) -> None:
    wiring.accept(
        [f"STUCK {switch}"],
        claim,
        "The line stays set the old way and the scenario's train runs against it, past red signals. It is announced; "
        "the requirement takes it for a new train as it leaves.",
    )
