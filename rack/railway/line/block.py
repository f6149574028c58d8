"""Verstegen's automatic blocks, as variants of a line."""

from collections import Counter
from collections.abc import Callable

from rack.railway.line.block_checks import add_checks, clearing_seconds
from rack.railway.line.block_plan import distant_places, plan
from rack.railway.line.block_signals import Posts
from rack.railway.line.block_tracks import wire_tracks
from rack.railway.line.block_wires import SCHEMES
from rack.railway.line.crossing import wire_crossings
from rack.railway.line.model import Line, Variant
from rack.railway.wiring import LayoutError, Wiring
from rack.settings import Choice, Number, Settings

_SETTINGS: Settings = {
    "scheme": Choice(SCHEMES, "How the line circuits are guarded against cable faults", "D"),
    "track_relay": Choice(("K-4", "track-4-slow", "track-4-quick"), "The model of the neutral DC track relays", "K-4"),
    "entry": Choice(("automatic", "half-automatic"), "Whether the first signal needs its lever too", "automatic"),
    "exit": Choice(("automatic", "station"), "Whether the last signal is a home signal with a lever", "automatic"),
    "bell": Choice(("none", "last-block", "earlier"), "From where trains are announced to that station", "none"),
}
_TWO_ASPECT_SETTINGS: Settings = {
    **_SETTINGS,
    "current": Choice(("dc", "ac"), "That of the track circuits", "dc"),
    "working": Choice(("open", "closed"), "Whether signals are clear at rest, or only for a train", "open"),
    "heads": Choice(("semaphore", "searchlight"), "What the signals are", "semaphore"),
    "thermal": Choice(("no", "yes"), "Whether a thermal relay delays each main arm", "no"),
    "distant": Number("m", "From a distant to its main signal", 1000.0, low=100, high=5000),
    "approach": Number("m", "With `blocks`: the track before the first signal", 1200.0, low=10, high=20_000),
}
_SIGNAL_SETTINGS: Settings = {"distant": Number("m", "From its distant to it", low=100, high=5000, optional=True)}


def _wire(line: Line, wiring: Wiring) -> None:
    blocks = plan(line)
    wire_tracks(line, blocks, wiring)
    Posts(line, wiring).wire(blocks)
    wire_crossings(line, wiring, _spare_contacts(line))
    add_checks(line, blocks, wiring)
    wiring.settle = clearing_seconds(blocks)


def _spare_contacts(line: Line) -> Callable[[str], str]:
    spare = ("23-24",) if line.values.get("working") == "closed" else ("23-24", "25-26")
    taken: Counter[str] = Counter()

    def front(section: str) -> str:
        taken[section] += 1
        if taken[section] > len(spare):
            raise LayoutError(f"the repeater of {section} has no contact left for another crossing", "crossings")
        return f"{section}PR {spare[taken[section] - 1]}"

    return front


BLOCK_VARIANTS = {
    "line-relays": Variant(
        "Line wires past every track relay, as between Gouda and Oudewater",
        _wire,
        _TWO_ASPECT_SETTINGS,
        _SIGNAL_SETTINGS,
        joints=distant_places,
    ),
    "cascade": Variant(
        "Each track relay feeds the section before it, as between Berkum and Dedemsvaart",
        _wire,
        {
            **_TWO_ASPECT_SETTINGS,
            "distants": Choice(("line-wires", "polarised"), "What tells a distant of its main signal", "line-wires"),
        },
        _SIGNAL_SETTINGS,
        joints=distant_places,
    ),
    "track-polarity": Variant(
        "Searchlights with three aspects, chosen by the polarity of a cascade", _wire, _SETTINGS, joints=distant_places
    ),
}
